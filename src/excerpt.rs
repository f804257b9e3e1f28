//! Part of a page, alone: the plots, controls and readouts that a link names. Lessons and iframes show these.

use std::rc::Rc;

use dirtypaper::Settings;
use yew::prelude::*;

/// The keys `plots`, `controls` and `readouts` of a link.
#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt(Rc<[Vec<String>; 3]>);

#[derive(Clone, Copy)]
pub enum Part {
    Plot,
    Control,
    Readout,
}

impl Excerpt {
    /// `None` if the link names no plots, and so shows a whole page.
    pub fn of(link: &str) -> Option<Self> {
        let settings = Settings::parse(link);
        let names = |key| {
            settings
                .get(key)
                .unwrap_or("")
                .split(',')
                .map(|name| name.trim().to_lowercase())
                .collect()
        };
        settings.get("plots").map(|_| Self(Rc::new(["plots", "controls", "readouts"].map(names))))
    }

    /// Where the link lists a part, if it does.
    pub fn place(&self, part: Part, name: &str) -> Option<usize> {
        self.0[part as usize].iter().position(|listed| listed == name)
    }
}

/// The value of `data-chosen`, by which the style sheet keeps a part of an excerpt and hides the rest.
#[hook]
pub fn use_chosen(part: Part, name: &'static str) -> Option<&'static str> {
    use_context::<Excerpt>()?.place(part, name).map(|_| "")
}
