//! What the manifest asks of each product.

use std::path::PathBuf;

use super::Located;
use crate::edition::OtherHeaders;
use crate::format::Format;
use crate::source::Span;
use crate::syntax::WriteOptions;

#[derive(Clone, Debug)]
pub(crate) struct Output {
    /// `None` is standard output.
    pub(crate) path: Option<PathBuf>,
    pub(crate) format: Format,
    pub(crate) options: WriteOptions,
    /// Where the manifest names it.
    pub(crate) span: Option<Span>,
}

impl Output {
    /// Standard output, in the default format.
    pub(crate) fn standard() -> Self {
        Self {
            path: None,
            format: Format::DEFAULT,
            options: WriteOptions::default(),
            span: None,
        }
    }
}

/// What `--product` calls the product of `[build]`, unless another has that name.
const DEFAULT_NAME: &str = "default";

/// What becomes of the terms of label files and imports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum External {
    #[default]
    Omit,
    /// The used ones get their declarations.
    Declare,
    /// The used ones come with their bottom module.
    Extract,
    Merge,
}

/// Which redundant statements are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reduce {
    #[default]
    Off,
    /// Those that a chain of others repeats.
    Chains,
    Entailed,
}

/// `[build]`, or one `[[product]]`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recipe {
    /// `None` for `[build]`.
    pub(crate) name: Option<Located>,
    pub(crate) outputs: Vec<Output>,
    /// With none, all the project's.
    pub(crate) sources: Vec<Located>,
    pub(crate) external: External,
    pub(crate) infer: bool,
    pub(crate) relax: bool,
    pub(crate) reduce: Reduce,
    /// With none, every axiom is kept.
    pub(crate) keep: Vec<Located>,
    /// `None` leaves it to the edition.
    pub(crate) headers: Option<OtherHeaders>,
    pub(crate) iri: Option<Located>,
    /// It may hold `{version}`.
    pub(crate) version_iri: Option<Located>,
    /// Whether this run makes it.
    pub(super) is_wanted: bool,
}

impl Recipe {
    pub(super) fn name(&self) -> &str {
        self.name.as_ref().map_or(DEFAULT_NAME, |(name, _)| name)
    }
}
