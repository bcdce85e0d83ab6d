//! The flags of the `category` command.

use std::path::PathBuf;

use clap::Args;

use super::{
    ErpArguments, History, READING,
    values::{column, column_among, filter},
};
use crate::{
    import::{Column, Filter, Role, Treatment, Trigger, rules},
    optimize::PlanningMethod,
};

/// The heading in the help of the flags that go with `--rules`.
const RULES: &str = "Today's rules";

#[derive(Args)]
pub(in crate::cli) struct Category {
    #[command(flatten)]
    pub history: History,
    /// A table with each product's price and unit cost
    #[arg(value_name = "PRODUCTS", help_heading = None)]
    pub products: PathBuf,
    /// A JSON file of assumptions, as the page saves it
    #[arg(long, value_name = "FILE", help_heading = None)]
    pub assumptions: Option<PathBuf>,
    /// How to plan [default: as the assumptions say, or else proven]
    #[arg(long, value_enum, help_heading = None)]
    pub method: Option<PlanningMethod>,
    /// Let a store stock only products that it has sold
    #[arg(long, help_heading = None)]
    pub only_where_sold: bool,
    /// Write every plan's reorder rules to an .xlsx or .csv file
    #[arg(long, value_name = "FILE", help_heading = None)]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub erp: ErpArguments,
    /// As --column, for the product list
    #[arg(long, value_name = "ROLE=HEADER", value_parser = column, help_heading = READING)]
    pub list_column: Vec<(Role, Column)>,
    /// As --sheet, for the product list
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub list_sheet: Option<String>,
    /// As --header-row, for the product list
    #[arg(long, value_name = "ROW", help_heading = READING)]
    pub list_header_row: Option<u32>,
    /// As --only, for the product list
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Only), help_heading = READING)]
    pub list_only: Vec<Filter>,
    /// As --skip, for the product list
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Skip), help_heading = READING)]
    pub list_skip: Vec<Filter>,
    /// Compare with today's min/max rules, a row for each product and location
    #[arg(long, value_name = "TABLE", help_heading = RULES)]
    pub rules: Option<PathBuf>,
    /// When the rules reorder [default: as their format says, or else below]
    #[arg(long, value_enum, value_name = "WHEN", requires = "rules", help_heading = RULES)]
    pub reorder: Option<Trigger>,
    /// As --column, for the rules
    #[arg(long, value_name = "ROLE=HEADER", value_parser = rules_column, requires = "rules", help_heading = RULES)]
    pub rules_column: Vec<(Role, Column)>,
    /// As --sheet, for the rules
    #[arg(long, value_name = "NAME", requires = "rules", help_heading = RULES)]
    pub rules_sheet: Option<String>,
    /// As --header-row, for the rules
    #[arg(long, value_name = "ROW", requires = "rules", help_heading = RULES)]
    pub rules_header_row: Option<u32>,
    /// As --only, for the rules
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Only))]
    #[arg(requires = "rules", help_heading = RULES)]
    pub rules_only: Vec<Filter>,
    /// As --skip, for the rules
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Skip))]
    #[arg(requires = "rules", help_heading = RULES)]
    pub rules_skip: Vec<Filter>,
}

fn rules_column(text: &str) -> Result<(Role, Column), String> {
    column_among(text, &rules::ROLES)
}
