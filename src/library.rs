//! Planning a category from a program, without files.

use std::collections::BTreeMap;

use crate::{
    calendar::read_iso,
    category::{
        Assumptions, Category, CategoryProduct, ForecastAccount, Goal, Layout, PerProduct,
        Pipeline, Planned, Product, Ranked, Reason, Request, Sale, Sales, Scope, Settings, Span,
        Terms, done,
    },
    error::{Error, ErrorKind, Place, Result},
    scenario::{Policy, Rule, Scenario, limits},
    shared::Shared,
    text::number::readable,
    wording::FrontEnd,
};

/// What [`plan_category`] plans from. Start from [`CategoryInputs::default`], and set the fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CategoryInputs {
    /// Every order line of the history, in any order.
    pub sales: Vec<OrderLine>,
    /// The product list.
    pub products: Vec<ListedProduct>,
    /// The store in `sales` that is the web shop.
    pub web_shop: Option<String>,
    /// What holds for every product.
    pub assumptions: Assumptions,
}

/// A sale or a return.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrderLine {
    /// The day, such as `2025-12-31`.
    pub date: String,
    /// The store's name.
    pub store: String,
    /// The product's code.
    pub product: String,
    /// Negative for a return.
    pub units: i32,
}

impl OrderLine {
    /// `units` of `product`, sold in `store` on `date`.
    ///
    /// ```
    /// let refund = omnistock::OrderLine::new("2025-03-14", "Harbour", "SOFA-2", -1);
    /// assert_eq!(refund.units, -1);
    /// ```
    pub fn new(date: &str, store: &str, product: &str, units: i32) -> Self {
        Self {
            date: date.into(),
            store: store.into(),
            product: product.into(),
            units,
        }
    }
}

/// A row of the product list.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ListedProduct {
    /// As in the sales.
    pub code: String,
    /// The selling price.
    pub price: f64,
    /// What the retailer pays for a unit.
    pub unit_cost: f64,
    /// The supplier's lead time in weeks, where it differs from the assumed one.
    pub lead_time: Option<f64>,
    /// The supplier delivers multiples of this.
    pub pack_size: u32,
    /// The supplier takes no order for fewer units than this.
    pub min_order_quantity: u32,
}

impl ListedProduct {
    /// A product that is bought by the unit, with the assumed lead time.
    ///
    /// ```
    /// let mut sofa = omnistock::ListedProduct::new("SOFA-2", 1400.0, 800.0);
    /// sofa.lead_time = Some(8.0);
    /// assert_eq!(sofa.pack_size, 1);
    /// ```
    pub fn new(code: &str, price: f64, unit_cost: f64) -> Self {
        Self {
            code: code.into(),
            price,
            unit_cost,
            lead_time: None,
            pack_size: 1,
            min_order_quantity: 0,
        }
    }

    fn terms(&self, at: usize) -> Result<Terms> {
        let checked = |key: &str, value: f64, rule: Rule| {
            if rule.allows(value) {
                return Ok(value);
            }
            let path = format!("products[{at}].{key}");
            Err(Error::of_field(
                ErrorKind::Invalid,
                &path,
                &rule.refusal(&readable(value)),
            ))
        };
        let packs = Rule::Whole(1.0, limits::ORDER_QUANTITY.into());
        let minimums = Rule::Whole(0.0, limits::ORDER_QUANTITY.into());
        let lead_time = self
            .lead_time
            .map(|weeks| checked("lead_time", weeks, Rule::Amount));
        Ok(Terms {
            price: checked("price", self.price, Rule::Amount)?,
            unit_cost: checked("unit_cost", self.unit_cost, Rule::Amount)?,
            lead_time: lead_time.transpose()?,
            pack_size: checked("pack_size", self.pack_size.into(), packs)?,
            min_order_quantity: checked(
                "min_order_quantity",
                self.min_order_quantity.into(),
                minimums,
            )?,
        })
    }
}

/// What [`plan_category`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CategoryPlan {
    /// The largest saving first.
    pub products: Vec<ProductPlan>,
    /// The products that have no plan.
    pub unplanned: Vec<Unplanned>,
    /// What a reader should know about the history as a whole.
    pub notes: Vec<String>,
}

/// One product's plan. Costs are per week.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProductPlan {
    /// As in the product list.
    pub code: String,
    /// The estimated demand with the assumptions, ready to be optimised, simulated or linked to.
    pub scenario: Scenario,
    /// The best policy.
    pub policy: Policy,
    /// What it costs.
    pub cost: f64,
    /// What the best policy without a discount costs.
    pub no_discount_cost: f64,
    /// The 95% half-width of `cost`, if it was simulated.
    pub half_width: Option<f64>,
    /// The same for the saving over the policy without a discount.
    pub saving_half_width: Option<f64>,
    /// Signs in its sales that the model fits it badly, in words for a person.
    pub warnings: Vec<String>,
}

/// A product that could not be planned. It stops no other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unplanned {
    /// As in the product list or the sales.
    pub code: String,
    /// Why not.
    pub reason: Error,
}

/// Estimates each product's demand in each store, and finds its best policy.
///
/// # Errors
///
/// If there are no sales, a date cannot be read, the web shop is not among the stores, or an
/// assumption is not allowed.
///
/// ```
/// use omnistock::{CategoryInputs, ListedProduct, OrderLine, plan_category};
///
/// let mut inputs = CategoryInputs::default();
/// for month in 1..=12 {
///     let date = format!("2025-{month:02}-{:02}", 2 * month);
///     inputs.sales.push(OrderLine::new(&date, "Harbour", "SOFA-2", 1));
///     inputs.sales.push(OrderLine::new(&date, "Web", "SOFA-2", 1));
/// }
/// inputs.products.push(ListedProduct::new("SOFA-2", 1400.0, 800.0));
/// inputs.products.push(ListedProduct::new("SOFA-3", 1900.0, 1100.0));
/// inputs.web_shop = Some("Web".into());
///
/// let plan = plan_category(&inputs)?;
/// assert_eq!(plan.products[0].scenario.stores[0].name, "Harbour");
/// assert_eq!(plan.unplanned[0].reason.to_string(), "It has no sales.");
/// # Ok::<(), omnistock::Error>(())
/// ```
pub fn plan_category(inputs: &CategoryInputs) -> Result<CategoryPlan> {
    inputs.assumptions.check_as_file()?;
    let mut pipeline = Pipeline::new(Request {
        sales: Shared::new(sales(&inputs.sales)?),
        scope: Scope {
            online: inputs.web_shop.clone(),
            ..Scope::default()
        },
        products: Shared::new(products(&inputs.products)?),
        rules: None,
        assumptions: inputs.assumptions.clone(),
        settings: Settings::LIBRARY,
        goal: Goal::Plans,
    });
    pipeline.run(&mut |_, _| {})?;
    let demand = done(&pipeline.demand);
    let Planned {
        category, outcomes, ..
    } = &**done(&pipeline.planned);

    let mut notes = FrontEnd::Library.words(&demand.notes);
    notes.extend(demand.forecast.iter().map(ForecastAccount::summary));
    notes.extend(FrontEnd::Library.words(demand.method_note(&inputs.assumptions).as_slice()));
    let unplanned = |(entry, outcome): (&CategoryProduct, &PerProduct<_>)| {
        Some(Unplanned {
            code: entry.product.code.clone(),
            reason: outcome.as_ref().err()?.clone().into_error(),
        })
    };
    let ranked = category.ranked(outcomes).into_iter();
    Ok(CategoryPlan {
        products: ranked
            .map(|one| product_plan(category, one))
            .collect::<Result<_>>()?,
        unplanned: category
            .entries
            .iter()
            .zip(outcomes)
            .filter_map(unplanned)
            .collect(),
        notes,
    })
}

fn product_plan(category: &Category, Ranked { entry, plan }: Ranked) -> Result<ProductPlan> {
    let misfits = category.entries[entry].misfits.iter();
    Ok(ProductPlan {
        code: category.entries[entry].product.code.clone(),
        scenario: category.noted_scenario(entry).map_err(Reason::into_error)?,
        policy: plan.policy.clone(),
        cost: plan.cost,
        no_discount_cost: plan.no_discount_cost,
        half_width: plan.noise.map(|noise| noise.cost),
        saving_half_width: plan.noise.map(|noise| noise.gain),
        warnings: misfits
            .map(|misfit| format!("{}: {}", misfit.name(), misfit.meaning()))
            .collect(),
    })
}

fn products(list: &[ListedProduct]) -> Result<Vec<Product>> {
    let mut places = BTreeMap::new();
    let mut products = Vec::new();
    for (at, listed) in list.iter().enumerate() {
        if let Some(earlier) = places.insert(&listed.code, at) {
            let text = format!("is also the code of products[{earlier}].");
            return Err(Error::of_field(
                ErrorKind::Ambiguous,
                &format!("products[{at}].code"),
                &text,
            ));
        }
        products.push(Product {
            code: listed.code.clone(),
            name: String::new(),
            category: String::new(),
            terms: listed.terms(at).map_err(Reason::from),
        });
    }
    Ok(products)
}

/// Numbers names in the order in which they first occur.
#[derive(Default)]
struct Numbering<'a> {
    numbers: BTreeMap<&'a str, u32>,
    names: Vec<String>,
}

impl<'a> Numbering<'a> {
    fn number(&mut self, name: &'a str) -> u32 {
        *self.numbers.entry(name).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() as u32 - 1
        })
    }
}

fn sales(orders: &[OrderLine]) -> Result<Sales> {
    let mut products = Numbering::default();
    let mut stores = Numbering::default();
    let mut lines = Vec::with_capacity(orders.len());
    for (at, order) in orders.iter().enumerate() {
        let at_its_place = |error: Error| {
            let path = format!("sales[{at}].date");
            error.within(&path).at(Place::Field(path))
        };
        lines.push(Sale {
            product: products.number(&order.product),
            store: stores.number(&order.store),
            day: read_iso(&order.date).map_err(at_its_place)?,
            units: order.units,
        });
    }
    let days = || lines.iter().map(|line| line.day);
    let (Some(first), Some(last)) = (days().min(), days().max()) else {
        return Err(Error::of_field(ErrorKind::Missing, "sales", "is empty."));
    };
    Ok(Sales {
        products: products.names,
        stores: stores.names,
        lines,
        periods: Span {
            first,
            end: last + 1,
        }
        .weeks(),
        layout: Layout::OrderLines,
        unusable: Vec::new(),
        stock_outs: Vec::new(),
    })
}
