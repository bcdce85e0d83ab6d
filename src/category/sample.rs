//! A made-up chain's sales and product list, so that a visitor can try the category view without files.

use std::{fmt::Write, ops::Range};

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};
use serde::{Deserialize, Serialize};

use crate::{calendar::date_of, simulate::uniform};

pub(crate) const WEB_SHOP: &str = "Web shop";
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

/// Both are CSV.
#[derive(Serialize, Deserialize)]
pub(crate) struct SampleFiles {
    pub sales: String,
    pub products: String,
}

pub(crate) fn files() -> SampleFiles {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut lines = Vec::new();
    let mut products = String::from("Product,Name,Category,Price,Unit cost,Lead time (weeks)\n");
    let mut code = 100;
    for Kind {
        name,
        typical_price,
        lead_time,
    } in KINDS
    {
        for model in MODELS {
            code += 1;
            let price = (typical_price * (0.5 + uniform(&mut random)) / 10.0).round() * 10.0 - 1.0;
            let unit_cost = price * (0.5 + 0.2 * uniform(&mut random));
            _ = writeln!(
                products,
                "{code:04},{name} {model},{name},{price},{unit_cost:.0},{lead_time}"
            );
            add_sales(code, &mut random, &mut lines);
        }
    }
    lines.sort();
    let sales = format!("Date,Store,Product,Quantity\n{}", lines.concat());
    SampleFiles { sales, products }
}

fn add_sales(code: u32, random: &mut Xoshiro256PlusPlus, lines: &mut Vec<String>) {
    let daily = 0.003 * libm::exp(3.6 * uniform(random).powi(2));
    for (store, weight) in STORES {
        let rate = daily * weight * (0.6 + 0.8 * uniform(random));
        let mut day = DAYS.start;
        loop {
            day -= libm::log(1.0 - uniform(random)) / rate;
            if day >= DAYS.end {
                break;
            }
            lines.push(format!("{},{store},{code:04},1\n", date_of(day as i32)));
        }
    }
}
