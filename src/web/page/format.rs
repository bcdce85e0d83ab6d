//! Numbers and money as the browser's locale writes them.

use std::{cell::RefCell, collections::BTreeMap};

use js_sys::{Array, Function, Intl::NumberFormat, JSON};
use wasm_bindgen::{JsCast, JsValue};

use crate::{scenario::Inputs, text::number::DecimalMark};

thread_local! {
    /// Making a formatter is slow, so each is kept under its options.
    static FORMATTERS: RefCell<BTreeMap<String, Function>> = RefCell::default();
    static MARK: DecimalMark = if number(1.5, 1).contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
}

fn write(value: f64, options: &str) -> String {
    let make = || {
        // Some systems report a tag such as `en-US@posix`, which `Intl` refuses.
        let is_tag = |tag: &String| {
            tag.len() > 1 && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        };
        let locales: Array = gloo::utils::window()
            .navigator()
            .language()
            .filter(is_tag)
            .into_iter()
            .map(JsValue::from)
            .collect();
        NumberFormat::new(
            &locales,
            JSON::parse(&format!("{{{options}}}"))
                .unwrap_or_default()
                .unchecked_ref(),
        )
        .format()
    };
    let formatter = FORMATTERS
        .with_borrow_mut(|known| known.entry(options.into()).or_insert_with(make).clone());
    let written = formatter
        .call1(&JsValue::NULL, &value.into())
        .ok()
        .and_then(|text| text.as_string());
    written
        .filter(|_| value.is_finite())
        .unwrap_or_else(|| "–".into())
}

/// Also keeps a value that rounds to zero from showing as "-0".
fn with_decimals(value: f64, scale: f64, decimals: u8, style: &str) -> String {
    let value = if (value * scale).abs() < 0.5 / 10f64.powi(decimals.into()) {
        0.0
    } else {
        value
    };
    write(
        value,
        &format!(r#"{style}"minimumFractionDigits":{decimals},"maximumFractionDigits":{decimals}"#),
    )
}

pub fn decimal_mark() -> DecimalMark {
    MARK.with(|mark| *mark)
}

pub fn number(value: f64, decimals: u8) -> String {
    with_decimals(value, 1.0, decimals, "")
}

pub fn count(value: impl TryInto<i64>) -> String {
    number(value.try_into().unwrap_or_default() as f64, 0)
}

/// "1 store", "1,200 stores"
pub fn counted(things: usize, noun: &str) -> String {
    crate::text::counted(things, noun).replacen(&things.to_string(), &count(things), 1)
}

/// With fewer decimals as it grows.
pub fn quantity(value: f64) -> String {
    number(
        value,
        [100.0, 1.0]
            .into_iter()
            .filter(|&size| value.abs() < size && value != 0.0)
            .count() as u8,
    )
}

pub fn percent(share: f64, decimals: u8) -> String {
    with_decimals(share, 100.0, decimals, r#""style":"percent","#)
}

/// With only the decimals that it has: 15%, 12.5%.
pub fn short_percent(share: f64) -> String {
    write(share, r#""style":"percent","maximumFractionDigits":2"#)
}

fn money_style(inputs: &Inputs) -> String {
    if inputs.has_currency_code() {
        format!(r#""style":"currency","currency":"{}","#, inputs.currency)
    } else {
        String::new()
    }
}

fn money_with(inputs: &Inputs, value: f64, decimals: u8) -> String {
    with_decimals(value, 1.0, decimals, &money_style(inputs))
}

/// Cents go once an amount is large, and much sooner in a currency that has none.
pub fn money_decimals(inputs: &Inputs, value: f64) -> u8 {
    let style = money_style(inputs);
    let has_cents = || {
        style.is_empty()
            || write(0.0, style.trim_end_matches(','))
                .matches(char::is_numeric)
                .count()
                > 1
    };
    if value.abs() < 100.0 || (value.abs() < 100_000.0 && has_cents()) {
        2
    } else {
        0
    }
}

pub fn money(inputs: &Inputs, value: f64) -> String {
    money_with(inputs, value, money_decimals(inputs, value))
}

/// An amount per period as an amount per year, without cents unless it is small.
pub fn yearly(inputs: &Inputs, per_period: f64) -> String {
    let value = per_period * inputs.period.per_year();
    money_with(
        inputs,
        value,
        if value.abs() < 20.0 && value != 0.0 {
            2
        } else {
            0
        },
    )
}

/// "Cost per week (EUR)"
pub fn cost_title(inputs: &Inputs) -> String {
    let currency = if inputs.currency.is_empty() {
        String::new()
    } else {
        format!(" ({})", inputs.currency)
    };
    format!("Cost per {}{currency}", inputs.period.name())
}
