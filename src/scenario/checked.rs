//! A scenario: inputs that have passed every check.

use std::{ops::Deref, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{Inputs, Policy, Problem, link::Link};
use crate::error::{Error, ErrorKind, Result};

/// One product with its warehouse and stores, checked against every rule and limit.
///
/// It is cheap to clone, and reads like its [`Inputs`]: `scenario.price`, `scenario.stores`.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct Scenario(Arc<Inputs>);

impl Scenario {
    /// Checks inputs that were built or changed in code.
    ///
    /// # Errors
    ///
    /// For the first input that breaks a rule or a limit.
    ///
    /// ```
    /// use omnistock::{Place, Scenario};
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    ///
    /// let mut inputs = scenario.to_inputs();
    /// inputs.stores[0].demand = -1.0;
    /// let error = Scenario::new(inputs).unwrap_err();
    /// assert_eq!(error.place(), Some(&Place::Field("stores[0].demand".into())));
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn new(inputs: Inputs) -> Result<Self> {
        let inputs = Arc::new(inputs);
        Self::check(inputs.clone()).map_err(|problem| {
            let store = problem.field.and_then(|field| field.store_in(&inputs));
            Error::from(problem).of_store(store)
        })
    }

    /// A copy of the inputs, to change and to check again with [`Scenario::new`].
    ///
    /// ```
    /// use omnistock::Scenario;
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    ///
    /// let mut inputs = scenario.to_inputs();
    /// inputs.price *= 2.0;
    /// assert_eq!(Scenario::new(inputs)?.price, 400.0);
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn to_inputs(&self) -> Inputs {
        Inputs::clone(&self.0)
    }

    /// The same scenario with `policy` as its own, for [`evaluate`](crate::evaluate) and
    /// [`simulate`](crate::simulate()).
    ///
    /// # Errors
    ///
    /// If the policy has another number of store rows, or a value that is not allowed.
    ///
    /// ```
    /// use omnistock::{Levels, Policy, Scenario, evaluate};
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    ///
    /// let no_store_stock = Policy::new(0.0, 5, vec![Levels::new(0, 0)]);
    /// let found = evaluate(&scenario.with_policy(no_store_stock)?)?;
    /// assert_eq!(found.cost.store_holding, 0.0);
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn with_policy(&self, policy: Policy) -> Result<Self> {
        Self::new(Inputs {
            policy: Some(policy),
            ..self.to_inputs()
        })
    }

    /// Reads scenario JSON, as `docs/formats.md` describes it. The page's `settings` are checked, and left out.
    ///
    /// # Errors
    ///
    /// If the JSON is broken or of a newer version, or an input breaks a rule or a limit.
    ///
    /// ```
    /// let scenario = omnistock::Scenario::from_json(
    ///     r#"{
    ///       "version": 1, "price": 200, "acceptance": [[0, 0], [0.25, 0.75]],
    ///       "warehouse": {"online_demand": 0.5, "lead_time": 1, "order_quantity": 10,
    ///                     "holding_cost": 10, "backorder_cost": 20},
    ///       "stores": [{"demand": 0.5, "lead_time": 1, "holding_cost": 20, "lost_sale_cost": 200}]
    ///     }"#,
    /// )?;
    /// assert_eq!(scenario.stores[0].count, 1);
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn from_json(text: &str) -> Result<Self> {
        Link::from_json(text).map(|link| link.scenario)
    }

    /// Writes the JSON that [`Scenario::from_json`] reads.
    ///
    /// ```
    /// use omnistock::Scenario;
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    ///
    /// assert_eq!(Scenario::from_json(&scenario.to_json())?, scenario);
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// Reads the scenario in a link, whatever page the link points to.
    ///
    /// # Errors
    ///
    /// If the link is cut off or damaged, or as [`Scenario::from_json`].
    ///
    /// ```
    /// use omnistock::{ErrorKind, Scenario};
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    ///
    /// let link = scenario.to_link("https://example.com/");
    /// assert_eq!(Scenario::from_link(&link)?, scenario);
    /// assert_eq!(Scenario::from_link(&link[..60]).unwrap_err().kind(), ErrorKind::Unreadable);
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn from_link(link: &str) -> Result<Self> {
        Link::parse(link).map(|link| link.scenario)
    }

    /// A link that opens this scenario in the page at the address `base`.
    ///
    /// ```
    /// # use omnistock::Scenario;
    /// # let scenario = Scenario::from_json(include_str!("../calculator/product/examples/paper.json"))?;
    /// let link = scenario.to_link("https://example.com/tools/");
    /// assert!(link.starts_with("https://example.com/tools/#s="));
    /// # Ok::<(), omnistock::Error>(())
    /// ```
    pub fn to_link(&self, base: &str) -> String {
        Link::to(self.clone()).at(base)
    }

    /// As [`Scenario::new`], for inputs that the form shares.
    pub(crate) fn check(inputs: Arc<Inputs>) -> std::result::Result<Self, Problem> {
        match inputs.problems().into_iter().next() {
            Some(problem) => Err(problem),
            None => Ok(Self(inputs)),
        }
    }

    /// Without the name, note and own policy, on which no best plan depends.
    pub(crate) fn bare(&self) -> Self {
        Self(Arc::new(Inputs {
            name: String::new(),
            note: String::new(),
            policy: None,
            ..self.to_inputs()
        }))
    }

    pub(crate) fn shared_inputs(&self) -> Arc<Inputs> {
        self.0.clone()
    }

    pub(crate) fn own_policy(&self) -> Result<&Policy> {
        const MISSING: &str = "is missing. It must give a discount, a reorder_point and \
            stores; `optimize --json` prints one.";
        let missing = || Error::of_field(ErrorKind::Missing, "policy", MISSING);
        self.policy.as_ref().ok_or_else(missing)
    }
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Deref for Scenario {
    type Target = Inputs;

    fn deref(&self) -> &Inputs {
        &self.0
    }
}

/// The inputs are checked again, so that no route leads to an unchecked scenario.
impl<'de> Deserialize<'de> for Scenario {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        Self::new(Inputs::deserialize(source)?).map_err(de::Error::custom)
    }
}
