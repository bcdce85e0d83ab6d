//! What became of a table's lines and columns.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Role, Treatment};
use crate::{category::DateRange, text::number::plain};

/// Every line under the header is either used or left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    pub lines_read: usize,
    pub lines_used: usize,
    pub left_out: Vec<LeftOut>,
    /// Such as "Qty (quantity)".
    pub columns_used: Vec<String>,
    pub columns_unused: Vec<String>,
    /// The status and type columns, and how each of their values was taken.
    pub kinds: Vec<LineKind>,
    pub sales: Option<SalesFound>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LeftOut {
    pub reason: Omission,
    pub lines: usize,
}

/// Why lines were left out. Texts are excerpts of the user's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Omission {
    AboveHeader,
    PartOfHeader,
    RepeatedHeader,
    RowOfUnits,
    Remark,
    Total,
    GroupHeading,
    HeadOfGroup,
    Filtered {
        column: String,
    },
    Lacks(Role),
    ErrorInCell {
        role: Role,
        example: String,
    },
    UnrealDate {
        example: String,
    },
    StrayDate {
        example: String,
    },
    Marked {
        column: String,
        value: String,
    },
    /// Under a header with too many values to name each.
    MarkedVariously {
        column: String,
    },
    NeverCounted,
    Fractions,
    FractionsSuchAs {
        product: String,
        units: f64,
    },
    PartOfProduct,
    RepeatedProduct,
    RepeatedRule,
    NoRule,
}

/// Words that follow "left out" or "passed over".
impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const FRACTIONS: &str = "for a product that is not sold in whole units";
        match self {
            Self::AboveHeader => write!(f, "above the header"),
            Self::PartOfHeader => write!(f, "as part of the header"),
            Self::RepeatedHeader => write!(f, "as a repeated header"),
            Self::RowOfUnits => write!(f, "as a row of units"),
            Self::Remark => write!(f, "as a remark"),
            Self::Total => write!(f, "as a total"),
            Self::GroupHeading => write!(f, "as a group heading"),
            Self::HeadOfGroup => write!(f, "as the head of a group"),
            Self::Filtered { column } => write!(f, "by the filter on {column}"),
            Self::Lacks(role) => write!(f, "for lack of a {}", role.words()),
            Self::ErrorInCell { role, example } => write!(
                f,
                "for an error such as {example} in place of the {}",
                role.words()
            ),
            Self::UnrealDate { example } => {
                write!(f, "for lack of a real date, as with “{example}”")
            }
            Self::StrayDate { example } => write!(
                f,
                "for a date years away from the others, as with “{example}”"
            ),
            Self::Marked { column, value } => write!(f, "as “{value}” under {column}"),
            Self::MarkedVariously { column } => write!(f, "as marked under {column}"),
            Self::NeverCounted => write!(f, "for a product that never has a quantity"),
            Self::Fractions => write!(f, "{FRACTIONS}"),
            Self::FractionsSuchAs { product, units } => {
                write!(f, "{FRACTIONS}, such as “{product}” with {}", plain(*units))
            }
            Self::PartOfProduct => write!(f, "as part of the product above"),
            Self::RepeatedProduct => write!(f, "as a repeated product"),
            Self::RepeatedRule => write!(f, "as a repeated rule"),
            Self::NoRule => write!(f, "as having no location and no rule"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LineKind {
    pub column: String,
    pub value: String,
    pub lines: usize,
    /// `None` until the user has said.
    pub treatment: Option<Treatment>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SalesFound {
    pub stores: usize,
    pub products: usize,
    /// Net of returns.
    pub units: i64,
    pub range: DateRange,
    /// The file's own total of the units, if it has one.
    pub stated_units: Option<f64>,
    /// Whether that total equals `units`, or does so once the lines that were left out are added.
    pub agrees_with_total: bool,
    /// A few hundred stretches at most, in order.
    pub over_time: Vec<SalesRate>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SalesRate {
    /// The stretch's first day, counted from 1970-01-01.
    pub day: i32,
    pub units_a_week: f64,
}

impl Account {
    pub(super) fn count_left_out(&mut self, reason: Omission, lines: usize) {
        match self.left_out.iter_mut().find(|one| one.reason == reason) {
            Some(earlier) => earlier.lines += lines,
            None if lines > 0 => self.left_out.push(LeftOut { reason, lines }),
            None => {}
        }
    }
}
