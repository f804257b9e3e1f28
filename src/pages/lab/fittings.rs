//! The controls and readouts that go with the lab's usual plots.

use dirtypaper::simulation::Scene;
use yew::prelude::*;

use super::symbol;
use crate::controls::{Edit, Offer, Segmented, option_control, pair_picker};
use crate::format::fixed;
use crate::schemes::{Fittings, LabInput};
use crate::shell::readout;
use crate::state::LabState;
use crate::state::keys::lab::NOISE;

pub fn usual_fittings(name: &str, input: LabInput, on_edit: &Callback<Edit>) -> Fittings {
    let LabState { experiment, view, .. } = input.state;
    let scene = input.picture.map(|picture| &picture.scene);
    let tools = match name {
        "transmitted" | "codeword" => pair_picker(view, experiment.dimension(), on_edit),
        "folded" if scene.is_some_and(|scene| scene.has_slice) && experiment.dimension() > 2 => {
            let offers = vec![Offer::new("slice", "Slice"), Offer::new("projection", "Projection")];
            let value = offers[usize::from(view.projection)].value.clone();
            Some(html! { <Segmented name="view" label="Section" {offers} {value} {on_edit} /> })
        }
        "folded" if !symbol::is_open(view) => symbol::open_button(experiment, on_edit),
        "spectrum" => return decision_snr(scene, !input.session.picture_is_current()),
        "noise" if scene.is_some_and(|scene| scene.soft_values.is_some()) => {
            Some(option_control(view, &NOISE, on_edit))
        }
        _ => None,
    };
    Fittings::with_tools(tools.unwrap_or_default())
}

fn decision_snr(scene: Option<&Scene>, stale: bool) -> Fittings {
    let snr_db = scene.and_then(|scene| Some(scene.filters.as_ref()?.decision_snr_db));
    let snr_db = readout("dfe_snr_db", snr_db, stale, &|snr_db| fixed(snr_db, 2));
    let footer = html! {
        <p class="finding"><span>{ "Decoder’s SNR " }<strong>{ snr_db }{ " dB" }</strong></span></p>
    };
    Fittings { footer, ..Fittings::default() }
}
