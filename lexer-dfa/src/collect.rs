//! Collects an iterator with little code to compile.

/// `collect::<Vec<_>>()` as a plain loop.
///
/// The standard one instantiates a dozen functions for each iterator. In the crates that every user
/// builds, those would be a tenth of the code.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
