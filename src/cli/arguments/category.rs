//! The flags of the `category` command.

use std::path::PathBuf;

use clap::Args;

use super::{History, READING, column, filter};
use crate::{
    category::PlanningMethod,
    tables::{Column, Filter, Role, Treatment},
};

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
}
