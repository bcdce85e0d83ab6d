//! The user's filters on the values of any column.

use std::collections::HashMap;

use super::{HEADERS_IN_ERROR, Table};
use crate::{
    error::{Error, ErrorKind, Result},
    import::{Filter, Treatment, account::Omission, parse::words::name_key},
    text::{agreeing, excerpt, listed},
};

impl Table<'_> {
    /// Leaves out the rows that a filter skips, and those that no `Only` on a column admits.
    pub fn apply_filters(&mut self) -> Result<()> {
        let mut columns = Vec::new();
        for filter in &self.choices.filters {
            let column = self.filtered_column(filter)?;
            if !columns.contains(&column) {
                columns.push(column);
            }
        }
        for column in columns {
            self.also_used.push(column);
            self.filter_column(column)?;
        }
        Ok(())
    }

    /// What the user has said of a value in a column. Later filters win.
    pub fn chosen_treatment(&self, column: usize, value: &str) -> Option<Treatment> {
        let value = name_key(value);
        let names_it = |filter: &&Filter| name_key(&filter.value) == value;
        Some(self.filters_on(column).filter(names_it).last()?.treatment)
    }

    /// Whether the user has called a value of this column a sale or a return.
    pub fn has_kind_filter(&self, column: usize) -> bool {
        let is_kind =
            |filter: &Filter| matches!(filter.treatment, Treatment::Sale | Treatment::Return);
        self.filters_on(column).any(is_kind)
    }

    fn filters_on(&self, column: usize) -> impl Iterator<Item = &Filter> {
        let is_on_it = move |filter: &&Filter| self.is_headed(column, &filter.column);
        self.choices.filters.iter().filter(is_on_it)
    }

    /// The page knows a long header only by its excerpt.
    fn is_headed(&self, column: usize, name: &str) -> bool {
        let title = self.title(column);
        name_key(title) == name_key(name) || excerpt(title) == name
    }

    fn filtered_column(&self, filter: &Filter) -> Result<usize> {
        let mut columns = 0..self.grid.width(self.header);
        let found = columns.find(|&column| self.is_headed(column, &filter.column));
        found.ok_or_else(|| {
            let titles = Vec::from_iter(self.grid.filled(self.header).map(excerpt));
            let message = format!(
                "A filter names the column “{}”, but the {}: {}.",
                excerpt(&filter.column),
                agreeing(titles.len(), "header is", "headers are"),
                listed(&titles, HEADERS_IN_ERROR),
            );
            Error::new(ErrorKind::Missing, message)
        })
    }

    fn filter_column(&mut self, column: usize) -> Result<()> {
        let title = excerpt(self.title(column));
        let is_exclusive = self
            .filters_on(column)
            .any(|filter| filter.treatment == Treatment::Only);
        let mut chosen = HashMap::new();
        for value in self.texts_in(column) {
            chosen
                .entry(value)
                .or_insert_with(|| self.chosen_treatment(column, value));
        }
        let present = Vec::from_iter(chosen.keys().map(|value| name_key(value)));
        let idle = self
            .filters_on(column)
            .filter(|filter| !present.contains(&name_key(&filter.value)));
        let idle = Vec::from_iter(
            idle.map(|filter| format!("No row has “{}” under {title}.", excerpt(&filter.value))),
        );

        self.leave_out(
            Omission::Filtered {
                column: title.clone(),
            },
            |table, row| match chosen[table.grid.cell(row, column).text] {
                Some(treatment) => treatment == Treatment::Skip,
                None => is_exclusive,
            },
        );
        if self.rows.is_empty() {
            let message = format!("The filter on {title} leaves no rows. {}", idle.join(" "));
            return Err(Error::new(ErrorKind::Missing, message.trim_end()));
        }
        self.notes.extend(idle);
        Ok(())
    }
}
