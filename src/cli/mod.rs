//! The command line: arguments in, a call of the engine, a table or JSON out. Not part of the library's interface.

mod account;
mod arguments;
mod category;
mod check;
mod demand;
mod files;
mod in_force;
mod method;
mod product;
mod replay;
mod report;

use std::{
    io::{ErrorKind, Write},
    process::ExitCode,
    time::Duration,
};

use clap::Parser;
use serde::Serialize;

use self::arguments::{Arguments, Command};
use crate::{
    category::{ForecastAccount, Pipeline},
    error::Result,
    progress::Progress,
};

const EXIT_CANNOT_PRINT: u8 = 1;
/// The same as for bad arguments.
const EXIT_BAD_INPUT: u8 = 2;
/// How long work runs before a bar shows. A shorter wait would flash it for quick commands.
const PROGRESS_DELAY: Duration = Duration::from_millis(300);

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let output = match run(Arguments::parse()) {
        Ok(output) => output,
        Err(error) => return fail(&error.to_string(), EXIT_BAD_INPUT),
    };
    match writeln!(std::io::stdout(), "{output}") {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => fail(
            &format!("cannot print the result: {cause}"),
            EXIT_CANNOT_PRINT,
        ),
        _ => ExitCode::SUCCESS,
    }
}

fn fail(message: &str, code: u8) -> ExitCode {
    eprintln!("omnistock: {message}");
    ExitCode::from(code)
}

fn run(Arguments { command, json }: Arguments) -> Result<String> {
    let style = Style { json };
    match command {
        Command::Evaluate(arguments) => product::evaluate(&arguments, style),
        Command::Optimize(arguments) => product::optimize(&arguments, style),
        Command::Simulate {
            source,
            customers,
            seed,
        } => product::simulate(&source, customers, seed, style),
        Command::Sensitivity(arguments) => product::sensitivity(&arguments, style),
        Command::Link { source, base } => product::link(&source, &base, style),
        Command::Stores { source, out } => product::stores(&source, &out, style),
        Command::Demand(history) => demand::demand(&history, style),
        Command::Category(arguments) => category::category(&arguments, style),
        Command::Replay(arguments) => replay::replay(&arguments, style),
    }
}

#[derive(Clone, Copy)]
struct Style {
    json: bool,
}

impl Style {
    fn show<T: Serialize>(self, result: &T, readable: impl FnOnce(&T) -> String) -> Result<String> {
        Ok(if self.json {
            serde_json::to_string_pretty(result).unwrap_or_default()
        } else {
            readable(result)
        })
    }
}

/// Shows a bar if standard error is a terminal and the work takes a noticeable time.
fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    let bar = indicatif::ProgressBar::new(100);
    let result = work(&mut |share| {
        if bar.elapsed() > PROGRESS_DELAY {
            bar.set_position((100.0 * share) as u64);
        }
    });
    bar.finish_and_clear();
    result
}

/// Runs the pipeline to its end, with a bar that begins anew at each step.
fn run_pipeline(pipeline: &mut Pipeline) -> Result<()> {
    with_progress(|progress| pipeline.run(&mut |_, share| progress(share)))
}

/// A forecast's account, as the JSON has it.
#[derive(Serialize)]
struct ForecastJson {
    horizon: u32,
    summary: String,
}

impl From<&ForecastAccount> for ForecastJson {
    fn from(account: &ForecastAccount) -> Self {
        Self {
            horizon: account.horizon,
            summary: account.summary(),
        }
    }
}
