//! The worker's side: runs each job that it is sent.

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Reply, Request, decode, encode};
use crate::error::ErrorKind;
use crate::{
    calculator::jobs::Job,
    error::{Error, Result},
};

type Handler = (&'static str, fn(JsValue) -> Result<JsValue>);

pub(super) fn handler<J: Job>() -> Handler {
    (J::NAME, |job| {
        decode::<J>(job)?
            .run(&mut report_progress())
            .map(|output| encode(&output))
    })
}

pub(super) fn serve(handlers: Vec<Handler>) {
    let answer = move |message: JsValue| {
        let Request { name, job } = decode(message)?;
        let (_, run) = handlers
            .iter()
            .find(|handler| handler.0 == name)
            .ok_or_else(|| Error::new(ErrorKind::System, "Please reload the page."))?;
        run(job)
    };
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        send(&answer(event.data()).map_or_else(Reply::Refused, Reply::Done));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}

/// Reports ten times a second at most, and not at all for a quick job.
fn report_progress() -> impl FnMut(f64) {
    let mut last = js_sys::Date::now();
    move |share| {
        let now = js_sys::Date::now();
        if now - last >= 100.0 {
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
