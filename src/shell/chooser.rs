//! Lets the lecturer pick what is presented.

use yew::prelude::*;

use super::parts;
use crate::controls::Dialog;
use crate::excerpt::Part;
use crate::spotlight::{Change, SpotlightHandle};

/// The legend of each kind of part, and how many of them a projector has room for.
const KINDS: [(Part, &str, usize); 3] = [
    (Part::Plot, "One to three plots", 3),
    (Part::Control, "Up to four controls", 4),
    (Part::Readout, "One readout", 1),
];

#[component]
pub fn Chooser() -> Html {
    let is_open = use_state(|| false);
    let spotlight = use_context::<SpotlightHandle>();
    let Some(spotlight) = spotlight else { return Html::default() };
    let kind = |(part, legend, most): (Part, &str, usize)| {
        let mut offers = parts::on_page(part);
        let mut chosen: Vec<String> = spotlight.chosen(part).into_iter().map(Into::into).collect();
        chosen.retain(|name| offers.iter().any(|offer| offer.name == *name));
        for offer in &mut offers {
            offer.is_chosen = chosen.contains(&offer.name);
        }
        let names: Vec<String> = offers.iter().map(|offer| offer.name.clone()).collect();
        let dispatcher = spotlight.dispatcher();
        let on_toggle = Callback::from(move |index: usize| {
            dispatcher.dispatch(Change::Pick(part, toggled(&chosen, &names[index], most)));
        });
        parts::boxes(legend, &offers, &on_toggle)
    };
    let [open, close] = [true, false].map(|state| {
        let is_open = is_open.setter();
        Callback::from(move |()| is_open.set(state))
    });
    html! {
        <>
            <button class="choose" onclick={open.reform(|_| ())}>{ "Choose…" }</button>
            if *is_open {
                <Dialog title="What to present" on_close={close}>{ for KINDS.map(kind) }</Dialog>
            }
        </>
    }
}

/// If there would be too many, the one that was chosen first gives way.
fn toggled(chosen: &[String], name: &str, most: usize) -> Vec<String> {
    let mut names: Vec<String> = chosen.iter().filter(|other| *other != name).cloned().collect();
    if names.len() == chosen.len() {
        names.push(name.to_owned());
    }
    names.split_off(names.len().saturating_sub(most))
}
