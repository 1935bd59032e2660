//! What DL asks of the shape of axioms, of datatypes and of anonymous individuals.

use foldhash::{HashMap, HashSet};
use petgraph::graphmap::DiGraphMap;

use super::{Checker, Rule, for_each_construct, terms_of};
use crate::owl::{Axiom, AxiomSet, Construct, EntityKind, Keyword, Operand, Role, Stated};
use crate::rdf::{Kinds, Statement, TermId, vocab};

const AXIOMS_ONLY: Rule = Rule {
    source: "Mapping to RDF Graphs, section 3",
    text: "each statement must be part of an axiom",
};
const TOP_DATA_PROPERTY: Rule = Rule {
    source: "OWL 2 DL, section 11.2",
    text: "`owl:topDataProperty` may stand only as a superproperty",
};
const DEFINITIONS: Rule = Rule {
    source: "OWL 2 DL, section 11.2",
    text: "a datatype has at most one definition, which does not lead back to it, and a built-in one has none",
};
const DEFINED_DATATYPE: Rule = Rule {
    source: "OWL 2 DL, section 9.4",
    text: "a defined datatype has no literals and no facets",
};
const FACETS: Rule = Rule {
    source: "OWL 2 DL, section 7.5",
    text: "a datatype may be restricted only by its own facets",
};
const ANONYMOUS: Rule = Rule {
    source: "OWL 2 DL, section 11.2",
    text: "an anonymous individual may stand only in class, property and annotation assertions",
};

impl Checker<'_, '_> {
    pub(super) fn structure(&mut self, set: &AxiomSet<'_>) {
        self.leftovers(&set.rest);
        let defined = self.datatype_definitions(&set.axioms);
        for stated in &set.axioms {
            for_each_construct(self.decoder, stated, &mut |construct| {
                self.construct(construct, stated, &defined);
            });
        }
    }

    /// What is said of a header is no axiom, and a spare type of RDFS does no harm.
    fn leftovers(&mut self, rest: &[&Statement]) {
        let (context, terms) = (self.context, self.decoder.terms);
        let mut rest: Vec<&Statement> = rest.to_vec();
        rest.retain(|statement| {
            let is_spare_type = statement.predicate == vocab::TYPE;
            !is_spare_type
                && context.is_evidence(statement)
                && !self.decoder.kinds.is(statement.subject, Kinds::ONTOLOGY)
        });

        // The parts of an expression are left over with the statement that leads to them.
        let within: HashSet<TermId> = rest.iter().map(|statement| statement.object).collect();
        rest.sort_by_key(|statement| statement.span);
        for statement in rest {
            let subject = statement.subject;
            if terms.is_iri(subject)
                || (!within.contains(&subject) && self.is_first(AXIOMS_ONLY, subject))
            {
                let message = format!(
                    "this `{}` is part of no OWL axiom",
                    self.name(statement.predicate)
                );
                self.report(AXIOMS_ONLY, subject, statement.span, message);
            }
        }
    }

    /// Returns the datatypes that have one.
    fn datatype_definitions(&mut self, axioms: &[Stated]) -> HashSet<TermId> {
        let mut definitions: HashMap<TermId, &Stated> = HashMap::default();
        let mut uses = DiGraphMap::<TermId, ()>::new();
        for stated in axioms {
            let Axiom::DatatypeDefinition { datatype, .. } = stated.axiom else {
                continue;
            };
            let first = *definitions.entry(datatype).or_insert(stated);
            if first.triple != stated.triple || self.is_built_in(EntityKind::Datatype, datatype) {
                let message = format!("`{}` is defined already", self.name(datatype));
                self.report(DEFINITIONS, datatype, stated.span, message);
            }
            for_each_construct(self.decoder, stated, &mut |construct| {
                let skipped = usize::from(construct.keyword == Keyword::DatatypeDefinition);
                for (_, used) in terms_of(construct).skip(skipped) {
                    uses.add_edge(datatype, used, ());
                }
            });
        }

        for cycle in petgraph::algo::kosaraju_scc(&uses) {
            let stated = cycle
                .iter()
                .filter_map(|datatype| definitions.get(datatype));
            if let Some(first) = stated.min_by_key(|stated| stated.span)
                && (cycle.len() > 1 || uses.contains_edge(cycle[0], cycle[0]))
            {
                let message = format!(
                    "the definition of `{}` leads back to it",
                    self.name(first.triple[0])
                );
                self.report(DEFINITIONS, first.triple[0], first.span, message);
            }
        }
        definitions.into_keys().collect()
    }

    fn construct(&mut self, construct: &Construct, stated: &Stated, defined: &HashSet<TermId>) {
        use Keyword as K;
        let (terms, keyword) = (self.decoder.terms, construct.keyword);
        let allows_anonymous = matches!(
            keyword,
            K::ClassAssertion | K::ObjectPropertyAssertion | K::DataPropertyAssertion
        );
        for (place, (role, term)) in terms_of(construct).enumerate() {
            let is_superproperty = keyword == K::SubDataPropertyOf && place == 1;
            let restricted = Some(term).filter(|_| keyword == K::DatatypeRestriction);
            if term == vocab::TOP_DATA_PROPERTY
                && role == Role::Entity(EntityKind::DataProperty)
                && !is_superproperty
            {
                let message = format!("`owl:topDataProperty` stands in `{}`", keyword.name());
                self.report(TOP_DATA_PROPERTY, stated.triple[0], stated.span, message);
            } else if role == Role::Individual && terms.is_blank(term) && !allows_anonymous {
                let message = format!("an anonymous individual stands in `{}`", keyword.name());
                self.report(ANONYMOUS, stated.triple[0], stated.span, message);
            } else if let Some(datatype) = terms.datatype(term).or(restricted)
                && defined.contains(&datatype)
            {
                let message = format!("`{}` is used as if it were built in", self.name(datatype));
                self.report(DEFINED_DATATYPE, datatype, stated.span, message);
            }
        }

        if let (K::DatatypeRestriction, [Operand::Term(_, datatype), facets @ ..]) =
            (keyword, &construct.operands[..])
            && self.is_built_in(EntityKind::Datatype, *datatype)
        {
            for facet in facets {
                facet.for_each_term(&mut |role, name| {
                    if role == Role::Iri && !has_facet(terms.text(*datatype), terms.text(name)) {
                        let message = format!(
                            "`{}` has no facet `{}`",
                            self.name(*datatype),
                            self.name(name)
                        );
                        self.report(FACETS, *datatype, stated.span, message);
                    }
                });
            }
        }
    }
}

/// Section 4 of the specification.
fn has_facet(datatype: &str, facet: &str) -> bool {
    let local = |iri| vocab::split(iri).map_or("", |(_, local)| local);
    let is_length = matches!(local(facet), "length" | "minLength" | "maxLength");
    match local(datatype) {
        "Literal" | "XMLLiteral" | "boolean" => false,
        "hexBinary" | "base64Binary" => is_length,
        "PlainLiteral" | "langString" => {
            is_length || matches!(local(facet), "pattern" | "langRange")
        }
        "string" | "normalizedString" | "token" | "language" | "Name" | "NCName" | "NMTOKEN"
        | "anyURI" => is_length || local(facet) == "pattern",
        _ => matches!(
            local(facet),
            "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive"
        ),
    }
}
