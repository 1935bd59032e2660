//! Reads RDF/XML, and follows the parser through the text to give each statement its element.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::ops::Range;

use oxrdf::vocab::rdf;
use oxrdf::{GraphNameRef, Literal, Term};
use oxrdfxml::RdfXmlParser;
use rayon::prelude::*;

use super::xml_literal;
use super::xml_markup::{self, Markup};
use super::xml_repair::{self, Patch, Survey};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::rdf::Terms;
use crate::source::{SourceFile, Span};
use crate::syntax::Part;
use crate::syntax::intake::{Intake, default_base, reworded};

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let part = |read: &(dyn Fn(&mut Intake<'_>) + Sync)| {
        let mut intake = Intake::new(file, terms);
        read(&mut intake);
        intake.finish()
    };
    let Survey {
        patches,
        bounds,
        warnings,
    } = match xml_repair::survey(file) {
        Ok(survey) => survey,
        Err(finding) => return vec![part(&|intake| intake.builder.report((*finding).clone()))],
    };
    let text = file.text();
    // The elements of `rdf:RDF` stand alone, so each thread reads the file with the others' left out.
    let read_piece = |piece: &[usize]| {
        let gaps = [bounds[0]..piece[0], piece[1]..bounds[bounds.len() - 1]];
        let mut own: Vec<Patch> = patches
            .iter()
            .filter(|(range, _)| !gaps.iter().any(|gap| gap.contains(&range.start)))
            .cloned()
            .collect();
        own.extend(gaps.clone().map(|gap| (gap, String::new())));
        own.sort_by_key(|(range, _)| (range.start, range.end));
        let markup = || {
            let kept = [
                0..gaps[0].start,
                gaps[0].end..gaps[1].start,
                gaps[1].end..text.len(),
            ];
            kept.into_iter()
                .flat_map(|range| xml_markup::scan(&text[..range.end], range.start))
        };
        let read = |intake: &mut Intake<'_>| {
            intake.share_among(bounds.len() - 1);
            parse(file, &own, markup(), intake);
        };
        Some(part(&read)).filter(|part| part.statements.is_clean())
    };
    let pieces = (bounds.len() > 2)
        .then(|| bounds.par_windows(2).map(read_piece).collect())
        .flatten();
    let whole = || {
        vec![part(&|intake| {
            parse(file, &patches, xml_markup::scan(text, 0), intake)
        })]
    };
    let mut parts = pieces.unwrap_or_else(whole);
    parts.push(part(&|intake| {
        warnings
            .iter()
            .for_each(|warning| intake.builder.report(warning.clone()))
    }));
    parts
}

fn parse(
    file: &SourceFile,
    patches: &[Patch],
    markup: impl Iterator<Item = (Markup, Range<usize>)>,
    intake: &mut Intake<'_>,
) {
    let text = file.text();
    let parser = RdfXmlParser::new()
        .with_base_iri(default_base(file))
        .unwrap_or_default()
        .lenient();
    let mut parser = parser.for_reader(Patched::new(text, patches));
    let mut follower = Follower {
        markup,
        patches,
        shift: 0,
        at: 0,
        open: Vec::new(),
        current: 0..0,
        root: None,
    };
    while let Some(next) = parser.next() {
        let element = follower.advance(parser.buffer_position());
        let span = Span::new(file.id, element);
        match next {
            _ if intake.has_given_up() => return,
            Ok(mut triple) => {
                if let Term::Literal(literal) = &mut triple.object
                    && literal.datatype() == rdf::XML_LITERAL
                    && xml_markup::opens_literal(file.slice(span))
                {
                    let value = xml_literal::with_used_namespaces(literal.value());
                    *literal = Literal::new_typed_literal(value, rdf::XML_LITERAL);
                }
                intake.add(triple.as_ref().in_graph(GraphNameRef::DefaultGraph), span);
            }
            Err(error) => {
                let last_tag = text[..text.floor_char_boundary(follower.at)]
                    .rfind('<')
                    .unwrap_or(0);
                intake.builder.report(Diagnostic::new(
                    Code::Syntax,
                    Span::new(file.id, last_tag..follower.at),
                    expectation(&error.to_string()),
                ));
                return;
            }
        }
        if let Some(root) = follower.root.take() {
            let declared: foldhash::HashMap<&str, &str> = parser.prefixes().collect();
            for (name, _, whole) in xml_markup::attributes(&text[root]) {
                let prefix = name
                    .strip_prefix("xmlns:")
                    .or((name == "xmlns").then_some(""))
                    .filter(|&prefix| prefix != "xml");
                if let Some((prefix, namespace)) =
                    prefix.and_then(|prefix| declared.get_key_value(prefix))
                {
                    intake.bind(prefix, namespace, file.span_of(whole));
                }
            }
        }
    }
    // The parser takes a file that was cut short for a whole one.
    follower.advance(u64::MAX);
    if let Some(tag) = follower.open.last() {
        let name = text[tag.start + 1..tag.end - 1]
            .split_whitespace()
            .next()
            .unwrap_or_default();
        let end = text.trim_end().len();
        let finding = Diagnostic::new(
            Code::Syntax,
            Span::new(file.id, end..end),
            format!("expected `</{}>`, found the end of the file", excerpt(name)),
        );
        intake
            .builder
            .report(finding.related(Span::new(file.id, tag.clone()), "opened here"));
    }
}

fn expectation(message: &str) -> String {
    match message {
        // The parser says this of an earlier element too.
        "Unexpected node, a text value is already present" => {
            "expected one value in this property; several need `rdf:parseType=\"Collection\"`"
                .into()
        }
        "XML namespaces are required in RDF/XML" => {
            "expected a namespace prefix on the element and on each of its attributes".into()
        }
        _ => reworded(message),
    }
}

/// A text with its patches applied.
struct Patched<'a>(VecDeque<&'a [u8]>);

impl<'a> Patched<'a> {
    fn new(text: &'a str, patches: &'a [Patch]) -> Self {
        let mut pieces = VecDeque::new();
        let mut copied = 0;
        for (range, replacement) in patches {
            pieces.extend([
                &text.as_bytes()[copied..range.start],
                replacement.as_bytes(),
            ]);
            copied = range.end;
        }
        pieces.push_back(&text.as_bytes()[copied..]);
        pieces.retain(|piece| !piece.is_empty());
        Self(pieces)
    }
}

impl Read for Patched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self
            .0
            .front_mut()
            .map_or(Ok(0), |piece| piece.read(buffer))?;
        self.0.pop_front_if(|piece| piece.is_empty());
        Ok(length)
    }
}

/// Keeps track of the element that the parser has just read.
struct Follower<'a, M> {
    markup: M,
    /// The patches that the parser has not passed yet.
    patches: &'a [Patch],
    /// What the patches that it has passed add to its position.
    shift: i64,
    /// The end of the last markup taken.
    at: usize,
    /// The start tags that are open.
    open: Vec<Range<usize>>,
    current: Range<usize>,
    /// The outermost start tag, from when it is read until it is taken.
    root: Option<Range<usize>>,
}

impl<M: Iterator<Item = (Markup, Range<usize>)>> Follower<'_, M> {
    /// The element that ends at the parser's `position`: whole if it holds only text, else its start tag.
    fn advance(&mut self, position: u64) -> Range<usize> {
        let signed = |value: usize| i64::try_from(value).unwrap_or(i64::MAX);
        let position = i64::try_from(position).unwrap_or(i64::MAX / 2);
        while let Some(((range, text), later)) = self
            .patches
            .split_first()
            .filter(|((range, _), _)| signed(range.start) + self.shift < position)
        {
            self.shift += signed(text.len()) - signed(range.len());
            self.patches = later;
        }
        while signed(self.at) < position - self.shift {
            let Some((markup, range)) = self.markup.next() else {
                break;
            };
            self.at = range.end;
            match markup {
                Markup::Start | Markup::Empty => {
                    if self.open.is_empty() {
                        self.root = Some(range.clone());
                    }
                    self.open
                        .extend((markup == Markup::Start).then(|| range.clone()));
                    self.current = range;
                }
                Markup::End => {
                    let start = self.open.pop().unwrap_or(range.clone());
                    self.current = if start == self.current {
                        start.start..range.end
                    } else {
                        start
                    };
                }
                Markup::Aside | Markup::CharacterData | Markup::Doctype => {}
            }
        }
        self.current.clone()
    }
}
