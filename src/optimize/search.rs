//! The search for a good policy: stores and warehouse answer each other's prices, then single rows are tried.

use ordered_float::OrderedFloat;

use super::{
    scan::WarehouseTerms,
    solver::{Candidate, Solver, undercuts},
};
use crate::{
    model::{Range, Settled, store::measures},
    scenario::Levels,
};

/// What each side's decisions cost the other, at the margin.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Signals {
    delay: f64,
    /// `μ`: the cost to the network of one more order per period.
    toll: f64,
    /// The cost to the stores of one more backorder at the warehouse.
    backorder_harm: f64,
}

impl Signals {
    fn terms(self) -> WarehouseTerms {
        WarehouseTerms {
            delay: Range::only(self.delay),
            toll: self.toll,
        }
    }
}

/// Other levels for one row.
struct Move {
    row: usize,
    levels: Levels,
    /// What the row would pay more, on unchanged terms.
    extra_cost: f64,
}

/// The turns that stores and warehouse may take. More seldom help, as polishing goes on from where they stop.
const MOST_ROUNDS: usize = 8;
/// How many rows get their second choice tried in a round of polishing. More leave less for the proof to find, and each
/// prices the whole network several times.
const ROWS_TRIED: usize = 4;
/// A move that shifts the warehouse's lead-time demand by more units than this is always a candidate. A smaller shift
/// can gain little beyond what the toll shows, so a lower figure mostly prices moves in vain.
const LARGE_SHIFT: f64 = 0.5;
/// The most that a smaller shift is expected to gain, as a share of the cost of holding it at the warehouse. A higher
/// share tries more moves.
const SMALL_SHIFT_GAIN: f64 = 0.25;
/// The step in the delay for taking slopes, as a share of the lead time. A smaller one is lost in rounding, and a
/// larger one in curvature.
const NUDGE: f64 = 1e-5;

impl Solver<'_> {
    /// Searches from the signals of a nearby problem, and returns those of the best policy.
    pub fn search(&mut self, start: Signals) -> Signals {
        self.alternate(start);
        self.polish()
    }

    /// Lets stores and warehouse take turns until they repeat themselves.
    fn alternate(&mut self, mut signals: Signals) {
        let mut tried: Vec<Vec<Levels>> = Vec::new();
        while tried.len() < MOST_ROUNDS {
            let levels = self.answer(signals);
            if tried.contains(&levels) {
                break;
            }
            let candidate = self.with_best_reorder_point(levels, signals);
            if self.is_spent() {
                break;
            }
            signals = self.signals(&candidate);
            tried.push(candidate.levels);
        }
    }

    /// Tries the neighbours of the best policy until none is cheaper.
    pub fn polish(&mut self) -> Signals {
        loop {
            let best = self.best.clone();
            let signals = self.signals(&best);
            for step in [-1, 1] {
                self.try_answer_to(&best, best.reorder_point + step);
            }
            self.try_second_choices(&best, signals);
            if self.best_cost() == best.settled.cost {
                return signals;
            }
        }
    }

    /// Every store's best levels on these terms.
    fn answer(&mut self, signals: Signals) -> Vec<Levels> {
        let rows = 0..self.network.inputs.stores.len();
        let answer = |row| {
            self.scanner.hurried = self.is_spent();
            self.cheapest(row, signals.terms(), None).levels
        };
        let levels = rows.map(answer).collect();
        self.scanner.hurried = false;
        levels
    }

    /// Tries the best levels at another reorder point, and then the stores' answer to it.
    fn try_answer_to(&mut self, best: &Candidate, reorder_point: i32) {
        let Range { low, high } = self.reorder_points;
        if self.is_spent() || !(low..=high).contains(&reorder_point) {
            return;
        }
        let settled = self.price(&best.levels, reorder_point, best.settled.delay);
        let signals = self.signals(&Candidate {
            reorder_point,
            settled,
            ..best.clone()
        });
        let levels = self.answer(signals);
        if levels != best.levels {
            self.descend(levels, reorder_point, settled.delay);
        }
    }

    /// Tries the most promising of the rows' second choices, one at a time.
    fn try_second_choices(&mut self, best: &Candidate, signals: Signals) {
        let mut moves = Vec::new();
        for (row, &levels) in best.levels.iter().enumerate() {
            if self.is_spent() {
                return;
            }
            moves.extend(self.second_choice(row, levels, signals));
        }
        moves.sort_by_key(|step| OrderedFloat(step.extra_cost));
        for step in moves.iter().take(ROWS_TRIED) {
            if self.is_spent() {
                return;
            }
            let mut levels = self.best.levels.clone();
            levels[step.row] = step.levels;
            self.descend(levels, self.best.reorder_point, self.best.settled.delay);
        }
    }

    /// A row's best levels other than `current`, if the warehouse might gain more from them than the row loses.
    fn second_choice(&mut self, row: usize, current: Levels, signals: Signals) -> Option<Move> {
        let store = &self.network.inputs.stores[row];
        let house = &self.network.inputs.warehouse;
        let count = f64::from(store.count);
        let other = self.cheapest(row, signals.terms(), Some(current));
        let flows = measures(store, current, self.network.offer.acceptance, signals.delay);
        let extra_cost = count * other.cost_above(&flows, &self.network, store, signals.toll);
        let shift = count * (other.lost.low - flows.lost).abs() * house.lead_time;
        let may_pay =
            shift > LARGE_SHIFT || extra_cost < SMALL_SHIFT_GAIN * shift * house.holding_cost;
        (extra_cost.is_finite() && may_pay).then_some(Move {
            row,
            levels: other.levels,
            extra_cost,
        })
    }

    fn with_best_reorder_point(&mut self, levels: Vec<Levels>, signals: Signals) -> Candidate {
        let house = &self.network.inputs.warehouse;
        let demand = self.network.stores_at(&levels, signals.delay).demand;
        self.network.move_warehouse_to(demand);
        let price = house.backorder_cost + signals.backorder_harm;
        let start =
            self.network
                .warehouse
                .cheapest_reorder_point(house, price, self.reorder_points);
        self.descend(levels, start, self.network.warehouse.delay(start))
    }

    /// Moves the reorder point downhill, in steps that double while they pay.
    fn descend(
        &mut self,
        levels: Vec<Levels>,
        mut reorder_point: i32,
        delay_guess: f64,
    ) -> Candidate {
        let mut settled = self.price(&levels, reorder_point, delay_guess);
        let mut open = self.reorder_points;
        let mut step = 1;
        while open.low < open.high && !self.is_spent() {
            let next = (reorder_point + step).clamp(open.low, open.high);
            if next == reorder_point {
                step = -step.signum();
                continue;
            }
            let there = self.price(&levels, next, self.network.warehouse.delay(next));
            if undercuts(there.cost, settled.cost) {
                // The best lies ahead of the point that is left.
                if step > 0 {
                    open.low = reorder_point + 1;
                } else {
                    open.high = reorder_point - 1;
                }
                reorder_point = next;
                settled = there;
                step *= 2;
            } else {
                // The best lies short of the point that was tried.
                if step > 0 {
                    open.high = next - 1;
                } else {
                    open.low = next + 1;
                }
                step = if step.abs() > 1 { step / 2 } else { -step };
            }
        }
        Candidate {
            levels,
            reorder_point,
            settled,
        }
    }

    /// `μ = (W_Λ + C_T T_Λ) / (1 − F_T T_Λ)`, with `W` the warehouse's cost, `C` the stores' and `F` their orders.
    fn signals(&mut self, candidate: &Candidate) -> Signals {
        let Settled { delay, demand, .. } = candidate.settled;
        let house = &self.network.inputs.warehouse;
        let nudge = house.lead_time * NUDGE;
        if nudge == 0.0 || demand == 0.0 {
            return Signals::default();
        }
        let here = self.network.stores_at(&candidate.levels, delay);
        let later = self.network.stores_at(&candidate.levels, delay + nudge);
        let cost_rise = (later.cost - here.cost) / nudge;
        let order_rise = (later.demand - here.demand) / nudge;
        self.network.move_warehouse_to(demand);
        let table = &self.network.warehouse;
        let delay_rise =
            (house.lead_time * table.wait_chance(candidate.reorder_point) - delay) / demand;
        let toll = (table.cost_slope(house, candidate.reorder_point) + cost_rise * delay_rise)
            / (1.0 - order_rise * delay_rise);
        let backorder_harm = (cost_rise + toll * order_rise) / demand;
        if backorder_harm.is_finite() {
            Signals {
                delay,
                toll,
                backorder_harm,
            }
        } else {
            Signals::default()
        }
    }
}
