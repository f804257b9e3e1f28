//! The spots of a plot: which one the user means, and what it tells.

use yew::prelude::*;

use super::clip::distance;
use super::frame::Frame;
use super::{Plot, Point, Spot};

const HOVER_REACH_PX: f64 = 36.0;

pub(super) fn spot_near<'a>(plot: &'a Plot, frame: &Frame, pointer: Point) -> Option<&'a Spot> {
    let reach = |spot: &Spot| distance(frame.pixel(spot.at), pointer);
    let mut spots = plot.spots.iter().filter(|spot| frame.area.contains(frame.pixel(spot.at)));
    let nearest = spots.clone().map(reach).fold(HOVER_REACH_PX, f64::min);
    // Of spots that all but coincide, the one drawn on top answers.
    spots.rfind(|spot| reach(spot) < nearest + 2.0)
}

/// The pixel of the next spot in `direction`, or of the leftmost if there is none to go on `from`.
pub(super) fn next_spot(
    plot: &Plot,
    frame: &Frame,
    from: Option<Point>,
    direction: Point,
) -> Option<Point> {
    let places: Vec<Point> = plot.spots.iter().map(|spot| spot.at).collect();
    let pixels = frame.visible(&places).into_iter();
    let Some(from) = from else { return pixels.min_by(|a, b| a[0].total_cmp(&b[0])) };
    let ahead = |[x, y]: &Point| (x - from[0]) * direction[0] + (y - from[1]) * direction[1];
    let aside = |[x, y]: &Point| (x - from[0]) * direction[1] - (y - from[1]) * direction[0];
    let detour = |pixel: &Point| ahead(pixel) + 2.0 * aside(pixel).abs();
    pixels.filter(|pixel| ahead(pixel) > 2.0).min_by(|a, b| detour(a).total_cmp(&detour(b)))
}

pub(super) fn tooltip(spot: &Spot, frame: &Frame) -> Html {
    let [x, y] = frame.pixel(spot.at);
    let middle = frame.area.centre();
    let side = if x > middle[0] { "leftward" } else { "rightward" };
    let lift = if y > middle[1] { "upward" } else { "downward" };
    html! {
        <div class="spot" style={format!("left: {x}px; top: {y}px")}>
            <div class={classes!("tooltip", side, lift)} role="tooltip">
                { for spot.lines.iter().map(|line| html! { <p>{ line }</p> }) }
            </div>
        </div>
    }
}
