//! What stands beside an error rate, to say how well it is known.

use crate::format::{count, fixed, significant, superscript};

/// A rate with its 95 % interval.
pub type Estimate = (f64, [f64; 2]);

/// From this share of the rate on, the interval is too lopsided for one margin.
const MOST_MARGIN: f64 = 0.5;
/// With no errors in n independent trials, the interval ends at this over n.
const ERRORS_MISSED: f64 = 3.689;

#[derive(Debug, PartialEq)]
pub enum Precision {
    Plain,
    Margin(String),
    /// Two short lines, and the same at length.
    Aside {
        lines: [String; 2],
        title: String,
    },
}

impl Precision {
    /// `bits` are those sent, if the rate counts bits.
    pub fn of((rate, [lower, upper]): Estimate, bits: Option<u64>) -> Self {
        if rate == 0.0 {
            return bits.map_or(Self::Plain, |bits| Self::of_no_bit_errors(upper, bits));
        }
        let margin = (upper - rate).max(rate - lower) / rate;
        if margin < MOST_MARGIN {
            let percent = fixed(100.0 * margin, usize::from(margin < 0.0995));
            return Self::Margin(format!("± {percent}\u{202f}%"));
        }
        Self::Aside {
            lines: [
                format!("from {}", one_digit(lower, f64::floor)),
                format!("to {}", one_digit(upper, f64::ceil)),
            ],
            title: format!("95 % interval: {} to {}", significant(lower), significant(upper)),
        }
    }

    /// Explains a bound that is much higher than the count of bits suggests.
    fn of_no_bit_errors(upper: f64, bits: u64) -> Self {
        let burst_bits = upper * bits as f64 / ERRORS_MISSED;
        if burst_bits < 1.5 {
            return Self::Plain;
        }
        Self::Aside {
            lines: ["as bits err".to_owned(), "in frames".to_owned()],
            title: format!(
                "A frame that fails loses many bits at once. So {} right bits prove less than as \
                 many separate trials would.",
                count(bits)
            ),
        }
    }
}

/// A rate of at most 1, which `round` takes to one significant digit.
fn one_digit(rate: f64, round: fn(f64) -> f64) -> String {
    if rate <= 0.0 {
        return "0".to_owned();
    }
    let exponent = rate.log10().floor() as i32;
    let digit = round(rate * 10f64.powi(-exponent));
    let (digit, exponent) = if digit == 10.0 { (1.0, exponent + 1) } else { (digit, exponent) };
    match exponent {
        -3.. => fixed(digit * 10f64.powi(exponent), exponent.unsigned_abs() as usize),
        _ => format!("{digit}×10{}", superscript(exponent)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(estimate: Estimate, bits: Option<u64>) -> String {
        match Precision::of(estimate, bits) {
            Precision::Plain => String::new(),
            Precision::Margin(margin) => margin,
            Precision::Aside { lines, .. } => lines.join(" "),
        }
    }

    #[test]
    fn a_wide_interval_is_given_by_its_ends_rounded_outwards() {
        assert_eq!(words((0.01, [0.009, 0.0112]), None), "± 12\u{202f}%");
        assert_eq!(words((0.002, [5.7e-7, 0.251]), None), "from 5×10⁻⁷ to 0.3");
        assert_eq!(words((0.5, [0.0126, 0.987]), None), "from 0.01 to 1");
        assert_eq!(words((1e-5, [0.0, 9.4e-4]), None), "from 0 to 0.001");
    }

    #[test]
    fn a_bound_is_explained_only_where_bits_err_together() {
        assert_eq!(words((0.0, [0.0, 0.369]), Some(60_000)), "as bits err in frames");
        assert_eq!(words((0.0, [0.0, 6.15e-5]), Some(60_000)), "");
        assert_eq!(words((0.0, [0.0, 0.369]), None), "");
    }
}
