//! Controls. Each is named after its key, and follows from the key's declaration.

mod choices;
mod field;
mod level;
mod slider;
mod typed;

pub use choices::{Offer, Segmented, Select};
pub use field::{Form, field_controls};
pub use level::level_controls;
pub use slider::SliderField;
pub use typed::TypedField;

/// A new value for a key.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub key: &'static str,
    pub value: String,
    /// Whether a slider is still being moved.
    pub unfinished: bool,
}

impl Edit {
    pub fn new(key: &'static str, value: impl Into<String>) -> Self {
        Self { key, value: value.into(), unfinished: false }
    }
}
