//! What every page has: the header, sharing, the keys, readouts and the place for refusals.

mod alert;
mod chooser;
mod clipboard;
mod embed;
mod files;
mod header;
mod missing_parts;
mod parts;
mod qr;
mod readout;
mod share;
mod shortcuts;
mod tabs;

pub use alert::{Alert, alert};
pub use header::Header;
pub use readout::{card, readout};
pub use shortcuts::{Shortcuts, is_for_the_page};
