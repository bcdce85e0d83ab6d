//! The files that `category` and `replay` read beside the sales.

use std::collections::HashSet;

use crate::{
    category::{Assumptions, Product, Rules, loose},
    cli::{
        arguments,
        files::{self, Noted},
    },
    error::Result,
    import::{Choices, products, rules},
    scenario::limits,
};

impl arguments::Category {
    pub(in crate::cli) fn read_assumptions(&self) -> Result<Assumptions> {
        let mut assumptions = match &self.assumptions {
            Some(path) => {
                let bytes = files::read(path, limits::SCENARIO_FILE_BYTES)?;
                Assumptions::from_file(&bytes).map_err(|error| files::in_file(path, error))?
            }
            None => Assumptions::default(),
        };
        assumptions.stock_unsold &= !self.only_where_sold;
        assumptions.method = self.method.or(assumptions.method);
        assumptions.forecast = self.history.forecast.or(assumptions.forecast);
        assumptions.horizon = self.history.horizon.or(assumptions.horizon);
        assumptions.check_as_file()?;
        Ok(assumptions)
    }

    pub(in crate::cli) fn read_products(
        &self,
        other_codes: &[String],
    ) -> Result<Noted<Vec<Product>>> {
        let choices = Choices {
            columns: self.list_column.clone(),
            sheet: self.list_sheet.clone(),
            header_row: self.list_header_row,
            filters: [self.list_only.as_slice(), &self.list_skip].concat(),
            other_codes: other_codes.to_vec(),
            ..self.history.reading.choices()
        };
        files::read_table_quietly(&self.products, "--list-column", |bytes| {
            products::read(bytes, &choices)
        })
    }

    /// Reads `--rules`, if it is given, and reports on it. `sales_stores` are all the stores of the sales.
    pub(in crate::cli) fn read_rules(
        &self,
        sales_stores: &[String],
        products: &[Product],
    ) -> Result<Option<Noted<Rules>>> {
        let Some(path) = &self.rules else {
            return Ok(None);
        };
        let choices = Choices {
            columns: self.rules_column.clone(),
            sheet: self.rules_sheet.clone(),
            header_row: self.rules_header_row,
            filters: [self.rules_only.as_slice(), &self.rules_skip].concat(),
            other_codes: products
                .iter()
                .map(|product| product.code.clone())
                .collect(),
            trigger: self.reorder,
            trigger_advice: Some("If yours does, say so with --reorder at.".into()),
            warehouse: self.erp.warehouse.clone(),
            sales_stores: sales_stores.to_vec(),
            web_shop: self.history.online.clone(),
            ..self.history.reading.choices()
        };
        files::read_table(path, "--rules-column", |bytes| rules::read(bytes, &choices)).map(Some)
    }
}

/// Whether under half of the shorter file's products are in the other, so that another column may be the code.
pub(in crate::cli) fn few_are_listed<'a>(
    sold: impl ExactSizeIterator<Item = &'a String>,
    products: &[Product],
) -> bool {
    let labels = products.iter().flat_map(|one| [&one.code, &one.name]);
    let listed = HashSet::<String>::from_iter(labels.map(|label| loose(label)));
    let shorter = sold.len().min(products.len());
    let matches = sold.filter(|code| listed.contains(&loose(code)));
    2 * matches.count() < shorter
}

pub(in crate::cli) fn all_notes<T>(
    sales: &Noted<T>,
    products: &Noted<Vec<Product>>,
    rules: Option<&Noted<Rules>>,
) -> Vec<String> {
    let of_rules = rules.map_or([].as_slice(), |rules| &rules.notes);
    [&sales.notes, &products.notes, of_rules].concat()
}
