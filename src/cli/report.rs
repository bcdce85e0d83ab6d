//! Results as tables for a terminal.

use comfy_table::{CellAlignment, Table, presets};

use crate::{
    analysis::sensitivity::{Outcome, Swing},
    model::{Cost, Evaluation},
    optimize::{Optimum, Plans, gap},
    scenario::Inputs,
    simulate::{Refined, Simulation},
    text::{number::in_percent, printable},
};

/// The first column is text, and the others are numbers.
pub(super) fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(header);
    table.add_rows(
        rows.into_iter()
            .map(|row| Vec::from_iter(row.iter().map(|cell| String::from_iter(printable(cell))))),
    );
    table
        .column_iter_mut()
        .skip(1)
        .for_each(|column| column.set_cell_alignment(CellAlignment::Right));
    table.trim_fmt()
}

fn costs(inputs: &Inputs, columns: &[(&str, &Cost)]) -> String {
    let title = format!("Cost per {} {}", inputs.period.name(), inputs.currency);
    let header: Vec<&str> = [title.trim()]
        .into_iter()
        .chain(columns.iter().map(|column| column.0))
        .collect();
    let row = |(part, name): (usize, &str)| {
        let cell = |(_, cost): &(&str, &Cost)| {
            format!("{:.2}", cost.parts().get(part).unwrap_or(&cost.total))
        };
        [name.to_owned()]
            .into_iter()
            .chain(columns.iter().map(cell))
            .collect()
    };
    table(
        &header,
        Cost::NAMES
            .into_iter()
            .chain(["Total"])
            .enumerate()
            .map(row),
    )
}

fn plan(
    inputs: &Inputs,
    Evaluation {
        policy,
        warehouse,
        stores,
        ..
    }: &Evaluation,
) -> String {
    let row = |(row, store): (usize, &crate::scenario::Store)| {
        let (levels, found) = (policy.stores[row], stores[row]);
        let counts =
            [store.count, levels.base_stock, levels.critical_level].map(|count| count.to_string());
        let rates = [found.on_hand, found.sold, found.switched, found.lost]
            .map(|rate| format!("{rate:.3}"));
        [&[store.label(row)][..], &counts, &rates].concat()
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
        costs(inputs, &[("Policy", &found.cost)]),
    ]
    .join("\n\n")
}

pub(super) fn optimum(inputs: &Inputs, found: &Optimum) -> String {
    let (best, plain) = (&found.best.cost, &found.no_discount.cost);
    let mut headline = format!(
        "The best policy costs {:.2} per {}, against {:.2} without a discount: {:.1}% saved.",
        best.total,
        inputs.period.name(),
        plain.total,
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
        costs(inputs, &[("Best", best), ("No discount", plain)]),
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
    let plan = plan(inputs, &crate::model::evaluate(inputs, policy));
    format!(
        "\n\nIn simulation the policy below {cost}, which is {gain:.2} ± {gain_half_width:.2} less.\n\n{plan}"
    )
}

pub(super) fn simulation(inputs: &Inputs, found: &Simulation) -> String {
    [
        plan(inputs, &found.mean),
        costs(
            inputs,
            &[
                ("Simulated", &found.mean.cost),
                ("± (95%)", &found.half_width.cost),
            ],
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
    let side = |side: Outcome| {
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
    let (saving, discount) = (
        100.0 * plans.saving_of(best),
        in_percent(best.policy.discount),
    );
    format!(
        "The best policy saves {saving:.1}% at {discount}% off. {margin}\n\n{}",
        table(&["Input", "Saving if lower", "Saving if higher"], rows)
    )
}
