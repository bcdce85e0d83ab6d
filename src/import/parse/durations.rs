//! Lengths of time in headers and in cells.

use super::words::{has_any, plain_words};
use crate::scenario::Period;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Duration {
    pub count: f64,
    pub period: Period,
}

const HOUR: Duration = Duration::new(1.0 / 24.0, Period::Day);
const WORKING_DAY: Duration = Duration::new(7.0 / 5.0, Period::Day);
const DAY: Duration = Duration::new(1.0, Period::Day);
const WEEK: Duration = Duration::new(1.0, Period::Week);
const MONTH: Duration = Duration::new(1.0, Period::Month);
const QUARTER: Duration = Duration::new(3.0, Period::Month);
const YEAR: Duration = Duration::new(1.0, Period::Year);

impl Duration {
    pub const fn new(count: f64, period: Period) -> Self {
        Self { count, period }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(self.count * factor, self.period)
    }

    /// How many of `period` it lasts.
    pub fn measured_in(self, period: Period) -> f64 {
        if self.period == period {
            return self.count;
        }
        self.count * period.per_year() / self.period.per_year()
    }

    /// "days", or "52 weeks".
    pub fn name(self) -> String {
        match self {
            HOUR => "hours".into(),
            WORKING_DAY => "working days".into(),
            Self { count: 1.0, period } => format!("{}s", period.name()),
            Self { count, period } => format!("{count} {}s", period.name()),
        }
    }

    pub fn of_word(word: &str) -> Option<Self> {
        Some(match word {
            "hour" | "hours" | "hrs" | "stunden" | "heures" | "horas" | "uren" => HOUR,
            "workdays" | "werktage" | "werktagen" | "arbeitstage" | "werkdagen" => WORKING_DAY,
            "day" | "days" | "daily" | "tag" | "tage" | "tagen" | "dag" | "dagen" | "dagar"
            | "dage" | "dager" | "jour" | "jours" | "dia" | "dias" | "diaria" | "giorno"
            | "giorni" | "dni" | "dzien" => DAY,
            "week" | "weeks" | "weekly" | "wk" | "wks" | "woche" | "wochen" | "weken"
            | "semaine" | "semaines" | "hebdomadaire" | "semana" | "semanas" | "semanal"
            | "settimana" | "settimane" | "settimanale" | "tydzien" | "tygodnie" | "tygodni"
            | "vecka" | "veckor" | "uge" | "uger" | "uke" | "uker" => WEEK,
            "month" | "months" | "monthly" | "monat" | "monate" | "monaten" | "maand"
            | "maanden" | "mois" | "mensuelle" | "mes" | "meses" | "mensual" | "mensal"
            | "mese" | "mesi" | "mensile" | "miesiac" | "miesiace" | "manad" | "manader"
            | "maned" | "maneder" => MONTH,
            "quarter" | "quarterly" | "quartal" | "kwartaal" | "trimestre" => QUARTER,
            "year" | "years" | "yearly" | "annual" | "annum" | "yr" | "jahr" | "jahre" | "jaar"
            | "annee" | "annuelle" | "ano" | "anual" | "anno" | "rok" => YEAR,
            _ => return None,
        })
    }

    /// After a number, a letter is enough: "12W".
    fn after_number(word: &str) -> Option<Self> {
        match word {
            "h" | "hr" | "std" => Some(HOUR),
            "d" | "t" | "gg" => Some(DAY),
            "w" | "wo" | "sem" => Some(WEEK),
            "m" | "mo" | "mth" | "mths" => Some(MONTH),
            "q" => Some(QUARTER),
            "y" => Some(YEAR),
            _ => Self::of_word(word),
        }
    }

    fn as_qualified_by(self, words: &[String]) -> Self {
        let skips_weekends = has_any(
            words,
            "working business work ouvre* habiles uteis lavorativi",
        );
        if self == DAY && skips_weekends {
            WORKING_DAY
        } else {
            self
        }
    }

    /// A unit without a number comes first: "Weekly sales (last 52 weeks)" is a rate for a week.
    pub fn in_header(words: &[String]) -> Option<Self> {
        let mut counted = None;
        let mut number_before = None;
        for word in words {
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &word[..word.len() - name.len()];
            // Four digits are a year.
            let number = digits.parse::<u16>().ok().filter(|n| (1..1000).contains(n));
            match number.or(number_before) {
                Some(count) => {
                    let times = |unit: Self| unit.times(count.into());
                    counted = counted.or(Self::after_number(name).map(times));
                }
                None if Self::of_word(word).is_some() => {
                    return Self::of_word(word).map(|unit| unit.as_qualified_by(words));
                }
                None => {}
            }
            number_before = number.filter(|_| name.is_empty());
        }
        counted
    }
}

/// The number and the unit of "84 days" or "12W".
pub(crate) fn split_unit(text: &str) -> Option<(&str, Duration)> {
    let text = text.trim_matches(['<', '>']);
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    if unit.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let words = plain_words(unit.trim_end_matches("(s)"));
    let unit = words.iter().find_map(|word| Duration::after_number(word))?;
    Some((number.trim(), unit.as_qualified_by(&words)))
}

/// Such as "168:00:00" or "36:30".
pub(crate) fn of_clock(text: &str) -> Option<Duration> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let part = |digits: &str| digits.parse::<u32>().ok().map(f64::from);
    let hours = part(hours)? + part(minutes)? / 60.0 + part(seconds)? / 3600.0;
    Some(Duration::new(hours / 24.0, Period::Day))
}
