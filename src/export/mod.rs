//! The files that others take: a workbook of the plan, or the sheet that an ERP system imports.

mod assumptions;
pub(crate) mod erp;
mod plan_sheet;
mod plans;
mod ranking;

use serde::{Deserialize, Serialize};

use self::{
    assumptions::AssumptionRow,
    erp::{Destination, ErpChoices, ErpFile},
    plans::{ExportedPlans, ExportedProduct, ExportedStore},
    ranking::RankingRow,
};
use crate::{
    category::{Category, ONLY_PRODUCT, PerProduct, PlannedProduct, Ranked, Rules},
    error::{Error, Result},
    scenario::{Inputs, Policy},
    sheets::write::{Format, Sheet, write},
    text::counted,
};

/// Plans with all that their file needs, so that a worker can write it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanBook {
    plans: ExportedPlans,
    assumptions: Vec<AssumptionRow>,
    is_simulated: bool,
    /// Only a category has one.
    ranking: Option<Vec<RankingRow>>,
    /// None for the plain export.
    destination: Option<Destination>,
}

/// Under the header.
const MOST_SHEET_ROWS: u64 = 1_048_575;

impl PlanBook {
    pub fn of_scenario(inputs: &Inputs, policy: &Policy) -> Self {
        let name = if inputs.name.is_empty() {
            ONLY_PRODUCT
        } else {
            &inputs.name
        };
        let stores = inputs
            .stores
            .iter()
            .enumerate()
            .map(|(row, store)| ExportedStore {
                name: store.label(row),
                count: store.count,
                case_pack: store.case_pack,
            });
        let product = ExportedProduct {
            code: name.into(),
            name: name.into(),
            order_quantity: inputs.warehouse.order_quantity,
            yearly_holding_cost: inputs.warehouse.holding_cost * inputs.period.per_year(),
            policy: policy.clone(),
        };
        Self {
            plans: ExportedPlans {
                stores: stores.collect(),
                products: vec![product],
                listed: Vec::new(),
            },
            assumptions: assumptions::of_scenario(inputs),
            is_simulated: inputs.needs_simulation(),
            ranking: None,
            destination: None,
        }
    }

    /// Says among the assumptions that the plan stands on simulation.
    pub fn simulated_if(mut self, is_simulated: bool) -> Self {
        self.is_simulated |= is_simulated;
        self
    }

    /// Makes [`Self::write`] give the one sheet that a system imports.
    pub fn for_erp(mut self, choices: ErpChoices, today: Option<&Rules>) -> Self {
        let today = today.cloned();
        self.destination = Some(Destination { choices, today });
        self
    }

    pub fn of_category(category: &Category, outcomes: &[PerProduct<PlannedProduct>]) -> Self {
        let stores = category.stores.iter().map(|name| ExportedStore {
            name: name.clone(),
            count: 1,
            case_pack: category.assumptions.case_pack,
        });
        let ranked = category.ranked(outcomes);
        let product_plan = |&Ranked { entry, plan }: &Ranked| {
            let product = &category.entries[entry].product;
            let unit_cost = product.terms.as_ref().map_or(0.0, |terms| terms.unit_cost);
            ExportedProduct {
                code: product.code.clone(),
                name: product.name.clone(),
                order_quantity: plan.order_quantity,
                yearly_holding_cost: category.assumptions.warehouse_holding_rate * unit_cost,
                policy: plan.policy.clone(),
            }
        };
        let ranking = ranked.iter().map(|&one| RankingRow::of(category, one));
        Self {
            plans: ExportedPlans {
                stores: stores.collect(),
                products: ranked.iter().map(product_plan).collect(),
                listed: category.listed_products().cloned().collect(),
            },
            assumptions: assumptions::of_category(category),
            is_simulated: category.assumptions.is_simulated(),
            ranking: Some(ranking.collect()),
            destination: None,
        }
    }

    /// Refuses a plan with more rows than the format holds, which is known before any product is planned.
    pub fn check_size(format: Format, products: usize, stores: usize) -> Result<()> {
        // Each product has a row for the warehouse too.
        let rows = products as u64 * (stores as u64 + 1);
        if format == Format::Xlsx && rows > MOST_SHEET_ROWS {
            return Err(Error::past_limit(format!(
                "The plan of {} in {} has {rows} rows, and a worksheet holds {MOST_SHEET_ROWS}. Export it as CSV.",
                counted(products, "product"),
                counted(stores, "store")
            )));
        }
        Ok(())
    }

    /// The plan, the assumptions, a category's ranking, and then `more` sheets; or else a system's one sheet.
    pub fn write<'a>(&'a self, format: Format, more: Option<Sheet<'a>>) -> Result<Vec<u8>> {
        if let Some(destination) = &self.destination {
            return ErpFile::new(&self.plans, destination)?.write(format);
        }
        Self::check_size(format, self.plans.products.len(), self.plans.stores.len())?;
        let plan = plan_sheet::sheet(&self.plans);
        let assumptions = assumptions::sheet(&self.assumptions, self.is_simulated);
        let ranking = self.ranking.as_deref().map(ranking::sheet);
        let sheets = [plan, assumptions].into_iter().chain(ranking).chain(more);
        write(format, sheets.collect())
    }

    /// What the user must know of a system's file. The plain export has nothing to add.
    pub fn notes(&self, format: Format) -> Result<Vec<String>> {
        match &self.destination {
            Some(destination) => Ok(ErpFile::new(&self.plans, destination)?.notes(format)),
            None => Ok(Vec::new()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn a_plan_must_fit_its_sheet() {
        let check = PlanBook::check_size;
        assert!(check(Format::Xlsx, 1_023, 1_024).is_ok());
        assert_eq!(
            check(Format::Xlsx, 1_024, 1_023).unwrap_err().kind(),
            ErrorKind::PastLimit
        );
        assert!(check(Format::Csv, 1_024, 1_023).is_ok());
        let message = check(Format::Xlsx, 600_000, 1).unwrap_err().to_string();
        assert!(message.contains("600000 products in 1 store has"));
    }
}
