//! Text as people bring it: files in any common encoding, and tables from any common program.

mod arithmetic;
mod encoding;
mod layout;
mod table;

pub use encoding::decode;
pub(crate) use layout::split;
pub use table::read_point;
pub(crate) use table::read_table;
