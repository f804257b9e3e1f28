//! The lab's dealings with its workers: how many it has, what they are given and what comes back.

use super::Lab;
use crate::browser::now_ms;
use crate::compute::{self, Allotment, Request, Response};

/// After this long without a worker, the user is told why.
const BLOCKED_MS: f64 = 2000.0;
const BLOCKED: &str = "This browser cannot stop a frame that has begun. \
    The lab goes on when those of the earlier settings end.";
const WORKER_STOPPED: &str =
    "A worker stopped, perhaps for lack of memory. Press Resume to try again, or reload.";
/// A worker that has spent this long on what nobody waits for is replaced.
const PATIENCE_MS: f64 = 100.0;

impl Lab {
    /// Returns whether the page must be rendered again.
    pub(super) fn tick(&mut self) -> bool {
        if self.reserved_bytes != compute::study_workers_bytes() {
            self.resize_pool();
        }
        let blocked = self.pool.blocked_ms() > BLOCKED_MS;
        if blocked != self.blocked {
            self.blocked = blocked;
            self.editor.messages.retain(|message| message != BLOCKED);
            if blocked {
                self.editor.messages.push(BLOCKED.to_owned());
            }
            return true;
        }
        if self.undrawn {
            self.redraw();
            return true;
        }
        false
    }

    pub(super) fn resize_pool(&mut self) {
        let heaviest_bytes = self.session.heaviest_bytes();
        self.reserved_bytes = compute::study_workers_bytes();
        let wanted = self.editor.state.view.workers;
        let allotment = Allotment::on_this_device(wanted, heaviest_bytes, self.reserved_bytes);
        for ticket in self.pool.resize(allotment) {
            self.session.give_back(ticket);
        }
    }

    pub(super) fn receive(&mut self, event: compute::Event) -> bool {
        match self.pool.receive(event) {
            Ok(Some((ticket, response))) => {
                let urgent = match response {
                    Response::Frames(response) => self.session.count(ticket, *response),
                    Response::Interim(interim) => self.session.hear(ticket, *interim),
                    Response::Answers { .. } => false,
                };
                if urgent {
                    self.redraw()
                } else {
                    self.undrawn = true
                }
                urgent
            }
            Ok(None) => false,
            Err(death) => {
                if let Some(ticket) = death.0 {
                    self.session.give_back(ticket);
                }
                // The same frames could stop the next worker too, so the user decides.
                self.session.halt();
                self.editor.tell(vec![WORKER_STOPPED.to_owned()]);
                true
            }
        }
    }

    pub(super) fn dispatch(&mut self) {
        let session = &mut self.session;
        while let Some(ticket) =
            self.pool.interrupt(PATIENCE_MS, |ticket| session.is_obsolete(ticket))
        {
            session.give_back(ticket);
        }
        if session.is_waiting()
            && !self.pool.has_room()
            && let Some(ticket) = self.pool.interrupt(PATIENCE_MS, |_| true)
        {
            session.give_back(ticket);
        }
        self.pool.feed(|| {
            session.next(now_ms()).map(|(ticket, request)| (ticket, Request::Frames(request)))
        });
    }
}
