//! The address bar and the history behind it.

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_utils::{history, window};
use wasm_bindgen::JsValue;

/// Browsers refuse a page that rewrites its address too often.
const REWRITE_DELAY_MS: u32 = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Lab,
    Lattices,
    Decoders,
    Limits,
}

impl Page {
    pub const ALL: [Self; 4] = [Self::Lab, Self::Lattices, Self::Decoders, Self::Limits];

    /// The page that the part of an address from `#` on names.
    pub fn of(hash: &str) -> Option<Self> {
        let route = hash.split('?').next().unwrap_or(hash).trim_matches(['#', '/']);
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
        }
    }

    pub fn link(self, query: &str) -> String {
        format!("#/{}?{query}", self.title().to_lowercase())
    }
}

/// The part of the address from `#` on.
pub fn current() -> String {
    window().location().hash().unwrap_or_default()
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
        Self::default()
    }
}

fn replace(hash: &str) {
    let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(hash));
}
