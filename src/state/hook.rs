//! The editor of a page that is a function component.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::{Edit, Editor, Form, LabState, Notices};
use crate::address::{Page, PageProps};

/// Every change renders the page again.
#[derive(Clone)]
pub struct EditorHandle {
    editor: Rc<RefCell<Editor>>,
    render_again: UseForceUpdateHandle,
}

/// Props that hold a handle are always new, since what it points to changes in place.
impl PartialEq for EditorHandle {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// Reads the link at each visit.
#[hook]
pub fn use_editor(page: Page, props: &PageProps) -> EditorHandle {
    EditorHandle {
        editor: use_memo(props.clone(), |props| RefCell::new(Editor::arrive(page, props))),
        render_again: use_force_update(),
    }
}

impl EditorHandle {
    pub fn state(&self) -> Ref<'_, LabState> {
        Ref::map(self.editor.borrow(), |editor| &editor.state)
    }

    pub fn is_sliding(&self) -> bool {
        self.editor.borrow().sliding
    }

    pub fn callback<T>(&self, act: impl Fn(&mut Editor, T) + 'static) -> Callback<T> {
        let handle = self.clone();
        Callback::from(move |input| {
            act(&mut handle.editor.borrow_mut(), input);
            handle.render_again.force_update();
        })
    }

    pub fn on_edit(&self) -> Callback<Edit> {
        self.callback(|editor, edit| {
            editor.edit(&edit);
        })
    }

    pub fn form(&self) -> Form {
        self.editor.borrow().form(self.on_edit())
    }

    pub fn notices(&self) -> Notices {
        let editor = self.editor.borrow();
        Notices { messages: editor.messages.clone(), warnings: editor.warnings.clone() }
    }
}
