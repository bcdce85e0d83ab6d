//! What a sales history comes to, for the account of its import.

use crate::{
    category::{DateRange, Sales, Span},
    import::{
        account::{SalesFound, SalesRate},
        table::Table,
    },
    text::measured,
};

/// The points of the chart of sales over time. More show more detail than a small chart has room for.
const MOST_STRETCHES: usize = 260;

/// States what was found, and checks it against the file's own total.
pub(super) fn account_for(table: &mut Table, sales: &Sales) {
    let units: i64 = sales.lines.iter().map(|line| i64::from(line.units)).sum();
    let is_near = |stated: f64, sum: f64| (stated - sum).abs() < 0.5;
    let is_sum = |stated| {
        is_near(stated, units as f64) || is_near(stated, units as f64 + table.units_left_out)
    };
    let agrees_with_total = table.stated_units.is_some_and(is_sum);
    if let Some(stated) = table.stated_units.filter(|_| !agrees_with_total) {
        table.notes.push(format!(
                "The file's own total is {}, but its lines come to {units}. Check that the export is whole.",
measured(stated, "unit"),
            ));
    }
    let covered = Span::around(&sales.periods);
    table.account.sales = Some(SalesFound {
        stores: sales.stores.len(),
        products: sales.products.len(),
        units,
        range: DateRange::of(covered),
        stated_units: table.stated_units,
        agrees_with_total,
        over_time: over_time(sales),
    });
}

fn over_time(sales: &Sales) -> Vec<SalesRate> {
    let stretches = Vec::from_iter(
        sales
            .periods
            .chunks(sales.periods.len().div_ceil(MOST_STRETCHES)),
    );
    let mut units = vec![0.0; stretches.len()];
    for line in &sales.lines {
        let begun = stretches.partition_point(|stretch| stretch[0].first <= line.day);
        units[begun.saturating_sub(1)] += f64::from(line.units);
    }
    let rate = |(stretch, units): (&&[Span], f64)| {
        let days: i32 = stretch.iter().map(|period| period.days()).sum();
        SalesRate {
            day: stretch[0].first,
            units_a_week: 7.0 * units / f64::from(days.max(1)),
        }
    };
    stretches.iter().zip(units).map(rate).collect()
}
