//! Number formats, as far as they change what a number means.

use std::{fmt::Write, sync::Arc};

use crate::{
    calendar::{Day, date_of},
    sheets::cell::Cell,
    text::number::{is_currency, round_to},
};

/// Serial numbers of days, as Excel counts them from 1900.
const SERIAL_OF_1904: f64 = 1_462.0;
pub(crate) const SERIAL_OF_1970: Day = 25_569;
const LAST_SERIAL: f64 = 2_958_465.0;
/// Under a clock's format, a number above this is a day with its time, and one below it a duration.
const LONGEST_DURATION: f64 = 10_000.0;
const SECONDS_PER_DAY: f64 = 86_400.0;
/// The digits that survive a multiplication. More would show its rounding errors.
const SCALED_DIGITS: usize = 13;
/// Excel allows no more.
pub(super) const LONGEST_CODE: usize = 255;

/// Units of time in Europe's main languages, with their usual short forms.
const TIME_WORDS: &str = "\
    h hr hrs hour hours d day days wd w wk wks week weeks mo mos mth mths month months y yr yrs year years \
    std stunde stunden tag tage tagen tg werktage arbeitstage wo woche wochen monat monate monaten jahr jahre \
    heure heures j jour jours sem semaine semaines mois an ans hora horas día días dia dias semana semanas mes \
    meses mês año años ano anos ora ore g gg giorno giorni sett settimana settimane mese mesi anno anni uur dag dagen \
    werkdagen weken maand maanden jaar dagar dage dager vecka veckor uge uger uke uker månad månader måned måneder \
    år päivä päivää pv viikko viikkoa vk kk dzień dni tydzień tygodnie tygodni tyg miesiąc miesiące miesięcy \
    den dny dní dnů týden týdny týdnů nap hét день дня дней дн неделя недели недель нед мес";

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum NumberFormat {
    #[default]
    Plain,
    Money,
    Percent,
    Date,
    Clock,
    Duration,
    /// Words to follow the number, such as ` days`.
    Unit(Arc<str>),
    /// A pattern such as `000-000`, with [`DIGIT`] for each digit.
    Code(Arc<str>),
}

const DIGIT: char = '\0';

/// A format's section for positive numbers, taken apart.
#[derive(Default)]
struct Section {
    /// The characters that stand for something, in lower case.
    symbols: String,
    /// What is shown as it stands, with [`DIGIT`] in place of each digit.
    pattern: String,
    has_currency: bool,
    is_elapsed: bool,
}

impl Section {
    fn of(code: &str) -> Self {
        let mut section = Self::default();
        let code = code.replace("General", "#").replace("GENERAL", "#");
        let mut letters = code.chars().take(LONGEST_CODE);
        while let Some(letter) = letters.next() {
            match letter {
                ';' => break,
                '"' => section
                    .pattern
                    .extend(letters.by_ref().take_while(|&c| c != '"')),
                '\\' => section.pattern.extend(letters.next()),
                '_' | '*' => _ = letters.next(),
                '[' => section.add_bracket(&String::from_iter(
                    letters.by_ref().take_while(|&c| c != ']'),
                )),
                '0' | '#' | '?' => {
                    section.symbols.push(letter);
                    section.pattern.push(DIGIT);
                }
                '.' | ',' | '%' | '@' => section.symbols.push(letter),
                _ => {
                    if letter.is_ascii_alphabetic() || letter == '/' {
                        section.symbols.push(letter.to_ascii_lowercase());
                    }
                    section.pattern.push(letter);
                }
            }
        }
        section
    }

    /// Such as `[$€-407]`, `[$-409]`, `[hh]` or `[Red]`.
    fn add_bracket(&mut self, inside: &str) {
        match inside.strip_prefix('$') {
            Some(rest) => self.has_currency |= !rest.is_empty() && !rest.starts_with('-'),
            None => {
                self.is_elapsed |=
                    !inside.is_empty() && inside.chars().all(|c| "hmsHMS".contains(c))
            }
        }
    }
}

fn names_time(text: &str) -> bool {
    let text = text.to_lowercase();
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| TIME_WORDS.split(' ').any(|known| known == word))
}

fn names_money(text: &str) -> bool {
    let is_sign = |c| matches!(c, '$' | '£' | '¥' | '¤' | '\u{20a0}'..='\u{20bf}');
    let mut words = text.split(|c: char| !c.is_alphabetic());
    text.contains(is_sign) || words.any(is_currency)
}

impl NumberFormat {
    /// A format that Excel knows by its number alone.
    pub fn built_in(id: u16) -> Self {
        match id {
            5..=8 | 42 | 44 => Self::Money,
            9 | 10 => Self::Percent,
            14..=17 | 22 | 27..=31 | 36 | 50..=54 | 57 | 58 => Self::Date,
            18..=21 | 32..=35 | 45 | 47 | 55 | 56 => Self::Clock,
            46 => Self::Duration,
            _ => Self::Plain,
        }
    }

    /// From a code such as `0 "days"`.
    pub fn of(code: &str) -> Self {
        let section = Section::of(code);
        let has = |symbols: &str| section.symbols.contains(|c| symbols.contains(c));
        let is_numeric = has("0#?") && !section.symbols.contains("s.0");
        if section.is_elapsed {
            Self::Duration
        } else if is_numeric && has("%") {
            Self::Percent
        } else if is_numeric {
            Self::of_numeric(&section)
        } else if section.symbols == "d" && names_time(&section.pattern.replacen('d', "", 1)) {
            Self::Unit(" days".into())
        } else if has("dy") || has("m") && !has("hs") {
            Self::Date
        } else if has("hs") {
            Self::Clock
        } else {
            Self::Plain
        }
    }

    fn of_numeric(section: &Section) -> Self {
        let prefix = section
            .pattern
            .split(DIGIT)
            .next()
            .unwrap_or_default()
            .trim();
        let suffix = section
            .pattern
            .rsplit(DIGIT)
            .next()
            .unwrap_or_default()
            .trim();
        let is_whole =
            !section.symbols.contains(['.', ',', '?']) && !section.symbols.contains("0e");
        let is_padded = section.symbols.matches('0').count() > 1;
        // As in `"Week "0` and `"SKU-"0`, but not in `"Qty: "0`, `"ca. "0` or `"x"0`.
        let is_named = prefix.contains(char::is_alphabetic) && !prefix.ends_with([':', '.', 'x']);
        if suffix == "%" {
            Self::Unit(suffix.into())
        } else if names_time(suffix) {
            Self::Unit(format!(" {suffix}").into())
        } else if section.has_currency
            || names_money(prefix) && !prefix.ends_with('-')
            || names_money(suffix)
        {
            Self::Money
        } else if is_whole && (is_padded || is_named) && !suffix.contains(char::is_alphabetic) {
            Self::Code(code_pattern(section).into())
        } else {
            Self::Plain
        }
    }

    /// The cell for a number, whose text is written to `text`.
    pub fn show<'a>(&self, number: f64, is_1904: bool, text: &'a mut String) -> Cell<'a> {
        let serial = if is_1904 {
            number + SERIAL_OF_1904
        } else {
            number
        };
        let is_day = (0.0..=LAST_SERIAL).contains(&serial);
        match self {
            Self::Percent => write_with_unit(round_to(number * 100.0, SCALED_DIGITS), "%", text),
            Self::Unit(unit) => write_with_unit(number, unit, text),
            Self::Date if is_day => write_date(serial, text),
            Self::Clock if (0.0..1.0).contains(&number) => write_clock(number, text),
            Self::Clock if is_day && number > LONGEST_DURATION => write_date(serial, text),
            Self::Clock | Self::Duration => {
                let hours = round_to(number * 24.0, SCALED_DIGITS);
                write_with_unit(hours, if hours == 1.0 { " hour" } else { " hours" }, text)
            }
            Self::Code(pattern) if number >= 0.0 && number.fract() == 0.0 => {
                write_code(number, pattern, text)
            }
            _ => {
                _ = write!(text, "{number}");
                return Cell {
                    is_number: true,
                    is_money: *self == Self::Money,
                    ..Cell::of_text(text)
                };
            }
        }
        Cell::of_text(text)
    }
}

/// The pattern without the digits that `#` stands for, which pad nothing.
fn code_pattern(section: &Section) -> String {
    let optional = section
        .symbols
        .split('0')
        .next()
        .unwrap_or_default()
        .matches('#')
        .count();
    let digits = section.pattern.matches(DIGIT).count();
    section
        .pattern
        .replacen(DIGIT, "", optional.min(digits.saturating_sub(1)))
}

fn write_with_unit(number: f64, unit: &str, text: &mut String) {
    _ = write!(text, "{number}");
    // With three decimals, the point could be taken to separate thousands.
    if text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3)
    {
        text.push('0');
    }
    text.push_str(unit);
}

fn write_date(serial: f64, text: &mut String) {
    // A sum of times can fall a hair short of midnight.
    let day = (serial + 0.0005 / SECONDS_PER_DAY).min(LAST_SERIAL) as Day;
    // Excel counts a 29 February 1900, which never was.
    let day = if day < 60 { day + 1 } else { day };
    _ = write!(text, "{}", date_of(day - SERIAL_OF_1970));
}

fn write_clock(days: f64, text: &mut String) {
    let seconds = (days * SECONDS_PER_DAY).round() as u32;
    _ = write!(
        text,
        "{:02}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    );
}

/// Digits beyond the pattern's go to its first place.
fn write_code(number: f64, pattern: &str, text: &mut String) {
    let places = pattern.matches(DIGIT).count();
    let digits = format!("{:0places$}", number.abs());
    let mut count = digits.len() + 1 - places;
    let mut digits = digits.chars();
    for letter in pattern.chars() {
        if letter == DIGIT {
            text.extend(digits.by_ref().take(count));
            count = 1;
        } else {
            text.push(letter);
        }
    }
}
