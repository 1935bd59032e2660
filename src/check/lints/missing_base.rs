//! `missing-base`.

use std::collections::BTreeMap;

use foldhash::HashSet;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::format::Format;
use crate::names::iri::NO_BASE;
use crate::rdf::{Statement, TermId, vocab};
use crate::source::FileId;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MissingBase,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "A relative IRI in a file that sets no base.",
    why: "Other tools resolve it against the place where the file happens to lie, so the term changes \
          with each copy. hootc resolves it against the file's name alone, so two files of one name in \
          different folders share their terms. Set a base, or write the IRI in full. A relative \
          `owl:imports` needs no base: it names a file.",
    failing: &[(
        "fruit.ttl",
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             <#Lime> a owl:Class .\n",
    )],
    passing: &[(
        "fruit.ttl",
        "@base <https://example.org/fruit> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             <#Lime> a owl:Class .\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let ontology = context.ontology;
    let terms = &ontology.terms;
    let local: HashSet<TermId> = terms
        .ids()
        .filter(|&term| terms.is_iri(term) && terms.text(term).starts_with(NO_BASE))
        .collect();
    if local.is_empty() {
        return Vec::new();
    }

    let mut uses: BTreeMap<FileId, Vec<(&Statement, TermId)>> = BTreeMap::new();
    let statements = ontology.as_written();
    for statement in statements.filter(|statement| context.is_own(statement)) {
        for term in statement.triple() {
            let is_import = statement.predicate == vocab::IMPORTS && term == statement.object;
            if local.contains(&term) && !is_import {
                uses.entry(statement.span.file)
                    .or_default()
                    .push((statement, term));
            }
        }
    }

    let mut findings = Vec::new();
    for (file, mut uses) in uses {
        let file = &context.sources[file];
        // A file that spells such an IRI, or borrows its prefix, means it.
        if !file.format.is_some_and(Format::is_self_contained) || file.text().contains(NO_BASE) {
            continue;
        }
        uses.sort_by_key(|(statement, _)| statement.span);
        let (statement, term) = uses[0];
        let distinct: HashSet<TermId> = uses.iter().map(|&(_, term)| term).collect();

        let message = format!(
            "this file has {} and no base",
            counted(distinct.len(), "relative IRI")
        );
        let finding = Diagnostic::new(LINT.code, context.locate(term, statement), message)
            .label(format!("this is read as <{}>", terms.text(term)))
            .help("set the file's base IRI, or write its IRIs in full");
        findings.push(finding);
    }
    findings
}
