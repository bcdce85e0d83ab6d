//! Late deliveries and order sizes: the two lists of values whose shares add up to 1.

use crate::{
    calculator::typing::show,
    scenario::{Field, Inputs, OrderSize, Rule, SupplierDelay},
    text::number::DecimalMark,
};

/// A smaller rest is a rounding error.
pub(super) const LEAST_REST: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ShareList {
    Delays,
    OrderSizes,
}

#[derive(Clone, Copy)]
pub(super) struct ValueShare {
    pub value: f64,
    pub share: f64,
}

impl ShareList {
    /// The list that a field is in, and its place there.
    pub fn holding(field: Field) -> Option<(Self, usize)> {
        match field {
            Field::DelayPeriods(at) | Field::DelayShare(at) => Some((Self::Delays, at)),
            Field::OrderUnits(at) | Field::OrderShare(at) => Some((Self::OrderSizes, at)),
            _ => None,
        }
    }

    pub fn value_field(self, at: usize) -> Field {
        match self {
            Self::Delays => Field::DelayPeriods(at),
            Self::OrderSizes => Field::OrderUnits(at),
        }
    }

    pub fn share_field(self, at: usize) -> Field {
        match self {
            Self::Delays => Field::DelayShare(at),
            Self::OrderSizes => Field::OrderShare(at),
        }
    }

    /// On time, or one unit.
    pub(super) fn usual_value(self) -> f64 {
        match self {
            Self::Delays => 0.0,
            Self::OrderSizes => 1.0,
        }
    }

    pub(super) fn points(self, inputs: &Inputs) -> Vec<ValueShare> {
        let point = |at| {
            Some(ValueShare {
                value: self.value_field(at).get(inputs)?,
                share: self.share_field(at).get(inputs)?,
            })
        };
        (0..).map_while(point).collect()
    }

    pub(super) fn push(self, inputs: &mut Inputs, ValueShare { value, share }: ValueShare) {
        match self {
            Self::Delays => {
                let delays = &mut inputs.warehouse.supplier_delays;
                delays.push(SupplierDelay {
                    periods: value,
                    share,
                });
            }
            Self::OrderSizes => {
                let units = value as u32;
                inputs.units_per_customer.push(OrderSize { units, share });
            }
        }
    }

    /// Such as "delay 2". The rest has no row, so it is not counted.
    pub fn row_name(self, at: usize, inputs: &Inputs) -> String {
        let points = self.points(inputs);
        let follows_rest = points
            .iter()
            .take(at)
            .any(|point| point.value == self.usual_value());
        let number = at + usize::from(!follows_rest);
        match self {
            Self::Delays => format!("delay {number}"),
            Self::OrderSizes => format!("order size {number}"),
        }
    }

    /// Such as "3 in 10 deliveries are late, by 2 weeks". Nothing if all are as usual.
    pub fn in_words(self, inputs: &Inputs, mark: DecimalMark) -> String {
        let mut clauses = Vec::new();
        for ValueShare { value, share } in self.points(inputs) {
            if value == self.usual_value() {
                continue;
            }
            let some = proportion(share, mark);
            let is_one = some.starts_with("1 in");
            let amount = show(value, Rule::Amount, mark);
            clauses.push(match self {
                Self::Delays => {
                    let are = if is_one { "is" } else { "are" };
                    let period = inputs.period.name();
                    let plural = if value == 1.0 { "" } else { "s" };
                    format!("{some} deliveries {are} late, by {amount} {period}{plural}")
                }
                Self::OrderSizes => {
                    let buy = if is_one { "buys" } else { "buy" };
                    format!("{some} customers {buy} {amount}")
                }
            });
        }
        clauses.join("; ")
    }
}

/// "3 in 10" where that is exact, and otherwise "35% of".
fn proportion(share: f64, mark: DecimalMark) -> String {
    for whole in [2, 3, 4, 5, 10] {
        let part = share * f64::from(whole);
        let is_exact = (part - part.round()).abs() < LEAST_REST;
        if is_exact && (1..whole).contains(&(part.round() as u32)) {
            return format!("{} in {whole}", part.round() as u32);
        }
    }
    format!("{}% of", show(share, Rule::Share, mark))
}
