//! The levels of a multilevel code: folded noise, LLRs, capacities and where errors start.

use dirtypaper::simulation::{Level, Levels};

use crate::format::{count, fixed, significant};
use crate::plot::{Axis, Chart, Ink, Mark, Panel, Plot, Point, Spot, Stroke, Symbol, rung_above};
use crate::session::Picture;

const BINS: usize = 48;

pub fn folded_noise(picture: &Picture, level: &Level, fading: bool) -> Panel {
    let theory = &level.folded_noise;
    let reach = -theory[0][0];
    let peak = theory.iter().fold(0.0, |most, [_, density]| density.max(most));
    // The other bit's density is this one's, shifted by half a period.
    let half = theory.len() / 2;
    let shifted = |(place, [x, _]): (usize, &Point)| [*x, theory[(place + half) % (2 * half)][1]];
    let x = Axis::linear("noise along a", [-reach, reach]);
    let y = Axis::linear("density", [0.0, rung_above(1.15 * peak)]);
    let plot = Chart::new(x, y)
        .mark(Mark::Boxes { corners: noise_bars(picture, reach), ink: Ink::Folded, opacity: 0.36 })
        .curve("bit 1", Stroke::dashed(Ink::Received, 1.5), theory.iter().enumerate().map(shifted))
        .curve("bit 0", Stroke::solid(Ink::Transmitted, 2.0), theory.iter().copied())
        .finish();
    let note = if fading {
        "Bars are z/h; curves are without fading"
    } else {
        "Bars are measured; later levels overlap less"
    };
    Panel::new("noise", "Folded noise", note, plot)
}

/// The histogram of the noise, folded into ± `reach`.
fn noise_bars(picture: &Picture, reach: f64) -> Vec<[Point; 2]> {
    let samples = &picture.probe.samples;
    let width = 2.0 * reach / BINS as f64;
    let mut densities = [0.0; BINS];
    // The noise is the same along every direction, so each coordinate is a sample of it.
    for sample in samples {
        for (sent, seen) in sample.transmitted.into_iter().zip(sample.folded) {
            let from_left = (f64::from(seen - sent) + reach).rem_euclid(2.0 * reach);
            let bin = (from_left / width) as usize % BINS;
            densities[bin] += 0.5 / samples.len() as f64 / width;
        }
    }
    let bar = |(bin, &density): (usize, &f64)| {
        let left = width * (bin as f64 + 0.07) - reach;
        let right = width * (bin as f64 + 0.93) - reach;
        [[left, 0.0], [right, density]]
    };
    densities.iter().enumerate().map(bar).collect()
}

pub fn llrs(level: &Level, fading: bool) -> Panel {
    let reach = -level.llr[0][0];
    let both = level.exact_llr.iter().chain(&level.llr);
    let largest = both.fold(1e-3, |most, [_, llr]| llr.abs().max(most));
    let top = rung_above(1.15 * largest);
    let x = Axis::linear("y along a", [-reach, reach]);
    let mut chart = Chart::new(x, Axis::linear("LLR (nats)", [-top, top]));
    let mut name = "exact";
    if level.llr != level.exact_llr {
        chart = chart.curve(name, Stroke::dashed(Ink::Muted, 1.5), level.exact_llr.iter().copied());
        name = "in use";
    }
    chart = chart.curve(name, Stroke::solid(Ink::Folded, 2.0), level.llr.iter().copied());
    let shift: Vec<String> = level.representative.iter().map(f64::to_string).collect();
    let remark = if fading { ", without fading" } else { "; positive favours bit 0" };
    let note = format!("Along a = ({}){remark}", shift.join(", "));
    Panel::new("llr", "LLR", note, chart.finish())
}

pub fn capacities(levels: &Levels, chosen: usize) -> Panel {
    let here_db = levels.top_vnr_db;
    let range = [
        (5.0 * (here_db / 5.0 - 0.5).floor()).min(-15.0),
        (5.0 * (here_db / 5.0 + 0.5).ceil()).max(5.0),
    ];
    let mut chart = Chart::new(
        Axis::linear("VNR of ℤⁿ (dB): less noise →", range),
        Axis::linear("bits", [0.0, 1.08]),
    )
    .mark(Mark::rule(here_db, Stroke::dotted(Ink::Text, 1.25)));
    for (index, level) in levels.levels.iter().enumerate() {
        let stroke =
            Stroke { width_px: if index == chosen { 2.75 } else { 1.25 }, ..Stroke::series(index) };
        chart = chart.curve((index + 1).to_string(), stroke, level.capacity.iter().copied()).mark(
            Mark::Symbols {
                points: vec![[here_db, level.rate]],
                symbol: Symbol::LargeDot,
                ink: stroke.ink,
            },
        );
    }
    let mut plot = chart.finish();
    let spot = |(index, level): (usize, &Level)| Spot {
        at: [here_db, level.rate],
        lines: vec![
            format!("Level {}: order {}", index + 1, level.order),
            format!("rate {}", fixed(level.rate, 4)),
        ],
    };
    plot.spots.extend(levels.levels.iter().enumerate().map(spot));
    Panel::new(
        "capacities",
        "Level capacities",
        "● is each code’s rate, and must lie below its curve",
        plot,
    )
}

pub fn origins(counts: Option<&[u64]>) -> Panel {
    let plot = counts.map(|counts| {
        let total = counts.iter().sum::<u64>().max(1) as f64;
        let mut plot = Plot {
            x: Axis::linear("level; the last is uncoded", [0.4, counts.len() as f64 + 0.6]),
            y: Axis::linear("share of word errors", [0.0, 1.12]),
            ..Plot::default()
        };
        plot.x.whole = true;
        for (index, &errors) in counts.iter().enumerate() {
            let place = index as f64 + 1.0;
            let share = errors as f64 / total;
            plot.marks.push(Mark::Boxes {
                corners: vec![[[place - 0.35, 0.0], [place + 0.35, share]]],
                ink: Ink::Error,
                opacity: 0.7,
            });
            if errors > 0 || counts.len() < 8 {
                let words = vec![([place, share + 0.06], count(errors))];
                plot.marks.push(Mark::Words { words, ink: Ink::Text });
            }
        }
        plot
    });
    Panel::new("origins", "Where errors start", "The first level that was wrong", plot)
}

pub fn diversity(rotation: [Point; 2], fade: f64) -> Panel {
    let patch = |[[a, b], [c, d]]: [Point; 2]| -> Vec<Point> {
        (0..16)
            .map(|place| [place / 4, place % 4].map(|x| f64::from(x) - 1.5))
            .map(|[x, y]| [x * a + y * c, fade * (x * b + y * d)])
            .collect()
    };
    let plain = patch([[1.0, 0.0], [0.0, 1.0]]);
    let turned = patch(rotation);
    let nearest = |points: &[Point]| {
        let mut least = f64::MAX;
        for (index, first) in points.iter().enumerate() {
            for second in &points[..index] {
                least = least.min((first[0] - second[0]).hypot(first[1] - second[1]));
            }
        }
        least
    };
    let note = format!(
        "Nearest: ● rotated {}, × plain {}",
        significant(nearest(&turned)),
        significant(nearest(&plain))
    );
    let marks = vec![
        Mark::Symbols { points: plain, symbol: Symbol::Cross, ink: Ink::Received },
        Mark::Symbols { points: turned, symbol: Symbol::Dot, ink: Ink::Transmitted },
    ];
    Panel::new("diversity", "Why rotate", note, Plot::square(["h₁·x₁", "h₂·x₂"], 2.2, marks))
}
