//! The controls that are folded away at first.

use yew::prelude::*;

use crate::excerpt::Excerpt;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub children: Html,
}

#[component]
pub fn Advanced(props: &Props) -> Html {
    match use_context::<Excerpt>() {
        Some(_) => html! { <section>{ props.children.clone() }</section> },
        None => {
            html! { <details><summary>{ "Advanced" }</summary>{ props.children.clone() }</details> }
        }
    }
}
