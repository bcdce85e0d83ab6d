//! The answer in a sentence, and the four figures that matter.

use yew::prelude::*;

use super::{Shown, wording::advice};
use crate::{
    analysis::service,
    calculator::state::Edit,
    model::Offer,
    scenario::{Inputs, Policy},
    web::page::format::{counted, money, percent, quantity, short_percent, yearly},
};

/// `standing` says how the plan compares with the true optimum.
pub fn headline(shown: &Shown, standing: Html) -> Html {
    let Shown {
        solved,
        dispatch,
        own,
        ..
    } = shown;
    let (inputs, plans, plan, is_optimised) = (
        &*solved.network,
        solved.plans(),
        shown.in_force(),
        own.is_none(),
    );
    let (best, plain, period) = (plans.best(), plans.no_discount(), inputs.period);
    let (saved, saving) = (plain.cost.total - plan.cost.total, plans.saving_of(plan));
    let is_plain = is_optimised && plan.policy.discount == 0.0;
    let outcome = if is_plain && best.policy.discount == 0.0 {
        "None of the discounts tried lowers the cost.".into()
    } else if is_plain {
        "This is the plan that the others are measured against.".into()
    } else if saved >= 0.0 {
        format!(
            "That saves {} a year, {} of these costs.",
            yearly(inputs, saved),
            percent(saving, 1)
        )
    } else {
        format!(
            "That costs {} a year more than the best plan without a discount.",
            yearly(inputs, -saved)
        )
    };
    let before = |text: String| format!("{text} without a discount");
    let per_year = |rate: f64| quantity(rate * period.per_year());

    html! {
        <section class="card answer" aria-label="The answer">
            <p class="sentence">
                { advice(inputs, &plan.policy) }
                { " " }
                <strong class={classes!((saved < 0.0).then_some("loss"))}>{ outcome }</strong>
            </p>
            <dl class="figures">
                { figure(&format!("Cost per {}", period.name()), is_optimised.then_some(("total-cost", plan.cost.total)), money(inputs, plan.cost.total), before(money(inputs, plain.cost.total))) }
                { figure("Saving", is_optimised.then_some(("saving", saving)), percent(saving, 1), format!("{} a year", yearly(inputs, saved))) }
                { figure("Customers lost a year", None, per_year(plan.lost), before(per_year(plain.lost))) }
                { figure("Units in stock", None, quantity(plan.units), before(quantity(plain.units))) }
            </dl>
            <div class="remarks">
                if !is_optimised {
                    { beside_the_optimum(shown) }
                } else if solved.discount.is_some() {
                    <p class="remark">
                        { if plan.policy.discount == best.policy.discount {
                            "You have chosen the best discount. ".into()
                        } else {
                            let extra = yearly(inputs, plan.cost.total - best.cost.total);
                            format!("Your choice costs {extra} a year more than the best discount, {}. ", short_percent(best.policy.discount))
                        } }
                        <button class="link" onclick={dispatch.on(|_| Edit::Discount(None))}>
                            { "Return to the best" }
                        </button>
                    </p>
                }
                { dear_offer(inputs, &plan.policy) }
                if is_optimised {
                    { standing }
                }
            </div>
        </section>
    }
}

/// Under a policy of the user's own. The page's hooks stay with the optimised plan.
fn beside_the_optimum(
    shown @ Shown {
        solved, dispatch, ..
    }: &Shown,
) -> Html {
    let (inputs, plan) = (&*solved.network, solved.plan());
    let (served, saving) = (
        |plan| percent(service::level(inputs, plan), 1),
        solved.plans().saving_of(plan),
    );
    html! {
        <p class="remark warning">
            { format!("This is an adjusted plan, which serves {} of store customers. ", served(shown.in_force())) }
            { format!("The optimised plan, at {} off, serves {}, costs ", short_percent(plan.policy.discount), served(plan)) }
            <span id="total-cost" data-value={plan.cost.total.to_string()}>
                { money(inputs, plan.cost.total) }
            </span>
            { " and saves " }
            <span id="saving" data-value={saving.to_string()}>{ percent(saving, 1) }</span>
            { ". " }
            <button class="link" onclick={dispatch.on(|_| Edit::FollowOwn(false))}>
                { "Follow the optimised plan" }
            </button>
        </p>
    }
}

/// `hook` is the `id` and unrounded value that scripts and assistive technology read.
fn figure(name: &str, hook: Option<(&'static str, f64)>, value: String, beside: String) -> Html {
    html! {
        <div>
            <dt>{ name }</dt>
            <dd
                class="value"
                id={hook.map(|hook| hook.0)}
                data-value={hook.map(|hook| hook.1.to_string())}
            >
                { value }
            </dd>
            <dd>{ beside }</dd>
        </div>
    }
}

fn dear_offer(inputs: &Inputs, policy: &Policy) -> Option<Html> {
    let Offer {
        fee, acceptance, ..
    } = Offer::at(inputs, policy.discount);
    let stores = inputs.sum_over_stores(|_, store| {
        f64::from(store.demand * acceptance > 0.0 && fee > store.lost_sale_cost)
    }) as usize;
    (stores > 0).then(|| html! {
        <p class="remark warning">
            { format!(
                "The offer costs {} for each customer who takes it. In {} that is more than the lost sale that it prevents.",
                money(inputs, fee),
                counted(stores, "store")
            ) }
        </p>
    })
}
