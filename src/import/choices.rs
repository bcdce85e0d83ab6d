//! The user's word on how to read a file.

use serde::{Deserialize, Serialize};

use super::{DateOrder, Role};
use crate::{scenario::Period, text::number::DecimalMark};

/// What is left open is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Choices {
    pub sheet: Option<String>,
    pub encoding: Option<String>,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
    /// Later entries win.
    pub columns: Vec<(Role, Column)>,
    /// As a spreadsheet numbers it.
    pub header_row: Option<u32>,
    /// The time that each line of sales, or each numbered column, covers.
    pub period: Option<Period>,
    pub lead_time_unit: Option<Period>,
    pub blanks: Option<Blanks>,
    pub sign: Option<Sign>,
    pub filters: Vec<Filter>,
    /// [`Preview::codes`](super::Preview::codes) of the file that this one must be matched with.
    pub other_codes: Vec<String>,
    pub trigger: Option<Trigger>,
    /// How to choose the trigger in this front end. It ends the note that the trigger was assumed.
    #[serde(skip)]
    pub trigger_advice: Option<String>,
    /// The location of a table of rules that is the warehouse.
    pub warehouse: Option<String>,
    /// Every store of the sales that a table of rules goes with, and the one that is the web shop.
    pub sales_stores: Vec<String>,
    pub web_shop: Option<String>,
}

impl Choices {
    /// Everything that was chosen for a role, from first to last.
    pub(super) fn columns_for(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.columns
            .iter()
            .filter_map(move |(chosen, column)| (*chosen == role).then_some(column))
    }

    /// The choice that is in force for a role.
    pub(super) fn column_for(&self, role: Role) -> Option<&Column> {
        self.columns_for(role).last()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Column {
    Absent,
    At(usize),
    Named(String),
}

/// What an empty cell under a period means.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Blanks {
    Zero,
    NotOnSale,
}

/// The sign of a sale's quantity. A stock ledger has it negative.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Sign {
    Positive,
    Negative,
}

/// When a rule reorders.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Trigger {
    /// When stock falls below the minimum
    Below,
    /// When stock falls to the minimum
    AtOrBelow,
}

/// What to do with the rows that have `value` under the header `column`. Case does not matter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Filter {
    pub column: String,
    pub value: String,
    pub treatment: Treatment,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Treatment {
    Sale,
    Return,
    Skip,
    /// Rows with a value that no filter on this column names are skipped.
    Only,
}
