//! A line of text and the box that it takes up.

use super::frame::Rect;
use super::{Ink, Point};
use crate::format;

/// The height of a line's box, and the step from line to line, over the size of its type.
const HEIGHT: f64 = 1.1;
pub const LEADING: f64 = 1.2;
/// The size of an exponent over that of its base.
pub const RAISED_SIZE: f64 = 0.78;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A tick's value, or the name of an axis.
    Axis,
    /// A name beside what it names.
    Label,
    Legend,
    /// Words that are data themselves.
    Words,
    Caption,
}

#[derive(Clone)]
pub struct Text {
    pub words: String,
    /// Drawn small and raised after the words.
    pub exponent: Option<i32>,
    pub area: Rect,
    pub font_px: f64,
    pub ink: Ink,
    pub role: Role,
    /// Whether it reads upwards.
    pub turned: bool,
    /// Which part is exactly in place, since widths are estimates: 0 for the start, 1 for the end.
    pub fixed_share: f64,
}

impl Text {
    pub fn new(words: impl Into<String>, font_px: f64, ink: Ink, role: Role) -> Self {
        let words = words.into();
        let area = Rect::sized([text_width(&words, font_px), HEIGHT * font_px]);
        Self { words, exponent: None, area, font_px, ink, role, turned: false, fixed_share: 0.5 }
    }

    pub fn raised_to(mut self, exponent: Option<i32>) -> Self {
        self.exponent = exponent;
        self.area.right += text_width(&self.exponent_digits(), RAISED_SIZE * self.font_px);
        self
    }

    pub fn exponent_digits(&self) -> String {
        self.exponent.map_or(String::new(), |exponent| format::fixed(f64::from(exponent), 0))
    }

    pub fn turn(self) -> Self {
        Self { turned: true, area: Rect::sized([self.area.height(), self.area.width()]), ..self }
    }

    /// Puts it so that `shares` of its width and height lie left of and above `point`.
    pub fn at(self, point: Point, shares: Point) -> Self {
        let fixed_share = if self.turned { 1.0 - shares[1] } else { shares[0] };
        Self { area: self.area.at(point, shares), fixed_share, ..self }
    }
}

/// An estimate for the page's typeface, so that a layout needs no browser.
pub fn text_width(text: &str, font_px: f64) -> f64 {
    let em = |character: char| match character {
        'i' | 'j' | 'l' | 'I' | '′' | '’' | '\u{202f}' => 0.26,
        ' ' | '.' | ',' | ':' | ';' | '·' => 0.29,
        'f' | 'r' | 't' | '(' | ')' | '/' => 0.37,
        '1' | '-' | '²' | '³' | '¹' | '⁰'..='ₜ' => 0.44,
        'a' | 'c' | 'e' | 'k' | 's' | 'v' | 'x' | 'y' | 'z' => 0.57,
        'm' | 'w' | 'M' => 0.88,
        'W' | '%' | '@' | '…' | '—' | '→' | '\u{2500}'.. => 1.0,
        '=' | '+' | '−' | '×' | '<' | '>' | '&' => 0.67,
        _ if character.is_uppercase() => 0.71,
        _ => 0.62,
    };
    text.chars().map(em).sum::<f64>() * font_px
}

/// Breaks `text` between words, and inside a word only if that alone is too wide.
pub fn wrap(text: &str, width: f64, font_px: f64) -> Vec<String> {
    let fits = |line: &str| text_width(line, font_px) <= width;
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in text.split_ascii_whitespace() {
        if !line.is_empty() && fits(&format!("{line} {word}")) {
            line = format!("{line} {word}");
            continue;
        }
        if !line.is_empty() {
            lines.push(std::mem::take(&mut line));
        }
        for letter in word.chars() {
            if !line.is_empty() && !fits(&format!("{line}{letter}")) {
                lines.push(std::mem::take(&mut line));
            }
            line.push(letter);
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
