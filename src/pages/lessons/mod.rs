//! The Lessons page. The build compiles `lessons/*.md` into the file that it reads.

mod clicker;
mod cue;
mod experiment;
mod player;
mod step;

use std::rc::Rc;

use serde::Deserialize;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::address::{Page, PageProps};
use crate::browser::fetch_listed;
use crate::shell::Header;

#[derive(Deserialize, PartialEq)]
struct Lesson {
    /// Its name in links.
    name: String,
    title: String,
    summary: String,
    steps: Vec<Step>,
}

/// Texts are HTML from the site's own build, which escapes any that a lesson holds.
#[derive(Deserialize, PartialEq)]
struct Step {
    title: String,
    text: String,
    link: String,
    question: Option<String>,
    answer: Option<String>,
    /// What the numbers and other links in the texts do, by their `data-cue`.
    cues: Vec<cue::Setting>,
}

impl Lesson {
    fn link(&self, step: usize) -> String {
        format!("#/lessons/{}/{}", self.name, step + 1)
    }
}

fn markup(text: &str) -> Html {
    Html::from_html_unchecked(text.to_owned().into())
}

async fn fetch() -> Option<Rc<[Lesson]>> {
    let response = fetch_listed("lessons").await.ok()?;
    let lessons: Vec<Lesson> =
        serde_json::from_str(&JsFuture::from(response.text().ok()?).await.ok()?.as_string()?)
            .ok()?;
    Some(lessons.into())
}

#[component]
pub fn Lessons(props: &PageProps) -> Html {
    let lessons = use_state(|| None::<Option<Rc<[Lesson]>>>);
    use_effect_with(lessons.setter(), |lessons| {
        let lessons = lessons.clone();
        spawn_local(async move { lessons.set(Some(fetch().await)) });
    });
    let route: Vec<&str> = props
        .link
        .split('?')
        .next()
        .unwrap_or("")
        .split('/')
        .filter(|part| !part.is_empty())
        .skip(2)
        .collect();
    let body = match &*lessons {
        None => {
            html! { <main class="whole"><p class="loading">{ "Loading the lessons…" }</p></main> }
        }
        Some(None) => {
            html! {
                <main class="whole">
                    <p class="refusal card" role="alert">
                        { "The lessons could not be fetched. Check the connection, and reload." }
                    </p>
                </main>
            }
        }
        Some(Some(lessons)) => match locate(lessons, &route) {
            Some((lesson, step)) => {
                html! {
                    <step::StepView
                        {lessons}
                        {lesson}
                        {step}
                        visit={props.visit}
                        link={&props.link}
                    />
                }
            }
            None => contents(lessons, &route),
        },
    };
    html! { <><Header page={Page::Lessons} />{ body }</> }
}

fn locate(lessons: &[Lesson], route: &[&str]) -> Option<(usize, usize)> {
    let lesson = lessons.iter().position(|lesson| Some(&lesson.name.as_str()) == route.first())?;
    let step =
        route.get(1).map_or(Some(0), |number| number.parse::<usize>().ok()?.checked_sub(1))?;
    (step < lessons[lesson].steps.len()).then_some((lesson, step))
}

fn contents(lessons: &[Lesson], route: &[&str]) -> Html {
    let asked = route.join("/");
    let entry = |(index, lesson): (usize, &Lesson)| {
        html! {
            <li class="card">
                <span class="number" aria-hidden="true">{ index + 1 }</span>
                <div>
                    <h3><a href={lesson.link(0)}>{ &lesson.title }</a></h3>
                    { markup(&lesson.summary) }
                </div>
            </li>
        }
    };
    html! {
        <main class="whole contents">
            if !route.is_empty() {
                <p class="refusal card" role="alert">
                    { format!("There is no lesson step “{asked}”. These are the lessons.") }
                </p>
            }
            <h2>
                { "A week on precoding" }
            </h2>
            <p class="hint">
                { "For anyone who knows QAM and Shannon’s formula. Every plot runs live; the arrow \
                    keys or a clicker turn the pages." }
            </p>
            <ol>{ for lessons.iter().enumerate().map(entry) }</ol>
        </main>
    }
}
