//! One store's choice of levels, once the warehouse is replaced by a delay and a toll on each order.

use wide::f64x2;

use super::shelves::Shelves;
use crate::{
    model::Offer,
    scenario::{Inputs, Levels, Store},
};

/// What the rest of the network looks like to a store.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terms {
    /// The shortest and the longest delay `T`. Each cost is taken at the end where it is lowest.
    pub delay: [f64; 2],
    /// `μ`: charged for each order sent to the warehouse.
    pub toll: f64,
}

/// Levels for one store, and what they come to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Choice {
    pub levels: Levels,
    /// `g`: at most the store's cost at any delay of the terms, less the transport and toll on its full demand.
    pub cost: f64,
    /// Customers lost per period at the shortest and the longest delay.
    pub lost: [f64; 2],
    /// How much of the cost at the middle delay `cost` gives away, roughly.
    pub slack: f64,
}

/// `κ` without the toll: a lost customer costs the sale but saves the transport.
pub(super) fn net_loss(inputs: &Inputs, store: &Store) -> f64 {
    store.lost_sale_cost - store.transport_cost - inputs.warehouse.transport_cost
}

/// A store under an offer and terms.
pub(super) struct Question {
    /// Money per period for each unit on hand, for always offering, and for always being sold out.
    holding: f64,
    offering: f64,
    sold_out: f64,
    /// Customers per period who decline the offer.
    declining: f64,
    open_load: f64x2,
    guarded_load: f64x2,
    stock_range: [u32; 2],
    can_switch: bool,
}

impl Question {
    #[inline(always)]
    pub fn new(inputs: &Inputs, store: &Store, offer: Offer, terms: Terms) -> Self {
        let (declining, refill_time) = (
            store.demand * (1.0 - offer.acceptance),
            f64x2::from_array(terms.delay) + store.lead_time,
        );
        Self {
            holding: store.holding_cost,
            offering: offer.fee * store.demand * offer.acceptance,
            sold_out: (net_loss(inputs, store) - terms.toll) * declining,
            declining,
            open_load: refill_time * store.demand,
            guarded_load: refill_time * declining,
            stock_range: [store.min_stock, store.most_stock()],
            can_switch: store.demand * offer.acceptance > 0.0,
        }
    }

    /// The cost, the part of it that more stock cannot lower, and the part that more stock under the offer cannot.
    #[inline(always)]
    fn costs(&self, shelves: &Shelves) -> [f64; 3] {
        // Stock on hand is least at the longest delay; offering and selling out are least at the shortest.
        let rising = f64x2::from_array([self.offering, 0.0]) * shelves.offering
            + f64x2::from_array([0.0, self.holding]) * shelves.on_hand;
        let rising = rising + f64x2::from_array([0.0, self.sold_out.min(0.0)]) * shelves.sold_out;
        let per_weight = f64x2::ONE / shelves.total;
        let [offered, kept] = (rising * per_weight).to_array();
        let falling = self.sold_out.max(0.0) * (shelves.sold_out * per_weight).to_array()[0];
        [kept + offered + falling, kept, kept + offered]
    }

    #[inline(always)]
    fn choice(&self, shelves: &Shelves, critical_level: u32, cost: f64) -> Choice {
        let per_weight = f64x2::ONE / shelves.total;
        let at_ends = (shelves.on_hand * self.holding
            + shelves.offering * self.offering
            + shelves.sold_out * self.sold_out)
            * per_weight;
        let [at_shortest, at_longest] = at_ends.to_array();
        Choice {
            levels: Levels {
                base_stock: shelves.base_stock,
                critical_level,
            },
            cost,
            lost: (shelves.sold_out * per_weight * self.declining).to_array(),
            slack: 0.5 * (at_shortest + at_longest) - cost,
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
        question: &Question,
        except: Option<Levels>,
        work: &mut u64,
    ) -> Choice {
        let (mut best, mut least) = ((Shelves::EMPTY, 0), f64::INFINITY);
        *work += self.scan(question, least, |shelves, critical_level, cost| {
            if except
                != Some(Levels {
                    base_stock: shelves.base_stock,
                    critical_level,
                })
            {
                (best, least) = ((*shelves, critical_level), cost);
            }
            least
        });
        question.choice(&best.0, best.1, least)
    }

    /// Appends every choice that costs less than `ceiling`, but for those that only add idle stock to one of them.
    pub fn list(
        &mut self,
        question: &Question,
        ceiling: f64,
        found: &mut Vec<Choice>,
        work: &mut u64,
    ) {
        *work += self.scan(question, ceiling, |shelves, critical_level, cost| {
            found.push(question.choice(shelves, critical_level, cost));
            ceiling
        });
    }

    /// Calls `visit` for levels under the ceiling, and takes its answer as the new ceiling. Returns the steps taken.
    #[inline(always)]
    fn scan(
        &mut self,
        question: &Question,
        mut ceiling: f64,
        mut visit: impl FnMut(&Shelves, u32, f64) -> f64,
    ) -> u64 {
        self.starts.clear();
        let mut shelves = Shelves::EMPTY;
        while consider(question, shelves, None, &mut ceiling, &mut visit) {
            self.starts.push(shelves);
            shelves.add_open_unit(question.open_load);
        }
        let mut steps = self.starts.len() as u64 + 4;
        // With display units that never run out, an earlier offer only adds stock and fees.
        let is_ample = shelves.base_stock < question.stock_range[0];
        if !question.can_switch || self.hurried || is_ample {
            return steps;
        }
        for mut shelves in self.starts.iter().rev().copied() {
            // The offer is open ever more often from each lower start.
            let offered = question.offering * shelves.offering.to_array()[0];
            if offered >= (ceiling - question.sold_out.min(0.0)) * shelves.total.to_array()[0] {
                break;
            }
            let open_units = Some(shelves.base_stock);
            loop {
                steps += 1;
                shelves.add_guarded_unit(question.guarded_load);
                if !consider(question, shelves, open_units, &mut ceiling, &mut visit) {
                    break;
                }
            }
        }
        steps
    }
}

/// Prices one pair of levels, and says whether more stock might still be cheaper. `open_units` is `S − IC`, if `IC > 0`.
#[inline(always)]
fn consider(
    question: &Question,
    mut shelves: Shelves,
    open_units: Option<u32>,
    ceiling: &mut f64,
    visit: &mut impl FnMut(&Shelves, u32, f64) -> f64,
) -> bool {
    let ([least, most], is_full) = (question.stock_range, shelves.never_run_out());
    if shelves.base_stock < least {
        if !is_full {
            return true;
        }
        shelves.fill_to(least);
    }
    let [cost, kept, kept_and_offered] = question.costs(&shelves);
    if cost < *ceiling {
        *ceiling = visit(
            &shelves,
            open_units.map_or(0, |open| shelves.base_stock - open),
            cost,
        );
    }
    let floor = if open_units.is_some() {
        kept_and_offered
    } else {
        kept
    };
    floor < *ceiling && shelves.base_stock < most && !is_full
}
