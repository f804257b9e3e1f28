//! A plot in words, for those who cannot see it.

use super::{Mark, Plot, Point};
use crate::format::{count, significant};

pub fn summary(plot: &Plot) -> String {
    let axis = |axis: &super::Axis| {
        if !axis.names.is_empty() {
            return format!("{}: {}", axis.label, axis.names.join(", "));
        }
        format!(
            "{} from {} to {}",
            axis.label,
            significant(axis.range[0]),
            significant(axis.range[1])
        )
    };
    let mut sentences = Vec::new();
    if !plot.bare {
        sentences.push(format!("Across: {}. Up: {}", axis(&plot.x), axis(&plot.y)));
    }
    let at = |[x, y]: Point| format!("{} at {}", significant(y), significant(x));
    for mark in &plot.marks {
        sentences.extend(match mark.plain() {
            Mark::Rule { x, label: Some(label), .. } => {
                Some(format!("{label} at {}", significant(*x)))
            }
            Mark::Heat { cells } => plot
                .colour_bar
                .as_ref()
                .map(|scale| format!("{} cells, coloured by {}", cells.len(), axis(scale))),
            Mark::Line { points, label: Some(label), .. } => match points[..] {
                [first, .., last] => {
                    Some(format!("{label} goes from {} to {}", at(first), at(last)))
                }
                _ => None,
            },
            Mark::Cloud { points, ink } if !points.is_empty() => {
                let reach =
                    points.iter().flatten().fold(0.0, |reach: f64, part| reach.max(part.abs()));
                Some(format!(
                    "{} {} points, out to {}",
                    count(points.len() as u64),
                    ink.name(),
                    significant(reach)
                ))
            }
            Mark::Boxes { corners, .. } if corners.len() > 1 => {
                let [[left, _], [right, top]] = *corners
                    .iter()
                    .max_by(|a, b| a[1][1].total_cmp(&b[1][1]))
                    .expect("there are some");
                Some(format!(
                    "{} bars, the tallest {}",
                    corners.len(),
                    at([(left + right) / 2.0, top])
                ))
            }
            Mark::Label { at: place, text, .. } => Some(format!("{text}: {}", at(*place))),
            _ => None,
        });
    }
    sentences.join(". ")
}
