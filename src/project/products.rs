//! Which products a run makes, and from which sources.

use super::patterns::glob_set;
use super::{External, Output, Purpose, Recipe, Reduce, Workspace};
use crate::check::Part;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::names::closest;
use crate::source::{FileId, Role, Span};

impl Workspace {
    /// The products that this run makes. There is at least one.
    pub(crate) fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        self.settings.recipes().filter(|recipe| recipe.is_wanted)
    }

    /// Applies the command line to the products of the manifest.
    pub(super) fn choose_products(&mut self) -> Result<(), Error> {
        if self.project.options.purpose == Purpose::Extract {
            self.settings.products.clear();
            self.settings.version = None;
            self.settings.build = Recipe {
                external: External::Merge,
                ..Recipe::default()
            };
        }
        self.mark_wanted()?;

        let options = &self.project.options;
        if let Some(version) = &options.version
            && !self.sources.files().is_empty()
        {
            let replaced = self.settings.version.as_ref().map(|(_, span)| *span);
            let span = replaced.unwrap_or(Span::new(FileId::new(0), 0..0));
            self.settings.version = Some((version.clone(), span));
        }
        for recipe in self.settings.recipes_mut() {
            if !recipe.is_wanted {
                continue;
            }
            recipe.infer |= options.infer;
            if options.reduce {
                recipe.reduce = recipe.reduce.max(Reduce::Chains);
            }
            if !options.outputs.is_empty() {
                recipe.outputs.clone_from(&options.outputs);
            }
            if recipe.outputs.is_empty() && options.purpose != Purpose::Check {
                recipe.outputs.push(Output::standard());
            }
        }

        let outputs = self.recipes().map(|recipe| recipe.outputs.iter());
        let printed = outputs.filter(|outputs| outputs.clone().any(|one| one.path.is_none()));
        let shares_an_output = if options.outputs.is_empty() {
            options.purpose != Purpose::Check && printed.count() > 1
        } else {
            self.recipes().count() > 1
        };
        if shares_an_output {
            return Err(Error::usage(
                "several products cannot share an output; name one with `--product`",
            ));
        }
        Ok(())
    }

    fn mark_wanted(&mut self) -> Result<(), Error> {
        let options = &self.project.options;
        let is_faulty = self.has_faulty_manifest();
        let settings = &mut self.settings;
        if is_faulty || (options.products.is_empty() && !options.outputs.is_empty()) {
            settings.build.is_wanted = true;
            return Ok(());
        }

        if options.products.is_empty() {
            // A caller of the library may ask for the default product, so a check makes it too.
            let is_check = options.purpose == Purpose::Check;
            for recipe in settings.recipes_mut() {
                recipe.is_wanted = is_check || !recipe.outputs.is_empty();
            }
            if settings.outputs().next().is_none() {
                settings.build.is_wanted = true;
            }
            return Ok(());
        }

        for name in &options.products {
            let matching = settings.recipes_mut().filter(|one| one.name() == name);
            if let Some(recipe) = matching.last() {
                recipe.is_wanted = true;
                continue;
            }
            let names: Vec<&str> = settings.recipes().map(Recipe::name).collect();
            let advice = match closest(name, names.iter().copied()) {
                Some(likely) => format!("did you mean `{likely}`?"),
                None => format!("the products are `{}`", names.join("`, `")),
            };
            return Err(Error::usage(format!(
                "there is no product `{}`; {advice}",
                excerpt(name)
            )));
        }
        Ok(())
    }

    /// By file, its part in the project as a whole.
    pub(crate) fn parts(&self) -> Vec<Part> {
        let files = self.sources.files().iter();
        files.map(|file| file.role.into()).collect()
    }

    /// The sources that a product's patterns match, and the files that those include.
    pub(crate) fn sources_of(&self, recipe: &Recipe, faults: &mut Vec<Diagnostic>) -> Vec<FileId> {
        let files = self.sources.files().iter();
        let sources: Vec<(FileId, String)> = files
            .filter(|file| file.role == Role::Source)
            .map(|file| (file.id, self.path_in_project(file.id)))
            .collect();

        let mut is_chosen = vec![false; self.sources.files().len()];
        for pattern in &recipe.sources {
            let faults_before = faults.len();
            let glob = glob_set(std::slice::from_ref(pattern), faults);
            let mut has_matched = false;
            for (file, _) in sources.iter().filter(|(_, path)| glob.is_match(path)) {
                is_chosen[file.index()] = true;
                has_matched = true;
            }
            if !has_matched && faults.len() == faults_before && self.missing.is_empty() {
                let message = format!("`{}` matches no source of the project", excerpt(&pattern.0));
                let finding = Diagnostic::new(Code::Manifest, pattern.1, message);
                faults.push(finding.help("a product chooses among the files of `project.sources`"));
            }
        }

        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for (span, file) in &self.includes {
                if is_chosen[span.file.index()] && !is_chosen[file.index()] {
                    is_chosen[file.index()] = true;
                    has_grown = true;
                }
            }
        }
        let files = sources.into_iter().map(|(file, _)| file);
        files.filter(|file| is_chosen[file.index()]).collect()
    }
}
