//! What the header and the Typedefs say about the meaning of all other clauses. Typedefs usually come last.

use foldhash::{HashMap, HashSet};

use crate::limits;
use crate::syntax::obo::clause::Word;
use crate::syntax::obo::ids::{Ids, naming_xref};
use crate::syntax::obo::outline::{Entity, Outline, sound_clauses};
use crate::syntax::obo::tags::FrameKind;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Typedef {
    /// It is an annotation property.
    pub(super) is_metadata_tag: bool,
    /// A `relationship` by it leads to an individual.
    pub(super) is_class_level: bool,
}

#[derive(Debug, Default)]
pub(super) struct Context<'a> {
    pub(super) ids: Ids,
    /// The clause that declares each prefix.
    pub(super) idspace_clauses: HashMap<String, &'a str>,
    pub(super) default_namespace: Option<Word<'a>>,
    /// By IRI.
    pub(super) typedefs: HashMap<String, Typedef>,
    /// The ids of the Typedefs, and the relations of `property_value` clauses.
    pub(super) properties: HashSet<String>,
}

impl<'a> Context<'a> {
    pub(super) fn of(outline: &Outline<'a>) -> Self {
        let mut context = Self::default();
        context.learn_header(outline.header);

        let typedefs: Vec<(String, Typedef)> = (outline.entities.iter())
            .filter(|entity| entity.kind == Some(FrameKind::Typedef))
            .filter_map(|entity| context.learn_typedef(entity))
            .collect();
        for (id, typedef) in typedefs {
            let known = context.typedefs.entry(context.ids.iri(&id)).or_default();
            known.is_metadata_tag |= typedef.is_metadata_tag;
            known.is_class_level |= typedef.is_class_level;
            context.properties.insert(id);
        }
        let properties = outline.properties.iter().map(|&id| id.to_owned());
        context.properties.extend(properties);
        context
    }

    fn learn_header(&mut self, header: &'a str) {
        for clause in sound_clauses(header) {
            match (clause.tag, &clause.words[..]) {
                // Each id would repeat such a name. The clause has its own finding.
                (_, words) if words.iter().any(|word| is_too_long(*word)) => {}
                ("ontology", [name]) => {
                    self.ids.ontology.get_or_insert_with(|| name.text().into());
                }
                ("default-namespace", [name]) => {
                    self.default_namespace.get_or_insert(*name);
                }
                ("idspace", [prefix, namespace, ..]) => {
                    let prefix = prefix.text().into_owned();
                    self.idspace_clauses.insert(prefix.clone(), clause.written);
                    self.ids.idspaces.insert(prefix, namespace.text().into());
                }
                _ => {}
            }
        }
    }

    /// Notes its shorthand, and returns its id and its flags.
    fn learn_typedef(&mut self, entity: &Entity<'a>) -> Option<(String, Typedef)> {
        let mut id = None;
        let mut xrefs = Vec::new();
        let mut typedef = Typedef::default();
        for clause in entity.sound_clauses() {
            match clause.tag {
                "id" => id = id.or(clause.words.first().copied()),
                "xref" => xrefs.extend(clause.xrefs.iter().map(|xref| xref.id.text())),
                "is_metadata_tag" => typedef.is_metadata_tag |= clause.is_true(),
                "is_class_level" => typedef.is_class_level |= clause.is_true(),
                _ => {}
            }
        }

        let id = id?.text().into_owned();
        xrefs.retain(|xref| *xref != id && xref.len() <= limits::NAMESPACE_BYTES);
        if !id.contains(':')
            && let Some(xref) = naming_xref(&xrefs)
        {
            self.ids.shorthands.insert(id.clone(), xref.to_string());
        }
        Some((id, typedef))
    }
}

pub(super) fn is_too_long(word: Word<'_>) -> bool {
    !word.is_quoted && word.raw.len() > limits::NAMESPACE_BYTES
}
