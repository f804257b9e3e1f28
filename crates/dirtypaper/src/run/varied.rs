//! The results of a run that varies keys: a list with an entry for each value.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::report::{Head, Report, damaged, no_result};
use crate::{Experiment, Refusal, Settings};

/// The keys that a run varies, in the order given, with their values in one of its results.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Varied(Vec<(String, String)>);

impl Varied {
    /// These keys and one more.
    #[must_use]
    pub fn and(mut self, key: &str, value: &str) -> Self {
        self.0.push((key.to_owned(), value.to_owned()));
        self
    }

    /// Every key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The value of `key`, if it is varied.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// Whether nothing is varied.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The name of the curve that the result belongs to. The values of an operating point lie
    /// along one curve, so they have no part in it.
    pub fn curve_name(&self) -> String {
        let mut others = self.clone();
        others.0.retain(|(key, _)| crate::experiment::Axis::named(key).is_none());
        others.to_string()
    }
}

/// As in `alpha=0.5, ratio=4`.
impl fmt::Display for Varied {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let pair = |(key, value)| format!("{key}={}", crate::text::quote(value));
        formatter.write_str(&self.iter().map(pair).collect::<Vec<String>>().join(", "))
    }
}

impl Serialize for Varied {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

/// A map would lose the order of the keys.
impl<'de> Deserialize<'de> for Varied {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(PairsInOrder)
    }
}

struct PairsInOrder;

impl<'de> Visitor<'de> for PairsInOrder {
    type Value = Varied;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("keys with their values as text")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Varied, A::Error> {
        let mut pairs = Vec::new();
        while let Some(pair) = object.next_entry()? {
            pairs.push(pair);
        }
        Ok(Varied(pairs))
    }
}

impl Report {
    /// Keeps the place of `settings` that make no experiment.
    pub fn of_gap(settings: &Settings, refusal: &Refusal) -> Self {
        Self {
            experiment: settings.to_string(),
            rate: None,
            gap: Some(refusal.to_string()),
            ..Self::new(&Experiment::default(), Vec::new())
        }
    }

    /// Reads a file of one result, or of a list of them.
    ///
    /// # Errors
    ///
    /// Gives the cause, as a clause.
    pub fn list_from_json(text: &str) -> Result<Vec<Self>, String> {
        if !text.trim_start().starts_with('[') {
            return Ok(vec![Self::from_json(text)?]);
        }
        let heads: Vec<Head> = serde_json::from_str(text).map_err(no_result)?;
        if heads.is_empty() {
            return Err("it is no result file, since its list is empty".to_owned());
        }
        heads.iter().try_for_each(Head::check)?;
        let reports: Vec<Self> = serde_json::from_str(text).map_err(damaged)?;
        reports.into_iter().map(Self::checked).collect()
    }
}
