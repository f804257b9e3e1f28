//! The values that a printed figure stands for.

/// A number with half a unit of its last digit.
fn printed(text: &str) -> Option<(f64, f64)> {
    let (digits, exponent) = text.trim().split_once('e').unwrap_or((text.trim(), "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some((
        text.trim().parse().ok()?,
        0.5 * libm::exp10(exponent.parse::<f64>().ok()? - decimals as f64),
    ))
}

pub(super) fn value(text: &str) -> Option<f64> {
    let (low, high) = text.split_once("to").unwrap_or((text, text));
    let end = |text: &str| Some(printed(text.trim_start_matches(['≤', '≥']))?.0);
    Some((end(low)? + end(high)?) / 2.0)
}

/// A number is good to half a unit of its last digit, and a bound or a range to nothing. Only a range is held to less than `least_slack`.
pub(super) fn range(text: &str, least_slack: f64) -> Option<[f64; 2]> {
    let middle = value(text)?;
    Some(match text.split_once("to") {
        Some((low, high)) => [printed(low)?.0, printed(high)?.0],
        None if text.starts_with('≤') => [f64::MIN, middle + least_slack],
        None if text.starts_with('≥') => [middle - least_slack, f64::MAX],
        None => {
            let slack = printed(text)?.1.max(least_slack);
            [middle - slack, middle + slack]
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_is_as_precise_as_it_is_printed() {
        for (text, least_slack, expected) in [
            ("6", 0.1, [5.5, 6.5]),
            ("3.75", 0.1, [3.65, 3.85]),
            ("-1.59", 0.0, [-1.595, -1.585]),
            ("1e-3", 0.0, [5e-4, 1.5e-3]),
            ("60 to 90", 0.0, [60.0, 90.0]),
            ("≤ 0.5", 0.1, [f64::MIN, 0.6]),
        ] {
            assert!(
                range(text, least_slack)
                    .unwrap()
                    .iter()
                    .zip(expected)
                    .all(|(found, end)| (found - end).abs() < 1e-12),
                "{text}"
            );
        }
        assert_eq!((range("", 0.1), value("≥ 2")), (None, Some(2.0)));
    }
}
