//! The scene's controls: sliders for all that can be dragged, and the way in and out.

use dirtypaper::Experiment;
use dirtypaper::simulation::ByHand;
use yew::prelude::*;

use super::Sketch;
use crate::controls::{Offer, Segmented, SliderField, option_control};
use crate::plot::Point;
use crate::state::keys::symbol::{COMPARE, DITHER, INTERFERENCE, MESSAGE, NOISE, SCENE};
use crate::state::keys::{Numbers, spell};
use crate::state::{Edit, View};

/// The button that opens the scene, if the experiment has one.
pub fn open_button(experiment: &Experiment, on_edit: &Callback<Edit>) -> Option<Html> {
    let view = if experiment.dimension() == 1 { "line" } else { "plane" };
    ByHand::obstacle(experiment).is_none().then(|| {
        html! {
            <button
                title="Follow one symbol through the chain. A click on a dot opens that word."
                onclick={on_edit.reform(move |_| Edit::new(SCENE.key, view))}
            >
                { "One symbol" }
            </button>
        }
    })
}

/// They leave none of the scene's keys in the link.
pub(super) fn close_edits() -> Vec<Edit> {
    let keys = [SCENE.key, COMPARE.key, MESSAGE.key, INTERFERENCE.key, DITHER.key, NOISE.key];
    keys.map(|key| Edit::new(key, "")).into()
}

/// A lattice of one dimension can be shown a word at a time, or two.
pub(super) fn view_picker(sketch: &Sketch, on_edit: &Callback<Edit>) -> Option<Html> {
    let offers: Vec<Offer> =
        SCENE.values[1..].iter().map(|&(value, label)| Offer::new(value, label)).collect();
    let value = if sketch.is_line { "line" } else { "plane" };
    (sketch.experiment.dimension() == 1).then(
        || html! { <Segmented name={SCENE.key} label={SCENE.label} {offers} {value} {on_edit} /> },
    )
}

/// The scene's section of the sidebar.
pub fn controls(sketch: &Sketch, view: &View, on_edit: &Callback<Edit>) -> Html {
    let choices = &sketch.choices;
    let sliders =
        |key, label, point, reach| signal_sliders(sketch, key, label, point, reach, on_edit);
    html! {
        <section>
            <h2>{ "One symbol" }</h2>
            <SliderField
                name={MESSAGE.key}
                label="Message"
                value={choices.message as f64}
                text={choices.message.to_string()}
                span={[0.0, (sketch.codewords.len() - 1) as f64, 1.0]}
                {on_edit}
            />
            { sliders(&INTERFERENCE, "Interference s", choices.interference, sketch.reach) }
            if sketch.has_dither() {
                { sliders(&DITHER, "Dither d", choices.dither, sketch.cell_reach) }
            }
            { sliders(&NOISE, "Noise z", choices.noise, sketch.cell_reach) }
            if sketch.has_modulo() {
                <div class="control">
                    <span>{ COMPARE.label }</span>
                    { option_control(view, &COMPARE, on_edit) }
                </div>
            }
        </section>
    }
}

/// One on a line, which has the signal's `label`, and two in the plane.
fn signal_sliders(
    sketch: &Sketch,
    key: &'static Numbers,
    label: &'static str,
    point: Point,
    reach: f64,
    on_edit: &Callback<Edit>,
) -> Html {
    let steps = 10f64.powi(sketch.decimals() as i32);
    let end = (reach * steps).floor() / steps;
    let slider = |axis: usize| {
        let on_edit = on_edit.reform(move |edit: Edit| {
            let mut texts = point.map(|x| spell(&[x]));
            texts[axis] = edit.value;
            Edit { value: texts.join(","), ..edit }
        });
        html! {
            <SliderField
                name={key.key}
                label={if sketch.is_line { label } else { key.parts[axis].label }}
                value={point[axis]}
                text={point[axis].to_string()}
                span={[-end, end, 1.0 / steps]}
                {on_edit}
            />
        }
    };
    (0..if sketch.is_line { 1 } else { 2 }).map(slider).collect()
}
