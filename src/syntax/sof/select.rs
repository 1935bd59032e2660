//! Selects the axioms of a graph that SOF can hold, and spells their operands.

use std::collections::BTreeSet;

use super::spell::Speller;
use super::{Entity, Kind, Notation, Row};
use crate::owl::{Characteristic, Decoder, Expression, Sort};
use crate::rdf::{KindTable, Kinds, Layout, Statement, TermId, vocab};
use crate::syntax::coverage::Coverage;
use crate::syntax::manchester::{self, Printer, Setting};

pub(super) struct Selection<'a> {
    /// In an order that depends on their text alone.
    pub(super) rows: BTreeSet<Row<String>>,
    pub(super) speller: Speller<'a>,
    pub(super) coverage: Coverage<'a>,
}

impl<'a> Selection<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, notation: Notation) -> Self {
        let mut selection = Self {
            rows: BTreeSet::new(),
            speller: Speller::new(layout),
            coverage: Coverage::new(layout),
        };
        let kinds = kinds_for_reader(layout);
        for statement in layout.graph.statements() {
            if let Some(candidate) = Candidate::of(statement, layout, &kinds, notation) {
                selection.add(layout, &candidate);
            }
        }
        selection
    }

    fn add(
        &mut self,
        layout: &Layout<'_>,
        Candidate {
            row,
            statements,
            is_exact,
        }: &Candidate<'_>,
    ) {
        let name = |term| self.speller.name(term);
        let printer = Printer::new(layout.into(), &name);
        let spelt = Row {
            kind: row.kind,
            operands: row
                .operands
                .iter()
                .map(|&term| printer.print(term))
                .collect(),
        };
        if !self.speller.keep(!self.rows.contains(&spelt)) {
            return;
        }
        self.rows.insert(spelt);

        // A node that two axioms share is read back as two nodes.
        let is_exact = *is_exact
            && !statements
                .iter()
                .any(|statement| self.coverage.holds(statement));
        for statement in statements {
            if is_exact {
                self.coverage.hold(statement.triple());
            } else {
                self.coverage.rewrite(statement.triple());
            }
        }
    }
}

/// The kinds of property that a reader of the output will know.
fn kinds_for_reader(layout: &Layout<'_>) -> KindTable {
    let is_written = |statement: &&Statement| {
        is_object_property(layout, statement.subject)
            && (statement.object == vocab::OBJECT_PROPERTY
                || Characteristic::stated_by(statement.object).is_some())
    };
    let types = layout.graph.with_predicate(vocab::TYPE);
    let declarations: Vec<Statement> = types.filter(is_written).copied().collect();
    KindTable::new(layout.terms, &declarations)
}

/// SOF has only object properties. One of no declared kind is taken to be one.
fn is_object_property(layout: &Layout<'_>, term: TermId) -> bool {
    layout.kinds.is(term, Kinds::OBJECT_PROPERTY)
        || !layout
            .kinds
            .is(term, Kinds::DATA_PROPERTY | Kinds::ANNOTATION_PROPERTY)
}

/// Whether SOF has a row for a statement about an expression.
fn is_row_about_expression(statement: &Statement) -> bool {
    match statement.predicate {
        vocab::TYPE => Characteristic::stated_by(statement.object).is_some(),
        vocab::DISJOINT_UNION_OF | vocab::PROPERTY_CHAIN_AXIOM | vocab::DOMAIN | vocab::RANGE => {
            true
        }
        predicate => Entity::ALL.into_iter().any(|entity| {
            [entity.inclusion(), entity.equality(), entity.disjointness()].contains(&predicate)
        }),
    }
}

/// An axiom that SOF can hold.
struct Candidate<'a> {
    row: Row<TermId>,
    statements: Vec<&'a Statement>,
    /// Whether it reads back as these statements, and not as others that mean the same.
    is_exact: bool,
}

impl<'a> Candidate<'a> {
    fn of(
        main: &'a Statement,
        layout: &'a Layout<'a>,
        kinds: &KindTable,
        notation: Notation,
    ) -> Option<Self> {
        let decoder = Decoder::from(layout);
        let row = Row::of_axiom(&decoder.axiom(main).ok()??)?;
        if !has_place(&row, layout, notation) {
            return None;
        }

        // Of the types that an axiom's statements may have, SOF gives back that of a group alone.
        let is_group = matches!(main.predicate, vocab::MEMBERS | vocab::DISTINCT_MEMBERS);
        let mut statements = decoder.frame(main.triple());
        statements.retain(|part| {
            part.predicate != vocab::TYPE || (is_group && part.subject == main.subject)
        });
        if statements
            .iter()
            .any(|part| !layout.terms.is_blank(part.subject))
        {
            return None;
        }
        statements.push(main);

        for (index, &term) in row.operands.iter().enumerate() {
            statements.extend(operand(term, row.kind.operand(index), layout, kinds)?);
        }
        let is_exact = !is_group || (main.predicate == vocab::MEMBERS && row.operands.len() > 2);
        Some(Self {
            row,
            statements,
            is_exact,
        })
    }
}

/// JSON has no rows with a list or a map as their key, so such an axiom needs a frame.
fn has_place(row: &Row<TermId>, layout: &Layout<'_>, notation: Notation) -> bool {
    let has_frame = |index: usize| {
        layout
            .graph
            .has_type(row.operands[index], row.kind.operand(index).declaration())
    };
    match (notation, row.kind) {
        (Notation::Json, Kind::Chain) => has_frame(0) && layout.terms.is_iri(row.operands[0]),
        (Notation::Json, Kind::Assertion { .. }) => has_frame(0) || has_frame(1),
        _ => true,
    }
}

/// The statements of an operand, if it reads back as it is.
fn operand<'a>(
    term: TermId,
    entity: Entity,
    layout: &'a Layout<'a>,
    kinds: &KindTable,
) -> Option<Vec<&'a Statement>> {
    if layout.terms.is_iri(term) {
        let fits = entity != Entity::Property || is_object_property(layout, term);
        return if fits { Some(Vec::new()) } else { None };
    }
    let written_for = match Decoder::from(layout).expression(term)? {
        Expression::Inverse(_) => Entity::Property,
        _ => Entity::Class,
    };
    if entity != written_for {
        return None;
    }

    let setting = Setting {
        layout,
        graph: vocab::DEFAULT_GRAPH,
        kinds,
        is_label: &|_| false,
        is_beside: is_row_about_expression,
    };
    let nodes = manchester::exact_nodes(setting, term, Some(Sort::Object))?;
    let statements = nodes.into_iter().flat_map(|node| layout.graph.about(node));
    Some(
        statements
            .filter(|statement| !is_row_about_expression(statement))
            .collect(),
    )
}
