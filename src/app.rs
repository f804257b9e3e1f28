//! The root of the page: it follows the address to one of the pages.

use yew::prelude::*;

use crate::address::{self, PageProps};
use crate::pages::page;
use crate::shell::Shortcuts;
use crate::spotlight::{Spotlight, SpotlightHandle};

#[component]
pub fn App() -> Html {
    let arrival = use_mut_ref(|| PageProps::visiting(0, address::begin_visit()));
    let render_again = use_force_update();
    use_effect_with((), {
        let arrival = arrival.clone();
        move |()| {
            let listener = address::listen(move || {
                let visit = arrival.borrow().visit + 1;
                arrival.replace(PageProps::visiting(visit, address::begin_visit()));
                render_again.force_update();
            });
            || drop(listener)
        }
    });
    let props = arrival.borrow().clone();
    html! { <SpotlightProvider>{ page(props) }<Shortcuts /></SpotlightProvider> }
}

#[derive(Properties, PartialEq)]
struct ProviderProps {
    children: Html,
}

/// Holds the spotlight, so that a change of it renders only the parts that ask for it.
#[component]
fn SpotlightProvider(props: &ProviderProps) -> Html {
    let context = use_reducer_eq(Spotlight::default);
    html! {
        <ContextProvider<SpotlightHandle> {context}>
            { props.children.clone() }
        </ContextProvider<SpotlightHandle>>
    }
}
