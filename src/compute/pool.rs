//! A pool of Web Workers, each with at most one request at a time.

use gloo_events::EventListener;
use js_sys::{Array, JsString, Reflect};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::messages::{Instruction, Request, Response, decode, encode};
use super::{Allotment, departure};
use crate::browser::now_ms;
use crate::chunk;

#[wasm_bindgen]
extern "C" {
    /// The address of this release's JavaScript bindings.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static BINDINGS: JsString;
}

/// News from a worker, to hand to [`Pool::receive`].
pub struct Event {
    worker: u64,
    news: News,
}

enum News {
    Ready,
    /// With the number of the request.
    Answered((u32, Response)),
    Died,
}

struct Member<T> {
    id: u64,
    worker: Worker,
    ready: bool,
    held: bool,
    /// How many of the page's chunks it has been sent.
    chunks: u32,
    /// What it was last told that it may keep of idle simulators.
    idle_bytes: Option<usize>,
    /// The size that it may have grown to.
    peak_bytes: usize,
    /// The caller's note of the request in hand, and when it was sent.
    job: Option<(T, f64)>,
    /// The number of the latest request. Answers to earlier ones are dropped.
    serial: u32,
    /// Whether the request in hand has shown that it goes in short turns.
    yields: bool,
    _listeners: [EventListener; 2],
}

impl<T> Member<T> {
    fn tell(&self, instruction: &Instruction) {
        self.worker.post_message(&encode(instruction)).expect("bytes can always be posted");
    }

    /// A request may need the code of any chunk that the page has.
    fn send_new_chunks(&mut self) {
        let chunks = chunk::linked();
        if self.chunks != chunks.size() {
            self.chunks = chunks.size();
            self.worker.post_message(&chunks).expect("compiled modules can be posted");
        }
    }

    fn post(&mut self, request: Request) {
        self.send_new_chunks();
        self.serial = self.serial.wrapping_add(1);
        self.yields = false;
        self.tell(&Instruction::Work(self.serial, request));
    }
}

impl<T> Drop for Member<T> {
    fn drop(&mut self) {
        if self.ready {
            departure::dismiss(&self.worker, self.peak_bytes);
        } else {
            self.worker.terminate();
        }
    }
}

/// `T` is the caller's ticket, which comes back with the answer.
pub struct Pool<T> {
    members: Vec<Member<T>>,
    allotment: Allotment,
    spawned: u64,
    /// Since when dismissed workers have left no room for any other.
    blocked_since_ms: Option<f64>,
    on_event: Callback<Event>,
}

/// A worker failed. If it had a request, this holds the ticket.
pub struct Death<T>(pub Option<T>);

impl<T: Clone> Pool<T> {
    pub fn new(on_event: Callback<Event>) -> Self {
        Self {
            members: Vec::new(),
            allotment: Allotment::default(),
            spawned: 0,
            blocked_since_ms: None,
            on_event,
        }
    }

    /// The workers that it is meant to have. One that fails to start is not tried again.
    pub fn size(&self) -> usize {
        self.allotment.workers
    }

    /// Grows or shrinks the pool, and returns the tickets of the requests that were dropped.
    pub fn resize(&mut self, allotment: Allotment) -> Vec<T> {
        self.allotment = allotment;
        let mut dropped = Vec::new();
        for mut member in std::mem::take(&mut self.members) {
            if self.members.len() < allotment.workers && allotment.admits(member.peak_bytes) {
                self.members.push(member);
            } else {
                dropped.extend(member.job.take().map(|(ticket, _)| ticket));
            }
        }
        self.spawn_missing();
        dropped
    }

    /// How long it has had no worker, because dismissed ones are still running.
    pub fn blocked_ms(&self) -> f64 {
        self.blocked_since_ms.map_or(0.0, |since_ms| now_ms() - since_ms)
    }

    /// Gives each idle worker what `next` offers, until it offers nothing. In a hidden tab, all
    /// work is held.
    pub fn feed(&mut self, mut next: impl FnMut() -> Option<(T, Request)>) {
        self.spawn_missing();
        let hidden = gloo_utils::document().hidden();
        let idle_bytes = self.allotment.idle_bytes;
        for member in self.members.iter_mut().filter(|member| member.ready) {
            if member.held != hidden {
                member.held = hidden;
                member.tell(&Instruction::Hold(hidden));
            }
            if member.idle_bytes != Some(idle_bytes) {
                member.idle_bytes = Some(idle_bytes);
                member.tell(&Instruction::KeepIdle(idle_bytes));
            }
        }
        if hidden {
            return;
        }
        for member in self.members.iter_mut().filter(|member| member.ready && member.job.is_none())
        {
            let Some((ticket, request)) = next() else { return };
            member.post(request);
            member.job = Some((ticket, now_ms()));
            member.peak_bytes = member.peak_bytes.max(self.allotment.worker_bytes());
        }
    }

    /// Takes in an event, and returns the answer that it brought, if any.
    pub fn receive(&mut self, event: Event) -> Result<Option<(T, Response)>, Death<T>> {
        let Some(index) = self.members.iter().position(|member| member.id == event.worker) else {
            return Ok(None);
        };
        let member = &mut self.members[index];
        match event.news {
            News::Ready => member.ready = true,
            News::Answered((serial, _)) if serial != member.serial => {}
            News::Answered((_, response)) => {
                member.yields = true;
                let job = if response.is_last() { member.job.take() } else { member.job.clone() };
                return Ok(job.map(|(ticket, _)| (ticket, response)));
            }
            News::Died => {
                let ticket = member.job.take().map(|(ticket, _)| ticket);
                // One that never started would only fail again.
                if !member.ready {
                    self.allotment.workers = self.allotment.workers.saturating_sub(1);
                }
                member.ready = false;
                self.members.remove(index);
                self.spawn_missing();
                return Err(Death(ticket));
            }
        }
        Ok(None)
    }

    /// Whether a worker is idle or about to be.
    pub fn has_room(&self) -> bool {
        self.members.iter().any(|member| member.job.is_none())
    }

    /// Frees the first worker whose ticket is to be abandoned, and returns the ticket.
    ///
    /// One that works in turns is told to stop. Any other cannot hear, so it is replaced, and only
    /// once it has spent `patience_ms`.
    pub fn interrupt(&mut self, patience_ms: f64, abandon: impl Fn(&T) -> bool) -> Option<T> {
        let now_ms = now_ms();
        let overdue = |member: &Member<T>| {
            member.job.as_ref().is_some_and(|(ticket, sent_ms)| {
                abandon(ticket) && (member.yields || now_ms - sent_ms > patience_ms)
            })
        };
        let index = self.members.iter().position(overdue)?;
        let (ticket, _) = self.members[index].job.take()?;
        if self.members[index].yields {
            self.members[index].post(Request::Rest);
        } else {
            self.members.remove(index);
            self.spawn_missing();
        }
        Some(ticket)
    }

    /// Starts the workers that are missing, as far as those that were dismissed leave room.
    fn spawn_missing(&mut self) {
        while self.allotment.has_room(self.members.len(), departure::lingering()) {
            let member = self.spawn();
            self.members.push(member);
        }
        if self.members.is_empty() && self.size() > 0 {
            self.blocked_since_ms.get_or_insert_with(now_ms);
        } else {
            self.blocked_since_ms = None;
        }
    }

    fn spawn(&mut self) -> Member<T> {
        self.spawned += 1;
        let id = self.spawned;
        let worker = spare_worker().unwrap_or_else(new_worker);
        let start = BINDINGS.with(|bindings| Array::of2(bindings, &wasm_bindgen::module()));
        worker.post_message(&start).expect("a compiled module can be posted");

        let on_message = self.on_event.clone();
        let on_error = self.on_event.clone();
        let messages = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            // Its greeting is meant for `start.js`.
            if data.is_string() {
                return;
            }
            on_message.emit(Event {
                worker: id,
                news: if data.is_null() { News::Ready } else { News::Answered(decode(&data)) },
            });
        });
        let errors = EventListener::new(&worker, "error", move |_| {
            on_error.emit(Event { worker: id, news: News::Died })
        });
        Member {
            id,
            worker,
            ready: false,
            held: false,
            chunks: 0,
            idle_bytes: None,
            peak_bytes: 0,
            job: None,
            serial: 0,
            yields: false,
            _listeners: [messages, errors],
        }
    }
}

/// The worker that `start.js` started, if nobody has taken it.
fn spare_worker() -> Option<Worker> {
    let scope = js_sys::global();
    let name = "spareWorker".into();
    let worker = Reflect::get(&scope, &name).ok()?.dyn_into().ok()?;
    Reflect::delete_property(&scope, &name).ok().map(|_| worker)
}

fn new_worker() -> Worker {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    Worker::new_with_options("./worker.js", &options).expect("the browser has module workers")
}
