//! The controls of the error plot, and the gap that is read off it.

use dirtypaper::experiment::Axis;
use yew::html::Scope;
use yew::prelude::*;

use super::{Lab, Message, budget};
use crate::controls::{Edit, Offer, Segmented, Select};
use crate::format::{fixed, superscript};
use crate::shell::readout;
use crate::state::keys::lab::TARGETS;
use crate::state::{LabState, Measure};

pub fn error_tools(state: &LabState, measure: Measure, link: &Scope<Lab>) -> Html {
    let on_edit = link.callback(Message::Edit);
    let obstacle = state.pin_obstacle();
    let title = obstacle.unwrap_or("Keep this curve to compare with others");
    html! {
        <>
            <Segmented
                name="measure"
                label="Errors counted"
                offers={measures(state)}
                value={measure.name()}
                on_edit={&on_edit}
            />
            <Segmented
                name="axis"
                label="Horizontal axis"
                offers={axes(state)}
                value={state.axis().key().name}
                {on_edit}
            />
            <button disabled={obstacle.is_some()} {title} onclick={link.callback(|_| Message::Pin)}>
                { "Pin" }
            </button>
        </>
    }
}

fn measures(state: &LabState) -> Vec<Offer> {
    let unit = if state.experiment.frame_is_word() { "Word" } else { "Frame" };
    [(Measure::Bit, "Bit"), (Measure::Word, unit), (Measure::PerTwoDimensions, "Per 2D")]
        .into_iter()
        .filter(|(measure, _)| measure.applies_to(&state.experiment))
        .map(|(measure, label)| Offer::new(measure.name(), label))
        .collect()
}

fn axes(state: &LabState) -> Vec<Offer> {
    let mut axes = Vec::new();
    if !state.experiment.is_unbounded() {
        axes.extend([Axis::Snr, Axis::Ebn0]);
    }
    if state.axis() == Axis::Vnr || state.experiment.axis() == Axis::Vnr {
        axes.push(Axis::Vnr);
    }
    axes.iter().map(|axis| Offer::new(axis.key().name, axis.key().label)).collect()
}

pub fn gap_readout(
    state: &LabState,
    gap_db: Option<f64>,
    stale: bool,
    on_edit: &Callback<Edit>,
) -> Html {
    let lead =
        if state.experiment.is_unbounded() { "Gap to the limit at" } else { "Gap to capacity at" };
    let offers: Vec<Offer> = TARGETS
        .iter()
        .map(|&power| Offer::new(format!("1e{power}"), format!("10{}", superscript(power))))
        .collect();
    html! {
        <div
            class="tools"
            title="Read off the curve, between the two points that straddle this error rate"
        >
            { lead }
            <Select
                name="target"
                label="Error rate of the gap"
                {offers}
                value={format!("1e{}", state.view.target)}
                {on_edit}
            />
            <strong>
                { readout("gap_db", gap_db, stale, &|gap_db| format!("{} dB", fixed(gap_db, 2))) }
            </strong>
            { budget::toggle(&state.view, on_edit) }
        </div>
    }
}
