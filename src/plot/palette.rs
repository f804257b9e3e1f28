//! Colours by meaning. The style sheet holds their values, for the light and the dark theme.

use std::cell::RefCell;

use plotters::style::{Color, HSLColor, RGBColor};
use web_sys::{CssStyleDeclaration, Element};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
    Region,
    Codeword,
    Transmitted,
    Interference,
    Received,
    Folded,
    Error,
    /// One of six colours for curves that are compared.
    Series(usize),
    /// One of many colours, spread round the wheel, for areas.
    Hue(usize),
}

impl Ink {
    /// The CSS custom property that holds the colour.
    pub fn property(self) -> String {
        match self {
            Self::Series(index) | Self::Hue(index) => format!("--series-{index}"),
            _ => format!("--{}", self.name()),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Text => "text",
            Self::Muted => "muted",
            Self::Grid => "grid",
            Self::Region => "region",
            Self::Codeword => "codeword",
            Self::Transmitted => "transmitted",
            Self::Interference => "interference",
            Self::Received => "received",
            Self::Folded => "folded",
            Self::Error => "error",
            Self::Series(_) | Self::Hue(_) => "coloured",
        }
    }
}

/// The theme in force at an element, read once for each drawing.
pub struct Palette {
    style: CssStyleDeclaration,
    seen: RefCell<Vec<(Ink, RGBColor)>>,
    pub font_family: String,
    pub font_px: f64,
    /// Lines are this much thicker than their type alone would make them.
    pub line_scale: f64,
}

impl Palette {
    pub fn at(element: &Element) -> Option<Self> {
        let style = gloo_utils::window().get_computed_style(element).ok()??;
        let font_px =
            style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()?;
        Some(Self {
            font_family: style.get_property_value("font-family").ok()?,
            font_px,
            line_scale: style
                .get_property_value("--line-scale")
                .ok()?
                .trim()
                .parse()
                .unwrap_or(1.0),
            style,
            seen: RefCell::default(),
        })
    }

    /// For a file, which may be opened where the page's typeface is missing. The others named are
    /// no wider.
    pub fn for_export(self, font_px: f64) -> Self {
        let font_family = "Inter, Helvetica, Arial, sans-serif".to_owned();
        Self { font_px, font_family, line_scale: 1.0, ..self }
    }

    pub fn is_dark(&self) -> bool {
        self.colour(Ink::Paper).1 < 128
    }

    pub fn colour(&self, ink: Ink) -> RGBColor {
        if let Ink::Hue(index) = ink {
            // Steps of the golden angle keep any number of hues apart.
            let (red, green, blue) =
                HSLColor((0.58 + 0.382 * index as f64).fract(), 0.7, 0.5).rgb();
            return RGBColor(red, green, blue);
        }
        let mut seen = self.seen.borrow_mut();
        if let Some(&(_, colour)) = seen.iter().find(|(known, _)| *known == ink) {
            return colour;
        }
        let text = self.style.get_property_value(&ink.property()).unwrap_or_default();
        let [_, red, green, blue] =
            u32::from_str_radix(text.trim().trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
        seen.push((ink, RGBColor(red, green, blue)));
        RGBColor(red, green, blue)
    }
}
