//! What hootc, HermiT and Konclude each conclude from a file, in one form.

use std::collections::{BTreeMap, BTreeSet};

use super::terms;
use crate::support::{Case, Run, peer, robot_jar};

/// Either `inconsistent` alone, or any number of `unsatisfiable-class X`, `unsatisfiable-property p`
/// and, for each class that can have members and each class above it, `subclass X Y`.
pub(super) type Facts = BTreeSet<String>;

const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

pub(super) fn inconsistent() -> Facts {
    Facts::from(["inconsistent".to_owned()])
}

/// The subclass and equivalence statements between named classes.
#[derive(Default)]
pub(super) struct Hierarchy(BTreeMap<String, Vec<String>>);

impl Hierarchy {
    pub(super) fn read(turtle: &str) -> Self {
        let mut hierarchy = Self::default();
        let triples = oxttl::TurtleParser::new().lenient().for_slice(turtle);
        for triple in triples.map(Result::unwrap) {
            let (oxrdf::NamedOrBlankNode::NamedNode(a), oxrdf::Term::NamedNode(b)) =
                (triple.subject, triple.object)
            else {
                continue;
            };
            match triple.predicate.as_str() {
                "http://www.w3.org/2000/01/rdf-schema#subClassOf" => {
                    hierarchy.add(a.as_str(), b.as_str());
                }
                // The definition of a datatype has this predicate too.
                "http://www.w3.org/2002/07/owl#equivalentClass" if !b.as_str().starts_with(XSD) => {
                    hierarchy.add(a.as_str(), b.as_str());
                    hierarchy.add(b.as_str(), a.as_str());
                }
                "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
                    if b.as_str() == "http://www.w3.org/2002/07/owl#Class" =>
                {
                    hierarchy.add(a.as_str(), THING);
                }
                _ => {}
            }
        }
        hierarchy
    }

    fn add(&mut self, sub: &str, sup: &str) {
        self.0.entry(sub.into()).or_default().push(sup.into());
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

    fn facts(&self) -> Facts {
        let is_named = |class: &&str| ![THING, NOTHING].contains(class);
        let mut facts = Facts::new();
        for sub in self.0.keys().map(String::as_str).filter(is_named) {
            let above = self.above(sub);
            if above.contains(NOTHING) {
                facts.insert(format!("unsatisfiable-class {sub}"));
                continue;
            }
            let sups = above.into_iter().filter(is_named).filter(|&sup| sup != sub);
            facts.extend(sups.map(|sup| format!("subclass {sub} {sup}")));
        }
        facts
    }
}

pub(super) fn hootc(case: &Case, file: &str) -> Facts {
    let lints = "--allow warnings --warn unsatisfiable-class --warn unsatisfiable-property \
        --warn inconsistent-ontology --warn value-outside-range --allow inferred-equivalence";
    let findings = case.findings(&format!(
        "build {file} --edition 2 --reasoner dl --infer {lints} -o inferred.nt"
    ));
    let of_code = |code: &'static str| findings.iter().filter(move |one| one["code"] == code);
    if of_code("inconsistent-ontology").count() + of_code("value-outside-range").count() > 0 {
        return inconsistent();
    }
    let errors = findings.iter().filter(|one| one["severity"] == "error");
    assert_eq!(errors.count(), 0, "{file}: {findings:?}");

    let mut hierarchy = Hierarchy::read(&case.read("inferred.nt"));
    for class in of_code("unsatisfiable-class").flat_map(terms) {
        hierarchy.add(class, NOTHING);
    }
    let mut facts = hierarchy.facts();

    // A property that fails because of a class has a finding only if the class has none.
    let findings = match of_code("unsatisfiable-class").count() {
        0 => findings,
        _ => case.findings(&format!(
            "check {file} --reasoner dl --allow unsatisfiable-class"
        )),
    };
    let of_properties = findings
        .iter()
        .filter(|one| one["code"] == "unsatisfiable-property");
    let properties = of_properties.flat_map(terms);
    facts.extend(properties.map(|property| format!("unsatisfiable-property {property}")));
    facts
}

/// `None` for each file on which it gave up. No file may have an import.
pub(super) fn hermit(case: &Case, files: &[String]) -> Vec<Option<Facts>> {
    let mut java = peer(
        case,
        "java -Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp",
    );
    java.arg(robot_jar())
        .arg(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/logic/Hermit.java"
        ))
        .args(files);
    let answers = Run::of(&mut java, "").succeeds().stdout;
    assert_eq!(answers.lines().count(), files.len());
    let facts = |line: &str| line.split_terminator('\t').map(String::from).collect();
    answers
        .lines()
        .map(|line| (line != "gave up").then(|| facts(line)))
        .collect()
}

/// It says nothing of properties. `None` if it gave up. The file may have no import.
pub(super) fn konclude(case: &Case, file: &str) -> Option<Facts> {
    let lenient = "--allow warnings";
    case.run(&format!("convert {file} {lenient} -o konclude.owx"))
        .succeeds();
    let classify = "timeout 20 Konclude classification -w 2 -i konclude.owx -o classified.owx";
    let log = Run::of(&mut peer(case, classify), "");
    if log.all().contains("is inconsistent") {
        return Some(inconsistent());
    }
    if log.status != 0 {
        return None;
    }
    let classified = case.run("convert classified.owx --to ntriples").succeeds();
    Some(Hierarchy::read(&classified.stdout).facts())
}

pub(super) fn without_properties(mut facts: Facts) -> Facts {
    facts.retain(|fact| !fact.starts_with("unsatisfiable-property "));
    facts
}
