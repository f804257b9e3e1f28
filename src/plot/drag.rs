//! Points of a plot that the pointer or the arrow keys can move.

use web_sys::Element;
use yew::prelude::*;

use super::frame::Frame;
use super::gestures::arrow_direction;
use super::{Ink, Point};

const KEY_STEP_PX: f64 = 6.0;

#[derive(Clone)]
pub struct Handle {
    pub at: Point,
    /// The value of `data-handle`, and its name for a screen reader.
    pub name: &'static str,
    pub ink: Ink,
}

#[derive(Clone, Copy)]
pub struct Drag {
    /// The handle's place among those of the plot.
    pub handle: usize,
    pub to: Point,
    pub unfinished: bool,
}

pub(super) fn handles(
    handles: &[Handle],
    frame: &Frame,
    canvas: &NodeRef,
    on_drag: &Callback<Drag>,
) -> Html {
    let button = |(index, handle): (usize, &Handle)| {
        let [x, y] = frame.area.nearest_to(frame.pixel(handle.at));
        let follow = |unfinished: bool| {
            let frame = frame.clone();
            let canvas = canvas.clone();
            on_drag.filter_reform(move |event: PointerEvent| {
                let button = event.target_unchecked_into::<Element>();
                if !button.has_pointer_capture(event.pointer_id()) {
                    return None;
                }
                let corner = canvas.cast::<Element>()?.get_bounding_client_rect();
                let to = frame.value(frame.area.nearest_to([
                    f64::from(event.client_x()) - corner.left(),
                    f64::from(event.client_y()) - corner.top(),
                ]));
                Some(Drag { handle: index, to, unfinished })
            })
        };
        let grab = |event: PointerEvent| {
            let button = event.target_unchecked_into::<Element>();
            let _ = button.set_pointer_capture(event.pointer_id());
        };
        let frame = frame.clone();
        let nudge = on_drag.filter_reform(move |event: KeyboardEvent| {
            let [across, down] = arrow_direction(&event.key())?;
            event.prevent_default();
            let step_px = KEY_STEP_PX * if event.shift_key() { 4.0 } else { 1.0 };
            Some(Drag {
                handle: index,
                to: frame.value(frame.area.nearest_to([x + across * step_px, y + down * step_px])),
                unfinished: false,
            })
        });
        let [moved, released] = [true, false].map(follow);
        html! {
            <button
                class="handle"
                data-handle={handle.name}
                aria-label={format!("Move the {} with the arrow keys", handle.name)}
                style={format!("left: {x}px; top: {y}px; --signal: var({})", handle.ink.property())}
                onpointerdown={grab}
                onpointermove={move |event| { moved.emit(event); }}
                onpointerup={move |event| { released.emit(event); }}
                onkeydown={move |event| { nudge.emit(event); }}
            />
        }
    };
    handles.iter().enumerate().map(button).collect()
}
