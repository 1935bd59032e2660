//! Parses a file section by section: prefixes, class trees and disjoint groups.

use super::lines::{self, Line, Section};
use super::scan::{Parsed, Scanner};
use super::{HootFile, Mention, Node, block, table};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::{Binding, closest, iri};
use crate::rdf::vocab;
use crate::source::SourceFile;

pub(super) fn parse(file: &SourceFile) -> HootFile<'_> {
    let lines: Vec<Line<'_>> = lines::lines(file.text()).collect();
    let mut document = HootFile {
        file,
        mentions: Vec::new(),
        triples: Vec::new(),
        texts: Vec::new(),
        classes: Vec::new(),
        bare_prefix: None,
        bindings: Vec::new(),
        diagnostics: lines::mixed_indentation(file, &lines),
    };
    let is_later = lines
        .iter()
        .any(|line| line.indent.is_empty() && Section::of(line.text).is_later());
    for section in lines.chunk_by(|_, next| !next.indent.is_empty()) {
        document.attempt(|document| document.section(section[0], &section[1..], is_later));
    }
    document
}

/// The namespace that `//host/path` stands for.
pub(super) fn expand_short_namespace(short: &str) -> String {
    let with_hash = format!("http:{short}#");
    match short.chars().last() {
        Some('/' | '#') => format!("http:{short}"),
        _ if vocab::PREFIXES.iter().any(|builtin| builtin.1 == with_hash) => with_hash,
        _ => format!("http:{short}/"),
    }
}

impl<'s> HootFile<'s> {
    pub(super) fn scan(&self, text: &'s str) -> Scanner<'s> {
        Scanner::new(self.file, text)
    }

    pub(super) fn finding(&self, code: Code, text: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, self.file.span_of(text), message)
    }

    /// Runs a step, and records its finding if it fails.
    pub(super) fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        step(self)
            .map_err(|finding| self.diagnostics.push(*finding))
            .ok()
    }

    pub(super) fn name(&mut self, scanner: &mut Scanner<'s>, wanted: &str) -> Parsed<Node> {
        scanner.name(wanted).map(|name| self.mention(name))
    }

    fn section(&mut self, head: Line<'s>, body: &[Line<'s>], is_later: bool) -> Parsed<()> {
        if !head.indent.is_empty() {
            return Err(self.unexpected_indent(head));
        }
        let section = Section::of(head.text);
        if body.is_empty() && matches!(section, Section::LabelledTree | Section::Block) {
            let finding =
                self.finding(Code::IgnoredText, head.text, "no line follows this heading");
            self.diagnostics.push(
                finding
                    .label("states nothing by itself")
                    .help("indent the lines that belong to it"),
            );
        }

        match section {
            Section::Tree | Section::LabelledTree => return self.tree(head, body, section),
            Section::Table | Section::SymbolTable => {
                return table::parse(self, head, body, !is_later);
            }
            Section::Block => return block::parse(self, head, body),
            Section::Prefix | Section::InterimPrefix | Section::ShortPrefix => {
                self.prefix(head, section)?;
            }
            Section::Inline => self.inline(head)?,
            Section::DisjointGroups => {
                let groups = head
                    .text
                    .strip_prefix('!')
                    .or_else(|| head.text.strip_prefix("disjoint"));
                self.disjoint_groups(self.scan(groups.unwrap_or(head.text)), section)?;
            }
        }
        body.first()
            .map_or(Ok(()), |&line| Err(self.unexpected_indent(line)))
    }

    fn unexpected_indent(&self, line: Line<'_>) -> Box<Diagnostic> {
        let finding = self.finding(
            Code::Syntax,
            line.text,
            "expected a line at the margin, found an indented one",
        );
        Box::new(
            finding.help("only a root class, a table's header or a subject has lines under it"),
        )
    }

    fn prefix(&mut self, line: Line<'s>, section: Section) -> Parsed<()> {
        let mut scanner = self.scan(line.text);
        if section == Section::ShortPrefix {
            scanner.take(1);
        } else {
            scanner.word();
        }

        let rest = scanner.rest();
        let is_part = |c: char| c.is_alphanumeric() || "_-.".contains(c);
        let is_named = rest.starts_with(char::is_alphabetic) && !line.text.starts_with("@ ");
        let mut prefix = "";
        if is_named {
            prefix = scanner.take(rest.len() - rest.trim_start_matches(is_part).len());
        }
        if prefix.is_empty() || self.bare_prefix.is_none() {
            self.bare_prefix = Some(prefix);
        }

        // A faulty declaration still binds its prefix, so that its uses get no findings of their own.
        let namespace = self.namespace(scanner, section);
        self.bindings.push(Binding::new(
            prefix,
            namespace.as_deref().unwrap_or(""),
            self.file.span_of(line.text),
        ));
        namespace.map(drop)
    }

    fn namespace(&self, mut scanner: Scanner<'s>, section: Section) -> Parsed<String> {
        let (written, namespace) = if section == Section::ShortPrefix {
            let short = scanner.rest();
            if !short.starts_with("//") {
                let finding = scanner.expected("a namespace that starts with `//`");
                return Err(Box::new(
                    finding.help("any other namespace takes the form `@prefix name: <iri>`"),
                ));
            }
            (short, expand_short_namespace(short))
        } else {
            scanner.require(":")?;
            let written = scanner
                .iri()?
                .ok_or_else(|| scanner.expected("an IRI in angle brackets"))?;
            // Those who know Turtle end the line as it does.
            scanner.eat(".");
            scanner.end("the end of the line")?;
            (written, written[1..written.len() - 1].into())
        };
        iri::check_namespace(&namespace)
            .map_err(|error| error.in_iri(self.file.span_of(written)))?;
        Ok(namespace)
    }

    fn tree(&mut self, head: Line<'s>, body: &[Line<'s>], section: Section) -> Parsed<()> {
        let root = if section == Section::LabelledTree {
            let mut scanner = self.scan(head.text);
            scanner.word();
            let root = self.name(&mut scanner, "a class")?;
            scanner.end("the end of the line")?;
            Some(root)
        } else {
            self.attempt(|document| document.class(head, None, section))
        };

        // A tree that is indented by twos or fours throughout has one fault, not one on each line.
        let mut step = 1;
        let mut open = vec![(0, root)];
        for (index, &line) in body.iter().enumerate() {
            let level = line.level();
            open.truncate(open.partition_point(|&(above, _)| above < level));
            if open.len() > limits::DEEP_NESTING {
                let message = format!(
                    "this tree is more than {} levels deep",
                    limits::DEEP_NESTING
                );
                let finding = self.finding(Code::LimitExceeded, line.text, message);
                return Err(finding.help("start a new tree at the class above").into());
            }

            let (above, parent) = open.last().copied().unwrap_or((0, root));
            if level > above + step {
                let message = format!(
                    "expected an indent of at most {}, found one of {level}",
                    above + step
                );
                let finding = self
                    .finding(Code::Syntax, line.text, message)
                    .label("skips a level");
                self.diagnostics
                    .push(finding.help("indent by one space for each level"));
                if index == 0 {
                    step = level;
                }
            }
            open.push((
                level,
                self.attempt(|document| document.class(line, parent, section)),
            ));
        }
        Ok(())
    }

    fn class(&mut self, line: Line<'s>, parent: Option<Node>, section: Section) -> Parsed<Node> {
        let mut scanner = self.scan(line.text);
        let start = scanner.start();
        let class = self.name(&mut scanner, "a class")?;
        let span = scanner.since(start);
        self.classes.push((class, span));
        if let Some(parent) = parent {
            self.state(class, vocab::SUBCLASS_OF, parent, span);
        }

        let start = scanner.start();
        if section != Section::LabelledTree {
            let help = "a line holds one class; labels need a tree that starts with `class ROOT`";
            return scanner
                .end("the end of the line")
                .map(|()| class)
                .map_err(|finding| finding.help(help).into());
        }
        if let Some(label) = block::literal(self, &mut scanner)? {
            self.state(class, vocab::LABEL, label, scanner.since(start));
        }
        scanner
            .end("a label in quotes or the end of the line")
            .map(|()| class)
    }

    fn inline(&mut self, line: Line<'s>) -> Parsed<()> {
        let (name, groups) = line.text.split_once(':').unwrap_or((line.text, ""));
        if name == "Disjoint" {
            return self.disjoint_groups(self.scan(groups), Section::Inline);
        }
        let finding = self.finding(
            Code::Syntax,
            name,
            format!("expected `Disjoint`, found `{}`", excerpt(name)),
        );
        let otherwise = "no other section has its value on the same line; a subject's statements go on lines under it";
        Err(Box::new(
            finding.suggest(closest(name, ["Disjoint"]), otherwise),
        ))
    }

    fn disjoint_groups(&mut self, mut scanner: Scanner<'s>, section: Section) -> Parsed<()> {
        let is_first_revision = section == Section::Inline;
        let (opener, closer, wanted) = if is_first_revision {
            ("{", "}", "a class")
        } else {
            ("(", ")", "a class or `)`")
        };
        loop {
            let start = scanner.start();
            scanner.require(opener)?;
            let mut members = vec![self.name(&mut scanner, "a class")?];
            while !scanner.eat(closer) {
                if is_first_revision && !scanner.eat(",") {
                    return Err(scanner.expected("`,` or `}`"));
                }
                members.push(self.name(&mut scanner, wanted)?);
            }

            let span = scanner.since(start);
            match members[..] {
                [_] => {
                    return Err(Diagnostic::new(
                        Code::Syntax,
                        span,
                        "expected two classes or more in a group",
                    )
                    .into());
                }
                [first, second] if is_first_revision => {
                    self.state(first, vocab::DISJOINT_WITH, second, span);
                }
                _ => {
                    let (group, list) =
                        (self.mention(Mention::Anonymous), self.list(&members, span));
                    self.declare(group, vocab::ALL_DISJOINT_CLASSES, span);
                    self.state(group, vocab::MEMBERS, list, span);
                }
            }
            if !scanner.eat(",") {
                return scanner.end("`,` or the end of the line");
            }
        }
    }
}
