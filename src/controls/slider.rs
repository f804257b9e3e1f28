//! A slider with its typed field.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::axis_button::control_name;
use super::sweep::use_sweep;
use super::{Edit, TypedField};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: &'static str,
    pub label: &'static str,
    #[prop_or_default]
    pub help: &'static str,
    #[prop_or_default]
    pub unit: &'static str,
    pub value: f64,
    /// The value as the typed field shows it.
    pub text: AttrValue,
    /// The two ends and the step.
    pub span: [f64; 3],
    #[prop_or_default]
    pub refused: bool,
    pub on_edit: Callback<Edit>,
}

#[component]
pub fn SliderField(props: &Props) -> Html {
    let Props { name, label, help, unit, value, span: [from, to, step], refused, .. } = *props;
    let slider = use_node_ref();
    let (sweep_button, stop) = use_sweep(props);
    // Any move by hand ends a sweep.
    let by_hand = props.on_edit.reform(move |edit| {
        stop.emit(());
        edit
    });
    use_effect_with((slider.clone(), value, props.span), |(slider, value, _)| {
        if let Some(slider) = slider.cast::<HtmlInputElement>() {
            slider.set_value_as_number(*value);
        }
    });
    let edit = move |event: &Event, unfinished| Edit {
        key: name,
        value: event.target_unchecked_into::<HtmlInputElement>().value(),
        unfinished,
    };
    // One number is meant here, so a comma can only be a decimal one.
    let typed = by_hand.reform(|edit: Edit| Edit { value: edit.value.replace(',', "."), ..edit });
    html! {
        <div class="control">
            <div class="row" title={help}>
                { control_name(name, label) }
                <TypedField {name} {label} {unit} {refused} value={&props.text} on_edit={typed} />
            </div>
            <div class="track">
                <input
                    ref={slider}
                    type="range"
                    {name}
                    aria-label={format!("{label} slider")}
                    min={from.to_string()}
                    max={to.to_string()}
                    step={step.to_string()}
                    oninput={by_hand.reform(move |event: InputEvent| edit(&event, true))}
                    onchange={by_hand.reform(move |event: Event| edit(&event, false))}
                />
                { sweep_button }
            </div>
        </div>
    }
}
