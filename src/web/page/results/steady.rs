//! Keeps the sliders in place while the text above them changes.

use gloo::utils::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ResizeObserver};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub children: Html,
}

/// From when a slider is in use, this does not shrink, and the page scrolls by as much as it grows.
#[component]
pub fn Steady(Props { children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let watch = node.cast().and_then(Watch::start);
        move || drop(watch)
    });
    html! { <div ref={node} class="stack steady">{ children.clone() }</div> }
}

struct Watch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn FnMut()>,
}

impl Watch {
    fn start(element: HtmlElement) -> Option<Self> {
        let mut block = Block {
            element: element.clone(),
            width: 0.0,
            height: 0.0,
        };
        let on_resize = Closure::<dyn FnMut()>::new(move || block.follow_resize());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self {
            observer,
            _on_resize: on_resize,
        })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The element with the room that it has been taking.
struct Block {
    element: HtmlElement,
    width: f64,
    height: f64,
}

impl Block {
    fn follow_resize(&mut self) {
        let size = self.element.get_bounding_client_rect();
        let is_held = size.width() == self.width && is_slider_in_use();
        let growth = size.height() - self.height;
        // A margin fills the room, as a change of the height would call the observer again.
        let spare = if is_held { (-growth).max(0.0) } else { 0.0 };
        let style = format!("--spare: {spare}px");
        self.element.style().set_css_text(&style);
        if is_held && growth > 0.0 {
            window().scroll_by_with_x_and_y(0.0, growth);
        }
        self.width = size.width();
        self.height = size.height() + spare;
    }
}

fn is_slider_in_use() -> bool {
    let in_use = document().query_selector(".sliders input:is(:active, :focus)");
    in_use.is_ok_and(|slider| slider.is_some())
}
