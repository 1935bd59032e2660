//! Reads a template string, which says what the cells of its column state.

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::closest;
use crate::source::SourceFile;
use crate::syntax::cells::Cell;
use crate::syntax::{manchester, quoted};

type Parsed<T> = Result<T, Box<Diagnostic>>;

const KEYWORDS: [&str; 29] = [
    "ID",
    "LABEL",
    "TYPE",
    "A",
    "AT",
    "AL",
    "AI",
    "CLASS_TYPE",
    "C",
    "CI",
    "SC",
    "EC",
    "DC",
    "PROPERTY_TYPE",
    "P",
    "PI",
    "SP",
    "EP",
    "DP",
    "IP",
    "DOMAIN",
    "RANGE",
    "CHARACTERISTIC",
    "INDIVIDUAL_TYPE",
    "I",
    "II",
    "TI",
    "SI",
    "DI",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entity {
    Class,
    Property,
    Individual,
}

/// How a row's term stands to what a cell names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    /// As a subclass, a subproperty or an instance.
    Below,
    Equal,
    Apart,
    Inverse,
}

/// What an annotation makes of a cell.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form<'s> {
    Plain,
    Tagged(&'s str),
    Typed(Cell<'s>),
    Iri,
}

/// An expression in which `%` stands for a cell. `None` for the cell alone.
pub(super) type Pattern<'s> = Option<Cell<'s>>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Directive<'s> {
    Id,
    Label,
    Type,
    Annotation {
        property: Cell<'s>,
        form: Form<'s>,
    },
    /// `CLASS_TYPE`, `PROPERTY_TYPE` or `INDIVIDUAL_TYPE`.
    ChoosesRelation(Entity),
    Related {
        entity: Entity,
        /// `None` if each row chooses it.
        relation: Option<Relation>,
        pattern: Pattern<'s>,
    },
    Domain,
    Range,
    Characteristic,
    /// `I` with a property.
    Assertion(Cell<'s>),
    /// The column is for people.
    Absent,
    /// The template string has been reported.
    Faulty,
}

#[derive(Clone, Debug)]
pub(super) struct Column<'s> {
    /// The whole template string.
    pub(super) text: &'s str,
    pub(super) directive: Directive<'s>,
    /// The number of `>` before it.
    pub(super) depth: usize,
    /// What follows `SPLIT=`.
    separator: Option<&'s str>,
    /// With a `>`, the column whose axioms it annotates.
    pub(super) annotates: Option<usize>,
    /// The columns that annotate this one.
    pub(super) annotators: Vec<usize>,
}

impl<'s> Column<'s> {
    pub(super) fn read(cell: Cell<'s>, file: &SourceFile, findings: &mut Vec<Diagnostic>) -> Self {
        let text = cell.text.trim();
        let after_arrows = text.trim_start_matches('>');
        let (rest, separator) = match after_arrows.split_once("SPLIT=") {
            Some((rest, separator)) => (rest, Some(separator)),
            None => (after_arrows, None),
        };
        let mut column = Self {
            text,
            directive: Directive::Faulty,
            depth: text.len() - after_arrows.len(),
            separator,
            annotates: None,
            annotators: Vec::new(),
        };

        let reader = Reader {
            file,
            cell: cell.trimmed(),
        };
        match reader.directive(rest.trim(), &column) {
            Ok(directive) => column.directive = directive,
            Err(finding) => findings.push(*finding),
        }
        column
    }

    /// The values in a cell. As with ROBOT, a separator at the end starts no other, and spaces stay.
    pub(super) fn values(&self, cell: Cell<'s>) -> Vec<Cell<'s>> {
        let Some(separator) = self.separator else {
            return vec![cell];
        };
        let parts = cell.text.trim_end_matches(separator).split(separator);
        parts.map(|text| Cell { text, ..cell }).collect()
    }

    /// The values in a cell that holds names, expressions or keywords.
    pub(super) fn names(&self, cell: Cell<'s>) -> impl Iterator<Item = Cell<'s>> + use<'s> {
        let values = self.values(cell).into_iter();
        values.filter(|value| !value.is_empty()).map(Cell::trimmed)
    }

    /// Whether it gives labels, going by how its property is spelt.
    pub(super) fn gives_labels(&self) -> bool {
        const SPELLINGS: [&str; 3] = [
            "label",
            "rdfs:label",
            "http://www.w3.org/2000/01/rdf-schema#label",
        ];
        match self.directive {
            _ if self.depth > 0 => false,
            Directive::Label => true,
            Directive::Annotation { property, .. } => {
                SPELLINGS.contains(&property.text.trim_matches(['\'', '<', '>']))
            }
            _ => false,
        }
    }
}

/// Whether a cell opens with the keyword of a template string.
pub(super) fn has_keyword(cell: &Cell<'_>) -> bool {
    let mut words = cell.text.trim().trim_start_matches('>').split_whitespace();
    words.next().is_some_and(|word| KEYWORDS.contains(&word))
}

struct Reader<'f, 's> {
    file: &'f SourceFile,
    cell: Cell<'s>,
}

impl<'s> Reader<'_, 's> {
    fn fault(&self, code: Code, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, self.file.span_of(self.cell.text), message)
    }

    fn expected<T>(&self, wanted: &str, example: &str) -> Parsed<T> {
        let finding = self.fault(Code::Syntax, format!("expected {wanted}"));
        Err(finding.help(format!("write it like `{example}`")).into())
    }

    fn part(&self, text: &'s str) -> Cell<'s> {
        Cell {
            text: text.trim(),
            ..self.cell
        }
    }

    /// `text` has neither the arrows nor the `SPLIT=` of the column.
    fn directive(&self, text: &'s str, column: &Column<'_>) -> Parsed<Directive<'s>> {
        if self.cell.is_empty() {
            return Ok(Directive::Absent);
        }
        self.check_limits(column.depth)?;
        if column.separator == Some("") {
            return self.expected("a separator after `SPLIT=`", "SPLIT=|");
        }

        let (keyword, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        let rest = rest.trim();
        let directive = match keyword {
            "A" | "AT" | "AL" | "AI" => return self.annotation(keyword, rest),
            // The older way to annotate a class axiom.
            "C" if column.depth > 0 => return self.annotation("A", rest),
            _ if column.depth > 0 => {
                return self.expected("`A`, `AT`, `AL` or `AI` after `>`", ">A rdfs:comment");
            }
            "ID" => Directive::Id,
            "LABEL" => Directive::Label,
            "TYPE" => Directive::Type,
            "CLASS_TYPE" => Directive::ChoosesRelation(Entity::Class),
            "PROPERTY_TYPE" => Directive::ChoosesRelation(Entity::Property),
            "INDIVIDUAL_TYPE" => Directive::ChoosesRelation(Entity::Individual),
            "DOMAIN" => Directive::Domain,
            "RANGE" => Directive::Range,
            "CHARACTERISTIC" => Directive::Characteristic,
            "I" if !rest.is_empty() && !rest.contains('%') => {
                return Ok(Directive::Assertion(self.part(rest)));
            }
            _ => return self.related(keyword, rest),
        };

        let takes_one_value = matches!(directive, Directive::Id | Directive::ChoosesRelation(_));
        if !rest.is_empty() || (takes_one_value && column.separator.is_some()) {
            return self.expected(&format!("nothing after `{keyword}`"), keyword);
        }
        Ok(directive)
    }

    /// Every row repeats a template string, and each `%` in it repeats a cell.
    fn check_limits(&self, depth: usize) -> Parsed<()> {
        let excess = if self.cell.text.len() > limits::NAMESPACE_BYTES {
            format!("{} bytes", limits::NAMESPACE_BYTES)
        } else if depth > limits::NESTING {
            format!("{} `>`", limits::NESTING)
        } else if self.cell.text.matches('%').count() > limits::TEMPLATE_PLACEHOLDERS {
            format!("{} `%`", limits::TEMPLATE_PLACEHOLDERS)
        } else {
            return Ok(());
        };
        let message = format!("this template string has more than {excess}");
        Err(self.fault(Code::LimitExceeded, message).into())
    }

    fn annotation(&self, keyword: &str, text: &'s str) -> Parsed<Directive<'s>> {
        let (property, form) = match keyword {
            "AT" => match text.split_once("^^") {
                Some((property, datatype)) if !datatype.is_empty() => {
                    (property, Form::Typed(self.part(datatype)))
                }
                _ => {
                    return self.expected("`^^` and a datatype", "AT owl:deprecated^^xsd:boolean");
                }
            },
            "AL" => match text.rsplit_once('@') {
                Some((property, tag)) if quoted::is_language_tag(tag.trim()) => {
                    (property, Form::Tagged(tag.trim()))
                }
                _ => return self.expected("`@` and a language tag", "AL rdfs:label@en"),
            },
            "AI" => (text, Form::Iri),
            _ => (text, Form::Plain),
        };
        if property.is_empty() {
            let wanted = format!("an annotation property after `{keyword}`");
            return self.expected(&wanted, "A rdfs:comment");
        }
        let property = self.part(property);
        Ok(Directive::Annotation { property, form })
    }

    fn related(&self, keyword: &str, pattern: &'s str) -> Parsed<Directive<'s>> {
        let (entity, relation) = match keyword {
            "C" | "CI" => (Entity::Class, None),
            "SC" => (Entity::Class, Some(Relation::Below)),
            "EC" => (Entity::Class, Some(Relation::Equal)),
            "DC" => (Entity::Class, Some(Relation::Apart)),
            "P" | "PI" => (Entity::Property, None),
            "SP" => (Entity::Property, Some(Relation::Below)),
            "EP" => (Entity::Property, Some(Relation::Equal)),
            "DP" => (Entity::Property, Some(Relation::Apart)),
            "IP" => (Entity::Property, Some(Relation::Inverse)),
            "I" | "II" => (Entity::Individual, None),
            "TI" => (Entity::Individual, Some(Relation::Below)),
            "SI" => (Entity::Individual, Some(Relation::Equal)),
            "DI" => (Entity::Individual, Some(Relation::Apart)),
            _ => {
                let message = format!("`{}` is no template string", excerpt(self.cell.text));
                let in_capitals = keyword.to_uppercase();
                let same = KEYWORDS.into_iter().find(|known| *known == in_capitals);
                let finding = self.fault(Code::Syntax, message).suggest(
                    same.or_else(|| closest(&in_capitals, KEYWORDS)),
                    "write one such as `A rdfs:comment` or `SC %`, or leave the cell empty for a column of notes",
                );
                return Err(finding.into());
            }
        };
        Ok(Directive::Related {
            entity,
            relation,
            pattern: self.pattern(keyword, pattern)?,
        })
    }

    fn pattern(&self, keyword: &str, text: &'s str) -> Parsed<Pattern<'s>> {
        if text.is_empty() || text == "%" {
            return Ok(None);
        }
        if !text.contains('%') {
            let example = format!("{keyword} 'part of' some %");
            return self.expected("a `%`, which stands for the cell", &example);
        }

        // A digit can stand wherever a cell can: as a name, a value or a count.
        let pattern = self.part(text);
        manchester::parse(&pattern.value().replace('%', "1"), self.file.span_of(text))?;
        Ok(Some(pattern))
    }
}
