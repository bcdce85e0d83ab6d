//! The stretches of the calendar that a line or a column can cover.

use jiff::civil::Date;
use strum::Display;

use super::{
    dates::{DatePart, QUARTER_WORDS, WEEK_WORDS},
    words::{has_any, plain_words},
};
use crate::{
    calendar::{Day, date_of, day_of},
    category::Span,
    scenario::Period,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum TimeUnit {
    Day,
    Week,
    Month,
    Quarter,
    Year,
}

impl TimeUnit {
    pub fn of(part: DatePart) -> Self {
        match part {
            DatePart::Day { .. } => Self::Day,
            DatePart::Week(_) => Self::Week,
            DatePart::Month(_) => Self::Month,
            DatePart::Quarter(_) => Self::Quarter,
        }
    }

    /// The month, quarter or year in which the day lies, or the week that starts on it.
    pub fn around(self, day: Day) -> Span {
        let months = match self {
            Self::Day => {
                return Span {
                    first: day,
                    end: day + 1,
                };
            }
            Self::Week => {
                return Span {
                    first: day,
                    end: day + 7,
                };
            }
            Self::Month => 1,
            Self::Quarter => 3,
            Self::Year => 12,
        };
        let date = date_of(day);
        let first_month = (date.month() - 1) / months * months + 1;
        let start_of = |month| Date::new(date.year(), month, 1).unwrap_or(date);
        Span {
            first: day_of(start_of(first_month)),
            end: day_of(start_of(first_month + months - 1).last_of_month()) + 1,
        }
    }
}

impl From<Period> for TimeUnit {
    fn from(period: Period) -> Self {
        match period {
            Period::Day => Self::Day,
            Period::Week => Self::Week,
            Period::Month => Self::Month,
            Period::Year => Self::Year,
        }
    }
}

/// The shortest unit of time that a header names, as in "Year-week" and "Monat".
pub(crate) fn unit_named(title: &str) -> Option<TimeUnit> {
    const NAMES: [(TimeUnit, &str); 6] = [
        (TimeUnit::Day, "d day dd tag jour dia giorno dag dzien"),
        (TimeUnit::Week, WEEK_WORDS),
        (
            TimeUnit::Week,
            "yearweek isoweek weeknum weekno weeknr yyyyww",
        ),
        (
            TimeUnit::Month,
            "m mm month mth yearmonth yyyymm monat mois mes mese maand manad maned miesiac kuukausi",
        ),
        (TimeUnit::Quarter, QUARTER_WORDS),
        (
            TimeUnit::Year,
            "year yr yyyy fy jahr annee an ano anno jaar ar rok vuosi geschaftsjahr kalenderjahr",
        ),
    ];
    let words = plain_words(title);
    let (unit, _) = NAMES
        .into_iter()
        .find(|(_, names)| has_any(&words, names))?;
    // The day of the week is no day of the month.
    (unit != TimeUnit::Day || !has_any(&words, "week year")).then_some(unit)
}
