//! A fine lattice that is shaped by the Voronoi cell of another, or why the two do not nest.

use super::keys::{LARGEST_RATIO, RATIO, SHAPING};
use crate::keys::{Reader, Refusal};
use crate::lattice::{CellShape, Cosets, Lattice, Nesting, NestingError, ScaledLattice};
use crate::scheme::shared::BlockCode;

/// The code whose coarse lattice is `ratio`·`shaping`. `title` names the `fine` one and the ratio.
pub(super) fn code(
    reader: &Reader,
    title: String,
    fine: Lattice,
    shaping: Lattice,
    ratio: u16,
) -> Result<BlockCode, Refusal> {
    if fine == shaping && ratio > 1 {
        return Ok(BlockCode::multiple(title, fine, ratio, CellShape::Voronoi));
    }
    let nesting = Nesting::new(&fine, &shaping, ratio)
        .map_err(|error| refusal(reader, error, &fine, &shaping, ratio))?;
    let shaping_facts = facts(&fine, &shaping, nesting.least_ratio);
    let title = format!("{title}, shaped by {}", name(&shaping, "a typed lattice"));
    let coarse = ScaledLattice::new(shaping, f64::from(ratio), CellShape::Voronoi);
    let mut code = BlockCode::new(title, Cosets::of_nesting(nesting), coarse);
    code.shaping_facts = shaping_facts;
    Ok(code)
}

/// The lattice's name within a sentence, or `otherwise` if it has only a description.
fn name<'a>(lattice: &'a Lattice, otherwise: &'a str) -> &'a str {
    if lattice.title().contains(' ') { otherwise } else { lattice.title() }
}

fn facts(fine: &Lattice, shaping: &Lattice, least_ratio: u64) -> Vec<String> {
    let mut facts = Vec::new();
    let copies = shaping.dimension() / fine.dimension();
    if copies > 1 {
        facts.push(format!("A word is {copies} points of {}", name(fine, "the fine lattice")));
    }
    if least_ratio > 1 {
        facts.push(format!("The ratio must be a multiple of {least_ratio}"));
    }
    facts
}

fn refusal(
    reader: &Reader,
    error: NestingError,
    fine: &Lattice,
    shaping: &Lattice,
    ratio: u16,
) -> Refusal {
    const OTHER_SHAPING: &str =
        "voronoi, or a lattice of which a whole multiple lies in the fine one";
    let fine_name = name(fine, "the fine lattice");
    let shaping_name = name(shaping, "the shaping lattice");
    // A default ratio has nothing to fall back to, so there it is the shaping that must give way.
    let of_ratio = |cause: &str, allowed: &str| match reader.has(&RATIO) {
        true => reader.conflict(&RATIO, cause, &format!("{allowed} with these lattices")),
        false => {
            reader.conflict(&SHAPING, cause, &format!("this shaping if the ratio is {allowed}"))
        }
    };
    match error {
        NestingError::Dimension => {
            let size = fine.dimension();
            let cause = format!(
                "copies of {fine_name} cannot fill a word of {shaping_name}, as the dimension \
                 {size} does not divide {}",
                shaping.dimension()
            );
            let allowed = format!("voronoi, or a lattice whose dimension is a multiple of {size}");
            reader.conflict(&SHAPING, &cause, &allowed)
        }
        NestingError::Irrational { coefficient } => {
            let cause = format!(
                "the two do not nest at any ratio, as a vector of {shaping_name} takes {} times a \
                 basis vector of {fine_name}, a scale that is irrational or too fine a fraction",
                ten_digits(coefficient.abs())
            );
            reader.conflict(&SHAPING, &cause, OTHER_SHAPING)
        }
        NestingError::Ratio { least_ratio } if least_ratio > LARGEST_RATIO => {
            let cause = format!(
                "the two nest only if the ratio is a multiple of {least_ratio}, and the largest \
                 ratio is {LARGEST_RATIO}"
            );
            reader.conflict(&SHAPING, &cause, OTHER_SHAPING)
        }
        NestingError::Ratio { least_ratio } => {
            let cause = format!(
                "the two do not nest at ratio {ratio}, as {shaping_name} magnified is a sublattice \
                 of {fine_name} only if the ratio is a multiple of {least_ratio}"
            );
            of_ratio(&cause, &format!("a multiple of {least_ratio}"))
        }
        NestingError::OneCoset => {
            let cause = format!(
                "at ratio {ratio} the coarse lattice is the fine one, which leaves only one message"
            );
            of_ratio(&cause, &format!("a multiple of {ratio} from {}", 2 * ratio))
        }
        NestingError::TooManyCosets => {
            let cause = format!(
                "at ratio {ratio} there are too many cosets to label, with at most {} along each \
                 basis vector of {fine_name}",
                u16::MAX
            );
            reader.conflict(&SHAPING, &cause, "a smaller ratio, or lattices closer in scale")
        }
    }
}

/// Enough to show that a rounded entry is not quite what was meant.
fn ten_digits(number: f64) -> String {
    if number < 1e-3 { format!("{number:.9e}") } else { format!("{number:.9}") }
}
