//! The lab's controls.

use dirtypaper::experiment::Group;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::controls::{
    Edit, Form, Offer, Segmented, SliderField, TypedField, field_controls, level_controls,
};
use crate::state::{PRESETS, Preset};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub form: Form,
    /// The scaling in use, once it is known.
    pub alpha: Option<f64>,
    pub workers: Option<usize>,
    pub on_preset: Callback<&'static Preset>,
}

#[component]
pub fn Sidebar(props: &Props) -> Html {
    let form = &props.form;
    let starts = use_memo((), |()| {
        PRESETS.iter().map(|preset| preset.state().experiment).collect::<Vec<_>>()
    });
    let exact = starts.iter().position(|start| *start == form.experiment);
    // The hint stays while the user follows it away from its preset.
    let origin = use_mut_ref(|| None);
    let same_scheme =
        |index: &usize| starts[*index].field("scheme") == form.experiment.field("scheme");
    let hinted = exact.or(*origin.borrow()).filter(same_scheme);
    *origin.borrow_mut() = hinted;
    let workers = props.workers.map_or(String::new(), |workers| workers.to_string());
    html! {
        <aside class="sidebar" aria-label="Settings">
            <section>
                <h2>{ "Start from" }</h2>
                <PresetList chosen={exact} on_preset={&props.on_preset} />
                if let Some(index) = hinted { <p class="hint"><b>{ "Try it: " }</b>{ PRESETS[index].hint }</p> }
            </section>
            <section><h2>{ "Code" }</h2>{ field_controls(form, Group::Code) }</section>
            <section><h2>{ "Operating point" }</h2>{ level_controls(form) }{ alpha_controls(form, props.alpha) }</section>
            <section><h2>{ "Interference" }</h2>{ field_controls(form, Group::Interference) }</section>
            <details>
                <summary>{ "Advanced" }</summary>
                { field_controls(form, Group::Advanced) }
                <div class="control row" title="The counts are the same for any number of workers.">
                    <span>{ "Workers" }</span>
                    <TypedField name="workers" label="Workers" value={workers} placeholder="automatic" wide=true
                        refused={form.refused == Some("workers")} on_edit={&form.on_edit} />
                </div>
            </details>
        </aside>
    }
}

#[derive(Properties, PartialEq)]
struct PresetListProps {
    chosen: Option<usize>,
    on_preset: Callback<&'static Preset>,
}

#[component]
fn PresetList(props: &PresetListProps) -> Html {
    let select = use_node_ref();
    use_effect_with((select.clone(), props.chosen), |(select, chosen)| {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_value(chosen.map_or("", |index| PRESETS[index].name));
        }
    });
    let choose = props.on_preset.filter_reform(|event: Event| {
        let name = event.target_unchecked_into::<HtmlSelectElement>().value();
        PRESETS.iter().find(|preset| preset.name == name)
    });
    let family = |presets: &[Preset]| {
        html! {
            <optgroup label={presets[0].family}>
                { for presets.iter().map(|preset| html! { <option value={preset.name}>{ preset.name }</option> }) }
            </optgroup>
        }
    };
    html! {
        <select ref={select} name="preset" aria-label="Preset" onchange={move |event| { choose.emit(event); }}>
            <option value="" disabled=true hidden=true>{ "Your own settings" }</option>
            { for PRESETS.chunk_by(|a, b| a.family == b.family).map(family) }
        </select>
    }
}

fn alpha_controls(form: &Form, in_use: Option<f64>) -> Option<Html> {
    let field = form.experiment.field("alpha")?;
    if let Some(reason) = field.idle {
        return Some(html! { <p class="hint">{ reason }</p> });
    }
    let (key, slider) = (field.key, field.key.slider?);
    let typed = field.value.parse::<f64>().ok();
    let value = typed.or(in_use).unwrap_or(1.0);
    let text = if typed.is_some() {
        field.value.clone()
    } else {
        in_use.map_or(String::new(), |alpha| format!("{alpha:.3}"))
    };
    // "Free" keeps the value in use and lets go of the rule behind it.
    let free = match typed {
        Some(alpha) if alpha < 1.0 => field.value.clone(),
        _ => format!("{:.3}", value.clamp(slider.from, 1.0 - slider.step)),
    };
    let offers =
        vec![Offer::new("mmse", "MMSE"), Offer::new("1", "α = 1"), Offer::new(free, "Free")];
    let on_edit: &Callback<Edit> = &form.on_edit;
    Some(html! {
        <>
            <SliderField name={key.name} label={key.label} help={key.help} {value} {text} span={[slider.from, slider.to, slider.step]}
                refused={form.refused == Some(key.name)} {on_edit} />
            <Segmented name={key.name} label="Rule for α" {offers} value={field.value.clone()} {on_edit} />
        </>
    })
}
