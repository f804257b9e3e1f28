//! The short form of a link, which keeps a QR code coarse enough to scan from afar.
//!
//! It is an ordinary link. Keys at their defaults and needless escapes are left out, and a pin that
//! starts with `~` gives only its differences from the link's own experiment.

use dirtypaper::experiment::PAGE_KEYS;
use dirtypaper::{Experiment, Settings};

use super::MAX_PINS;

const AS_THE_LINK: char = '~';

/// The escapes that a browser does not need after the `#` of an address.
const NEEDLESS_ESCAPES: [(&str, &str); 7] = [
    ("%3D", "="),
    ("%3B", ";"),
    ("%2B", "+"),
    ("%2A", "*"),
    ("%28", "("),
    ("%29", ")"),
    ("%7E", "~"),
];

/// A link of the same meaning as `link`, which is the part of an address from `#` on.
pub fn compact_link(link: &str) -> String {
    let settings = Settings::parse(link);
    // Without a version, the keys of a lesson's link are changes to the lesson's own.
    let (Some((route, _)), Some(_), Ok(experiment)) =
        (link.split_once('?'), settings.get("v"), Experiment::from_settings(&settings))
    else {
        return link.to_owned();
    };
    let own = without_defaults(&experiment);
    let mut compact = Settings::parse("v=1");
    compact.overlay(&own);
    for (key, value) in settings.iter().filter(|(key, _)| PAGE_KEYS.contains(key)) {
        let shorter = match key {
            "pin" => compact_pin(&pin_in_full(value, &settings), &own),
            "curve" => inner_text(&Settings::parse(value)),
            _ => value.to_owned(),
        };
        compact.push(key, &shorter);
    }
    format!("{route}?{}", outer_text(&compact))
}

/// `link` with its pins spelled out, as far as they will be read.
pub(super) fn with_pins_in_full(link: &Settings) -> Settings {
    let mut full = Settings::default();
    let mut pins_left = 2 * MAX_PINS;
    for (key, value) in link.iter() {
        if key == "pin" && value.starts_with(AS_THE_LINK) && pins_left > 0 {
            pins_left -= 1;
            let mut pin = pin_in_full(value, link);
            // A pin of nothing but defaults must not pass for one whose value is missing.
            if pin.get("v").is_none() {
                pin.push("v", "1");
            }
            full.push(key, &pin.to_string());
        } else {
            full.push(key, value);
        }
    }
    full
}

/// The settings of the pin whose value in `link` is `text`.
fn pin_in_full(text: &str, link: &Settings) -> Settings {
    let Some(changes) = text.strip_prefix(AS_THE_LINK) else { return Settings::parse(text) };
    let mut pin = Settings::default();
    for (key, value) in link.iter().filter(|(key, _)| !PAGE_KEYS.contains(key)) {
        pin.push(key, value);
    }
    pin.overlay(&Settings::parse(changes));
    pin
}

fn gives(settings: &Settings, experiment: &Experiment) -> bool {
    Experiment::from_settings(settings).is_ok_and(|read| read == *experiment)
}

/// Leaves out the version too.
fn without_defaults(experiment: &Experiment) -> Settings {
    let fields = experiment.fields().iter();
    let defaults = fields.filter(|field| field.value == field.key.default);
    let names: Vec<&str> = defaults.map(|field| field.key.name).collect();
    let without = |settings: &Settings, names: &[&str]| {
        let mut fewer = settings.clone();
        for name in names {
            fewer.remove(name);
        }
        Some(fewer).filter(|fewer| gives(fewer, experiment))
    };
    let all = experiment.settings();
    // A few keys mean something by being there, as `vnr` does, and then each is tried by itself.
    without(&all, &names).unwrap_or_else(|| {
        names.iter().fold(all, |kept, name| without(&kept, &[name]).unwrap_or(kept))
    })
}

/// The shorter of the pin by itself and its differences from `own`, the link's experiment.
fn compact_pin(pin: &Settings, own: &Settings) -> String {
    let Ok(experiment) = Experiment::from_settings(pin) else { return pin.to_string() };
    let text_of = |mut settings: Settings| {
        if let Some(label) = pin.get("label") {
            settings.push("label", label);
        }
        inner_text(&settings)
    };
    let needed = without_defaults(&experiment);
    let relative = differences(&experiment, &needed, own)
        .map(|changes| format!("{AS_THE_LINK}{}", text_of(changes)));
    let alone = Some(text_of(needed)).filter(|text| !text.is_empty());
    let alone = alone.unwrap_or_else(|| "v=1".to_owned());
    relative.filter(|relative| relative.len() < alone.len()).unwrap_or(alone)
}

/// What turns `own` into `experiment`, whose keys are `needed`. Nothing does if a key must go.
fn differences(experiment: &Experiment, needed: &Settings, own: &Settings) -> Option<Settings> {
    let mut changes = Settings::default();
    for field in experiment.fields() {
        let name = field.key.name;
        let differs = match own.get(name) {
            Some(value) => value != field.value,
            None => needed.get(name).is_some(),
        };
        if differs {
            changes.push(name, &field.value);
        }
    }
    let mut changed = own.clone();
    changed.overlay(&changes);
    // An inherited key that has no effect in the pin would bring a warning.
    let warns_alike = experiment.warnings(&changed).len() == experiment.warnings(needed).len();
    (gives(&changed, experiment) && warns_alike).then_some(changes)
}

/// The text of settings within a value, which is itself escaped and so needs no escapes of its own.
fn inner_text(settings: &Settings) -> String {
    loosely(settings, |key, value, _| format!("{key}={value}"))
}

fn outer_text(settings: &Settings) -> String {
    let unescape = |text: String, (escape, mark): &(&str, &str)| text.replace(escape, mark);
    loosely(settings, |_, _, escaped| NEEDLESS_ESCAPES.iter().fold(escaped.to_owned(), unescape))
}

/// Writes each pair by `spell`, from its key, its value and its escaped text. A pair that would
/// then read as something else stays escaped.
fn loosely(settings: &Settings, spell: impl Fn(&str, &str, &str) -> String) -> String {
    let mut pairs = Vec::new();
    for (key, value) in settings.iter() {
        let mut pair = Settings::default();
        pair.push(key, value);
        let escaped = pair.to_string();
        let loose = spell(key, value, &escaped);
        pairs.push(if Settings::parse(&loose) == pair { loose } else { escaped });
    }
    let text = pairs.join("&");
    if Settings::parse(&text) == *settings { text } else { settings.to_string() }
}

#[cfg(test)]
mod tests;
