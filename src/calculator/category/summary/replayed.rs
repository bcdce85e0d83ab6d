//! A replay's totals.

use serde::{Deserialize, Serialize};

use crate::{
    calculator::category::replay::ReplayState,
    calendar::read_iso,
    category::{Arm, CoverRule, Replay},
    scenario::Period,
    wording::{FrontEnd, replay::Verdict},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Replayed {
    pub from: String,
    pub to: String,
    /// The weeks between plans, or 0 if they were made once.
    pub every: u32,
    pub is_simulated: bool,
    /// How many took part.
    #[serde(default)]
    pub products: Option<usize>,
    pub plan: Totals,
    no_discount: Totals,
    cover: Totals,
    today: Option<Totals>,
    cover_rule: CoverRule,
    pub notes: Vec<String>,
}

/// Of one way of stocking, over the whole replay.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Totals {
    pub cost: f64,
    wanted: f64,
    lost: f64,
    switched: f64,
    mean_stock: f64,
    closing_stock: f64,
}

impl Totals {
    fn of(arm: &Arm) -> Self {
        Self {
            cost: arm.cost.total,
            wanted: arm.wanted,
            lost: arm.lost,
            switched: arm.switched,
            mean_stock: arm.mean_stock,
            closing_stock: arm.closing_stock,
        }
    }

    fn arm(&self) -> Arm {
        let mut arm = Arm {
            wanted: self.wanted,
            lost: self.lost,
            switched: self.switched,
            mean_stock: self.mean_stock,
            closing_stock: self.closing_stock,
            ..Arm::default()
        };
        arm.cost.total = self.cost;
        arm
    }
}

impl Replayed {
    /// Only of a replay of the present inputs.
    pub(super) fn of(state: &ReplayState) -> Option<Self> {
        let last = state.last.as_ref().filter(|_| state.is_current())?;
        let replay = last.outcome.as_ref().ok()?;
        Some(Self {
            from: replay.from.clone(),
            to: replay.to.clone(),
            every: last.every,
            is_simulated: last.is_simulated(),
            products: Some(replay.products.len()),
            plan: Totals::of(&replay.plan),
            no_discount: Totals::of(&replay.no_discount),
            cover: Totals::of(&replay.cover),
            today: replay.today.as_ref().map(Totals::of),
            cover_rule: replay.cover_rule,
            notes: FrontEnd::Page.words(&replay.notes),
        })
    }

    /// The replay without its weeks and products, so that it is told in the same words as the whole one.
    pub fn outline(&self) -> Replay {
        Replay {
            from: self.from.clone(),
            to: self.to.clone(),
            plan: self.plan.arm(),
            no_discount: self.no_discount.arm(),
            cover: self.cover.arm(),
            today: self.today.as_ref().map(Totals::arm),
            cover_rule: self.cover_rule,
            forecast: None,
            weeks: Vec::new(),
            products: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The rival is today's rules, or without them the best weeks-of-cover rule.
    pub fn against_rival(&self) -> Verdict {
        let rival = self.today.as_ref().unwrap_or(&self.cover);
        Verdict::of(self.plan.cost, rival.cost)
    }

    /// The gain over today's rules, if they took part, scaled from the replay's days to a year.
    pub fn yearly_gain_over_today(&self) -> Option<f64> {
        let gain = self.today.as_ref()?.cost - self.plan.cost;
        let days = f64::from(read_iso(&self.to).ok()? - read_iso(&self.from).ok()? + 1);
        (days > 0.0).then(|| gain / days * Period::Day.per_year())
    }

    pub fn against_no_discount(&self) -> Verdict {
        Verdict::of(self.plan.cost, self.no_discount.cost)
    }
}
