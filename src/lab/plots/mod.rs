//! The lab's plots, as data.

mod errors;
mod noise;
mod scatter;

use std::rc::Rc;

use yew::AttrValue;

pub use errors::{errors, pin_name};

use super::session::Picture;
use super::view::{Tap, View};
use crate::plot::Plot;

/// [`of_picture`] starts with this many scatter plots.
pub const SCATTER_PANELS: usize = 3;

/// A plot with its caption.
pub struct Panel {
    pub name: &'static str,
    pub title: AttrValue,
    pub note: AttrValue,
    pub plot: Option<Rc<Plot>>,
    /// The signal of the block diagram that it shows.
    pub tap: Option<Tap>,
}

impl Panel {
    fn new(
        name: &'static str,
        title: impl Into<AttrValue>,
        note: impl Into<AttrValue>,
        plot: Plot,
    ) -> Self {
        Self { name, title: title.into(), note: note.into(), plot: Some(Rc::new(plot)), tap: None }
    }

    fn showing(self, tap: Tap) -> Self {
        Self { tap: Some(tap), ..self }
    }
}

/// The plots of the operating point. The taps v and s have none of their own, and borrow one.
pub fn of_picture(picture: Option<&Picture>, view: &View) -> Vec<Panel> {
    let Some(picture) = picture else {
        let empty = |(name, title): (_, &'static str)| Panel {
            name,
            title: title.into(),
            note: "Starting…".into(),
            plot: None,
            tap: None,
        };
        return [
            ("transmitted", "Transmitted x"),
            ("received", "Received y"),
            ("folded", "After modulo y′"),
            ("noise", "Modulo-noise density"),
        ]
        .map(empty)
        .into();
    };
    vec![
        if view.tap == Some(Tap::Codeword) {
            scatter::codeword(picture)
        } else {
            scatter::transmitted(picture)
        },
        if view.tap == Some(Tap::Interference) {
            scatter::interference(picture)
        } else {
            scatter::received(picture)
        },
        scatter::folded(picture, view.projection),
        noise::density(picture),
    ]
}

/// The least value of a fixed ladder that is at least `value`, so that axes move seldom.
fn rung_above(value: f64) -> f64 {
    let power = 10f64.powf(value.log10().floor());
    [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0]
        .into_iter()
        .map(|rung| rung * power)
        .find(|&rung| rung >= value)
        .unwrap_or(10.0 * power)
}

/// Whether the picture's experiment has `value` for `key`, in effect.
fn has(picture: &Picture, key: &str, value: &str) -> bool {
    picture.experiment.field(key).is_some_and(|field| field.idle.is_none() && field.value == value)
}
