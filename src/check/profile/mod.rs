//! Whether the sources, with their imports, are in OWL 2 DL or in OWL 2 EL. The sections that the
//! findings name are those of the *Structural Specification*, and for EL of *Profiles*.

mod el;
mod entities;
mod properties;
mod structure;

use foldhash::HashSet;

use super::{Context, Profile};
use crate::diagnostic::{Code, Diagnostic};
use crate::owl::{AxiomSet, Construct, Decoder, Operand, Stated, with_property_kinds};
use crate::rdf::TermId;
use crate::source::{Role, Span};

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(profile) = context.profile else {
        return Vec::new();
    };
    let declared = Decoder::from(context.ontology);
    let kinds = with_property_kinds(declared);
    let decoder = Decoder {
        kinds: &kinds,
        ..declared
    };
    let mut set = AxiomSet::of(decoder);
    let role = |span| context.sources.role(span);
    set.axioms
        .retain(|stated| context.merges_external || role(stated.span) != Role::Labels);
    // A fault of a term is reported once, and in a source if one has it.
    set.axioms
        .sort_by_key(|stated| (role(stated.span), stated.span));

    let mut checker = Checker {
        context,
        decoder,
        findings: Vec::new(),
        reported: HashSet::default(),
    };
    checker.entities(&set);
    checker.structure(&set);
    checker.properties(&set.axioms);
    if profile == Profile::El {
        checker.el(&set.axioms);
    }
    checker.findings
}

/// One rule of a profile.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rule {
    /// As in "OWL 2 DL, section 11.2".
    source: &'static str,
    text: &'static str,
}

struct Checker<'c, 'a> {
    context: &'c Context<'a>,
    decoder: Decoder<'c>,
    findings: Vec<Diagnostic>,
    reported: HashSet<(Rule, TermId)>,
}

impl Checker<'_, '_> {
    fn name(&self, term: TermId) -> String {
        self.context.naming.name(term)
    }

    /// Whether a term breaks a rule for the first time.
    fn is_first(&mut self, rule: Rule, term: TermId) -> bool {
        self.reported.insert((rule, term))
    }

    fn finding(&self, rule: Rule, term: TermId, span: Span, message: String) -> Diagnostic {
        Diagnostic::new(Code::OutsideProfile, span, message)
            .help(format!("{} ({})", rule.text, rule.source))
            .term(self.context.naming.full(term))
    }

    fn report(&mut self, rule: Rule, term: TermId, span: Span, message: String) {
        let finding = self.finding(rule, term, span, message);
        self.findings.push(finding);
    }
}

/// Visits an axiom's construct and each within it, with its expressions spelt out.
fn for_each_construct(decoder: Decoder<'_>, stated: &Stated, visit: &mut dyn FnMut(&Construct)) {
    fn walk(decoder: Decoder<'_>, construct: &Construct, visit: &mut dyn FnMut(&Construct)) {
        let mut spelt = construct.clone();
        for operand in &mut spelt.operands {
            while let Operand::Term(role, term) = *operand
                && decoder.terms.is_blank(term)
                && let Some(expression) = decoder.spelt_out(term, role)
            {
                *operand = expression;
            }
        }
        visit(&spelt);
        for operand in &spelt.operands {
            if let Operand::Nested(inner) = operand {
                walk(decoder, inner, visit);
            }
        }
    }
    walk(decoder, &Construct::of_axiom(decoder, &stated.axiom), visit);
}

/// The operands of a construct that are terms.
fn terms_of(construct: &Construct) -> impl Iterator<Item = (crate::owl::Role, TermId)> {
    construct
        .operands
        .iter()
        .filter_map(|operand| match *operand {
            Operand::Term(role, term) => Some((role, term)),
            Operand::Nested(_) => None,
        })
}
