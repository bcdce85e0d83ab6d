//! "Copy link", and what to do when the clipboard or the length of the link stands in the way.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{address, files, format, widgets::filtered};
use crate::calculator::work::Work;

/// Some mail and chat programs cut links that are longer.
const SAFE_LENGTH: usize = 2_000;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
}

#[derive(Clone, PartialEq)]
struct Shared {
    work: Work,
    link: String,
    is_copied: bool,
}

#[component]
pub fn Share(Props { work }: &Props) -> Html {
    let shared = use_state(|| None::<Shared>);
    let field = use_node_ref();
    // The panel goes once its link is outdated.
    let current = (*shared).clone().filter(|shared| shared.work == *work);
    use_effect_with((field.clone(), current.clone()), |(field, current)| {
        if let Some(field) =
            field.cast::<HtmlInputElement>().filter(|_| current.as_ref().is_some_and(|shared| !shared.is_copied))
        {
            _ = field.focus();
            field.select();
        }
    });
    let copy = {
        let (shared, work) = (shared.clone(), work.clone());
        move |_| {
            let (shared, work) = (shared.clone(), work.clone());
            let link = address::link_to(&work);
            let copying = write_to_clipboard(&link);
            spawn_local(async move { shared.set(Some(Shared { work, link, is_copied: copying.await })) });
        }
    };
    let close = Callback::from(move |()| shared.set(None));
    let scenario = work.scenario.clone();

    html! {
        <div class="share" onkeydown={filtered(&close, |key: KeyboardEvent| (key.key() == "Escape").then_some(()))}>
            <button class="primary" onclick={copy}>{"Copy link"}</button>
            if let Some(Shared { link, is_copied, .. }) = current {
                <div class="popover">
                    <p role="status">
                        <strong>{if is_copied { "Link copied." } else { "Copy this link by hand." }}</strong>
                        {if is_copied { " It holds every input, so whoever opens it sees what you see." } else { " This browser keeps the page from its clipboard." }}
                    </p>
                    <input ref={field} type="text" readonly=true aria-label="Link to this scenario" value={link.clone()} />
                    if link.len() > SAFE_LENGTH {
                        <p class="warning" role="alert">
                            {format!("This link is {} characters long, and mail or chat may cut it. The file is safer to send.", format::count(link.len()))}
                        </p>
                    }
                    <div class="actions">
                        if link.len() > SAFE_LENGTH {
                            <button onclick={move |_| files::save_scenario(&scenario)}>{"Save the file"}</button>
                        }
                        <button onclick={close.reform(|_| ())}>{"Close"}</button>
                    </div>
                </div>
            }
        </div>
    }
}

/// Starts at once, as Safari allows only during the click, and resolves to whether it worked.
fn write_to_clipboard(text: &str) -> impl Future<Output = bool> + use<> {
    let clipboard = gloo::utils::window().navigator().clipboard();
    // There is no clipboard on plain http.
    let writing = clipboard.is_truthy().then(|| JsFuture::from(clipboard.write_text(text)));
    async move {
        match writing {
            Some(writing) => writing.await.is_ok(),
            None => false,
        }
    }
}
