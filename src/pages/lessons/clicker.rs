//! The keys that turn a lesson's pages.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::document;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::shell::is_for_the_page;

/// Tells `on_turn` whether a key leads forwards.
#[hook]
pub fn use_clicker(on_turn: Callback<bool>) {
    let latest = use_mut_ref(Callback::noop);
    latest.replace(on_turn);
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let keys = EventListener::new_with_options(&document(), "keydown", options, move |event| {
            let key = event.dyn_ref::<KeyboardEvent>().filter(|key| is_for_the_page(key));
            if let Some(forwards) = key.and_then(turn) {
                event.prevent_default();
                let on_turn = latest.borrow().clone();
                on_turn.emit(forwards);
            }
        });
        || drop(keys)
    });
}

/// Forwards or back, if the key turns the page. A clicker sends Page Down and Page Up.
fn turn(event: &KeyboardEvent) -> Option<bool> {
    let focus_is = |selector| {
        event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok())
            .is_some_and(|target| target.matches(selector) == Ok(true))
    };
    match event.key().as_str() {
        "PageDown" => Some(true),
        "PageUp" => Some(false),
        " " if !focus_is("button, input, summary") => Some(true),
        key @ ("ArrowRight" | "ArrowLeft") if !focus_is("input, .handle") => {
            Some(key == "ArrowRight")
        }
        _ => None,
    }
}
