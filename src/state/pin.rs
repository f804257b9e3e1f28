//! Pinned curves: those that are simulated, and after them those from files.

use std::rc::Rc;

use dirtypaper::experiment::Axis;
use dirtypaper::results::Curve;
use dirtypaper::{Experiment, Refusal, Settings};

use super::{LabState, MAX_PINS, Measure, Readout, at_one_level, curve_of};

const MOST_LABEL_LETTERS: usize = 80;

#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    pub experiment: Rc<Experiment>,
    /// Empty if the page is to name it.
    pub label: String,
}

impl Pin {
    fn read(text: &str) -> Result<Self, Refusal> {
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

impl LabState {
    fn room(&self) -> usize {
        MAX_PINS - self.pins.len() - self.loaded.len()
    }

    /// Takes in the value of a link's key `pin` or `curve`.
    pub(super) fn read_pin(&mut self, key: &str, text: &str) -> Result<(), String> {
        if self.room() == 0 {
            return Err(format!("Allowed: at most {MAX_PINS} pins."));
        }
        if text.is_empty() {
            return Err("The value is missing.".to_owned());
        }
        if key == "pin" {
            self.pins.push(Pin::read(text).map_err(|refusal| refusal.to_string())?);
        } else {
            let curve = Curve::from_settings(&Settings::parse(text))
                .map_err(|cause| format!("It cannot be read: {cause}."))?;
            self.loaded.push(named(curve, "curve"));
        }
        Ok(())
    }

    /// Whether `experiment` differs from the current one only along the horizontal axis.
    pub fn is_current_curve(&self, experiment: &Experiment) -> bool {
        let Some(key) = self.varied_key() else {
            return curve_of(experiment) == curve_of(&self.experiment);
        };
        let others = |experiment: &Experiment| {
            let mut settings = experiment.settings();
            settings.remove(key.name);
            settings.to_string()
        };
        others(experiment) == others(&self.experiment)
    }

    /// Why the current curve cannot be pinned, if it cannot.
    pub fn pin_obstacle(&self) -> Option<&'static str> {
        if self.pins.iter().any(|pin| self.is_current_curve(&pin.experiment)) {
            return Some("This curve is pinned. Change a setting to compare.");
        }
        (self.room() == 0).then_some("Six curves are pinned. Remove one first.")
    }

    /// Pins the current curve, which takes its label with it.
    pub fn pin(&mut self) {
        self.pins.push(Pin {
            experiment: self.experiment.clone(),
            label: std::mem::take(&mut self.view.label),
        });
    }

    /// Pins every curve of a file, or none, and turns the error plot to where the first can be
    /// seen.
    /// They take the place of `replaced`, an earlier reading of the same file.
    pub fn load(&mut self, name: &str, curves: &[Curve], replaced: &[Curve]) -> Result<(), String> {
        let mut kept = self.loaded.clone();
        for old in replaced {
            if let Some(index) = kept.iter().rposition(|curve| curve.points == old.points) {
                kept.remove(index);
            }
        }
        let room = MAX_PINS - self.pins.len() - kept.len();
        if curves.len() > room {
            return Err(format!(
                "{name} was not loaded: its curves number {}, and there is room for {room} of \
                 {MAX_PINS} pins.",
                curves.len()
            ));
        }
        self.loaded = kept;
        let point = curves[0].points[0];
        if self.varied_key().is_some() || point.level_db(self.axis()).is_none() {
            let mut levels = [self.axis(), Axis::Snr, Axis::Ebn0, Axis::Vnr].into_iter();
            let given = levels.find(|&axis| point.level_db(axis).is_some());
            let name = given.map_or("", |axis| axis.key().name);
            self.edit_view("axis", name);
        }
        let chosen = self.view.measure.and_then(Readout::measure);
        let measure = match (point.bit_error_rate(), point.frame_error_rate()) {
            (None, _) => Some(Measure::Word),
            (_, None) => Some(Measure::Bit),
            _ => chosen.filter(|&measure| measure != Measure::PerTwoDimensions),
        };
        self.view.measure = measure.map(Readout::Errors);
        self.loaded.extend(curves.iter().map(|curve| named(curve.clone(), name)));
        Ok(())
    }

    /// The experiment behind a pin, which a curve from another program does not have.
    fn pinned_experiment(&self, index: usize) -> Option<Experiment> {
        match self.pins.get(index) {
            Some(pin) => Some((*pin.experiment).clone()),
            None => self.loaded.get(index - self.pins.len())?.experiment.as_ref()?.parse().ok(),
        }
    }

    /// Makes a pinned curve the current experiment.
    pub fn open_pin(&mut self, index: usize) {
        if let Some(experiment) = self.pinned_experiment(index) {
            self.experiment = Rc::new(at_one_level(experiment));
            self.view.label = self.pins.get(index).map_or(String::new(), |pin| pin.label.clone());
        }
    }

    pub fn label_pin(&mut self, index: usize, label: &str) -> Result<(), Refusal> {
        let label = read_label(label)?;
        let mut labels = self
            .pins
            .iter_mut()
            .map(|pin| &mut pin.label)
            .chain(self.loaded.iter_mut().map(|curve| &mut curve.label));
        if let Some(old) = labels.nth(index) {
            *old = label;
        }
        Ok(())
    }

    pub fn unpin(&mut self, index: usize) {
        if index < self.pins.len() {
            self.pins.remove(index);
        } else if index - self.pins.len() < self.loaded.len() {
            self.loaded.remove(index - self.pins.len());
        }
    }
}

fn named(mut curve: Curve, fallback: &str) -> Curve {
    let label: String = if curve.label.is_empty() { fallback } else { &curve.label }
        .chars()
        .take(MOST_LABEL_LETTERS)
        .collect();
    curve.label = read_label(&label).unwrap_or_default();
    curve
}
