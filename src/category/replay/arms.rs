//! Every product under every arm, added up.

use super::{
    Arm, CoverRule, ProductReplay, Replay, ReplayResult,
    entrants::Entrant,
    following::{Followed, Stage, Track},
    result::ReplayCost,
};
use crate::{
    calendar::{Day, date_of},
    progress::Progress,
    simulate::Ledger,
    threads,
};

/// Chosen in hindsight, so that it flatters the rule and not us.
pub(super) fn cheapest_cover(stage: &Stage, entrants: &[Entrant], progress: Progress) -> CoverRule {
    let grid = CoverRule::grid();
    let costs_of = |at: usize| {
        let track = Track::new(stage, &entrants[at].course, &entrants[at].lines);
        Vec::from_iter(grid.iter().map(|&rule| track.cost_of_cover(rule)))
    };
    let costs = threads::map(entrants.len(), costs_of, progress);
    let totals = Vec::from_iter(
        (0..grid.len()).map(|rule| costs.iter().map(|of_product| of_product[rule]).sum::<f64>()),
    );
    let cheapest = (0..grid.len()).min_by(|&a, &b| totals[a].total_cmp(&totals[b]));
    grid[cheapest.unwrap_or_default()]
}

/// An arm while its products are being added up.
#[derive(Default)]
struct Sum {
    totals: Ledger,
    arm: Arm,
}

impl Sum {
    fn add(&mut self, followed: Followed) -> ReplayResult {
        let arm = &mut self.arm;
        self.totals += followed.totals;
        arm.closing_stock += followed.closing_stock;
        arm.mean_stock += followed.whole.stock;
        arm.expected_cost = followed
            .promised
            .map(|promised| promised + arm.expected_cost.unwrap_or(0.0));
        arm.by_week
            .resize(followed.by_week.len(), ReplayResult::default());
        for (sum, week) in arm.by_week.iter_mut().zip(followed.by_week) {
            sum.cost += week.cost;
            sum.lost += week.lost;
            sum.stock += week.stock;
        }
        followed.whole
    }

    fn finish(self, stage: &Stage) -> Arm {
        let Ledger {
            wanted,
            lost,
            switched,
            ..
        } = self.totals;
        Arm {
            cost: ReplayCost::of(&self.totals, stage.ordering_cost),
            wanted,
            lost,
            switched,
            ..self.arm
        }
    }
}

pub(super) fn follow_all(stage: &Stage, entrants: &[Entrant], cover_rule: CoverRule) -> Replay {
    let mut plan = Sum::default();
    let mut no_discount = Sum::default();
    let mut cover = Sum::default();
    let mut today = None::<Sum>;
    let mut products = Vec::new();
    for Entrant {
        course,
        lines,
        rules,
    } in entrants
    {
        let track = Track::new(stage, course, lines);
        let ours = track.ours(|planned| &planned.plan);
        products.push(ProductReplay {
            product: course.product.code.clone(),
            name: course.product.name.clone(),
            expected_cost: ours.promised.unwrap_or_default(),
            plan: plan.add(ours),
            no_discount: no_discount.add(track.ours(|planned| &planned.no_discount)),
            cover: cover.add(track.cover(cover_rule)),
            today: rules
                .as_ref()
                .map(|rules| today.get_or_insert_default().add(track.today(rules))),
        });
    }
    let date = |day: Day| date_of(day).to_string();
    Replay {
        from: date(stage.replayed.first),
        to: date(stage.replayed.end - 1),
        plan: plan.finish(stage),
        no_discount: no_discount.finish(stage),
        cover: cover.finish(stage),
        today: today.map(|sum| sum.finish(stage)),
        cover_rule,
        forecast: None,
        weeks: stage
            .replayed
            .weeks()
            .iter()
            .map(|week| date(week.first))
            .collect(),
        products,
        notes: Vec::new(),
    }
}
