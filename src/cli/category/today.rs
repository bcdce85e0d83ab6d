//! The plans beside today's rules, in words and in JSON.

use serde_json::{Value, json};

use crate::{
    category::{Category, ComparedCosts, ComparedProduct, RulesComparison},
    cli::report::table,
    scenario::Period,
    text::{counted, excerpt, some_names},
};

pub(super) struct Today<'a> {
    pub category: &'a Category,
    pub comparison: &'a RulesComparison,
}

impl<'a> Today<'a> {
    pub fn to_json(&self) -> Value {
        let comparison = self.comparison;
        let mut fields = costs_json(&comparison.total);
        let products = comparison.products.iter().map(|one| self.product_json(one));
        fields["products"] = products.collect();
        fields["cheaper_today"] = comparison
            .cheaper_today()
            .map(|one| self.code(one))
            .collect();
        fields["stock"] = json!(comparison.stock);
        fields["without_rules"] = json!(comparison.without_rules);
        let left_out = comparison.left_out.iter();
        let left_out =
            left_out.map(|one| json!({"product": one.product, "reason": one.reason.to_string()}));
        fields["left_out"] = left_out.collect();
        fields["unknown_products"] = json!(comparison.unknown_products);
        fields["unknown_stores"] = json!(comparison.unknown_stores);
        fields
    }

    fn product_json(&self, one: &ComparedProduct) -> Value {
        let mut fields = costs_json(&one.costs);
        fields["product"] = self.code(one).into();
        fields["today"] = json!(one.today);
        fields["plan"] = json!(one.plan);
        fields["stores_raised"] = one.stores_raised.into();
        fields["stores_lowered"] = one.stores_lowered.into();
        fields["stock"] = json!(one.stock);
        fields
    }

    fn code(&self, one: &ComparedProduct) -> &'a str {
        &self.category.entries[one.entry].product.code
    }

    pub fn readable(&self) -> String {
        let mut lines = vec!["Against today's rules".to_owned()];
        if !self.comparison.products.is_empty() {
            lines.push(self.changes());
        }
        lines.push(String::new());
        lines.extend(self.omissions());
        lines.push(self.verdict());
        lines.extend(self.losses());
        lines.extend(self.comparison.stock.map(|stock| {
            format!(
                "Stock on hand is {} over the plan's maximums ({:.0} at unit cost), and {} short of its minimums \
                 ({:.0}).",
                counted(stock.units_over as usize, "unit"),
                stock.value_over,
                stock.units_short,
                stock.value_short
            )
        }));
        lines.join("\n")
    }

    fn changes(&self) -> String {
        let mut header = vec![
            "Product",
            "Saving a year",
            "From levels",
            "From the offer",
            "Reorder point",
            "Order quantity",
            "Stock in stores",
            "Stores up",
            "Stores down",
        ];
        if self.comparison.stock.is_some() {
            header.extend(["Units over", "Units short"]);
        }
        table(
            &header,
            self.comparison.products.iter().map(|one| self.cells(one)),
        )
    }

    fn cells(&self, one: &ComparedProduct) -> Vec<String> {
        let money = |weekly| format!("{:.2}", per_year(weekly));
        let mut cells = vec![
            self.code(one).into(),
            money(one.costs.saving()),
            money(one.costs.saving_from_levels()),
            money(one.costs.saving_from_offer()),
            change(one.today.reorder_point, one.plan.reorder_point),
            change(one.today.order_quantity, one.plan.order_quantity),
            change(one.today.store_stock, one.plan.store_stock),
            one.stores_raised.to_string(),
            one.stores_lowered.to_string(),
        ];
        if let Some(stock) = one.stock {
            cells.extend([stock.units_over.to_string(), stock.units_short.to_string()]);
        }
        cells
    }

    fn omissions(&self) -> Vec<String> {
        let comparison = self.comparison;
        let left_out = comparison.left_out.iter();
        let mut lines = Vec::from_iter(
            left_out.map(|one| format!("Not compared: {}. {}", excerpt(&one.product), one.reason)),
        );
        let lists = [
            (
                "Not compared, for lack of rules",
                "product",
                &comparison.without_rules,
            ),
            (
                "In the rules, but not in the sales or the list",
                "product",
                &comparison.unknown_products,
            ),
            (
                "In the rules, but not among the stores planned",
                "location",
                &comparison.unknown_stores,
            ),
        ];
        for (what, noun, all) in lists.into_iter().filter(|(_, _, all)| !all.is_empty()) {
            let names = some_names(all);
            lines.push(format!("{what}: {} ({names}).", counted(all.len(), noun)));
        }
        lines
    }

    fn verdict(&self) -> String {
        let RulesComparison {
            total, products, ..
        } = self.comparison;
        if products.is_empty() {
            return "No product could be compared with today's rules.".into();
        }
        let saving = per_year(total.saving());
        let outcome = if total.is_today_cheaper() {
            format!(
                "Today's rules are cheaper than the plan by {:.0} a year",
                -saving
            )
        } else {
            format!(
                "The plan saves {:.0} a year against today's rules",
                saving.abs()
            )
        };
        let noise = total.half_width.map_or(String::new(), |half_width| {
            let half_width = per_year(half_width);
            format!("\nSome costs were simulated. The noise in that difference is at most ± {half_width:.0} (95%).")
        });
        format!(
            "{outcome}, on {}: the plan's stock levels {}, and the offer {}.\n\
             With the cost of ordering, a year costs {:.0} today and {:.0} under the plan.{noise}",
            counted(products.len(), "product"),
            effect(total.saving_from_levels(), ""),
            effect(total.saving_from_offer(), "s"),
            per_year(total.today_cost),
            per_year(total.cost),
        )
    }

    fn losses(&self) -> Option<String> {
        let cheaper = Vec::from_iter(self.comparison.cheaper_today());
        let loss: f64 = cheaper.iter().map(|one| -one.costs.saving()).sum();
        (!cheaper.is_empty()).then(|| {
            format!(
                "Today's rules are cheaper for {}, by {:.0} a year in all: {}.",
                counted(cheaper.len(), "product"),
                per_year(loss),
                some_names(cheaper.iter().rev().map(|one| self.code(one)))
            )
        })
    }
}

fn per_year(weekly: f64) -> f64 {
    Period::Week.per_year() * weekly
}

fn costs_json(costs: &ComparedCosts) -> Value {
    let mut fields = json!({
        "today_cost": costs.today_cost,
        "no_discount_cost": costs.no_discount_cost,
        "cost": costs.cost,
        "saving_per_year": per_year(costs.saving()),
        "levels_saving_per_year": per_year(costs.saving_from_levels()),
        "offer_saving_per_year": per_year(costs.saving_from_offer()),
    });
    if let Some(half_width) = costs.half_width {
        fields["saving_per_year_half_width"] = per_year(half_width).into();
    }
    fields
}

/// "save 120" or "cost 30 more", with the verb's `ending`.
fn effect(weekly_saving: f64, ending: &str) -> String {
    let saving = per_year(weekly_saving).round();
    if saving < 0.0 {
        format!("cost{ending} {:.0} more", -saving)
    } else {
        format!("save{ending} {:.0}", saving.abs())
    }
}

fn change<T: PartialEq + std::fmt::Display>(today: T, plan: T) -> String {
    if today == plan {
        plan.to_string()
    } else {
        format!("{today} → {plan}")
    }
}
