//! The snippet that puts chosen plots and controls in another page.

use yew::prelude::*;

use super::clipboard::{copy, select};
use super::parts;
use crate::browser::select_all;
use crate::excerpt::Part;

/// An iframe is narrow, so a page's snippet starts with no more plots than this.
const USUAL_PLOTS: usize = 2;

/// At first the snippet has what a lesson's step shows, or else what matters most on the page.
fn first_offers() -> [Vec<parts::OnOffer>; 2] {
    let [mut plots, controls] = [Part::Plot, Part::Control].map(parts::on_page);
    if select_all(".excerpt").is_empty() {
        for plot in plots.iter_mut().rev().filter(|plot| plot.is_chosen).skip(USUAL_PLOTS) {
            plot.is_chosen = false;
        }
    }
    [plots, controls]
}

/// The key that brings along the chosen readouts, or nothing if there are none.
fn readouts_key() -> String {
    let names: Vec<String> = select_all("[data-readout][data-chosen]")
        .iter()
        .filter_map(|readout| readout.get_attribute("data-readout"))
        .collect();
    if names.is_empty() { String::new() } else { format!("&readouts={}", names.join(",")) }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: AttrValue,
}

#[component]
pub fn Embed(Props { link }: &Props) -> Html {
    let offers = use_state(first_offers);
    let copied = use_state(|| false);
    let [plots, controls] = offers.each_ref().map(|offers| parts::chosen(offers).join(","));
    let readouts = readouts_key();
    let source = format!("{link}&plots={plots}&controls={controls}{readouts}")
        .replace('&', "&amp;")
        .replace('"', "%22");
    let snippet = format!(
        "<iframe src=\"{source}\" title=\"Dirty Paper\" width=\"100%\" height=\"520\" \
         style=\"border: 0\" allow=\"fullscreen\"></iframe>"
    );
    let boxes = |list: usize, legend: &str| {
        let (all, copied) = (offers.clone(), copied.setter());
        let on_toggle = Callback::from(move |index: usize| {
            let mut changed = (*all).clone();
            let offer = &mut changed[list][index];
            offer.is_chosen = !offer.is_chosen;
            all.set(changed);
            copied.set(false);
        });
        parts::boxes(legend, &offers[list], &on_toggle)
    };
    let on_copy = {
        let snippet = snippet.clone();
        let copied = copied.setter();
        move |_| copy(&snippet, copied.clone())
    };
    html! {
        <section>
            <h3>{ "In your own page" }</h3>
            { boxes(0, "Plots") }
            { boxes(1, "Controls") }
            <div class="row">
                <span class="typed wide">
                    <input aria-label="Snippet" readonly=true value={snippet} onfocus={select} />
                </span>
                <button onclick={on_copy}>{ if *copied { "Copied" } else { "Copy" } }</button>
            </div>
        </section>
    }
}
