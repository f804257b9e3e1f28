//! One step of a lesson, beside its live plots.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::clicker::use_clicker;
use super::experiment::experiment_link;
use super::player::{Player, use_player};
use super::{Lesson, markup};
use crate::address::{self, PageProps};
use crate::ghost::Ghost;
use crate::pages::excerpt::page_or_excerpt;

const CONTENTS: &str = "#/lessons";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub lessons: Rc<[Lesson]>,
    pub lesson: usize,
    pub step: usize,
    pub visit: u32,
    /// The address that the user arrived with, which may hold settings.
    pub link: AttrValue,
}

/// The place among the step's cues of the number that was clicked.
fn clicked_cue(event: &MouseEvent) -> Option<usize> {
    let button = event.target_dyn_into::<Element>()?.closest("[data-cue]").ok()??;
    button.get_attribute("data-cue")?.parse().ok()
}

#[component]
pub(super) fn StepView(props: &Props) -> Html {
    let lesson = &props.lessons[props.lesson];
    let place = props.step;
    let step = &lesson.steps[place];
    let links: Vec<String> = props
        .lessons
        .iter()
        .flat_map(|lesson| (0..lesson.steps.len()).map(|step| lesson.link(step)))
        .collect();
    let here = props.lessons[..props.lesson].iter().map(|lesson| lesson.steps.len()).sum::<usize>()
        + place;
    let link_at = |index: usize| links.get(index).map_or(CONTENTS, String::as_str).to_owned();
    let before = here.checked_sub(1).map_or(CONTENTS.to_owned(), link_at);
    let after = link_at(here + 1);
    let answered_at = use_state(|| None);
    let visit = props.visit;
    let is_waiting = step.answer.is_some() && *answered_at != Some(props.visit);
    let opening = PageProps::visiting(visit, experiment_link(&step.link, &props.link));
    let Player { shown, ghost, is_at_rest, play, stop } = use_player(opening);
    let cue_links: Vec<String> = step.cues.iter().map(|cue| cue.link(&step.link)).collect();
    let reveal = {
        let of_answer = step.cues.iter().zip(&cue_links).filter(|(cue, _)| cue.in_answer);
        let mut links: Vec<String> = of_answer.map(|(_, link)| link.clone()).collect();
        // Several numbers may be read off one screen.
        links.dedup();
        play.reform(move |()| {
            answered_at.set(Some(visit));
            links.clone()
        })
    };
    let follow_cue = move |event: MouseEvent| {
        if let Some(link) = clicked_cue(&event).and_then(|index| cue_links.get(index)) {
            play.emit(vec![link.clone()]);
        }
    };
    use_clicker({
        let (before, after, reveal) = (before.clone(), after.clone(), reveal.clone());
        Callback::from(move |forwards| match forwards {
            true if is_waiting => reveal.emit(()),
            true => address::go_to(&after),
            false => address::go_to(&before),
        })
    });
    let answer_box = use_node_ref();
    use_effect_with((answer_box.clone(), is_waiting), |(answer_box, is_waiting)| {
        // A clicker cannot scroll.
        if let Some(answer_box) = answer_box.cast::<Element>().filter(|_| !is_waiting) {
            answer_box.scroll_into_view_with_bool(false);
        }
    });
    let answer = if is_waiting { None } else { step.answer.as_deref().map(markup) };
    let onward = if place + 1 < lesson.steps.len() {
        "Next"
    } else if here + 1 < links.len() {
        "Next lesson"
    } else {
        "All lessons"
    };
    let dot = |index: usize| {
        html! {
            <a
                href={lesson.link(index)}
                aria-label={format!("Step {}", index + 1)}
                aria-current={(index == place).then_some("step")}
            />
        }
    };
    html! {
        <div class="lesson">
            <article key={here} onclick={follow_cue}>
                <p class="hint">
                    <a href={CONTENTS}>{ "Lessons" }</a>
                    { format!(" · {}. {}", props.lesson + 1, lesson.title) }
                </p>
                <h2>{ &step.title }</h2>
                { markup(&step.text) }
                if let Some(question) = &step.question {
                    <div class="predict">
                        <h3>{ "Predict, then try" }</h3>
                        { markup(question) }
                        if is_waiting {
                            <button onclick={reveal.reform(|_| ())}>{ "Show the answer" }</button>
                        }
                        <div ref={answer_box} class="answer" aria-live="polite">
                            { answer }
                        </div>
                    </div>
                }
                <nav aria-label="Steps">
                    <a class="button plain" href={before}>{ "Back" }</a>
                    <span class="dots">{ for (0..lesson.steps.len()).map(dot) }</span>
                    <a class="button" href={after}>{ onward }</a>
                </nav>
            </article>
            <div
                class="live"
                key="live"
                data-cued={is_at_rest.then_some("")}
                onpointerdown={stop.reform(|_| ())}
            >
                <ContextProvider<Ghost> context={ghost}>
                    { page_or_excerpt(shown) }
                </ContextProvider<Ghost>>
            </div>
        </div>
    }
}
