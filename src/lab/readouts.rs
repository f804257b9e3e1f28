//! The operating point in numbers.

use dirtypaper::simulation::PointReport;
use dirtypaper::{Experiment, to_db};
use yew::prelude::*;

use crate::format::{count, fixed, significant};
use crate::shell::{card, readout};

/// 10·log₁₀(πe/6): the gain of a sphere over a cube in infinitely many dimensions.
const ULTIMATE_SHAPING_GAIN: &str = "of 1.53 at most";

/// `report` and `noise_power` may be `stale`: they are then shown, but not offered as values.
pub fn readouts(
    experiment: &Experiment,
    report: Option<&PointReport>,
    noise_power: Option<f64>,
    stale: bool,
) -> Html {
    let number = |name, value, text: &dyn Fn(f64) -> String| readout(name, value, stale, text);
    let measured = |name, pick: fn(&PointReport) -> Option<f64>, text: &dyn Fn(f64) -> String| {
        number(name, report.and_then(pick), text)
    };
    let decimals = |places| move |value| fixed(value, places);
    let whole = |value: f64| count(value as u64);
    // With no errors, the honest figure is the interval's upper end.
    let error_rate = |label: &str, name, rate: Option<(f64, [f64; 2])>, counts: Html| {
        let upper = rate.map_or(0.0, |(_, [_, upper])| upper);
        let text = move |rate: f64| {
            if rate == 0.0 { format!("< {}", significant(upper)) } else { significant(rate) }
        };
        let margin = rate.filter(|(rate, _)| *rate > 0.0).map(|(rate, [lower, _])| {
            format!("± {}\u{202f}%", percent((upper - rate).max(rate - lower) / rate))
        });
        card(
            label,
            number(name, rate.map(|(rate, _)| rate), &text),
            &margin.unwrap_or_default(),
            counts,
        )
    };
    let frame = if experiment.frame_is_word() { "word" } else { "frame" };
    let size = match experiment.bits_per_frame() {
        Some(1) => format!("1 bit a {frame}"),
        Some(bits) => format!("{} bits a {frame}", count(bits)),
        None => "not whole bits".to_owned(),
    };
    // Only a signal that fills its cell has a shaping gain; a few points can beat a cube by more.
    let fills_cell =
        experiment.value("precoder") == Some("modulo") && experiment.value("dither") == Some("on");
    let (gain_name, gain_note) = if fills_cell {
        ("Shaping gain", ULTIMATE_SHAPING_GAIN)
    } else {
        ("Power saved", "against a full cube")
    };
    let above_limit = report.map(|report| report.snr_db - experiment.shannon_limit_db());
    html! {
        <dl class="readouts" aria-busy={stale.to_string()}>
            { card("Rate", number("rate", Some(experiment.rate()), &significant), "bit/dim", size.into()) }
            { card("Above Shannon limit", number("above_limit_db", above_limit, &decimals(2)), "dB", html! { <>
                { "SNR " }{ measured("snr_db", |report| Some(report.snr_db), &decimals(1)) }
                { " · Eb/N0 " }{ measured("ebn0_db", |report| Some(report.ebn0_db), &decimals(1)) }
            </> }) }
            if experiment.most_iterations().is_some() {
                { card("Iterations", measured("iterations", |report| report.iterations, &decimals(1)), "mean", html! { <>
                    { measured("converged", |report| Some(report.converged? as f64), &whole) }{ " converged" }
                </> }) }
            } else {
                { card("Transmit power", measured("transmit_power", |report| report.transmit_power, &significant), "of 1", "measured".into()) }
            }
            { card(gain_name, measured("shaping_gain_db", |report| report.shaping_gain_db, &decimals(2)), "dB", gain_note.into()) }
            { card("Effective noise", number("effective_noise_db", noise_power.map(|power| to_db(power.max(1e-40))), &decimals(1)), "dB", html! { <>
                { "at α = " }{ measured("alpha", |report| Some(report.alpha), &decimals(3)) }
            </> }) }
            { error_rate(if frame == "word" { "Word error rate" } else { "Frame error rate" }, "fer", report.and_then(|report| report.fer.zip(report.fer_interval)), html! { <>
                { measured("frame_errors", |report| Some(report.frame_errors as f64), &whole) }{ " in " }
                { measured("frames", |report| Some(report.frames as f64), &whole) }
            </> }) }
            { error_rate("Bit error rate", "ber", report.and_then(|report| report.ber.zip(report.ber_interval)), html! { <>
                if experiment.bits_per_frame().is_some() {
                    { measured("bit_errors", |report| Some(report.bit_errors? as f64), &whole) }{ " in " }
                    { measured("bits", |report| Some(report.bits? as f64), &whole) }
                } else {
                    { "messages are not bits" }
                }
            </> }) }
        </dl>
    }
}

fn percent(share: f64) -> String {
    fixed(100.0 * share, usize::from(share < 0.0995))
}
