//! Collects what is wrong with a grammar, so that one build reports all of it.

use crate::spec::SiteId;

/// Something that keeps a grammar from meaning what it says.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// The place to blame.
    pub site: SiteId,
    /// The problem on the first line, and an example and a fix on the others.
    pub message: String,
}

/// The mistakes that have been found, in order.
#[derive(Default)]
pub(crate) struct Mistakes(pub Vec<Mistake>);

impl Mistakes {
    pub fn report(&mut self, site: SiteId, message: impl Into<String>) {
        self.0.push(Mistake { site, message: message.into() });
    }
}
