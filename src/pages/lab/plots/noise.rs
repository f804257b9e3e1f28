//! The density of the effective noise: measured, against theory and its parts.

use super::has;
use crate::plot::{Axis, FAR, Ink, Mark, Panel, Plot, Point, Stroke, rung_above};
use crate::session::Picture;

/// The share of a bin left blank on each side of its bar.
const BAR_GAP: f64 = 0.07;

/// What is left of the interference at the decoder, as a term of a formula.
fn residual(picture: &Picture) -> Option<&'static str> {
    let ignores = has(picture, "precoder", "none") && !has(picture, "interference", "none");
    match (ignores, picture.experiment.mismatch() != 0.0) {
        (false, false) => None,
        (false, true) => Some("εs"),
        (true, false) => Some("s"),
        (true, true) => Some("(1+ε)s"),
    }
}

pub fn density(picture: &Picture) -> Panel {
    let theory = &picture.scene.noise;
    let histogram = &picture.probe.noise;
    let peak = |curve: &[Point]| curve.iter().map(|[_, density]| *density).fold(0.0, f64::max);
    let tallest_bar = histogram.bins().map(|(_, density)| density).fold(0.0, f64::max);
    // Theory sets the scale, so that it holds still; the bars do only where they dwarf it.
    let expected = peak(&theory.density).min(40.0 * tallest_bar.max(0.1));
    let tallest = if tallest_bar > 1.3 * expected { tallest_bar } else { expected };
    let top =
        rung_above((1.12 * tallest).max(peak(&theory.gaussian_part).min(1.8 * tallest) * 1.04));

    let bar = |([low, high], density): ([f64; 2], f64)| {
        [[low + BAR_GAP * (high - low), 0.0], [high - BAR_GAP * (high - low), density]]
    };
    let mut marks = vec![Mark::Boxes {
        corners: histogram.bins().map(bar).collect(),
        ink: Ink::Folded,
        opacity: 0.36,
    }];
    if let Some(edge) = theory.fold_edge.filter(|&edge| edge < theory.reach) {
        let corners = [-1.0, 1.0].map(|side| [[side * edge, 0.0], [side * FAR, FAR]]).into();
        marks.push(Mark::Boxes { corners, ink: Ink::Muted, opacity: 0.09 });
        marks.push(Mark::labelled_rule(-edge, Stroke::solid(Ink::Muted, 1.0), "modulo folds"));
        marks.push(Mark::rule(edge, Stroke::solid(Ink::Muted, 1.0)));
    }
    let edge_name =
        if picture.experiment.dimension() > 1 { "nearest edge" } else { "decision edge" };
    let edge_stroke = Stroke::dotted(Ink::Error, 1.5);
    marks.push(Mark::rule(-theory.decision_edge, edge_stroke));
    marks.push(Mark::labelled_rule(theory.decision_edge, edge_stroke, edge_name));
    let interference = residual(picture);
    let gaussian_name =
        interference.map_or("Gaussian αz".to_owned(), |s| format!("Gaussian α(z + {s})"));
    let curves = [
        (&theory.self_noise, Stroke::dashed(Ink::Transmitted, 1.25), "self-noise (1−α)x"),
        (&theory.gaussian_part, Stroke::dashed(Ink::Muted, 1.25), gaussian_name.as_str()),
        (
            &theory.density,
            Stroke::solid(Ink::Text, 2.0),
            if theory.exact { "theory" } else { "approximation" },
        ),
    ];
    // The tails alone, since the middle lies under the folded density.
    for (side, label) in [(-1.0, None), (1.0, Some("before folding".to_owned()))] {
        let tail = theory
            .unfolded
            .iter()
            .filter(|[x, _]| side * x > 0.6 * theory.fold_edge.unwrap_or(0.0));
        marks.push(Mark::Line {
            points: tail.copied().collect(),
            stroke: Stroke::dotted(Ink::Text, 1.25),
            label,
        });
    }
    for (points, stroke, label) in curves {
        // A tail that hugs the axis would only clutter it, and would draw the label down there.
        let floor = if stroke.dashes_px.is_empty() { 0.0 } else { 0.002 * top };
        let body = |index: &usize| {
            points[index.saturating_sub(1)..points.len().min(index + 2)]
                .iter()
                .any(|point| point[1] >= floor)
        };
        marks.push(Mark::labelled(
            (0..points.len()).filter(body).map(|index| points[index]).collect(),
            stroke,
            label,
        ));
    }
    marks.push(Mark::label([-0.1 * theory.decision_edge, 0.1 * tallest], "measured", Ink::Folded));

    let fades = picture.experiment.value("channel").is_some_and(|name| name.ends_with("rayleigh"));
    let formula = match (picture.scene.folds, interference) {
        _ if fades => "z′ is z/h, with heavy tails".to_owned(),
        (true, None) => "z′ = αz − (1−α)x".to_owned(),
        (true, Some(s)) => format!("z′ = α(z + {s}) − (1−α)x"),
        (false, None) => "z′ = z".to_owned(),
        (false, Some(s)) => format!("z′ = z + {s}"),
    };
    let quality = match (theory.exact, theory.fold_edge) {
        (true, _) => "the theory is exact",
        (false, None) if picture.scene.folds => "Gaussian approximation, before folding",
        (false, _) => "the curve is an approximation",
    };
    let plot = Plot {
        x: Axis::linear("z′, one coordinate (rms)", [-theory.reach, theory.reach]),
        y: Axis::linear("density", [0.0, top]),
        marks,
        ..Plot::default()
    };
    let title = if picture.scene.folds { "Modulo-noise density" } else { "Noise density" };
    Panel::new("noise", title, format!("{formula}; {quality}"), plot).showing(Ink::Muted)
}
