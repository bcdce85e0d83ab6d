//! Policies in words, for managers and for the shop floor.

use crate::{
    scenario::{Inputs, Levels, Policy},
    web::page::format::{count, short_percent},
};

/// What to do, in one sentence.
pub fn advice(inputs: &Inputs, policy: &Policy) -> String {
    if policy.discount == 0.0 {
        let some_accept = inputs.acceptance_at(0.0) > 0.0 && !inputs.stores.is_empty();
        let advice = if some_accept {
            "Offer home delivery at the full price."
        } else {
            "Offer no discount."
        };
        return advice.into();
    }
    let discount = short_percent(policy.discount);
    let when = when_stores_offer(inputs, policy);
    format!("Offer {discount} off for home delivery when a store {when}.")
}

/// Completes "when a store…".
fn when_stores_offer(inputs: &Inputs, policy: &Policy) -> String {
    let stores_with = |is_wanted: &dyn Fn(u32) -> bool| {
        let weight = |row: usize| f64::from(is_wanted(policy.stores[row].critical_level));
        inputs.sum_over_stores(|row, _| weight(row)) as usize
    };
    let all = stores_with(&|_| true);
    let early = stores_with(&|level| level > 0);
    let first_level = policy
        .stores
        .first()
        .map_or(0, |levels| levels.critical_level);
    if early == 0 {
        "is sold out".into()
    } else if stores_with(&|level| level == first_level) == all {
        format!("has {} left", at_most(first_level))
    } else if early == all {
        "runs low".into()
    } else {
        format!(
            "is sold out, and earlier in {} of the {} stores",
            count(early),
            count(all)
        )
    }
}

fn at_most(units: u32) -> String {
    if units == 1 {
        "1 or none".into()
    } else {
        format!("{} or fewer", count(units))
    }
}

pub fn row_name(inputs: &Inputs, row: usize) -> String {
    let store = &inputs.stores[row];
    if store.count > 1 {
        format!("{} (×{})", store.label(row), count(store.count))
    } else {
        store.label(row)
    }
}

pub fn when_to_offer(levels: Levels) -> String {
    match levels.critical_level {
        level if level == levels.base_stock => "Always".into(),
        0 => "When sold out".into(),
        level => format!("With {} left", at_most(level)),
    }
}

/// "Keep 2. With 1 or none left, offer 15% off for home delivery."
pub fn instruction(inputs: &Inputs, discount: f64, levels: Levels) -> String {
    let keep = if levels.base_stock == 0 {
        "Keep none.".into()
    } else {
        format!("Keep {}.", count(levels.base_stock))
    };
    if inputs.acceptance_at(discount) == 0.0 {
        return keep;
    }
    let offer = if discount > 0.0 {
        format!("{} off for home delivery", short_percent(discount))
    } else {
        "home delivery at the full price".into()
    };
    let comma = if levels.critical_level == levels.base_stock {
        ""
    } else {
        ","
    };
    format!("{keep} {}{comma} offer {offer}.", when_to_offer(levels))
}

pub fn warehouse_rule(inputs: &Inputs, reorder_point: i32) -> String {
    let quantity = count(inputs.warehouse.order_quantity);
    if reorder_point < 0 {
        return format!(
            "Order {quantity} only when an order is waiting that no supply on its way will cover \
             (a reorder point of −1)."
        );
    }
    format!(
        "Order {quantity} when the stock, plus supply on its way, less orders waiting, \
         falls to the reorder point of {}.",
        count(reorder_point)
    )
}
