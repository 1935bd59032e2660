//! An ontology compiler. It links a project's HOWL, Tabtree, HOOT, SOF, OWL and RDF files, checks them,
//! and writes one merged ontology.
//!
//! ```
//! use hootc::{Format, Project};
//!
//! let fruit = "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nsubClassOf:> ex:Citrus\n";
//! let compilation = Project::from_memory([("fruit.howl", fruit)]).compile()?;
//!
//! let finding = compilation.findings().next().expect("`ex:Citrus` has no type");
//! assert_eq!((finding.code, finding.location.line), ("undeclared-term", 5));
//!
//! let mut turtle = Vec::new();
//! compilation.write(Format::Turtle, &mut turtle)?;
//! assert!(String::from_utf8_lossy(&turtle).contains("rdfs:subClassOf ex:Citrus"));
//! # Ok::<(), hootc::Error>(())
//! ```

mod check;
mod cli;
mod compile;
mod diagnostic;
mod edition;
mod error;
mod format;
mod limits;
mod lsp;
mod names;
mod owl;
mod product;
mod project;
mod rdf;
mod reason;
mod report;
mod source;
mod syntax;
mod tools;

use std::io::Write;
use std::path::PathBuf;

use tools::fmt::Sorting;

#[doc(hidden)]
pub use cli::run_command_line;
pub use diagnostic::{Finding, Location, Related, Severity};
pub use error::Error;
pub use format::Format;
pub use product::Compilation;
pub use project::Project;

#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct ManualExample;

impl Project {
    /// Reads, links, checks and merges the project's files. It writes nothing.
    ///
    /// # Errors
    ///
    /// If a file cannot be read. Faults in the files are findings instead.
    pub fn compile(&self) -> Result<Compilation, Error> {
        product::build(self)
    }

    /// What parsing and linking find, with no lint. It is public only so that the fuzzer can call it,
    /// and is no part of the API.
    #[doc(hidden)]
    pub fn reading_faults(&self) -> Result<Vec<Finding>, Error> {
        let workspace = compile::analyze(self)?.workspace;
        let findings = workspace.findings.iter();
        Ok(findings
            .map(|diagnostic| Finding::new(diagnostic, &workspace.sources))
            .collect())
    }

    /// Each file that `hootc fmt` would change, with its new content. It is public only so that the
    /// fuzzer can call it, and is no part of the API.
    #[doc(hidden)]
    pub fn formatted(&self, sorts: bool) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
        let sorting = if sorts {
            Sorting::Canonical
        } else {
            Sorting::Off
        };
        let formatting = tools::fmt::format(self, sorting, |_| true)?;
        let contents = formatting.rewrite.contents();
        Ok(contents
            .map(|(path, content)| (path.into(), content.into()))
            .collect())
    }
}

impl Compilation {
    /// Every finding that is not allowed, excepted or in the baseline, by file and line.
    #[must_use]
    pub fn findings(&self) -> impl ExactSizeIterator<Item = Finding> {
        self.diagnostics
            .iter()
            .map(|diagnostic| Finding::new(diagnostic, &self.workspace.sources))
    }

    /// Whether any finding is an error.
    #[must_use]
    pub fn has_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(diagnostic::Diagnostic::is_error)
    }

    /// Writes the merged ontology. The same sources give the same bytes.
    ///
    /// # Errors
    ///
    /// If a finding is an error, if the format is read only or cannot hold every statement, or if `out` fails.
    /// The command line can write a format with losses, since it reports them.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        if self.has_errors() {
            return Err(Error::usage("the project has errors"));
        }
        if let Some(loss) = self.product().losses(format).first() {
            return Err(Error::usage(format!(
                "`{format}` cannot hold every statement: it loses a {}",
                loss.kind
            )));
        }
        self.product()
            .write(format, syntax::WriteOptions::default(), &mut out)
            .map_err(Error::output)
    }
}
