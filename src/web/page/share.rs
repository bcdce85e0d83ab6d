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
    let (shared, field) = (use_state(|| None::<Shared>), use_node_ref());
    let is_on_disk = !gloo::utils::window()
        .location()
        .protocol()
        .is_ok_and(|protocol| protocol.starts_with("http"));
    // The panel goes once its link is outdated.
    let current = (*shared).clone().filter(|shared| shared.work == *work);
    use_effect_with((field.clone(), current.clone()), |(field, current)| {
        if let Some(field) = field
            .cast::<HtmlInputElement>()
            .filter(|_| current.as_ref().is_some_and(|shared| !shared.is_copied))
        {
            _ = field.focus();
            field.select();
        }
    });
    let share = |screen: Screen| {
        let (shared, work) = (shared.setter(), work.clone());
        move |_| {
            let (shared, sent) = (shared.clone(), work.on(screen));
            let done = Shared {
                work: work.clone(),
                is_summary: screen == Screen::Summary,
                link: None,
                is_copied: false,
            };
            if is_on_disk {
                files::download(
                    &(files::stem(&sent.scenario.name) + ".html"),
                    "text/html",
                    copy_of_page(&sent.to_link("")).as_bytes(),
                );
                return shared.set(Some(done));
            }
            let link = sent.to_link(&address::here());
            let copying = write_to_clipboard(&link);
            spawn_local(async move {
                shared.set(Some(Shared {
                    link: Some(link),
                    is_copied: copying.await,
                    ..done
                }))
            });
        }
    };
    let (closer, scenario) = (shared.setter(), work.scenario.clone());
    let panel = current.map(|Shared { link, is_copied, is_summary, .. }| {
        let (outcome, remark) = match (&link, is_copied) {
            (None, _) => ("A copy of this file was saved.", " Send it: it opens on this scenario, with no network."),
            (_, true) if is_summary => ("Summary link copied.", " It opens on the short version, with your note."),
            (_, true) => ("Link copied.", " It holds every input, so whoever opens it sees what you see."),
            (_, false) => ("Copy this link by hand.", " This browser keeps the page from its clipboard."),
        };
        html! {
            <>
                <p role="status">
                    <strong>{ outcome }</strong>
                    { remark }
                </p>
                if work.draft.network.is_none() {
                    <p class="warning">
                        { "A field holds a mistake, so this opens without results. Correct it before you send it." }
                    </p>
                }
                if let Some(link) = link {
                    <input
                        ref={field}
                        type="text"
                        readonly=true
                        aria-label="Link to this scenario"
                        value={link.clone()}
                    />
                    if link.len() > SAFE_LENGTH {
                        <p class="warning" role="alert">
                            { format!("This link is {} characters long, and mail or chat may cut it. The file is safer to send.", format::count(link.len())) }
                        </p>
                        <p>
                            <button onclick={move |_| files::save_scenario(&scenario)}>
                                { "Save the file" }
                            </button>
                        </p>
                    }
                }
                if !is_summary {
                    <p class="toolbar">
                        <button onclick={share(Screen::Summary)}>
                            { if is_on_disk { "Save a summary instead" } else { "Copy the summary link" } }
                        </button>
                        <span class="help">{ "For a manager with two minutes." }</span>
                    </p>
                }
            </>
        }
    });
    let button = html! {
        <button class="primary" onclick={share(work.view.screen)}>
            { if is_on_disk { "Share a copy" } else { "Copy link" } }
        </button>
    };
    popover(button, panel, Callback::from(move |()| closer.set(None)))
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
