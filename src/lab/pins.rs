//! The list of pinned curves under the error plot.

use yew::html::Scope;
use yew::prelude::*;

use super::{Lab, Message, plots};
use crate::controls::{Edit, TypedField};
use crate::plot::{Stroke, icon};
use crate::state::{LabState, Measure};

pub fn list(state: &LabState, measure: Measure, link: &Scope<Lab>) -> Html {
    let simulated =
        state.pins.iter().map(|pin| (plots::pin_name(pin, &state.experiment), String::new()));
    let loaded = state.loaded.iter().map(|curve| {
        let is_drawn = curve
            .points
            .iter()
            .any(|point| plots::loaded::place(point, state.axis(), measure).is_some());
        (
            curve.label.clone(),
            if is_drawn { " (file)" } else { " (file; not on these axes)" }.to_owned(),
        )
    });
    let chips = simulated.chain(loaded).enumerate().map(|(index, (name, remark))| html! {
        <Chip {index} {name} {remark} on_open={link.callback(move |()| Message::OpenPin(index))} on_label={link.callback(move |label| Message::LabelPin(index, label))}
            on_remove={link.callback(move |()| Message::Unpin(index))} />
    });
    html! { if state.pins.len() + state.loaded.len() > 0 { <ul class="pins" aria-label="Pinned curves">{ for chips }</ul> } }
}

#[derive(Properties, PartialEq)]
struct Props {
    index: usize,
    name: AttrValue,
    remark: AttrValue,
    on_open: Callback<()>,
    on_label: Callback<String>,
    on_remove: Callback<()>,
}

#[component]
fn Chip(props: &Props) -> Html {
    let (name, stroke, renaming) = (&props.name, Stroke::series(props.index), use_state(|| false));
    let dashes: Vec<String> = stroke.dashes_px.iter().map(f64::to_string).collect();
    let (is_renaming, done) = (*renaming, renaming.setter());
    let on_edit = props.on_label.reform(move |edit: Edit| {
        done.set(false);
        edit.value
    });
    html! {
        <li data-pin={props.index.to_string()} style={format!("color: var({})", stroke.ink.property())}>
            if is_renaming {
                <TypedField name="label" label="Label of the curve" value={name} wide=true focused=true {on_edit} />
            } else {
                <button class="quiet" title="Open its experiment, if it has one" onclick={props.on_open.reform(|_| ())}>
                    <svg width="24" height="4" aria-hidden="true"><path d="M0 2h24" stroke-dasharray={dashes.join(" ")} /></svg>
                    { name }{ &props.remark }
                </button>
            }
            <button class="quiet" title="Rename" aria-label={format!("Rename {name}")} onclick={move |_| renaming.set(!is_renaming)}>{ icon("M3 13l1-3.5 7-7 2.5 2.5-7 7z") }</button>
            <button class="quiet" title="Remove" aria-label={format!("Remove {name}")} onclick={props.on_remove.reform(|_| ())}>{ icon("M4 4l8 8M12 4l-8 8") }</button>
        </li>
    }
}
