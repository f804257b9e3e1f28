//! A text field that takes effect on Enter or on leaving it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Edit;
use crate::excerpt::Part;
use crate::spotlight::use_chosen;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: &'static str,
    pub label: AttrValue,
    pub value: AttrValue,
    #[prop_or_default]
    pub unit: &'static str,
    #[prop_or_default]
    pub placeholder: &'static str,
    /// Whether the text in the field was refused. It stays there to be mended.
    #[prop_or_default]
    pub refused: bool,
    #[prop_or_default]
    pub wide: bool,
    /// Whether it keeps the lines of what is pasted. Shift+Enter then starts a new one.
    #[prop_or_default]
    pub lines: bool,
    #[prop_or_default]
    pub focused: bool,
    pub on_edit: Callback<Edit>,
}

// An input and a text area share the two properties that are used here, so one cast serves both.
#[component]
pub fn TypedField(props: &Props) -> Html {
    let input = use_node_ref();
    let sent = use_state(|| 0u32);
    // The text is set only when the value changes, so that other renders do not undo typing.
    use_effect_with(
        (input.clone(), props.value.clone(), props.refused, *sent),
        |(input, value, refused, _)| {
            if !refused && let Some(input) = input.cast::<HtmlInputElement>() {
                input.set_value(value);
            }
        },
    );
    use_effect_with((input.clone(), props.focused), |(input, focused)| {
        if *focused && let Some(input) = input.cast::<HtmlInputElement>() {
            let _ = input.focus();
        }
    });
    let chosen = use_chosen(Part::Control, props.name);
    let name = props.name;
    let on_edit = props.on_edit.clone();
    let commit = move |event: Event| {
        on_edit.emit(Edit::new(
            name,
            event.target_unchecked_into::<HtmlInputElement>().value().trim_matches([' ', '\n']),
        ));
        sent.set(*sent + 1);
    };
    let enter = |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() {
            event.prevent_default();
            let area = event.target_unchecked_into::<HtmlInputElement>();
            let _ = area.blur().and_then(|()| area.focus());
        }
    };
    let label = &props.label;
    let invalid = props.refused.to_string();
    html! {
        <span class={classes!("typed", props.wide.then_some("wide"))} data-chosen={chosen}>
            if props.lines {
                <textarea
                    ref={input}
                    {name}
                    aria-label={label}
                    aria-invalid={invalid}
                    rows="2"
                    autocapitalize="off"
                    spellcheck="false"
                    onchange={commit}
                    onkeydown={enter}
                />
            } else {
                <input
                    ref={input}
                    type="text"
                    {name}
                    aria-label={label}
                    aria-invalid={invalid}
                    placeholder={props.placeholder}
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    onchange={commit}
                />
            }
            if !props.unit.is_empty() { <span class="unit">{ props.unit }</span> }
        </span>
    }
}
