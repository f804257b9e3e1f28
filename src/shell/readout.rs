//! Numbers for people, with their unrounded values for programs.

use yew::prelude::*;

use crate::excerpt::Part;
use crate::ghost::Ghost;
use crate::spotlight::use_chosen;

#[derive(Properties, PartialEq)]
struct Props {
    name: &'static str,
    exact: Option<String>,
    text: String,
}

#[component]
fn Readout(Props { name, exact, text }: &Props) -> Html {
    let chosen = use_chosen(Part::Readout, name);
    let ghost = use_context::<Ghost>().unwrap_or_default();
    let earlier = ghost.of_readout(name).filter(|earlier| earlier != text);
    html! {
        <>
            if let Some(earlier) = earlier { <span class="ghost">{ earlier }{ " → " }</span> }
            <span data-readout={*name} data-value={exact.clone()} data-chosen={chosen}>
                { text }
            </span>
        </>
    }
}

/// A `stale` number is shown, but has no value.
pub fn readout(
    name: &'static str,
    value: Option<f64>,
    stale: bool,
    text: &dyn Fn(f64) -> String,
) -> Html {
    let exact = if stale { None } else { value.map(|value| value.to_string()) };
    html! { <Readout {name} {exact} text={value.map_or("–".to_owned(), text)} /> }
}

/// A readout in its card, for a `<dl class="readouts">`.
pub fn card(label: &str, value: Html, unit: &str, detail: Html) -> Html {
    html! {
        <div class="readout card">
            <dt>{ label }</dt>
            <dd><strong>{ value }</strong>{ " " }<span class="unit">{ unit }</span></dd>
            <dd class="detail">{ detail }</dd>
        </div>
    }
}
