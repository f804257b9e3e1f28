//! Round values to mark along an axis.

use super::Axis;
use crate::format;

pub struct Tick {
    pub value: f64,
    pub text: String,
    /// Drawn small and raised after `text`.
    pub exponent: Option<i32>,
}

/// At most about `most` ticks, or one for each name.
pub fn ticks(axis: &Axis, most: f64) -> Vec<Tick> {
    let [low, high] = axis.range;
    if !axis.names.is_empty() {
        let named = axis.names.iter().zip(0..).map(|(name, place)| Tick {
            value: f64::from(place),
            text: name.clone(),
            exponent: None,
        });
        return named.filter(|tick| (low..=high).contains(&tick.value)).collect();
    }
    if !axis.logarithmic {
        return even(axis, most);
    }
    let decades = (high / low).log10();
    let steps = one_two_five(axis);
    let is_short = decades < 2.0 || (low >= 0.3 && high <= 1e4);
    match steps.len() {
        // Within a decade the scale is nearly even.
        ..3 if decades < 1.0 => even(axis, most),
        count if is_short && count as f64 <= (1.5 * most).max(4.0) => steps,
        _ => powers_of_ten(axis, most),
    }
}

/// 1, 2 and 5 times each power of ten.
fn one_two_five(axis: &Axis) -> Vec<Tick> {
    let [low, high] = axis.range;
    let is_plain = low >= 5e-4 && high <= 1e5;
    let tick = |digit: f64, exponent: i32| {
        let value = digit * 10f64.powi(exponent);
        let (text, exponent) = match digit {
            _ if is_plain => (format::fixed(value, (-exponent).max(0) as usize), None),
            1.0 => ("10".to_owned(), Some(exponent)),
            _ => (format!("{digit}·10"), Some(exponent)),
        };
        Tick { value, text, exponent }
    };
    let [first, last] = axis.range.map(|end| end.log10().clamp(-300.0, 300.0).floor() as i32);
    (first..=last + 1)
        .flat_map(|exponent| [1.0, 2.0, 5.0].map(|digit| tick(digit, exponent)))
        .filter(|tick| (low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(&tick.value))
        .filter(|tick| !axis.whole || tick.value >= 1.0)
        .collect()
}

fn powers_of_ten(axis: &Axis, most: f64) -> Vec<Tick> {
    let [low, high] = axis.range.map(|end| end.log10().clamp(-300.0, 300.0));
    let first = (low - 1e-9).ceil() as i32;
    let last = (high + 1e-9).floor() as i32;
    let stride = (f64::from(last - first) / (1.5 * most)).ceil().max(1.0) as usize;
    let decade = |exponent: i32| match exponent {
        0 => Tick { value: 1.0, text: "1".to_owned(), exponent: None },
        _ => Tick { value: 10f64.powi(exponent), text: "10".to_owned(), exponent: Some(exponent) },
    };
    (first..=last).rev().step_by(stride).map(decade).collect()
}

fn even(axis: &Axis, most: f64) -> Vec<Tick> {
    let [low, high] = axis.range;
    let mut step = round_up((high - low) / if axis.whole { 2.0 * most } else { most }.max(2.0));
    // One tick alone gives no scale.
    while (high / step + 1e-9).floor() - (low / step - 1e-9).ceil() < 1.0 && step > 1e-300 {
        step = round_up(0.39 * step);
    }
    let step = step.max(f64::from(axis.whole));
    let magnitude = (step.log10() + 1e-9).floor() as i32;
    let tick = |index: i64| {
        let value = index as f64 * step;
        match index {
            0 => Tick { value, text: "0".to_owned(), exponent: None },
            _ if (-3..=2).contains(&magnitude) || (magnitude < 0 && high.max(-low) >= 0.01) => {
                Tick {
                    value,
                    text: format::fixed(value, (-magnitude).max(0) as usize),
                    exponent: None,
                }
            }
            _ => {
                let text = format!("{}·10", format::fixed(value / 10f64.powi(magnitude), 0));
                Tick { value, text, exponent: Some(magnitude) }
            }
        }
    };
    ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
        .take(50)
        .map(tick)
        .collect()
}

/// The least of 1, 2 and 5 times a power of ten that is at least `value`.
fn round_up(value: f64) -> f64 {
    let power = 10f64.powf(value.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= value)
        .unwrap_or(10.0 * power)
}

/// The least value of a fixed ladder that is at least `value`, so that axes move seldom.
pub fn rung_above(value: f64) -> f64 {
    let power = 10f64.powf(value.log10().floor());
    [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0]
        .into_iter()
        .map(|rung| rung * power)
        .find(|&rung| rung >= value)
        .unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_inside_the_axis() {
        let texts = |axis: Axis| {
            ticks(&axis, 5.0).into_iter().map(|tick| (tick.text, tick.exponent)).collect::<Vec<_>>()
        };
        let plain = |text: &str| (text.to_owned(), None);
        assert_eq!(texts(Axis::linear("", [-0.7, 0.7])), ["−0.5", "0", "0.5"].map(plain));
        assert_eq!(texts(Axis::linear("", [0.0, 3000.0]))[2], ("2·10".to_owned(), Some(3)));
        assert_eq!(
            texts(Axis::logarithmic("", [1e-3, 1.0]))[..2],
            [plain("1"), ("10".to_owned(), Some(-1))]
        );
    }

    #[test]
    fn a_short_logarithmic_axis_has_ticks_between_the_decades() {
        let texts = |range| {
            let ticks = ticks(&Axis::logarithmic("", range), 5.0).into_iter();
            let raised = |tick: &Tick| tick.exponent.map_or(String::new(), format::superscript);
            ticks.map(|tick| tick.text.clone() + &raised(&tick)).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(texts([0.1, 1.0]), "0.1 0.2 0.5 1");
        assert_eq!(texts([90.0, 4000.0]), "100 200 500 1000 2000");
        assert_eq!(texts([1.5e-5, 3e-4]), "2·10⁻⁵ 5·10⁻⁵ 10⁻⁴ 2·10⁻⁴");
        assert_eq!(texts([24.0, 44.0]), "25 30 35 40");
    }

    #[test]
    fn the_smallest_axis_still_shows_its_scale() {
        assert_eq!(ticks(&Axis::linear("", [-1.9, 1.9]), 1.0).len(), 3);
    }
}
