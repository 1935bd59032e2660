//! JSON-LD's contexts in other files, and the keys that it drops.

use crate::support::Case;

const SHORT: &str = "--message-format short --allow undeclared-term";

#[test]
fn a_context_is_read_from_the_project_and_may_name_others() {
    let tea = r#"{"@context": ["../shared/all%20terms.json", {"own": "urn:own"}], "@id": "urn:tea",
        "name": "tea", "own": 1, "from": {"@id": "urn:leaf", "hue": "green"}}"#;
    let all = r#"{"@context": {"@version": 1.1, "@import": "name.json",
        "from": {"@id": "urn:from", "@context": "more/hue.jsonld"}}}"#;
    let case = Case::new()
        .manifest("sources = ['terms', 'shared/more']")
        .file("terms/tea.jsonld", tea)
        .file("shared/all terms.json", all)
        .file("shared/name.json", r#"{"@context": {"name": "urn:name"}}"#)
        .file(
            "shared/more/hue.jsonld",
            r#"{"@context": {"hue": "urn:hue"}}"#,
        );
    case.graph("build").is(
        "<urn:tea> <urn:name> 'tea' ; <urn:own> 1 ; <urn:from> <urn:leaf> . <urn:leaf> <urn:hue> 'green' .",
    );
    case.run("build -o shared/name.json")
        .exits(2)
        .says("would overwrite a file of the project");
}

#[test]
fn each_context_that_cannot_be_used_is_one_error_at_its_place() {
    let with = |context: &str| format!(r#"{{"@context": {context}, "@id": "urn:a", "name": "a"}}"#);
    let case = Case::new()
        .file("outside.json", r#"{"@context": {}}"#)
        .file(
            "in/hoot.toml",
            "[project]\nname = 'a'\nsources = ['*.jsonld']",
        )
        .file(
            "in/a.jsonld",
            with(r#"["missing.json", "https://context.invalid/"]"#),
        )
        .file("in/b.jsonld", with(r#""../outside.json""#))
        .file("in/c.jsonld", with(r#""broken.json""#))
        .file("in/broken.json", "{\"@context\":\n  {\"a\" 1}}")
        .file("in/d.jsonld", with(r#""plain.json""#))
        .file("in/plain.json", "{}")
        .file("in/e.jsonld", with(r#""cycle.json""#))
        .file(
            "in/cycle.json",
            r#"{"@context": ["cycle.json", "x/../cycle.json"]}"#,
        )
        .file("in/f.jsonld", with(r#""long.json""#))
        .file(
            "in/long.json",
            format!(r#"{{"@context": {{"name": "urn:{}"}}}}"#, "a".repeat(2000)),
        );
    let run = case.run(&format!("check --manifest-path in/hoot.toml {SHORT}"));
    insta::assert_snapshot!(run.exits(1).all());
}

#[test]
fn nothing_comes_from_under_a_dropped_key() {
    let text = r#"{"@context": {"name": "urn:name", "private": null,
  "part": {"@id": "urn:part", "@context": {"old": "urn:old"}}},
"@id": "urn:tea", "name": "tea", "@tpye": "urn:Drink",
"old": [{"@id": "urn:tea", "name": "chai", "inner": {"@id": "not an IRI", "name": "x"}}],
"private": {"@id": "urn:secret", "name": "secret"},
"part": {"@id": "urn:leaf", "old": {"@id": "urn:bud", "name": "bud"}, "size": 5}}"#;
    let case = Case::new().file("a.jsonld", text);
    case.graph("convert a.jsonld").is(
        "<urn:tea> <urn:name> 'tea' ; <urn:part> <urn:leaf> . <urn:leaf> <urn:old> <urn:bud> . <urn:bud> <urn:name> 'bud' .",
    );
    insta::assert_snapshot!(
        case.run(&format!("check a.jsonld {SHORT} --deny warnings"))
            .all()
    );
}

#[test]
fn a_dropped_key_may_have_any_escape_of_json() {
    for key in [r"tea\/leaf", r"\ud83c\udf75"] {
        let text = format!(
            r#"{{"@id": "urn:tea", "urn:name": "tea", "{key}": {{"@id": "urn:leaf", "urn:name": "leaf"}}}}"#
        );
        let case = Case::new().file("a.jsonld", &text);
        case.graph("convert a.jsonld")
            .is("<urn:tea> <urn:name> 'tea' .");
    }
}
