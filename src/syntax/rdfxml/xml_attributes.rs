//! Respells the attributes of RDF/XML that the parser would refuse or misread, and reports those that
//! it would drop in silence.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::fmt::Write;

use foldhash::HashSet;

use super::xml_markup;
use super::xml_repair::Patch;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::{closest, iri};
use crate::rdf::vocab;
use crate::source::SourceFile;
use crate::syntax::intake::default_base;

const PARSE_TYPES: [&str; 3] = ["Literal", "Resource", "Collection"];
/// Old files write these of RDF's attributes with no prefix; see RDF/XML 6.1.4.
const BARE: [&str; 7] = [
    "about",
    "ID",
    "resource",
    "parseType",
    "type",
    "datatype",
    "nodeID",
];

/// What an element stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Root,
    Node,
    Property,
    /// It is part of an XML literal.
    Text,
}

/// Follows the tags of a file.
pub(super) struct Attributes<'a> {
    file: &'a SourceFile,
    /// For each open element, the role of those within it.
    open: Vec<Role>,
    /// Each base in force, with the number of elements around the one that sets it.
    bases: Vec<(usize, String)>,
    rdf_prefixes: HashSet<&'a str>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// A start tag, with what its attributes depend on.
pub(super) struct Tag<'a, 't> {
    pub(super) text: &'a str,
    /// Whether its element has no content.
    pub(super) is_empty: bool,
    /// Spells out the file's own entities in a value.
    pub(super) expand: &'t dyn Fn(&'a str) -> Cow<'a, str>,
}

/// A quick test that most tags pass.
fn is_usual(tag: &str, role: Role) -> bool {
    let bytes = tag.as_bytes();
    let has_underscore = LazyCell::new(|| bytes.contains(&b'_'));
    memchr::memchr3_iter(b'=', b'\n', b'\t', bytes).all(|at| {
        let is = |name: &[u8]| bytes[..=at].ends_with(name);
        match role {
            Role::Node => is(b":about="),
            Role::Property => {
                is(b":resource=") || is(b":datatype=") || (is(b":lang=") && !*has_underscore)
            }
            Role::Root | Role::Text => false,
        }
    })
}

fn is_xml_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_-.".contains(c))
}

impl<'a> Attributes<'a> {
    pub(super) fn new(file: &'a SourceFile) -> Self {
        Self {
            file,
            open: Vec::new(),
            bases: Vec::new(),
            rdf_prefixes: HashSet::default(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
        self.bases.pop_if(|(depth, _)| *depth == self.open.len());
    }

    /// Adds the patches that the tag needs, and says whether it opens an XML literal.
    pub(super) fn enter(&mut self, tag: &Tag<'a, '_>, patches: &mut Vec<Patch>) -> bool {
        let role = self.open.last().copied().unwrap_or_else(|| {
            let is_root = xml_markup::element_name(tag.text).rsplit(':').next() == Some("RDF");
            if is_root { Role::Root } else { Role::Node }
        });
        let parse_type = if is_usual(tag.text, role) {
            None
        } else {
            self.mend(tag, role, patches)
        };
        let within = match (role, parse_type) {
            (Role::Node, _) | (Role::Property, Some("Resource")) => Role::Property,
            (Role::Root, _) | (Role::Property, None | Some("Collection")) => Role::Node,
            (Role::Property | Role::Text, _) => Role::Text,
        };
        self.open.push(within);
        role == Role::Property && within == Role::Text
    }

    /// The local name of an attribute of RDF's own.
    fn in_rdf(&self, name: &'a str) -> Option<&'a str> {
        match name.split_once(':') {
            Some((prefix, local)) => self.rdf_prefixes.contains(prefix).then_some(local),
            None => BARE.contains(&name).then_some(name),
        }
    }

    /// Returns the tag's parse type.
    fn mend(&mut self, tag: &Tag<'a, '_>, role: Role, patches: &mut Vec<Patch>) -> Option<&'a str> {
        let all = || xml_markup::attributes(tag.text);
        let bindings =
            all().filter_map(|(name, value, _)| Some((name.strip_prefix("xmlns:")?, value)));
        let of_rdf = bindings.filter(|&(_, namespace)| (tag.expand)(namespace) == vocab::RDF);
        self.rdf_prefixes.extend(of_rdf.map(|(prefix, _)| prefix));
        let parse_type = all().find(|&(name, ..)| self.in_rdf(name) == Some("parseType"));
        let parse_type = parse_type
            .map(|(_, value, _)| value)
            .filter(|_| role == Role::Property);
        for (name, value, whole) in all() {
            let span = self.file.span_of(whole);
            let (new_name, new_value) = self.respelt(name, value, tag, role);
            // The parser puts double quotes around any value in a literal.
            let new_value = new_value.replace('"', "&quot;");
            if new_name != name || new_value != value {
                patches.push((span.range(), format!("{new_name}=\"{new_value}\"")));
            }
            if let Some((message, help)) = self.fault(name, value, role, parse_type) {
                self.warnings
                    .push(Diagnostic::new(Code::IgnoredText, span, message).help(help));
            }
        }
        parse_type
    }

    /// The name and value that the parser should read.
    fn respelt(
        &mut self,
        name: &'a str,
        value: &'a str,
        tag: &Tag<'a, '_>,
        role: Role,
    ) -> (String, String) {
        // XML 3.3.3 makes spaces of these.
        let spaced = |value: &str| value.replace(['\n', '\t'], " ");
        let Some(local) = self.in_rdf(name).filter(|_| role != Role::Text) else {
            let value = match name {
                "xml:lang" if role != Role::Text => value.replace('_', "-"),
                "xml:base" if role != Role::Text => self.set_base(&(tag.expand)(value)),
                // The parser copies these into XML literals as they stand.
                _ if role == Role::Text || name.starts_with("xmlns") => {
                    spaced(&(tag.expand)(value))
                }
                _ => spaced(value),
            };
            return (name.into(), value);
        };
        let (new_local, value) = match local {
            // An `rdf:ID` that is no XML name still names `#id`, and any `rdf:nodeID` still names a blank node.
            "ID" if role == Role::Node && !is_xml_name(value) => ("about", format!("#{value}")),
            "nodeID" if !is_xml_name(value) => {
                let mut hex = String::from("_.");
                value.bytes().for_each(|byte| _ = write!(hex, "{byte:02x}"));
                (local, hex)
            }
            // An unknown type means a literal, and the parser takes an empty literal for a fault.
            "parseType" if matches!(value, "Resource" | "Collection") => (local, value.into()),
            "parseType" if tag.is_empty => ("datatype", format!("{}XMLLiteral", vocab::RDF)),
            "parseType" => (local, "Literal".into()),
            _ => (local, spaced(value)),
        };
        match name.split_once(':') {
            Some((prefix, _)) => (format!("{prefix}:{new_local}"), value),
            None => (
                format!("xmlns:_{local}=\"{}\" _{local}:{new_local}", vocab::RDF),
                value,
            ),
        }
    }

    /// Returns the base in full, since the parser resolves none against the one before.
    fn set_base(&mut self, reference: &str) -> String {
        let outer = self
            .bases
            .last()
            .map_or_else(|| default_base(self.file), |(_, base)| base.clone());
        let resolved = (!iri::has_scheme(reference))
            .then(|| iri::resolve(&outer, reference).ok())
            .flatten();
        let base = resolved
            .filter(|base| base.len() <= limits::NAMESPACE_BYTES)
            .unwrap_or(reference.into());
        self.bases.pop_if(|(depth, _)| *depth == self.open.len());
        self.bases.push((self.open.len(), base.clone()));
        base
    }

    /// The message and the help, if an attribute yields nothing or is not read as it is written.
    fn fault(
        &self,
        name: &'a str,
        value: &str,
        role: Role,
        parse_type: Option<&str>,
    ) -> Option<(String, String)> {
        let (shown, local) = (excerpt(value), self.in_rdf(name));
        let ignored = |place: &str| format!("`{}` means nothing {place}", excerpt(name));
        Some(match (role, local) {
            (Role::Text, _) => return None,
            _ if name == "xml:lang" && value.contains('_') => {
                let tag = shown.replace('_', "-");
                (
                    format!("`{shown}` is no language tag, and is read as `{tag}`"),
                    format!("write `{tag}`"),
                )
            }
            (Role::Node, Some("resource" | "datatype" | "parseType")) => (
                ignored("on a node"),
                "a node is named by `rdf:about`".into(),
            ),
            (Role::Property, Some("about")) => (
                ignored("on a property"),
                "a property names its value by `rdf:resource`".into(),
            ),
            (Role::Property, Some("parseType")) if !PARSE_TYPES.contains(&value) => (
                format!("`{shown}` is no parse type, so the content is read as a literal"),
                closest(value, PARSE_TYPES).map_or(
                    "write `Literal`, `Resource` or `Collection`".into(),
                    |likely| format!("did you mean `{likely}`?"),
                ),
            ),
            (Role::Property, Some("parseType" | "ID")) => return None,
            (Role::Property, _) if parse_type.is_some() && !name.starts_with("xml") => (
                ignored("beside a parse type"),
                "remove one of the two".into(),
            ),
            _ => return None,
        })
    }
}
