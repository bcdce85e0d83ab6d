//! A replay in words, as the page and the command line both tell it.

#[cfg(test)]
mod tests;

use ordered_float::OrderedFloat;

use super::FrontEnd;
use crate::{
    category::{Arm, CoverRule, ProductReplay, Replay, ReplayResult},
    error::{Error, ErrorKind, Result},
    text::{agreeing, measured},
};

/// What a reader must know before trusting a replay.
pub(crate) const LIMITS: [&str; 3] = [
    "A replay cannot show customers whom the real shelves lost, as they left no sale behind.",
    "It takes acceptance on trust: as many customers take the offer as the assumptions say.",
    "The weeks-of-cover rule was chosen in hindsight, which flatters it and not our plan.",
];

/// Costs that differ by a smaller share are called about the same. A larger share would hide real wins and losses.
const SAME_SHARE: f64 = 0.001;

impl Replay {
    /// Refuses one that has no products, with the notes that say why.
    pub fn check(&self) -> Result<()> {
        if self.products.is_empty() {
            let notes = FrontEnd::Library.words(&self.notes).join(" ");
            return Err(Error::new(
                ErrorKind::Missing,
                format!("No product can be replayed. {notes}"),
            ));
        }
        Ok(())
    }
}

/// One of the ways of stocking that a replay follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ArmKind {
    Plan,
    NoDiscount,
    Today,
    Cover,
}

impl ArmKind {
    const ALL: [Self; 4] = [Self::Plan, Self::NoDiscount, Self::Today, Self::Cover];

    /// Those that took part, each with its results.
    pub fn all_in(replay: &Replay) -> impl Iterator<Item = (Self, &Arm)> {
        Self::ALL
            .into_iter()
            .filter_map(|kind| Some((kind, kind.arm(replay)?)))
    }

    /// What our plan is measured against first: today's rules, if they were given.
    pub fn rival(replay: &Replay) -> Self {
        match replay.today {
            Some(_) => Self::Today,
            None => Self::Cover,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Plan => "Our plan",
            Self::NoDiscount => "Our plan, no discount",
            Self::Today => "Today’s rules",
            Self::Cover => "Best weeks of cover",
        }
    }

    pub fn in_sentence(self) -> &'static str {
        match self {
            Self::Plan => "our plan",
            Self::NoDiscount => "our plan without a discount",
            Self::Today => "today’s rules",
            Self::Cover => "the best weeks-of-cover rule",
        }
    }

    fn arm(self, replay: &Replay) -> Option<&Arm> {
        match self {
            Self::Plan => Some(&replay.plan),
            Self::NoDiscount => Some(&replay.no_discount),
            Self::Today => replay.today.as_ref(),
            Self::Cover => Some(&replay.cover),
        }
    }
}

/// A product's result under our plan, beside that under the rival.
pub(crate) struct ProductGain<'a> {
    pub product: &'a ProductReplay,
    pub rival: &'a ReplayResult,
}

impl<'a> ProductGain<'a> {
    /// From our largest gain to our largest loss.
    pub fn ranked(replay: &'a Replay) -> Vec<Self> {
        let mut gains = Vec::from_iter(replay.products.iter().map(Self::of));
        gains.sort_by_key(|compared| OrderedFloat(-compared.gain()));
        gains
    }

    fn of(product: &'a ProductReplay) -> Self {
        let rival = product.today.as_ref().unwrap_or(&product.cover);
        Self { product, rival }
    }

    pub fn gain(&self) -> f64 {
        self.rival.cost - self.product.plan.cost
    }

    pub fn outcome(&self) -> Verdict {
        Verdict::of(self.product.plan.cost, self.rival.cost)
    }
}

/// How our cost stands to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Less,
    Same,
    More,
}

impl Verdict {
    pub fn of(ours: f64, other: f64) -> Self {
        if (ours - other).abs() <= SAME_SHARE * other.abs() {
            Self::Same
        } else if ours < other {
            Self::Less
        } else {
            Self::More
        }
    }
}

/// A replay, and how a front end writes numbers.
pub(crate) struct ReplayWording<'a> {
    pub replay: &'a Replay,
    pub money: &'a dyn Fn(f64) -> String,
    /// Writes a whole number.
    pub count: &'a dyn Fn(f64) -> String,
    /// Writes a share in percent, with one decimal.
    pub percent: &'a dyn Fn(f64) -> String,
}

impl ReplayWording<'_> {
    pub const ARMS_HEADER: [&'static str; 7] = [
        "Rules",
        "Cost",
        "Units lost",
        "Share lost",
        "Switched to delivery",
        "Mean stock",
        "Closing stock",
    ];
    pub const PROMISES_HEADER: [&'static str; 4] = ["Cost", "Promised", "Happened", "Difference"];

    /// The answer, in one sentence.
    pub fn verdict(&self) -> String {
        let Replay { plan, cover, .. } = self.replay;
        let ours = plan.cost.total;
        let to_cover = self.against(ours, cover.cost.total, ArmKind::Cover.in_sentence());
        let Some(today) = &self.replay.today else {
            return format!("Our plan would have cost {to_cover}.");
        };
        let to_today = self.against(ours, today.cost.total, ArmKind::Today.in_sentence());
        let agree = Verdict::of(ours, today.cost.total) == Verdict::of(ours, cover.cost.total);
        let link = if agree { "and" } else { "but" };
        format!("Our plan would have cost {to_today}, {link} {to_cover}.")
    }

    /// What the verdict covers, and what lies behind it.
    pub fn details(&self) -> [String; 3] {
        [self.extent(), self.service_and_stock(), self.offer()]
    }

    fn extent(&self) -> String {
        let Replay { from, to, .. } = self.replay;
        let outcomes = Vec::from_iter(
            self.replay
                .products
                .iter()
                .map(|one| ProductGain::of(one).outcome()),
        );
        let products = |outcome| {
            let matching = outcomes.iter().filter(|&&other| other == outcome);
            (self.count)(matching.count() as f64)
        };
        let noun = agreeing(outcomes.len(), "product", "products");
        format!(
            "From {from} to {to}, it was cheaper than {} on {} of {} {noun}, and dearer on {}.",
            ArmKind::rival(self.replay).in_sentence(),
            products(Verdict::Less),
            (self.count)(outcomes.len() as f64),
            products(Verdict::More),
        )
    }

    fn service_and_stock(&self) -> String {
        let ours = &self.replay.plan;
        let rival = self.replay.today.as_ref().unwrap_or(&self.replay.cover);
        format!(
            "It lost {} of the units wanted in stores, and held {} of stock on average, against {} and {} under {}.",
            self.share_lost(ours),
            (self.money)(ours.mean_stock),
            self.share_lost(rival),
            (self.money)(rival.mean_stock),
            ArmKind::rival(self.replay).in_sentence(),
        )
    }

    pub fn offer(&self) -> String {
        let with = self.replay.plan.cost.total;
        let without = self.replay.no_discount.cost.total;
        let amount = (self.money)((with - without).abs());
        match Verdict::of(with, without) {
            Verdict::Less => format!("Offering discounts saved {amount}."),
            Verdict::Same => "Offering discounts made no real difference.".into(),
            Verdict::More => format!("Offering discounts did not pay: it cost {amount} more."),
        }
    }

    pub fn cover_rule(&self) -> String {
        let CoverRule {
            store_weeks,
            warehouse_weeks,
            history_weeks,
        } = self.replay.cover_rule;
        format!(
            "The best weeks-of-cover rule keeps {} of sales in each store and {} in the warehouse, \
            at the rate of the last {}.",
            measured(store_weeks, "week"),
            measured(warehouse_weeks, "week"),
            measured(history_weeks.into(), "week"),
        )
    }

    /// The rows under [`Self::ARMS_HEADER`].
    pub fn arms(&self) -> Vec<Vec<String>> {
        let row = |(kind, arm): (ArmKind, &Arm)| {
            vec![
                kind.title().into(),
                (self.money)(arm.cost.total),
                (self.count)(arm.lost),
                self.share_lost(arm),
                (self.count)(arm.switched),
                (self.money)(arm.mean_stock),
                (self.money)(arm.closing_stock),
            ]
        };
        ArmKind::all_in(self.replay).map(row).collect()
    }

    /// The rows under [`Self::PROMISES_HEADER`].
    pub fn promises(&self) -> Vec<Vec<String>> {
        let row = |(kind, arm): (ArmKind, &Arm)| {
            let promised = arm.expected_cost?;
            Some(vec![
                kind.title().into(),
                (self.money)(promised),
                (self.money)(arm.cost.total),
                self.difference(arm.cost.total, promised),
            ])
        };
        ArmKind::all_in(self.replay).filter_map(row).collect()
    }

    fn share_lost(&self, arm: &Arm) -> String {
        let share = if arm.wanted > 0.0 {
            arm.lost / arm.wanted
        } else {
            0.0
        };
        (self.percent)(share)
    }

    /// "120 (4.0%) less than today's rules"
    fn against(&self, ours: f64, other: f64, name: &str) -> String {
        let link = match Verdict::of(ours, other) {
            Verdict::Same => "as",
            Verdict::Less | Verdict::More => "than",
        };
        format!("{} {link} {name}", self.difference(ours, other))
    }

    /// "120 (4.0%) less"
    fn difference(&self, ours: f64, other: f64) -> String {
        let direction = match Verdict::of(ours, other) {
            Verdict::Less => "less",
            Verdict::Same => return "about the same".into(),
            Verdict::More => "more",
        };
        let gap = (ours - other).abs();
        let amount = (self.money)(gap);
        if other > 0.0 {
            format!("{amount} ({}) {direction}", (self.percent)(gap / other))
        } else {
            format!("{amount} {direction}")
        }
    }
}

/// How the plans were made.
pub(crate) fn basis(every: u32, is_simulated: bool) -> String {
    let when = match every {
        0 => "once".into(),
        1 => "every week".into(),
        _ => format!("every {every} weeks"),
    };
    let how = if is_simulated {
        "by simulation"
    } else {
        "by the formula"
    };
    format!("Plans were made {when}, {how}, from earlier sales only.")
}
