//! The saving against today's rules, for a product that was opened with them.

use yew::prelude::*;

use crate::{
    calculator::product::{
        in_force::Solved,
        today::{Today, saving::CompareToday},
        work::Work,
    },
    category::ComparedCosts,
    error::Error,
    scenario::Scenario,
    web::page::{
        format::{count, money, percent, yearly},
        workers::{Pace, use_job},
    },
};

pub struct TodayTask {
    /// The last comparison. It stays while the next is worked out.
    last: Option<TodayComparison>,
    pub is_pending: bool,
    error: Option<Error>,
}

#[derive(Clone)]
struct TodayComparison {
    /// The network that the costs are for, which gives their period and currency.
    network: Scenario,
    costs: ComparedCosts,
    today: Today,
    /// Whether the plan was the optimiser's, so that what it adds to the best stock levels is the offer.
    is_optimised: bool,
}

#[hook]
pub fn use_today(work: &Work, solved: Option<&Solved>) -> TodayTask {
    let today = work.today_in_force();
    let question = today.zip(solved);
    let job = question.and_then(|(today, solved)| today.compare(solved));
    let is_asked = job.is_some();
    // A simulation must not hold up the sliders.
    let is_slow = job.as_ref().is_some_and(CompareToday::is_simulated);
    let task = use_job(
        if is_slow {
            Pace::Background
        } else {
            Pace::AtOnce
        },
        job,
    );

    let last = use_mut_ref(|| None::<TodayComparison>);
    if let Some(((today, solved), costs)) = question.zip(task.output.as_ref()) {
        last.replace(Some(TodayComparison {
            network: solved.network.clone(),
            costs: **costs,
            today: today.clone(),
            is_optimised: !solved.is_adjusted(),
        }));
    }
    let is_for_these_rules =
        |last: &TodayComparison| is_asked && task.error.is_none() && Some(&last.today) == today;
    let last = last.borrow().clone().filter(is_for_these_rules);
    TodayTask {
        last,
        is_pending: is_asked && task.is_pending(),
        error: task.error,
    }
}

impl TodayTask {
    /// The answer's first sentence, if today's rules are known.
    pub fn lead(&self) -> Option<Html> {
        let TodayTask {
            last, is_pending, ..
        } = self;
        let Some(compared) = last else {
            return is_pending
                .then(|| html! { <p class="sentence pending">{ "Pricing today’s rules…" }</p> });
        };
        let saving = compared.costs.saving();
        let class = classes!((saving < 0.0).then_some("loss"));
        Some(html! {
            <div class={classes!("lead", is_pending.then_some("pending"))}>
                <p class="sentence">
                    <strong id="today-saving" {class} data-value={saving.to_string()}>
                        { compared.sentence() }
                    </strong>
                </p>
                <p>{ compared.split().unwrap_or_default() }</p>
                <p class="help">{ compared.basis() }</p>
            </div>
        })
    }

    pub fn in_words(&self) -> Option<String> {
        self.last.as_ref().map(TodayComparison::sentence)
    }

    /// Says why a product that was opened with today's rules is no longer compared with them.
    pub fn lapse(&self, work: &Work) -> Option<Html> {
        let text = match &self.error {
            Some(error) => format!("Today’s rules cannot be priced. {error}"),
            None if work.today.is_some() && work.today_in_force().is_none() => {
                "Today’s rules were for other stores, so the plan is no longer compared with them."
                    .into()
            }
            None => return None,
        };
        Some(html! { <p class="remark warning">{ text }</p> })
    }

    /// The verdict on an own policy that is today's rules. It is empty until they are priced.
    pub fn as_own_policy(&self) -> Html {
        self.last
            .as_ref()
            .map(TodayComparison::as_own_policy)
            .unwrap_or_default()
    }
}

impl TodayComparison {
    fn sentence(&self) -> String {
        let saving = self.costs.saving();
        let amount = yearly(&self.network, saving.abs());
        if saving >= 0.0 {
            format!("This plan saves {amount} a year against today’s rules.")
        } else {
            format!("This plan costs {amount} a year more than today’s rules.")
        }
    }

    fn split(&self) -> Option<String> {
        let part = |saved: f64| {
            let amount = yearly(&self.network, saved.abs());
            format!("{} {amount}", if saved >= 0.0 { "saves" } else { "costs" })
        };
        self.is_optimised.then(|| {
            format!(
                "The change of stock levels {}, and the offer {}. ",
                part(self.costs.saving_from_levels()),
                part(self.costs.saving_from_offer())
            )
        })
    }

    fn basis(&self) -> String {
        let inputs = &self.network;
        let costs = &self.costs;
        let share = (costs.today_cost > 0.0).then(|| {
            let direction = if costs.saving() >= 0.0 {
                "less"
            } else {
                "more"
            };
            format!(
                ", which is {} {direction}",
                percent(costs.saving().abs() / costs.today_cost, 1)
            )
        });
        let noise = costs.half_width.map(|half_width| {
            format!(
                " Both are simulated, with a noise of at most ± {} a year.",
                yearly(inputs, half_width)
            )
        });
        format!(
            "With {} for each supplier order, a {} costs {} today and {} under the plan{}.{}",
            money(inputs, self.today.ordering_cost),
            inputs.period.name(),
            money(inputs, costs.today_cost),
            money(inputs, costs.cost),
            share.unwrap_or_default(),
            noise.unwrap_or_default()
        )
    }

    fn as_own_policy(&self) -> Html {
        let inputs = &self.network;
        let cost = self.costs.today_cost;
        let terms = format!(
            " per {}, with today’s packs, today’s order quantity of {}, and the cost of those orders. \
             Once you change them, they are priced with this scenario’s packs and order quantity.",
            inputs.period.name(),
            count(self.today.order_quantity())
        );
        html! {
            <p>
                { "These are today’s rules. They cost " }
                <strong id="own-cost" data-value={cost.to_string()}>{ money(inputs, cost) }</strong>
                { terms }
            </p>
        }
    }
}
