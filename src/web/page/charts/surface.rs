//! Keeps a canvas drawn, at the screen's density, as its size, the colour scheme or the plot changes.

use std::{cell::RefCell, rc::Rc};

use gloo::{events::EventListener, utils::window};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use super::{
    Plot,
    draw::{Look, Places, draw},
};

/// Returns where the points were last drawn.
#[hook]
pub fn use_drawing(canvas: &NodeRef, plot: &Plot) -> Rc<RefCell<Places>> {
    let places = use_mut_ref(Places::new);
    // The plot, and the canvas's size: asking for that at each step of a drag would force a layout.
    let drawn = use_mut_ref(|| (plot.clone(), (0, 0)));
    let repaint = {
        let (canvas, places, drawn) = (canvas.clone(), places.clone(), drawn.clone());
        move |for_paper: bool| {
            let is_dark = !for_paper && dark_scheme().is_some_and(|query| query.matches());
            let (plot, size) = &*drawn.borrow();
            let density = window()
                .device_pixel_ratio()
                .max(if for_paper { 3.0 } else { 1.0 });
            let look = Look {
                size: *size,
                density,
                is_dark,
            };
            places.replace(
                canvas
                    .cast()
                    .and_then(|canvas| draw(&canvas, plot, look))
                    .unwrap_or_default(),
            );
        }
    };

    let (paint, latest) = (repaint.clone(), drawn.clone());
    use_effect_with(plot.clone(), move |plot| {
        latest.borrow_mut().0 = plot.clone();
        paint(false);
    });
    use_effect_with(canvas.clone(), move |canvas| {
        let element = canvas.cast::<HtmlCanvasElement>();
        let (paint, measured) = (repaint.clone(), element.clone());
        let on_resize = Closure::<dyn Fn()>::new(move || {
            drawn.borrow_mut().1 = measured.as_ref().map_or((0, 0), |canvas| {
                (canvas.client_width(), canvas.client_height())
            });
            paint(
                window()
                    .match_media("print")
                    .ok()
                    .flatten()
                    .is_some_and(|query| query.matches()),
            );
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        observer
            .iter()
            .zip(&element)
            .for_each(|(observer, element)| observer.observe(element));
        let listen = |target: &web_sys::EventTarget, event: &'static str| {
            let repaint = repaint.clone();
            EventListener::new(target, event, move |_| repaint(event == "beforeprint"))
        };
        let listeners = (
            ["resize", "beforeprint", "afterprint"].map(|event| listen(&window(), event)),
            dark_scheme().map(|query| listen(&query, "change")),
        );
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop((on_resize, listeners));
        }
    });
    places
}

fn dark_scheme() -> Option<MediaQueryList> {
    thread_local! {
        static QUERY: Option<MediaQueryList> = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    }
    QUERY.with(Clone::clone)
}
