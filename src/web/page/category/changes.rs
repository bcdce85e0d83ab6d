//! What the plans change in today's rules, and what could not be compared.

use yew::prelude::*;

use super::{Opener, products::product_heading};
use crate::{
    calculator::{category::CategoryState, product::messages::reason_in_page_words},
    category::{ComparedProduct, Planned, Rules, RulesComparison},
    scenario::Inputs,
    shared::Shared,
    web::page::{
        format::{count, yearly},
        widgets::{card, scrolling, text_table, use_pager},
    },
};

/// More rows need less paging, and make the page longer.
const PAGE_ROWS: usize = 10;
const HELP: &str = "The largest gain comes first. Each arrow leads from today’s rule to the plan. \
    Click a product to open it with today’s rules as its own policy.";
const HEADINGS: [&str; 8] = [
    "Product",
    "Saving a year",
    "From levels",
    "From the offer",
    "Reorder point",
    "Order quantity",
    "Stock in stores",
    "Stores up, down",
];
const STOCK_HEADINGS: [&str; 2] = ["Units over", "Units short"];

#[derive(Clone, PartialEq, Properties)]
struct Props {
    planned: Shared<Planned>,
    rules: Option<Shared<Rules>>,
    comparison: Shared<RulesComparison>,
}

pub fn changes(state: &CategoryState) -> Html {
    let props = state
        .planned()
        .zip(state.comparison())
        .map(|(planned, comparison)| Props {
            planned: planned.clone(),
            rules: state.files.rules_in_force().cloned(),
            comparison: comparison.clone(),
        });
    html! {
        if let Some(props) = props {
            if !props.comparison.products.is_empty() {
                <ChangeTable ..props.clone() />
            }
            <NotCompared
                ..props
            />
        }
    }
}

#[component]
fn ChangeTable(
    Props {
        planned,
        rules,
        comparison,
    }: &Props,
) -> Html {
    let opener = use_context::<Opener>();
    let category = &planned.category;
    let products = &comparison.products;
    let pager = use_pager("changes", products.len(), PAGE_ROWS, &|at| {
        let product = &category.entries[products[at].entry].product;
        format!("{} {} {}", product.code, product.name, product.category)
    });
    let inputs = category.assumptions.shared_inputs();
    let has_stock = comparison.stock.is_some();
    let headings = HEADINGS
        .iter()
        .chain(STOCK_HEADINGS.iter().filter(|_| has_stock));
    let heading = |&name: &&str| html! { <th scope="col">{ name }</th> };
    let row = |&at: &usize| {
        let one = &products[at];

        let cells = cells(one, &inputs, has_stock).into_iter();
        html! {
            <tr>
                { product_heading(planned, rules.clone(), one.entry, opener.clone()) }
                { for cells.map(|text| html! { <td>{ text }</td> }) }
            </tr>
        }
    };
    let table = html! {
        <table class="changes">
            <thead>
                <tr>{ for headings.map(heading) }</tr>
            </thead>
            <tbody>{ for pager.rows.iter().map(row) }</tbody>
        </table>
    };
    let body = html! {
        <>
            <p class="help">{ HELP }</p>
            { pager.controls }
            { scrolling("Changes to today’s rules", table) }
        </>
    };
    card("What changes", "", body)
}

fn cells(one: &ComparedProduct, inputs: &Inputs, has_stock: bool) -> Vec<String> {
    let ComparedProduct {
        costs, today, plan, ..
    } = one;
    let mut cells = vec![
        yearly(inputs, costs.saving()),
        yearly(inputs, costs.saving_from_levels()),
        yearly(inputs, costs.saving_from_offer()),
        change(today.reorder_point.into(), plan.reorder_point.into()),
        change(today.order_quantity.into(), plan.order_quantity.into()),
        change(today.store_stock.into(), plan.store_stock.into()),
        format!(
            "{}, {}",
            count(one.stores_raised),
            count(one.stores_lowered)
        ),
    ];
    match &one.stock {
        Some(stock) => cells.extend([stock.units_over, stock.units_short].map(count)),
        None if has_stock => cells.extend(STOCK_HEADINGS.map(|_| "–".into())),
        None => {}
    }
    cells
}

fn change(today: i64, plan: i64) -> String {
    if today == plan {
        count(plan)
    } else {
        format!("{} → {}", count(today), count(plan))
    }
}

#[component]
fn NotCompared(Props { comparison, .. }: &Props) -> Html {
    let lists = [
        (
            &comparison.unknown_stores,
            "This location of the rules is none of the stores that are planned.",
        ),
        (
            &comparison.unknown_products,
            "This product of the rules is in neither the sales nor the list.",
        ),
        (&comparison.without_rules, "It has no rules."),
    ];
    let faulty = comparison.left_out.iter();
    let mut rows =
        Vec::from_iter(faulty.map(|one| [one.product.clone(), reason_in_page_words(&one.reason)]));
    for (names, reason) in lists {
        rows.extend(names.iter().map(|name| [name.clone(), reason.into()]));
    }
    let pager = use_pager("what was not compared", rows.len(), PAGE_ROWS, &|at| {
        rows[at].join(" ")
    });
    if rows.is_empty() {
        return Html::default();
    }
    let shown = pager.rows.iter().map(|&at| rows[at].to_vec());
    let table = text_table("Not compared", &["Product or location", "Reason"], shown);
    html! {
        <details class="card wrapping">
            <summary>
                { format!("Left out of the comparison with today’s rules: {}", count(rows.len())) }
            </summary>
            <div class="stack">{ pager.controls }{ table }</div>
        </details>
    }
}
