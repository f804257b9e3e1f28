//! Turns arguments and files into settings.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use dirtypaper::experiment::Axis;
use dirtypaper::simulation::Varied;
use dirtypaper::{Settings, Warning};

use crate::{Failure, messages};

const MAX_FILE_BYTES: u64 = 1 << 20;
/// A grid has a result for each value, and each holds its whole experiment.
const MAX_LIST_BYTES: u64 = 1 << 30;

/// Reads each of `sources` as a link, a file or `key=value`. Later ones override earlier ones.
pub fn settings(sources: &[String]) -> Result<Settings, Failure> {
    settings_to_vary(sources, &Varied::default())
}

/// The same for a run in which the keys of `varied` will be given other values.
pub fn settings_to_vary(sources: &[String], varied: &Varied) -> Result<Settings, Failure> {
    let mut merged = Settings::default();
    let mut lone_pairs = Settings::default();
    for source in &rejoined(sources) {
        let is_text = source.contains('=') || source.contains("#/") || source.contains("://");
        let is_file = source == "-" || !is_text || Path::new(source).is_file();
        let layer = if is_file { file_settings(source)? } else { Settings::parse(source) };
        if !is_file && layer.iter().count() == 1 {
            for (key, value) in layer.iter() {
                lone_pairs.push(key, value);
            }
        }
        merged.overlay(&layer);
    }
    // Links and files are there to be overridden. A pair that was typed by itself hardly is.
    let is_level = |key: &str| Axis::named(key).is_some();
    for (key, value) in lone_pairs.iter() {
        if merged.get(key) != Some(value) {
            messages::warn(Warning::idle(key, value, "A later argument replaces it."));
        } else if varied.iter().any(|(other, _)| other == key || is_level(other) && is_level(key)) {
            messages::warn(Warning::idle(key, value, "--vary replaces it."));
        }
    }
    Ok(merged)
}

/// Undoes the shell's splitting of an unquoted list, such as `snr=[0 2 4]`.
fn rejoined(sources: &[String]) -> Vec<String> {
    let is_open = |text: &String| text.contains('=') && text.rfind('[') > text.rfind(']');
    let mut joined: Vec<String> = Vec::new();
    for source in sources {
        match joined.last_mut() {
            Some(before) if is_open(before) && !source.contains('=') => {
                before.extend([" ", source]);
            }
            _ => joined.push(source.clone()),
        }
    }
    joined
}

/// The settings in an experiment file, or those that a JSON result was made from.
fn file_settings(path: &str) -> Result<Settings, Failure> {
    let text = read_text(path).map_err(|failure| {
        Failure::BadInput(format!("{failure}; nor is it a link or key=value"))
    })?;
    Settings::of_file(&text)
        .map_err(|cause| Failure::BadInput(format!("cannot use {path:?}: {cause}")))
}

/// The text of a file, or of standard input for `-`, in whatever encoding it was saved.
pub fn read_text(path: &str) -> Result<String, Failure> {
    read(path, MAX_FILE_BYTES)
}

/// The same for a file that may hold the list of results of `run --vary`.
pub fn read_results(path: &str) -> Result<String, Failure> {
    read(path, MAX_LIST_BYTES)
}

fn read(path: &str, max_list_bytes: u64) -> Result<String, Failure> {
    let unreadable = |error| Failure::BadInput(format!("cannot read {path:?}: {error}"));
    let mut source: Box<dyn Read> = match path {
        "-" => Box::new(std::io::stdin()),
        _ => Box::new(File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.by_ref().take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    let max_bytes = if starts_list(&bytes) { max_list_bytes } else { MAX_FILE_BYTES };
    if bytes.len() as u64 > MAX_FILE_BYTES {
        source.take(max_bytes - MAX_FILE_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if bytes.len() as u64 > max_bytes {
        return Err(Failure::BadInput(format!(
            "{path:?} is larger than the limit of {max_bytes} bytes"
        )));
    }
    dirtypaper::text::decode(&bytes)
        .map_err(|cause| Failure::BadInput(format!("cannot read {path:?}: {cause}")))
}

/// Whether a JSON list of objects begins here, in UTF-8 or UTF-16.
fn starts_list(bytes: &[u8]) -> bool {
    bytes.iter().filter(|byte| byte.is_ascii_graphic()).take(2).eq(b"[{")
}
