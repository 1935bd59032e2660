//! What the manifest and the command line ask for.

use globset::GlobSet;

use super::{Located, Output, Recipe};
use crate::check::rules::Over;
use crate::check::{Level, LevelSetting, Profile};
use crate::diagnostic::Code;
use crate::edition::Edition;
use crate::reason::Mode;

/// One `[[except]]`, before its terms are expanded.
#[derive(Clone, Debug)]
pub(crate) struct Except {
    pub(crate) code: Code,
    pub(crate) rule: Option<String>,
    pub(crate) files: Option<GlobSet>,
    pub(crate) terms: Vec<Located>,
}

/// One `[[rules]]`.
#[derive(Clone, Debug)]
pub(crate) struct RuleTable {
    pub(super) uses: Vec<Located>,
    pub(crate) level: Level,
    pub(crate) over: Over,
    pub(crate) terms: Vec<Located>,
}

impl Default for RuleTable {
    fn default() -> Self {
        Self {
            uses: Vec::new(),
            level: Level::Deny,
            over: Over::default(),
            terms: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// The manifest's. `Workspace::edition` is the one that holds.
    pub(super) edition: Edition,
    pub(crate) sources: Vec<Located>,
    pub(crate) exclude: Vec<Located>,
    pub(crate) labels: Vec<Located>,
    pub(crate) imports: Vec<Located>,
    /// Whether the files that sources import become sources.
    pub(crate) follow_imports: bool,
    pub(crate) iri: Option<Located>,
    pub(crate) version: Option<Located>,
    pub(crate) namespace: Option<String>,
    pub(crate) label_properties: Vec<Located>,
    pub(crate) predicate_order: Vec<Located>,
    /// Each prefix with its namespace, and the place of both.
    pub(crate) prefixes: Vec<(String, Located)>,
    /// The default product.
    pub(crate) build: Recipe,
    pub(crate) products: Vec<Recipe>,
    pub(crate) levels: Vec<LevelSetting>,
    pub(crate) exceptions: Vec<Except>,
    pub(crate) rules: Vec<RuleTable>,
    pub(crate) profile: Option<Profile>,
    pub(crate) reasoner: Mode,
}

impl Settings {
    /// The default product, and then the others.
    pub(super) fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        std::iter::once(&self.build).chain(&self.products)
    }

    pub(super) fn recipes_mut(&mut self) -> impl Iterator<Item = &mut Recipe> {
        std::iter::once(&mut self.build).chain(&mut self.products)
    }

    /// Those of all products, whether this run makes them or not.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = &Output> {
        self.recipes().flat_map(|recipe| &recipe.outputs)
    }

    /// Every pattern that brings files into the project.
    pub(super) fn patterns(&self) -> impl Iterator<Item = &str> {
        self.sources
            .iter()
            .chain(&self.labels)
            .chain(&self.imports)
            .map(|(pattern, _)| &**pattern)
    }
}
