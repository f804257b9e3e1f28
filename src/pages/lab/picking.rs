//! What a click in a plot has chosen: a point of the error plot or the map, or a word of a cloud.

use dirtypaper::simulation::Sample;

use super::plots::own_level_db;
use crate::plot::Point;
use crate::session::{Picture, Session};
use crate::state::{Edit, LabState, Variation};

/// The clouds whose words can be opened.
pub const CLOUDS: [&str; 4] = ["transmitted", "received", "interference", "folded"];
/// About how far a cross reaches, over the reach of its plot.
const CROSS_SHARE: f64 = 0.05;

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

/// The word nearest to `at` in the cloud called `name`. An error that is about as near comes first,
/// since its cross is larger than a dot.
pub fn in_cloud<'a>(picture: &'a Picture, name: &str, at: Point) -> Option<&'a Sample> {
    let place = |sample: &Sample| match name {
        "transmitted" => sample.transmitted,
        "received" => sample.received,
        "interference" => sample.interference,
        _ => sample.folded,
    };
    let cross_reach = if name == "folded" { CROSS_SHARE * picture.scene.reach[2] } else { 0.0 };
    let distance = |sample: &&Sample| {
        let [x, y] = place(sample).map(f64::from);
        (x - at[0]).hypot(y - at[1]) - if sample.wrong { cross_reach } else { 0.0 }
    };
    picture.probe.samples.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn edit_to(variation: &Variation, at: f64) -> Edit {
    Edit::new(variation.key.name, variation.nearest(at).text.clone())
}
