//! The search for a good policy: stores and warehouse answer each other's prices, then single rows are tried.

use super::{
    scan::{Terms, net_loss},
    solver::{Candidate, Solver, undercuts},
};
use crate::{
    model::{Settled, store::measures},
    order::sort_by_number,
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
    fn terms(self) -> Terms {
        Terms {
            delay: [self.delay; 2],
            toll: self.toll,
        }
    }
}

const ROUNDS: usize = 8;
/// How many rows get their second choice tried in a round of polishing.
const ROWS_TRIED: usize = 4;

impl Solver<'_> {
    /// Searches from the signals of a nearby problem, and returns those of the best policy.
    pub fn search(&mut self, start: Signals) -> Signals {
        self.alternate(start);
        self.polish()
    }

    /// Lets stores and warehouse take turns until they repeat themselves.
    fn alternate(&mut self, mut signals: Signals) {
        let mut tried: Vec<Vec<Levels>> = Vec::new();
        while tried.len() < ROUNDS {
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
            if self.best.settled.cost == best.settled.cost {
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

    fn try_answer_to(&mut self, best: &Candidate, reorder_point: i32) {
        if self.is_spent() || !(-1..=self.highest_point).contains(&reorder_point) {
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

    fn try_second_choices(&mut self, best: &Candidate, signals: Signals) {
        let mut moves = Vec::new();
        for (row, store) in self.network.inputs.stores.iter().enumerate() {
            if self.is_spent() {
                return;
            }
            let other = self.cheapest(row, signals.terms(), Some(best.levels[row]));
            let (inputs, offer, count) = (
                self.network.inputs,
                self.network.offer,
                f64::from(store.count),
            );
            let now = measures(store, best.levels[row], offer.acceptance, signals.delay);
            let loss = net_loss(inputs, store) - signals.toll;
            let extra = count
                * (other.cost
                    - store.holding_cost * now.on_hand
                    - offer.fee * now.switched
                    - loss * now.lost);
            // A move that shifts the warehouse's load by a fraction of a unit can gain little beyond what the toll shows.
            let shift = count * (other.lost[0] - now.lost).abs() * inputs.warehouse.lead_time;
            if extra.is_finite()
                && (shift > 0.5 || extra < 0.25 * shift * inputs.warehouse.holding_cost)
            {
                moves.push((extra, row, other.levels));
            }
        }
        sort_by_number(&mut moves, |found| found.0);
        for &(_, row, other) in moves.iter().take(ROWS_TRIED) {
            if !self.is_spent() {
                let mut levels = self.best.levels.clone();
                levels[row] = other;
                self.descend(levels, self.best.reorder_point, self.best.settled.delay);
            }
        }
    }

    fn with_best_reorder_point(&mut self, levels: Vec<Levels>, signals: Signals) -> Candidate {
        let house = &self.network.inputs.warehouse;
        let demand = self.network.stores_at(&levels, signals.delay).demand;
        self.network.work += self.network.warehouse.set_demand(demand);
        let price = house.backorder_cost + signals.backorder_harm;
        let start = self
            .network
            .warehouse
            .cheapest_point(house, price, [-1, self.highest_point]);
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
        let (mut open, mut step) = ([-1, self.highest_point], 1);
        while open[0] < open[1] && !self.is_spent() {
            let next = (reorder_point + step).clamp(open[0], open[1]);
            let side = usize::from(step > 0);
            if next == reorder_point {
                step = -step.signum();
                continue;
            }
            let there = self.price(&levels, next, self.network.warehouse.delay(next));
            if undercuts(there.cost, settled.cost) {
                open[1 - side] = reorder_point + step.signum();
                (reorder_point, settled, step) = (next, there, step * 2);
            } else {
                open[side] = next - step.signum();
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
        let nudge = house.lead_time * 1e-5;
        if nudge == 0.0 || demand == 0.0 {
            return Signals::default();
        }
        let [here, later] =
            [delay, delay + nudge].map(|delay| self.network.stores_at(&candidate.levels, delay));
        let (cost_rise, order_rise) = (
            (later.cost - here.cost) / nudge,
            (later.demand - here.demand) / nudge,
        );
        let table = &mut self.network.warehouse;
        self.network.work += table.set_demand(demand);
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
