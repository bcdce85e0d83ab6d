//! The fixed point of a falling function, by regula falsi with the Anderson-Björck correction (BIT 13, 1973).
//!
//! The paper's Algorithm 1 iterates the function instead, which can cycle for ever.

/// Finds `x = falling(x)` to about 13 digits. The last call of `falling` is at the value returned.
pub(super) fn fixed_point(guess: f64, mut falling: impl FnMut(f64) -> f64) -> f64 {
    const PRECISION: f64 = 1e-13;
    let (mut old, mut new) = (guess, falling(guess));
    let mut old_excess = new - old;
    if old_excess.abs() <= PRECISION * old {
        return old;
    }
    // A falling function carries any point across its fixed point, so the two bracket it.
    let mut new_excess = falling(new) - new;
    for step in 1..200 {
        if new_excess.abs().min((new - old).abs()) <= PRECISION * new
            || (new_excess > 0.0) == (old_excess > 0.0)
        {
            break;
        }
        let secant = new - new_excess * ((new - old) / (new_excess - old_excess));
        // Bisection rescues a secant that rounding has pushed out of the bracket, or that creeps.
        let inside = old.min(new) < secant && secant < old.max(new);
        let next = if inside && step % 8 != 0 {
            secant
        } else {
            old.midpoint(new)
        };
        let next_excess = falling(next) - next;
        if (next_excess > 0.0) == (new_excess > 0.0) {
            let shrink = 1.0 - next_excess / new_excess;
            old_excess *= if shrink > 0.0 { shrink } else { 0.5 };
        } else {
            (old, old_excess) = (new, new_excess);
        }
        (new, new_excess) = (next, next_excess);
    }
    new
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
