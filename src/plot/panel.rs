//! A plot with its caption.

use std::rc::Rc;

use yew::AttrValue;

use super::{Ink, Plot};

#[derive(Clone)]
pub struct Panel {
    /// The value of `data-plot`.
    pub name: &'static str,
    pub title: AttrValue,
    /// One line on what to notice.
    pub note: AttrValue,
    /// How the work stands, or what to do here. It follows the note, and is never exported.
    pub status: String,
    /// The parameters, for an export. If empty, they are taken from the page's link.
    pub caption: String,
    /// `None` until there is something to show.
    pub plot: Option<Rc<Plot>>,
    /// The colour of the signal that it shows, if it shows one.
    pub signal: Option<Ink>,
    /// The raw counts of the run that it shows, for its export.
    pub counts: Vec<(&'static str, u64)>,
}

impl Panel {
    pub fn new(
        name: &'static str,
        title: impl Into<AttrValue>,
        note: impl Into<AttrValue>,
        plot: impl Into<Option<Plot>>,
    ) -> Self {
        Self {
            name,
            title: title.into(),
            note: note.into(),
            status: String::new(),
            caption: String::new(),
            plot: plot.into().map(Rc::new),
            signal: None,
            counts: Vec::new(),
        }
    }

    pub fn with_status(self, status: &str) -> Self {
        Self { status: status.to_owned(), ..self }
    }

    pub fn captioned(self, caption: String) -> Self {
        Self { caption, ..self }
    }

    pub fn showing(self, signal: Ink) -> Self {
        Self { signal: Some(signal), ..self }
    }
}
