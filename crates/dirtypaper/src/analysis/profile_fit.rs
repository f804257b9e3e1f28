//! Fits variable-node degrees to a measured inner curve, by linear programming.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::information::Spectrum;
use crate::code::Profile;

const DEGREES: [u32; 30] = [
    2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24, 28, 32, 38, 45, 54, 64, 80, 100, 120, 150,
    180, 220, 270, 330, 400,
];

/// The inner half's answer to priors that carry some information.
pub(super) struct Response {
    pub prior_information: f64,
    pub messages: Spectrum,
}

impl Response {
    /// The information that nodes of `profile` make of the messages.
    pub fn next_information(&self, profile: &Profile) -> f64 {
        1.0 - profile
            .edges()
            .map(|(degree, share)| share * self.messages.doubt_of_sum(degree - 1))
            .sum::<f64>()
    }
}

/// The profile of `mean_degree` that removes the largest share of the doubt in its worst
/// iteration, with that share. The share is negative if decoding sticks.
pub(super) fn fit(
    responses: &[Response],
    mean_degree: f64,
    most_degree: u32,
    most_of_degree_two: f64,
) -> Option<(Profile, f64)> {
    let degrees: Vec<u32> = DEGREES.into_iter().filter(|&degree| degree <= most_degree).collect();
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let margin = problem.add_var(1.0, (-1e3, 1.0));
    let most_share =
        |degree: u32| if degree == 2 { 2.0 * most_of_degree_two / mean_degree } else { 1.0 };
    let shares: Vec<_> =
        degrees.iter().map(|&degree| problem.add_var(0.0, (0.0, most_share(degree)))).collect();
    let weighted = |weight: &dyn Fn(u32) -> f64| -> Vec<_> {
        shares.iter().zip(&degrees).map(|(&share, &degree)| (share, weight(degree))).collect()
    };

    problem.add_constraint(weighted(&|_| 1.0), ComparisonOp::Eq, 1.0);
    problem.add_constraint(
        weighted(&|degree| mean_degree / f64::from(degree)),
        ComparisonOp::Eq,
        1.0,
    );
    for response in responses {
        let left = |degree: u32| {
            response.messages.doubt_of_sum(degree - 1) / (1.0 - response.prior_information)
        };
        // The solver fails on coefficients that span too many decades.
        let mut terms = weighted(&|degree| (left(degree).min(1e3) * 1e5).round() / 1e5);
        terms.retain(|&(_, weight)| weight > 0.0);
        terms.push((margin, 1.0));
        problem.add_constraint(terms, ComparisonOp::Le, 1.0);
    }

    let solution = problem.solve().ok()?;
    let nodes = |(&share, &degree)| {
        (degree, (solution[share] * mean_degree / f64::from(degree) * 1e6).round() / 1e6)
    };
    Some((Profile::new(shares.iter().zip(&degrees).map(nodes).collect()), solution[margin]))
}
