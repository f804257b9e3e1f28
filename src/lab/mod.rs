//! The lab: one experiment, running live.

mod diagram;
mod display;
mod plots;
mod presets;
mod readouts;
mod session;
mod sidebar;
mod state;
mod view;

use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use yew::prelude::*;

use crate::address::{self, Address};
use crate::compute::{self, Pool, Request, Response, now_ms};
use crate::controls::{Edit, Form};
use crate::shell::{Alert, Header};
use display::Display;
use presets::Preset;
use session::{Session, Ticket};
use sidebar::Sidebar;
use state::LabState;

/// How often idle workers are offered work and new counts are drawn.
const TICK_MS: u32 = 90;
/// A worker that has spent this long on what nobody waits for is replaced.
const PATIENCE_MS: f64 = 120.0;

pub enum Message {
    Edit(Edit),
    StartFrom(&'static Preset),
    Pin,
    Unpin(usize),
    OpenPin(usize),
    NewSeed,
    TogglePause,
    Step,
    Dismiss,
    Navigated,
    Worker(compute::Event),
    Tick,
}

pub struct Lab {
    state: LabState,
    session: Session,
    display: Display,
    pool: Pool<Ticket>,
    address: Address,
    messages: Vec<String>,
    /// The key whose typed value was just refused.
    refused: Option<&'static str>,
    sliding: bool,
    /// Whether counts have arrived since the last drawing.
    undrawn: bool,
    on_edit: Callback<Edit>,
    on_preset: Callback<&'static Preset>,
    _subscriptions: (EventListener, Interval),
}

impl Component for Lab {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let (state, messages) = LabState::from_link(&address::current());
        let (navigated, tick) =
            (link.callback(|()| Message::Navigated), link.callback(|()| Message::Tick));
        let mut lab = Self {
            session: Session::new(&state),
            display: Display::default(),
            pool: Pool::new(link.callback(Message::Worker)),
            address: Address::default(),
            state,
            messages,
            refused: None,
            sliding: false,
            undrawn: false,
            on_edit: link.callback(Message::Edit),
            on_preset: link.callback(Message::StartFrom),
            _subscriptions: (
                address::listen(move || navigated.emit(())),
                Interval::new(TICK_MS, move || tick.emit(())),
            ),
        };
        lab.address.arrive(&lab.state.link());
        lab.follow_state();
        lab
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let render = self.handle(message);
        self.dispatch();
        render
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send =
            |message: fn() -> Message| context.link().callback(move |_: MouseEvent| message());
        let (paused, finished) = (self.session.is_paused(), self.session.is_finished());
        let form = Form {
            experiment: self.state.experiment.clone(),
            refused: self.refused,
            on_edit: self.on_edit.clone(),
        };
        let alpha = self.display.report.as_ref().map(|report| report.alpha);
        html! {
            <>
                <Header>
                    <button class="pause" onclick={send(|| Message::TogglePause)} data-icon={if paused { "play" } else { "pause" }}>
                        { if paused { "Resume" } else { "Pause" } }
                    </button>
                    <button onclick={send(|| Message::Step)} disabled={finished} title="Send one more frame">{ "Step" }</button>
                    <button onclick={send(|| Message::NewSeed)}>{ "New seed" }</button>
                </Header>
                <Sidebar {form} {alpha} workers={self.state.view.workers} on_preset={&self.on_preset} />
                { self.display.view(&self.state, &self.session, self.sliding, context.link()) }
                <Alert messages={self.messages.clone()} on_dismiss={context.link().callback(|()| Message::Dismiss)} />
            </>
        }
    }
}

impl Lab {
    /// Returns whether the page must be rendered again.
    fn handle(&mut self, message: Message) -> bool {
        match message {
            Message::Edit(edit) => self.edit(&edit),
            Message::StartFrom(preset) => self.change(|state| state.start_from(preset)),
            Message::Pin if self.state.pin_obstacle().is_none() => {
                self.change(|state| state.pins.push(state.experiment.clone()))
            }
            Message::Unpin(index) if index < self.state.pins.len() => {
                self.change(|state| drop(state.pins.remove(index)))
            }
            Message::OpenPin(index) if index < self.state.pins.len() => {
                self.change(|state| state.open_pin(index))
            }
            Message::Pin | Message::Unpin(_) | Message::OpenPin(_) => {}
            Message::NewSeed => match getrandom::u32() {
                Ok(seed) => self.edit(&Edit::new("seed", seed.to_string())),
                Err(error) => {
                    self.messages = vec![format!(
                        "The browser gave no random number ({error}). Type a seed under Advanced."
                    )]
                }
            },
            Message::TogglePause => {
                self.session.toggle_pause();
                self.redraw();
            }
            Message::Step => {
                self.session.step();
                self.redraw();
            }
            Message::Dismiss => (self.messages, self.refused) = (Vec::new(), None),
            Message::Navigated => {
                (self.state, self.messages) = LabState::from_link(&address::current());
                (self.refused, self.sliding) = (None, false);
                self.address.arrive(&self.state.link());
                self.follow_state();
            }
            Message::Worker(event) => return self.receive(event),
            Message::Tick if self.undrawn => self.redraw(),
            Message::Tick => return false,
        }
        true
    }

    fn edit(&mut self, edit: &Edit) {
        match self.state.edit(edit.key, &edit.value) {
            Ok(messages) => self.commit(messages, edit.unfinished),
            Err(refusal) => {
                (self.messages, self.refused) = (vec![refusal.to_string()], Some(edit.key))
            }
        }
    }

    fn change(&mut self, change: impl FnOnce(&mut LabState)) {
        change(&mut self.state);
        self.commit(Vec::new(), false);
    }

    fn commit(&mut self, messages: Vec<String>, unfinished: bool) {
        (self.messages, self.refused, self.sliding) = (messages, None, unfinished);
        self.address.record(self.state.link(), unfinished);
        self.follow_state();
    }

    fn follow_state(&mut self) {
        self.session.follow(&self.state);
        for ticket in
            self.pool.resize(self.state.view.workers.unwrap_or_else(Pool::<Ticket>::default_size))
        {
            self.session.give_back(ticket);
        }
        // New settings are drawn when their first samples arrive, a moment from now.
        if self.session.picture_is_current() { self.redraw() } else { self.undrawn = true }
    }

    fn receive(&mut self, event: compute::Event) -> bool {
        match self.pool.receive(event) {
            Ok(Some((ticket, Response::Frames(response)))) => {
                let urgent = self.session.count(ticket, *response);
                if urgent {
                    self.redraw()
                } else {
                    self.undrawn = true
                }
                urgent
            }
            Ok(None) => false,
            Err(death) => {
                death.0.into_iter().for_each(|ticket| self.session.give_back(ticket));
                // The same frames could stop the next worker too, so the user decides.
                self.session.halt();
                self.messages = vec!["A worker stopped, perhaps for lack of memory. Press Resume to try again, or reload.".to_owned()];
                true
            }
        }
    }

    fn dispatch(&mut self) {
        let session = &mut self.session;
        while let Some(ticket) = self
            .pool
            .interrupt(|ticket, spent_ms| spent_ms > PATIENCE_MS && session.is_obsolete(ticket))
        {
            session.give_back(ticket);
        }
        if session.is_waiting()
            && !self.pool.has_room()
            && let Some(ticket) = self.pool.interrupt(|_, spent_ms| spent_ms > PATIENCE_MS)
        {
            session.give_back(ticket);
        }
        self.pool.feed(|| {
            session.next(now_ms()).map(|(ticket, request)| (ticket, Request::Frames(request)))
        });
    }

    fn redraw(&mut self) {
        self.undrawn = false;
        self.display.refresh(&self.state, &self.session);
    }
}
