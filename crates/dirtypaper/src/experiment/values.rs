//! Readers for the kinds of value that keys hold. An error is the cause, as a clause.

use crate::code::ConvolutionalCode;

const MAX_LEVELS: usize = 201;

/// A finite number. A decimal comma and a typographic minus are understood.
pub(crate) fn number(text: &str) -> Result<f64, String> {
    let plain = text.trim().replace(['−', '–'], "-").replace(',', ".");
    match plain.parse::<f64>() {
        // Adding zero turns −0 into 0.
        Ok(number) if number.is_finite() => Ok(number + 0.0),
        _ => Err("that is not a finite number".to_owned()),
    }
}

/// A number that may be followed by `dB`.
pub(crate) fn decibels(text: &str) -> Result<f64, String> {
    let text = text.to_lowercase();
    number(text.trim().strip_suffix("db").unwrap_or(&text))
}

/// A whole number, also as `1e6` or `1_000_000`.
pub(crate) fn whole_number(text: &str) -> Result<u64, String> {
    let text = text.replace(['_', ' ', '\u{a0}', '\u{202f}'], "");
    if let Ok(exact) = text.parse() {
        return Ok(exact);
    }
    // In 1,000 the comma could group thousands or mark decimals, so it is not guessed at.
    match number(&text) {
        Ok(number) if text.contains(',') || number.fract() != 0.0 => {
            Err("that is not a plain whole number".to_owned())
        }
        Ok(number) if (0.0..9e15).contains(&number) => Ok(number as u64),
        Ok(_) => Err(OUT_OF_RANGE.to_owned()),
        Err(cause) => Err(cause),
    }
}

/// A number or a fraction `1/3`, with its tidy spelling.
pub(crate) fn fraction(text: &str) -> Result<(f64, String), String> {
    let parts = text.splitn(2, '/').map(number).collect::<Result<Vec<f64>, String>>()?;
    Ok((parts[0] / parts.get(1).unwrap_or(&1.0), join(&parts, "/")))
}

pub(crate) const OUT_OF_RANGE: &str = "that is out of range";

/// One level in decibels, a list `1,2,3`, or a range `from:step:to`, with its tidy spelling.
pub(crate) fn levels(text: &str) -> Result<(Vec<f64>, String), String> {
    let separator = if text.contains(':') { ':' } else { ',' };
    let numbers = text.split(separator).map(decibels).collect::<Result<Vec<f64>, String>>()?;
    let spelling = join(&numbers, &separator.to_string());
    let too_many = || format!("that is more than {MAX_LEVELS} points");
    if separator == ',' {
        return if numbers.len() > MAX_LEVELS { Err(too_many()) } else { Ok((numbers, spelling)) };
    }
    let [from, step, to] = numbers[..] else { return Err("a range has three parts".to_owned()) };
    let steps = (to - from) / step + 1e-9;
    if step == 0.0 || steps < 0.0 {
        return Err("the step does not lead from the start to the end".to_owned());
    }
    if steps >= MAX_LEVELS as f64 {
        return Err(too_many());
    }
    // Rounding makes the third point of 0:0.1:1 the same experiment as a typed 0.3.
    let level = |index: usize| ((from + step * index as f64) * 1e9).round() / 1e9 + 0.0;
    Ok(((0..=steps as usize).map(level).collect(), spelling))
}

/// A code written `conv:133,171` or `rsc:23,33`, with its tidy spelling.
pub(crate) fn convolutional_code(text: &str) -> Result<(ConvolutionalCode, String), String> {
    let (kind, list) = text.split_once(':').ok_or(UNKNOWN_VALUE)?;
    let (kind, build): (_, fn(&[u32]) -> _) = match kind.trim().to_lowercase().as_str() {
        "conv" => ("conv", ConvolutionalCode::feedforward),
        "rsc" => ("rsc", ConvolutionalCode::recursive),
        _ => return Err(UNKNOWN_VALUE.to_owned()),
    };
    let generators = items(list)?.into_iter().map(octal).collect::<Result<Vec<u32>, String>>()?;
    let code = build(&generators).map_err(|error| error.to_string())?;
    let digits: Vec<String> = generators.iter().map(|generator| format!("{generator:o}")).collect();
    Ok((code, format!("{kind}:{}", digits.join(","))))
}

pub(crate) const UNKNOWN_VALUE: &str = "there is no such value";

/// The items of a list that commas or spaces separate, with or without brackets.
pub(crate) fn items(list: &str) -> Result<Vec<&str>, String> {
    let list = list.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    if list.split(',').any(|item| item.trim().is_empty()) {
        return Err("an item of the list is missing".to_owned());
    }
    Ok(list.split(',').flat_map(str::split_whitespace).collect())
}

fn octal(text: &str) -> Result<u32, String> {
    // Some programs write a link's spaces as plus signs.
    let text = text.trim_matches('+');
    if let Some(digit) = text.chars().find(|digit| matches!(digit, '8' | '9')) {
        return Err(format!("generators are octal, and {digit} is not an octal digit"));
    }
    u32::from_str_radix(text, 8).map_err(|error| match error.kind() {
        std::num::IntErrorKind::PosOverflow => {
            format!(
                "a generator is far too long; the limit is {} states",
                crate::trellis::MAX_STATES
            )
        }
        _ => "a generator is not an octal number".to_owned(),
    })
}

pub(crate) fn join(numbers: &[f64], separator: &str) -> String {
    numbers.iter().map(|&number| spell(number)).collect::<Vec<_>>().join(separator)
}

/// The shortest text that reads back as `number`.
pub(crate) fn spell(number: f64) -> String {
    if number != 0.0 && number.abs() < 1e-6 { format!("{number:e}") } else { number.to_string() }
}
