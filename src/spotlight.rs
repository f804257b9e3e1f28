//! Which parts of a page are shown where there is no room for all: in a hall, on a phone, and
//! beside a plot that fills the screen.
//!
//! The parts mark themselves, as `data-chosen` or `data-tab`. The style sheets hide the rest.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::browser::select_all;
use crate::excerpt::{Excerpt, Lineup, Part};

/// The tab that holds the block diagram and all readouts. No plot has this name.
pub const OVERVIEW: &str = "…";
/// Selects the plots of a page.
pub const FIGURES: &str = "figure[data-plot]";

#[derive(Clone, Default, PartialEq)]
pub struct Spotlight {
    /// What the page holds to matter most, the most important first.
    lead: Lineup,
    /// What the lecturer has put in its place, for each kind of part.
    picks: [Option<Vec<String>>; 3],
    /// The name and the title of each plot on the page.
    pub plots: Vec<(String, String)>,
    tab: Option<String>,
}

pub type SpotlightHandle = UseReducerHandle<Spotlight>;

pub enum Change {
    Lead(Lineup),
    Pick(Part, Vec<String>),
    Tab(String),
    Plots(Vec<(String, String)>),
}

impl Reducible for Spotlight {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut next = (*self).clone();
        match change {
            Change::Lead(lead) => next.follow(lead),
            Change::Pick(part, names) => next.picks[part as usize] = Some(names),
            Change::Tab(name) => next.tab = Some(name),
            Change::Plots(plots) => next.plots = plots,
        }
        next.into()
    }
}

impl Spotlight {
    /// A pick lasts until the page has something new to put forward in its place.
    fn follow(&mut self, lead: Lineup) {
        for part in Part::ALL {
            if lead.names(part).iter().any(|name| !self.lead.names(part).contains(name)) {
                self.picks[part as usize] = None;
            }
        }
        if lead.names(Part::Plot).first() != self.lead.names(Part::Plot).first() {
            self.tab = None;
        }
        self.lead = lead;
    }

    fn has_plot(&self, name: &str) -> bool {
        self.plots.iter().any(|(known, _)| known == name)
    }

    /// The parts of one kind that are in the spotlight. Of the plots there is always one.
    pub fn chosen(&self, part: Part) -> Vec<&str> {
        let choices = [self.picks[part as usize].as_deref(), Some(self.lead.names(part))];
        for names in choices.into_iter().flatten() {
            let mut names: Vec<&str> = names.iter().map(String::as_str).collect();
            names.retain(|name| part != Part::Plot || self.has_plot(name));
            if part != Part::Plot || !names.is_empty() {
                return names;
            }
        }
        self.plots.iter().take(1).map(|(name, _)| name.as_str()).collect()
    }

    /// The one plot that a phone shows, or [`OVERVIEW`].
    pub fn tab(&self) -> Option<&str> {
        let own = self.tab.as_deref().filter(|&name| name == OVERVIEW || self.has_plot(name));
        own.or_else(|| self.chosen(Part::Plot).first().copied())
    }
}

/// The value of `data-chosen`: whether an excerpt names the part, or else whether it is in the
/// spotlight.
#[hook]
pub fn use_chosen(part: Part, name: &'static str) -> Option<&'static str> {
    let excerpt = use_context::<Excerpt>();
    let spotlight = use_context::<SpotlightHandle>();
    let is_chosen = match excerpt {
        Some(excerpt) => excerpt.place(part, name).is_some(),
        None => spotlight?.chosen(part).contains(&name),
    };
    is_chosen.then_some("")
}

/// Makes a plot known for as long as it is on the page, and gives the value of its `data-tab`.
#[hook]
pub fn use_tab(name: &'static str, title: &AttrValue) -> Option<&'static str> {
    let spotlight = use_context::<SpotlightHandle>();
    let excerpt = use_context::<Excerpt>().map(|excerpt| excerpt.lineup);
    let dispatcher = spotlight.as_ref().map(UseReducerHandle::dispatcher);
    use_effect_with((name, title.clone(), excerpt), move |_| {
        // The page is read when its rendering is over, since only it has the plots' order.
        let recount = move || {
            if let Some(dispatcher) = dispatcher.clone() {
                spawn_local(async move { dispatcher.dispatch(Change::Plots(plots_on_page())) });
            }
        };
        recount();
        recount
    });
    (spotlight?.tab() == Some(name)).then_some("")
}

fn plots_on_page() -> Vec<(String, String)> {
    select_all(FIGURES).iter().filter_map(name_and_title).collect()
}

/// Of one of the [`FIGURES`].
pub fn name_and_title(figure: &web_sys::Element) -> Option<(String, String)> {
    let title = figure.query_selector("h2").ok()??.text_content()?;
    Some((figure.get_attribute("data-plot")?, title))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn leading(plots: &[&str]) -> Change {
        Change::Lead(Lineup::new(plots, &["snr"], &[]))
    }

    #[test]
    fn picks_outlast_a_new_order_but_not_a_new_plot() {
        let plots = ["a", "b", "c"].map(|name| (name.to_owned(), String::new()));
        let start = Rc::new(Spotlight::default()).reduce(Change::Plots(plots.into()));
        let led = start.reduce(leading(&["absent", "c", "a"]));
        assert_eq!((led.chosen(Part::Plot), led.tab()), (vec!["c", "a"], Some("c")));

        let picked = led.reduce(Change::Pick(Part::Plot, vec!["b".to_owned()]));
        let reordered = picked.reduce(leading(&["a", "c"]));
        assert_eq!(reordered.chosen(Part::Plot), ["b"]);
        assert_eq!(reordered.reduce(leading(&["new"])).chosen(Part::Plot), ["a"]);
    }
}
