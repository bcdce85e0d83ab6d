//! Each input by name, with what it allows. Files, tables and the page's form all go through these.

use serde::{Deserialize, Serialize};

use super::{Inputs, Store, Warehouse, limits};
use crate::text::number::plain;

/// The values that a number may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Amount,
    Share,
    Whole(f64, f64),
}

impl Rule {
    pub fn allows(self, value: f64) -> bool {
        match self {
            Self::Amount => (0.0..=limits::ANY_NUMBER).contains(&value),
            Self::Share => (0.0..=1.0).contains(&value),
            Self::Whole(least, most) => (least..=most).contains(&value) && value.fract() == 0.0,
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Amount => format!("a number from 0 to {}", plain(limits::ANY_NUMBER)),
            Self::Share => "a share from 0 to 1".into(),
            Self::Whole(least, most) => {
                format!("a whole number from {} to {}", plain(least), plain(most))
            }
        }
    }

    /// The rest of a sentence about a field that holds `found`.
    pub fn refusal(self, found: &str) -> String {
        format!("is {found}, but must be {}.", self.describe())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum WarehouseField {
    OnlineDemand,
    LeadTime,
    OrderQuantity,
    HoldingCost,
    BackorderCost,
    TransportCost,
}

impl WarehouseField {
    pub const ALL: [Self; 6] = [
        Self::OnlineDemand,
        Self::LeadTime,
        Self::OrderQuantity,
        Self::HoldingCost,
        Self::BackorderCost,
        Self::TransportCost,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::OnlineDemand => "online_demand",
            Self::LeadTime => "lead_time",
            Self::OrderQuantity => "order_quantity",
            Self::HoldingCost => "holding_cost",
            Self::BackorderCost => "backorder_cost",
            Self::TransportCost => "transport_cost",
        }
    }

    pub fn get(self, house: &Warehouse) -> f64 {
        match self {
            Self::OnlineDemand => house.online_demand,
            Self::LeadTime => house.lead_time,
            Self::OrderQuantity => house.order_quantity.into(),
            Self::HoldingCost => house.holding_cost,
            Self::BackorderCost => house.backorder_cost,
            Self::TransportCost => house.transport_cost,
        }
    }

    pub fn set(self, house: &mut Warehouse, value: f64) {
        match self {
            Self::OnlineDemand => house.online_demand = value,
            Self::LeadTime => house.lead_time = value,
            Self::OrderQuantity => house.order_quantity = value as u32,
            Self::HoldingCost => house.holding_cost = value,
            Self::BackorderCost => house.backorder_cost = value,
            Self::TransportCost => house.transport_cost = value,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum StoreField {
    Count,
    Demand,
    LeadTime,
    HoldingCost,
    LostSaleCost,
    TransportCost,
    MinStock,
    MaxStock,
}

impl StoreField {
    pub const ALL: [Self; 8] = [
        Self::Count,
        Self::Demand,
        Self::LeadTime,
        Self::HoldingCost,
        Self::LostSaleCost,
        Self::TransportCost,
        Self::MinStock,
        Self::MaxStock,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Demand => "demand",
            Self::LeadTime => "lead_time",
            Self::HoldingCost => "holding_cost",
            Self::LostSaleCost => "lost_sale_cost",
            Self::TransportCost => "transport_cost",
            Self::MinStock => "min_stock",
            Self::MaxStock => "max_stock",
        }
    }

    pub fn rule(self) -> Rule {
        match self {
            Self::Count => Rule::Whole(1.0, limits::STORES.into()),
            Self::MinStock => Rule::Whole(0.0, limits::BASE_STOCK.into()),
            Self::MaxStock => Rule::Whole(0.0, limits::ANY_NUMBER),
            _ => Rule::Amount,
        }
    }

    pub fn has_default(self) -> bool {
        matches!(
            self,
            Self::Count | Self::TransportCost | Self::MinStock | Self::MaxStock
        )
    }

    pub fn get(self, store: &Store) -> Option<f64> {
        Some(match self {
            Self::Count => store.count.into(),
            Self::Demand => store.demand,
            Self::LeadTime => store.lead_time,
            Self::HoldingCost => store.holding_cost,
            Self::LostSaleCost => store.lost_sale_cost,
            Self::TransportCost => store.transport_cost,
            Self::MinStock => store.min_stock.into(),
            Self::MaxStock => store.max_stock? as f64,
        })
    }

    /// `None` sets the default.
    pub fn set(self, store: &mut Store, value: Option<f64>) {
        let number = value.unwrap_or(0.0);
        match self {
            Self::Count => store.count = value.unwrap_or(1.0) as u32,
            Self::Demand => store.demand = number,
            Self::LeadTime => store.lead_time = number,
            Self::HoldingCost => store.holding_cost = number,
            Self::LostSaleCost => store.lost_sale_cost = number,
            Self::TransportCost => store.transport_cost = number,
            Self::MinStock => store.min_stock = number as u32,
            Self::MaxStock => store.max_stock = value.map(|most| most as u64),
        }
    }
}

/// A place in the scenario. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Field {
    Currency,
    Price,
    HomeDeliveryCost,
    AcceptanceDiscount(usize),
    AcceptanceShare(usize),
    Discounts,
    Warehouse(WarehouseField),
    Store(usize, StoreField),
    PolicyDiscount,
    ReorderPoint,
    BaseStock(usize),
    CriticalLevel(usize),
}

impl Field {
    /// Where the field stands in scenario JSON.
    pub fn path(self) -> String {
        match self {
            Self::Currency => "currency".into(),
            Self::Price => "price".into(),
            Self::HomeDeliveryCost => "home_delivery_cost".into(),
            Self::AcceptanceDiscount(point) => format!("acceptance[{point}][0]"),
            Self::AcceptanceShare(point) => format!("acceptance[{point}][1]"),
            Self::Discounts => "discounts".into(),
            Self::Warehouse(field) => format!("warehouse.{}", field.key()),
            Self::Store(row, field) => format!("stores[{row}].{}", field.key()),
            Self::PolicyDiscount => "policy.discount".into(),
            Self::ReorderPoint => "policy.reorder_point".into(),
            Self::BaseStock(row) => format!("policy.stores[{row}].base_stock"),
            Self::CriticalLevel(row) => format!("policy.stores[{row}].critical_level"),
        }
    }

    pub fn rule(self) -> Rule {
        match self {
            Self::AcceptanceDiscount(_)
            | Self::AcceptanceShare(_)
            | Self::Discounts
            | Self::PolicyDiscount => Rule::Share,
            Self::Warehouse(WarehouseField::OrderQuantity) => {
                Rule::Whole(1.0, limits::ORDER_QUANTITY.into())
            }
            Self::Store(_, field) => field.rule(),
            Self::ReorderPoint => Rule::Whole(-1.0, limits::REORDER_POINT.into()),
            Self::BaseStock(_) | Self::CriticalLevel(_) => {
                Rule::Whole(0.0, limits::BASE_STOCK.into())
            }
            _ => Rule::Amount,
        }
    }

    pub fn has_default(self) -> bool {
        match self {
            Self::Store(_, field) => field.has_default(),
            _ => matches!(
                self,
                Self::HomeDeliveryCost | Self::Warehouse(WarehouseField::TransportCost)
            ),
        }
    }

    /// The same field in the store row that `moved` gives for its own. Other fields stay as they are.
    pub fn with_row(self, moved: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        Some(match self {
            Self::Store(row, field) => Self::Store(moved(row)?, field),
            Self::BaseStock(row) => Self::BaseStock(moved(row)?),
            Self::CriticalLevel(row) => Self::CriticalLevel(moved(row)?),
            _ => self,
        })
    }

    /// As [`Field::with_row`], for the points of the acceptance curve.
    pub fn with_point(self, moved: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        Some(match self {
            Self::AcceptanceDiscount(point) => Self::AcceptanceDiscount(moved(point)?),
            Self::AcceptanceShare(point) => Self::AcceptanceShare(moved(point)?),
            _ => self,
        })
    }

    pub fn is_in_policy(self) -> bool {
        matches!(
            self,
            Self::PolicyDiscount | Self::ReorderPoint | Self::BaseStock(_) | Self::CriticalLevel(_)
        )
    }

    /// Every field of these inputs that holds one number.
    pub fn numbers_of(inputs: &Inputs) -> impl Iterator<Item = Self> {
        let own_rows = inputs
            .policy
            .as_ref()
            .map_or(0, |policy| policy.stores.len());
        [
            Self::Price,
            Self::HomeDeliveryCost,
            Self::PolicyDiscount,
            Self::ReorderPoint,
        ]
        .into_iter()
        .chain(
            (0..inputs.acceptance.len())
                .flat_map(|at| [Self::AcceptanceDiscount(at), Self::AcceptanceShare(at)]),
        )
        .chain(WarehouseField::ALL.map(Self::Warehouse))
        .chain(
            (0..inputs.stores.len())
                .flat_map(|row| StoreField::ALL.map(|field| Self::Store(row, field))),
        )
        .chain((0..own_rows).flat_map(|row| [Self::BaseStock(row), Self::CriticalLevel(row)]))
    }

    /// `None` if the field is empty, is not there or is not one number.
    pub fn get(self, inputs: &Inputs) -> Option<f64> {
        let policy = inputs.policy.as_ref();
        Some(match self {
            Self::Currency | Self::Discounts => return None,
            Self::Price => inputs.price,
            Self::HomeDeliveryCost => inputs.home_delivery_cost,
            Self::AcceptanceDiscount(point) => inputs.acceptance.get(point)?.discount,
            Self::AcceptanceShare(point) => inputs.acceptance.get(point)?.share,
            Self::Warehouse(field) => field.get(&inputs.warehouse),
            Self::Store(row, field) => field.get(inputs.stores.get(row)?)?,
            Self::PolicyDiscount => policy?.discount,
            Self::ReorderPoint => policy?.reorder_point.into(),
            Self::BaseStock(row) => policy?.stores.get(row)?.base_stock.into(),
            Self::CriticalLevel(row) => policy?.stores.get(row)?.critical_level.into(),
        })
    }

    /// Sets a value that [`Field::rule`] allows, or the default. Returns `None` if there is no such number.
    pub fn set(self, inputs: &mut Inputs, value: Option<f64>) -> Option<()> {
        let number = value.unwrap_or(0.0);
        let policy = inputs.policy.as_mut();
        match self {
            Self::Currency | Self::Discounts => return None,
            Self::Price => inputs.price = number,
            Self::HomeDeliveryCost => inputs.home_delivery_cost = number,
            Self::AcceptanceDiscount(point) => inputs.acceptance.get_mut(point)?.discount = number,
            Self::AcceptanceShare(point) => inputs.acceptance.get_mut(point)?.share = number,
            Self::Warehouse(field) => field.set(&mut inputs.warehouse, number),
            Self::Store(row, field) => field.set(inputs.stores.get_mut(row)?, value),
            Self::PolicyDiscount => policy?.discount = number,
            Self::ReorderPoint => policy?.reorder_point = number as i32,
            Self::BaseStock(row) => policy?.stores.get_mut(row)?.base_stock = number as u32,
            Self::CriticalLevel(row) => policy?.stores.get_mut(row)?.critical_level = number as u32,
        }
        Some(())
    }
}
