//! The worker's side: runs each job that it is sent.

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Reply, Request, decode, encode};
use crate::{
    calculator::job::Job,
    error::{Error, ErrorKind, Result},
};

/// More frequent reports move the progress bar more smoothly, and each makes the page render.
const PROGRESS_EVERY_MS: f64 = 100.0;

pub(super) struct Handler {
    name: &'static str,
    run: fn(JsValue) -> Result<JsValue>,
}

pub(super) fn handler<J: Job>() -> Handler {
    let run = |job| {
        let output = decode::<J>(job)?.run(&mut report_progress())?;
        Ok(encode(&output))
    };
    Handler { name: J::NAME, run }
}

pub(super) fn serve(handlers: Vec<Handler>) {
    let answer = move |message: JsValue| {
        let Request { name, job } = decode(message)?;
        let handler = handlers
            .iter()
            .find(|handler| handler.name == name)
            .ok_or_else(|| Error::new(ErrorKind::System, "Please reload the page."))?;
        (handler.run)(job)
    };
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        send(&answer(event.data()).map_or_else(Reply::Refused, Reply::Done));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}

/// A quick job reports nothing.
fn report_progress() -> impl FnMut(f64) {
    let mut last = js_sys::Date::now();
    move |share| {
        let now = js_sys::Date::now();
        if now - last >= PROGRESS_EVERY_MS {
            last = now;
            send(&Reply::Progress(share));
        }
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    // A throw reaches the page as the worker's error event.
    scope().post_message(&encode(reply)).unwrap_throw();
}
