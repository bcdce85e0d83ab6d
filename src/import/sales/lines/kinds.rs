//! Which lines are sales, which are returns, and which are neither.

use super::{
    kind_evidence::{KindValue, MOST_VALUES, reads_as_status, values_of},
    kind_words::{KindHeader, Meaning, is_means_of_payment, is_purchase, may_be_payment},
};
use crate::{
    import::{
        Read, Refusal, Remedy, Role, Sign, Treatment,
        account::{LineKind, Omission},
        table::Table,
    },
    text::{agreeing, counted, excerpt, listed},
};

/// Sales are taken to be negative from this share of the lines on. Fewer may be a week of returns.
const LEDGER_SHARE: f64 = 0.5;
/// Returns stay under this share of the units sold. More suggests deliveries among the lines.
const MOST_RETURNS: f64 = 0.4;
/// In fewer lines, anything may be chance.
const FEWEST_FOR_A_LEDGER: usize = 3;
/// How many values a message names. More are easier to answer, and bury the sentence.
const VALUES_IN_MESSAGE: usize = 12;

struct KindColumn<'a> {
    column: usize,
    values: Vec<KindValue<'a>>,
}

/// Takes the quantity of each of the table's rows, and gives the units sold: negative for a return,
/// and `None` for a line that is no sale. The caller must leave those out; they are noted here.
pub(super) fn units_sold(table: &mut Table, quantities: &[f64]) -> Read<Vec<Option<f64>>> {
    let candidates = (0..table.grid.width(table.header))
        .filter(|&column| table.column(Role::Quantity) != Some(column));
    let mut columns = Vec::from_iter(candidates.filter_map(|column| KindColumn::of(table, column)));
    table
        .also_used
        .extend(columns.iter().map(|kind| kind.column));

    let mut is_plain_sale = vec![true; quantities.len()];
    for value in columns.iter().flat_map(|kind| &kind.values) {
        if value.meaning != Some(Meaning::Sale) {
            value
                .lines
                .iter()
                .for_each(|&line| is_plain_sale[line] = false);
        }
    }
    let plain_sales = quantities
        .iter()
        .zip(is_plain_sale)
        .filter_map(|(&units, is_sale)| is_sale.then_some(units));
    let sign = sign_of_sales(table, plain_sales, !columns.is_empty());
    let direction = if sign == Ok(Sign::Negative) {
        -1.0
    } else {
        1.0
    };
    let mut sold = Vec::from_iter(quantities.iter().map(|units| Some(direction * units)));
    for kind in &mut columns {
        kind.settle_reversals(&sold);
    }
    for kind in &columns {
        kind.apply(table, &mut sold);
    }
    for kind in &columns {
        kind.check_all_known(table, &sold)?;
    }
    if sign? == Sign::Negative {
        table.notes.push(
            "Sales are negative, as in a stock ledger, so every sign was turned round.".into(),
        );
    }
    Ok(sold)
}

impl<'a> KindColumn<'a> {
    fn of(table: &Table<'a>, column: usize) -> Option<Self> {
        let is_chosen = table.has_kind_filter(column);
        let header = KindHeader::of(table.title(column)).filter(|_| !table.has_role(column));
        let is_unsure = matches!(header, Some(KindHeader::Vague | KindHeader::Other));
        let mut header = header.or(is_chosen.then_some(KindHeader::Other))?;
        let takes_any = is_chosen || matches!(header, KindHeader::Flag(_));
        let most = if takes_any { usize::MAX } else { MOST_VALUES };
        let mut values = values_of(table, column, most)?;
        if is_unsure && reads_as_status(table, column, header, &values) {
            header = KindHeader::OfTheLine;
        }
        for value in &mut values {
            value.meaning = meaning_of(table, column, header, value.text);
            if value.meaning.is_none() && header == KindHeader::Other && !is_chosen {
                return None;
            }
        }
        let mut found = Self { column, values };
        found.settle_lone_purchases(table);
        found.doubt_payments(table);
        (is_chosen || found.tells_lines_apart(header)).then_some(found)
    }

    fn has(&self, meaning: Meaning) -> bool {
        let is_stated = |value: &&KindValue| !value.text.is_empty();
        self.values
            .iter()
            .filter(is_stated)
            .any(|value| value.meaning == Some(meaning))
    }

    fn tells_lines_apart(&self, header: KindHeader) -> bool {
        let has_others = [Meaning::Return, Meaning::Undone, Meaning::NoSale]
            .into_iter()
            .any(|other| self.has(other));
        let is_one_unknown = self.values.len() == 1 && self.values[0].meaning.is_none();
        match header {
            KindHeader::OfTheLine => !is_one_unknown,
            KindHeader::Flag(_) => has_others,
            KindHeader::Vague => {
                self.has(Meaning::Return)
                    || self.has(Meaning::Undone)
                    || (has_others && self.has(Meaning::Sale))
            }
            KindHeader::Other => self.has(Meaning::Sale) && has_others && !self.has_payment_words(),
        }
    }

    fn has_payment_words(&self) -> bool {
        self.values
            .iter()
            .any(|value| is_means_of_payment(value.text))
    }

    /// Beside "Cash" or "Card", "Credit" and "Transfer" may tell how a customer paid.
    fn doubt_payments(&mut self, table: &Table) {
        if self.values.len() > MOST_VALUES || !self.has_payment_words() {
            return;
        }
        for value in &mut self.values {
            let is_open = value.meaning != Some(Meaning::Sale)
                && table.chosen_treatment(self.column, value.text).is_none();
            if is_open && may_be_payment(value.text) {
                value.meaning = None;
            }
        }
    }

    /// Where nothing else is a sale, "Purchase" is the customer's word for one.
    fn settle_lone_purchases(&mut self, table: &Table) {
        if self.has(Meaning::Sale) {
            return;
        }
        for value in &mut self.values {
            if is_purchase(value.text) && table.chosen_treatment(self.column, value.text).is_none()
            {
                value.meaning = Some(Meaning::Sale);
            }
        }
    }

    /// If all the lines that are marked as undone run against the sales, they reverse other lines.
    fn settle_reversals(&mut self, sold: &[Option<f64>]) {
        for value in &mut self.values {
            let reverses = |&line: &usize| sold[line].is_some_and(|units| units < 0.0);
            if value.meaning == Some(Meaning::Undone) && value.lines.iter().all(reverses) {
                value.meaning = Some(Meaning::Return);
            }
        }
    }

    fn apply(&self, table: &mut Table, sold: &mut [Option<f64>]) {
        let title = excerpt(table.title(self.column));
        let is_listed = self.values.len() <= MOST_VALUES;
        let mut marked_rows = Vec::new();
        for value in &self.values {
            let treatment = value.meaning.map(treatment_of);
            let mark = excerpt(value.text);
            let counted_lines = value
                .lines
                .iter()
                .copied()
                .filter(|&line| sold[line].is_some());
            let lines = Vec::from_iter(counted_lines);
            if treatment == Some(Treatment::Skip) {
                lines.iter().for_each(|&line| sold[line] = None);
                let rows = Vec::from_iter(lines.iter().map(|&line| table.rows[line]));
                if is_listed {
                    let column = title.clone();
                    table.note_rows(
                        Omission::Marked {
                            column,
                            value: mark,
                        },
                        &rows,
                    );
                } else {
                    marked_rows.extend(rows);
                }
            } else if treatment == Some(Treatment::Return) && !lines.is_empty() {
                lines
                    .iter()
                    .for_each(|&line| sold[line] = sold[line].map(|units| -units.abs()));
                table.notes.push(format!(
                    "{} with “{mark}” under {title} counted as {}.",
                    counted(lines.len(), "line"),
                    agreeing(lines.len(), "a return", "returns")
                ));
            }
            if is_listed {
                let kind = LineKind {
                    column: title.clone(),
                    value: value.text.into(),
                    lines: value.lines.len(),
                    treatment,
                };
                table.account.kinds.push(kind);
            }
        }
        table.note_rows(Omission::MarkedVariously { column: title }, &marked_rows);
    }

    fn check_all_known(&self, table: &Table, sold: &[Option<f64>]) -> Read<()> {
        let is_open = |value: &&KindValue| {
            value.meaning.is_none() && value.lines.iter().any(|&line| sold[line].is_some())
        };
        let unknown = Vec::from_iter(self.values.iter().filter(is_open));
        let Some(first) = unknown.first() else {
            return Ok(());
        };
        let describe = |value: &&KindValue| {
            format!(
                "“{}” ({})",
                excerpt(value.text),
                counted(value.lines.len(), "line")
            )
        };
        let message = format!(
            "It is not clear whether {} in {} {}: {}.",
            agreeing(unknown.len(), "this value", "these values"),
            table.column_name(self.column),
            agreeing(unknown.len(), "is a sale", "are sales"),
            listed(
                &Vec::from_iter(unknown.iter().map(describe)),
                VALUES_IN_MESSAGE
            ),
        );
        let place = table.grid.place(table.rows[first.lines[0]], self.column);
        Err(Refusal::ambiguous(message, place, Remedy::Kinds))
    }
}

fn meaning_of(table: &Table, column: usize, header: KindHeader, text: &str) -> Option<Meaning> {
    match table.chosen_treatment(column, text) {
        Some(Treatment::Sale) => Some(Meaning::Sale),
        Some(Treatment::Return) => Some(Meaning::Return),
        Some(Treatment::Skip) => Some(Meaning::NoSale),
        // Asking for only the returns is no way to call them sales, but asking for only "Z1" is.
        Some(Treatment::Only) => header
            .meaning(text)
            .filter(|&known| known == Meaning::Return)
            .or(Some(Meaning::Sale)),
        // The user marks the exceptions of a column that is no status.
        None if header == KindHeader::Other && table.has_kind_filter(column) => Some(Meaning::Sale),
        None => header.meaning(text),
    }
}

fn treatment_of(meaning: Meaning) -> Treatment {
    match meaning {
        Meaning::Sale => Treatment::Sale,
        Meaning::Return => Treatment::Return,
        Meaning::Undone | Meaning::NoSale => Treatment::Skip,
    }
}

/// `are_typed` says that a column vouches for these lines as sales.
fn sign_of_sales(
    table: &Table,
    quantities: impl Iterator<Item = f64>,
    are_typed: bool,
) -> Read<Sign> {
    if let Some(sign) = table.choices.sign {
        return Ok(sign);
    }
    let mut lines = 0;
    let mut negative_lines = 0;
    let mut units_in = 0.0;
    let mut units_out = 0.0;
    for units in quantities.filter(|&units| units != 0.0) {
        lines += 1;
        negative_lines += usize::from(units < 0.0);
        units_in += units.max(0.0);
        units_out -= units.min(0.0);
    }
    if negative_lines < FEWEST_FOR_A_LEDGER || negative_lines as f64 <= LEDGER_SHARE * lines as f64
    {
        return Ok(Sign::Positive);
    }
    if are_typed || units_in <= MOST_RETURNS * units_out {
        return Ok(Sign::Negative);
    }
    let column = table.column(Role::Quantity).unwrap_or_default();
    let others = agreeing(
        lines - negative_lines,
        "the other is too large for a return. If it is a delivery, filter it out",
        "the others are too large for returns. If they are deliveries, filter them out",
    );
    let message = format!(
        "{negative_lines} of {lines} quantities are negative, as sales are in a stock ledger, but {others}. \
         Are sales positive or negative?"
    );
    Err(Refusal::ambiguous(
        message,
        table.grid.place(table.header, column),
        Remedy::Sign,
    ))
}
