//! The command line: arguments in, one call of the engine, a table or JSON out. Not part of the library's interface.

mod files;
mod report;

use std::{
    io::{ErrorKind, Write},
    process::ExitCode,
};

use clap::{Args, Parser, Subcommand, ValueEnum};
use serde::Serialize;

use crate::{
    error::Result,
    model,
    optimize::{self, Method},
    scenario::{Checked, link::Link},
};

/// Where `scripts/serve` serves the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";

/// Plans home-delivery discounts and stock for slow-moving goods.
#[derive(Parser)]
#[command(name = "omnistock", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print JSON instead of tables
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Price the scenario's own policy
    Evaluate(Source),
    /// Find the cheapest policy, and what its discount saves
    Optimize {
        #[command(flatten)]
        source: Source,
        #[arg(long, value_enum, default_value_t)]
        method: MethodName,
    },
    /// Print a link that opens the scenario in the page
    Link {
        #[command(flatten)]
        source: Source,
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = LOCAL_PAGE)]
        base: String,
    },
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum MethodName {
    /// The optimum, with a lower bound that proves it
    #[default]
    Proven,
    /// The heuristic of the paper's Algorithms 2-4
    Paper,
}

#[derive(Args)]
struct Source {
    /// A scenario file, a link, or - for standard input
    #[arg(value_name = "SCENARIO")]
    scenario: String,
}

impl Source {
    fn read(&self) -> Result<Checked> {
        files::read_scenario(&self.scenario)
    }
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let printed = run(Arguments::parse()).map(|output| writeln!(std::io::stdout(), "{output}"));
    let (message, code) = match printed {
        Err(bad_input) => (bad_input.to_string(), 2),
        Ok(Err(cause)) if cause.kind() != ErrorKind::BrokenPipe => (format!("cannot print the result: {cause}"), 1),
        Ok(_) => return ExitCode::SUCCESS,
    };
    eprintln!("omnistock: {message}");
    ExitCode::from(code)
}

fn run(Arguments { command, json }: Arguments) -> Result<String> {
    Ok(match command {
        Command::Evaluate(source) => {
            let scenario = source.read()?;
            show(json, &model::evaluate(&scenario, scenario.own_policy()?), |found| {
                report::evaluation(&scenario, found)
            })
        }
        Command::Optimize { source, method } => {
            let method = match method {
                MethodName::Proven => Method::Proof,
                MethodName::Paper => Method::Paper,
            };
            let scenario = source.read()?;
            let optimum = optimize::solve(&scenario, method, &mut |_| {})?.optimum(&scenario);
            show(json, &optimum, |found| report::optimum(&scenario, found))
        }
        Command::Link { source, base } => {
            let link = Link::to(source.read()?).at(&base);
            show(json, &serde_json::json!({ "link": link }), |_| link.clone())
        }
    })
}

fn show<T: Serialize>(json: bool, result: &T, readable: impl FnOnce(&T) -> String) -> String {
    if json { serde_json::to_string_pretty(result).unwrap_or_default() } else { readable(result) }
}
