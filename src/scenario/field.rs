//! Each input by name, with what it allows. Files, tables and the page's form all go through these.

use serde::{Deserialize, Serialize};

use super::{Inputs, Rule, StoreField, WarehouseField, limits};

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
    OrderUnits(usize),
    OrderShare(usize),
    DelayPeriods(usize),
    DelayShare(usize),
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
            Self::OrderUnits(at) => format!("units_per_customer[{at}][0]"),
            Self::OrderShare(at) => format!("units_per_customer[{at}][1]"),
            Self::DelayPeriods(at) => format!("warehouse.supplier_delays[{at}][0]"),
            Self::DelayShare(at) => format!("warehouse.supplier_delays[{at}][1]"),
        }
    }

    /// The field whose [`Field::path`] this is.
    pub fn at_path(path: &str) -> Option<Self> {
        let index = path.split(['[', ']']).nth(1);
        let at = index
            .and_then(|index| index.parse().ok())
            .unwrap_or_default();
        let others = [
            Self::Currency,
            Self::Price,
            Self::HomeDeliveryCost,
            Self::AcceptanceDiscount(at),
            Self::AcceptanceShare(at),
            Self::Discounts,
            Self::PolicyDiscount,
            Self::ReorderPoint,
            Self::BaseStock(at),
            Self::CriticalLevel(at),
            Self::OrderUnits(at),
            Self::OrderShare(at),
            Self::DelayPeriods(at),
            Self::DelayShare(at),
        ];
        let of_warehouse = WarehouseField::ALL.map(Self::Warehouse);
        let of_store = StoreField::ALL.map(|field| Self::Store(at, field));
        let fields = [&others[..], &of_warehouse, &of_store].concat();
        fields.into_iter().find(|field| field.path() == path)
    }

    /// The store row that the field is in.
    pub fn row(self) -> Option<usize> {
        match self {
            Self::Store(row, _) | Self::BaseStock(row) | Self::CriticalLevel(row) => Some(row),
            _ => None,
        }
    }

    /// The name of that row.
    pub fn store_in(self, inputs: &Inputs) -> Option<String> {
        let row = self.row()?;
        Some(inputs.stores.get(row)?.label(row))
    }

    pub fn rule(self) -> Rule {
        match self {
            Self::AcceptanceDiscount(_)
            | Self::AcceptanceShare(_)
            | Self::Discounts
            | Self::OrderShare(_)
            | Self::DelayShare(_)
            | Self::PolicyDiscount => Rule::Share,
            Self::OrderUnits(_) => Rule::Whole(1.0, limits::UNITS_AT_ONCE.into()),
            Self::Warehouse(field) => field.rule(),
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
            Self::Warehouse(field) => field.has_default(),
            _ => self == Self::HomeDeliveryCost,
        }
    }

    /// Whether no value at all is a choice of its own, such as no shelf limit.
    pub fn can_be_empty(self) -> bool {
        matches!(
            self,
            Self::Currency | Self::Discounts | Self::Store(_, StoreField::MaxStock)
        )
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
        let single = [
            Self::Price,
            Self::HomeDeliveryCost,
            Self::PolicyDiscount,
            Self::ReorderPoint,
        ];
        let of_point = |at| [Self::AcceptanceDiscount(at), Self::AcceptanceShare(at)];
        let of_store = |row| StoreField::ALL.map(|field| Self::Store(row, field));
        let of_levels = |row| [Self::BaseStock(row), Self::CriticalLevel(row)];
        let of_size = |at| [Self::OrderUnits(at), Self::OrderShare(at)];
        let of_delay = |at| [Self::DelayPeriods(at), Self::DelayShare(at)];
        single
            .into_iter()
            .chain((0..inputs.acceptance.len()).flat_map(of_point))
            .chain(WarehouseField::ALL.map(Self::Warehouse))
            .chain((0..inputs.stores.len()).flat_map(of_store))
            .chain((0..own_rows).flat_map(of_levels))
            .chain((0..inputs.units_per_customer.len()).flat_map(of_size))
            .chain((0..inputs.warehouse.supplier_delays.len()).flat_map(of_delay))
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
            Self::Warehouse(field) => field.get(&inputs.warehouse)?,
            Self::Store(row, field) => field.get(inputs.stores.get(row)?)?,
            Self::PolicyDiscount => policy?.discount,
            Self::ReorderPoint => policy?.reorder_point.into(),
            Self::BaseStock(row) => policy?.stores.get(row)?.base_stock.into(),
            Self::CriticalLevel(row) => policy?.stores.get(row)?.critical_level.into(),
            Self::OrderUnits(at) => inputs.units_per_customer.get(at)?.units.into(),
            Self::OrderShare(at) => inputs.units_per_customer.get(at)?.share,
            Self::DelayPeriods(at) => inputs.warehouse.supplier_delays.get(at)?.periods,
            Self::DelayShare(at) => inputs.warehouse.supplier_delays.get(at)?.share,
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
            Self::Warehouse(field) => field.set(&mut inputs.warehouse, value),
            Self::Store(row, field) => field.set(inputs.stores.get_mut(row)?, value),
            Self::PolicyDiscount => policy?.discount = number,
            Self::ReorderPoint => policy?.reorder_point = number as i32,
            Self::BaseStock(row) => policy?.stores.get_mut(row)?.base_stock = number as u32,
            Self::CriticalLevel(row) => policy?.stores.get_mut(row)?.critical_level = number as u32,
            Self::OrderUnits(at) => inputs.units_per_customer.get_mut(at)?.units = number as u32,
            Self::OrderShare(at) => inputs.units_per_customer.get_mut(at)?.share = number,
            Self::DelayPeriods(at) => {
                inputs.warehouse.supplier_delays.get_mut(at)?.periods = number
            }
            Self::DelayShare(at) => inputs.warehouse.supplier_delays.get_mut(at)?.share = number,
        }
        Some(())
    }
}
