//! `hierarchy-cycle`.

use foldhash::{HashMap, HashSet};

use crate::check::context::hierarchy::{Hierarchy, Link};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::rdf::vocab;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::HierarchyCycle,
    group: Group::Taxonomy,
    default: Level::Warn,
    age: Age::Established,
    what: "Classes, or properties, that stand below each other in a cycle.",
    why: "All members of the cycle then mean the same, which is rarely intended: one statement is \
          usually the wrong way round. If they are meant to be the same, say so with an equivalence.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Citrus\n\n\
         ex:Citrus\ntype:> Class\nsubClassOf:> ex:Lime\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Citrus\n\n\
         ex:Citrus\ntype:> Class\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for (predicate, noun) in [
        (vocab::SUBCLASS_OF, "class"),
        (vocab::SUBPROPERTY_OF, "property"),
    ] {
        let Hierarchy { links, reduction } = context.hierarchy(predicate);
        if reduction.is_acyclic() {
            continue;
        }

        let component = |link: &Link<'_>| reduction.component(link.edge.from);
        let mut inner: Vec<&Link<'_>> = links
            .iter()
            .filter(|link| {
                link.edge.from != link.edge.to
                    && component(link) == reduction.component(link.edge.to)
            })
            .collect();
        inner.sort_by_key(|link| {
            (
                component(link),
                !context.is_own(link.statement),
                link.statement.span,
            )
        });
        let cycles = inner
            .chunk_by(|a, b| component(a) == component(b))
            .filter(|cycle| context.is_own(cycle[0].statement));
        findings.extend(cycles.map(|cycle| finding(context, &in_walking_order(cycle), noun)));
    }
    findings
}

/// Each statement is followed, where it can be, by one that starts where it ends.
fn in_walking_order<'r, 'a>(cycle: &[&'r Link<'a>]) -> Vec<&'r Link<'a>> {
    let mut leaving: HashMap<u32, Vec<&Link<'_>>> = HashMap::default();
    for link in cycle.iter().rev() {
        leaving.entry(link.edge.from).or_default().push(link);
    }

    let mut ordered = Vec::new();
    for start in cycle {
        let mut node = start.edge.from;
        while let Some(link) = leaving.get_mut(&node).and_then(Vec::pop) {
            ordered.push(link);
            node = link.edge.to;
        }
    }
    ordered
}

fn finding(context: &Context<'_>, cycle: &[&Link<'_>], noun: &str) -> Diagnostic {
    let naming = &context.naming;
    let mut seen = HashSet::default();
    let members: Vec<_> = cycle
        .iter()
        .filter(|link| seen.insert(link.edge.from))
        .map(|link| link.statement.subject)
        .collect();
    let who = match members[..] {
        [a, b] => format!("`{}` and `{}`", naming.name(a), naming.name(b)),
        _ => format!(
            "`{}` and {}",
            naming.name(members[0]),
            counted(members.len() - 1, &format!("other {noun}"))
        ),
    };

    let step = |link: &Link<'_>| {
        format!(
            "{} ⊑ {}",
            naming.operand(link.statement.subject),
            naming.operand(link.statement.object)
        )
    };
    let mut finding = Diagnostic::new(
        LINT.code,
        cycle[0].statement.span,
        format!("{who} stand below each other in a cycle"),
    )
    .label(step(cycle[0]))
    .help("remove the statement that is the wrong way round, or state an equivalence instead");
    finding.terms = members.iter().map(|&member| naming.full(member)).collect();
    for link in &cycle[1..] {
        finding = finding.related(link.statement.span, step(link));
    }
    finding
}
