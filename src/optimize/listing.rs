//! Closes the gap that no toll can: lists the few policies that the bound cannot rule out, so that they can be priced.

use super::{
    bound::Relaxed,
    scan::{Choice, Terms},
    solver::Solver,
};
use crate::{
    order::sort_by_number,
    scenario::{Levels, Store},
};

/// A row that has more than one choice. Costs are above the row's cheapest, and all figures are for the whole row.
struct OpenRow {
    row: usize,
    /// By rising cost.
    choices: Vec<Choice>,
    /// Whether the row before it is the same but for its name. Swapping their levels changes nothing.
    is_twin: bool,
}

struct Walk<'a> {
    rows: &'a [OpenRow],
    /// The fewest and the most customers that the rows from each one on can lose.
    lost_ahead: Vec<[f64; 2]>,
    /// The customers that a policy in the region loses.
    lost_allowed: [f64; 2],
    levels: Vec<Levels>,
    found: Vec<Vec<Levels>>,
    most: usize,
    steps_left: usize,
}

/// The deepest that the walk may recurse.
const MOST_OPEN_ROWS: usize = 400;
const STEPS_PER_POLICY: usize = 60;

/// The store levels of every policy in the region that might cost less than `target`; `None` if there are more than `most`.
///
/// `cheapest` holds the stores' choices for this bound.
pub(super) fn suspects(
    solver: &mut Solver,
    relaxed: &Relaxed,
    cheapest: &[Choice],
    target: f64,
    most: usize,
) -> Option<Vec<Vec<Levels>>> {
    let (inputs, gap) = (solver.network.inputs, target - relaxed.bound);
    let terms = Terms {
        delay: relaxed.region.delay,
        toll: relaxed.toll,
    };
    let (mut rows, mut settled_loss, mut choices) = (Vec::new(), [0.0; 2], Vec::new());
    for (row, (store, best)) in inputs.stores.iter().zip(cheapest).enumerate() {
        let count = f64::from(store.count);
        choices.clear();
        let question = solver.question(row, terms);
        solver.scanner.list(
            &question,
            (best.cost + gap / count).next_up(),
            &mut choices,
            &mut solver.network.work,
        );
        if solver.is_spent()
            || rows.len() >= MOST_OPEN_ROWS.min(most)
            || choices.len() > most * STEPS_PER_POLICY
        {
            return None;
        }
        if choices.len() <= 1 {
            settled_loss = [0, 1].map(|end| settled_loss[end] + count * best.lost[end]);
            continue;
        }
        let whole_row = |choice: &Choice| Choice {
            cost: count * (choice.cost - best.cost),
            lost: choice.lost.map(|lost| count * lost),
            ..*choice
        };
        let mut choices = Vec::from_iter(choices.iter().map(whole_row));
        sort_by_number(&mut choices, |choice| choice.cost);
        rows.push(OpenRow {
            row,
            choices,
            is_twin: false,
        });
    }
    // Large rows first, whose choices rule out the most, and twins side by side.
    let size = |open: &OpenRow| open.choices[0].lost[1];
    sort_by_number(&mut rows, |open| -size(open));
    let nameless = |open: &OpenRow| Store {
        name: String::new(),
        ..inputs.stores[open.row].clone()
    };
    for at in 1..rows.len() {
        rows[at].is_twin = size(&rows[at]) == size(&rows[at - 1])
            && nameless(&rows[at]) == nameless(&rows[at - 1]);
    }

    let mut lost_ahead = vec![[0.0; 2]; rows.len() + 1];
    for (at, open) in rows.iter().enumerate().rev() {
        let [fewest, most] = open
            .choices
            .iter()
            .fold([f64::INFINITY, 0.0], |[low, high], choice| {
                [low.min(choice.lost[0]), choice.lost[1].max(high)]
            });
        lost_ahead[at] = [lost_ahead[at + 1][0] + fewest, lost_ahead[at + 1][1] + most];
    }
    let (total, [low, high]) = (inputs.total_demand(), relaxed.region.demand);
    let lost_allowed = [total - high - 1e-11 * total, total - low + 1e-11 * total];
    let levels = cheapest.iter().map(|choice| choice.levels).collect();
    let steps = most * STEPS_PER_POLICY;
    let mut walk = Walk {
        rows: &rows,
        lost_ahead,
        lost_allowed,
        levels,
        found: Vec::new(),
        most,
        steps_left: steps,
    };
    let finished = walk.from(0, 0, gap, settled_loss);
    solver.network.work +=
        (2 * (steps - walk.steps_left) + walk.found.len() * cheapest.len()) as u64;
    finished.map(|()| walk.found)
}

impl Walk<'_> {
    /// Tries the choices of the open rows from `depth` on. `previous` is the choice that the row before took.
    fn from(&mut self, depth: usize, previous: usize, gap_left: f64, lost: [f64; 2]) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let ahead = self.lost_ahead[depth];
        if lost[0] + ahead[0] > self.lost_allowed[1] || lost[1] + ahead[1] < self.lost_allowed[0] {
            return Some(());
        }
        let Some(open) = self.rows.get(depth) else {
            self.found.push(self.levels.clone());
            return (self.found.len() <= self.most).then_some(());
        };
        let choices = open
            .choices
            .iter()
            .enumerate()
            .skip(if open.is_twin { previous } else { 0 });
        for (index, choice) in choices.take_while(|(_, choice)| choice.cost <= gap_left) {
            self.levels[open.row] = choice.levels;
            self.from(
                depth + 1,
                index,
                gap_left - choice.cost,
                [lost[0] + choice.lost[0], lost[1] + choice.lost[1]],
            )?;
        }
        Some(())
    }
}
