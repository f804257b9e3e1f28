//! A plot in the page: its caption, its canvas and its buttons.

use yew::prelude::*;

use super::corner::fill_button;
use super::stage::Stage;
use super::{Drag, Ink, Panel, Point};
use crate::excerpt::{Excerpt, Part};
use crate::ghost::use_ghost;
use crate::spotlight::{use_chosen, use_tab};

#[derive(Clone, Properties)]
pub struct Props {
    pub panel: Panel,
    /// Keeps the axes as they are, while a slider moves.
    #[prop_or_default]
    pub hold_axes: bool,
    /// Whether the plot is of earlier settings and about to be replaced.
    #[prop_or_default]
    pub stale: bool,
    /// Outlines the figure in a signal's colour.
    #[prop_or_default]
    pub highlight: Option<Ink>,
    /// Controls beside the title.
    #[prop_or_default]
    pub children: Html,
    /// A figure or two beside the note.
    #[prop_or_default]
    pub aside: Html,
    #[prop_or_default]
    pub footer: Html,
    #[prop_or_default]
    pub on_drag: Callback<Drag>,
    /// Told where the spot lies that the user has chosen.
    #[prop_or_default]
    pub on_pick: Option<Callback<Point>>,
    /// Whether `on_pick` is also told of a click that is near no spot.
    #[prop_or_default]
    pub picks_anywhere: bool,
}

/// Plots are too large to compare, so a parent's render always reaches the figure.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// In an excerpt, only the plots that it names are drawn, in its order.
#[component]
pub fn Figure(props: &Props) -> Html {
    let filled = use_state(|| false);
    let panel = &props.panel;
    let chosen = use_chosen(Part::Plot, panel.name);
    let tab = use_tab(panel.name, &panel.title);
    let ghost = use_ghost(&panel.plot).as_ref().clone().flatten();
    let order = match use_context::<Excerpt>().map(|excerpt| excerpt.place(Part::Plot, panel.name))
    {
        Some(None) => return Html::default(),
        order => order.flatten(),
    };
    let outline = props.highlight.map(|ink| format!("--highlight: var({});", ink.property()));
    let style: String =
        outline.into_iter().chain(order.map(|order| format!("order: {order}"))).collect();
    let highlighted = props.highlight.is_some().then_some("highlighted");
    let class = classes!("card", highlighted, filled.then_some("filled"));
    let toggle_filled = {
        let filled = filled.clone();
        Callback::from(move |_| filled.set(!*filled))
    };
    let parts =
        [panel.note.as_str(), &panel.status, if ghost.is_some() { "grey: before" } else { "" }];
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    let note = parts.collect::<Vec<_>>().join("; ");
    html! {
        <figure
            data-plot={panel.name}
            data-chosen={chosen}
            data-tab={tab}
            {class}
            {style}
            aria-busy={(props.stale || panel.plot.is_none()).to_string()}
        >
            <figcaption>
                <div>
                    <h2>{ &panel.title }</h2>
                    <div class="tools">{ props.children.clone() }</div>
                </div>
                <div><p>{ note }</p>{ props.aside.clone() }</div>
            </figcaption>
            <Stage
                panel={panel.clone()}
                hold_axes={props.hold_axes}
                stale={props.stale}
                on_drag={&props.on_drag}
                on_pick={props.on_pick.clone()}
                picks_anywhere={props.picks_anywhere}
                {ghost}
            >
                { fill_button(&panel.title, *filled, toggle_filled) }
            </Stage>
            { props.footer.clone() }
        </figure>
    }
}
