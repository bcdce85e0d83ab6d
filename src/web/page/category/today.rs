//! Where the saving against today's rules comes from.

use yew::prelude::*;

use crate::{
    calculator::category::CategoryState,
    category::{ComparedCosts, RulesComparison},
    import::FileKind,
    scenario::Inputs,
    web::page::{
        format::{count, counted, round_money, yearly},
        widgets::card,
    },
};

const NO_RULES: &str = "Give your min/max rules under “Today’s rules” \
    to see what the plans change in them, and what that saves.";
const NOT_YET: &str = "Today’s rules are compared once they are read and every plan is final.";
const BASIS: &str = " Both sides meet the demand that the plans were made for, which favours the plans, \
    and both pay for their supplier orders.";

const OFFER_DIFFERS: &str = " The offer’s part counts those orders, and only these products, \
    so it can differ from what the discounts alone save.";

pub fn today_card(state: &CategoryState) -> Html {
    let body = match state.comparison() {
        Some(comparison) => {
            if comparison.products.is_empty() {
                return Html::default();
            }
            let inputs = &state.assumptions.shared_inputs();
            let costs = costs_sentence(comparison.products.len(), &comparison.total, inputs);
            html! {
                <>
                    { figures(comparison, inputs) }
                    <p class="help">{ costs }{ OFFER_DIFFERS }{ losses(comparison, inputs) }</p>
                </>
            }
        }
        _ if state.files[FileKind::Rules].upload.is_none() => html! { <p>{ NO_RULES }</p> },
        _ => html! { <p>{ NOT_YET }</p> },
    };
    card("Against today’s rules", "", body)
}

pub fn costs_sentence(products: usize, costs: &ComparedCosts, inputs: &Inputs) -> String {
    format!(
        "For {}, a year costs {} today and {} under the plans.{BASIS}",
        counted(products, "product"),
        yearly(inputs, costs.today_cost),
        yearly(inputs, costs.cost)
    )
}

fn figures(comparison: &RulesComparison, inputs: &Inputs) -> Html {
    let total = &comparison.total;
    let part = |name, saving: f64| {
        let effect = if saving < 0.0 {
            "more cost a year"
        } else {
            "saved a year"
        };
        figure(name, yearly(inputs, saving.abs()), effect.into())
    };
    let stock = |name, units: String, value| {
        let beside = format!("units, or {} at unit cost", round_money(inputs, value));
        figure(name, units, beside)
    };
    html! {
        <dl class="figures">
            { part("From the stock levels", total.saving_from_levels()) }
            { part("From the offer", total.saving_from_offer()) }
            if let Some(balance) = &comparison.stock {
                { stock("Stock over the plans’ maximums", count(balance.units_over), balance.value_over) }
                { stock("Stock short of their minimums", count(balance.units_short), balance.value_short) }
            }
        </dl>
    }
}

fn figure(name: &'static str, value: String, beside: String) -> Html {
    html! {
        <div>
            <dt>{ name }</dt>
            <dd class="value">{ value }</dd>
            <dd>{ beside }</dd>
        </div>
    }
}

fn losses(comparison: &RulesComparison, inputs: &Inputs) -> Option<String> {
    let cheaper = comparison.cheaper_today();
    let loss = cheaper.clone().map(|one| -one.costs.saving()).sum();
    let products = cheaper.count();
    (products > 0).then(|| {
        format!(
            " Keeping today’s rules for the {} on which they are cheaper would save {} a year more.",
            counted(products, "product"),
            yearly(inputs, loss)
        )
    })
}
