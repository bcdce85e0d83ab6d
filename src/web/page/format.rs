//! Numbers and money as the browser's locale writes them.

use std::{cell::RefCell, collections::BTreeMap};

use js_sys::{Array, Function, Intl::NumberFormat, JSON};
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    calendar::{Day, date_of},
    scenario::Inputs,
    text::number::DecimalMark,
};

// Cents tell small amounts apart, and only lengthen large ones. These are the amounts from which they are left out.
const WHOLE_MONEY_FROM: f64 = 100_000.0;
const WHOLE_MONEY_FROM_IF_NO_CENTS: f64 = 100.0;
const WHOLE_YEARLY_MONEY_FROM: f64 = 20.0;

thread_local! {
    /// Making a formatter is slow, so each is kept under its options.
    static FORMATTERS: RefCell<BTreeMap<String, Function>> = RefCell::default();
    static MARK: DecimalMark = locale_mark();
}

fn locale_mark() -> DecimalMark {
    if number(1.5, 1).contains(',') {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    }
}

/// `options` are those of `Intl.NumberFormat`, as JSON without its braces.
fn new_formatter(options: &str) -> Function {
    // Some systems report a tag such as `en-US@posix`, which `Intl` refuses.
    let is_tag =
        |tag: &String| tag.len() > 1 && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    let language = gloo::utils::window().navigator().language().filter(is_tag);
    let locales: Array = language.into_iter().map(JsValue::from).collect();
    let options = JSON::parse(&format!("{{{options}}}")).unwrap_or_default();
    NumberFormat::new(&locales, options.unchecked_ref()).format()
}

fn write(value: f64, options: &str) -> String {
    let formatter = FORMATTERS.with_borrow_mut(|known| {
        let entry = known.entry(options.into());
        entry.or_insert_with(|| new_formatter(options)).clone()
    });
    let written = formatter.call1(&JsValue::NULL, &value.into()).ok();
    written
        .and_then(|text| text.as_string())
        .filter(|_| value.is_finite())
        .unwrap_or_else(|| "–".into())
}

/// Amounts below this show as zero when written with so many decimals.
pub fn least_visible(decimals: u8) -> f64 {
    0.5 / 10f64.powi(decimals.into())
}

/// Also keeps a value that rounds to zero from showing as "-0". `scale` is what the style multiplies by.
fn with_decimals(value: f64, scale: f64, decimals: u8, style: &str) -> String {
    let rounds_to_zero = (value * scale).abs() < least_visible(decimals);
    let value = if rounds_to_zero { 0.0 } else { value };
    let options =
        format!(r#"{style}"minimumFractionDigits":{decimals},"maximumFractionDigits":{decimals}"#);
    write(value, &options)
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
    let decimals = match value.abs() {
        0.0 => 0,
        ..1.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    number(value, decimals)
}

/// A day, counted from 1970-01-01, as "2025-12-31".
pub fn date(day: f64) -> String {
    date_of(day.round() as Day).to_string()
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
    let size = value.abs();
    let shows_cents =
        size < WHOLE_MONEY_FROM_IF_NO_CENTS || (size < WHOLE_MONEY_FROM && has_cents(inputs));
    if shows_cents { 2 } else { 0 }
}

/// The browser knows: it writes nothing as "€0.00", but as "¥0".
fn has_cents(inputs: &Inputs) -> bool {
    let style = money_style(inputs);
    if style.is_empty() {
        return true;
    }
    let zero = write(0.0, style.trim_end_matches(','));
    zero.matches(char::is_numeric).count() > 1
}

pub fn money(inputs: &Inputs, value: f64) -> String {
    money_with(inputs, value, money_decimals(inputs, value))
}

/// An amount per period as an amount per year, without cents unless it is small.
pub fn yearly(inputs: &Inputs, per_period: f64) -> String {
    round_money(inputs, per_period * inputs.period.per_year())
}

/// Without cents unless it is small.
pub fn round_money(inputs: &Inputs, value: f64) -> String {
    let shows_cents = value.abs() < WHOLE_YEARLY_MONEY_FROM && value != 0.0;
    money_with(inputs, value, if shows_cents { 2 } else { 0 })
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
