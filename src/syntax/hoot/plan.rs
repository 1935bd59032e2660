//! Sorts a graph's statements into class trees, property tables and disjoint groups.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::{CHARACTERISTICS, FIELDS, Revision, TABLES, Table};
use crate::rdf::{Layout, Statement, TermId, vocab};
use crate::syntax::coverage::Coverage;

/// The classes below this level go to a tree of their own, or indents would make the output quadratic.
const TREE_DEPTH: usize = 48;

pub(super) struct TreeLine {
    pub(super) level: usize,
    pub(super) class: TermId,
    pub(super) label: Option<TermId>,
}

/// A property with its values for each of [`FIELDS`].
pub(super) struct Entry {
    pub(super) property: TermId,
    pub(super) values: [Vec<TermId>; FIELDS.len()],
}

pub(super) struct Plan<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) revision: Revision,
    pub(super) trees: Vec<TreeLine>,
    pub(super) tables: Vec<(&'static Table, Vec<Entry>)>,
    pub(super) groups: Vec<Vec<TermId>>,
    /// The statements that these sections hold.
    pub(super) coverage: Coverage<'a>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, revision: Revision) -> Self {
        let coverage = Coverage::new(layout);
        let mut plan = Self {
            layout,
            revision,
            trees: Vec::new(),
            tables: Vec::new(),
            groups: Vec::new(),
            coverage,
        };
        plan.plan_trees();
        for table in &TABLES {
            plan.plan_table(table);
        }
        plan.plan_groups();
        plan
    }

    fn instances(&self, class: TermId) -> impl Iterator<Item = TermId> + use<'a> {
        let layout = self.layout;
        let subjects = layout.blocks().iter().map(|&(_, subject)| subject);
        subjects.filter(move |&subject| {
            layout.terms.is_iri(subject) && layout.graph.has_type(subject, class)
        })
    }

    /// The objects that `fit`, in writing order.
    fn objects(
        &self,
        subject: TermId,
        predicate: TermId,
        fit: impl Fn(TermId) -> bool,
    ) -> Vec<TermId> {
        let mut objects: Vec<TermId> = self
            .layout
            .graph
            .objects(subject, predicate)
            .filter(|&object| fit(object))
            .collect();
        objects.sort_unstable_by(|&a, &b| self.layout.compare(a, b));
        objects
    }

    /// Whether a term can stand where version 1.0 would declare it to be a `class`.
    fn may_mention(&self, term: TermId, class: TermId) -> bool {
        self.layout.terms.is_iri(term)
            && (self.revision == Revision::Lossless || self.layout.graph.has_type(term, class))
    }

    fn plan_trees(&mut self) {
        let classes: Vec<TermId> = self
            .instances(vocab::CLASS)
            .filter(|&class| class != vocab::THING)
            .collect();
        let mut children: HashMap<TermId, Vec<TermId>> = HashMap::default();
        let mut has_parent = HashSet::default();
        for &class in &classes {
            for parent in self.layout.graph.objects(class, vocab::SUBCLASS_OF) {
                if parent == vocab::THING || self.may_mention(parent, vocab::CLASS) {
                    children.entry(parent).or_default().push(class);
                    has_parent.insert(class);
                }
            }
        }

        let mut roots: Vec<TermId> = children.keys().copied().collect();
        if self.revision == Revision::First {
            roots.extend(
                classes
                    .iter()
                    .filter(|class| !has_parent.contains(class) && !children.contains_key(class)),
            );
        }

        // Classes with a parent come last. By then they are written already, unless they are in a
        // cycle or below one.
        let place = |class: &TermId| (*class != vocab::THING, has_parent.contains(class));
        roots.sort_unstable_by(|a, b| {
            place(a)
                .cmp(&place(b))
                .then_with(|| self.layout.compare(*a, *b))
        });
        let mut roots = VecDeque::from(roots);
        while let Some(root) = roots.pop_front() {
            if children.contains_key(&root) || !has_parent.contains(&root) {
                self.plan_tree(root, &mut children, &mut roots);
            }
        }
    }

    /// Takes each class out of `children` as they are written, so that they are written once.
    fn plan_tree(
        &mut self,
        root: TermId,
        children: &mut HashMap<TermId, Vec<TermId>>,
        roots: &mut VecDeque<TermId>,
    ) {
        let mut pending = vec![(0, root)];
        while let Some((level, class)) = pending.pop() {
            let declares = class != vocab::THING && (level > 0 || self.revision == Revision::First);
            let is_new = declares && self.coverage.hold([class, vocab::TYPE, vocab::CLASS]);
            let label = if is_new && self.revision == Revision::Lossless {
                let labels = self.objects(class, vocab::LABEL, |label| {
                    self.layout.terms.is_string(label)
                });
                labels.first().copied()
            } else {
                None
            };
            if let Some(label) = label {
                self.coverage.hold([class, vocab::LABEL, label]);
            }
            self.trees.push(TreeLine {
                level,
                class,
                label,
            });

            if level == TREE_DEPTH {
                roots.push_front(class);
                continue;
            }
            for child in children
                .remove(&class)
                .unwrap_or_default()
                .into_iter()
                .rev()
            {
                self.coverage.hold([child, vocab::SUBCLASS_OF, class]);
                pending.push((level + 1, child));
            }
        }
    }

    fn plan_table(&mut self, table: &'static Table) {
        let fits = |predicate, object| match predicate {
            vocab::LABEL => self.layout.terms.is_string(object),
            vocab::INVERSE_OF => self.may_mention(object, table.class),
            vocab::TYPE => CHARACTERISTICS.iter().any(|known| known.1 == object),
            _ => self.layout.terms.is_iri(object),
        };
        let entry = |property| Entry {
            property,
            values: FIELDS.map(|(_, predicate)| {
                self.objects(property, predicate, |object| fits(predicate, object))
            }),
        };
        let mut entries: Vec<Entry> = self.instances(table.class).map(entry).collect();
        // The section of a subject may follow from statements that are lost, and the order must not.
        entries.sort_by(|a, b| self.layout.compare(a.property, b.property));

        let mut declared_as_inverse = HashSet::default();
        for Entry { property, values } in &entries {
            self.coverage.hold([*property, vocab::TYPE, table.class]);
            for (&(_, predicate), objects) in FIELDS.iter().zip(values) {
                for &object in objects {
                    self.coverage.hold([*property, predicate, object]);
                    if predicate == vocab::INVERSE_OF && self.revision == Revision::First {
                        declared_as_inverse.insert(object);
                    }
                }
            }
        }

        entries.retain(|entry| {
            !declared_as_inverse.contains(&entry.property)
                || !entry.values.iter().all(Vec::is_empty)
        });
        if !entries.is_empty() {
            self.tables.push((table, entries));
        }
    }

    fn plan_groups(&mut self) {
        let Layout { graph, terms, .. } = *self.layout;
        for &(_, node) in self.layout.blocks() {
            let Some(members) = self.group(node) else {
                continue;
            };
            // Version 1.0 reads a group of two as `owl:disjointWith`, which means the same.
            let is_exact = members.len() > 2 || self.revision == Revision::Lossless;
            self.layout
                .for_each_statement((vocab::DEFAULT_GRAPH, node), &mut |statement| {
                    if is_exact {
                        self.coverage.hold(statement.triple());
                    } else {
                        self.coverage.rewrite(statement.triple());
                    }
                });
            self.groups.push(members);
        }

        if self.revision == Revision::First {
            let is_named =
                |pair: &&Statement| terms.is_iri(pair.subject) && terms.is_iri(pair.object);
            for pair in graph.with_predicate(vocab::DISJOINT_WITH).filter(is_named) {
                self.coverage.hold(pair.triple());
                self.groups.push(vec![pair.subject, pair.object]);
            }
        }

        self.groups.sort_by_cached_key(|group| {
            group
                .iter()
                .map(|&class| terms.text(class))
                .collect::<Vec<_>>()
        });
        if self.revision == Revision::First {
            self.groups.dedup_by(|a, b| a.len() == 2 && a == b);
        }
    }

    /// The classes of an `owl:AllDisjointClasses` node that says nothing else.
    fn group(&self, node: TermId) -> Option<Vec<TermId>> {
        let layout = self.layout;
        let is_bare = layout.graph.about(node).len() == 2
            && layout.is_anonymous(node)
            && layout.graph.has_type(node, vocab::ALL_DISJOINT_CLASSES);
        if !is_bare {
            return None;
        }
        let members = layout.inline_list(layout.graph.object(node, vocab::MEMBERS)?)?;
        let is_group =
            members.len() > 1 && members.iter().all(|&member| layout.terms.is_iri(member));
        is_group.then_some(members)
    }
}
