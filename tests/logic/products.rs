//! On random ontologies of OWL 2 DL, a reduced product and a module keep the entailments that they should.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::agreement::{document, seeds};
use super::judges::{Facts, hootc, inconsistent};
use super::random_dl::axioms;
use crate::support::{Case, axioms_of};

const CLASSES: [&str; 5] = ["A", "B", "C", "D", "E"];
const PROPERTIES: [&str; 4] = ["p", "q", "r", "s"];
/// Whether two of them are the same is taken into a module only if one is among its terms.
const INDIVIDUALS: &str = "--term :a --term :b --term :c";
const LENIENT: &str = "--allow warnings --allow hierarchy-cycle --allow unsatisfiable-class \
    --allow unsatisfiable-property --allow inconsistent-ontology --allow value-outside-range";

/// A random ontology with more of a hierarchy.
fn ontology(rng: &mut Rng) -> Vec<String> {
    let mut axioms = axioms(rng.u64(..));
    for _ in 0..4 {
        let sub = rng.usize(..4);
        let (sub, sup) = (CLASSES[sub], CLASSES[rng.usize(sub + 1..5)]);
        axioms.push(format!("SubClassOf(:{sub} :{sup})"));
    }
    axioms
}

fn facts(case: &Case, axioms: impl IntoIterator<Item = String>) -> Facts {
    case.write("judged.ofn", document(&Vec::from_iter(axioms)));
    hootc(case, "judged.ofn")
}

fn written(case: &Case, arguments: &str) -> BTreeSet<String> {
    axioms_of(&case.run(&format!("{arguments} --to ofn")).succeeds().stdout)
}

fn is_below(facts: &Facts, sub: &str, sup: &str) -> bool {
    let (sub, sup) = (
        format!("https://example.org/{sub}"),
        format!("https://example.org/{sup}"),
    );
    *facts == inconsistent()
        || facts.contains(&format!("unsatisfiable-class {sub}"))
        || facts.contains(&format!("subclass {sub} {sup}"))
}

/// The two sides of a subclass axiom.
fn sides(axiom: &str) -> (&str, &str) {
    let both = &axiom.strip_prefix("SubClassOf(").unwrap()[..axiom.len() - "SubClassOf()".len()];
    let mut cuts = both.match_indices(' ').map(|(at, _)| both.split_at(at));
    cuts.find(|(sub, _)| sub.matches('(').count() == sub.matches(')').count())
        .unwrap()
}

#[test]
fn all_that_entailed_drops_follows_from_what_it_leaves() {
    let case = Case::new().manifest("sources = ['a.ofn']\n[build]\nreduce = 'entailed'");
    let mut checked = 0;
    for seed in seeds().step_by(5) {
        case.write("a.ofn", document(&ontology(&mut Rng::with_seed(seed))));
        let whole = written(&case, "convert a.ofn");
        let reduced = written(&case, &format!("build {LENIENT}"));
        assert!(reduced.is_subset(&whole), "seed {seed}");

        let mut dropped = &whole - &reduced;
        dropped.retain(|axiom| axiom.starts_with("SubClassOf("));
        for axiom in dropped {
            let (sub, sup) = sides(&axiom);
            let question = format!("SubClassOf(:Sub {sub}) SubClassOf({sup} :Sup)");
            let facts = facts(&case, reduced.iter().cloned().chain([question]));
            assert!(is_below(&facts, "Sub", "Sup"), "seed {seed}: {axiom}");
            checked += usize::from(facts != inconsistent());
        }
    }
    assert!(checked > 20, "{checked}");
}

#[test]
fn a_module_says_all_that_the_whole_says_of_its_terms() {
    let case = Case::new();
    let (mut entailed, mut left_out) = (0, 0);
    for seed in seeds().step_by(8) {
        let mut rng = Rng::with_seed(seed);
        let whole = ontology(&mut rng);
        case.write("a.ofn", document(&whole));
        let size = written(&case, "convert a.ofn").len();

        // `Some` and `Only` name expressions over the terms, so that the hierarchy tells of those too.
        let terms = rng.choose_multiple(CLASSES, 2);
        let property = PROPERTIES[rng.usize(..4)];
        let [a, b] = [terms[0], terms[1]];
        let questions = format!(
            "EquivalentClasses(:Some ObjectSomeValuesFrom(:{property} :{a})) \
            EquivalentClasses(:Only ObjectAllValuesFrom(:{property} :{b}))"
        );
        let names = [a, b, "Some", "Only"];
        let of_whole = facts(&case, whole.into_iter().chain([questions.clone()]));

        for method in ["bot", "top", "star"] {
            let flags = format!("--term :{a} --term :{b} --term :{property} --method {method}");
            let module = written(&case, &format!("extract a.ofn {INDIVIDUALS} {flags}"));
            left_out += size - module.len();
            let of_module = facts(&case, module.into_iter().chain([questions.clone()]));

            let mut pairs = Vec::new();
            for name in names {
                pairs.extend(names.map(|other| (name, other)));
            }
            match method {
                "bot" => pairs.extend(CLASSES.map(|above| (a, above))),
                "top" => pairs.extend(CLASSES.map(|below| (below, a))),
                _ => {}
            }
            for (sub, sup) in pairs.into_iter().filter(|(sub, sup)| sub != sup) {
                let follows = is_below(&of_whole, sub, sup);
                let kept = is_below(&of_module, sub, sup);
                assert_eq!(
                    kept,
                    follows,
                    "seed {seed}, {flags}: {sub} below {sup} in\n{}",
                    case.read("a.ofn")
                );
                entailed += usize::from(follows && of_whole != inconsistent());
            }
        }
    }
    assert!(entailed > 100 && left_out > 100, "{entailed}, {left_out}");
}
