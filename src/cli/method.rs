//! Which method a command uses for a scenario.

use super::arguments::MethodName;
use crate::{
    error::{Error, Result},
    optimize::{Effort, Method},
    scenario::Inputs,
};

/// The method asked for, or the one that suits the scenario. The formulas are refused where they would ignore a field.
pub(super) fn choose(asked: Option<MethodName>, inputs: &Inputs) -> Result<Method> {
    let (method, name) = match asked {
        None => return Ok(Method::Proof.suited_to(inputs)),
        Some(MethodName::Simulation) => return Ok(Method::Simulation(Effort::Full)),
        Some(MethodName::Proven) => (Method::Proof, "proven"),
        Some(MethodName::Paper) => (Method::Paper, "paper"),
    };
    if !inputs.needs_simulation() {
        return Ok(method);
    }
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
