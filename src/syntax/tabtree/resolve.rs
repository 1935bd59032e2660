//! Says what an id or a key means in Tabtree.

use std::borrow::Cow;

use super::document::{ExpandedOutline, Node};
use crate::names::{NameError, Scope, closest, iri};
use crate::rdf::{Builder, TermId, vocab};
use crate::source::Span;

/// The predicate that a built-in key stands for.
pub(super) fn builtin_key(key: &str) -> Option<TermId> {
    Some(match key {
        "a" | "instance-of" => vocab::TYPE,
        "subclass-of" => vocab::SUBCLASS_OF,
        "subproperty-of" => vocab::SUBPROPERTY_OF,
        "alt" | "eq" => vocab::SAME_AS,
        "eq-class" => vocab::EQUIVALENT_CLASS,
        "eq-property" => vocab::EQUIVALENT_PROPERTY,
        "domain" => vocab::DOMAIN,
        "range" => vocab::RANGE,
        "d" => vocab::COMMENT,
        "name" => vocab::LABEL,
        "disjoint-with" => vocab::DISJOINT_WITH,
        "see-also" => vocab::SEE_ALSO,
        _ => return None,
    })
}

pub(super) const KEYS: &str = "a instance-of subclass-of subproperty-of eq alt eq-class eq-property \
                               domain range d name disjoint-with see-also hi-rel hi-inv-rel";

/// The built-in key that is meant by a misspelling of it, or by the RDF name of its predicate.
pub(super) fn key_near(name: &str) -> Option<&'static str> {
    // `date` is one edit from many a short key, and is no slip.
    const SHORTEST_MISSPELT: usize = 6;

    let is_its_predicate = |key: &&str| {
        let builtin = builtin_key(key).and_then(|term| vocab::names().nth(term.index()));
        builtin.is_some_and(|(_, local)| local.eq_ignore_ascii_case(name))
    };
    let keys = || KEYS.split(' ');
    keys()
        .find(|key| key.eq_ignore_ascii_case(name) || is_its_predicate(key))
        .or_else(|| closest(name, keys().filter(|key| key.len() >= SHORTEST_MISSPELT)))
}

/// The names that one pasted line sees.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) scope: &'a Scope<'a>,
    pub(super) document: &'a ExpandedOutline<'a>,
    pub(super) node: &'a Node<'a>,
}

impl<'a> Names<'a> {
    /// Asks the file of `at`, then the files that include it, then the rest of the project.
    pub(super) fn namespace(self, prefix: &str, at: Span) -> Result<&'a str, NameError> {
        let pastes =
            std::iter::successors(self.node.paste, |&paste| self.document.pastes[paste].outer);
        let includes = pastes.map(|paste| self.document.pastes[paste].include);
        // An inherited pair was written in one of the including files, and does not see the ones below it.
        let is_inherited = at.file != self.node.line.span.file;
        let outer = includes.skip_while(|include| is_inherited && include.file != at.file);
        let found = std::iter::once(at)
            .chain(outer)
            .find_map(|at| self.scope.names.prefixes.in_file(prefix, at));
        match (found, self.document.namespace) {
            (Some(found), _) => found,
            (None, Some("")) if prefix.is_empty() => Err(NameError::Unresolved),
            (None, Some(namespace)) if prefix.is_empty() => Ok(namespace),
            (None, _) => self.scope.namespace(prefix, at),
        }
    }

    pub(super) fn name(
        self,
        name: &str,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let (prefix, local) = match name.split_once('/') {
            Some((scheme, _)) if scheme.ends_with(':') && iri::is_url(name) => {
                return Scope::iri(&iri::escape(name, true), builder);
            }
            Some((prefix, local)) if !prefix.is_empty() => (prefix, local),
            _ => ("", name),
        };
        let namespace = self.namespace(prefix, at).map_err(|error| match error {
            NameError::NoNamespace(_) => NameError::NoNamespace(name.into()),
            other => other,
        })?;
        let local = without_marks(local);
        Scope::join(
            namespace,
            &iri::escape(&local, !namespace.contains('#')),
            builder,
        )
    }

    pub(super) fn key(
        self,
        key: &str,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        builtin_key(key).map_or_else(|| self.name(key, at, builder), Ok)
    }
}

/// Tabtree leaves these marks of vagueness and units out of names.
fn without_marks(name: &str) -> Cow<'_, str> {
    const MARKS: [char; 5] = ['%', '$', '~', '<', '>'];
    let has_mark = name.bytes().any(|byte| MARKS.contains(&char::from(byte)));
    if has_mark {
        name.replace(MARKS, "").into()
    } else {
        name.into()
    }
}

/// One part of a reified statement's name.
pub(super) fn statement_name_part(text: &str) -> String {
    let kept = |c: char| {
        if c.is_alphanumeric() || "_.-".contains(c) {
            c
        } else {
            '_'
        }
    };
    without_marks(text)
        .chars()
        .filter(|&c| c != '"')
        .map(kept)
        .collect()
}
