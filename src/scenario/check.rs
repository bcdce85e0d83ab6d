//! The rules that a scenario must meet, for each field and between fields.

use super::{Field, Inputs, Rule, StoreField, WarehouseField, json, limits};
use crate::{
    error::{Error, ErrorKind, Place, Result},
    text::{
        excerpt,
        number::{in_percent, plain, round_to},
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
}

impl Problem {
    pub fn at(kind: ErrorKind, field: Field, text: impl Into<String>) -> Self {
        Self {
            kind,
            field: Some(field),
            text: text.into(),
        }
    }

    pub fn invalid(field: Field, text: impl Into<String>) -> Self {
        Self::at(ErrorKind::Invalid, field, text)
    }

    fn past_limit(field: Field, text: String) -> Self {
        Self::at(ErrorKind::PastLimit, field, text)
    }
}

impl From<Problem> for Error {
    fn from(Problem { kind, field, text }: Problem) -> Self {
        match field.map(Field::path) {
            Some(path) => Self::new(kind, format!("{path} {text}")).at(Place::Field(path)),
            None => Self::new(kind, text),
        }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self {
            kind: error.kind(),
            field: None,
            text: error.to_string(),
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
        self.check_policy(&mut problems);
        problems.extend(self.check_size().err().map(Problem::from));
        problems
    }

    fn check_ranges(&self, problems: &mut Vec<Problem>) {
        let out_of_range = |field: Field, value: f64| {
            let rule = field.rule();
            (!rule.allows(value)).then(|| Problem::invalid(field, rule.refusal(&plain(value))))
        };
        let numbers = Field::numbers_of(self);
        problems.extend(numbers.filter_map(|field| out_of_range(field, field.get(self)?)));
        let mut discounts = self.discounts.iter().flatten();
        problems.extend(discounts.find_map(|&discount| out_of_range(Field::Discounts, discount)));
    }

    fn check_acceptance(&self, problems: &mut Vec<Problem>) {
        if self.acceptance.is_empty() {
            let text = "acceptance is empty, but must have at least one [discount, share] point.";
            problems.push(Error::invalid(text).into());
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
                let (demand, load, limit) =
                    (plain(store.demand), rounded(load), limits::STORE_LOAD);
                let text = format!(
                    "is {demand}, or {load} over the store's lead time; the limit is {limit}."
                );
                problems.push(Problem::past_limit(
                    Field::Store(row, StoreField::Demand),
                    text,
                ));
            }
            if let Some(most) = store
                .max_stock
                .filter(|&most| most < store.min_stock.into())
            {
                let text = format!(
                    "is {most}, but must be at least the {} display units (min_stock).",
                    store.min_stock
                );
                problems.push(Problem::invalid(
                    Field::Store(row, StoreField::MaxStock),
                    text,
                ));
            }
        }
        let load = self.total_demand() * self.warehouse.lead_time;
        if limits::exceeds(load, limits::NETWORK_LOAD) {
            let (time, load, limit) = (
                plain(self.warehouse.lead_time),
                rounded(load),
                limits::NETWORK_LOAD,
            );
            let text = format!(
                "is {time}, over which the network's demand is {load}; the limit is {limit}."
            );
            problems.push(Problem::past_limit(
                Field::Warehouse(WarehouseField::LeadTime),
                text,
            ));
        }
    }

    fn check_policy(&self, problems: &mut Vec<Problem>) {
        let Some(policy) = &self.policy else { return };
        let (given, rows) = (policy.stores.len(), self.stores.len());
        if given != rows {
            problems.push(
                Error::invalid(format!(
                    "policy.stores has {given} entries, but must have one for each of the {rows} store rows."
                ))
                .into(),
            );
        }
        for (row, levels) in policy
            .stores
            .iter()
            .enumerate()
            .filter(|(_, levels)| levels.critical_level > levels.base_stock)
        {
            let allowed = Rule::Whole(0.0, levels.base_stock.into()).describe();
            let text = format!(
                "is {}, but must be {allowed}, the base stock.",
                levels.critical_level
            );
            problems.push(Problem::invalid(Field::CriticalLevel(row), text));
        }
    }

    fn check_size(&self) -> Result<()> {
        check_row_count(self.stores.len())?;
        let stores = self.store_count();
        if stores > limits::STORES.into() {
            return Err(Error::past_limit(format!(
                "stores add up to a count of {stores}; the limit is {}.",
                limits::STORES
            )));
        }
        // Whatever can be made in the page must open again. Writing it out is slow, and only long texts come near.
        let text = self.name.len()
            + self.note.len()
            + self
                .stores
                .iter()
                .map(|store| store.name.len())
                .sum::<usize>();
        if text + 10 * self.acceptance.len() > limits::SCENARIO_BYTES / 16 {
            json::check_length(self.to_json().len())?;
        }
        Ok(())
    }
}

pub(crate) fn check_row_count(rows: usize) -> Result<()> {
    if rows > limits::STORE_ROWS {
        return Err(Error::past_limit(format!(
            "stores has {rows} rows; the limit is {}.",
            limits::STORE_ROWS
        )));
    }
    Ok(())
}

fn rounded(value: f64) -> String {
    plain(round_to(value, 9))
}
