//! `suspicious-namespace`.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::near_miss::{self, ProjectNamespaces};
use crate::check::table::Group;
use crate::check::usage::Untyped;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, NamespaceTypo, Remedy};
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

/// The first use that one file makes of an undeclared term in one namespace.
struct FirstUse<'a> {
    uses: &'a Untyped<'a>,
    iri: &'a str,
    local: &'a str,
}

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // A typo in a namespace leaves its terms undeclared, so only those need a look.
    let first_uses = first_uses(context);
    let mut iris: Vec<&str> = first_uses.values().map(|first| first.iri).collect();
    iris.sort_unstable();
    let project = if iris.is_empty() {
        ProjectNamespaces::empty(context.ontology)
    } else {
        ProjectNamespaces::new(context.ontology)
    };

    let mut findings = Vec::new();
    let mut reported = BTreeSet::new();
    for binding in context.names.prefixes.iter() {
        let (written, span) = (&*binding.namespace, binding.span);
        if context.sources.role(span) == Role::Import {
            continue;
        }
        if let Some(meant) = near_miss::well_known(written) {
            findings.push(finding(written, meant, span).remedy(replace(written, meant, span)));
            reported.insert(written);
        } else if let Some(local) = first_local_name(&iris, written)
            && let Some(meant) = project.near(written, local)
        {
            findings.push(finding(written, meant, span));
            reported.insert(written);
        }
    }

    // What is left was written as whole IRIs, with no prefix.
    for ((written, file), first) in first_uses {
        if reported
            .iter()
            .any(|namespace| first.iri.starts_with(namespace))
        {
            continue;
        }
        let span = || context.locate(first.uses.term, first.uses.first);
        if let Some(meant) = near_miss::well_known(written) {
            let whole_file = Span::new(file, 0..context.sources[file].text().len());
            findings
                .push(finding(written, meant, span()).remedy(replace(written, meant, whole_file)));
        } else if let Some(meant) = project.near(written, first.local) {
            findings.push(finding(written, meant, span()));
        }
    }
    findings
}

/// By namespace and file.
fn first_uses<'a>(context: &'a Context<'_>) -> BTreeMap<(&'a str, FileId), FirstUse<'a>> {
    let mut first_uses: BTreeMap<_, FirstUse<'_>> = BTreeMap::new();
    for uses in context.untyped() {
        let iri = context.ontology.terms.text(uses.term);
        let (namespace, local) =
            near_miss::split_without_hash(iri).unwrap_or_else(|| iri::split(iri));

        let key = (namespace, uses.first.span.file);
        let earlier = first_uses.get(&key);
        if earlier.is_none_or(|earlier| uses.first.span < earlier.uses.first.span) {
            first_uses.insert(key, FirstUse { uses, iri, local });
        }
    }
    first_uses
}

/// What follows `namespace` in the first of the sorted `iris` that starts with it.
fn first_local_name<'a>(iris: &[&'a str], namespace: &str) -> Option<&'a str> {
    let first = iris.get(iris.partition_point(|iri| *iri < namespace))?;
    first.strip_prefix(namespace)
}

fn finding(written: &str, meant: &str, span: Span) -> Diagnostic {
    let message = format!("<{written}> looks like a typo for <{meant}>");
    let mut finding = Diagnostic::new(LINT.code, span, message)
        .help(format!("write <{meant}>"))
        .term(written)
        .term(meant);
    finding.namespace_typo = Some(Box::new(NamespaceTypo {
        written: written.into(),
        meant: meant.into(),
    }));
    finding
}

fn replace(written: &str, meant: &str, span: Span) -> Remedy {
    Remedy::ReplaceNamespace {
        span,
        old: written.into(),
        new: meant.into(),
    }
}
