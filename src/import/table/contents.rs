//! What a column's cells say about its role. Only a sample of the rows is looked at.

use std::collections::BTreeMap;

use super::{Table, numbers::without_unit};
use crate::{
    import::{
        DateOrder, Read, Refusal, Remedy, Role,
        parse::{dates::full_date, words::has_any},
        roles::Header,
    },
    scenario::StoreField,
    sheets::cell::Cell,
    text::number::{DecimalMark, Reading},
};

/// The rows by which a column is judged. More find rarer cells, and slow down a wide table.
const SAMPLE_ROWS: usize = 300;
/// Headers that are used for units as well as for money.
const UNITS_OR_MONEY: &str =
    "sales amount verkauf verkaufe verkoop ventes ventas vendite vendas sprzedaz";
/// The usual value from which such a column is questioned. Lower catches cheaper goods, and questions faster sellers.
const LARGE_SALES: f64 = 1000.0;
const LARGE_AMOUNT: f64 = 10.0;
/// The least common factor of a product's lines that suggests its price. Lower would question packs of six.
const LEAST_PRICE: u64 = 10;
/// The lines that must share such factors. With fewer, units do so by chance.
const FEWEST_PRICED_LINES: usize = 4;

pub(crate) enum Verdict {
    Suits,
    Empty,
    /// Numbers, but money or percentages where units are wanted.
    WrongUnit,
    Contradicts,
}

pub(crate) fn is_money(cell: Cell) -> bool {
    cell.is_money || Reading::of(cell.text).is_some_and(|reading| reading.has_currency)
}

/// A plain number is not taken for a date here, as codes and amounts look like a spreadsheet's day numbers.
pub(crate) fn is_written_date(text: &str) -> bool {
    let is_compact = text.len() == 8 && text.starts_with("20");
    let is_read = |order| full_date(text, order).is_some();
    text.contains(|c: char| c.is_ascii_digit())
        && (is_compact || Reading::of(text).is_none())
        && [DateOrder::Dmy, DateOrder::Mdy].into_iter().any(is_read)
}

impl<'a> Table<'a> {
    /// The cells of a sample that are not empty.
    fn sample(&self, column: usize) -> impl Iterator<Item = Cell<'a>> {
        let rows = self.spread_rows(SAMPLE_ROWS);
        let cells = rows.map(move |row| self.grid.cell(row, column));
        cells.filter(|cell| !cell.text.is_empty())
    }

    pub fn verdict(&self, role: Role, column: usize, header: &Header) -> Verdict {
        let has_digit = |cell: Cell| cell.text.contains(char::is_numeric);
        let is_figure = |cell: Cell| {
            cell.fault().is_some()
                || (has_digit(cell) && !is_written_date(cell.text) && !is_code(cell.text))
        };
        let suits = |cell: Cell| match role {
            Role::Date => has_digit(cell) || header.time.is_some() || cell.fault().is_some(),
            Role::Store | Role::StoreName | Role::Product | Role::ProductName | Role::Category => {
                true
            }
            Role::Location | Role::LocationType | Role::ReorderingPolicy => true,
            _ => is_figure(cell),
        };
        let counts_units = matches!(role, Role::Quantity | Role::StoreValue(StoreField::Demand));
        let numbers_lines = role == Role::Product && self.numbers_lines(column, header);
        if self.sample(column).next().is_none() {
            // A store may be named on few rows.
            let is_empty = self.texts_in(column).all(str::is_empty);
            if is_empty {
                Verdict::Empty
            } else {
                Verdict::Suits
            }
        } else if numbers_lines || !self.sample(column).any(suits) {
            Verdict::Contradicts
        } else if counts_units
            && (header.is_money || header.is_percent || self.sample(column).all(is_money))
        {
            Verdict::WrongUnit
        } else {
            Verdict::Suits
        }
    }

    /// Whether "Item" is a line's place in its order, which SAP counts in tens.
    fn numbers_lines(&self, column: usize, header: &Header) -> bool {
        let step = match header.whole.as_str() {
            "item" => 10,
            "lineitem" => 1,
            _ => return false,
        };
        let is_place = |cell: Cell| {
            cell.text
                .parse::<u16>()
                .is_ok_and(|place| place < 1000 && place % step == 0)
        };
        self.sample(column).all(is_place)
    }

    /// Of several, the only one whose header does not speak against it.
    pub fn only_column_of_dates(&self, headers: &[Header]) -> Option<usize> {
        let holds_dates = |&column: &usize| {
            let dates = self
                .sample(column)
                .filter(|cell| is_written_date(cell.text));
            !self.has_role(column) && 2 * dates.count() > self.sample(column).count()
        };
        let mut columns = Vec::from_iter((0..headers.len()).filter(holds_dates));
        if columns.len() > 1 {
            columns.retain(|&column| !Role::Date.is_ruled_out_by(&headers[column]));
        }
        columns.first().copied().filter(|_| columns.len() == 1)
    }

    /// Of the cells that hold a number above zero and nothing else.
    pub fn median(&self, column: usize) -> Option<f64> {
        let values = self.sample(column).filter_map(value_of);
        let mut values = Vec::from_iter(values.filter(|&value| value > 0.0));
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 2).copied()
    }

    /// Refuses a column that was taken for units sold, but seems to hold money or percentages.
    pub fn check_units_sold(&self) -> Read<()> {
        for role in [Role::Quantity, Role::StoreValue(StoreField::Demand)] {
            let is_guessed = self.choices.column_for(role).is_none();
            let Some(column) = self.column(role).filter(|_| is_guessed) else {
                continue;
            };
            let header = Header::of(self.title(column));
            let content = if header.is_percent {
                "percentages"
            } else if header.is_money || self.seems_money(role, column, &header) {
                "money"
            } else {
                continue;
            };
            let message = format!(
                "The numbers in {} seem to be {content}, but the {} must be in units.",
                self.column_name(column),
                role.words()
            );
            let place = self.grid.place(self.header, column);
            return Err(Refusal::ambiguous(message, place, Remedy::Column(role)));
        }
        Ok(())
    }

    /// A cell with a currency is left to the error that names it.
    fn seems_money(&self, role: Role, column: usize, header: &Header) -> bool {
        let has = |list| has_any(header.words(), list);
        let is_unclear =
            has(UNITS_OR_MONEY) && !has("unit* qty quantit* items pcs volume cnt sold");
        if !is_unclear || self.sample(column).any(is_money) {
            return false;
        }
        let large = if has("amount") {
            LARGE_AMOUNT
        } else {
            LARGE_SALES
        };
        let has_cents = |cell: &Cell| {
            let tail = cell.text.rsplit_once(['.', ',']);
            tail.is_some_and(|(_, cents)| cents.len() <= 2 && cents != "0")
        };
        let in_cents =
            2 * self.sample(column).filter(has_cents).count() > self.sample(column).count();
        self.median(column).is_some_and(|usual| usual >= large)
            || (role == Role::Quantity && (in_cents || self.repeats_prices(column)))
    }

    /// Whether nearly every product's lines are multiples of one large number.
    fn repeats_prices(&self, column: usize) -> bool {
        let mut by_product = BTreeMap::<&str, Vec<u64>>::new();
        for row in self.spread_rows(SAMPLE_ROWS) {
            if let Some(value) = value_of(self.grid.cell(row, column)).filter(|&value| value >= 1.0)
            {
                let product = self.cell(row, Role::Product).text;
                by_product.entry(product).or_default().push(value as u64);
            }
        }
        let repeated = by_product.values().filter(|values| values.len() > 1);
        let is_priced =
            |values: &&Vec<u64>| values.iter().copied().fold(0, common_factor) >= LEAST_PRICE;
        let lines: usize = repeated.clone().map(Vec::len).sum();
        let priced: usize = repeated.filter(is_priced).map(Vec::len).sum();
        priced >= FEWEST_PRICED_LINES && 5 * priced >= 4 * lines
    }
}

/// Such as "CHR-30", but not "USD 30".
fn is_code(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && Reading::of(without_unit(text)).is_none()
}

fn value_of(cell: Cell) -> Option<f64> {
    let reading = Reading::of(cell.text)?;
    // Of the two readings of "1,250", the smaller raises no false alarm.
    let [point, comma] =
        [DecimalMark::Point, DecimalMark::Comma].map(|mark| reading.preferring(mark));
    Some(point.min(comma))
}

fn common_factor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { common_factor(b, a % b) }
}
