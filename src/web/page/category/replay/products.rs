//! A replay product by product.

use yew::prelude::*;

use crate::{
    category::Replay,
    scenario::Inputs,
    shared::Shared,
    web::page::{
        format::{number, round_money},
        widgets::{Select, card, text_table, use_pager},
    },
    wording::replay::{ArmKind, ProductGain},
};

/// More rows need less paging, and make the page longer.
const PAGE_ROWS: usize = 10;
const ORDERS: [&str; 2] = ["Largest gains first", "Largest losses first"];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub replay: Shared<Replay>,
    pub inputs: Inputs,
}

#[component]
pub fn ByProduct(Props { replay, inputs }: &Props) -> Html {
    let shows_losses = use_state_eq(|| false);
    let mut gains = ProductGain::ranked(replay);
    if *shows_losses {
        gains.reverse();
    }
    let pager = use_pager("the replay", gains.len(), PAGE_ROWS, &|at| {
        title(&gains[at])
    });
    let rows = pager.rows.iter().map(|&at| row(&gains[at], inputs));
    let mut header = vec!["Product", "Gain"];
    header.extend(ArmKind::all_in(replay).map(|(kind, _)| kind.title()));
    header.extend(["Promised", "Units lost", "Mean stock"]);
    let help = format!(
        "The columns give each set of rules’ cost. The gain, and the figures in brackets, compare our plan with {}.",
        ArmKind::rival(replay).in_sentence()
    );
    let items = Vec::from(ORDERS.map(String::from));
    let chosen = usize::from(*shows_losses);
    let onpick = move |item| shows_losses.set(item == 1);
    let body = html! {
        <>
            <div class="toolbar">
                <span class="help">{ help }</span>
                <Select label="Order of the replay’s table" {items} {chosen} {onpick} />
            </div>
            { pager.controls.clone() }
            { text_table("Gains and losses", &header, rows) }
        </>
    };
    card("Where we gain and lose", "", body)
}

fn title(ProductGain { product, .. }: &ProductGain) -> String {
    if product.name.is_empty() || product.name == product.product {
        product.product.clone()
    } else {
        format!("{} ({})", product.name, product.product)
    }
}

fn row(compared: &ProductGain, inputs: &Inputs) -> Vec<String> {
    let ProductGain { product, rival } = compared;
    let ours = &product.plan;
    let money = |amount| round_money(inputs, amount);
    let mut cells = vec![
        title(compared),
        money(compared.gain()),
        money(ours.cost),
        money(product.no_discount.cost),
    ];
    cells.extend(product.today.as_ref().map(|today| money(today.cost)));
    cells.extend([
        money(product.cover.cost),
        money(product.expected_cost),
        format!("{} ({})", number(ours.lost, 0), number(rival.lost, 0)),
        format!("{} ({})", money(ours.stock), money(rival.stock)),
    ]);
    cells
}
