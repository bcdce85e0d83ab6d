//! The words that flags take for the values of the other layers' enums, each with its help.

use clap::{ValueEnum, builder::PossibleValue};

use crate::{
    category::Forecast,
    export::erp::Erp,
    import::{Blanks, DateOrder, Sign, Trigger},
    optimize::PlanningMethod,
    text::number::DecimalMark,
};

macro_rules! words {
    ($($name:ty { $($variant:ident = $word:literal $(: $help:literal)?,)* })*) => {$(
        impl ValueEnum for $name {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($word)$(.help($help))?),*
                })
            }
        }
    )*};
}

words! {
    PlanningMethod {
        Proven = "proven": "The formulas, in which every customer buys one unit",
        Paper = "paper": "For one product: the formulas, and the heuristic of the paper's Algorithms 2-4",
        Simulation = "simulation": "Simulation, which also follows late suppliers, trucks, packs and larger orders",
    }
    Forecast {
        Average = "average": "The average of the whole history",
        Auto = "auto": "The rates expected over the horizon, by the methods that predicted this history best",
    }
    Erp {
        Odoo = "odoo": "Odoo's reordering rules",
        Erpnext = "erpnext": "ERPNext's Data Import on Item",
        BusinessCentral = "business-central": "Business Central's stockkeeping units",
    }
    Trigger {
        Below = "below": "When stock falls below the minimum",
        AtOrBelow = "at": "When stock falls to the minimum",
    }
    DateOrder {
        Dmy = "dmy": "31/12/2025",
        Mdy = "mdy": "12/31/2025",
        Ymd = "ymd": "25/12/31",
    }
    Blanks {
        Zero = "zero",
        NotOnSale = "not-on-sale",
    }
    Sign {
        Positive = "positive",
        Negative = "negative",
    }
    DecimalMark {
        Point = "point",
        Comma = "comma",
    }
}
