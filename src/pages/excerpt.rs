//! Shows a page whole, or only the parts of it that its link names.

use yew::prelude::*;

use super::lab::Lab;
use super::later::Later;
use crate::address::{Page, PageProps};
use crate::excerpt::Excerpt;

pub fn page_or_excerpt(props: PageProps) -> Html {
    let excerpt = Excerpt::of(&props.link);
    let whole = match Page::of(&props.link).unwrap_or(Page::Lab) {
        Page::Lab => html! { <Lab ..props /> },
        // It has no parts to choose from.
        Page::Papers => return html! { <Later page={Page::Papers} opened_with={props} /> },
        // A lesson's step cannot show another lesson.
        Page::Lessons => return Html::default(),
        page => html! { <Later {page} opened_with={props} /> },
    };
    let Some(context) = excerpt else { return whole };
    html! {
        <div class="excerpt">
            <ContextProvider<Excerpt> {context}>{ whole }</ContextProvider<Excerpt>>
        </div>
    }
}
