//! A made-up chain's sales, product list and min/max rules, so that a visitor can try the category view without files.

use std::{fmt::Write, ops::Range};

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};
use serde::{Deserialize, Serialize};

use crate::{calendar::date_of, simulate::uniform};

pub(crate) const WEB_SHOP: &str = "Web shop";
const WAREHOUSE: &str = "Warehouse";
/// Each with its share of the sales, relative to the others.
const STORES: [(&str, f64); 11] = [
    (WEB_SHOP, 3.0),
    ("Central", 2.2),
    ("Harbour", 1.5),
    ("Northgate", 1.2),
    ("Riverside", 1.1),
    ("Old Town", 0.9),
    ("Airport Park", 0.8),
    ("Westfield Road", 0.7),
    ("Hillside", 0.5),
    ("Lakeside", 0.4),
    ("Station Square", 0.3),
];

struct Kind {
    name: &'static str,
    typical_price: f64,
    /// The supplier's, in weeks.
    lead_time: u32,
}

const fn kind(name: &'static str, typical_price: f64, lead_time: u32) -> Kind {
    Kind {
        name,
        typical_price,
        lead_time,
    }
}

const KINDS: [Kind; 6] = [
    kind("Sofa", 1400.0, 8),
    kind("E-bike", 2300.0, 6),
    kind("Television", 900.0, 4),
    kind("Washing machine", 600.0, 3),
    kind("Armchair", 450.0, 8),
    kind("Coffee machine", 220.0, 2),
];
const MODELS: [&str; 10] = [
    "Basic", "Classic", "Compact", "Comfort", "Family", "Plus", "Pro", "Select", "Urban", "XL",
];
/// 2024 and 2025.
const DAYS: Range<f64> = 19_723.0..20_454.0;

/// The chain set its rules on the first day of 2025, from the sales of the year before.
const RULES_SET: f64 = 20_089.0;
/// The logarithm of what a year multiplies a product's sales by. More products fade than grow.
const GROWTH: Range<f64> = -1.3..0.5;
const DAYS_A_YEAR: f64 = 365.0;

// The chain's rules, in weeks of cover. The warehouse's minimum also covers the supplier's lead time.
const STORE_WEEKS: f64 = 4.0;
const WAREHOUSE_SAFETY_WEEKS: f64 = 3.0;
const WAREHOUSE_ORDER_WEEKS: f64 = 6.0;
/// A store that sold fewer units in the year does not stock the product.
const FEWEST_UNITS_TO_STOCK: usize = 2;

/// All are CSV.
#[derive(Serialize, Deserialize)]
pub(crate) struct SampleFiles {
    pub sales: String,
    pub products: String,
    /// The chain reorders when its stock falls below the minimum.
    pub rules: String,
}

/// The days on which one product sold a unit, for each of [`STORES`].
type SaleDays = [Vec<f64>; STORES.len()];

pub(crate) fn files() -> SampleFiles {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let mut lines = Vec::new();
    let mut products = String::from("Product,Name,Category,Price,Unit cost,Lead time (weeks)\n");
    let mut rules = String::from("Product,Location,Min,Max,On hand\n");
    let mut number = 100;
    for kind in &KINDS {
        for model in MODELS {
            number += 1;
            let code = format!("{number:04}");
            products += &product_row(&code, kind, model, random);
            let sales = sale_days(random);
            lines.extend(sales_lines(&code, &sales));
            rules += &rule_rows(&code, kind, &sales, random);
        }
    }
    lines.sort();
    SampleFiles {
        sales: format!("Date,Store,Product,Quantity\n{}", lines.concat()),
        products,
        rules,
    }
}

fn product_row(code: &str, kind: &Kind, model: &str, random: &mut Xoshiro256PlusPlus) -> String {
    let Kind {
        name,
        typical_price,
        lead_time,
    } = kind;
    let price = (typical_price * (0.5 + uniform(random)) / 10.0).round() * 10.0 - 1.0;
    let unit_cost = price * (0.5 + 0.2 * uniform(random));
    format!("{code},{name} {model},{name},{price},{unit_cost:.0},{lead_time}\n")
}

fn sale_days(random: &mut Xoshiro256PlusPlus) -> SaleDays {
    let daily = 0.005 * libm::exp(3.2 * uniform(random).powi(2));
    let growth = GROWTH.start + (GROWTH.end - GROWTH.start) * uniform(random);
    let trend = |day: f64| libm::exp(growth * (day - RULES_SET) / DAYS_A_YEAR);
    let peak = trend(DAYS.start).max(trend(DAYS.end));
    STORES.map(|(_, weight)| {
        // Customers come at the peak's rate, and the trend says what share of them buy.
        let rate = peak * daily * weight * (0.6 + 0.8 * uniform(random));
        let mut days = Vec::new();
        let mut day = DAYS.start;
        loop {
            day -= libm::log(1.0 - uniform(random)) / rate;
            if day >= DAYS.end {
                return days;
            }
            if peak * uniform(random) < trend(day) {
                days.push(day);
            }
        }
    })
}

fn sales_lines(code: &str, sales: &SaleDays) -> Vec<String> {
    let mut lines = Vec::new();
    for ((store, _), days) in STORES.iter().zip(sales) {
        let line = |&day: &f64| format!("{},{store},{code},1\n", date_of(day as i32));
        lines.extend(days.iter().map(line));
    }
    lines
}

fn rule_rows(code: &str, kind: &Kind, sales: &SaleDays, random: &mut Xoshiro256PlusPlus) -> String {
    let cover =
        |units: usize, weeks: f64| (units as f64 * weeks * 7.0 / (RULES_SET - DAYS.start)).ceil();
    let mut rows = String::new();
    let mut chain_units = 0;
    for (&(store, _), days) in STORES.iter().zip(sales) {
        let units = days.partition_point(|&day| day < RULES_SET);
        chain_units += units;
        if store != WEB_SHOP && units >= FEWEST_UNITS_TO_STOCK {
            let level = cover(units, STORE_WEEKS);
            // Now and then a unit is on its way.
            let on_hand = (level - 0.15 + uniform(random)).floor();
            _ = writeln!(rows, "{code},{store},{level},{level},{on_hand}");
        }
    }
    let min = cover(
        chain_units,
        f64::from(kind.lead_time) + WAREHOUSE_SAFETY_WEEKS,
    );
    let max = min + cover(chain_units, WAREHOUSE_ORDER_WEEKS);
    let on_hand = (max * (0.3 + 0.7 * uniform(random))).round();
    _ = writeln!(rows, "{code},{WAREHOUSE},{min},{max},{on_hand}");
    rows
}
