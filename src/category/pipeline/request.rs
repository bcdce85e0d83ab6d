//! What a pipeline is asked, and the defaults in which the front ends differ.

use crate::{
    category::{
        Assumptions, Demand, Forecast, Product, ReplayChoices, Rules, Sales, Scope,
        amounts::typical_price,
    },
    optimize::PlanningMethod,
    shared::Shared,
};

#[derive(Clone, PartialEq)]
pub(crate) struct Request {
    pub sales: Shared<Sales>,
    /// Its forecast and horizon are those of the assumptions, whatever it says.
    pub scope: Scope,
    pub products: Shared<Vec<Product>>,
    pub rules: Option<Shared<Rules>>,
    pub assumptions: Assumptions,
    pub settings: Settings,
    pub goal: Goal,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Goal {
    Demand,
    /// With their comparison, if there are rules.
    Plans,
    Replay(ReplayChoices),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Settings {
    /// For assumptions that name none. Without either, it is the average.
    pub forecast: Option<Forecast>,
    /// Whether assumptions that name no method are simulated where customers buy several units.
    pub simulates_larger_orders: bool,
    /// Whether amounts that are still at their default follow the size of the prices.
    pub fits_amounts: bool,
    /// Whether the formulas give every product a provisional plan before any is simulated.
    pub is_formula_first: bool,
    /// Larger batches need fewer trips to a worker. Smaller ones give smoother progress and a quicker cancel.
    pub batch_products: usize,
}

impl Settings {
    pub const LIBRARY: Self = Self {
        forecast: None,
        simulates_larger_orders: false,
        fits_amounts: false,
        is_formula_first: false,
        batch_products: 1,
    };
    pub const COMMAND_LINE: Self = Self {
        fits_amounts: true,
        ..Self::LIBRARY
    };
    pub const REPLAY_COMMAND: Self = Self {
        forecast: Some(Forecast::Auto),
        ..Self::COMMAND_LINE
    };
    pub const PAGE: Self = Self {
        forecast: Some(Forecast::Auto),
        simulates_larger_orders: true,
        fits_amounts: true,
        is_formula_first: true,
        batch_products: 16,
    };

    /// The assumptions with these defaults filled in.
    pub fn completing(
        self,
        given: &Assumptions,
        list: &[Product],
        demand: Option<&Demand>,
    ) -> Assumptions {
        let has_larger_orders = demand.is_some_and(|demand| demand.products_selling_several() > 0);
        let method = (self.simulates_larger_orders && has_larger_orders)
            .then_some(PlanningMethod::Simulation);
        let completed = Assumptions {
            forecast: given.forecast.or(self.forecast),
            method: given.method.or(method),
            ..given.clone()
        };
        if self.fits_amounts {
            completed.fitted_to(typical_price(list))
        } else {
            completed
        }
    }
}

impl Request {
    pub(super) fn assumptions_in_force(&self, demand: Option<&Demand>) -> Assumptions {
        self.settings
            .completing(&self.assumptions, &self.products, demand)
    }
    pub fn scope_in_force(&self) -> Scope {
        Scope {
            forecast: self
                .assumptions
                .forecast
                .or(self.settings.forecast)
                .unwrap_or_default(),
            horizon: self.assumptions.horizon,
            ..self.scope.clone()
        }
    }

    pub(super) fn has_demand_of(&self, other: &Self) -> bool {
        self.sales == other.sales && self.scope_in_force() == other.scope_in_force()
    }

    pub(super) fn has_plans_of(&self, other: &Self) -> bool {
        self.has_demand_of(other)
            && self.products == other.products
            && self.assumptions == other.assumptions
            && self.goal == other.goal
    }
}
