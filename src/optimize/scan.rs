//! One store's choice of levels, once the warehouse is replaced by a delay and a toll on each order.
//!
//! This is the optimiser's hot loop, so it does not call `StoreCost::of`. It has the same cost in a form that takes one
//! product for each running sum. The test below ties the two together.

use wide::f64x2;

use super::shelves::{Shelves, at_longest, at_shortest, lanes};
use crate::{
    model::{Network, Offer, Range, StoreMeasures},
    scenario::{Inputs, Levels, Store},
};

/// What a scan counts against the work budget, beyond a step for each pair of levels.
const WORK_PER_SCAN: u64 = 4;

/// What the rest of the network looks like to a store.
#[derive(Clone, Copy, Debug)]
pub(super) struct WarehouseTerms {
    /// The shortest and the longest delay `T`. Each cost is taken at the end where it is lowest.
    pub delay: Range<f64>,
    /// `μ`: charged for each order sent to the warehouse.
    pub toll: f64,
}

/// Levels for one store, and what they come to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PricedLevels {
    pub levels: Levels,
    /// `g`: at most the store's cost at any delay of the terms, less the transport and toll on its full demand.
    pub cost: f64,
    /// Customers lost per period at the shortest and the longest delay.
    pub lost: Range<f64>,
    /// How much of the cost at the middle delay `cost` gives away, roughly.
    pub slack: f64,
}

impl PricedLevels {
    /// How much more this costs than levels with these flows, when each order pays `toll`.
    pub fn cost_above(
        &self,
        flows: &StoreMeasures,
        network: &Network,
        store: &Store,
        toll: f64,
    ) -> f64 {
        let loss = net_loss(network.inputs, store) - toll;
        self.cost
            - store.holding_cost * flows.on_hand
            - network.offer.fee * flows.switched
            - loss * flows.lost
    }
}

/// `κ` without the toll: a lost customer costs the sale but saves the transport.
pub(super) fn net_loss(inputs: &Inputs, store: &Store) -> f64 {
    store.lost_sale_cost - store.transport_cost - inputs.warehouse.transport_cost
}

/// The cost `g` of some levels, and the parts of it that tell when a run through more stock can stop.
struct Costs {
    total: f64,
    /// The part that more stock cannot lower.
    kept: f64,
    /// The part that more stock under the offer cannot lower.
    kept_and_offered: f64,
}

/// A store under an offer and terms.
pub(super) struct StoreProblem {
    /// Money per period for each unit on hand.
    holding: f64,
    /// Money per period if the offer were always open.
    offering: f64,
    /// Money per period if the shelf were always empty. A high toll makes it negative.
    sold_out: f64,
    /// Customers per period who decline the offer.
    declining: f64,
    open_load: f64x2,
    guarded_load: f64x2,
    base_stocks: Range<u32>,
    can_switch: bool,
}

impl StoreProblem {
    #[inline(always)]
    pub fn new(inputs: &Inputs, store: &Store, offer: Offer, terms: WarehouseTerms) -> Self {
        let declining = store.demand * (1.0 - offer.acceptance);
        let refill_time = lanes(terms.delay.low, terms.delay.high) + store.lead_time;
        Self {
            holding: store.holding_cost,
            offering: offer.fee * store.demand * offer.acceptance,
            sold_out: (net_loss(inputs, store) - terms.toll) * declining,
            declining,
            open_load: refill_time * store.demand,
            guarded_load: refill_time * declining,
            base_stocks: Range::new(store.min_stock, store.most_stock()),
            can_switch: store.demand * offer.acceptance > 0.0,
        }
    }

    #[inline(always)]
    fn costs(&self, shelves: &Shelves) -> Costs {
        // Stock on hand is least at the longest delay; offering and selling out are least at the shortest.
        let rising = lanes(self.offering, 0.0) * shelves.offering
            + lanes(0.0, self.holding) * shelves.on_hand
            + lanes(0.0, self.sold_out.min(0.0)) * shelves.sold_out;
        let per_weight = f64x2::ONE / shelves.total;
        let rising = rising * per_weight;
        let offered = at_shortest(rising);
        let kept = at_longest(rising);
        let falling = self.sold_out.max(0.0) * at_shortest(shelves.sold_out * per_weight);
        Costs {
            total: kept + offered + falling,
            kept,
            kept_and_offered: kept + offered,
        }
    }

    #[inline(always)]
    fn choice(&self, shelves: &Shelves, critical_level: u32, cost: f64) -> PricedLevels {
        let per_weight = f64x2::ONE / shelves.total;
        let at_ends = (shelves.on_hand * self.holding
            + shelves.offering * self.offering
            + shelves.sold_out * self.sold_out)
            * per_weight;
        let lost = shelves.sold_out * per_weight * self.declining;
        PricedLevels {
            levels: Levels {
                base_stock: shelves.base_stock,
                critical_level,
            },
            cost,
            lost: Range::new(at_shortest(lost), at_longest(lost)),
            slack: 0.5 * (at_shortest(at_ends) + at_longest(at_ends)) - cost,
        }
    }
}

/// Walks through a store's levels, skipping those that cannot undercut a ceiling.
#[derive(Default)]
pub(super) struct Scanner {
    /// The shelves with `IC = 0`, each the start of a run through `IC`.
    starts: Vec<Shelves>,
    /// Whether to leave the critical level at 0, which turns a quadratic scan into a linear one.
    pub hurried: bool,
}

impl Scanner {
    /// The cheapest levels, other than `except`. Its cost is infinite if there are no others.
    #[inline(always)]
    pub fn cheapest(
        &mut self,
        problem: &StoreProblem,
        except: Option<Levels>,
        work: &mut u64,
    ) -> PricedLevels {
        let mut best_shelves = Shelves::EMPTY;
        let mut best_critical_level = 0;
        let mut least = f64::INFINITY;
        *work += self.scan(problem, least, |shelves, critical_level, cost| {
            let levels = Levels {
                base_stock: shelves.base_stock,
                critical_level,
            };
            if except != Some(levels) {
                best_shelves = *shelves;
                best_critical_level = critical_level;
                least = cost;
            }
            least
        });
        problem.choice(&best_shelves, best_critical_level, least)
    }

    /// Appends every choice that costs less than `ceiling`, but for those that only add idle stock to one of them.
    pub fn list(
        &mut self,
        problem: &StoreProblem,
        ceiling: f64,
        found: &mut Vec<PricedLevels>,
        work: &mut u64,
    ) {
        *work += self.scan(problem, ceiling, |shelves, critical_level, cost| {
            found.push(problem.choice(shelves, critical_level, cost));
            ceiling
        });
    }

    /// Calls `visit` with the shelves, critical level and cost of levels under the ceiling, and takes its answer as the
    /// new ceiling. Returns the steps taken.
    #[inline(always)]
    fn scan(
        &mut self,
        problem: &StoreProblem,
        mut ceiling: f64,
        mut visit: impl FnMut(&Shelves, u32, f64) -> f64,
    ) -> u64 {
        self.starts.clear();
        let mut shelves = Shelves::EMPTY;
        while consider(problem, shelves, None, &mut ceiling, &mut visit) {
            self.starts.push(shelves);
            shelves.add_open_unit(problem.open_load);
        }
        let mut steps = self.starts.len() as u64 + WORK_PER_SCAN;
        // With display units that never run out, an earlier offer only adds stock and fees.
        let is_ample = shelves.base_stock < problem.base_stocks.low;
        if !problem.can_switch || self.hurried || is_ample {
            return steps;
        }
        for mut shelves in self.starts.iter().rev().copied() {
            // The offer is open ever more often from each lower start.
            let offered = problem.offering * at_shortest(shelves.offering);
            if offered >= (ceiling - problem.sold_out.min(0.0)) * at_shortest(shelves.total) {
                break;
            }
            let open_units = Some(shelves.base_stock);
            loop {
                steps += 1;
                shelves.add_guarded_unit(problem.guarded_load);
                if !consider(problem, shelves, open_units, &mut ceiling, &mut visit) {
                    break;
                }
            }
        }
        steps
    }
}

/// Prices one pair of levels, and says whether more stock might still be cheaper.
///
/// `open_units` is `S − IC`, if `IC > 0`.
#[inline(always)]
fn consider(
    problem: &StoreProblem,
    mut shelves: Shelves,
    open_units: Option<u32>,
    ceiling: &mut f64,
    visit: &mut impl FnMut(&Shelves, u32, f64) -> f64,
) -> bool {
    let Range { low, high } = problem.base_stocks;
    let is_full = shelves.never_run_out();
    if shelves.base_stock < low {
        if !is_full {
            return true;
        }
        shelves.fill_to(low);
    }
    let costs = problem.costs(&shelves);
    if costs.total < *ceiling {
        let critical_level = open_units.map_or(0, |open| shelves.base_stock - open);
        *ceiling = visit(&shelves, critical_level, costs.total);
    }
    let floor = if open_units.is_some() {
        costs.kept_and_offered
    } else {
        costs.kept
    };
    floor < *ceiling && shelves.base_stock < high && !is_full
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{model::store::measures, scenario::AcceptancePoint};

    #[test]
    fn the_scan_prices_a_store_as_the_model_does() {
        let mut inputs = Inputs {
            price: 200.0,
            home_delivery_cost: 8.0,
            acceptance: vec![AcceptancePoint {
                discount: 0.1,
                share: 0.6,
            }],
            ..Inputs::default()
        };
        inputs.warehouse.transport_cost = 3.0;
        let store = Store {
            demand: 2.0,
            lead_time: 1.5,
            holding_cost: 20.0,
            lost_sale_cost: 100.0,
            transport_cost: 4.0,
            max_stock: Some(4),
            ..Store::default()
        };
        let offer = Offer::at(&inputs, 0.1);
        let network = Network::new(&inputs, offer);
        let delay = 0.25;
        // The last toll makes a lost customer a gain.
        for toll in [-5.0, 0.0, 7.0, 150.0] {
            let terms = WarehouseTerms {
                delay: Range::only(delay),
                toll,
            };
            let problem = StoreProblem::new(&inputs, &store, offer, terms);
            let mut choices = Vec::new();
            Scanner::default().list(&problem, f64::INFINITY, &mut choices, &mut 0);
            assert_eq!(choices.len(), 1 + 2 + 3 + 4 + 5);

            let per_order = inputs.warehouse.transport_cost + toll;
            let on_full_demand = (store.transport_cost + per_order) * store.demand;
            for choice in choices {
                let flows = measures(&store, choice.levels, offer.acceptance, delay);
                let cost =
                    offer.store_cost(&store, &flows) + per_order * (flows.sold + flows.switched);
                assert!(
                    (choice.cost + on_full_demand - cost).abs() < 1e-10,
                    "{choice:?}"
                );
                assert!(
                    choice.cost_above(&flows, &network, &store, toll).abs() < 1e-10,
                    "{choice:?}"
                );
            }
        }
    }
}
