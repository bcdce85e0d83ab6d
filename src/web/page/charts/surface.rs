//! Keeps a canvas drawn, at the screen's density, as its size, the colour scheme or the plot changes.

use std::{cell::RefCell, rc::Rc};

use gloo::{events::EventListener, utils::window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use super::{
    Plot,
    draw::{DrawnPoint, Look, Size, draw},
};

/// The least density on paper. Higher prints sharper, and takes a larger bitmap.
const PAPER_DENSITY: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Medium {
    Screen,
    Paper,
}

/// A canvas with what is drawn on it.
pub struct Surface {
    canvas: NodeRef,
    plot: Plot,
    /// Kept, as asking the canvas at each step of a drag would force a layout.
    size: Size,
    /// Where the points were last drawn.
    pub places: Vec<DrawnPoint>,
}

impl Surface {
    fn paint(&mut self, medium: Medium) {
        let least_density = match medium {
            Medium::Screen => 1.0,
            Medium::Paper => PAPER_DENSITY,
        };
        let look = Look {
            size: self.size,
            density: window().device_pixel_ratio().max(least_density),
            is_dark: medium == Medium::Screen && dark_scheme().is_some_and(|query| query.matches()),
        };
        let places = self
            .canvas
            .cast()
            .and_then(|canvas| draw(&canvas, &self.plot, look));
        self.places = places.unwrap_or_default();
    }

    fn fit_to_canvas(&mut self) {
        let size_of = |canvas: Element| Size {
            width: canvas.client_width().into(),
            height: canvas.client_height().into(),
        };
        self.size = self.canvas.cast().map(size_of).unwrap_or_default();
        let is_printing = media_query("print").is_some_and(|query| query.matches());
        self.paint(if is_printing {
            Medium::Paper
        } else {
            Medium::Screen
        });
    }
}

#[hook]
pub fn use_surface(canvas: &NodeRef, plot: &Plot) -> Rc<RefCell<Surface>> {
    let surface = use_mut_ref(|| Surface {
        canvas: canvas.clone(),
        plot: plot.clone(),
        size: Size::default(),
        places: Vec::new(),
    });
    use_effect_with(plot.clone(), {
        let surface = surface.clone();
        move |plot| {
            let mut surface = surface.borrow_mut();
            surface.plot = plot.clone();
            surface.paint(Medium::Screen);
        }
    });
    use_effect_with((), {
        let surface = surface.clone();
        move |()| keep_painted(&surface)
    });
    surface
}

/// Paints again whenever the browser calls for it, until the returned function is called.
fn keep_painted(surface: &Rc<RefCell<Surface>>) -> impl FnOnce() + use<> {
    let on_resize = {
        let surface = surface.clone();
        Closure::<dyn Fn()>::new(move || surface.borrow_mut().fit_to_canvas())
    };
    let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
    if let Some(observer) = &observer
        && let Some(canvas) = surface.borrow().canvas.cast::<Element>()
    {
        observer.observe(&canvas);
    }

    let paint_on = |target: &EventTarget, event: &'static str, medium: Medium| {
        let surface = surface.clone();
        EventListener::new(target, event, move |_| surface.borrow_mut().paint(medium))
    };
    let window = window();
    let window_listeners = [
        paint_on(&window, "resize", Medium::Screen),
        paint_on(&window, "beforeprint", Medium::Paper),
        paint_on(&window, "afterprint", Medium::Screen),
    ];
    let scheme_listener = dark_scheme().map(|query| paint_on(&query, "change", Medium::Screen));
    move || {
        if let Some(observer) = observer {
            observer.disconnect();
        }
        drop((on_resize, window_listeners, scheme_listener));
    }
}

fn media_query(query: &str) -> Option<MediaQueryList> {
    window().match_media(query).ok().flatten()
}

fn dark_scheme() -> Option<MediaQueryList> {
    thread_local! {
        static QUERY: Option<MediaQueryList> = media_query("(prefers-color-scheme: dark)");
    }
    QUERY.with(Clone::clone)
}
