//! An operating point: the noise, scaling and power that a level in decibels stands for.

use std::f64::consts::{E, TAU};

use serde::{Deserialize, Serialize};

use super::Simulator;
use super::link::Drive;
use crate::channel::{EffectiveNoise, Equalizer};
use crate::experiment::{Axis, Precoder};
use crate::numeric::energy;
use crate::{Experiment, from_db, to_db};

/// One point of an experiment, made by [`Simulator::operating_point`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OperatingPoint {
    /// The power really sent over the noise variance.
    pub snr_db: f64,
    /// SNR / (2·rate).
    pub ebn0_db: f64,
    /// The volume-to-noise ratio, if the decoder is a lattice decoder.
    pub vnr_db: Option<f64>,
    /// The scaling in use.
    pub alpha: f64,
    /// The power really sent. Powers here are in the lattice's own units.
    pub(crate) power: f64,
    pub(super) nominal_power: f64,
    pub(super) interference_power: f64,
    pub(super) noise_variance: f64,
    /// The variance of all that is not cancelled, after any feedforward filter.
    pub(super) disturbance: f64,
    pub(super) equalizer: Option<Equalizer>,
}

impl Simulator {
    /// The operating point at `level_db` on the experiment's axis.
    ///
    /// Where no formula gives the transmit power, this measures it with a fixed pilot run.
    pub fn operating_point(&mut self, level_db: f64) -> OperatingPoint {
        let experiment = self.experiment().clone();
        let (chain, nominal_power) = (&experiment.chain, self.nominal_power);
        let interference_power = nominal_power * chain.interference_ratio();
        let presubtracted =
            if chain.precoder == Precoder::Subtract { interference_power } else { 0.0 };
        let expected_power = nominal_power + presubtracted;

        // The noise variance at a VNR of 0 dB.
        let volume = experiment.plan.fine_side().map(|side| side * side / (TAU * E));
        let fixed_noise = volume
            .filter(|_| experiment.axis() == Axis::Vnr)
            .map(|volume| volume / from_db(level_db));
        let stated_snr_db = match fixed_noise {
            Some(noise_variance) => to_db(expected_power / noise_variance),
            None => level_db - experiment.offset_db(experiment.axis()),
        };
        let snr = from_db(stated_snr_db) * (nominal_power / expected_power);
        let equalizer = experiment
            .plan
            .isi
            .as_ref()
            .map(|(channel, criterion)| Equalizer::new(channel, *criterion, snr));
        let gain = equalizer.as_ref().map_or(1.0, |equalizer| equalizer.gain);
        let alpha = chain.alpha.at(snr * gain);
        let power = if chain.precoder == Precoder::Modulo && !chain.dither {
            self.link.measure_power(&Drive {
                equalizer: equalizer.as_ref(),
                alpha,
                interference_power,
            })
        } else {
            expected_power
        };
        let noise_variance = fixed_noise.unwrap_or(power / from_db(stated_snr_db));
        let snr_db = stated_snr_db + fixed_noise.map_or(0.0, |_| to_db(power / expected_power));

        let postcursor =
            equalizer.as_ref().map_or(0.0, |equalizer| power * energy(&equalizer.postcursor));
        let uncancelled = if chain.precoder == Precoder::None {
            interference_power / gain + postcursor
        } else {
            0.0
        };

        // The level that was asked for is reported as typed, free of rounding.
        let on = |axis, derived_db| if experiment.axis() == axis { level_db } else { derived_db };
        OperatingPoint {
            snr_db,
            ebn0_db: on(Axis::Ebn0, snr_db + experiment.offset_db(Axis::Ebn0)),
            vnr_db: volume.map(|volume| on(Axis::Vnr, to_db(volume / noise_variance))),
            alpha,
            power,
            nominal_power,
            interference_power,
            noise_variance,
            disturbance: noise_variance / gain + uncancelled,
            equalizer,
        }
    }
}

impl OperatingPoint {
    pub(crate) fn drive(&self) -> Drive<'_> {
        Drive {
            equalizer: self.equalizer.as_ref(),
            alpha: self.alpha,
            interference_power: self.interference_power,
        }
    }

    /// The factor that gives plotted signals a nominal transmit power of 1.
    pub(super) fn plot_scale(&self) -> f64 {
        1.0 / self.nominal_power.sqrt()
    }

    /// The two parts of the effective noise: αz, and the self-noise (1 − α)x.
    pub(super) fn noise_parts(&self, experiment: &Experiment) -> [EffectiveNoise; 2] {
        let modulo = experiment.chain.precoder == Precoder::Modulo;
        let self_deviation =
            (1.0 - self.alpha) * if modulo { self.power } else { self.nominal_power }.sqrt();
        let gaussian = |deviation| EffectiveNoise { deviation, half_width: 0.0, period: None };
        let self_noise = if modulo && experiment.plan.cell_is_cube() {
            EffectiveNoise { half_width: self_deviation * 3f64.sqrt(), ..gaussian(0.0) }
        } else {
            gaussian(self_deviation)
        };
        [gaussian(self.alpha * self.disturbance.sqrt()), self_noise]
    }

    /// The receiver's model of one coordinate of y′ − v.
    pub(super) fn effective_noise(&self, experiment: &Experiment) -> EffectiveNoise {
        let [channel, own] = self.noise_parts(experiment);
        let period = &experiment.plan.period;
        EffectiveNoise {
            deviation: libm::hypot(channel.deviation, own.deviation),
            half_width: own.half_width,
            period: (experiment.chain.folds && period.is_cube()).then_some(period.scale),
        }
    }
}

impl Experiment {
    /// The SNR of the operating point at `level_db`. For a VNR this may take a pilot run.
    pub fn snr_db(&self, level_db: f64) -> f64 {
        match self.axis() {
            Axis::Vnr => Simulator::new(self).operating_point(level_db).snr_db,
            axis => level_db - self.offset_db(axis),
        }
    }
}
