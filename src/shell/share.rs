//! The Share button and its dialog.

use gloo_utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialog::Dialog;
use super::embed::Embed;
use super::files::Files;
use super::qr::Qr;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Whether the page has an experiment to embed or to save.
    pub has_state: bool,
}

#[component]
pub fn Share(props: &Props) -> Html {
    let (link, copied) = (use_state(|| None::<AttrValue>), use_state(|| false));
    let open = {
        let (link, copied) = (link.setter(), copied.setter());
        move |_| {
            let address = window().location().href().unwrap_or_default();
            copy(&address, copied.clone());
            link.set(Some(address.into()));
        }
    };
    let on_close = {
        let link = link.setter();
        Callback::from(move |()| link.set(None))
    };
    html! {
        <>
            <button class="primary" onclick={open}>{ "Share" }</button>
            if let Some(link) = &*link {
                <Dialog title="Share" on_close={&on_close}>
                    <div class="sharing">
                        <Qr {link} />
                        <div>
                            <section>
                                <div class="row"><h3>{ "Link" }</h3><span class="hint" role="status">{ if *copied { "Link copied" } else { "Copy it from here" } }</span></div>
                                <span class="typed wide"><input aria-label="Link" readonly=true value={link} onfocus={select} /></span>
                            </section>
                            if props.has_state { <Embed {link} /><Files on_loaded={&on_close} /> }
                        </div>
                    </div>
                </Dialog>
            }
        </>
    }
}

/// A text area has the same method as an input.
pub(super) fn select(event: FocusEvent) {
    event.target_unchecked_into::<HtmlInputElement>().select();
}

pub(super) fn copy(text: &str, copied: UseStateSetter<bool>) {
    copied.set(false);
    // A page served over plain HTTP has no clipboard.
    let clipboard = window().navigator().clipboard();
    if !clipboard.is_undefined() {
        let writing = JsFuture::from(clipboard.write_text(text));
        spawn_local(async move { copied.set(writing.await.is_ok()) });
    }
}
