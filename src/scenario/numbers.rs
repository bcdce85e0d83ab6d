//! The numbers of a store and of the warehouse, a line each. JSON, tables, checks, the form and the
//! change of period all work from these two tables.

use serde::{Deserialize, Serialize};

use super::{Rule, Store, Warehouse, limits};

/// How a number changes with the scenario's period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dimension {
    Timeless,
    PerPeriod,
    Periods,
}

#[derive(PartialEq)]
enum Need {
    Required,
    Optional,
}

/// A field's own type, as the one kind of number that files and the form deal in.
trait Stored {
    fn read(&self) -> Option<f64>;
    fn from_number(number: f64) -> Self;
}

impl Stored for f64 {
    fn read(&self) -> Option<f64> {
        Some(*self)
    }

    fn from_number(number: f64) -> Self {
        number
    }
}

impl Stored for u32 {
    fn read(&self) -> Option<f64> {
        Some(f64::from(*self))
    }

    fn from_number(number: f64) -> Self {
        number as u32
    }
}

impl Stored for Option<u64> {
    fn read(&self) -> Option<f64> {
        self.map(|number| number as f64)
    }

    fn from_number(number: f64) -> Self {
        Some(number as u64)
    }
}

/// Links store a draft's fields by the names of these variants, so the names must stay.
macro_rules! number_fields {
    ($name:ident of $owner:ty { $($variant:ident = $key:ident: $need:ident, $dimension:ident, $rule:expr;)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub(crate) enum $name {
            $($variant),*
        }

        impl $name {
            pub const ALL: [Self; [$(Self::$variant),*].len()] = [$(Self::$variant),*];

            pub fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($key)),*
                }
            }

            pub fn rule(self) -> Rule {
                match self {
                    $(Self::$variant => $rule),*
                }
            }

            pub fn has_default(self) -> bool {
                Need::Optional == match self {
                    $(Self::$variant => Need::$need),*
                }
            }

            pub(super) fn dimension(self) -> Dimension {
                match self {
                    $(Self::$variant => Dimension::$dimension),*
                }
            }

            /// `None` if the field is empty.
            pub fn get(self, owner: &$owner) -> Option<f64> {
                match self {
                    $(Self::$variant => owner.$key.read()),*
                }
            }

            /// `None` sets the default.
            pub fn set(self, owner: &mut $owner, value: Option<f64>) {
                let default = <$owner>::default();
                match self {
                    $(Self::$variant => owner.$key = value.map_or(default.$key, Stored::from_number)),*
                }
            }
        }
    };
}

number_fields! {
    WarehouseField of Warehouse {
        OnlineDemand = online_demand: Required, PerPeriod, Rule::Amount;
        LeadTime = lead_time: Required, Periods, Rule::Amount;
        OrderQuantity = order_quantity: Required, Timeless, Rule::Whole(1.0, limits::ORDER_QUANTITY.into());
        HoldingCost = holding_cost: Required, PerPeriod, Rule::Amount;
        BackorderCost = backorder_cost: Required, PerPeriod, Rule::Amount;
        TransportCost = transport_cost: Optional, Timeless, Rule::Amount;
    }
}

number_fields! {
    StoreField of Store {
        Count = count: Optional, Timeless, Rule::Whole(1.0, limits::STORES.into());
        Demand = demand: Required, PerPeriod, Rule::Amount;
        LeadTime = lead_time: Required, Periods, Rule::Amount;
        HoldingCost = holding_cost: Required, PerPeriod, Rule::Amount;
        LostSaleCost = lost_sale_cost: Required, Timeless, Rule::Amount;
        TransportCost = transport_cost: Optional, Timeless, Rule::Amount;
        MinStock = min_stock: Optional, Timeless, Rule::Whole(0.0, limits::BASE_STOCK.into());
        MaxStock = max_stock: Optional, Timeless, Rule::Whole(0.0, limits::ANY_NUMBER);
        DeliveryInterval = delivery_interval: Optional, Periods, Rule::Amount;
        CasePack = case_pack: Optional, Timeless, Rule::Whole(1.0, limits::UNITS_AT_ONCE.into());
    }
}
