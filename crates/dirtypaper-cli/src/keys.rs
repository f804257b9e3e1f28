//! `dirtypaper keys`: the engine's declarations as help text, or as the reference page.

use std::fmt::Write as _;
use std::io::Write;

use dirtypaper::experiment::{KeyTable, reference};

use crate::Failure;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print Markdown tables
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    Ok(write!(out, "{}", if arguments.markdown { as_markdown() } else { as_text() })?)
}

fn heading(table: &KeyTable) -> String {
    table
        .scheme
        .map_or("Keys of every scheme".to_owned(), |scheme| format!("Keys of scheme={scheme}"))
}

pub fn as_text() -> String {
    let mut text = String::new();
    for table in reference() {
        let _ = writeln!(text, "{}:", heading(&table));
        for key in &table.keys {
            let default = if key.default.is_empty() {
                String::new()
            } else {
                format!(" [default: {}]", key.default)
            };
            let _ = writeln!(
                text,
                "  {:<13} {}{default}\n  {:<13} {}",
                key.name,
                key.allowed(),
                "",
                key.help
            );
        }
        text.push('\n');
    }
    text
}

fn as_markdown() -> String {
    let mut text = "# Keys\n\nWritten by `dirtypaper keys --markdown`.\n".to_owned();
    for table in reference() {
        let _ = writeln!(
            text,
            "\n## {}\n\n| Key | Default | Values | Meaning |\n| --- | --- | --- | --- |",
            heading(&table)
        );
        for key in &table.keys {
            let default =
                if key.default.is_empty() { String::new() } else { format!("`{}`", key.default) };
            let _ =
                writeln!(text, "| `{}` | {default} | {} | {} |", key.name, key.allowed(), key.help);
        }
    }
    text
}
