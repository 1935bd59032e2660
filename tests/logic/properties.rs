//! On random ontologies the findings are those of a naive reasoner, and each proof is enough and minimal.

use std::collections::BTreeSet;

use hootc::{Compilation, Finding, Format, Project};
use proptest::prelude::*;

use super::judges::Hierarchy;
use super::naive::{Axiom, Class, Model, above};
use super::{LINTS, turtle};
use crate::support::seeded;

const CLASSES: u8 = 5;
const PROPERTIES: u8 = 3;
const INDIVIDUALS: u8 = 2;
/// The line of the first axiom, after the prefixes and the declarations.
const FIRST_LINE: usize = 3;

fn named() -> impl Strategy<Value = Class> {
    (0..CLASSES).prop_map(Class::Named)
}

fn class() -> impl Strategy<Value = Class> {
    let some = |(p, filler)| Class::Some(p, Box::new(filler));
    let leaf = prop_oneof![
        60 => named(),
        2 => Just(Class::Top),
        1 => Just(Class::Bottom),
        3 => (0..PROPERTIES, (0..INDIVIDUALS).prop_map(Class::Individual)).prop_map(some),
    ];
    leaf.prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| Class::And(Box::new(a), Box::new(b))),
            2 => (0..PROPERTIES, inner).prop_map(some),
        ]
    })
}

/// Links and what composes them. Among other axioms they seldom line up.
fn axiom_of_paths() -> impl Strategy<Value = Axiom> {
    let p = || 0..PROPERTIES;
    let some = || (p(), named()).prop_map(|(p, filler)| Class::Some(p, Box::new(filler)));
    prop_oneof![
        12 => (named(), some()).prop_map(|(a, b)| Axiom::Subclass(a, b)),
        5 => (some(), named()).prop_map(|(a, b)| Axiom::Subclass(a, b)),
        2 => (p(), p()).prop_map(|(p, q)| Axiom::Subproperty(p, q)),
        4 => (prop::collection::vec(p(), 2..4), p()).prop_map(|(steps, p)| Axiom::Chain(steps, p)),
        3 => p().prop_map(Axiom::Transitive),
        1 => p().prop_map(Axiom::Reflexive),
        1 => (p(), class()).prop_map(|(p, class)| Axiom::Domain(p, class)),
    ]
}

fn axiom() -> impl Strategy<Value = Axiom> {
    let (p, i) = (|| 0..PROPERTIES, || 0..INDIVIDUALS);
    prop_oneof![
        18 => axiom_of_paths(),
        6 => (named(), class()).prop_map(|(a, b)| Axiom::Subclass(a, b)),
        3 => (class(), class()).prop_map(|(a, b)| Axiom::Subclass(a, b)),
        4 => (named(), class()).prop_map(|(a, b)| Axiom::Equivalent(a, b)),
        2 => (class(), class()).prop_map(|(a, b)| Axiom::Disjoint(a, b)),
        1 => prop::collection::btree_set(0..CLASSES, 2..5).prop_map(Axiom::AllDisjoint),
        2 => (p(), class()).prop_map(|(p, class)| Axiom::Range(p, class)),
        1 => (i(), class()).prop_map(|(i, class)| Axiom::Member(i, class)),
        1 => (i(), p(), i()).prop_map(|(i, p, j)| Axiom::Related(i, p, j)),
    ]
}

/// Without repeats, and without a range for what a chain implies, which OWL 2 EL restricts.
fn ontology() -> impl Strategy<Value = Vec<Axiom>> {
    let lists = prop_oneof![2 => prop::collection::vec(axiom(), 3..14), 1 => prop::collection::vec(axiom_of_paths(), 6..14)];
    lists.prop_map(|all| {
        let is_chained = |p: &u8| {
            all.iter()
                .any(|axiom| matches!(axiom, Axiom::Chain(_, q) if above(&all, *q).contains(p)))
        };
        let is_kept = |&(index, axiom): &(usize, &Axiom)| {
            !all[..index].contains(axiom) && !matches!(axiom, Axiom::Range(p, _) if is_chained(p))
        };
        all.iter()
            .enumerate()
            .filter(is_kept)
            .map(|(_, axiom)| axiom.clone())
            .collect()
    })
}

fn compile(axioms: &[Axiom], build: &str) -> Compilation {
    let declarations = (0..PROPERTIES).map(|p| format!(":p{p} a owl:ObjectProperty ."));
    let declarations = declarations.chain((0..CLASSES).map(|n| format!(":C{n} a owl:Class .")));
    let lines = std::iter::once(declarations.collect::<Vec<_>>().join(" "))
        .chain(axioms.iter().map(Axiom::to_string));
    let levels = LINTS.map(|lint| format!("{lint} = \"warn\"")).join("\n");
    let manifest = format!(
        "[project]\nname = \"random\"\nsources = [\"a.ttl\"]\n[build]\n{build}\n[lints]\nredundant-subclass = \"allow\"\nunsatisfiable-property = \"allow\"\n{levels}"
    );
    let source = turtle(&lines.collect::<Vec<_>>().join("\n"));
    Project::from_memory([("hoot.toml", manifest), ("a.ttl", source)])
        .compile()
        .unwrap()
}

fn entities() -> impl Iterator<Item = Class> {
    (0..CLASSES)
        .map(Class::Named)
        .chain((0..INDIVIDUALS).map(Class::Individual))
        .chain([Class::Top])
}

fn iri(class: &Class) -> String {
    match class {
        Class::Top => "http://www.w3.org/2002/07/owl#Thing".into(),
        _ => class.to_string().replace(':', "https://example.org/"),
    }
}

fn entity(term: &str) -> Class {
    entities().find(|class| iri(class) == term).unwrap()
}

fn follows(axioms: &[Axiom], claim: &[(Class, Class)]) -> bool {
    if claim == [(Class::Top, Class::Bottom)] {
        let model = Model::of(axioms, entities());
        let mut existing = entities().filter(|class| !matches!(class, Class::Named(_)));
        return existing.any(|class| model.entails(&class, &Class::Bottom));
    }
    let model = Model::of(axioms, claim.iter().map(|(sub, _)| sub.clone()));
    claim.iter().all(|(sub, sup)| model.entails(sub, sup))
}

fn without(axioms: &[Axiom], left_out: &[&Axiom]) -> Vec<Axiom> {
    axioms
        .iter()
        .filter(|axiom| !left_out.contains(axiom))
        .cloned()
        .collect()
}

/// The subsumptions that a finding claims, and the axioms that it cites for them.
fn argument(finding: &Finding, axioms: &[Axiom]) -> (Vec<(Class, Class)>, Vec<Axiom>) {
    let places = std::iter::once(&finding.location)
        .chain(finding.related.iter().map(|related| &related.location));
    let mut cited: Vec<Axiom> = places
        .map(|place| axioms[place.line - FIRST_LINE].clone())
        .collect();
    let term = |index: usize| entity(&finding.terms[index]);
    let claim = match finding.code {
        "inferred-equivalence" => vec![(term(0), term(1)), (term(1), term(0))],
        "entailed-subclass" => match cited.remove(0) {
            Axiom::Subclass(sub, sup) => vec![(sub, sup)],
            other => panic!("`{other}` is no subclass statement"),
        },
        _ => vec![(term(0), Class::Bottom)],
    };
    (claim, cited)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_fails_and_what_is_inferred_match_the_naive_reasoner(axioms in ontology(), reduce: bool) {
        let model = Model::of(&axioms, entities());
        let compilation = compile(&axioms, &format!("infer = true\nreduce = {reduce}"));
        let failures = compilation.findings().filter(|finding| LINTS[..2].contains(&finding.code));
        let reported: BTreeSet<Class> = failures.flat_map(|finding| finding.terms).map(|term| entity(&term)).collect();
        let failing: BTreeSet<Class> = entities().filter(|class| model.entails(class, &Class::Bottom)).collect();
        let is_inconsistent = |all: &BTreeSet<Class>| all.iter().any(|class| !matches!(class, Class::Named(_)));
        prop_assert_eq!(is_inconsistent(&reported), is_inconsistent(&failing));
        if is_inconsistent(&failing) {
            return Ok(());
        }
        prop_assert_eq!(&reported, &failing);

        let mut written = Vec::new();
        compilation.write(Format::NTriples, &mut written).unwrap();
        let hierarchy = Hierarchy::read(std::str::from_utf8(&written).unwrap());
        let satisfiable = || (0..CLASSES).map(Class::Named).filter(|class| !failing.contains(class));
        for (sub, sup) in satisfiable().flat_map(|sub| satisfiable().map(move |sup| (sub.clone(), sup))) {
            let is_written = hierarchy.above(&iri(&sub)).contains(iri(&sup).as_str());
            prop_assert_eq!(is_written, model.entails(&sub, &sup), "{} below {}", sub, sup);
        }
    }

    #[test]
    fn equal_classes_are_reported_unless_statements_between_names_say_so(axioms in ontology()) {
        let (model, compilation) = (Model::of(&axioms, entities()), compile(&axioms, ""));
        let findings = compilation.findings().filter(|finding| finding.code == "inferred-equivalence");
        let pairs = |finding: Finding| {
            let classes: Vec<Class> = finding.terms.iter().map(|term| entity(term)).collect();
            classes.windows(2).map(|pair| Axiom::Equivalent(pair[0].clone(), pair[1].clone())).collect::<Vec<_>>()
        };
        let mut said: Vec<Axiom> = findings.flat_map(pairs).collect();
        let is_plain = |axiom: &&Axiom| {
            matches!(axiom, Axiom::Subclass(..) | Axiom::Equivalent(Class::Named(_), Class::Named(_)))
        };
        said.extend(axioms.iter().filter(is_plain).cloned());
        let said = Model::of(&said, entities());
        let satisfiable = || (0..CLASSES).map(Class::Named).filter(|class| !model.entails(class, &Class::Bottom));
        for (a, b) in satisfiable().flat_map(|a| satisfiable().map(move |b| (a.clone(), b))) {
            let are_equal = |model: &Model| model.entails(&a, &b) && model.entails(&b, &a);
            prop_assert_eq!(are_equal(&said), are_equal(&model), "{} and {}", a, b);
        }
    }

    #[test]
    fn each_proof_is_enough_and_needs_all_its_statements(axioms in ontology()) {
        for finding in compile(&axioms, "").findings().filter(|finding| LINTS.contains(&finding.code)) {
            let (claim, cited) = argument(&finding, &axioms);
            prop_assert!(follows(&cited, &claim), "too little for {}", finding.message);
            for axiom in &cited {
                prop_assert!(!follows(&without(&cited, &[axiom]), &claim), "{} needs no `{}`", finding.message, axiom);
            }
        }
    }

    #[test]
    fn the_entailed_statements_can_go_together_and_no_more_can(axioms in ontology()) {
        let compilation = compile(&axioms, "");
        let findings = compilation.findings().filter(|finding| finding.code == "entailed-subclass");
        let entailed: Vec<&Axiom> = findings.map(|finding| &axioms[finding.location.line - FIRST_LINE]).collect();
        let rest = without(&axioms, &entailed);
        for axiom in &axioms {
            let Axiom::Subclass(sub, sup) = axiom else { continue };
            let claim = [(sub.clone(), sup.clone())];
            if entailed.contains(&axiom) {
                prop_assert!(follows(&rest, &claim), "`{}` is lost", axiom);
            } else if !follows(&[], &claim) && !follows(&axioms, &[(sub.clone(), Class::Bottom)]) {
                prop_assert!(!follows(&without(&rest, &[axiom]), &claim), "`{}` is not reported", axiom);
            }
        }
    }
}
