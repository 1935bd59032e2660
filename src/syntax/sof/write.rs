//! Writes the normal forms of the paper's section 3.4.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use self::Value::{List, Map, Text};
use super::keys::{self, InAxioms, InFrame};
use super::select::Selection;
use super::{Entity, Kind, Notation, Row, yaml};
use crate::rdf::{Layout, vocab};
use crate::syntax::{Loss, SofForm};

impl SofForm {
    fn has(self, slot: &Slot<'_>) -> bool {
        match (self, slot.entity, slot.meaning) {
            (Self::ClassFrame, _, InFrame::Object(vocab::DOMAIN | vocab::RANGE | vocab::TYPE))
            | (Self::PropertyFrame, _, InFrame::Related { .. }) => false,
            (Self::ClassFrame, Entity::Class, _)
            | (Self::PropertyFrame, Entity::Property, _)
            | (Self::IndividualFrame, Entity::Individual, _)
            | (Self::Frame | Self::Full, ..) => true,
            _ => false,
        }
    }
}

/// The statements that SOF cannot hold, which are the same in every form.
pub(super) fn losses(layout: &Layout<'_>, notation: Notation) -> Vec<Loss> {
    Selection::new(layout, notation).coverage.losses()
}

pub(super) fn write(
    layout: &Layout<'_>,
    notation: Notation,
    form: SofForm,
    out: &mut dyn Write,
) -> io::Result<()> {
    let axioms = Selection::new(layout, notation);
    let mut sections = Sections::default();
    // Declarations come first in this order, so each frame is there before anything goes into it.
    for axiom in &axioms.rows {
        sections.place(axiom, form, notation);
    }
    let ontology = sections.finish(
        axioms
            .speller
            .namespaces()
            .into_iter()
            .map(|(prefix, namespace)| (Text(prefix), Text(namespace)))
            .collect(),
    );
    match notation {
        Notation::Yaml => write_yaml(&ontology, out),
        Notation::Json => serde_json::to_writer_pretty(&mut *out, &ontology.in_notation(notation))
            .map_err(io::Error::from)
            .and_then(|()| out.write_all(b"\n")),
    }
}

/// `serde_yaml` cannot be told to quote a string. So one that needs quotes starts with this
/// character, which no name holds, and for which it writes `"\x01`.
const QUOTE_MARK: char = '\u{1}';

fn write_yaml(ontology: &Value<'_>, out: &mut dyn Write) -> io::Result<()> {
    let marked = ontology.in_notation(Notation::Yaml);
    let text = serde_yaml::to_string(&marked).map_err(io::Error::other)?;

    let mut parts = text.split("\"\\x01");
    out.write_all(parts.next().unwrap_or_default().as_bytes())?;
    for part in parts {
        write!(out, "'{}", part.replacen('"', "'", 1))?;
    }
    Ok(())
}

#[derive(PartialEq)]
enum Value<'a> {
    Text(&'a str),
    True,
    List(Vec<Self>),
    Map(Vec<(Self, Self)>),
}

impl Value<'_> {
    fn in_notation(&self, notation: Notation) -> Written<'_> {
        Written {
            value: self,
            notation,
        }
    }

    /// Joins two lists, or two maps of lists. The axioms are in order, so only the last key can come again.
    fn append(&mut self, more: Self) {
        match (self, more) {
            (List(items), List(more)) => items.extend(more),
            (Map(entries), Map(more)) => {
                for (key, values) in more {
                    match entries.last_mut() {
                        Some(last) if last.0 == key => last.1.append(values),
                        _ => entries.push((key, values)),
                    }
                }
            }
            _ => {}
        }
    }
}

struct Written<'a> {
    value: &'a Value<'a>,
    notation: Notation,
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let notation = self.notation;
        match self.value {
            Text(text) if notation == Notation::Yaml && yaml::needs_quotes(text) => {
                serializer.serialize_str(&format!("{QUOTE_MARK}{text}"))
            }
            Text(text) => serializer.serialize_str(text),
            Value::True => serializer.serialize_bool(true),
            List(items) => {
                serializer.collect_seq(items.iter().map(|item| item.in_notation(notation)))
            }
            Map(entries) => {
                // Told of a length of one, `serde_yaml` looks for a tag and fails on a key that is a map.
                let mut map = serializer.serialize_map(None)?;
                for (key, value) in entries {
                    map.serialize_entry(&key.in_notation(notation), &value.in_notation(notation))?;
                }
                map.end()
            }
        }
    }
}

fn pair<'a>(key: Value<'a>, value: Value<'a>) -> Value<'a> {
    Map(vec![(key, value)])
}

fn list(operands: &[String]) -> Value<'_> {
    List(operands.iter().map(|operand| Text(operand)).collect())
}

/// A place for an axiom in a frame.
struct Slot<'a> {
    entity: Entity,
    owner: &'a str,
    meaning: InFrame,
    /// The key under `related` or `not related`.
    inner_key: Option<&'a str>,
    value: Value<'a>,
}

/// The axiom by each of the rows 2 to 33 that applies.
fn slots(Row { kind, operands }: &Row<String>) -> Vec<Slot<'_>> {
    let slot = |owner: usize, meaning, value| Slot {
        entity: kind.operand(owner),
        owner: &operands[owner],
        meaning,
        inner_key: None,
        value,
    };
    let text = |index: usize| Text(&operands[index]);
    match *kind {
        Kind::Declaration(_) | Kind::Group(_) => Vec::new(),
        Kind::Characteristic(class) => vec![slot(0, InFrame::Characteristic(class), Value::True)],
        Kind::Pair(predicate) => {
            vec![
                slot(0, InFrame::Subject(predicate), text(1)),
                slot(1, InFrame::Object(predicate), text(0)),
            ]
        }
        Kind::Union => vec![slot(0, InFrame::Union, list(&operands[1..]))],
        Kind::Chain => vec![slot(
            0,
            InFrame::Object(vocab::SUBPROPERTY_OF),
            list(&operands[1..]),
        )],
        Kind::Assertion { is_negative } => {
            let related = |owner, key: usize| Slot {
                inner_key: Some(&operands[key]),
                ..slot(owner, InFrame::Related { is_negative }, text(2))
            };
            vec![related(1, 0), related(0, 1)]
        }
    }
}

/// The axiom by one of the rows 34 to 56, with the section that it goes in.
fn entry(Row { kind, operands }: &Row<String>) -> Option<(Entity, Value<'_>)> {
    let section = if let Kind::Assertion { .. } = kind {
        Entity::Individual
    } else {
        kind.operand(0)
    };
    let text = |index: usize| Text(&operands[index]);
    let keyed = |meaning, value| {
        keys::in_axioms(section)
            .find(|key| key.1 == meaning)
            .map(|key| pair(Text(key.0), value))
    };
    let entry = match *kind {
        Kind::Declaration(_) => None,
        Kind::Characteristic(class) => keyed(InAxioms::Characteristic(class), text(0)),
        Kind::Pair(predicate) if predicate == section.inclusion() => Some(pair(text(0), text(1))),
        Kind::Pair(predicate) if predicate == section.equality() => {
            keyed(InAxioms::Equal, list(operands))
        }
        Kind::Pair(predicate) if predicate != section.disjointness() => {
            keyed(InAxioms::Pairs(predicate), pair(text(0), text(1)))
        }
        Kind::Pair(_) | Kind::Group(_) => keyed(InAxioms::Disjoint, list(operands)),
        Kind::Union => keyed(InAxioms::Union, pair(text(0), list(&operands[1..]))),
        Kind::Chain => Some(pair(list(&operands[1..]), text(0))),
        Kind::Assertion { is_negative } => {
            let fact = pair(pair(text(1), text(2)), text(0));
            if is_negative {
                keyed(InAxioms::NotRelated, fact)
            } else {
                Some(fact)
            }
        }
    };
    Some((section, entry?))
}

/// The values of a frame's keys, each under the key's place in Table 1.
type Frame<'a> = BTreeMap<usize, (Value<'a>, Value<'a>)>;

#[derive(Default)]
struct Sections<'a> {
    /// A key declares its name, so only a declared name has a frame.
    frames: [BTreeMap<&'a str, Frame<'a>>; 3],
    axioms: [Vec<Value<'a>>; 3],
}

impl<'a> Sections<'a> {
    fn place(&mut self, axiom: &'a Row<String>, form: SofForm, notation: Notation) {
        if let Kind::Declaration(entity) = axiom.kind {
            self.frames[entity as usize]
                .entry(&axiom.operands[0])
                .or_default();
            return;
        }
        let (wanted, others): (Vec<Slot<'_>>, Vec<Slot<'_>>) =
            slots(axiom).into_iter().partition(|slot| form.has(slot));
        let mut is_framed = false;
        for slot in wanted {
            is_framed |= self.fill(slot).is_some();
        }
        if is_framed && form != SofForm::Full {
            return;
        }
        if notation == Notation::Yaml || !matches!(axiom.kind, Kind::Chain | Kind::Assertion { .. })
        {
            if let Some((section, entry)) = entry(axiom) {
                self.axioms[section as usize].push(entry);
            }
        } else if !is_framed {
            others.into_iter().find_map(|slot| self.fill(slot));
        }
    }

    /// `None` if the owner has no frame, or its frame no such key.
    fn fill(&mut self, slot: Slot<'a>) -> Option<()> {
        let (row, (key, _)) = keys::in_frame(slot.entity)
            .enumerate()
            .find(|(_, key)| key.1 == slot.meaning)?;
        let frame = self.frames[slot.entity as usize].get_mut(slot.owner)?;
        let value = match (slot.inner_key, slot.value) {
            (_, Value::True) => Value::True,
            (None, value) => List(vec![value]),
            (Some(inner_key), value) => pair(Text(inner_key), List(vec![value])),
        };
        match frame.get_mut(&row) {
            Some((_, values)) => values.append(value),
            None => _ = frame.insert(row, (Text(key), value)),
        }
        Some(())
    }

    fn finish(self, namespaces: Vec<(Value<'a>, Value<'a>)>) -> Value<'a> {
        let mut ontology = Vec::new();
        if !namespaces.is_empty() {
            ontology.push((Text("namespaces"), Map(namespaces)));
        }
        for (entity, frames) in Entity::ALL
            .into_iter()
            .zip(self.frames)
            .filter(|(_, frames)| !frames.is_empty())
        {
            let section = if frames.values().all(Frame::is_empty) {
                List(frames.into_keys().map(Text).collect())
            } else {
                Map(frames
                    .into_iter()
                    .map(|(owner, frame)| (Text(owner), Map(frame.into_values().collect())))
                    .collect())
            };
            ontology.push((Text(entity.frames()), section));
        }
        for (entity, axioms) in Entity::ALL
            .into_iter()
            .zip(self.axioms)
            .filter(|(_, axioms)| !axioms.is_empty())
        {
            ontology.push((Text(entity.axioms()), List(axioms)));
        }
        Map(ontology)
    }
}
