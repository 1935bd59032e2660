//! The constraints that look at one term, and at no statement.

use regex::{Regex, RegexBuilder};
use spareval::QueryEvaluator;
use sparopt::algebra::Expression;

use crate::check::rules::sparql::spelt;
use crate::owl::values::escaped_class;
use crate::rdf::{Suffix, Term, TermId, Terms, datatypes, vocab};

#[derive(Clone, Copy)]
pub(super) enum Bound {
    AtLeast(usize),
    AtMost(usize),
}

impl Bound {
    pub(super) fn admits(self, count: usize) -> bool {
        match self {
            Self::AtLeast(least) => count >= least,
            Self::AtMost(most) => count <= most,
        }
    }
}

impl std::fmt::Display for Bound {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::AtLeast(least) => write!(f, "at least {least}"),
            Self::AtMost(most) => write!(f, "at most {most}"),
        }
    }
}

pub(super) enum ValueTest {
    Datatype(TermId),
    NodeKind(NodeKind),
    /// The value is on the left of the comparison.
    Range(Comparison, TermId),
    Length(Bound),
    Pattern(Regex),
    LanguageIn(Vec<String>),
    In(Vec<TermId>),
}

impl ValueTest {
    pub(super) fn admits(&self, terms: &Terms, value: TermId) -> bool {
        let literal = terms.literal(value);
        match self {
            &Self::Datatype(datatype) => literal.is_some_and(|literal| {
                let own = match literal.suffix {
                    Suffix::Plain => vocab::STRING,
                    Suffix::Language(_) => vocab::LANG_STRING,
                    Suffix::Datatype(own) => own,
                };
                own == datatype && datatypes::fault(terms.text(own), literal.text).is_none()
            }),
            Self::NodeKind(kind) => kind.admits(terms.get(value)),
            &Self::Range(comparison, limit) => comparison.holds(terms, value, limit),
            Self::Length(bound) => {
                !terms.is_blank(value) && bound.admits(terms.text(value).chars().count())
            }
            Self::Pattern(pattern) => !terms.is_blank(value) && pattern.is_match(terms.text(value)),
            Self::LanguageIn(ranges) => language(terms, value)
                .is_some_and(|tag| ranges.iter().any(|range| is_in_range(tag, range))),
            Self::In(members) => members.contains(&value),
        }
    }
}

pub(super) fn language(terms: &Terms, value: TermId) -> Option<&str> {
    match terms.literal(value)?.suffix {
        Suffix::Language(tag) => Some(tag),
        _ => None,
    }
}

/// As `langMatches` has it: `en-GB` is in the range `en`.
fn is_in_range(tag: &str, range: &str) -> bool {
    let mut subtags = tag.split('-');
    range == "*"
        || range.split('-').all(|wanted| {
            subtags
                .next()
                .is_some_and(|own| own.eq_ignore_ascii_case(wanted))
        })
}

/// With the flags of SPARQL's `REGEX`. `None` if either is faulty.
pub(super) fn regular_expression(pattern: &str, flags: &str) -> Option<Regex> {
    if !flags.chars().all(|flag| "smixq".contains(flag)) {
        return None;
    }
    let pattern = if flags.contains('q') {
        regex::escape(pattern)
    } else {
        from_xpath(pattern, flags.contains('x'))
    };
    RegexBuilder::new(&pattern)
        .dot_matches_new_line(flags.contains('s'))
        .multi_line(flags.contains('m'))
        .case_insensitive(flags.contains('i'))
        .build()
        .ok()
}

/// Rewrites what `regex` lacks, or would accept with another meaning: the escapes for XML names and
/// for Unicode's blocks, the subtraction `[a-z-[aeiou]]`, `[&&]`, which is no intersection, and the flag
/// `x`, which neither makes a comment of `#` nor drops the white space of a class.
fn from_xpath(pattern: &str, drops_space: bool) -> String {
    const MISSING_ESCAPES: [&str; 6] = ["i", "I", "c", "C", "p{Is", "P{Is"];
    let mut written = String::new();
    let mut open_classes = 0_usize;
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        if drops_space && open_classes == 0 && character.is_ascii_whitespace() {
            continue;
        }
        if character == '\\'
            && MISSING_ESCAPES.iter().any(|start| rest.starts_with(start))
            && let Some((class, after)) = escaped_class(rest)
        {
            written.push_str(&class);
            characters = after.chars();
            continue;
        }
        if matches!(character, '&' | '~') {
            written.push('\\');
        }
        written.push(character);
        match character {
            '\\' => written.extend(characters.next()),
            '[' => open_classes += 1,
            ']' => open_classes = open_classes.saturating_sub(1),
            '-' if open_classes > 0 && rest.starts_with('[') => written.push('-'),
            _ => {}
        }
    }
    written
}

#[derive(Clone, Copy)]
pub(super) struct NodeKind {
    blank: bool,
    iri: bool,
    literal: bool,
}

impl NodeKind {
    pub(super) fn named(name: &str) -> Option<Self> {
        let names = [
            "BlankNode",
            "IRI",
            "Literal",
            "BlankNodeOrIRI",
            "BlankNodeOrLiteral",
            "IRIOrLiteral",
        ];
        if !names.contains(&name) {
            return None;
        }
        Some(Self {
            blank: name.contains("BlankNode"),
            iri: name.contains("IRI"),
            literal: name.contains("Literal"),
        })
    }

    fn admits(self, term: Term<'_>) -> bool {
        match term {
            Term::Blank => self.blank,
            Term::Iri(_) => self.iri,
            Term::Literal(_) => self.literal,
        }
    }

    pub(super) fn words(self) -> String {
        let kinds = [
            (self.blank, "a blank node"),
            (self.iri, "an IRI"),
            (self.literal, "a literal"),
        ];
        let admitted = kinds.into_iter().filter(|(is_admitted, _)| *is_admitted);
        admitted
            .map(|(_, words)| words)
            .collect::<Vec<_>>()
            .join(" or ")
    }
}

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Less,
    AtMost,
    AtLeast,
    Greater,
}

impl Comparison {
    /// By the operators of SPARQL. None holds between terms that cannot be compared.
    pub(super) fn holds(self, terms: &Terms, left: TermId, right: TermId) -> bool {
        // The evaluator does not order booleans, which SPARQL does.
        if let (Some(left), Some(right)) = (boolean(terms, left), boolean(terms, right)) {
            return match self {
                Self::Less => left.cmp(&right).is_lt(),
                Self::AtMost => left.cmp(&right).is_le(),
                Self::AtLeast => left.cmp(&right).is_ge(),
                Self::Greater => left.cmp(&right).is_gt(),
            };
        }
        let (oxrdf::Term::Literal(left), oxrdf::Term::Literal(right)) =
            (spelt(terms, left), spelt(terms, right))
        else {
            return false;
        };
        let operator = match self {
            Self::Less => Expression::Less,
            Self::AtMost => Expression::LessOrEqual,
            Self::AtLeast => Expression::GreaterOrEqual,
            Self::Greater => Expression::Greater,
        };
        let question = operator(
            Expression::Literal(left).into(),
            Expression::Literal(right).into(),
        );
        QueryEvaluator::new().evaluate_effective_boolean_value_expression(&question, [])
            == Some(true)
    }

    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Less => "less than",
            Self::AtMost => "at most",
            Self::AtLeast => "at least",
            Self::Greater => "greater than",
        }
    }
}

fn boolean(terms: &Terms, term: TermId) -> Option<bool> {
    match (terms.datatype(term)?, terms.text(term)) {
        (vocab::BOOLEAN, "true" | "1") => Some(true),
        (vocab::BOOLEAN, "false" | "0") => Some(false),
        _ => None,
    }
}
