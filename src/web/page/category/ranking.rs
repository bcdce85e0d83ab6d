//! A planned category: its total saving, how few products bring it, and its tables.

use yew::prelude::*;

use super::Dispatch;
use super::products::{NotPlanned, ProductTable};
use crate::{
    calculator::{
        category::ranking::{Order, Planned, Savings},
        shared::Shared,
        table_jobs::Export,
    },
    category::Rules,
    scenario::Inputs,
    tables::export::PlanBook,
    web::page::{
        charts::{Axis, Chart, Colour, Plot, Scale, Series},
        format::{count, counted, percent, yearly},
        import::ExportButtons,
    },
};

/// More points make the curve smoother, and slower to draw.
const CURVE_POINTS: usize = 100;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub planned: Shared<Planned>,
    pub rules: Option<Shared<Rules>>,
    pub order: Order,
    pub is_simulating: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Ranking(props: &Props) -> Html {
    let planned = &props.planned;
    let savings = planned.savings();
    html! {
        <>
            <div class="pair">
                { answer(props, &savings) }
                if savings.total() > 0.0 {
                    <Chart plot={plot(&savings)} />
                }
            </div>
            <ProductTable
                planned={planned.clone()}
                rules={props.rules.clone()}
                order={props.order}
                is_simulating={props.is_simulating}
                dispatch={props.dispatch.clone()}
            />
            <NotPlanned planned={planned.clone()} />
        </>
    }
}

fn answer(props: &Props, savings: &Savings) -> Html {
    let planned = &props.planned;
    let rules = props.rules.clone().map(|rules| rules.0);
    let total = savings.total();
    let inputs = planned.category.assumptions.shared_inputs();
    let products = counted(savings.products(), "product");
    let pays = format!(
        "A discount pays on {} of {products}.",
        count(savings.discounted)
    );
    let is_provisional = planned.provisional() > 0;
    let lead = if is_provisional {
        "Provisionally,"
    } else {
        "Together"
    };
    let saves = format!("{lead} that saves {} a year.", yearly(&inputs, total));
    let basis = basis(planned, &inputs);
    let download = Download::of(planned);
    let disabled = savings.products() == 0 || is_provisional;
    let planned = planned.clone();
    let content = move |format| Export {
        plans: Some(PlanBook::of_category(&planned.category, &planned.outcomes)),
        stores: None,
        format,
    };
    html! {
        <section class="card answer" aria-label="The category’s answer">
            <p class="sentence">
                { pays }
                <strong id="category-saving" data-value={total.to_string()}>{ saves }</strong>
            </p>
            <p id="category-basis">{ basis }</p>
            if total > 0.0 {
                <p>{ where_to_start(savings) }</p>
            }
            <div
                class="toolbar"
            >
                <ExportButtons what="all plans" stem={download.stem} {content} {disabled} {rules} />
            </div>
            <p class="help">{ download.help }</p>
        </section>
    }
}

fn basis(planned: &Planned, inputs: &Inputs) -> String {
    let provisional = planned.provisional();
    if provisional > 0 {
        let simulated = planned.simulated();
        let all = counted(simulated + provisional, "product");
        return format!(
            "Simulated so far: {} of {all}. The others stand on the formula.",
            count(simulated)
        );
    }
    match planned.half_width() {
        Some(half_width) => format!(
            "By simulation, whose noise is at most ± {} a year.",
            yearly(inputs, half_width)
        ),
        None => "By the formula, in which every customer buys one unit.".into(),
    }
}

/// A CSV file has no room for its basis, so its name says it.
struct Download {
    stem: &'static str,
    help: &'static str,
}

impl Download {
    fn of(planned: &Planned) -> Self {
        let is_simulated = planned.category.method().is_simulation();
        let help = if planned.provisional() > 0 {
            "The plans can be downloaded once all are simulated."
        } else if is_simulated {
            "The file has the simulation’s reorder rule for each product and location, as an ERP takes it."
        } else {
            "The file has the formula’s reorder rule for each product and location, as an ERP takes it."
        };
        let stem = if is_simulated {
            "category-plan-simulated"
        } else {
            "category-plan"
        };
        Self { stem, help }
    }
}

fn where_to_start(savings: &Savings) -> String {
    let leading = savings.leading_products();
    let products = counted(leading, "product");
    let share = percent(savings.share_of_first(leading), 0);
    format!("Start with the first {products}: that is {share} of the saving.")
}

fn plot(savings: &Savings) -> Plot {
    let all = savings.products();
    let leading = savings.leading_products();
    let stride = all / CURVE_POINTS + 1;
    let points = (0..=all)
        .filter(|&products| {
            products.is_multiple_of(stride) || products == leading || products == all
        })
        .map(|products| (products as f64, savings.share_of_first(products)));
    Plot {
        title: "How few products bring most of it",
        x: Axis {
            title: "Products, by falling saving".into(),
            scale: Scale::Count,
        },
        y: Axis {
            title: "Share of the saving".into(),
            scale: Scale::Share,
        },
        series: vec![Series {
            name: "Saving so far".into(),
            colour: Colour::Teal,
            points: points.collect(),
        }],
        best: None,
        current: None,
    }
}
