//! The choice of a preset: a gallery, a plain list beside it, and the hint of the one chosen.

mod catalogue;
mod gallery;
mod search;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dirtypaper::Experiment;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::state::{Comparison, Preset, PresetFamily};
use catalogue::{Catalogue, Entry};
use gallery::Gallery;

const NO_PRESET: &str = "Your own settings";

#[derive(Properties)]
pub struct Props {
    pub families: &'static [&'static PresetFamily],
    /// Whether a preset with this experiment is on offer.
    pub offers: fn(&Experiment) -> bool,
    pub with_hint: bool,
    pub experiment: Rc<Experiment>,
    /// `None` on a page without the error plot.
    #[prop_or_default]
    pub comparison: Option<Comparison>,
    pub on_preset: Callback<&'static Preset>,
}

/// What is on offer is read only once.
impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.experiment == other.experiment
            && self.comparison == other.comparison
            && self.on_preset == other.on_preset
    }
}

#[component]
pub fn PresetList(props: &Props) -> Html {
    let catalogue = use_memo((), |()| Catalogue::new(props.families, props.offers));
    let is_browsing = use_state(|| false);
    let chosen = use_state(|| None);
    let current = catalogue.current(&props.experiment, props.comparison.as_ref(), *chosen);

    // The hint stays while the user follows it away from its preset.
    let origin = use_mut_ref(|| None);
    let same_scheme = |index: &usize| {
        catalogue.entries[*index].experiment.field("scheme") == props.experiment.field("scheme")
    };
    let hinted = current.or(*origin.borrow()).filter(same_scheme);
    *origin.borrow_mut() = hinted;
    let hint = hinted.filter(|_| props.with_hint).map(|index| catalogue.entries[index].preset.hint);

    let choose = {
        let catalogue = catalogue.clone();
        let on_preset = props.on_preset.clone();
        Callback::from(move |index: usize| {
            chosen.set(Some(index));
            on_preset.emit(catalogue.entries[index].preset);
        })
    };
    let browse = |is_open: bool| {
        let is_browsing = is_browsing.setter();
        Callback::from(move |()| is_browsing.set(is_open))
    };
    let name = current.map_or(NO_PRESET, |index| catalogue.entries[index].preset.name);
    html! {
        <section>
            <h2>{ "Start from" }</h2>
            <div class="preset-choice">
                <button
                    aria-haspopup="dialog"
                    aria-label={format!("Browse the presets: {name}")}
                    title="Browse and search the presets"
                    onclick={browse(true).reform(|_| ())}
                >
                    { gallery::search_icon() }
                    <span>{ name }</span>
                </button>
                <PlainList catalogue={&catalogue} {current} on_choose={&choose} />
            </div>
            if let Some(hint) = hint { <p class="hint"><b>{ "Try it: " }</b>{ hint }</p> }
            if *is_browsing {
                <Gallery {catalogue} {current} on_choose={choose} on_close={browse(false)} />
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct PlainListProps {
    catalogue: Rc<Catalogue>,
    current: Option<usize>,
    on_choose: Callback<usize>,
}

/// The browser's own menu, which is also what scripts drive.
#[component]
fn PlainList(props: &PlainListProps) -> Html {
    let entries = &props.catalogue.entries;
    let select = use_node_ref();
    let selected = props.current.map_or("", |index| entries[index].preset.name);
    use_effect_with((select.clone(), selected), |(select, name)| {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_value(name);
        }
    });
    let choose = {
        let catalogue = props.catalogue.clone();
        let on_choose = props.on_choose.clone();
        move |event: Event| {
            let name = event.target_unchecked_into::<HtmlSelectElement>().value();
            let is_named = |entry: &Entry| entry.preset.name == name;
            if let Some(index) = catalogue.entries.iter().position(is_named) {
                on_choose.emit(index);
            }
        }
    };
    let option = |Entry { preset, .. }: &Entry| {
        html! { <option value={preset.name}>{ preset.name }</option> }
    };
    let group = |entries: &[Entry]| {
        let question = entries[0].preset.question.text();
        html! { <optgroup label={question}>{ for entries.iter().map(option) }</optgroup> }
    };
    html! {
        <select
            ref={select}
            name="preset"
            aria-label="Preset"
            title="The presets as a plain list"
            onchange={choose}
        >
            <option value="" disabled=true hidden=true>{ NO_PRESET }</option>
            { for entries.chunk_by(|a, b| a.preset.question == b.preset.question).map(group) }
        </select>
    }
}
