//! Reading the values of flags.

use super::Fallback;
use crate::{
    category::HORIZONS,
    import::{Column, Filter, Role, Treatment, products, sales, stores},
    scenario::{Period, StoreField},
};

/// Takes `1e7` too. What is too large for a `u64` is past every limit as well.
pub(super) fn whole_number(text: &str) -> Result<u64, &'static str> {
    match text.replace('_', "").parse::<f64>() {
        Ok(number) if number >= 0.0 && number.fract() == 0.0 => Ok(number as u64),
        _ => Err("it must be a whole number, such as 5000000 or 5e6"),
    }
}

/// Splits `KEY=VALUE`, where the key names one of `all`.
fn keyed<'a, T: Copy>(
    text: &'a str,
    all: &[T],
    key_of: fn(T) -> &'static str,
) -> Result<(T, &'a str), String> {
    if let Some((key, value)) = text.split_once('=')
        && let Some(&found) = all.iter().find(|&&one| key_of(one) == key)
    {
        return Ok((found, value));
    }
    let keys = Vec::from_iter(all.iter().copied().map(key_of)).join(", ");
    Err(format!("it must start with one of {keys}, and then ="))
}

pub(super) fn column(text: &str) -> Result<(Role, Column), String> {
    let mut roles = stores::roles();
    for role in sales::ROLES.into_iter().chain(products::ROLES) {
        if !roles.contains(&role) {
            roles.push(role);
        }
    }
    column_among(text, &roles)
}

pub(super) fn column_among(text: &str, roles: &[Role]) -> Result<(Role, Column), String> {
    let (role, header) = keyed(text, roles, Role::key)?;
    let column = match header {
        "none" => Column::Absent,
        _ => Column::Named(header.into()),
    };
    Ok((role, column))
}

pub(super) fn horizon(text: &str) -> Result<u32, String> {
    match text.parse::<u32>() {
        Ok(weeks) if HORIZONS.allows(weeks.into()) => Ok(weeks),
        _ => Err(format!("it must be {}", HORIZONS.describe())),
    }
}

pub(super) fn period(text: &str) -> Result<Period, &'static str> {
    let is_named = |period: &Period| period.name() == text.trim_end_matches('s');
    let found = Period::ALL.into_iter().find(is_named);
    found.ok_or("it must be day, week, month or year")
}

pub(super) fn filter(
    treatment: Treatment,
) -> impl Fn(&str) -> Result<Filter, &'static str> + Clone {
    move |text| {
        let (column, value) = text
            .split_once('=')
            .ok_or("it must be a header, then =, then a value")?;
        Ok(Filter {
            column: column.into(),
            value: value.into(),
            treatment,
        })
    }
}

pub(super) fn fallback(text: &str) -> Result<Fallback, String> {
    let (field, value) = keyed(text, &StoreField::ALL, StoreField::key)?;
    let rule = field.rule();
    match value.parse() {
        Ok(value) if rule.allows(value) => Ok(Fallback { field, value }),
        _ => Err(format!("{} must be {}", field.key(), rule.describe())),
    }
}
