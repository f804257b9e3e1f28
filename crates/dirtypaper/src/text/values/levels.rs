//! Levels in decibels: one, a list, a range, or a mixture.

use super::list::{check_commas, computes_with_list, inside_list, items};
use super::number::{join, number, spell};
use super::range::{Range, range, rounded};

const MAX_LEVELS: usize = 201;

fn too_many() -> String {
    format!("that is more than {MAX_LEVELS} points")
}

fn levels_of(range: Range) -> Result<Vec<f64>, String> {
    let count = range.count()?;
    if count > MAX_LEVELS as f64 {
        return Err(too_many());
    }
    Ok((0..count as usize).map(|index| rounded(range.at(index))).collect())
}

/// The levels, with their tidy spelling.
pub(crate) fn levels(text: &str) -> Result<(Vec<f64>, String), String> {
    let text = text.to_lowercase().replace("db", " ");
    let text = text.trim();
    let is_bare = inside_list(text) == text;
    // Outside brackets, the commas of one range can only mark decimals.
    let is_one_range = is_bare && text.contains(':') && text.contains(',') && !text.contains('.');
    let items = if is_one_range { vec![text] } else { items(text)? };
    if !is_one_range && !text.contains(';') {
        check_commas(inside_list(text))?;
    }
    if items.iter().any(|item| computes_with_list(item)) {
        return Err("arithmetic on a whole list is not done here; write its result".to_owned());
    }
    if let [only] = items[..]
        && let Some(range) = range(inside_list(only))
    {
        let range = range?;
        return Ok((levels_of(range)?, range.spelling()));
    }
    let mut levels = Vec::new();
    for item in items {
        match range(inside_list(item)) {
            Some(range) => levels.extend(levels_of(range?)?),
            None => levels.push(number(item)?),
        }
        if levels.len() > MAX_LEVELS {
            return Err(too_many());
        }
    }
    let spelling = join(&levels, ",");
    Ok((levels, spelling))
}

/// How the `typed` levels were read, if something else may well have been meant.
pub(crate) fn levels_doubt(levels: &[f64], typed: &str) -> Option<String> {
    if typed.contains(':') {
        let advice = Range::of_colons(inside_list(typed)).ok()?.other_order()?;
        return Some(format!("is read as {} dB; {advice}", join(levels, ", ")));
    }
    let &[whole, decimals] = levels else { return None };
    let is_bare = typed.chars().all(|letter| letter.is_ascii_digit() || letter == ',');
    let is_like_a_decimal = is_bare && decimals > 0.0 && decimals < whole;
    let [whole, decimals] = [whole, decimals].map(spell);
    is_like_a_decimal.then(|| {
        format!(
            "is read as two points, {whole} and {decimals} dB; write {whole}.{decimals} for one"
        )
    })
}
