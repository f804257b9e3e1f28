//! One block of an iterative decoder, iteration by iteration.

use dirtypaper::analysis::Priors;
use dirtypaper::simulation::Snapshot;
use yew::prelude::*;

use super::studies::{Decoding, ExitCurves};
use super::{exit_chart, progress_plots};
use crate::address::Page;
use crate::compute::use_study;
use crate::controls::{Form, new_seed_button, option_control, use_playback};
use crate::excerpt::Lineup;
use crate::format::{count, fixed, significant};
use crate::plot::Figure;
use crate::schemes::Halves;
use crate::shell::{Header, alert, card, readout};
use crate::state::keys::decoders::{PRIORS, SCALE};
use crate::state::{EditorHandle, curve_of};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub editor: EditorHandle,
    pub form: Form,
    pub sidebar: Html,
    pub halves: &'static Halves,
}

#[component]
pub(super) fn Block(Props { editor, form, sidebar, halves }: &Props) -> Html {
    let state = editor.state();
    let experiment = &form.experiment;
    let on_view = editor.on_edit();
    let priors = match state.view.option(&PRIORS) {
        "erasure" => Priors::Erasure,
        "matched" => Priors::Matched,
        _ => Priors::Gaussian,
    };
    let decoding = use_study(Decoding { experiment: experiment.to_string() });
    let curves = use_study(ExitCurves { experiment: experiment.to_string(), priors });
    // While a curve is measured anew, the last whole one stays.
    let whole = use_mut_ref(Vec::new);
    if !curves.is_busy() || whole.borrow().len() < curves.answers.len() {
        *whole.borrow_mut() = curves.iter().copied().collect();
    }
    let arrived = if decoding.stale { 0 } else { decoding.answers.len() };
    let playback = use_playback(
        curve_of(experiment).to_string(),
        experiment.levels_db()[0],
        arrived,
        !decoding.is_busy(),
        halves.iteration_ms,
        "Iteration",
    );
    let shown: Vec<&Snapshot> = decoding
        .iter()
        .take(if decoding.stale { usize::MAX } else { playback.place + 1 })
        .collect();
    let now = shown.last().copied();
    let stale = decoding.stale;
    let hold_axes = editor.is_sliding();

    let logarithmic = state.view.option(&SCALE) == "log";
    let exit = exit_chart::of_block(&whole.borrow(), &shown, halves.names, logarithmic);
    let curves_are_stale = curves.stale || whole.borrow().len() > curves.answers.len();
    let bits = experiment.bits_per_frame().unwrap_or(1);
    let level = experiment.axis().key().name;
    let lead = Lineup::new(&["exit", "iterations"], &[level], &["bit_errors"]);
    html! {
        <>
            <Header {lead} page={Page::Decoders} query={state.query()}>
                { playback.buttons }
                { new_seed_button(&form.on_edit) }
            </Header>
            { sidebar.clone() }
            <main class="watch">
                { readouts(now, stale, bits, playback.slider) }
                <div class="plots">
                    <Figure panel={exit} stale={stale || curves_are_stale}>
                        { option_control(&state.view, &PRIORS, &on_view) }
                        { option_control(&state.view, &SCALE, &on_view) }
                    </Figure>
                    <Figure
                        panel={progress_plots::errors(&shown, decoding.answers.len(), bits)}
                        {stale}
                        {hold_axes}
                    />
                    <Figure panel={progress_plots::beliefs(now)} {stale} />
                    <Figure
                        panel={progress_plots::inner_messages(now, halves.messages_title)}
                        {stale}
                    />
                </div>
            </main>
            { alert(editor, decoding.failed || curves.failed) }
        </>
    }
}

fn readouts(now: Option<&Snapshot>, stale: bool, bits: u64, slider: Html) -> Html {
    let number = |name, pick: fn(&Snapshot) -> f64, text: &dyn Fn(f64) -> String| {
        readout(name, now.map(pick), stale, text)
    };
    let whole = |value: f64| count(value as u64);
    let verdict = |converged: f64| {
        match now {
            Some(now) if now.stopped && converged > 0.0 => "Converged",
            Some(now) if now.stopped => "Gave up",
            _ => "Decoding",
        }
        .to_owned()
    };
    let iteration = number("iterations", |now| f64::from(now.iteration), &whole);
    let converged = number("converged", |now| f64::from(now.converged), &verdict);
    let expected = number("expected_errors", |now| now.expected_errors, &significant);
    let bit_errors = number("bit_errors", |now| now.bit_errors as f64, &whole);
    let information =
        number("outer_information", |now| now.information[1], &|value| fixed(value, 3));
    let cards = [
        card("Iteration", iteration, "", slider),
        card("The decoder says", converged, "", "on its own evidence".into()),
        card("Errors it expects", expected, "", "from its LLRs alone".into()),
        card("Bit errors", bit_errors, "", format!("in {}, unknown to it", count(bits)).into()),
        card("Information", information, "bit", "in a message fed back".into()),
    ];
    html! { <dl class="readouts" aria-busy={stale.to_string()}>{ for cards }</dl> }
}
