//! Reads the lists and maps of a file as axioms, by the paper's Table 1.

use super::keys::{self, InAxioms, InFrame};
use super::yaml::{self, Node, Tree};
use super::{Entity, Kind, Notation, Row, SofFile, allowance};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::{Binding, closest, iri, within_brackets};
use crate::rdf::vocab;
use crate::source::{SourceFile, Span};

pub(super) fn parse(file: &SourceFile) -> SofFile<'_> {
    let mut document = SofFile {
        scalars: Vec::new(),
        axioms: Vec::new(),
        bindings: Vec::new(),
        diagnostics: Vec::new(),
    };
    match yaml::read(file, file.format.map_or(Notation::Yaml, Notation::of)) {
        Ok(Tree { root, scalars }) => {
            document.scalars = scalars;
            Parser {
                document: &mut document,
                bytes_left: Some(allowance(file.text().len())),
            }
            .ontology(&root);
        }
        Err(finding) => document.diagnostics.push(*finding),
    }
    document
}

#[derive(Clone, Copy)]
enum Section {
    Namespaces,
    Frames(Entity),
    Axioms(Entity),
}

/// A single value stands for a list of one.
fn items(node: &Node) -> &[Node] {
    match node {
        Node::List(items, _) => items,
        Node::Null(_) => &[],
        _ => std::slice::from_ref(node),
    }
}

struct Parser<'d, 's> {
    document: &'d mut SofFile<'s>,
    /// A key is an operand once for each of its values. `None` once that has come to too much.
    bytes_left: Option<usize>,
}

impl Parser<'_, '_> {
    fn text(&self, scalar: usize) -> &str {
        &self.document.scalars[scalar].text
    }

    fn span(&self, node: &Node) -> Span {
        match *node {
            Node::Text(scalar) | Node::Null(scalar) => self.document.scalars[scalar].span,
            Node::List(_, span) | Node::Map(_, span) => span,
        }
    }

    fn report(&mut self, finding: Diagnostic) {
        self.document.diagnostics.push(finding);
    }

    fn expected(&self, wanted: &str, node: &Node) -> Diagnostic {
        let found = match *node {
            Node::Text(scalar) => format!("`{}`", excerpt(self.text(scalar))),
            Node::Null(_) => "no value".into(),
            Node::List(..) => "a list".into(),
            Node::Map(..) => "a map".into(),
        };
        Diagnostic::new(
            Code::Syntax,
            self.span(node),
            format!("expected {wanted}, found {found}"),
        )
    }

    /// The meaning of a key, if it is one of the `known` ones.
    fn meaning<T>(
        &self,
        key: &Node,
        mut known: impl Iterator<Item = (&'static str, T)>,
    ) -> Option<T> {
        let Node::Text(key) = *key else { return None };
        known
            .find(|entry| entry.0 == self.text(key))
            .map(|entry| entry.1)
    }

    fn keyword<T>(
        &mut self,
        key: &Node,
        wanted: &str,
        known: impl Iterator<Item = (&'static str, T)> + Clone,
    ) -> Option<T> {
        let meaning = self.meaning(key, known.clone());
        if meaning.is_none() {
            let names: Vec<&str> = known.map(|entry| entry.0).collect();
            let near = if let Node::Text(key) = *key {
                closest(self.text(key), names.iter().copied())
            } else {
                None
            };
            self.report(
                self.expected(wanted, key)
                    .suggest(near, format!("write one of `{}`", names.join("`, `"))),
            );
        }
        meaning
    }

    /// The entries of a map, or of each map in a list.
    fn entries<'n>(&mut self, node: &'n Node, wanted: &str) -> Vec<&'n (Node, Node)> {
        let mut all = Vec::new();
        for item in items(node) {
            match item {
                Node::Map(entries, _) => all.extend(entries),
                _ => self.report(self.expected(wanted, item)),
            }
        }
        all
    }

    /// Whether a key that needs a value has one. If not, that is reported.
    fn has_value(&mut self, key: &Node, value: &Node) -> bool {
        let Node::Null(null) = *value else {
            return true;
        };
        let finding = Diagnostic::new(Code::IgnoredText, self.span(key), "this key has no value");
        let help = if self.text(null).is_empty() {
            "give it one, or remove it"
        } else {
            "if `null` is a name, quote it"
        };
        self.report(finding.label("states nothing").help(help));
        false
    }

    fn operand(&mut self, node: &Node, entity: Entity) -> Option<usize> {
        let finding = match *node {
            Node::Text(scalar) => return Some(scalar),
            Node::Null(null) if self.text(null).is_empty() => self.expected(entity.noun(), node),
            Node::Null(_) => self
                .expected(entity.noun(), node)
                .help("if this is a name, quote it"),
            _ => self
                .expected(entity.noun(), node)
                .help("an expression with `{`, `[` or `: ` in it needs quotes"),
        };
        self.report(finding);
        None
    }

    /// States an axiom, which findings will show `at` the operand that is its own.
    fn state<'n>(&mut self, kind: Kind, operands: impl IntoIterator<Item = &'n Node>, at: &Node) {
        let mut axiom = Row {
            kind,
            operands: smallvec::SmallVec::new(),
        };
        let mut is_whole = true;
        for (index, node) in operands.into_iter().enumerate() {
            match self.operand(node, kind.operand(index)) {
                Some(operand) => axiom.operands.push(operand),
                None => is_whole = false,
            }
        }
        let Some(left) = self.bytes_left.filter(|_| is_whole) else {
            return;
        };
        let span = self.span(at);
        self.bytes_left = left.checked_sub(
            axiom
                .operands
                .iter()
                .map(|&operand| self.text(operand).len())
                .sum(),
        );
        if self.bytes_left.is_some() {
            return self.document.axioms.push((axiom, span));
        }
        let message = format!(
            "the axioms come to more than {} times the size of this file",
            limits::SOF_REPEAT_FACTOR
        );
        self.report(
            Diagnostic::new(Code::LimitExceeded, span, message)
                .help("give a long key a short name"),
        );
    }

    /// States an axiom of the `leading` operands, then `key`, then each of the key's values in turn.
    fn each(&mut self, kind: Kind, leading: &[&Node], (key, values): &(Node, Node)) {
        if self.has_value(key, values) {
            for value in items(values) {
                self.state(kind, leading.iter().copied().chain([key, value]), value);
            }
        }
    }

    /// The items of a list that needs two or more.
    fn several<'n>(&mut self, list: &'n Node) -> Option<&'n [Node]> {
        let members = items(list);
        if members.len() < 2 {
            let message = "expected a list of two or more";
            self.report(Diagnostic::new(Code::Syntax, self.span(list), message));
            return None;
        }
        Some(members)
    }

    /// A disjoint union or a chain.
    fn listed(&mut self, kind: Kind, owner: &Node, list: &Node) {
        if let Some(members) = self.several(list) {
            self.state(kind, std::iter::once(owner).chain(members), list);
        }
    }

    fn ontology(&mut self, root: &Node) {
        let sections = Entity::ALL.iter().flat_map(|&entity| {
            [
                (entity.frames(), Section::Frames(entity)),
                (entity.axioms(), Section::Axioms(entity)),
            ]
        });
        let sections = std::iter::once(("namespaces", Section::Namespaces)).chain(sections);
        for (key, value) in self.entries(root, "a map with keys such as `classes`") {
            match self.keyword(key, "the name of a section", sections.clone()) {
                Some(Section::Namespaces) => self.namespaces(value),
                Some(Section::Frames(entity)) => self.frames(entity, value),
                Some(Section::Axioms(entity)) => {
                    for entry in self.entries(value, "an axiom, as in `A: B`") {
                        self.axiom(entity, entry);
                    }
                }
                None => {}
            }
        }
    }

    fn namespaces(&mut self, map: &Node) {
        for (key, value) in self.entries(map, "a map from prefixes to namespaces") {
            let prefix = match *key {
                Node::Null(_) => String::new(),
                Node::Text(prefix)
                    if !self
                        .text(prefix)
                        .contains(|c: char| c == ':' || c.is_whitespace()) =>
                {
                    self.text(prefix).into()
                }
                _ => {
                    self.report(self.expected("a prefix", key));
                    continue;
                }
            };
            let (start, end) = (self.span(key), self.span(value));
            let namespace = match *value {
                Node::Text(scalar) => {
                    let text = self.text(scalar).trim();
                    let text = within_brackets(text).unwrap_or(text);
                    iri::check_namespace(text)
                        .map(|()| text.to_owned())
                        .map_err(|error| error.in_iri(end))
                }
                _ => Err(self.expected("a namespace", value)),
            };
            // A faulty declaration still binds its prefix, so that its uses get no findings of their own.
            let namespace = namespace
                .map_err(|finding| self.report(finding))
                .unwrap_or_default();
            self.document
                .bindings
                .push(Binding::new(prefix, namespace, start.to(end.max(start))));
        }
    }

    fn frames(&mut self, entity: Entity, section: &Node) {
        for item in items(section) {
            let Node::Map(frames, _) = item else {
                self.state(Kind::Declaration(entity), [item], item);
                continue;
            };
            for (owner, frame) in frames {
                self.state(Kind::Declaration(entity), [owner], owner);
                for item in items(frame) {
                    self.frame_item(entity, owner, item);
                }
            }
        }
    }

    /// A map of keys, or a characteristic with no value, as in `r: [functional, transitive]`.
    fn frame_item(&mut self, entity: Entity, owner: &Node, item: &Node) {
        if entity == Entity::Property && matches!(item, Node::Text(_)) {
            let known = keys::CHARACTERISTICS.into_iter();
            if let Some(class) = self.keyword(item, "a characteristic, or a map", known) {
                self.state(Kind::Characteristic(class), [owner], item);
            }
            return;
        }
        let Node::Map(entries, _) = item else {
            return self.report(self.expected("a frame, which is a map", item));
        };
        for entry in entries {
            let wanted = entity.pick([
                "a key of a class frame",
                "a key of a property frame",
                "a key of an individual frame",
            ]);
            if let Some(meaning) = self.keyword(&entry.0, wanted, keys::in_frame(entity)) {
                self.in_frame(entity, owner, meaning, entry);
            }
        }
    }

    fn in_frame(
        &mut self,
        entity: Entity,
        owner: &Node,
        meaning: InFrame,
        (key, values): &(Node, Node),
    ) {
        match meaning {
            InFrame::Characteristic(class) => {
                let text = match *values {
                    Node::Text(text) => self.text(text),
                    _ => "",
                };
                if matches!(values, Node::Null(_)) || yaml::is_true(text) {
                    self.state(Kind::Characteristic(class), [owner], key);
                } else if !yaml::is_false(text) {
                    self.report(self.expected("`true`, `false` or no value", values));
                }
            }
            _ if !self.has_value(key, values) => {}
            InFrame::Subject(predicate) => {
                for value in items(values) {
                    self.state(Kind::Pair(predicate), [owner, value], value);
                }
            }
            InFrame::Object(predicate) => {
                for value in items(values) {
                    match value {
                        Node::List(..) if predicate == vocab::SUBPROPERTY_OF => {
                            self.listed(Kind::Chain, owner, value);
                        }
                        _ => self.state(Kind::Pair(predicate), [value, owner], value),
                    }
                }
            }
            InFrame::Union => self.unions(owner, values),
            InFrame::Related { is_negative } if entity == Entity::Property => {
                for pair in self.entries(values, "a map from individuals to individuals") {
                    self.each(Kind::Assertion { is_negative }, &[owner], pair);
                }
            }
            InFrame::Related { is_negative } => {
                for (property, objects) in
                    self.entries(values, "a map from properties to individuals")
                {
                    if self.has_value(property, objects) {
                        for object in items(objects) {
                            self.state(
                                Kind::Assertion { is_negative },
                                [property, owner, object],
                                object,
                            );
                        }
                    }
                }
            }
        }
    }

    /// One list of classes, or a list of such lists.
    fn unions(&mut self, owner: &Node, values: &Node) {
        let is_nested = items(values)
            .iter()
            .all(|item| matches!(item, Node::List(..)));
        for list in if is_nested {
            items(values)
        } else {
            std::slice::from_ref(values)
        } {
            self.listed(Kind::Union, owner, list);
        }
    }

    fn axiom(&mut self, section: Entity, entry: &(Node, Node)) {
        let (key, value) = entry;
        match (self.meaning(key, keys::in_axioms(section)), key) {
            _ if !self.has_value(key, value) => {}
            (Some(meaning), _) => self.keyed_axiom(section, meaning, value),
            (None, Node::Map(..)) if section == Entity::Individual => self.assertions(entry, false),
            (None, Node::List(..)) if section == Entity::Property => {
                for property in items(value) {
                    self.listed(Kind::Chain, property, key);
                }
            }
            (None, _) if matches!(value, Node::Map(..)) => {
                _ = self.keyword(key, "the name of an axiom", keys::in_axioms(section));
            }
            (None, _) => self.each(Kind::Pair(section.inclusion()), &[], entry),
        }
    }

    fn keyed_axiom(&mut self, section: Entity, meaning: InAxioms, value: &Node) {
        match meaning {
            InAxioms::Equal => {
                for pair in self.several(value).unwrap_or_default().windows(2) {
                    self.state(Kind::Pair(section.equality()), pair, &pair[1]);
                }
            }
            InAxioms::Disjoint => match self.several(value) {
                Some(pair @ [_, second]) => {
                    self.state(Kind::Pair(section.disjointness()), pair, second);
                }
                Some(members) => self.state(Kind::Group(section), members, value),
                None => {}
            },
            InAxioms::Characteristic(class) => {
                for property in items(value) {
                    self.state(Kind::Characteristic(class), [property], property);
                }
            }
            InAxioms::Union => {
                for (class, members) in
                    self.entries(value, "a map from a class to a list of classes")
                {
                    if self.has_value(class, members) {
                        self.unions(class, members);
                    }
                }
            }
            InAxioms::Pairs(predicate) => {
                for pair in self.entries(value, "a map whose key is a property") {
                    self.each(Kind::Pair(predicate), &[], pair);
                }
            }
            InAxioms::NotRelated => {
                for entry in self.entries(value, "a map, as in `{a: b}: property`") {
                    if self.has_value(&entry.0, &entry.1) {
                        self.assertions(entry, true);
                    }
                }
            }
        }
    }

    /// `{i: j}: r`. Many pairs with many properties would multiply, so there is one property.
    fn assertions(&mut self, (pairs, property): &(Node, Node), is_negative: bool) {
        let property = if let [only] = items(property) {
            only
        } else {
            property
        };
        for pair in self.entries(pairs, "a pair of individuals, as in `{a: b}`") {
            self.each(Kind::Assertion { is_negative }, &[property], pair);
        }
    }
}
