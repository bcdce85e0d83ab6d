//! The commands that start from a sales history.

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    Style,
    arguments::{self, History},
    files::{self, Output},
    report::table,
    with_progress,
};
use crate::{
    category::{Assumptions, Category, Demand, Misfit, PlannedProduct, ProductDemand, Scope, plan},
    error::Error,
    error::Result,
    scenario::{Period, limits},
    tables::{Choices, export::PlanBook, products, sales},
    text::{counted, excerpt, listed, number::in_percent},
    threads,
};

impl History {
    /// The rates, and notes on how they were found.
    fn read(&self) -> Result<(Demand, Vec<String>)> {
        let choices = Choices {
            dates: self.dates,
            ..self.reading.choices()
        };
        let scope = Scope {
            online: self.online.clone(),
            from: self.from.clone(),
            to: self.to.clone(),
            drops_stopped: self.drop_stopped,
        };
        let (demand, notes) = files::read_table(&self.sales, "--column", |bytes| {
            sales::read(bytes, &choices).and_then(|sales, notes| {
                let demand = Demand::estimate(sales, &scope, notes)?;
                notes.extend(self.warnings(&demand));
                Ok(demand)
            })
        })?;
        Ok((demand, notes))
    }

    fn warnings(&self, demand: &Demand) -> Vec<String> {
        let action = if self.drop_stopped {
            "They were left out."
        } else {
            "--drop-stopped leaves them out."
        };
        let stopped = [
            ("Stores", &demand.stopped_stores),
            ("Products", &demand.stopped_products),
        ]
        .into_iter()
        .filter(|(_, names)| !names.is_empty());
        let stopped = stopped.map(|(what, names)| {
            let names = listed(&Vec::from_iter(names.iter().map(|name| excerpt(name))), 10);
            format!("{what} that seem to have stopped selling: {names}. {action}")
        });
        let misfits = demand
            .misfit_counts()
            .filter(|found| found.0 != Misfit::Stopped);
        let misfits = misfits.map(|(misfit, count)| {
            format!(
                "{}: {}. {}",
                counted(count, "product"),
                misfit.words().0,
                misfit.words().1
            )
        });
        let no_web_shop = self.online.is_none().then(|| {
            "Every store was taken as a shop with shelves. --online names the web shop.".into()
        });
        no_web_shop
            .into_iter()
            .chain(stopped)
            .chain(misfits)
            .collect()
    }
}

pub(super) fn demand(history: &History, style: Style) -> Result<String> {
    // Typed, as a `Value` for each product and store would take hundreds of megabytes.
    #[derive(Serialize)]
    struct InStore<'a> {
        store: &'a str,
        units: i64,
        demand: f64,
    }
    #[derive(Serialize)]
    struct Product<'a> {
        product: &'a str,
        units: i64,
        online_units: i64,
        online_demand: f64,
        warnings: &'a [Misfit],
        stores: Vec<InStore<'a>>,
    }
    #[derive(Serialize)]
    struct Estimate<'a> {
        #[serde(flatten)]
        about: Value,
        products: Vec<Product<'a>>,
    }
    fn product<'a>(stores: &'a [String], found: &'a ProductDemand) -> Product<'a> {
        let stores = stores
            .iter()
            .zip(&found.store_units)
            .zip(&found.store_demand);
        Product {
            product: &found.product,
            units: found.units as i64,
            online_units: found.online_units as i64,
            online_demand: found.online_demand,
            warnings: &found.misfits,
            stores: stores
                .map(|((store, &units), &demand)| InStore {
                    store,
                    units: units as i64,
                    demand,
                })
                .collect(),
        }
    }

    let (demand, notes) = history.read()?;
    let [from, to] = &demand.range;
    let about = json!({"from": from, "to": to, "notes": notes, "stopped_stores": demand.stopped_stores, "stopped_products": demand.stopped_products});
    style.show(
        &Estimate {
            about,
            products: demand
                .products
                .iter()
                .map(|found| product(&demand.stores, found))
                .collect(),
        },
        |found| {
            let rows = found.products.iter().flat_map(|one| {
                let row = |store: &str, units: i64, rate: f64, remark: String| {
                    vec![
                        one.product.into(),
                        store.into(),
                        units.to_string(),
                        format!("{rate:.4}"),
                        remark,
                    ]
                };
                let all = row(
                    "(all)",
                    one.units,
                    one.online_demand + one.stores.iter().map(|store| store.demand).sum::<f64>(),
                    Misfit::list(one.warnings),
                );
                let online = history.online.as_ref().map(|_| {
                    row(
                        "(online)",
                        one.online_units,
                        one.online_demand,
                        String::new(),
                    )
                });
                // A long list has its stores in the JSON only.
                let stores = one
                    .stores
                    .iter()
                    .filter(|_| found.products.len() <= 50)
                    .map(|store| row(store.store, store.units, store.demand, String::new()));
                Vec::from_iter([all].into_iter().chain(online).chain(stores))
            });
            let (units, products) = (
                found.products.iter().map(|one| one.units).sum::<i64>(),
                counted(found.products.len(), "product"),
            );
            format!(
                "{units} units of {products}, from {from} to {to}.\n\n{}",
                table(&["Product", "Store", "Units", "A week", "Warnings"], rows)
            )
        },
    )
}

pub(super) fn category(arguments: &arguments::Category, style: Style) -> Result<String> {
    let arguments::Category {
        history,
        products: list,
        assumptions,
        only_where_sold,
        out,
        list_column,
        list_sheet,
    } = arguments;
    let output = out
        .as_deref()
        .map(|path| Output::new(path, [history.sales.as_path(), list]))
        .transpose()?;
    let read_assumptions = |path| {
        Assumptions::from_file(&files::read(path, limits::SCENARIO_FILE_BYTES)?)
            .map_err(|cause| files::in_file(path, &cause))
    };
    let mut assumptions = assumptions
        .as_deref()
        .map(read_assumptions)
        .transpose()?
        .unwrap_or_default();
    assumptions.stock_unsold &= !only_where_sold;
    let choices = Choices {
        columns: list_column.clone(),
        sheet: list_sheet.clone(),
        ..history.reading.choices()
    };
    let (products, list_notes) = files::read_table(list, "--list-column", |bytes| {
        products::read(bytes, &choices)
    })?;
    let (demand, notes) = history.read()?;

    let category = Category::new(&demand, &products, assumptions);
    let outcomes = with_progress(|progress| {
        threads::map(
            category.entries.len(),
            |entry| plan(&category.scenario(entry)?),
            progress,
        )
    });
    output.map_or(Ok(()), |output| {
        output.write(|format| PlanBook::of_category(&category, &outcomes).write(format, None))
    })?;

    let (ranked, per_year) = (category.ranked(&outcomes), Period::Week.per_year());
    let saving = ranked
        .iter()
        .fold(0.0, |sum, (_, outcome)| sum + per_year * outcome.saving());
    let skipped = Vec::from_iter(category.entries.iter().zip(&outcomes).filter_map(
        |(entry, outcome)| {
            Some((
                &entry.product.code,
                outcome.as_ref().err().map(Error::to_string)?,
            ))
        },
    ));
    let planned = |&(
        entry,
        PlannedProduct {
            policy,
            order_quantity,
            cost,
            no_discount_cost,
        },
    ): &(usize, &PlannedProduct)| {
        let entry = &category.entries[entry];
        json!({
            "product": entry.product.code, "name": entry.product.name, "cost": cost, "no_discount_cost": no_discount_cost, "discount": policy.discount,
            "reorder_point": policy.reorder_point, "order_quantity": order_quantity, "warnings": entry.misfits(),
        })
    };
    let result = json!({
        "products": Vec::from_iter(ranked.iter().map(planned)),
        "skipped": Vec::from_iter(skipped.iter().map(|(product, reason)| json!({"product": product, "reason": reason}))),
        "saving_per_year": saving, "assumptions": category.assumptions, "notes": ([notes, list_notes].concat()),
    });
    style.show(&result, |_| {
        let row = |&(entry, outcome): &(usize, &PlannedProduct)| {
            let (product, money) = (
                &category.entries[entry].product,
                [per_year * outcome.saving(), outcome.cost].map(|amount| format!("{amount:.2}")),
            );
            [
                &[
                    product.code.clone(),
                    excerpt(&product.name),
                    in_percent(outcome.policy.discount) + "%",
                    outcome.policy.reorder_point.to_string(),
                ][..],
                &money,
            ]
            .concat()
        };
        let plans = table(
            &["Product", "Name", "Discount", "Reorder point", "Saving a year", "Cost a week"],
            ranked.iter().map(row),
        );
        let reasons: String =
            skipped.iter().map(|(product, reason)| format!("\nNot planned: {}. {reason}", excerpt(product))).collect();
        format!(
            "{plans}\n{reasons}\n\nDiscounts save {saving:.0} a year on {} planned; {} not planned.",
            counted(ranked.len(), "product"),
            skipped.len()
        )
    })
}
