//! The root of the page: it follows the address to one of the pages.

use yew::prelude::*;

use crate::address::{self, Page};
use crate::decoders::Decoders;
use crate::lab::Lab;
use crate::lattices::Lattices;
use crate::limits::Limits;

#[derive(Properties, PartialEq)]
pub struct PageProps {
    /// Grows each time the user arrives at an address, which the page then reads.
    pub visit: u32,
}

#[component]
pub fn App() -> Html {
    let visits = use_mut_ref(|| 0);
    let render_again = use_force_update();
    use_effect_with((), {
        let visits = visits.clone();
        move |()| {
            let listener = address::listen(move || {
                *visits.borrow_mut() += 1;
                render_again.force_update();
            });
            || drop(listener)
        }
    });
    let visit = *visits.borrow();
    match Page::of(&address::current()).unwrap_or(Page::Lab) {
        Page::Lab => html! { <Lab {visit} /> },
        Page::Lattices => html! { <Lattices {visit} /> },
        Page::Decoders => html! { <Decoders {visit} /> },
        Page::Limits => html! { <Limits {visit} /> },
    }
}
