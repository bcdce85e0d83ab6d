//! The commands and flags.

mod category;
mod erp;
mod replay;
mod values;
mod words;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use self::values::{column, fallback, filter, horizon, period, whole_number};
use crate::{
    category::Forecast,
    import::{Blanks, Choices, Column, DateOrder, Filter, Role, Sign, Treatment},
    optimize::PlanningMethod,
    scenario::{Period, StoreField},
    text::number::DecimalMark,
};

pub(super) use self::{category::Category, erp::ErpArguments, replay::Replay};

/// Where `scripts/serve` serves the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";
/// The heading in the help of the flags that say how to read a table.
const READING: &str = "Reading tables";

/// Plans home-delivery discounts and stock for slow-moving goods.
#[derive(Parser)]
#[command(name = "omnistock", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON instead of tables
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Price the scenario's own policy
    Evaluate(Evaluate),
    /// Find the cheapest policy, and what its discount saves
    Optimize(Optimize),
    /// Simulate the scenario's own policy, with 95% intervals
    Simulate {
        #[command(flatten)]
        source: ScenarioSource,
        /// Customers after warm-up [default: 10 million, or more for long lead times]
        #[arg(long, value_name = "N", value_parser = whole_number)]
        customers: Option<u64>,
        /// The same seed gives the same result
        #[arg(long, value_name = "K", default_value_t = 0)]
        seed: u64,
    },
    /// Show how the saving depends on acceptance and other inputs
    Sensitivity(ScenarioAndMethod),
    /// Print a link that opens the scenario in the page
    Link {
        #[command(flatten)]
        source: ScenarioSource,
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = LOCAL_PAGE)]
        base: String,
    },
    /// Write the scenario's stores as a table that --stores reads
    Stores {
        #[command(flatten)]
        source: ScenarioSource,
        /// An .xlsx or .csv file
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Estimate weekly demand for each product and store from a sales history
    Demand(History),
    /// Plan every product of a sales history and a product list
    Category(Category),
    /// Plan from past sales alone, follow the later ones, and compare with other rules
    Replay(Replay),
}

#[derive(Args)]
pub(super) struct Evaluate {
    #[command(flatten)]
    pub planned: ScenarioAndMethod,
    /// Write the policy's reorder rules to an .xlsx or .csv file
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub erp: ErpArguments,
}

#[derive(Args)]
pub(super) struct Optimize {
    #[command(flatten)]
    pub planned: ScenarioAndMethod,
    /// Also search near the optimum by simulation
    #[arg(long)]
    pub refine: bool,
    /// The random numbers for --refine
    #[arg(long, value_name = "K", default_value_t = 0, requires = "refine")]
    pub seed: u64,
    /// Write the plan's reorder rules to an .xlsx or .csv file
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub erp: ErpArguments,
}

/// A scenario, and the method for it.
#[derive(Args)]
pub(super) struct ScenarioAndMethod {
    /// How to find and price policies [default: proven, or simulation where a field needs it]
    #[arg(long, value_enum)]
    pub method: Option<PlanningMethod>,
    #[command(flatten)]
    pub source: ScenarioSource,
}

#[derive(Args)]
pub(super) struct ScenarioSource {
    /// A scenario file, a link, or - for standard input
    #[arg(value_name = "SCENARIO")]
    pub scenario: String,
    /// Take the stores from a CSV, TSV, xlsx, xls or ods table
    #[arg(long, value_name = "TABLE")]
    pub stores: Option<PathBuf>,
    /// The value for a column that the store table lacks, such as lead_time=2
    #[arg(long, value_name = "FIELD=VALUE", value_parser = fallback)]
    #[arg(requires = "stores", help_heading = READING)]
    pub set: Vec<Fallback>,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

/// The value of a field for every store.
#[derive(Clone, Copy)]
pub(super) struct Fallback {
    pub field: StoreField,
    pub value: f64,
}

#[derive(Args)]
#[command(next_help_heading = READING)]
pub(super) struct ReadingFlags {
    /// Which column holds what, such as quantity=Pieces or store=none
    #[arg(long, value_name = "ROLE=HEADER", value_parser = column)]
    pub column: Vec<(Role, Column)>,
    /// The workbook's sheet to read
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The text's encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The decimal mark, where the file does not show it
    #[arg(long, value_enum, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// The row that holds the headers
    #[arg(long, value_name = "ROW")]
    pub header_row: Option<u32>,
    /// The unit of lead times, where the file does not show it: day, week, month or year
    #[arg(long, value_name = "UNIT", value_parser = period)]
    pub lead_time_unit: Option<Period>,
    /// Use only the rows with this value, such as Region=North
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Only))]
    pub only: Vec<Filter>,
    /// Leave out the rows with this value, such as Status=Draft
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Skip))]
    pub skip: Vec<Filter>,
}

impl ReadingFlags {
    pub fn choices(&self) -> Choices {
        Choices {
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
            decimal: self.decimal,
            columns: self.column.clone(),
            header_row: self.header_row,
            lead_time_unit: self.lead_time_unit,
            filters: [self.only.as_slice(), &self.skip].concat(),
            ..Choices::default()
        }
    }
}

#[derive(Args)]
pub(super) struct History {
    /// Order lines, or a table with a column per week or month
    #[arg(value_name = "SALES")]
    pub sales: PathBuf,
    /// The store that is the web shop
    #[arg(long, value_name = "STORE")]
    pub online: Option<String>,
    /// The first day to use, such as 2025-01-01
    #[arg(long, value_name = "DATE")]
    pub from: Option<String>,
    /// The last day to use
    #[arg(long, value_name = "DATE")]
    pub to: Option<String>,
    /// Leave out stores and products that seem to have stopped selling
    #[arg(long)]
    pub drop_stopped: bool,
    /// How to estimate the rates [default: average, but auto in a replay]
    #[arg(long, value_enum, value_name = "METHOD")]
    pub forecast: Option<Forecast>,
    /// The weeks after the last day that a forecast is for [default: 13]
    #[arg(long, value_name = "WEEKS", value_parser = horizon)]
    pub horizon: Option<u32>,
    /// The order of day, month and year, where the file does not show it
    #[arg(long, value_enum, value_name = "ORDER", help_heading = READING)]
    pub dates: Option<DateOrder>,
    /// The time that each line or numbered column covers: day, week, month or year
    #[arg(long, value_name = "UNIT", value_parser = period, help_heading = READING)]
    pub period: Option<Period>,
    /// What an empty cell under a week or month means
    #[arg(long, value_enum, value_name = "MEANING", help_heading = READING)]
    pub blanks: Option<Blanks>,
    /// The sign of a sale's quantity
    #[arg(long, value_enum, help_heading = READING)]
    pub sign: Option<Sign>,
    /// Count the rows with this value as sales, such as Type=Z1
    #[arg(long, value_name = "HEADER=VALUE", value_parser = filter(Treatment::Sale), help_heading = READING)]
    pub sale: Vec<Filter>,
    /// Count the rows with this value as returns
    #[arg(long = "return", value_name = "HEADER=VALUE")]
    #[arg(value_parser = filter(Treatment::Return), help_heading = READING)]
    pub returns: Vec<Filter>,
    #[command(flatten)]
    pub reading: ReadingFlags,
}
