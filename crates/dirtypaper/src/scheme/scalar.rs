//! PAM under a one-dimensional modulo (Yu, Varodayan and Cioffi 2005, sections II and IV).

use std::sync::Arc;

use super::Scheme;
use super::keys::{Unit, block_key, read_units};
use super::nested::BlockCode;
use crate::experiment::key::{Group, Key, choice};
use crate::experiment::{Reader, Refusal};
use crate::lattice::Lattice;

static CODE: Key = Key::new("code", "Channel code", Group::Code, "none")
    .help("The error-correcting code.")
    .choices(&[choice("none", "Uncoded")]);

static LEVELS: Key = Key::new("levels", "PAM levels", Group::Code, "2")
    .help("The size of the Gray-labelled constellation.")
    .choices(&[
        choice("2", "2"),
        choice("4", "4"),
        choice("8", "8"),
        choice("16", "16"),
        choice("32", "32"),
        choice("64", "64"),
    ]);

static BLOCK: Key = block_key("1000");

pub(super) fn read(reader: &mut Reader) -> Result<Arc<dyn Scheme>, Refusal> {
    reader.choice(&CODE, &[()])?;
    let levels: u16 = reader.choice(&LEVELS, &[2, 4, 8, 16, 32, 64])?;
    let symbols = read_units(
        reader,
        &BLOCK,
        &Unit { bits: f64::from(levels.ilog2()), samples: 1.0, tail: 0 },
    )?;
    let title = format!("Uncoded {levels}-PAM");
    Ok(Arc::new(BlockCode::voronoi(title, Lattice::integers(), levels).in_frames_of(symbols)))
}
