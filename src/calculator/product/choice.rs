//! How the user has chosen to plan, and which plan they have chosen to follow.

use crate::{
    error::Result,
    scenario::{Rule, link::Link},
    text::number::plain,
};

/// A share of store customers to serve, and on which curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ServiceTarget {
    pub level: f64,
    pub without_discount: bool,
}

/// The settings that pick the plan in force. Of those that are set, the first here decides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PlanChoice {
    /// Whether the own policy, if there is one, is in force.
    pub follows_own: bool,
    /// Where the discount slider was put.
    pub discount: Option<f64>,
    pub target: Option<ServiceTarget>,
}

/// Where the plan in force comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PlanSource {
    Best,
    Discount(f64),
    Target(ServiceTarget),
    Own,
}

impl PlanChoice {
    pub fn source(&self, has_own_policy: bool) -> PlanSource {
        if self.follows_own && has_own_policy {
            return PlanSource::Own;
        }
        let discount = self.discount.map(PlanSource::Discount);
        let target = self.target.map(PlanSource::Target);
        discount.or(target).unwrap_or(PlanSource::Best)
    }

    /// A target stays, as a figure to compare with, until another target or the best plan is chosen.
    pub fn follow(&mut self, source: PlanSource) {
        self.follows_own = source == PlanSource::Own;
        match source {
            PlanSource::Best => *self = Self::default(),
            PlanSource::Discount(discount) => self.discount = Some(discount),
            PlanSource::Target(target) => {
                self.discount = None;
                self.target = Some(target);
            }
            PlanSource::Own => {}
        }
    }

    /// Reads the settings whose keys begin with `prefix`.
    pub fn read(link: &Link, prefix: &str) -> Result<Self> {
        let key = |name: &str| format!("{prefix}{name}");
        let without_discount = link.setting(&key("target_curve")) == Some("no_discount");
        let level = link.number(&key("target"), Rule::Share)?;
        Ok(Self {
            follows_own: link.setting(&key("plan")) == Some("own"),
            discount: link.number(&key("discount"), Rule::Share)?,
            target: level.map(|level| ServiceTarget {
                level,
                without_discount,
            }),
        })
    }

    pub fn write(&self, link: &mut Link, prefix: &str) {
        link.set(&format!("{prefix}discount"), self.discount.map(plain));
        self.write_all_but_discount(link, prefix);
    }

    pub fn write_all_but_discount(&self, link: &mut Link, prefix: &str) {
        let mut set = |name: &str, value| link.set(&format!("{prefix}{name}"), value);
        let without_discount = self.target.is_some_and(|target| target.without_discount);
        set("plan", self.follows_own.then(|| "own".into()));
        set("target", self.target.map(|target| plain(target.level)));
        set(
            "target_curve",
            without_discount.then(|| "no_discount".into()),
        );
    }
}
