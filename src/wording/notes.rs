//! A category's notes.

use crate::{
    calendar::date_of,
    category::{MovedDay, Note},
    text::{agreeing, counted, excerpt, number::readable, some_names},
};

/// Each has its own way to act on a note.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FrontEnd {
    Page,
    CommandLine,
    Library,
}

impl FrontEnd {
    pub fn words(self, notes: &[Note]) -> Vec<String> {
        let with_remedy = |note| match self.remedy(note) {
            Some(remedy) => format!("{} {remedy}", finding(note)),
            None => finding(note),
        };
        notes.iter().map(with_remedy).collect()
    }

    fn remedy(self, note: &Note) -> Option<&'static str> {
        Some(match (self, note) {
            (
                _,
                Note::StoresStopped {
                    are_left_out: true, ..
                }
                | Note::ProductsStopped {
                    are_left_out: true, ..
                },
            ) => "They were left out.",
            (Self::CommandLine, Note::StoresStopped { .. } | Note::ProductsStopped { .. }) => {
                "--drop-stopped leaves them out."
            }
            (Self::CommandLine, Note::AmountsScaled { .. }) => "--assumptions gives your own.",
            (Self::CommandLine, Note::NoWebShop) => "--online names the web shop.",
            (Self::CommandLine, Note::ForecastWouldHelp) => "--forecast auto uses it.",
            (Self::CommandLine, Note::LargerOrders { .. }) => {
                "--method simulation plans with the units of the order lines."
            }
            (Self::Library, Note::LargerOrders { .. }) => {
                "Set the method to simulation to follow that."
            }
            _ => return None,
        })
    }
}

fn finding(note: &Note) -> String {
    match note {
        Note::StartMoved(moved) => moved_day(moved, "starts", "earlier"),
        Note::EndMoved(moved) => moved_day(moved, "ends", "later"),
        Note::LinesOutsideRange { outside, all } => {
            let are = agreeing(*outside, "is", "are");
            format!("{outside} of the {all} lines {are} outside the date range.")
        }
        Note::StrongSeason => {
"Sales as a whole have a strong season, and the rates are averages over it.".into()
}
        Note::NoWebShop => "Every store was taken as a shop with shelves.".into(),
        Note::AmountsScaled { scale, typical_price } => format!(
            "The typical price is {}, so the assumed costs of delivery, transport and ordering were scaled by {}.",
            readable(*typical_price),
            readable(*scale)
        ),
        Note::ForecastWouldHelp => {
            "The rates are the plain average. A forecast predicted this history clearly better.".into()
        }
        Note::StoresStopped { stores, .. } => {
 format!("Stores that seem to have stopped selling: {}.", some_names(stores))
}
        Note::ProductsStopped { products, .. } => {
            format!("Products that seem to have stopped selling: {}.", some_names(products))
        }
        Note::Misfits { misfit, products } => {
            format!("{}: {}. {}", counted(*products, "product"), misfit.name(), misfit.meaning())
        }
        Note::LargerOrders { products } => format!("Customers buy several units of {}.", counted(*products, "product")),
        Note::SimulatedInstead => {
            "The formulas cannot follow these assumptions, so the products were planned by simulation.".into()
        }
        Note::TotalsSpread => {
            "Each period's total was spread over it at random, as customers who want one unit each.".into()
        }
        Note::NeverPlanned { products } => {
            left_out(products, "with no plan, for lack of earlier sales or of a usable price and cost")
        }
        Note::WithoutRules { products } => left_out(products, "without rules of today"),
        Note::UnusableRules { products, reason } => {
            let all = left_out(products, "whose rules cannot be followed");
            format!("{all} For {}: {reason}", excerpt(&products[0]))
        }
        Note::ProductsOnlyInRules { products } => only_in_rules(products, "product", "in the product list"),
        Note::LocationsOnlyInRules { locations } => {
only_in_rules(locations, "location", "among the stores of the sales")
}
    }
}

fn moved_day(moved: &MovedDay, verb: &str, beyond: &str) -> String {
    let cause = if moved.is_past_the_sales {
        format!("has no {beyond} sales")
    } else {
        "holds totals of whole periods".into()
    };
    let used = date_of(moved.used);
    let asked = date_of(moved.asked);
    format!("The range {verb} on {used}, not on {asked} as asked, because the file {cause}.")
}

fn left_out(codes: &[String], why: &str) -> String {
    let products = counted(codes.len(), "product");
    format!(
        "Left out of the replay: {products} {why} ({}).",
        some_names(codes)
    )
}

fn only_in_rules(names: &[String], noun: &str, place: &str) -> String {
    let count = counted(names.len(), noun);
    format!(
        "In the rules, but not {place}: {count} ({}).",
        some_names(names)
    )
}
