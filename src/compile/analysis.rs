//! A project with every name resolved: what the checks, the products and the tools borrow.

use super::link::Linked;
use super::{analyze, put_in_order};
use crate::check::{Context, Naming, UnreadFiles};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::format::Format;
use crate::names::Names;
use crate::owl::Modules;
use crate::project::{External, Project, Workspace};
use crate::rdf::{Ontology, PrefixMap, TermId, well_known};
use crate::source::Span;
use crate::syntax::Spellings;

/// Nothing changes it once `compile/` has returned it.
#[derive(Debug)]
pub(crate) struct Analysis {
    /// The files, the settings, and the findings of reading them.
    pub(crate) workspace: Workspace,
    pub(crate) ontology: Ontology,
    pub(crate) names: Names,
    /// The prefixes that messages and outputs use.
    pub(crate) prefixes: PrefixMap,
    pub(crate) modules: Modules,
}

impl Analysis {
    pub(super) fn new(workspace: Workspace, linked: Linked) -> Self {
        Self {
            workspace,
            ontology: linked.ontology,
            names: linked.names,
            prefixes: linked.prefixes,
            modules: linked.modules,
        }
    }

    /// Of one text, which can name no other file.
    pub(crate) fn of_text(content: Vec<u8>, format: Format) -> Result<Self, Error> {
        let mut project = Project::from_memory([("text", content)]);
        project.options.from = Some(format);
        analyze(&project)
    }

    /// The findings of reading that are errors at any level, by file and position.
    pub(crate) fn errors(&self) -> Vec<Diagnostic> {
        let mut errors = self.unordered_errors().cloned().collect();
        put_in_order(&mut errors, &self.workspace.sources);
        errors
    }

    pub(crate) fn error_count(&self) -> usize {
        self.unordered_errors().count()
    }

    fn unordered_errors(&self) -> impl Iterator<Item = &Diagnostic> {
        let findings = self.workspace.findings.iter();
        findings.filter(|finding| finding.code.is_always_error())
    }

    pub(crate) fn naming(&self) -> Naming<'_> {
        Naming::new(&self.ontology, &self.names, &self.prefixes)
    }

    /// Whether the tools take the values of a property for labels. `skos:prefLabel` always counts.
    pub(crate) fn gives_labels(&self, property: TermId) -> bool {
        self.names.labels.is_property(property)
            || self.ontology.terms.text(property) == well_known::PREF_LABEL
    }

    /// Each term that has this label, with the place that gives it.
    pub(crate) fn bearers(&self, label: &str) -> Vec<(TermId, Span)> {
        let Ontology { terms, graph, .. } = &self.ontology;
        let mut bearers: Vec<_> = self.names.labels.bearers(label, terms).collect();
        if let Some(preferred) = terms.find_iri(well_known::PREF_LABEL) {
            let said = graph.with_predicate(preferred);
            let matching =
                said.filter(|said| terms.is_iri(said.subject) && terms.text(said.object) == label);
            bearers.extend(matching.map(|said| (said.subject, said.span)));
        }
        bearers
    }

    pub(crate) fn spellings(&self) -> Spellings<'_> {
        Spellings::new(&self.workspace.sources, &self.ontology, &self.names)
    }

    /// What the lints see, before a `Policy` has set their levels.
    pub(crate) fn context(&self) -> Context<'_> {
        self.context_of(&self.ontology, self.workspace.settings.build.external)
    }

    /// Likewise of other statements over the same terms, such as those of a product.
    pub(crate) fn context_of<'a>(
        &'a self,
        ontology: &'a Ontology,
        external: External,
    ) -> Context<'a> {
        let settings = &self.workspace.settings;
        let iri = settings.build.iri.as_ref().or(settings.iri.as_ref());
        let unread = UnreadFiles {
            in_part: self
                .unordered_errors()
                .map(|error| error.span.file)
                .collect(),
            any_missing: !self.workspace.missing.is_empty(),
        };
        Context::new(
            &self.workspace.sources,
            ontology,
            &self.names,
            &self.modules,
            Naming::new(ontology, &self.names, &self.prefixes),
            external == External::Merge,
            unread,
        )
        .with_ontology_iri(iri.map(|(iri, _)| &**iri))
        .with_reasoner(settings.reasoner, self.workspace.edition().inferences)
    }
}
