//! The chain's equations beside the scene, with their numbers, in the colours of the picture.

use yew::prelude::*;

use super::shapes::{DITHER_INK, NOISE_INK};
use super::{Sketch, Stage};
use crate::format::fixed;
use crate::plot::{Ink, Point};
use crate::shell::readout;

/// One line of the formula.
pub struct Equation {
    pub stage: Stage,
    signal: &'static str,
    /// What it is made of. An input has nothing here.
    rule: String,
    value: Html,
}

/// Those of the stages that this chain has.
pub fn equations(sketch: &Sketch) -> Vec<Equation> {
    let Sketch { choices, journey, .. } = sketch;
    let mut equations = Vec::new();
    let mut add = |stage, signal, rule: &str, names, point| {
        equations.push(Equation {
            stage,
            signal,
            rule: rule.to_owned(),
            value: value(sketch, names, point),
        });
    };
    let alpha = if sketch.alpha == 1.0 { "" } else { "α" };
    let less_dither = if sketch.has_dither() { " − d" } else { "" };
    add(Stage::Message, "v", "", ["symbol_v", "symbol_v2"], journey.codeword);
    add(Stage::Interference, "s", "", ["symbol_s", "symbol_s2"], choices.interference);
    if sketch.has_dither() {
        add(Stage::Interference, "d", "", ["symbol_d", "symbol_d2"], choices.dither);
    }
    let sent = match sketch.experiment.value("precoder") {
        Some("modulo") => format!("[v − {alpha}s{less_dither}] mod Λ"),
        Some("subtract") => "v − s".to_owned(),
        _ => "v".to_owned(),
    };
    add(Stage::Send, "x", &sent, ["symbol_x", "symbol_x2"], journey.transmitted);
    if let Some(x) = sketch.subtracted {
        add(Stage::Send, "v − s", "", ["symbol_subtracted", "symbol_subtracted2"], x);
    }
    add(Stage::Channel, "z", "", ["symbol_z", "symbol_z2"], choices.noise);
    let arriving =
        if sketch.experiment.mismatch() == 0.0 { "x + s + z" } else { "x + (1+ε)s + z" };
    add(Stage::Channel, "y", arriving, ["symbol_y", "symbol_y2"], journey.received);
    let [_, scaled] = sketch.names();
    if sketch.scales() {
        add(Stage::Scale, scaled, "", ["symbol_scaled", "symbol_scaled2"], journey.scaled);
    }
    let folded = if sketch.folds { format!("[{scaled}] mod Λ") } else { scaled.to_owned() };
    add(Stage::Fold, "y′", &folded, ["symbol_folded", "symbol_folded2"], journey.folded);
    equations.push(decision(sketch));
    equations
}

fn value(sketch: &Sketch, names: [&'static str; 2], point: Point) -> Html {
    let number = |axis: usize| {
        readout(names[axis], Some(point[axis]), false, &|x| fixed(x, sketch.decimals()))
    };
    if sketch.is_line {
        number(0)
    } else {
        html! { <>{ "(" }{ number(0) }{ ", " }{ number(1) }{ ")" }</> }
    }
}

fn decision(sketch: &Sketch) -> Equation {
    let decided = Some(sketch.journey.decision as f64);
    let decided = readout("symbol_decision", decided, false, &|message| message.to_string());
    let verdict = match sketch.is_right() {
        true => ", right".to_owned(),
        false => format!(", not {}", sketch.choices.message),
    };
    let value = html! { <>{ decided }{ verdict }</> };
    Equation { stage: Stage::Decide, signal: "", rule: String::new(), value }
}

impl Equation {
    /// A click on it shows its stage.
    pub fn view(&self, sketch: &Sketch, shown: Option<Stage>, on_show: &Callback<Stage>) -> Html {
        let stage = self.stage;
        let ink = match self.signal {
            "" if sketch.is_right() => Ink::Folded,
            "" | "v − s" => Ink::Error,
            "y′" => Ink::Folded,
            signal => signal.split_inclusive(|_| true).find_map(ink_of).unwrap_or(Ink::Text),
        };
        let is_to_come = shown.is_some_and(|shown| shown < stage);
        html! {
            <li class={classes!(is_to_come.then_some("to-come"))}>
                <button
                    class="quiet"
                    aria-pressed={(shown == Some(stage)).to_string()}
                    onclick={on_show.reform(move |_| stage)}
                >
                    if self.signal.is_empty() {
                        { "Message " }
                    } else {
                        <i style={colour(ink)}>{ self.signal }</i>
                        { " = " }
                    }
                    if !self.rule.is_empty() {
                        <span class="rule">{ coloured(&self.rule) }{ " = " }</span>
                    }
                    <b style={colour(ink)}>{ self.value.clone() }</b>
                </button>
            </li>
        }
    }
}

fn ink_of(letter: &str) -> Option<Ink> {
    match letter {
        "v" => Some(Ink::Codeword),
        "s" => Some(Ink::Interference),
        "d" => Some(DITHER_INK),
        "x" => Some(Ink::Transmitted),
        "z" => Some(NOISE_INK),
        "y" => Some(Ink::Received),
        _ => None,
    }
}

fn colour(ink: Ink) -> String {
    format!("color: var({})", ink.property())
}

/// A rule with each signal's letter in its colour.
fn coloured(rule: &str) -> Html {
    let letter = |letter: &str| match ink_of(letter) {
        Some(ink) => html! { <i style={colour(ink)}>{ letter }</i> },
        None => letter.into(),
    };
    let (signals, modulo) = rule.split_at(rule.find(" mod").unwrap_or(rule.len()));
    html! { <>{ for signals.split_inclusive(|_| true).map(letter) }{ modulo }</> }
}
