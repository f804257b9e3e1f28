//! The list of pinned curves under the error plot.

use dirtypaper::Experiment;
use dirtypaper::experiment::Axis;
use dirtypaper::results::Curve;
use yew::html::Scope;
use yew::prelude::*;

use super::{Lab, Message, plots};
use crate::controls::{Edit, TypedField};
use crate::plot::{Stroke, icon};
use crate::session::Role;
use crate::state::axes::has_level;
use crate::state::{LabState, Readout};

pub fn list(state: &LabState, readout: Readout, link: &Scope<Lab>) -> Html {
    let simulated = state.pins.iter().enumerate().map(|(index, pin)| {
        let name = plots::curve_name(state, Role::Pinned(index));
        (name, "", simulated_obstacle(&pin.experiment, state, readout))
    });
    let loaded = state
        .loaded
        .iter()
        .map(|curve| (curve.label.clone(), " (file)", loaded_obstacle(curve, state, readout)));
    let chips = simulated.chain(loaded).enumerate().map(|(index, (name, remark, obstacle))| {
        html! {
            <Chip
                {index}
                {name}
                {remark}
                {obstacle}
                on_open={link.callback(move |()| Message::OpenPin(index))}
                on_label={link.callback(move |label| Message::LabelPin(index, label))}
                on_remove={link.callback(move |()| Message::Unpin(index))}
            />
        }
    });
    html! {
        if state.pins.len() + state.loaded.len() > 0 {
            <ul class="pins" aria-label="Pinned curves">{ for chips }</ul>
        }
    }
}

fn simulated_obstacle(pin: &Experiment, state: &LabState, readout: Readout) -> Option<String> {
    if state.varied_key().is_none() && !has_level(pin, state.axis()) {
        return Some(format!("it has no {}", state.axis().key().label));
    }
    (!readout.applies_to(pin)).then(|| lacks(readout, state))
}

fn loaded_obstacle(curve: &Curve, state: &LabState, readout: Readout) -> Option<String> {
    let axis = state.axis();
    let gives = |axis: Axis| curve.points.iter().any(|point| point.level_db(axis).is_some());
    if state.varied_key().is_some() || !gives(axis) {
        let own = [Axis::Snr, Axis::Ebn0, Axis::Vnr].into_iter().find(|&axis| gives(axis))?;
        let wanted = state.horizontal_key().label;
        return Some(format!("it gives {}, and no {wanted}", own.key().label));
    }
    let is_drawn = readout.measure().is_some_and(|measure| {
        curve.points.iter().any(|point| plots::loaded::place(point, axis, measure).is_some())
    });
    (!is_drawn).then(|| lacks(readout, state))
}

fn lacks(readout: Readout, state: &LabState) -> String {
    format!("it has no {}", readout.label(&state.experiment).trim_end_matches(" (dB)"))
}

#[derive(Properties, PartialEq)]
struct Props {
    index: usize,
    name: AttrValue,
    remark: AttrValue,
    /// Why it is not drawn.
    obstacle: Option<String>,
    on_open: Callback<()>,
    on_label: Callback<String>,
    on_remove: Callback<()>,
}

#[component]
fn Chip(props: &Props) -> Html {
    let name = &props.name;
    let stroke = Stroke::series(props.index);
    let renaming = use_state(|| false);
    let dashes: Vec<String> = stroke.dashes_px.iter().map(f64::to_string).collect();
    let is_renaming = *renaming;
    let done = renaming.setter();
    let on_edit = props.on_label.reform(move |edit: Edit| {
        done.set(false);
        edit.value
    });
    html! {
        <li
            data-pin={props.index.to_string()}
            style={format!("color: var({})", stroke.ink.property())}
        >
            if is_renaming {
                <TypedField
                    name="label"
                    label="Label of the curve"
                    value={name}
                    wide=true
                    focused=true
                    {on_edit}
                />
            } else {
                <button
                    class="quiet"
                    title="Open its experiment, if it has one"
                    onclick={props.on_open.reform(|_| ())}
                >
                    <svg width="24" height="4" aria-hidden="true">
                        <path d="M0 2h24" stroke-dasharray={dashes.join(" ")} />
                    </svg>
                    { name }
                    { &props.remark }
                </button>
            }
            <button
                class="quiet edits"
                title="Rename"
                aria-label={format!("Rename {name}")}
                onclick={move |_| renaming.set(!is_renaming)}
            >
                { icon("M3 13l1-3.5 7-7 2.5 2.5-7 7z") }
            </button>
            <button
                class="quiet edits"
                title="Remove"
                aria-label={format!("Remove {name}")}
                onclick={props.on_remove.reform(|_| ())}
            >
                { icon("M4 4l8 8M12 4l-8 8") }
            </button>
            if let Some(obstacle) = &props.obstacle {
                <span class="undrawn" role="status">
                    { format!("not on these axes: {obstacle}") }
                </span>
            }
        </li>
    }
}
