//! Questions about a plan: how much it depends on guesses, and what better service would cost.

pub(crate) mod sensitivity;
pub(crate) mod service;

use crate::{
    optimize::{Effort, Method},
    scenario::Inputs,
};

/// The quicker method with which the many variations of a scenario are searched.
fn for_variations(inputs: &Inputs, method: Method) -> Method {
    if method.suited_to(inputs).is_simulation() {
        Method::simulation(Effort::Brief)
    } else {
        Method::SEARCH
    }
}
