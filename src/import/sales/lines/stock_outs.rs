//! Time out of stock, from a column of stock on hand beside the sales.

use std::collections::HashSet;

use crate::{
    category::{Layout, Sale, Span, StockOut},
    import::{
        parse::words::{has_any, plain_words},
        table::Table,
    },
    text::number::{DecimalMark, Reading},
};

/// A header of stock on hand has one of these words, and no others but those that may stand beside them.
const STOCK: &str = "stock stocks inventory hand onhand soh qoh instock available bestand lagerbestand endbestand \
    voorraad existencias inventario estoque giacenza lagersaldo";
const BESIDE: &str = "on in at of end day week month period closing ending opening beginning start eod eop qty \
    quantity units unit level balance store shelf physical pcs en disponible final";

/// `lines` are those of the table's rows, in their order.
pub(super) fn find(
    table: &mut Table,
    lines: &[Sale],
    layout: Layout,
    periods: &[Span],
) -> Vec<StockOut> {
    let Some(column) = stock_column(table) else {
        return Vec::new();
    };
    let time_of = |line: &Sale| StockOut {
        product: line.product,
        store: line.store,
        day: match layout {
            Layout::OrderLines => line.day,
            _ => {
                periods[periods
                    .partition_point(|period| period.first <= line.day)
                    .saturating_sub(1)]
                .first
            }
        },
    };
    let stock = Vec::from_iter(table.texts_in(column).map(has_stock));
    let with_stock = || lines.iter().zip(&stock);
    // A column that was never filled in, or that repeats today's stock on every line, shows no past stock-out.
    let stocked = with_stock().filter(|(_, stock)| **stock == Some(true));
    let ever_stocked = HashSet::<_>::from_iter(stocked.map(|(line, _)| (line.product, line.store)));
    let empty = with_stock().filter(|(line, stock)| {
        **stock == Some(false) && ever_stocked.contains(&(line.product, line.store))
    });
    let mut empty = HashSet::<_>::from_iter(empty.map(|(line, _)| time_of(line)));
    for (line, _) in with_stock().filter(|(line, stock)| line.units > 0 || **stock == Some(true)) {
        empty.remove(&time_of(line));
    }
    let found = Vec::from_iter(empty);
    if !found.is_empty() {
        table.notes.push(format!(
            "By {}, a product was out of stock and sold nothing in {} of the lines. \
             A forecast leaves that time out, and the plain average counts it.",
            table.column_name(column),
            found.len(),
        ));
    }
    found
}

fn stock_column(table: &Table) -> Option<usize> {
    let names_stock = |column: &usize| {
        let words = plain_words(table.title(*column));
        let is_known = |word: &[String]| has_any(word, STOCK) || has_any(word, BESIDE);
        !table.has_role(*column) && has_any(&words, STOCK) && words.chunks(1).all(is_known)
    };
    (0..table.grid.width(table.header)).find(names_stock)
}

/// None if the cell does not tell. Only the sign matters, which is the same under either decimal mark.
fn has_stock(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => {
            let reading = Reading::of(text)?;
            let units = reading
                .under(DecimalMark::Point)
                .or_else(|| reading.under(DecimalMark::Comma))?;
            Some(units > 0.0)
        }
    }
}
