//! Keeps what was parsed in one compilation for the next, so that `check --watch` and the language
//! server parse only what has changed.
//!
//! It holds the files that define their own names. What a file that borrows names says depends on
//! all the others, so that is read each time.

use std::hash::Hash;
use std::path::PathBuf;

use foldhash::HashMap;
use rayon::prelude::*;
use xxhash_rust::xxh3::Xxh3;

use crate::rdf::Terms;
use crate::source::{SourceFile, Sources};
use crate::syntax::{Part, Reader};

/// The latest parse of each file of one project.
#[derive(Debug)]
pub(crate) struct Cache {
    /// The built-in terms. Each parse extends these alone, so it holds whatever the other files say.
    builtins: Terms,
    parses: HashMap<PathBuf, Parse>,
}

#[derive(Debug)]
struct Parse {
    fingerprint: u128,
    parts: Vec<Part>,
}

impl Default for Cache {
    fn default() -> Self {
        Self {
            builtins: Terms::new(),
            parses: HashMap::default(),
        }
    }
}

impl Cache {
    /// The table that its parses extend.
    pub(super) fn builtins(&self) -> Terms {
        self.builtins.clone()
    }

    /// The parts of these files, in order.
    pub(super) fn read(&mut self, files: &[SourceFile]) -> Vec<Part> {
        let changed: Vec<(PathBuf, Parse)> = files
            .par_iter()
            .filter_map(|file| Some((file.path.clone(), self.parse_if_changed(file)?)))
            .collect();
        self.parses.extend(changed);

        let parses = files
            .par_iter()
            .filter_map(|file| self.parses.get(&file.path));
        parses.flat_map(|parse| &parse.parts).cloned().collect()
    }

    fn parse_if_changed(&self, file: &SourceFile) -> Option<Parse> {
        let fingerprint = fingerprint(file);
        match self.parses.get(&file.path) {
            Some(known) if known.fingerprint == fingerprint => None,
            _ => Some(Parse {
                fingerprint,
                parts: read_alone(file, &self.builtins),
            }),
        }
    }

    /// Forgets the files that have left the project.
    pub(super) fn keep_only(&mut self, sources: &Sources) {
        let mut known = std::mem::take(&mut self.parses);
        let files = sources.files().iter();
        self.parses = files
            .filter_map(|file| known.remove_entry(&file.path))
            .collect();
    }
}

/// Parses a file with no cache. It gives nothing unless the file defines its own names.
pub(super) fn read_alone(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    match file.format.and_then(|format| format.syntax().reader) {
        Some(Reader::SelfContained { read, .. }) => read(file, terms),
        _ => Vec::new(),
    }
}

/// Of all that a parser sees. Spans hold the file's number, so that counts too.
fn fingerprint(file: &SourceFile) -> u128 {
    let mut hasher = Xxh3::new();
    (file.id, file.format, file.role as u8, &file.name).hash(&mut hasher);
    file.content.fingerprint().hash(&mut hasher);
    for companion in &file.companions {
        (companion.named_in, companion.file).hash(&mut hasher);
        (&companion.path, &companion.text).hash(&mut hasher);
    }
    hasher.digest128()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::{Analysis, analyze, analyze_with};
    use crate::project::Project;

    const LIME: &str = "@prefix e: <urn:e:> . e:Lime e:is [ e:taste 'sour'@en ], _:b . e:oops .";
    const FIG: &str = "Prefix(e:=<urn:e:>) Ontology(SubClassOf(e:Fig e:Lime))";

    fn summary(analysis: &Analysis) -> String {
        let terms = &analysis.ontology.terms;
        let texts: Vec<_> = terms.ids().map(|term| terms.get(term)).collect();
        let statements = analysis.ontology.graph.statements();
        format!("{texts:?} {statements:?} {:?}", analysis.errors())
    }

    #[test]
    fn a_cached_analysis_is_that_of_a_fresh_one_as_files_change_come_and_go() {
        let edited = LIME.replace("sour", "tart");
        let mut cache = Cache::default();
        for files in [
            vec![("b.ttl", LIME), ("c.ofn", FIG)],
            vec![("b.ttl", &edited), ("c.ofn", FIG)],
            vec![("a.ttl", LIME), ("b.ttl", &edited), ("c.ofn", FIG)],
            vec![("c.ofn", FIG)],
        ] {
            let count = files.len();
            let project = Project::from_memory(files);
            let cached = analyze_with(&project, Some(&mut cache)).unwrap();
            assert_eq!(summary(&cached), summary(&analyze(&project).unwrap()));
            assert_eq!(cache.parses.len(), count);
        }
    }

    #[test]
    fn only_the_file_that_changed_is_parsed() {
        let mut cache = Cache::default();
        let before = Project::from_memory([("b.ttl", LIME), ("c.ofn", FIG)]);
        analyze_with(&before, Some(&mut cache)).unwrap();

        let after = analyze(&Project::from_memory([("b.ttl", ""), ("c.ofn", FIG)])).unwrap();
        let files = after.workspace.sources.files().iter();
        let parsed = files.map(|file| cache.parse_if_changed(file).is_some());
        assert_eq!(parsed.collect::<Vec<_>>(), [true, false]);
    }
}
