//! Moves the operating point to a point of the error plot or the map that the user has chosen.

use super::plots::own_level_db;
use crate::plot::Point;
use crate::session::Session;
use crate::state::{Edit, LabState, Variation};

pub fn on_curve(state: &LabState, session: &Session, [x, _]: Point) -> Vec<Edit> {
    match session.survey.curves().next() {
        Some(grid) => vec![edit_to(&grid.variations[0], x)],
        None => {
            let level_db = own_level_db(state, session, x);
            vec![Edit::new(state.experiment.axis().key().name, level_db.to_string())]
        }
    }
}

pub fn on_map(session: &Session, at: Point) -> Vec<Edit> {
    let variations = session.survey.map().into_iter().flat_map(|grid| &grid.variations);
    variations.zip(at).map(|(variation, at)| edit_to(variation, at)).collect()
}

fn edit_to(variation: &Variation, at: f64) -> Edit {
    Edit::new(variation.key.name, variation.nearest(at).text.clone())
}
