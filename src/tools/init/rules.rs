//! Finds the rules that a repository runs today: a report profile, violation queries and shapes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use globset::GlobBuilder;

use super::hints::{self, Hint};
use super::makefile::Makefile;
use super::{Reason, Trial};
use crate::compile;
use crate::edition::Edition;
use crate::error::Error;
use crate::project::{is_query, paths};
use crate::source::Text;

/// The paths are from the surveyed folder.
#[derive(Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(super) struct Gates {
    pub(super) files: BTreeSet<PathBuf>,
    /// Whether `robot report` runs with no profile.
    pub(super) has_default_report: bool,
    /// The starts of the IRIs that it is limited to.
    pub(super) report_bases: BTreeSet<String>,
    pub(super) is_dl: bool,
    /// Whether a Makefile or a config has said which queries gate.
    knows_queries: bool,
    knows_report: bool,
}

/// What the files below `top` say, and else what their names do.
pub(super) fn find(trial: Trial<'_>, top: &Path) -> Result<Gates, Error> {
    let files = trial.project.files_below(&trial.folder.join(top))?;
    let mut files: Vec<&Path> = (files.iter())
        .filter_map(|file| file.strip_prefix(trial.folder).ok())
        .collect();
    // Checks often lie among the tests.
    files.retain(|file| matches!(hints::of_path(file), None | Some(Hint::ExampleOrTest)));
    let name = |file: &Path| {
        file.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };

    let mut gates = Gates::default();
    for &file in files.iter().filter(|file| name(file) == "Makefile") {
        let mut makefile = Makefile::default();
        makefile.read(&text(trial, file)?);
        // The kit's Makefile ends by including the one that people edit.
        for own in files
            .iter()
            .filter(|own| own.parent() == file.parent() && name(own).ends_with(".Makefile"))
        {
            makefile.read(&text(trial, own)?);
        }
        for command in makefile.commands() {
            gates.learn(&command, file, &files);
        }
    }
    for &file in files
        .iter()
        .filter(|file| name(file).ends_with("-odk.yaml"))
    {
        gates.learn_config(&text(trial, file)?, file);
    }

    for &file in &files {
        let is_violation = is_query(file) && hints::stem(file).to_lowercase().contains("violation");
        let may_be_profile =
            name(file).contains("profile") && file.extension() == Some("txt".as_ref());
        if (is_violation && !gates.knows_queries)
            || (may_be_profile && !gates.knows_report && is_profile(&text(trial, file)?))
        {
            gates.files.insert(file.into());
        }
    }
    Ok(gates)
}

fn text(trial: Trial<'_>, file: &Path) -> Result<String, Error> {
    let path = trial.folder.join(file);
    // A link could lead anywhere.
    if trial.project.resolve(&path) != path {
        return Ok(String::new());
    }
    let bytes = trial.project.read(&path)?.unwrap_or_default();
    Ok(Text::of_file(bytes)
        .map(|text| text.as_str().into())
        .unwrap_or_default())
}

fn is_profile(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    matches!(first, "ERROR" | "WARN" | "INFO")
}

/// The words that follow a flag, up to the next flag or the end of the command.
fn values<'w>(words: &'w [String], flags: [&str; 2]) -> Vec<&'w str> {
    let mut values = Vec::new();
    let mut is_wanted = false;
    for word in words {
        if word.starts_with(['-', '&', '|', ';', '>']) {
            is_wanted = flags.contains(&&**word);
        } else if is_wanted {
            values.push(word.trim_end_matches(';'));
        }
    }
    values
}

/// The file that a Makefile means by a path. `..` leads no higher than the surveyed folder.
fn beside(makefile: &Path, path: &str) -> PathBuf {
    let rooted = paths::normalize(&Path::new("/").join(makefile).with_file_name(path));
    rooted
        .strip_prefix("/")
        .map(Path::to_owned)
        .unwrap_or_default()
}

impl Gates {
    /// From one line of a recipe.
    fn learn(&mut self, words: &[String], makefile: &Path, files: &[&Path]) {
        let after = |step: &str| {
            words
                .iter()
                .position(|word| word == step)
                .map(|place| &words[place..])
        };
        let place = |word: &str| beside(makefile, word);

        if let Some(words) = after("verify") {
            for pattern in values(words, ["--queries", "-q"])
                .into_iter()
                .map(place)
                .filter(|path| is_query(path))
            {
                self.knows_queries = true;
                self.files.extend(matching(pattern, files));
            }
        }
        if let Some(words) =
            after("report").filter(|words| !values(words, ["--input", "-i"]).is_empty())
        {
            self.knows_report = true;
            match values(words, ["--profile", "-p"]).first() {
                Some(profile) => _ = self.files.insert(place(profile)),
                None => self.has_default_report = true,
            }
            let bases = values(words, ["--base-iri", "--base-iri"]);
            self.report_bases.extend(
                bases
                    .into_iter()
                    .filter(|base| base.contains("://"))
                    .map(Into::into),
            );
        }
        if let Some(words) = after("validate-profile") {
            let profiles = values(words, ["--profile", "-p"]);
            self.is_dl |= profiles.iter().any(|name| name.eq_ignore_ascii_case("dl"));
        }
    }

    /// The kit writes its Makefile from this, so it counts only where that has not been read.
    fn learn_config(&mut self, text: &str, config: &Path) {
        let Ok(config_values) = serde_yaml::from_str::<serde_yaml::Value>(text) else {
            return;
        };
        let report = &config_values["robot_report"];
        if let Some(checks) = report["custom_sparql_checks"]
            .as_sequence()
            .filter(|_| !self.knows_queries)
        {
            self.knows_queries = true;
            let folder = config
                .ancestors()
                .nth(2)
                .unwrap_or(Path::new(""))
                .join("sparql");
            let names = checks.iter().filter_map(serde_yaml::Value::as_str);
            self.files
                .extend(names.map(|name| folder.join(format!("{name}-violation.sparql"))));
        }
        if !self.knows_report {
            self.knows_report = true;
            if report["custom_profile"].as_bool() == Some(true) {
                self.files.insert(config.with_file_name("profile.txt"));
            } else {
                self.has_default_report = true;
            }
        }
    }

    /// Leaves out each file that is missing, or that cannot run over these sources.
    pub(super) fn try_out(
        &mut self,
        trial: Trial<'_>,
        sources: &[&Path],
        left_out: &mut Vec<(PathBuf, Reason)>,
    ) -> Result<(), Error> {
        let absolute = |path: &Path| trial.folder.join(path);
        let is_there = |path: &Path| trial.project.is_plain_file(&absolute(path));
        let missing = self.files.extract_if(.., |path| !is_there(path));
        left_out.extend(missing.map(|path| (path, Reason::MissingRule)));
        if self.files.is_empty() {
            return Ok(());
        }

        let mut project = trial
            .project
            .with_sources(sources.iter().map(|path| absolute(path)).collect());
        project.options.rules = self.files.iter().map(|path| absolute(path)).collect();
        project.options.root = Some(trial.folder.into());
        project.options.edition = Some(Edition::NEWEST);
        let (analysis, checked) = compile::compile(&project)?;
        for error in checked
            .findings
            .iter()
            .filter(|finding| finding.code.is_always_error())
        {
            let file = &analysis.workspace.sources[error.span.file];
            if let Ok(path) = file.path.strip_prefix(trial.folder)
                && self.files.remove(path)
            {
                let line = file.position(error.span.start).line;
                left_out.push((
                    path.into(),
                    Reason::FaultyRule(format!("on line {line}, {}", error.message)),
                ));
            }
        }
        Ok(())
    }
}

/// The files that a pattern matches. A plain path stands for itself, there or not.
fn matching(pattern: PathBuf, files: &[&Path]) -> Vec<PathBuf> {
    let text = pattern.to_string_lossy();
    match GlobBuilder::new(&text).literal_separator(true).build() {
        Ok(glob) if text.contains('*') => {
            let glob = glob.compile_matcher();
            files
                .iter()
                .filter(|file| glob.is_match(file))
                .map(|&file| file.into())
                .collect()
        }
        _ => vec![pattern],
    }
}
