//! The Voronoi polyhedron of a three-dimensional lattice.

use dirtypaper::lattice::VoronoiCell;
use web_sys::Element;
use yew::prelude::*;

use super::ViewProps;
use crate::controls::Edit;
use crate::plot::{Figure, Ink, Mark, Panel, Plot, Point, Stroke, Symbol, closed};
use crate::state::keys::lattices::TURN;
use crate::state::keys::spell;

const DEGREES_PER_PX: f64 = 0.5;

#[component]
pub(super) fn Solid(ViewProps { editor, lattice }: &ViewProps) -> Html {
    let cell = use_memo(lattice.clone(), |lattice| lattice.voronoi_cell());
    let angles: [f64; 2] = editor.state().view.numbers(&TURN);
    // Where the pointer went down, and the angles then.
    let start = use_mut_ref(|| None::<(Point, [f64; 2])>);
    let place = |event: &PointerEvent| [event.client_x(), event.client_y()].map(f64::from);
    let grab = {
        let start = start.clone();
        move |event: PointerEvent| {
            *start.borrow_mut() = Some((place(&event), angles));
            let _ =
                event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
        }
    };
    let follow = |unfinished: bool| {
        let start = start.clone();
        let on_edit = editor.on_edit();
        move |event: PointerEvent| {
            let Some((from, [turn, lean])) =
                (if unfinished { *start.borrow() } else { start.take() })
            else {
                return;
            };
            let [across, down] =
                [0, 1].map(|axis| (DEGREES_PER_PX * (place(&event)[axis] - from[axis])).round());
            on_edit.emit(Edit {
                key: TURN.key,
                value: spell(&[
                    (turn + across + 180.0).rem_euclid(360.0) - 180.0,
                    (lean + down).clamp(-90.0, 90.0),
                ]),
                unfinished,
            });
        }
    };
    let note = cell.as_ref().as_ref().map_or("The cell is too thin to draw".to_owned(), |cell| {
        format!("{} faces, each halfway to a neighbour", cell.faces().len())
    });
    let panel = Panel::new(
        "solid",
        "Voronoi cell",
        note,
        cell.as_ref().as_ref().map(|cell| drawing(cell, angles)),
    )
    .with_status(if cell.is_some() { "drag to turn it" } else { "" });
    html! {
        <div
            class="turnable"
            onpointerdown={grab}
            onpointermove={follow(true)}
            onpointerup={follow(false)}
            onpointercancel={follow(false)}
        >
            <Figure panel={panel} />
        </div>
    }
}

/// A parallel projection. The third coordinate of a turned vector points at the viewer.
fn drawing(cell: &VoronoiCell, [turn, lean]: [f64; 2]) -> Plot {
    let (turn_sine, turn_cosine) = turn.to_radians().sin_cos();
    let (lean_sine, lean_cosine) = lean.to_radians().sin_cos();
    let turned = |[x, y, z]: [f64; 3]| {
        let right = x * turn_cosine - y * turn_sine;
        let towards = -x * turn_sine - y * turn_cosine;
        [right, z * lean_cosine - towards * lean_sine, z * lean_sine + towards * lean_cosine]
    };
    let flat = |vector: &[f64; 3]| [turned(*vector)[0], turned(*vector)[1]];
    let mut marks = Vec::new();
    let mut middles = Vec::new();
    for front in [false, true] {
        for face in cell.faces().iter().filter(|face| (turned(face.neighbour)[2] > 0.0) == front) {
            let corners: Vec<Point> = face.corners.iter().map(flat).collect();
            let [x, y, z] = turned(face.neighbour);
            let distance = (x * x + y * y + z * z).sqrt();
            if !front {
                marks.push(Mark::line(closed(&corners), Stroke::dashed(Ink::Region, 1.0)));
                continue;
            }
            middles.push(flat(&face.neighbour.map(|x| x / 2.0)));
            // Faces to equally distant neighbours share a colour, and a light stands at the upper
            // left.
            let nearer = cell
                .faces()
                .iter()
                .filter(|other| {
                    other.neighbour.iter().map(|x| x * x).sum::<f64>()
                        < distance * distance * (1.0 - 1e-6)
                })
                .count();
            let ink = if nearer == 0 { Ink::Transmitted } else { Ink::Received };
            marks.push(Mark::Polygon {
                corners: corners.clone(),
                ink,
                opacity: 0.42 - 0.28 * (0.7 * z + 0.55 * y - 0.45 * x) / distance,
            });
            marks.push(Mark::line(closed(&corners), Stroke::solid(Ink::Text, 1.6)));
        }
    }
    marks.push(Mark::Symbols { points: middles, symbol: Symbol::Dot, ink: Ink::Text });
    let reach = 1.25 * cell.covering_radius();
    let tips =
        [0, 1, 2].map(|axis| flat(&[0, 1, 2].map(|other| 0.22 * reach * f64::from(other == axis))));
    let at = |tip: Point, stretch: f64| tip.map(|x| stretch * x - 0.72 * reach);
    marks.push(Mark::Mesh {
        lines: tips.map(|tip| vec![at(tip, 0.0), at(tip, 1.0)]).into(),
        stroke: Stroke::solid(Ink::Muted, 1.25),
    });
    marks.push(Mark::Words {
        words: tips
            .into_iter()
            .zip(["x₁", "x₂", "x₃"])
            .map(|(tip, name)| (at(tip, 1.2), name.to_owned()))
            .collect(),
        ink: Ink::Muted,
    });
    Plot { bare: true, ..Plot::square(["", ""], reach, marks) }
}
