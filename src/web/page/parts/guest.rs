//! The second program's side: it draws a part into the element that the page gives it.

use std::cell::RefCell;

use gloo::utils::document;
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer, prelude::*};

use super::Part;
use crate::web::page::{
    category::{CategoryView, SentBrief},
    form::store_import::StoreImport,
};

#[wasm_bindgen]
extern "C" {
    /// Defined in `static/boot.js`.
    #[wasm_bindgen(js_namespace = omnistock, js_name = offerParts)]
    fn offer_parts(show: &JsValue);
}

struct Shown {
    part: Part,
    app: AppHandle<Guest>,
}

thread_local! {
    static SHOWN: RefCell<Vec<Shown>> = RefCell::default();
}

pub fn offer() {
    // Yew tells its apps' events apart by a number that each program counts from the start. This
    // uses up the one that the page has.
    if let Ok(unseen) = document().create_element("div") {
        Renderer::<Guest>::with_root_and_props(unseen, Props::default())
            .render()
            .destroy();
    }
    let show = Closure::<dyn Fn(String, Element, Option<String>, Function)>::new(show);
    offer_parts(&show.into_js_value());
}

/// Draws, updates or, without an input, removes a part.
fn show(name: String, element: Element, input: Option<String>, listener: Function) {
    let Ok(part) = name.parse() else { return };
    let present =
        SHOWN.with_borrow_mut(|shown| shown.extract_if(.., |one| one.part == part).next());
    let Some(input) = input else {
        present.into_iter().for_each(|one| one.app.destroy());
        return;
    };
    let onmessage =
        Callback::from(move |message: String| _ = listener.call1(&JsValue::NULL, &message.into()));
    let props = Props {
        part: Some(part),
        input,
        onmessage,
    };
    let app = match present {
        Some(Shown { mut app, .. }) => {
            app.update(props);
            app
        }
        None => Renderer::with_root_and_props(element, props).render(),
    };
    SHOWN.with_borrow_mut(|shown| shown.push(Shown { part, app }));
}

#[derive(Default, PartialEq, Properties)]
struct Props {
    part: Option<Part>,
    input: String,
    onmessage: Callback<String>,
}

#[component]
fn Guest(props: &Props) -> Html {
    let onmessage = props.onmessage.clone();
    match props.part {
        Some(Part::Category) => html! { <CategoryView onopen={onmessage} /> },
        Some(Part::StoreImport) => html! {
            if let Ok(inputs) = serde_json::from_str(&props.input) {
                <StoreImport inputs={std::rc::Rc::new(inputs)} onclose={onmessage} />
            }
        },
        Some(Part::CategoryBrief) => html! { <SentBrief fragment={props.input.clone()} /> },
        None => Html::default(),
    }
}
