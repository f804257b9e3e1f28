//! The trace of an earlier state, which a lesson leaves on its plots and readouts.

use std::rc::Rc;

use yew::prelude::*;

use crate::browser::select_all;

/// A context, whose default is no ghost at all.
#[derive(Clone, Default, PartialEq)]
pub struct Ghost {
    number: u32,
    /// The name and the text of each chosen readout. They are kept here, because a readout is made
    /// anew whenever its card changes its form.
    readouts: Rc<[(String, String)]>,
}

impl Ghost {
    /// Of what is on the screen now.
    pub fn renewed(&self) -> Self {
        let read = |readout: web_sys::Element| {
            Some((readout.get_attribute("data-readout")?, readout.text_content()?))
        };
        let readouts = select_all("[data-readout][data-chosen][data-value]");
        Self { number: self.number + 1, readouts: readouts.into_iter().filter_map(read).collect() }
    }

    pub fn of_readout(&self, name: &str) -> Option<&str> {
        self.readouts.iter().find(|(known, _)| known == name).map(|(_, text)| text.as_str())
    }
}

/// What `current` was when the ghost was last renewed.
#[hook]
pub fn use_ghost<T>(current: &T) -> Rc<Option<T>>
where
    T: Clone + 'static,
{
    let number = use_context::<Ghost>().map_or(0, |ghost| ghost.number);
    use_memo(number, |&number| (number > 0).then(|| current.clone()))
}
