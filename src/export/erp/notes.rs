//! What a planner must know before importing a system's file.

use super::{file::ErpFile, systems::Erp};
use crate::{
    export::plans::ExportedProduct,
    sheets::{guard::looks_like_formula, write::Format},
    text::{
        agreeing, counted, excerpt,
        number::{plain, round_to},
    },
};

/// The characters that Business Central's fields hold.
const LONGEST_LOCATION_CODE: usize = 10;
const LONGEST_ITEM_NUMBER: usize = 20;

impl ErpFile<'_> {
    pub fn notes(&self, format: Format) -> Vec<String> {
        let notes = [
            self.unnamed_warehouse(),
            self.changes(),
            self.raised_reorder_points(),
            self.offers(),
            self.long_code(),
            self.guarded_name().filter(|_| format == Format::Csv),
        ];
        notes.into_iter().flatten().collect()
    }

    fn written_plans(&self) -> impl Iterator<Item = &ExportedProduct> {
        self.products.iter().map(|product| product.plan)
    }

    fn item_numbers(&self) -> impl Iterator<Item = &str> {
        self.written_plans().map(|plan| plan.code.as_str())
    }

    fn locations(&self) -> impl Iterator<Item = &str> {
        self.store_names.iter().copied().chain([self.warehouse()])
    }

    fn unnamed_warehouse(&self) -> Option<String> {
        self.named_warehouse.is_none().then(|| {
            format!(
                "The file calls the warehouse “{}”. Give its name in {} if that differs.",
                self.warehouse(),
                self.choices.erp.name()
            )
        })
    }

    fn changes(&self) -> Option<String> {
        self.choices.only_changes.then(|| {
            format!(
                "Rules change for {} of {}, and the file holds no others.",
                self.products.len(),
                counted(self.plans.products.len(), "product")
            )
        })
    }

    /// One more unit of inventory position adds at most one unit to the warehouse's stock.
    fn raised_reorder_points(&self) -> Option<String> {
        let reason = self.choices.erp.why_not_below_zero()?;
        let plans = self.plans.products.iter();
        let raised = Vec::from_iter(plans.filter(|plan| plan.policy.reorder_point < 0));
        let cost: f64 = raised.iter().map(|plan| plan.yearly_holding_cost).sum();
        (!raised.is_empty()).then(|| {
            format!(
                "{reason}, so the warehouse's reorder point of -1 is written as 0 for {}. \
                 It then keeps up to one more unit of {}, which costs up to {} a year to hold.",
                counted(raised.len(), "product"),
                agreeing(raised.len(), "that product", "each"),
                plain(round_to(cost, 3))
            )
        })
    }

    fn offers(&self) -> Option<String> {
        let makes_offer = |plan: &&ExportedProduct| {
            let mut stores = plan.policy.stores.iter();
            plan.policy.discount > 0.0 || stores.any(|levels| levels.critical_level > 0)
        };
        let offered = self.plans.products.iter().filter(makes_offer).count();
        (offered > 0).then(|| {
            format!(
                "The stock levels of {} count on the offer of home delivery, which these rules cannot state. \
                 The plain export has each discount and critical level.",
                counted(offered, "product")
            )
        })
    }

    fn long_code(&self) -> Option<String> {
        if self.choices.erp != Erp::BusinessCentral {
            return None;
        }
        let is_over = |most: usize| move |name: &&str| name.chars().count() > most;
        let location = self.locations().find(is_over(LONGEST_LOCATION_CODE));
        let name = location.or_else(|| self.item_numbers().find(is_over(LONGEST_ITEM_NUMBER)))?;
        Some(format!(
            "“{}” is too long for Business Central, where a location's code has at most \
             {LONGEST_LOCATION_CODE} characters and an item's {LONGEST_ITEM_NUMBER}. Use its own codes.",
            excerpt(name)
        ))
    }

    fn guarded_name(&self) -> Option<String> {
        let mut names = self.locations().chain(self.item_numbers());
        let name = names.find(|name| looks_like_formula(name))?;
        Some(format!(
            "“{}” would run as a formula in a spreadsheet, so the CSV has an apostrophe before it. \
             A workbook keeps such names as they are.",
            excerpt(name)
        ))
    }
}
