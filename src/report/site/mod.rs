//! A documentation site: one HTML file for each term, and a few that list them.
//!
//! The pages are whole without JavaScript, which adds the search and the tree beside them. Text from
//! the ontology reaches a page only through `html.rs`, and a script only as JSON.

mod data;
mod facts;
mod frame;
mod home;
mod html;
mod lists;
mod picture;
mod term;
mod wording;
mod writer;

use foldhash::HashMap;

use self::wording::wording;
use self::writer::Writer;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::project::{SiteFolder, Workspace};
use crate::rdf::{TermId, vocab};
use crate::source::FileId;
use crate::tools::doc::{Kind, PageId, Site};

pub(crate) const HOME: &str = "index.html";
const GENERAL_AXIOMS: &str = "axioms.html";
const TERMS: &str = "terms";

#[derive(Clone, Copy)]
enum File {
    Home,
    List(Kind),
    GeneralAxioms,
    Term(PageId),
    TreeData,
    SearchData,
    Asset(&'static str),
}

/// What many pages need, and is worked out once.
struct Book<'a> {
    site: &'a Site<'a>,
    title: String,
    /// The kinds that have a term, each with how many.
    kinds: Vec<(Kind, usize)>,
    /// The path of each file of the project, by id.
    paths: Vec<String>,
    /// The classes that the reasoner found equal to each.
    equals: HashMap<TermId, Vec<TermId>>,
}

impl<'a> Book<'a> {
    fn new(site: &'a Site<'a>) -> Self {
        let count = |kind| site.pages.iter().filter(|page| page.kind == kind).count();
        let mut kinds = Kind::ALL.map(|kind| (kind, count(kind))).to_vec();
        kinds.retain(|&(_, count)| count > 0);

        let mut equals: HashMap<TermId, Vec<TermId>> = HashMap::default();
        for statement in &site.classification.inferred {
            if let [a, vocab::EQUIVALENT_CLASS, b] = statement.triple() {
                equals.entry(a).or_default().push(b);
                equals.entry(b).or_default().push(a);
            }
        }

        let workspace = &site.analysis.workspace;
        let files = workspace.sources.files().iter();
        Self {
            site,
            title: home::title(site),
            kinds,
            paths: files
                .map(|file| published_path(workspace, file.id))
                .collect(),
            equals,
        }
    }

    fn render(&self, file: File) -> String {
        let top = Writer::at_top(self);
        match file {
            File::Home => top.home(),
            File::List(kind) => top.list(kind),
            File::GeneralAxioms => top.general_axioms(),
            File::Term(page) => Writer::among_terms(self).term_page(page),
            File::TreeData => data::tree(self),
            File::SearchData => data::search(self.site),
            File::Asset(content) => content.into(),
        }
    }
}

pub(crate) fn write<'a>(site: &'a Site<'a>, folder: &SiteFolder) -> Result<(), Error> {
    let book = Book::new(site);
    let mut files: Vec<(String, File)> = vec![
        (HOME.into(), File::Home),
        (
            "site.css".into(),
            File::Asset(include_str!("assets/site.css")),
        ),
        (
            "site.js".into(),
            File::Asset(include_str!("assets/site.js")),
        ),
        ("tree-data.js".into(), File::TreeData),
        ("search-data.js".into(), File::SearchData),
    ];
    for &(kind, _) in &book.kinds {
        files.push((wording(kind).file.into(), File::List(kind)));
    }
    if !site.axioms.general.is_empty() {
        files.push((GENERAL_AXIOMS.into(), File::GeneralAxioms));
    }
    for (id, page) in site.pages.iter().enumerate() {
        files.push((format!("{TERMS}/{}.html", page.file), File::Term(id)));
    }

    let (names, files): (Vec<String>, Vec<File>) = files.into_iter().unzip();
    folder.replace(TERMS, &names, |place| book.render(files[place]))
}

/// What the reasoner found wrong, as a clause.
pub(crate) fn contradiction(site: &Site<'_>) -> Option<String> {
    if site.classification.is_inconsistent {
        return Some("the ontology is inconsistent, so the site shows no inference".into());
    }
    let unsatisfiable = site.classification.unsatisfiable.iter();
    match unsatisfiable.filter_map(|&term| site.page_of(term)).count() {
        0 => None,
        count => Some(format!(
            "the site marks {} as unsatisfiable",
            counted(count, "term")
        )),
    }
}

/// A path that leads out of the project would tell of the machine that built the site, so it is cut to the file's name.
fn published_path(workspace: &Workspace, file: FileId) -> String {
    let path = workspace.path_in_project(file);
    match path.rsplit_once('/') {
        Some((_, name)) if path.starts_with("../") || path.starts_with('/') => name.into(),
        _ => path,
    }
}
