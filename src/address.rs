//! The address bar and the history behind it.

use std::cell::RefCell;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_utils::{history, window};
use wasm_bindgen::JsValue;
use web_sys::Element;

/// Browsers refuse a page that rewrites its address too often.
const REWRITE_DELAY_MS: u32 = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Lab,
    Lattices,
    Decoders,
    Limits,
    Picture,
    Lessons,
    Papers,
}

impl Page {
    pub const ALL: [Self; 7] = [
        Self::Lab,
        Self::Lattices,
        Self::Decoders,
        Self::Limits,
        Self::Picture,
        Self::Lessons,
        Self::Papers,
    ];

    /// The page that the part of an address from `#` on names.
    pub fn of(hash: &str) -> Option<Self> {
        let route = hash.trim_start_matches(['#', '/']).split(['?', '/']).next().unwrap_or("");
        Self::ALL
            .into_iter()
            .find(|page| route.is_empty() || page.title().eq_ignore_ascii_case(route))
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Lab => "Lab",
            Self::Lattices => "Lattices",
            Self::Decoders => "Decoders",
            Self::Limits => "Limits",
            Self::Picture => "Picture",
            Self::Lessons => "Lessons",
            Self::Papers => "Papers",
        }
    }

    pub fn link(self, query: &str) -> String {
        let route = self.title().to_lowercase();
        if query.is_empty() || matches!(self, Self::Lessons | Self::Papers) {
            format!("#/{route}")
        } else {
            format!("#/{route}?{query}")
        }
    }
}

/// The part of the address from `#` on.
pub fn current() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn go_to(hash: &str) {
    let _ = window().location().set_hash(hash);
}

/// Whether the site is in another page's iframe.
pub fn is_framed() -> bool {
    window().top().ok().flatten().is_none_or(|top| top != window())
}

/// The whole link of the page, or of the excerpt, that `element` is in.
pub fn link_at(element: &Element) -> String {
    let of_excerpt = || {
        element
            .closest(".excerpt")
            .ok()??
            .query_selector(".excerpt-actions a")
            .ok()??
            .get_attribute("href")
    };
    let address = window().location().href().unwrap_or_default();
    of_excerpt()
        .map_or(address.clone(), |hash| address.split('#').next().unwrap_or("").to_owned() + &hash)
}

thread_local! { static LAST_QUERY: RefCell<String> = const { RefCell::new(String::new()) }; }

/// The state of the last page that had one.
pub fn last_query() -> String {
    LAST_QUERY.with_borrow(String::clone)
}

fn remember(hash: &str) {
    LAST_QUERY.set(hash.split_once('?').map_or("", |(_, query)| query).to_owned());
}

/// Calls `on_change` when the user goes back or forward, follows a link or types an address.
pub fn listen(on_change: impl Fn() + 'static) -> EventListener {
    EventListener::new(&window(), "hashchange", move |_| on_change())
}

/// Writes a page's state to the address, so that one gesture makes one step of history.
#[derive(Default)]
pub struct Address {
    in_gesture: bool,
    rewrite: Option<Timeout>,
}

impl Address {
    /// Records a change. While `unfinished`, later changes take its place.
    pub fn record(&mut self, hash: String, unfinished: bool) {
        self.rewrite = None;
        remember(&hash);
        match (self.in_gesture, unfinished) {
            (true, true) => {
                self.rewrite = Some(Timeout::new(REWRITE_DELAY_MS, move || replace(&hash)))
            }
            (true, false) => replace(&hash),
            (false, _) if hash == current() => return,
            // A refused write leaves an older address, which the next change mends.
            (false, _) => drop(history().push_state_with_url(&JsValue::NULL, "", Some(&hash))),
        }
        self.in_gesture = unfinished;
    }

    /// Tidies the address that the user arrived with, without adding to the history.
    pub fn arrive(hash: &str) -> Self {
        replace(hash);
        remember(hash);
        Self::default()
    }
}

fn replace(hash: &str) {
    let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(hash));
}
