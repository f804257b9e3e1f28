//! Curves from files, on the error plot.

use dirtypaper::experiment::Axis;
use dirtypaper::results::{Curve, CurvePoint};

use crate::format::{fixed, significant};
use crate::plot::{Mark, Plot, Point, Spot, Stroke, Symbol};
use crate::session::LOWEST_RATE;
use crate::state::Measure;

/// A point's level and rate, with the rate's interval, if the file gives those.
pub fn place(
    point: &CurvePoint,
    axis: Axis,
    measure: Measure,
) -> Option<(Point, Option<[f64; 2]>)> {
    let (rate, interval) = match measure {
        Measure::Bit => point.bit_error_rate(),
        Measure::Word => point.frame_error_rate(),
        Measure::PerTwoDimensions => None,
    }?;
    Some(([point.level_db(axis)?, rate], interval))
}

pub(super) fn draw(plot: &mut Plot, curve: &Curve, axis: Axis, measure: Measure, stroke: Stroke) {
    let mut line = Vec::new();
    let mut bounds = Vec::new();
    let mut bars = Vec::new();
    let ink = stroke.ink;
    for ([level_db, rate], interval) in
        curve.points.iter().filter_map(|point| place(point, axis, measure))
    {
        let at = if rate > 0.0 {
            line.push([level_db, rate]);
            bars.extend(interval.map(|[low, high]| vec![[level_db, low], [level_db, high]]));
            [level_db, rate]
        } else {
            let bound = interval.map_or(LOWEST_RATE, |[_, upper]| upper.max(LOWEST_RATE));
            bounds.push([level_db, bound]);
            [level_db, bound]
        };
        let reach = interval.map_or(String::new(), |[low, high]| {
            format!(" (95 %: {} to {})", significant(low), significant(high))
        });
        plot.spots.push(Spot {
            at,
            lines: vec![
                format!("{}, from a file", curve.label),
                format!("{} {} dB", axis.key().label, fixed(level_db, 2)),
                significant(rate) + &reach,
            ],
        });
    }
    plot.marks.extend([
        Mark::Mesh { lines: bars.into(), stroke: Stroke::solid(ink, 1.1) },
        Mark::Symbols { points: line.clone(), symbol: Symbol::Cross, ink },
        Mark::Symbols { points: bounds, symbol: Symbol::UpperBound, ink },
        Mark::labelled(line, stroke, &curve.label),
    ]);
}
