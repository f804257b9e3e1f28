//! The link itself: a transmitter, a channel and a receiver.
//!
//! ```text
//! bits → Transmitter → samples → Channel → Observation → Receiver → Estimate
//! ```
//!
//! [`Experiment::link`](crate::Experiment::link) gives a [`Link`], which is what the two ends agree
//! on. Each end is built from it alone, and any channel may stand between them.
//!
//! ```
//! use dirtypaper::Experiment;
//! use dirtypaper::link::Observation;
//!
//! let link = "lattice=E8".parse::<Experiment>()?.link(30.0)?;
//! let bits = vec![1; link.bits_per_frame()];
//! let interference = vec![1000.0; link.samples_per_frame()];
//!
//! let sent = link.transmitter().transmit(0, &bits, &interference)?;
//! let received: Vec<f64> = sent.samples.iter().zip(&interference).map(|(x, s)| x + s).collect();
//! let observation = Observation::new(&received, link.noise_variance());
//! assert_eq!(link.receiver().receive(0, &observation)?.bits, bits);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
mod chain;
mod channel;
mod decode;
mod dirty_paper;
mod error;
mod front_end;
mod plan;
mod point;
mod receiver;
mod source;
mod testbed;
mod transmit;
mod transmitter;

pub use agreement::Link;
pub(crate) use agreement::{Blueprint, Ends};
pub(crate) use chain::{Alpha, Chain, Precoder};
pub use channel::{Arrival, Channel};
pub(crate) use decode::{Decode, Effort, Evidence, Progress, Search};
pub(crate) use dirty_paper::{CosetCode, DirtyPaper};
pub use error::LinkError;
pub(crate) use front_end::FrontEnd;
pub(crate) use plan::{Decoding, Equalization, Fine, Framing, Geometry, Outlook, Plan, Region};
pub(crate) use plan::{MAX_SAMPLES_PER_FRAME, information_bits};
pub use point::OperatingPoint;
pub use receiver::{Estimate, Observation, Receiver};
pub(crate) use source::{Drive, Source};
pub(crate) use testbed::Testbed;
pub(crate) use transmit::{Given, Sent, Transmit};
pub use transmitter::{Transmission, Transmitter};
