//! The `key=value` text of links, files and the command line, before it has any meaning.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::script::{self, OWN_WORDS, unquote};
use crate::text::{fenced, without_comments};

/// Links stay readable: only what would break one is escaped.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b',').remove(b':').remove(b'/');

/// These state one quantity in different units, so each replaces the others.
const ALTERNATIVES: [&str; 3] = ["snr", "ebn0", "vnr"];

/// Keys with their values as text, in order.
///
/// ```
/// let settings = dirtypaper::Settings::parse("https://example.org/#/lab?lattice=E8&snr=15");
/// assert_eq!(settings, dirtypaper::Settings::parse("# A file\r\nLattice = E8\r\nsnr = 15\r\n"));
/// assert_eq!(settings.to_string(), "lattice=E8&snr=15");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings(Vec<(String, String)>);

impl Settings {
    /// Reads a link, or pairs separated by `&`, spaces or lines. `# ` starts a comment.
    ///
    /// Assignments may be written as in a MATLAB or Python script.
    pub fn parse(text: &str) -> Self {
        Self(script::pieces(text).iter().map(|piece| pair_of(piece)).collect())
    }

    /// Reads the text of an experiment file, or of the JSON result of a run. Either may stand in a
    /// Markdown code fence.
    ///
    /// # Errors
    ///
    /// Says, as a clause, why it holds no settings.
    pub fn of_file(text: &str) -> Result<Self, String> {
        #[derive(serde::Deserialize)]
        struct Run {
            experiment: Option<String>,
        }

        let text = fenced(text)?;
        let json = without_comments(&text);
        let first_entry = json.trim_start().strip_prefix('[').map(str::trim_start);
        if first_entry.is_some_and(|entry| entry.starts_with('{')) {
            return Err("it holds a list of results, as from --vary, and not one experiment".into());
        }
        let settings = if json.trim_start().starts_with('{') {
            let run: Run = serde_json::from_str(&json)
                .map_err(|error| format!("it is not valid JSON: {error}"))?;
            Self::parse(&run.experiment.ok_or("it has no \"experiment\" field")?)
        } else {
            Self::parse(&text)
        };
        if settings.iter().all(|(_, value)| value.is_empty()) {
            Err("it holds no key=value settings".to_owned())
        } else {
            Ok(settings)
        }
    }

    /// The first value of `key`.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// Every key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// Adds a pair, even if the key is there already.
    pub fn push(&mut self, key: &str, value: &str) {
        self.0.push((key.to_owned(), value.to_owned()));
    }

    /// Gives `key` this value alone. `snr`, `ebn0` and `vnr` replace one another.
    pub fn set(&mut self, key: &str, value: &str) {
        self.overlay(&Self(vec![(key.to_owned(), value.to_owned())]));
    }

    /// Adds the pairs of `later`, which replace those of the same keys as in [`Self::set`].
    pub fn overlay(&mut self, later: &Self) {
        let is_level = |name: &str| ALTERNATIVES.contains(&name);
        let replaced = |name: &str| {
            later.iter().any(|(key, _)| key == name || (is_level(key) && is_level(name)))
        };
        self.0.retain(|(name, _)| !replaced(name));
        self.0.extend_from_slice(&later.0);
    }

    /// Removes `key`, and says whether it was there.
    pub fn remove(&mut self, key: &str) -> bool {
        let before = self.0.len();
        self.0.retain(|(name, _)| name != key);
        self.0.len() < before
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, (key, value)) in self.iter().enumerate() {
            let [key, value] = [key, value].map(|text| utf8_percent_encode(text, ESCAPED));
            write!(formatter, "{}{key}={value}", if index == 0 { "" } else { "&" })?;
        }
        Ok(())
    }
}

fn pair_of(piece: &str) -> (String, String) {
    let (key, value) = piece.split_once('=').unwrap_or((piece, ""));
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let key = unquote(&decoded(key)).to_lowercase();
    // Escaped quotes and spaces in a user's own words are part of them.
    let value = if OWN_WORDS.contains(&key.as_str()) {
        decoded(unquote(value))
    } else {
        unquote(&decoded(value)).to_owned()
    };
    (key, value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_and_files_as_people_write_them_read_alike() {
        for text in [
            "http://localhost:8080/lab/?from=mail#/lab?shaping=conv:5,7&snr=3",
            "#/lab?shaping=conv%3A5%2C7&amp;snr=3&",
            "?shaping=conv:5,7&snr=3",
            "shaping=conv:5,7 snr=3",
            "\u{feff}# Tuesday's run\r\n\r\n  Shaping = \"conv:5,7\"\r\nSNR\t=\t3   # low\r\n",
        ] {
            assert_eq!(Settings::parse(text).to_string(), "shaping=conv:5,7&snr=3", "{text}");
        }
    }

    #[test]
    fn any_value_survives_the_trip_through_text() {
        let mut settings = Settings::default();
        settings.push("pin", "v=1&a=b c #/d?e=%20+<é>");
        assert_eq!(Settings::parse(&settings.to_string()), settings);
    }
}
