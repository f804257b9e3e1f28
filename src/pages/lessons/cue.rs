//! Where a number in a lesson takes the experiment, and the way there.

use dirtypaper::Settings;
use dirtypaper::experiment::PAGE_KEYS;
use serde::Deserialize;

use crate::state::LabState;

/// A share of the way at which no value is likely to be whole.
const ODD_SHARE: f64 = 0.371_937;

/// The settings under which the screen shows a stated number.
#[derive(Deserialize, PartialEq)]
pub struct Setting {
    keys: String,
    /// Whether they are a whole experiment, or only changes to that of the step.
    is_whole: bool,
    pub in_answer: bool,
}

impl Setting {
    /// The link that it makes of the step's.
    pub fn link(&self, of_step: &str) -> String {
        let mut settings = Settings::default();
        for (key, value) in Settings::parse(of_step).iter() {
            if !self.is_whole || PAGE_KEYS.contains(&key) || key == "sweep" {
                settings.push(key, value);
            }
        }
        settings.overlay(&Settings::parse(&self.keys));
        with_settings(of_step, &settings)
    }
}

fn with_settings(link: &str, settings: &Settings) -> String {
    format!("{}?{settings}", link.split('?').next().unwrap_or(link))
}

/// The way from one link to another. Keys that can take any value in between glide, and the others
/// change at once.
pub struct Glide {
    to: String,
    /// Each key that glides, with its numbers at the start and at the end.
    keys: Vec<(String, Vec<[f64; 2]>)>,
}

impl Glide {
    pub fn new(from: &str, to: &str) -> Self {
        // In full, a link also has the keys that are at their defaults.
        let [start, end] =
            [from, to].map(|link| Settings::parse(&LabState::from_link(link).0.query()));
        let mut glide = Self { to: to.to_owned(), keys: Vec::new() };
        for (key, value) in end.iter() {
            let Some(ends) = start.get(key).and_then(|first| paired(first, value)) else {
                continue;
            };
            glide.keys.push((key.to_owned(), ends));
            let is_refused = !LabState::from_link(&glide.at(ODD_SHARE)).1.messages.is_empty();
            if is_refused || key == "frames" {
                glide.keys.pop();
            }
        }
        glide
    }

    pub fn moves(&self) -> bool {
        !self.keys.is_empty()
    }

    /// The link at a `share` of the way.
    pub fn at(&self, share: f64) -> String {
        let mut settings = Settings::parse(&self.to);
        for (key, ends) in &self.keys {
            let between = |[first, last]: &[f64; 2]| {
                // Fine enough to look smooth, and short enough for the control's field.
                let steps = if (last - first).abs() < 2.0 { 1000.0 } else { 10.0 };
                ((steps * (first + share * (last - first))).round() / steps).to_string()
            };
            settings.set(key, &ends.iter().map(between).collect::<Vec<_>>().join(","));
        }
        with_settings(&self.to, &settings)
    }
}

/// The numbers of two different values side by side, if they are lists of the same length.
fn paired(first: &str, last: &str) -> Option<Vec<[f64; 2]>> {
    let numbers = |list: &str| list.split(',').map(|part| part.parse().ok()).collect();
    let [firsts, lasts]: [Option<Vec<f64>>; 2] = [first, last].map(numbers);
    let (firsts, lasts) = firsts.zip(lasts).filter(|(a, b)| a.len() == b.len() && a != b)?;
    Some(firsts.into_iter().zip(lasts).map(Into::into).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_experiment_replaces_the_steps_and_keeps_its_view() {
        let step = "#/lab?alpha=1&snr=3&axis=alpha&plots=errors";
        let link =
            |is_whole| Setting { keys: "snr=9".to_owned(), is_whole, in_answer: true }.link(step);
        assert_eq!(link(true), "#/lab?axis=alpha&plots=errors&snr=9");
        assert!(link(false).contains("alpha=1") && link(false).contains("snr=9"));
    }

    #[test]
    fn sliders_glide_and_whole_numbers_jump() {
        let from = "#/lab?snr=10&ratio=2&symbol_s=0,4&frames=1000&plots=symbol";
        let to = "#/lab?ratio=8&symbol_s=10,4&frames=1000000&plots=symbol";
        let halfway = Settings::parse(&Glide::new(from, to).at(0.5));
        let values = ["snr", "ratio", "symbol_s", "frames"].map(|key| halfway.get(key).unwrap());
        assert_eq!(values, ["13", "8", "5,4", "1000000"]);
        assert!(!Glide::new(to, to).moves());
    }
}
