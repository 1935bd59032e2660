//! Finds the terms that the lists of `hootc extract` name.

use std::cell::OnceCell;

use super::Analysis;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Scope, Suggester, Want, iri};
use crate::rdf::{Kinds, TermId, obo};
use crate::source::Span;

#[derive(Debug, Default)]
pub(crate) struct Seeds {
    pub(crate) terms: Vec<TermId>,
    /// One for each line that names no term.
    pub(crate) missing: Vec<Diagnostic>,
    /// One for each line that could name several.
    pub(crate) ambiguous: Vec<Diagnostic>,
}

pub(crate) fn seeds(analysis: &Analysis) -> Seeds {
    let finder = Finder {
        analysis,
        scope: Scope::new(&analysis.names, &analysis.ontology.terms),
        known: OnceCell::new(),
    };
    let mut seeds = Seeds::default();
    for (place, &file) in analysis.workspace.term_lists.iter().enumerate() {
        // The first holds the terms of the command line.
        let is_listed = place > 0;
        let file = &analysis.workspace.sources[file];
        for line in file.text().split(['\n', '\r']) {
            // Lists that were joined with `cat` have a byte order mark on later lines too.
            let line = line.trim_start_matches('\u{feff}').trim();
            if line.is_empty() || line.starts_with('#') {
                continue;
            }

            // A label may hold what looks like a comment, and an IRI a comma, so the longest is tried first.
            let name = without_remark(line);
            let span = file.span_of(name);
            let first_word = line.split([' ', '\t']).next();
            let identifier = first_word.filter(|word| word.len() > name.len());
            let mut readings = [Some(line), identifier, Some(name)].into_iter().flatten();
            match readings.find_map(|text| finder.term(text, span)) {
                Some(Ok(term)) => seeds.terms.push(term),
                Some(Err(error)) => seeds.ambiguous.extend(finder.scope.explain(error, span)),
                None if is_listed && is_heading(name) => {}
                None => seeds.missing.push(finder.not_found(name, span)),
            }
        }
    }
    seeds
}

/// Cuts off a `# comment`, OBO's `! label`, further cells of a table, and any words after an identifier.
fn without_remark(line: &str) -> &str {
    if let Some(quote @ ('"' | '\'')) = line.chars().next() {
        let mut quotes = line.match_indices(quote).map(|(at, _)| at).skip(1);
        let closing = quotes.find(|&at| line[at + 1..].starts_with([' ', '\t', ',', ';']));
        return closing.map_or(line, |end| &line[..=end]);
    }

    let first_word = line.split([' ', '\t', ',', ';']).next().unwrap_or(line);
    if first_word.trim_end_matches(':').contains(':') {
        return first_word;
    }
    let ends = [" #", " !", "\t"]
        .into_iter()
        .filter_map(|mark| line.find(mark));
    line[..ends.min().unwrap_or(line.len())].trim_end()
}

/// Whether a name that is no term heads a column, as in the results of a query.
fn is_heading(name: &str) -> bool {
    let first_cell = name.split([',', ';']).next().unwrap_or(name);
    let word = unquoted(first_cell).to_lowercase();
    word.starts_with('?') || ["term", "id", "iri"].contains(&word.as_str())
}

fn unquoted(name: &str) -> &str {
    let within = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).unwrap_or(name)
}

struct Finder<'a> {
    analysis: &'a Analysis,
    scope: Scope<'a>,
    /// The terms by their labels and by the last parts of their IRIs.
    known: OnceCell<Suggester<(&'a str, TermId)>>,
}

impl Finder<'_> {
    fn term(&self, name: &str, span: Span) -> Option<Result<TermId, NameError>> {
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

    fn not_found(&self, name: &str, span: Span) -> Diagnostic {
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
}

impl<'a> Finder<'a> {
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
