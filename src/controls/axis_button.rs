//! The button beside a control that plots against its key.

use yew::prelude::*;

use super::Edit;
use crate::plot::icon;

const CURVE_ICON: &str = "M2.5 2.5v11h11M5.5 4.5c1 6 4 7 7.5 2";

/// What a page that can plot against any key tells its controls.
#[derive(Clone, PartialEq)]
pub struct Axes {
    pub horizontal: &'static str,
    /// The other key of the map.
    pub vertical: Option<&'static str>,
    /// The keys that have a button.
    pub on_offer: Vec<&'static str>,
    pub on_edit: Callback<Edit>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: &'static str,
    pub label: &'static str,
}

/// Nothing, on a page without such a plot.
#[component]
pub fn AxisButton(&Props { name, label }: &Props) -> Html {
    let Some(axes) = use_context::<Axes>().filter(|axes| axes.on_offer.contains(&name)) else {
        return Html::default();
    };
    let is_horizontal = axes.horizontal == name;
    let is_vertical = axes.vertical == Some(name);
    let choose = axes.on_edit.reform(move |event: MouseEvent| match event.shift_key() {
        _ if is_horizontal => Edit::new("axis", ""),
        _ if is_vertical => Edit::new("axis2", ""),
        true => Edit::new("axis2", name),
        false => Edit::new("axis", name),
    });
    html! {
        <button
            class="quiet axis"
            data-axis={name}
            title="Plot against this. With Shift, make it the second key of a heat map"
            aria-label={format!("Plot against {label}")}
            aria-pressed={(is_horizontal || is_vertical).to_string()}
            onclick={choose}
        >
            { icon(CURVE_ICON) }
        </button>
    }
}

/// A control's name with that button.
pub fn control_name(name: &'static str, label: &'static str) -> Html {
    html! { <span class="named"><span>{ label }</span><AxisButton {name} {label} /></span> }
}
