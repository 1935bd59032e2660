//! Parses the frames of a document, around the parser of expressions. A fault costs one entry.

use super::frames::{
    Annotated, Annotation, Argument, Atom, Document, Entry, Fact, Frame, Members, Prefix, Rule,
    Spanned,
};
use super::heading::{Group, HEADINGS, Heading, Section, characteristic_name};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::closest;
use crate::owl::{Characteristic, EntityKind};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::Intake;
use crate::syntax::manchester::Expr;
use crate::syntax::manchester::parse::{Parsed, Parser};
use crate::syntax::manchester::words::is_heading;

pub(super) fn parse<'a>(file: &'a SourceFile, intake: &mut Intake<'a>) -> Document<'a> {
    let mut reader = FrameParser {
        file,
        parser: Parser::of_document(file),
        intake,
        document: Document::default(),
        within: Within::Prefixes,
        section_indent: None,
    };
    while !reader.parser.rest().is_empty() && !reader.intake.has_stopped() {
        reader.step();
    }
    reader.document.comments = reader.parser.comments;
    reader.document
}

/// What the next section would belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Prefixes,
    Header,
    /// The last of the document's frames.
    Frame(EntityKind),
    /// A frame whose subject is at fault. Its sections are parsed for their own faults.
    FaultyFrame(EntityKind),
    /// What a word that is no heading has opened. Its sections are passed over.
    Unknown,
    Nothing,
}

struct FrameParser<'a, 'i> {
    file: &'a SourceFile,
    parser: Parser<'a>,
    intake: &'i mut Intake<'a>,
    document: Document<'a>,
    within: Within,
    /// That of the heading of the section, the group or the rule that is being read, if it starts a line.
    section_indent: Option<usize>,
}

impl<'a> FrameParser<'a, '_> {
    /// Reads one heading, and what stands under it.
    fn step(&mut self) {
        let start = self.parser.at;
        if let Err(finding) = self
            .heading()
            .and_then(|heading| self.under(heading, start))
        {
            self.intake.report(*finding);
            self.skip(start, None);
        }
    }

    /// A slip such as `SubclassOf:` is reported, and then read as what is meant.
    fn heading(&mut self) -> Parsed<Heading> {
        let word = self.parser.word();
        let name = word.trim_end_matches(':');
        let exact = Heading::from_name(name);
        if let Some(heading) = exact
            && word.len() == name.len() + 1
        {
            self.parser.eat(word);
            return Ok(heading);
        }

        let starts_line = self.indent_at(self.parser.at).is_some();
        let mut meant = exact;
        if meant.is_none() && word.ends_with(':') {
            meant = closest(name, HEADINGS.map(|(name, _)| name)).and_then(Heading::from_name);
        }
        if let Some(meant) = meant {
            let finding = self.parser.expected("a heading");
            let heading = format!("{}:", meant.name());
            self.intake.report(finding.did_you_mean(&heading));
            self.parser.eat(word);
            return Ok(meant);
        }

        let wanted = match self.within {
            _ if is_heading(word) => {
                self.within = Within::Unknown;
                "a heading such as `Class:` or `SubClassOf:`"
            }
            Within::Prefixes => "`Prefix:` or `Ontology:`",
            _ if starts_line => "a heading, or a `,` before this line",
            _ => "a `,` or a heading",
        };
        Err(self.parser.expected(wanted))
    }

    /// `start` is where the heading stands.
    fn under(&mut self, heading: Heading, start: usize) -> Parsed<()> {
        self.section_indent = match heading {
            Heading::Section(_) | Heading::Group(_) | Heading::Rule => self.indent_at(start),
            _ => None,
        };
        match heading {
            Heading::Prefix => self.prefix(start)?,
            Heading::Ontology => self.ontology(start)?,
            Heading::Import => {
                let value = self.parser.name("the IRI of an ontology")?;
                let span = self.span_since(start);
                self.document.imports.push(Spanned { value, span });
            }
            Heading::Frame(kind) => self.frame(kind, start)?,
            Heading::Section(section) => self.section(section, start)?,
            Heading::Group(group) => {
                self.within = Within::Nothing;
                let members = self.annotated(|this| this.members(group))?;
                self.document.groups.push(members);
            }
            Heading::Rule => {
                self.within = Within::Nothing;
                let rule = self.annotated(Self::rule)?;
                self.document.rules.push(rule);
            }
        }
        Ok(())
    }

    /// `prefixDeclaration ::= 'Prefix:' prefixName fullIRI`
    fn prefix(&mut self, start: usize) -> Parsed<()> {
        let word = self.parser.word();
        let Some(name) = word.strip_suffix(':') else {
            return Err(self
                .parser
                .expected("a prefix with its colon, such as `ex:`"));
        };
        self.parser.eat(word);
        if !self.parser.rest().starts_with('<') {
            return Err(self.parser.expected("an IRI in angle brackets"));
        }
        let range = self.parser.name("an IRI that ends in `>`")?.range;
        let iri = &self.file.text()[range.start + 1..range.end - 1];

        let span = self.span_since(start);
        self.document.prefixes.push(Prefix { name, iri, span });
        if self.within != Within::Prefixes {
            let message = "a prefix must be declared before `Ontology:` and the frames";
            self.intake
                .report(Diagnostic::new(Code::Syntax, span, message));
        }
        Ok(())
    }

    /// `'Ontology:' [ ontologyIRI [ versionIRI ] ]`
    fn ontology(&mut self, start: usize) -> Parsed<()> {
        if std::mem::replace(&mut self.within, Within::Header) != Within::Prefixes {
            let message = "a file has one `Ontology:`, before all its frames";
            return Err(Diagnostic::new(Code::Syntax, self.span_since(start), message).into());
        }
        if self.is_at_iri() {
            let value = self.parser.name("the IRI of the ontology")?;
            let span = self.span_since(start);
            self.document.iri = Some(Spanned { value, span });
        }
        if self.is_at_iri() {
            let value = self.parser.name("the IRI of its version")?;
            let span = Span::new(self.file.id, value.range.clone());
            self.document.version = Some(Spanned { value, span });
        }
        Ok(())
    }

    fn is_at_iri(&mut self) -> bool {
        let word = self.parser.word();
        self.parser.rest().starts_with('<') || (word.contains(':') && !word.ends_with(':'))
    }

    fn frame(&mut self, kind: EntityKind, start: usize) -> Parsed<()> {
        self.within = Within::FaultyFrame(kind);
        let mut subject = self.annotated(|this| match kind {
            EntityKind::Class => this.parser.description(),
            EntityKind::ObjectProperty => this.property(),
            _ => this.name("a name"),
        })?;
        if subject.annotations.is_empty() {
            subject.span = self.span_since(start);
        }
        self.within = Within::Frame(kind);
        self.document.frames.push(Frame {
            kind,
            subject,
            entries: Vec::new(),
        });
        Ok(())
    }

    fn section(&mut self, section: Section, start: usize) -> Parsed<()> {
        match self.within {
            Within::Frame(kind) | Within::FaultyFrame(kind)
                if Section::of_frame(kind).contains(&section) =>
            {
                self.list(start, |this| {
                    let entry = this.annotated(|this| this.entry(kind, section))?;
                    if let Within::Frame(_) = this.within
                        && let Some(frame) = this.document.frames.last_mut()
                    {
                        frame.entries.push(entry);
                    }
                    Ok(())
                });
            }
            Within::Header if section == Section::Annotations => self.list(start, |this| {
                let annotation = this.annotated(Self::annotation)?;
                this.document.annotations.push(annotation);
                Ok(())
            }),
            Within::Unknown => self.skip(start, None),
            _ => return Err(self.misplaced(section, start)),
        }
        Ok(())
    }

    fn misplaced(&self, section: Section, start: usize) -> Box<Diagnostic> {
        let (span, name) = (self.span_since(start), section.name());
        let (Within::Frame(kind) | Within::FaultyFrame(kind)) = self.within else {
            let message = format!("`{name}:` stands in no frame");
            let finding = Diagnostic::new(Code::Syntax, span, message);
            return finding
                .help("put it under a line such as `Class: :Lime`")
                .into();
        };
        let message = format!("`{}:` has no `{name}:`", Heading::Frame(kind).name());
        let sections: Vec<String> = Section::of_frame(kind)
            .iter()
            .map(|section| format!("`{}:`", section.name()))
            .collect();
        let help = format!("its sections are {}", sections.join(", "));
        Diagnostic::new(Code::Syntax, span, message)
            .help(help)
            .into()
    }

    /// Reads the items of the section whose heading is at `heading`, with commas between them.
    fn list(&mut self, heading: usize, item: impl Fn(&mut Self) -> Parsed<()>) {
        while !self.intake.has_stopped() {
            self.parser.rest();
            let start = self.parser.at;
            match item(self) {
                Ok(()) if self.parser.eat(",") => {}
                Ok(()) => return,
                Err(finding) => {
                    self.intake.report(*finding);
                    self.skip(heading, Some(start));
                    if self.parser.rest().is_empty() || self.is_at_section() {
                        return;
                    }
                }
            }
        }
    }

    /// Section 2.5 of the note.
    fn entry(&mut self, kind: EntityKind, section: Section) -> Parsed<Entry<'a>> {
        use EntityKind as K;
        use Section as S;
        let operand = match (kind, section) {
            (_, S::Annotations) => return Ok(Entry::Annotation(self.annotation()?)),
            (_, S::Characteristics) => return self.characteristic(kind),
            (_, S::Facts) => return Ok(Entry::Fact(self.fact()?)),
            (_, S::DisjointUnionOf) => {
                let members = self.two_or_more(|this| this.parser.description())?;
                return Ok(Entry::Many(section, members));
            }
            (_, S::HasKey) => return Ok(Entry::Many(section, self.key()?)),
            (_, S::SubPropertyChain) => return Ok(Entry::Many(section, self.chain()?)),

            (_, S::Individuals | S::SameAs | S::DifferentFrom) => self.name("an individual")?,
            (K::AnnotationProperty, S::Domain | S::Range) => self.name("an IRI")?,
            (K::Class | K::Datatype | K::NamedIndividual, _) | (_, S::Domain | S::Range) => {
                self.parser.description()?
            }
            (K::ObjectProperty, _) => self.property()?,
            (K::DataProperty | K::AnnotationProperty, _) => self.name("a property")?,
        };
        Ok(Entry::One(section, operand))
    }

    /// `[ 'Annotations:' annotationAnnotatedList ] item`
    fn annotated<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Annotated<'a, T>> {
        let annotations = self.annotations()?;
        self.parser.rest();
        let start = self.parser.at;
        let value = item(self)?;
        Ok(Annotated {
            annotations,
            value,
            span: self.span_since(start),
        })
    }

    fn annotations(&mut self) -> Parsed<Vec<Annotated<'a, Annotation<'a>>>> {
        if !self.parser.eat_word("Annotations:") {
            return Ok(Vec::new());
        }
        self.parser.descend(1)?;
        let annotations = self.separated(|this| this.annotated(Self::annotation));
        self.parser.ascend(1);
        annotations
    }

    /// `annotation ::= annotationPropertyIRI annotationTarget`
    fn annotation(&mut self) -> Parsed<Annotation<'a>> {
        Ok(Annotation {
            property: self.parser.name("an annotation property")?,
            value: self.parser.value()?,
        })
    }

    fn separated<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.parser.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn two_or_more<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = self.separated(item)?;
        if items.len() < 2 {
            return Err(self.parser.expected("a `,` and a second member"));
        }
        Ok(items)
    }

    fn name(&mut self, wanted: &str) -> Parsed<Expr<'a>> {
        self.parser.name(wanted).map(Expr::Name)
    }

    fn property(&mut self) -> Parsed<Expr<'a>> {
        self.parser.property().map(Expr::from)
    }

    /// The note has spaces between the properties, and the OWL API has commas.
    fn key(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let mut properties = vec![self.property()?];
        while self.parser.eat(",")
            || !(self.parser.rest().is_empty() || self.parser.word().ends_with(':'))
        {
            properties.push(self.property()?);
        }
        Ok(properties)
    }

    fn chain(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let mut properties = vec![self.property()?];
        while self.parser.eat_word("o") {
            properties.push(self.property()?);
        }
        Ok(properties)
    }

    fn characteristic(&mut self, kind: EntityKind) -> Parsed<Entry<'a>> {
        let allowed: &[Characteristic] = match kind {
            EntityKind::DataProperty => &[Characteristic::Functional],
            _ => &Characteristic::ALL,
        };
        for &characteristic in allowed {
            if self.parser.eat_word(characteristic_name(characteristic)) {
                return Ok(Entry::Characteristic(characteristic));
            }
        }
        let names: Vec<&str> = allowed.iter().copied().map(characteristic_name).collect();
        let finding = self.parser.expected("a characteristic");
        let help = format!("this kind of property can be `{}`", names.join("`, `"));
        Err(finding
            .suggest(closest(self.parser.word(), names), help)
            .into())
    }

    /// `fact ::= [ 'not' ] (objectPropertyFact | dataPropertyFact)`
    fn fact(&mut self) -> Parsed<Fact<'a>> {
        Ok(Fact {
            is_negative: self.parser.eat_word("not"),
            property: self.parser.property()?,
            value: self.parser.value()?,
        })
    }

    fn members(&mut self, group: Group) -> Parsed<Members<'a>> {
        let members = self.two_or_more(|this| match group {
            Group::EquivalentClasses | Group::DisjointClasses => this.parser.description(),
            Group::EquivalentProperties | Group::DisjointProperties => this.property(),
            Group::SameIndividual | Group::DifferentIndividuals => this.name("an individual"),
        })?;
        Ok(Members { group, members })
    }

    /// `Parent(?x), hasChild(?x, ?y) -> Child(?y)`. Either side may be empty.
    fn rule(&mut self) -> Parsed<Rule<'a>> {
        let mut body = Vec::new();
        if !self.parser.rest().starts_with("->") {
            body = self.separated(Self::atom)?;
        }
        if !self.parser.eat("->") {
            return Err(self.parser.expected("a `,` or `->`"));
        }
        let mut head = Vec::new();
        if !self.parser.rest().is_empty() && !is_heading(self.parser.word()) {
            head = self.separated(Self::atom)?;
        }
        Ok(Rule { body, head })
    }

    fn atom(&mut self) -> Parsed<Atom<'a>> {
        let is_inverse = self.parser.word() == "inverse";
        let start = self.parser.at;
        let predicate = if is_inverse {
            self.property()?
        } else {
            self.parser.description()?
        };
        self.parser.close("(")?;
        let arguments = self.separated(Self::argument)?;
        self.parser.close(")")?;
        Ok(Atom {
            predicate,
            arguments,
            span: self.span_since(start),
        })
    }

    fn argument(&mut self) -> Parsed<Argument<'a>> {
        if self.parser.eat("?") {
            self.parser
                .name("a variable's name")
                .map(Argument::Variable)
        } else {
            self.parser.value().map(Argument::Constant)
        }
    }

    /// From `start` to the end of what was read last.
    fn span_since(&self, start: usize) -> Span {
        Span::new(self.file.id, start..self.parser.end_of_taken().max(start))
    }

    /// The indent of the line that starts at this offset, if one does.
    fn indent_at(&self, offset: usize) -> Option<usize> {
        let before = &self.file.text()[..offset];
        let trimmed = before.trim_end_matches([' ', '\t', '\u{A0}']);
        (trimmed.is_empty() || trimmed.ends_with('\n')).then(|| before.len() - trimmed.len())
    }

    /// Whether a heading is next that ends the current section. An `Annotations:` that is indented
    /// further belongs to one of its entries.
    fn is_at_section(&mut self) -> bool {
        let word = self.parser.word();
        if word != "Annotations:" {
            return is_heading(word);
        }
        let own = self.indent_at(self.parser.at);
        own.is_some_and(|own| self.section_indent.is_none_or(|outer| own <= outer))
    }

    /// After a fault in what starts at `start`, goes on at the next heading. In a list, it goes on
    /// sooner at a line that follows a comma and is indented as the faulty `item` is.
    fn skip(&mut self, start: usize, item: Option<usize>) {
        let text = self.file.text();
        let item_indent = item.and_then(|item| self.indent_at(item));
        if self.parser.at > start && self.is_at_section() {
            return;
        }
        while let Some(length) = text[self.parser.at..].find('\n') {
            let line_end = self.parser.at + length;
            let follows_comma = text[..line_end].trim_end().ends_with(',');
            self.parser.at = line_end;
            if self.is_at_section() {
                return;
            }
            if follows_comma
                && item_indent.is_some()
                && self.indent_at(self.parser.at) == item_indent
            {
                return;
            }
        }
        self.parser.at = text.len();
    }
}
