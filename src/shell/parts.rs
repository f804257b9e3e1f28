//! The parts that the page on show has, and boxes to tick some of them.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::select_all;
use crate::excerpt::Part;
use crate::spotlight::{FIGURES, name_and_title};

#[derive(Clone, PartialEq)]
pub struct OnOffer {
    pub name: String,
    pub label: String,
    /// Whether it is in the spotlight, or in the lesson's step.
    pub is_chosen: bool,
}

type NameAndLabel = fn(&Element) -> Option<(String, String)>;

pub fn on_page(part: Part) -> Vec<OnOffer> {
    let (selector, read): (_, NameAndLabel) = match part {
        Part::Plot => (FIGURES, name_and_title),
        Part::Control => (".sidebar section [name]", control),
        Part::Readout => (":is(.readout, .figures) dt + dd [data-readout]", readout),
    };
    let mut offers: Vec<OnOffer> = Vec::new();
    for element in select_all(selector) {
        let Some((name, label)) = read(&element) else { continue };
        if offers.iter().all(|known| known.name != name) {
            let is_chosen = element.closest("[data-chosen]").is_ok_and(|found| found.is_some());
            offers.push(OnOffer { name, label, is_chosen });
        }
    }
    offers
}

fn control(input: &Element) -> Option<(String, String)> {
    let name = input.get_attribute("name").filter(|name| name != "preset")?;
    Some((name, input.closest("[aria-label]").ok()??.get_attribute("aria-label")?))
}

fn readout(number: &Element) -> Option<(String, String)> {
    let term = number.closest("dd").ok()??.previous_element_sibling()?;
    Some((number.get_attribute("data-readout")?, term.text_content()?))
}

/// The names of those `offers` that are chosen.
pub fn chosen(offers: &[OnOffer]) -> Vec<String> {
    offers.iter().filter(|offer| offer.is_chosen).map(|offer| offer.name.clone()).collect()
}

/// `on_toggle` is told the place of the one that was clicked.
pub fn boxes(legend: &str, offers: &[OnOffer], on_toggle: &Callback<usize>) -> Html {
    let tick = |(index, offer): (usize, &OnOffer)| {
        let onchange = on_toggle.reform(move |_| index);
        html! {
            <label>
                <input type="checkbox" checked={offer.is_chosen} {onchange} />
                { &offer.label }
            </label>
        }
    };
    html! {
        if !offers.is_empty() {
            <fieldset class="parts">
                <legend>{ legend }</legend>
                { for offers.iter().enumerate().map(tick) }
            </fieldset>
        }
    }
}
