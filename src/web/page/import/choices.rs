//! Every choice of how a table is read, folded away until it is wanted or needed.

use web_sys::Element;
use yew::prelude::*;

use super::{
    filters::{NewFilter, filters_in_force, kinds},
    preview::{column_choices, columns_in_force},
    questions::questions,
    reading::{ReadingProps, Subject},
    rules::rules_questions,
};
use crate::import::{Remedy, upload::ReadingChange};

#[component]
pub fn ReadingChoices(props: &ReadingProps) -> Html {
    let ReadingProps {
        upload,
        preview,
        onchoose,
        ..
    } = props;
    let fold = use_node_ref();
    // A refusal opens the fold. Only the user closes it, so that an answer does not take its control away.
    use_effect_with((fold.clone(), props.refusal.clone()), |(fold, refusal)| {
        if let Some(fold) = fold.cast::<Element>().filter(|_| refusal.is_some()) {
            _ = fold.set_attribute("open", "");
        }
    });
    let asks_column = matches!(props.remedy(), Some(Remedy::Column(_)));
    let asks_kinds = props.remedy() == Some(Remedy::Kinds);
    let folded = html! {
        <details ref={fold} class="fold">
            <summary>{ "Change how it is read" }</summary>
            <div class="stack">
                { kinds(upload, &preview.account.kinds, asks_kinds, onchoose) }
                // The stores' first rows are always on show.
                if props.subject != Subject::Stores {
                    <div class={classes!(asks_column.then_some("asked"))}>
                        { column_choices(upload, preview, onchoose) }
                    </div>
                }
                { columns_in_force(upload, onchoose) }
                { questions(props) }
                { filters_in_force(upload, &preview.account.kinds, onchoose) }
                <NewFilter
                    subject={props.subject}
                    headers={preview.headers.clone()}
                    onfilter={onchoose.reform(ReadingChange::Filter)}
                />
            </div>
        </details>
    };
    html! {
        <>
            // Never folded away, as a wrong guess shifts every figure.
            if props.subject == Subject::Rules {
                { rules_questions(props) }
            }
            { folded }
        </>
    }
}
