//! What to do, what it saves and against what, and how far that can be trusted.

use yew::prelude::*;

use super::caveats::caveats;
use crate::{
    calculator::category::summary::{Advice, AgainstToday, CategorySummary, Replayed},
    scenario::Inputs,
    web::page::{
        category::replay::with_wording,
        format::{counted, round_money, short_percent, yearly},
    },
    wording::replay::Verdict,
};

const TRUST_THE_REPLAY: &str = "Trust this over the figure above, which takes demand as known.";

/// `provisional` says how far a simulation has come, and `no_replay` stands where the replay's verdict would.
pub fn answer(summary: &CategorySummary, provisional: Option<String>, no_replay: Html) -> Html {
    let inputs = &summary.assumptions.shared_inputs();
    let offer = offer_saving(summary, inputs, provisional.is_some());
    let (headline, aside) = match &summary.today {
        Some(today) => (today_saving(summary, today, inputs), Some(offer)),
        None => (offer, None),
    };
    let verdict = summary
        .replay
        .as_ref()
        .map(|replay| verdict(summary, replay, inputs));
    html! {
        <>
            <h2 class="extent">{ extent(summary) }</h2>
            <p
                class={classes!("sentence", (summary.advice() == Advice::Wait).then_some("doubted"))}
            >
                { advice(summary) }
                { " " }
                { headline }
            </p>
            <p class="aside">{ aside }{ what_is_offered(summary) }</p>
            { verdict.unwrap_or(no_replay) }
            { caveats(summary, inputs, provisional) }
        </>
    }
}

fn extent(summary: &CategorySummary) -> String {
    let whose = if summary.is_sample {
        "A made-up sample: "
    } else {
        ""
    };
    format!(
        "{whose}{} in {}, from the sales of {} to {}",
        counted(summary.products.planned, "product"),
        counted(summary.stores, "store"),
        summary.sales.from,
        summary.sales.to,
    )
}

fn advice(summary: &CategorySummary) -> String {
    let products = counted(summary.offer.products, "product");
    match summary.advice() {
        Advice::NothingPlanned => "No product could be planned.".into(),
        Advice::KeepRules => "Keep today’s rules.".into(),
        Advice::Wait if summary.today.is_some() => "Do not change the rules yet.".into(),
        Advice::Wait => "Do not offer a discount yet: it did not pay on past sales.".into(),
        Advice::ChangeRules if summary.offer.products == 0 => "Change the stock levels.".into(),
        Advice::ChangeRules => {
            format!("Change the stock levels, and offer a discount on {products}.")
        }
        Advice::Offer => format!("Offer a home-delivery discount on {products}."),
        Advice::NoOffer => "Offer no discount for home delivery.".into(),
    }
}

fn today_saving(summary: &CategorySummary, today: &AgainstToday, inputs: &Inputs) -> Html {
    let saving = today.costs.saving();
    let amount = yearly(inputs, saving.abs());
    let scope = if today.products < summary.products.planned {
        format!(", on the {} compared", counted(today.products, "product"))
    } else {
        String::new()
    };
    let sentence = match summary.advice() {
        Advice::KeepRules => format!("They are cheaper than the plans by {amount} a year{scope}."),
        Advice::Wait => {
            format!("Only on paper do the plans save {amount} a year against today’s rules{scope}.")
        }
        _ => format!("That saves {amount} a year against today’s rules{scope}."),
    };
    let class = classes!((saving < 0.0).then_some("loss"));
    html! { <strong id="today-saving" {class} data-value={saving.to_string()}>{ sentence }</strong> }
}

/// The headline without today's rules, and a remark below it with them.
fn offer_saving(summary: &CategorySummary, inputs: &Inputs, is_provisional: bool) -> Html {
    let compared = summary.today.as_ref().map(|today| today.products);
    let compares_some = compared.is_some_and(|compared| compared < summary.products.planned);
    let lead = match summary.advice() {
        _ if is_provisional => "Provisionally, that saves",
        _ if compares_some => "On all products, the discounts alone save",
        _ if summary.today.is_some() => "The discounts alone save",
        Advice::Wait => "Only on paper does it save",
        _ => "That saves",
    };
    let saving = summary.offer.saving;
    let sentence = if summary.products.planned == 0 {
        "So there is no saving to show.".into()
    } else if summary.offer.products == 0 {
        "A discount pays on none of the products.".into()
    } else {
        let amount = yearly(inputs, saving);
        format!("{lead} {amount} a year against the best plan without a discount.")
    };
    html! { <strong id="category-saving" data-value={saving.to_string()}>{ sentence }</strong> }
}

fn what_is_offered(summary: &CategorySummary) -> Option<String> {
    let lowest = short_percent(summary.offer.lowest_discount);
    let highest = short_percent(summary.offer.highest_discount);
    let discount = if lowest == highest {
        lowest
    } else {
        format!("{lowest} to {highest}")
    };
    (summary.offer.products > 0).then(|| {
        format!("In the plans, a customer gets {discount} off for home delivery when the store has none to spare.")
    })
}

fn verdict(summary: &CategorySummary, replay: &Replayed, inputs: &Inputs) -> Html {
    let (lead, class) = match replay.against_rival() {
        Verdict::Less => ("The plans won on past sales. ", "won"),
        Verdict::Same => ("The plans drew on past sales. ", "drew"),
        Verdict::More => ("The plans lost on past sales. ", "lost"),
    };
    let sentences = with_wording(&replay.outline(), inputs, |wording| {
        let mut sentences = vec![wording.verdict()];
        // The headline's saving is on paper, and a reader must be able to hold this one against it.
        sentences.extend(replay.yearly_gain_over_today().map(|gain| {
            let amount = round_money(inputs, gain.abs());
            let direction = if gain < 0.0 { "more" } else { "less" };
            format!(
                "At that pace, a year costs {amount} {direction} than today. {TRUST_THE_REPLAY}"
            )
        }));
        if replay.against_no_discount() == Verdict::More || sentences.len() == 1 {
            sentences.push(wording.offer());
        }
        sentences.join(" ")
    });
    let scope = replay
        .products
        .filter(|&products| products < summary.products.planned)
        .map(|products| format!(", for {}", counted(products, "product")))
        .unwrap_or_default();
    let cost = replay.plan.cost.to_string();
    html! {
        <p id="replay-verdict" class={classes!("verdict", class)} role="status" data-value={cost}>
            <strong>{ lead }</strong>
            { format!("The sales of {} to {} were replayed{scope}. {sentences}", replay.from, replay.to) }
        </p>
    }
}
