//! Today's rules: reading an ERP's export, and pricing it beside the plan.

mod comparison;
mod reading;

use serde_json::Value;

use crate::support::*;

const SALES: &str = "\
    Product,Store,W1,W2,W3,W4\n\
    007,Web,2,2,2,2\n\
    007,North,1,1,1,1\n\
    007,South,3,2,3,2\n\
    007,West,0,0,0,0\n\
    B,South,1,0,1,0\n\
    C,North,1,0,1,0\n";
const PRODUCTS: &str = "\
    SKU,Name,Price,Unit cost\n\
    007,Sofa,1200,500\n\
    B,Bike,900,500\n\
    C,Chair,90,40\n";

/// The sales and the product list, in a folder of their own.
struct Shop(Folder);

impl Shop {
    fn new() -> Self {
        let folder = Folder::new();
        folder.file("sales.csv", SALES);
        folder.file("products.csv", PRODUCTS);
        Self(folder)
    }

    fn run<T>(&self, flags: &[&str], command: fn(&[&str], &[u8]) -> T) -> T {
        let sales = self.0.path("sales.csv");
        let products = self.0.path("products.csv");
        command(
            &[&["category", &sales, &products, "--online", "Web"], flags].concat(),
            b"",
        )
    }

    fn run_with<T>(&self, rules: &str, flags: &[&str], command: fn(&[&str], &[u8]) -> T) -> T {
        let rules = self.0.file("rules.csv", rules);
        self.run(&[&["--rules", &rules], flags].concat(), command)
    }
}

fn compared(rules: &str, flags: &[&str]) -> Value {
    Shop::new().run_with(rules, flags, printed_json)
}

fn refused(rules: &str, flags: &[&str]) -> String {
    Shop::new().run_with(rules, flags, refusal)
}

#[track_caller]
fn product<'a>(within: &'a Value, code: &str) -> &'a Value {
    let mut products = within["products"].as_array().unwrap().iter();
    let found = products.find(|one| one["product"] == code);
    found.unwrap_or_else(|| panic!("{code} is not in {within}"))
}
