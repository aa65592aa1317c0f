//! Which word a misspelt one was meant to be.

/// The candidate that is nearest to `word` in spelling, if one is near enough to be a slip.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    within(word, candidates, |_| if length < 2 { 0 } else { (length / 3).max(1) })
}

/// The same among a program's own names, which people also cut short: `deque` for `dequeue`.
pub(super) fn nearest_name<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let (length, candidates) = (word.chars().count(), Vec::from_iter(candidates));
    let allowed = |other: &str| match length {
        ..3 => 0,
        _ if other.starts_with(word) => 2 * length,
        _ => other.chars().count().max(length) / 3,
    };
    nearest(word, candidates.iter().copied()).or_else(|| within(word, candidates, allowed))
}

/// The nearest candidate of those that are no more edits away than they are `allowed`.
fn within<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    allowed: impl Fn(&str) -> usize,
) -> Option<&'a str> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let alike =
        |other: &&str| length < 100 && other.chars().count().abs_diff(length) <= allowed(other);
    let distance = |other: &'a str| (strsim::osa_distance(&word, &other.to_lowercase()), other);
    let near = candidates.into_iter().filter(alike).map(distance);
    near.filter(|(far, it)| *far <= allowed(it)).min_by_key(|(far, _)| *far).map(|(_, it)| it)
}
