//! The choices that hold for a whole table, such as its sheet and how its dates are written.

use yew::prelude::*;

use super::{Subject, reading::ReadingProps};
use crate::{
    import::{Blanks, DateOrder, Remedy, Sign, upload::ReadingChange},
    scenario::{Period, Rule},
    text::number::DecimalMark,
    web::page::widgets::{NumberBox, Select, labelled},
};

const ENCODINGS: &str = "UTF-8 UTF-16LE UTF-16BE windows-1250 windows-1251 windows-1252 windows-1253 \
    windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-874 ISO-8859-2 ISO-8859-5 \
    ISO-8859-7 ISO-8859-15 KOI8-R KOI8-U IBM866 macintosh Shift_JIS EUC-JP EUC-KR GB18030 Big5";
const DATE_ORDERS: &[(DateOrder, &str)] = &[
    (DateOrder::Dmy, "Day first (31/12)"),
    (DateOrder::Mdy, "Month first (12/31)"),
    (DateOrder::Ymd, "Year first (25/12/31)"),
];
const MARKS: &[(DecimalMark, &str)] = &[
    (DecimalMark::Point, "With a decimal point (1,234.5)"),
    (DecimalMark::Comma, "With a decimal comma (1.234,5)"),
];
const PERIODS: &[(Period, &str)] = &[
    (Period::Day, "A day"),
    (Period::Week, "A week"),
    (Period::Month, "A month"),
    (Period::Year, "A year"),
];
const UNITS: &[(Period, &str)] = &[
    (Period::Day, "Days"),
    (Period::Week, "Weeks"),
    (Period::Month, "Months"),
    (Period::Year, "Years"),
];
const BLANKS: &[(Blanks, &str)] = &[
    (Blanks::Zero, "Nothing sold"),
    (Blanks::NotOnSale, "Not on sale"),
];
const SIGNS: &[(Sign, &str)] = &[
    (Sign::Positive, "Positive"),
    (Sign::Negative, "Negative, as in a ledger"),
];
/// A spreadsheet's last row.
const LAST_ROW: f64 = 1_048_576.0;

/// A list of answers, before which stands an item that leaves the matter to the reader.
pub(super) struct ReadingQuestion {
    label: String,
    answers: Vec<String>,
    chosen: Option<usize>,
    onanswer: Callback<Option<usize>>,
}

impl ReadingQuestion {
    pub fn new<T: Copy + PartialEq>(
        label: &str,
        answers: &'static [(T, &str)],
        chosen: Option<T>,
        onanswer: Callback<Option<T>>,
    ) -> Self {
        Self {
            label: label.into(),
            answers: answers.iter().map(|&(_, words)| words.into()).collect(),
            chosen: answers
                .iter()
                .position(|&(answer, _)| Some(answer) == chosen),
            onanswer: onanswer.reform(|at: Option<usize>| Some(answers.get(at?)?.0)),
        }
    }

    /// The chosen name is listed even if `names` lacks it, so that it can be taken back.
    pub fn of_names(
        label: &str,
        mut names: Vec<String>,
        chosen: Option<&String>,
        onanswer: Callback<Option<String>>,
    ) -> Self {
        names.extend(chosen.filter(|chosen| !names.contains(chosen)).cloned());
        Self {
            label: label.into(),
            answers: names.clone(),
            chosen: names.iter().position(|name| Some(name) == chosen),
            onanswer: onanswer.reform(move |at: Option<usize>| names.get(at?).cloned()),
        }
    }

    pub fn view(self, is_asked: bool) -> Html {
        let unanswered = if is_asked { "Choose…" } else { "Automatic" };
        let mut items = self.answers;
        items.insert(0, unanswered.into());
        let chosen = self.chosen.map_or(0, |answer| answer + 1);
        let onpick = self.onanswer.reform(|item: usize| item.checked_sub(1));
        html! {
            <label class={classes!("field", is_asked.then_some("asked"))}>
                { &self.label }
                <Select label={self.label.clone()} {items} {chosen} {onpick} />
            </label>
        }
    }
}

pub(super) fn questions(props: &ReadingProps) -> Html {
    let ReadingProps {
        upload, onchoose, ..
    } = props;
    let choices = &upload.choices;
    let is_asked = |remedy| props.remedy() == Some(remedy);
    let is_sales = props.subject == Subject::Sales;
    let mut shown = Vec::from_iter(sheet(props));
    // A question that a reader asks is shown whatever the table holds, and stays once it is answered.
    let mut offer = |question: ReadingQuestion, bears_on_it: bool, is_asked: bool| {
        if bears_on_it || is_asked || question.chosen.is_some() {
            shown.push(question.view(is_asked));
        }
    };

    let dates = ReadingQuestion::new(
        "Dates are written",
        DATE_ORDERS,
        choices.dates,
        onchoose.reform(ReadingChange::Dates),
    );
    offer(dates, is_sales, is_asked(Remedy::DateOrder));
    let marks = ReadingQuestion::new(
        "Numbers are written",
        MARKS,
        choices.decimal,
        onchoose.reform(ReadingChange::Decimal),
    );
    offer(marks, true, is_asked(Remedy::DecimalMark));
    let onperiod = onchoose.reform(ReadingChange::Period);
    let period = ReadingQuestion::new("A line or column covers", PERIODS, choices.period, onperiod);
    offer(period, is_sales, is_asked(Remedy::Period));
    let onunit = onchoose.reform(ReadingChange::LeadTimeUnit);
    let unit = ReadingQuestion::new("Lead times are in", UNITS, choices.lead_time_unit, onunit);
    let has_lead_times = matches!(props.subject, Subject::Products | Subject::Stores);
    offer(unit, has_lead_times, is_asked(Remedy::LeadTimeUnit));
    let sign = ReadingQuestion::new(
        "A sale’s quantity is",
        SIGNS,
        choices.sign,
        onchoose.reform(ReadingChange::Sign),
    );
    offer(sign, is_sales, is_asked(Remedy::Sign));
    let blanks = ReadingQuestion::new(
        "An empty period means",
        BLANKS,
        choices.blanks,
        onchoose.reform(ReadingChange::Blanks),
    );
    offer(blanks, is_sales, false);
    html! {
        <div class="fields questions">{ for shown }{ header_row(props) }{ encoding(props) }</div>
    }
}

fn sheet(props: &ReadingProps) -> Option<Html> {
    let sheets = &props.preview.sheets;
    let chosen = props.upload.choices.sheet.as_ref();
    let in_force = chosen.or(sheets.get(props.preview.sheet));
    let onanswer = props.onchoose.reform(ReadingChange::Sheet);
    (sheets.len() > 1 || chosen.is_some())
        .then(|| ReadingQuestion::of_names("Sheet", sheets.clone(), in_force, onanswer).view(false))
}

fn encoding(props: &ReadingProps) -> Html {
    let names = ENCODINGS.split(' ').map(String::from).collect();
    let chosen = props.upload.choices.encoding.as_ref();
    let onanswer = props.onchoose.reform(ReadingChange::Encoding);
    ReadingQuestion::of_names("Encoding of a text file", names, chosen, onanswer).view(false)
}

fn header_row(props: &ReadingProps) -> Html {
    let id = format!("header-row-{}", props.subject as u8);
    let name = "Row of the headers";
    let control = html! {
        <NumberBox
            id={id.clone()}
            {name}
            value={props.upload.choices.header_row.map(f64::from)}
            rule={Rule::Whole(1.0, LAST_ROW)}
            onchange={props.onchoose.reform(|row| ReadingChange::HeaderRow(Some(row as u32)))}
            onclear={props.onchoose.reform(|()| ReadingChange::HeaderRow(None))}
        />
    };
    let is_asked = props.remedy() == Some(Remedy::HeaderRow);
    html! {
        <div class={classes!(is_asked.then_some("asked"))}>
            { labelled(&id, name, "Empty finds it.", control) }
        </div>
    }
}
