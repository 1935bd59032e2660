//! What must hold for any bytes at all: no panic, findings within their files, and a graph that comes
//! back from each format that holds it. The targets in `fuzz/` compile this file too.
//!
//! Each public function tries one parser, and returns whether the input compiled without error.

#![allow(unreachable_pub, reason = "the fuzz targets are crates of their own")]

use hootc::{Compilation, Format, Location, Project};

const SETTINGS: &str = "
namespace = 'https://example.org/bakery#'
[prefixes]
bake = 'https://example.org/bakery#'
matter = 'https://example.org/matter#'
[lints]
unsatisfiable-class = 'warn'
inconsistent-ontology = 'warn'
";

/// The labels that the files of `examples/bakery` take from each other, so that each compiles alone.
const LABELS: &str = "\
LABEL rdfs:subClassOf: subclass of
LABEL owl:equivalentClass: equivalent to
LABEL owl:disjointWith: disjoint with
LABEL bake:definition: definition
LABEL bake:altLabel: also known as
LABEL bake:hydration: hydration
LABEL bake:Bread: bread
LABEL bake:RyeBread: rye bread
LABEL bake:Flatbread: unleavened bread
LABEL bake:Flour: flour
LABEL bake:RyeFlour: rye flour
LABEL bake:WholemealFlour: wholemeal flour
LABEL bake:Leaven: leaven
LABEL bake:Starter: sourdough starter
LABEL bake:Yeast: baker's yeast
LABEL matter:Material: material
LABEL matter:madeFrom: made from
";

/// A format that would lose a statement refuses to write, so whatever is written must come back.
const WRITERS: [(Format, &str); 7] = [
    (Format::Howl, "b.howl"),
    (Format::Hoot, "b.hoot"),
    (Format::HootLossless, "b.hoot"),
    (Format::Sof, "b.sof"),
    (Format::SofJson, "b.json"),
    (Format::Turtle, "b.ttl"),
    (Format::RdfXml, "b.rdf"),
];

pub fn howl(input: &[u8]) -> bool {
    source("a.howl", input, &[])
}

pub fn table(input: &[u8]) -> bool {
    source("a.tsv", input, &[]) | source("a.csv", input, &[])
}

pub fn manchester(input: &[u8]) -> bool {
    howl(&[b"bake:Loaf\nsubclass of:>> ", input].concat())
}

/// A form feed ends the file, and starts the one that it may include.
pub fn tabtree(input: &[u8]) -> bool {
    let (outline, included) = halves(input);
    source("a.tree", outline, &[("pantry/flours.tree", included)])
}

pub fn hoot(input: &[u8]) -> bool {
    source("a.hoot", input, &[])
}

pub fn sof(input: &[u8]) -> bool {
    source(
        if input.starts_with(b"{") {
            "a.json"
        } else {
            "a.sof"
        },
        input,
        &[],
    )
}

pub fn rdfxml(input: &[u8]) -> bool {
    source("a.rdf", input, &[])
}

/// A form feed ends the manifest, and starts a catalog.
pub fn manifest(input: &[u8]) -> bool {
    let (manifest, catalog) = halves(input);
    project(&[
        ("hoot.toml", manifest),
        ("catalog-v001.xml", catalog),
        (
            "a.howl",
            b"<https://example.org/a>\ntype:> Ontology\nimports:> https://example.org/matter\n",
        ),
        ("a.tree", b"Bread a:owl/Class\n"),
        (
            "vendor/matter.ttl",
            b"<https://example.org/matter> a <http://www.w3.org/2002/07/owl#Ontology> .",
        ),
    ])
}

fn halves(input: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = input.splitn(2, |&byte| byte == b'\x0C');
    (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    )
}

fn manifest_of(source: &str, labels: &str) -> String {
    format!("[project]\nname = 'trial'\nsources = ['{source}']\nlabels = [{labels}]{SETTINGS}")
}

fn source(name: &str, content: &[u8], others: &[(&str, &[u8])]) -> bool {
    let manifest = manifest_of(name, "'labels.howl'");
    let files = [
        ("hoot.toml", manifest.as_bytes()),
        ("labels.howl", LABELS.as_bytes()),
        (name, content),
    ];
    project(&[&files, others].concat())
}

fn project(files: &[(&str, &[u8])]) -> bool {
    let compilation = compile(files);
    let Some(quads) = written(&compilation, Format::NQuads) else {
        return false;
    };
    for (format, name) in WRITERS {
        let Some(text) = written(&compilation, format) else {
            assert_ne!(format, Format::Howl, "HOWL holds every graph");
            continue;
        };
        let again = compile(&[
            ("hoot.toml", manifest_of(name, "").as_bytes()),
            (name, text.as_bytes()),
        ]);
        let findings: Vec<_> = again.findings().map(|finding| finding.message).collect();
        assert_eq!(
            written(&again, Format::NQuads).as_ref(),
            Some(&quads),
            "through {format}:\n{text}\n{findings:?}"
        );
    }
    true
}

fn compile(files: &[(&str, &[u8])]) -> Compilation {
    let compilation = Project::from_memory(files.iter().copied())
        .compile()
        .expect("memory can be read");
    for finding in compilation.findings() {
        let related = finding.related.iter().map(|related| &related.location);
        for location in related.chain([&finding.location]) {
            let file = files.iter().find(|file| file.0 == location.file);
            assert!(
                file.is_some_and(|file| lies_within(location, file.1)),
                "{finding:?}"
            );
        }
    }
    compilation
}

/// The bounds are in bytes, and so hold in any encoding. A debug build checks each offset exactly.
fn lies_within(location: &Location, content: &[u8]) -> bool {
    let (start, end) = (
        (location.line, location.column),
        (location.end_line, location.end_column),
    );
    let lines = content.split(|byte| b"\r\n".contains(byte)).count();
    (1, 1) <= start && start <= end && end.0 <= lines && end.1 <= content.len() + 1
}

fn written(compilation: &Compilation, format: Format) -> Option<String> {
    let mut bytes = Vec::new();
    compilation.write(format, &mut bytes).ok()?;
    Some(String::from_utf8(bytes).expect("every output is UTF-8"))
}
