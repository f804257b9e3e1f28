//! Runs that are stopped and resumed, runs in shards, and runs that vary a key.
#![cfg(unix)]

mod program;
mod resuming;
mod shards;
mod stopping;
mod varying;
mod versions;
