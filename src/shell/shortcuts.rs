//! Presenting, and the keys that work on every page.

use gloo_events::EventListener;
use gloo_utils::{document, document_element};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::select_all;
use crate::controls::Dialog;

const PRESENTING: &str = "data-presenting";
const FILLED: &str = ".fill[aria-pressed=true]";
const KEYS: [(&str, &str); 9] = [
    ("F", "Present: full screen, with a few large plots"),
    ("C", "Hide or show the controls"),
    ("1 to 9", "Fill the screen with that plot"),
    ("Esc", "Back from a filled plot, or from presenting"),
    ("P", "Pause or resume"),
    ("S", "Sweep the slider that has the focus, or else the first"),
    ("→  Page Down  Space", "In a lesson: show the answer, then the next step"),
    ("←  Page Up", "In a lesson: the step before"),
    ("?", "This list"),
];

pub(super) fn toggle_presenting() {
    let root = document_element();
    // A browser that refuses the full screen still gets the large type.
    if root.toggle_attribute(PRESENTING) == Ok(true) {
        let _ = root.request_fullscreen();
    } else if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
}

/// Whether a key is meant for the page, and not for the browser, a dialog or a text that is being
/// typed.
pub fn is_for_the_page(event: &KeyboardEvent) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is_typing = target
        .is_some_and(|target| target.matches("input[type=text], textarea, select") == Ok(true));
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    let is_for_the_field = is_typing && !event.key().starts_with("Page");
    !has_modifier && !is_for_the_field && select_all("dialog[open]").is_empty()
}

/// Clicks the first visible match of `selector`, and says whether there was one.
fn click(selector: &str) -> bool {
    let mut visible = select_all(selector).into_iter().filter(|element| element.client_width() > 0);
    let Some(element) = visible.next() else { return false };
    element.unchecked_into::<HtmlElement>().click();
    true
}

fn press(key: &str, listing: &UseStateSetter<bool>) {
    match key {
        "?" => listing.set(true),
        "f" => toggle_presenting(),
        "c" => {
            let _ = document_element().toggle_attribute("data-without-controls");
        }
        "p" => {
            click("button.pause");
        }
        "s" => toggle_sweep(),
        "escape" => {
            let was_filled = click(FILLED);
            if !was_filled && document_element().has_attribute(PRESENTING) {
                toggle_presenting();
            }
        }
        _ => {
            if let Ok(number @ 1..=9) = key.parse::<usize>() {
                toggle_filled(number - 1);
            }
        }
    }
}

/// Stops the sweep that is running, or starts that of the slider in focus, or else the first.
fn toggle_sweep() {
    for button in [".sweep[aria-pressed=true]", ".control:focus-within .sweep", ".sweep"] {
        if click(button) {
            return;
        }
    }
}

fn toggle_filled(place: usize) {
    let buttons = select_all(".fill");
    let was_filled = buttons.get(place).is_some_and(|button| button.matches(FILLED) == Ok(true));
    click(FILLED);
    // While presenting, this also reaches the plots that are not on show.
    if let Some(button) = buttons.get(place).filter(|_| !was_filled) {
        button.unchecked_ref::<HtmlElement>().click();
    }
}

#[component]
pub fn Shortcuts() -> Html {
    let listing = use_state(|| false);
    use_effect_with(listing.setter(), |listing| {
        let listing = listing.clone();
        let keys = EventListener::new(&document(), "keydown", move |event| {
            if let Some(event) =
                event.dyn_ref::<KeyboardEvent>().filter(|event| is_for_the_page(event))
            {
                press(&event.key().to_lowercase(), &listing);
            }
        });
        let leaving = EventListener::new(&document(), "fullscreenchange", |_| {
            if document().fullscreen_element().is_none() {
                let _ = document_element().remove_attribute(PRESENTING);
            }
        });
        || drop((keys, leaving))
    });
    let entry = |(keys, meaning): (&str, &str)| {
        html! {
            <div>
                <dt>{ for keys.split("  ").map(|key| html! { <kbd>{ key }</kbd> }) }</dt>
                <dd>{ meaning }</dd>
            </div>
        }
    };
    let setter = listing.setter();
    html! {
        if *listing {
            <Dialog title="Keys" on_close={move |()| setter.set(false)}>
                <dl class="keys">{ for KEYS.map(entry) }</dl>
            </Dialog>
        }
    }
}
