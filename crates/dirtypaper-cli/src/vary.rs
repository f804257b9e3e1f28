//! `run --vary`: the keys that are varied, and the grid of their values.

use std::collections::HashSet;

use dirtypaper::experiment::{Axis, PAGE_KEYS, expand_list};
use dirtypaper::simulation::Varied;
use dirtypaper::{Refusal, Settings};

use crate::{Failure, messages};

const MOST_KEYS: usize = 2;
/// Of the whole grid, with every operating point of every value.
const MOST_POINTS: usize = 10_000;

pub const HELP: &str = "Run once for each value of KEY. VALUES is a range from:step:to, one value, \
                        or a list of numbers or names. Repeat the flag for more values, or for a \
                        second key; a grid may have 10000 points";

struct Dimension {
    key: String,
    values: Vec<String>,
}

/// Every combination of the values that `flags` give, with the last key changing fastest. Without
/// flags there is one, which varies nothing.
pub fn grid(flags: &[String]) -> Result<Vec<Varied>, Failure> {
    let dimensions = dimensions(flags)?;
    check_size(dimensions.iter().map(|dimension| dimension.values.len()).product())?;
    let mut grid = vec![Varied::default()];
    for Dimension { key, values } in &dimensions {
        let extend =
            |varied: Varied| values.iter().map(move |value| varied.clone().and(key, value));
        grid = grid.into_iter().flat_map(extend).collect();
    }
    Ok(grid)
}

pub fn check_size(least_points: usize) -> Result<(), Failure> {
    if least_points <= MOST_POINTS {
        return Ok(());
    }
    Err(Failure::BadInput(format!(
        "--vary makes a grid of at least {least_points} points, and the limit is {MOST_POINTS}; \
         take fewer values or operating points"
    )))
}

fn dimensions(flags: &[String]) -> Result<Vec<Dimension>, Failure> {
    let mut dimensions: Vec<Dimension> = Vec::new();
    for flag in flags {
        let pairs = Settings::parse(flag);
        if !flag.contains('=') || pairs.iter().next().is_none() {
            return Err(Failure::BadInput(format!(
                "--vary {flag:?} is not KEY=VALUES, as in --vary alpha=0.5:0.1:1"
            )));
        }
        for (key, text) in pairs.iter() {
            check_key(key, text)?;
            let values = expand_list(key, text)?;
            match dimensions.iter_mut().find(|dimension| dimension.key == key) {
                Some(dimension) => dimension.values.extend(values),
                None => dimensions.push(Dimension { key: key.to_owned(), values }),
            }
        }
    }
    check_keys_go_together(&dimensions)?;
    dimensions.iter_mut().for_each(Dimension::drop_repeats);
    Ok(dimensions)
}

fn check_key(key: &str, text: &str) -> Result<(), Refusal> {
    if !PAGE_KEYS.contains(&key) {
        return Ok(());
    }
    let cause = "only the page reads that key, so --vary would change no count";
    Err(Refusal::new(key, text, cause, "the keys that `dirtypaper keys` lists"))
}

fn check_keys_go_together(dimensions: &[Dimension]) -> Result<(), Failure> {
    let keys: Vec<&str> = dimensions.iter().map(|dimension| dimension.key.as_str()).collect();
    if keys.len() > MOST_KEYS {
        return Err(Failure::BadInput(format!(
            "--vary takes at most {MOST_KEYS} keys, and has {keys:?}. Operating points need no \
             --vary: give them as a setting, as in snr=0:2:10"
        )));
    }
    if let [first, second] = keys[..]
        && Axis::named(first).and(Axis::named(second)).is_some()
    {
        return Err(Failure::BadInput(format!(
            "--vary has {first} and {second}, which both set the operating point; keep one"
        )));
    }
    Ok(())
}

impl Dimension {
    fn drop_repeats(&mut self) {
        let mut seen = HashSet::new();
        let (values, repeats): (Vec<String>, Vec<String>) =
            self.values.drain(..).partition(|value| seen.insert(meaning(value)));
        self.values = values;
        if let Some(first) = repeats.first() {
            let repeat = Varied::default().and(&self.key, first);
            let others = match repeats.len() - 1 {
                0 => String::new(),
                count => format!(", and {count} more"),
            };
            messages::warn(format_args!("--vary repeats {repeat}{others}; each value runs once"));
        }
    }
}

/// The same for all spellings of a number or a name.
fn meaning(value: &str) -> String {
    // Seeds are exact beyond 2⁵³.
    if let Ok(whole) = value.parse::<u64>() {
        return whole.to_string();
    }
    dirtypaper::text::number(value).map_or(value.to_lowercase(), |number| number.to_string())
}
