//! The keys of a link that change what is shown, and never a count.

use std::collections::BTreeMap;

use dirtypaper::analysis::DesignGoal;
use dirtypaper::experiment::PAGE_KEYS;
use dirtypaper::lattice::Lattice;
use dirtypaper::limits::IsiChannel;
use dirtypaper::{Refusal, Settings};

use super::Readout;
use super::keys::{self, Numbers, Options, spell};

pub(super) const DEFAULT_TARGET: i32 = -3;
pub(super) const DEFAULT_PAIR: [usize; 2] = [0, 1];

/// A signal of the block diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tap {
    Codeword,
    Transmitted,
    Interference,
    Noise,
    Received,
    Folded,
}

impl Tap {
    const ALL: [Self; 6] = [
        Self::Codeword,
        Self::Transmitted,
        Self::Interference,
        Self::Noise,
        Self::Received,
        Self::Folded,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Codeword => "v",
            Self::Transmitted => "x",
            Self::Interference => "s",
            Self::Noise => "z",
            Self::Received => "y",
            Self::Folded => "folded",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tap| tap.name() == name)
    }
}

/// A `None` leaves the choice to the page.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    /// The key on the horizontal axis of the error plot, and that on the vertical one of the map.
    pub axis: Option<&'static str>,
    pub axis2: Option<&'static str>,
    /// The values of those two keys, as typed. Empty leaves them to the page.
    pub values: String,
    pub values2: String,
    pub measure: Option<Readout>,
    /// The coordinates shown above two dimensions, counted from 0.
    pub pair: [usize; 2],
    /// Whether the folded plot projects every word, and does not slice.
    pub projection: bool,
    pub tap: Option<Tap>,
    pub workers: Option<usize>,
    /// One of [`keys::lab::TARGETS`].
    pub target: i32,
    pub pam: Option<u16>,
    pub gain_db: Option<f64>,
    pub isi: Option<IsiChannel>,
    /// The user's name for the current curve, and the text of the Picture page. Empty leaves them
    /// to the page.
    pub label: String,
    pub message: String,
    pub design: Option<DesignGoal>,
    /// The lattice of the Lattices page.
    pub explore: Option<Lattice>,
    /// The values of those of [`keys::NUMBERS`] that are not at their defaults.
    pub(super) numbers: BTreeMap<&'static str, Vec<f64>>,
    /// The place of the chosen value of each of [`keys::OPTIONS`] that is not at its default.
    pub(super) chosen: BTreeMap<&'static str, usize>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            axis: None,
            axis2: None,
            values: String::new(),
            values2: String::new(),
            measure: None,
            pair: DEFAULT_PAIR,
            projection: false,
            tap: None,
            workers: None,
            target: DEFAULT_TARGET,
            pam: None,
            gain_db: None,
            isi: None,
            label: String::new(),
            message: String::new(),
            design: None,
            explore: None,
            numbers: BTreeMap::new(),
            chosen: BTreeMap::new(),
        }
    }
}

impl View {
    pub fn read(settings: &Settings, refusals: &mut Vec<Refusal>) -> Self {
        let mut view = Self::default();
        // Each key is read once, so that repeating a costly one cannot hold up the page.
        for key in PAGE_KEYS {
            if let Some(value) = settings.get(key)
                && let Some(Err(refusal)) = view.set(key, value)
            {
                refusals.push(refusal);
            }
        }
        view
    }

    /// Sets `key`, or resets it if `value` is empty. Returns `None` if it is no key of the view.
    pub fn set(&mut self, key: &str, value: &str) -> Option<Result<(), Refusal>> {
        if let Some(typed) = keys::TYPED.iter().find(|typed| typed.key == key) {
            return Some((typed.read)(self, value));
        }
        if let Some(options) = keys::OPTIONS.iter().find(|options| options.key == key) {
            return Some(self.set_option(options, value));
        }
        let numbers = keys::NUMBERS.iter().find(|numbers| numbers.key == key)?;
        Some(self.set_numbers(numbers, value))
    }

    fn set_option(&mut self, options: &Options, value: &str) -> Result<(), Refusal> {
        match options.read(value)? {
            0 => self.chosen.remove(options.key),
            place => self.chosen.insert(options.key, place),
        };
        Ok(())
    }

    fn set_numbers(&mut self, numbers: &Numbers, value: &str) -> Result<(), Refusal> {
        if value.is_empty() {
            self.numbers.remove(numbers.key);
        } else {
            self.numbers.insert(numbers.key, numbers.read(value)?);
        }
        Ok(())
    }

    pub fn option(&self, options: &Options) -> &'static str {
        let place = self.chosen.get(options.key).copied().unwrap_or(0);
        options.values[place].0
    }

    pub fn numbers<const N: usize>(&self, numbers: &Numbers) -> [f64; N] {
        match self.numbers.get(numbers.key) {
            Some(values) => std::array::from_fn(|place| values[place]),
            None => std::array::from_fn(|place| numbers.parts[place].default),
        }
    }

    /// Whether the link or the user has given `numbers` a value.
    pub fn is_set(&self, numbers: &Numbers) -> bool {
        self.numbers.contains_key(numbers.key)
    }

    /// Adds the keys that are not at their defaults.
    pub fn write(&self, settings: &mut Settings) {
        for typed in keys::TYPED {
            if let Some(value) = (typed.write)(self) {
                settings.push(typed.key, &value);
            }
        }
        for options in keys::OPTIONS {
            if self.chosen.contains_key(options.key) {
                settings.push(options.key, self.option(options));
            }
        }
        for (key, values) in &self.numbers {
            settings.push(key, &spell(values));
        }
    }

    /// The error rate of the gap to capacity, and of the map's contour.
    pub fn target_rate(&self) -> f64 {
        10f64.powi(self.target)
    }

    /// The chosen pair, or the first two coordinates if the lattice lacks it.
    pub fn pair_in(&self, dimension: usize) -> [usize; 2] {
        if dimension > 2 && self.pair.iter().all(|&axis| axis < dimension) {
            self.pair
        } else {
            DEFAULT_PAIR
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_is_written_as_it_was_read_and_in_its_place() {
        let text = "axis=ratio axis2=alpha values=2:1:5 values2=1 \
            measure=bit pair=3,5 view=projection tap=v workers=3 target=1e-5 \
            pam=4 gain=1 isi=1,0.5 label=a message=b explore=D4 noise=llr detail=effort study=area \
            priors=erasure scale=log signalling=bpsk quantizer=conv:15,17 look=code nest=2 \
            reduce=on picture=grey fade=0.5 grain=1 level=2 plane=1,2 point=0.1,0.2 psnr=30 \
            tiling=5,1,2 turn=1,2";
        let given = Settings::parse(text);
        let mut written = Settings::default();
        View::read(&given, &mut Vec::new()).write(&mut written);
        assert_eq!(written.to_string(), given.to_string());
    }
}
