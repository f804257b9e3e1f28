//! The names that found no room beside their marks, each after a sample of its mark.

use super::frame::Rect;
use super::survey::{Name, Sample};
use super::text::{LEADING, Role, Text, wrap};
use super::{Ink, Point};

/// Lengths over the size of the type.
const SAMPLE_WIDTH: f64 = 1.9;
const INDENT: f64 = 2.25;
const ENTRY_GAP: f64 = 0.9;
const PADDING: f64 = 0.3;

pub struct Legend {
    pub area: Rect,
    pub texts: Vec<Text>,
    pub samples: Vec<(Rect, Sample, Ink)>,
}

impl Legend {
    /// One entry under another, no wider than `width`, with its corner at the origin.
    pub fn column(names: &[&Name], width: f64, font_px: f64) -> Self {
        Self::flowing(names, width, font_px, false)
    }

    /// As many entries to a row as `width` holds.
    pub fn rows(names: &[&Name], width: f64, font_px: f64) -> Self {
        Self::flowing(names, width, font_px, true)
    }

    fn flowing(names: &[&Name], width: f64, font_px: f64, shares_rows: bool) -> Self {
        let padding = PADDING * font_px;
        let inner_width = width - 2.0 * padding;
        let indent = INDENT * font_px;
        let mut legend = Self { area: Rect::default(), texts: Vec::new(), samples: Vec::new() };
        let [mut left, mut top] = [0.0; 2];
        for name in names {
            let lines: Vec<Text> = wrap(&name.words, inner_width - indent, font_px)
                .into_iter()
                .map(|line| Text::new(line, font_px, name.ink, Role::Legend))
                .collect();
            let length = indent + lines.iter().map(|line| line.area.width()).fold(0.0, f64::max);
            if left > 0.0 && (!shares_rows || left + length > inner_width) {
                left = 0.0;
                top = legend.area.bottom + (LEADING - 1.05) * font_px;
            }
            let sample = Rect::sized([SAMPLE_WIDTH * font_px, 1.1 * font_px]).moved([left, top]);
            legend.samples.push((sample, name.sample, name.ink));
            for (row, line) in lines.into_iter().enumerate() {
                let line = line.at([left + indent, top + row as f64 * LEADING * font_px], [0.0; 2]);
                legend.area = legend.area.joined(&line.area);
                legend.texts.push(line);
            }
            left += length + ENTRY_GAP * font_px;
        }
        legend.area = legend.area.grown(padding);
        legend.at([0.0; 2])
    }

    /// With its top left corner at `corner`.
    pub fn at(mut self, corner: Point) -> Self {
        let shift = [corner[0] - self.area.left, corner[1] - self.area.top];
        let samples = self.samples.iter_mut().map(|(area, ..)| area);
        let texts = self.texts.iter_mut().map(|text| &mut text.area);
        for area in samples.chain(texts).chain([&mut self.area]) {
            *area = area.moved(shift);
        }
        self
    }
}
