//! `hootc doc`. `browser/site.test.js` has the tests that need a browser.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use crate::support::{Case, Run, peer};

const GARDEN: &str = include_str!("browser/garden.ttl");
const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

fn documented(turtle: &str) -> Case {
    let case = Case::new().file("a.ttl", [PREFIXES, turtle].concat());
    case.run("doc a.ttl").succeeds();
    case
}

/// By path from `build/doc`.
fn files(case: &Case) -> BTreeMap<String, String> {
    let folder = case.path("build/doc");
    let mut files = BTreeMap::new();
    for entry in walkdir::WalkDir::new(&folder) {
        let path = entry.unwrap().into_path();
        if path.is_file() {
            let name = path.strip_prefix(&folder).unwrap().to_string_lossy();
            files.insert(
                name.replace('\\', "/"),
                std::fs::read_to_string(&path).unwrap(),
            );
        }
    }
    files
}

fn file_of(case: &Case, term: &str) -> Option<String> {
    let start = format!("terms/{term}-");
    files(case)
        .into_keys()
        .find(|name| name.starts_with(&start))
}

/// The words of a page's content, as a reader without JavaScript or styles sees them.
fn words(case: &Case, file: &str) -> String {
    let html = case.read(&format!("build/doc/{file}"));
    let mut text = String::new();
    for part in html.split_once("<main").unwrap().1.split('<') {
        let (tag, words) = part.split_once('>').unwrap();
        if ["dd", "li", "div", "small", "p"].contains(&tag.split(' ').next().unwrap()) {
            text.push(' ');
        }
        text.push_str(words);
    }
    let lines = text
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

fn page(case: &Case, term: &str) -> String {
    words(case, &file_of(case, term).unwrap())
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "expected `{part}` in:\n{text}");
}

#[test]
fn the_pages_hold_all_that_is_said_and_inferred() {
    let case = Case::new().file("garden.ttl", GARDEN);
    case.run("doc garden.ttl").succeeds();
    let terms = ["G_0042", "Fruit", "bears", "height", "oldQuince", "Weed"];
    let mut pages = terms.map(|term| page(&case, term)).to_vec();
    pages.extend(["index.html", "classes.html", "axioms.html"].map(|file| words(&case, file)));
    insta::assert_snapshot!(pages.join("\n\n"));
}

#[test]
fn every_link_within_the_site_leads_to_a_file() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let case = Case::new()
        .with_copy_of(root.join("examples/bakery"), "examples/bakery")
        .file("hoot.toml", include_str!("../hoot.toml"));
    case.run("doc").succeeds();

    let mut links = 0;
    for (name, html) in files(&case)
        .iter()
        .filter(|file| file.1.starts_with("<!--"))
    {
        for rest in html
            .split("href=\"")
            .chain(html.split("src=\""))
            .filter(|rest| !rest.starts_with("<!--"))
        {
            let address = rest.split(['"', '#']).next().unwrap();
            if !address.is_empty() && !address.contains(':') {
                let target = case.path("build/doc").join(name).with_file_name(address);
                assert!(target.is_file(), "{name} links to {address}");
                links += 1;
            }
        }
    }
    assert!(links > 500, "{links}");
}

#[test]
fn an_annotation_of_an_axiom_stands_with_it() {
    let some = "[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B ]";
    let case = documented(&format!(
        ":A rdfs:subClassOf {some} . [] a owl:Axiom ; rdfs:comment 'seen once' ; \
         owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget {some} ."
    ));
    assert_has(&page(&case, "A"), "Subclass of r some B comment: seen once");
}

#[test]
fn of_an_import_only_the_terms_in_use_and_their_ancestors_have_pages() {
    let case = Case::new()
        .manifest("sources = ['a.ttl']\nimports = ['up.ttl']")
        .file(
            "a.ttl",
            [PREFIXES, ":Own rdfs:subClassOf :Used , :Unknown ."].concat(),
        )
        .file(
            "up.ttl",
            [
                PREFIXES,
                ":Used rdfs:subClassOf :Top . :Unused rdfs:subClassOf :Top .",
            ]
            .concat(),
        );
    case.run("doc")
        .succeeds()
        .says("wrote build/doc/index.html: 4 terms");
    assert_has(&page(&case, "Used"), "class imported");
    assert_has(&page(&case, "Unknown"), "class not described here");
    assert_eq!(file_of(&case, "Unused"), None);
}

#[test]
fn the_site_of_a_product_shows_what_that_holds() {
    let product = "[[product]]\nname = 'base'\niri = 'https://example.org/base'\n\
        keep = ['https://example.org/Wing*']\nrelax = true\noutputs = ['base.ttl']";
    let source = "<https://example.org/all> a owl:Ontology . :Fin a owl:Class . :Wing a owl:Class . \
        :partOf a owl:ObjectProperty . :WingBone a owl:Class ; owl:equivalentClass [ owl:intersectionOf \
        ( :Up [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :Wing ] ) ] .";
    let case = Case::new()
        .manifest(&format!(
            "sources = ['a.ttl']\nimports = ['up.ttl']\n{product}"
        ))
        .file("a.ttl", [PREFIXES, source].concat())
        .file(
            "up.ttl",
            [PREFIXES, ":Up a owl:Class ; rdfs:label 'bone' ."].concat(),
        );

    case.run("doc --product base").succeeds();
    assert_has(&words(&case, "index.html"), "https://example.org/base");
    assert_has(
        &page(&case, "WingBone"),
        "Subclass of bone partOf some Wing",
    );
    assert_eq!(file_of(&case, "Fin"), None);

    case.run("doc --product bsae")
        .exits(2)
        .says("did you mean `base`?");
}

#[test]
fn a_file_outside_the_project_is_shown_without_its_folders() {
    let elsewhere = Case::new().file("private/garden.ttl", GARDEN);
    let case = Case::new();
    Run::of(
        case.command("doc")
            .arg(elsewhere.path("private/garden.ttl")),
        "",
    )
    .succeeds();
    assert_has(&page(&case, "Fruit"), "garden.ttl:");
    assert!(files(&case).values().all(|text| !text.contains("private/")));
}

#[test]
fn a_contradiction_is_shown_and_stops_nothing() {
    let empty = ":A a owl:Class ; rdfs:subClassOf :B ; owl:disjointWith :B .";
    assert_has(&page(&documented(empty), "A"), "class unsatisfiable");
    documented(&format!("{empty} :i a :A ."))
        .run("doc a.ttl")
        .says("note: the ontology is inconsistent");
}

#[test]
fn a_translation_names_a_term_only_if_its_iri_does_not() {
    let title = |turtle: &str, term| {
        page(&documented(turtle), term)
            .lines()
            .nth(1)
            .unwrap()
            .to_owned()
    };
    let english = ":x rdfs:comment 'note'@en .";
    assert_eq!(title(":K rdfs:label 'Käse'@de .", "K"), "Käse");
    assert_eq!(
        title(&format!("{english} :K1 rdfs:label 'Käse'@de ."), "K1"),
        "Käse"
    );
    assert_eq!(
        title(
            &format!("{english} :Cheese rdfs:label 'Käse'@de ."),
            "Cheese"
        ),
        "Cheese"
    );
    assert_eq!(
        title(":A rdfs:label 'cell' . :B rdfs:label 'cell' .", "A"),
        "cell (A)"
    );
}

#[test]
fn a_link_depends_on_the_iri_alone() {
    let alone = documented(":Oak a owl:Class .");
    let among =
        documented(":Oak rdfs:label 'oak' . :oak a owl:Class . <urn:other:Ash> a owl:Class .");
    assert_eq!(file_of(&alone, "Oak"), file_of(&among, "Oak"));
    assert_eq!(file_of(&alone, "Oak").unwrap(), "terms/Oak-730f6d79.html");
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    let [one, many] = ["1", "4"].map(|threads| {
        let case = Case::new().file("garden.ttl", GARDEN);
        Run::of(
            case.command("doc garden.ttl")
                .env("RAYON_NUM_THREADS", threads),
            "",
        )
        .succeeds();
        files(&case)
    });
    assert!(one == many);
}

#[test]
fn no_iri_chooses_a_path() {
    let long = "x".repeat(1000);
    let iris = [
        "urn:a:../../up",
        "urn:a:..%2F..%2Fup",
        "urn:a:..",
        "file:///up/",
        "urn:a:茶",
        "urn:b:茶",
        "urn:a:CON",
    ];
    let mut turtle = format!("<urn:a:{long}> a owl:Class .");
    for iri in iris {
        writeln!(turtle, "<{iri}> a owl:Class .").unwrap();
    }
    let case = documented(&turtle);
    let names: Vec<String> = files(&case).into_keys().collect();
    let stems = names
        .iter()
        .filter_map(|name| name.strip_prefix("terms/")?.strip_suffix(".html"));
    let is_plain = |stem: &&str| {
        stem.len() < 60 && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    assert_eq!(stems.filter(is_plain).count(), iris.len() + 1, "{names:?}");
    assert_eq!(std::fs::read_dir(case.path("build")).unwrap().count(), 1);
}

#[test]
fn only_its_own_files_are_removed() {
    let case = documented(":Old a owl:Class . :p a owl:ObjectProperty .");
    let old = file_of(&case, "Old").unwrap();
    case.write("build/doc/terms/copy.html", &files(&case)[&old]);
    case.write("build/doc/CNAME", "example.org");
    case.write("a.ttl", [PREFIXES, ":New a owl:Class ."].concat());
    case.run("doc a.ttl").succeeds();

    let files = files(&case);
    assert!(!files.contains_key(&old) && !files.contains_key("object-properties.html"));
    assert!(files.contains_key("terms/copy.html") && files.contains_key("CNAME"));
}

#[test]
fn a_file_of_the_users_is_not_replaced() {
    let case = Case::new()
        .file("a.ttl", GARDEN)
        .file("build/doc/index.html", "mine");
    case.run("doc a.ttl")
        .exits(2)
        .says("`build/doc/index.html` is in the way");
    assert_eq!(files(&case), [("index.html".into(), "mine".into())].into());
}

#[test]
#[cfg(unix)]
fn a_symbolic_link_leads_no_file_elsewhere() {
    let elsewhere = Case::new();
    for link in ["build", "build/doc/terms", "build/doc/site.js"] {
        let case = Case::new().file("a.ttl", GARDEN);
        std::fs::create_dir_all(case.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(elsewhere.path(""), case.path(link)).unwrap();
        case.run("doc a.ttl").exits(2);
        assert_eq!(std::fs::read_dir(elsewhere.path("")).unwrap().count(), 0);
    }
}

#[test]
fn after_an_error_nothing_is_written() {
    let case = Case::new().file("a.ttl", "<urn:a> a");
    case.run("doc a.ttl").exits(1).says("error[syntax]");
    assert!(!case.path("build").exists());
}

#[test]
fn a_cycle_is_listed_once() {
    let case = documented(
        ":A rdfs:subPropertyOf :C . :B rdfs:subPropertyOf :C . :C rdfs:subPropertyOf :B .",
    );
    assert_eq!(
        words(&case, "properties.html"),
        "Properties 3\nC2 below A\nB1 below C …"
    );
}

/// A ladder of diamonds, a class that all others use, and one axiom that names every individual.
#[test]
fn the_size_of_a_site_grows_as_that_of_the_ontology() {
    let [small, large] = [200, 800].map(|count| {
        let (mut turtle, mut members) = (String::new(), String::new());
        for n in 2..count {
            writeln!(
                turtle,
                ":C{n} a owl:Class ; rdfs:subClassOf :C{} , :C{} ; rdfs:seeAlso :C0 .",
                n - 1,
                n - 2
            )
            .unwrap();
            writeln!(turtle, ":i{n} a owl:NamedIndividual .").unwrap();
            write!(members, ":i{n} ").unwrap();
        }
        write!(turtle, "[] a owl:AllDifferent ; owl:members ({members}) .").unwrap();
        files(&documented(&turtle))
            .values()
            .map(String::len)
            .sum::<usize>()
    });
    assert!(large < 5 * small, "{small} bytes, and then {large}");
}

#[test]
fn a_parent_by_definition_is_marked_as_inferred() {
    let tea = "Prefix: : <https://example.org/tea#>\nObjectProperty: madeFrom\nClass: FreshLeaf\n\
        Class: GreenTea Annotations: rdfs:label \"green tea\" EquivalentTo: madeFrom some FreshLeaf\n\
        Class: Sencha SubClassOf: madeFrom some FreshLeaf\n";
    let case = Case::new().file("tea.omn", tea);
    case.run("doc tea.omn").succeeds();
    assert_has(&page(&case, "Sencha"), "Subclass of green tea inferred");
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn the_site_works_in_a_browser() {
    let mut turtle =
        format!("{GARDEN} :Vegetable rdfs:label 'vegetable' ; rdfs:subClassOf :Plant .");
    for number in 0..450 {
        writeln!(turtle, ":Variety{number:03} rdfs:subClassOf :Vegetable .").unwrap();
    }
    let case = Case::new().file("garden.ttl", turtle);
    case.run("doc garden.ttl").succeeds();

    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/browser/site.test.js");
    let mut node = peer(&case, "node --test");
    node.arg(script).env("HOOTC_SITE", case.path("build/doc"));
    Run::of(&mut node, "").succeeds();
}
