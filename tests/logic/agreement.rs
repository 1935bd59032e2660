//! On random ontologies of OWL 2 DL, hootc concludes what a peer does, and its proofs are minimal.

use std::ops::Range;

use serde_json::Value;

use super::judges::{Facts, hermit, hootc, inconsistent, konclude, without_properties};
use super::random_dl::{DECLARATIONS, axioms};
use super::terms;
use crate::support::{Case, functional_document};

pub(super) fn document(axioms: &[String]) -> String {
    functional_document(axioms.iter().map(String::as_str).chain([DECLARATIONS]))
}

/// `HOOTC_SEEDS=0..5000` asks for a longer run than the default.
pub(super) fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("HOOTC_SEEDS") else {
        return 0..300;
    };
    let (start, end) = range.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}

#[test]
#[ignore = "needs ROBOT and Konclude"]
fn a_peer_agrees_on_random_ontologies() {
    let case = Case::new();
    let files: Vec<String> = seeds().map(|seed| format!("{seed}.ofn")).collect();
    for (seed, file) in seeds().zip(&files) {
        case.write(file, document(&axioms(seed)));
    }

    let (mut by_hermit, mut by_konclude, mut disputed) = (0, Vec::new(), Vec::new());
    for (file, hermits) in files.iter().zip(hermit(&case, &files)) {
        let ours = hootc(&case, file);
        if hermits.as_ref() == Some(&ours) {
            by_hermit += 1;
            continue;
        }
        let koncludes = konclude(&case, file);
        let classes = Some(without_properties(ours.clone()));
        // Konclude cannot settle a dispute that is about properties alone.
        if koncludes == classes && hermits.clone().map(without_properties) != classes {
            by_konclude.push(file);
            continue;
        }
        let apart = |theirs: Facts| &ours ^ &theirs;
        let (hermits, koncludes) = (hermits.map(apart), koncludes.map(apart));
        let text = case.read(file);
        println!("{file}\n{text}apart from HermiT: {hermits:?}\nfrom Konclude: {koncludes:?}\n");
        disputed.push(file);
    }
    println!("HermiT agrees on {by_hermit}, and Konclude on {by_konclude:?}");
    assert_eq!(disputed, [""; 0]);
}

/// What a finding claims, and the axioms that it shows for that.
struct Proof {
    fact: String,
    axioms: Vec<String>,
}

impl Proof {
    fn all(case: &Case, axioms: &[String]) -> Vec<Self> {
        case.write("whole.ofn", document(axioms));
        let findings = case.findings("check whole.ofn --edition 2 --reasoner dl");
        let proofs = findings.iter().map(|finding| Self::of(finding, axioms));
        proofs.flatten().collect()
    }

    fn of(finding: &Value, axioms: &[String]) -> Option<Self> {
        let fact = match finding["code"].as_str()? {
            "inconsistent-ontology" => "inconsistent".to_owned(),
            code @ ("unsatisfiable-class" | "unsatisfiable-property") => {
                format!("{code} {}", terms(finding).next()?)
            }
            _ => return None,
        };
        let places = std::iter::once(finding).chain(finding["related"].as_array()?);
        let lines: Vec<u64> = places.filter_map(|place| place["line"].as_u64()).collect();
        let shown = axioms
            .iter()
            .zip(3..)
            .filter(|(_, line)| lines.contains(line));
        let axioms = shown.map(|(axiom, _)| axiom.clone()).collect();
        Some(Self { fact, axioms })
    }

    fn is_among(&self, facts: &Facts) -> bool {
        facts.contains(&self.fact) || *facts == inconsistent()
    }

    /// The whole proof, and then the proof without each axiom in turn.
    fn documents(&self) -> Vec<String> {
        let without = |place| [&self.axioms[..place], &self.axioms[place + 1..]].concat();
        let parts = (0..self.axioms.len()).map(|place| document(&without(place)));
        [document(&self.axioms)].into_iter().chain(parts).collect()
    }
}

#[test]
fn each_proof_is_a_contradiction_and_none_without_any_one_axiom() {
    let case = Case::new();
    let mut longer_proofs = 0;
    for seed in seeds().take(if seeds().end > 300 { usize::MAX } else { 60 }) {
        for proof in Proof::all(&case, &axioms(seed)) {
            for (place, part) in proof.documents().iter().enumerate() {
                case.write("part.ofn", part);
                let follows = proof.is_among(&hootc(&case, "part.ofn"));
                assert_eq!(follows, place == 0, "{seed}: {}\n{part}", proof.fact);
            }
            longer_proofs += usize::from(proof.axioms.len() > 2);
        }
    }
    assert!(longer_proofs > 5, "{longer_proofs}");
}

/// In the models of these, each new node completes the label of its parent.
#[test]
fn a_chain_is_blocked_although_its_labels_grow_late() {
    let case = Case::new();
    for seed in [71, 152, 249, 286, 698, 1368] {
        case.write("a.ofn", document(&axioms(seed)));
        let summary = case.run("check a.ofn --edition 2").stderr;
        assert!(summary.starts_with("checked 1 file"), "{summary}");
        assert!(!summary.contains("left open"), "{seed}: {summary}");
    }
}
