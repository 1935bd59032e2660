//! The profiles of OWL 2 that a project can be held to. `profile/` checks them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Profile {
    /// OWL 2 DL, with its global restrictions
    Dl,
    /// OWL 2 EL, which is part of DL
    El,
}
