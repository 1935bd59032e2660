//! `convert` and `diff` on a file that needs the names of its project.

use crate::support::Case;

const MANIFEST: &str = "sources = ['parts/**']\nnamespace = 'https://example.org/shed#'\n\
    [prefixes]\nshed = 'https://example.org/shed#'";
const SAW: &str = "shed:Saw\ntype:> Class\nsubClassOf:> tool\n";
const NOTE: &str = "note: `parts/saw.howl` cannot be read alone, so it takes its names from the project of `hoot.toml`\n";

fn shed() -> Case {
    Case::new()
        .manifest(MANIFEST)
        .file("parts/saw.howl", SAW)
        .file(
            "parts/tools.tree",
            "classes +a:owl/Class\n\tTool name:tool\n",
        )
}

#[test]
fn convert_borrows_names_and_writes_only_the_files_own_statements() {
    let run = shed()
        .run("convert parts/saw.howl --to ntriples")
        .succeeds();
    assert!(run.stderr.starts_with(NOTE), "{run:?}");
    assert_eq!(run.stdout.lines().count(), 2, "{run:?}");
    run.says("#subClassOf> <https://example.org/shed#Tool> .");

    let outline = shed().run("convert parts/tools.tree --to howl").succeeds();
    outline.says("label: tool").says("shed:Tool");
}

#[test]
fn a_file_that_can_be_read_alone_borrows_nothing() {
    let case = shed().file("parts/alone.ttl", "<urn:a> <urn:b> <urn:c> .");
    let run = case.run("convert parts/alone.ttl --to turtle").succeeds();
    assert!(!run.all().contains("shed") && !run.all().contains("note"));
}

#[test]
fn a_file_of_no_project_needs_the_manifest_named() {
    let case = shed().file("drafts/saw.howl", SAW);
    case.run("convert drafts/saw.howl").exits(1).says("shed");
    let run = case.run("convert drafts/saw.howl --manifest-path hoot.toml --to ntriples");
    assert!(!run.succeeds().says("shed#Tool>").stderr.contains("note"));
}

#[test]
fn a_copy_is_compared_in_the_names_of_the_originals_project() {
    let case = shed().file("before.howl", "shed:Saw\ntype:> Class\n");
    let run = case.run("diff before.howl parts/saw.howl").exits(1);
    assert_eq!(run.stdout, "shed:Saw\n+ SubClassOf: tool\n");
    run.says(NOTE);
}
