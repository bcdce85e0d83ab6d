//! The changes that the form makes to a category's assumptions.

use super::operations::{List, ListChange};
use crate::{
    calculator::product::draft::add_point,
    category::{Assumption, Assumptions, Forecast},
    optimize::PlanningMethod,
    text::number::round_to,
};

pub(crate) enum Assume {
    /// A value in the unit that the form shows.
    Number(&'static Assumption, f64),
    Currency(String),
    PointDiscount {
        point: usize,
        discount: f64,
    },
    PointShare {
        point: usize,
        share: f64,
    },
    AddPoint,
    RemovePoint(usize),
    StockUnsold(bool),
    List(List, ListChange),
    SoldInSets(bool),
    DeliveryInterval(f64),
    CasePack(u32),
    Simulation(bool),
    Forecast(Forecast),
    /// In weeks.
    Horizon(Option<u32>),
    Defaults,
    /// Goes back to those from before a text that was then refused or deleted.
    Restore(Box<Assumptions>),
}

impl Assume {
    pub(super) fn apply_to(self, assumptions: &mut Assumptions) {
        let curve = &mut assumptions.acceptance;
        match self {
            Self::Number(number, shown) => {
                *(number.place)(assumptions) = round_to(shown / scale(number), 15);
                assumptions.state(number.key);
            }
            Self::Currency(text) => assumptions.currency = text.trim().to_uppercase(),
            Self::PointDiscount { point, discount } => {
                if let Some(point) = curve.get_mut(point) {
                    point.discount = discount;
                }
            }
            Self::PointShare { point, share } => {
                if let Some(point) = curve.get_mut(point) {
                    point.share = share;
                }
            }
            Self::AddPoint => add_point(curve),
            Self::RemovePoint(point) => {
                if point < curve.len() {
                    curve.remove(point);
                }
            }
            Self::StockUnsold(may) => assumptions.stock_unsold = may,
            Self::List(list, change) => list.change(assumptions, change),
            Self::SoldInSets(is_so) => assumptions.sold_in_sets = is_so,
            Self::DeliveryInterval(weeks) => assumptions.delivery_interval = weeks,
            Self::CasePack(units) => assumptions.case_pack = units,
            Self::Simulation(true) => assumptions.method = Some(PlanningMethod::Simulation),
            Self::Simulation(false) => assumptions.method = Some(PlanningMethod::Proven),
            Self::Forecast(forecast) => assumptions.forecast = Some(forecast),
            Self::Horizon(weeks) => assumptions.horizon = weeks,
            Self::Defaults => *assumptions = Assumptions::default(),
            Self::Restore(earlier) => *assumptions = *earlier,
        }
    }
}

/// A number in the unit that the form shows.
pub(crate) fn shown(number: &Assumption, assumptions: &Assumptions) -> f64 {
    scale(number) * number.get(assumptions)
}

fn scale(number: &Assumption) -> f64 {
    if number.unit.starts_with('%') {
        100.0
    } else {
        1.0
    }
}
