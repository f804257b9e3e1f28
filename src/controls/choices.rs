//! Picking one of several values: in a row of buttons, or from a list.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::Edit;
use crate::excerpt::Part;
use crate::spotlight::use_chosen;
use crate::state::View;
use crate::state::keys::Options;

/// A value on offer.
#[derive(Clone, PartialEq)]
pub struct Offer {
    pub value: AttrValue,
    pub label: AttrValue,
    /// Why it cannot be chosen now.
    pub obstacle: Option<String>,
}

impl Offer {
    pub fn new(value: impl Into<AttrValue>, label: impl Into<AttrValue>) -> Self {
        Self { value: value.into(), label: label.into(), obstacle: None }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: &'static str,
    pub label: AttrValue,
    pub offers: Vec<Offer>,
    pub value: AttrValue,
    pub on_edit: Callback<Edit>,
}

#[component]
pub fn Segmented(props: &Props) -> Html {
    let name = props.name;
    let chosen = use_chosen(Part::Control, name);
    let render_again = use_force_update();
    let segment = |offer: &Offer| {
        let value = offer.value.to_string();
        let on_edit = props.on_edit.clone();
        let render_again = render_again.clone();
        let choose = move |_| {
            on_edit.emit(Edit::new(name, value.clone()));
            // If the choice is refused, this puts the old one back.
            render_again.force_update();
        };
        html! {
            <label title={offer.obstacle.clone()}>
                <input
                    type="radio"
                    {name}
                    value={&offer.value}
                    checked={offer.value == props.value}
                    disabled={offer.obstacle.is_some()}
                    onchange={choose}
                />
                <span>{ &offer.label }</span>
            </label>
        }
    };
    html! {
        <div class="segmented" role="radiogroup" data-chosen={chosen} aria-label={&props.label}>
            { for props.offers.iter().map(segment) }
        </div>
    }
}

#[component]
pub fn Select(props: &Props) -> Html {
    let name = props.name;
    let select = use_node_ref();
    let render_again = use_force_update();
    use_effect({
        let select = select.clone();
        let value = props.value.clone();
        move || {
            if let Some(select) =
                select.cast::<HtmlSelectElement>().filter(|select| select.value() != value)
            {
                select.set_value(&value);
            }
        }
    });
    let chosen = use_chosen(Part::Control, name);
    let on_edit = props.on_edit.clone();
    let choose = move |event: Event| {
        on_edit.emit(Edit::new(name, event.target_unchecked_into::<HtmlSelectElement>().value()));
        render_again.force_update();
    };
    let option = |offer: &Offer| {
        html! {
            <option
                value={&offer.value}
                disabled={offer.obstacle.is_some()}
                title={offer.obstacle.clone()}
            >
                { &offer.label }
            </option>
        }
    };
    html! {
        <select
            ref={select}
            data-chosen={chosen}
            {name}
            aria-label={&props.label}
            onchange={choose}
        >
            { for props.offers.iter().map(option) }
        </select>
    }
}

/// The control of one of the view's options: a row of buttons, or a list if there are many.
pub fn option_control(view: &View, options: &'static Options, on_edit: &Callback<Edit>) -> Html {
    if options.values.len() > 4 {
        option_select(view, options, on_edit)
    } else {
        html! { <Segmented ..option_props(view, options, on_edit) /> }
    }
}

/// The same as a list, where room is short.
pub fn option_select(view: &View, options: &'static Options, on_edit: &Callback<Edit>) -> Html {
    html! { <Select ..option_props(view, options, on_edit) /> }
}

fn option_props(view: &View, options: &'static Options, on_edit: &Callback<Edit>) -> Props {
    let offers = options.values.iter().map(|&(value, label)| Offer::new(value, label)).collect();
    Props {
        name: options.key,
        label: options.label.into(),
        offers,
        value: view.option(options).into(),
        on_edit: on_edit.clone(),
    }
}
