//! The values that a key takes when it is varied.

use super::reference::tables;
use super::{Key, Refusal};
use crate::text::values::series;

/// The most values that one range may give.
pub const MAX_VALUES: usize = 1000;

/// The values that `text` stands for: those of a range of numbers, or else the text itself.
///
/// A range is written as for `snr`: `from:step:to`, `from:to`, or a call of `range`, `arange` or
/// `linspace`. Whether the values suit `key` is left to the experiment that is given them.
///
/// ```
/// use dirtypaper::experiment::expand_values;
///
/// assert_eq!(expand_values("alpha", "0.1:0.1:0.3")?, ["0.1", "0.2", "0.3"]);
/// assert_eq!(expand_values("shaping", "conv:5,7")?, ["conv:5,7"]);
/// # Ok::<(), dirtypaper::Refusal>(())
/// ```
///
/// # Errors
///
/// If the text is empty, or is a range that is malformed, empty or longer than [`MAX_VALUES`].
pub fn expand_values(key: &str, text: &str) -> Result<Vec<String>, Refusal> {
    let text = text.trim();
    let refuse = |cause: &str| {
        let allowed = format!("one value, or a range from:step:to of at most {MAX_VALUES} numbers");
        Refusal::new(key, text, cause, &allowed)
    };
    if text.is_empty() {
        return Err(refuse("the values are missing"));
    }
    if keys_named(key).any(takes_pairs) {
        return Ok(vec![text.to_owned()]);
    }
    match series(text, MAX_VALUES) {
        Some(values) => values.map_err(|cause| refuse(&cause)),
        None => Ok(vec![text.to_owned()]),
    }
}

/// Several schemes may have a key of one name.
fn keys_named(name: &str) -> impl Iterator<Item = &'static Key> {
    tables().iter().flat_map(|table| &table.keys).copied().filter(move |key| key.name == name)
}

/// Whether one value of `key` looks like a range, as the degrees and shares 3:0.7,10:0.3 do.
fn takes_pairs(key: &Key) -> bool {
    key.default.starts_with(|letter: char| letter.is_ascii_digit()) && key.default.contains(':')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_gives_its_values_free_of_dust() {
        for (text, values) in [
            ("0.1:0.1:0.3", "0.1 0.2 0.3"),
            ("-0.3:0.1:0.1", "-0.3 -0.2 -0.1 0 0.1"),
            ("0,1:0,1:0,3", "0.1 0.2 0.3"),
            ("[20 : -10 : −10]", "20 10 0 -10"),
            ("0:10:25 dB", "0 10 20"),
            ("2:4", "2 3 4"),
            ("5:5", "5"),
            ("1e3:1e3:3e3", "1000 2000 3000"),
            ("1e-10:1e-10:3e-10", "1e-10 2e-10 3e-10"),
            ("np.arange(0, 3e-10, 1e-10)", "0 1e-10 2e-10"),
            ("range(1, 4)", "1 2 3"),
            ("np.linspace(0.2, 1, 5)", "0.2 0.4 0.6 0.8 1"),
            (
                "18446744073709551614:18446744073709551615",
                "18446744073709551614 18446744073709551615",
            ),
        ] {
            assert_eq!(expand_values("key", text).unwrap().join(" "), values, "{text}");
        }
        assert_eq!(expand_values("seed", "1:1000").unwrap().len(), MAX_VALUES);
    }

    #[test]
    fn anything_else_is_one_value() {
        for text in ["E8", "conv:5,7", "reshape:10", "isi:1,0.5", "lattice:E8", "1/3", "110;101"] {
            assert_eq!(expand_values("key", text).unwrap(), [text]);
        }
        assert_eq!(expand_values("checks", "1:1").unwrap(), ["1:1"]);
    }

    #[test]
    fn a_bad_range_is_refused_with_its_cause() {
        for (text, cause) in [
            ("", "the values are missing"),
            ("1:", "not a finite number"),
            ("1:x:3", "not a finite number"),
            ("1:2:3:4", "two or three parts"),
            ("1:0:3", "does not lead"),
            ("3:1", "does not lead"),
            ("0.3:0.1:0.1", "does not lead"),
            ("0.1:0.9", "a step of 1 passes the end"),
            ("0.1:0.9:0.1", "in the middle, as in 0.1:0.1:0.9"),
            ("0:40:10", "in the middle, as in 0:10:40"),
            ("0:1000", "more than 1000 values"),
            ("0:18446744073709551615", "more than 1000 values"),
            ("0:1e-300:1", "more than 1000 values"),
            ("1:1e-14:1.0000000000001", "too small"),
        ] {
            let refusal = expand_values("alpha", text).unwrap_err();
            assert_eq!(refusal.key(), "alpha");
            assert!(refusal.cause().contains(cause), "{text}: {refusal}");
        }
    }
}
