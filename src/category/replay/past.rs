//! The history as it was known on a day, and the days that a replay covers.

use std::ops::RangeInclusive;

use crate::{
    calendar::{Day, date_of, read_iso},
    category::{Demand, Layout, Sale, Sales, Scope, Span, StockOut},
    error::{Error, ErrorKind, Result},
    text::counted,
};

/// A plan needs this much history, and a replay this much to follow. Less would show only luck.
const FEWEST_DAYS_BEFORE: Day = 28;
const FEWEST_DAYS_REPLAYED: Day = 7;
/// Unless a start is given, the last third is replayed, but no more than this.
const LONGEST_BY_DEFAULT: Day = 365;

/// The days to replay.
pub(super) fn replayed_days(sales: &Sales, scope: &Scope, start: Option<&str>) -> Result<Span> {
    let mut history = Span::around(&sales.periods);
    if let Some(from) = &scope.from {
        history.first = history.first.max(read_iso(from)?);
    }
    if let Some(to) = &scope.to {
        history.end = history.end.min(read_iso(to)? + 1);
    }
    let needed = FEWEST_DAYS_BEFORE + FEWEST_DAYS_REPLAYED;
    let too_short = || {
        let message = format!(
            "The history covers {}, which is too short to replay. It needs at least {needed} days: \
             {FEWEST_DAYS_BEFORE} to plan from, and then {FEWEST_DAYS_REPLAYED} or a whole period to follow.",
            counted(history.days().max(0) as usize, "day"),
        );
        Error::new(ErrorKind::Missing, message)
    };
    if history.days() < needed {
        return Err(too_short());
    }
    let mut earliest = history.first + FEWEST_DAYS_BEFORE;
    if let Some(period) = first_total(sales, scope)? {
        // A total is known only once its period has ended.
        earliest = earliest.max(period.end);
    }
    let allowed = earliest..=history.end - FEWEST_DAYS_REPLAYED;
    if allowed.is_empty() {
        return Err(too_short());
    }
    let Some(start) = start else {
        let first = usual_start(sales, history, allowed).ok_or_else(too_short)?;
        return Ok(Span { first, ..history });
    };
    let first = read_iso(start)?;
    if !allowed.contains(&first) {
        let whole = if sales.layout == Layout::OrderLines {
            ""
        } else {
            ", with a whole period,"
        };
        return Err(Error::invalid(format!(
            "A replay from {start} is not possible. It needs {FEWEST_DAYS_BEFORE} days of history before it{whole} \
             and {FEWEST_DAYS_REPLAYED} after, so it can start from {} to {}.",
            date_of(*allowed.start()),
            date_of(*allowed.end()),
        )));
    }
    Ok(Span { first, ..history })
}

/// A history of totals is replayed from the first day of a period, if one is allowed.
fn usual_start(sales: &Sales, history: Span, allowed: RangeInclusive<Day>) -> Option<Day> {
    let length = (history.days() / 3).clamp(FEWEST_DAYS_REPLAYED, LONGEST_BY_DEFAULT);
    let wanted = (history.end - length).max(*allowed.start());
    if sales.layout == Layout::OrderLines {
        return Some(wanted);
    }
    let firsts = sales.periods.iter().map(|period| period.first);
    firsts
        .filter(|day| allowed.contains(day))
        .min_by_key(|day| (day - wanted).abs())
}

/// The first period that is used, if the history holds totals.
fn first_total(sales: &Sales, scope: &Scope) -> Result<Option<Span>> {
    if sales.layout == Layout::OrderLines {
        return Ok(None);
    }
    Ok(scope.periods(sales, &mut Vec::new())?.first().copied())
}

/// No arm knows of a sale before this day.
pub(super) fn first_day_used(sales: &Sales, scope: &Scope) -> Result<Day> {
    match (first_total(sales, scope)?, &scope.from) {
        (Some(period), _) => Ok(period.first),
        (None, Some(from)) => read_iso(from),
        (None, None) => Ok(Day::MIN),
    }
}

/// Names in the order in which the known lines have them, so that later lines leave no trace.
struct Renumbering<'a> {
    all: &'a [String],
    numbers: Vec<Option<u32>>,
    known: Vec<String>,
}

impl<'a> Renumbering<'a> {
    fn of(all: &'a [String]) -> Self {
        Self {
            all,
            numbers: vec![None; all.len()],
            known: Vec::new(),
        }
    }

    fn number(&mut self, old: u32) -> u32 {
        *self.numbers[old as usize].get_or_insert_with(|| {
            self.known.push(self.all[old as usize].clone());
            self.known.len() as u32 - 1
        })
    }
}

/// The sales that were known at the start of `day`, if any. A period's total is known once it has ended.
fn known_before(sales: &Sales, day: Day) -> Option<Sales> {
    let mut periods = sales.periods.clone();
    if sales.layout == Layout::OrderLines {
        periods = Span {
            first: periods[0].first,
            end: day,
        }
        .weeks();
    }
    periods.retain(|period| period.end <= day);
    let end = periods.last()?.end;
    let mut products = Renumbering::of(&sales.products);
    let mut stores = Renumbering::of(&sales.stores);
    let renumbered = |line: &Sale| Sale {
        product: products.number(line.product),
        store: stores.number(line.store),
        ..*line
    };
    let lines = Vec::from_iter(
        sales
            .lines
            .iter()
            .filter(|line| line.day < end)
            .map(renumbered),
    );
    let renumbered = |out: &StockOut| {
        Some(StockOut {
            product: products.numbers[out.product as usize]?,
            store: stores.numbers[out.store as usize]?,
            day: out.day,
        })
    };
    let stock_outs = sales.stock_outs.iter().filter(|out| out.day < end);
    let stock_outs = stock_outs.filter_map(renumbered).collect();
    (!lines.is_empty()).then(|| Sales {
        products: products.known,
        stores: stores.known,
        lines,
        periods,
        layout: sales.layout,
        unusable: Vec::new(),
        stock_outs,
    })
}

/// The demand as it would have been estimated at the start of `day`, if anything had been sold by then.
pub(crate) fn forecast_on(day: Day, sales: &Sales, scope: &Scope) -> Result<Option<Demand>> {
    let first_day = first_day_used(sales, scope)?;
    let has_sales = |known: &Sales| known.lines.iter().any(|line| line.day >= first_day);
    let Some(known) = known_before(sales, day).filter(has_sales) else {
        return Ok(None);
    };
    let web_shop = scope
        .web_shop(&sales.stores)?
        .map(|store| &sales.stores[store]);
    let scope = Scope {
        // It may not have opened yet.
        online: web_shop.filter(|name| known.stores.contains(name)).cloned(),
        to: None,
        ..scope.clone()
    };
    Demand::estimate(known, &scope).map(Some)
}
