//! Every product under every arm, added up.

use super::{
    Arm, Followed, FollowedProduct, ProductReplay, Replay, ReplayResult, Selection,
    result::ReplayCost,
};
use crate::{
    calendar::{Day, date_of},
    simulate::Ledger,
};

impl Selection {
    /// `covers` has each product under the chosen weeks-of-cover rule.
    pub fn add_up(&self, covers: &[Followed]) -> Replay {
        let replayed = self.setup.replayed;
        let date = |day: Day| date_of(day).to_string();
        let products = || self.products.iter();
        let has_rules = products().any(|one| one.today.is_some());
        Replay {
            from: date(replayed.first),
            to: date(replayed.end - 1),
            plan: self.arm(products().map(|one| &one.plan)),
            no_discount: self.arm(products().map(|one| &one.no_discount)),
            cover: self.arm(covers.iter()),
            today: has_rules.then(|| self.arm(products().flat_map(|one| &one.today))),
            cover_rule: self.cover_rule,
            forecast: self.forecast.clone(),
            weeks: replayed
                .weeks()
                .iter()
                .map(|week| date(week.first))
                .collect(),
            products: products()
                .zip(covers)
                .map(|(one, cover)| product_replay(one, cover))
                .collect(),
            notes: self.notes.clone(),
        }
    }

    fn arm<'a>(&self, products: impl Iterator<Item = &'a Followed>) -> Arm {
        let mut arm = Arm::default();
        let mut ledger = Ledger::default();
        for followed in products {
            ledger += followed.ledger;
            arm.closing_stock += followed.closing_stock;
            arm.mean_stock += followed.whole.stock;
            arm.expected_cost = followed
                .promised
                .map(|promised| promised + arm.expected_cost.unwrap_or(0.0));
            arm.by_week
                .resize(followed.by_week.len(), ReplayResult::default());
            for (sum, week) in arm.by_week.iter_mut().zip(&followed.by_week) {
                sum.cost += week.cost;
                sum.lost += week.lost;
                sum.stock += week.stock;
            }
        }
        Arm {
            cost: ReplayCost::of(&ledger, self.setup.ordering_cost),
            wanted: ledger.wanted,
            lost: ledger.lost,
            switched: ledger.switched,
            ..arm
        }
    }
}

fn product_replay(followed: &FollowedProduct, cover: &Followed) -> ProductReplay {
    ProductReplay {
        product: followed.product.code.clone(),
        name: followed.product.name.clone(),
        plan: followed.plan.whole,
        no_discount: followed.no_discount.whole,
        cover: cover.whole,
        today: followed.today.as_ref().map(|today| today.whole),
        expected_cost: followed.plan.promised.unwrap_or_default(),
    }
}
