//! `undeclared-term`.

use foldhash::HashSet;
use rayon::prelude::*;

use crate::check::context::usage::{self, Untyped, Usage};
use crate::check::lint::Group;
use crate::check::misspelling;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::format::Format;
use crate::names::{Suggester, iri};
use crate::rdf::{Kinds, Ontology, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UndeclaredTerm,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "A class, property or individual that is used and has no `rdf:type` in any source, label file \
          or import.",
    why: "Most often it is a typo, which RDF accepts as a new term. Otherwise declare the term, list \
          its ontology under `imports`, or except its namespace. The finding stands at the first use. \
          The terms of the well-known vocabularies need no declaration. Nor does the target of an \
          annotation such as `rdfs:seeAlso`, or an individual from a namespace in which the project \
          declares nothing: those are just addresses.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Citrus\ntype:> Class\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Citrous\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Citrus\ntype:> Class\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Citrus\n",
    )],
    check: Some(check),
};

/// The vocabulary of rules is syntax, like that of OWL, and no ontology declares it.
const SWRL: &str = "http://www.w3.org/2003/11/swrl";

/// `Omega3` is a name, and `FOOD_0012` is a numbered identifier.
const MOST_DIGITS_IN_A_NAME: usize = 3;

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Ontology {
        terms,
        graph,
        kinds,
        ..
    } = context.ontology;
    if context.unread.any_missing
        || context.unread.in_part.iter().any(|&file| {
            context.sources[file]
                .format
                .is_none_or(Format::is_self_contained)
        })
    {
        // A file, or the rest of one, could not be read, and may hold any declaration.
        return Vec::new();
    }
    if context.untyped().is_empty() {
        return Vec::new();
    }

    // An alias has the types of the term that it is the same as.
    let aliases: HashSet<TermId> = graph
        .with_predicate(vocab::SAME_AS)
        .filter(|alias| kinds.is(alias.subject, Kinds::TYPED))
        .map(|alias| alias.object)
        .collect();
    let undeclared: Vec<&Untyped<'_>> = context
        .untyped()
        .iter()
        .filter(|uses| !uses.may_have_lost_type && !aliases.contains(&uses.term))
        .filter(|uses| needs_declaration(context, uses))
        .filter(|uses| context.holder_of(uses.term).is_none())
        .collect();
    if undeclared.is_empty() {
        return Vec::new();
    }

    let declared = terms
        .ids()
        .filter(|&term| terms.is_iri(term) && kinds.is(term, Kinds::TYPED));
    let suggester = Suggester::new(
        declared.map(|term| (iri::split(terms.text(term)).1, (terms.text(term), term))),
    );
    undeclared
        .into_par_iter()
        .map(|uses| finding(context, uses, &suggester))
        .collect()
}

/// Whether the project uses the IRI as a term, and no other lint speaks for it.
pub(super) fn needs_declaration(context: &Context<'_>, uses: &Untyped<'_>) -> bool {
    let iri = context.ontology.terms.text(uses.term);
    // An ontology may label and describe a term of another without using it.
    let is_only_described = uses.is_only_annotated && context.has_label(uses.term);
    // OWL asks no declaration of an individual. It is suspect only among terms that have one.
    let (namespace, local) = iri::split(iri);
    let is_address = uses.usage == Usage::Individual
        && (local.is_empty() || !context.project_namespaces().contains(namespace));
    // `unknown-builtin-term` has better words for a name in a built-in namespace.
    let is_builtin = vocab::split(iri).is_some() || iri.starts_with(SWRL);
    !is_only_described
        && !is_address
        && !is_builtin
        && !misspelling::is_value_of_misspelt_key(context, uses)
}

fn finding(
    context: &Context<'_>,
    uses: &Untyped<'_>,
    suggester: &Suggester<(&str, TermId)>,
) -> Diagnostic {
    let term = uses.term;
    let (namespace, local) = iri::split(context.ontology.terms.text(term));
    // Numbered identifiers are all close to each other, and a name from another vocabulary is no typo.
    let is_number = local.bytes().filter(u8::is_ascii_digit).count() > MOST_DIGITS_IN_A_NAME;
    let is_likely = |&(distance, &(other, candidate)): &(usize, &(&str, TermId))| {
        let may_be_typo = iri::split(other).0 == namespace && !is_number;
        let is_near = distance == 0 || may_be_typo;
        is_near && context.ontology.kinds.is(candidate, uses.usage.kinds())
    };
    let meant = misspelling::meant(context, uses);
    let near = suggester
        .near(local)
        .find(is_likely)
        .map(|(_, &(iri, _))| iri);

    // The same name in another namespace is no sign of a typo, if many terms of this one are missing.
    let is_typo = meant.is_some() || near.is_some_and(|near| iri::split(near).0 == namespace);
    let is_foreign = !is_typo
        && uses.usage != Usage::Individual
        && !context.project_namespaces().has_classes(namespace);
    let suggestion =
        meant.or_else(|| Some(misspelling::spell(context, near?, uses.first.span.file)));

    let span = context.locate(term, uses.first);
    let mut finding = Diagnostic::new(
        LINT.code,
        span,
        format!(
            "the {} `{}` is not declared",
            uses.usage.noun(),
            context.naming.name(term)
        ),
    )
    .label(usage::label(uses.count))
    .suggest(
        suggestion,
        "give it a type, or list the ontology that declares it under `imports`",
    )
    .term(context.naming.full(term));
    if let Some(near) = near
        && is_only_other_case(context, uses, near, suggester)
    {
        finding = misspelling::with_correction(context, finding, term, near);
    }
    if is_foreign {
        finding.missing_vocabulary = Some(namespace.into());
    }
    if span == uses.first.span {
        context.with_origin(finding, uses.first)
    } else {
        finding
    }
}

/// Whether `near` is the one declared IRI that differs from the term's in letter case alone. A term
/// of which something is said may be a new one, which only lacks its type.
fn is_only_other_case(
    context: &Context<'_>,
    uses: &Untyped<'_>,
    near: &str,
    suggester: &Suggester<(&str, TermId)>,
) -> bool {
    let written = context.ontology.terms.text(uses.term);
    let is_alike = |other: &str| other.to_lowercase() == written.to_lowercase();
    let mut declared = suggester.near(iri::split(written).1);
    is_alike(near)
        && uses.usage != Usage::Term
        && context.ontology.graph.about(uses.term).is_empty()
        && declared.all(|(_, &(other, _))| other == near || !is_alike(other))
}
