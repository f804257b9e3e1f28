//! A two-dimensional lattice, with a basis and a point to drag.

use dirtypaper::lattice::{Lattice, Plane, Tile};
use yew::prelude::*;

use super::studies::MOST_TILES;
use super::{ViewProps, search};
use crate::controls::{Edit, use_playback};
use crate::plot::{
    Drag, Figure, Handle, Ink, Mark, Panel, Plot, Point, Stroke, Symbol, circle, closed, rung_above,
};
use crate::state::keys::lattices::{NEST, POINT, REDUCE};
use crate::state::keys::spell;

/// With more, there is no room for a number or a disc in each.
const MOST_DETAILED_TILES: usize = 400;
const BASIS: [(&str, Ink); 2] =
    [("first basis vector", Ink::Transmitted), ("second basis vector", Ink::Received)];

pub(super) fn length([x, y]: Point) -> f64 {
    x.hypot(y)
}

#[component]
pub(super) fn Flat(ViewProps { editor, lattice }: &ViewProps) -> Html {
    let state = editor.state();
    let rows = lattice.basis();
    let basis = [0, 1].map(|row| [rows[row][0], rows[row][1]]);
    let ratio: i64 = state.view.option(&NEST).parse().unwrap_or(1);
    // The window holds still during a drag.
    let held = use_mut_ref(|| 1.0);
    if !editor.is_sliding() {
        let wanted = (1.15 * length(basis[0]).max(length(basis[1])))
            .max((1.9 + 0.4 * ratio as f64) * lattice.side());
        *held.borrow_mut() = rung_above(wanted.min(16.0 * lattice.side()));
    }
    let reach = *held.borrow();
    let tiles: Vec<Tile> =
        Plane::of_axes(lattice, [0, 1]).tiles(1.02 * reach).take(MOST_TILES).flatten().collect();

    let target = state.view.numbers::<2>(&POINT).map(|share| share * reach);
    let reduced = state.view.option(&REDUCE) == "on";
    let steps = lattice.search_steps(target, reduced);
    let playback = use_playback(
        reduced.to_string(),
        target[0] + 7.0 * target[1] + lattice.side(),
        steps.len(),
        true,
        900,
        "Step of the search",
    );

    let on_basis = editor.on_edit().reform(move |drag: Drag| Edit {
        key: "explore",
        value: dragged(basis, drag, reach),
        unfinished: drag.unfinished,
    });
    let on_point = editor.on_edit().reform(move |drag: Drag| Edit {
        key: POINT.key,
        value: spell(&drag.to.map(|x| (1e3 * x / reach).round() / 1e3)),
        unfinished: drag.unfinished,
    });
    html! {
        <>
            <Figure panel={cells(lattice, basis, &tiles, ratio, reach)} on_drag={on_basis} />
            <Figure
                panel={search::panel(lattice, &tiles, target, &steps, playback.place, reach)}
                on_drag={on_point}
            >
                { playback.buttons }
            </Figure>
        </>
    }
}

/// The basis after a drag, as text. It snaps to the square and hexagonal lattices, and never goes
/// flat.
fn dragged(mut basis: [Point; 2], drag: Drag, reach: f64) -> String {
    let [x, y] = basis[1 - drag.handle];
    let decimals = 10f64.powf(2.0 - reach.log10().floor());
    let turned = |degrees: f64| {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        [x * cosine - y * sine, x * sine + y * cosine]
            .map(|entry| (entry * decimals * 1e10).round() / (decimals * 1e10))
    };
    let near = |spot: &Point| length([spot[0] - drag.to[0], spot[1] - drag.to[1]]) < 0.02 * reach;
    let to = [60.0, 90.0, 120.0, -60.0, -90.0, -120.0]
        .map(turned)
        .into_iter()
        .find(near)
        .unwrap_or(drag.to.map(|entry| (entry * decimals).round() / decimals));
    if (to[0] * y - to[1] * x).abs() > 8.0 * reach * reach / MOST_TILES as f64 {
        basis[drag.handle] = to;
    }
    basis.map(|vector| spell(&vector.map(|entry| entry + 0.0))).join(";")
}

pub(super) fn edges(tiles: &[Tile], scale: f64, stroke: Stroke) -> Mark {
    Mark::Mesh {
        lines: tiles
            .iter()
            .map(|tile| {
                closed(&tile.corners).into_iter().map(|corner| corner.map(|x| x * scale)).collect()
            })
            .collect(),
        stroke,
    }
}

pub(super) fn points(tiles: &[Tile], ink: Ink) -> Mark {
    Mark::Symbols { points: tiles.iter().map(|tile| tile.foot).collect(), symbol: Symbol::Dot, ink }
}

fn cells(lattice: &Lattice, basis: [Point; 2], tiles: &[Tile], ratio: i64, reach: f64) -> Panel {
    let mut marks = Vec::new();
    if ratio > 1 {
        let [[a, b], [c, d]] = basis;
        let coarse = Plane::of_axes(lattice, [0, 1])
            .tiles(1.05 * reach / ratio as f64)
            .take(MOST_TILES)
            .flatten()
            .collect::<Vec<_>>();
        let coset = |[x, y]: Point| {
            [x * d - y * c, y * a - x * b]
                .map(|area| ((area / (a * d - b * c)).round() as i64).rem_euclid(ratio))
        };
        let number = |tile: &Tile| (coset(tile.foot)[0] + ratio * coset(tile.foot)[1]) as usize;
        marks.extend(tiles.iter().map(|tile| Mark::Polygon {
            corners: tile.corners.clone(),
            ink: Ink::Hue(number(tile)),
            opacity: 0.32,
        }));
        marks.extend([
            edges(tiles, 1.0, Stroke::solid(Ink::Paper, 1.0)),
            edges(&coarse, ratio as f64, Stroke::solid(Ink::Text, 1.75)),
        ]);
        marks.push(if tiles.len() < MOST_DETAILED_TILES {
            Mark::Words {
                words: tiles.iter().map(|tile| (tile.foot, number(tile).to_string())).collect(),
                ink: Ink::Text,
            }
        } else {
            points(tiles, Ink::Text)
        });
    } else {
        let packing = lattice.min_norm().map_or(0.0, |norm| norm.sqrt() / 2.0);
        if tiles.len() < MOST_DETAILED_TILES {
            for tile in tiles {
                let corners = circle(tile.foot, packing);
                marks.push(Mark::Polygon { corners, ink: Ink::Folded, opacity: 0.12 });
            }
        }
        marks.extend([edges(tiles, 1.0, Stroke::solid(Ink::Muted, 1.0)), points(tiles, Ink::Text)]);
        marks.push(Mark::labelled(
            circle([0.0; 2], packing),
            Stroke::solid(Ink::Folded, 2.0),
            "packing",
        ));
        marks.extend(lattice.voronoi_cell().map(|cell| {
            Mark::labelled(
                circle([0.0; 2], cell.covering_radius()),
                Stroke::dashed(Ink::Interference, 2.0),
                "covering",
            )
        }));
    }
    marks.extend(
        basis.iter().zip(BASIS).map(|(&vector, (_, ink))| {
            Mark::line(vec![[0.0; 2], vector], Stroke::solid(ink, 2.75))
        }),
    );
    let handles =
        basis.iter().zip(BASIS).map(|(&at, (name, ink))| Handle { at, name, ink }).collect();
    let (note, invitation) = if ratio > 1 {
        ("Each coarse cell holds every coset once, as numbered", "")
    } else {
        ("Many bases give the same lattice", "drag the basis vectors")
    };
    Panel::new(
        "cells",
        "Voronoi cells",
        note,
        Plot { handles, ..Plot::square(["x₁", "x₂"], reach, marks) },
    )
    .with_status(invitation)
}
