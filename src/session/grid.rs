//! The experiments along one key, or over two.

use dirtypaper::experiment::Axis;
use dirtypaper::{Experiment, Refusal};

use super::Role;
use crate::state::Variation;

pub enum Cell {
    /// Reading an experiment takes time, so a cell is read when its turn comes.
    Unread,
    /// Why its values do not fit the other keys.
    Gap(String),
    /// There is no such baseline here.
    Absent,
    /// The number of its run.
    Run(u64),
}

impl Cell {
    pub fn gap(&self) -> Option<&str> {
        match self {
            Self::Gap(reason) => Some(reason),
            _ => None,
        }
    }
}

pub struct Grid {
    pub role: Role,
    /// One for a curve; the horizontal and the vertical one for a map.
    pub variations: Vec<Variation>,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// What the values are set in. For a baseline, the experiment that it is the baseline of.
    base: Experiment,
}

impl Grid {
    pub fn new(role: Role, base: &Experiment, variations: Vec<Variation>) -> Self {
        let count = variations.iter().map(|variation| variation.values.len()).product();
        let cells = std::iter::repeat_with(|| Cell::Unread).take(count).collect();
        Self { role, variations, cells, base: base.clone() }
    }

    /// Whether the two have the same cells, as when only a varied key has moved.
    pub fn is_like(&self, other: &Self) -> bool {
        self.role == other.role
            && self.variations == other.variations
            && self.fixed_keys() == other.fixed_keys()
    }

    fn fixed_keys(&self) -> String {
        let mut settings = self.base.settings();
        for variation in &self.variations {
            settings.remove(variation.key.name);
        }
        settings.to_string()
    }

    /// The column and the row of a cell.
    pub fn place(&self, cell: usize) -> [usize; 2] {
        let columns = self.variations[0].values.len();
        [cell % columns, cell / columns]
    }

    /// A map is sketched on every fourth cell first, then on every second.
    pub fn stride(&self, cell: usize) -> usize {
        let [column, row] = self.place(cell);
        [4, 2].into_iter().find(|stride| column % stride == 0 && row % stride == 0).unwrap_or(1)
    }

    /// The experiment of a cell, or why it has none. A baseline may not exist there.
    pub fn experiment(&self, cell: usize) -> Result<Option<Experiment>, String> {
        let changes = self.variations.iter().zip(self.place(cell));
        let mut changes: Vec<(&str, &str)> = changes
            .map(|(variation, index)| (variation.key.name, variation.values[index].text.as_str()))
            .collect();
        if let [(key, value)] = &mut changes[..] {
            if self.role.is_baseline() && *key == "alpha" {
                // A baseline shows what is possible, so it keeps the MMSE rule.
                *value = "mmse";
            } else if self.base.value(key).is_none() {
                // The key has no effect here, so one run stands for the whole line.
                changes.clear();
            }
        }
        // Two values may fit only together, and then the order matters.
        let varied = set(&self.base, &changes).or_else(|reason| {
            changes.reverse();
            if changes.len() > 1 { set(&self.base, &changes).or(Err(reason)) } else { Err(reason) }
        })?;
        Ok(match self.role {
            Role::InterferenceFree => varied.without_interference(),
            Role::NoPrecoding => varied.without_precoding(),
            Role::Current | Role::Pinned(_) => Some(varied),
        })
    }
}

/// `base` with these values and no other change.
fn set(base: &Experiment, changes: &[(&str, &str)]) -> Result<Experiment, String> {
    let mut experiment = base.clone();
    for (done, (key, value)) in changes.iter().enumerate() {
        let (changed, resets) = experiment.with(key, value).map_err(|refusal| reason(&refusal))?;
        let is_set_later = |name: &str| changes[done + 1..].iter().any(|(later, _)| *later == name);
        if let Some(reset) = resets.iter().find(|reset| !is_set_later(reset.key())) {
            return Err(reason(reset));
        }
        if changed.axis() != experiment.axis() && Axis::named(key).is_none() {
            return Err(format!("it has no {}", experiment.axis().key().label));
        }
        experiment = changed;
    }
    Ok(experiment)
}

fn reason(refusal: &Refusal) -> String {
    refusal.cause().to_owned()
}
