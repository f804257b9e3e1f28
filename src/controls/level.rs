//! The controls of the operating point.

use dirtypaper::experiment::Axis;
use yew::prelude::*;

use super::axis_button::control_name;
use super::{Form, SliderField, TypedField};

/// The slider of the operating point, and its value on the other axis to read or to type over.
pub fn level_controls(form: &Form) -> Html {
    let experiment = &form.experiment;
    let axis = experiment.axis();
    let level_db = experiment.levels_db()[0];
    let sweep = experiment.sweep_db();
    let key = axis.key();
    let Some(slider) = key.slider else { return Html::default() };
    let span = [
        sweep.iter().fold(slider.from, |a, b| a.min(b.floor())),
        sweep.iter().fold(slider.to, |a, b| a.max(b.ceil())),
        slider.step,
    ];
    let axes: &[Axis] = if experiment.is_unbounded() { &[] } else { &[Axis::Snr, Axis::Ebn0] };
    let others = axes.iter().copied().filter(|&other| other != axis);
    let other = |other: Axis| {
        let name = other.key().name;
        let label = other.key().label;
        // A VNR's SNR depends on a measured power, so the readouts give that one.
        let value = match axis {
            Axis::Vnr => String::new(),
            _ => format!(
                "{:.2}",
                level_db - experiment.offset_db(axis) + experiment.offset_db(other)
            ),
        };
        html! {
            <div class="control row secondary" key={name} title={other.key().help}>
                { control_name(name, label) }
                <TypedField
                    {name}
                    {label}
                    {value}
                    unit="dB"
                    placeholder="type"
                    refused={form.refused == Some(name)}
                    on_edit={&form.on_edit}
                />
            </div>
        }
    };
    html! {
        <>
            <SliderField
                name={key.name}
                label={key.label}
                help={key.help}
                unit={key.unit}
                value={level_db}
                text={level_db.to_string()}
                {span}
                refused={form.refused == Some(key.name)}
                on_edit={&form.on_edit}
            />
            { for others.map(other) }
        </>
    }
}
