//! `dirtypaper lattice`.

use std::io::Write;
use std::path::Path;

use dirtypaper::lattice::{Closest, Figures, Lattice, SearchError};
use dirtypaper::text::read_point;
use serde::Serialize;

use crate::{Failure, input, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// A name such as E8, A3* or Leech; rows such as "1,0;1/2,sqrt(3)/2"; a construction such as A11:2,3; or a file of any of these
    #[arg(value_name = "NAME | FILE", allow_hyphen_values = true)]
    source: String,
    /// Print the lattice point closest to this one, in place of the figures
    #[arg(long, value_name = "X,Y,…", allow_hyphen_values = true)]
    closest: Option<String>,
    /// With --closest, print the N closest points
    #[arg(long, value_name = "N", requires = "closest", value_parser = clap::value_parser!(u16).range(1..=10_000))]
    list: Option<u16>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Named<'a> {
    lattice: String,
    basis: Vec<Vec<f64>>,
    #[serde(flatten)]
    figures: &'a Figures,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let lattice = read(&arguments.source)?;
    let Some(text) = &arguments.closest else {
        let figures = lattice.figures().map_err(|error| Failure::Unanswered(error.to_string()))?;
        return Ok(match arguments.json {
            true => output::write_json(
                &Named { lattice: lattice.to_string(), basis: lattice.basis(), figures: &figures },
                out,
            ),
            false => write_figures(&lattice, &figures, out),
        }?);
    };
    let target =
        read_point(text).map_err(|cause| Failure::BadInput(format!("--closest: {cause}")))?;
    let found = match arguments.list {
        Some(size) => lattice.list(&target, usize::from(size)),
        None => lattice.closest(&target).map(|closest| vec![closest]),
    };
    let found = found.map_err(|error| match error {
        SearchError::Budget => Failure::Unanswered(error.to_string()),
        _ => Failure::BadInput(format!("--closest: {error}")),
    })?;
    match (arguments.json, arguments.list) {
        (true, None) => output::write_json(&found[0], out)?,
        (true, Some(_)) => output::write_json(&found, out)?,
        (false, _) => found.iter().try_for_each(|closest| write_point(closest, out))?,
    }
    Ok(())
}

fn read(source: &str) -> Result<Lattice, Failure> {
    let path = Path::new(source);
    let has_extension = path
        .extension()
        .is_some_and(|end| end.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic));
    if source == "-" || path.is_file() || (has_extension && !source.contains([',', ';'])) {
        let text = input::read_text(source)?;
        return text.parse().map_err(|refusal: dirtypaper::Refusal| {
            Failure::BadInput(format!("{source:?}: {}", refusal.cause()))
        });
    }
    Ok(source.strip_prefix("lattice=").unwrap_or(source).parse()?)
}

fn write_point(closest: &Closest, out: &mut impl Write) -> std::io::Result<()> {
    let coordinates: Vec<String> = closest.point.iter().map(f64::to_string).collect();
    writeln!(out, "{}  at a squared distance of {}", coordinates.join(","), closest.distance2)
}

fn write_figures(
    lattice: &Lattice,
    figures: &Figures,
    out: &mut impl Write,
) -> std::io::Result<()> {
    let rounded = |value: f64| match value {
        _ if value.fract() == 0.0 && value < 1e15 => value.to_string(),
        1e-3..1e6 => ((value * 1e8).round() / 1e8).to_string(),
        _ => format!("{value:.6e}"),
    };
    let [low, high] = figures.second_moment_interval;
    let near = if figures.near_kissing > figures.kissing {
        format!(" ({} within 0.1 %)", figures.near_kissing)
    } else {
        String::new()
    };
    let interval =
        if low < high { format!(" (95 %: {low:.6} to {high:.6})") } else { String::new() };
    let mut rows = vec![
        ("dimension", figures.dimension.to_string()),
        ("volume", rounded(figures.volume)),
        ("minimum norm", rounded(figures.min_norm)),
        ("kissing number", format!("{}{near}", figures.kissing)),
        ("density", rounded(figures.density)),
        ("coding gain", format!("{:.3} dB", figures.coding_gain_db)),
        ("second moment", format!("{:.6}{interval}", figures.second_moment)),
        ("shaping gain", format!("{:.3} dB", figures.shaping_gain_db)),
    ];
    rows.extend(figures.covering_radius.map(|radius| ("covering radius", rounded(radius))));
    writeln!(out, "{}", lattice.title())?;
    rows.iter().try_for_each(|(name, value)| writeln!(out, "  {name:<18}{value}"))
}
