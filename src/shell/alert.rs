//! The place for refusals.

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct AlertProps {
    pub messages: Vec<String>,
    pub on_dismiss: Callback<()>,
}

/// Messages are only ever text nodes, whatever a link put in them.
#[component]
pub fn Alert(props: &AlertProps) -> Html {
    const MOST_SHOWN: usize = 4;
    let hidden = props.messages.len().saturating_sub(MOST_SHOWN);
    html! {
        if !props.messages.is_empty() {
            <div class="alert" role="alert">
                <div>
                    { for props.messages.iter().take(MOST_SHOWN).map(|message| html! { <p>{ message }</p> }) }
                    if hidden > 0 { <p>{ format!("And {hidden} more.") }</p> }
                </div>
                <button class="quiet" aria-label="Dismiss" onclick={props.on_dismiss.reform(|_| ())}>{ "×" }</button>
            </div>
        }
    }
}
