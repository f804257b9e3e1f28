//! A figure that holds a picture, or the text that was read from one.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::Image;
use super::studies::Marked;
use crate::browser::download_canvas;
use crate::excerpt::{Excerpt, Part};
use crate::plot::{DOWNLOAD_ICON, fill_button, icon};
use crate::spotlight::{use_chosen, use_tab};

#[derive(Properties)]
pub struct Props {
    pub name: &'static str,
    pub title: AttrValue,
    pub note: Html,
    pub stale: bool,
    pub results: Option<Rc<[Marked; 2]>>,
    pub method: usize,
    /// Without a picture, the figure holds the text.
    pub picture: Option<fn(&Marked) -> &Image>,
}

impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Frame(props: &Props) -> Html {
    let canvas = use_node_ref();
    let filled = use_state(|| false);
    let excerpt = use_context::<Excerpt>();
    let chosen = use_chosen(Part::Plot, props.name);
    let tab = use_tab(props.name, &props.title);
    use_effect_with(props.results.as_ref().map(Rc::as_ptr), {
        let canvas = canvas.clone();
        let results = props.results.clone();
        let method = props.method;
        let picture = props.picture;
        move |_| {
            if let Some(((results, picture), canvas)) = results.zip(picture).zip(canvas.cast()) {
                picture(&results[method]).draw(&canvas);
            }
        }
    });
    if excerpt.is_some_and(|excerpt| excerpt.place(Part::Plot, props.name).is_none()) {
        return Html::default();
    }
    let name = props.name;
    let saved = canvas.clone();
    let is_filled = *filled;
    let save = move |_| {
        if let Some(canvas) = saved.cast::<HtmlCanvasElement>() {
            let _ = download_canvas(&format!("{name}.png"), &canvas);
        }
    };
    let recovered = props.results.as_ref().map(|results| results[props.method].text.as_str());
    let fill =
        fill_button(&props.title, is_filled, Callback::from(move |_| filled.set(!is_filled)));
    html! {
        <figure
            data-plot={name}
            data-chosen={chosen}
            data-tab={tab}
            class={classes!("card", "framed", is_filled.then_some("filled"))}
            aria-busy={(props.stale || props.results.is_none()).to_string()}
        >
            <figcaption>
                <div><h2>{ &props.title }</h2></div>
                <div><p>{ props.note.clone() }</p></div>
            </figcaption>
            <div class="stage">
                if props.picture.is_some() {
                    <canvas ref={canvas} role="img" aria-label={&props.title} />
                } else {
                    <p class="recovered" tabindex="0">{ recovered }</p>
                }
            </div>
            <div class="corner">
                { fill }
                if props.picture.is_some() {
                    <button
                        class="quiet"
                        title="Save as PNG"
                        aria-label={format!("Save {} as PNG", props.title)}
                        disabled={props.stale}
                        onclick={save}
                    >
                        { icon(DOWNLOAD_ICON) }
                    </button>
                }
            </div>
        </figure>
    }
}
