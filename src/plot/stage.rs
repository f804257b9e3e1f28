//! The canvas of a figure and all that lies over it. It answers pointers and keys.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlCanvasElement};
use yew::prelude::*;

use super::corner::ExportMenu;
use super::drag::handles;
use super::frame::{Frame, Rect};
use super::gestures::{Arrows, Contact, Gestures, Request, key_request};
use super::painting::{Painting, Subject};
use super::repaints::Repaints;
use super::summary::summary;
use super::tooltip::{next_spot, spot_near, tooltip};
use super::zoom::{Zoom, magnified};
use super::{Drag, Panel, Plot, Point};

const ZOOM_HINT: &str = "Plus and minus zoom, and 0 resets";
const PICK_HINT: &str = "The arrow keys go from point to point, and Enter chooses one";

#[derive(Properties)]
pub struct Props {
    pub panel: Panel,
    pub hold_axes: bool,
    pub stale: bool,
    pub on_drag: Callback<Drag>,
    pub on_pick: Option<Callback<Point>>,
    pub picks_anywhere: bool,
    /// An earlier plot, to be drawn faintly beneath.
    pub ghost: Option<Rc<Plot>>,
    /// The button that stands before the export menu.
    pub children: Html,
}

/// Plots are too large to compare, so a parent's render always reaches the stage.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

pub enum Message {
    /// The size, the theme or the font changed.
    Repaint,
    /// What lies over the canvas has to follow a new frame.
    Reframed,
    Press(Contact),
    Move(Contact),
    Release(Contact),
    Cancel,
    Leave,
    Blur,
    Magnify(f64, Point),
    Ask(Request),
}

pub struct Stage {
    canvas: NodeRef,
    painting: Painting,
    outdated: bool,
    zoom: Option<Zoom>,
    gestures: Rc<RefCell<Gestures>>,
    pointer: Option<Point>,
    /// A click gives the canvas the focus, but must not take the arrow keys from a lesson.
    clicked: bool,
    repaints: Repaints,
    listeners: Vec<EventListener>,
}

impl Component for Stage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self {
            canvas: NodeRef::default(),
            painting: Painting::default(),
            outdated: true,
            zoom: None,
            gestures: Rc::default(),
            pointer: None,
            clicked: false,
            repaints: Repaints::new(context.link().callback(|()| Message::Repaint)),
            listeners: Vec::new(),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let area = self.area();
        let mut request = None;
        match message {
            Message::Repaint => self.outdated = true,
            Message::Reframed => {}
            Message::Press(contact) => {
                self.pointer = Some(contact.at);
                self.clicked = true;
                self.gestures.borrow_mut().press(contact);
            }
            Message::Move(contact) => {
                self.pointer = Some(contact.at);
                request = self.gestures.borrow_mut().follow(contact, &area);
            }
            Message::Release(contact) => {
                request = self.gestures.borrow_mut().release(contact, &area);
            }
            Message::Cancel => self.gestures.borrow_mut().cancel(),
            Message::Leave => self.pointer = None,
            Message::Blur => {
                self.pointer = None;
                self.clicked = false;
            }
            Message::Magnify(factor, at) => {
                request = Some(Request::Show(magnified(&area, factor, at, at)));
            }
            Message::Ask(asked) => request = Some(asked),
        }
        if let Some(request) = request {
            self.grant(request, context.props());
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let new = context.props();
        self.outdated |= new.panel.plot.as_ref().map(Rc::as_ptr)
            != old.panel.plot.as_ref().map(Rc::as_ptr)
            || new.ghost.as_ref().map(Rc::as_ptr) != old.ghost.as_ref().map(Rc::as_ptr)
            || new.hold_axes != old.hold_axes;
        if old.hold_axes && !new.hold_axes {
            self.painting.forget_labels();
        }
        if let Some(plot) = &new.panel.plot {
            self.zoom.take_if(|zoom| !zoom.suits(plot));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let link = context.link();
        let Panel { title, note, plot, .. } = &props.panel;
        let drawn = plot.as_deref().zip(self.painting.frame.as_ref());
        let zooms = drawn.is_some_and(|(plot, _)| !plot.bare);
        let selection = self.gestures.borrow().selection(&self.area()).filter(|_| zooms);
        let hovered = drawn
            .zip(self.pointer.filter(|_| selection.is_none()))
            .and_then(|((plot, frame), pointer)| Some((spot_near(plot, frame, pointer)?, frame)));
        let picks = props.on_pick.is_some();
        let press = link.batch_callback(|event: PointerEvent| {
            let canvas = event.target_unchecked_into::<Element>();
            let is_main_button = event.button() == 0;
            if is_main_button {
                let _ = canvas.set_pointer_capture(event.pointer_id());
            }
            is_main_button.then(|| Message::Press(contact(&event)))
        });
        // A finger that lifts has not left: its tooltip stays until the next touch.
        let leave = link.batch_callback(|event: PointerEvent| {
            (event.pointer_type() != "touch").then_some(Message::Leave)
        });
        let hint = if picks { format!("{ZOOM_HINT}. {PICK_HINT}") } else { ZOOM_HINT.to_owned() };
        let words = plot.as_deref().map(summary).unwrap_or_default();
        let ranges = self.zoom.as_ref().map(|zoom| zoom.ranges);
        html! {
            <div class="stage">
                <canvas
                    ref={&self.canvas}
                    role="img"
                    class={classes!(
                        zooms.then_some("zoomable"),
                        (picks && (hovered.is_some() || props.picks_anywhere)).then_some("picking"),
                    )}
                    tabindex={zooms.then_some("0")}
                    aria-label={format!("{title}. {note}. {words}")}
                    aria-description={zooms.then_some(hint)}
                    onpointerdown={press}
                    onpointermove={link.callback(|event| Message::Move(contact(&event)))}
                    onpointerup={link.callback(|event| Message::Release(contact(&event)))}
                    onpointercancel={link.callback(|_| Message::Cancel)}
                    onpointerleave={leave}
                    ondblclick={link.callback(|_| Message::Ask(Request::Reset))}
                    onkeydown={self.on_key(context)}
                    onblur={link.callback(|_| Message::Blur)}
                />
                <div aria-live={(!self.clicked && picks).then_some("polite")}>
                    { hovered.map(|(spot, frame)| tooltip(spot, frame)) }
                </div>
                if let Some(window) = selection {
                    <div class="selection" style={placed(&window)} />
                }
                <div class="corner">
                    { props.children.clone() }
                    <ExportMenu
                        panel={props.panel.clone()}
                        stale={props.stale}
                        {ranges}
                        canvas={&self.canvas}
                    />
                </div>
                if self.zoom.is_some() {
                    <button class="reset" onclick={link.callback(|_| Message::Ask(Request::Reset))}>
                        { "Reset zoom" }
                    </button>
                }
                if let Some((plot, frame)) = drawn {
                    { handles(&plot.handles, frame, &self.canvas, &props.on_drag) }
                }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first_render: bool) {
        let Some(element) = self.canvas.cast::<HtmlCanvasElement>() else { return };
        if first_render {
            self.repaints.watch_size_of(&element);
            self.listen_for_zooming(&element, context);
        }
        if std::mem::take(&mut self.outdated) {
            let place = |frame: &Frame| (frame.area, frame.ranges());
            let before = self.painting.frame.as_ref().map(place);
            let props = context.props();
            let subject = Subject {
                plot: props.panel.plot.as_deref(),
                ghost: props.ghost.as_deref(),
                zoom: self.zoom.as_ref().map(|zoom| zoom.ranges),
                hold_axes: props.hold_axes,
            };
            self.painting.paint(&element, &subject);
            if self.painting.frame.as_ref().map(place) != before {
                context.link().send_message(Message::Reframed);
            }
        }
    }
}

impl Stage {
    fn area(&self) -> Rect {
        self.painting.frame.as_ref().map_or(Rect::default(), |frame| frame.area)
    }

    fn grant(&mut self, request: Request, props: &Props) {
        let Some((plot, frame)) = props.panel.plot.as_deref().zip(self.painting.frame.as_ref())
        else {
            return;
        };
        let pick = |pixel: Option<Point>| {
            let spot = pixel.and_then(|pixel| spot_near(plot, frame, pixel));
            let inside = pixel.filter(|&pixel| props.picks_anywhere && frame.area.contains(pixel));
            let at = spot.map(|spot| spot.at).or(inside.map(|pixel| frame.value(pixel)));
            if let Some((at, on_pick)) = at.zip(props.on_pick.as_ref()) {
                on_pick.emit(at);
            }
        };
        match request {
            Request::Show(_) if plot.bare => {}
            Request::Show(window) => self.set_zoom(Zoom::to(window, frame, plot)),
            Request::Reset => self.set_zoom(None),
            Request::Pick(pixel) => pick(Some(pixel)),
            Request::PickCurrent => pick(self.pointer),
            Request::Step(direction) => {
                self.pointer = next_spot(plot, frame, self.pointer, direction).or(self.pointer);
            }
        }
    }

    fn set_zoom(&mut self, zoom: Option<Zoom>) {
        self.zoom = zoom;
        self.painting.forget_labels();
        self.outdated = true;
    }

    fn on_key(&self, context: &Context<Self>) -> Callback<KeyboardEvent> {
        let area = self.area();
        let steps = context.props().on_pick.is_some() && !self.clicked;
        let zoomed = self.zoom.is_some();
        context.link().batch_callback(move |event: KeyboardEvent| {
            // With these the keys zoom the whole page.
            if event.ctrl_key() || event.meta_key() || event.alt_key() {
                return None;
            }
            let arrows = match (steps && !event.shift_key(), zoomed) {
                (true, _) => Arrows::Step,
                (false, true) => Arrows::Pan,
                (false, false) => Arrows::Ignored,
            };
            let request = key_request(&event.key(), arrows, &area)?;
            event.prevent_default();
            event.stop_propagation();
            Some(Message::Ask(request))
        })
    }

    /// Yew's own listeners for these events are passive, and so could not keep the page still.
    fn listen_for_zooming(&mut self, canvas: &HtmlCanvasElement, context: &Context<Self>) {
        let active = EventListenerOptions::enable_prevent_default();
        let link = context.link().clone();
        let wheel = EventListener::new_with_options(canvas, "wheel", active, move |event| {
            let event: &WheelEvent = event.unchecked_ref();
            // A pinch on a touchpad arrives as the wheel with Ctrl, in small steps.
            if event.ctrl_key() || event.meta_key() {
                event.prevent_default();
                let factor = (-event.delta_y().clamp(-30.0, 30.0) / 100.0).exp();
                link.send_message(Message::Magnify(factor, offset(event)));
            }
        });
        let gestures = self.gestures.clone();
        let touch = EventListener::new_with_options(canvas, "touchmove", active, move |event| {
            if gestures.borrow().is_pinching() && event.cancelable() {
                event.prevent_default();
            }
        });
        self.listeners.extend([wheel, touch]);
    }
}

fn offset(event: &MouseEvent) -> Point {
    [event.offset_x(), event.offset_y()].map(f64::from)
}

fn contact(event: &PointerEvent) -> Contact {
    Contact {
        id: event.pointer_id(),
        at: offset(event),
        is_finger: event.pointer_type() == "touch",
        pans: event.shift_key(),
    }
}

fn placed(area: &Rect) -> String {
    let Rect { left, top, .. } = area;
    format!("left: {left}px; top: {top}px; width: {}px; height: {}px", area.width(), area.height())
}
