//! Sharing a product, in full or as its summary.

use yew::prelude::*;

use super::sending::{ShareOutcome, is_on_disk, share, share_label, use_link_field};
use crate::{
    calculator::product::{view::Screen, work::Work},
    web::page::{
        files,
        widgets::{Popover, ResultButton},
    },
};

const MISTAKE: &str =
    "A field holds a mistake, so this opens without results. Correct it before you send it.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
}

#[derive(Clone)]
struct Sent {
    work: Work,
    screen: Screen,
    shared: ShareOutcome,
}

#[component]
pub fn ShareProduct(Props { work }: &Props) -> Html {
    let sent = use_state(|| None::<Sent>);
    // The panel goes once its link is outdated.
    let current = sent.as_ref().filter(|sent| sent.work == *work);
    let field = use_link_field(current.map(|sent| &sent.shared));

    let share_on = |screen: Screen| {
        let setter = sent.setter();
        let shown = work.clone();
        let report = Callback::from(move |shared| {
            let work = shown.clone();
            setter.set(Some(Sent {
                work,
                screen,
                shared,
            }));
        });
        let work = work.on(screen);
        Callback::from(move |_| share(work.to_link(""), &work.scenario.name, report.clone()))
    };
    let onclick = share_on(work.view.screen);
    let button = html! { <ResultButton text={share_label()} class="primary" {onclick} /> };
    let panel = current.map(|current| current.view(field, share_on(Screen::Summary)));
    html! { <Popover {button} {panel} onclose={move |()| sent.set(None)} /> }
}

impl Sent {
    fn view(&self, field: NodeRef, share_summary: Callback<MouseEvent>) -> Html {
        let summary_label = if is_on_disk() {
            "Download a summary instead"
        } else {
            "Copy the summary link"
        };
        let about_note = if self.work.scenario.note.trim().is_empty() {
            "It opens on the summary. You can add a note in the calculator, under “Currency, period and note”."
        } else {
            "It opens on the summary, with your note."
        };
        let work = self.work.clone();
        let download = move |_| files::save_scenario(&work);
        html! {
            <>
                { self.shared.view("scenario", field) }
                if self.work.draft.network.is_none() {
                    <p class="warning">{ MISTAKE }</p>
                }
                if self.shared.is_long() {
                    <p class="toolbar">
                        <button onclick={download}>{ "Download the scenario file" }</button>
                        <span class="help">{ "It is safer to send." }</span>
                    </p>
                }
                if self.screen == Screen::Summary {
                    <p>{ about_note }</p>
                } else {
                    <p class="toolbar">
                        <button onclick={share_summary}>{ summary_label }</button>
                        <span class="help">{ "The short version, for a manager." }</span>
                    </p>
                }
            </>
        }
    }
}
