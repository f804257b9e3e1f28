//! Sequential decoding of a block, forwards alone or from both ends until the two meet (sections V-C and V-D).

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::stack::{Node, RangeTest, Stack, Step, Tree};
use super::{Complex, Recursion};

/// All that the decoder is told of a block.
pub(crate) struct Frame<'a> {
    pub received: &'a [Complex],
    /// The last symbols.
    pub tail: &'a [Complex],
    /// Of the complex noise.
    pub variance: f64,
}

/// One computation of a sequential decoder.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Visit {
    /// Whether the path starts from the block's end.
    pub backwards: bool,
    /// How far into the block the path's head is, in symbols.
    pub place: u32,
    /// The path's Fano metric.
    pub metric: f32,
}

pub(crate) struct SequentialDecoder {
    /// The forward one first.
    stacks: Vec<Stack>,
    budget: u64,
    /// Branches taken off the stacks, with those that the range test then ruled out.
    steps: u64,
    pub computations: u64,
    /// The last node of each direction's part of the answer.
    ends: Option<[Option<u32>; 2]>,
    pub gave_up: bool,
}

impl SequentialDecoder {
    /// `bound` is that of the codeword's parts, if it has one. Both ways needs a pattern without poles.
    pub fn new(
        pattern: &Recursion,
        length: usize,
        bound: Option<f64>,
        capacity: usize,
        both_ways: bool,
        budget: u64,
    ) -> Self {
        let stack = |backwards: bool| {
            let (mut recursion, mut range) =
                (pattern.clone(), bound.map_or(RangeTest::Off, RangeTest::Own));
            if backwards {
                recursion.numerator.iter_mut().for_each(|tap| *tap = tap.conj());
                range = bound.map_or(RangeTest::Off, |bound| {
                    RangeTest::Through(bound, pattern.numerator.iter().rev().copied().collect())
                });
            }
            Stack::new(
                Tree {
                    recursion,
                    received: Vec::new(),
                    ending: Vec::new(),
                    bias: 0.0,
                    range,
                    backwards,
                },
                capacity,
                length,
                both_ways,
            )
        };
        let stacks =
            [false, true].into_iter().take(1 + usize::from(both_ways)).map(stack).collect();
        Self { stacks, budget, steps: 0, computations: 0, ends: None, gave_up: false }
    }

    pub fn load(&mut self, Frame { received, tail, variance }: Frame) {
        // The floor keeps the bias above rounding errors when there is next to no noise.
        let variance = variance.max(1e-4);
        let (taps, silence) =
            (self.stacks[0].tree.recursion.numerator.clone(), vec![Complex::ZERO; tail.len()]);
        for stack in &mut self.stacks {
            let tree = &mut stack.tree;
            tree.bias = variance * libm::log(4.0 / (PI * variance));
            if tree.backwards {
                // The all-pass F̃/F makes the pattern maximum phase, and so minimum phase in reverse.
                let through_inverse =
                    Recursion { numerator: vec![Complex::ONE], denominator: taps.clone() }
                        .filter(received);
                let mirrored = |end: usize| {
                    taps.iter()
                        .rev()
                        .zip(through_inverse[..=end].iter().rev())
                        .fold(Complex::ZERO, |sum, (tap, value)| sum + tap.conj() * value)
                };
                (tree.received, tree.ending) =
                    ((0..received.len()).rev().map(mirrored).collect(), silence.clone());
                stack.start(&tail.iter().rev().copied().collect::<Vec<_>>());
            } else {
                (tree.received, tree.ending) = (received.to_vec(), tail.to_vec());
                stack.start(&silence);
            }
        }
        (self.steps, self.computations, self.ends, self.gave_up) = (0, 0, None, false);
    }

    pub fn is_done(&self) -> bool {
        self.ends.is_some() || self.gave_up
    }

    /// Does about `steps` more, with the directions taking turns.
    pub fn advance(&mut self, steps: u64, mut watch: impl FnMut(Visit)) {
        for _ in 0..steps.div_ceil(self.stacks.len() as u64) {
            let mut alive = false;
            for side in 0..self.stacks.len() {
                self.steps += 1;
                let step = self.stacks[side].step();
                alive |= !matches!(step, Step::Empty);
                let Step::Reached(end) = step else { continue };
                self.computations += 1;
                let (own, other) = (&self.stacks[side], self.stacks.get(1 - side));
                watch(visit(own, own.node(end)));
                let met = other.and_then(|other| other.meeting(own, end));
                if met.is_some() || own.node(end).depth as usize == own.tree.received.len() {
                    self.ends = Some(if side == 0 { [Some(end), met] } else { [met, Some(end)] });
                    return;
                }
                self.stacks[side].extend(end);
            }
            if !alive || self.computations >= self.budget || self.steps >= 4 * self.budget {
                self.gave_up = true;
                return;
            }
        }
    }

    /// The symbols b, unless the decoder gave up.
    pub fn symbols(&self) -> Option<Vec<Complex>> {
        let ([forward, backward], length) = (self.ends?, self.stacks[0].tree.received.len());
        let mut symbols: Vec<Complex> = forward.map_or(Vec::new(), |end| {
            self.stacks[0].symbols(end).take(self.stacks[0].node(end).depth as usize).collect()
        });
        symbols.reverse();
        // The backward path begins with the state that the two share.
        let order = self.stacks[0].tree.recursion.numerator.len() - 1;
        symbols
            .extend(backward.into_iter().flat_map(|end| self.stacks[1].symbols(end).skip(order)));
        debug_assert_eq!(symbols.len(), length);
        Some(symbols)
    }

    /// The nodes of the answer, for each direction from its start.
    pub fn answer(&self) -> [Vec<Visit>; 2] {
        [0, 1].map(|side| {
            let path = |end: u32| {
                let stack = &self.stacks[side];
                let visits = stack
                    .lineage(end)
                    .take(stack.node(end).depth as usize)
                    .map(|node| visit(stack, node));
                visits.collect::<Vec<_>>().into_iter().rev().collect()
            };
            self.ends.and_then(|ends| ends[side]).map_or(Vec::new(), path)
        })
    }
}

fn visit(stack: &Stack, node: &Node) -> Visit {
    Visit { backwards: stack.tree.backwards, place: stack.place(node) as u32, metric: node.metric }
}
