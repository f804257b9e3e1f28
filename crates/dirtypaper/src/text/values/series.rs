//! A range of numbers for any key, spelled out value by value.

use super::list::inside_list;
use super::number::{spell, whole_number};
use super::range::{Range, WRONG_WAY, range};

/// Of the sixteen digits of a float, the last few hold the dust of its arithmetic.
const CLEAN_DIGITS: i32 = 12;
/// Above this, a float skips whole numbers.
const LARGEST_EXACT: f64 = 9e15;

/// The values of a range, if there are no more than `most`. `None` if the text is meant as no
/// range.
pub(crate) fn series(text: &str, most: usize) -> Option<Result<Vec<String>, String>> {
    let text = text.to_lowercase().replace("db", " ");
    let text = inside_list(&text);
    // A name before a colon, as in conv:5,7, makes one value.
    let is_named = |(start, _): (&str, &str)| {
        start.starts_with(char::is_alphabetic) && crate::text::number(start).is_none()
    };
    if text.split_once(':').is_some_and(is_named) {
        return None;
    }
    let values = |range: Range| match whole_parts(text) {
        Some(parts) => whole_values(parts, range, most),
        None => real_values(range, most),
    };
    Some(range(text)?.and_then(values))
}

/// The start, the step and the end, if all are whole numbers.
fn whole_parts(text: &str) -> Option<[i128; 3]> {
    let whole = |part: &str| match part.trim().strip_prefix('-') {
        Some(size) => whole_number(size).ok().map(|size| -i128::from(size)),
        None => whole_number(part.trim()).ok().map(i128::from),
    };
    match text.split(':').map(whole).collect::<Option<Vec<i128>>>()?[..] {
        [from, to] => Some([from, 1, to]),
        [from, step, to] => Some([from, step, to]),
        _ => None,
    }
}

fn whole_values(parts: [i128; 3], range: Range, most: usize) -> Result<Vec<String>, String> {
    let [from, step, to] = parts;
    if step == 0 || (to - from).signum() == -step.signum() {
        return Err(with_advice(WRONG_WAY, range));
    }
    let count = (to - from) / step + 1;
    check_count(count as f64, range, most)?;
    Ok((0..count).map(|index| (from + step * index).to_string()).collect())
}

fn real_values(range: Range, most: usize) -> Result<Vec<String>, String> {
    let count = range.count()?;
    check_count(count, range, most)?;
    let largest = range.from.abs().max(range.to.abs());
    if largest > LARGEST_EXACT {
        return Err("numbers so large are exact only as whole numbers in from:step:to".to_owned());
    }
    let whole_digits = libm::log10(largest.max(f64::MIN_POSITIVE)).floor() as i32 + 1;
    let decimals = (CLEAN_DIGITS - whole_digits).max(0) as usize;
    let clean = |value: f64| format!("{value:.decimals$}").parse().unwrap_or(value);
    // Adding zero turns −0 into 0.
    let value = |index: usize| spell(clean(range.at(index)) + 0.0);
    let values: Vec<String> = (0..count as usize).map(value).collect();
    if values.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err("the step is too small to tell the values apart".to_owned());
    }
    Ok(values)
}

fn check_count(count: f64, range: Range, most: usize) -> Result<(), String> {
    if count > most as f64 {
        return Err(format!("that is more than {most} values"));
    }
    if count == 1.0 && (range.from != range.to || range.other_order().is_some()) {
        let cause = format!("a step of {} passes the end at once", spell(range.step));
        return Err(with_advice(&cause, range));
    }
    Ok(())
}

fn with_advice(cause: &str, range: Range) -> String {
    match range.other_order() {
        Some(advice) => format!("{cause}; {advice}"),
        None => cause.to_owned(),
    }
}
