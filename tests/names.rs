//! Looking prefixes and labels up across files.

use crate::support::Case;

const LOOSE: &str = "[prefixes]\nex = 'https://example.org/'\n[lints]\nwarnings = 'allow'";

fn project() -> Case {
    Case::new().manifest(&format!("sources = ['src/*']\nlabels = ['labels/*']\nimports = ['imports/*']\nnamespace = 'https://example.org/'\n{LOOSE}"))
        .file("labels/empty.howl", "")
        .file("imports/empty.howl", "")
}

#[test]
fn the_nearest_place_that_knows_a_label_decides() {
    let case = project().file("src/use.howl", "ex:s\nex:p:> comment\n");
    let means = |term: &str| {
        assert!(
            case.graph("build").0.iter().any(|line| line
                .starts_with("<https://example.org/s> <https://example.org/p>")
                && line.ends_with(term)),
            "{term}"
        );
    };
    case.write(
        "imports/a.nt",
        "<https://example.org/imported> <http://www.w3.org/2000/01/rdf-schema#label> \"comment\" .",
    );
    means("#comment>");
    case.write("src/other.tree", "other name:comment");
    means("/other>");
    case.write("labels/a.howl", "LABEL ex:listed: comment");
    means("/listed>");
    case.write(
        "src/use.howl",
        "ex:s\nex:p:> comment\nex:own\nrdfs:label: comment\n",
    );
    means("/own>");
}

#[test]
fn an_import_lends_labels_and_no_prefixes() {
    let case = project().file(
        "imports/a.ttl",
        "@prefix i: <urn:i:> . i:a <http://www.w3.org/2000/01/rdf-schema#label> 'tea' .",
    );
    case.write("src/a.howl", "ex:s\nex:p:> tea\n");
    case.graph("build").is(":s :p <urn:i:a> .");
    case.write("src/a.howl", "ex:s\nex:p:> i:a\n");
    assert_eq!(case.places("check"), ["undeclared-prefix src/a.howl:2:8"]);
}

#[test]
fn a_source_lends_its_prefixes_to_other_syntaxes_and_turtle_borrows_none() {
    let case = project()
        .file("src/a.ttl", "@prefix t: <https://example.org/t_> .")
        .file("src/b.tree", "A k:t/B\n");
    case.graph("build").is(":A :k :t_B .");
    case.write("src/c.ttl", "\nt:a <urn:p> 1 .");
    assert_eq!(case.places("check"), ["undeclared-prefix src/c.ttl:2:1"]);
}

#[test]
fn only_the_use_of_an_ambiguous_name_is_an_error_and_it_shows_both_meanings() {
    let case = project()
        .file(
            "src/a.howl",
            "PREFIX t:> urn:a\nLABEL ex:a: tea\n".replace("urn:a", "<urn:a>"),
        )
        .file("src/b.howl", "PREFIX t:> <urn:b>\nex:b\nlabel: tea\n");
    case.run("check").succeeds();
    case.write("src/c.howl", "ex:c\nex:p:> tea\nex:p:> t:x\n");
    insta::assert_snapshot!(case.run("check").exits(1).all());
}

#[test]
fn a_class_labelled_like_a_predicate_does_not_capture_it() {
    project()
        .file(
            "src/a.howl",
            "ex:T\nlabel: type\ntype:> Class\nex:p:> type\n",
        )
        .graph("build")
        .is(":T a owl:Class ; rdfs:label 'type' ; :p :T .");
}

#[test]
fn a_label_file_gives_starting_values_and_emits_nothing() {
    let case = project()
        .file(
            "labels/a.howl",
            "BASE ex:\nTYPE label:> @en\nGRAPH ex:g\nex:a\nlabel: tea\n",
        )
        .file("src/a.howl", "<b>\nlabel: pot\nex:p:> tea\n");
    case.graph("build").is(":b rdfs:label 'pot'@en ; :p :a .");
    case.write("src/a.howl", "ex:p: no subject carries over\n");
    assert_eq!(case.places("check"), ["syntax src/a.howl:1:1"]);
}

#[test]
fn label_files_that_disagree_on_a_type_or_a_base_make_its_use_ambiguous() {
    let case = project()
        .file("labels/a.howl", "BASE ex:a/\nTYPE label:> @en\n")
        .file("labels/b.howl", "BASE ex:b/\nTYPE label:> @de\n");
    assert_eq!(
        case.file("src/a.howl", "<x>\nlabel: Tee\n").places("check"),
        [
            "ambiguous-name src/a.howl:1:1",
            "ambiguous-name src/a.howl:2:1"
        ]
    );
}

#[test]
fn blank_node_labels_are_private_to_their_file() {
    project()
        .file("src/a.howl", "_:x\nex:p: 1\n")
        .file("src/b.howl", "_:x\nex:p: 2\n")
        .graph("build")
        .is("[] :p '1' . [] :p '2' .");
}

#[test]
fn one_run_reports_every_error_with_a_suggestion_and_leaves_the_output_alone() {
    let case = project()
        .file(
            "src/a.howl",
            "ex:a\nlabel: green tea\nex:p:> gren tea\nex:p:> exx:b\n",
        )
        .file("src/b.tree", "[c.tree]\n")
        .file("out.ttl", "old");
    case.run("build -o out.ttl")
        .exits(1)
        .says("did you mean `green tea`?")
        .says("did you mean `ex`?")
        .says("wrote nothing: 3 errors");
    assert_eq!(case.read("out.ttl"), "old");
}
