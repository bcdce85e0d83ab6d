//! What was sent: the summary that someone opened from a link, which their what-ifs can return to.

use std::rc::Rc;

use super::{view::Screen, work::Work};
use crate::{
    error::Result,
    scenario::link::{Link, pack_setting, unpack_setting},
};

/// The setting that holds what was sent, once the work differs from it.
const SENT: &str = "sent";
/// The setting that says that the work itself is what was sent.
const RECEIVED: &str = "received";

impl Work {
    /// Work that comes from outside. A summary is what was sent, unless its link names something else.
    pub(super) fn received(link: &Link) -> Result<Self> {
        let work = Self::resumed(link)?;
        let is_sent = work.sent.is_none() && work.view.screen == Screen::Summary;
        Ok(if is_sent { work.into_sent() } else { work })
    }

    /// Work that this browser has kept. Nothing was sent unless its link says so.
    pub(super) fn resumed(link: &Link) -> Result<Self> {
        let mut work = Self::read(link)?;
        if let Some(packed) = link.setting(SENT) {
            work.sent = Some(Rc::new(Self::from_link(&unpack_setting(packed)?)?));
        } else if link.setting(RECEIVED).is_some() {
            work = work.into_sent();
        }
        Ok(work)
    }

    fn into_sent(self) -> Self {
        let sent = Some(Rc::new(self.on(Screen::Summary)));
        Self { sent, ..self }
    }

    /// The work as it was sent, if this has moved on from it.
    pub fn departed_from(&self) -> Option<Self> {
        let sent = self
            .sent
            .as_deref()
            .filter(|sent| !self.has_same_decision(sent))?;
        Some(sent.clone().into_sent())
    }

    /// The view on show, the store in the chart and the sliders' ranges decide nothing.
    fn has_same_decision(&self, other: &Self) -> bool {
        self.scenario == other.scenario
            && self.draft.scenario.is_some() == other.draft.scenario.is_some()
            && self.view.choice == other.view.choice
            && self.planner() == other.planner()
            && self.pinned == other.pinned
            && self.today == other.today
            && self.has_typed_rules == other.has_typed_rules
    }

    /// The fragment from which [`Self::resumed`] gives this work again.
    pub fn to_kept_link(&self) -> String {
        let mut link = self.link();
        match self.departed_from() {
            Some(sent) => link.set(SENT, Some(pack_setting(&sent.to_link("")))),
            None => link.set(RECEIVED, self.sent.is_some().then(|| "1".into())),
        }
        link.at("")
    }

    /// The fragment for the address bar. A summary that is still what was sent keeps the link that it came as.
    pub fn to_address(&self) -> String {
        if self.view.screen == Screen::Summary && self.departed_from().is_none() {
            self.to_link("")
        } else {
            self.to_kept_link()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        calculator::product::{
            choice::PlanSource,
            examples::example,
            state::{Action, Edit, State},
        },
        scenario::Field,
        text::number::DecimalMark::Point,
    };

    fn managers() -> State {
        State::new(
            &Work::from(example(1)).on(Screen::Summary).to_link(""),
            Point,
        )
    }

    fn what_if(state: &mut State) -> Option<Work> {
        state.apply(Edit::Follow(PlanSource::Discount(0.03)).into());
        state.work.departed_from()
    }

    #[test]
    fn what_was_sent_outlasts_a_reload_and_a_later_visit_from_either_view() {
        let sent = managers().work.to_link("");
        for screen in [Screen::Summary, Screen::Calculator] {
            for price in [None, Some("1"), Some("x")] {
                let mut state = managers();
                state.apply(Action::Show(screen));
                if let Some(price) = price {
                    state.apply(Edit::Type(Field::Price, price.into()).into());
                }
                let reloaded = State::new(&state.work.to_address(), Point);
                let mut continued = State::new("", Point);
                continued.apply(Action::OpenSaved(state.work.to_kept_link()));
                for mut state in [reloaded, continued] {
                    assert_eq!(state.work.departed_from().is_some(), price.is_some());
                    let returned = what_if(&mut state).unwrap();
                    assert_eq!(returned.to_address(), sent);
                    state.apply(Edit::Restore(returned.into()).into());
                    assert!(what_if(&mut state).is_some());
                }
            }
        }
    }

    #[test]
    fn nothing_was_sent_to_a_planner_who_reloads_their_own_summary() {
        let own = Work::from(example(1)).on(Screen::Summary);
        assert_eq!(what_if(&mut State::resumed(&own.to_address(), Point)), None);
        let mut continued = State::new("", Point);
        continued.apply(Action::OpenSaved(own.to_kept_link()));
        assert_eq!(what_if(&mut continued), None);
    }

    #[test]
    fn another_store_in_the_chart_is_no_what_if() {
        let mut state = managers();
        state.apply(Edit::ChartRow(1).into());
        assert_eq!(state.work.departed_from(), None);
    }

    #[test]
    fn what_was_sent_stays_with_its_product_through_undo() {
        let mut state = managers();
        state.apply(Edit::Open(Box::new(example(2).into())).into());
        assert_eq!(state.work.departed_from(), None);
        state.apply(Action::Undo);
        assert!(what_if(&mut state).is_some());

        let mut own = State::new("", Point);
        own.apply(Action::OpenLink(managers().work.to_link("")));
        own.apply(Action::Undo);
        assert_eq!(what_if(&mut own), None);
    }
}
