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
    // N-Triples forget the file's prefixes.
    let triples = format!("{file}.nt");
    case.run(&format!("convert {file} -o {triples}")).succeeds();
    let text = case
        .run(&format!("convert {triples} --to ofn"))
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
            axioms.insert(canonical(&std::mem::take(&mut axiom)));
        }
    }
    let others = ["Prefix(", "Ontology(", "Annotation(", "Declaration("];
    axioms.retain(|axiom| axiom.contains('(') && !others.iter().any(|one| axiom.starts_with(one)));
    axioms
}

/// Shortens the IRIs of OBO, and puts in order two inverse properties, which ROBOT may swap.
fn canonical(axiom: &str) -> String {
    let axiom = axiom
        .trim_end()
        .replace("http://purl.obolibrary.org/obo/", "");
    let Some(pair) = axiom.strip_prefix("InverseObjectProperties(<") else {
        return axiom;
    };
    let mut pair: Vec<&str> = pair.trim_end_matches(">)").split("> <").collect();
    pair.sort_unstable();
    format!("InverseObjectProperties(<{}>)", pair.join("> <"))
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
    // A release is relaxed already, so each is also tried without its subclass axioms.
    let mut files = FILES.map(String::from).to_vec();
    for file in FILES {
        let text = case
            .run(&format!("convert {file} --to ofn"))
            .succeeds()
            .stdout;
        let lines = text.split_inclusive('\n');
        let bare: String = lines
            .filter(|line| !line.starts_with("SubClassOf("))
            .collect();
        case.write(format!("{file}.ofn"), bare);
        files.push(format!("{file}.ofn"));
    }
    let commands = files
        .iter()
        .map(|file| format!("relax -i {file} -o robot-{file}.owl"));
    run_robot(&case, &commands.collect::<Vec<_>>());

    let mut added = 0;
    for file in files {
        let manifest =
            format!("[project]\nname = 'x'\nsources = ['{file}']\n[build]\nrelax = true");
        case.write("hoot.toml", manifest);
        case.run("build --reasoner el -o ours.owl").succeeds();

        let (ours, theirs) = (
            axioms(&case, "ours.owl"),
            axioms(&case, &format!("robot-{file}.owl")),
        );
        assert_eq!(&ours ^ &theirs, BTreeSet::new(), "{file}");
        added += ours.len() - axioms(&case, &file).len();
    }
    assert!(added > 100, "{added}");
}

/// Each `is_a` of an OBO file, after the `id` of its term.
fn tree(obo: &str) -> BTreeSet<(&str, &str)> {
    let mut tree = BTreeSet::new();
    for stanza in obo
        .split("\n[")
        .filter(|stanza| stanza.starts_with("Term]"))
    {
        let values = |tag| {
            stanza
                .lines()
                .filter_map(move |line| line.strip_prefix(tag)?.split(' ').next())
        };
        let id = values("id: ").next().unwrap();
        tree.extend(values("is_a: ").map(|parent| (id, parent)));
    }
    tree.retain(|&(_, parent)| parent != "owl:Thing");
    tree
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn one_manifest_builds_the_release_of_ogms() {
    let case = Case::copy_of(corpus("repos/ogms")).file("hoot.toml", include_str!("ogms.toml"));
    case.run("build").succeeds();
    run_robot(&case, &[include_str!("ogms.robot").replace('\n', " ")]);

    // These follow from others. ELK does not read `only`, and ROBOT reduces no subproperty axioms.
    let redundant = [
        "SubClassOf(<IAO_0000013> ObjectAllValuesFrom(<OBI_0000312> <IAO_0000444>))",
        "SubObjectPropertyOf(<RO_0002431> <RO_0002500>)",
    ];
    for (name, expected) in [("full", &redundant[..]), ("base", &[])] {
        let ours = axioms(&case, &format!("build/ogms-{name}.owl"));
        let theirs = axioms(&case, &format!("robot-{name}.owl"));
        assert_eq!(Vec::from_iter(&theirs - &ours), expected, "{name}");
        assert_eq!(&ours - &theirs, BTreeSet::new(), "{name}");
        assert!(ours.len() > 300);

        // ROBOT's OBO lacks much that its OWL has.
        let ours = case.read(&format!("build/ogms-{name}.obo"));
        let theirs = case.read(&format!("robot-{name}.obo"));
        assert_eq!(&tree(&ours) ^ &tree(&theirs), BTreeSet::new(), "{name}");
        assert!(tree(&ours).len() > 100);
    }
}
