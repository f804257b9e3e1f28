//! The Picture page: a text written on a picture by dirty-paper coding, beside one that is simply
//! added.

mod frame;
mod generated;
mod image;
mod methods;
pub mod studies;

use std::rc::Rc;

use dirtypaper::watermark::{CAPACITY, Method, Watermark};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use self::studies::Marking;
use crate::address::{Page, PageProps};
use crate::compute::use_study;
use crate::controls::{TypedField, file_picker, new_seed_button, number_controls, option_control};
use crate::excerpt::Lineup;
use crate::shell::{Header, alert};
use crate::state::keys::picture::{GRAIN, PICTURE, PSNR};
use crate::state::use_editor;
use image::Image;

const FIRST_MESSAGE: &str = "The writer knows where the dirt is, and the reader need not. Dirty \
    paper holds as much as a clean sheet.";

#[component]
pub fn Picture(props: &PageProps) -> Html {
    let editor = use_editor(Page::Picture, props);
    let state = editor.state();
    let on_edit = editor.on_edit();
    let generated = use_memo(state.view.option(&PICTURE), |name| Image::generated(name));
    let own = use_state(|| None::<(String, Rc<Image>)>);
    let text =
        if state.view.message.is_empty() { FIRST_MESSAGE } else { &state.view.message }.to_owned();
    let [psnr_db] = state.view.numbers(&PSNR);
    let [noise] = state.view.numbers(&GRAIN);
    let seed = state.experiment.value("seed").and_then(|seed| seed.parse().ok()).unwrap_or(1);
    let picture = own.as_ref().map_or(&*generated, |(_, image)| image).clone();
    let study = use_study(Marking {
        picture,
        text: text.clone(),
        watermark: Watermark { method: Method::DirtyPaper, psnr_db, noise, seed },
    });

    let open = {
        let own = own.setter();
        let tell = editor.callback(|editor, messages| editor.tell(messages));
        Callback::from(move |file: File| {
            let own = own.clone();
            let tell = tell.clone();
            spawn_local(async move {
                match Image::of_file(&file).await {
                    Ok(image) => {
                        own.set(Some((file.name(), Rc::new(image))));
                        tell.emit(Vec::new());
                    }
                    Err(cause) => tell.emit(vec![format!("Cannot read {}: {cause}.", file.name())]),
                }
            });
        })
    };
    let forget = {
        let own = own.setter();
        move |_| own.set(None)
    };
    let plots = ["recovered", "added-recovered", "marked"];
    let lead = Lineup::new(&plots, &[PICTURE.key, GRAIN.key], &["bit_errors"]);
    html! {
        <>
            <Header {lead} page={Page::Picture} query={state.query()}>
                { new_seed_button(&on_edit) }
            </Header>
            <aside class="sidebar" aria-label="Settings">
                <section>
                    <h2>{ "Your message" }</h2>
                    <TypedField
                        name="message"
                        label="Message"
                        value={text.clone()}
                        wide=true
                        lines=true
                        refused={editor.form().refused == Some("message")}
                        on_edit={&on_edit}
                    />
                    <p class="hint">
                        { format!("{} of {CAPACITY} bytes. Enter writes it.", text.len()) }
                    </p>
                </section>
                <section>
                    <h2>{ "The dirty paper" }</h2>
                    if let Some((name, _)) = &*own {
                        <div class="row">
                            <span class="file-name">{ name }</span>
                            <button onclick={forget}>{ "Remove" }</button>
                        </div>
                    } else {
                        { option_control(&state.view, &PICTURE, &on_edit) }
                    }
                    { file_picker("Use your own picture", "image/*", open) }
                    <p class="hint">
                        { "Your picture never leaves this browser, and is not in the link." }
                    </p>
                </section>
                <section>
                    <h2>{ "Mark and noise" }</h2>
                    { number_controls::<1>(&state.view, &PSNR, &on_edit) }
                    { number_controls::<1>(&state.view, &GRAIN, &on_edit) }
                    <p class="hint">
                        { "A higher PSNR is a fainter mark. Neither reader has the original. To \
                            the one that adds, the picture is noise; try the grey one." }
                    </p>
                </section>
            </aside>
            <main class="pictures">{ methods::rows(&study) }</main>
            { alert(&editor, study.failed) }
        </>
    }
}
