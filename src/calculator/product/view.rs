//! The choices that are not part of the scenario, and their `key=value` form in a link.

use strum::{EnumString, IntoStaticStr};

use super::{choice::PlanChoice, sliders::Holding};
use crate::{
    error::Result,
    optimize::PlanningMethod,
    scenario::{Inputs, Rule, link::Link},
    text::number::plain,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Screen {
    #[default]
    Calculator,
    Summary,
    Category,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct View {
    pub screen: Screen,
    /// Whether the product was opened from the category's list, which its edits do not reach.
    pub is_from_category: bool,
    /// The method that was asked for. Some inputs overrule it.
    pub planner: PlanningMethod,
    pub choice: PlanChoice,
    /// The store row in the chart of cost against critical level.
    pub row: usize,
    /// The upper ends of the sliders, in the order of [`Holding::BOTH`].
    pub ranges: [f64; Holding::BOTH.len()],
}

/// A slider's range follows a value that has fallen to less than one part in so many of it. A larger number changes
/// the range less often, and leaves the slider coarser.
const RANGE_PER_VALUE: f64 = 20.0;

fn range_key(slider: Holding) -> &'static str {
    match slider {
        Holding::Store => "store_range",
        Holding::Warehouse => "warehouse_range",
    }
}

impl View {
    pub fn of(inputs: &Inputs) -> Self {
        Self {
            screen: Screen::default(),
            is_from_category: false,
            planner: PlanningMethod::Proven,
            choice: PlanChoice::default(),
            row: 0,
            ranges: Holding::BOTH.map(|slider| slider.range_for(inputs)),
        }
    }

    pub fn read(link: &Link) -> Result<Self> {
        let mut view = Self::of(&link.scenario);
        view.choice = PlanChoice::read(link, "")?;
        view.row = link
            .number("row", Rule::Whole(1.0, 1e6))?
            .map_or(0, |row| row as usize - 1);
        for (range, slider) in view.ranges.iter_mut().zip(Holding::BOTH) {
            let end = link.number(range_key(slider), Rule::Amount)?;
            *range = end.filter(|&end| end > 0.0).unwrap_or(*range);
        }
        view.planner = match link.setting("method") {
            Some("paper") => PlanningMethod::Paper,
            Some("simulation") => PlanningMethod::Simulation,
            _ => PlanningMethod::Proven,
        };
        let screen = link.setting("view").and_then(|name| name.parse().ok());
        view.screen = screen.unwrap_or_default();
        view.is_from_category = link.setting("from") == Some("category");
        Ok(view)
    }

    /// Adds the settings that differ from those of a fresh view. Their order keeps an older link as it was.
    pub fn write(&self, link: &mut Link) {
        let fresh = Self::of(&link.scenario);
        let screen: &str = self.screen.into();
        link.set("view", (self.screen != fresh.screen).then(|| screen.into()));
        link.set("from", self.is_from_category.then(|| "category".into()));
        link.set("discount", self.choice.discount.map(plain));
        let method = match self.planner {
            PlanningMethod::Proven => None,
            PlanningMethod::Paper => Some("paper"),
            PlanningMethod::Simulation => Some("simulation"),
        };
        link.set("method", method.map(String::from));
        self.choice.write_all_but_discount(link, "");
        link.set("row", (self.row > 0).then(|| (self.row + 1).to_string()));
        for slider in Holding::BOTH {
            let end = self.ranges[slider as usize];
            let is_fresh = end == fresh.ranges[slider as usize];
            link.set(range_key(slider), (!is_fresh).then(|| plain(end)));
        }
    }

    /// Moves a slider's range to its value if that has been typed or converted out of reach.
    pub fn fit_ranges(&mut self, inputs: &Inputs) {
        for (range, slider) in self.ranges.iter_mut().zip(Holding::BOTH) {
            let value = slider.get(inputs);
            if value > *range || value < *range / RANGE_PER_VALUE {
                *range = slider.range_for(inputs);
            }
        }
    }
}
