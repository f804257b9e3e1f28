//! The points of an error curve.

use std::f64::consts::{E, TAU};

use super::axis::{LEAST_DB, MOST_DB};
use super::{Axis, Experiment};
use crate::{limits, to_db};

impl Experiment {
    /// The points of the error curve: those typed, or a span that follows from the Shannon limit.
    /// It does not depend on the operating point.
    pub fn sweep_db(&self) -> Vec<f64> {
        if let Some(typed) = &self.sweep_db {
            return typed.clone();
        }
        let power_penalty_db =
            if self.axis == Axis::Vnr { 0.0 } else { self.chain.power_penalty_db() };
        let limit_db = if self.plan.unbounded {
            0.0
        } else {
            self.shannon_limit_db() + power_penalty_db + self.offset_db(self.axis)
        };
        let [below_db, above_db] = self.plan.span_db;
        // A flat spectrum, and zero forcing still more, fall well short of water-filling.
        let above_db = above_db
            + if self.plan.pre_equalized.is_some() {
                0.5
            } else if self.plan.isi.is_some() {
                7.0
            } else {
                0.0
            };
        let step_db = [0.2, 0.25, 0.5, 1.0]
            .into_iter()
            .find(|step_db| above_db + below_db <= 24.0 * step_db)
            .unwrap_or(2.0);
        let first = ((limit_db - below_db) / step_db).round() as i32;
        let steps = first..=first + ((above_db + below_db) / step_db) as i32;
        let levels = steps.map(|step| (step_db * f64::from(step) * 100.0).round() / 100.0);
        levels.filter(|level| (LEAST_DB..=MOST_DB).contains(level)).collect()
    }

    /// The least SNR at which the channel can carry this rate; with ISI, by water-filling.
    pub fn shannon_limit_db(&self) -> f64 {
        let filled = self
            .isi_channel()
            .map(|channel| limits::WaterFilling::new(channel).snr_for(self.rate()));
        to_db(filled.unwrap_or_else(|| limits::snr_for_capacity(self.rate())))
    }

    /// What to add to an SNR to state it on `axis`. For VNR this takes the power of a cube.
    pub fn offset_db(&self, axis: Axis) -> f64 {
        match axis {
            Axis::Snr => 0.0,
            Axis::Ebn0 => -to_db(2.0 * self.rate()),
            Axis::Vnr => to_db(12.0 / (TAU * E)) - to_db(4.0) * self.rate(),
        }
    }
}
