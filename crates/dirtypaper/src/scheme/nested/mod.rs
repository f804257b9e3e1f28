//! Nested lattice codes (Philosof 2003, chapter 2; Erez and ten Brink 2005, sections II and IV).

mod block;
mod codebook;
mod shaped;

use std::sync::Arc;

pub(super) use block::BlockCode;
pub(super) use shaped::ShapedCode;

use super::Scheme;
use super::keys::{Unit, block_key, read_units, shaping_code};
use crate::code::ConvolutionalCode;
use crate::experiment::key::{Group, Key, choice};
use crate::experiment::values::UNKNOWN_VALUE;
use crate::experiment::{Reader, Refusal};
use crate::lattice::{Cosets, Lattice};

static LATTICE: Key = Key::new("lattice", "Lattice", Group::Code, "Z")
    .help("The fine lattice, which sets the coding gain. Z gives Tomlinson-Harashima precoding.")
    .choices(&[choice("Z", "ℤ"), choice("A2", "A₂"), choice("D4", "D₄"), choice("E8", "E₈")]);

static SHAPING: Key = Key::new("shaping", "Shaping", Group::Code, "voronoi")
    .help("The coarse lattice, which sets the shaping gain: the fine one magnified, a cubic one, or one made from a code.")
    .choices(&[
        choice("voronoi", "The lattice’s Voronoi cell"),
        choice("cube", "Cube"),
        choice("conv:5,7", "Trellis 5,7 · 4 states"),
        choice("conv:15,17", "Trellis 15,17 · 8 states"),
        choice("conv:23,35", "Trellis 23,35 · 16 states"),
        choice("conv:53,75", "Trellis 53,75 · 32 states"),
        choice("conv:133,171", "Trellis 133,171 · 64 states"),
        choice("conv:247,371", "Trellis 247,371 · 128 states"),
        choice("conv:561,753", "Trellis 561,753 · 256 states"),
        choice("conv:1167,1545", "Trellis 1167,1545 · 512 states"),
        choice("conv:2335,3661", "Trellis 2335,3661 · 1024 states"),
    ])
    .typed("conv: and two octal generators, as in conv:5,7");

static RATIO: Key = Key::new("ratio", "Nesting ratio", Group::Code, "4")
    .help(
        "The magnification of the coarse lattice; under `cube` and `conv:`, the side of the cube.",
    )
    .typed("a whole number")
    .between(2.0, 1024.0);

static DECODER: Key = Key::new("decoder", "Decoder", Group::Advanced, "lattice")
    .help("The closest point of the fine lattice.")
    .choices(&[choice("lattice", "Closest lattice point")]);

static BLOCK: Key = block_key("12000");

enum Shaping {
    Voronoi,
    Cube,
    Trellis(ConvolutionalCode),
}

pub(super) fn read(reader: &mut Reader) -> Result<Arc<dyn Scheme>, Refusal> {
    let lattice = reader
        .read(&LATTICE, |text| Ok((Lattice::named(text).ok_or(UNKNOWN_VALUE)?, text.to_owned())))?;
    let name = reader.label(&LATTICE);
    let shaping = reader.read(&SHAPING, |text| match text {
        "voronoi" => Ok((Shaping::Voronoi, text.to_owned())),
        "cube" => Ok((Shaping::Cube, text.to_owned())),
        _ => shaping_code(text).map(|(code, spelling)| (Shaping::Trellis(code), spelling)),
    })?;
    let ratio = reader.whole_number(&RATIO)? as u16;
    reader.choice(&DECODER, &[()])?;

    let title = format!("{name}, ratio {ratio}");
    let code = match shaping {
        Shaping::Voronoi => BlockCode::voronoi(title, lattice, ratio),
        Shaping::Cube => {
            BlockCode::cube(title + ", cube", cubic_cosets(reader, lattice, ratio, 1)?, ratio)
        }
        Shaping::Trellis(code) => {
            let cosets = cubic_cosets(reader, lattice, ratio, 2)?;
            let mut code = ShapedCode::new(&title, cosets, ratio, code);
            let unit = Unit {
                bits: code.bits_per_unit(),
                samples: code.samples_per_unit() as f64,
                tail: 0,
            };
            code.units = read_units(reader, &BLOCK, &unit)?;
            return Ok(Arc::new(code));
        }
    };
    reader.whole_number(&BLOCK)?;
    reader.idle(&BLOCK, "A frame is one lattice word.");
    Ok(Arc::new(code))
}

/// The cosets of (`ratio`/`parts`)·Zⁿ in the lattice, or why the two do not nest.
fn cubic_cosets(
    reader: &Reader,
    lattice: Lattice,
    ratio: u16,
    parts: u16,
) -> Result<Cosets, Refusal> {
    let name = reader.label(&LATTICE);
    let Some(least_side) = [1, 2].into_iter().find(|&side| lattice.contains_cubic(f64::from(side)))
    else {
        let cause = format!(
            "{name} has no square sublattice, so neither a cube nor a trellis code nests in it"
        );
        return Err(reader.conflict(&SHAPING, &cause, "voronoi with this lattice"));
    };
    let nested =
        ratio.is_multiple_of(parts).then(|| Cosets::of_cubic(lattice, ratio / parts)).flatten();
    nested.ok_or_else(|| {
        let shift =
            if parts == 1 { "a cube’s side" } else { "a sign bit’s shift of half the ratio" };
        let cause = format!("the two do not nest, as {shift} would lead out of {name}");
        reader.conflict(
            &RATIO,
            &cause,
            &format!("a multiple of {} with this shaping", least_side * parts),
        )
    })
}

/// The shift that centres the points of a lattice in a cube of side `side`, and their power there.
fn centred_in_cube(lattice: &Lattice, side: f64) -> (f64, f64) {
    let step = lattice.grid_step().expect("a lattice that holds a cubic one lies on a grid");
    (-(side - step) / 2.0, (side * side - step * step) / 12.0)
}

/// Moves y′ onto the fine lattice. A receiver that does not fold stays within ± `bound`.
fn decide(lattice: &Lattice, received: &[f64], offset: &[f64], bound: f64, points: &mut Vec<f64>) {
    points.clear();
    match *offset {
        [offset] => points.extend(received.iter().map(|y| y.max(-bound).min(bound) - offset)),
        _ => {
            points.extend(received.iter().zip(offset.iter().cycle()).map(|(y, offset)| y - offset))
        }
    }
    lattice.quantize(points);
}

/// The bound for [`decide`] on `ratio`-PAM.
fn pam_bound(ratio: f64, folds: bool) -> f64 {
    if folds { f64::INFINITY } else { (ratio - 1.0) / 2.0 }
}
