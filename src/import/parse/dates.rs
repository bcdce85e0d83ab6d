//! One date, week, month or quarter, as exports write it.

use std::{borrow::Cow, ops::Range};

use jiff::civil::{Date, ISOWeekDate, Weekday};
use serde::{Deserialize, Serialize};

use crate::{
    calendar::{Day, YEARS, date_of, day_of},
    sheets::SERIAL_OF_1970,
};

/// The numbers that are taken as Excel's dates, from 1954 to 2119. A wider range would take more amounts for dates.
const SERIALS: Range<f64> = 20_000.0..80_000.0;
/// Two-digit years from this one on are in the 1900s.
const CENTURY_PIVOT: i16 = 70;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum DateOrder {
    /// 31/12/2025
    Dmy,
    /// 12/31/2025
    Mdy,
    /// 25/12/31
    Ymd,
}

/// A day, week, month or quarter. Headers may leave out the year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    pub year: Option<i16>,
    pub part: DatePart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DatePart {
    Day { month: i8, day: i8 },
    Week(i8),
    Month(i8),
    Quarter(i8),
}

/// What a number beside a year, or a pair of numbers, stands for where no word tells.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BareNumber {
    /// `202507`, `07/25`
    Month,
    /// `202531`, `31/25`
    Week,
    /// `31/07`
    Day,
}

/// In Europe's languages. Any start of three letters or more counts. "Listopad" is November, as in Polish and Czech.
const MONTHS: [&str; 12] = [
    "january januar janvier enero januari gennaio jänner janeiro styczeń stycznia leden ledna tammikuuta január \
     ianuarie ocak январь января",
    "february februar février fevrier febrero februari febbraio fevereiro luty lutego února helmikuuta február \
     februarie şubat февраль февраля",
    "march märz maerz mrz mars marzo maart mrt março marts marzec marca březen března maaliskuuta március martie \
     марта",
    "april avril abril aprile kwiecień kwietnia duben dubna huhtikuuta április aprilie nisan апрель апреля",
    "may mai mayo mei maggio maio maja květen května toukokuuta május mayıs май мая",
    "june juni juin junio giugno junho czerwiec czerwca červen června čvn kesäkuuta június iunie haziran июнь июня",
    "july juli juillet julio luglio julho lipiec lipca července červenec čvc heinäkuuta július iulie temmuz июль июля",
    "august août aout agosto augustus augusti sierpień sierpnia srpen srpna elokuuta augusztus ağustos августа",
    "september septembre septiembre settembre setembro wrzesień września září syyskuuta szeptember septembrie eylül \
     сентябрь сентября",
    "october oktober octobre octubre ottobre outubro październik października říjen října lokakuuta október \
     octombrie ekim октябрь октября",
    "november novembre noviembre novembro listopada listopadu marraskuuta noiembrie kasım ноябрь ноября",
    "december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia prosinec prosince \
     joulukuuta decembrie aralık декабрь декабря",
];
pub(crate) const WEEK_WORDS: &str = "w wk week kw cw woche kalenderwoche semaine semana settimana \
    sem vecka uge uke viikko tydzień tydzien";
pub(crate) const QUARTER_WORDS: &str = "q qtr quarter quartal kwartaal kvartal trimestre trim";
const WEEKDAYS: &str = "mon tue tues wed thu thur thurs fri sat sun \
    monday tuesday wednesday thursday friday saturday sunday \
    mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag \
    lun mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche \
    mié jue vie sáb dom lunes martes miércoles jueves viernes sábado domingo \
    gio sab lunedì martedì mercoledì giovedì venerdì sabato domenica \
    ma wo vr za zo maandag dinsdag woensdag donderdag vrijdag zaterdag zondag \
    segunda terça quarta quinta sexta feira måndag tisdag onsdag torsdag fredag lördag söndag \
    mandag tirsdag lørdag søndag poniedziałek wtorek środa czwartek piątek sobota niedziela";
/// Words that stand beside a date or its time without changing it.
const FILLERS: &str = "st nd rd th er of de del den le at um à kl klo r г am pm h t z uhr utc gmt cet cest \
    c e wc we m month commencing starting ending beginning sales units qty quantity sold menge";

impl Stamp {
    pub fn read(text: &str, order: DateOrder) -> Option<Self> {
        Self::read_as(text, order, BareNumber::Month)
    }

    pub fn read_as(text: &str, order: DateOrder, bare: BareNumber) -> Option<Self> {
        if let Some(stamp) = Self::of_serial(text) {
            return Some(stamp);
        }
        // A range is named by its start.
        if let Some((first, _)) = text.split_once(" - ").or_else(|| text.split_once(" – "))
            && let Some(stamp) = Self::read_as(first, order, bare)
            && stamp.year.is_some()
        {
            return Some(stamp);
        }
        let date = without_time(text);
        let pieces = Pieces::of(&date)?;
        let stamp = match pieces.month {
            _ if pieces.is_quarter => pieces.as_quarter(),
            Some(month) => pieces.with_named_month(month, order),
            None => pieces.with_numbers_only(order, bare),
        }?;
        // 2020 has a leap day and a 53rd week.
        stamp.start(2020).map(|_| stamp)
    }

    fn of_serial(text: &str) -> Option<Self> {
        let number = text.replacen(',', ".", 1).parse().ok();
        let serial: f64 = number.filter(|serial| SERIALS.contains(serial))?;
        Some(Self::of_day(serial as Day - SERIAL_OF_1970))
    }

    fn of_day(day: Day) -> Self {
        let date = date_of(day);
        Self {
            year: Some(date.year()),
            part: DatePart::Day {
                month: date.month(),
                day: date.day(),
            },
        }
    }

    fn dated(year_digits: &str, part: DatePart) -> Option<Self> {
        let year = match (year_digits.len(), year_digits.parse::<i16>().ok()?) {
            (2, short) if short < CENTURY_PIVOT => 2000 + short,
            (2, short) => 1900 + short,
            (4, full) if YEARS.contains(&full) => full,
            _ => return None,
        };
        Some(Self {
            year: Some(year),
            part,
        })
    }

    fn undated(part: DatePart) -> Option<Self> {
        Some(Self { year: None, part })
    }

    /// Its first day, in `year` if it has none of its own.
    pub fn start(self, year: i16) -> Option<Date> {
        let year = self.year.unwrap_or(year);
        match self.part {
            DatePart::Day { month, day } => Date::new(year, month, day).ok(),
            DatePart::Month(month) => Date::new(year, month, 1).ok(),
            // Some calendars give every year a 53rd week.
            DatePart::Week(week @ 0..=53) => ISOWeekDate::new(year, 1, Weekday::Monday)
                .ok()
                .map(|first| date_of(day_of(first.date()) + 7 * (Day::from(week) - 1))),
            DatePart::Quarter(quarter @ 1..=4) => Date::new(year, 3 * quarter - 2, 1).ok(),
            DatePart::Week(_) | DatePart::Quarter(_) => None,
        }
    }

    pub fn day(self) -> Option<Day> {
        self.start(self.year?).map(day_of)
    }
}

/// The numbers in a date's text, and what its words say.
struct Pieces<'a> {
    numbers: Vec<&'a str>,
    month: Option<i8>,
    /// The month's name comes before any number.
    month_leads: bool,
    is_week: bool,
    is_quarter: bool,
}

impl<'a> Pieces<'a> {
    /// `None` if a word has no place in a date.
    fn of(text: &'a str) -> Option<Self> {
        let numbers = text.split(|c: char| !c.is_ascii_digit());
        let mut pieces = Self {
            numbers: numbers.filter(|digits| !digits.is_empty()).collect(),
            month: None,
            month_leads: false,
            is_week: false,
            is_quarter: false,
        };
        let words = text.split(|c: char| !c.is_alphabetic());
        for word in words.filter(|word| !word.is_empty()) {
            let lower = word.to_lowercase();
            let is_in = |list: &str| list.split(' ').any(|known| known == lower);
            if is_in(WEEK_WORDS) {
                pieces.is_week = true;
            } else if is_in(QUARTER_WORDS) {
                pieces.is_quarter = true;
            } else if !is_in(FILLERS) && !is_in(WEEKDAYS) {
                let month = month_named(&lower)?;
                // "Mar" before another month is a Tuesday.
                if pieces
                    .month
                    .is_some_and(|earlier| earlier != month && earlier != 3)
                {
                    return None;
                }
                pieces.month = Some(month);
                pieces.month_leads = text.find(word) < text.find(|c: char| c.is_ascii_digit());
            }
        }
        pieces.drop_time();
        Some(pieces)
    }

    /// Drops a time without colons, as in `3.3.2025 13.05` and `20250303T1305`.
    fn drop_time(&mut self) {
        let of_date = if self.month.is_some() { 2 } else { 3 };
        match self.numbers[..] {
            [first, ..] if first.len() == 8 => self.numbers.truncate(1),
            _ if self.numbers.len() >= of_date + 2 && !self.is_week => {
                self.numbers.truncate(of_date)
            }
            _ => {}
        }
    }

    fn as_quarter(&self) -> Option<Stamp> {
        let quarter = |digits| small(digits).map(DatePart::Quarter);
        match self.numbers[..] {
            _ if self.month.is_some() => None,
            [one] => Stamp::undated(quarter(one)?),
            [first, last] if first.len() > last.len() => Stamp::dated(first, quarter(last)?),
            [first, last] => Stamp::dated(last, quarter(first)?),
            _ => None,
        }
    }

    fn with_named_month(&self, month: i8, order: DateOrder) -> Option<Stamp> {
        let day = |digits| small(digits).map(|day| DatePart::Day { month, day });
        let year_follows = self.month_leads && order == DateOrder::Dmy;
        match self.numbers[..] {
            [] => Stamp::undated(DatePart::Month(month)),
            [one] if year_leads(one, "", order) || year_follows => {
                Stamp::dated(one, DatePart::Month(month))
            }
            [one] => Stamp::undated(day(one)?),
            [first, last] if year_leads(first, last, order) => Stamp::dated(first, day(last)?),
            [first, last] => Stamp::dated(last, day(first)?),
            _ => None,
        }
    }

    fn with_numbers_only(&self, order: DateOrder, bare: BareNumber) -> Option<Stamp> {
        let day = |month, day| {
            Some(DatePart::Day {
                month: small(month)?,
                day: small(day)?,
            })
        };
        let counts_weeks = self.is_week || bare == BareNumber::Week;
        let period = |digits| {
            small(digits).map(if counts_weeks {
                DatePart::Week
            } else {
                DatePart::Month
            })
        };
        match self.numbers[..] {
            [all] if all.len() == 8 || all.len() == 14 => {
                Stamp::dated(&all[..4], day(&all[4..6], &all[6..8])?)
            }
            [all] if all.len() == 6 => Stamp::dated(&all[..4], period(&all[4..])?),
            [week] if self.is_week => Stamp::undated(DatePart::Week(small(week)?)),
            [first, last] if bare == BareNumber::Day && !self.is_week => match order {
                DateOrder::Dmy => Stamp::undated(day(last, first)?),
                DateOrder::Mdy | DateOrder::Ymd => Stamp::undated(day(first, last)?),
            },
            [first, last] if year_leads(first, last, order) => Stamp::dated(first, period(last)?),
            [first, last] => Stamp::dated(last, period(first)?),
            // 2025-W21-3
            [year, week, weekday] if self.is_week && year.len() == 4 && weekday.len() == 1 => {
                let monday = Stamp::dated(year, period(week)?)?.day()?;
                Some(Stamp::of_day(monday + Day::from(small(weekday)?) - 1))
            }
            [first, middle, last] if year_leads(first, last, order) => {
                Stamp::dated(first, day(middle, last)?)
            }
            [first, middle, last] if order == DateOrder::Mdy => {
                Stamp::dated(last, day(first, middle)?)
            }
            [first, middle, last] => Stamp::dated(last, day(middle, first)?),
            _ => None,
        }
    }
}

pub(crate) fn month_named(word: &str) -> Option<i8> {
    if word.chars().count() < 3 {
        return None;
    }
    let is_named = |names: &str| names.split(' ').any(|name| name.starts_with(word));
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| is_named(names));
    let (month, _) = months.next()?;
    // "Jui" starts both June and July. These two are the earlier month, whatever else they start.
    (matches!(word, "mar" | "červen") || months.next().is_none()).then_some(month)
}

/// The number of a day, week or month.
fn small(digits: &str) -> Option<i8> {
    digits.parse().ok().filter(|_| digits.len() <= 2)
}

fn year_leads(first: &str, last: &str, order: DateOrder) -> bool {
    first.len() == 4 || (order == DateOrder::Ymd && last.len() != 4)
}

/// Cuts out a time of day, and the zone that may follow it.
pub(crate) fn without_time(text: &str) -> Cow<'_, str> {
    let Some((before, after)) = text.split_once(':') else {
        return text.into();
    };
    let date = before.trim_end_matches(|c: char| c.is_ascii_digit());
    // As in 03MAR2025:13:05:07, where the colon follows the year.
    let follows_year = match before.len() - date.len() {
        4 => true,
        2 => {
            date.ends_with(|c: char| c.is_alphabetic() && !matches!(c, 'T' | 't'))
                || after.matches(':').count() == 2 && !after.contains(['+', '-'])
        }
        _ => false,
    };
    if follows_year {
        return before.into();
    }
    let date = date.strip_suffix('T').unwrap_or(date);
    let rest = after.split_once(' ').map_or("", |(_, rest)| rest);
    if !date.contains(|c: char| c.is_ascii_digit()) {
        return rest.into();
    }
    let is_year = |word: &&str| {
        word.len() == 4 && word.starts_with(['1', '2']) && word.parse::<i16>().is_ok()
    };
    match rest.split(' ').find(is_year) {
        Some(year) => format!("{date}{year}").into(),
        None => date.into(),
    }
}

/// A day, or the first day of a named week or month, with its year.
pub(crate) fn full_date(text: &str, order: DateOrder) -> Option<Day> {
    Stamp::read(text, order)?.day()
}
