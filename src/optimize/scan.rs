//! One store's choice of levels, once the warehouse is replaced by a delay and a toll on each order.

use crate::{
    model::{Offer, store::Shelf},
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

/// Walks through a store's levels, skipping those that cannot undercut a ceiling.
#[derive(Default)]
pub(super) struct Scanner {
    /// The shelves with `IC = 0`, each the start of a run through `IC`.
    starts: Vec<Pair>,
    /// Whether to leave the critical level at 0, which turns a quadratic scan into a linear one.
    pub hurried: bool,
}

/// The same shelf at the shortest and the longest delay.
type Pair = [Shelf; 2];

/// Money per period for each unit on hand, and for always offering and always being sold out.
struct Prices {
    holding: f64,
    offering: f64,
    sold_out: f64,
    /// Customers lost per period while sold out.
    declining: f64,
}

impl Prices {
    /// The cost of the shelf, and the parts of it that more stock, or more stock under the offer, cannot lower.
    #[inline]
    fn costs(&self, [short, long]: &Pair) -> (f64, [f64; 2]) {
        let kept = (self.holding * long.on_hand + self.sold_out.min(0.0) * long.sold_out) / long.total;
        let per_weight = 1.0 / short.total;
        let offered = kept + self.offering * short.offering * per_weight;
        (offered + self.sold_out.max(0.0) * short.sold_out * per_weight, [kept, offered])
    }

    fn choice(&self, pair: &Pair, critical_level: u32, cost: f64) -> Choice {
        let at = |shelf: &Shelf| {
            (self.holding * shelf.on_hand + self.offering * shelf.offering + self.sold_out * shelf.sold_out)
                / shelf.total
        };
        Choice {
            levels: Levels { base_stock: pair[0].base_stock, critical_level },
            cost,
            lost: pair.map(|shelf| self.declining * (shelf.sold_out / shelf.total)),
            slack: at(&pair[0]).midpoint(at(&pair[1])) - cost,
        }
    }
}

/// `κ` without the toll: a lost customer costs the sale but saves the transport.
pub(super) fn net_loss(inputs: &Inputs, store: &Store) -> f64 {
    store.lost_sale_cost - store.transport_cost - inputs.warehouse.transport_cost
}

/// A store under an offer and terms.
pub(super) struct Question<'a> {
    store: &'a Store,
    prices: Prices,
    open_load: [f64; 2],
    guarded_load: [f64; 2],
    can_switch: bool,
}

impl<'a> Question<'a> {
    #[inline]
    pub fn new(inputs: &Inputs, store: &'a Store, offer: Offer, terms: Terms) -> Self {
        let declining = store.demand * (1.0 - offer.acceptance);
        Self {
            store,
            prices: Prices {
                holding: store.holding_cost,
                offering: offer.fee * store.demand * offer.acceptance,
                sold_out: (net_loss(inputs, store) - terms.toll) * declining,
                declining,
            },
            open_load: terms.delay.map(|delay| store.demand * (store.lead_time + delay)),
            guarded_load: terms.delay.map(|delay| declining * (store.lead_time + delay)),
            can_switch: store.demand * offer.acceptance > 0.0,
        }
    }
}

impl Scanner {
    /// The cheapest levels, other than `except`. Its cost is infinite if there are no others.
    #[inline]
    pub fn cheapest(&mut self, question: &Question, except: Option<Levels>, work: &mut u64) -> Choice {
        let (mut best, mut least) = (([Shelf::EMPTY; 2], 0), f64::INFINITY);
        *work += self.scan(question, least, |pair, critical_level, cost| {
            if except != Some(Levels { base_stock: pair[0].base_stock, critical_level }) {
                (best, least) = ((*pair, critical_level), cost);
            }
            least
        });
        question.prices.choice(&best.0, best.1, least)
    }

    /// Appends every choice that costs less than `ceiling`, but for those that only add idle stock to one of them.
    pub fn list(&mut self, question: &Question, ceiling: f64, found: &mut Vec<Choice>, work: &mut u64) {
        *work += self.scan(question, ceiling, |pair, critical_level, cost| {
            found.push(question.prices.choice(pair, critical_level, cost));
            ceiling
        });
    }

    /// Calls `visit` for levels under the ceiling, and takes its answer as the new ceiling. Returns the steps taken.
    #[inline]
    fn scan(&mut self, question: &Question, mut ceiling: f64, mut visit: impl FnMut(&Pair, u32, f64) -> f64) -> u64 {
        let Question { store, prices, open_load, guarded_load, can_switch } = question;
        let (least, most) = (store.min_stock, store.most_stock());
        // Prices a shelf, and says whether one with more stock might still be cheaper.
        let mut consider = |pair: &mut Pair, open_units: Option<u32>| {
            let full = pair[1].never_runs_out();
            if full && pair[0].base_stock < least {
                pair.iter_mut().for_each(|shelf| shelf.fill_to(least));
            }
            let (cost, floors) = prices.costs(pair);
            let base_stock = pair[0].base_stock;
            if cost < ceiling && base_stock >= least {
                ceiling = visit(pair, open_units.map_or(0, |open| base_stock - open), cost);
            }
            floors[usize::from(open_units.is_some())] < ceiling && base_stock < most && !full
        };

        self.starts.clear();
        let mut pair = [Shelf::EMPTY; 2];
        while consider(&mut pair, None) {
            self.starts.push(pair);
            pair[0].add_open_unit(open_load[0]);
            pair[1].add_open_unit(open_load[1]);
        }
        let mut steps = self.starts.len() as u64 + 4;
        if !can_switch || self.hurried {
            return steps;
        }
        for mut pair in self.starts.iter().rev().copied() {
            let open_units = Some(pair[0].base_stock);
            loop {
                steps += 1;
                pair[0].add_guarded_unit(guarded_load[0]);
                pair[1].add_guarded_unit(guarded_load[1]);
                if !consider(&mut pair, open_units) {
                    break;
                }
            }
        }
        steps
    }
}
