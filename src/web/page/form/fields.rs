//! A field of the scenario, as a row of a card or as a cell of a table.

use yew::prelude::*;

use crate::{
    calculator::product::{
        draft::Draft,
        every_store::range,
        labels::{full_name, label},
        messages::explain,
        state::Edit,
    },
    scenario::Field,
    web::page::{
        Dispatch,
        format::decimal_mark,
        widgets::{TextBox, labelled},
    },
};

#[derive(Clone, PartialEq, Properties)]
pub struct FormProps {
    pub draft: Draft,
    pub dispatch: Dispatch,
}

impl FormProps {
    /// A field without a visible label, for tables.
    pub fn cell(&self, field: Field) -> Html {
        self.text_box(field, String::new())
    }

    pub fn cell_with_unit(&self, field: Field) -> Html {
        self.text_box(field, label(field).unit(&self.draft.inputs))
    }

    /// A field with its label above it and its help below.
    pub fn field(&self, field: Field) -> Html {
        let words = label(field);
        labelled(
            &id_of(field),
            words.name,
            words.help,
            self.cell_with_unit(field),
        )
    }

    fn text_box(&self, field: Field, unit: String) -> Html {
        let row = FormRow {
            unit,
            is_bare: true,
            ..FormRow::of(self, field)
        };
        row.view()
    }

    pub(super) fn row(&self, field: Field) -> Html {
        FormRow::of(self, field).view()
    }

    /// A column's heading, with the unit below it.
    pub fn heading(&self, field: Field) -> Html {
        let words = label(field);
        html! {
            <th scope="col" title={words.help}>
                { words.name }
                <small>{ words.unit(&self.draft.inputs) }</small>
            </th>
        }
    }
}

fn id_of(field: Field) -> String {
    field.path().replace(['[', '.'], "-").replace(']', "")
}

/// All that a field shows. It holds no callback, so a field is drawn again only when it changes.
#[derive(PartialEq)]
pub(super) struct FormRow {
    pub field: Field,
    pub id: String,
    pub label: &'static str,
    /// The name that a screen reader gives.
    pub name: String,
    pub text: String,
    pub unit: String,
    pub problem: Option<String>,
    pub reading: Option<String>,
    pub mark: Option<&'static str>,
    /// What an empty field for every store shows.
    pub range: Option<String>,
    /// Whether it is the box alone, without label, mark and help.
    pub is_bare: bool,
    pub dispatch: Dispatch,
}

impl FormRow {
    pub fn of(FormProps { draft, dispatch }: &FormProps, field: Field) -> Self {
        let inputs = &draft.inputs;
        let words = label(field);
        let text = draft.text(field, decimal_mark());
        let range = range(field, inputs).filter(|_| text.is_empty());
        Self {
            field,
            id: id_of(field),
            label: words.name,
            name: full_name(field, inputs),
            text,
            unit: words.unit(inputs),
            problem: (draft.problem(field)).map(|problem| explain(problem, inputs)),
            reading: draft.reading(field, decimal_mark()),
            mark: draft.origin.mark(field),
            range: range.map(|range| range.text(decimal_mark())),
            is_bare: false,
            dispatch: dispatch.clone(),
        }
    }

    pub fn view(self) -> Html {
        html! { <FieldRow row={self} /> }
    }
}

#[derive(PartialEq, Properties)]
struct FieldRowProps {
    row: FormRow,
}

#[component]
fn FieldRow(FieldRowProps { row }: &FieldRowProps) -> Html {
    let field = row.field;
    // These take letters, separators or a minus sign, which a phone's number pad may lack.
    let needs_full_keyboard = matches!(
        field,
        Field::Currency | Field::Discounts | Field::ReorderPoint
    );
    let control = html! {
        <TextBox
            id={row.id.clone()}
            name={row.name.clone()}
            text={row.text.clone()}
            unit={row.unit.clone()}
            problem={row.problem.clone()}
            reading={row.reading.clone()}
            is_numeric={!needs_full_keyboard}
            oninput={row.dispatch.on(move |text| Edit::Type(field, text))}
        />
    };
    if row.is_bare {
        return control;
    }
    let words = RowWords {
        label: row.label,
        help: label(field).help,
        mark: row.mark,
        range: row.range.as_deref(),
    };
    words.around(&row.id, control)
}

/// What stands around the control in a row.
#[derive(Default)]
pub(super) struct RowWords<'a> {
    pub label: &'a str,
    pub help: &'a str,
    pub mark: Option<&'a str>,
    pub range: Option<&'a str>,
}

impl RowWords<'_> {
    /// A text box is described by the element `{id}-help`, so a screen reader gives the mark and the range too.
    pub fn around(&self, id: &str, control: Html) -> Html {
        html! {
            <div class={classes!("row", self.mark.map(|_| "marked"))}>
                <label for={id.to_owned()}>{ self.label }</label>
                { control }
                <div id={format!("{id}-help")} class="about">
                    <span class="mark">{ self.mark.unwrap_or_default() }</span>
                    <span class="range">{ self.range.unwrap_or_default() }</span>
                    <p class="help hint">{ self.help }</p>
                </div>
            </div>
        }
    }
}
