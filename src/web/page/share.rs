//! Sharing: a link, or from a disk, where a link is of no use, a copy of the page with the scenario in it.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{address, files, format, widgets::popover};
use crate::calculator::{view::Screen, work::Work};

/// Some mail and chat programs cut links that are longer.
const SAFE_LENGTH: usize = 2_000;

#[wasm_bindgen]
extern "C" {
    /// Defined in `static/boot.js`: the single file's HTML, set to open on this fragment.
    #[wasm_bindgen(js_namespace = omnistock, js_name = copyOfPage)]
    fn copy_of_page(fragment: &str) -> String;
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
}

/// What a click on a sharing button did.
#[derive(Clone, PartialEq)]
struct Shared {
    work: Work,
    is_summary: bool,
    /// `None` if a copy of the page was saved instead.
    link: Option<String>,
    is_copied: bool,
}

#[component]
pub fn Share(Props { work }: &Props) -> Html {
    let shared = use_state(|| None::<Shared>);
    let field = use_node_ref();
    // The panel goes once its link is outdated.
    let current = (*shared).clone().filter(|shared| shared.work == *work);
    use_effect_with((field.clone(), current.clone()), |(field, current)| {
        let needs_copying = current.as_ref().is_some_and(|shared| !shared.is_copied);
        if needs_copying && let Some(field) = field.cast::<HtmlInputElement>() {
            _ = field.focus();
            field.select();
        }
    });

    let share_on = |screen: Screen| {
        let work = work.clone();
        let report = shared.setter();
        Callback::from(move |_| share(&work, screen, report.clone()))
    };
    let label = if is_on_disk() {
        "Share a copy"
    } else {
        "Copy link"
    };
    let button =
        html! { <button class="primary" onclick={share_on(work.view.screen)}>{ label }</button> };
    let panel = current.map(|current| panel(&current, field, share_on(Screen::Summary)));
    popover(button, panel, Callback::from(move |()| shared.set(None)))
}

fn is_on_disk() -> bool {
    let protocol = gloo::utils::window().location().protocol();
    !protocol.is_ok_and(|protocol| protocol.starts_with("http"))
}

/// Copies a link, or saves a copy of the page, that opens on `screen`.
fn share(work: &Work, screen: Screen, report: UseStateSetter<Option<Shared>>) {
    let sent = work.on(screen);
    let mut shared = Shared {
        work: work.clone(),
        is_summary: screen == Screen::Summary,
        link: None,
        is_copied: false,
    };
    if is_on_disk() {
        let name = files::stem(&sent.scenario.name) + ".html";
        let page = copy_of_page(&sent.to_link(""));
        files::download(&name, "text/html", page.as_bytes());
        report.set(Some(shared));
        return;
    }
    let link = sent.to_link(&address::here());
    let copying = write_to_clipboard(&link);
    shared.link = Some(link);
    spawn_local(async move {
        shared.is_copied = copying.await;
        report.set(Some(shared));
    });
}

fn panel(shared: &Shared, field: NodeRef, share_summary: Callback<MouseEvent>) -> Html {
    let mistake =
        "A field holds a mistake, so this opens without results. Correct it before you send it.";
    let summary_label = if is_on_disk() {
        "Save a summary instead"
    } else {
        "Copy the summary link"
    };
    html! {
        <>
            { status(shared) }
            if shared.work.draft.network.is_none() {
                <p class="warning">{ mistake }</p>
            }
            if let Some(link) = &shared.link {
                <input
                    ref={field}
                    type="text"
                    readonly=true
                    aria-label="Link to this scenario"
                    value={link.clone()}
                />
                if link.len() > SAFE_LENGTH {
                    { long_link_warning(link, &shared.work) }
                }
            }
            if !shared.is_summary {
                <p class="toolbar">
                    <button onclick={share_summary}>{ summary_label }</button>
                    <span class="help">{ "For a manager with two minutes." }</span>
                </p>
            }
        </>
    }
}

fn status(shared: &Shared) -> Html {
    let line = |outcome: &'static str, remark: &'static str| {
        html! {
            <p role="status">
                <strong>{ outcome }</strong>
                { remark }
            </p>
        }
    };
    if shared.link.is_none() {
        line(
            "A copy of this file was saved.",
            " Send it: it opens on this scenario, with no network.",
        )
    } else if !shared.is_copied {
        line(
            "Copy this link by hand.",
            " This browser keeps the page from its clipboard.",
        )
    } else if shared.is_summary {
        line(
            "Summary link copied.",
            " It opens on the short version, with your note.",
        )
    } else {
        line(
            "Link copied.",
            " It holds every input, so whoever opens it sees what you see.",
        )
    }
}

fn long_link_warning(link: &str, work: &Work) -> Html {
    let warning = format!(
        "This link is {} characters long, and mail or chat may cut it. The file is safer to send.",
        format::count(link.len())
    );
    let scenario = work.scenario.clone();
    let save = move |_| files::save_scenario(&scenario);
    html! {
        <>
            <p class="warning" role="alert">{ warning }</p>
            <p>
                <button onclick={save}>{ "Save the file" }</button>
            </p>
        </>
    }
}

/// Starts at once, as Safari allows only during the click, and resolves to whether it worked.
fn write_to_clipboard(text: &str) -> impl Future<Output = bool> + use<> {
    let clipboard = gloo::utils::window().navigator().clipboard();
    // There is no clipboard on plain http.
    let writing = clipboard
        .is_truthy()
        .then(|| JsFuture::from(clipboard.write_text(text)));
    async move {
        match writing {
            Some(writing) => writing.await.is_ok(),
            None => false,
        }
    }
}
