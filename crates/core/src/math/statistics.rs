//! The span and the median of a list of numbers.

/// The span of no values. Joining it to another changes nothing.
pub const NO_SPAN: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// The least and the greatest of the values that are not NaN, or [`NO_SPAN`].
pub fn span(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let take_in = |span, value| joined(span, [value, value]);
    values.into_iter().fold(NO_SPAN, take_in)
}

/// The least span that holds both.
#[inline]
pub fn joined([low, high]: [f64; 2], [other_low, other_high]: [f64; 2]) -> [f64; 2] {
    [low.min(other_low), high.max(other_high)]
}

/// The median of a list that is not empty. The list is reordered.
pub fn median(values: &mut [f64]) -> f64 {
    let count = values.len();
    let (below, &mut middle, _) = values.select_nth_unstable_by(count / 2, f64::total_cmp);
    if count.is_multiple_of(2) {
        let [_, next_below] = span(below.iter().copied());
        (next_below + middle) / 2.0
    } else {
        middle
    }
}
