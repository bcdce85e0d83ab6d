//! The command line: arguments in, a call of the engine, a table or JSON out. Not part of the library's interface.

mod arguments;
mod category;
mod files;
mod product;
mod report;

use std::{
    io::{ErrorKind, Write},
    process::ExitCode,
};

use clap::Parser;
use serde::Serialize;

use crate::{error::Result, progress::Progress};
use arguments::{Arguments, Command};

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let printed = run(Arguments::parse()).map(|output| writeln!(std::io::stdout(), "{output}"));
    let (message, code) = match printed {
        Err(bad_input) => (bad_input.to_string(), 2),
        Ok(Err(cause)) if cause.kind() != ErrorKind::BrokenPipe => {
            (format!("cannot print the result: {cause}"), 1)
        }
        Ok(_) => return ExitCode::SUCCESS,
    };
    eprintln!("omnistock: {message}");
    ExitCode::from(code)
}

fn run(Arguments { command, json }: Arguments) -> Result<String> {
    let style = Style { json };
    match command {
        Command::Evaluate { source, out } => product::evaluate(&source, out.as_deref(), style),
        Command::Optimize(arguments) => product::optimize(&arguments, style),
        Command::Simulate {
            source,
            customers,
            seed,
        } => product::simulate(&source, customers, seed, style),
        Command::Sensitivity(source) => product::sensitivity(&source, style),
        Command::Link { source, base } => product::link(&source, &base, style),
        Command::Stores { source, out } => product::stores(&source, &out, style),
        Command::Demand(history) => category::demand(&history, style),
        Command::Category(arguments) => category::category(&arguments, style),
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
        if bar.elapsed().as_millis() > 300 {
            bar.set_position((100.0 * share) as u64);
        }
    });
    bar.finish_and_clear();
    result
}
