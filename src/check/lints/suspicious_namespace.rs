//! `suspicious-namespace`.

use std::collections::BTreeMap;

use crate::check::near_miss::{self, ProjectNamespaces};
use crate::check::table::Group;
use crate::check::usage::Untyped;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, Remedy};
use crate::edition::Age;
use crate::names::iri;
use crate::source::{FileId, Role, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::SuspiciousNamespace,
    group: Group::Namespace,
    default: Level::Warn,
    age: Age::Established,
    what: "A near miss of a well-known namespace or of one of the project's own, in a prefix or a full \
          IRI.",
    why: "IRIs are compared letter by letter, so `https` for `http`, `w4.org` or a missing `#` makes a \
          new vocabulary that no tool knows. `--fix` corrects a well-known namespace.",
    failing: &[(
        "fruit.howl",
        "PREFIX xsd:> http://www.w4.org/2001/XMLSchema#\nPREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nversionInfo: 2^^xsd:integer\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX xsd:> http://www.w3.org/2001/XMLSchema#\nPREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nversionInfo: 2^^xsd:integer\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // A slip in a namespace leaves its terms undeclared, so only those need a look: the first in each file.
    let mut first_uses: BTreeMap<(&str, FileId), (&Untyped<'_>, &str)> = BTreeMap::new();
    for uses in context.untyped() {
        let iri = context.ontology.terms.text(uses.term);
        let (namespace, local) =
            near_miss::split_without_hash(iri).unwrap_or_else(|| iri::split(iri));
        let first = first_uses
            .entry((namespace, uses.first.span.file))
            .or_insert((uses, local));
        *first = std::cmp::min_by_key(*first, (uses, local), |(uses, _)| uses.first.span);
    }
    let mut iris: Vec<&str> = first_uses
        .values()
        .map(|(uses, _)| context.ontology.terms.text(uses.term))
        .collect();
    iris.sort_unstable();
    let used_in = |namespace: &str| {
        iris.get(iris.partition_point(|iri| *iri < namespace))?
            .strip_prefix(namespace)
    };
    let project = ProjectNamespaces::new(context.ontology, !iris.is_empty());

    let mut findings = Vec::new();
    let mut explained = Vec::new();
    for binding in context
        .names
        .prefixes
        .iter()
        .filter(|binding| context.sources.role(binding.span) != Role::Import)
    {
        let (old, span) = (&*binding.namespace, binding.span);
        let well_known = near_miss::well_known(old).map(|new| finding(old, new, span, Some(span)));
        let found = well_known
            .or_else(|| Some(finding(old, project.near(old, used_in(old)?)?, span, None)));
        explained.extend(found.is_some().then_some(old));
        findings.extend(found);
    }
    explained.sort_unstable();
    explained.dedup();

    let is_explained = |uses: &Untyped<'_>| {
        explained
            .iter()
            .any(|old| context.ontology.terms.text(uses.term).starts_with(old))
    };
    first_uses.retain(|_, (uses, _)| !is_explained(uses));
    findings.extend(
        first_uses
            .into_iter()
            .filter_map(|((old, file), (uses, local))| {
                let whole_file = Span::new(file, 0..context.sources[file].text().len());
                let well_known = near_miss::well_known(old).map(|new| (new, Some(whole_file)));
                let (new, replace_in) =
                    well_known.or_else(|| Some((project.near(old, local)?, None)))?;
                Some(finding(
                    old,
                    new,
                    context.locate(uses.term, uses.first),
                    replace_in,
                ))
            }),
    );
    findings
}

fn finding(old: &str, new: &str, span: Span, replace_in: Option<Span>) -> Diagnostic {
    let finding = Diagnostic::new(
        LINT.code,
        span,
        format!("<{old}> looks like a slip for <{new}>"),
    )
    .help(format!("write <{new}>"))
    .term(old)
    .term(new);
    Diagnostic {
        remedy: replace_in.map(|span| Remedy::ReplaceNamespace {
            span,
            old: old.into(),
            new: new.into(),
        }),
        ..finding
    }
}
