//! The root of the page.

use yew::prelude::*;

use crate::lab::Lab;

#[component]
pub fn App() -> Html {
    html! { <Lab /> }
}
