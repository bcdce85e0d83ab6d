//! The category view: from a sales history and a product list to a ranking of all products.

mod assumptions;
mod ranking;
mod rates;
mod run;
mod sources;

use std::rc::Rc;

use yew::prelude::*;

use super::{
    Dispatch,
    format::count,
    widgets::{alert, card, waiting},
    workers::{Event, Pace, submit},
};
use crate::{
    calculator::table_jobs::{MakeSample, Upload},
    category::{Category, Demand, Product, Scope, sample::WEB_SHOP},
};
use run::{Status, use_run};

/// A large value that is the same only if it is the very same one, which is quick to tell.
struct Shared<T>(Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub dispatch: Dispatch,
}

#[component]
pub fn CategoryView(Props { dispatch }: &Props) -> Html {
    let (sales, list) = (
        use_state(|| None::<(Upload, Scope)>),
        use_state(|| None::<Upload>),
    );
    let (demand, products) = (
        use_state(|| None::<Shared<Demand>>),
        use_state(|| None::<Shared<Vec<Product>>>),
    );
    let assumptions = assumptions::use_assumptions();
    let category = use_memo(
        (
            (*demand).clone(),
            (*products).clone(),
            (*assumptions).clone(),
        ),
        |(demand, products, assumptions)| {
            assumptions.check().ok()?;
            Some(Shared(
                Category::new(
                    &demand.as_ref()?.0,
                    &products.as_ref()?.0,
                    assumptions.clone(),
                )
                .into(),
            ))
        },
    );
    let run = use_run((*category).clone());

    let (ticket, sample_problem) = (use_mut_ref(|| None), use_state(|| None));
    let try_sample = {
        let setters = (sales.setter(), list.setter(), sample_problem.setter());
        move |_| {
            let (sales, list, problem) = setters.clone();
            ticket.replace(Some(submit(
                Pace::Tables,
                &MakeSample {},
                move |event| match event {
                    Event::Finished(Ok([history, products])) => {
                        sales.set(Some((
                            Upload::new("Sample sales", history),
                            Scope {
                                online: Some(WEB_SHOP.into()),
                                ..Scope::default()
                            },
                        )));
                        list.set(Some(Upload::new("Sample products", products)));
                    }
                    Event::Finished(Err(error)) => problem.set(Some(error)),
                    Event::Progress(_) => {}
                },
            )));
        }
    };

    html! {
        <div class="stack">
            {card("Which products deserve the offer?", "", html! {
                <div class="toolbar">
                    <span class="help">{"Give a sales export and a product list, and every product is planned. Your files stay in this browser."}</span>
                    <button class={classes!(sales.is_none().then_some("primary"))} onclick={try_sample}>{"Try a sample"}</button>
                    {sample_problem.as_ref().map(alert)}
                </div>
            })}
            <div class="pair">
                <sources::SalesSource source={(*sales).clone()} onchange={setting(&sales)} onread={setting(&demand)} />
                <sources::ProductSource upload={(*list).clone()} onchange={setting(&list)} onread={setting(&products)} />
            </div>
            <assumptions::AssumptionsCard assumptions={(*assumptions).clone()} onchange={let set = assumptions.setter(); move |new| set.set(new)} />
            <div id="category" class="stack" aria-busy={matches!(run.status, Status::Running(..)).to_string()}>
                {match run.status {
                    Status::Running(done, total) => html! {
                        <div class="banner">
                            {waiting("Planning the products", Some(done as f64 / total.max(1) as f64))}
                            <span class="toolbar">{format!("{} of {}", count(done), count(total))}<button onclick={run.set_wanted.reform(|_| false)}>{"Cancel"}</button></span>
                        </div>
                    },
                    Status::Cancelled => html! {
                        <div class="banner"><p role="status">{"Planning was cancelled."}</p><button onclick={run.set_wanted.reform(|_| true)}>{"Plan the category"}</button></div>
                    },
                    Status::Done(planned) => html! { <ranking::Ranking {planned} dispatch={dispatch.clone()} /> },
                    Status::Waiting => Html::default(),
                }}
            </div>
            if let Some(demand) = (*demand).clone() { <rates::Rates {demand} /> }
        </div>
    }
}

fn setting<T: 'static>(state: &UseStateHandle<Option<T>>) -> Callback<T> {
    let state = state.setter();
    Callback::from(move |value| state.set(Some(value)))
}
