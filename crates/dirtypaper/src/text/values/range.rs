//! Ranges of numbers, as MATLAB and Python write them.

use super::number::{join, number};
use crate::text::quote;

pub(super) const WRONG_WAY: &str = "the step does not lead from the start to the end";

/// MATLAB's `from:step:to`, which includes its end.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub from: f64,
    pub step: f64,
    pub to: f64,
}

impl Range {
    pub fn of_colons(text: &str) -> Result<Self, String> {
        match text.split(':').map(number).collect::<Result<Vec<f64>, String>>()?[..] {
            [from, to] => Ok(Self { from, step: 1.0, to }),
            [from, step, to] => Ok(Self { from, step, to }),
            _ => Err("a range has two or three parts".to_owned()),
        }
    }

    /// Python's `range` and `arange`, which stop before their end.
    fn short_of(arguments: &[f64]) -> Result<Self, String> {
        let (from, stop, step) = match *arguments {
            [stop] => (0.0, stop, 1.0),
            [from, stop] => (from, stop, 1.0),
            [from, stop, step] => (from, stop, step),
            _ => return Err("a range takes one to three numbers".to_owned()),
        };
        let count = ((stop - from) / step).ceil();
        if step == 0.0 || count < 1.0 {
            return Err(WRONG_WAY.to_owned());
        }
        let last = from + step * (count - 1.0);
        let is_fine = step.abs() < 1e-6;
        Ok(Self { from, step, to: if is_fine { last } else { rounded(last) } })
    }

    fn of_linspace(arguments: &[f64]) -> Result<Self, String> {
        match *arguments {
            [from, to, count] if count >= 2.0 && count.fract() == 0.0 => {
                Ok(Self { from, step: (to - from) / (count - 1.0), to })
            }
            _ => Err("linspace takes a start, an end and a whole count of 2 or more".to_owned()),
        }
    }

    fn without_end(self) -> Self {
        Self { to: self.to - self.step, ..self }
    }

    fn steps(self) -> f64 {
        (self.to - self.from) / self.step + 1e-9
    }

    fn ends_on_a_step(self) -> bool {
        self.steps() >= 1.0 && self.steps().fract() < 1e-6
    }

    /// The advice for someone who may have meant `from:to:step`, as in a Python slice.
    pub fn other_order(self) -> Option<String> {
        let swapped = Self { step: self.to, to: self.step, ..self };
        let is_likely = swapped.step > 0.0 && swapped.ends_on_a_step() && !self.ends_on_a_step();
        is_likely.then(|| format!("the step stands in the middle, as in {}", swapped.spelling()))
    }

    /// How many numbers it holds, which may be far more than could be listed.
    pub fn count(self) -> Result<f64, String> {
        if self.step == 0.0 || self.steps() < 0.0 {
            let advice = self.other_order().map(|advice| format!("; {advice}"));
            return Err(format!("{WRONG_WAY}{}", advice.unwrap_or_default()));
        }
        Ok(self.steps().floor() + 1.0)
    }

    pub fn at(self, index: usize) -> f64 {
        self.from + self.step * index as f64
    }

    pub fn spelling(self) -> String {
        join(&[self.from, self.step, self.to], ":")
    }
}

/// Makes the third point of 0:0.1:1 the same experiment as a typed 0.3.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}

/// `None` if the text is meant as no range.
pub(super) fn range(text: &str) -> Option<Result<Range, String>> {
    let call = text.trim_start_matches("numpy.").trim_start_matches("np.");
    let (build, arguments): (fn(&[f64]) -> _, _) = match call.split_once('(') {
        Some(("range" | "arange", arguments)) => (Range::short_of, arguments),
        Some(("linspace", arguments)) => (Range::of_linspace, arguments),
        _ => return text.contains(':').then(|| Range::of_colons(text)),
    };
    Some(range_of_call(build, arguments.strip_suffix(')')?))
}

/// Python's arguments may have names, but must come in their usual order.
fn range_of_call(build: fn(&[f64]) -> Result<Range, String>, text: &str) -> Result<Range, String> {
    let mut numbers = Vec::new();
    let mut has_end = true;
    for argument in text.split(',') {
        let (name, value) = argument.split_once('=').unwrap_or(("", argument));
        match (name.trim(), value.trim(), numbers.len()) {
            ("", _, _) | ("start", _, 0) | ("stop", _, 1) | ("step" | "num", _, 2) => {
                numbers.push(number(value)?);
            }
            ("endpoint", "true" | "false", 3) => has_end = value.trim() == "true",
            ("dtype", "float", _) => {}
            _ => {
                return Err(format!(
                    "the argument {} is not understood there",
                    quote(argument.trim())
                ));
            }
        }
    }
    if has_end {
        return build(&numbers);
    }
    // The end would have been one more point.
    numbers[2] += 1.0;
    build(&numbers).map(Range::without_end)
}
