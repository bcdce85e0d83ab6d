//! Results as tables for a terminal.

use comfy_table::{CellAlignment, Table, presets};

use super::check::Check;
use crate::{
    analysis::sensitivity::{ScaledOptimum, Swing},
    model::{Cost, Evaluation},
    optimize::{Optimum, Plans, gap},
    scenario::{Inputs, Store},
    simulate::Refined,
    text::{number::in_percent, printable},
};

/// The first column is text, and the others are numbers.
pub(super) fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(header);
    for row in rows {
        table.add_row(row.iter().map(|cell| String::from_iter(printable(cell))));
    }
    for column in table.column_iter_mut().skip(1) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    table.trim_fmt()
}

/// A column for each of `costs`, under its title.
fn costs(inputs: &Inputs, titles: &[&str], costs: &[&Cost]) -> String {
    let corner = format!("Cost per {} {}", inputs.period.name(), inputs.currency);
    let row = |name: &str, amount: &dyn Fn(&Cost) -> f64| {
        let mut cells = vec![name.to_owned()];
        cells.extend(costs.iter().map(|cost| format!("{:.2}", amount(cost))));
        cells
    };
    let parts = Cost::NAMES
        .into_iter()
        .enumerate()
        .map(|(part, name)| row(name, &|cost| cost.parts()[part]));
    let total = row("Total", &|cost| cost.total);
    table(&[&[corner.trim()], titles].concat(), parts.chain([total]))
}

fn plan(inputs: &Inputs, found: &Evaluation) -> String {
    let Evaluation {
        policy, warehouse, ..
    } = found;
    let row = |(row, store): (usize, &Store)| {
        let levels = policy.stores[row];
        let measures = found.stores[row];
        vec![
            store.label(row),
            store.count.to_string(),
            levels.base_stock.to_string(),
            levels.critical_level.to_string(),
            format!("{:.3}", measures.on_hand),
            format!("{:.3}", measures.sold),
            format!("{:.3}", measures.switched),
            format!("{:.3}", measures.lost),
        ]
    };
    let header = [
        "Store",
        "Count",
        "Base stock",
        "Critical level",
        "On hand",
        "Sold",
        "Switched",
        "Lost",
    ];
    format!(
        "Discount {}%. Warehouse: reorder point {}, {:.2} on hand, {:.3} backordered, mean wait {:.3} {}s.\n\n{}",
        in_percent(policy.discount),
        policy.reorder_point,
        warehouse.on_hand,
        warehouse.backorders,
        warehouse.delay,
        inputs.period.name(),
        table(&header, inputs.stores.iter().enumerate().map(row))
    )
}

pub(super) fn evaluation(inputs: &Inputs, found: &Evaluation, check: Check) -> String {
    let tables = [
        plan(inputs, found),
        costs(inputs, &["Policy"], &[&found.cost]),
    ];
    Vec::from_iter(check.remark().into_iter().chain(tables)).join("\n\n")
}

/// An amount of money, with its half-width if it was simulated.
fn money(amount: f64, half_width: Option<f64>) -> String {
    match half_width {
        Some(half_width) => format!("{amount:.2} ± {half_width:.2}"),
        None => format!("{amount:.2}"),
    }
}

fn headline(inputs: &Inputs, found: &Optimum) -> String {
    let noise = found
        .saving_half_width
        .map_or(String::new(), |share| format!(" ± {:.1}%", 100.0 * share));
    format!(
        "The best policy costs {} per {}, against {:.2} without a discount: {:.1}%{noise} saved.",
        money(found.best.cost.total, found.half_width),
        inputs.period.name(),
        found.no_discount.cost.total,
        100.0 * found.saving
    )
}

fn proof(found: &Optimum) -> Option<String> {
    Some(match gap(found.best.cost.total, found.lower_bound?) {
        0.0 => "No policy is cheaper under the model.".into(),
        gap => format!(
            "No policy is more than {}% cheaper under the model.",
            in_percent(gap)
        ),
    })
}

/// `check` is that of the formula, and `None` if the optimum was found by simulation.
pub(super) fn optimum(inputs: &Inputs, found: &Optimum, check: Option<Check>) -> String {
    let mut sentences = vec![headline(inputs, found)];
    match check {
        Some(check) => {
            sentences.extend(proof(found).filter(|_| !check.is_off()));
            sentences.extend(check.remark());
        }
        None => sentences.push("It was found by simulation, and the intervals are at 95%.".into()),
    }
    let curve = found.by_discount.iter().map(|point| {
        vec![
            in_percent(point.discount) + "%",
            money(point.cost, point.half_width),
        ]
    });
    [
        sentences.join(" "),
        plan(inputs, &found.best),
        costs(
            inputs,
            &["Best", "No discount"],
            &[&found.best.cost, &found.no_discount.cost],
        ),
        table(&["Discount", "Least cost"], curve),
    ]
    .join("\n\n")
}

/// `simulated` has the measures of the refined policy.
pub(super) fn refinement(inputs: &Inputs, found: &Refined, simulated: &Evaluation) -> String {
    let cost = money(found.cost, Some(found.half_width));
    let cost = format!("costs {cost} per {}", inputs.period.name());
    if found.gain == 0.0 {
        return format!(
            "\n\nIn simulation this policy {cost}, and none nearby is cheaper beyond noise."
        );
    }
    let gain = money(found.gain, Some(found.gain_half_width));
    let plan = plan(inputs, simulated);
    format!("\n\nIn simulation the policy below {cost}, which is {gain} less.\n\n{plan}")
}

pub(super) fn simulation(inputs: &Inputs, mean: &Evaluation, half_width: &Evaluation) -> String {
    [
        plan(inputs, mean),
        costs(
            inputs,
            &["Simulated", "± (95%)"],
            &[&mean.cost, &half_width.cost],
        ),
    ]
    .join("\n\n")
}

pub(super) fn sensitivity(plans: &Plans, break_even: Option<f64>, swings: &[Swing]) -> String {
    let best = plans.best();
    let margin = break_even.map_or("There is no break-even.".into(), |factor| {
        format!(
            "It pays while the discount buys at least {:.0}% of the extra acceptance expected.",
            100.0 * factor
        )
    });
    let side = |side: ScaledOptimum| {
        format!(
            "×{}: {:.1}% at {}% off",
            side.factor,
            100.0 * side.saving,
            in_percent(side.discount)
        )
    };
    let rows = swings
        .iter()
        .map(|swing| vec![swing.input.name().into(), side(swing.low), side(swing.high)]);
    let saving = 100.0 * plans.saving_of(best);
    let discount = in_percent(best.policy.discount);
    format!(
        "The best policy saves {saving:.1}% at {discount}% off. {margin}\n\n{}",
        table(&["Input", "Saving if lower", "Saving if higher"], rows)
    )
}
