//! A page's state as the user edits it, kept in step with the address bar.

use yew::Callback;

use super::{Edit, Form, LabState, Notices};
use crate::address::{Address, Page, PageProps};
use crate::excerpt::Excerpt;

pub struct Editor {
    pub state: LabState,
    /// What the alert says.
    pub messages: Vec<String>,
    /// Settings that were taken, but have no effect or may have been misread.
    pub warnings: Vec<String>,
    /// Whether a slider is being moved.
    pub sliding: bool,
    address: Address,
    /// The key whose typed value was just refused.
    refused: Option<&'static str>,
}

impl Editor {
    /// Reads the link, and writes it back to the address in full.
    pub fn arrive(page: Page, PageProps { link, cue, .. }: &PageProps) -> Self {
        let (state, Notices { mut messages, warnings }) = LabState::from_link(link);
        if Page::of(link).is_none() {
            messages
                .insert(0, "The link names no page of this site, so this is the lab.".to_owned());
        }
        let mut address = match Excerpt::of(link) {
            Some(_) => Address::of_excerpt(page, &state.query()),
            None => Address::of_page(page, &state.query()),
        };
        let sliding = cue.is_some_and(|cue| cue.is_under_way);
        if cue.is_some() && !sliding {
            address.record(&state.query(), false);
        }
        Self { state, messages, warnings, sliding, address, refused: None }
    }

    /// Returns whether the edit was accepted.
    pub fn edit(&mut self, edit: &Edit) -> bool {
        match self.state.edit(edit.key, &edit.value) {
            Ok(Notices { messages, warnings }) => {
                self.commit(messages, edit.unfinished);
                self.warnings = warnings;
            }
            Err(refusal) => {
                self.messages = vec![refusal.to_string()];
                self.refused = Some(edit.key);
            }
        }
        self.refused.is_none()
    }

    /// Makes all the edits as one step of the history, or none if one is refused.
    pub fn edit_together(&mut self, edits: &[Edit]) {
        let mut state = self.state.clone();
        let mut all = Notices::default();
        for edit in edits {
            match state.edit(edit.key, &edit.value) {
                Ok(notices) => {
                    all.messages.extend(notices.messages);
                    all.warnings.extend(notices.warnings);
                }
                Err(refusal) => return self.tell(vec![refusal.to_string()]),
            }
        }
        self.state = state;
        self.commit(all.messages, false);
        self.warnings = all.warnings;
    }

    pub fn change(&mut self, change: impl FnOnce(&mut LabState)) {
        change(&mut self.state);
        self.commit(Vec::new(), false);
    }

    pub fn tell(&mut self, messages: Vec<String>) {
        self.messages = messages;
        self.warnings.clear();
        self.refused = None;
    }

    pub fn form(&self, on_edit: Callback<Edit>) -> Form {
        Form { experiment: self.state.experiment.clone(), refused: self.refused, on_edit }
    }

    fn commit(&mut self, messages: Vec<String>, unfinished: bool) {
        self.tell(messages);
        self.sliding = unfinished;
        self.address.record(&self.state.query(), unfinished);
    }
}
