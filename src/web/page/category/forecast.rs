//! What the forecast did, the choice of it, and a product's sales with its forecast.

use yew::prelude::*;

use super::{Dispatch, rates::Rates};
use crate::{
    calculator::category::{
        CategoryAction, CategoryState,
        assumptions::Assume,
        forecast::{Outlook, RateOn},
    },
    category::{Demand, Forecast, HORIZONS, Scope},
    web::page::{
        charts::{Axis, Chart, Colour, Plot, Scale, Series},
        widgets::{NumberBox, card, checkbox, labelled},
    },
};

const AVERAGE: &str = "The plans rest on the plain average of the whole history.";

/// The tab of the demand.
pub fn demand(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let Some(demand) = state.demand().filter(|_| !state.have_sales_failed()) else {
        return html! { <p class="card help">{ "The demand is shown once the sales are read." }</p> };
    };
    let body = html! { <p id="forecast-summary">{ summary(demand) }</p> };
    html! {
        <div class="stack" aria-busy={state.is_reading_sales().to_string()}>
            { card("The demand that is planned for", "", body) }
            { chart(state, demand, dispatch).unwrap_or_default() }
            <Rates
                demand={demand.clone()}
                chosen={state.chosen_product().unwrap_or_default()}
                dispatch={dispatch.clone()}
            />
        </div>
    }
}

fn summary(demand: &Demand) -> String {
    let account = demand.forecast.as_ref();
    account.map_or(AVERAGE.into(), |account| account.summary())
}

/// They are among the assumptions, so that they stay in reach whatever became of the sales.
pub fn choices(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let assume = dispatch.on(CategoryAction::Assume);
    let is_average = state.assumptions.forecast == Some(Forecast::Average);
    let onaverage = assume.reform(|is_average| {
        Assume::Forecast(if is_average {
            Forecast::Average
        } else {
            Forecast::Auto
        })
    });
    let id = "horizon";
    let name = "Forecast the next";
    let help = format!(
        "About as long as a plan’s stock lasts. Empty means {} weeks.",
        Scope::default().horizon_weeks()
    );
    let horizon = html! {
        <NumberBox
            {id}
            {name}
            value={state.assumptions.horizon.map(f64::from)}
            rule={HORIZONS}
            unit="weeks"
            onchange={assume.reform(|weeks| Assume::Horizon(Some(weeks as u32)))}
            onclear={assume.reform(|()| Assume::Horizon(None))}
        />
    };
    html! {
        <>
            { checkbox("Plan for the plain average of the history", is_average, onaverage) }
            if !is_average {
                <div class="fields">{ labelled(id, name, &help, horizon) }</div>
            }
        </>
    }
}

fn chart(state: &CategoryState, demand: &Demand, dispatch: &Dispatch) -> Option<Html> {
    let outlook = state.outlook()?;
    let chosen = state.chosen_product()?;
    let products = demand.products.len();
    let step = |label: &'static str, arrow: &'static str, places: usize| {
        let onclick =
            dispatch.on(move |_| CategoryAction::ShowRatesOf((chosen + places) % products));
        html! { <button class="quiet" aria-label={label} {onclick}>{ arrow }</button> }
    };
    Some(html! {
        <Chart
            plot={plot(&outlook)}
            subject={outlook.title.clone()}
            hint="Find any product under “Demand rates”."
        >
            <div class="toolbar">
                <span id="forecast-product" aria-live="polite">{ &outlook.title }</span>
                { step("Forecast of the product before", "‹", products - 1) }
                { step("Forecast of the product after", "›", 1) }
            </div>
        </Chart>
    })
}

fn plot(outlook: &Outlook) -> Plot {
    let series = |name: &str, colour, rates: &[RateOn]| Series {
        name: name.into(),
        colour,
        points: Vec::from_iter(rates.iter().map(|rate| (rate.day, rate.units_a_week))),
    };
    Plot {
        title: "Sales and forecast",
        x: Axis {
            title: "Date".into(),
            scale: Scale::Day,
        },
        y: Axis {
            title: "Units a week".into(),
            scale: Scale::Rate,
        },
        series: vec![
            series("Sold", Colour::Teal, &outlook.sales),
            series("Forecast", Colour::Orange, &outlook.forecast),
        ],
        best: None,
        current: None,
    }
}
