//! A closed range, and bisection over whole numbers.

/// From `low` to `high`, both included. Unlike the standard ranges, it is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Range<T> {
    pub low: T,
    pub high: T,
}

impl<T: Copy> Range<T> {
    #[inline]
    pub const fn new(low: T, high: T) -> Self {
        Self { low, high }
    }

    /// The range that holds nothing but `value`.
    #[inline]
    pub const fn only(value: T) -> Self {
        Self::new(value, value)
    }
}

impl Range<f64> {
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    pub fn halves(self) -> [Self; 2] {
        let middle = self.middle();
        [Self::new(self.low, middle), Self::new(middle, self.high)]
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(factor * self.low, factor * self.high)
    }

    /// The range of a sum of one value from each.
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }
}

impl Range<i32> {
    pub fn count(self) -> usize {
        (self.high - self.low + 1) as usize
    }

    pub fn halves(self) -> [Self; 2] {
        let middle = self.low + (self.high - self.low) / 2;
        [
            Self::new(self.low, middle),
            Self::new(middle + 1, self.high),
        ]
    }

    /// The first number for which `holds`, which must stay true from there on. One past the range if there is none.
    pub fn first_where(self, holds: impl Fn(i32) -> bool) -> i32 {
        let mut low = self.low;
        let mut past = self.high + 1;
        while low < past {
            let middle = low + (past - low) / 2;
            if holds(middle) {
                past = middle;
            } else {
                low = middle + 1;
            }
        }
        low
    }
}
