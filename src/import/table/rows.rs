//! Which rows are data, and which are totals, repeated headers or remarks.

use super::Table;
use crate::{
    error::{Error, ErrorKind, Result},
    import::{Role, account::Omission},
    text::number::Reading,
};

/// The filled cells of a row that may call it a total. More would take a remark in a late column for that label.
const LABEL_CELLS: usize = 3;
/// How far a total may be from its sum, as a share. More forgives coarser rounding, and lets data pass for a total.
const TOTAL_TOLERANCE: f64 = 1e-3;
impl Table<'_> {
    /// Leaves out totals, repeated headers, closing remarks and what the user filters, and says so.
    /// `is_data` can vouch for a row.
    pub fn keep_data_rows(&mut self, is_data: impl Fn(&Self, usize) -> bool) -> Result<()> {
        let is_remark = |row| self.looks_like_remark(row) && !is_data(self, row);
        let last_kept = self.rows.iter().rposition(|&row| !is_remark(row));
        let remarks = self.rows.split_off(last_kept.map_or(0, |at| at + 1));
        self.note_rows(Omission::Remark, &remarks);

        let titles = self.grid.texts(self.header);
        let is_repeat = |row: &mut usize| self.grid.texts(*row).eq(titles.clone());
        let repeats = Vec::from_iter(self.rows.extract_if(.., is_repeat));
        self.note_rows(Omission::RepeatedHeader, &repeats);

        self.totals = self.take_out(Omission::Total, |table, row| {
            table.looks_like_total(row) && !is_data(table, row)
        });

        self.check_widths()?;
        if self.rows.is_empty() {
            let message = "The table has a header, but no rows of data.";
            return Err(Error::new(ErrorKind::Missing, message));
        }
        self.apply_filters()
    }

    /// In a text file, a cell beyond the header shows that a value was split at the delimiter.
    fn check_widths(&self) -> Result<()> {
        if self.grid.delimiter.is_none() {
            return Ok(());
        }
        let titles = self.grid.width(self.header);
        for &row in &self.rows {
            let cells = self.grid.width(row);
            let is_filled = |&column: &usize| !self.grid.cell(row, column).text.is_empty();
            if let Some(column) = (titles..cells).find(is_filled) {
                let message = format!(
                    "Row {} has {cells} cells, but the header has {titles}. \
                     A value that holds the delimiter needs quotes.",
                    self.grid.row_number(row)
                );
                return Err(Error::unreadable(message).at(self.grid.place(row, column)));
            }
        }
        Ok(())
    }

    fn looks_like_remark(&self, row: usize) -> bool {
        let is_sentence = |text: &str| text.contains(' ') && Reading::of(text).is_none();
        self.grid.filled(self.header).count() > 1
            && self.grid.filled(row).count() == 1
            && self.grid.filled(row).all(is_sentence)
    }

    pub fn looks_like_total(&self, row: usize) -> bool {
        self.grid.filled(row).take(LABEL_CELLS).any(names_total) || self.is_unnamed_total(row)
    }

    fn is_unnamed_total(&self, row: usize) -> bool {
        if self.rows.last() != Some(&row) {
            return false;
        }
        let labels = [Role::StoreName, Role::Date, Role::Product, Role::Store];
        let Some(label) = labels.into_iter().find_map(|role| self.column(role)) else {
            return false;
        };
        let lacks_label = |&row: &usize| self.grid.cell(row, label).text.is_empty();
        self.rows.iter().copied().find(lacks_label) == Some(row) && self.adds_up(row)
    }

    /// Whether a number in this row is the sum of the column above it.
    pub fn adds_up(&self, row: usize) -> bool {
        let mark = self.choices.decimal.unwrap_or_default();
        let value = |row, column| {
            let reading = Reading::of(self.grid.cell(row, column).text)?;
            Some(reading.preferring(mark))
        };
        (0..self.grid.width(row)).any(|column| {
            let above = self.rows.iter().take_while(|&&other| other < row);
            let sum: f64 = above.filter_map(|&other| value(other, column)).sum();
            let is_sum = |total: f64| (total - sum).abs() <= TOTAL_TOLERANCE * total.abs();
            value(row, column).is_some_and(|total| total != 0.0 && is_sum(total))
        })
    }
}

/// "Total", "Grand total:", and a pivot table's "North Total". Not "Total Gym".
pub(crate) fn names_total(text: &str) -> bool {
    const TOTALS: &str = "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis \
        totaal eindtotaal totale totalt";
    let text = text.trim_end_matches([':', ' ']);
    let last_word = text.rsplit([' ', '-']).next().unwrap_or_default();
    last_word.starts_with(|c: char| c.is_ascii_alphabetic())
        && (TOTALS
            .split(' ')
            .any(|word| word.eq_ignore_ascii_case(last_word))
            || ["total général", "total general"].contains(&text.to_lowercase().as_str()))
}
