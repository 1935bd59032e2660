//! Turns the lines of Tabtree documents into statements.

use foldhash::HashSet;

use super::document::{ExpandedOutline, Node, Role, is_anonymous};
use super::inherit::{self, EffectivePair, canonical_key};
use super::reify::{self, Reified};
use super::resolve::{Names, builtin_key, statement_name_part};
use super::schema::{Reading, Schema, builtin_reading};
use super::{Modifier, Pair, Value, values};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Scope, iri};
use crate::rdf::{Builder, Form, Lowered, Statement, TermId, vocab};
use crate::source::Span;

/// The first pass: the statements that give labels, types and ranges. It reports no faulty name.
pub(super) fn declare(documents: &[ExpandedOutline<'_>], scope: &Scope<'_>) -> Lowered {
    Lowerer::new(documents, scope, None).run(documents)
}

/// `known` are the statements of the whole project so far, whose ranges say how values are read.
pub(super) fn lower<'a>(
    documents: &[ExpandedOutline<'_>],
    known: impl Iterator<Item = &'a Statement>,
    scope: &Scope<'_>,
) -> Lowered {
    Lowerer::new(documents, scope, Some(Schema::new(known, scope.terms))).run(documents)
}

struct Lowerer<'a> {
    scope: &'a Scope<'a>,
    /// `None` in the first pass.
    schema: Option<Schema>,
    ids: HashSet<&'a str>,
    builder: Builder<'a>,
    reified: Vec<Reified<'a>>,
    /// The places of the names that have been reported, since an inherited one is met on many lines.
    reported: HashSet<Span>,
}

impl<'a> Lowerer<'a> {
    fn new(
        documents: &'a [ExpandedOutline<'a>],
        scope: &'a Scope<'a>,
        schema: Option<Schema>,
    ) -> Self {
        let items = documents
            .iter()
            .flat_map(|document| &document.nodes)
            .filter(|node| node.role == Role::Item);
        let ids = items.map(|node| &*node.id).collect();
        Self {
            scope,
            schema,
            ids,
            builder: Builder::new(scope.terms),
            reified: Vec::new(),
            reported: HashSet::default(),
        }
    }

    fn run(mut self, documents: &'a [ExpandedOutline<'a>]) -> Lowered {
        for document in documents {
            // The `hi-rel` pairs of each open line, which its children need.
            let mut relations: Vec<(usize, Vec<&'a Pair<'a>>)> = Vec::new();
            inherit::walk(document, |place, effective| {
                let names = Names {
                    scope: self.scope,
                    document,
                    node: &document.nodes[place],
                };
                relations.truncate(
                    relations.partition_point(|(above, _)| Some(*above) <= names.node.parent),
                );
                let from_parent = match relations.last() {
                    Some((above, pairs)) if Some(*above) == names.node.parent => &pairs[..],
                    _ => &[],
                };
                self.line(names, effective, from_parent);

                let own: Vec<_> = effective
                    .iter()
                    .map(|effective| effective.pair)
                    .filter(|pair| canonical_key(pair) == "hi-rel")
                    .collect();
                if !own.is_empty() {
                    relations.push((place, own));
                }
            });
        }
        reify::write(self.reified, &mut self.builder);
        self.builder.finish()
    }

    fn require<T>(&mut self, found: Result<T, NameError>, span: Span) -> Option<T> {
        match found {
            Err(_) if self.schema.is_none() || !self.reported.insert(span) => None,
            found => self.scope.require(found, span, &mut self.builder),
        }
    }

    fn warn(&mut self, code: Code, span: Span, message: String) {
        if self.reported.insert(span) {
            self.builder.report(Diagnostic::new(code, span, message));
        }
    }

    fn ignore(&mut self, pair: &Pair<'_>, reason: &str) {
        self.warn(
            Code::IgnoredText,
            pair.span,
            format!("`{}` yields nothing here: {reason}", excerpt(&pair.key)),
        );
    }

    /// The term of a line, or `None` for a section, which is never a subject or an object.
    fn subject(&mut self, names: Names<'a>, node: &'a Node<'a>) -> Option<TermId> {
        let found = match node.role {
            Role::Section | Role::Namespaces => return None,
            Role::Header => Scope::iri(
                node.line.value("ns")?.text.trim_matches(['<', '>']),
                &mut self.builder,
            )
            .map_err(|_| NameError::Unresolved),
            Role::Item => Names { node, ..names }.name(&node.id, node.line.span, &mut self.builder),
        };
        let term = self.require(found, node.line.span)?;
        if node.role == Role::Item {
            self.record(term, node.line.id, node.line.span);
        }
        Some(term)
    }

    /// The name of an anonymous item is made from that of its parent.
    fn record(&mut self, term: TermId, name: &str, span: Span) {
        let is_alias = is_anonymous(name) || (term.is_builtin() && builtin_key(name).is_some());
        let form = if is_alias { Form::Alias } else { Form::Name };
        self.scope.record(term, span, form, &mut self.builder);
    }

    fn line(
        &mut self,
        names: Names<'a>,
        effective: &[EffectivePair<'a>],
        from_parent: &[&'a Pair<'a>],
    ) {
        let node = names.node;
        if matches!(node.role, Role::Section | Role::Namespaces) {
            return self.heading(node);
        }

        // The id is resolved only if it reaches a triple, so a mere heading may be any text.
        let mut resolved = None;
        let mut subject =
            |this: &mut Self| *resolved.get_or_insert_with(|| this.subject(names, node));
        if node.role == Role::Header
            && let Some(header) = subject(self)
        {
            self.builder
                .add(header, vocab::TYPE, vocab::ONTOLOGY, node.line.span);
        }

        for &EffectivePair { pair, is_inherited } in effective {
            match canonical_key(pair) {
                "hi-rel" | "__parent" => {}
                "hi-inv-rel" => {
                    let parents = self.parents(names, effective);
                    if !parents.is_empty()
                        && let Some(child) = subject(self)
                    {
                        for parent in parents {
                            self.relate(names, pair, child, parent);
                        }
                    }
                }
                "ns" if node.role == Role::Header => {}
                "ns" => self.ignore(pair, "it belongs on the header or under `namespaces`"),
                key if key.starts_with("__") && key != "__source" => {
                    self.ignore(pair, "keys that start with `__` are reserved");
                }
                _ => {
                    let subject = subject(self);
                    self.pair(names, subject, pair, is_inherited);
                }
            }
        }

        if !from_parent.is_empty()
            && let Some(parent) = node.parent
            && let Some(parent) = self.subject(names, &names.document.nodes[parent])
            && let Some(child) = subject(self)
        {
            for pair in from_parent {
                self.relate(names, pair, parent, child);
            }
        }

        if resolved.flatten().is_some() && node.role == Role::Item && self.schema.is_some() {
            self.check_id(names);
        }
        if resolved.is_none()
            && node.line.pairs.is_empty()
            && node
                .id
                .split_once(':')
                .is_some_and(|(_, value)| !value.is_empty())
        {
            self.warn(
                Code::IgnoredText,
                node.line.span,
                format!(
                    "`{}` is read as an id; a pair stands on the line of its item",
                    excerpt(&node.id)
                ),
            );
        }
    }

    /// An id may hold any character, so a habit from another syntax makes a term of its own.
    fn check_id(&mut self, names: Names<'a>) {
        let (id, span) = (names.node.line.id, names.node.line.span);
        let (fault, help) = match id.split_once(':') {
            _ if id.starts_with('#') => ("a comment", "a remark starts with `;`".into()),
            Some((prefix, local))
                if !prefix.is_empty() && names.namespace(prefix, span).is_ok() =>
            {
                (
                    "a prefixed name",
                    format!("write `{prefix}/{}`", excerpt(local)),
                )
            }
            _ => return,
        };
        let message = format!("`{}` is read as an id, and not as {fault}", excerpt(id));
        self.builder
            .report(Diagnostic::new(Code::SuspiciousText, span, message).help(help));
    }

    /// A section, or a line that declares a prefix, says nothing of itself.
    fn heading(&mut self, node: &Node<'_>) {
        let is_prefix = node.role == Role::Namespaces && node.line.id != "namespaces";
        for pair in node
            .line
            .pairs
            .iter()
            .filter(|pair| matches!(pair.modifier, Modifier::None | Modifier::Instead))
        {
            if !is_prefix {
                self.ignore(
                    pair,
                    "a section is no item; write `+` before it to reach the lines below",
                );
            } else if !matches!(&*pair.key, "ns" | "no-prefix") {
                self.ignore(pair, "this line declares a prefix");
            }
        }
        if is_prefix && node.line.pairs.is_empty() {
            self.warn(
                Code::IgnoredText,
                node.line.span,
                format!("the prefix `{}` has no `ns`", excerpt(&node.id)),
            );
        }
    }

    /// The line above, and each `__parent`.
    fn parents(&mut self, names: Names<'a>, effective: &[EffectivePair<'a>]) -> Vec<TermId> {
        let mut parents = Vec::from_iter(
            names
                .node
                .parent
                .and_then(|parent| self.subject(names, &names.document.nodes[parent])),
        );
        let written = effective
            .iter()
            .filter(|effective| effective.pair.key == "__parent")
            .flat_map(|effective| &effective.pair.values);
        parents.extend(written.filter_map(|value| self.value(names, value, Reading::Name)));
        parents
    }

    fn relate(&mut self, names: Names<'a>, rule: &Pair<'_>, subject: TermId, object: TermId) {
        for value in &rule.values {
            let found = names.key(&value.text, value.span, &mut self.builder);
            if let Some(predicate) = self.require(found, value.span) {
                self.record(predicate, &value.text, value.span);
                self.builder.add_derived(
                    [subject, predicate, object],
                    names.node.line.span,
                    rule.span,
                );
            }
        }
    }

    /// The pair's predicate and how its values are read. The first pass skips all but the built-in ones.
    fn predicate(&mut self, names: Names<'a>, pair: &Pair<'_>) -> Option<(TermId, Reading)> {
        if self.schema.is_none() && builtin_key(&pair.key).is_none() && !pair.key.contains('/') {
            return None;
        }
        let found = names.key(&pair.key, pair.span, &mut self.builder);
        let predicate = self.require(found, pair.span)?;
        self.record(predicate, &pair.key, pair.key_span);
        let reading = match &self.schema {
            Some(schema) => schema.reading(predicate),
            None if self
                .scope
                .names
                .labels
                .other_properties
                .contains(&predicate) =>
            {
                Reading::ByShape
            }
            None => builtin_reading(predicate)?,
        };
        Some((predicate, reading))
    }

    fn pair(
        &mut self,
        names: Names<'a>,
        subject: Option<TermId>,
        pair: &'a Pair<'a>,
        is_inherited: bool,
    ) {
        let Some((predicate, reading)) = self.predicate(names, pair) else {
            return;
        };
        let add = |this: &mut Self, object: TermId, span: Span| {
            let triple = [subject?, predicate, object];
            if is_inherited {
                this.builder
                    .add_derived(triple, names.node.line.span, pair.span);
            } else {
                this.builder.add(triple[0], predicate, object, span);
            }
            Some(triple)
        };

        if pair.is_list {
            let members: Vec<TermId> = pair
                .values
                .iter()
                .filter_map(|value| self.value(names, value, reading))
                .collect();
            let list = self.builder.list(&members, pair.span);
            add(self, list, pair.span);
            return;
        }

        for value in &pair.values {
            let span = if pair.values.len() == 1 {
                pair.span
            } else {
                value.span
            };
            let triple = self
                .value(names, value, reading)
                .and_then(|object| add(self, object, span));
            if let Some(triple) = triple
                && !value.annotations.is_empty()
                && self.schema.is_some()
            {
                self.reify(names, pair, value, triple);
            }
        }
    }

    fn reify(&mut self, names: Names<'a>, pair: &Pair<'_>, value: &Value<'_>, triple: [TermId; 3]) {
        let Some(namespace) = self.require(names.namespace("", names.node.line.span), value.span)
        else {
            return;
        };
        let annotations = value.annotations.iter().filter_map(|annotation| {
            let (predicate, reading) = self.predicate(names, annotation)?;
            Some((
                predicate,
                self.value(names, annotation.values.first()?, reading)?,
                annotation.span,
            ))
        });
        let annotations = annotations.collect();

        let name = format!(
            "Stmt_{}",
            [&*names.node.id, &pair.key, &value.text]
                .map(statement_name_part)
                .join("_")
        );
        let spelling = format!(
            "{} {} {:?}",
            triple.map(|term| self.builder.text(term)).join(" "),
            value.is_quoted,
            value.language
        );
        self.reified.push(Reified {
            namespace,
            name,
            triple,
            spelling,
            span: value.span,
            annotations,
        });
    }

    fn value(&mut self, names: Names<'a>, value: &Value<'_>, reading: Reading) -> Option<TermId> {
        let term = self.read(names, value, reading)?;
        if self.scope.names.records_occurrences {
            if self.builder.is_literal(term) {
                self.builder.record(term, value.text_span(), Form::Literal);
            } else {
                self.record(term, &value.text, value.span);
            }
        }
        Some(term)
    }

    fn read(&mut self, names: Names<'a>, value: &Value<'_>, reading: Reading) -> Option<TermId> {
        let text = &*value.text;
        if let Some(language) = value.language {
            return Some(self.builder.tagged(text, language));
        }

        let wanted = match reading {
            _ if value.is_quoted => return Some(self.builder.plain(text)),
            Reading::Plain => return Some(self.builder.plain(text)),
            Reading::Name => return self.link(names, text, value.span),
            Reading::ByShape => {
                return match values::by_shape(text, self.scope.terms) {
                    Some((literal, datatype)) if !self.ids.contains(text) => {
                        Some(self.builder.typed(&literal, datatype))
                    }
                    _ => self.link(names, text, value.span),
                };
            }
            Reading::Url => match Scope::iri(&iri::escape(text, true), &mut self.builder) {
                Ok(term) => return Some(term),
                Err(_) => "a whole IRI".into(),
            },
            Reading::Typed(datatype) => match values::typed(text, datatype, self.scope.terms) {
                Some((text, datatype)) => return Some(self.builder.typed(&text, datatype)),
                None => format!(
                    "a valid `xsd:{}`",
                    iri::split(self.scope.terms.text(datatype)).1
                ),
            },
        };
        self.warn(
            Code::IllTypedLiteral,
            value.span,
            format!(
                "`{}` is not {wanted}, so it stays plain text",
                excerpt(text)
            ),
        );
        Some(self.builder.plain(text))
    }

    fn link(&mut self, names: Names<'a>, text: &str, span: Span) -> Option<TermId> {
        if text
            .split_once('/')
            .is_some_and(|(host, _)| host.contains('.') && names.namespace(host, span).is_err())
        {
            return Some(self.builder.plain(text));
        }

        let mut anonymous = None;
        if is_anonymous(text) {
            // An anonymous item is a child of this line, or else a sibling.
            let parent = names
                .node
                .parent
                .map(|parent| &names.document.nodes[parent]);
            anonymous = std::iter::once(names.node)
                .chain(parent)
                .map(|owner| [&*owner.id, text].concat())
                .find(|id| self.ids.contains(id.as_str()));
        }
        let found = names.name(
            anonymous.as_deref().unwrap_or(text),
            span,
            &mut self.builder,
        );
        self.require(found, span)
    }
}
