//! The values that a number may take.

use super::limits;
use crate::text::number::readable;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Amount,
    Share,
    /// From the first number to the second.
    Whole(f64, f64),
}

impl Rule {
    pub fn allows(self, value: f64) -> bool {
        match self {
            Self::Amount => (0.0..=limits::ANY_NUMBER).contains(&value),
            Self::Share => (0.0..=1.0).contains(&value),
            Self::Whole(least, most) => (least..=most).contains(&value) && value.fract() == 0.0,
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Amount => format!("a number from 0 to {}", readable(limits::ANY_NUMBER)),
            Self::Share => "a share from 0 to 1".into(),
            Self::Whole(least, most) => {
                format!(
                    "a whole number from {} to {}",
                    readable(least),
                    readable(most)
                )
            }
        }
    }

    /// The rest of a sentence about a field that holds `found`.
    pub fn refusal(self, found: &str) -> String {
        format!("is {found}, but must be {}.", self.describe())
    }
}
