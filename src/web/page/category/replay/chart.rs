//! A replay week by week.

use yew::prelude::*;

use crate::{
    calendar::read_iso,
    category::{Arm, Replay},
    shared::Shared,
    web::page::{
        charts::{Axis, Chart, Colour, Plot, Scale, Series},
        widgets::Select,
    },
    wording::replay::ArmKind,
};

#[derive(Clone, Copy)]
enum Measure {
    Cost,
    Lost,
    Stock,
}

impl Measure {
    const ALL: [Self; 3] = [Self::Cost, Self::Lost, Self::Stock];

    fn name(self) -> &'static str {
        match self {
            Self::Cost => "Cost so far",
            Self::Lost => "Units lost so far",
            Self::Stock => "Stock held",
        }
    }

    /// Costs and losses add up, as single weeks are too noisy to compare.
    fn by_week(self, arm: &Arm) -> impl Iterator<Item = f64> {
        arm.by_week.iter().scan(0.0, move |value, week| {
            match self {
                Self::Cost => *value += week.cost,
                Self::Lost => *value += week.lost,
                Self::Stock => *value = week.stock,
            }
            Some(*value)
        })
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub replay: Shared<Replay>,
    pub is_outdated: bool,
}

#[component]
pub fn OverTime(
    Props {
        replay,
        is_outdated,
    }: &Props,
) -> Html {
    let choice = use_state_eq(|| 0);
    let chosen = *choice;
    let measure = Measure::ALL[chosen];
    let items = Vec::from(Measure::ALL.map(|measure| measure.name().to_owned()));
    let onpick = move |item| choice.set(item);
    html! {
        <Chart plot={plot(replay, measure)} subject={measure.name()} is_provisional={*is_outdated}>
            <Select label="What the replay’s chart shows" {items} {chosen} {onpick} />
        </Chart>
    }
}

fn plot(replay: &Replay, measure: Measure) -> Plot {
    let series = |(kind, arm): (ArmKind, &Arm)| {
        let weeks = replay.weeks.iter().zip(measure.by_week(arm));
        let points = weeks.filter_map(|(week, value)| Some((read_iso(week).ok()?.into(), value)));
        Series {
            name: kind.title().into(),
            colour: colour(kind),
            points: points.collect(),
        }
    };
    Plot {
        title: "The replay over time",
        x: Axis {
            title: "Week starting".into(),
            scale: Scale::Day,
        },
        y: Axis {
            title: measure.name().into(),
            scale: Scale::Rate,
        },
        series: ArmKind::all_in(replay).map(series).collect(),
        best: None,
        current: None,
    }
}

fn colour(kind: ArmKind) -> Colour {
    match kind {
        ArmKind::Plan => Colour::Teal,
        ArmKind::NoDiscount => Colour::Blue,
        ArmKind::Today => Colour::Orange,
        ArmKind::Cover => Colour::Grey,
    }
}
