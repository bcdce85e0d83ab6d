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
    optimize::{self, Method, Optimum, Progress},
    scenario::{Checked, link::Link},
    sensitivity,
    simulate::{self, Refined},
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
        /// Also search near the optimum by simulation
        #[arg(long)]
        refine: bool,
        /// The random numbers for --refine
        #[arg(long, value_name = "K", default_value_t = 0, requires = "refine")]
        seed: u64,
    },
    /// Simulate the scenario's own policy, with 95% intervals
    Simulate {
        #[command(flatten)]
        source: Source,
        /// Customers after warm-up [default: 10 million, or more for long lead times]
        #[arg(long, value_name = "N", value_parser = whole_number)]
        customers: Option<u64>,
        /// The same seed gives the same result
        #[arg(long, value_name = "K", default_value_t = 0)]
        seed: u64,
    },
    /// Show how the saving depends on acceptance and other inputs
    Sensitivity(Source),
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

#[derive(Serialize)]
struct Optimized {
    #[serde(flatten)]
    optimum: Optimum,
    #[serde(skip_serializing_if = "Option::is_none")]
    refined: Option<Refined>,
}

/// Takes `1e7` too. What is too large for a `u64` is past every limit as well.
fn whole_number(text: &str) -> std::result::Result<u64, &'static str> {
    let number = text.replace('_', "").parse::<f64>().ok().filter(|number| *number >= 0.0 && number.fract() == 0.0);
    number.map(|number| number as u64).ok_or("it must be a whole number, such as 5000000 or 5e6")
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
        Command::Optimize { source, method, refine, seed } => {
            let method = match method {
                MethodName::Proven => Method::Proof,
                MethodName::Paper => Method::Paper,
            };
            let scenario = source.read()?;
            let plans = with_progress(|progress| optimize::solve(&scenario, method, progress))?;
            let search = |progress: Progress| {
                simulate::refine(&scenario, &plans.best().policy, &plans.next_to_best(), seed, progress)
            };
            let found = Optimized {
                optimum: plans.optimum(&scenario),
                refined: refine.then(|| with_progress(search)).transpose()?,
            };
            show(json, &found, |found| {
                report::optimum(&scenario, &found.optimum) + &report::refinement(&scenario, found.refined.as_ref())
            })
        }
        Command::Simulate { source, customers, seed } => {
            let scenario = source.read()?;
            let (policy, customers) =
                (scenario.own_policy()?, customers.unwrap_or(simulate::enough_customers(&scenario, 10_000_000)));
            let found = with_progress(|progress| simulate::simulate(&scenario, policy, customers, seed, progress))?;
            show(json, &found, |found| report::simulation(&scenario, found))
        }
        Command::Sensitivity(source) => {
            let scenario = source.read()?;
            let plans = optimize::solve(&scenario, Method::Proof, &mut |_| {})?;
            let break_even = sensitivity::break_even(&scenario, &plans.best().policy, plans.no_discount().cost.total);
            let inputs = sensitivity::swings(&scenario, Method::Proof, &mut |_| {});
            show(json, &serde_json::json!({ "break_even": break_even, "inputs": inputs }), |_| {
                report::sensitivity(&plans, break_even, &inputs)
            })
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
