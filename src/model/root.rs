//! The fixed point of a falling function, by regula falsi with the Anderson-Björck correction (BIT 13, 1973).
//!
//! The paper's Algorithm 1 iterates the function instead, which can cycle for ever.

/// Relative. A looser one saves a step or so, but the optimiser could no longer tell near ties apart.
const PRECISION: f64 = 1e-13;
/// A guard against rounding that never settles. A few steps are the rule.
const MOST_STEPS: u32 = 200;
/// Bisecting more often would slow the usual case; less often, the case in which the secant creeps.
const BISECT_EVERY: u32 = 8;

/// A point that has been tried.
#[derive(Clone, Copy)]
struct Trial {
    x: f64,
    /// `falling(x) − x`
    excess: f64,
}

impl Trial {
    fn is_on_same_side(self, other: Self) -> bool {
        (self.excess > 0.0) == (other.excess > 0.0)
    }
}

/// Finds `x = falling(x)` to about 13 digits. The last call of `falling` is at the value returned.
pub(super) fn fixed_point(guess: f64, mut falling: impl FnMut(f64) -> f64) -> f64 {
    let image = falling(guess);
    let mut old = Trial {
        x: guess,
        excess: image - guess,
    };
    if old.excess.abs() <= PRECISION * guess {
        return guess;
    }
    let mut try_at = |x: f64| Trial {
        x,
        excess: falling(x) - x,
    };
    // A falling function carries any point across its fixed point, so the two bracket it.
    let mut new = try_at(image);
    for step in 1..MOST_STEPS {
        let error = new.excess.abs().min((new.x - old.x).abs());
        if error <= PRECISION * new.x || new.is_on_same_side(old) {
            break;
        }
        let secant = new.x - new.excess * ((new.x - old.x) / (new.excess - old.excess));
        // Bisection rescues a secant that rounding has pushed out of the bracket, or that creeps.
        let is_inside = old.x.min(new.x) < secant && secant < old.x.max(new.x);
        let takes_secant = is_inside && step % BISECT_EVERY != 0;
        let next = try_at(if takes_secant {
            secant
        } else {
            old.x.midpoint(new.x)
        });
        if next.is_on_same_side(new) {
            let shrink = 1.0 - next.excess / new.excess;
            old.excess *= if shrink > 0.0 { shrink } else { 0.5 };
        } else {
            old = new;
        }
        new = next;
    }
    new.x
}

#[cfg(test)]
mod tests {
    use super::fixed_point;

    #[test]
    fn finds_a_fixed_point_that_iteration_circles() {
        let root = fixed_point(0.0, |x| 8.0 / (1.0 + x * x * x));
        assert!((root + root.powi(4) - 8.0).abs() < 1e-11);
    }
}
