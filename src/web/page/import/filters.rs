//! Which lines count: the values of status and type columns, and filters on any column.

use yew::prelude::*;

use super::{Subject, questions::ReadingQuestion, reading::revocable};
use crate::{
    import::{
        Filter, Treatment,
        account::LineKind,
        upload::{ReadingChange, Upload, is_filter_on},
    },
    web::page::{
        format::counted,
        widgets::{Select, typed_text, use_latest},
    },
};

const OF_A_KIND: &[(Treatment, &str)] = &[
    (Treatment::Sale, "Sale"),
    (Treatment::Return, "Return"),
    (Treatment::Skip, "Leave out"),
];
const OF_SALES: &[Treatment] = &[
    Treatment::Skip,
    Treatment::Only,
    Treatment::Sale,
    Treatment::Return,
];
const OF_OTHER_TABLES: &[Treatment] = &[Treatment::Skip, Treatment::Only];

fn in_words(treatment: Treatment) -> &'static str {
    match treatment {
        Treatment::Skip => "Leave out lines",
        Treatment::Only => "Use only lines",
        Treatment::Sale => "Count as sales lines",
        Treatment::Return => "Count as returns lines",
    }
}

fn quoted(value: &str) -> String {
    if value.is_empty() {
        "empty".into()
    } else {
        format!("“{value}”")
    }
}

fn forget(column: &str, value: &str) -> ReadingChange {
    ReadingChange::ForgetFilter {
        column: column.into(),
        value: value.into(),
    }
}

/// A question for each value of the status and type columns.
pub(super) fn kinds(
    upload: &Upload,
    kinds: &[LineKind],
    is_asked: bool,
    onchoose: &Callback<ReadingChange>,
) -> Html {
    let question = |kind: &LineKind| {
        let LineKind { column, value, .. } = kind.clone();
        let label = format!(
            "{column} {} ({})",
            quoted(&value),
            counted(kind.lines, "line")
        );
        let mut filters = upload.choices.filters.iter();
        let filter = filters.find(|filter| is_filter_on(filter, &column, &value));
        let chosen = filter.map(|filter| filter.treatment).or(kind.treatment);
        let onanswer = onchoose.reform(move |answer| match answer {
            Some(treatment) => ReadingChange::Filter(Filter {
                column: column.clone(),
                value: value.clone(),
                treatment,
            }),
            None => forget(&column, &value),
        });
        ReadingQuestion::new(&label, OF_A_KIND, chosen, onanswer).view(is_asked && chosen.is_none())
    };
    html! {
        if !kinds.is_empty() {
            <div class="fields questions">{ for kinds.iter().map(question) }</div>
        }
    }
}

/// The filters that no question about a kind shows.
pub(super) fn filters_in_force(
    upload: &Upload,
    kinds: &[LineKind],
    onchoose: &Callback<ReadingChange>,
) -> Html {
    let is_unshown = |filter: &&Filter| {
        let is_its_kind = |kind: &LineKind| is_filter_on(filter, &kind.column, &kind.value);
        filter.treatment == Treatment::Only || !kinds.iter().any(is_its_kind)
    };
    let item = |filter: &Filter| {
        let Filter {
            column,
            value,
            treatment,
        } = filter.clone();
        let words = format!(
            "{} where {column} is {}",
            in_words(treatment),
            quoted(&value)
        );
        revocable(words, onchoose.reform(move |_| forget(&column, &value)))
    };
    upload
        .choices
        .filters
        .iter()
        .filter(is_unshown)
        .map(item)
        .collect()
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub subject: Subject,
    pub headers: Vec<String>,
    pub onfilter: Callback<Filter>,
}

/// A filter as far as it is filled in. Its lists' choices are their places.
#[derive(Clone, Default)]
struct FilterForm {
    treatment: usize,
    column: usize,
    value: String,
}

#[component]
pub fn NewFilter(props: &Props) -> Html {
    let latest = use_latest::<FilterForm>();
    let form = latest.get();
    let treatments = if props.subject == Subject::Sales {
        OF_SALES
    } else {
        OF_OTHER_TABLES
    };
    let mut headers = props.headers.clone();
    headers.retain(|header| !header.is_empty());
    if headers.is_empty() {
        return Html::default();
    }
    let last_column = headers.len() - 1;
    let onsubmit = props.onfilter.reform({
        let latest = latest.clone();
        let headers = headers.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let form = latest.get();
            latest.change(|form| form.value.clear());
            Filter {
                column: headers[form.column.min(last_column)].clone(),
                value: form.value.trim().into(),
                treatment: treatments[form.treatment],
            }
        }
    });
    let items = Vec::from_iter(treatments.iter().map(|&one| in_words(one).to_owned()));

    html! {
        <form class="toolbar new-filter" {onsubmit}>
            <Select
                label="What the filter does"
                {items}
                chosen={form.treatment}
                onpick={latest.on(|form, at| form.treatment = at)}
            />
            { "where" }
            <Select
                label="Column to filter"
                items={headers}
                chosen={form.column.min(last_column)}
                onpick={latest.on(|form, at| form.column = at)}
            />
            { "is" }
            <input
                type="text"
                aria-label="Value to filter"
                value={form.value}
                oninput={latest.on(|form, event| form.value = typed_text(event))}
            />
            <button>{ "Add the filter" }</button>
        </form>
    }
}
