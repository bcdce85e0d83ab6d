//! All that the page knows of the user's category.

use strum::VariantArray;

use super::{kept::Keeping, ranking::Order, replay::ReplayState};
use crate::{
    category::{Assumptions, Pipeline, Product, Scope},
    error::Error,
    import::CategoryFiles,
    shared::Shared,
};

#[derive(Clone, Default)]
pub(crate) struct CategoryState {
    pub files: CategoryFiles,
    /// The part of the sales that is used.
    pub scope: Scope,
    pub sample: Sample,
    /// As they stand in the form, where they may contradict each other.
    pub assumptions: Assumptions,
    /// Why the last assumptions file was not opened.
    pub assumptions_file_problem: Option<String>,
    /// How often all assumptions were replaced at once: by a file, or by the defaults.
    pub assumptions_replaced: usize,
    /// What is wrong with a field whose text gives no value.
    pub refusal: Option<String>,
    /// From the first sales on.
    pub pipeline: Option<Pipeline>,
    /// The results that stay on show until the pipeline has a demand again.
    pub(super) outdated: Option<Pipeline>,
    /// Stands in for the list until one is given. It is always the same one, so that no request differs by it.
    pub(super) no_products: Shared<Vec<Product>>,
    pub order: Order,
    pub replay: ReplayState,
    pub tab: Tab,
    /// What the sender says to whoever gets the summary.
    pub note: String,
    pub keeping: Keeping,
    /// How often all files were replaced at once: by the sample, by those that were kept, or by none.
    pub fresh_starts: usize,
    /// The product whose forecast and rates the user asked for, as an index into the demand's products.
    pub(super) rates_of: Option<usize>,
}

/// What is shown below the answer.
#[derive(Clone, Copy, Default, PartialEq, VariantArray)]
pub(crate) enum Tab {
    #[default]
    Products,
    Changes,
    Replay,
    Demand,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum Sample {
    #[default]
    NotAwaited,
    Awaited,
    Failed(Error),
}

pub(crate) enum ScopeChange {
    WebShop(Option<String>),
    From(Option<String>),
    To(Option<String>),
    DropsStopped(bool),
}

impl ScopeChange {
    pub(super) fn applied_to(self, scope: Scope) -> Scope {
        match self {
            Self::WebShop(online) => Scope { online, ..scope },
            Self::From(from) => Scope { from, ..scope },
            Self::To(to) => Scope { to, ..scope },
            Self::DropsStopped(drops_stopped) => Scope {
                drops_stopped,
                ..scope
            },
        }
    }
}

impl CategoryState {
    pub(super) fn rescope(&mut self, scope: Scope) {
        self.files.set_web_shop(scope.online.clone());
        self.scope = scope;
    }
}
