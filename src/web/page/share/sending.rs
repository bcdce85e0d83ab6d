//! Copying the link or downloading the page, and saying what became of it.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::web::page::{address, files, format};

/// Some mail and chat programs cut links that are longer.
const SAFE_LENGTH: usize = 2_000;

#[wasm_bindgen]
extern "C" {
    /// Defined in `static/boot.js`: the single file's HTML, set to open on this fragment.
    #[wasm_bindgen(js_namespace = omnistock, js_name = copyOfPage)]
    fn copy_of_page(fragment: &str) -> String;
}

/// What a click on a sharing button did.
#[derive(Clone, PartialEq)]
pub(super) struct ShareOutcome {
    pub(super) fragment: String,
    /// `None` if a copy of the page was downloaded instead.
    link: Option<String>,
    is_copied: bool,
}

/// The field for the link, which is selected if the link has to be copied by hand.
#[hook]
pub(super) fn use_link_field(shared: Option<&ShareOutcome>) -> NodeRef {
    let field = use_node_ref();
    use_effect_with((field.clone(), shared.cloned()), |(field, shared)| {
        let needs_copying = shared.as_ref().is_some_and(|shared| !shared.is_copied);
        if needs_copying && let Some(field) = field.cast::<HtmlInputElement>() {
            _ = field.focus();
            field.select();
        }
    });
    field
}

pub(super) fn is_on_disk() -> bool {
    let protocol = gloo::utils::window().location().protocol();
    !protocol.is_ok_and(|protocol| protocol.starts_with("http"))
}

pub(super) fn share_label() -> &'static str {
    if is_on_disk() {
        "Share a copy"
    } else {
        "Copy link"
    }
}

/// Copies a link, or downloads a copy of the page, that opens on `fragment`.
pub(super) fn share(fragment: String, name: &str, report: Callback<ShareOutcome>) {
    let mut shared = ShareOutcome {
        fragment,
        link: None,
        is_copied: false,
    };
    if is_on_disk() {
        let page = copy_of_page(&shared.fragment);
        files::download(&(files::stem(name) + ".html"), "text/html", page.as_bytes());
        report.emit(shared);
        return;
    }
    let link = address::page() + &shared.fragment;
    let copying = write_to_clipboard(&link);
    shared.link = Some(link);
    spawn_local(async move {
        shared.is_copied = copying.await;
        report.emit(shared);
    });
}

impl ShareOutcome {
    pub(super) fn is_long(&self) -> bool {
        self.link
            .as_ref()
            .is_some_and(|link| link.len() > SAFE_LENGTH)
    }

    pub(super) fn view(&self, what: &str, field: NodeRef) -> Html {
        html! {
            <>
                { self.status(what) }
                if let Some(link) = &self.link {
                    <input
                        ref={field}
                        type="text"
                        readonly=true
                        aria-label={format!("Link to this {what}")}
                        value={link.clone()}
                    />
                    if self.is_long() {
                        <p class="warning" role="alert">{ long_link_warning(link) }</p>
                    }
                }
            </>
        }
    }

    fn status(&self, what: &str) -> Html {
        let line = |outcome: &'static str, remark: String| {
            html! {
                <p role="status">
                    <strong>{ outcome }</strong>
                    { remark }
                </p>
            }
        };
        if self.link.is_none() {
            let remark = format!(" Send it: it opens on this {what}, with no network.");
            line("A copy of this page was downloaded.", remark)
        } else if self.is_copied {
            let remark = format!(" Whoever opens it sees this {what}, and needs no files.");
            line("Link copied.", remark)
        } else {
            let remark = " This browser keeps the page from its clipboard.".into();
            line("Copy this link by hand.", remark)
        }
    }
}

fn long_link_warning(link: &str) -> String {
    format!(
        "This link is {} characters long, and mail or chat may cut it.",
        format::count(link.len())
    )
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
