//! The rules that a scenario must meet, for each field and between fields.

use super::{Field, Inputs, Rule, StoreField, WarehouseField, json, limits};
use crate::{
    error::{Error, ErrorKind, Place, Result},
    text::{
        excerpt,
        number::{in_percent, readable, round_to},
    },
};

/// What is wrong with the inputs. Unlike an [`Error`], it leaves the field to be named, as a file
/// and the page name fields differently.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub kind: ErrorKind,
    pub field: Option<Field>,
    /// With a field, the rest of a sentence that starts with its name.
    pub text: String,
    /// Where the fault is if it is in no one field, as with a list of the wrong length.
    place: Option<Place>,
}

impl Problem {
    pub fn at(kind: ErrorKind, field: Field, text: impl Into<String>) -> Self {
        Self {
            kind,
            field: Some(field),
            text: text.into(),
            place: None,
        }
    }

    pub fn invalid(field: Field, text: impl Into<String>) -> Self {
        Self::at(ErrorKind::Invalid, field, text)
    }

    fn with_list(kind: ErrorKind, path: &str, text: String) -> Self {
        Error::of_field(kind, path, &text).into()
    }

    fn past_limit(field: Field, text: String) -> Self {
        Self::at(ErrorKind::PastLimit, field, text)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        match (problem.field, problem.place) {
            (Some(field), _) => Self::of_field(problem.kind, &field.path(), &problem.text),
            (None, Some(place)) => Self::new(problem.kind, problem.text).at(place),
            (None, None) => Self::new(problem.kind, problem.text),
        }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self {
            kind: error.kind(),
            field: None,
            text: error.to_string(),
            place: error.place().cloned(),
        }
    }
}

impl Inputs {
    /// Everything that is wrong; nothing if the inputs can be evaluated.
    pub(crate) fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        self.check_ranges(&mut problems);
        if !self.currency.is_empty() && !self.has_currency_code() {
            let found = excerpt(&self.currency);
            let text =
                format!("is \"{found}\", but must be a three-letter code such as USD or EUR.");
            problems.push(Problem::invalid(Field::Currency, text));
        }
        self.check_acceptance(&mut problems);
        self.check_stores(&mut problems);
        self.check_network_load(&mut problems);
        self.check_policy(&mut problems);
        self.check_operations(&mut problems);
        problems.extend(self.check_size().err().map(Problem::from));
        problems
    }

    fn check_ranges(&self, problems: &mut Vec<Problem>) {
        let out_of_range = |field: Field, value: f64| {
            let rule = field.rule();
            (!rule.allows(value)).then(|| Problem::invalid(field, rule.refusal(&readable(value))))
        };
        let numbers = Field::numbers_of(self);
        problems.extend(numbers.filter_map(|field| out_of_range(field, field.get(self)?)));
        let mut discounts = self.discounts.iter().flatten();
        problems.extend(discounts.find_map(|&discount| out_of_range(Field::Discounts, discount)));
    }

    fn check_acceptance(&self, problems: &mut Vec<Problem>) {
        if self.acceptance.is_empty() {
            let text = "is empty, but must have at least one [discount, share] point.";
            problems.push(Problem::with_list(
                ErrorKind::Missing,
                "acceptance",
                text.into(),
            ));
        }
        let against = |value: f64, relation: &str, before: f64| {
            let value = in_percent(value);
            let before = in_percent(before);
            format!("is {value}%, but must be {relation} the {before}% of the point before it.")
        };
        for at in 1..self.acceptance.len() {
            let before = self.acceptance[at - 1];
            let point = self.acceptance[at];
            if point.discount <= before.discount {
                let text = against(point.discount, "above", before.discount);
                problems.push(Problem::invalid(Field::AcceptanceDiscount(at), text));
            }
            if point.share < before.share {
                let text = against(point.share, "at least", before.share);
                problems.push(Problem::invalid(Field::AcceptanceShare(at), text));
            }
        }
        let count = self.discounts.as_ref().map_or(0, Vec::len);
        if count > limits::DISCOUNTS {
            let text = format!("has {count} values; the limit is {}.", limits::DISCOUNTS);
            problems.push(Problem::past_limit(Field::Discounts, text));
        }
    }

    fn check_stores(&self, problems: &mut Vec<Problem>) {
        for (row, store) in self.stores.iter().enumerate() {
            let load = store.demand * store.lead_time;
            if limits::exceeds(load, limits::STORE_LOAD) {
                let text = format!(
                    "is {}, or {} over the store's lead time; the limit is {}.",
                    Field::Store(row, StoreField::Demand)
                        .with_period(readable(store.demand), self.period),
                    rounded(load),
                    limits::STORE_LOAD,
                );
                let field = Field::Store(row, StoreField::Demand);
                problems.push(Problem::past_limit(field, text));
            }
            let load = store.demand * store.delivery_interval;
            if limits::exceeds(load, limits::STORE_LOAD) {
                let text =
                    self.too_long(store.delivery_interval, "store's", load, limits::STORE_LOAD);
                let field = Field::Store(row, StoreField::DeliveryInterval);
                problems.push(Problem::past_limit(field, text));
            }
            let least = store.min_stock;
            if let Some(most) = store.max_stock
                && most < least.into()
            {
                let text = format!(
                    "is {most}, but must be at least the {least} display units (min_stock)."
                );
                let field = Field::Store(row, StoreField::MaxStock);
                problems.push(Problem::invalid(field, text));
            }
        }
    }

    fn check_network_load(&self, problems: &mut Vec<Problem>) {
        for (at, delay) in self.warehouse.supplier_delays.iter().enumerate() {
            let load = self.total_demand() * delay.periods;
            if limits::exceeds(load, limits::NETWORK_LOAD) {
                let text = self.too_long(delay.periods, "network's", load, limits::NETWORK_LOAD);
                problems.push(Problem::past_limit(Field::DelayPeriods(at), text));
            }
        }
        let load = self.total_demand() * self.warehouse.lead_time;
        if limits::exceeds(load, limits::NETWORK_LOAD) {
            let text = self.too_long(
                self.warehouse.lead_time,
                "network's",
                load,
                limits::NETWORK_LOAD,
            );
            let field = Field::Warehouse(WarehouseField::LeadTime);
            problems.push(Problem::past_limit(field, text));
        }
    }

    fn check_policy(&self, problems: &mut Vec<Problem>) {
        let Some(policy) = &self.policy else { return };
        let given = policy.stores.len();
        let rows = self.stores.len();
        if given != rows {
            let text = format!(
                "has {given} entries, but must have one for each of the {rows} store rows."
            );
            problems.push(Problem::with_list(
                ErrorKind::Invalid,
                "policy.stores",
                text,
            ));
        }
        for (row, levels) in policy.stores.iter().enumerate() {
            let found = levels.critical_level;
            if found > levels.base_stock {
                let allowed = Rule::Whole(0.0, levels.base_stock.into()).describe();
                let text = format!("is {found}, but must be {allowed}, the base stock.");
                problems.push(Problem::invalid(Field::CriticalLevel(row), text));
            }
        }
    }

    fn too_long(&self, time: f64, whose: &str, load: f64, limit: f64) -> String {
        let time =
            Field::Warehouse(WarehouseField::LeadTime).with_period(readable(time), self.period);
        format!(
            "is {time}, over which the {whose} demand is {}; the limit is {limit}.",
            rounded(load)
        )
    }

    fn check_size(&self) -> Result<()> {
        check_row_count(self.stores.len())?;
        let stores = self.store_count();
        if stores > limits::STORES.into() {
            let text = format!(
                "adds up to a count of {stores}; the limit is {}.",
                limits::STORES
            );
            return Err(Error::of_field(ErrorKind::PastLimit, "stores", &text));
        }
        // Whatever can be made in the page must open again. Writing it out is slow, and only long texts come near.
        let store_names: usize = self.stores.iter().map(|store| store.name.len()).sum();
        let text = self.name.len() + self.note.len() + store_names;
        if text + 10 * self.acceptance.len() > limits::SCENARIO_BYTES / 16 {
            json::check_length(self.to_json().len())?;
        }
        Ok(())
    }
}

pub(crate) fn check_row_count(rows: usize) -> Result<()> {
    if rows > limits::STORE_ROWS {
        let text = format!("has {rows} rows; the limit is {}.", limits::STORE_ROWS);
        return Err(Error::of_field(ErrorKind::PastLimit, "stores", &text));
    }
    Ok(())
}

fn rounded(value: f64) -> String {
    readable(round_to(value, 9))
}
