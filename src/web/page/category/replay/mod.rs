//! The step that asks whether the plans would have worked.

use yew::prelude::*;

use super::Dispatch;
use crate::calculator::category::CategoryState;

pub fn replay_step(_: &CategoryState, _: &Dispatch) -> Html {
    Html::default()
}
