//! `suspicious-namespace`.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::context::usage::{Untyped, Usage};
use crate::check::lint::Group;
use crate::check::near_miss;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, NamespaceTypo, Remedy};
use crate::edition::Age;
use crate::names::{Binding, iri};
use crate::rdf::Kinds;
use crate::source::{FileId, Role, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::SuspiciousNamespace,
    group: Group::Namespace,
    default: Level::Warn,
    age: Age::Established,
    what: "A near miss of a well-known namespace or of one of the project's own, in a prefix or a full \
          IRI; or a namespace that runs into its names, with no `#` or `/` between.",
    why: "IRIs are compared letter by letter, so `https` for `http`, `w4.org` or a missing `#` makes a \
          new vocabulary that no tool knows. So does the address of a specification in place of its \
          namespace. `--fix` corrects a well-known namespace.",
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

impl FirstUse<'_> {
    /// An individual needs no declaration, so `<shop#door>` may well stand beside `<shop/shelf>`.
    fn is_individual(&self) -> bool {
        self.uses.usage == Usage::Individual
    }

    /// The least is reported.
    fn rank(&self) -> (bool, Span) {
        (self.is_individual(), self.uses.first.span)
    }
}

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // A typo in a namespace leaves its terms undeclared, so only those need a look.
    let first_uses = first_uses(context);
    let mut iris: Vec<&str> = first_uses.values().map(|first| first.iri).collect();
    iris.sort_unstable();

    let mut findings = Vec::new();
    let mut reported = BTreeSet::new();
    let joined = joined_names(context);
    for binding in context.names.prefixes.iter() {
        let (written, span) = (&*binding.namespace, binding.span);
        if context.sources.role(span) == Role::Import {
            continue;
        }
        let finding = of_binding(context, binding, first_local_name(&iris, written))
            .or_else(|| without_separator(context, binding, joined.get(written)?));
        if let Some(finding) = finding {
            findings.push(finding);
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
            findings.push(fixable(context, [written, meant], span(), whole_file));
        } else if let Some(meant) = context.project_namespaces().near(written, first.local) {
            if !first.is_individual() || is_declared(context, meant, first.local) {
                findings.push(finding(written, meant, span()));
            }
        } else if let Some(meant) = near_miss::mistaken("", written, first.local) {
            findings.push(finding(written, meant, span()).age(Age::New));
        }
    }
    findings
}

/// `undeclared` is a local name that is used in the binding's namespace, and has no type.
fn of_binding(
    context: &Context<'_>,
    binding: &Binding,
    undeclared: Option<&str>,
) -> Option<Diagnostic> {
    let (written, span) = (&*binding.namespace, binding.span);
    if let Some(meant) = near_miss::well_known(written) {
        // Without its `#` it names the document, as `xmlns:xs` must. Only a name in it can be wrong.
        if meant.strip_suffix('#') == Some(written) && !is_used(context, binding) {
            return None;
        }
        return Some(fixable(context, [written, meant], span, span));
    }

    if let Some(local) = undeclared {
        if let Some(meant) = context.project_namespaces().near(written, local) {
            return Some(finding(written, meant, span));
        }
        if let Some(meant) = near_miss::mistaken(&binding.prefix, written, local) {
            return Some(finding(written, meant, span).age(Age::New));
        }
    }
    None
}

/// For each namespace that ends in no separator, the first IRI in which a name follows it:
/// `http://example.org` and `Lime` give `http://example.orgLime`. A number may well follow a letter.
fn joined_names<'a>(context: &Context<'a>) -> BTreeMap<&'a str, &'a str> {
    let namespaces = context
        .names
        .prefixes
        .iter()
        .map(|binding| &*binding.namespace);
    let open: BTreeSet<&str> = namespaces
        .filter(|namespace| namespace.ends_with(char::is_alphanumeric))
        .collect();
    let mut joined = BTreeMap::new();
    if open.is_empty() {
        return joined;
    }

    let terms = &context.ontology.terms;
    for term in terms.ids().filter(|&term| terms.is_iri(term)) {
        let iri = terms.text(term);
        if let Some(&namespace) = open.range(..iri).next_back()
            && let Some(local) = iri.strip_prefix(namespace)
            && local.starts_with(char::is_alphabetic)
            && !local.contains(['/', '#'])
        {
            let first = joined.entry(namespace).or_insert(iri);
            *first = iri.min(*first);
        }
    }
    joined
}

fn without_separator(context: &Context<'_>, binding: &Binding, joined: &str) -> Option<Diagnostic> {
    if !is_used(context, binding) {
        return None;
    }
    let written = &*binding.namespace;
    let message = format!("<{written}> runs into its names, as in <{joined}>");
    let finding = Diagnostic::new(LINT.code, binding.span, message)
        .age(Age::New)
        .help("end the namespace with `#` or `/`")
        .term(written);
    Some(finding)
}

fn is_used(context: &Context<'_>, binding: &Binding) -> bool {
    if binding.is_used() {
        return true;
    }
    let Some(occurrences) = context.occurrences_in(binding.span.file) else {
        // The default namespace of a file that borrows names is used without a lookup.
        return binding.prefix.is_empty();
    };
    let mut uses = occurrences.prefixes.iter();
    uses.any(|used| used.declaration == binding.span)
}

fn is_declared(context: &Context<'_>, namespace: &str, local: &str) -> bool {
    let term = context
        .ontology
        .terms
        .find_iri(&[namespace, local].concat());
    term.is_some_and(|term| context.ontology.kinds.is(term, Kinds::TYPED))
}

/// By namespace and file.
fn first_uses<'a>(context: &'a Context<'_>) -> BTreeMap<(&'a str, FileId), FirstUse<'a>> {
    let mut first_uses: BTreeMap<_, FirstUse<'_>> = BTreeMap::new();
    for uses in context.untyped() {
        let iri = context.ontology.terms.text(uses.term);
        let (namespace, local) =
            near_miss::split_without_hash(iri).unwrap_or_else(|| iri::split(iri));

        let key = (namespace, uses.first.span.file);
        let this = FirstUse { uses, iri, local };
        if first_uses
            .get(&key)
            .is_none_or(|other| this.rank() < other.rank())
        {
            first_uses.insert(key, this);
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

/// A finding at `span`, whose fix corrects the namespace `within` another.
fn fixable(
    context: &Context<'_>,
    [written, meant]: [&str; 2],
    span: Span,
    within: Span,
) -> Diagnostic {
    let remedy = Remedy::ReplaceNamespace {
        old: written.into(),
        new: meant.into(),
    };
    let edits = context.spellings.replace_namespace(within, written, meant);
    finding(written, meant, span).remedy(remedy, edits)
}
