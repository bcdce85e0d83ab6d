//! The page's side: an element that the second program fills.

use std::{cell::RefCell, rc::Rc};

use js_sys::Function;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

use super::Part;
use crate::web::page::widgets::{alert, waiting};

const NOT_LOADED: &str = "This part of the page could not be loaded. Please check the connection.";

#[wasm_bindgen]
extern "C" {
    /// Defined in `static/boot.js`. Gives the function that `guest::offer` registered.
    #[wasm_bindgen(catch, js_namespace = omnistock, js_name = loadParts)]
    async fn load_parts() -> Result<JsValue, JsValue>;
}

#[derive(Clone, PartialEq)]
enum Loading {
    Waiting,
    Failed,
    Done(Function),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub part: Part,
    #[prop_or_default]
    pub input: AttrValue,
    pub onmessage: Callback<String>,
}

#[component]
pub fn LazyPart(props: &Props) -> Html {
    let node = use_node_ref();
    let loading = use_state_eq(|| Loading::Waiting);
    let setter = loading.setter();
    use_effect_with(*loading == Loading::Waiting, move |&is_waiting| {
        if is_waiting {
            spawn_local(async move {
                let found = load_parts().await;
                setter.set(found.map_or(Loading::Failed, |show| Loading::Done(show.into())));
            });
        }
    });
    let onmessage = use_mut_ref(Callback::noop);
    onmessage.replace(props.onmessage.clone());
    let link = use_mut_ref(|| None::<Link>);
    let host = node.clone();
    let part = props.part;
    use_effect_with(
        ((*loading).clone(), props.input.clone()),
        move |(loading, input)| {
            if let Loading::Done(show) = loading
                && let Some(element) = host.cast()
            {
                let mut link = link.borrow_mut();
                let link =
                    link.get_or_insert_with(|| Link::new(part, show.clone(), element, onmessage));
                link.show(input.as_str().into());
            }
        },
    );
    let retry = loading.setter();
    html! {
        <div>
            if *loading == Loading::Waiting {
                { waiting("Loading", None) }
            }
            if *loading == Loading::Failed {
                { alert(NOT_LOADED) }
                <button onclick={move |_| retry.set(Loading::Waiting)}>{ "Try again" }</button>
            }
            <div ref={node} />
        </div>
    }
}

/// A part that is on show. Dropping it removes the part.
struct Link {
    part: Part,
    show: Function,
    element: Element,
    listener: Closure<dyn Fn(String)>,
}

impl Link {
    fn new(
        part: Part,
        show: Function,
        element: Element,
        onmessage: Rc<RefCell<Callback<String>>>,
    ) -> Self {
        let listener = Closure::new(move |message| {
            // Later, as the message may remove the part that is sending it.
            let onmessage = onmessage.borrow().clone();
            spawn_local(async move { onmessage.emit(message) });
        });
        Self {
            part,
            show,
            element,
            listener,
        }
    }

    fn show(&self, input: JsValue) {
        let name: &str = self.part.into();
        _ = self.show.call4(
            &JsValue::NULL,
            &name.into(),
            &self.element,
            &input,
            self.listener.as_ref(),
        );
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.show(JsValue::NULL);
    }
}
