//! Writes a HOWL file's parse blocks as JSON, one object to a line. Names stay unresolved.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::json_expression::{self, name};
use super::literal::{self, Ending};
use super::parse::{parse, split_arrows};
use super::{Block, HowlFile, Kind};
use crate::source::SourceFile;

pub(super) fn write_json(file: &SourceFile, out: &mut dyn Write) -> io::Result<()> {
    let (document, text, saved) = (parse(file), file.text(), file.content.as_saved());
    let blocks = document.runs.concat();
    let line_start = |block: &Block| {
        file.line_range(file.line_of(block.whole.start as usize))
            .start
    };
    let starts: Vec<usize> = blocks.iter().map(line_start).chain([text.len()]).collect();

    // The blank lines at the top are a block of their own.
    let mut places = Vec::new();
    if starts[0] > 0 {
        places.push((None, 0..starts[0]));
    }
    for (block, pair) in blocks.iter().zip(starts.windows(2)) {
        places.push((Some(block), pair[0]..pair[1]));
    }

    let mut saved_offset = file.content.saved_offsets();
    for (block, lines) in places {
        let line = file.line_of(lines.start) + 1;
        let end = block.map_or(0, |block| block.whole.end as usize);
        let [start, end, next] = [lines.start, end, lines.end].map(&mut saved_offset);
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
        for (key, value) in parts.fields {
            object[key] = value;
        }
        object["eol"] = json!(eol);
        writeln!(out, "{object}")?;
    }
    Ok(())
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
        if !spaces.is_empty() && spaces != rest {
            self.tree.push(json!(["SPACES", spaces]));
        }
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
        let first = if block.kind == Kind::Base { value } else { key };
        match block.kind {
            _ if first.is_empty() => {}
            Kind::Prefix => self.add(tag, json!(first)),
            _ => self.add(tag, name(first)),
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
        let (content, ending) = match literal::split_quoted(value) {
            Some(quoted) if is_quoted => quoted,
            _ => {
                let (content, ending) = literal::split(value);
                (content.into(), ending)
            }
        };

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
