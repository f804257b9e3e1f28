//! The Lattices page: cells, cosets, closest points, Construction A and gains.

mod construction;
mod flat;
mod gains;
mod picker;
mod readouts;
mod search;
mod slice;
mod solid;
pub mod studies;

use dirtypaper::Experiment;
use dirtypaper::lattice::Lattice;
use yew::prelude::*;

use self::studies::Measuring;
use crate::address::{Page, PageProps};
use crate::compute::use_study;
use crate::controls::{number_controls, option_control};
use crate::excerpt::Lineup;
use crate::plot::Caption;
use crate::shell::{Header, alert};
use crate::state::keys::lattices::{LOOK, NEST, PLANE, REDUCE, TILING, TURN};
use crate::state::{EditorHandle, LabState, use_editor};

#[derive(Properties, PartialEq)]
struct ViewProps {
    editor: EditorHandle,
    lattice: Lattice,
}

#[component]
pub fn Lattices(props: &PageProps) -> Html {
    let editor = use_editor(Page::Lattices, props);
    let state = editor.state();
    let on_edit = editor.on_edit();
    let view = &state.view;
    let look = state.view.option(&LOOK);
    let lattice =
        if look == "code" { construction::Code::of(view).lattice() } else { explored(&state) };
    let survey = use_study(Measuring { lattice: lattice.to_string() });
    let figures = match survey.last() {
        Some(Ok(figures)) if !survey.stale => Some(figures),
        _ => None,
    };

    let props = || ViewProps { editor: editor.clone(), lattice: lattice.clone() };
    let (controls, plots) = match (look, lattice.dimension()) {
        ("code", _) => (
            number_controls::<3>(view, &TILING, &on_edit),
            construction::figures(&construction::Code::of(view)),
        ),
        ("gains", _) => (Html::default(), html! { <gains::Charts own={figures.cloned()} /> }),
        (_, 2) => (
            html! {
                <>
                    <h2>{ "Nested sublattice" }</h2>
                    { option_control(view, &NEST, &on_edit) }
                    <h2>{ "Search in the basis" }</h2>
                    { option_control(view, &REDUCE, &on_edit) }
                </>
            },
            html! { <flat::Flat ..props() /> },
        ),
        (_, dimension) => (
            html! {
                <>
                    if dimension == 3 {
                        <h2>{ "The cell" }</h2>
                        { number_controls::<2>(view, &TURN, &on_edit) }
                    }
                    if dimension > 2 {
                        <h2>{ "The plane" }</h2>
                        { number_controls::<2>(view, &PLANE, &on_edit) }
                    }
                </>
            },
            html! {
                <>
                    if dimension == 3 { <solid::Solid ..props() /> }
                    <slice::Slice ..props() />
                </>
            },
        ),
    };
    let lead = lead(look);
    html! {
        <>
            <Header {lead} page={Page::Lattices} query={state.query()} />
            <aside class="sidebar" aria-label="Settings">
                <section>{ option_control(view, &LOOK, &on_edit) }</section>
                if look != "code" { { picker::picker(&editor, &lattice) } }
                <section>{ controls }</section>
                <a class="button primary" href={in_the_lab(&state, &lattice)}>
                    { "Use in the lab" }
                </a>
            </aside>
            <main class="pair">
                { readouts::readouts(&survey) }
                <ContextProvider<Caption> context={caption(look, &lattice)}>
                    <div class="plots">{ plots }</div>
                </ContextProvider<Caption>>
            </main>
            { alert(&editor, survey.failed) }
        </>
    }
}

/// Of the plots and controls of the cells, the lattice's dimension decides which there are.
fn lead(look: &str) -> Lineup {
    match look {
        "code" => Lineup::new(&["tiling", "code"], &[TILING.key], &["coding_gain_db"]),
        "gains" => {
            Lineup::new(&["shaping-gains", "coding-gains"], &["lattice"], &["shaping_gain_db"])
        }
        _ => {
            let plots = ["cells", "search", "slice", "solid"];
            Lineup::new(&plots, &["lattice", PLANE.key], &["coding_gain_db"])
        }
    }
}

fn caption(look: &str, lattice: &Lattice) -> Caption {
    let lead = if look == "gains" { "The ring marks the lattice" } else { "Lattice:" };
    Caption(format!("{lead} {lattice}."))
}

/// The lattice chosen here, or else the lab's if that has anything to show.
fn explored(state: &LabState) -> Lattice {
    let of_the_lab = state.experiment.value("lattice").filter(|text| *text != "Z");
    state
        .view
        .explore
        .clone()
        .unwrap_or_else(|| of_the_lab.unwrap_or("A2").parse().expect("the lab has read it"))
}

fn in_the_lab(state: &LabState, lattice: &Lattice) -> String {
    let mut state = state.clone();
    if state.experiment.field("lattice").is_none() {
        state.experiment = Experiment::default().into();
    }
    // In one dimension the lab takes only Z, of which every other lattice is a multiple.
    let text = if lattice.dimension() == 1 { "Z".to_owned() } else { lattice.to_string() };
    if state.edit("lattice", &text).is_ok() {
        state.view.explore = None;
    }
    Page::Lab.link(&state.query())
}
