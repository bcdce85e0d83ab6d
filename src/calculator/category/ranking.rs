//! A planned category: its products in the order that the user chose, and how its saving adds up.

use ordered_float::OrderedFloat;
use strum::{IntoStaticStr, VariantArray};

use crate::{
    calculator::product::today::link_with_today,
    category::{Misfit, PerProduct, Planned, PlannedProduct, Product, Rules},
    scenario::link::Link,
};

/// The share of the saving that counts as most of it.
const MOST_OF_IT: f64 = 0.8;

/// What a product's figures stand on.
#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr)]
pub(crate) enum Basis {
    Formula,
    #[strum(serialize = "Formula, provisional")]
    Provisional,
    Simulation,
}

/// A column of the ranking. Its text is its heading.
#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
pub(crate) enum Column {
    Product,
    Category,
    Discount,
    #[strum(serialize = "Saving a year")]
    Saving,
    #[strum(serialize = "Share of cost")]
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
    pub basis: Basis,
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
        let basis: &str = self.basis.into();
        format!(
            "{} {} {} {basis} {warnings}",
            product.code, product.name, product.category
        )
    }
}

impl Planned {
    pub fn simulated(&self) -> usize {
        let plans = self.outcomes.iter().flatten();
        plans.filter(|plan| plan.noise.is_some()).count()
    }

    /// Nothing if the entry has no plan.
    pub fn row(&self, index: usize) -> Option<Row<'_>> {
        let entry = &self.category.entries[index];
        let plan = self.outcomes[index].as_ref().ok()?;
        let basis = match plan.noise {
            Some(_) => Basis::Simulation,
            None if self.is_provisional[index] => Basis::Provisional,
            None => Basis::Formula,
        };
        Some(Row {
            index,
            product: &entry.product,
            misfits: &entry.misfits,
            plan,
            basis,
        })
    }

    /// The link that opens an entry with the same scenario and method.
    pub fn link(&self, entry: usize) -> PerProduct<String> {
        let mut link = Link::to(self.category.noted_scenario(entry)?);
        let is_simulated = self.category.method().is_simulation();
        link.set("method", is_simulated.then(|| "simulation".into()));
        Ok(link.at(""))
    }

    /// The same, with today's rules as the own policy if the entry has any that can be priced.
    pub fn link_under(&self, entry: usize, rules: Option<&Rules>) -> PerProduct<String> {
        let category = &self.category;
        let product = &category.entries[entry].product;
        let own = rules.and_then(|rules| category.rule_index(rules).of(product, &category.stores));
        match own.map(|own| category.today(entry, &own)) {
            Some(Ok(today)) => Ok(link_with_today(
                &category.noted_scenario(entry)?,
                &today,
                category.assumptions.ordering_cost,
                category.method().is_simulation(),
            )?),
            _ => self.link(entry),
        }
    }

    /// Rows that tie keep the order of the product list.
    pub fn rows(&self, order: Order) -> Vec<Row<'_>> {
        let mut rows = Vec::from_iter((0..self.outcomes.len()).filter_map(|index| self.row(index)));
        let sort_numbers = |rows: &mut Vec<Row>, number: &dyn Fn(&Row) -> f64| {
            let sign = if order.is_falling { -1.0 } else { 1.0 };
            rows.sort_by_key(|row| OrderedFloat(sign * number(row)));
        };
        let sort_texts = |rows: &mut Vec<Row>, text: fn(&Product) -> &str| {
            rows.sort_by(|a, b| {
                let rising = text(a.product).cmp(text(b.product));
                if order.is_falling {
                    rising.reverse()
                } else {
                    rising
                }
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
