//! The state of the work on one discount: the best policy so far, and the work allowed.

use super::{
    Plan,
    scan::{PricedLevels, Scanner, StoreProblem, WarehouseTerms},
};
use crate::{
    model::{Network, Offer, Range, Settled, warehouse::LOWEST_REORDER_POINT},
    scenario::{Inputs, Levels},
};

/// Costs within this share of each other tie. Less would let rounding pick the winner; more would pass over real gains.
const TIE: f64 = 1e-11;

/// A policy without its discount, as a key for remembering what has been priced.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Decisions {
    pub reorder_point: i32,
    pub levels: Vec<Levels>,
}

/// Stock decisions with their true cost under some offer.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub levels: Vec<Levels>,
    pub reorder_point: i32,
    pub settled: Settled,
}

pub(super) struct Solver<'a> {
    pub network: Network<'a>,
    pub scanner: Scanner,
    pub best: Candidate,
    /// The value of `network.work` at which to stop.
    work_limit: u64,
    /// No reorder point above these can be cheaper.
    pub reorder_points: Range<i32>,
    /// Known once a proof has run.
    pub lower_bound: Option<f64>,
}

/// Whether `cost` is below `other` by more than rounding, so that ties fall the same way in any unit of money or time.
pub(super) fn undercuts(cost: f64, other: f64) -> bool {
    cost < other * (1.0 - TIE)
}

impl<'a> Solver<'a> {
    pub fn new(inputs: &'a Inputs, discount: f64) -> Self {
        let mut network = Network::new(inputs, Offer::at(inputs, discount));
        network.warehouse.set_demand(inputs.total_demand());
        let settled = Settled {
            cost: f64::INFINITY,
            ..Settled::default()
        };
        Self {
            reorder_points: Range::new(
                LOWEST_REORDER_POINT,
                network.warehouse.safe_reorder_point(),
            ),
            network,
            scanner: Scanner::default(),
            best: Candidate {
                levels: Vec::new(),
                reorder_point: LOWEST_REORDER_POINT,
                settled,
            },
            work_limit: 0,
            lower_bound: None,
        }
    }

    pub fn best_cost(&self) -> f64 {
        self.best.settled.cost
    }

    /// Allows this much more work, in place of what was left.
    pub fn allow(&mut self, work: u64) {
        self.work_limit = self.network.work.saturating_add(work);
    }

    pub fn is_spent(&self) -> bool {
        self.network.work >= self.work_limit
    }

    #[inline(always)]
    fn problem(&self, row: usize, terms: WarehouseTerms) -> StoreProblem {
        let inputs = self.network.inputs;
        StoreProblem::new(inputs, &inputs.stores[row], self.network.offer, terms)
    }

    /// The cheapest levels for one store of a row, other than `except`.
    #[inline(always)]
    pub fn cheapest(
        &mut self,
        row: usize,
        terms: WarehouseTerms,
        except: Option<Levels>,
    ) -> PricedLevels {
        let problem = self.problem(row, terms);
        self.scanner
            .cheapest(&problem, except, &mut self.network.work)
    }

    /// Fills `found` with the levels for one store of a row that cost less than `ceiling`.
    pub fn list(
        &mut self,
        row: usize,
        terms: WarehouseTerms,
        ceiling: f64,
        found: &mut Vec<PricedLevels>,
    ) {
        let problem = self.problem(row, terms);
        found.clear();
        self.scanner
            .list(&problem, ceiling, found, &mut self.network.work);
    }

    /// Prices a policy at its true fixed point, and keeps it if it is the best so far.
    pub fn price(&mut self, levels: &[Levels], reorder_point: i32, delay_guess: f64) -> Settled {
        let settled = self.network.settle(levels, reorder_point, delay_guess);
        if undercuts(settled.cost, self.best_cost()) {
            levels.clone_into(&mut self.best.levels);
            self.best.reorder_point = reorder_point;
            self.best.settled = settled;
        }
        settled
    }

    /// The best policy so far, with its costs and its bound.
    pub fn plan(&mut self) -> Plan {
        let evaluation = self
            .network
            .evaluate(&self.best.levels, self.best.reorder_point);
        Plan {
            lower_bound: self.lower_bound,
            ..Plan::of(self.network.inputs, &evaluation)
        }
    }
}
