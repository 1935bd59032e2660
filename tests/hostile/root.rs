//! No file of a project can make hootc read or write outside its root, or wait for ever.

use std::os::unix::fs::symlink;
use std::process::Command;

use super::xml;
use crate::support::{Case, Run};

const CLEAN: &str = "<https://example.org/a> a <http://www.w3.org/2002/07/owl#Class> .\n";
const IMPORTER: &str =
    "<https://example.org/o> <http://www.w3.org/2002/07/owl#imports> <https://example.org/i> .\n";
const BUILD: &str = "build --manifest-path in/hoot.toml --message-format short";

/// A project in `in/`, with links to `out/`, which holds secrets.
fn beside_secrets(manifest: &str) -> Case {
    let case = Case::new()
        .file(
            "in/hoot.toml",
            format!("[project]\nname = 'a'\nnamespace = 'https://example.org/'\n{manifest}"),
        )
        .file("in/a.ttl", CLEAN)
        .file("out/x.tree", "secret a:owl/Class\n");
    for (target, link) in [
        ("../out", "folder"),
        ("../out/x.tree", "link.tree"),
        ("link.tree", "twice.tree"),
        ("../out/none.tree", "dangling.tree"),
        ("../out/none", "nowhere"),
    ] {
        symlink(target, case.path("in").join(link)).unwrap();
    }
    case
}

/// Names a file outside in each way, through the files that `name` writes.
fn is_refused_by_every_way(name: impl Fn(&str) -> (String, Vec<(&'static str, String)>)) {
    let ways = [
        "../out/x.tree",
        "..\\out\\x.tree",
        "ROOT/out/x.tree",
        "none/../../out/x.tree",
        "none/../link.tree",
        "folder/x.tree",
        "folder/../out/x.tree",
        "link.tree",
        "twice.tree",
        "dangling.tree",
        "nowhere/x.tree",
    ];
    for way in ways {
        let case = beside_secrets("");
        let (manifest, files) = name(&way.replace("ROOT", case.path("").to_str().unwrap()));
        case.write("in/hoot.toml", case.read("in/hoot.toml") + &manifest);
        for (name, content) in &files {
            case.write(name, content);
        }
        println!("trying {way}");
        let run = case.run(BUILD).exits(1).says("error[outside-project]");
        assert!(!run.all().contains("secret"), "{}", run.all());
        assert_eq!(case.path("out").read_dir().unwrap().count(), 1);
        assert_eq!(case.read("out/x.tree"), "secret a:owl/Class\n");
    }
}

#[test]
fn through_sources_labels_and_imports() {
    is_refused_by_every_way(|path| (format!("sources = ['{path}']"), vec![]));
    is_refused_by_every_way(|path| {
        (
            format!("sources = ['{}']", path.replace("x.", "*.")),
            vec![],
        )
    });
    for key in ["labels", "imports"] {
        is_refused_by_every_way(|path| {
            (format!("sources = ['a.ttl']\n{key} = ['{path}']"), vec![])
        });
    }
}

#[test]
fn through_an_include() {
    is_refused_by_every_way(|path| {
        (
            "sources = ['a.tree']".into(),
            vec![("in/a.tree", format!("[{path}]\n"))],
        )
    });
}

#[test]
fn through_a_catalog() {
    for scheme in ["", "file:"] {
        is_refused_by_every_way(|path| {
            let uri = path.replace('.', "%2E");
            let catalog = format!(
                "<catalog><uri name='https://example.org/i' uri='{scheme}{uri}'/></catalog>"
            );
            (
                "sources = ['a.ttl']".into(),
                vec![
                    ("in/a.ttl", IMPORTER.into()),
                    ("in/catalog-v001.xml", catalog),
                ],
            )
        });
    }
}

#[test]
fn through_an_output() {
    is_refused_by_every_way(|path| {
        (
            format!(
                "sources = ['a.ttl']\n[build]\noutputs = [{{ path = '{path}', format = 'turtle' }}]"
            ),
            vec![],
        )
    });
}

#[test]
fn a_pattern_a_catalog_or_a_manifest_that_is_linked_out_is_refused() {
    beside_secrets("sources = ['**']")
        .run(BUILD)
        .exits(1)
        .says("`in/folder` lies outside")
        .says("`in/link.tree`");

    let case = beside_secrets("sources = ['a.ttl']").file("in/a.ttl", IMPORTER);
    symlink("../out/x.tree", case.path("in/catalog-v001.xml")).unwrap();
    case.run(BUILD).exits(1).says("error[outside-project]");

    std::fs::remove_file(case.path("in/hoot.toml")).unwrap();
    symlink("../out/x.tree", case.path("in/hoot.toml")).unwrap();
    case.run(BUILD).exits(2).says("outside the project root");
}

/// The system follows such links, though it cannot spell the path that they lead through.
#[test]
fn links_that_resolve_to_an_overlong_path_are_refused() {
    let case = beside_secrets("sources = ['a.tree']").file("in/a.tree", "[second/exit/x.tree]\n");
    let deep = format!("{}/", "d".repeat(250)).repeat(10);
    for (link, target) in [("first", deep.clone()), ("second", format!("first/{deep}"))] {
        std::fs::create_dir_all(case.path("in").join(&target)).unwrap();
        symlink(target, case.path("in").join(link)).unwrap();
    }
    symlink(case.path("out"), case.path("in/second/exit")).unwrap();
    assert!(case.read("in/second/exit/x.tree").contains("secret"));
    let run = case.run(BUILD).exits(1).says("error[outside-project]");
    assert!(!run.all().contains("secret"), "{}", run.all());
}

#[test]
fn only_the_command_line_or_the_work_tree_reaches_further() {
    let case = beside_secrets("sources = ['link.tree']");
    case.run(&format!("{BUILD} --root ."))
        .succeeds()
        .says("secret");
    case.run("convert in/link.tree --namespace https://example.org/")
        .succeeds()
        .says("secret");
    case.file(".git/HEAD", "")
        .run(BUILD)
        .succeeds()
        .says("secret");
}

#[test]
fn the_files_of_git_are_neither_read_nor_written() {
    for manifest in [
        "sources = ['b.tree']",
        "sources = ['.git/config']",
        "sources = ['a.ttl']\n[build]\noutputs = ['.git/a.ttl']",
    ] {
        let case = beside_secrets(manifest)
            .file("in/.git/config", "token secret\n")
            .file("in/b.tree", "[.git/config]\n");
        let run = case.run(BUILD).exits(1).says("error[outside-project]");
        assert!(!run.all().contains("secret"), "{}", run.all());
    }
}

#[test]
fn no_external_entity_is_loaded() {
    let case = Case::new()
        .file("x.txt", "secret")
        .file("x.dtd", "<!ENTITY x 'secret'>");
    for doctype in [
        "[<!ENTITY x SYSTEM 'x.txt'>]",
        "SYSTEM 'x.dtd'",
        "[<!ENTITY % d SYSTEM 'x.dtd'> %d;]",
    ] {
        case.write(
            "a.rdf",
            xml(
                &format!("<!DOCTYPE r {doctype}>"),
                "",
                "<e:A><e:p>&x;</e:p></e:A>",
            ),
        );
        let run = case.run("convert a.rdf").exits(1).says("error[syntax]");
        assert!(!run.all().contains("secret"), "{}", run.all());
    }
}

#[test]
fn loops_of_links_and_pipes_do_not_hang_a_run() {
    let case = Case::new()
        .file("a.ttl", IMPORTER)
        .manifest("sources = ['**']");
    for (target, link) in [(".", "here"), ("b.tree", "c.tree"), ("c.tree", "b.tree")] {
        symlink(target, case.path(link)).unwrap();
    }
    Run::of(
        Command::new("mkfifo")
            .args(["pipe.tree", "catalog-v001.xml"])
            .current_dir(case.path("")),
        "",
    )
    .succeeds();
    case.run("check")
        .exits(1)
        .says("`catalog-v001.xml` is not a regular file");

    case.write("a.ttl", CLEAN);
    case.graph("build").is(CLEAN);
    for (name, code) in [("b.tree", "outside-project"), ("pipe.tree", "missing-file")] {
        case.write("d.tree", format!("[{name}]\n"));
        assert_eq!(case.places("check"), [format!("{code} d.tree:1:1")]);
    }
    let case = case.manifest("sources = ['pipe.tree']");
    assert_eq!(case.places("check"), ["missing-file hoot.toml:3:12"]);
    let case = case.manifest(
        "sources = ['a.ttl']\n[build]\noutputs = [{ path = 'pipe.tree', format = 'turtle' }]",
    );
    case.run("build")
        .exits(1)
        .says("`pipe.tree` is not a regular file");
}
