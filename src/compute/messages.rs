//! What the page and its workers say to each other.

use std::ops::Range;

use dirtypaper::simulation::{Expectation, Probe, Scene, SchemeLimit};
use dirtypaper::{Experiment, OperatingPoint, Tally};
use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::study::AnyStudy;

/// What the page tells a worker.
#[derive(Serialize, Deserialize)]
pub enum Instruction {
    /// With a number that its answers carry.
    Work(u32, Request),
    /// Whether to stand still, as in a hidden tab.
    Hold(bool),
    /// The bytes that simulators which are not in use may take.
    KeepIdle(usize),
    Quit,
}

/// A worker's last message.
pub const FAREWELL: &str = "ended";

/// A request takes the place of any that the worker is still on.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Frames(FramesRequest),
    Study(AnyStudy),
    Rest,
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    Frames(Box<FramesResponse>),
    /// The frames are taking long.
    Interim(Box<Interim>),
    /// A study's next answers, each encoded by itself.
    Answers {
        answers: Vec<Vec<u8>>,
        last: bool,
    },
}

impl Response {
    pub(super) fn is_last(&self) -> bool {
        matches!(self, Self::Frames(_) | Self::Answers { last: true, .. })
    }
}

#[derive(Serialize, Deserialize)]
pub struct Interim {
    pub iteration: Option<u32>,
    /// The signals of frames that are still being decoded, sent once if the scene was asked for.
    pub preview: Option<(Scene, Probe)>,
}

pub fn experiment_of(text: &str) -> Experiment {
    text.parse().expect("the page sends only experiments that it has read")
}

/// A slice of one point's frames.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FramesRequest {
    pub experiment: String,
    pub level_db: f64,
    pub frames: Range<u64>,
    pub watch: Option<Watch>,
    /// Whether to work out the scheme's limit too.
    pub with_limit: bool,
    /// Whether to measure the effective noise, which a watch does anyway.
    pub with_noise: bool,
}

/// What to tap from the frames.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Watch {
    pub pair: [usize; 2],
    pub most_samples: usize,
    pub with_scene: bool,
}

#[derive(Serialize, Deserialize)]
pub struct FramesResponse {
    pub point: OperatingPoint,
    pub expectation: Expectation,
    pub tally: Tally,
    /// The time of the frames alone, without setting up.
    pub seconds: f64,
    pub probe: Option<Probe>,
    pub scene: Option<Scene>,
    pub limits: Option<Vec<SchemeLimit>>,
}

pub fn to_bytes(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("messages hold plain data")
}

/// Both ends are one module, so a message always fits.
pub fn from_bytes<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("both ends share one format")
}

pub fn encode(message: &impl Serialize) -> Uint8Array {
    to_bytes(message).as_slice().into()
}

pub fn decode<T: DeserializeOwned>(data: &JsValue) -> T {
    from_bytes(&Uint8Array::new(data).to_vec())
}
