//! Work other than frames: a question whose answers come one by one.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{decoders, lattices, limits, papers, signal, watermark};

/// Each item is a short piece of work, which may bring an answer.
pub type Answers<T> = Box<dyn Iterator<Item = Option<T>>>;

pub trait Study: Clone + PartialEq + Into<AnyStudy> + 'static {
    type Answer: Serialize + DeserializeOwned + 'static;

    /// Runs in a worker.
    fn answers(self) -> Answers<Self::Answer>;
}

/// The answers of a study whose every piece of work brings one.
pub fn each<T: 'static>(answers: impl IntoIterator<Item = T, IntoIter: 'static>) -> Answers<T> {
    Box::new(answers.into_iter().map(Some))
}

fn encoded<S: Study>(study: S) -> Answers<Vec<u8>> {
    Box::new(study.answers().map(|answer| {
        answer.map(|answer| postcard::to_allocvec(&answer).expect("answers hold plain data"))
    }))
}

macro_rules! register {
    ($($module:ident::$name:ident),* $(,)?) => {
        #[derive(Serialize, Deserialize)]
        pub enum AnyStudy { $($name($module::$name)),* }

        impl AnyStudy {
            pub(super) fn encoded_answers(self) -> Answers<Vec<u8>> {
                match self { $(Self::$name(study) => encoded(study)),* }
            }
        }

        $(impl From<$module::$name> for AnyStudy {
            fn from(study: $module::$name) -> Self {
                Self::$name(study)
            }
        })*
    };
}

register!(
    limits::AtPoint,
    limits::Modulo,
    limits::Pam,
    limits::Isi,
    limits::ConstructionA,
    decoders::Decoding,
    decoders::ExitCurves,
    decoders::QuantizerCurves,
    decoders::Fitting,
    lattices::Measuring,
    lattices::Slicing,
    lattices::Gains,
    papers::Checking,
    signal::Distance,
    signal::ShapingGains,
    signal::Searching,
    watermark::Marking,
);
