//! A program on the whole public API of release 0.1. It must compile, as it stands, against every later one.

use std::fmt::{Debug, Display, Write};
use std::hash::Hash;
use std::path::Path;

use hootc::{Compilation, Error, Finding, Format, Location, Project, Related, Severity};

/// The formats that have a name in this release.
pub(crate) const FORMATS: [Format; 14] = [
    Format::Howl,
    Format::HowlTable,
    Format::HowlJson,
    Format::Tabtree,
    Format::Hoot,
    Format::HootLossless,
    Format::Sof,
    Format::SofJson,
    Format::Turtle,
    Format::NTriples,
    Format::NQuads,
    Format::TriG,
    Format::RdfXml,
    Format::JsonLd,
];

/// The merged ontology of the project in `folder`.
pub(crate) fn build(folder: &Path, format: Format) -> Result<Vec<u8>, Error> {
    let project: Project = Project::open(folder)?;
    let compilation: Compilation = project.compile()?;
    let mut bytes = Vec::new();
    compilation.write(format, &mut bytes)?;
    Ok(bytes)
}

/// One line for each finding of some files, with every field whose wording is fixed.
pub(crate) fn lint(files: &[(&str, &str)]) -> Result<String, Error> {
    let compilation = Project::from_memory(files.iter().copied()).compile()?;
    let mut report = format!(
        "{} findings, errors: {}\n",
        compilation.findings().len(),
        compilation.has_errors()
    );
    for finding in compilation.findings() {
        let code: &'static str = finding.code;
        let is_error = finding.severity == Severity::Error;
        let is_worded = !finding.message.is_empty() && finding.help.is_some();
        let related: Vec<String> = finding.related.iter().map(related_place).collect();
        _ = writeln!(
            report,
            "{code} {} error={is_error} worded={is_worded} fixable={} {:?} {related:?}",
            place(&finding.location),
            finding.fixable,
            finding.terms,
        );
    }
    Ok(report)
}

fn related_place(related: &Related) -> String {
    assert!(!related.message.is_empty());
    place(&related.location)
}

fn place(location: &Location) -> String {
    let Location {
        file,
        line,
        column,
        end_line,
        end_column,
        ..
    } = location;
    format!("{file}:{line}:{column}-{end_line}:{end_column}")
}

/// The traits that a caller may rely on.
const _: () = {
    const fn shared<T: Debug + Send + Sync + 'static>() {}
    const fn value<T: Clone + Eq>() {}
    const fn key<T: Copy + Eq + Hash>() {}
    const fn cloned<T: Clone>() {}
    const fn shown<T: Display>() {}
    const fn error<T: std::error::Error>() {}

    shared::<(Project, Compilation, Error, Finding, Format, Severity)>();
    value::<(Finding, Related, Location)>();
    key::<(Format, Severity)>();
    cloned::<Project>();
    shown::<Format>();
    error::<Error>();
};
