//! Reads YAML or JSON as a tree whose scalars keep their text and their place.
//!
//! Serde hands out `1.10` or `true` as values unless it is asked for a string, and fails if it is asked
//! for one at a list. So a first pass learns the shape of each node, and a second asks for just that.

mod build;
mod guard;
mod scalar;
mod survey;
mod version_1_1;

use serde::de::DeserializeSeed;

pub(super) use scalar::Scalar;
pub(super) use version_1_1::{is_false, is_true, needs_quotes};

use self::build::Build;
use self::survey::{Excess, Survey};
use super::Notation;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{SourceFile, Span};

/// Each scalar is a place in [`Tree::scalars`].
#[derive(Debug)]
pub(super) enum Node {
    Text(usize),
    /// No value, `~` or `null`.
    Null(usize),
    List(Vec<Self>, Span),
    /// Keys may repeat, and may be lists or maps.
    Map(Vec<(Self, Self)>, Span),
}

#[derive(Debug)]
pub(super) struct Tree<'s> {
    pub(super) root: Node,
    pub(super) scalars: Vec<Scalar<'s>>,
}

pub(super) fn read(file: &SourceFile, notation: Notation) -> Result<Tree<'_>, Box<Diagnostic>> {
    if notation == Notation::Yaml {
        guard::check(file)?;
    }
    let mut survey = Survey::new(file.text().len());
    if let Err(finding) = run(file, notation, &mut survey) {
        return Err(survey
            .excess
            .map(|excess| Box::new(excess.finding(finding.span)))
            .unwrap_or(finding));
    }
    let mut build = Build::new(file, notation, survey.shapes);
    let root = run(file, notation, &mut build)?;
    Ok(Tree {
        root,
        scalars: build.scalars,
    })
}

fn run<'s, S: DeserializeSeed<'s>>(
    file: &'s SourceFile,
    notation: Notation,
    seed: S,
) -> Result<S::Value, Box<Diagnostic>> {
    match notation {
        Notation::Yaml => seed
            .deserialize(serde_yaml::Deserializer::from_str(file.text()))
            .map_err(|error| yaml_error(file, &error)),
        Notation::Json => {
            let mut json = serde_json::Deserializer::from_str(file.text());
            seed.deserialize(&mut json)
                .and_then(|value| json.end().map(|()| value))
                .map_err(|error| json_error(file, &error))
        }
    }
}

fn character_at(file: &SourceFile, offset: usize) -> Span {
    let text = file.text();
    let start = text.floor_char_boundary(offset);
    file.span_of(&text[start..text.ceil_char_boundary(start + 1)])
}

/// Both parsers put the place into their text, where a finding has its own.
fn without_place(message: &str) -> &str {
    [" at line ", " at position "]
        .iter()
        .find_map(|mark| message.split_once(mark))
        .map_or(message, |(before, _)| before)
}

/// Those outside `c-printable`, production 1 of YAML.
fn is_forbidden(c: char) -> bool {
    let is_white_space = matches!(c, '\t' | '\n' | '\r' | '\u{85}');
    (c.is_control() && !is_white_space) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

/// The parser's text is only reworded. Its errors have no kinds, so the file says which one it is.
fn yaml_error(file: &SourceFile, error: &serde_yaml::Error) -> Box<Diagnostic> {
    let text = error.to_string();
    let problem = without_place(&text);
    let finding =
        |offset, message: &str| Diagnostic::new(Code::Syntax, character_at(file, offset), message);
    let Some(location) = error.location() else {
        let mut documents = serde_yaml::Deserializer::from_str(file.text());
        if documents.nth(1).is_none() {
            return Box::new(Excess::Size.finding(character_at(file, 0)));
        }
        let second = file.text().rfind("\n---").map_or(0, |at| at + 1);
        return Box::new(finding(second, "expected one YAML document in the file"));
    };

    // The parser places a character that YAML forbids at the start of the file.
    let offset = match location.index() {
        0 => file.text().find(is_forbidden).unwrap_or(0),
        index => index,
    };
    if file
        .text()
        .get(offset..)
        .is_some_and(|rest| rest.starts_with('\t'))
    {
        return Box::new(
            finding(offset, "expected spaces, found a tab")
                .help("YAML cannot be indented with tabs"),
        );
    }
    let expected = ["did not find ", "could not find "]
        .iter()
        .find_map(|words| problem.strip_prefix(words));
    let finding = match expected {
        Some(expected) => finding(offset, &expected.replace('\'', "`")),
        None => finding(offset, &format!("expected valid YAML: {problem}")),
    };
    Box::new(
        match text.split_once(", while ") {
            Some((_, context)) => finding.label(format!("while {context}")),
            None => finding,
        }
        .help(
            "check the indent; an expression that starts with a quote, or holds \
         `[`, `{` or `: `, needs YAML's quotes around it",
        ),
    )
}

fn json_error(file: &SourceFile, error: &serde_json::Error) -> Box<Diagnostic> {
    let text = error.to_string();
    let problem = without_place(&text);
    let message = if problem.starts_with("expected") {
        problem.into()
    } else {
        format!("expected valid JSON: {problem}")
    };
    let line = file.line_range(error.line().saturating_sub(1));
    Box::new(Diagnostic::new(
        Code::Syntax,
        character_at(file, line.start + error.column().saturating_sub(1)),
        message,
    ))
}
