//! Pivot tables that name a store or a product once for the rows under it.

use std::collections::{HashMap, HashSet};

use super::totals::RowSum;
use crate::{
    category::bare_code,
    error::Result,
    import::{
        Role,
        parse::words::{has_any, plain_words},
        table::Table,
    },
    sheets::{cell::Cell, grid::Grid},
    text::excerpt,
};

const STORE_WORDS: &str =
    "store stores shop branch location outlet site filiale filiaal magasin tienda winkel negozio";
const PRODUCT_WORDS: &str = "product products item sku article artikel produkt produit producto";
/// The levels of an outline that are followed. More would let a file with ever deeper rows take long.
const MOST_LEVELS: usize = 8;

/// The rows that head others, and the label that each other row takes over.
#[derive(Default)]
pub(super) struct Groups {
    pub heads: Vec<usize>,
    /// For a row, the row whose label it takes.
    sources: HashMap<usize, usize>,
    from_column: usize,
    to_column: usize,
    /// The title of `to_column`, if that is a new one.
    new_title: Option<&'static str>,
}

/// A row without rows under it.
struct Leaf {
    row: usize,
    /// The rows that head it, from the outermost.
    heads: Vec<usize>,
}

impl Groups {
    /// `rows` are the table's rows without totals. A new column of labels gets its role.
    pub fn find(table: &mut Table, rows: &[usize], row_sums: &[RowSum]) -> Self {
        match (table.column(Role::Product), table.column(Role::Store)) {
            (Some(product), Some(store)) => {
                Self::in_two_columns(table.grid, rows, product.min(store), product.max(store))
            }
            (Some(column), None) | (None, Some(column)) => {
                Self::in_one_column(table, rows, column, row_sums)
            }
            (None, None) => Self::default(),
        }
    }

    fn in_two_columns(grid: &Grid, rows: &[usize], outer: usize, inner: usize) -> Self {
        let mut groups = Self {
            from_column: outer,
            to_column: outer,
            ..Self::default()
        };
        let text = |row, column| grid.cell(row, column).text;
        let mut above = None;
        for (at, &row) in rows.iter().enumerate() {
            let name = text(row, outer);
            if name.is_empty() {
                let source = above.filter(|_| !text(row, inner).is_empty());
                groups.sources.extend(source.map(|source| (row, source)));
                continue;
            }
            above = Some(row);
            let is_member = |&next: &usize| {
                ["", name].contains(&text(next, outer)) && !text(next, inner).is_empty()
            };
            if text(row, inner).is_empty() && rows.get(at + 1).is_some_and(is_member) {
                groups.heads.push(row);
            }
        }
        groups
    }

    fn in_one_column(
        table: &mut Table,
        rows: &[usize],
        column: usize,
        row_sums: &[RowSum],
    ) -> Self {
        let grid = table.grid;
        let name = |row| grid.cell(row, column).text;
        let Some(leaves) =
            by_indent(grid, rows, row_sums).or_else(|| by_sums(rows, row_sums, name))
        else {
            return Self::default();
        };
        let leaf_rows = HashSet::<usize>::from_iter(leaves.iter().map(|leaf| leaf.row));
        let heads = rows
            .iter()
            .copied()
            .filter(|row| !leaf_rows.contains(row))
            .collect();
        // A level under which no name comes twice is a category or a region.
        let crosses = |level: &usize| {
            let mut head_of = HashMap::new();
            leaves.iter().any(|leaf| {
                let head = leaf.heads.get(*level).map(|&head| name(head));
                head.is_some() && *head_of.entry(name(leaf.row)).or_insert(head) != head
            })
        };
        let title = plain_words(table.title(column));
        let names_both = has_any(&title, STORE_WORDS) && has_any(&title, PRODUCT_WORDS);
        let Some(level) = (0..MOST_LEVELS)
            .rev()
            .find(crosses)
            .or(names_both.then_some(0))
        else {
            return Self {
                heads,
                ..Self::default()
            };
        };
        let pairs = Vec::from_iter(
            leaves
                .iter()
                .filter_map(|leaf| Some((leaf.row, *leaf.heads.get(level)?))),
        );
        let inner = HashSet::from_iter(pairs.iter().map(|&(leaf, _)| name(leaf)));
        let outer = HashSet::from_iter(pairs.iter().map(|&(_, head)| name(head)));
        let (outer_role, inner_role) = if stores_are_outer(table, column, &outer, &inner) {
            (Role::Store, Role::Product)
        } else {
            (Role::Product, Role::Store)
        };
        if let Some(&(leaf, head)) = pairs.first() {
            table.notes.push(format!(
                "“{}” was taken as a {}, and “{}” under it as a {}. \
                 To turn this round, choose their column as the {3}.",
                excerpt(name(head)),
                outer_role.words(),
                excerpt(name(leaf)),
                inner_role.words(),
            ));
        }
        let to_column = (table.header..grid.len())
            .map(|row| grid.width(row))
            .max()
            .unwrap_or_default();
        table.columns.insert(inner_role, Some(column));
        table.columns.insert(outer_role, Some(to_column));
        Self {
            heads,
            sources: pairs.into_iter().collect(),
            from_column: column,
            to_column,
            new_title: Some(outer_role.key()),
        }
    }

    /// The same rows, each with all its labels. `None` if they have them already.
    pub fn filled_in(&self, table: &Table) -> Result<Option<Grid>> {
        if self.sources.is_empty() {
            return Ok(None);
        }
        let old = table.grid;
        let mut grid = Grid::named(&old.name);
        grid.delimiter = old.delimiter;
        for row in 0..old.len() {
            let label = match self.sources.get(&row) {
                Some(&source) => Some(old.cell(source, self.from_column)),
                None => self
                    .new_title
                    .filter(|_| row == table.header)
                    .map(Cell::of_text),
            };
            let width = old.width(row).max(label.map_or(0, |_| self.to_column + 1));
            for column in 0..width {
                let own = label.filter(|_| column == self.to_column);
                grid.put(column, own.unwrap_or(old.cell(row, column)))?;
            }
            grid.end_row(old.row_number(row) as usize)?;
        }
        Ok(Some(grid))
    }
}

/// `None` unless most rows with deeper rows under them are empty or their sum, as a stray space makes no group.
fn by_indent(grid: &Grid, rows: &[usize], row_sums: &[RowSum]) -> Option<Vec<Leaf>> {
    let mut leaves = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    let mut sums: HashMap<usize, RowSum> = HashMap::new();
    for (at, &row) in rows.iter().enumerate() {
        open.retain(|&head| grid.indent(head) < grid.indent(row));
        let is_head = rows
            .get(at + 1)
            .is_some_and(|&next| grid.indent(next) > grid.indent(row));
        if is_head && open.len() < MOST_LEVELS {
            open.push(row);
        } else {
            open.iter()
                .for_each(|&head| sums.entry(head).or_default().add(row_sums[row]));
            leaves.push(Leaf {
                row,
                heads: open.clone(),
            });
        }
    }
    let confirmed = sums
        .iter()
        .filter(|&(&head, &sum)| row_sums[head] == sum || row_sums[head].is_empty());
    let grouped = leaves.iter().filter(|leaf| !leaf.heads.is_empty()).count();
    (2 * confirmed.count() > sums.len() && 2 * grouped > leaves.len()).then_some(leaves)
}

/// `None` unless the whole table falls into rows that are each the sum of those under them.
fn by_sums<'a>(
    rows: &[usize],
    row_sums: &[RowSum],
    name: impl Fn(usize) -> &'a str,
) -> Option<Vec<Leaf>> {
    let mut leaves = Vec::new();
    let mut rest = rows.iter().copied().peekable();
    let mut heads = 0;
    // Each row that it takes beyond the first to make a sum makes chance less likely.
    let mut evidence = 0;
    while let Some(head) = rest.next() {
        let mut sum = RowSum::default();
        let mut terms = 0_usize;
        while let Some(row) = rest.next_if(|&row| sum != row_sums[head] || row_sums[row].is_empty())
        {
            sum.add(row_sums[row]);
            terms += usize::from(!row_sums[row].is_empty());
            leaves.push(Leaf {
                row,
                heads: vec![head],
            });
        }
        if sum != row_sums[head] || terms == 0 {
            return None;
        }
        heads += 1;
        evidence += terms - 1;
    }
    let names = HashSet::<&str>::from_iter(leaves.iter().map(|leaf| name(leaf.row)));
    let has_repeats = heads > 1 && names.len() < leaves.len();
    (evidence >= 2 || has_repeats).then_some(leaves)
}

/// By the user's choice, the other file's codes, the title, the look of the names, or else their number.
fn stores_are_outer(
    table: &Table,
    column: usize,
    outer: &HashSet<&str>,
    inner: &HashSet<&str>,
) -> bool {
    for role in [Role::Store, Role::Product] {
        if table.choices.column_for(role).is_some() && table.column(role) == Some(column) {
            return role == Role::Store;
        }
    }
    let is_rarer_outside = |passes: &dyn Fn(&str) -> bool| {
        let most = |names: &HashSet<&str>| {
            2 * names.iter().filter(|name| passes(name)).count() > names.len()
        };
        (most(outer) != most(inner)).then(|| most(inner))
    };
    let codes = HashSet::<&str>::from_iter(table.choices.other_codes.iter().map(String::as_str));
    let title = plain_words(table.title(column));
    let place = |list| title.chunks(1).position(|word| has_any(word, list));
    is_rarer_outside(&|name| codes.contains(bare_code(name)))
        .or_else(|| Some(place(STORE_WORDS)? < place(PRODUCT_WORDS)?))
        .or_else(|| is_rarer_outside(&|name| !has_any(&plain_words(name), STORE_WORDS)))
        .or_else(|| is_rarer_outside(&|name| name.contains(|c: char| c.is_ascii_digit())))
        .unwrap_or(outer.len() <= inner.len())
}
