//! Closes the gap that no toll can: lists the few policies that the bound cannot rule out, to be priced.

use ordered_float::OrderedFloat;

use super::{bound::Relaxed, scan::PricedLevels, solver::Solver};
use crate::{
    model::Range,
    scenario::{Inputs, Levels, Store},
};

/// The deepest that the walk may recurse. More would list in larger networks, and risk the stack of a worker.
const MOST_OPEN_ROWS: usize = 400;
/// The steps allowed for each policy that may be listed. More close more regions, and waste more on the others.
const STEPS_PER_POLICY: usize = 60;
/// What a step of the walk counts against the work budget.
const WORK_PER_STEP: usize = 2;
/// Widens the range of lost customers, as a share of all demand. Less could lose a policy to rounding.
const ROOM: f64 = 1e-11;

/// A row that has more than one choice. Costs are above the row's cheapest, and all figures are for the whole row.
struct OpenRow {
    row: usize,
    /// By rising cost.
    choices: Vec<PricedLevels>,
    /// Whether the row before it is the same but for its name. Swapping their levels changes nothing.
    is_twin: bool,
}

/// The network's rows, by whether the gap leaves them a choice.
#[derive(Default)]
struct Rows {
    open: Vec<OpenRow>,
    /// The customers lost in all other rows.
    fixed_loss: Range<f64>,
}

/// A depth-first walk through the open rows' choices.
struct Walk<'a> {
    rows: &'a [OpenRow],
    /// The customers that the rows from each one on can lose.
    lost_ahead: Vec<Range<f64>>,
    /// The customers that a policy in the region loses.
    lost_allowed: Range<f64>,
    levels: Vec<Levels>,
    found: Vec<Vec<Levels>>,
    most: usize,
    steps_left: usize,
}

/// The store levels of every policy in the region that might cost less than `target`, or `None` if there are more than
/// `most`. `cheapest` holds the stores' choices for this bound.
pub(super) fn suspects(
    solver: &mut Solver,
    relaxed: &Relaxed,
    cheapest: &[PricedLevels],
    target: f64,
    most: usize,
) -> Option<Vec<Vec<Levels>>> {
    let inputs = solver.network.inputs;
    let gap = target - relaxed.bound;
    let mut rows = Rows::within_gap(solver, relaxed, cheapest, gap, most)?;
    arrange(&mut rows.open, inputs);

    let total = inputs.total_demand();
    let demand = relaxed.region.demand;
    let steps = most * STEPS_PER_POLICY;
    let mut walk = Walk {
        rows: &rows.open,
        lost_ahead: lost_ahead(&rows.open),
        lost_allowed: Range {
            low: total - demand.high - ROOM * total,
            high: total - demand.low + ROOM * total,
        },
        levels: cheapest.iter().map(|choice| choice.levels).collect(),
        found: Vec::new(),
        most,
        steps_left: steps,
    };
    let finished = walk.descend(0, 0, gap, rows.fixed_loss);
    let steps_taken = steps - walk.steps_left;
    solver.network.work += (WORK_PER_STEP * steps_taken + walk.found.len() * cheapest.len()) as u64;
    finished.map(|()| walk.found)
}

impl Rows {
    /// Finds each row's choices that cost at most `gap` more than its cheapest. `None` if they are too many to list.
    fn within_gap(
        solver: &mut Solver,
        relaxed: &Relaxed,
        cheapest: &[PricedLevels],
        gap: f64,
        most: usize,
    ) -> Option<Self> {
        let stores = &solver.network.inputs.stores;
        let mut rows = Self::default();
        let mut choices = Vec::new();
        for (row, (store, best)) in stores.iter().zip(cheapest).enumerate() {
            let count = f64::from(store.count);
            let ceiling = (best.cost + gap / count).next_up();
            solver.list(row, relaxed.terms(), ceiling, &mut choices);
            let has_too_many = rows.open.len() >= MOST_OPEN_ROWS.min(most)
                || choices.len() > most * STEPS_PER_POLICY;
            if solver.is_spent() || has_too_many {
                return None;
            }
            if choices.len() <= 1 {
                rows.fixed_loss = rows.fixed_loss.plus(best.lost.times(count));
                continue;
            }
            let whole_row = |choice: &PricedLevels| PricedLevels {
                cost: count * (choice.cost - best.cost),
                lost: choice.lost.times(count),
                ..*choice
            };
            let mut choices = Vec::from_iter(choices.iter().map(whole_row));
            choices.sort_by_key(|choice| OrderedFloat(choice.cost));
            rows.open.push(OpenRow {
                row,
                choices,
                is_twin: false,
            });
        }
        Some(rows)
    }
}

/// Puts large rows first, whose choices rule out the most, and twins side by side.
fn arrange(rows: &mut [OpenRow], inputs: &Inputs) {
    let size = |open: &OpenRow| open.choices[0].lost.high;
    let nameless = |open: &OpenRow| Store {
        name: String::new(),
        ..inputs.stores[open.row].clone()
    };
    rows.sort_by_key(|open| OrderedFloat(-size(open)));
    for at in 1..rows.len() {
        let previous = &rows[at - 1];
        let this = &rows[at];
        rows[at].is_twin = size(this) == size(previous) && nameless(this) == nameless(previous);
    }
}

/// For each row, and for one past the last, the customers that the rows from there on can lose.
fn lost_ahead(rows: &[OpenRow]) -> Vec<Range<f64>> {
    let mut ahead = vec![Range::only(0.0); rows.len() + 1];
    for (at, open) in rows.iter().enumerate().rev() {
        let mut lost = Range::new(f64::INFINITY, 0.0);
        for choice in &open.choices {
            lost.low = choice.lost.low.min(lost.low);
            lost.high = choice.lost.high.max(lost.high);
        }
        ahead[at] = ahead[at + 1].plus(lost);
    }
    ahead
}

impl Walk<'_> {
    /// Tries the choices of the open rows from `depth` on. `previous` is the choice that the row before took.
    ///
    /// `None` if the steps ran out, or too many policies were found.
    fn descend(
        &mut self,
        depth: usize,
        previous: usize,
        gap_left: f64,
        lost: Range<f64>,
    ) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let reachable = lost.plus(self.lost_ahead[depth]);
        if reachable.low > self.lost_allowed.high || reachable.high < self.lost_allowed.low {
            return Some(());
        }
        let Some(open) = self.rows.get(depth) else {
            self.found.push(self.levels.clone());
            return (self.found.len() <= self.most).then_some(());
        };
        let first = if open.is_twin { previous } else { 0 };
        let choices = open.choices.iter().enumerate().skip(first);
        for (index, choice) in choices.take_while(|(_, choice)| choice.cost <= gap_left) {
            self.levels[open.row] = choice.levels;
            self.descend(
                depth + 1,
                index,
                gap_left - choice.cost,
                lost.plus(choice.lost),
            )?;
        }
        Some(())
    }
}
