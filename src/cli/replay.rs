//! The command that replays a sales history under our plans and under other rules.

use std::iter::once;

use serde_json::json;

use super::{ForecastJson, Style, arguments, category::inputs::Given, report::table, run_pipeline};
use crate::{
    category::{Arm, Goal, Note, Pipeline, Replay, ReplayChoices, done},
    error::{Error, Result},
    text::excerpt,
    wording::{
        FrontEnd,
        replay::{ArmKind, LIMITS, ProductGain, ReplayWording, Verdict, basis},
    },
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
    let choices = ReplayChoices {
        start: arguments.start.clone(),
        every: arguments.every,
    };
    let Given { request, reports } = given.read(Goal::Replay(choices))?;
    let mut notes = Vec::from_iter(request.scope.online.is_none().then_some(Note::NoWebShop));
    notes.extend(request.assumptions.scaling_note(&request.products));
    let of_files = reports.print(&notes);
    let basis = basis(arguments.every, request.assumptions.is_simulated());
    let mut pipeline = Pipeline::new(request);
    run_pipeline(&mut pipeline)?;
    let found = &***done(&pipeline.replay());
    found.check()?;

    let notes = FrontEnd::CommandLine.words(&found.notes);
    for note in &notes {
        eprintln!("note: {note}");
    }
    let mut result = json!(found);
    result["notes"] = json!([notes, of_files].concat());
    if let Some(forecast) = &found.forecast {
        result["forecast"] = json!(ForecastJson::from(forecast));
    }
    style.show(&result, |_| readable(found, &basis))
}

fn readable(replay: &Replay, basis: &str) -> String {
    let wording = ReplayWording {
        replay,
        money: &money,
        count: &|units| format!("{units:.0}"),
        percent: &|share| format!("{:.1}%", 100.0 * share),
    };
    let mut parts = vec![
        format!("{}\n{}", wording.verdict(), wording.details().join("\n")),
        table(&ReplayWording::ARMS_HEADER, wording.arms()),
        wording.cover_rule(),
        table(&ReplayWording::PROMISES_HEADER, wording.promises()),
        over_time(replay),
    ];
    let rival = ArmKind::rival(replay);
    let gains = ProductGain::ranked(replay);
    let wins = gains
        .iter()
        .filter(|compared| compared.outcome() == Verdict::Less);
    let losses = gains
        .iter()
        .filter(|compared| compared.outcome() == Verdict::More);
    parts.extend(largest("Largest gains", wins, rival));
    parts.extend(largest("Largest losses", losses.rev(), rival));

    let forecast = replay.forecast.as_ref();
    parts.extend(forecast.map(|used| format!("The last plans' demand: {}", used.summary())));
    parts.push(format!("{basis}\n{}", LIMITS.join("\n")));
    parts.join("\n\n")
}

/// Each arm's cost in stretches of a few weeks.
fn over_time(replay: &Replay) -> String {
    let titles = ArmKind::all_in(replay).map(|(kind, _)| kind.title());
    let header = Vec::from_iter(once("Cost from").chain(titles));
    let row = |(at, first_day): (usize, &String)| {
        let cost = |(_, arm): (ArmKind, &Arm)| {
            let weeks = arm.by_week[at..].iter().take(WEEKS_A_ROW);
            money(weeks.map(|week| week.cost).sum())
        };
        Vec::from_iter(once(first_day.clone()).chain(ArmKind::all_in(replay).map(cost)))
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
    gains: impl Iterator<Item = &'a ProductGain<'a>>,
    rival: ArmKind,
) -> Option<String> {
    let row = |compared: &ProductGain| {
        vec![
            compared.product.product.clone(),
            excerpt(&compared.product.name),
            money(compared.product.plan.cost),
            money(compared.rival.cost),
            money(compared.gain()),
            money(compared.product.expected_cost),
        ]
    };
    let rows = Vec::from_iter(gains.take(PRODUCTS_SHOWN).map(row));
    let ours = ArmKind::Plan.title();
    let header = [title, "Name", ours, rival.title(), "Gain", "Promised"];
    (!rows.is_empty()).then(|| table(&header, rows))
}

fn money(amount: f64) -> String {
    format!("{amount:.2}")
}
