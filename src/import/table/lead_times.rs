//! A column of lead times, whose unit is in its cells, in its header or in the user's choice.

use super::{Table, numbers::Numbers};
use crate::{
    error::Result,
    import::{
        Read, Refusal, Remedy,
        parse::durations::{Duration, of_clock, split_unit},
        roles::Header,
    },
    scenario::{Period, Rule, StoreField},
    text::number::plain,
};

/// The longest usual lead time in weeks. Lower catches more columns of days, and questions more slow suppliers.
const BELIEVABLE_WEEKS: f64 = 26.0;

#[derive(Clone, Copy)]
pub(crate) struct LeadTimes {
    numbers: Numbers,
    /// For a cell that names none.
    unit: Duration,
    period: Period,
}

impl Table<'_> {
    /// Decides how to read a column as lead times in `period`, which is also the unit if none is named.
    pub fn lead_times(&mut self, column: usize, period: Period) -> Read<LeadTimes> {
        let chosen = self.choices.lead_time_unit;
        let chosen = chosen.map(|unit| Duration::new(1.0, unit));
        let stated = chosen.or(Header::of(self.title(column)).time);
        let is_own_export = self.title(column) == StoreField::LeadTime.key();
        if stated.is_none() && period == Period::Week && !is_own_export {
            self.check_believable_weeks(column)?;
        }
        Ok(LeadTimes {
            numbers: self.numbers(column, Rule::Amount)?,
            unit: stated.unwrap_or(Duration::new(1.0, period)),
            period,
        })
    }

    fn check_believable_weeks(&self, column: usize) -> Read<()> {
        let Some(usual) = self
            .median(column)
            .filter(|&usual| usual > BELIEVABLE_WEEKS)
        else {
            return Ok(());
        };
        let message = format!(
            "The lead times in {} name no unit, and {} weeks is hard to believe. They may be days.",
            self.column_name(column),
            plain(usual)
        );
        let place = self.grid.place(self.header, column);
        Err(Refusal::ambiguous(message, place, Remedy::LeadTimeUnit))
    }
}

impl LeadTimes {
    /// `None` for an empty cell.
    pub fn read(self, table: &Table, row: usize) -> Result<Option<f64>> {
        let cell = table.grid.cell(row, self.numbers.column);
        if let Some(time) = of_clock(cell.text) {
            return Ok(Some(time.measured_in(self.period)));
        }
        let (digits, unit) = split_unit(cell.text)
            .filter(|(digits, _)| !digits.is_empty() && cell.fault().is_none())
            .unwrap_or((cell.text, self.unit));
        let count = table.number_in(digits, row, self.numbers)?;
        Ok(count.map(|count| unit.times(count).measured_in(self.period)))
    }

    /// The unit that was taken for cells without one, if there are any.
    pub fn unit_in_use(self, table: &Table) -> Option<Duration> {
        let lacks_unit =
            |text: &str| !text.is_empty() && split_unit(text).is_none() && of_clock(text).is_none();
        let mut texts = table.texts_in(self.numbers.column);
        texts.any(lacks_unit).then_some(self.unit)
    }
}
