//! Changes to how a network operates that are not typed into a field.

use super::draft::Draft;

pub(crate) enum Change {
    SoldInSets(bool),
}

impl Change {
    pub(super) fn apply_to(self, draft: &Draft) -> Draft {
        match self {
            Self::SoldInSets(is_so) => draft.edit(|inputs| inputs.sold_in_sets = is_so),
        }
    }
}
