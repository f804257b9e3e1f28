//! Makes a slider move to and fro by itself.

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::Edit;
use super::slider::Props;
use crate::plot::icon;

const TICK_MS: u32 = 100;
/// From one end to the other.
const TICKS: f64 = 120.0;

/// The button that starts and stops the sweep, and a callback that stops it.
#[hook]
pub(super) fn use_sweep(slider: &Props) -> (Html, Callback<()>) {
    let Props { name, label, value, span: [from, to, step], .. } = *slider;
    let (timer, render_again) = (use_mut_ref(|| None::<Interval>), use_force_update());
    // A control's callback may hold the values of its neighbours, so each tick takes the latest.
    let latest = use_mut_ref(Callback::noop);
    latest.replace(slider.on_edit.clone());
    let is_sweeping = timer.borrow().is_some();
    let toggle = {
        let (timer, on_edit) = (timer.clone(), slider.on_edit.clone());
        move |_| {
            render_again.force_update();
            if timer.take().is_some() {
                return on_edit.emit(Edit::new(name, value.to_string()));
            }
            let (mut phase, mut last, latest) =
                (((value - from) / (to - from)).clamp(0.0, 1.0), value, latest.clone());
            let tick = move || {
                phase = (phase + f64::from(!gloo_utils::document().hidden()) / TICKS) % 2.0;
                let steps = ((1.0 - (1.0 - phase).abs()) * (to - from) / step).round();
                let value = ((from + steps * step) * 1e6).round() / 1e6;
                if std::mem::replace(&mut last, value) != value {
                    let on_edit = latest.borrow().clone();
                    on_edit.emit(Edit { key: name, value: value.to_string(), unfinished: true });
                }
            };
            timer.replace(Some(Interval::new(TICK_MS, tick)));
        }
    };
    let button = html! {
        <button class="quiet sweep" title="Sweep by itself" aria-label={format!("Sweep {label}")} aria-pressed={is_sweeping.to_string()} onclick={toggle}>
            { icon(if is_sweeping { "M5.5 4v8M10.5 4v8" } else { "M5 3.5l7 4.5-7 4.5z" }) }
        </button>
    };
    (button, Callback::from(move |()| drop(timer.take())))
}
