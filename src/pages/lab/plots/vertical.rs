//! Fits the axis of a readout to its values. Its ends are round, so that it holds still while
//! they are refined.

use dirtypaper::Experiment;

use crate::plot::Axis;
use crate::state::Readout;

/// Room beyond the outermost decades, for the points and labels that lie on them.
const DECADE_MARGIN: f64 = 1.6;
/// A file may reach far below what a tab can count, but not below this.
const LEAST_RATE: f64 = 1e-15;
/// A mean that is constant should look so, and not show its noise magnified.
const LEAST_SPAN_DB: f64 = 0.4;
const LEAST_RELATIVE_SPAN: f64 = 0.2;

pub fn fitted(readout: Readout, experiment: &Experiment, values: &[f64]) -> Axis {
    let label = readout.label(experiment);
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    let extent = finite().reduce(f64::min).zip(finite().reduce(f64::max));
    match (readout, extent) {
        (Readout::Errors(_), extent) => {
            let (low, high) = extent.unwrap_or((1e-3, 1.0));
            // A rate per two dimensions can pass 1, which should not cost a decade.
            let [bottom, top] = decades(low.max(LEAST_RATE), high.min(1.0));
            Axis::logarithmic(label, [bottom, top.max(1.2 * high)])
        }
        (_, None) => Axis::linear(label, [0.0, 2.0]),
        (Readout::Power | Readout::Effort, Some((low, high))) if high > 10.0 * low && low > 0.0 => {
            // A power of 0.999 should not cost a decade.
            Axis::logarithmic(label, decades(1.05 * low, high / 1.05))
        }
        (Readout::Power | Readout::Effort, Some((low, high))) => {
            Axis::linear(label, round_span(low, high, LEAST_RELATIVE_SPAN * high.max(1.0)))
        }
        (_, Some((low, high))) => Axis::linear(label, round_span(low, high, LEAST_SPAN_DB)),
    }
}

fn decades(low: f64, high: f64) -> [f64; 2] {
    let top = high.log10().ceil();
    let bottom = (low.log10() + 1e-9).floor().min(top - 1.0);
    [10f64.powf(bottom) / DECADE_MARGIN, 10f64.powf(top) * DECADE_MARGIN]
}

fn round_span(low: f64, high: f64, least_span: f64) -> [f64; 2] {
    let span = (1.1 * (high - low)).max(least_span);
    let middle = (low + high) / 2.0;
    let decade = 10f64.powf((span / 8.0).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * decade);
    let step = steps.into_iter().find(|step| 8.0 * step >= span).unwrap_or(10.0 * decade);
    // The ends lie between round values, on which a constant such as 1 would flicker.
    let below = ((middle - span / 2.0) / step - 0.5).floor() + 0.5;
    let above = ((middle + span / 2.0) / step - 0.5).ceil() + 0.5;
    [below * step, above * step]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Measure;

    fn range(readout: Readout, values: &[f64]) -> [f64; 2] {
        fitted(readout, &Experiment::default(), values).range
    }

    #[test]
    fn two_decades_of_errors_get_two_decades_of_axis() {
        let [low, high] = range(Readout::Errors(Measure::Bit), &[0.08, 0.002]);
        assert!((1e-4..1e-3).contains(&low) && (0.1..0.2).contains(&high), "{low} to {high}");
    }

    #[test]
    fn a_constant_mean_keeps_its_axis_while_it_is_refined() {
        assert_eq!(range(Readout::Power, &[0.997, 0.999]), range(Readout::Power, &[0.998, 1.0]));
        let [low, high] = range(Readout::ShapingGain, &[0.0, 1.03]);
        assert!(low < 0.0 && high > 1.03 && high - low < 1.7, "{low} to {high}");
    }
}
