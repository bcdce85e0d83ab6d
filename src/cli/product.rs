//! The commands for one product's scenario.

use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::{
    Style,
    arguments::{ErpArguments, Evaluate, Fallback, Optimize, ScenarioAndMethod, ScenarioSource},
    check::Check,
    files::{self, Output},
    in_force::{Given, note_other_method, note_other_plan},
    method, report, with_progress,
};
use crate::{
    analysis::sensitivity::{break_even, swings},
    error::{Error, Result},
    export::PlanBook,
    import::{fallbacks::Fallbacks, stores},
    model::Evaluation,
    optimize::{Effort, Method, Optimum},
    progress::Progress,
    scenario::{Inputs, Policy, Scenario, link::Link},
    sheets::write::{Sheet, write},
    simulate::{
        self, Refined, enough_customers,
        planning::{self, Priced},
    },
    text::counted,
};

/// The customers of a simulation, as the help for `--customers` states. More narrow the intervals, and take longer.
const USUAL_CUSTOMERS: u64 = 10_000_000;

const LOSES_POLICY: &str = "The scenario's policy is left out, as it has no rule for some of the stores in --stores. \
    A rule follows its store by name.";

impl ScenarioSource {
    fn read(&self) -> Result<Link> {
        let saved = files::read_scenario(&self.scenario)?;
        let Some(path) = &self.stores else {
            return Ok(saved);
        };
        let scenario = &saved.scenario;
        let choices = self.reading.choices();
        let mut fallbacks = Fallbacks::of(&scenario.stores);
        for &Fallback { field, value } in &self.set {
            fallbacks.given[field as usize] = Some(value);
        }
        let stores = files::read_table(path, |bytes| {
            stores::read(bytes, &choices, scenario.period, &fallbacks)
        })?;
        let replaced = Scenario::new(scenario.with_stores(stores))?;
        if scenario.policy.is_some() && replaced.policy.is_none() {
            eprintln!("note: {LOSES_POLICY}");
        }
        Ok(saved.for_other_stores(replaced))
    }

    fn output<'a>(&self, path: Option<&'a Path>) -> Result<Option<Output<'a>>> {
        path.map(|path| Output::new(path, self.stores.as_deref()))
            .transpose()
    }
}

impl ScenarioAndMethod {
    fn read(&self, given: Given) -> Result<(Scenario, Method)> {
        let saved = self.source.read()?;
        let method = method::choose(self.method, &saved.scenario)?;
        note_other_plan(&saved, given);
        if self.method.is_none() {
            note_other_method(&saved);
        }
        Ok((saved.scenario, method))
    }
}

impl ErpArguments {
    fn check_for_one_product(&self) -> Result<()> {
        if self.only_changes {
            return Err(Error::invalid(
                "--only-changes needs today's rules, which the category command takes with --rules.",
            ));
        }
        Ok(())
    }
}

fn export(
    output: Option<Output>,
    erp: &ErpArguments,
    inputs: &Inputs,
    policy: &Policy,
    method: Method,
) -> Result<()> {
    let Some(output) = output else {
        return Ok(());
    };
    let mut book = PlanBook::of_scenario(inputs, policy).simulated_if(method.is_simulation());
    if let Some(choices) = erp.choices() {
        book = book.for_erp(choices, None);
    }
    write_plans(output, &book, Some(stores::sheet(&inputs.stores)))
}

/// Writes the file, and prints what must be known of it on standard error.
pub(super) fn write_plans<'a>(
    output: Output,
    book: &'a PlanBook,
    more: Option<Sheet<'a>>,
) -> Result<()> {
    let mut notes = Vec::new();
    output.write(|format| {
        notes = book.notes(format)?;
        book.write(format, more)
    })?;
    for note in notes {
        eprintln!("note: {note}");
    }
    Ok(())
}

pub(super) fn evaluate(arguments: &Evaluate, style: Style) -> Result<String> {
    #[derive(Serialize)]
    struct Evaluated {
        #[serde(flatten)]
        mean: Evaluation,
        #[serde(skip_serializing_if = "Option::is_none")]
        half_width: Option<Evaluation>,
    }

    arguments.erp.check_for_one_product()?;
    let output = arguments.planned.source.output(arguments.out.as_deref())?;
    let (scenario, method) = arguments.planned.read(Given::OwnPolicy)?;
    let policy = scenario.own_policy()?;
    let Priced { mean, half_width } = planning::price(&scenario, policy, method)?;
    export(output, &arguments.erp, &scenario, policy, method)?;
    style.show(&Evaluated { mean, half_width }, |found| {
        match &found.half_width {
            Some(half_width) => report::simulation(&scenario, &found.mean, half_width),
            None => report::evaluation(
                &scenario,
                &found.mean,
                Check::of_policy(&scenario, &found.mean),
            ),
        }
    })
}

pub(super) fn optimize(arguments: &Optimize, style: Style) -> Result<String> {
    #[derive(Serialize)]
    struct Optimized<'a> {
        #[serde(flatten)]
        optimum: &'a Optimum,
        #[serde(skip_serializing_if = "Option::is_none")]
        refined: Option<&'a Refined>,
    }

    arguments.erp.check_for_one_product()?;
    let output = arguments.planned.source.output(arguments.out.as_deref())?;
    let (scenario, method) = arguments.planned.read(Given::Optimum)?;
    let optimum = with_progress(|progress| planning::optimum(&scenario, method, progress))?;
    let best = &optimum.best.policy;
    let refine = |progress: Progress| simulate::refine(&scenario, best, arguments.seed, progress);
    let refined = arguments
        .refine
        .then(|| with_progress(refine))
        .transpose()?;
    let refinement = match &refined {
        Some(refined) if !style.json => {
            let priced =
                planning::price(&scenario, &refined.policy, Method::simulation(Effort::Full))?;
            report::refinement(&scenario, refined, &priced.mean)
        }
        _ => String::new(),
    };
    let chosen = refined.as_ref().map_or(best, |refined| &refined.policy);
    export(output, &arguments.erp, &scenario, chosen, method)?;

    let found = Optimized {
        optimum: &optimum,
        refined: refined.as_ref(),
    };
    style.show(&found, |_| {
        let check = (!method.is_simulation()).then(|| Check::of_optimum(&scenario, &optimum));
        report::optimum(&scenario, &optimum, check) + &refinement
    })
}

pub(super) fn simulate(
    source: &ScenarioSource,
    customers: Option<u64>,
    seed: u64,
    style: Style,
) -> Result<String> {
    let saved = source.read()?;
    note_other_plan(&saved, Given::OwnPolicy);
    let scenario = saved.scenario;
    let policy = scenario.own_policy()?;
    let customers = customers.unwrap_or(enough_customers(&scenario, USUAL_CUSTOMERS));
    let found =
        with_progress(|progress| simulate::simulate(&scenario, policy, customers, seed, progress))?;
    style.show(&found, |found| {
        report::simulation(&scenario, &found.mean, &found.half_width)
    })
}

pub(super) fn sensitivity(arguments: &ScenarioAndMethod, style: Style) -> Result<String> {
    let (scenario, method) = arguments.read(Given::Optimum)?;
    let plans = with_progress(|progress| planning::solve(&scenario, method, progress))?;
    let reference = plans.no_discount().cost.total;
    let break_even = break_even(&scenario, &plans.best().policy, reference, method)?;
    let inputs = with_progress(|progress| swings(&scenario, method, progress))?;
    style.show(
        &json!({ "break_even": break_even, "inputs": inputs }),
        |_| report::sensitivity(&plans, break_even, &inputs),
    )
}

pub(super) fn link(source: &ScenarioSource, base: &str, style: Style) -> Result<String> {
    let link = source.read()?.decision().at(base);
    style.show(&json!({ "link": link }), |_| link.clone())
}

pub(super) fn stores(source: &ScenarioSource, out: &Path, style: Style) -> Result<String> {
    let output = Output::new(out, source.stores.as_deref())?;
    let scenario = source.read()?.scenario;
    output.write(|format| write(format, vec![stores::sheet(&scenario.stores)]))?;
    style.show(&json!({ "stores": scenario.stores }), |_| {
        format!("Wrote {}.", counted(scenario.stores.len(), "store row"))
    })
}
