//! Why a product is left out.

use std::fmt;

use crate::{
    category::Reason,
    error::{Error, ErrorKind},
    scenario::limits,
    text::{excerpt, number::plain},
};

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSales => write!(out, "It has no sales."),
            Self::NoNetSales { units } => {
                write!(out, "It has no sales: its net count is {}.", plain(*units))
            }
            Self::Stopped => write!(out, "It seems to have stopped selling, and was left out."),
            Self::NotListed => write!(out, "It has sales, but is not in the product list."),
            Self::FreeToHold => write!(
                out,
                "Its unit cost is 0, so holding it would be free and no finite stock is best."
            ),
            Self::NoMargin { price, unit_cost } => write!(
                out,
                "Its price of {} leaves no margin over its unit cost of {}.",
                plain(*price),
                plain(*unit_cost)
            ),
            Self::NoRules => write!(out, "It has no rules."),
            Self::NoWarehouseRule => write!(out, "It has no rule for the warehouse."),
            Self::ReorderPointTooLow { reorder_point } => write!(
                out,
                "Its warehouse reorders at {reorder_point}, and the lowest reorder point that can be followed is -1."
            ),
            Self::MaximumTooHigh { store, maximum } => {
                write!(
                    out,
                    "Its maximum in {} is {maximum}; the limit is {}.",
                    excerpt(store),
                    limits::BASE_STOCK
                )
            }
            Self::TwoRules { store } => {
                write!(out, "It has two different rules for {}.", excerpt(store))
            }
            Self::OrderTooLarge {
                store,
                units,
                limit,
            } => {
                let location = excerpt(store.as_deref().unwrap_or("the warehouse"));
                write!(
                    out,
                    "Its rule for {location} orders {units} units at once; the limit is {limit}."
                )
            }
            Self::Refused(error) => error.fmt(out),
        }
    }
}

impl Reason {
    pub fn into_error(self) -> Error {
        let kind = match self {
            Self::Refused(error) => return error,
            Self::FreeToHold => ErrorKind::Unsolvable,
            Self::NoMargin { .. } | Self::TwoRules { .. } => ErrorKind::Invalid,
            Self::ReorderPointTooLow { .. }
            | Self::MaximumTooHigh { .. }
            | Self::OrderTooLarge { .. } => ErrorKind::PastLimit,
            _ => ErrorKind::Missing,
        };
        Error::new(kind, self.to_string())
    }
}
