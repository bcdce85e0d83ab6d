//! Policies in words, for managers and for the shop floor.

use crate::{
    calculator::product::work::Work,
    scenario::{Inputs, Levels, Policy, Store},
    web::page::format::{count, short_percent},
};

/// Costs that differ by less than this share are called the same. It hides rounding error, and no real difference.
pub const SAME_COST: f64 = 1e-9;

/// What to do, in one sentence.
pub fn advice(inputs: &Inputs, policy: &Policy) -> String {
    let stores_where = |holds: fn(Levels) -> bool| {
        inputs.sum_over_stores(|row, _| f64::from(holds(policy.stores[row]))) as usize
    };
    let all = stores_where(|_| true);
    let unstocked = stores_where(|levels| levels.base_stock == 0);
    let always_offering = stores_where(|levels| levels.critical_level == levels.base_stock);
    let is_offered = all > 0 && (policy.discount > 0.0 || inputs.acceptance_at(0.0) > 0.0);
    let offer = offer_in_words(policy.discount);
    let decision = if !is_offered {
        "no discount".into()
    } else if always_offering == all {
        format!("every store customer {offer}")
    } else {
        format!("{offer} when a store {}", when_stores_offer(inputs, policy))
    };
    match unstocked {
        0 => format!("Offer {decision}."),
        _ if unstocked == all => format!("Keep none in stores, and offer {decision}."),
        _ => format!(
            "Keep none in {} of the {} stores, and offer {decision}.",
            count(unstocked),
            count(all)
        ),
    }
}

pub fn own_policy_name(work: &Work) -> &'static str {
    if work.has_typed_rules {
        "today’s rules, as entered"
    } else {
        "your own policy, as entered"
    }
}

fn offer_in_words(discount: f64) -> String {
    if discount > 0.0 {
        format!("{} off for home delivery", short_percent(discount))
    } else {
        "home delivery at the full price".into()
    }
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
    let sold_out = if inputs.has_larger_orders() {
        "has too few for the customer"
    } else {
        "is sold out"
    };
    if early == 0 {
        sold_out.into()
    } else if stores_with(&|level| level == first_level) == all && inputs.has_larger_orders() {
        format!("would have {} left after the sale", fewer_than(first_level))
    } else if stores_with(&|level| level == first_level) == all {
        format!("has {} left", at_most(first_level))
    } else if early == all {
        "runs low".into()
    } else {
        format!(
            "{sold_out}, and earlier in {} of the {} stores",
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

fn fewer_than(units: u32) -> String {
    if units == 1 {
        "none".into()
    } else {
        format!("fewer than {}", count(units))
    }
}

/// What a service level is a share of.
pub fn store_demand(inputs: &Inputs) -> &'static str {
    if inputs.has_larger_orders() {
        "the units wanted in stores"
    } else {
        "store customers"
    }
}

/// What a table or an axis calls the service level.
pub fn service_title(inputs: &Inputs) -> &'static str {
    if inputs.has_larger_orders() {
        "Store demand served"
    } else {
        "Store customers served"
    }
}

/// How the stores reorder.
pub fn reordering(inputs: &Inputs) -> &'static str {
    if inputs.stores.iter().any(|store| store.case_pack > 1) {
        "Order a pack whenever a whole one fits within the number to keep."
    } else {
        "Order one unit for each that is sold from the shelf."
    }
}

/// "2", or "8, in packs of 6"
pub fn stock_to_keep(store: &Store, levels: Levels) -> String {
    let stock = count(levels.base_stock);
    if store.case_pack > 1 && levels.base_stock > 0 {
        format!("{stock}, in packs of {}", count(store.case_pack))
    } else {
        stock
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

pub fn when_to_offer(inputs: &Inputs, levels: Levels) -> String {
    let counts_the_sale = inputs.has_larger_orders();
    match levels.critical_level {
        level if level == levels.base_stock => "Always".into(),
        0 if counts_the_sale => "When a customer wants more than you have".into(),
        level if counts_the_sale => format!("When a sale would leave {}", fewer_than(level)),
        0 => "When sold out".into(),
        level => format!("With {} left", at_most(level)),
    }
}

/// "Keep 2. With 1 or none left, offer 15% off for home delivery."
pub fn instruction(inputs: &Inputs, policy: &Policy, row: usize) -> String {
    let discount = policy.discount;
    let levels = policy.stores[row];
    let keep = if levels.base_stock == 0 {
        "Keep none.".into()
    } else {
        format!("Keep {}.", stock_to_keep(&inputs.stores[row], levels))
    };
    if inputs.acceptance_at(discount) == 0.0 {
        return keep;
    }
    let offer = offer_in_words(discount);
    let comma = if levels.critical_level == levels.base_stock {
        ""
    } else {
        ","
    };
    format!(
        "{keep} {}{comma} offer {offer}.",
        when_to_offer(inputs, levels)
    )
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
