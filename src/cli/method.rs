//! Which method a command uses for a scenario.

use crate::{
    error::{Error, Result},
    optimize::{Effort, Method, PlanningMethod},
    scenario::Inputs,
};

/// The method asked for, or the one that suits the scenario. The formulas are refused where they would ignore a field.
pub(super) fn choose(asked: Option<PlanningMethod>, inputs: &Inputs) -> Result<Method> {
    let suited = asked.unwrap_or(PlanningMethod::Proven).suited_to(inputs);
    let name = match asked.filter(|&asked| asked != suited) {
        None => return Ok(suited.with(Effort::Full)),
        Some(PlanningMethod::Paper) => "paper",
        Some(_) => "proven",
    };
    Err(Error::invalid(format!(
        "--method {name} uses the formulas, which cannot follow {}. Use --method simulation, or leave --method out.",
        field_in_use(inputs)
    )))
}

/// The first field that makes the scenario need simulation.
fn field_in_use(inputs: &Inputs) -> String {
    if inputs.units_per_customer.iter().any(|size| size.units > 1) {
        return "units_per_customer".into();
    }
    let delays = &inputs.warehouse.supplier_delays;
    if delays.iter().any(|delay| delay.periods > 0.0) {
        return "warehouse.supplier_delays".into();
    }
    for (row, store) in inputs.stores.iter().enumerate() {
        if store.delivery_interval > 0.0 {
            return format!("stores[{row}].delivery_interval");
        }
        if store.case_pack > 1 {
            return format!("stores[{row}].case_pack");
        }
    }
    "sold_in_sets".into()
}
