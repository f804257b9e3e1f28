//! The values that a key takes when it is varied.

use super::reference::tables;
use super::{Key, Refusal};
use crate::text::values::{check_commas, inside_list, items, number, series};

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
    let refuse = |cause: &str| refuse(key, text, cause);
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

/// The same, where `text` may also list several values or ranges.
///
/// A list is taken apart only if it cannot be one value: if it is of plain names, or if `key` takes
/// a single number.
///
/// ```
/// use dirtypaper::experiment::expand_list;
///
/// assert_eq!(expand_list("alpha", "0.5,0.7,mmse")?, ["0.5", "0.7", "mmse"]);
/// assert_eq!(expand_list("lattice", "Z,E8")?, ["Z", "E8"]);
/// assert_eq!(expand_list("orders", "4,7")?, ["4,7"]);
/// # Ok::<(), dirtypaper::Refusal>(())
/// ```
///
/// # Errors
///
/// As for [`expand_values`], and if a list of numbers is malformed.
pub fn expand_list(key: &str, text: &str) -> Result<Vec<String>, Refusal> {
    let text = text.trim();
    let listed = if keys_named(key).any(takes_one_number) {
        listed_numbers(text).map_err(|cause| refuse(key, text, &cause))?
    } else {
        let is_choice = |name: &str| {
            keys_named(key).flat_map(|key| key.choices).any(|choice| choice.value == name)
        };
        let is_list =
            |names: &Vec<&str>| names.iter().all(|name| is_plain_name(name) || is_choice(name));
        items(text).ok().filter(is_list).unwrap_or_else(|| vec![text])
    };
    let mut values = Vec::new();
    for item in listed {
        values.extend(expand_values(key, item.trim_matches(['"', '\'']))?);
        if values.len() > MAX_VALUES {
            return Err(refuse(key, text, &format!("that is more than {MAX_VALUES} values")));
        }
    }
    Ok(values)
}

/// Commas are read as in a list of SNRs.
fn listed_numbers(text: &str) -> Result<Vec<&str>, String> {
    let is_bare = inside_list(text) == text;
    let is_one_range = is_bare && text.contains(':') && text.contains(',') && !text.contains('.');
    if text.is_empty() || is_one_range {
        return Ok(vec![text]);
    }
    if !text.contains(';') {
        check_commas(inside_list(text))?;
    }
    let mut listed = items(text)?;
    listed.retain(|item| !item.eq_ignore_ascii_case("db"));
    Ok(if listed.is_empty() { vec![text] } else { listed })
}

fn is_plain_name(text: &str) -> bool {
    let name = text.trim_matches(['"', '\'']);
    name.starts_with(char::is_alphabetic) && !name.contains([':', '(']) && number(name).is_err()
}

fn refuse(key: &str, text: &str, cause: &str) -> Refusal {
    let allowed = format!("one value, or a range from:step:to of at most {MAX_VALUES} numbers");
    Refusal::new(key, text, cause, &allowed)
}

/// Whether any scheme has a key called `name`.
pub(crate) fn is_key(name: &str) -> bool {
    keys_named(name).next().is_some()
}

/// Whether `key` takes one number, or a name in its place.
fn takes_one_number(key: &Key) -> bool {
    let is_number = |text: &str| crate::text::number(text).is_some();
    // Such a key gives an example of its lists, as `denominator` does with "as in 1,-0.5j".
    let example = key.typed.split_once("as in").map_or("", |(_, example)| example);
    let takes_lists = example.contains([',', ';']) || key.name == "sweep";
    let is_numeric = key.bounds.is_some()
        || key.slider.is_some()
        || is_number(key.default)
        || key.choices.iter().any(|choice| is_number(choice.value));
    is_numeric && !takes_lists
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
    fn no_key_of_the_page_is_also_one_of_an_experiment() {
        for key in crate::experiment::PAGE_KEYS {
            assert_eq!(keys_named(key).count(), 0, "{key}");
        }
    }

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
    fn a_list_is_taken_apart_only_where_it_cannot_be_one_value() {
        for (key, text, values) in [
            ("alpha", "0.5,0.7", "0.5|0.7"),
            ("alpha", "[0.2:0.2:0.6 mmse]", "0.2|0.4|0.6|mmse"),
            ("alpha", "0,5;0,7", "0,5|0,7"),
            ("alpha", "0,1:0,1:0,2", "0.1|0.2"),
            ("alpha", "np.linspace(0.5, 1, 2)", "0.5|1"),
            ("strength", "0,20", "0|20"),
            ("strength", "0, 20 dB", "0|20"),
            ("seed", "1,2", "1|2"),
            ("rate", "1/3,1/2", "1/3|1/2"),
            ("levels", "2,4", "2|4"),
            ("puncture", "2/3,3/4", "2/3|3/4"),
            ("lattice", "['Z', 'A3*']", "Z|A3*"),
            ("lattice", "1,0;0,2", "1,0;0,2"),
            ("puncture", "110;101", "110;101"),
            ("filter", "0.9,0.125,2", "0.9,0.125,2"),
            ("denominator", "1,0.5", "1,0.5"),
            ("shaping", "conv:5,7", "conv:5,7"),
            ("checks", "1:0.8,3:0.2", "1:0.8,3:0.2"),
        ] {
            assert_eq!(expand_list(key, text).unwrap().join("|"), values, "{key}={text}");
        }
        for text in ["0.5,,0.7", "1 0,5", "[1:600 601:1200]", ""] {
            assert!(expand_list("alpha", text).is_err(), "{text}");
        }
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
