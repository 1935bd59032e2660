//! What the lints see, and the analyses that several of them share. Each analysis has a file, and
//! runs when it is first asked for.

mod classification;
pub(super) mod hierarchy;
mod holders;
mod inference;
mod locate;
pub(super) mod logic;
mod ranges;
pub(super) mod usage;

use std::sync::OnceLock;

use foldhash::HashSet;

pub(crate) use self::classification::Classification;
use self::hierarchy::Hierarchy;
use self::holders::Holders;
pub(crate) use self::inference::Revision;
use self::logic::Logic;
pub(crate) use self::logic::Reasoning;
use self::ranges::Excluded;
use self::usage::Untyped;
use super::near_miss::ProjectNamespaces;
use super::{Levels, Naming, Profile};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Inferences;
use crate::names::Names;
use crate::owl::Modules;
use crate::rdf::{Kinds, Ontology, Statement, TermId, well_known};
use crate::reason::Mode;
use crate::source::{FileId, Role, Sources};
use crate::syntax::{self, Spellings};

/// What errors have left out of the ontology. A lint must not blame the author for that too.
#[derive(Debug)]
pub(crate) struct UnreadFiles {
    /// The files with an error, some of whose statements may be missing.
    pub(crate) in_part: HashSet<FileId>,
    /// Whether a file that is named could not be read.
    pub(crate) any_missing: bool,
}

/// What a file is to a product. Where several say one statement, that of the least part counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Source,
    Labels,
    Import,
    /// The product leaves it out, and takes at most declarations from it.
    Outside,
}

impl From<Role> for Part {
    fn from(role: Role) -> Self {
        match role {
            Role::Source => Self::Source,
            Role::Labels => Self::Labels,
            Role::Import => Self::Import,
            Role::Manifest => Self::Outside,
        }
    }
}

impl Part {
    pub(crate) fn is_external(self) -> bool {
        matches!(self, Self::Labels | Self::Import)
    }
}

pub(crate) struct Context<'a> {
    pub(super) sources: &'a Sources,
    pub(super) ontology: &'a Ontology,
    pub(super) names: &'a Names,
    pub(super) modules: &'a Modules,
    pub(super) naming: Naming<'a>,
    /// Whether the statements of label files and imports are written too.
    pub(super) merges_external: bool,
    /// By file.
    parts: Vec<Part>,
    /// The manifest's `iri`.
    pub(super) ontology_iri: Option<&'a str>,
    pub(super) unread: UnreadFiles,
    pub(super) levels: Levels,
    pub(super) profile: Option<Profile>,
    /// Whether a build declares the well-known terms that are used.
    pub(super) declares_well_known: bool,
    /// The files that an exception names, each with its lint.
    excepted: HashSet<(Code, FileId)>,
    // No initialiser may use rayon: a waiting thread could steal a lint that needs the same cell.
    untyped: OnceLock<Vec<Untyped<'a>>>,
    namespaces: OnceLock<ProjectNamespaces<'a>>,
    excluded: OnceLock<Excluded<'a>>,
    holders: OnceLock<Holders<'a>>,
    classes: OnceLock<Hierarchy<'a>>,
    properties: OnceLock<Hierarchy<'a>>,
    /// For each file.
    pub(super) spellings: Spellings<'a>,
    logic: Logic<'a>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(
        sources: &'a Sources,
        ontology: &'a Ontology,
        names: &'a Names,
        modules: &'a Modules,
        naming: Naming<'a>,
        merges_external: bool,
        unread: UnreadFiles,
    ) -> Self {
        Self {
            sources,
            ontology,
            names,
            modules,
            naming: naming.for_messages(),
            merges_external,
            parts: sources
                .files()
                .iter()
                .map(|file| file.role.into())
                .collect(),
            ontology_iri: None,
            unread,
            levels: Levels::default(),
            profile: None,
            declares_well_known: false,
            excepted: HashSet::default(),
            untyped: OnceLock::new(),
            namespaces: OnceLock::new(),
            excluded: OnceLock::new(),
            holders: OnceLock::new(),
            classes: OnceLock::new(),
            properties: OnceLock::new(),
            spellings: Spellings::new(sources, ontology, names),
            logic: Logic::new(Mode::default(), Inferences::All),
        }
    }

    /// Sets which lints run, and the files in which each may be excepted.
    pub(crate) fn with_levels(self, levels: Levels, excepted: HashSet<(Code, FileId)>) -> Self {
        Self {
            levels,
            excepted,
            ..self
        }
    }

    /// Sets what each file is, in place of its role in the project.
    pub(crate) fn with_parts(self, parts: Vec<Part>) -> Self {
        Self { parts, ..self }
    }

    pub(crate) fn with_ontology_iri(self, ontology_iri: Option<&'a str>) -> Self {
        Self {
            ontology_iri,
            ..self
        }
    }

    pub(crate) fn with_profile(self, profile: Option<Profile>, declares_well_known: bool) -> Self {
        Self {
            profile,
            declares_well_known,
            ..self
        }
    }

    pub(crate) fn with_reasoner(self, mode: Mode, inferences: Inferences) -> Self {
        Self {
            logic: Logic::new(mode, inferences),
            ..self
        }
    }

    /// Of two statements with one fault, that at which to report it: the earlier, unless its file
    /// may be excepted and would take the finding about the other with it.
    pub(super) fn first_of<'s>(
        &self,
        code: Code,
        a: &'s Statement,
        b: &'s Statement,
    ) -> &'s Statement {
        std::cmp::min_by_key(a, b, |statement| {
            (
                self.excepted.contains(&(code, statement.span.file)),
                statement.span,
            )
        })
    }

    /// Whether a source says it, and not only a label file or an import.
    pub(super) fn is_own(&self, statement: &Statement) -> bool {
        self.parts[statement.span.file.index()] == Part::Source
    }

    /// Whether it is in the merged ontology.
    pub(super) fn is_written(&self, statement: &Statement) -> bool {
        let part = self.parts[statement.span.file.index()];
        part == Part::Source || (self.merges_external && part.is_external())
    }

    /// Whether it counts as an axiom. A label file provides names and declarations only, unless it is merged.
    pub(super) fn is_evidence(&self, statement: &Statement) -> bool {
        match self.parts[statement.span.file.index()] {
            Part::Source | Part::Import => true,
            Part::Labels => self.merges_external,
            Part::Outside => false,
        }
    }

    /// The statements that findings may be about.
    pub(super) fn own_statements(&self) -> impl Iterator<Item = &'a Statement> {
        self.ontology
            .graph
            .statements()
            .iter()
            .filter(|statement| self.is_own(statement))
    }

    /// Each statement that gives a named term a label, by term and property.
    pub(super) fn labels(&self) -> impl Iterator<Item = &'a Statement> {
        let (terms, labels) = (&self.ontology.terms, &self.names.labels);
        let statements = self.ontology.graph.statements().iter();
        statements.filter(move |statement| {
            labels.is_property(statement.predicate)
                && terms.is_iri(statement.subject)
                && terms.is_literal(statement.object)
        })
    }

    /// Whether a person chose this label, and no converter added it.
    pub(super) fn is_authored(&self, label: &Statement) -> bool {
        let terms = &self.ontology.terms;
        !syntax::is_generated_label(terms.text(label.subject), terms.text(label.object))
    }

    pub(super) fn has_label(&self, term: TermId) -> bool {
        let mut about = self.ontology.graph.about(term).iter();
        about.any(|statement| self.names.labels.is_property(statement.predicate))
    }

    /// Whether a file gives the term a type, or a well-known vocabulary does.
    pub(super) fn is_declared(&self, term: TermId) -> bool {
        self.ontology.kinds.is(term, Kinds::TYPED)
            || well_known::kind_of(self.ontology.terms.text(term)).is_some()
    }

    pub(super) fn project_namespaces(&self) -> &ProjectNamespaces<'a> {
        self.namespaces
            .get_or_init(|| ProjectNamespaces::new(self.ontology))
    }

    /// Each place where a source says `statement`.
    pub(super) fn occurrences(
        &self,
        statement: &'a Statement,
    ) -> impl Iterator<Item = &'a Statement> {
        std::iter::once(statement)
            .chain(self.ontology.repeats_of(statement))
            .filter(|statement| self.is_own(statement))
    }

    /// Adds the place of the rule, if `statement` comes from inheritance or nesting.
    pub(super) fn with_origin(&self, finding: Diagnostic, statement: &Statement) -> Diagnostic {
        match self.ontology.origin(statement) {
            Some(rule) => finding.related(rule, "the statement comes from this rule"),
            None => finding,
        }
    }
}
