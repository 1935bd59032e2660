//! Reads the XML of an OWL/XML file in one pass. Each child of `Ontology` becomes a tree, whose grammar
//! `owl::assemble` checks. A fault costs that one child.

use std::ops::Range;

use super::state::{Element, Relative};
use crate::diagnostic::{Diagnostic, excerpt};
use crate::limits;
use crate::names::closest;
use crate::owl::assemble::{Node, Tree};
use crate::rdf::{Checkpoint, TermId, Terms};
use crate::source::SourceFile;
use crate::syntax::header::Header;
use crate::syntax::intake::{Intake, Task};
use crate::syntax::name_cache::NameCache;
use crate::syntax::prefix_table::PrefixTable;
use crate::syntax::xml::entities::{Entities, Place};
use crate::syntax::xml::markup::{
    self, Attribute, Markup, Parsed, Scanner, Tag, excess, fault, is_blank, skip_spaces,
};
use crate::syntax::xml::scope::{Depths, Scope};

/// An element whose end tag has not come yet.
struct Open<'a> {
    tag: Tag<'a>,
    element: Element,
    /// The place in [`Parser::nodes`] of the first node that it made.
    first_node: usize,
    outer_scope: Depths,
    /// What had been read before it.
    before: Checkpoint,
}

pub(super) struct Parser<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) intake: Intake<'a>,
    scanner: Scanner<'a>,
    open: Vec<Open<'a>>,
    has_root: bool,

    pub(super) entities: Entities<'a>,
    pub(super) scope: Scope<'a>,
    pub(super) relative: Relative,
    pub(super) prefixes: PrefixTable,
    /// How many `Prefix` elements have been read.
    pub(super) prefix_count: usize,
    /// The terms of abbreviated IRIs.
    pub(super) names: NameCache<'a, TermId>,
    pub(super) header: Header,

    /// The child of `Ontology` that is being read.
    pub(super) nodes: Vec<Node>,
    /// Whether a part of that child has had a finding, so that it is not stated.
    pub(super) is_faulty: bool,
    /// Those of the current tag that have not been taken yet.
    pub(super) attributes: Vec<Attribute<'a>>,
    /// The text so far of the innermost element.
    pub(super) text: String,
    /// Room for one value with its references spelt out, and for one IRI in full.
    pub(super) value: String,
    pub(super) iri: String,
}

impl<'a> Parser<'a> {
    pub(super) fn new(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Self {
        Self {
            file,
            intake: Intake::new(file, terms, task),
            scanner: Scanner::new(file, 0..file.text().len()),
            open: Vec::new(),
            has_root: false,
            entities: Entities::new(file, task),
            scope: Scope::new(file),
            relative: Relative::of(file.text()),
            prefixes: PrefixTable::new(
                "add an element such as `<Prefix name=\"ex\" IRI=\"https://example.org/\"/>`",
            ),
            prefix_count: 0,
            names: NameCache::new(),
            header: Header::default(),
            nodes: Vec::new(),
            is_faulty: false,
            attributes: Vec::new(),
            text: String::new(),
            value: String::new(),
            iri: String::new(),
        }
    }

    /// Goes on with this part of the file, as if nothing came after it.
    pub(super) fn seek(&mut self, range: Range<usize>) {
        self.scanner = Scanner::new(self.file, range);
    }

    pub(super) fn is_between_axioms(&self) -> bool {
        self.open.len() == 1
    }

    /// Reads the root's start tag and the prefixes, and returns where they end.
    pub(super) fn read_prologue(&mut self) -> Option<usize> {
        let mut end = 0;
        while !self.intake.has_stopped() {
            let markup = self.scanner.next().ok()??;
            if let Markup::Start(tag) | Markup::End(tag) = markup {
                if self.is_between_axioms() && !tag.name.ends_with("Prefix") {
                    return Some(end);
                }
                end = self.file.span_of(tag.whole).range().end;
            }
            self.take(markup).ok()?;
        }
        None
    }

    pub(super) fn read_all(&mut self) {
        while !self.intake.has_stopped() {
            match self.scanner.next() {
                Ok(Some(markup)) => {
                    if let Err(finding) = self.take(markup) {
                        self.reject(*finding);
                    }
                }
                Ok(None) => return,
                Err(finding) => self.intake.give_up(*finding),
            }
        }
    }

    /// Reads to the end of the file, where no element may be open.
    pub(super) fn read_rest(&mut self) {
        self.read_all();
        if let Some(open) = self.open.last() {
            self.intake.report(markup::cut_short(self.file, open.tag));
        } else if !self.has_root && !is_blank(self.file.text()) {
            let text = self.file.text().trim_end();
            let message = "expected an `Ontology` element, found the end of the file";
            self.intake
                .report(fault(self.file, &text[text.len()..], message));
        }
    }

    /// Reports a fault that costs the axiom that is being read.
    fn reject(&mut self, finding: Diagnostic) {
        self.intake.report(finding);
        self.is_faulty = true;
    }

    fn take(&mut self, markup: Markup<'a>) -> Parsed<()> {
        match markup {
            Markup::Start(tag) => self.start_tag(tag)?,
            Markup::End(tag) => self.end_tag(tag),
            Markup::Text(text) if self.takes_text() => {
                self.entities
                    .push_expanded(text, Place::Content, &mut self.text)?;
            }
            Markup::CharacterData(text) if self.takes_text() => self.text.push_str(text),
            Markup::Text(text) | Markup::CharacterData(text) => self.stray_text(text)?,
            Markup::Comment(comment) => self.intake.record_comment(self.file.span_of(comment)),
            Markup::Instruction => {}
            Markup::Doctype(doctype) if self.has_root => return Err(doctype.misplaced(self.file)),
            Markup::Doctype(doctype) => self.entities.read(&doctype, &mut self.intake)?,
            Markup::StrayBracket(bracket) => return Err(markup::stray_bracket(self.file, bracket)),
        }
        Ok(())
    }

    fn takes_text(&self) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.element.takes_text())
    }

    fn stray_text(&mut self, text: &str) -> Parsed<()> {
        let parent = self.open.last().map(|open| &open.element);
        if is_blank(text) || matches!(parent, Some(Element::Skipped)) {
            return Ok(());
        }
        let text = skip_spaces(text).trim_end();
        let message = format!("expected an element, found the text `{}`", excerpt(text));
        let finding = fault(self.file, text, message);
        Err(finding
            .help("text stands within `Literal`, and a name in the attribute `IRI`")
            .into())
    }

    fn start_tag(&mut self, tag: Tag<'a>) -> Parsed<()> {
        // The root and an entity's own element are no levels of an expression.
        if self.open.len() > limits::NESTING + 2 {
            let message = format!("elements are nested more than {} deep", limits::NESTING);
            return Err(excess(self.file, tag.whole, message));
        }
        if self.is_between_axioms() {
            self.nodes.clear();
            self.is_faulty = false;
        }
        let mut open = Open {
            tag,
            element: Element::Skipped,
            first_node: self.nodes.len(),
            outer_scope: self.scope.depths(),
            before: self.intake.builder.checkpoint(),
        };
        match self.read_start_tag(tag) {
            Ok(element) => open.element = element,
            Err(finding) => self.reject(*finding),
        }

        if tag.closes_itself() {
            self.close(open, tag);
        } else {
            self.open.push(open);
        }
        Ok(())
    }

    fn read_start_tag(&mut self, tag: Tag<'a>) -> Parsed<Element> {
        if let Err(finding) = tag.read_attributes(self.file, &mut self.attributes) {
            if tag.swallows_another() {
                self.intake.give_up(*finding);
                return Ok(Element::Skipped);
            }
            self.has_root = true;
            return Err(finding);
        }
        if let Some(parent) = self.open.last() {
            match parent.element {
                Element::Skipped => return Ok(Element::Skipped),
                Element::Ontology | Element::Construct => {}
                _ => return Err(self.needless_child(parent.tag, tag)),
            }
        }

        let is_root = self.open.is_empty();
        if is_root && std::mem::replace(&mut self.has_root, true) {
            let message = "expected nothing after the end of the ontology";
            self.intake.give_up(fault(self.file, tag.whole, message));
            return Ok(Element::Skipped);
        }
        self.scope
            .enter(&self.attributes, &mut self.entities, &mut self.intake)?;
        if is_root {
            self.root(tag)
        } else {
            self.element(tag, self.is_between_axioms())
        }
    }

    fn needless_child(&self, parent: Tag<'a>, child: Tag<'a>) -> Box<Diagnostic> {
        let message = format!("expected no element within `{}`", excerpt(parent.name));
        let help = if self.takes_text() {
            "in text, `<` is written `&lt;`"
        } else {
            "end its tag with `/>`"
        };
        fault(self.file, child.whole, message).help(help).into()
    }

    fn end_tag(&mut self, tag: Tag<'a>) {
        let Some(innermost) = self.open.last() else {
            return self.intake.give_up(markup::stray_end(self.file, tag));
        };
        if innermost.tag.name != tag.name {
            let (start, before) = (innermost.tag, innermost.before);
            let finding = markup::mismatch(self.file, start, tag);
            let meant = self.open.iter().rposition(|open| open.tag.name == tag.name);

            if let Some(index) = meant {
                // What followed the missing end tag was misread as the element's content.
                self.intake.builder.roll_back(before);
                self.open.truncate(index + 1);
            } else if closest(tag.name, [start.name]).is_none() {
                // Its start tag is missing, or closes itself. It ends nothing.
                return self.reject(finding);
            }
            self.reject(finding);
        }
        if let Some(open) = self.open.pop() {
            self.close(open, tag);
        }
    }

    /// For an element that closes itself, `end` is its only tag.
    fn close(&mut self, open: Open<'a>, end: Tag<'a>) {
        let (start, end) = (
            self.file.span_of(open.tag.whole),
            self.file.span_of(end.whole),
        );
        if open.element.takes_text() {
            let inside = start.range().end..end.range().start.max(start.range().end);
            self.end_text(open.element, &self.file.text()[inside]);
        }
        let count = self.nodes.len();
        if let Some(root) = self.nodes.get_mut(open.first_node) {
            root.span = start.to(end);
            root.descendants = count - open.first_node - 1;
        }
        self.scope.restore(open.outer_scope);

        if self.is_between_axioms()
            && !self.is_faulty
            && let Some(tree) = Tree::first(&self.nodes)
            && let Err(finding) = self.header.state(tree, &mut self.intake)
        {
            self.intake.report(*finding);
        }
    }
}
