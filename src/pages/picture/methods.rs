//! A row of four figures for each way of marking the picture.

use dirtypaper::watermark::CAPACITY;
use yew::prelude::*;

use super::frame::Frame;
use super::image::Image;
use super::studies::{MAGNIFICATION, Marked};
use crate::compute::Findings;
use crate::format::{count, fixed};
use crate::shell::readout;

struct Row {
    heading: &'static str,
    /// The name and the title of each figure.
    figures: [(&'static str, &'static str); 4],
    psnr_readout: &'static str,
    errors_readout: &'static str,
}

/// In the order of the study's results.
const ROWS: [Row; 2] = [
    Row {
        heading: "Dirty-paper coding",
        figures: [
            ("marked", "Written on"),
            ("difference", "The difference"),
            ("noisy", "With noise"),
            ("recovered", "Read back"),
        ],
        psnr_readout: "psnr_db",
        errors_readout: "bit_errors",
    },
    Row {
        heading: "Plain adding, with the same code and distortion",
        figures: [
            ("added", "Added to"),
            ("added-difference", "The added difference"),
            ("added-noisy", "Added, with noise"),
            ("added-recovered", "Read back after adding"),
        ],
        psnr_readout: "added_psnr_db",
        errors_readout: "added_bit_errors",
    },
];

pub fn rows(study: &Findings<[Marked; 2]>) -> Html {
    (0..ROWS.len()).map(|method| row(method, study)).collect()
}

fn row(method: usize, study: &Findings<[Marked; 2]>) -> Html {
    let row = &ROWS[method];
    let stale = study.stale;
    let marked = study.last().map(|results| &results[method]);
    let psnr_db = marked.map(|marked| marked.psnr_db);
    let psnr_db = readout(row.psnr_readout, psnr_db, stale, &|psnr_db| fixed(psnr_db, 1));
    let errors = marked.map(|marked| f64::from(marked.bit_errors));
    let errors = readout(row.errors_readout, errors, stale, &|bits| count(bits as u64));
    let frame = |place: usize, note: Html, picture: Option<fn(&Marked) -> &Image>| {
        let (name, title) = row.figures[place];
        let results = study.answers.last().cloned();
        html! { <Frame {name} {title} {note} {stale} {results} {method} {picture} /> }
    };
    let measured = html! { <>{ "Measured PSNR " }{ psnr_db }{ " dB" }</> };
    let magnified = format!("Magnified {MAGNIFICATION} times");
    let wrong = html! { <>{ errors }{ format!(" wrong bits in {}", 8 * CAPACITY) }</> };
    html! {
        <section>
            <h2>{ row.heading }</h2>
            <div class="plots">
                { frame(0, measured, Some(|marked| &marked.marked)) }
                { frame(1, magnified.into(), Some(|marked| &marked.difference)) }
                { frame(2, "All that the reader gets".into(), Some(|marked| &marked.noisy)) }
                { frame(3, wrong, None) }
            </div>
        </section>
    }
}
