//! Letting each of the two files show which column of the other holds the product's code.

use super::CategoryState;
use crate::{
    calculator::upload::ReadingChange,
    category::{Category, Demand, Product},
    import::{Import, Remedy, Role},
};

/// With a smaller share of the products matched, the sales are read again. A higher share finds a better column more
/// often, and reads a large file twice more often.
const FEW_MATCHED: f64 = 0.5;

impl CategoryState {
    /// Has the list read with the sales' codes, and then, if that leaves few matches, the sales with the list's.
    pub(super) fn exchange_codes(&mut self) {
        let Some(sales) = self.sales.present() else {
            return;
        };
        if sales.content.is_err() && !lacks_code_column(sales) {
            return;
        }
        if let Some(job) = self.products.job() {
            let codes = ReadingChange::OtherCodes(sales.preview.codes.clone());
            self.read_products(job.upload.with(codes));
        }
        if let Some(codes) = self.codes_for_sales() {
            self.has_matched_sales = true;
            self.choose_for_sales(ReadingChange::OtherCodes(codes));
        }
    }

    fn codes_for_sales(&self) -> Option<Vec<String>> {
        let sales = self.sales.present().filter(|_| !self.has_matched_sales)?;
        let list = self.products.present()?;
        let is_worth_it = match (&sales.content, &list.content) {
            (Ok(demand), Ok(products)) => self.few_match(demand, products),
            _ => lacks_code_column(sales),
        };
        is_worth_it.then(|| list.preview.codes.clone())
    }

    fn few_match(&self, demand: &Demand, products: &[Product]) -> bool {
        let category = Category::new(demand, products, self.assumptions.clone());
        let sold = demand.products.len();
        let unlisted = category.entries.len() - products.len();
        let matched = sold.saturating_sub(unlisted);
        (matched as f64) < FEW_MATCHED * sold.min(products.len()) as f64
    }
}

fn lacks_code_column<T>(import: &Import<T>) -> bool {
    let remedy = import
        .content
        .as_ref()
        .err()
        .and_then(|refusal| refusal.remedy);
    remedy == Some(Remedy::Column(Role::Product))
}
