//! Says where the page follows another plan than the one that a command gives.

use crate::{
    scenario::{Rule, link::Link},
    text::number::in_percent,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Given {
    OwnPolicy,
    Optimum,
}

/// Prints on standard error. A command does what its name and flags say, whatever the page's settings are.
pub(super) fn note_other_plan(saved: &Link, given: Given) {
    let follows_own = saved.setting("plan") == Some("own") && saved.scenario.policy.is_some();
    let (chosen, result) = match given {
        Given::OwnPolicy if follows_own => return,
        Given::OwnPolicy => (optimised_choice(saved), "the own policy"),
        Given::Optimum if follows_own => (Some("the own policy".into()), "the cheapest plan"),
        Given::Optimum => (optimised_choice(saved), "the cheapest plan"),
    };
    if let Some(chosen) = chosen {
        eprintln!("note: In the page, {chosen} is in force. This command gives {result}.");
    }
}

/// For a command that was given no `--method`.
pub(super) fn note_other_method(saved: &Link) {
    if let Some(method @ ("paper" | "simulation")) = saved.setting("method")
        && !saved.scenario.needs_simulation()
    {
        eprintln!(
            "note: The page plans this scenario by another method. Add --method {method} for its figures."
        );
    }
}

fn optimised_choice(saved: &Link) -> Option<String> {
    let percent = |key| saved.number(key, Rule::Share).ok()?.map(in_percent);
    let discount = percent("discount").map(|discount| format!("the plan at {discount}% off"));
    discount.or_else(|| {
        percent("target").map(|level| format!("the plan for a service target of {level}%"))
    })
}
