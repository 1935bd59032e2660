//! The parse tree of a name or an expression, for `howl-json`. Its leaves, joined, are the text.

use serde_json::{Value as Json, json};

use super::resolve::Shape;
use crate::owl::Bound;
use crate::source::Span;
use crate::syntax::manchester::{self, Constraint, Expr, Name, Property, Quoting, Value};

pub(super) fn tree(text: &str, span: Span) -> Json {
    // What is no expression may still be a label with spaces.
    let Ok(expression) = manchester::parse(text, span) else {
        return json!(["MN_CLASS_EXPRESSION", ["MN_NAME", ["MN_LABEL", text]]]);
    };
    let mut cursor = Cursor { text, at: 0 };
    let mut root = cursor.expression(&expression);
    cursor.gap(text.len(), &mut root);
    Json::Array(root)
}

pub(super) fn name(text: &str) -> Json {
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

/// Moves through the text from name to name. What lies between goes to the node that is open.
struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl Cursor<'_> {
    /// Adds the spaces, keywords and punctuation up to `end`.
    fn gap(&mut self, end: usize, node: &mut Vec<Json>) {
        let mut rest = self.text.get(self.at..end).unwrap_or_default();
        while let Some(first) = rest.chars().next() {
            let is_same_sort = |c: char| {
                (c.is_whitespace() && first.is_whitespace())
                    || (c.is_alphanumeric() && first.is_alphanumeric())
            };
            let token;
            (token, rest) = rest.split_at(
                rest.find(|c| !is_same_sort(c))
                    .unwrap_or(rest.len())
                    .max(first.len_utf8()),
            );
            node.push(if first.is_whitespace() {
                json!(["MN_SPACE", token])
            } else {
                json!(token)
            });
        }
        self.at = self.at.max(end);
    }

    fn name(&mut self, name: &Name<'_>, node: &mut Vec<Json>) {
        self.gap(name.range.start, node);
        self.at = name.range.end;
        let written = &self.text[name.range.clone()];
        let inner = match name.quoting {
            Quoting::Bare if written.contains(':') => self::name(written),
            Quoting::Bare => json!(["MN_LABEL", written]),
            Quoting::Single | Quoting::Double => {
                json!([
                    "MN_QUOTED_LABEL",
                    written[..1],
                    written[1..written.len() - 1],
                    written[..1]
                ])
            }
        };
        node.push(json!(["MN_NAME", inner]));
    }

    fn property(&mut self, property: &Property<'_>, node: &mut Vec<Json>) {
        let mut inner = vec![json!("MN_OBJECT_PROPERTY_EXPRESSION")];
        self.name(&property.name, &mut inner);
        node.push(Json::Array(inner));
    }

    fn value(&mut self, value: &Value<'_>, node: &mut Vec<Json>) {
        if let Value::Name(name) | Value::Typed(_, name) = value {
            self.name(name, node);
        }
    }

    /// Adds the keyword before an operand, with its spaces, and then the operand.
    fn operand(&mut self, keywords: &[&str], operand: &Expr<'_>, node: &mut Vec<Json>) {
        let rest = &self.text[self.at..];
        if let Some(end) = keywords
            .iter()
            .filter_map(|keyword| Some(rest.find(keyword)? + keyword.len()))
            .min()
        {
            self.gap(self.text.len() - rest[end..].trim_start().len(), node);
        }
        node.push(Json::Array(self.expression(operand)));
    }

    fn operands(&mut self, keywords: &[&str], operands: &[Expr<'_>], node: &mut Vec<Json>) {
        for (index, operand) in operands.iter().enumerate() {
            self.operand(if index == 0 { &[] } else { keywords }, operand, node);
        }
    }

    fn expression(&mut self, expression: &Expr<'_>) -> Vec<Json> {
        let mut node = vec![json!(tag(expression))];
        match expression {
            Expr::Name(name) => {
                self.name(name, &mut node);
                return node;
            }
            Expr::Inverse(name) => self.name(name, &mut node),
            Expr::And(operands) => self.operands(&["and", "that"], operands, &mut node),
            Expr::Or(operands) => self.operands(&["or"], operands, &mut node),
            Expr::Not(operand) => self.operand(&["not"], operand, &mut node),
            Expr::OneOf(values) => values.iter().for_each(|value| self.value(value, &mut node)),
            Expr::Chain(properties) => {
                for property in properties {
                    self.property(property, &mut node);
                }
            }
            Expr::Facets(datatype, facets) => {
                self.name(datatype, &mut node);
                for (_, value) in facets {
                    self.value(value, &mut node);
                }
            }
            Expr::Restriction(property, constraint) => {
                self.property(property, &mut node);
                match &**constraint {
                    Constraint::Some(filler) | Constraint::Only(filler) => {
                        self.operand(&["some", "only"], filler, &mut node);
                    }
                    Constraint::Cardinality(_, count, Some(filler)) => {
                        self.operand(&[count], filler, &mut node);
                    }
                    Constraint::SomeOnly(fillers) => self.operands(&[], fillers, &mut node),
                    Constraint::Value(value) => self.value(value, &mut node),
                    Constraint::Anything | Constraint::HasSelf | Constraint::Cardinality(..) => {}
                }
            }
        }
        vec![json!("MN_CLASS_EXPRESSION"), Json::Array(node)]
    }
}

fn tag(expression: &Expr<'_>) -> &'static str {
    match expression {
        Expr::Name(_) => "MN_CLASS_EXPRESSION",
        Expr::And(_) => "MN_CONJUNCTION",
        Expr::Or(_) => "MN_DISJUNCTION",
        Expr::Not(_) => "MN_NEGATION",
        Expr::OneOf(_) => "MN_ONE_OF",
        Expr::Facets(..) => "MN_DATATYPE_RESTRICTION",
        Expr::Inverse(_) => "MN_INVERSE",
        Expr::Chain(_) => "MN_CHAIN",
        Expr::Restriction(_, constraint) => match **constraint {
            Constraint::Some(_) | Constraint::Anything => "MN_SOME",
            Constraint::Only(_) => "MN_ONLY",
            Constraint::SomeOnly(_) => "MN_SOME_ONLY",
            Constraint::Value(_) => "MN_VALUE",
            Constraint::HasSelf => "MN_SELF",
            Constraint::Cardinality(Bound::Min, ..) => "MN_MIN",
            Constraint::Cardinality(Bound::Max, ..) => "MN_MAX",
            Constraint::Cardinality(Bound::Exactly, ..) => "MN_EXACTLY",
        },
    }
}
