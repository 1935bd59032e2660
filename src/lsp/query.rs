//! How well a name fits what has been typed.

use regex::{Regex, RegexBuilder};

use crate::names::iri;

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Start,
    StartOfWord,
    WithinWord,
}

/// The less, the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    place: Place,
    length: usize,
}

impl Fit {
    pub(super) fn is_at_start(self) -> bool {
        self.place == Place::Start
    }
}

/// It finds its text in any letter case. `None` for a text that is too long to be a name.
pub(super) struct Query(Option<Regex>);

impl Query {
    /// A colon also stands for an underscore, so that `HP:01` finds `HP_0118`.
    pub(super) fn new(text: &str) -> Self {
        let pattern = regex::escape(text).replace(':', "[:_]");
        Self(
            RegexBuilder::new(&pattern)
                .case_insensitive(true)
                .build()
                .ok(),
        )
    }

    pub(super) fn fit(&self, name: &str) -> Option<Fit> {
        let places = self.0.as_ref()?.find_iter(name).map(|found| {
            let (before, rest) = name.split_at(found.start());
            let is_hump =
                before.ends_with(char::is_lowercase) && rest.starts_with(char::is_uppercase);
            match before {
                "" => Place::Start,
                _ if is_hump || !before.ends_with(char::is_alphanumeric) => Place::StartOfWord,
                _ => Place::WithinWord,
            }
        });
        // The second place in `heart hear` may be better than the first, and a third seldom is.
        let place = places.take(2).min()?;
        Some(Fit {
            place,
            length: name.len(),
        })
    }

    /// By its local name.
    pub(super) fn fit_of_iri(&self, iri: &str) -> Option<Fit> {
        self.fit(iri::split(iri).1)
    }
}
