//! `hootc doc`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::Console;
use super::options::ManifestOptions;
use crate::compile::{Analysis, analyze};
use crate::diagnostic::counted;
use crate::error::Error;
use crate::product::analyze_product;
use crate::project::SiteFolder;
use crate::report::{coverage, site};
use crate::tools::doc::Site;

/// Write a web site that documents the ontology
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc doc                      The project of the nearest hoot.toml, in build/doc
  hootc doc --product base       What one product holds
  hootc doc pizza.owl -o site    One file")]
pub(super) struct Doc {
    /// The sources; with none, those of the manifest
    files: Vec<PathBuf>,
    /// The folder of the site [default: build/doc]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Document this product of the manifest, and not the sources as they stand
    #[arg(long, value_name = "NAME", conflicts_with = "files")]
    product: Option<String>,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Doc {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        if self.output.as_deref() == Some(Path::new("-")) {
            return Err(Error::usage("a site is a folder, so `-o` cannot be `-`"));
        }
        let mut project = self.manifest.open_with(&self.files, Path::new(""))?;
        project.options.products.extend(self.product.clone());
        let analysis = console.working("reading", || match self.product {
            Some(_) => analyze_product(&project),
            None => analyze(&project),
        })?;
        if console.report_errors(std::slice::from_ref(&analysis))? {
            return Ok(Outcome::Failure);
        }

        for remark in console.working("writing", || self.write(&analysis))? {
            console.remark(&remark);
        }
        Ok(Outcome::Success)
    }

    /// Returns the notes and the summary.
    fn write(&self, analysis: &Analysis) -> Result<Vec<String>, Error> {
        let folder = SiteFolder::new(&analysis.workspace, self.output.as_deref())?;
        let layout = Site::layout(analysis);
        let site = Site::new(analysis, &layout);
        site::write(&site, &folder)?;

        let mut remarks = Vec::new();
        if let Some(contradiction) = site::contradiction(&site) {
            remarks.push(format!("note: {contradiction}; `hootc check` says why"));
        }
        remarks.push(format!(
            "wrote {}: {}{}",
            folder.display(site::HOME),
            counted(site.pages.len(), "term"),
            site.coverage
                .as_ref()
                .map(coverage::gaps)
                .unwrap_or_default(),
        ));
        Ok(remarks)
    }
}
