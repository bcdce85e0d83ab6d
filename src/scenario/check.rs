//! The rules that a scenario must meet, for each field and between fields.

use super::{Field, Inputs, Rule, StoreField, WarehouseField, json, limits};
use crate::{
    error::{Error, Result},
    text::{
        excerpt,
        number::{in_percent, plain, round_to},
    },
};

impl Inputs {
    /// Everything that is wrong; nothing if the inputs can be evaluated.
    pub fn problems(&self) -> Vec<Error> {
        let out_of_range = |field: Field, value: f64| {
            (!field.rule().allows(value)).then(|| Error::at(field, field.rule().refusal(&plain(value))))
        };
        let mut problems: Vec<Error> = Field::numbers_of(self)
            .filter_map(|field| out_of_range(field, field.get(self)?))
            .chain(self.discounts.iter().flatten().find_map(|&discount| out_of_range(Field::Discounts, discount)))
            .collect();
        if !self.currency.is_empty() && !self.has_currency_code() {
            let found = excerpt(&self.currency);
            problems.push(Error::at(
                Field::Currency,
                format!("is \"{found}\", but must be a three-letter code such as USD or EUR."),
            ));
        }
        self.check_acceptance(&mut problems);
        self.check_stores(&mut problems);
        self.check_policy(&mut problems);
        problems.extend(self.check_size().err());
        problems
    }

    fn check_acceptance(&self, problems: &mut Vec<Error>) {
        if self.acceptance.is_empty() {
            problems.push(Error::new("acceptance is empty, but must have at least one [discount, share] point."));
        }
        for (point, pair) in (1..).zip(self.acceptance.windows(2)) {
            let against = |side: usize, relation: &str| {
                let (value, before) = (in_percent(pair[1][side]), in_percent(pair[0][side]));
                format!("is {value}%, but must be {relation} the {before}% of the point before it.")
            };
            if pair[1][0] <= pair[0][0] {
                problems.push(Error::at(Field::AcceptanceDiscount(point), against(0, "above")));
            }
            if pair[1][1] < pair[0][1] {
                problems.push(Error::at(Field::AcceptanceShare(point), against(1, "at least")));
            }
        }
        if let Some(count) = self.discounts.as_ref().map(Vec::len).filter(|&count| count > limits::DISCOUNTS) {
            problems
                .push(Error::at(Field::Discounts, format!("has {count} values; the limit is {}.", limits::DISCOUNTS)));
        }
    }

    fn check_stores(&self, problems: &mut Vec<Error>) {
        for (row, store) in self.stores.iter().enumerate() {
            let load = store.demand * store.lead_time;
            if limits::exceeds(load, limits::STORE_LOAD) {
                let (demand, load, limit) = (plain(store.demand), rounded(load), limits::STORE_LOAD);
                let text = format!("is {demand}, or {load} over the store's lead time; the limit is {limit}.");
                problems.push(Error::at(Field::Store(row, StoreField::Demand), text));
            }
            if let Some(most) = store.max_stock.filter(|&most| most < store.min_stock.into()) {
                let text =
                    format!("is {most}, but must be at least the {} display units (min_stock).", store.min_stock);
                problems.push(Error::at(Field::Store(row, StoreField::MaxStock), text));
            }
        }
        let load = self.total_demand() * self.warehouse.lead_time;
        if limits::exceeds(load, limits::NETWORK_LOAD) {
            let (time, load, limit) = (plain(self.warehouse.lead_time), rounded(load), limits::NETWORK_LOAD);
            let text = format!("is {time}, over which the network's demand is {load}; the limit is {limit}.");
            problems.push(Error::at(Field::Warehouse(WarehouseField::LeadTime), text));
        }
    }

    fn check_policy(&self, problems: &mut Vec<Error>) {
        let Some(policy) = &self.policy else { return };
        let (given, rows) = (policy.stores.len(), self.stores.len());
        if given != rows {
            problems.push(Error::new(format!(
                "policy.stores has {given} entries, but must have one for each of the {rows} store rows."
            )));
        }
        for (row, levels) in
            policy.stores.iter().enumerate().filter(|(_, levels)| levels.critical_level > levels.base_stock)
        {
            let allowed = Rule::Whole(0.0, levels.base_stock.into()).describe();
            let text = format!("is {}, but must be {allowed}, the base stock.", levels.critical_level);
            problems.push(Error::at(Field::CriticalLevel(row), text));
        }
    }

    fn check_size(&self) -> Result<()> {
        check_row_count(self.stores.len())?;
        let stores = self.store_count();
        if stores > limits::STORES.into() {
            return Err(Error::new(format!("stores add up to a count of {stores}; the limit is {}.", limits::STORES)));
        }
        // Whatever can be made in the page must open again. Writing it out is slow, and only long texts come near.
        let text = self.name.len() + self.note.len() + self.stores.iter().map(|store| store.name.len()).sum::<usize>();
        if text + 10 * self.acceptance.len() > limits::SCENARIO_BYTES / 16 {
            json::check_length(self.to_json().len())?;
        }
        Ok(())
    }
}

pub(crate) fn check_row_count(rows: usize) -> Result<()> {
    if rows > limits::STORE_ROWS {
        return Err(Error::new(format!("stores has {rows} rows; the limit is {}.", limits::STORE_ROWS)));
    }
    Ok(())
}

fn rounded(value: f64) -> String {
    plain(round_to(value, 9))
}
