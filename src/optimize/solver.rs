//! The state of the work on one discount: the best policy so far, and the work allowed.

use super::scan::{Choice, Question, Scanner, Terms};
use crate::{
    model::{Network, Offer, Settled},
    scenario::{Inputs, Levels},
};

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
    pub work_limit: u64,
    /// No higher reorder point can be cheaper.
    pub highest_point: i32,
    /// Known once a proof has run.
    pub lower_bound: Option<f64>,
}

/// Whether `cost` undercuts `other` by more than rounding, so that ties fall the same way in any unit of money or time.
pub(super) fn undercuts(cost: f64, other: f64) -> bool {
    cost < other * (1.0 - 1e-11)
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
            highest_point: network.warehouse.safe_reorder_point(),
            network,
            scanner: Scanner::default(),
            best: Candidate {
                levels: Vec::new(),
                reorder_point: -1,
                settled,
            },
            work_limit: 0,
            lower_bound: None,
        }
    }

    pub fn allow(&mut self, work: u64) {
        self.work_limit = self.network.work.saturating_add(work);
    }

    pub fn is_spent(&self) -> bool {
        self.network.work >= self.work_limit
    }

    #[inline(always)]
    pub fn question(&self, row: usize, terms: Terms) -> Question {
        let inputs = self.network.inputs;
        Question::new(inputs, &inputs.stores[row], self.network.offer, terms)
    }

    /// The cheapest levels for one store of a row, other than `except`.
    #[inline(always)]
    pub fn cheapest(&mut self, row: usize, terms: Terms, except: Option<Levels>) -> Choice {
        let question = self.question(row, terms);
        self.scanner
            .cheapest(&question, except, &mut self.network.work)
    }

    /// Prices a policy at its true fixed point, and keeps it if it is the best so far.
    pub fn price(&mut self, levels: &[Levels], reorder_point: i32, delay_guess: f64) -> Settled {
        let settled = self.network.settle(levels, reorder_point, delay_guess);
        if undercuts(settled.cost, self.best.settled.cost) {
            levels.clone_into(&mut self.best.levels);
            (self.best.reorder_point, self.best.settled) = (reorder_point, settled);
        }
        settled
    }
}
