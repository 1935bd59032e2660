//! The pages, cut into lines of prose and fenced blocks.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// A path from the top of the repository.
pub(super) fn in_repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub(super) struct Page {
    /// From the top of the repository, with `/`.
    pub(super) path: String,
    pub(super) text: String,
}

pub(super) enum Part<'a> {
    Prose(&'a str),
    Block(Block<'a>),
}

pub(super) struct Block<'a> {
    pub(super) language: &'a str,
    pub(super) text: &'a str,
    /// Where `text` is in the page.
    pub(super) bytes: Range<usize>,
}

impl Page {
    /// Every Markdown file, but for those in hidden folders and in what a build or npm made.
    pub(super) fn all() -> Vec<Self> {
        let root = in_repository("");
        let is_ours = |entry: &walkdir::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            let is_generated = ["target", "build", "node_modules"].contains(&&*name);
            entry.depth() == 0 || !(name.starts_with('.') || is_generated)
        };

        let mut pages = Vec::new();
        let walk = walkdir::WalkDir::new(&root).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_ours) {
            let path = entry.unwrap().into_path();
            if path.extension().is_some_and(|extension| extension == "md") {
                let relative = path.strip_prefix(&root).unwrap();
                pages.push(Self::read(&relative.to_string_lossy().replace('\\', "/")));
            }
        }
        assert!(pages.iter().any(|page| page.path == "README.md"));
        pages
    }

    pub(super) fn read(path: &str) -> Self {
        Self {
            path: path.into(),
            text: fs::read_to_string(in_repository(path)).unwrap(),
        }
    }

    /// Each part with the number of its first line. A fence counts even if it is indented.
    pub(super) fn parts(&self) -> Vec<(usize, Part<'_>)> {
        let mut parts = Vec::new();
        let mut open_block = None;
        let mut offset = 0;
        for (number, line) in (1..).zip(self.text.split_inclusive('\n')) {
            match (open_block, line.trim().strip_prefix("```")) {
                (None, None) => parts.push((number, Part::Prose(line.trim_end()))),
                (None, Some(language)) => {
                    open_block = Some((number, language, offset + line.len()));
                }
                (Some((first_line, language, start)), Some("")) => {
                    let block = Block {
                        language,
                        text: &self.text[start..offset],
                        bytes: start..offset,
                    };
                    parts.push((first_line, Part::Block(block)));
                    open_block = None;
                }
                (Some(_), _) => {}
            }
            offset += line.len();
        }
        assert!(open_block.is_none(), "{} ends in a block", self.path);
        parts
    }

    /// The lines outside the blocks, each with its number.
    pub(super) fn prose(&self) -> impl Iterator<Item = (usize, &str)> {
        self.parts()
            .into_iter()
            .filter_map(|(number, part)| match part {
                Part::Prose(line) => Some((number, line)),
                Part::Block(_) => None,
            })
    }
}
