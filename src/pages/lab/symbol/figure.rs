//! The scene's two figures, and its playing stage by stage.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::controls::{close_edits, view_picker};
use super::formula::equations;
use super::shapes::{Input, difference};
use super::{Sketch, Stage, line, plane, rounded};
use crate::format::fixed;
use crate::plot::{Drag, Figure, Mark, Panel, Plot, Point, experiment_in_words};
use crate::state::Edit;
use crate::state::keys::symbol::{DITHER, INTERFERENCE, MESSAGE, NOISE};

pub const NAME: &str = "symbol";
pub const CLOSE_UP: &str = "symbol-cell";

const STAGE_MS: u32 = 1600;
/// The reach of the close-up, over that of the cell.
const CLOSE_UP_REACH: f64 = 1.35;

#[derive(Properties)]
pub struct Props {
    /// Or why there is none.
    pub sketch: Result<Rc<Sketch>, &'static str>,
    pub hold_axes: bool,
    pub on_edit: Callback<Edit>,
    /// For edits that make one step of the history.
    pub on_edits: Callback<Vec<Edit>>,
}

/// A sketch is made anew for each change.
impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        let address = |props: &Self| props.sketch.as_ref().map(Rc::as_ptr).map_err(|why| *why);
        address(self) == address(other) && self.hold_axes == other.hold_axes
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Playback {
    /// `None` shows all.
    stage: Option<Stage>,
    is_playing: bool,
}

#[component]
pub fn Figures(props: &Props) -> Html {
    let playback = use_state_eq(Playback::default);
    let equations = props.sketch.as_deref().map(equations).unwrap_or_default();
    let mut stages = equations.iter().map(|equation| equation.stage);
    let next = stages.find(|&stage| Some(stage) > playback.stage);
    use_effect_with((*playback, next), {
        let playback = playback.setter();
        move |&(now, stage)| {
            let advance = move || playback.set(Playback { stage, is_playing: stage.is_some() });
            let timer = now.is_playing.then(|| Timeout::new(STAGE_MS, advance));
            || drop(timer)
        }
    });
    let close = html! {
        <button aria-label="Close the scene" onclick={props.on_edits.reform(|_| close_edits())}>
            { "Close" }
        </button>
    };
    let sketch = match &props.sketch {
        Ok(sketch) => sketch,
        Err(obstacle) => {
            let note = format!("This code has no such scene: {obstacle}");
            let panel =
                Panel::new(NAME, "One symbol", note, Plot { bare: true, ..Plot::default() });
            return html! { <Figure {panel}>{ close }</Figure> };
        }
    };

    let Playback { stage: shown, is_playing } = *playback;
    let toggle = {
        let playback = playback.setter();
        let stage = shown.or(Some(Stage::Message));
        move |_| playback.set(Playback { stage, is_playing: !is_playing })
    };
    let on_show = Callback::from(move |stage: Stage| {
        playback.set(Playback {
            stage: Some(stage).filter(|_| shown != Some(stage)),
            is_playing: false,
        });
    });
    let class = classes!("formula", sketch.is_line.then_some("of-line"));
    let footer = html! {
        <div {class} data-stage={shown.map(Stage::name)}>
            <ol>{ for equations.iter().map(|line| line.view(sketch, shown, &on_show)) }</ol>
            <button data-icon={if is_playing { "pause" } else { "play" }} onclick={toggle}>
                { if is_playing { "Hold" } else { "Play" } }
            </button>
        </div>
    };
    let stage = shown.unwrap_or(Stage::Decide);
    let wide =
        Panel::new(NAME, "One symbol", note(sketch, shown), draw(sketch, stage, sketch.reach));
    let close_up = draw(sketch, stage, CLOSE_UP_REACH * sketch.cell_reach);
    let close_up = Panel::new(CLOSE_UP, "In the cell", "The decision is shaded", close_up);
    let figure = |panel: Panel, footer: Html, tools: Html| {
        let on_drag = on_drag(sketch, &panel, &props.on_edit);
        let on_pick = on_pick(sketch, &props.on_edit);
        let panel = panel.captioned(caption(sketch));
        html! {
            <Figure {panel} hold_axes={props.hold_axes} {footer} {on_drag} {on_pick}>
                { tools }
            </Figure>
        }
    };
    let tools = html! { <>{ view_picker(sketch, &props.on_edit) }{ close }</> };
    html! {
        <>
            { figure(wide.with_status(sketch.remark), footer, tools) }
            { figure(close_up.with_status("click a message"), Html::default(), Html::default()) }
        </>
    }
}

fn draw(sketch: &Sketch, stage: Stage, reach: f64) -> Plot {
    let plot = if sketch.is_line {
        line::plot(sketch, stage, reach)
    } else {
        plane::plot(sketch, stage, reach)
    };
    // The formula has every signal in its colour, and so serves as the legend.
    let name = |mark: &Mark| match mark {
        Mark::Label { text, .. } => Some(text.clone()),
        _ => None,
    };
    Plot { listed_beside: plot.marks.iter().filter_map(name).collect(), ..plot }
}

fn note(sketch: &Sketch, stage: Option<Stage>) -> &'static str {
    let has_modulo = sketch.has_modulo();
    match stage {
        None if has_modulo => "The dark dots are copies of v, and x leads to the nearest",
        None => "Without a modulo, v has no copies to go to",
        Some(Stage::Message) if has_modulo => "The message is v, and all its copies",
        Some(Stage::Message) => "The message is the point v",
        Some(Stage::Interference) => "The transmitter knows the interference s",
        Some(Stage::Send) if has_modulo => "It sends the step to the nearest copy",
        Some(Stage::Send) if sketch.has("precoder", "none") => "It sends v, and ignores s",
        Some(Stage::Send) => "It sends the whole way from s back to v",
        Some(Stage::Channel) => "The channel adds s and the noise z",
        Some(Stage::Scale) => "The receiver scales by α, and adds any dither back",
        Some(Stage::Fold) if sketch.folds => "It folds every cell onto the one at zero",
        Some(Stage::Fold) => "It has nothing to fold",
        Some(Stage::Decide) => "The nearest message is its decision",
    }
}

fn caption(sketch: &Sketch) -> String {
    let choices = &sketch.choices;
    let mut signals = vec![("s", choices.interference), ("z", choices.noise)];
    signals.extend(sketch.has_dither().then_some(("d", choices.dither)));
    let mut words = format!("Message {}", choices.message);
    for (name, point) in signals {
        let [first, second] = point.map(|x| fixed(x, sketch.decimals()));
        let value = if sketch.is_line { first } else { format!("({first}, {second})") };
        words += &format!("; {name} = {value}");
    }
    format!("{words}. {}", experiment_in_words(&sketch.experiment, &[]))
}

fn on_drag(sketch: &Rc<Sketch>, panel: &Panel, on_edit: &Callback<Edit>) -> Callback<Drag> {
    let handles = panel.plot.iter().flat_map(|plot| &plot.handles);
    let names: Vec<&str> = handles.map(|handle| handle.name).collect();
    let sketch = sketch.clone();
    on_edit.reform(move |Drag { handle, to, unfinished }| {
        let (key, to) = match names[handle] {
            name if name == Input::Interference.name() => (INTERFERENCE.key, to),
            name if name == Input::Dither.name() => (DITHER.key, to),
            _ if sketch.is_line => (NOISE.key, to),
            _ => (NOISE.key, difference(to, sketch.journey.codeword)),
        };
        // Rounding must not take s past the edge, which would widen the axes.
        let most = sketch.reach - 10f64.powi(-(sketch.decimals() as i32));
        let [across, up] = to.map(|x| x.clamp(-most, most));
        let value = rounded([across, if sketch.is_line { 0.0 } else { up }], sketch.decimals());
        Edit { key, value, unfinished }
    })
}

fn on_pick(sketch: &Rc<Sketch>, on_edit: &Callback<Edit>) -> Callback<Point> {
    let sketch = sketch.clone();
    on_edit.reform(move |[x, y]: Point| {
        let is_there = |at: &Point| at[0] == x && (sketch.is_line || at[1] == y);
        let message = sketch.codewords.iter().position(is_there).unwrap_or(0);
        Edit::new(MESSAGE.key, message.to_string())
    })
}
