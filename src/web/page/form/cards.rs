//! The form's cards and folds, which show little until they are asked.

use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct InputCardProps {
    pub title: &'static str,
    #[prop_or_default]
    pub class: &'static str,
    /// Another button for the heading.
    #[prop_or_default]
    pub action: Html,
    pub children: Html,
}

/// A card whose "Help" shows every `.hint` in it. The button stands above them, so it stays under the pointer.
#[component]
pub fn InputCard(props: &InputCardProps) -> Html {
    let shows_help = use_state_eq(|| false);
    let class = classes!("card", props.class, shows_help.then_some("explained"));
    html! {
        <section {class} aria-label={props.title}>
            <div class="card-heading">
                <h2>{ props.title }</h2>
                { props.action.clone() }
                <button
                    class="quiet"
                    aria-label={format!("Help for {}", props.title)}
                    aria-expanded={shows_help.to_string()}
                    onclick={move |_| shows_help.set(!*shows_help)}
                >
                    { "Help" }
                </button>
            </div>
            { props.children.clone() }
        </section>
    }
}

#[derive(PartialEq, Properties)]
pub struct FoldProps {
    pub title: &'static str,
    #[prop_or("more")]
    pub class: &'static str,
    pub has_mistake: bool,
    /// Whether it holds something that the reader should not miss.
    #[prop_or_default]
    pub is_in_use: bool,
    pub children: Html,
}

/// Opens once its fields are in use or wrong. Only the user closes it, so that no control is taken away.
#[component]
pub fn Fold(props: &FoldProps) -> Html {
    let fold = use_node_ref();
    let node = fold.clone();
    use_effect_with([props.has_mistake, props.is_in_use], move |reasons| {
        if let Some(fold) = node.cast::<Element>().filter(|_| reasons.contains(&true)) {
            _ = fold.set_attribute("open", "");
        }
    });
    html! {
        <details ref={fold} class={props.class}>
            <summary>{ props.title }</summary>
            { props.children.clone() }
        </details>
    }
}
