//! An ISI channel before and after the feedforward filter.

use dirtypaper::simulation::Filters;

use crate::format::{fixed, significant};
use crate::plot::{Axis, Chart, Ink, Mark, Panel, Plot, Point, Spot, Stroke, Symbol, rung_above};

/// The two sets of stems stand this far to each side of their delay.
const STEM_SHIFT: f64 = 0.14;
const SPECTRUM_DEPTH_DB: f64 = 40.0;

pub fn impulse(filters: &Filters, is_precoded: bool) -> Panel {
    let taps = || filters.before.iter().chain(&filters.after).map(|[_, tap]| *tap);
    let top = rung_above(1.3 * taps().fold(0.0, f64::max));
    let lowest = taps().fold(0.0, f64::min);
    let mut plot = Plot {
        x: Axis::linear("delay (samples)", [-4.6, filters.before.len() as f64 + 0.6]),
        y: Axis::linear("tap", [-rung_above((-1.1 * lowest).max(0.2 * top)), top]),
        ..Plot::default()
    };
    let responses = [
        ("before", &filters.before, -STEM_SHIFT, Ink::Received, Symbol::Cross),
        ("after", &filters.after, STEM_SHIFT, Ink::Folded, Symbol::Dot),
    ];
    for (name, response, shift, ink, symbol) in responses {
        let points: Vec<Point> =
            response.iter().map(|&[delay, tap]| [delay + shift, tap]).collect();
        let stems: Vec<Vec<Point>> =
            points.iter().map(|&[delay, tap]| vec![[delay, 0.0], [delay, tap]]).collect();
        let spot = |(&at, [delay, tap]): (&Point, &Point)| Spot {
            at,
            lines: vec![format!("{name}, delay {}", fixed(*delay, 0)), significant(*tap)],
        };
        plot.spots.extend(points.iter().zip(response).map(spot));
        let tallest = points.iter().copied().max_by(|a, b| a[1].abs().total_cmp(&b[1].abs()));
        plot.marks.extend(stems.into_iter().map(|stem| Mark::line(stem, Stroke::solid(ink, 1.5))));
        plot.marks.push(Mark::Symbols { points, symbol, ink });
        plot.marks.extend(tallest.map(|at| Mark::label(at, name, ink)));
    }
    let note = if is_precoded {
        "The precoder cancels delays above 0"
    } else {
        "Nothing cancels the delays above 0"
    };
    Panel::new("impulse", "Impulse response", note, plot)
}

pub fn spectrum(filters: &Filters) -> Panel {
    let both = filters
        .channel_db
        .iter()
        .zip(&filters.feedforward_db)
        .map(|([frequency, channel], [_, filter])| [*frequency, channel + filter]);
    let gains = || {
        filters
            .channel_db
            .iter()
            .chain(&filters.feedforward_db)
            .copied()
            .chain(both.clone())
            .map(|[_, gain_db]| gain_db)
    };
    let top = 5.0 * (gains().fold(f64::MIN, f64::max) / 5.0 + 0.3).ceil();
    let bottom =
        (5.0 * (gains().fold(f64::MAX, f64::min) / 5.0 - 0.3).floor()).max(top - SPECTRUM_DEPTH_DB);
    let plot = Chart::new(
        Axis::linear("frequency (cycles a sample)", [0.0, 0.5]),
        Axis::linear("gain (dB)", [bottom, top]),
    )
    .curve("channel", Stroke::solid(Ink::Received, 2.0), filters.channel_db.iter().copied())
    .curve("filter", Stroke::dotted(Ink::Muted, 1.75), filters.feedforward_db.iter().copied())
    .curve("both", Stroke::dashed(Ink::Folded, 1.75), both.clone())
    .finish();
    Panel::new("spectrum", "Spectrum", "Before and after the filter", plot)
}
