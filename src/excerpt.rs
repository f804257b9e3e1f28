//! Part of a page, alone: the plots, controls and readouts that a link names. Lessons and iframes
//! show these.

use std::rc::Rc;

use dirtypaper::Settings;

/// The keys `plots`, `controls` and `readouts` of a link.
#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt {
    pub link: Rc<str>,
    pub lineup: Lineup,
}

/// Some parts of a page, by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lineup(Rc<[Vec<String>; 3]>);

impl Lineup {
    pub fn new(plots: &[&str], controls: &[&str], readouts: &[&str]) -> Self {
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        Self(Rc::new([plots, controls, readouts].map(owned)))
    }

    pub fn names(&self, part: Part) -> &[String] {
        &self.0[part as usize]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Plot,
    Control,
    Readout,
}

impl Part {
    pub const ALL: [Self; 3] = [Self::Plot, Self::Control, Self::Readout];

    /// The key of a link that lists such parts.
    pub fn key(self) -> &'static str {
        match self {
            Self::Plot => "plots",
            Self::Control => "controls",
            Self::Readout => "readouts",
        }
    }
}

impl Excerpt {
    /// `None` if the link names no plots, and so shows a whole page.
    pub fn of(link: &str) -> Option<Self> {
        let settings = Settings::parse(link);
        settings.get(Part::Plot.key())?;
        let names = |part: Part| {
            let list = settings.get(part.key()).unwrap_or("");
            let names = list.split(',').map(|name| name.trim().to_lowercase());
            names.filter(|name| !name.is_empty()).collect()
        };
        Some(Self { link: link.into(), lineup: Lineup(Rc::new(Part::ALL.map(names))) })
    }

    pub fn names(&self, part: Part) -> &[String] {
        self.lineup.names(part)
    }

    /// Where the link lists a part, if it does.
    pub fn place(&self, part: Part, name: &str) -> Option<usize> {
        self.names(part).iter().position(|listed| listed == name)
    }
}
