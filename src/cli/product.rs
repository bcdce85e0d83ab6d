//! The commands for one product's scenario.

use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::{
    Style,
    arguments::{Fallback, MethodName, Optimize, Source},
    files::{self, Output},
    report, with_progress,
};
use crate::{
    analysis::sensitivity::{break_even, swings},
    error::Result,
    optimize::{Method, Optimum},
    progress::Progress,
    scenario::{Inputs, Policy, Scenario, link::Link},
    simulate::{
        self, Refined, enough_customers,
        planning::{price, solve},
    },
    tables::{export::PlanBook, stores, write::write},
    text::counted,
};

/// The customers of a simulation, as the help for `--customers` states. More narrow the intervals, and take longer.
const USUAL_CUSTOMERS: u64 = 10_000_000;

impl Source {
    fn read(&self) -> Result<Scenario> {
        let scenario = files::read_scenario(&self.scenario)?;
        let Some(path) = &self.stores else {
            return Ok(scenario);
        };
        let choices = self.reading.choices();
        let mut fallbacks = stores::fallbacks(&scenario);
        for &Fallback { field, value } in &self.set {
            fallbacks[field as usize] = Some(value);
        }
        let stores = files::read_table(path, "--column", |bytes| {
            stores::read(bytes, &choices, scenario.period, &fallbacks)
        })?;
        Scenario::new(scenario.with_stores(stores.content))
    }

    fn output<'a>(&self, path: Option<&'a Path>) -> Result<Option<Output<'a>>> {
        path.map(|path| Output::new(path, self.stores.as_deref()))
            .transpose()
    }
}

fn export(output: Option<Output>, inputs: &Inputs, policy: &Policy) -> Result<()> {
    let Some(output) = output else {
        return Ok(());
    };
    let book = PlanBook::of_scenario(inputs, policy);
    output.write(|format| book.write(format, Some(stores::sheet(&inputs.stores))))
}

pub(super) fn evaluate(source: &Source, out: Option<&Path>, style: Style) -> Result<String> {
    let output = source.output(out)?;
    let scenario = source.read()?;
    let policy = scenario.own_policy()?;
    export(output, &scenario, policy)?;
    let priced = price(&scenario, policy, Method::Proof)?;
    style.show(&priced.mean, |found| report::evaluation(&scenario, found))
}

pub(super) fn optimize(arguments: &Optimize, style: Style) -> Result<String> {
    #[derive(Serialize)]
    struct Optimized {
        #[serde(flatten)]
        optimum: Optimum,
        #[serde(skip_serializing_if = "Option::is_none")]
        refined: Option<Refined>,
    }

    let output = arguments.source.output(arguments.out.as_deref())?;
    let scenario = arguments.source.read()?;
    let method = match arguments.method {
        MethodName::Proven => Method::Proof,
        MethodName::Paper => Method::Paper,
    };
    let plans = with_progress(|progress| solve(&scenario, method, progress))?;
    let best = &plans.best().policy;
    let search = |progress: Progress| simulate::refine(&scenario, best, arguments.seed, progress);
    let refined = arguments
        .refine
        .then(|| with_progress(search))
        .transpose()?;
    let chosen = refined.as_ref().map_or(best, |refined| &refined.policy);
    export(output, &scenario, chosen)?;
    let found = Optimized {
        optimum: plans.optimum(
            price(&scenario, best, method)?.mean,
            price(&scenario, &plans.no_discount().policy, method)?.mean,
        ),
        refined,
    };

    style.show(&found, |found| {
        report::optimum(&scenario, &found.optimum)
            + &report::refinement(&scenario, found.refined.as_ref())
    })
}

pub(super) fn simulate(
    source: &Source,
    customers: Option<u64>,
    seed: u64,
    style: Style,
) -> Result<String> {
    let scenario = source.read()?;
    let policy = scenario.own_policy()?;
    let customers = customers.unwrap_or(enough_customers(&scenario, USUAL_CUSTOMERS));
    let found =
        with_progress(|progress| simulate::simulate(&scenario, policy, customers, seed, progress))?;
    style.show(&found, |found| report::simulation(&scenario, found))
}

pub(super) fn sensitivity(source: &Source, style: Style) -> Result<String> {
    let scenario = source.read()?;
    let plans = solve(&scenario, Method::Proof, &mut |_| {})?;
    let break_even = break_even(
        &scenario,
        &plans.best().policy,
        plans.no_discount().cost.total,
        Method::Proof,
    )?;
    let inputs = swings(&scenario, Method::Proof, &mut |_| {})?;
    style.show(
        &json!({ "break_even": break_even, "inputs": inputs }),
        |_| report::sensitivity(&plans, break_even, &inputs),
    )
}

pub(super) fn link(source: &Source, base: &str, style: Style) -> Result<String> {
    let link = Link::to(source.read()?).at(base);
    style.show(&json!({ "link": link }), |_| link.clone())
}

pub(super) fn stores(source: &Source, out: &Path, style: Style) -> Result<String> {
    let output = Output::new(out, source.stores.as_deref())?;
    let scenario = source.read()?;
    output.write(|format| write(format, vec![stores::sheet(&scenario.stores)]))?;
    style.show(&json!({ "stores": scenario.stores }), |_| {
        format!("Wrote {}.", counted(scenario.stores.len(), "store row"))
    })
}
