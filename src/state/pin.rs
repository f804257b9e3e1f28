//! A pinned curve.

use std::rc::Rc;

use dirtypaper::{Experiment, Refusal, Settings};

const MOST_LABEL_LETTERS: usize = 80;

#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    pub experiment: Rc<Experiment>,
    /// Empty if the page is to name it.
    pub label: String,
}

impl Pin {
    pub fn read(text: &str) -> Result<Self, Refusal> {
        let settings = Settings::parse(text);
        Ok(Self {
            experiment: Rc::new(Experiment::from_settings(&settings)?),
            label: read_label(settings.get("label").unwrap_or(""))?,
        })
    }

    pub fn text(&self) -> String {
        let mut settings = self.experiment.settings();
        if !self.label.is_empty() {
            settings.push("label", &self.label);
        }
        settings.to_string()
    }
}

/// Control characters become spaces, since a label is one line and SVG cannot hold them.
pub fn read_label(text: &str) -> Result<String, Refusal> {
    if text.chars().count() > MOST_LABEL_LETTERS {
        return Err(Refusal::new(
            "label",
            text,
            "it is too long",
            &format!("at most {MOST_LABEL_LETTERS} characters"),
        ));
    }
    Ok(text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    ))
}
