//! The canvas of a figure and all that lies over it. It paints the plot, and holds its zoom.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::canvas::Canvas;
use super::corner::ExportMenu;
use super::drag::handles;
use super::draw::Painter;
use super::frame::{Frame, Rect};
use super::gestures::{Arrows, Contact, Gestures, Request, key_request};
use super::ghost::over_ghost;
use super::gutters::Room;
use super::layout::{Layout, Memory};
use super::palette::Palette;
use super::summary::summary;
use super::tooltip::{next_spot, spot_near, tooltip};
use super::zoom::{Zoom, magnified};
use super::{Drag, Panel, Plot, Point};

/// A plot is at least this many times as wide and as high as its type, or else the type shrinks.
const LEAST_SIZE_EM: Point = [21.0, 13.0];
const LEAST_FONT_PX: f64 = 10.0;
/// The width of the corner's buttons, over the size of the canvas's type.
const BUTTONS_EM: f64 = 3.7;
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
    /// Where the plot on the canvas lies.
    painted: Option<Frame>,
    outdated: bool,
    /// The room that `memory` is of.
    room: Option<Room>,
    memory: Memory,
    zoom: Option<Zoom>,
    gestures: Rc<RefCell<Gestures>>,
    pointer: Option<Point>,
    /// A click gives the canvas the focus, but must not take the arrow keys from a lesson.
    clicked: bool,
    resizes: (ResizeObserver, Closure<dyn Fn()>),
    listeners: Vec<EventListener>,
}

impl Component for Stage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let repaint = context.link().callback(|()| Message::Repaint);
        let on_resize = Closure::<dyn Fn()>::new({
            let repaint = repaint.clone();
            move || repaint.emit(())
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref())
            .expect("the browser has ResizeObserver");
        let listen = |target: &web_sys::EventTarget, event| {
            let repaint = repaint.clone();
            EventListener::new(target, event, move |_| repaint.emit(()))
        };
        let theme = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        // WebKit never fires `loadingdone`.
        if let Ok(fonts) = document().fonts().ready() {
            let repaint = repaint.clone();
            spawn_local(async move {
                let _ = JsFuture::from(fonts).await;
                repaint.emit(());
            });
        }
        let mut listeners = vec![listen(&document().fonts(), "loadingdone")];
        listeners.extend(theme.map(|theme| listen(&theme, "change")));
        Self {
            canvas: NodeRef::default(),
            painted: None,
            outdated: true,
            room: None,
            memory: Memory::default(),
            zoom: None,
            gestures: Rc::default(),
            pointer: None,
            clicked: false,
            resizes: (observer, on_resize),
            listeners,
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
            Message::Blur => (self.pointer, self.clicked) = (None, false),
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
            self.memory = Memory::default();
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
        let drawn = plot.as_deref().zip(self.painted.as_ref());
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
            self.resizes.0.observe(&element);
            self.listen_for_zooming(&element, context);
        }
        if std::mem::take(&mut self.outdated) {
            let place = |frame: &Frame| (frame.area, frame.ranges());
            let before = self.painted.as_ref().map(place);
            self.painted = self.paint(&element, context.props());
            if self.painted.is_none() {
                let _ = element.remove_attribute("data-layout");
            }
            if self.painted.as_ref().map(place) != before {
                context.link().send_message(Message::Reframed);
            }
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.resizes.0.disconnect();
    }
}

impl Stage {
    fn area(&self) -> Rect {
        self.painted.as_ref().map_or(Rect::default(), |frame| frame.area)
    }

    fn grant(&mut self, request: Request, props: &Props) {
        let Some((plot, frame)) = props.panel.plot.as_deref().zip(self.painted.as_ref()) else {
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
        self.memory = Memory::default();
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

    fn paint(&mut self, element: &HtmlCanvasElement, props: &Props) -> Option<Frame> {
        let size = [element.client_width(), element.client_height()].map(f64::from);
        let mut canvas = Canvas::cleared(element, size, window().device_pixel_ratio())?;
        let mut palette = Palette::at(element)?;
        let buttons_px = BUTTONS_EM * palette.font_px;
        let fitting_px = (size[0] / LEAST_SIZE_EM[0]).min(size[1] / LEAST_SIZE_EM[1]);
        palette.font_px = palette.font_px.min(fitting_px.max(LEAST_FONT_PX));
        if size[0].min(size[1]) <= 6.0 * palette.font_px {
            return None;
        }
        let plot: &Plot = props.panel.plot.as_ref()?;
        let with_ghost = props.ghost.as_ref().and_then(|ghost| over_ghost(plot, ghost));
        let plot = with_ghost.as_ref().unwrap_or(plot);
        let is_held = |frame: &Frame| {
            props.hold_axes
                && frame.x.means_the_same_as(&plot.x)
                && frame.y.means_the_same_as(&plot.y)
        };
        let ranges = match (&self.zoom, &self.painted) {
            (Some(zoom), _) => zoom.ranges,
            (None, Some(frame)) if is_held(frame) => frame.ranges(),
            _ => [plot.x.range, plot.y.range],
        };
        let room = Room { area: Rect::sized(size), font_px: palette.font_px, buttons_px };
        if self.room.replace(room) != Some(room) {
            self.memory = Memory::default();
        }
        let layout = Layout::new(plot, ranges, &room, &mut self.memory);
        Painter { surface: &mut canvas, palette: &palette }.plot(plot, &layout);
        let _ = element.set_attribute("data-layout", &layout.json());
        Some(layout.axes.main)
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
