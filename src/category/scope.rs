//! Which part of a history is used.

use serde::{Deserialize, Serialize};

use super::{Forecast, Layout, MovedDay, Note, Sales, Span, forecast::DEFAULT_HORIZON};
use crate::{
    calendar::{Day, date_of, read_iso},
    error::{Error, Result},
    text::excerpt,
};

/// How many stores a message names before it says "and more".
const STORES_NAMED: usize = 12;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scope {
    /// The store that is the web shop.
    pub online: Option<String>,
    /// The first day, as an ISO date.
    pub from: Option<String>,
    /// The last day, as an ISO date.
    pub to: Option<String>,
    pub drops_stopped: bool,
    #[serde(default)]
    pub forecast: Forecast,
    /// The weeks after the last day that a forecast is for.
    #[serde(default)]
    pub horizon: Option<u32>,
}

impl Scope {
    pub fn horizon_weeks(&self) -> u32 {
        self.horizon.unwrap_or(DEFAULT_HORIZON)
    }

    pub(super) fn web_shop(&self, stores: &[String]) -> Result<Option<usize>> {
        let Some(name) = &self.online else {
            return Ok(None);
        };
        let lowercase = name.trim().to_lowercase();
        let exact = stores.iter().position(|store| store == name);
        let loose = || {
            stores
                .iter()
                .position(|store| store.to_lowercase() == lowercase)
        };
        if let Some(store) = exact.or_else(loose) {
            return Ok(Some(store));
        }
        let named = stores.iter().take(STORES_NAMED).map(|store| excerpt(store));
        let more = if stores.len() > STORES_NAMED {
            " and more"
        } else {
            ""
        };
        Err(Error::invalid(format!(
            "The web shop “{}” is not a store in the sales, which has {}{more}.",
            excerpt(name),
            Vec::from_iter(named).join(", "),
        )))
    }

    /// The table's periods within the chosen range. Totals count if most of their period is inside.
    /// A note explains each end that differs from the one asked for.
    pub(super) fn periods(&self, sales: &Sales, notes: &mut Vec<Note>) -> Result<Vec<Span>> {
        let covered = Span::around(&sales.periods);
        let from = self.from.as_deref().map(read_iso).transpose()?;
        let to = self.to.as_deref().map(read_iso).transpose()?;
        let asked = Span {
            first: from.unwrap_or(covered.first),
            end: to.map_or(covered.end, |last| last + 1),
        };
        let periods = if sales.layout == Layout::OrderLines {
            weeks_of_orders(sales, covered, asked)
        } else {
            let is_inside = |period: &Span| asked.contains(period.first.midpoint(period.end - 1));
            sales.periods.iter().copied().filter(is_inside).collect()
        };
        if periods.is_empty() {
            return Err(Error::invalid(format!(
                "The date range holds no sales. They run from {} to {}.",
                date_of(covered.first),
                date_of(covered.end - 1),
            )));
        }
        notes.extend(self.moved_ends(covered, asked, Span::around(&periods)));
        Ok(periods)
    }

    fn moved_ends(&self, covered: Span, asked: Span, used: Span) -> impl Iterator<Item = Note> {
        let start = Note::StartMoved(MovedDay {
            asked: asked.first,
            used: used.first,
            is_past_the_sales: asked.first < covered.first,
        });
        let end = Note::EndMoved(MovedDay {
            asked: asked.end - 1,
            used: used.end - 1,
            is_past_the_sales: asked.end > covered.end,
        });
        let start = (self.from.is_some() && used.first != asked.first).then_some(start);
        let end = (self.to.is_some() && used.end != asked.end).then_some(end);
        start.into_iter().chain(end)
    }
}

fn weeks_of_orders(sales: &Sales, covered: Span, asked: Span) -> Vec<Span> {
    // The export may reach past its first and last sale, but not by more than a quiet spell.
    let quiet = ((7.0 * f64::from(covered.days()) / sales.lines.len() as f64) as Day).max(7);
    let mut used = asked;
    if asked.first < covered.first - quiet {
        used.first = covered.first;
    }
    if asked.end > covered.end + quiet {
        used.end = covered.end;
    }
    let has_lines = sales.lines.iter().any(|line| used.contains(line.day));
    if has_lines { used.weeks() } else { Vec::new() }
}
