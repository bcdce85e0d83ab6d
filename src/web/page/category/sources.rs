//! The cards of the files: sales, products and today's rules.
//!
//! A part that is absent is an empty node. Yew matches children by their place, so a child that came or went would
//! rebuild the others, which closes the folds and empties the pasted cells.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::{Dispatch, scope::scope_controls};
use crate::{
    calculator::{
        category::{CategoryAction, CategoryState, source::Source},
        job::Job,
        table_jobs::ReadRules,
        upload::{ReadingChange, Upload},
    },
    category::Rules,
    import::Import,
    web::page::{
        format::counted,
        import::{
            Picker, ReadingChoices, Subject, account_details, account_line, pasted_cells,
            sales_chart,
        },
        widgets::{alert, waiting},
    },
};

const SALES_HELP: &str =
    "Order lines with date, store, product and quantity, or a column for each week or month.";
const PRODUCTS_HELP: &str = "Code, price and unit cost, \
    and if you have them name, category, lead time, pack size and minimum order.";
const RULES_HELP: &str = "Your ERP’s min and max for each product and location, and any stock on hand. \
    The plans are then compared with them.";

pub fn sales_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let source = &state.sales;
    let given = &state.assumptions_in_force();
    let import = import_on_show(source);
    let demand = import.and_then(|import| import.content.as_deref().ok());
    let found = import.and_then(|import| import.preview.account.sales.as_ref());
    let more = source.job().map(|job| {
        let rescope = dispatch.on(CategoryAction::Rescope);
        html! {
            <>
                { scope_controls(&job.scope, demand, given, &rescope) }
                { found.map(sales_chart).unwrap_or_default() }
            </>
        }
    });
    let differs =
        found.is_some_and(|found| found.stated_units.is_some() && !found.agrees_with_total);
    let card = FileCard {
        title: "Sales",
        what: "sales",
        help: SALES_HELP,
        subject: Subject::Sales,
        upload: source.job().map(|job| &job.upload),
        name_read: source.reading().map(|reading| &*reading.job.upload.name),
        found: counted(demand.map_or(0, |demand| demand.products.len()), "product"),
        is_wanted: true,
        doubt: differs.then_some("does not agree with its own total"),
        onupload: dispatch.on(CategoryAction::GiveSales),
        onfail: dispatch.on(|()| CategoryAction::SalesNotOpened),
        onchoose: dispatch.on(CategoryAction::ChooseForSales),
    };
    card.view(source, more)
}

pub fn products_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let source = &state.products;
    let card = FileCard {
        title: "Product list",
        what: "products",
        help: PRODUCTS_HELP,
        subject: Subject::Products,
        upload: source.job().map(|job| &job.upload),
        name_read: source.reading().map(|reading| &*reading.job.upload.name),
        found: counted(source.content().map_or(0, |list| list.len()), "product"),
        is_wanted: true,
        doubt: None,
        onupload: dispatch.on(CategoryAction::GiveProducts),
        onfail: dispatch.on(|()| CategoryAction::ProductsNotOpened),
        onchoose: dispatch.on(CategoryAction::ChooseForProducts),
    };
    card.view(source, None)
}

pub fn rules_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let source = &state.rules;
    let onclick = dispatch.on(|_| CategoryAction::RemoveRules);
    let more = state.replays_rules().then(|| {
        html! {
            <p>
                <button {onclick}>{ "Remove the rules" }</button>
            </p>
        }
    });
    let card = FileCard {
        title: "Today’s rules",
        what: "rules",
        help: RULES_HELP,
        subject: Subject::Rules,
        upload: source.job().map(|job| &job.upload),
        name_read: source.reading().map(|reading| &*reading.job.upload.name),
        found: rules_found(source),
        is_wanted: !state.has_files(),
        doubt: state
            .is_trigger_assumed()
            .then_some("leaves a question open"),
        onupload: dispatch.on(CategoryAction::GiveRules),
        onfail: dispatch.on(|()| CategoryAction::RulesNotOpened),
        onchoose: dispatch.on(CategoryAction::ChooseForRules),
    };
    card.view(source, more)
}

fn rules_found(source: &Source<ReadRules, Rules>) -> String {
    let products = source.content().map_or(0, |rules| rules.products.len());
    format!("rules for {}", counted(products, "product"))
}

/// The last reading, unless the worker has failed since.
fn import_on_show<J: Job<Output = Import<Rc<T>>>, T>(
    source: &Source<J, T>,
) -> Option<&Import<Rc<T>>> {
    let reading = source.reading().filter(|_| source.failure().is_none())?;
    Some(&reading.import)
}

/// What every source shows of its file.
struct FileCard<'a> {
    title: &'static str,
    /// As it reads after "Choose".
    what: &'static str,
    help: &'static str,
    subject: Subject,
    upload: Option<&'a Upload>,
    /// The file that the last reading is of, which is an older one while the next is read.
    name_read: Option<&'a str>,
    found: String,
    /// Whether the card opens for want of a file.
    is_wanted: bool,
    /// What the user should look at in a file that was read, as it reads after the file's name.
    doubt: Option<&'static str>,
    onupload: Callback<Upload>,
    onfail: Callback<()>,
    onchoose: Callback<ReadingChange>,
}

impl FileCard<'_> {
    fn view<J: Job<Output = Import<Rc<T>>>, T>(
        self,
        source: &Source<J, T>,
        more: Option<Html>,
    ) -> Html {
        let trouble = source
            .has_failed()
            .then_some("could not be used")
            .or(self.doubt);
        let needs_user = self.upload.map_or(self.is_wanted, |_| trouble.is_some());
        let report = self
            .upload
            .map(|upload| self.report(upload, source, more.clone()));
        let pasted = self.upload.and_then(pasted_cells);
        html! {
            <Fold
                id={format!("file-of-{}", self.what)}
                title={self.title}
                gist={self.gist(trouble)}
                {needs_user}
            >
                if self.upload.is_none() {
                    <p class="help">{ self.help }</p>
                }
                <Picker
                    what={self.what}
                    onupload={self.onupload}
                    onfail={self.onfail}
                    {pasted}
                />
                { report.or(more).unwrap_or_default() }
                if source.awaited().is_some() {
                    { waiting("Reading the file", None) }
                }
            </Fold>
        }
    }

    fn gist(&self, trouble: Option<&str>) -> Html {
        let Some(Upload { name, .. }) = self.upload else {
            let is_optional = self.subject == Subject::Rules;
            let hint = if is_optional { "optional" } else { "" };
            return html! { <span class="help">{ hint }</span> };
        };
        match trouble {
            Some(trouble) => html! { <span class="trouble">{ format!("{name} {trouble}") }</span> },
            None => html! { <span class="help">{ name }</span> },
        }
    }

    fn report<J: Job<Output = Import<Rc<T>>>, T>(
        &self,
        upload: &Upload,
        source: &Source<J, T>,
        more: Option<Html>,
    ) -> Html {
        let import = import_on_show(source);
        let line = import.zip(self.name_read).map(|(import, name)| {
            let outcome = import.content.as_ref().map(|_| self.found.clone());
            account_line(name, &import.preview, outcome)
        });
        html! {
            <>
                { line.unwrap_or_default() }
                { source.failure().map(alert).unwrap_or_default() }
                <ReadingChoices
                    subject={self.subject}
                    upload={upload.clone()}
                    preview={import.map(|import| import.preview.clone()).unwrap_or_default()}
                    refusal={import.and_then(|import| import.content.as_ref().err().cloned())}
                    onchoose={self.onchoose.clone()}
                />
                { import.map(|import| account_details(&import.preview)).unwrap_or_default() }
                { more.unwrap_or_default() }
            </>
        }
    }
}

#[derive(PartialEq, Properties)]
struct FoldProps {
    id: String,
    title: &'static str,
    gist: Html,
    needs_user: bool,
    children: Html,
}

/// It opens when it needs the user. Only the user closes it, so that nothing is taken from under their hands.
#[component]
fn Fold(props: &FoldProps) -> Html {
    let fold = use_node_ref();
    use_effect_with((fold.clone(), props.needs_user), |(fold, needs_user)| {
        if let Some(fold) = fold.cast::<Element>().filter(|_| *needs_user) {
            _ = fold.set_attribute("open", "");
        }
    });
    html! {
        <details ref={fold} id={props.id.clone()} class="card">
            <summary>{ props.title }{ " " }{ props.gist.clone() }</summary>
            <div class="stack">{ props.children.clone() }</div>
        </details>
    }
}
