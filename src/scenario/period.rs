//! The unit of time, and restating inputs in another.

use serde::{Deserialize, Serialize};

use super::{Field, Inputs, StoreField, WarehouseField, numbers::Dimension};
use crate::text::number::round_to;

/// The unit of time of a scenario's rates, holding costs and lead times.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Period {
    /// A calendar day.
    Day,
    /// Seven days.
    #[default]
    Week,
    /// A twelfth of a year.
    Month,
    /// 365.25 days.
    Year,
}

impl Period {
    pub(crate) const ALL: [Self; 4] = [Self::Day, Self::Week, Self::Month, Self::Year];

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn per_year(self) -> f64 {
        match self {
            Self::Day => 365.25,
            Self::Week => 365.25 / 7.0,
            Self::Month => 12.0,
            Self::Year => 1.0,
        }
    }
}

impl Inputs {
    /// The same inputs, stated in another period.
    pub(crate) fn in_period(&self, period: Period) -> Self {
        let mut inputs = self.clone();
        if inputs.period != period {
            inputs.convert_to(period);
        }
        inputs
    }

    /// Restates every rate and lead time in another period.
    pub(crate) fn convert_to(&mut self, period: Period) {
        let before = self.period;
        let restate = |value, dimension: Dimension| dimension.restate(value, before, period);
        for field in WarehouseField::ALL {
            let value = field.get(&self.warehouse);
            field.set(
                &mut self.warehouse,
                value.map(|value| restate(value, field.dimension())),
            );
        }
        for delay in &mut self.warehouse.supplier_delays {
            delay.periods = restate(delay.periods, Dimension::Periods);
        }
        for store in &mut self.stores {
            for field in StoreField::ALL {
                let value = field.get(store);
                field.set(store, value.map(|value| restate(value, field.dimension())));
            }
        }
        self.period = period;
    }
}

impl Dimension {
    fn restate(self, value: f64, from: Period, to: Period) -> f64 {
        let longer = from.per_year() / to.per_year();
        match self {
            Self::Timeless => value,
            Self::PerPeriod => tidy(value * longer),
            Self::Periods => tidy(value * (1.0 / longer)),
        }
    }

    /// Such as "12 a week" or "3 weeks".
    fn with_period(self, number: String, period: Period) -> String {
        match self {
            Self::Timeless => number,
            Self::PerPeriod => format!("{number} a {}", period.name()),
            Self::Periods if number == "1" => format!("1 {}", period.name()),
            Self::Periods => format!("{number} {}s", period.name()),
        }
    }
}

impl StoreField {
    /// A value of this field, in another period.
    pub(crate) fn restate(self, value: f64, from: Period, to: Period) -> f64 {
        self.dimension().restate(value, from, to)
    }
}

impl Field {
    /// A number of this field in a sentence or a table, with the period if it has one.
    pub(crate) fn with_period(self, number: String, period: Period) -> String {
        let dimension = match self {
            Self::Store(_, field) => field.dimension(),
            Self::Warehouse(field) => field.dimension(),
            Self::DelayPeriods(_) => Dimension::Periods,
            _ => Dimension::Timeless,
        };
        dimension.with_period(number, period)
    }
}

/// Drops a rounding error, so that converting there and back gives the short number that was typed.
fn tidy(exact: f64) -> f64 {
    let short = round_to(exact, 12);
    if (short - exact).abs() <= exact * 1e-14 {
        short
    } else {
        exact
    }
}
