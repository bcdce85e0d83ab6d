//! Results as tables for a terminal.

use comfy_table::{CellAlignment, Table, presets};

use crate::{
    analysis::sensitivity::{ScaledOptimum, Swing},
    model::{self, Cost, Evaluation},
    optimize::{Optimum, Plans, gap},
    scenario::{Inputs, Store},
    simulate::{Refined, Simulation},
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

pub(super) fn evaluation(inputs: &Inputs, found: &Evaluation) -> String {
    [
        plan(inputs, found),
        costs(inputs, &["Policy"], &[&found.cost]),
    ]
    .join("\n\n")
}

pub(super) fn optimum(inputs: &Inputs, found: &Optimum) -> String {
    let best = &found.best.cost;
    let no_discount = &found.no_discount.cost;
    let mut headline = format!(
        "The best policy costs {:.2} per {}, against {:.2} without a discount: {:.1}% saved.",
        best.total,
        inputs.period.name(),
        no_discount.total,
        100.0 * found.saving
    );
    match found.lower_bound.map(|bound| gap(best.total, bound)) {
        Some(0.0) => headline += " No policy is cheaper under the model.",
        Some(gap) => {
            headline += &format!(
                " No policy is more than {}% cheaper under the model.",
                in_percent(gap)
            )
        }
        None => {}
    }
    let curve = found.by_discount.iter().map(|point| {
        vec![
            in_percent(point.discount) + "%",
            format!("{:.2}", point.cost),
        ]
    });
    [
        headline,
        plan(inputs, &found.best),
        costs(inputs, &["Best", "No discount"], &[best, no_discount]),
        table(&["Discount", "Least cost"], curve),
    ]
    .join("\n\n")
}

pub(super) fn refinement(inputs: &Inputs, found: Option<&Refined>) -> String {
    let Some(Refined {
        policy,
        cost,
        half_width,
        gain,
        gain_half_width,
    }) = found
    else {
        return String::new();
    };
    let cost = format!(
        "costs {cost:.2} ± {half_width:.2} per {}",
        inputs.period.name()
    );
    if *gain == 0.0 {
        return format!(
            "\n\nIn simulation this policy {cost}, and none nearby is cheaper beyond noise."
        );
    }
    let plan = plan(inputs, &model::evaluate(inputs, policy));
    format!(
        "\n\nIn simulation the policy below {cost}, which is {gain:.2} ± {gain_half_width:.2} less.\n\n{plan}"
    )
}

pub(super) fn simulation(inputs: &Inputs, found: &Simulation) -> String {
    [
        plan(inputs, &found.mean),
        costs(
            inputs,
            &["Simulated", "± (95%)"],
            &[&found.mean.cost, &found.half_width.cost],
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
