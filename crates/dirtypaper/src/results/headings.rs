//! What the heading of a column of results means.

use super::curve::Column;
use super::tex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Known(Column),
    /// It looks like a level and is not one of ours.
    OtherLevel(Doubt),
    /// A rate in a form that cannot be used, with the reason as a predicate.
    OtherRate(&'static str),
    /// The name of the curve that a row belongs to. The lower rank wins.
    Label {
        rank: usize,
    },
    Experiment,
    /// Something that simulators print beside error rates, such as the time.
    Aside,
    /// No heading, or one that a program made up, such as `X` or `V1`.
    Unnamed,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Esn0,
    NotDecibels,
}

impl Meaning {
    /// Whether it is the kind of heading that a table's horizontal axis has.
    pub fn is_level(self) -> bool {
        match self {
            Self::Known(column) => column.is_level(),
            other => matches!(other, Self::OtherLevel(_)),
        }
    }

    pub fn is_rate(self) -> bool {
        matches!(self, Self::Known(Column::Ber | Column::Fer | Column::AnyRate))
    }
}

const LABELS: [&str; 12] = [
    "curve",
    "label",
    "series",
    "name",
    "code",
    "scheme",
    "decoder",
    "legend",
    "dataset",
    "modulation",
    "algorithm",
    "method",
];

const ASIDES: [&str; 33] = [
    "alpha",
    "capacity",
    "comment",
    "computations",
    "converged",
    "cpu",
    "date",
    "elapsed",
    "format",
    "gain",
    "gave",
    "id",
    "index",
    "iter",
    "iterations",
    "iters",
    "latency",
    "link",
    "mi",
    "mse",
    "note",
    "notes",
    "power",
    "runtime",
    "seconds",
    "seed",
    "shard",
    "status",
    "thr",
    "throughput",
    "time",
    "version",
    "wrong",
];

/// A heading without its markup, case and punctuation.
struct Spelling {
    printed: String,
    /// Its letters and digits, run together.
    letters: String,
    words: Vec<String>,
}

impl Spelling {
    fn of(heading: &str) -> Self {
        let printed = tex::plain(heading).replace("<sub>", "").replace("</sub>", "");
        let printed = printed.replace('₀', "0").replace('ᵦ', "b").replace('ₛ', "s");
        let letters = printed.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "");
        // A capital after a small letter starts a word, as in "codedBER".
        let mut spaced = String::new();
        for letter in printed.replace("P_", "P").chars() {
            if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
                spaced.push(' ');
            }
            spaced.push(letter);
        }
        let words = spaced.split(|letter: char| !letter.is_alphabetic());
        let words = words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
        Self { printed, letters, words }
    }

    fn is(&self, names: &[&str]) -> bool {
        names.contains(&self.letters.as_str())
    }

    fn has(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.letters.contains(part))
    }

    fn has_word(&self, wanted: &[&str]) -> bool {
        self.words.iter().any(|word| wanted.contains(&word.as_str()))
    }

    /// Whether it is a formula such as `1 - BER` or `1/SNR`, and not a name such as `1/2 LDPC`.
    fn is_formula(&self) -> bool {
        let formula = self.printed.replace(' ', "").to_lowercase();
        let operand = formula.strip_prefix('1').and_then(|rest| rest.strip_prefix(['-', '−', '/']));
        let names = ["ber", "fer", "bler", "wer", "per", "snr"];
        operand.is_some_and(|operand| names.iter().any(|name| operand.starts_with(name)))
    }

    fn count(&self) -> Option<Column> {
        let prefixes = ["numberof", "noof", "total", "num", "nb", "n"];
        let name = prefixes.iter().find_map(|prefix| {
            self.letters.strip_prefix(prefix).filter(|name| !name.starts_with(['i', 'l']))
        });
        Some(match name.unwrap_or(&self.letters) {
            "frames" | "fra" | "blocks" | "packets" | "codewords" => Column::Frames,
            "frameerrors" | "fe" | "blockerrors" | "worderrors" | "packeterrors"
            | "errorframes" | "errorblocks" => Column::FrameErrors,
            "bits" => Column::Bits,
            "biterrors" | "be" | "errorbits" => Column::BitErrors,
            _ => return None,
        })
    }

    fn rate(&self) -> Option<Column> {
        let of_bits = self.has_word(&["ber", "pb", "teb"])
            || self.printed.starts_with("BER")
            || self.has(&["biterrorr", "biterrorp", "ofbiterror", "bitfehlerrate"]);
        let of_frames = self.has_word(&["fer", "wer", "bler", "cer"])
            || self.is(&["per"])
            || self.printed.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "PER")
            || self.has(&["frameerrorr", "worderrorr", "blockerrorr", "packeterrorr"])
            || self.has(&["frameerrorp", "worderrorp", "blockerrorp", "packeterrorp"])
            || self.has(&["offrameerror", "ofworderror", "ofblockerror", "ofpacketerror"]);
        let is_low = self.has_word(&["low", "lower"]);
        let is_high = self.has_word(&["high", "upper"]);
        let of_any = self.has_word(&["pe", "ser"])
            || self.has(&["errorrate", "errorprob", "probabilityoferror", "perror"]);
        Some(match (of_bits, of_frames) {
            (true, false) if is_low => Column::BerLow,
            (true, false) if is_high => Column::BerHigh,
            (true, false) => Column::Ber,
            (false, true) if is_low => Column::FerLow,
            (false, true) if is_high => Column::FerHigh,
            (false, true) => Column::Fer,
            (true, true) => Column::AnyRate,
            (false, false) => return of_any.then_some(Column::AnyRate),
        })
    }

    fn unusable_rate(&self) -> Option<&'static str> {
        let is_logarithm = self.has(&["log10", "logber", "logfer", "logbler", "logp"])
            || self.has_word(&["lg", "ln"]);
        if is_logarithm {
            return Some("holds logarithms; give the error rates themselves");
        }
        if self.is_formula() {
            return Some("holds a function of the error rates; give the rates themselves");
        }
        let marks = ["10^", "10⁻", "10³", "10⁶", "1e", "1E", "10e", "×10", "x10", "*10", "‰"];
        let is_scaled =
            marks.iter().any(|mark| self.printed.contains(mark)) || self.has_word(&["ppm"]);
        is_scaled.then_some("has a scale in its heading; give the error rates themselves")
    }

    fn level(&self) -> Option<Meaning> {
        let is_per_bit = self.has(&["ebn0", "ebno", "ebovern", "snrperbit", "snrbit", "γb"])
            || self.is(&["snrb", "snrbdb", "ebn", "ebndb"]);
        let level = if self.is_formula() || self.has_word(&["gap", "osnr"]) {
            None
        } else if is_per_bit {
            Some(Meaning::Known(Column::Ebn0))
        } else if self.has(&["esn0", "esno", "esovern"]) && !self.has(&["framesno"]) {
            Some(Meaning::OtherLevel(Doubt::Esn0))
        } else if self.has(&["vnr", "volumetonoise"]) {
            Some(Meaning::Known(Column::Vnr))
        } else if self.has_word(&["psnr", "norm", "normalized", "normalised"]) {
            None
        } else if self.has(&["snr", "signaltonoise"]) || self.is(&["sn", "sndb", "rsb", "rsbdb"]) {
            Some(Meaning::Known(Column::Snr))
        } else {
            None
        };
        let is_linear = level.is_some() && self.has_word(&["lin", "linear"]);
        let is_channel_parameter = self.has(&["sigma", "σ", "variance", "crossover", "erasure"])
            && level.is_none()
            && !self.has(&["db"]);
        if is_linear || is_channel_parameter {
            return Some(Meaning::OtherLevel(Doubt::NotDecibels));
        }
        level
    }

    fn is_made_up(&self) -> bool {
        let stem = self.letters.trim_end_matches(|letter: char| letter.is_ascii_digit());
        ["", "x", "y", "v", "var", "col", "column", "unnamed", "db", "xdb"].contains(&stem)
    }

    fn is_aside(&self) -> bool {
        // With a number, as in "5 iterations", such a word names a curve.
        let has_number = self.letters.contains(|letter: char| letter.is_ascii_digit());
        let is_from_aff3ct = self.has(&["etrt", "simcthr", "simithr"]);
        self.is(&["rate", "coderate"]) || is_from_aff3ct || (self.has_word(&ASIDES) && !has_number)
    }
}

pub(super) fn meaning(heading: &str) -> Meaning {
    // The command's CSV has such a column for a varied key whose own name is taken.
    if heading.starts_with("varied_") {
        return Meaning::Aside;
    }
    let spelling = Spelling::of(heading);
    if let Some(count) = spelling.count() {
        return Meaning::Known(count);
    }
    let rate = spelling.rate();
    let is_bound = rate.is_some_and(Column::is_bound);
    let is_spread = spelling.has_word(&["std", "stderr", "sd", "ci", "interval"]);
    if (is_spread && !is_bound) || spelling.has(&["per2d"]) {
        return Meaning::Aside;
    }
    if let Some(rate) = rate {
        return spelling.unusable_rate().map_or(Meaning::Known(rate), Meaning::OtherRate);
    }
    if let Some(level) = spelling.level() {
        return level;
    }
    if let Some(rank) = LABELS.iter().position(|label| spelling.is(&[label])) {
        return Meaning::Label { rank };
    }
    if spelling.is(&["experiment"]) {
        Meaning::Experiment
    } else if spelling.is_made_up() {
        Meaning::Unnamed
    } else if spelling.is_aside() {
        Meaning::Aside
    } else {
        Meaning::Unknown
    }
}

/// Whether the rates under a heading are percentages. "95 %" is the level of an interval.
pub(super) fn is_percent(heading: &str) -> bool {
    let spelling = Spelling::of(heading);
    let has_sign = spelling.printed.contains('%') && !spelling.printed.contains("95");
    has_sign || spelling.has_word(&["percent", "pct"])
}
