//! The worker's side. It works in short turns, and between them hears of any newer request.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::messages::{FAREWELL, Instruction, Request, Response, decode, encode};
use super::workbench::Workbench;
use super::{Answers, Runner};
use crate::browser::now_ms;
use crate::chunk;

const TURN_MS: f64 = 35.0;
const NAP_MS: u32 = 200;

struct Worker {
    scope: DedicatedWorkerGlobalScope,
    workbench: RefCell<Workbench>,
    /// The number of the latest request.
    latest: Cell<u32>,
    /// Whether the tab is hidden.
    held: Cell<bool>,
    runners: fn() -> Vec<Runner>,
}

/// Answers the page's requests for as long as the worker lives.
pub fn serve(scope: DedicatedWorkerGlobalScope, runners: fn() -> Vec<Runner>) {
    let worker = Rc::new(Worker {
        scope: scope.clone(),
        workbench: RefCell::default(),
        latest: Cell::new(0),
        held: Cell::new(false),
        runners,
    });
    worker.announce();
    let listener = EventListener::new(&scope, "message", move |event| {
        let data = event.unchecked_ref::<MessageEvent>().data();
        // A worker that started before its pool is sent the module again, and was not heard the
        // first time.
        if data.is_array() {
            return worker.announce();
        }
        if let Some(chunks) = data.dyn_ref() {
            return chunk::link_all(chunks);
        }
        match decode(&data) {
            Instruction::Work(serial, request) => {
                worker.latest.set(serial);
                spawn_local(worker.clone().answer(serial, request));
            }
            Instruction::Hold(held) => worker.held.set(held),
            Instruction::KeepIdle(bytes) => worker.workbench.borrow_mut().keep_idle(bytes),
            Instruction::Quit => worker.quit(),
        }
    });
    listener.forget();
}

impl Worker {
    /// An empty message says that the worker listens.
    fn announce(&self) {
        self.scope.post_message(&JsValue::NULL).expect("null can always be posted");
    }

    /// Closing drops the timer that the next turn is waiting for.
    fn quit(&self) {
        self.scope.post_message(&FAREWELL.into()).expect("text can always be posted");
        self.scope.close();
    }

    async fn answer(self: Rc<Self>, serial: u32, request: Request) {
        match request {
            Request::Frames(request) => {
                let mut slice = self.workbench.borrow_mut().start(request);
                let turn = || self.workbench.borrow_mut().turn(&mut slice, TURN_MS, now_ms);
                self.in_turns(serial, turn).await;
            }
            Request::Study(study) => {
                let mut pending = study.encoded_answers(&(self.runners)());
                self.in_turns(serial, || turn_of_study(&mut pending)).await;
            }
            Request::Rest => {}
        }
    }

    async fn in_turns(&self, serial: u32, mut turn: impl FnMut() -> Response) {
        while self.latest.get() == serial {
            if self.held.get() {
                TimeoutFuture::new(NAP_MS).await;
                continue;
            }
            // Waiting for a timer lets the page's messages in. Browsers delay a chain of timers by
            // 4 ms each, so it is set before the turn, and that time passes in work.
            let pause = TimeoutFuture::new(0);
            let response = turn();
            let message = encode(&(serial, &response));
            self.scope.post_message(&message).expect("bytes can always be posted");
            if response.is_last() {
                return;
            }
            pause.await;
        }
    }
}

fn turn_of_study(pending: &mut Answers<Vec<u8>>) -> Response {
    let start_ms = now_ms();
    let mut answers = Vec::new();
    while now_ms() - start_ms < TURN_MS {
        match pending.next() {
            Some(answer) => answers.extend(answer),
            None => return Response::Answers { answers, last: true },
        }
    }
    Response::Answers { answers, last: false }
}
