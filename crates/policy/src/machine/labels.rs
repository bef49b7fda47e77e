//! Names in wire form.

/// The name, then each parent, down to the root.
pub(super) fn tails(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(Some(name), |rest| {
        rest.get(1 + usize::from(*rest.first().filter(|&&length| length > 0)?)..)
    })
}

/// From the left, without the root.
pub(super) fn labels(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    tails(name).filter_map(|tail| tail.get(1..=(*tail.first()?).into())).filter(|label| !label.is_empty())
}
