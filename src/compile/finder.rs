//! Finds the term that a user names by its IRI, its prefixed name or its label.

use std::cell::OnceCell;

use super::Analysis;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::names::{NameError, Scope, Suggester, Want, iri};
use crate::rdf::{Kinds, TermId, obo};
use crate::source::{FileId, Span};

pub(super) fn unquoted(name: &str) -> &str {
    let within = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).unwrap_or(name)
}

pub(crate) struct TermFinder<'a> {
    analysis: &'a Analysis,
    pub(super) scope: Scope<'a>,
    /// The terms by their labels and by the last parts of their IRIs.
    known: OnceCell<Suggester<(&'a str, TermId)>>,
}

impl<'a> TermFinder<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            scope: Scope::new(&analysis.names, &analysis.ontology.terms),
            known: OnceCell::new(),
        }
    }

    /// The term that an argument of a command names.
    pub(crate) fn require(&self, name: &str) -> Result<TermId, Error> {
        let terms = &self.analysis.ontology.terms;
        let nowhere = Span::new(FileId::new(0), 0..0);
        let by_identifier = self
            .by_identifier(name, nowhere)
            .filter(|_| name.contains(':'));
        let mut bearers: Vec<TermId> = self
            .analysis
            .bearers(unquoted(name))
            .into_iter()
            .map(|(term, _)| term)
            .collect();
        bearers.sort_by_key(|&term| terms.text(term));
        bearers.dedup();

        match (by_identifier, &bearers[..]) {
            (Some(term), _) | (None, &[term]) => Ok(term),
            (None, &[one, other, ..]) => Err(Error::usage(format!(
                "`{}` is the label of both <{}> and <{}>; name the term by its IRI",
                excerpt(name),
                terms.text(one),
                terms.text(other)
            ))),
            (None, []) => {
                let found = self.by_identifier(name, nowhere);
                found.or_else(|| self.by_bare_name(name)).ok_or_else(|| {
                    let Diagnostic { message, help, .. } = self.not_found(name, nowhere);
                    Error::usage(format!("{message}; {}", help.unwrap_or_default()))
                })
            }
        }
    }

    /// The one term that has this local name, or this shorthand in OBO.
    fn by_bare_name(&self, name: &str) -> Option<TermId> {
        let (terms, graph) = (&self.analysis.ontology.terms, &self.analysis.ontology.graph);
        let has_local_name = |&term: &TermId| {
            terms.is_iri(term) && !term.is_builtin() && iri::split(terms.text(term)).1 == name
        };
        let mut found: Vec<TermId> = terms.ids().filter(has_local_name).collect();
        if let Some(shorthand) = terms.find_iri(obo::SHORTHAND) {
            let said = graph.with_predicate(shorthand);
            let matching = said.filter(|said| terms.text(said.object) == name);
            found.extend(matching.map(|said| said.subject));
        }
        found.dedup();
        match found[..] {
            [term] if !name.is_empty() => Some(term),
            _ => None,
        }
    }

    pub(super) fn term(&self, name: &str, span: Span) -> Option<Result<TermId, NameError>> {
        let name = unquoted(name);
        let by_label = || self.scope.find_label(name, Want::Any, span);
        let by_identifier = || self.by_identifier(name, span).map(Ok);
        if name.contains(':') {
            by_identifier().or_else(by_label)
        } else {
            by_label().or_else(by_identifier)
        }
    }

    fn by_identifier(&self, name: &str, span: Span) -> Option<TermId> {
        let mut iris = vec![name.to_owned()];
        iris.extend(self.scope.expand(name, span));
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        // The prefixes of the imports count too, and `GO:1` needs none.
        let bindings = self
            .analysis
            .prefixes
            .iter()
            .filter(|(own, _)| *own == prefix);
        iris.extend(bindings.map(|(_, namespace)| [namespace, local].concat()));
        iris.push([obo::OBO, &name.replacen(':', "_", 1)].concat());
        iris.iter()
            .find_map(|iri| self.analysis.ontology.terms.find_iri(iri))
    }

    pub(super) fn not_found(&self, name: &str, span: Span) -> Diagnostic {
        let name = unquoted(name);
        let message = format!("the ontology has no term `{}`", excerpt(name));
        let finding = Diagnostic::new(Code::UndeclaredTerm, span, message);

        let bare = name.trim_matches(['<', '>']);
        let as_in_obo = bare.replacen(':', "_", 1);
        let local = bare.rsplit(':').next().unwrap_or(bare);
        let known = self.known.get_or_init(|| self.suggester());
        let spellings = [bare, &as_in_obo, iri::split(bare).1, local];
        let near = spellings
            .into_iter()
            .filter_map(|spelling| known.near(spelling).next());
        let Some((_, &(iri, term))) = near.min() else {
            return finding.help("name a term by its IRI, its prefixed name or its label");
        };

        let identifier = self.analysis.prefixes.shorten(iri, |_| true);
        let identifier =
            identifier.map_or(iri.into(), |(prefix, local)| format!("{prefix}:{local}"));
        let graph = &self.analysis.ontology.graph;
        let labels = graph
            .about(term)
            .iter()
            .filter(|one| self.analysis.names.labels.is_property(one.predicate));
        let labels = labels.map(|label| self.analysis.ontology.terms.text(label.object));
        finding.help(
            match crate::names::closest(name, labels.clone()).or(labels.min()) {
                Some(label) => format!("did you mean `{}` ({identifier})?", excerpt(label)),
                None => format!("did you mean `{identifier}`?"),
            },
        )
    }

    fn suggester(&self) -> Suggester<(&'a str, TermId)> {
        let (ontology, labels) = (&self.analysis.ontology, &self.analysis.names.labels);
        let terms = &ontology.terms;
        let mut names = Vec::new();
        for term in terms.ids() {
            if !terms.is_iri(term) || term.is_builtin() || !ontology.kinds.is(term, Kinds::TYPED) {
                continue;
            }
            let iri = terms.text(term);
            names.push((iri::split(iri).1, (iri, term)));
            for statement in ontology.graph.about(term) {
                if labels.is_property(statement.predicate) {
                    names.push((terms.text(statement.object), (iri, term)));
                }
            }
        }
        Suggester::new(names)
    }
}
