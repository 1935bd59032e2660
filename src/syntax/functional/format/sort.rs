//! Puts axioms in the order of Protégé: the declarations, the axioms of each term, and the general ones.

use super::{Part, keyword};
use crate::owl::Keyword;
use crate::rdf::TermId;
use crate::source::SourceFile;
use crate::syntax::formatting::{Item, Lead, Order, Rank, WrittenTerms, sort_items};
use crate::syntax::functional::lexer::{Kind, Token};

const DECLARATIONS: [Keyword; 6] = [
    Keyword::Class,
    Keyword::ObjectProperty,
    Keyword::DataProperty,
    Keyword::NamedIndividual,
    Keyword::AnnotationProperty,
    Keyword::Datatype,
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group<'a> {
    /// The imports and the ontology's annotations.
    Header,
    /// With the place of their kind.
    Declarations(usize),
    Term(Rank<'a>),
    General,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key<'a> {
    group: Group<'a>,
    keyword: Keyword,
    /// Where `predicate-order` has the property of an annotation or an assertion.
    listed_place: usize,
    operands: Vec<Rank<'a>>,
    annotations: Vec<Rank<'a>>,
}

struct Keyed<'a> {
    part: Part<'a>,
    /// `None` for the prefixes and the brackets of the ontology, which stay.
    key: Option<Key<'a>>,
    /// A comment such as `# Class: :Hen (hen)` and the blank line below it. It is about all the
    /// axioms of that term.
    title: Vec<String>,
    /// The name of that term, as it is written here.
    owner: Option<&'a str>,
}

impl<'a> Keyed<'a> {
    fn group(&self) -> Option<Group<'a>> {
        self.key.as_ref().map(|key| key.group)
    }
}

pub(super) fn sorted<'a>(
    parts: Vec<Item<Part<'a>>>,
    file: &'a SourceFile,
    order: &'a Order<'a>,
) -> Vec<Item<Part<'a>>> {
    let sorter = Sorter {
        text: file.text(),
        terms: order.written_terms(file),
        order,
    };
    let mut items: Vec<_> = parts.into_iter().map(|part| sorter.keyed(part)).collect();
    take_titles(&mut items);
    loop {
        sort_items(
            &mut items,
            |keyed| keyed.key.is_none(),
            |a, b| a.key.cmp(&b.key),
        );
        // A heading may now stand above the term that it names.
        if !take_titles(&mut items) {
            break;
        }
    }

    let are_of_one_term = |above: &Item<Keyed<'a>>, below: &Item<Keyed<'a>>| {
        above.content.group() == below.content.group() && !below.lead.has_heading()
    };
    let mut previous = None;
    for group in items.chunk_by_mut(are_of_one_term) {
        let titles = group
            .iter_mut()
            .flat_map(|item| std::mem::take(&mut item.content.title));
        let titles: Vec<String> = titles.collect();
        let Item { lead, content } = &mut group[0];
        let is_new_paragraph = match content.group() {
            Some(Group::Declarations(_)) => !matches!(previous, Some(Group::Declarations(_))),
            Some(Group::Term(_) | Group::General) => true,
            Some(Group::Header) | None => false,
        };
        if is_new_paragraph && lead.heading_length() == 0 {
            lead.open_gap();
        }
        previous = content.group();

        let below_heading = lead.heading_length();
        lead.0.splice(below_heading..below_heading, titles);
    }

    let parts = items.into_iter().map(|Item { lead, content }| Item {
        lead,
        content: content.part,
    });
    parts.collect()
}

/// Returns whether it found any.
fn take_titles(items: &mut [Item<Keyed<'_>>]) -> bool {
    let mut has_found = false;
    for Item { lead, content } in items {
        let mut titles = Vec::new();
        while let Some(title) = content.owner.and_then(|name| take_title(lead, name)) {
            titles.push(title);
        }
        has_found |= !titles.is_empty();
        content
            .title
            .splice(..0, titles.into_iter().rev().flatten());
    }
    has_found
}

/// Takes the last paragraph of the headings, if one of its words is `name`.
fn take_title(lead: &mut Lead, name: &str) -> Option<Vec<String>> {
    let end = lead.heading_length();
    let last = lead.0[..end].iter().rposition(|line| !line.is_empty())?;
    let blank_above = lead.0[..last].iter().rposition(String::is_empty);
    let start = blank_above.map_or(0, |blank| blank + 1);

    let mut words = lead.0[start..end]
        .iter()
        .flat_map(|line| line.split_whitespace());
    if !words.any(|word| word == name) {
        return None;
    }
    Some(lead.0.drain(start..end).collect())
}

struct Sorter<'a> {
    text: &'a str,
    terms: WrittenTerms,
    order: &'a Order<'a>,
}

impl<'a> Sorter<'a> {
    fn keyed(
        &self,
        Item {
            lead,
            content: part,
        }: Item<Part<'a>>,
    ) -> Item<Keyed<'a>> {
        let mut keyed = Keyed {
            part,
            key: None,
            title: Vec::new(),
            owner: None,
        };
        if let Some(keyword) = keyword(self.text, part[0])
            && !matches!(keyword, Keyword::Prefix | Keyword::Ontology)
        {
            let (annotations, operands) = self.operands(part);
            let owner = self.owner(keyword, &operands);
            keyed.owner = owner.map(|owner| &self.text[owner.range()]);
            keyed.key = Some(self.key(keyword, owner, &operands, &annotations));
        }
        Item {
            lead,
            content: keyed,
        }
    }

    /// The annotations and the operands, each as its tokens.
    fn operands(&self, part: Part<'a>) -> (Vec<Vec<Token>>, Vec<Vec<Token>>) {
        let mut operands: Vec<Vec<Token>> = Vec::new();
        let mut depth = 0_usize;
        for &token in part.iter().filter(|token| token.kind != Kind::Comment) {
            let is_word = matches!(token.kind, Kind::Word | Kind::Iri | Kind::String);
            match (token.kind, operands.last_mut()) {
                (Kind::Open, _) => depth += 1,
                (Kind::Close, _) => depth = depth.saturating_sub(1),
                _ if depth == 1 && is_word => operands.push(vec![token]),
                (_, Some(operand)) => operand.push(token),
                (_, None) => {}
            }
        }
        let is_annotation =
            |operand: &Vec<Token>| keyword(self.text, operand[0]) == Some(Keyword::Annotation);
        operands.into_iter().partition(is_annotation)
    }

    /// The name that an axiom is about.
    fn owner(&self, axiom: Keyword, operands: &[Vec<Token>]) -> Option<Token> {
        let place = match axiom {
            Keyword::Import
            | Keyword::Annotation
            | Keyword::Declaration
            | Keyword::DifferentIndividuals => return None,
            Keyword::DisjointClasses if operands.len() > 2 => return None,
            Keyword::ClassAssertion => 1,
            _ if has_predicate(axiom) => 1,
            _ => 0,
        };
        let first = operands.get(place)?[0];
        keyword(self.text, first).is_none().then_some(first)
    }

    fn key(
        &self,
        axiom: Keyword,
        owner: Option<Token>,
        operands: &[Vec<Token>],
        annotations: &[Vec<Token>],
    ) -> Key<'a> {
        let first = operands.first().map(|operand| operand[0]);
        let group = match (axiom, owner) {
            (Keyword::Import | Keyword::Annotation, _) => Group::Header,
            (Keyword::Declaration, _) => {
                let kind = first.and_then(|first| keyword(self.text, first));
                let place = DECLARATIONS.iter().position(|&known| Some(known) == kind);
                Group::Declarations(place.unwrap_or(0))
            }
            (_, Some(owner)) => Group::Term(
                self.order
                    .subject(self.term(owner), &self.text[owner.range()]),
            ),
            (_, None) => Group::General,
        };

        let predicate = first
            .filter(|_| has_predicate(axiom))
            .and_then(|first| self.term(first));
        let ranks = |operands: &[Vec<Token>]| {
            let tokens = operands.iter().flatten();
            tokens
                .map(|&token| {
                    self.order
                        .object(self.term(token), &self.text[token.range()])
                })
                .collect()
        };
        Key {
            group,
            keyword: axiom,
            listed_place: predicate
                .map_or(usize::MAX, |term| self.order.predicates.listed_place(term)),
            operands: ranks(operands),
            annotations: ranks(annotations),
        }
    }

    fn term(&self, token: Token) -> Option<TermId> {
        self.terms
            .at(token.start + usize::from(token.kind == Kind::Iri))
    }
}

/// Whether its first operand is a property, and the rest say what has which value.
fn has_predicate(keyword: Keyword) -> bool {
    matches!(
        keyword,
        Keyword::Annotation
            | Keyword::AnnotationAssertion
            | Keyword::ObjectPropertyAssertion
            | Keyword::DataPropertyAssertion
            | Keyword::NegativeObjectPropertyAssertion
            | Keyword::NegativeDataPropertyAssertion
    )
}
