//! On real ontologies, the products and modules are ROBOT's.

use std::collections::BTreeSet;

use crate::support::{Case, Run, corpus, peer, robot_jar};

const FILES: [&str; 2] = ["ro.owl", "uberon-fragment.owl"];

/// Every import of the files that they name must be in a catalog.
fn run_robot(case: &Case, commands: &[String]) {
    let mut java = peer(case, "java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/products/Robot.java");
    Run::of(java.arg(robot_jar()).arg(source), &commands.join("\n")).succeeds();
}

/// The axioms of a file in functional syntax, without declarations and the header.
fn axioms(case: &Case, file: &str) -> BTreeSet<String> {
    let text = case
        .run(&format!("convert {file} --to ofn"))
        .succeeds()
        .stdout;
    let mut axioms = BTreeSet::new();
    let mut axiom = String::new();
    for line in text.split_inclusive('\n') {
        axiom.push_str(line);
        let quotes = axiom
            .replace("\\\\", "")
            .replace("\\\"", "")
            .matches('"')
            .count();
        if quotes.is_multiple_of(2) {
            axioms.insert(std::mem::take(&mut axiom));
        }
    }
    let others = ["Prefix(", "Ontology(", "Annotation(", "Declaration("];
    axioms.retain(|axiom| axiom.contains('(') && !others.iter().any(|one| axiom.starts_with(one)));
    axioms
}

fn is_logical(axiom: &str) -> bool {
    !axiom.starts_with("Annotation") && !axiom.starts_with("SubAnnotationPropertyOf(")
}

/// Three sets of the classes and properties in a file: one term, a few, and many.
fn term_lists(case: &Case, file: &str) -> [String; 3] {
    let run = case
        .run(&format!("convert {file} --to ntriples"))
        .succeeds();
    let is_declaration =
        |line: &&str| line.ends_with("owl#Class> .") || line.ends_with("owl#ObjectProperty> .");
    let declarations = run.stdout.lines().filter(is_declaration);
    let terms: BTreeSet<&str> = declarations
        .filter_map(|line| Some(line.strip_prefix('<')?.split_once('>')?.0))
        .filter(|iri| !iri.contains("/owl#"))
        .collect();

    let mut terms: Vec<&str> = terms.into_iter().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    [1, 6, 60].map(|count| {
        rng.shuffle(&mut terms);
        terms[..count].join("\n")
    })
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn modules_have_robots_logical_axioms_and_at_least_its_annotations() {
    let case = Case::copy_of(corpus("owl"));
    let (mut names, mut commands) = (Vec::new(), Vec::new());
    for file in FILES {
        for (place, list) in term_lists(&case, file).iter().enumerate() {
            let terms = format!("{file}-{place}.txt");
            case.write(&terms, list);
            for method in ["BOT", "TOP", "STAR"] {
                let name = format!("{file}-{place}-{method}.owl");
                let ours = format!("extract {file} --method {method} --terms {terms} -o {name}");
                case.run(&ours).succeeds();
                commands.push(format!(
                    "extract -i {file} -m {method} -T {terms} -o robot-{name}"
                ));
                names.push(name);
            }
        }
    }
    run_robot(&case, &commands);

    let mut compared = 0;
    for name in names {
        let (ours, theirs) = (
            axioms(&case, &name),
            axioms(&case, &format!("robot-{name}")),
        );
        let mut apart = &ours ^ &theirs;
        apart.retain(|axiom| is_logical(axiom) || theirs.contains(axiom));
        assert_eq!(apart, BTreeSet::new(), "{name}");
        compared += theirs.iter().filter(|axiom| is_logical(axiom)).count();
    }
    assert!(compared > 5000, "{compared}");
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn relax_adds_what_robot_adds() {
    let case = Case::copy_of(corpus("owl"));
    run_robot(
        &case,
        &FILES.map(|file| format!("relax -i {file} -o robot-{file}")),
    );
    for file in FILES {
        let manifest =
            format!("[project]\nname = 'x'\nsources = ['{file}']\n[build]\nrelax = true");
        case.write("hoot.toml", manifest);
        case.run("build --reasoner el -o ours.owl").succeeds();

        let (ours, theirs) = (
            axioms(&case, "ours.owl"),
            axioms(&case, &format!("robot-{file}")),
        );
        assert_eq!(&ours ^ &theirs, BTreeSet::new(), "{file}");
        assert!(ours.len() > axioms(&case, file).len());
    }
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn one_manifest_builds_the_release_of_ogms() {
    let case = Case::copy_of(corpus("repos/ogms")).file("hoot.toml", include_str!("ogms.toml"));
    case.run("build").succeeds();
    let steps = "merge -i src/ontology/ogms-edit.owl reason -r ELK relax reduce -r ELK \
        convert -o robot-full.owl convert --check false -o robot-full.obo \
        remove --base-iri http://purl.obolibrary.org/obo/OGMS_ --axioms external \
        --preserve-structure false --trim false \
        convert -o robot-base.owl convert --check false -o robot-base.obo";
    run_robot(&case, &[steps.into()]);

    for name in ["full.owl", "base.owl", "full.obo", "base.obo"] {
        let ours = axioms(&case, &format!("build/ogms-{name}"));
        let theirs = axioms(&case, &format!("robot-{name}"));
        assert_eq!(&ours ^ &theirs, BTreeSet::new(), "{name}");
        assert!(ours.len() > 300);
    }
}
