//! The named classes and the subclass statements between them, as `redundant-subclass` sees them.

use foldhash::{HashMap, HashSet};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed, Walker};

use crate::compile::Analysis;
use crate::error::Error;
use crate::names::{closest, iri};
use crate::rdf::{Kinds, Ontology, TermId};
use crate::source::Role;

#[derive(Clone, Debug)]
pub(crate) struct Class {
    term: TermId,
    pub(crate) name: String,
    /// Whether only a label file or an import describes it.
    pub(crate) is_external: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Subsumption {
    pub(crate) is_redundant: bool,
}

/// An edge leads from a subclass to its superclass. The nodes are in the order of their IRIs.
pub(crate) type ClassTree = DiGraph<Class, Subsumption>;

/// The sources' classes with all above them; or, of those, `root` and the ones below it.
pub(crate) fn class_tree(analysis: &Analysis, root: Option<&str>) -> Result<ClassTree, Error> {
    let tree = all_classes(analysis);
    let own = tree
        .node_indices()
        .filter(|&node| !tree[node].is_external)
        .collect();
    let mut upward = Dfs::empty(&tree);
    upward.stack = own;
    let tree = only(&tree, &upward.iter(&tree).collect());

    let Some(root) = root else { return Ok(tree) };
    let downward = Dfs::new(Reversed(&tree), find_class(analysis, &tree, root)?);
    Ok(only(&tree, &downward.iter(Reversed(&tree)).collect()))
}

fn all_classes(analysis: &Analysis) -> ClassTree {
    let Ontology {
        terms,
        graph,
        kinds,
        ..
    } = &analysis.ontology;
    let (context, naming) = (analysis.context(), analysis.naming());
    let links: Vec<_> = context
        .subclass_statements()
        .map(|(statement, is_redundant)| {
            (
                [statement.subject, statement.object],
                Subsumption { is_redundant },
            )
        })
        .filter(|(ends, _)| ends.iter().all(|&term| terms.is_iri(term)))
        .collect();

    let declared = terms
        .ids()
        .filter(|&term| terms.is_iri(term) && kinds.is(term, Kinds::CLASS));
    let mut classes: Vec<TermId> = declared
        .chain(links.iter().flat_map(|&(ends, _)| ends))
        .collect();
    classes.sort_unstable_by_key(|&term| terms.text(term));
    classes.dedup();

    let mut tree = ClassTree::new();
    let mut nodes: HashMap<TermId, NodeIndex> = HashMap::default();
    for term in classes {
        let mut about = graph.about(term).iter();
        let is_own =
            about.any(|statement| analysis.workspace.sources.role(statement.span) == Role::Source);
        let class = Class {
            term,
            name: naming.name(term),
            is_external: !is_own,
        };
        nodes.insert(term, tree.add_node(class));
    }

    let mut edges: Vec<_> = links
        .into_iter()
        .map(|(ends, link)| (ends.map(|term| nodes[&term]), link))
        .collect();
    edges.sort_unstable();
    for ([child, parent], link) in edges {
        tree.add_edge(child, parent, link);
    }
    tree
}

/// By IRI, prefixed name or label; failing those, by the last part of its IRI.
fn find_class(analysis: &Analysis, tree: &ClassTree, name: &str) -> Result<NodeIndex, Error> {
    let naming = analysis.naming();
    let iri_of = |class: &Class| analysis.ontology.terms.text(class.term);
    let matching = |test: &dyn Fn(&Class) -> bool| -> Vec<NodeIndex> {
        tree.node_indices()
            .filter(|&node| test(&tree[node]))
            .collect()
    };
    let mut found = matching(&|class| {
        iri_of(class) == name.trim_matches(['<', '>'])
            || class.name == name
            || naming.identifier(class.term) == name
    });
    if found.is_empty() {
        found = matching(&|class| iri::split(iri_of(class)).1 == name);
    }

    match found[..] {
        [node] => Ok(node),
        [first, second, ..] => {
            let [first, second] = [first, second].map(|node| iri_of(&tree[node]));
            Err(Error::usage(format!(
                "`{name}` may be <{first}> or <{second}>; give the IRI"
            )))
        }
        [] => {
            let likely = closest(name, tree.node_weights().map(|class| &*class.name));
            let hint = likely
                .map(|likely| format!("; did you mean `{likely}`?"))
                .unwrap_or_default();
            Err(Error::usage(format!("there is no class `{name}`{hint}")))
        }
    }
}

fn only(tree: &ClassTree, nodes: &HashSet<NodeIndex>) -> ClassTree {
    tree.filter_map(
        |node, class| nodes.contains(&node).then(|| class.clone()),
        |_, &link| Some(link),
    )
}
