//! Writes a HOWL file's parse blocks as JSON, one object to a line. Names stay unresolved.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::json_expression;
use super::literal::{self, Ending};
use super::parse::{parse, split_arrows};
use super::resolve::Shape;
use super::{Block, HowlFile, Kind};
use crate::source::SourceFile;

pub(crate) fn write_json(file: &SourceFile, out: &mut dyn Write) -> io::Result<()> {
    let (document, text, saved) = (parse(file), file.text(), file.content.as_saved());
    let blocks = document.runs.concat();
    let line_start = |block: &Block| {
        file.line_range(file.line_of(block.whole.start as usize))
            .start
    };
    let starts: Vec<usize> = blocks.iter().map(line_start).chain([text.len()]).collect();
    let mut saved_offset = file.content.saved_offsets();
    let leading = (starts[0] > 0).then_some((None, 0, starts[0]));
    for (block, start, next) in leading.into_iter().chain(
        blocks
            .iter()
            .zip(starts.windows(2))
            .map(|(block, pair)| (Some(block), pair[0], pair[1])),
    ) {
        let line = file.line_of(start) + 1;
        let [start, end, next] = [
            start,
            block.map_or(0, |block| block.whole.end as usize),
            next,
        ]
        .map(&mut saved_offset);
        let (whole, eol) = (&saved[start..next], &saved[end..next]);
        let mut parts = Parts::default();
        let kind = block.map_or("BLANK_BLOCK", |block| parts.read(&document, block));
        let tree: Vec<Value> = [json!(kind)]
            .into_iter()
            .chain(parts.tree)
            .chain([json!(["EOL", eol])])
            .collect();
        let mut object = json!({
            "file-name": file.name,
            "line-number": line,
            "block": whole,
            "block-type": kind,
            "parse": tree,
        });
        parts
            .fields
            .into_iter()
            .for_each(|(key, value)| object[key] = value);
        object["eol"] = json!(eol);
        writeln!(out, "{object}")?;
    }
    Ok(())
}

pub(super) fn name(text: &str) -> Value {
    match Shape::of(text) {
        Shape::Blank(label) => json!(["BLANK_NODE_LABEL", "_:", label]),
        Shape::Iri(iri) | Shape::Reference(iri) if iri != text => {
            json!(["WRAPPED_IRI", "<", iri, ">"])
        }
        Shape::Iri(_) => json!(["ABSOLUTE_IRI", text]),
        Shape::Prefixed(prefix, local) if !local.contains(char::is_whitespace) => {
            json!(["PREFIXED_NAME", prefix, ":", local])
        }
        _ => json!(["LABEL", text]),
    }
}

/// The text between a name and its value, as the space before, the separator and the space after.
fn separator(between: &str) -> Value {
    let (before, rest) = between.split_at(between.len() - between.trim_start().len());
    let (mark, after) = rest.split_at(rest.trim_end().len());
    let tag = match mark {
        ":>>" => "COLON_ARROWS",
        ":>" | ">" => "COLON_ARROW",
        _ => "COLON",
    };
    json!([tag, before, mark, after])
}

#[derive(Default)]
struct Parts {
    tree: Vec<Value>,
    fields: Map<String, Value>,
}

impl Parts {
    /// Adds a node to the tree under `tag`, and its content as the field of the same name.
    fn add(&mut self, tag: &str, content: Value) {
        self.tree.push(json!([tag, content]));
        self.fields.insert(tag.to_lowercase(), content);
    }

    fn keyword(&mut self, whole: &str) {
        let rest = whole.trim_start_matches(|c: char| c.is_ascii_uppercase());
        let spaces = &rest[..rest.len() - rest.trim_start().len()];
        self.tree.push(json!(whole[..whole.len() - rest.len()]));
        self.tree
            .extend((!spaces.is_empty() && spaces != rest).then(|| json!(["SPACES", spaces])));
    }

    /// Returns the block's type.
    fn read(&mut self, document: &HowlFile<'_>, block: &Block) -> &'static str {
        let block = &if block.kind == Kind::SubjectOrLink {
            document.as_link(block)
        } else {
            *block
        };
        let (whole, key, value) = (
            document.raw(block.whole),
            document.raw(block.name),
            document.raw(block.value),
        );
        let between = || {
            separator(
                document
                    .file
                    .text()
                    .get(block.name.end as usize..block.value.start as usize)
                    .unwrap_or_default(),
            )
        };
        if matches!(
            block.kind,
            Kind::Base | Kind::Prefix | Kind::Label | Kind::Type | Kind::Graph | Kind::Declare
        ) {
            self.keyword(whole);
        } else if block.depth > 0
            || matches!(block.kind, Kind::Literal | Kind::QuotedLiteral | Kind::Link)
        {
            let (depth, rest) = split_arrows(whole);
            self.tree.push(json!([
                "ARROWS",
                whole[..depth],
                whole[depth..whole.len() - rest.len()]
            ]));
            self.fields.insert("arrows".into(), json!(whole[..depth]));
        }
        let (tag, kind) = match block.kind {
            Kind::Comment | Kind::Faulty => return self.comment(whole),
            Kind::Base => ("BASE", "BASE_BLOCK"),
            Kind::Graph => ("GRAPH", "GRAPH_BLOCK"),
            Kind::Subject | Kind::SubjectOrLink => ("SUBJECT", "SUBJECT_BLOCK"),
            Kind::Prefix => ("PREFIX", "PREFIX_BLOCK"),
            Kind::Label => ("IDENTIFIER", "LABEL_BLOCK"),
            Kind::Declare => ("IDENTIFIER", "DECLARE_BLOCK"),
            Kind::Type => ("PREDICATE", "TYPE_BLOCK"),
            Kind::Literal | Kind::QuotedLiteral => ("PREDICATE", "LITERAL_BLOCK"),
            Kind::Link => ("PREDICATE", "LINK_BLOCK"),
            Kind::Expression => ("PREDICATE", "EXPRESSION_BLOCK"),
        };
        match if block.kind == Kind::Base { value } else { key } {
            "" => {}
            text => self.add(
                tag,
                if block.kind == Kind::Prefix {
                    json!(text)
                } else {
                    name(text)
                },
            ),
        }
        if !matches!(block.kind, Kind::Base | Kind::Graph | Kind::Subject) {
            self.tree.push(between());
            self.value(document, block);
        }
        kind
    }

    fn comment(&mut self, whole: &str) -> &'static str {
        let comment = whole.trim_start_matches('#').trim_start();
        let hash = &whole[..whole.len() - comment.len()];
        self.tree.extend([json!(hash), json!(comment)]);
        self.fields.extend([
            ("hash".into(), json!(hash)),
            ("comment".into(), json!(comment)),
        ]);
        "COMMENT_BLOCK"
    }

    fn value(&mut self, document: &HowlFile<'_>, block: &Block) {
        let value = document.raw(block.value).trim_end();
        match block.kind {
            Kind::Prefix => self.add("PREFIXED", name(value)),
            Kind::Label | Kind::Declare => self.add("LABEL", json!(value)),
            Kind::Type if value.starts_with('@') => self.language(value),
            Kind::Type => self.add("DATATYPE", name(value)),
            Kind::Link => self.add("OBJECT", name(value)),
            Kind::Expression => {
                let expression = json_expression::tree(value, document.span(block.value));
                self.tree.push(expression.clone());
                self.fields.insert("expression".into(), expression);
            }
            _ => self.literal(&document.literal(block), block.kind == Kind::QuotedLiteral),
        }
    }

    fn language(&mut self, with_at: &str) {
        self.tree.push(json!(["LANG", with_at]));
        self.fields.insert("language".into(), json!(with_at));
    }

    fn literal(&mut self, value: &str, is_quoted: bool) {
        let plain = literal::split(value);
        let (content, ending) = literal::split_quoted(value)
            .filter(|_| is_quoted)
            .unwrap_or((plain.0.into(), plain.1));
        let mut inner = Self {
            tree: vec![json!("LITERAL"), json!(content)],
            fields: Map::from_iter([("content".into(), json!(content))]),
        };
        match ending {
            Ending::None => {}
            Ending::Language(tag) => inner.language(&format!("@{tag}")),
            Ending::Datatype(datatype) => {
                inner.tree.push(json!("^^"));
                inner.add("DATATYPE", name(datatype));
            }
        }
        self.tree.push(Value::Array(inner.tree));
        self.fields.extend(inner.fields);
    }
}
