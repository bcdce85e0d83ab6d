//! What a column can stand for, and the headers that say so.

mod header;
mod vocabulary;
mod vocabulary_of_rules;

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use self::vocabulary::{FILLERS, Vocabulary};
use crate::scenario::StoreField;

pub(super) use header::Header;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, IntoStaticStr,
)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Role {
    #[strum(serialize = "name")]
    StoreName,
    StoreValue(StoreField),
    Date,
    Store,
    Product,
    Quantity,
    ProductName,
    Category,
    Price,
    UnitCost,
    SupplierLeadTime,
    PackSize,
    MinOrderQuantity,
    Location,
    LocationType,
    ReorderPoint,
    Min,
    Max,
    OrderQuantity,
    OrderMultiple,
    OnHand,
    ReorderingPolicy,
}

/// The ranks at which headers that fit by their words start, and those that are last resorts.
pub(super) const BY_WORDS: usize = 1_000;
pub(super) const LAST_RESORT: usize = 100_000;
/// What a word adds to a rank. Both exceed the length of a list of heads.
const UNKNOWN_WORD: usize = 200;
const LACK_OF_CODE_WORD: usize = 100;

impl Role {
    /// Its name in `--column`.
    pub fn key(self) -> &'static str {
        match self {
            Self::StoreValue(field) => field.key(),
            other => other.into(),
        }
    }

    pub fn words(self) -> String {
        self.key().replace('_', " ")
    }

    fn vocabulary(self) -> Vocabulary {
        match self {
            Self::StoreName => vocabulary::STORE_NAME,
            Self::StoreValue(field) => vocabulary::of_store_field(field),
            Self::Date => vocabulary::DATE,
            Self::Store => vocabulary::STORE,
            Self::Product => vocabulary::PRODUCT,
            Self::Quantity => vocabulary::QUANTITY,
            Self::ProductName => vocabulary::PRODUCT_NAME,
            Self::Category => vocabulary::CATEGORY,
            Self::Price => vocabulary::PRICE,
            Self::UnitCost => vocabulary::UNIT_COST,
            Self::SupplierLeadTime => vocabulary::SUPPLIER_LEAD_TIME,
            Self::PackSize => vocabulary::PACK_SIZE,
            Self::MinOrderQuantity => vocabulary::MIN_ORDER_QUANTITY,
            Self::Location => vocabulary_of_rules::LOCATION,
            Self::LocationType => vocabulary_of_rules::LOCATION_TYPE,
            Self::ReorderPoint => vocabulary_of_rules::REORDER_POINT,
            Self::Min => vocabulary_of_rules::MIN,
            Self::Max => vocabulary_of_rules::MAX,
            Self::OrderQuantity => vocabulary_of_rules::ORDER_QUANTITY,
            Self::OrderMultiple => vocabulary_of_rules::ORDER_MULTIPLE,
            Self::OnHand => vocabulary_of_rules::ON_HAND,
            Self::ReorderingPolicy => vocabulary_of_rules::REORDERING_POLICY,
        }
    }

    /// How well a header names this role, the lower the better.
    pub(super) fn fit(self, header: &Header) -> Option<usize> {
        if !header.whole.contains(char::is_alphabetic) {
            return None;
        }
        let known = self.vocabulary();
        let as_store = || (self == Self::StoreName).then(|| Self::Store.fit(header))?;
        rank_by_name(known.names, header)
            .or_else(|| Some(BY_WORDS / 2 + as_store()?))
            .or_else(|| Some(LAST_RESORT + rank_by_name(known.last_resorts, header)?))
            .or_else(|| Some(BY_WORDS + self.rank_by_words(header)?))
    }

    /// Whether a word says that the column is something else, as in "Ship date".
    pub(super) fn is_ruled_out_by(self, header: &Header) -> bool {
        let never = self.vocabulary().never;
        let is_against = |word: &String| place_in(never, word).is_some();
        header.words().iter().any(is_against)
    }

    fn rank_by_words(self, header: &Header) -> Option<usize> {
        let known = self.vocabulary();
        let heads = header.core.iter().map(|word| place_in(known.heads, word));
        let best_head = heads.clone().flatten().min()?;
        let last_head = heads.clone().rposition(|head| head.is_some())?;
        if self.is_ruled_out_by(header) {
            return None;
        }
        let mut rank = best_head;
        for (at, word) in header.core.iter().enumerate() {
            let lists = [known.heads, known.beside, FILLERS];
            let is_time = matches!(self, Self::StoreValue(_)) && word.starts_with(char::is_numeric);
            if is_time || lists.iter().any(|list| place_in(list, word).is_some()) {
                continue;
            }
            if !known.is_open || at > last_head {
                return None;
            }
            rank += UNKNOWN_WORD;
        }
        let is_code = |word: &String| place_in("sku id code no nr nbr number", word).is_some();
        if matches!(self, Self::Product | Self::Store | Self::Location)
            && !header.core.iter().any(is_code)
        {
            rank += LACK_OF_CODE_WORD;
        }
        Some(rank)
    }
}

fn rank_by_name(names: &str, header: &Header) -> Option<usize> {
    let mut names = names.split_whitespace().enumerate();
    names.find_map(|(rank, name)| {
        [&header.whole, &header.bare]
            .into_iter()
            .position(|text| is_or_is_plural(text, name))
            .map(|plainness| 2 * rank + plainness)
    })
}

fn is_or_is_plural(word: &str, name: &str) -> bool {
    word == name || word.strip_suffix('s') == Some(name)
}

fn place_in(list: &str, word: &str) -> Option<usize> {
    list.split_whitespace().position(|entry| {
        match (entry.strip_prefix('*'), entry.strip_suffix('*')) {
            (Some(end), _) => word.ends_with(end),
            (_, Some(start)) => word.starts_with(start),
            _ => is_or_is_plural(word, entry),
        }
    })
}
