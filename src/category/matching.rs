//! Finding each product of the sales in the product list.

use std::sync::Arc;

use super::{
    Demand, ONLY_PRODUCT, Product, ProductDemand, Reason, Unusable, places::Places,
    product::CategoryProduct,
};

/// The code of "[CODE] Name", or of `'007` and `="007"`, with which exports keep it as text.
pub(crate) fn bare_code(text: &str) -> &str {
    let in_brackets = || Some(text.strip_prefix('[')?.split_once(']')?.0.trim());
    let in_formula = || text.strip_prefix("=\"")?.strip_suffix('"');
    let after_apostrophe = || {
        text.strip_prefix('\'')
            .filter(|rest| rest.starts_with(char::is_numeric))
    };
    let code = in_brackets().or_else(in_formula).or_else(after_apostrophe);
    code.filter(|code| !code.is_empty()).unwrap_or(text)
}

/// A code as it may come back from a spreadsheet: wrapped, in another case, or without its leading zeros.
pub(crate) fn loose(code: &str) -> String {
    bare_code(code).trim_start_matches('0').to_lowercase()
}

/// An entry for each listed product, and then for each that only the sales have.
pub(super) fn entries(demand: &Demand, products: &[Product]) -> Vec<CategoryProduct> {
    let mut entries = Vec::from_iter(products.iter().map(|product| unsold(product, demand)));
    let by_code = Places::of(products.iter().map(|product| product.code.clone()));
    let by_loose_code = Places::of(products.iter().map(|product| loose(&product.code)));
    let by_name = Places::of(products.iter().map(|product| loose(&product.name)));
    let mut exact_first = Vec::from_iter(&demand.products);
    exact_first.sort_by_key(|sold| !by_code.has(&sold.product));
    for sold in exact_first {
        let only = (products.len() == 1 && sold.product == ONLY_PRODUCT).then_some(0);
        let key = loose(&sold.product);
        // A code that fits several products is not tried as a name.
        let place = if by_code.has(&sold.product) {
            by_code.get(&sold.product)
        } else if by_loose_code.has(&key) {
            by_loose_code.get(&key)
        } else {
            by_name.get(&key)
        };
        match place.or(only).filter(|&at| entries[at].demand.is_err()) {
            Some(at) => entries[at].demand = Ok(sold.clone()),
            None => entries.push(unlisted(sold)),
        }
    }
    entries
}

fn unsold(product: &Product, demand: &Demand) -> CategoryProduct {
    let is_it = |one: &&Unusable| loose(&one.product) == loose(&product.code);
    let reason = match demand.unusable.iter().find(is_it) {
        Some(unusable) => unusable.reason.clone().into(),
        None if demand.stopped_products.contains(&product.code) => Reason::Stopped,
        None => Reason::NoSales,
    };
    CategoryProduct {
        product: product.clone(),
        demand: Err(reason),
        misfits: Vec::new(),
    }
}

fn unlisted(sold: &Arc<ProductDemand>) -> CategoryProduct {
    let product = Product {
        code: sold.product.clone(),
        name: String::new(),
        category: String::new(),
        terms: Err(Reason::NotListed),
    };
    CategoryProduct {
        product,
        demand: Ok(sold.clone()),
        misfits: Vec::new(),
    }
}
