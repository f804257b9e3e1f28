//! The link of what is on the screen, and the address bar that follows it.
//!
//! The address may lag, because browsers ration writes to the history. So whatever is shared, saved
//! or exported takes its link from here, and never from the address.

mod allowance;
mod bar;
mod held_key;
mod page;

use std::cell::RefCell;

use gloo_events::EventListener;
use gloo_utils::window;

pub use page::{Cue, Page, PageProps};

use bar::Entry;

/// All links here are the part from `#` on.
#[derive(Default)]
struct Screen {
    /// Opens what is on the screen: a page, or a lesson's step, with its state.
    link: String,
    /// Opens the experiment on the screen with all its controls, if there is one.
    experiment: Option<String>,
    /// The state of the last whole page that had one.
    last_query: String,
}

thread_local! {
    static SCREEN: RefCell<Screen> = RefCell::default();
}

/// The link of what is on the screen, from `#` on.
pub fn on_screen() -> String {
    SCREEN.with_borrow(|screen| screen.link.clone())
}

/// The link of the experiment on the screen, from `#` on. In a lesson it names the step's page.
pub fn experiment_on_screen() -> Option<String> {
    SCREEN.with_borrow(|screen| screen.experiment.clone())
}

/// The state of the last page that had one.
pub fn last_query() -> String {
    SCREEN.with_borrow(|screen| screen.last_query.clone())
}

/// Puts the site's own address in front of `hash`.
pub fn in_full(hash: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    let site = address.split('#').next().unwrap_or("");
    format!("{site}{hash}")
}

/// Starts a visit to the address that the user has arrived at, and returns it from `#` on.
pub fn begin_visit() -> String {
    let link = bar::begin_visit();
    SCREEN.with_borrow_mut(|screen| {
        screen.link.clone_from(&link);
        screen.experiment = None;
    });
    link
}

pub fn go_to(hash: &str) {
    bar::catch_up();
    let _ = window().location().set_hash(hash);
}

/// Whether the site is in another page's iframe.
pub fn is_framed() -> bool {
    window().top().ok().flatten().is_none_or(|top| top != window())
}

/// Calls `on_change` when the user goes back or forward, follows a link or types an address.
pub fn listen(on_change: impl Fn() + 'static) -> EventListener {
    EventListener::new(&window(), "hashchange", move |_| on_change())
}

/// Where a page is shown, which decides what its changes do to the address.
enum Setting {
    /// Each gesture is a step of history.
    Whole,
    /// The state follows the step's route. It adds no history, so that Back still turns the page.
    Lesson { route: String },
    /// The address is left alone.
    Embedded,
}

/// Keeps the link of one page's state, for one visit.
pub struct Address {
    page: Page,
    setting: Setting,
    visit: u32,
    in_gesture: bool,
}

impl Address {
    /// Tidies the address that the user arrived with, without adding to the history.
    pub fn of_page(page: Page, query: &str) -> Self {
        let address = Self::new(page, Setting::Whole, query);
        address.show(query, Entry::Same, false);
        address
    }

    /// For the part of a page that a lesson or an iframe shows.
    pub fn of_excerpt(page: Page, query: &str) -> Self {
        let link = on_screen();
        let setting = if Page::of(&link) == Some(Page::Lessons) {
            Setting::Lesson { route: link.split('?').next().unwrap_or("").to_owned() }
        } else {
            Setting::Embedded
        };
        Self::new(page, setting, query)
    }

    fn new(page: Page, setting: Setting, query: &str) -> Self {
        SCREEN.with_borrow_mut(|screen| screen.experiment = Some(page.link(query)));
        Self { page, setting, visit: bar::visit(), in_gesture: false }
    }

    /// Records a change. While `unfinished`, later changes take its place in the history.
    pub fn record(&mut self, query: &str, unfinished: bool) {
        // A sweep may tick once more between the user's leaving and the next page's arrival.
        if self.visit != bar::visit() {
            return;
        }
        let is_held = bar::note_change_by_key();
        let goes_on = self.in_gesture || is_held;
        let entry = if goes_on { Entry::Same } else { Entry::New };
        let more_to_come = is_held || (self.in_gesture && unfinished);
        self.show(query, entry, more_to_come);
        self.in_gesture = unfinished;
    }

    fn show(&self, query: &str, entry: Entry, more_to_come: bool) {
        let experiment = self.page.link(query);
        SCREEN.with_borrow_mut(|screen| screen.experiment = Some(experiment.clone()));
        let (link, entry) = match &self.setting {
            Setting::Whole => {
                SCREEN.with_borrow_mut(|screen| query.clone_into(&mut screen.last_query));
                (experiment, entry)
            }
            Setting::Lesson { route } => (format!("{route}?{query}"), Entry::Same),
            Setting::Embedded => return,
        };
        SCREEN.with_borrow_mut(|screen| screen.link.clone_from(&link));
        bar::write(link, entry, more_to_come);
    }
}
