//! The pages that are fetched when they are first shown.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{decoders, lattices, limits, papers, picture};
use crate::address::{Page, PageProps};
use crate::chunk::Chunk;
use crate::compute::Runner;
use crate::shell::Header;

struct Entries {
    show: fn(PageProps) -> Html,
    studies: fn() -> Vec<Runner>,
}

static CHUNK_LATTICES: Chunk<Entries> = Chunk::new(
    "lattices",
    Entries {
        show: |props| html! { <lattices::Lattices ..props /> },
        studies: lattices::studies::all,
    },
);
static CHUNK_DECODERS: Chunk<Entries> = Chunk::new(
    "decoders",
    Entries {
        show: |props| html! { <decoders::Decoders ..props /> },
        studies: decoders::studies::all,
    },
);
static CHUNK_LIMITS: Chunk<Entries> = Chunk::new(
    "limits",
    Entries { show: |props| html! { <limits::Limits ..props /> }, studies: limits::studies::all },
);
static CHUNK_PICTURE: Chunk<Entries> = Chunk::new(
    "picture",
    Entries {
        show: |props| html! { <picture::Picture ..props /> },
        studies: picture::studies::all,
    },
);
static CHUNK_PAPERS: Chunk<Entries> = Chunk::new(
    "papers",
    Entries { show: |_| html! { <papers::Papers /> }, studies: papers::studies::all },
);

fn chunk_of(page: Page) -> Option<&'static Chunk<Entries>> {
    match page {
        Page::Lab | Page::Lessons => None,
        Page::Lattices => Some(&CHUNK_LATTICES),
        Page::Decoders => Some(&CHUNK_DECODERS),
        Page::Limits => Some(&CHUNK_LIMITS),
        Page::Picture => Some(&CHUNK_PICTURE),
        Page::Papers => Some(&CHUNK_PAPERS),
    }
}

/// The studies that the pages which have arrived ask of the workers.
pub fn studies() -> Vec<Runner> {
    let arrived = Page::ALL.into_iter().filter_map(|page| chunk_of(page)?.get());
    arrived.flat_map(|entries| (entries.studies)()).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub opened_with: PageProps,
}

/// Stands in for a page until it has arrived.
#[component]
pub fn Later(props: &Props) -> Html {
    let page = props.page;
    let chunk = chunk_of(page).expect("the other pages are shown at once");
    let retries = use_state(|| 0);
    let attempt = (page, props.opened_with.visit, *retries);
    let outcome = use_state(|| None);
    use_effect_with(attempt, {
        let outcome = outcome.setter();
        move |&attempt| {
            let is_latest = Rc::new(Cell::new(true));
            if chunk.get().is_none() {
                let is_latest = is_latest.clone();
                spawn_local(async move {
                    let loaded = chunk.load().await;
                    if is_latest.get() {
                        outcome.set(Some((attempt, loaded)));
                    }
                });
            }
            move || is_latest.set(false)
        }
    });
    if let Some(entries) = chunk.get() {
        return (entries.show)(props.opened_with.clone());
    }
    let title = page.title();
    let body = match &*outcome {
        Some((failed, Err(cause))) if *failed == attempt => html! {
            <div class="loading">
                <p role="alert">
                    { format!("The {title} page could not be loaded: {cause}.") }
                    { " Check the connection, and try again or reload." }
                </p>
                <button onclick={move |_| retries.set(*retries + 1)}>{ "Try again" }</button>
            </div>
        },
        _ => html! {
            <p class="loading brief" role="status" aria-busy="true">
                { format!("Loading the {title} page…") }
            </p>
        },
    };
    let query = props.opened_with.link.split_once('?').map(|(_, query)| query.to_owned());
    html! { <><Header {page} {query} /><main class="whole">{ body }</main></> }
}
