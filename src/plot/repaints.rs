//! Tells when a canvas must be painted again, though its plot is the same.

use gloo_events::EventListener;
use gloo_utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, EventTarget, ResizeObserver};
use yew::Callback;

/// Watches the theme, the fonts and a canvas's size, until it is dropped.
pub struct Repaints {
    resizes: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _listeners: Vec<EventListener>,
}

impl Repaints {
    pub fn new(repaint: Callback<()>) -> Self {
        let on_resize = Closure::<dyn Fn()>::new({
            let repaint = repaint.clone();
            move || repaint.emit(())
        });
        let resizes = ResizeObserver::new(on_resize.as_ref().unchecked_ref())
            .expect("the browser has ResizeObserver");
        let listen = |target: &EventTarget, event| {
            let repaint = repaint.clone();
            EventListener::new(target, event, move |_| repaint.emit(()))
        };
        let theme = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        let mut listeners = vec![listen(&document().fonts(), "loadingdone")];
        listeners.extend(theme.map(|theme| listen(&theme, "change")));
        // WebKit never fires `loadingdone`.
        if let Ok(fonts) = document().fonts().ready() {
            spawn_local(async move {
                let _ = JsFuture::from(fonts).await;
                repaint.emit(());
            });
        }
        Self { resizes, _on_resize: on_resize, _listeners: listeners }
    }

    pub fn watch_size_of(&self, canvas: &Element) {
        self.resizes.observe(canvas);
    }
}

impl Drop for Repaints {
    fn drop(&mut self) {
        self.resizes.disconnect();
    }
}
