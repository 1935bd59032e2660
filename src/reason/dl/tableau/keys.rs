//! Keys: two named members of a class that share a value for each of its key properties are the same.

use foldhash::HashMap;

use super::node::{Kind, NodeId};
use super::reasons::Reason;
use super::{Progress, Stop, Tableau};
use crate::owl::values::Value;
use crate::reason::dl::concepts::{Individual, Shape};
use crate::reason::dl::roles::Role;
use crate::reason::dl::theory::Key;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum KeyValue {
    Individual(Individual),
    Data(Value),
}

/// A named member of a key's class.
struct Member {
    node: NodeId,
    /// For each property of the key.
    values: Vec<Vec<(KeyValue, Reason)>>,
    reason: Reason,
}

impl Tableau<'_> {
    /// Takes one step toward keeping each key. It runs on a graph that is otherwise complete.
    pub(super) fn apply_keys(&mut self) -> Result<Progress, Stop> {
        let theory = self.theory;
        let is_settled =
            self.base.nodes > 0 && self.base_is_model && !self.graph.has_changed_before(self.base);
        if !self.has_individuals || is_settled {
            return Ok(Progress::None);
        }
        for key in &theory.keys {
            let mut members = Vec::new();
            for &individual in &theory.named {
                self.check_limits()?;
                let (node, is_named) = self.node_of(individual);
                let Some(is_member) = self.graph[node].reason_for(key.class) else {
                    continue;
                };
                let mut values = Vec::new();
                for &role in &key.roles {
                    match self.key_values(node, role)? {
                        Some(of_role) => values.push(of_role),
                        None => return Ok(Progress::Made),
                    }
                }
                let reason = self.graph.reasons.both(is_named, is_member);
                members.push(Member {
                    node,
                    values,
                    reason,
                });
            }
            if self.merge_twins(key, &members)? == Progress::Made {
                return Ok(Progress::Made);
            }
        }
        Ok(Progress::None)
    }

    /// `None` if a data value that could be one of a few has first been made one of them.
    fn key_values(
        &mut self,
        node: NodeId,
        role: Role,
    ) -> Result<Option<Vec<(KeyValue, Reason)>>, Stop> {
        let mut found = Vec::new();
        self.spend(self.graph[node].facts.len() + self.graph[node].edges.len());
        for fact in &self.graph[node].facts {
            if self.concepts[fact.concept] == Shape::Marker
                && let Some(&(of, value)) = self.theory.key_values.get(&fact.concept)
                && of == role
            {
                found.push((KeyValue::Individual(value), fact.reason));
            }
        }

        for index in 0..self.graph[node].edges.len() {
            let edge = self.graph[node].edges[index];
            let value = &self.graph[edge.to];
            if value.status.kind != Kind::Value
                || !value.is_alive()
                || !self.theory.roles.implies(edge.role, role)
            {
                continue;
            }
            let narrowed = value.status.values_reason;
            let reason = self.graph.reasons.both(edge.reason, narrowed);
            // One that can be more things than there are nodes can differ from all the others.
            let Some(mut values) = self.possible_values(edge.to, self.graph.node_count()) else {
                continue;
            };
            if values.len() > 1 {
                let options: Vec<_> = values
                    .into_iter()
                    .map(|one| self.concept_of_value(one))
                    .collect();
                self.choose_among(edge.to, &options, reason)?;
                return Ok(None);
            }
            found.extend(values.pop().map(|value| (KeyValue::Data(value), reason)));
        }
        Ok(Some(found))
    }

    fn merge_twins(&mut self, key: &Key, members: &[Member]) -> Result<Progress, Stop> {
        let mut progress = Progress::None;
        // Those with a value in common for the first property, which the others are compared on.
        let mut earlier: HashMap<&KeyValue, Vec<&Member>> = HashMap::default();
        for member in members {
            for (value, _) in &member.values[0] {
                let others = earlier.entry(value).or_default();
                self.spend(1 + others.len());
                self.check_limits()?;
                let twin = others
                    .iter()
                    .find_map(|other| Some((other.node, shared(member, other)?)));
                let Some((twin, reasons)) = twin else {
                    others.push(member);
                    continue;
                };

                let ((a, one), (b, other)) = (self.survivor(member.node), self.survivor(twin));
                if a != b {
                    let reason = self
                        .graph
                        .reasons
                        .all(reasons.into_iter().chain([one, other]));
                    let reason = self.graph.reasons.with_premise(reason, Some(key.premise));
                    self.merge(a, b, reason)?;
                    progress = Progress::Made;
                }
                others.push(member);
            }
        }
        Ok(progress)
    }
}

/// Why two members at different nodes share a value for each property, if they do.
fn shared(a: &Member, b: &Member) -> Option<Vec<Reason>> {
    if a.node == b.node {
        return None;
    }
    let mut reasons = vec![a.reason, b.reason];
    for (ours, theirs) in a.values.iter().zip(&b.values) {
        let both = ours.iter().find_map(|(value, reason)| {
            let (_, other) = theirs.iter().find(|(other, _)| other == value)?;
            Some([*reason, *other])
        });
        reasons.extend(both?);
    }
    Some(reasons)
}
