//! A made-up chain's sales and product list, so that a visitor can try the category view without files.

use std::fmt::Write;

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use crate::{calendar::date_of, simulate::uniform};

pub(crate) const WEB_SHOP: &str = "Web shop";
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
/// Categories, with a typical price and the supplier's lead time in weeks.
const KINDS: [(&str, f64, u32); 6] = [
    ("Sofa", 1400.0, 8),
    ("E-bike", 2300.0, 6),
    ("Television", 900.0, 4),
    ("Washing machine", 600.0, 3),
    ("Armchair", 450.0, 8),
    ("Coffee machine", 220.0, 2),
];
const MODELS: [&str; 10] = [
    "Basic", "Classic", "Compact", "Comfort", "Family", "Plus", "Pro", "Select", "Urban", "XL",
];
/// 2024 and 2025.
const DAYS: [f64; 2] = [19_723.0, 20_454.0];

/// The sales and the product list, as CSV.
pub(crate) fn files() -> [String; 2] {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut random = || uniform(&mut generator);
    let (mut lines, mut products) = (
        Vec::new(),
        String::from("Product,Name,Category,Price,Unit cost,Lead time (weeks)\n"),
    );
    for (code, ((kind, typical, lead_time), model)) in (101..).zip(
        KINDS
            .into_iter()
            .flat_map(|kind| MODELS.map(|model| (kind, model))),
    ) {
        let price = (typical * (0.5 + random()) / 10.0).round() * 10.0 - 1.0;
        _ = writeln!(
            products,
            "{code:04},{kind} {model},{kind},{price},{:.0},{lead_time}",
            price * (0.5 + 0.2 * random())
        );
        let daily = 0.003 * libm::exp(3.6 * random().powi(2));
        for (store, weight) in STORES {
            let (rate, mut day) = (daily * weight * (0.6 + 0.8 * random()), DAYS[0]);
            while {
                day -= libm::log(1.0 - random()) / rate;
                day < DAYS[1]
            } {
                lines.push(format!("{},{store},{code:04},1\n", date_of(day as i32)));
            }
        }
    }
    lines.sort();
    [
        format!("Date,Store,Product,Quantity\n{}", lines.concat()),
        products,
    ]
}
