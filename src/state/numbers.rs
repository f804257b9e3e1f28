//! The keys of the view that hold a few numbers.

use dirtypaper::Refusal;
use dirtypaper::text::read_point;

#[derive(Debug, PartialEq)]
pub struct Numbers {
    pub key: &'static str,
    pub parts: &'static [Part],
}

/// One of the numbers, with its slider.
#[derive(Debug, PartialEq)]
pub struct Part {
    pub label: &'static str,
    pub unit: &'static str,
    pub default: f64,
    /// The two ends, which are also its limits, and the step.
    pub span: [f64; 3],
}

const fn part(label: &'static str, unit: &'static str, default: f64, span: [f64; 3]) -> Part {
    Part { label, unit, default, span }
}

pub static POINT: Numbers = Numbers {
    key: "point",
    parts: &[part("x", "", 0.44, [-1.0, 1.0, 0.005]), part("y", "", 0.57, [-1.0, 1.0, 0.005])],
};
pub static TURN: Numbers = Numbers {
    key: "turn",
    parts: &[
        part("Turn", "°", 25.0, [-180.0, 180.0, 1.0]),
        part("Lean", "°", 20.0, [-90.0, 90.0, 1.0]),
    ],
};
pub static PLANE: Numbers = Numbers {
    key: "plane",
    parts: &[
        part("Offset", "", 0.9, [-4.0, 4.0, 0.02]),
        part("Tilt", "°", 20.0, [-90.0, 90.0, 0.5]),
    ],
};
pub static TILING: Numbers = Numbers {
    key: "tiling",
    parts: &[
        part("Prime", "", 11.0, [2.0, 31.0, 1.0]),
        part("First entry", "", 2.0, [0.0, 30.0, 1.0]),
        part("Second entry", "", 3.0, [0.0, 30.0, 1.0]),
    ],
};

pub static LEVEL: Numbers =
    Numbers { key: "level", parts: &[part("Level", "", 1.0, [1.0, 32.0, 1.0])] };
pub static FADE: Numbers =
    Numbers { key: "fade", parts: &[part("h₂", "", 0.25, [0.0, 1.0, 0.01])] };

pub static PSNR: Numbers =
    Numbers { key: "psnr", parts: &[part("PSNR of the mark", "dB", 42.0, [25.0, 50.0, 0.5])] };
pub static GRAIN: Numbers =
    Numbers { key: "grain", parts: &[part("Noise, of 255", "rms", 8.0, [0.0, 40.0, 0.5])] };

pub(super) static ALL: &[&Numbers] =
    &[&PSNR, &GRAIN, &POINT, &TURN, &PLANE, &TILING, &LEVEL, &FADE];

impl Numbers {
    pub(super) fn read(&self, text: &str) -> Result<Vec<f64>, Refusal> {
        let fits = |(value, part): (&f64, &Part)| {
            (part.span[0]..=part.span[1]).contains(value)
                && (part.span[2] < 1.0 || value.fract() == 0.0)
        };
        let cause = match read_point(text) {
            Ok(values)
                if values.len() == self.parts.len() && values.iter().zip(self.parts).all(fits) =>
            {
                return Ok(values);
            }
            Ok(_) => "that is out of range".to_owned(),
            Err(cause) => cause,
        };
        let ranges: Vec<String> = self
            .parts
            .iter()
            .map(|part| {
                format!("{} from {} to {}", part.label.to_lowercase(), part.span[0], part.span[1])
            })
            .collect();
        Err(Refusal::new(self.key, text, &cause, &ranges.join(", ")))
    }
}

pub fn spell(values: &[f64]) -> String {
    values.iter().map(f64::to_string).collect::<Vec<_>>().join(",")
}
