//! The command that replays a sales history under our plans and under other rules.

use std::iter::once;

use super::{
    Style,
    arguments::{self, History},
    category::inputs::{all_notes, few_are_listed},
    files::{self, Noted},
    report::table,
    with_progress,
};
use crate::{
    category::{self, Arm, Forecast, Replay, ReplayInputs, Sales},
    error::{Error, Result},
    import::sales,
    text::excerpt,
    wording::replay::{Contender, Duel, LIMITS, Outcome, Telling, basis},
};

/// How many of the largest gains, and of the largest losses, are printed. The JSON has every product.
const PRODUCTS_SHOWN: usize = 5;
/// In the table of costs over time. The JSON has every week.
const WEEKS_A_ROW: usize = 4;

pub(super) fn replay(arguments: &arguments::Replay, style: Style) -> Result<String> {
    let given = &arguments.category;
    if given.out.is_some() || given.erp.erp.is_some() || given.erp.only_changes {
        return Err(Error::invalid(
            "A replay writes no file, so it takes none of --out, --erp and --only-changes. \
             The category command writes the plans.",
        ));
    }
    let history = &given.history;
    let assumptions = given.read_assumptions()?;
    let mut sales = read_sales(history, &[])?;
    let products = given.read_products(&sales.codes)?;
    if few_are_listed(sales.content.products.iter(), &products.content) {
        sales = read_sales(history, &products.codes)?;
    }
    sales.notes.extend(history.web_shop_warning());
    products.report(&given.products);
    sales.report(&history.sales);
    let rules = given.read_rules(&sales.content.stores, &products.content)?;
    let notes = all_notes(&sales, &products, rules.as_ref());

    let inputs = ReplayInputs {
        scope: history.scope(&assumptions, Forecast::Auto),
        products: products.content,
        assumptions,
        rules: rules.map(|rules| rules.content),
        start: arguments.start.clone(),
        every: arguments.every,
    };
    let mut found = with_progress(|progress| category::replay(&sales.content, &inputs, progress))?;
    for note in &found.notes {
        eprintln!("note: {note}");
    }
    found.notes.extend(notes);
    style.show(&found, |found| readable(found, &inputs))
}

/// `other_codes` are those of the product list, which show the column of the product's code.
fn read_sales(history: &History, other_codes: &[String]) -> Result<Noted<Sales>> {
    let choices = history.choices(other_codes);
    files::read_table_quietly(&history.sales, "--column", |bytes| {
        sales::read(bytes, &choices)
    })
}

fn readable(replay: &Replay, inputs: &ReplayInputs) -> String {
    let telling = Telling {
        replay,
        money: &money,
        count: &|units| format!("{units:.0}"),
        percent: &|share| format!("{:.1}%", 100.0 * share),
    };
    let mut parts = vec![
        format!("{}\n{}", telling.verdict(), telling.details().join("\n")),
        table(&Telling::ARMS_HEADER, telling.arms()),
        telling.cover_rule(),
        table(&Telling::PROMISES_HEADER, telling.promises()),
        over_time(replay),
    ];
    let rival = Contender::rival(replay);
    let duels = Duel::ranked(replay);
    let gains = duels.iter().filter(|duel| duel.outcome() == Outcome::Less);
    let losses = duels.iter().filter(|duel| duel.outcome() == Outcome::More);
    parts.extend(largest("Largest gains", gains, rival));
    parts.extend(largest("Largest losses", losses.rev(), rival));
    let basis = basis(inputs.every, inputs.assumptions.is_simulated());
    let forecast = replay.forecast.as_ref();
    parts.extend(forecast.map(|used| format!("The last plans' demand: {}", used.summary)));
    parts.push(format!("{basis}\n{}", LIMITS.join("\n")));
    parts.join("\n\n")
}

/// Each arm's cost in stretches of a few weeks.
fn over_time(replay: &Replay) -> String {
    let titles = Contender::all_in(replay).map(|(contender, _)| contender.title());
    let header = Vec::from_iter(once("Cost from").chain(titles));
    let row = |(at, first_day): (usize, &String)| {
        let cost = |(_, arm): (Contender, &Arm)| {
            let weeks = arm.by_week[at..].iter().take(WEEKS_A_ROW);
            money(weeks.map(|week| week.cost).sum())
        };
        Vec::from_iter(once(first_day.clone()).chain(Contender::all_in(replay).map(cost)))
    };
    table(
        &header,
        replay
            .weeks
            .iter()
            .enumerate()
            .step_by(WEEKS_A_ROW)
            .map(row),
    )
}

/// A table of the first few products, if there are any.
fn largest<'a>(
    title: &str,
    duels: impl Iterator<Item = &'a Duel<'a>>,
    rival: Contender,
) -> Option<String> {
    let row = |duel: &Duel| {
        vec![
            duel.product.product.clone(),
            excerpt(&duel.product.name),
            money(duel.product.plan.cost),
            money(duel.rival.cost),
            money(duel.gain()),
            money(duel.product.expected_cost),
        ]
    };
    let rows = Vec::from_iter(duels.take(PRODUCTS_SHOWN).map(row));
    let ours = Contender::Plan.title();
    let header = [title, "Name", ours, rival.title(), "Gain", "Promised"];
    (!rows.is_empty()).then(|| table(&header, rows))
}

fn money(amount: f64) -> String {
    format!("{amount:.2}")
}
