//! What every page has: the header, the share button, readouts and the place for refusals.

use gloo_timers::callback::Timeout;
use gloo_utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::address::Page;

const CONFIRMATION_MS: u32 = 1800;

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub page: Page,
    /// The state that the other pages open with.
    pub query: AttrValue,
    /// The page's own buttons.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let link = |page: Page| {
        html! {
            <a href={page.link(&props.query)} aria-current={(page == props.page).then_some("page")}>{ page.title() }</a>
        }
    };
    html! {
        <header class="masthead">
            <h1>{ "Dirty Paper" }</h1>
            <nav>{ for Page::ALL.map(link) }</nav>
            <div class="actions">{ props.children.clone() }<Share /></div>
        </header>
    }
}

#[derive(Clone, PartialEq)]
enum Sharing {
    Idle,
    Copied,
    /// The browser would not copy, so the link is shown to copy by hand.
    Shown(String),
}

#[component]
fn Share() -> Html {
    let sharing = use_state(|| Sharing::Idle);
    let share = {
        let sharing = sharing.setter();
        move |_| {
            let (sharing, link) = (sharing.clone(), window().location().href().unwrap_or_default());
            spawn_local(async move {
                // A page served over plain HTTP has no clipboard.
                let clipboard = window().navigator().clipboard();
                if clipboard.is_undefined()
                    || JsFuture::from(clipboard.write_text(&link)).await.is_err()
                {
                    return sharing.set(Sharing::Shown(link));
                }
                sharing.set(Sharing::Copied);
                Timeout::new(CONFIRMATION_MS, move || sharing.set(Sharing::Idle)).forget();
            });
        }
    };
    let close = {
        let sharing = sharing.setter();
        move |_| sharing.set(Sharing::Idle)
    };
    html! {
        <div class="share">
            <button class="primary" onclick={share}>{ "Share" }</button>
            <div role="status">
                if *sharing == Sharing::Copied {
                    <p class="popover">{ "Link copied" }</p>
                } else if let Sharing::Shown(link) = &*sharing {
                    <p class="popover">
                        <label>{ "Copy this link" }<input readonly=true value={link.clone()} /></label>
                        <button onclick={close}>{ "Close" }</button>
                    </p>
                }
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct AlertProps {
    pub messages: Vec<String>,
    pub on_dismiss: Callback<()>,
}

/// Messages are only ever text nodes, whatever a link put in them.
#[component]
pub fn Alert(props: &AlertProps) -> Html {
    const MOST_SHOWN: usize = 4;
    let hidden = props.messages.len().saturating_sub(MOST_SHOWN);
    html! {
        if !props.messages.is_empty() {
            <div class="alert" role="alert">
                <div>
                    { for props.messages.iter().take(MOST_SHOWN).map(|message| html! { <p>{ message }</p> }) }
                    if hidden > 0 { <p>{ format!("And {hidden} more.") }</p> }
                </div>
                <button class="quiet" aria-label="Dismiss" onclick={props.on_dismiss.reform(|_| ())}>{ "×" }</button>
            </div>
        }
    }
}

/// A number for people, with its unrounded value for programs. A `stale` one is shown, but has no value.
pub fn readout(
    name: &'static str,
    value: Option<f64>,
    stale: bool,
    text: &dyn Fn(f64) -> String,
) -> Html {
    let exact = value.filter(|_| !stale).map(|value| value.to_string());
    html! { <span data-readout={name} data-value={exact}>{ value.map_or("–".to_owned(), text) }</span> }
}

/// A readout in its card, for a `<dl class="readouts">`.
pub fn card(label: &str, value: Html, unit: &str, detail: Html) -> Html {
    html! {
        <div class="readout card">
            <dt>{ label }</dt>
            <dd><strong>{ value }</strong>{ " " }<span class="unit">{ unit }</span></dd>
            <dd class="detail">{ detail }</dd>
        </div>
    }
}
