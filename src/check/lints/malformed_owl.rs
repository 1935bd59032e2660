//! `malformed-owl`.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use foldhash::HashSet;

use crate::check::context::usage::{self, Object, Usage};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::owl::{Decoder, Fault, ListFault, Structure};
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::source::{FileId, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MalformedOwl,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "A restriction, a list or an annotated axiom with a part missing or doubled.",
    why: "OWL tools drop such a structure, or put an error class in its place, and the axiom that \
          holds it is lost.",
    failing: &[(
        "fruit.ttl",
        "@prefix ex: <https://example.org/> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
         ex:taste a owl:ObjectProperty .\n\
         ex:Lime a owl:Class ;\n    owl:equivalentClass [ a owl:Restriction ; owl:onProperty ex:taste ] .\n",
    )],
    passing: &[(
        "fruit.ttl",
        "@prefix ex: <https://example.org/> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
         ex:taste a owl:ObjectProperty .\n\
         ex:Lime a owl:Class ;\n    owl:equivalentClass [ a owl:Restriction ; owl:onProperty ex:taste ;\n        \
         owl:someValuesFrom owl:Thing ] .\n",
    )],
    check: Some(check),
};

/// How many statements and lines [`former_spans`] looks at. Many faulty nodes may share one of any size.
const FORMER_REACH: usize = 128;

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let decoder = Decoder::from(context.ontology);
    let mut findings = Vec::new();
    // Lists may share their cells, and so a fault.
    let mut reported_cells = HashSet::default();
    let used_nodes = LazyCell::new(|| used_nodes(context.ontology));
    let mut unused: BTreeMap<FileId, Vec<Diagnostic>> = BTreeMap::new();

    for about in context.ontology.graph.subjects() {
        let own = || about.iter().filter(|statement| context.is_own(statement));
        if let Some(fault) = decoder.fault_of_node(about[0].subject)
            && let Some(message) = describe(context, fault)
            && let Some(first) = own().min_by_key(|statement| statement.span)
        {
            let finding = finding(context, first, message).age(age(fault));
            if is_expression(fault) && !used_nodes.contains(&first.subject) {
                unused.entry(first.span.file).or_default().push(finding);
            } else {
                findings.push(finding);
            }
        }

        for statement in own().filter(|statement| statement.predicate.is_builtin()) {
            if let Some(fault) = decoder.fault_of_list(statement) {
                let cell = match fault {
                    ListFault::Literal(cell) => cell,
                    _ => statement.object,
                };
                let is_new = fault == ListFault::NoList || reported_cells.insert(cell);
                if is_new && let Some(message) = describe_list(context, statement, fault) {
                    findings.push(finding(context, statement, message));
                }
            } else if let Some(message) = emptiness(context, statement) {
                findings.push(finding(context, statement, message));
            }
        }
    }
    findings.extend(unused.into_values().filter_map(of_unused_nodes));
    findings
}

/// The terms that have a name, or that take part in an axiom.
fn used_nodes(ontology: &Ontology) -> HashSet<TermId> {
    let mut used = HashSet::default();
    for statement in ontology.graph.statements() {
        if ontology.terms.is_blank(statement.object) {
            used.insert(statement.object);
        }
        let is_axiom = matches!(
            statement.predicate,
            vocab::SUBCLASS_OF | vocab::EQUIVALENT_CLASS | vocab::DISJOINT_WITH | vocab::HAS_KEY
        );
        if is_axiom || ontology.terms.is_iri(statement.subject) {
            used.insert(statement.subject);
        }
    }
    used
}

/// Other structures are axioms in themselves, and need nothing to use them.
fn is_expression(fault: Fault) -> bool {
    match fault {
        Fault::Missing(structure, _)
        | Fault::Repeated(structure, _)
        | Fault::TwoConstructors(structure, ..) => !matches!(
            structure,
            Structure::Group | Structure::NegativeAssertion | Structure::AnnotatedAxiom
        ),
        _ => fault != Fault::Rule,
    }
}

/// One finding for the faulty expressions of a file that no axiom uses. They are an editor's leftovers.
fn of_unused_nodes(mut faults: Vec<Diagnostic>) -> Option<Diagnostic> {
    faults.sort_by_key(|fault| (fault.age == Age::New, fault.span));
    let mut faults = faults.into_iter();
    let mut first = faults.next()?;

    let fault = &first.message;
    first.message = match faults.len() {
        0 => format!("{fault}, and nothing uses it"),
        others => format!(
            "{fault}, and nothing uses it or {}",
            counted(others, "other faulty node")
        ),
    };
    for other in faults {
        first = first.related(other.span, "nothing uses this either");
    }
    Some(first.help("remove what is left over, or restore the axiom that it was part of"))
}

fn finding(context: &Context<'_>, at: &Statement, message: String) -> Diagnostic {
    let finding = Diagnostic::new(LINT.code, at.span, message)
        .help("OWL tools drop a structure that is not whole");
    if context.ontology.terms.is_iri(at.subject) {
        finding.term(context.naming.full(at.subject))
    } else {
        Diagnostic {
            former_spans: former_spans(context, at),
            ..finding
        }
    }
}

/// In Turtle, release 0.1 guessed the line of a statement whose object is in brackets. It could take the
/// line above, if that ends in `[`, or any line down to the last closing bracket of the node.
fn former_spans(context: &Context<'_>, at: &Statement) -> Vec<Span> {
    let file = &context.sources[at.span.file];
    let line = |number: usize| Span::new(file.id, file.line_range(number));
    let text = |number: usize| file.slice(line(number)).trim();

    let mut first = file.line_of(at.span.range().start);
    if first > 0 && text(first - 1).ends_with('[') {
        first -= 1;
    }

    let last_statement = file.line_of(last_within(context, at).range().start);
    let numbers = (first..=file.line_of(file.text().len())).take(FORMER_REACH);
    numbers
        .take_while(|&number| number <= last_statement || text(number).starts_with([')', ']']))
        .map(line)
        .collect()
}

/// The last place in its file that says something of the subject of `at`, or of a blank node within that.
fn last_within(context: &Context<'_>, at: &Statement) -> Span {
    let graph = &context.ontology.graph;
    let mut last = at.span;
    let mut nodes = vec![at.subject];
    let mut left = FORMER_REACH;

    while let Some(node) = nodes.pop() {
        for statement in graph.about(node).iter().take(left) {
            left -= 1;
            if statement.span.file == last.file {
                last = last.max(statement.span);
            }
            if context.ontology.terms.is_blank(statement.object) {
                nodes.push(statement.object);
            }
        }
    }
    last
}

fn age(fault: Fault) -> Age {
    match fault {
        Fault::SelfNotTrue | Fault::Facet | Fault::Rule => Age::New,
        _ => Age::Established,
    }
}

fn noun(structure: Structure) -> &'static str {
    match structure {
        Structure::Expression => "expression",
        Structure::Restriction => "restriction",
        Structure::QualifiedRestriction => "qualified restriction",
        Structure::DatatypeRestriction => "datatype restriction",
        Structure::ListCell => "list cell",
        Structure::Group => "group",
        Structure::NegativeAssertion => "negative assertion",
        Structure::AnnotatedAxiom => "annotated axiom",
    }
}

/// `None` for a fault that is reported elsewhere.
fn describe(context: &Context<'_>, fault: Fault) -> Option<String> {
    let name = |predicate| context.naming.identifier(predicate);
    Some(match fault {
        Fault::Missing(structure, part) => {
            format!("this {} has no `{}`", noun(structure), name(part))
        }
        Fault::Repeated(structure, part) => {
            format!(
                "this {} has more than one `{}`",
                noun(structure),
                name(part)
            )
        }
        Fault::TwoConstructors(structure, first, second) => {
            format!(
                "this {} has both `{}` and `{}`",
                noun(structure),
                name(first),
                name(second)
            )
        }
        Fault::NoConstraint => "this restriction has no `owl:someValuesFrom`, \
                                `owl:allValuesFrom`, `owl:hasValue` or cardinality"
            .into(),
        Fault::Count => {
            "the cardinality of this restriction is not a whole number of zero or more".into()
        }
        Fault::StrayFiller(part) => {
            format!(
                "this restriction has `{}` and no qualified cardinality",
                name(part)
            )
        }
        Fault::SelfNotTrue => "the `owl:hasSelf` of this restriction is not `true`".into(),
        Fault::Facet => {
            "a member of this `owl:withRestrictions` is not one facet with one value".into()
        }
        Fault::Rule => "this SWRL rule, or one of its atoms, has a part missing or doubled".into(),
        Fault::List(_) | Fault::ValueKind | Fault::NoExpression => return None,
    })
}

/// `None` for a faulty cell, which has its own finding.
fn describe_list(context: &Context<'_>, statement: &Statement, fault: ListFault) -> Option<String> {
    let predicate = context.naming.identifier(statement.predicate);
    Some(match fault {
        ListFault::NoList => format!("`{predicate}` takes a list"),
        ListFault::Unended => format!("the list of `{predicate}` does not end in `rdf:nil`"),
        ListFault::Cycle => format!("the list of `{predicate}` runs in a cycle"),
        ListFault::Literal(_) => format!("the list of `{predicate}` holds a literal"),
        ListFault::Cell => return None,
    })
}

/// The fault, if `statement` has for its class a blank node that nothing describes.
fn emptiness(context: &Context<'_>, statement: &Statement) -> Option<String> {
    let Ontology { terms, graph, .. } = context.ontology;
    let is_bare_type =
        |said: &Statement| (said.predicate, said.object) == (vocab::TYPE, vocab::CLASS);
    let is_empty = terms.is_blank(statement.object)
        && !context.unread.in_part.contains(&statement.span.file)
        && matches!(
            usage::of_object(context, statement),
            Object::One(Usage::Class | Usage::ClassOrDatatype)
        )
        && graph.about(statement.object).iter().all(is_bare_type);
    if !is_empty {
        return None;
    }
    let predicate = context.naming.identifier(statement.predicate);
    Some(format!(
        "the class of this `{predicate}` is an empty blank node"
    ))
}
