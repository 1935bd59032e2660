//! A circuit of gates that open once enough of their inputs have, and never close again.

use crate::rdf::Adjacency;
use crate::source::narrow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Gate(u32);

impl Gate {
    pub(super) const OPEN: Self = Self(0);
    pub(super) const SHUT: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Circuit {
    /// By gate, how many more of its inputs must open.
    missing: Vec<u32>,
    /// From an input to its gate.
    wires: Vec<(u32, Gate)>,
}

impl Circuit {
    pub(super) fn new() -> Self {
        Self {
            missing: vec![1, 1],
            wires: Vec::new(),
        }
    }

    /// A new gate. With no inputs, only [`Running::open`] opens it.
    pub(super) fn at_least(&mut self, count: usize, inputs: &[Gate]) -> Gate {
        if count == 0 {
            return Gate::OPEN;
        }
        let gate = Gate(narrow(self.missing.len()));
        self.missing.push(narrow(count));
        self.wires
            .extend(inputs.iter().map(|input| (input.0, gate)));
        gate
    }

    pub(super) fn any(&mut self, inputs: &[Gate]) -> Gate {
        self.at_least(1, inputs)
    }

    pub(super) fn all(&mut self, inputs: &[Gate]) -> Gate {
        self.at_least(inputs.len(), inputs)
    }

    pub(super) fn run(self) -> Running {
        let mut running = Running {
            outputs: Adjacency::new(self.missing.len(), self.wires.iter().copied()),
            missing: self.missing,
            opened: Vec::new(),
        };
        running.open(Gate::OPEN);
        running
    }
}

/// It yields each gate that opens, once. So all of a run takes time in proportion to the wires.
pub(super) struct Running {
    missing: Vec<u32>,
    outputs: Adjacency<Gate>,
    /// Those that have not been yielded yet.
    opened: Vec<Gate>,
}

impl Running {
    pub(super) fn open(&mut self, gate: Gate) {
        if std::mem::take(&mut self.missing[gate.index()]) > 0 {
            self.opened.push(gate);
        }
    }

    pub(super) fn next_open(&mut self) -> Option<Gate> {
        let gate = self.opened.pop()?;
        for &output in &self.outputs[gate.0] {
            let missing = &mut self.missing[output.index()];
            if *missing == 1 {
                self.opened.push(output);
            }
            *missing = missing.saturating_sub(1);
        }
        Some(gate)
    }
}
