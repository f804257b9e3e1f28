//! One frame of a sequential decoder, computation by computation.

use dirtypaper::signal::Visit;
use dirtypaper::simulation::SearchTrace;
use yew::prelude::*;

use super::studies::{CANDIDATE_FRAMES, Searching};
use crate::address::Page;
use crate::compute::use_study;
use crate::controls::{new_seed_button, use_playback};
use crate::excerpt::Lineup;
use crate::format::{count, significant};
use crate::plot::{Axis, Chart, Figure, Ink, Mark, Panel, Plot, Point, Stroke, Symbol, rung_above};
use crate::schemes::interface::DecoderProps;
use crate::shell::{Header, alert, card, readout};
use crate::state::curve_of;

const MOMENTS: usize = 120;
const DIRECTIONS: [(&str, Ink); 2] = [("forwards", Ink::Transmitted), ("backwards", Ink::Received)];

#[component]
pub(super) fn Search(DecoderProps { editor, form, sidebar }: &DecoderProps) -> Html {
    let experiment = &form.experiment;
    let study = use_study(Searching { experiment: experiment.to_string() });
    let trace = study.last();
    let stale = study.stale;
    let moments = if trace.is_some() && !stale { MOMENTS } else { 0 };
    let playback = use_playback(
        curve_of(experiment).to_string(),
        experiment.levels_db()[0],
        moments,
        !study.is_busy(),
        40,
        "Moment",
    );
    let moment = if stale { MOMENTS } else { playback.place + 1 };
    let shown = trace.map(|trace| Shown {
        trace,
        visits: &trace.visits[..trace.visits.len() * moment / MOMENTS],
        ended: moment == MOMENTS,
    });
    let metric = Panel::new(
        "metric",
        "Path metric",
        "The right path climbs; in a burst of noise the search fans out",
        shown.map(metric),
    );
    let depth = Panel::new(
        "depth",
        "Where the work goes",
        "A steep stretch is a search that has stalled",
        shown.map(depth),
    );
    let bursts =
        Panel::new("bursts", "Noise along the frame", "Unknown to the decoder", trace.map(noise));
    let controls = [experiment.axis().key().name, "decoder"];
    let lead = Lineup::new(&["metric", "depth"], &controls, &["computations"]);
    html! {
        <>
            <Header {lead} page={Page::Decoders} query={editor.state().query()}>
                { playback.buttons }
                { new_seed_button(&form.on_edit) }
            </Header>
            { sidebar.clone() }
            <main class="watch">
                { readouts(shown, stale, playback.slider) }
                <div class="plots search">
                    <Figure panel={metric} {stale} />
                    <Figure panel={depth} {stale} />
                    <Figure panel={bursts} {stale} />
                </div>
            </main>
            { alert(editor, study.failed) }
        </>
    }
}

#[derive(Clone, Copy)]
struct Shown<'a> {
    trace: &'a SearchTrace,
    visits: &'a [Visit],
    ended: bool,
}

fn readouts(shown: Option<Shown>, stale: bool, slider: Html) -> Html {
    let number = |name, pick: fn(Shown) -> f64, text: &dyn Fn(f64) -> String| {
        readout(name, shown.map(pick), stale, text)
    };
    let done = |shown: Shown| {
        if shown.ended {
            shown.trace.computations as f64
        } else {
            (shown.visits.len() as u64 * shown.trace.stride) as f64
        }
    };
    let verdict = |_: f64| {
        match shown.filter(|shown| shown.ended).map(|shown| shown.trace) {
            None => "Searching",
            Some(trace) if trace.gave_up => "Gave up",
            Some(trace) if trace.answer.iter().all(|part| !part.is_empty()) => "The two met",
            Some(_) => "Reached the end",
        }
        .to_owned()
    };
    let outcome = |correct: f64| {
        if !shown.is_some_and(|shown| shown.ended) {
            "–"
        } else if correct > 0.0 {
            "Right"
        } else {
            "Wrong"
        }
        .to_owned()
    };
    let visited = number("visited", done, &|value| count(value as u64));
    let per_symbol = number(
        "computations",
        |shown| shown.trace.computations as f64 / shown.trace.symbols as f64,
        &significant,
    );
    let gave_up = number("gave_up", |shown| f64::from(shown.trace.gave_up), &verdict);
    let correct = number("correct", |shown| f64::from(shown.trace.correct), &outcome);
    let frame = number("frame", |shown| shown.trace.frame as f64, &|frame| count(frame as u64 + 1));
    let cards = [
        card("Computations", visited, "", slider),
        card("A symbol, in all", per_symbol, "", "1 if it never turns back".into()),
        card("The decoder says", gave_up, "", "on its own evidence".into()),
        card("The message is", correct, "", "unknown to it".into()),
        card("Frame", frame, "", format!("a hard one of the first {CANDIDATE_FRAMES}").into()),
    ];
    html! { <dl class="readouts" aria-busy={stale.to_string()}>{ for cards }</dl> }
}

fn place_axis(trace: &SearchTrace) -> Axis {
    Axis::linear("place in the frame (symbols)", [0.0, trace.symbols as f64])
}

fn metric(Shown { trace, visits, ended }: Shown) -> Plot {
    let at = |visit: &Visit| [f64::from(visit.place), f64::from(visit.metric)];
    let [low, high] = trace
        .visits
        .iter()
        .map(at)
        .fold([0.0f64, 1.0], |[low, high], [_, metric]| [low.min(metric), high.max(metric)]);
    let mut marks = Vec::new();
    for (side, (name, ink)) in DIRECTIONS.into_iter().enumerate() {
        let points: Vec<Point> =
            visits.iter().filter(|visit| usize::from(visit.backwards) == side).map(at).collect();
        let head = points.last().copied();
        marks.push(Mark::Cloud { points, ink });
        if ended {
            marks.push(Mark::line(
                trace.answer[side].iter().map(at).collect(),
                Stroke::solid(Ink::Text, 1.0),
            ));
        }
        marks.extend(head.into_iter().flat_map(|head| {
            [
                Mark::Symbols { points: vec![head], symbol: Symbol::Ring, ink },
                Mark::label(head, name, ink),
            ]
        }));
    }
    Plot {
        x: place_axis(trace),
        y: Axis::linear("Fano metric", [low - 0.04 * (high - low), high + 0.1 * (high - low)]),
        marks,
        ..Plot::default()
    }
}

fn depth(Shown { trace, visits, .. }: Shown) -> Plot {
    let cloud = |(side, (_, ink)): (usize, (&str, Ink))| {
        let own =
            visits.iter().zip(0u64..).filter(|(visit, _)| usize::from(visit.backwards) == side);
        Mark::Cloud {
            points: own
                .map(|(visit, index)| {
                    [f64::from(visit.place), (index * trace.stride) as f64 / 1000.0]
                })
                .collect(),
            ink,
        }
    };
    let y = Axis::linear(
        "computations (thousands)",
        [0.0, rung_above(trace.computations as f64 / 1000.0)],
    );
    Plot {
        x: place_axis(trace),
        y,
        marks: DIRECTIONS.into_iter().enumerate().map(cloud).collect(),
        ..Plot::default()
    }
}

fn noise(trace: &SearchTrace) -> Plot {
    // A burst that stalls the search lasts some tens of symbols.
    let width = 5.min(trace.noise.len()).max(1);
    let stretch = trace.symbols as f64 / trace.noise.len() as f64;
    let mean = |(first, powers): (usize, &[f64])| {
        [(first as f64 + width as f64 / 2.0) * stretch, powers.iter().sum::<f64>() / width as f64]
    };
    let points: Vec<Point> = trace.noise.windows(width).enumerate().map(mean).collect();
    let top = rung_above(points.iter().fold(1.5, |top, [_, power]| power.max(top)));
    Chart::new(place_axis(trace), Axis::linear("power over its mean", [0.0, top]))
        .curve("noise", Stroke::solid(Ink::Muted, 1.5), points)
        .finish()
}
