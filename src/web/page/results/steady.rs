//! Keeps the sliders in place while the text above them changes.

use std::{cell::RefCell, rc::Rc};

use gloo::{
    events::EventListener,
    utils::{document, window},
};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ResizeObserver};
use yew::prelude::*;

const SLIDER_IN_USE: &str = ".sliders input:is(:active, :focus)";
const SLIDER_IN_FOCUS: &str = ".sliders input:focus";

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
    _on_press: EventListener,
}

impl Watch {
    fn start(element: HtmlElement) -> Option<Self> {
        let block = Rc::new(RefCell::new(Block {
            element: element.clone(),
            width: 0.0,
            height: 0.0,
            spare: 0.0,
        }));
        let on_press = EventListener::new(&window(), "pointerdown", {
            let block = block.clone();
            move |_| block.borrow_mut().take_over_from_browser()
        });
        let on_resize = Closure::<dyn FnMut()>::new(move || block.borrow_mut().follow_resize());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self {
            observer,
            _on_resize: on_resize,
            _on_press: on_press,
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
    /// The room below the element that is left from when it was higher.
    spare: f64,
}

impl Block {
    fn follow_resize(&mut self) {
        let size = self.element.get_bounding_client_rect();
        let is_held = size.width() == self.width && page_has(SLIDER_IN_USE);
        let growth = size.height() - (self.height + self.spare);
        self.width = size.width();
        self.height = size.height();
        self.spare = if is_held { (-growth).max(0.0) } else { 0.0 };
        // A margin fills the room, as a change of the height would call the observer again.
        let style = format!("--spare: {}px", self.spare);
        self.element.style().set_css_text(&style);
        if is_held && growth > 0.0 {
            window().scroll_by_with_x_and_y(0.0, growth);
        }
    }

    /// Until a slider is in use, the browser scrolls to make up for a change. The observer hears of that
    /// change only in the next frame, and must not scroll for it again if a press has come between.
    fn take_over_from_browser(&mut self) {
        if !page_has(SLIDER_IN_FOCUS) {
            self.height = self.element.get_bounding_client_rect().height();
        }
    }
}

fn page_has(selector: &str) -> bool {
    let found = document().query_selector(selector);
    found.is_ok_and(|element| element.is_some())
}
