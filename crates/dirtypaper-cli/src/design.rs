//! `dirtypaper design`.

use std::io::Write;

use dirtypaper::Settings;
use dirtypaper::analysis::{Design, DesignGoal, Designer};
use serde::Serialize;

use crate::{Failure, input, output, progress};

#[derive(clap::Args)]
#[command(
    after_help = "The keys are rate (bit/dim, 0.25), shaping (conv:7,5), ebn0 (the target, 1 dB), block (60000), twos (the largest share of degree 2, 0.55) and seed (1000)."
)]
pub struct Arguments {
    /// A file, or key=value settings such as rate=0.25, shaping=conv:133,171 and ebn0=0.5
    #[arg(value_name = "FILE | KEY=VALUE")]
    sources: Vec<String>,
    /// Print JSON, which `run` takes as it is
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Outcome<'a> {
    goal: String,
    gap_db: f64,
    #[serde(flatten)]
    design: &'a Design,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let goal = DesignGoal::from_settings(&input::settings(&arguments.sources)?)?;
    let (mut designer, bar) =
        (Designer::new(goal.clone()), progress::Bar::new("fitting".to_owned()));
    while designer.advance() {
        bar.show(
            designer.progress(),
            designer
                .design()
                .map_or(String::new(), |design| format!("margin {:.4}", design.margin)),
        );
    }
    drop(bar);
    let design = designer.design().ok_or_else(|| {
        Failure::BadInput("no degree profile has that rate; try a lower one".to_owned())
    })?;
    if arguments.json {
        return Ok(output::write_json(
            &Outcome { goal: goal.settings().to_string(), gap_db: goal.gap_db(), design },
            out,
        )?);
    }
    let verdict = if design.margin > 0.0 {
        "open"
    } else {
        "closed, so raise ebn0 or take a longer quantizer"
    };
    writeln!(
        out,
        "# {:.2} dB above the Shannon limit; margin {:.4}: the tunnel is {verdict}",
        goal.gap_db(),
        design.margin
    )?;
    for (key, value) in Settings::parse(&design.experiment).iter() {
        writeln!(out, "{key} = {value}")?;
    }
    Ok(())
}
