//! The dialog in which presets are browsed by question, and searched.

use std::rc::Rc;

use gloo_utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::catalogue::{Catalogue, Entry};
use super::search::{Group, search};
use crate::browser::select_all;
use crate::controls::Dialog;

const FIELD: &str = ".gallery input";
const LIST: &str = ".gallery .answers";
const PRESETS: &str = ".gallery [data-preset]";
const CURRENT: &str = ".gallery [aria-current]";
const GROUPS: &str = ".gallery [role=group]";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub catalogue: Rc<Catalogue>,
    pub current: Option<usize>,
    pub on_choose: Callback<usize>,
    pub on_close: Callback<()>,
}

pub fn search_icon() -> Html {
    html! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <circle cx="7" cy="7" r="4.5" />
            <path d="M10.5 10.5L14 14" />
        </svg>
    }
}

#[component]
pub fn Gallery(props: &Props) -> Html {
    let query = use_state(String::new);
    use_effect_with((), |()| arrive());
    let entries = &props.catalogue.entries;
    let groups = search(entries, &query);

    let choose = props.on_choose.reform(|index| {
        close();
        index
    });
    let on_input = {
        let query = query.setter();
        move |event: InputEvent| {
            query.set(event.target_unchecked_into::<HtmlInputElement>().value());
            if let Some(list) = nth(LIST, 0) {
                list.set_scroll_top(0);
            }
        }
    };
    let group = |group: &Group| {
        let question = group.question.text();
        let card = |&index: &usize| {
            card(&entries[index], props.current == Some(index), choose.reform(move |_| index))
        };
        html! {
            <div key={question} role="group" aria-label={question}>
                <h3>{ question }</h3>
                { for group.found.iter().map(card) }
            </div>
        }
    };
    let count = match groups.iter().map(|group| group.found.len()).sum() {
        1 => "1 preset".to_owned(),
        count => format!("{count} presets"),
    };
    html! {
        <Dialog title="Presets" on_close={&props.on_close}>
            <div class="gallery" onkeydown={steer}>
                <label class="typed wide">
                    { search_icon() }
                    <input
                        type="text"
                        role="searchbox"
                        aria-label="Search the presets"
                        placeholder="A word, an author or a key"
                        autocomplete="off"
                        autocapitalize="off"
                        spellcheck="false"
                        oninput={on_input}
                    />
                    <span class="count" aria-live="polite">{ count }</span>
                </label>
                if groups.is_empty() {
                    <p class="nothing" role="status">
                        <b>{ format!("No preset matches “{}”.", query.trim()) }</b>
                        { "Try fewer words, or one such as alpha, turbo or Erez." }
                    </p>
                } else {
                    <div class="questions">{ for groups.iter().enumerate().map(shortcut) }</div>
                    <div class="answers">{ for groups.iter().map(group) }</div>
                }
            </div>
        </Dialog>
    }
}

fn card(entry: &Entry, is_current: bool, onclick: Callback<MouseEvent>) -> Html {
    let preset = entry.preset;
    html! {
        <button data-preset={preset.name} aria-current={is_current.then_some("true")} {onclick}>
            <span class="title">
                <b>{ preset.name }</b>
                if is_current { <span class="tag current">{ "current" }</span> }
                if preset.is_recorded {
                    <span class="tag" title="It is slow, so it opens on a recorded curve.">
                        { "recorded" }
                    </span>
                }
            </span>
            <span class="shows">{ preset.shows }</span>
            <span class="family">{ entry.family }</span>
        </button>
    }
}

/// A button that goes to the `place`th question.
fn shortcut((place, group): (usize, &Group)) -> Html {
    let go = move |_| {
        let Some(group) = nth(GROUPS, place) else { return };
        if let Ok(Some(first)) = group.query_selector("button") {
            let _ = first.unchecked_into::<HtmlElement>().focus();
        }
        if let Some(list) = nth(LIST, 0) {
            list.set_scroll_top(group.offset_top());
        }
    };
    html! {
        <button onclick={go}>
            { group.question.text() }
            <span class="count">{ group.found.len() }</span>
        </button>
    }
}

fn nth(selector: &str, place: usize) -> Option<HtmlElement> {
    select_all(selector).into_iter().nth(place).map(JsCast::unchecked_into)
}

fn focus(selector: &str, place: usize) {
    if let Some(element) = nth(selector, place) {
        let _ = element.focus();
    }
}

/// Brings the current preset into view, and readies the search.
fn arrive() {
    if let Some((list, current)) = nth(LIST, 0).zip(nth(CURRENT, 0)) {
        list.set_scroll_top(current.offset_top() - list.client_height() / 2);
    }
    // A keyboard on the screen would cover the list.
    let touch = window().match_media("(pointer: coarse)").ok().flatten();
    if !touch.is_some_and(|query| query.matches()) {
        focus(FIELD, 0);
    }
}

/// Closing through the element gives the focus back to where it came from.
fn close() {
    if let Some(dialog) = nth("dialog:has(.gallery)", 0) {
        dialog.unchecked_into::<HtmlDialogElement>().close();
    }
}

/// The arrows walk the list, Enter takes the best match, and typing always goes to the search.
fn steer(event: KeyboardEvent) {
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    if has_modifier || event.is_composing() {
        return;
    }
    let focused = document().active_element();
    let presets = select_all(PRESETS);
    let place = presets.iter().position(|preset| Some(preset) == focused.as_ref());
    let field = focused.and_then(|element| element.dyn_into::<HtmlInputElement>().ok());
    let has_query = field.as_ref().is_some_and(|field| !field.value().trim().is_empty());
    let is_in_empty_field = field.is_some() && !has_query;
    match (event.key().as_str(), place) {
        ("ArrowDown", None) if is_in_empty_field && nth(CURRENT, 0).is_some() => focus(CURRENT, 0),
        ("ArrowDown", None) => focus(PRESETS, 0),
        ("ArrowDown", Some(place)) => focus(PRESETS, place + 1),
        ("ArrowUp", Some(0)) => focus(FIELD, 0),
        ("ArrowUp", Some(place)) => focus(PRESETS, place - 1),
        ("Home", Some(_)) => focus(PRESETS, 0),
        ("End", Some(_)) => focus(PRESETS, presets.len() - 1),
        ("Enter", None) if has_query => {
            if let Some(best) = nth(PRESETS, 0) {
                best.click();
            }
        }
        (key, _) => {
            // A space presses the button that has the focus.
            if key == "Backspace" || (key.chars().count() == 1 && key != " ") {
                focus(FIELD, 0);
            }
            return;
        }
    }
    event.prevent_default();
}
