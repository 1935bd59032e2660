//! How far the reasoner goes, and how far it has got.

use std::sync::atomic::{AtomicUsize, Ordering};

/// The steps of the tableau under `auto`, besides those of the next limit. They take a second or two.
const STEPS: u64 = 120_000_000;
const STEPS_PER_AXIOM: u64 = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Mode {
    /// Decide OWL 2 DL within a budget of steps, and say what is left open
    #[default]
    Auto,
    /// Decide OWL 2 DL, however long that takes
    Dl,
    /// Only draw the conclusions of OWL 2 EL
    El,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Budget {
    Steps(u64),
    Unlimited,
}

impl Budget {
    pub(super) fn of(mode: Mode, axioms: usize) -> Self {
        match mode {
            Mode::Dl => Self::Unlimited,
            Mode::Auto | Mode::El => Self::Steps(STEPS + STEPS_PER_AXIOM * axioms as u64),
        }
    }

    pub(super) fn steps(self) -> u64 {
        match self {
            Self::Steps(steps) => steps,
            Self::Unlimited => u64::MAX,
        }
    }
}

/// For a spinner to watch. No result depends on it.
pub(crate) static PROGRESS: Progress = Progress {
    done: AtomicUsize::new(0),
    total: AtomicUsize::new(0),
};

/// The classes and properties that the tableau has decided.
#[derive(Debug)]
pub(crate) struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    pub(super) fn expect(&self, count: usize) {
        self.total.fetch_add(count, Ordering::Relaxed);
    }

    pub(super) fn advance(&self, count: usize) {
        self.done.fetch_add(count, Ordering::Relaxed);
    }

    /// How many are done and how many there are, while some are left.
    pub(crate) fn so_far(&self) -> Option<[usize; 2]> {
        let [done, total] = [&self.done, &self.total].map(|count| count.load(Ordering::Relaxed));
        if done < total {
            Some([done, total])
        } else {
            None
        }
    }
}
