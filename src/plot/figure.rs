//! A plot in the page: its caption, its canvas and its buttons.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::canvas::Canvas;
use super::corner::{export_menu, fill_button};
use super::drag::handles;
use super::draw::Painter;
use super::frame::Frame;
use super::palette::{Ink, Palette};
use super::summary::summary;
use super::tooltip::tooltip;
use super::{Drag, Panel, Point};
use crate::excerpt::{Excerpt, Part};

#[derive(Clone, Properties)]
pub struct Props {
    pub panel: Panel,
    /// Keeps the axes as they are, while a slider moves.
    #[prop_or_default]
    pub hold_axes: bool,
    /// Whether the plot is of earlier settings and about to be replaced.
    #[prop_or_default]
    pub stale: bool,
    /// Outlines the figure in a signal's colour.
    #[prop_or_default]
    pub highlight: Option<Ink>,
    /// Controls beside the title.
    #[prop_or_default]
    pub children: Html,
    /// A figure or two beside the note.
    #[prop_or_default]
    pub aside: Html,
    #[prop_or_default]
    pub footer: Html,
    #[prop_or_default]
    pub on_drag: Callback<Drag>,
    /// Told where the spot lies that the user has chosen.
    #[prop_or_default]
    pub on_pick: Option<Callback<Point>>,
    #[prop_or_default]
    pub order: Option<usize>,
}

/// Plots are too large to compare, so a parent's render always reaches the figure.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

enum Message {
    /// The size, the theme or the font changed.
    Repaint,
    Pointer(Option<Point>),
    ToggleFilled,
}

/// In an excerpt, only the plots that it names are drawn, in its order.
#[component]
pub fn Figure(props: &Props) -> Html {
    match use_context::<Excerpt>().map(|excerpt| excerpt.place(Part::Plot, props.panel.name)) {
        Some(None) => Html::default(),
        order => html! { <Drawn ..Props { order: order.flatten(), ..props.clone() } /> },
    }
}

struct Drawn {
    canvas: NodeRef,
    /// Where the plot on the canvas lies.
    painted: Option<Frame>,
    outdated: bool,
    /// Whether it fills the screen.
    filled: bool,
    pointer: Option<Point>,
    resizes: (ResizeObserver, Closure<dyn Fn()>),
    _listeners: Vec<EventListener>,
}

impl Component for Drawn {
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
        let mut listeners = vec![listen(&document().fonts(), "loadingdone")];
        listeners.extend(theme.map(|theme| listen(&theme, "change")));
        Self {
            canvas: NodeRef::default(),
            painted: None,
            outdated: true,
            filled: false,
            pointer: None,
            resizes: (observer, on_resize),
            _listeners: listeners,
        }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Repaint => self.outdated = true,
            Message::ToggleFilled => self.filled = !self.filled,
            Message::Pointer(pointer) => self.pointer = pointer,
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let new = context.props();
        self.outdated |= new.panel.plot.as_ref().map(Rc::as_ptr)
            != old.panel.plot.as_ref().map(Rc::as_ptr)
            || new.hold_axes != old.hold_axes;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let point = context.link().callback(|event: PointerEvent| {
            Message::Pointer(Some([event.offset_x(), event.offset_y()].map(f64::from)))
        });
        // A finger that lifts has not left: its tooltip stays until the next touch.
        let leave = context.link().batch_callback(|event: PointerEvent| {
            (event.pointer_type() != "touch").then_some(Message::Pointer(None))
        });
        let outline = props.highlight.map(|ink| format!("--highlight: var({});", ink.property()));
        let style: String =
            outline.into_iter().chain(props.order.map(|order| format!("order: {order}"))).collect();
        let highlighted = props.highlight.is_some().then_some("highlighted");
        let class = classes!("card", highlighted, self.filled.then_some("filled"));
        let toggle_filled = context.link().callback(|_| Message::ToggleFilled);
        let drawn = props.panel.plot.as_ref().zip(self.painted.as_ref());
        let words = props.panel.plot.as_deref().map(summary).unwrap_or_default();
        html! {
            <figure
                data-plot={props.panel.name}
                {class}
                {style}
                aria-busy={(props.stale || props.panel.plot.is_none()).to_string()}
            >
                <figcaption>
                    <div>
                        <h2>{ &props.panel.title }</h2>
                        <div class="tools">{ props.children.clone() }</div>
                    </div>
                    <div><p>{ &props.panel.note }</p>{ props.aside.clone() }</div>
                </figcaption>
                <div class="stage">
                    <canvas
                        ref={&self.canvas}
                        role="img"
                        aria-label={format!("{}. {}. {words}", props.panel.title, props.panel.note)}
                        onpointermove={point.clone()}
                        onpointerdown={point}
                        onpointerleave={leave}
                    />
                    if let Some(((plot, frame), pointer)) = drawn.zip(self.pointer) {
                        { tooltip(plot, frame, pointer) }
                    }
                    <div class="corner">
                        { fill_button(&props.panel.title, self.filled, toggle_filled) }
                        { export_menu(&props.panel, props.stale, &self.canvas) }
                    </div>
                    if let Some((plot, frame)) = drawn {
                        { handles(&plot.handles, frame, &self.canvas, &props.on_drag) }
                    }
                </div>
                { props.footer.clone() }
            </figure>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first_render: bool) {
        let Some(element) = self.canvas.cast::<HtmlCanvasElement>() else { return };
        if first_render {
            self.resizes.0.observe(&element);
        }
        if std::mem::take(&mut self.outdated) {
            let place = |frame: &Option<Frame>| {
                frame.as_ref().map(|frame| (frame.area, frame.x.range, frame.y.range))
            };
            let before = place(&self.painted);
            self.painted = self.paint(&element, context.props());
            // Handles were placed by the frame before.
            if place(&self.painted) != before
                && context.props().panel.plot.as_ref().is_some_and(|plot| !plot.handles.is_empty())
            {
                context.link().send_message(Message::Pointer(None));
            }
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.resizes.0.disconnect();
    }
}

impl Drawn {
    fn paint(&self, element: &HtmlCanvasElement, props: &Props) -> Option<Frame> {
        let size = [element.client_width(), element.client_height()].map(f64::from);
        let mut canvas = Canvas::cleared(element, size, window().device_pixel_ratio())?;
        let palette = Palette::at(element)?;
        if size[0].min(size[1]) <= 6.0 * palette.font_px {
            return None;
        }
        let plot = props.panel.plot.clone()?;
        let ranges = match &self.painted {
            Some(frame) if props.hold_axes => [frame.x.range, frame.y.range],
            _ => [plot.x.range, plot.y.range],
        };
        let (main, margin) = Frame::layout(&plot, ranges, size, palette.font_px, 0.0);
        Painter { surface: &mut canvas, palette: &palette }.plot(&plot, &main, margin.as_ref());
        Some(main)
    }
}
