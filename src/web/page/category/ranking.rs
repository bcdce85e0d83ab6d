//! The tab of the products: their ranking, their download, and how few of them bring the saving.

use yew::prelude::*;

use super::{
    Dispatch,
    products::{NotPlanned, ProductTable},
};
use crate::{
    calculator::{
        category::ranking::{Order, Savings},
        table_jobs::Export,
    },
    category::{Planned, Rules},
    export::PlanBook,
    shared::Shared,
    sheets::write::Format,
    web::page::{
        charts::{Axis, Chart, Colour, Plot, Scale, Series},
        format::{counted, percent},
        import::ExportButtons,
        widgets::card,
    },
};

/// More points make the curve smoother, and slower to draw.
const CURVE_POINTS: usize = 100;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub planned: Shared<Planned>,
    pub rules: Option<Shared<Rules>>,
    pub order: Order,
    pub is_outdated: bool,
    pub is_simulating: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Ranking(props: &Props) -> Html {
    let planned = &props.planned;
    let savings = planned.savings();
    let body = html! {
        <>
            <ProductTable ..props.clone() />
            { downloads(props) }
        </>
    };
    html! {
        <>
            { card("Products, and what a discount saves on each", "", body) }
            <NotPlanned planned={planned.clone()} />
            if savings.discounted > 1 && savings.total() > 0.0 {
                <Chart
                    plot={plot(&savings)}
                    hint={where_to_start(&savings)}
                    is_provisional={props.is_outdated || planned.provisional() > 0}
                />
            }
        </>
    }
}

fn downloads(props: &Props) -> Html {
    let planned = props.planned.clone();
    let rules = props.rules.clone();
    let products = planned.outcomes.iter().flatten().count();
    let stores = planned.category.stores.len();
    let too_large = PlanBook::check_size(Format::Xlsx, products, stores).err();
    let too_large = too_large.map(|error| error.to_string());
    let download = Download::of(&planned);
    let disabled = products == 0 || planned.provisional() > 0 || props.is_outdated;
    let content = move |format| Export {
        plans: Some(PlanBook::of_category(&planned.category, &planned.outcomes)),
        stores: None,
        format,
    };
    html! {
        <div class="downloads">
            <div class="toolbar">
                <ExportButtons
                    what="all plans"
                    stem={download.stem}
                    {content}
                    {disabled}
                    {rules}
                    {too_large}
                />
            </div>
            <p class="help">{ download.help }</p>
        </div>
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
            "The file has the simulation’s reorder rule for each product and location."
        } else {
            "The file has the formula’s reorder rule for each product and location."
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
    // The others add nothing.
    let all = savings.discounted;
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
