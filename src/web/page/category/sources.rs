//! The cards of the files: sales, products and today's rules.
//!
//! A part that is absent is an empty node. Yew matches children by their place, so a child that came or went would
//! rebuild the others, which closes the folds and empties the pasted cells.

use web_sys::Element;
use yew::prelude::*;

use super::{Dispatch, scope::scope_controls};
use crate::{
    calculator::category::{CategoryAction, CategoryState},
    category::Note,
    error::Error,
    import::{FileKind, FileReading, GivenFile, Preview, Refusal, upload::Upload},
    web::page::{
        format::counted,
        import::{
            Picker, ReadingChoices, Subject, account_details, account_line, pasted_cells,
            sales_chart,
        },
        widgets::{alert, waiting},
    },
    wording::FrontEnd,
};

const SALES_HELP: &str =
    "Order lines with date, store, product and quantity, or a column for each week or month.";
const PRODUCTS_HELP: &str = "Code, price and unit cost, \
    and if you have them name, category, lead time, pack size and minimum order.";
const RULES_HELP: &str = "Your ERP’s min and max for each product and location, and any stock on hand. \
    The plans are then compared with them.";

pub fn sales_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let file = &state.files[FileKind::Sales];
    let given = &state.assumptions_in_force();
    let reading = reading_on_show(file);
    let is_refused = reading.is_none_or(|reading| reading.refusal.is_some())
        || state.forecast_failure().is_some();
    let demand = state
        .demand()
        .map(|demand| &**demand)
        .filter(|_| !is_refused);
    let found = reading.and_then(|reading| reading.preview.account.sales.as_ref());
    let more = file.upload.is_some().then(|| {
        let rescope = dispatch.on(CategoryAction::Rescope);
        html! {
            <>
                { scope_controls(&state.scope, demand, given, &rescope) }
                { found.map(sales_chart).unwrap_or_default() }
            </>
        }
    });
    let differs =
        found.is_some_and(|found| found.stated_units.is_some() && !found.agrees_with_total);
    let products = demand
        .map(|demand| demand.products.len())
        .or(found.map(|found| found.products));
    let card = FileCard {
        kind: FileKind::Sales,
        title: "Sales",
        what: "sales",
        help: SALES_HELP,
        subject: Subject::Sales,
        found: counted(products.unwrap_or_default(), "product"),
        is_wanted: true,
        is_reading: state.is_reading_sales(),
        doubt: differs.then_some("does not agree with its own total"),
        later_failure: state.forecast_failure(),
        later_notes: demand.map_or(&[], |demand| &demand.notes),
    };
    card.view(file, more, dispatch)
}

pub fn products_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let file = &state.files[FileKind::Products];
    let card = FileCard {
        title: "Product list",
        what: "products",
        help: PRODUCTS_HELP,
        subject: Subject::Products,
        kind: FileKind::Products,
        found: counted(
            state.files.products.as_ref().map_or(0, |list| list.len()),
            "product",
        ),
        is_wanted: true,
        is_reading: file.is_awaited(),
        doubt: None,
        later_failure: None,
        later_notes: &[],
    };
    card.view(file, None, dispatch)
}

pub fn rules_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let file = &state.files[FileKind::Rules];
    let products = state
        .files
        .rules
        .as_ref()
        .map_or(0, |rules| rules.products.len());
    let onclick = dispatch.on(|_| CategoryAction::RemoveRules);
    let more = state.has_rules().then(|| {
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
        kind: FileKind::Rules,
        found: format!("rules for {}", counted(products, "product")),
        is_wanted: !state.has_files(),
        is_reading: file.is_awaited(),
        doubt: state
            .is_trigger_assumed()
            .then_some("leaves a question open"),
        later_failure: None,
        later_notes: &[],
    };
    card.view(file, more, dispatch)
}

/// The last reading, unless the worker has failed since.
fn reading_on_show(file: &GivenFile) -> Option<&FileReading> {
    file.reading.as_ref().filter(|_| file.failure.is_none())
}

/// What every source shows of its file.
struct FileCard<'a> {
    title: &'static str,
    /// As it reads after "Choose".
    what: &'static str,
    help: &'static str,
    subject: Subject,
    kind: FileKind,
    found: String,
    is_reading: bool,
    /// Whether the card opens for want of a file.
    is_wanted: bool,
    /// What the user should look at in a file that was read, as it reads after the file's name.
    doubt: Option<&'static str>,
    /// What a later step made of the table.
    later_failure: Option<&'a Error>,
    later_notes: &'a [Note],
}

impl FileCard<'_> {
    fn view(self, file: &GivenFile, more: Option<Html>, dispatch: &Dispatch) -> Html {
        let kind = self.kind;
        let upload = file.upload.as_ref();
        let has_failed = file.has_failed() || self.later_failure.is_some();
        let trouble = has_failed.then_some("could not be used").or(self.doubt);
        let needs_user = upload.map_or(self.is_wanted, |_| trouble.is_some());
        let report = upload.map(|upload| self.report(upload, file, more.clone(), dispatch));
        let pasted = upload.and_then(pasted_cells);
        html! {
            <Fold
                id={format!("file-of-{}", self.what)}
                title={self.title}
                gist={self.gist(upload, trouble)}
                {needs_user}
            >
                if upload.is_none() {
                    <p class="help">{ self.help }</p>
                }
                <Picker
                    what={self.what}
                    onupload={dispatch.on(move |upload| CategoryAction::Give(kind, upload))}
                    onfail={dispatch.on(move |()| CategoryAction::NotOpened(kind))}
                    {pasted}
                />
                { report.or(more).unwrap_or_default() }
                if self.is_reading {
                    { waiting("Reading the file", None) }
                }
            </Fold>
        }
    }

    fn gist(&self, upload: Option<&Upload>, trouble: Option<&str>) -> Html {
        let Some(Upload { name, .. }) = upload else {
            let is_optional = self.subject == Subject::Rules;
            let hint = if is_optional { "optional" } else { "" };
            return html! { <span class="help">{ hint }</span> };
        };
        match trouble {
            Some(trouble) => html! { <span class="trouble">{ format!("{name} {trouble}") }</span> },
            None => html! { <span class="help">{ name }</span> },
        }
    }

    fn report(
        &self,
        upload: &Upload,
        file: &GivenFile,
        more: Option<Html>,
        dispatch: &Dispatch,
    ) -> Html {
        let kind = self.kind;
        let reading = reading_on_show(file);
        let mut preview = reading
            .map(|reading| Preview::clone(&reading.preview))
            .unwrap_or_default();
        preview.notes.extend(FrontEnd::Page.words(self.later_notes));
        let refusal = reading.and_then(|reading| reading.refusal.clone());
        let refusal = refusal.or(self.later_failure.cloned().map(Refusal::from));
        let outcome = refusal.as_ref().map_or(Ok(self.found.clone()), Err);
        let line = reading.map(|reading| account_line(&reading.upload.name, &preview, outcome));
        let details = reading.map(|_| account_details(&preview));
        html! {
            <>
                { line.unwrap_or_default() }
                { file.failure.as_ref().map(alert).unwrap_or_default() }
                <ReadingChoices
                    subject={self.subject}
                    upload={upload.clone()}
                    {preview}
                    {refusal}
                    onchoose={dispatch.on(move |change| CategoryAction::Choose(kind, change))}
                />
                { details.unwrap_or_default() }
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
