//! The best value of the key on the horizontal axis, where the counts can tell one.

use super::{Estimate, Survey};
use crate::state::{Readout, Scale, Value};

/// The point of the current curve with the best `readout`. On a flat line chance would pick it,
/// and at the end of a slope the range, so neither has one.
pub fn optimum(survey: &Survey, readout: Readout) -> Option<(&Value, Estimate)> {
    let grid = survey.curves().next()?;
    let variation = &grid.variations[0];
    let estimate = |(value, cell)| Some((value, survey.run_in(cell)?.progress.estimate(readout)?));
    let points: Vec<(&Value, Estimate)> =
        variation.values.iter().zip(&grid.cells).filter_map(estimate).collect();
    let sign = if readout.more_is_better() { -1.0 } else { 1.0 };
    let cost = |index: &usize| sign * points[*index].1.value;
    let best = (0..points.len()).min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
    let (value, estimate) = points[best];
    if readout.measure().is_some() && estimate.value == 0.0 {
        return None;
    }

    let width = |estimate: &Estimate| estimate.interval.map(|[lower, upper]| upper - lower);
    let is_clearly_worse = |(_, other): &(&Value, Estimate)| {
        let widths = width(other).zip(width(&estimate));
        widths.is_some_and(|(a, b)| sign * (other.value - estimate.value) > 0.75 * (a + b))
    };
    let rises_before = points[..best].iter().any(is_clearly_worse);
    let rises_after = points[best + 1..].iter().any(is_clearly_worse);
    let is_optimum = match variation.scale {
        Scale::Named => rises_before || rises_after,
        // There is no α beyond 1 that could be better.
        _ if variation.key.name == "alpha" && variation.values.last()?.at == 1.0 => rises_before,
        _ => rises_before && rises_after,
    };
    is_optimum.then_some((value, estimate))
}
