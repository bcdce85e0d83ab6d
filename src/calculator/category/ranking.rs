//! A planned category: its products in the order that the user chose, and how its saving adds up.

use std::{collections::BinaryHeap, rc::Rc};

use strum::{IntoStaticStr, VariantArray};

use crate::{
    category::{Category, Misfit, PlannedProduct, Product},
    error::Result,
    order::sort_by_number,
};

/// The share of the saving that counts as most of it.
const MOST_OF_IT: f64 = 0.8;

pub(crate) struct Planned {
    pub category: Rc<Category>,
    /// One for each entry.
    pub outcomes: Vec<Result<PlannedProduct>>,
}

/// A column of the ranking. Its text is its heading.
#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
pub(crate) enum Column {
    Product,
    Category,
    Discount,
    #[strum(serialize = "Saving a year")]
    Saving,
    #[strum(serialize = "Of its costs")]
    ShareSaved,
    #[strum(serialize = "Cost a week")]
    Cost,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Order {
    pub column: Column,
    pub is_falling: bool,
}

/// A product that has a plan.
pub(crate) struct Row<'a> {
    /// Its place among the category's entries.
    pub index: usize,
    pub product: &'a Product,
    pub misfits: &'a [Misfit],
    pub plan: &'a PlannedProduct,
}

/// How the saving a week grows as products are added, the best first.
pub(crate) struct Savings {
    /// Starts with the 0 that no product saves.
    running: Vec<f64>,
    /// The number of products on which a discount pays.
    pub discounted: usize,
}

impl Default for Order {
    fn default() -> Self {
        Self {
            column: Column::Saving,
            is_falling: true,
        }
    }
}

impl Order {
    /// Texts start from A and numbers from the largest. Choosing a column again turns it round.
    pub(super) fn after_choosing(self, column: Column) -> Self {
        let is_falling = if column == self.column {
            !self.is_falling
        } else {
            !matches!(column, Column::Product | Column::Category)
        };
        Self { column, is_falling }
    }
}

impl Row<'_> {
    pub fn share_saved(&self) -> f64 {
        let reference = self.plan.no_discount_cost;
        if reference > 0.0 {
            self.plan.saving() / reference
        } else {
            0.0
        }
    }

    pub fn warnings(&self) -> String {
        Misfit::list(self.misfits)
    }

    /// What the search looks through.
    pub fn searchable(&self) -> String {
        let product = self.product;
        let warnings = self.warnings();
        format!(
            "{} {} {} {warnings}",
            product.code, product.name, product.category
        )
    }
}

impl Planned {
    /// Rows that tie keep the order of the product list.
    pub fn rows(&self, order: Order) -> Vec<Row<'_>> {
        let row = |index: usize| {
            let entry = &self.category.entries[index];
            Some(Row {
                index,
                product: &entry.product,
                misfits: entry.misfits(),
                plan: self.outcomes[index].as_ref().ok()?,
            })
        };
        let mut rows = Vec::from_iter((0..self.outcomes.len()).filter_map(row));
        let sort_numbers = |rows: &mut Vec<Row>, number: &dyn Fn(&Row) -> f64| {
            let sign = if order.is_falling { -1.0 } else { 1.0 };
            sort_by_number(rows, |row| sign * number(row));
        };
        let sort_texts = |rows: &mut Vec<Row>, text: fn(&Product) -> &str| {
            // A text's number is its place among all texts. A heap finds that with far less code than a second sort.
            let texts =
                BinaryHeap::from_iter(rows.iter().map(|row| text(row.product))).into_sorted_vec();
            sort_numbers(rows, &|row| {
                texts.partition_point(|&other| other < text(row.product)) as f64
            });
        };
        match order.column {
            Column::Product => sort_texts(&mut rows, Product::title),
            Column::Category => sort_texts(&mut rows, |product| &product.category),
            Column::Discount => sort_numbers(&mut rows, &|row| row.plan.policy.discount),
            Column::Saving => sort_numbers(&mut rows, &|row| row.plan.saving()),
            Column::ShareSaved => sort_numbers(&mut rows, &|row| row.share_saved()),
            Column::Cost => sort_numbers(&mut rows, &|row| row.plan.cost),
        }
        rows
    }

    pub fn savings(&self) -> Savings {
        let mut savings = Savings {
            running: vec![0.0],
            discounted: 0,
        };
        for Row { plan, .. } in self.rows(Order::default()) {
            savings.running.push(savings.total() + plan.saving());
            savings.discounted += usize::from(plan.policy.discount > 0.0);
        }
        savings
    }
}

impl Savings {
    pub fn products(&self) -> usize {
        self.running.len() - 1
    }

    pub fn total(&self) -> f64 {
        self.running[self.products()]
    }

    pub fn share_of_first(&self, products: usize) -> f64 {
        self.running[products] / self.total()
    }

    /// The fewest products that bring most of the saving.
    pub fn leading_products(&self) -> usize {
        let most = MOST_OF_IT * self.total();
        self.running.partition_point(|&sum| sum < most)
    }
}
