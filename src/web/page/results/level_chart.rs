//! The chart of cost against one store's critical level.

use std::{cmp::Ordering, rc::Rc};

use yew::prelude::*;

use super::shown::Shown;
use crate::{
    calculator::{
        job::Job,
        product::{in_force::Solved, jobs::VaryLevels, state::Edit},
    },
    scenario::{Levels, Scenario, matching_rows},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Plot, PlotPoint, PointIndex, Scale, Series},
        format::count,
        widgets::{Select, filtered},
        workers::{AnsweredJob, Pace, Task, use_job, use_small_job},
    },
};

/// The lines of the chart.
pub struct LevelLines {
    now: Option<Varied>,
    /// For the store of the same name in the pinned scenario.
    pinned: Option<Varied>,
    pub is_current: bool,
}

/// A store's levels around the plan, each with the network's cost.
struct Varied {
    job: VaryLevels,
    /// One for each base stock.
    lines: Rc<<VaryLevels as Job>::Output>,
}

impl Varied {
    fn planned(&self) -> Option<Levels> {
        self.job.policy.stores.get(self.job.row).copied()
    }

    fn priced_levels(&self) -> impl Iterator<Item = &(Levels, f64)> {
        self.lines.iter().flatten()
    }
}

#[hook]
pub fn use_level_lines(solved: Option<&Solved>, pinned: Option<&Solved>, row: usize) -> LevelLines {
    let job = |solved: &Solved, row| VaryLevels {
        network: solved.network.clone(),
        policy: solved.plan().policy.clone(),
        row,
        method: solved.basis(),
    };
    let now_job = solved.map(|solved| {
        let last_row = solved.network.stores.len().saturating_sub(1);
        job(solved, row.min(last_row))
    });
    let pinned_job = pinned.zip(now_job.as_ref()).and_then(|(pinned, now)| {
        let pinned_rows = matching_rows(&pinned.network.stores, &now.network.stores);
        let row = pinned_rows.get(now.row).copied().flatten()?;
        Some(job(pinned, row))
    });
    let has_pinned = pinned_job.is_some();
    let now = use_varied_levels(now_job);
    let pinned = use_varied_levels(pinned_job);

    let is_pending = now.is_pending() || (has_pinned && pinned.is_pending());
    let varied = |AnsweredJob { job, output }| Varied { job, lines: output };
    LevelLines {
        now: now.last.map(varied),
        pinned: pinned.last.filter(|_| has_pinned).map(varied),
        is_current: !is_pending,
    }
}

/// A simulated chart has a worker of its own, so that it never holds up a slider's next answer.
#[hook]
fn use_varied_levels(job: Option<VaryLevels>) -> Task<VaryLevels> {
    let is_simulated = job.as_ref().is_some_and(|job| job.method.is_simulation());
    let is_tiny = job.as_ref().is_some_and(VaryLevels::is_tiny);
    let by_formula = use_small_job(job.clone().filter(|_| !is_simulated), is_tiny);
    let simulated = use_job(Pace::OnRequest, job.filter(|_| is_simulated));
    if is_simulated { simulated } else { by_formula }
}

/// With `sets_policy`, a click makes a point the user's own policy.
pub fn level_chart(shown: &Shown, levels: &LevelLines, sets_policy: bool) -> Html {
    let dispatch = shown.dispatch;
    let Some(now) = &levels.now else {
        return Html::default();
    };
    let Some(plot) = plot(now, levels.pinned.as_ref()) else {
        return Html::default();
    };
    let row = now.job.row;
    let policy = now.job.policy.clone();
    let lines = now.lines.clone();
    let set_policy = dispatch.on(|policy| Edit::OwnPolicy(Some(policy)));
    let onpick = filtered(&set_policy, move |index: PointIndex| {
        let &(levels, _) = lines.get(index.series)?.get(index.point)?;
        let mut policy = policy.clone();
        policy.stores[row] = levels;
        sets_policy.then_some(policy)
    });
    let subject = now.job.network.stores[row].label(row);
    let hint = if sets_policy {
        "Click to try a point as your own policy.".into()
    } else {
        format!("{subject} alone; all else as planned.")
    };
    html! {
        <Chart {plot} {onpick} {hint} {subject} is_provisional={!shown.can_download()}>
            <RowChoice network={now.job.network.clone()} {row} dispatch={dispatch.clone()} />
        </Chart>
    }
}

/// `None` for a network without stores.
fn plot(now: &Varied, pinned: Option<&Varied>) -> Option<Plot> {
    let planned = now.planned()?;
    let series = now.lines.iter().map(|line| series_of(line, planned));
    let best = now.priced_levels().min_by(|(_, a), (_, b)| a.total_cmp(b));
    let current = now.priced_levels().find(|(levels, _)| *levels == planned);
    Some(Plot {
        title: "Cost against critical level",
        x: Axis {
            title: "Offer with this many left (critical level)".into(),
            scale: Scale::Count,
        },
        y: Axis::of_costs(&now.job.network),
        series: series.chain(pinned.and_then(pinned_series)).collect(),
        best: best.map(point),
        current: current.map(point),
    })
}

fn series_of(line: &[(Levels, f64)], planned: Levels) -> Series {
    let (Levels { base_stock, .. }, _) = line[0];
    let colour = match base_stock.cmp(&planned.base_stock) {
        Ordering::Less => Colour::Orange,
        Ordering::Equal => Colour::Teal,
        Ordering::Greater => Colour::Blue,
    };
    Series {
        name: format!("Keep {}", count(base_stock)),
        colour,
        points: line.iter().map(point).collect(),
    }
}

/// Of the pinned scenario, only the planned base stock shows.
fn pinned_series(pinned: &Varied) -> Option<Series> {
    let base_stock = pinned.planned()?.base_stock;
    let line = pinned
        .priced_levels()
        .filter(|(levels, _)| levels.base_stock == base_stock);
    Some(Series {
        name: format!("Pinned, keep {}", count(base_stock)),
        colour: Colour::Grey,
        points: line.map(point).collect(),
    })
}

fn point(&(levels, cost): &(Levels, f64)) -> PlotPoint {
    (f64::from(levels.critical_level), cost)
}

#[derive(PartialEq, Properties)]
struct RowChoiceProps {
    network: Scenario,
    row: usize,
    dispatch: Dispatch,
}

/// A component of its own, so that its thousands of options are not rendered again when the discount moves.
#[component]
fn RowChoice(props: &RowChoiceProps) -> Html {
    let stores = props.network.stores.iter().enumerate();
    let items = Vec::from_iter(stores.map(|(row, store)| store.label(row)));
    let onpick = props.dispatch.on(Edit::ChartRow);
    html! { <Select label="Store in the chart" {items} chosen={props.row} {onpick} /> }
}
