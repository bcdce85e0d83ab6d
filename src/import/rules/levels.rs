//! From a row's minimum, maximum and quantities to the stock at which it reorders, and how much.

use super::warehouse::WarehouseRows;
use crate::{
    category::LocationRule,
    error::{Error, Result},
    import::{
        Read, Role, Trigger,
        parse::words::{has_any, plain_words},
        roles::Header,
        table::{Table, numbers::Numbers},
    },
    scenario::{Rule, limits},
    text::{counted, excerpt, number::plain},
};

const MOST_UNITS: f64 = limits::REORDER_POINT as f64;

/// What a row says.
pub(super) enum StatedRule {
    Rule(LocationRule),
    NoRule,
    /// A kind of rule that has no levels, and why.
    Unusable(Error),
}

/// How a row sizes its orders, by Business Central's names.
#[derive(Clone, Copy, PartialEq)]
enum ReorderingPolicy {
    /// The table does not say.
    Unstated,
    None,
    UpToMaximum,
    FixedQuantity,
    OnDemand,
    Unknown,
}

/// When a row orders, and how much before rounding to its multiple.
struct StatedOrder {
    point: i32,
    quantity: u32,
}

impl StatedOrder {
    const ON_DEMAND: Self = Self {
        point: -1,
        quantity: 1,
    };

    fn up_to(max: i32, point: i32) -> Self {
        // At its maximum a location has nothing to order.
        let point = point.min(max - 1);
        Self {
            point,
            quantity: max.abs_diff(point),
        }
    }
}

pub(super) struct LevelColumns {
    /// The reorder point, or else the minimum.
    level: Numbers,
    level_role: Role,
    trigger: Trigger,
    max: Option<Numbers>,
    quantity: Option<Numbers>,
    multiple: Option<Numbers>,
    on_hand: Option<Numbers>,
}

impl LevelColumns {
    /// The role of the column that sets off an order, if the table also says how large the order is.
    pub fn require(table: &Table) -> Read<Role> {
        let has_point = table.column(Role::ReorderPoint).is_some();
        let min_is_chosen =
            table.choices.column_for(Role::Min).is_some() && table.column(Role::Min).is_some();
        let role = if has_point && !min_is_chosen {
            Role::ReorderPoint
        } else {
            Role::Min
        };
        table.require(role)?;
        if table.column(Role::OrderQuantity).is_none() {
            table.require(Role::Max)?;
        }
        Ok(role)
    }

    pub fn prepare(table: &mut Table) -> Read<Self> {
        let level_role = Self::require(table)?;
        let roles = [
            level_role,
            Role::Max,
            Role::OrderQuantity,
            Role::OrderMultiple,
            Role::OnHand,
        ];
        let columns = Vec::from_iter(roles.into_iter().filter_map(|role| table.column(role)));
        let numbers = table.shared_numbers(&columns, Rule::Whole(-MOST_UNITS, MOST_UNITS))?;
        let trigger = trigger(table, level_role, numbers[0].column);
        let of = |role| {
            numbers
                .iter()
                .copied()
                .find(|one| Some(one.column) == table.column(role))
        };
        Ok(Self {
            level: numbers[0],
            level_role,
            trigger,
            max: of(Role::Max),
            quantity: of(Role::OrderQuantity),
            multiple: of(Role::OrderMultiple),
            on_hand: of(Role::OnHand),
        })
    }

    pub fn read(&self, table: &Table, row: usize, is_warehouse: bool) -> Result<StatedRule> {
        let on_hand = optional(table, row, self.on_hand)?.map(|units| units.floor() as i32);
        let multiple = size(table, row, self.multiple)?.unwrap_or(1);
        let rule = |StatedOrder { point, quantity }| {
            StatedRule::Rule(LocationRule {
                reorder_point: point,
                order_quantity: quantity.next_multiple_of(multiple),
                on_hand,
            })
        };
        let keeps_nothing = rule(StatedOrder::ON_DEMAND);
        let policy = policy(table, row);
        match policy {
            ReorderingPolicy::None if is_warehouse => return Ok(StatedRule::NoRule),
            ReorderingPolicy::None => return Ok(keeps_nothing),
            ReorderingPolicy::OnDemand if is_warehouse => return Ok(keeps_nothing),
            ReorderingPolicy::OnDemand | ReorderingPolicy::Unknown => {
                return Ok(StatedRule::Unusable(unknown_policy(table, row)));
            }
            ReorderingPolicy::Unstated
            | ReorderingPolicy::UpToMaximum
            | ReorderingPolicy::FixedQuantity => {}
        }
        Ok(match self.reorder(table, row, policy, is_warehouse)? {
            Some(reorder) => rule(reorder),
            None if is_warehouse => StatedRule::NoRule,
            None => keeps_nothing,
        })
    }

    /// None if the row has no figures.
    fn reorder(
        &self,
        table: &Table,
        row: usize,
        policy: ReorderingPolicy,
        is_warehouse: bool,
    ) -> Result<Option<StatedOrder>> {
        let level = table.units(row, self.level)?;
        let max = optional(table, row, self.max)?;
        let quantity = size(table, row, self.quantity)?;
        // Systems write 0 for a maximum that is not in use.
        let has_max = max.is_some_and(|max| max != 0.0);
        let Some(level) = level else {
            if has_max || quantity.is_some() {
                return Err(table.refuse(
                    row,
                    self.level.column,
                    "a number, as the row orders stock",
                ));
            }
            return Ok(None);
        };
        let point = if self.waits_for_less_than_nothing(level) && !is_warehouse {
            0
        } else {
            self.reorder_point(level)
        };
        Ok(Some(match (quantity, max) {
            (Some(quantity), _) if policy == ReorderingPolicy::FixedQuantity || !has_max => {
                StatedOrder { point, quantity }
            }
            (_, Some(max)) if max < level => return Err(self.max_below_level(table, row, level)),
            (_, Some(max)) => StatedOrder::up_to(max.ceil() as i32, point),
            (_, None) if level <= 0.0 => StatedOrder::ON_DEMAND,
            (_, None) => {
                let column = self.max.or(self.quantity).unwrap_or(self.level).column;
                return Err(table.refuse(row, column, "a number above 0, as the row reorders"));
            }
        }))
    }

    fn reorder_point(&self, level: f64) -> i32 {
        match self.trigger {
            Trigger::Below => level.ceil() as i32 - 1,
            Trigger::AtOrBelow => level.floor() as i32,
        }
    }

    /// No shelf falls below 0. A store that is meant to have stock is given the benefit of the doubt.
    fn waits_for_less_than_nothing(&self, level: f64) -> bool {
        self.trigger == Trigger::Below && level == 0.0
    }

    pub fn note_empty_shelves(&self, table: &mut Table, warehouse: &WarehouseRows) {
        let value = |row, numbers| optional(table, row, numbers).ok().flatten();
        let is_affected = |&&row: &&usize| {
            let is_positive = |numbers| value(row, numbers).is_some_and(|units| units > 0.0);
            value(row, Some(self.level))
                .is_some_and(|level| self.waits_for_less_than_nothing(level))
                && (is_positive(self.max) || is_positive(self.quantity))
                && !warehouse.has_row(table, row)
        };
        let count = table.rows.iter().filter(is_affected).count();
        if count > 0 {
            table.notes.push(format!(
                "No shelf falls below 0, so a store that is stocked with a minimum of 0 was taken to reorder when it \
                 is sold out ({}).",
                counted(count, "row")
            ));
        }
    }

    fn max_below_level(&self, table: &Table, row: usize, level: f64) -> Error {
        let name = if self.level_role == Role::Min {
            "minimum"
        } else {
            "reorder point"
        };
        let allowed = format!("at least the row's {name} of {}", plain(level));
        table.refuse(row, self.max.unwrap_or(self.level).column, &allowed)
    }
}

fn optional(table: &Table, row: usize, numbers: Option<Numbers>) -> Result<Option<f64>> {
    numbers.map_or(Ok(None), |numbers| table.units(row, numbers))
}

/// An order's size in whole units. Systems write 0 for none.
fn size(table: &Table, row: usize, numbers: Option<Numbers>) -> Result<Option<u32>> {
    match (optional(table, row, numbers)?, numbers) {
        (Some(units), Some(numbers)) if units < 0.0 => {
            Err(table.refuse(row, numbers.column, "0 or more"))
        }
        (units, _) => Ok(units
            .map(|units| units.ceil() as u32)
            .filter(|&units| units > 0)),
    }
}

/// Says what was taken, unless the user chose it.
fn trigger(table: &mut Table, role: Role, column: usize) -> Trigger {
    let name = table.column_name(column);
    if role == Role::ReorderPoint && table.column(Role::Min).is_some() {
        table.notes.push(format!(
            "The rules reorder at {name}, so the minimum was not used."
        ));
        return Trigger::AtOrBelow;
    }
    if let Some(chosen) = table.choices.trigger {
        return chosen;
    }
    if role == Role::ReorderPoint {
        table.notes.push(format!(
            "The rules were taken to reorder when stock falls to {name}."
        ));
        return Trigger::AtOrBelow;
    }
    if Header::of(table.title(column)).whole == "productminqty" {
        table
            .notes
            .push("These are Odoo's rules, which reorder below the minimum.".into());
    } else {
        note_assumed_trigger(table);
    }
    Trigger::Below
}

fn note_assumed_trigger(table: &mut Table) {
    let note = "The rules were taken to reorder when stock falls below the minimum. \
        Some systems reorder at the minimum.";
    table.notes.push(match &table.choices.trigger_advice {
        Some(advice) => format!("{note} {advice}"),
        None => note.into(),
    });
    table.is_trigger_assumed = true;
}

fn policy(table: &Table, row: usize) -> ReorderingPolicy {
    if table.column(Role::ReorderingPolicy).is_none() {
        return ReorderingPolicy::Unstated;
    }
    let words = plain_words(table.cell(row, Role::ReorderingPolicy).text);
    if words.is_empty() || words == ["none"] {
        ReorderingPolicy::None
    } else if has_any(&words, "fixed fest* vast*") {
        ReorderingPolicy::FixedQuantity
    } else if has_any(&words, "max* minmax auffullen") {
        ReorderingPolicy::UpToMaximum
    } else if words == ["order"] || has_any(&words, "lot los") {
        ReorderingPolicy::OnDemand
    } else {
        ReorderingPolicy::Unknown
    }
}

fn unknown_policy(table: &Table, row: usize) -> Error {
    Error::invalid(format!(
        "Row {} of the rules has the policy “{}”, which is not one of a minimum and a maximum.",
        table.grid.row_number(row),
        excerpt(table.cell(row, Role::ReorderingPolicy).text)
    ))
}
