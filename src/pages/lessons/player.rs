//! Plays a step's cues: the experiment glides to each setting, and leaves a ghost of the last.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::cue::Glide;
use crate::address::{self, Cue, PageProps};
use crate::browser::{now_ms, prefers_reduced_motion};
use crate::ghost::Ghost;

const GLIDE_MS: f64 = 1400.0;
const FRAME_MS: u32 = 40;
/// Long enough to read one number before the next takes its place.
const DWELL_MS: u32 = 1600;

pub struct Player {
    /// What the step's page is to show.
    pub shown: PageProps,
    pub ghost: Ghost,
    /// Whether the latest cue has arrived at a setting.
    pub is_at_rest: bool,
    /// Takes the links to go to, one after another.
    pub play: Callback<Vec<String>>,
    /// Leaves the experiment to the user.
    pub stop: Callback<()>,
}

/// `opening` is what the page shows until the first cue.
#[hook]
pub fn use_player(opening: PageProps) -> Player {
    let played = use_state(|| None::<(PageProps, Ghost)>);
    // A performance goes on only while this is its number.
    let latest = use_memo((), |()| Cell::new(0));
    let stop = {
        let latest = latest.clone();
        Callback::from(move |()| latest.set(latest.get() + 1))
    };
    use_effect_with(opening.visit, {
        let stop = stop.clone();
        move |_| move || stop.emit(())
    });
    let current = played.as_ref().filter(|(shown, _)| shown.visit == opening.visit);
    let (shown, ghost) = current.cloned().unwrap_or((opening, Ghost::default()));
    let is_at_rest = shown.cue == Some(Cue { number: latest.get(), is_under_way: false });
    let play = {
        let (shown, ghost, played) = (shown.clone(), ghost.clone(), played.setter());
        Callback::from(move |links: Vec<String>| {
            latest.set(latest.get() + 1);
            let mut performance = Performance {
                number: latest.get(),
                latest: latest.clone(),
                shown: shown.clone(),
                ghost: ghost.clone(),
                on_change: played.clone(),
            };
            spawn_local(async move {
                performance.run(links).await;
            });
        })
    };
    Player { shown, ghost, is_at_rest, play, stop }
}

struct Performance {
    number: u32,
    latest: Rc<Cell<u32>>,
    shown: PageProps,
    ghost: Ghost,
    on_change: UseStateSetter<Option<(PageProps, Ghost)>>,
}

impl Performance {
    /// `None` if it was stopped.
    async fn run(&mut self, links: Vec<String>) -> Option<()> {
        for (index, link) in links.iter().enumerate() {
            if index > 0 {
                self.wait(DWELL_MS).await?;
            }
            let glide = Glide::new(&address::experiment_on_screen()?, link);
            self.ghost = self.ghost.renewed();
            self.on_change.set(Some((self.shown.clone(), self.ghost.clone())));
            self.wait(FRAME_MS).await?;
            let start_ms = now_ms();
            while glide.moves() && !prefers_reduced_motion() && now_ms() - start_ms < GLIDE_MS {
                self.show(glide.at(eased((now_ms() - start_ms) / GLIDE_MS)), true);
                self.wait(FRAME_MS).await?;
            }
            self.show(link.clone(), false);
        }
        Some(())
    }

    async fn wait(&self, duration_ms: u32) -> Option<()> {
        TimeoutFuture::new(duration_ms).await;
        (self.latest.get() == self.number).then_some(())
    }

    fn show(&mut self, link: String, is_under_way: bool) {
        self.shown.link = link.into();
        self.shown.cue = Some(Cue { number: self.number, is_under_way });
        self.on_change.set(Some((self.shown.clone(), self.ghost.clone())));
    }
}

/// Starts and ends slowly.
fn eased(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
