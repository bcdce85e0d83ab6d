use std::{f64::consts::TAU, fmt::Write};

use jiff::{ToSpan, civil::Date};
use omnistock::{CategoryInputs, Forecast, ListedProduct, OrderLine, plan_category};
use rand_distr::{Distribution, Poisson};
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};
use serde_json::Value;

use crate::support::*;

const AUTO: [&str; 2] = ["--forecast", "auto"];
const HORIZON: usize = 13;
const STORES: usize = 4;

fn date(day: usize) -> Date {
    jiff::civil::date(2022, 1, 3) + (day as i64).days()
}

fn estimate(table: &str, flags: &[&str]) -> Value {
    printed_json(&[&["demand", "-"], flags].concat(), table.as_bytes())
}

fn summary(found: &Value) -> &str {
    found["forecast"]["summary"].as_str().unwrap()
}

fn names_the_flag(found: &Value) -> bool {
    found["notes"].to_string().contains("--forecast auto")
}

fn first_rate(found: &Value) -> f64 {
    number(&found["products"][0]["stores"][0]["demand"])
}

/// Poisson sales at a known rate.
struct Chain {
    products: usize,
    weeks: usize,
    /// Units a week, by product, store and week.
    rate: fn(usize, usize, usize) -> f64,
}

impl Chain {
    fn order_lines(&self, seed: u64) -> String {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut table = String::from("date,store,product,quantity\n");
        for day in 0..7 * self.weeks {
            for shelf in 0..self.products * STORES {
                let (product, store) = (shelf / STORES, shelf % STORES);
                let sales = Poisson::new((self.rate)(product, store, day / 7) / 7.0);
                let units = sales.map_or(0.0, |sales| sales.sample(&mut random));
                for _ in 0..units as u32 {
                    writeln!(table, "{},{store},{product},1", date(day)).unwrap();
                }
            }
        }
        table
    }

    /// The units a week by which the estimates miss the true rates of the horizon.
    fn error(&self, found: &Value) -> f64 {
        let index = |name: &Value| name.as_str().unwrap().parse().unwrap();
        let mut error = 0.0;
        for product in found["products"].as_array().unwrap() {
            for store in product["stores"].as_array().unwrap() {
                let rate =
                    |week| (self.rate)(index(&product["product"]), index(&store["store"]), week);
                let coming: f64 = (self.weeks..self.weeks + HORIZON).map(rate).sum();
                error += (number(&store["demand"]) - coming / HORIZON as f64).abs();
            }
        }
        error
    }

    /// Checks that the forecast has at most this share of the average's error, and gives its summary.
    #[track_caller]
    fn assert_error_share(&self, share: f64) -> String {
        let table = self.order_lines(1);
        let auto = estimate(&table, &AUTO);
        let average = self.error(&estimate(&table, &[]));
        let error = self.error(&auto);
        assert!(
            error <= share * average,
            "{error} against {average}: {}",
            summary(&auto)
        );
        summary(&auto).into()
    }
}

fn steady(product: usize, store: usize, _week: usize) -> f64 {
    0.1 * (1 + product % 7) as f64 * (1 + store) as f64
}

/// A product is launched each week, and loses a tenth of its sales a week.
const FADING: Chain = Chain {
    products: 36,
    weeks: 40,
    rate: |product, store, week| match week.checked_sub(product) {
        Some(age) => 10.0 * steady(product, store, week) * 0.9_f64.powi(age as i32),
        None => 0.0,
    },
};

#[test]
fn on_steady_sales_the_forecast_is_no_worse_than_the_average() {
    for (products, weeks) in [(1, 30), (1, 120), (5, 16), (5, 60), (40, 30), (20, 120)] {
        let chain = Chain {
            products,
            weeks,
            rate: steady,
        };
        for seed in 0..4 {
            let table = chain.order_lines(seed);
            let average = estimate(&table, &[]);
            let auto = estimate(&table, &AUTO);
            let case = format!(
                "{products} products, {weeks} weeks, seed {seed}: {}",
                summary(&auto)
            );
            assert!(chain.error(&auto) <= chain.error(&average), "{case}");
            assert!(!names_the_flag(&average), "{case}");
        }
    }
}

#[test]
fn fading_is_learnt_across_products() {
    let summary = FADING.assert_error_share(0.15);
    assert!(summary.contains("a like age and trend"), "{summary}");
}

#[test]
fn a_shared_season_is_followed() {
    let chain = Chain {
        products: 30,
        weeks: 110,
        rate: |product, store, week| {
            steady(product, store, week) * (1.0 + 0.7 * (TAU * week as f64 / 52.0).sin())
        },
    };
    let summary = chain.assert_error_share(0.4);
    assert!(
        summary.contains("a season that all products share"),
        "{summary}"
    );
}

#[test]
fn shares_follow_sales_that_move_between_stores() {
    let chain = Chain {
        products: 20,
        weeks: 60,
        rate: |product, store, week| {
            steady(
                product,
                if week < 25 { store } else { STORES - 1 - store },
                week,
            )
        },
    };
    let summary = chain.assert_error_share(0.5);
    assert!(summary.contains("In the stores' shares"), "{summary}");
}

#[test]
fn the_average_stays_the_default_and_names_the_flag_where_it_would_help() {
    let table = FADING.order_lines(2);
    let found = estimate(&table, &[]);
    assert_eq!(found, estimate(&table, &["--forecast", "average"]));
    assert_eq!(found.get("forecast"), None);
    assert!(names_the_flag(&found));

    let auto = estimate(&table, &AUTO);
    assert!(!names_the_flag(&auto));
    let text = printed(&["demand", "-", "--forecast", "auto"], table.as_bytes());
    assert!(text.contains(summary(&auto)));
}

#[test]
fn fading_products_sell_less_over_a_longer_horizon() {
    let table = FADING.order_lines(3);
    let total = |weeks: &str| {
        let found = estimate(&table, &["--forecast", "auto", "--horizon", weeks]);
        assert_eq!(found["forecast"]["horizon"].to_string(), weeks);
        let products = found["products"].as_array().unwrap().iter();
        let stores = products.flat_map(|product| product["stores"].as_array().unwrap());
        stores.map(|store| number(&store["demand"])).sum::<f64>()
    };
    assert!(total("13") < 0.8 * total("2"));
    for weeks in ["0", "53", "2.5"] {
        let refused = run(&["demand", "-", "--horizon", weeks], b"");
        assert!(String::from_utf8_lossy(&refused.stderr).contains("from 1 to 52"));
    }
}

#[test]
fn a_short_history_falls_back_and_says_how_much_is_needed() {
    let with_weeks = |weeks| Chain { weeks, ..FADING }.order_lines(4);
    let table = with_weeks(12);
    let auto = estimate(&table, &AUTO);
    assert_eq!(auto["products"], estimate(&table, &[])["products"]);
    assert!(summary(&auto).ends_with("That takes 13 weeks."));
    assert!(summary(&estimate(&with_weeks(13), &AUTO)).contains("Tried at 3 past dates"));
}

/// One shelf that sells 2 in each line of `days_each` days, but nothing in some later lines, whose stock is `empty`.
fn with_stock_outs(header: &str, days_each: usize, full: &str, empty: &str) -> String {
    let mut table = format!("date,store,product,quantity,{header}\n");
    for line in 0..210 / days_each {
        let day = line * days_each;
        let is_out = (140..203).contains(&day);
        let (units, stock) = if is_out { (0, empty) } else { (2, full) };
        writeln!(table, "{},A,P,{units},{stock}", date(day)).unwrap();
    }
    table
}

#[test]
fn a_column_of_stock_on_hand_leaves_out_time_out_of_stock() {
    let columns = [
        ("on_hand", "5", "0"),
        ("Closing stock", "1", "-1"),
        ("In stock", "TRUE", "FALSE"),
    ];
    for (header, full, empty) in columns {
        for days_each in [1, 7] {
            let table = with_stock_outs(header, days_each, full, empty);
            let on_sale = 14.0 / days_each as f64;
            assert!(
                is_close(first_rate(&estimate(&table, &AUTO)), on_sale, 1e-9),
                "{header}"
            );
            assert!(
                is_close(first_rate(&estimate(&table, &[])), 0.7 * on_sale, 1e-9),
                "{header}"
            );
        }
    }
}

#[test]
fn other_columns_show_no_stock_outs() {
    let without = estimate(&with_stock_outs("remark", 7, "5", "0"), &AUTO);
    for (header, full, empty) in [
        ("Safety stock", "5", "0"),
        ("Stock", "0", "0"),
        ("Stock", "5", ""),
    ] {
        let found = estimate(&with_stock_outs(header, 7, full, empty), &AUTO);
        assert_eq!(
            found["products"], without["products"],
            "{header}, {full}, {empty}"
        );
    }
}

#[test]
fn blank_weeks_are_no_fading() {
    let weeks = 0..40;
    let header = String::from_iter(weeks.clone().map(|week| format!(",{}", date(7 * week))));
    let mut table = format!("store,product{header}\n");
    // The first product is steady until it runs out. The others double, so that recent sales are followed.
    // With only a few of them, the first one's stop would leave no clear gain over the average.
    for product in 0..30 {
        let cell = |week| match (product, week) {
            (0, 32..) => ",",
            (0, _) | (_, ..22) => ",10",
            _ => ",20",
        };
        writeln!(
            table,
            "A,P{product}{}",
            String::from_iter(weeks.clone().map(cell))
        )
        .unwrap();
    }
    let rate = |blanks| {
        first_rate(&estimate(
            &table,
            &["--forecast", "auto", "--blanks", blanks],
        ))
    };
    assert!(rate("not-on-sale") > 9.0);
    assert!(rate("zero") < 6.0);
}

#[test]
fn monthly_totals_follow_their_season() {
    let mut table = String::from("date,store,product,quantity\n");
    for month in 0..47 {
        let units = if month % 12 == 11 { 310 } else { 100 };
        for product in 0..5 {
            writeln!(
                table,
                "{},A,P{product},{units}",
                jiff::civil::date(2021, 1, 1) + month.months()
            )
            .unwrap();
        }
    }
    let december = first_rate(&estimate(&table, &["--forecast", "auto", "--horizon", "4"]));
    assert!(is_close(december, 70.0, 0.1), "{december}");
}

#[test]
fn the_library_forecasts_when_the_assumptions_say_so() {
    let mut inputs = CategoryInputs::default();
    for line in FADING.order_lines(5).lines().skip(1) {
        let cells = Vec::from_iter(line.split(','));
        inputs
            .sales
            .push(OrderLine::new(cells[0], cells[1], cells[2], 1));
    }
    inputs.products.push(ListedProduct::new("20", 100.0, 60.0));
    let rate = |inputs: &CategoryInputs| {
        plan_category(inputs).unwrap().products[0].scenario.stores[0].demand
    };
    let average = rate(&inputs);
    inputs.assumptions.forecast = Some(Forecast::Auto);
    assert!(rate(&inputs) < 0.5 * average);

    inputs.assumptions.horizon = Some(0);
    assert!(
        plan_category(&inputs)
            .unwrap_err()
            .to_string()
            .contains("horizon")
    );
}
