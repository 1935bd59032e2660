//! The language of a regular expression of XSD 1.1 Part 2, appendix G, or of a range of language tags.
//!
//! Characters that no class of the pattern tells apart become one letter, so `\w` costs what `a` does.
//! `regex-automata` then determinises the pattern over those letters.

use std::fmt::Write;
use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::automaton::{Edge, Language, State};
use crate::limits;
use crate::rdf::datatypes;

/// The memory that each of the two automata of the library may take.
const NFA_BYTES: usize = 1 << 20;
const DFA_BYTES: usize = 32 << 20;

/// `None` if the pattern is invalid or passes the limits.
pub(super) fn compile(pattern: &str) -> Option<Language> {
    if pattern.len() > limits::FACET_PATTERN_BYTES {
        return None;
    }
    let tokens = Parser { rest: pattern }.tokens()?;
    let alphabet = Alphabet::of(&tokens)?;
    let config = DFA::config()
        .match_kind(MatchKind::All)
        .cache_capacity(DFA_BYTES)
        .minimum_cache_clear_count(Some(0));
    let dfa = DFA::builder()
        .configure(config)
        .thompson(thompson::Config::new().nfa_size_limit(Some(NFA_BYTES)))
        .build(&alphabet.spell(&tokens)?)
        .ok()?;

    let mut cache = dfa.create_cache();
    let anchored = start::Config::new().anchored(Anchored::Yes);
    let start = dfa.start_state(&mut cache, &anchored).ok()?;
    Language::explore(start, |state| {
        let mut targets = HashMap::new();
        for &(letter, _) in &alphabet.letters {
            let mut target = state;
            for byte in letter.encode_utf8(&mut [0; 4]).bytes() {
                target = dfa.next_state(&mut cache, target, byte).ok()?;
            }
            targets.insert(letter, target);
        }
        let edges = alphabet.ranges.iter().map(|range| Edge {
            first: range.first,
            last: range.last,
            target: targets[&range.target],
        });
        Some(State {
            accepts: dfa.next_eoi_state(&mut cache, state).ok()?.is_match(),
            edges: edges.collect(),
        })
    })
}

/// The class that the text after a backslash starts with, as `regex` spells it, and the rest of the text.
pub(crate) fn escaped_class(text: &str) -> Option<(String, &str)> {
    let mut parser = Parser { rest: text };
    let class = hir::Class::Unicode(parser.escape()?);
    Some((hir::Hir::class(class).to_string(), parser.rest))
}

/// The tags that match a range such as `de-*-CH`, by the extended filtering of RFC 4647, section 3.3.2.
pub(super) fn language_range(range: &str) -> Option<Language> {
    let mut pattern = String::new();
    for (index, subtag) in range.to_ascii_lowercase().split('-').enumerate() {
        let is_allowed = |c: char| c.is_ascii_alphabetic() || (index > 0 && c.is_ascii_digit());
        match subtag {
            "*" if index == 0 => pattern += r"[^\-]*",
            "*" => {}
            _ if !(1..=8).contains(&subtag.len()) || !subtag.chars().all(is_allowed) => {
                return None;
            }
            _ if index == 0 => pattern += subtag,
            // Any subtag may be passed over, but for one of a single character.
            _ => write!(pattern, r"(-[^\-]{{2,}})*-{subtag}").ok()?,
        }
    }
    compile(&(pattern + r"(-[\s\S]*)?"))
}

enum Token {
    Class(ClassUnicode),
    /// A bracket, a bar or a quantifier, in the syntax of the library.
    Operator(String),
}

struct Alphabet {
    /// All characters in order, each range with its letter.
    ranges: Vec<Edge<char>>,
    /// Each letter, with one of the characters that it stands for.
    letters: Vec<(char, char)>,
}

impl Alphabet {
    fn of(tokens: &[Token]) -> Option<Self> {
        let mut classes = Vec::new();
        for token in tokens {
            if let Token::Class(class) = token {
                classes.push(class.ranges());
            }
        }
        classes.sort_unstable();
        classes.dedup();

        let mut starts = vec![char::MIN];
        for range in classes.iter().copied().flatten() {
            starts.push(range.start());
            starts.extend((range.end()..=char::MAX).nth(1));
        }
        starts.sort_unstable();
        starts.dedup();

        let (mut ranges, mut letters) = (Vec::new(), Vec::new());
        let mut letter_of = HashMap::new();
        for (index, &first) in starts.iter().enumerate() {
            let last = match starts.get(index + 1) {
                Some(&next) => (first..next).next_back()?,
                None => char::MAX,
            };
            let membership: Vec<bool> = classes.iter().map(|class| has(class, first)).collect();
            let unused = (char::MIN..=char::MAX).nth(letters.len())?;
            let target = *letter_of.entry(membership).or_insert(unused);
            if target == unused {
                letters.push((unused, first));
            }
            ranges.push(Edge {
                first,
                last,
                target,
            });
        }
        Some(Self { ranges, letters })
    }

    fn spell(&self, tokens: &[Token]) -> Option<String> {
        let mut pattern = String::new();
        for token in tokens {
            match token {
                Token::Operator(operator) => pattern += operator,
                Token::Class(class) => {
                    let letters = self.letters.iter().filter(|(_, c)| has(class.ranges(), *c));
                    let letters = class_of(letters.map(|&(letter, _)| (letter, letter)));
                    write!(pattern, "{}", hir::Hir::class(hir::Class::Unicode(letters))).ok()?;
                }
            }
        }
        Some(pattern)
    }
}

fn has(class: &[ClassUnicodeRange], c: char) -> bool {
    let range = class.get(class.partition_point(|range| range.end() < c));
    range.is_some_and(|range| range.start() <= c)
}

fn class_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    let ranges = ranges.into_iter();
    ClassUnicode::new(ranges.map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

fn negated(mut class: ClassUnicode) -> ClassUnicode {
    class.negate();
    class
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let rest = self.rest.strip_prefix(prefix);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(taken)
    }

    /// `piece ::= atom quantifier?`. The library matches the brackets, and reads the quantities.
    fn tokens(mut self) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        let mut follows_atom = false;
        while let Some(c) = self.next() {
            let token = match c {
                '?' | '*' | '+' | '{' if !follows_atom => return None,
                '?' | '*' | '+' | '|' | ')' => Token::Operator(c.into()),
                '(' => Token::Operator("(?:".into()),
                '{' => {
                    let quantity = self.until('}')?;
                    if !quantity.chars().all(|c| c.is_ascii_digit() || c == ',') {
                        return None;
                    }
                    Token::Operator(format!("{{{quantity}}}"))
                }
                ']' | '}' => return None,
                '[' => Token::Class(self.class(0)?),
                '.' => Token::Class(negated(class_of([('\n', '\n'), ('\r', '\r')]))),
                '\\' => Token::Class(self.escape()?),
                _ => Token::Class(class_of([(c, c)])),
            };
            follows_atom = c == ')' || matches!(token, Token::Class(_));
            tokens.push(token);
        }
        Some(tokens)
    }

    /// `charGroup ::= (posCharGroup | negCharGroup) ('-' charClassExpr)?`, and its closing bracket.
    fn class(&mut self, depth: usize) -> Option<ClassUnicode> {
        let is_negative = self.eat("^");
        let mut class = self.class_part()?;
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            class.union(&self.class_part()?);
        }
        if is_negative {
            class.negate();
        }
        if depth < limits::NESTING && self.eat("-[") {
            class.difference(&self.class(depth + 1)?);
        }
        if self.eat("]") { Some(class) } else { None }
    }

    /// `charGroupPart ::= singleChar | charRange | charClassEsc`
    fn class_part(&mut self) -> Option<ClassUnicode> {
        let start = self.class_atom()?;
        let ends_group = ["-]", "-[", "--["]
            .iter()
            .any(|it| self.rest.starts_with(it));
        match only_char(&start) {
            Some(first) if !ends_group && self.eat("-") => {
                let last = only_char(&self.class_atom()?).filter(|&last| first <= last)?;
                Some(class_of([(first, last)]))
            }
            _ => Some(start),
        }
    }

    fn class_atom(&mut self) -> Option<ClassUnicode> {
        match self.next()? {
            '[' | ']' => None,
            '\\' => self.escape(),
            c => Some(class_of([(c, c)])),
        }
    }

    /// What follows a backslash. A capital letter stands for all that the small one does not.
    fn escape(&mut self) -> Option<ClassUnicode> {
        static NAME_START: LazyLock<ClassUnicode> =
            LazyLock::new(|| class_where(datatypes::is_name_start));
        static NAME_PART: LazyLock<ClassUnicode> =
            LazyLock::new(|| class_where(datatypes::is_name_part));

        let c = self.next()?;
        let class = match c {
            'n' => class_of([('\n', '\n')]),
            'r' => class_of([('\r', '\r')]),
            't' => class_of([('\t', '\t')]),
            _ if r"\|.?*+(){}-[]^".contains(c) => class_of([(c, c)]),
            's' | 'S' => class_of(datatypes::WHITE_SPACE.map(|space| (space, space))),
            'i' | 'I' => NAME_START.clone(),
            'c' | 'C' => NAME_PART.clone(),
            'd' | 'D' => library_class(r"\p{Nd}")?,
            'w' | 'W' => library_class(r"[^\p{P}\p{Z}\p{C}]")?,
            'p' | 'P' if self.eat("{") => property(self.until('}')?)?,
            _ => return None,
        };
        Some(if c.is_ascii_uppercase() {
            negated(class)
        } else {
            class
        })
    }
}

fn only_char(class: &ClassUnicode) -> Option<char> {
    match class.ranges() {
        [range] if range.start() == range.end() => Some(range.start()),
        _ => None,
    }
}

fn class_where(test: fn(char) -> bool) -> ClassUnicode {
    let mut ranges: Vec<(char, char)> = Vec::new();
    let mut was_inside = false;
    for c in char::MIN..=char::MAX {
        let is_inside = test(c);
        match ranges.last_mut() {
            Some((_, last)) if is_inside && was_inside => *last = c,
            _ if is_inside => ranges.push((c, c)),
            _ => {}
        }
        was_inside = is_inside;
    }
    class_of(ranges)
}

/// A general category such as `Lu`, or a block such as `IsBasicLatin`.
fn property(name: &str) -> Option<ClassUnicode> {
    match name.as_bytes() {
        [b'I', b's', ..] => block(&name[2..]),
        [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z'] => library_class(&format!(r"\p{{gc={name}}}")),
        _ => None,
    }
}

fn block(name: &str) -> Option<ClassUnicode> {
    /// Every block starts at a multiple of this.
    const BLOCK_STEP: usize = 16;
    static BLOCKS: LazyLock<HashMap<String, (u32, u32)>> = LazyLock::new(|| {
        let starts = (char::MIN..=char::MAX).step_by(BLOCK_STEP);
        let mut blocks: Vec<_> = starts
            .filter_map(unicode_blocks::find_unicode_block)
            .collect();
        blocks.dedup();
        let blocks = blocks.into_iter();
        blocks
            .map(|it| (it.name().replace(' ', ""), (it.start(), it.end())))
            .collect()
    });

    // XSD keeps the names that Unicode 3.1 had for these.
    let name = match name {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        _ => name,
    };
    let &(first, last) = BLOCKS.get(name)?;
    Some(class_of([(char::from_u32(first)?, char::from_u32(last)?)]))
}

fn library_class(pattern: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(pattern).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => Some(class),
        HirKind::Literal(hir::Literal(bytes)) => Some(class_of(
            str::from_utf8(&bytes).ok()?.chars().map(|c| (c, c)),
        )),
        _ => None,
    }
}
