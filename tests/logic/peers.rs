//! On real ontologies, the reasoner finds all that ELK finds and nothing that a full OWL 2 reasoner denies.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{logic_findings, terms};
use crate::support::{Case, corpus, robot};

/// The subclass and equivalence statements between named classes.
#[derive(Default)]
pub(super) struct Hierarchy(BTreeMap<String, Vec<String>>);

impl Hierarchy {
    pub(super) fn read(turtle: &str) -> Self {
        let mut hierarchy = Self::default();
        let mut add =
            |sub: &str, sup: &str| hierarchy.0.entry(sub.into()).or_default().push(sup.into());
        for triple in oxttl::TurtleParser::new()
            .lenient()
            .for_slice(turtle)
            .map(Result::unwrap)
        {
            let (oxrdf::NamedOrBlankNode::NamedNode(a), oxrdf::Term::NamedNode(b)) =
                (triple.subject, triple.object)
            else {
                continue;
            };
            match triple.predicate.as_str() {
                "http://www.w3.org/2000/01/rdf-schema#subClassOf" => add(a.as_str(), b.as_str()),
                "http://www.w3.org/2002/07/owl#equivalentClass" => {
                    add(a.as_str(), b.as_str());
                    add(b.as_str(), a.as_str());
                }
                _ => {}
            }
        }
        hierarchy
    }

    /// The class, and all that it is below.
    pub(super) fn above<'a>(&'a self, class: &'a str) -> BTreeSet<&'a str> {
        let (mut above, mut pending) = (BTreeSet::new(), vec![class]);
        while let Some(class) = pending.pop() {
            if above.insert(class) {
                pending.extend(self.0.get(class).into_iter().flatten().map(String::as_str));
            }
        }
        above
    }

    /// Its statements that do not follow from the `other`'s, those about built-in classes aside.
    fn beyond(&self, other: &Self) -> Vec<(&str, &str)> {
        let mut beyond = Vec::new();
        for (sub, sups) in &self.0 {
            let above = other.above(sub);
            let missing = sups.iter().filter(|sup| {
                !above.contains(sup.as_str()) && !sup.starts_with("http://www.w3.org/")
            });
            beyond.extend(missing.map(|sup| (sub.as_str(), sup.as_str())));
        }
        beyond
    }
}

fn case_of(file: &str) -> Case {
    Case::new().file(file, std::fs::read(corpus("owl").join(file)).unwrap())
}

/// Writes the file as `plain.ttl`, without the imports that ROBOT would fetch and without the lines to be `dropped`.
fn plain_case(file: &str, dropped: &[&str]) -> Case {
    let case = case_of(file);
    let triples = case
        .run(&format!("convert {file} --to ntriples"))
        .succeeds()
        .stdout;
    let is_kept = |line: &&str| {
        !dropped
            .iter()
            .chain(&["owl#imports>"])
            .any(|word| line.contains(word))
    };
    case.file(
        "plain.ttl",
        triples
            .lines()
            .filter(is_kept)
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

fn ours(case: &Case) -> Hierarchy {
    Hierarchy::read(
        &case
            .run("build plain.ttl --infer --to ntriples")
            .succeeds()
            .stdout,
    )
}

fn theirs(case: &Case, reasoner: &str) -> Hierarchy {
    let reason =
        format!("reason -r {reasoner} --remove-redundant-subclass-axioms false --axiom-generators");
    robot(
        case,
        &format!("{reason} SubClass -i plain.ttl {reason} EquivalentClass -o out.ttl"),
    )
    .succeeds();
    Hierarchy::read(&case.read("out.ttl"))
}

#[test]
#[ignore = "needs the corpus"]
fn the_unsatisfiable_classes_of_the_corpus_are_the_expected_ones() {
    let expected: BTreeMap<String, Value> =
        serde_json::from_slice(&std::fs::read(corpus("owl/expected.json")).unwrap()).unwrap();
    for (file, facts) in expected {
        let classes = facts["unsatisfiable_by_hermit"]
            .as_array()
            .or(facts["unsatisfiable_by_elk"].as_array());
        let classes: BTreeSet<&str> = classes
            .unwrap()
            .iter()
            .map(|class| class.as_str().unwrap())
            .collect();
        let mut findings = logic_findings(&case_of(&file), &format!("check {file}"));
        findings.retain(|finding| finding["code"] != "inferred-equivalence");
        assert_eq!(
            findings.iter().flat_map(terms).collect::<BTreeSet<_>>(),
            classes,
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_inferred_hierarchy_holds_all_of_elks() {
    for file in [
        "bfo.owl",
        "ro.owl",
        "dolce.owl",
        "uberon-fragment.owl",
        "schema.ttl",
    ] {
        let case = plain_case(file, &[]);
        assert_eq!(theirs(&case, "ELK").beyond(&ours(&case)), [], "{file}");
    }
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn hermit_confirms_the_inferred_hierarchy() {
    // ROBOT refuses an ontology with an unsatisfiable class, so the causes of those are left out.
    for (file, dropped) in [
        ("bfo.owl", &[][..]),
        ("koala.owl", &["owl#disjointWith>"]),
        ("pizza.owl", &["#IceCream>", "#CheeseyVegetableTopping>"]),
    ] {
        let case = plain_case(file, dropped);
        assert_eq!(ours(&case).beyond(&theirs(&case, "HermiT")), [], "{file}");
    }
}
