//! A category's plans beside today's rules.

use ordered_float::OrderedFloat;
use serde::{Deserialize, Serialize};

use super::{PricedToday, ProductRules, RuleIndex, Rules, StockBalance};
use crate::{
    category::{Category, PerProduct, PlannedProduct, Product, Reason},
    scenario::Policy,
};

/// A smaller share of a cost than this is rounding, and makes neither side cheaper.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct RulesComparison {
    /// Of the products that are compared.
    pub total: ComparedCosts,
    /// If the rules say what is on hand.
    pub stock: Option<StockBalance>,
    /// By falling saving.
    pub products: Vec<ComparedProduct>,
    /// The products that have a plan but no rows.
    pub without_rules: Vec<String>,
    /// Those that have a plan and rows, but cannot be compared.
    pub left_out: Vec<Uncompared>,
    /// What the rules name, and the sales and the product list do not.
    pub unknown_products: Vec<String>,
    pub unknown_stores: Vec<String>,
}

/// Costs a week, with that of ordering.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ComparedCosts {
    pub today_cost: f64,
    pub no_discount_cost: f64,
    pub cost: f64,
    /// A 95% half-width that errs on the wide side for the saving, if anything was simulated.
    pub half_width: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ComparedProduct {
    /// Its place in [`Category::entries`].
    pub entry: usize,
    pub costs: ComparedCosts,
    pub today: Stocking,
    pub plan: Stocking,
    /// The stores whose maximum the plan raises, and lowers.
    pub stores_raised: usize,
    pub stores_lowered: usize,
    pub stock: Option<StockBalance>,
}

/// A product's levels in brief.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stocking {
    pub reorder_point: i32,
    pub order_quantity: u32,
    /// The stores' maximums, added up.
    pub store_stock: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Uncompared {
    pub product: String,
    pub reason: Reason,
}

impl ComparedCosts {
    pub fn of(priced: &PricedToday, ordering_cost: f64) -> Self {
        Self {
            today_cost: priced.today.ledger.total(ordering_cost),
            no_discount_cost: priced.no_discount.ledger.total(ordering_cost),
            cost: priced.plan.ledger.total(ordering_cost),
            half_width: sum_of_any(priced.today.half_width, priced.plan.half_width),
        }
    }

    /// Products draw on the same random numbers, so their errors are not taken to cancel.
    fn add(&mut self, other: &Self) {
        self.today_cost += other.today_cost;
        self.no_discount_cost += other.no_discount_cost;
        self.cost += other.cost;
        self.half_width = sum_of_any(self.half_width, other.half_width);
    }

    /// Negative where today's rules are cheaper.
    pub fn saving(&self) -> f64 {
        self.today_cost - self.cost
    }

    pub fn saving_from_levels(&self) -> f64 {
        self.today_cost - self.no_discount_cost
    }

    pub fn saving_from_offer(&self) -> f64 {
        self.no_discount_cost - self.cost
    }

    pub fn is_today_cheaper(&self) -> bool {
        self.saving() < -ROUNDING * self.cost
    }
}

fn sum_of_any(a: Option<f64>, b: Option<f64>) -> Option<f64> {
    a.into_iter().chain(b).reduce(|a, b| a + b)
}

impl Category {
    /// The products that can have rules.
    pub fn listed_products(&self) -> impl Iterator<Item = &Product> {
        let products = self.entries.iter().map(|entry| &entry.product);
        products.filter(|product| product.terms.is_ok())
    }

    pub fn rule_index<'a>(&self, rules: &'a Rules) -> RuleIndex<'a> {
        rules.index(self.listed_products())
    }

    /// `plans` and `priced` have one for each entry. What `priced` holds for an entry without a plan or without
    /// rules is not looked at.
    pub fn compare(
        &self,
        rules: &Rules,
        plans: &[PerProduct<PlannedProduct>],
        priced: &[PerProduct<PricedToday>],
    ) -> RulesComparison {
        let index = self.rule_index(rules);
        let mut comparison = RulesComparison {
            unknown_products: index
                .unknown_products(self.entries.iter().map(|entry| &entry.product)),
            unknown_stores: rules.unknown_stores(&self.stores),
            ..RulesComparison::default()
        };
        for (entry, (plan, priced)) in plans.iter().zip(priced).enumerate() {
            let Ok(plan) = plan else { continue };
            let product = &self.entries[entry].product;
            if !index.has_rows_of(product) {
                comparison.without_rules.push(product.code.clone());
                continue;
            }
            match self.compare_one(entry, &index, plan, priced) {
                Ok(compared) => comparison.add(compared),
                Err(reason) => comparison.left_out.push(Uncompared {
                    product: product.code.clone(),
                    reason,
                }),
            }
        }
        comparison
            .products
            .sort_by_key(|one| OrderedFloat(-one.costs.saving()));
        comparison
    }

    fn compare_one(
        &self,
        entry: usize,
        index: &RuleIndex,
        plan: &PlannedProduct,
        priced: &PerProduct<PricedToday>,
    ) -> PerProduct<ComparedProduct> {
        let product = &self.entries[entry].product;
        let rules = index.rules_or_reason(product, &self.stores)?;
        let priced = priced.as_ref().map_err(Clone::clone)?;
        let stores = rules.stores.iter().zip(&plan.policy.stores);
        let changes = stores.map(|(today, plan)| plan.base_stock.cmp(&today.base_stock));
        Ok(ComparedProduct {
            entry,
            costs: ComparedCosts::of(priced, self.assumptions.ordering_cost),
            today: Stocking::of_rules(&rules),
            plan: Stocking::of_plan(&plan.policy, plan.order_quantity),
            stores_raised: changes.clone().filter(|change| change.is_gt()).count(),
            stores_lowered: changes.filter(|change| change.is_lt()).count(),
            stock: self.stock_balance(product, index, plan),
        })
    }
}

impl RulesComparison {
    fn add(&mut self, product: ComparedProduct) {
        self.total.add(&product.costs);
        if let Some(stock) = &product.stock {
            self.stock.get_or_insert_default().add(stock);
        }
        self.products.push(product);
    }

    /// The products for which today's rules are cheaper than the plan.
    pub fn cheaper_today(&self) -> impl Iterator<Item = &ComparedProduct> + Clone {
        self.products
            .iter()
            .filter(|one| one.costs.is_today_cheaper())
    }
}

impl Stocking {
    fn of_rules(rules: &ProductRules) -> Self {
        Self {
            reorder_point: rules.reorder_point,
            order_quantity: rules.order_quantity,
            store_stock: rules.stores.iter().map(|store| store.base_stock).sum(),
        }
    }

    fn of_plan(policy: &Policy, order_quantity: u32) -> Self {
        Self {
            reorder_point: policy.reorder_point,
            order_quantity,
            store_stock: policy.stores.iter().map(|store| store.base_stock).sum(),
        }
    }
}
