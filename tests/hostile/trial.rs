//! What must hold for any bytes at all: no panic, findings within their files, and a graph that comes
//! back from each format that holds it. The fuzzer in `fuzz/` compiles this file too.
//!
//! Each function that is named for a syntax makes a project that tries one parser on the input.
//! Where a parser has several dialects, the number of form feeds before the input chooses one.

#![allow(unreachable_pub, reason = "the fuzzer is a crate of its own")]

use hootc::{Compilation, Finding, Format, Location, Project};

pub type Target = fn(&[u8]) -> Files;

pub struct Files(Vec<(String, Vec<u8>)>);

impl Files {
    fn new(files: &[(&str, &[u8])]) -> Self {
        let owned = files
            .iter()
            .map(|&(name, content)| (name.into(), content.into()));
        Self(owned.collect())
    }

    fn project(&self) -> Project {
        Project::from_memory(self.0.iter().cloned())
    }

    /// Parses and links, with no lint and no reasoner.
    pub fn read(&self) {
        for finding in self.project().reading_faults().expect("memory can be read") {
            self.check_places(&finding);
        }
    }

    pub fn compile(&self) -> Compilation {
        let compilation = self.project().compile().expect("memory can be read");
        for finding in compilation.findings() {
            self.check_places(&finding);
        }
        compilation
    }

    /// Compiles, and if that gives a graph, sends it through each format.
    pub fn try_all(&self) {
        let compilation = self.compile();
        if !compilation.has_errors() {
            round_trips(&compilation);
        }
    }

    fn check_places(&self, finding: &Finding) {
        let related = finding.related.iter().map(|related| &related.location);
        for location in related.chain([&finding.location]) {
            let file = self.0.iter().find(|file| file.0 == location.file);
            assert!(
                file.is_some_and(|file| lies_within(location, &file.1)),
                "{finding:?}"
            );
        }
    }
}

const OBO_HEADER: &str = "format-version: 1.2\n";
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

/// Which graphs a format may refuse to write. Whatever it does write must come back.
#[derive(Clone, Copy)]
enum MayRefuse {
    Nothing,
    NamedGraphs,
    /// The format holds only some statements.
    Any,
}

const WRITERS: [(Format, &str, MayRefuse); 7] = [
    (Format::Howl, "b.howl", MayRefuse::Nothing),
    (Format::Hoot, "b.hoot", MayRefuse::Any),
    (Format::HootLossless, "b.hoot", MayRefuse::NamedGraphs),
    (Format::Sof, "b.sof", MayRefuse::Any),
    (Format::SofJson, "b.json", MayRefuse::Any),
    (Format::Turtle, "b.ttl", MayRefuse::NamedGraphs),
    (Format::RdfXml, "b.rdf", MayRefuse::Any),
];

pub fn howl(input: &[u8]) -> Files {
    among_labels("a.howl", input, &[])
}

pub fn table(input: &[u8]) -> Files {
    let (name, input) = dialect(&["a.tsv", "a.csv"], input);
    among_labels(name, input, &[])
}

/// The input holds the template strings and the rows, so that no change to the headings is wasted.
pub fn template(input: &[u8]) -> Files {
    let (name, input) = dialect(&["a.csv", "a.tsv"], input);
    among_labels(name, &[b"headings\n", input].concat(), &[])
}

pub fn manchester(input: &[u8]) -> Files {
    howl(&[b"bake:Loaf\nsubclass of:>> ", input].concat())
}

/// A form feed ends the file, and starts the one that it may include.
pub fn tabtree(input: &[u8]) -> Files {
    let (outline, included) = halves(input);
    among_labels("a.tree", outline, &[("pantry/flours.tree", included)])
}

pub fn hoot(input: &[u8]) -> Files {
    among_labels("a.hoot", input, &[])
}

pub fn sof(input: &[u8]) -> Files {
    let (name, input) = dialect(&["a.sof", "a.json"], input);
    among_labels(name, input, &[])
}

pub fn turtle(input: &[u8]) -> Files {
    let (name, input) = dialect(&["a.ttl", "a.trig", "a.nt", "a.nq"], input);
    alone(name, input)
}

pub fn jsonld(input: &[u8]) -> Files {
    alone("a.jsonld", input)
}

pub fn rdfxml(input: &[u8]) -> Files {
    alone("a.rdf", input)
}

pub fn functional(input: &[u8]) -> Files {
    alone("a.ofn", input)
}

pub fn obo(input: &[u8]) -> Files {
    alone("a.obo", input)
}

pub fn owlxml(input: &[u8]) -> Files {
    alone("a.owx", input)
}

pub fn manchester_document(input: &[u8]) -> Files {
    alone("a.omn", input)
}

pub fn fmt(input: &[u8]) -> bool {
    let names = ["a.trig", "a.howl", "a.tree", "a.hoot", "a.obo", "a.ofn"];
    let (name, input) = dialect(&names, input);
    if is_plain_text(input) {
        // A tag of OBO may be almost any word, and one that comes first could pass for another syntax.
        let header = if name == "a.obo" { OBO_HEADER } else { "" };
        return formats(name, &[header.as_bytes(), input].concat());
    }
    // `fmt` may rightly refuse: a legacy encoding may not hold the new text, or the file may turn binary.
    _ = among_labels(name, input, &[]).project().formatted(true);
    false
}

/// Whether it is UTF-8, with no control character but white space.
fn is_plain_text(input: &[u8]) -> bool {
    let is_odd = |c: char| c.is_control() && !c.is_whitespace();
    str::from_utf8(input).is_ok_and(|text| !text.contains(is_odd))
}

/// Checks that formatting, with and without sorting, keeps the graph and leaves nothing for a second
/// run to do. Returns whether it changed the input.
pub fn formats(name: &str, input: &[u8]) -> bool {
    let formatted = |content: &[u8], sorts| {
        let changed = among_labels(name, content, &[]).project().formatted(sorts);
        let changed = changed
            .unwrap_or_else(|error| panic!("{error}:\n{}", String::from_utf8_lossy(content)));
        changed.into_iter().next().map(|(_, new)| new)
    };

    let mut has_changed = false;
    for sorts in [false, true] {
        let Some(once) = formatted(input, sorts) else {
            continue;
        };
        has_changed = true;
        if let Some(twice) = formatted(&once, sorts).or_else(|| formatted(&once, false)) {
            let [input, once, twice] = [input, &once, &twice].map(String::from_utf8_lossy);
            panic!(
                "a second run changes {name} (sorts: {sorts}):\n{input}\n=====\n{once}\n=====\n{twice}"
            );
        }
    }
    has_changed
}

/// A form feed ends the manifest, and starts a catalog.
pub fn manifest(input: &[u8]) -> Files {
    let (manifest, catalog) = halves(input);
    Files::new(&[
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

fn dialect<'a>(names: &[&'a str], input: &'a [u8]) -> (&'a str, &'a [u8]) {
    let feeds = input.iter().take_while(|&&byte| byte == b'\x0C').count();
    (names[feeds % names.len()], &input[feeds..])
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

fn alone(name: &str, content: &[u8]) -> Files {
    Files::new(&[
        ("hoot.toml", manifest_of(name, "").as_bytes()),
        (name, content),
    ])
}

fn among_labels(name: &str, content: &[u8], others: &[(&str, &[u8])]) -> Files {
    let manifest = manifest_of(name, "'labels.howl'");
    let files = [
        ("hoot.toml", manifest.as_bytes()),
        ("labels.howl", LABELS.as_bytes()),
        (name, content),
    ];
    Files::new(&[&files, others].concat())
}

/// Checks that the graph comes back from each format that writes it. Returns the others.
pub fn round_trips(compilation: &Compilation) -> Vec<Format> {
    let quads = nquads(compilation);
    let mut refusing = Vec::new();
    for (format, name, may_refuse) in WRITERS {
        let Some(text) = written(compilation, format) else {
            let is_excused = match may_refuse {
                MayRefuse::Nothing => false,
                MayRefuse::NamedGraphs => quads.lines().any(has_graph_name),
                MayRefuse::Any => true,
            };
            assert!(is_excused, "{format} refused:\n{quads}");
            refusing.push(format);
            continue;
        };

        let again = alone(name, text.as_bytes()).compile();
        // RDF/XML must bind the namespace of each predicate, however far that is over the reader's limit.
        let is_limit = |finding: Finding| finding.code == "limit-exceeded";
        if quads.split(' ').any(|term| term.len() > 1024) && again.findings().any(is_limit) {
            continue;
        }
        let findings: Vec<_> = again.findings().map(|finding| finding.message).collect();
        assert!(!again.has_errors(), "{format}:\n{text}\n{findings:?}");
        assert_eq!(nquads(&again), quads, "through {format}:\n{text}");
    }
    refusing
}

/// Whether a line of N-Quads has four terms. Only a literal, which is the third, can hold a space.
fn has_graph_name(line: &str) -> bool {
    match line.rsplit_once('"') {
        Some((_, after_text)) => after_text.matches(' ').count() == 2,
        None => line.matches(' ').count() == 4,
    }
}

/// The bounds are in bytes, and so hold in any encoding. A debug build checks each offset exactly.
fn lies_within(location: &Location, content: &[u8]) -> bool {
    // Where a line ends is less plain with carriage returns, and in UTF-16.
    let has_plain_lines = !content.iter().any(|byte| b"\r\0\xFF".contains(byte));
    let lines: Vec<&[u8]> = content.split(|byte| b"\r\n".contains(byte)).collect();
    let exists = |(line, column): (usize, usize)| {
        if line == 0 || line > lines.len() {
            return false;
        }
        let text = if has_plain_lines {
            lines[line - 1]
        } else {
            content
        };
        (1..=text.len() + 1).contains(&column)
    };

    let start = (location.line, location.column);
    let end = (location.end_line, location.end_column);
    start <= end && exists(start) && exists(end)
}

pub fn nquads(compilation: &Compilation) -> String {
    written(compilation, Format::NQuads).expect("N-Quads holds every graph")
}

/// `None` if the format would lose a statement. No other failure is accepted.
fn written(compilation: &Compilation, format: Format) -> Option<String> {
    let mut bytes = Vec::new();
    if let Err(error) = compilation.write(format, &mut bytes) {
        let is_loss = error.to_string().contains("cannot hold every statement");
        assert!(is_loss, "{format}: {error}");
        return None;
    }
    Some(String::from_utf8(bytes).expect("every output is UTF-8"))
}
