//! Which column has which role.

use super::{HEADERS_IN_ERROR, Table, contents::Verdict};
use crate::{
    error::{Error, ErrorKind, Result},
    import::{
        Column, Read, Refusal, Remedy, Role,
        parse::words::same_name,
        roles::{BY_WORDS, Header, LAST_RESORT},
    },
    text::{agreeing, excerpt},
};

/// What cells that do not suit a role add to a rank, which puts the column after every other.
const UNSUITED: usize = 10 * LAST_RESORT;

/// A column whose header names a role.
#[derive(Clone, Copy)]
struct RankedColumn {
    column: usize,
    /// The lower the better.
    rank: usize,
}

impl Table<'_> {
    /// Gives each role its column: the user's choice, or the best header that an earlier role has not taken.
    pub fn assign(&mut self, roles: &[Role]) -> Read<()> {
        self.columns = roles.iter().map(|&role| (role, None)).collect();
        for &role in roles {
            self.columns.insert(role, self.chosen_column(role)?);
        }
        let headers = Vec::from_iter(self.grid.texts(self.header).map(Header::of));
        // A doubt does not stop the other roles from getting their columns, which the preview shows.
        let mut doubts = Vec::new();
        for &role in roles {
            if self.choices.column_for(role).is_none() {
                let candidates = self.candidates(role, &headers);
                doubts.extend(self.tie(role, &candidates));
                let best = candidates.first().map(|best| best.column);
                self.columns.insert(role, best);
            }
        }
        if roles.contains(&Role::Product) && self.match_codes(&headers) {
            doubts.retain(|doubt| doubt.remedy != Some(Remedy::Column(Role::Product)));
        }
        match doubts.pop() {
            Some(doubt) => Err(doubt),
            None => self.check_units_sold(),
        }
    }

    fn chosen_column(&self, role: Role) -> Result<Option<usize>> {
        match self.choices.column_for(role) {
            None | Some(Column::Absent) => Ok(None),
            Some(Column::At(column)) => Ok(Some(*column)),
            Some(Column::Named(name)) => {
                let mut titles = self.grid.texts(self.header);
                match titles.position(|title| same_name(title, name)) {
                    Some(column) => Ok(Some(column)),
                    None => Err(self.missing_column(&format!("is headed “{}”", excerpt(name)))),
                }
            }
        }
    }

    /// The free columns that could have the role, from the best.
    fn candidates(&self, role: Role, headers: &[Header]) -> Vec<RankedColumn> {
        let free = (0..headers.len()).filter(|&column| !self.has_role(column));
        let mut candidates = Vec::from_iter(free.filter_map(|column| {
            let rank = self.rank(role, column, &headers[column])?;
            Some(RankedColumn { column, rank })
        }));
        candidates.sort_by_key(|candidate| candidate.rank);
        let lacks_good_header = candidates
            .first()
            .is_none_or(|best| best.rank >= LAST_RESORT);
        if role == Role::Date
            && lacks_good_header
            && let Some(column) = self.only_column_of_dates(headers)
            && (candidates.is_empty() || !role.is_ruled_out_by(&headers[column]))
        {
            return vec![RankedColumn { column, rank: 0 }];
        }
        candidates
    }

    /// A header that is known in full keeps its column as a last choice, so that an error can name the bad cell.
    fn rank(&self, role: Role, column: usize, header: &Header) -> Option<usize> {
        let rank = role.fit(header)?;
        let is_guess = (BY_WORDS..LAST_RESORT).contains(&rank);
        let is_named_as = |other: &Role| other.fit(header).is_some_and(|rank| rank < BY_WORDS);
        if is_guess && self.columns.keys().any(is_named_as) {
            return None;
        }
        let is_label = matches!(
            role,
            Role::Store | Role::Location | Role::Product | Role::Date
        );
        match self.verdict(role, column, header) {
            Verdict::Suits => Some(rank),
            Verdict::Contradicts if is_guess => None,
            Verdict::Empty if is_label && rank >= BY_WORDS => None,
            _ => Some(UNSUITED + rank),
        }
    }

    /// The refusal, if the two best candidates are as good as each other and hold different cells.
    fn tie(&self, role: Role, candidates: &[RankedColumn]) -> Option<Refusal> {
        let [first, second, ..] = *candidates else {
            return None;
        };
        let differs =
            |&row: &usize| self.grid.cell(row, first.column) != self.grid.cell(row, second.column);
        let only_describes = matches!(role, Role::ProductName | Role::Category | Role::StoreName);
        if only_describes && first.rank >= BY_WORDS {
            return None;
        }
        if first.rank != second.rank || !self.rows.iter().any(differs) {
            return None;
        }
        let message = format!(
            "Both {} and {} could be the {}.",
            self.column_name(first.column),
            self.column_name(second.column),
            role.words()
        );
        let place = self.grid.place(self.header, second.column);
        Some(Refusal::ambiguous(message, place, Remedy::Column(role)))
    }

    pub fn require(&self, role: Role) -> Read<usize> {
        self.column(role).ok_or_else(|| {
            let error = self.missing_column(&format!("was recognised as the {}", role.words()));
            Refusal::from(error).settled_by(Remedy::Column(role))
        })
    }

    fn missing_column(&self, predicate: &str) -> Error {
        let titles = self.grid.filled(self.header).take(HEADERS_IN_ERROR);
        let titles = Vec::from_iter(titles.map(excerpt));
        let message = format!(
            "No column {predicate}. The {} in row {} {}: {}.",
            agreeing(titles.len(), "header", "headers"),
            self.grid.row_number(self.header),
            agreeing(titles.len(), "is", "are"),
            titles.join(", ")
        );
        Error::new(ErrorKind::Missing, message)
    }
}
