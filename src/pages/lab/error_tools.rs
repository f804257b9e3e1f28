//! The controls of the error plot and the map, and the figures that are read off them.

use dirtypaper::experiment::Axis;
use yew::html::Scope;
use yew::prelude::*;

use super::axes_menu::{AxesMenu, axes_controls};
use super::{Lab, Message, budget, plots};
use crate::controls::{Edit, Form, Offer, Segmented, Select};
use crate::format::{capitalised, fixed, superscript};
use crate::session::{Session, optimum};
use crate::shell::readout;
use crate::state::keys::lab::TARGETS;
use crate::state::{LabState, Measure, Readout, Scale};

pub fn error_tools(state: &LabState, shown: Readout, form: &Form, link: &Scope<Lab>) -> Html {
    let obstacle = state.pin_obstacle();
    let title = obstacle.unwrap_or("Keep this curve to compare with others");
    html! {
        <>
            if shown.measure().is_some() {
                <Segmented
                    name="measure"
                    label="Errors counted"
                    offers={measures(state)}
                    value={shown.name()}
                    on_edit={&form.on_edit}
                />
            }
            if state.varied_key().is_none() {
                <Segmented
                    name="axis"
                    label="Horizontal axis"
                    offers={levels(state)}
                    value={state.axis().key().name}
                    on_edit={&form.on_edit}
                />
            }
            <AxesMenu>{ axes_controls(state, shown, form) }</AxesMenu>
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

fn levels(state: &LabState) -> Vec<Offer> {
    let mut axes = Vec::new();
    if !state.experiment.is_unbounded() {
        axes.extend([Axis::Snr, Axis::Ebn0]);
    }
    if state.axis() == Axis::Vnr || state.experiment.axis() == Axis::Vnr {
        axes.push(Axis::Vnr);
    }
    axes.iter().map(|axis| Offer::new(axis.key().name, axis.key().label)).collect()
}

fn target_select(state: &LabState, label: &'static str, on_edit: &Callback<Edit>) -> Html {
    let offers: Vec<Offer> = TARGETS
        .iter()
        .map(|&power| Offer::new(format!("1e{power}"), format!("10{}", superscript(power))))
        .collect();
    let value = format!("1e{}", state.view.target);
    html! { <Select name="target" {label} {offers} {value} {on_edit} /> }
}

pub fn gap_readout(
    state: &LabState,
    gap_db: Option<f64>,
    stale: bool,
    on_edit: &Callback<Edit>,
) -> Html {
    let lead =
        if state.experiment.is_unbounded() { "Gap to the limit at" } else { "Gap to capacity at" };
    html! {
        <div
            class="tools"
            title="Read off the curve, between the two points that straddle this error rate"
        >
            { lead }
            { target_select(state, "Error rate of the gap", on_edit) }
            <strong>
                { readout("gap_db", gap_db, stale, &|gap_db| format!("{} dB", fixed(gap_db, 2))) }
            </strong>
            { budget::toggle(&state.view, on_edit) }
        </div>
    }
}

/// The best value of the key on the horizontal axis, while the curve has one.
pub fn optimum_readout(session: &Session) -> Option<Html> {
    let variation = &session.survey.curves().next()?.variations[0];
    let (value, _) = optimum(&session.survey, session.readout)?;
    let best = match variation.scale {
        Scale::Named => value.label.clone().into(),
        _ => readout("optimum", Some(value.at), false, &|_| variation.describe(value)),
    };
    Some(html! {
        <div class="tools" title="The best of the measured points">
            { "Best" }
            <strong>{ best }</strong>
        </div>
    })
}

pub fn map_tools(state: &LabState, shown: Readout, on_edit: &Callback<Edit>) -> Html {
    html! {
        <>
            if shown.measure().is_some() {
                { "Contour at" }
                { target_select(state, "Error rate of the contour", on_edit) }
            }
            <button aria-label="Close the map" onclick={on_edit.reform(|_| Edit::new("axis2", ""))}>
                { "Close" }
            </button>
        </>
    }
}

/// Why some values have no point. Those with the same reason share a line.
pub fn gap_reasons(session: &Session) -> Option<Html> {
    let mut reasons: Vec<(Vec<&str>, &str)> = Vec::new();
    let gaps = plots::gaps(session);
    for &(value, reason) in &gaps {
        match reasons.iter_mut().find(|(_, known)| *known == reason) {
            Some((labels, _)) => labels.push(&value.label),
            None => reasons.push((vec![&value.label], reason)),
        }
    }
    let summary = match gaps.len() {
        0 => return None,
        1 => "1 value does not fit the other settings".to_owned(),
        count => format!("{count} values do not fit the other settings"),
    };
    let line = |(labels, reason): &(Vec<&str>, &str)| {
        html! { <li><b>{ labels.join(", ") }{ ": " }</b>{ capitalised(reason) }{ "." }</li> }
    };
    Some(html! {
        <details class="gaps" role="status">
            <summary>{ summary }</summary>
            <ul class="card">{ for reasons.iter().map(line) }</ul>
        </details>
    })
}
