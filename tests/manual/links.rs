//! Links between the pages, and to the files of the repository.

use std::path::Path;

use regex::Regex;

use super::assert_no_faults;
use super::page::{Page, in_repository};

/// As on GitHub: "## `hootc build [FILES]`" is `hootc-build-files`.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim();
    let kept = title.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    Some(kept.to_lowercase().replace(' ', "-"))
}

/// The links that lead to no file, or to no heading. Those to the web are not followed.
fn broken_links(page: &Page) -> Vec<String> {
    let link = Regex::new(r"\]\(([^)#]*)#?([^)]*)\)").unwrap();
    let folder = Path::new(&page.path).parent().unwrap();
    let has_heading = |page: &Page, wanted: &str| {
        page.prose()
            .any(|(_, line)| anchor(line).as_deref() == Some(wanted))
    };

    let mut faults = Vec::new();
    for (number, line) in page.prose() {
        for (text, [file, heading]) in link.captures_iter(line).map(|one| one.extract()) {
            let target = folder.join(file);
            let is_sound = if file.starts_with("https://") {
                true
            } else if file.is_empty() {
                has_heading(page, heading)
            } else if in_repository(&target).exists() {
                heading.is_empty() || has_heading(&Page::read(target.to_str().unwrap()), heading)
            } else {
                false
            };
            if !is_sound {
                faults.push(format!("{}:{number}: {} is broken", page.path, &text[1..]));
            }
        }
    }
    faults
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let faults: Vec<String> = Page::all().iter().flat_map(broken_links).collect();
    assert_no_faults(&faults);
}

#[test]
fn a_link_to_a_missing_file_or_heading_is_broken() {
    let page = Page {
        path: "docs/new.md".into(),
        text: "# A `--b`\n[1](#a---b) [2](#c) [3](gone.md) [4](howl.md#howl) [5](howl.md#c)".into(),
    };
    let expected =
        ["#c", "gone.md", "howl.md#c"].map(|to| format!("docs/new.md:2: ({to}) is broken"));
    assert_eq!(broken_links(&page), expected);
}

#[test]
fn the_readme_lists_every_page_of_the_manual() {
    let readme = Page::read("README.md").text;
    let (_, contents) = readme.split_once("\n## Manual\n").unwrap();
    for page in Page::all() {
        if page.path.starts_with("docs/") {
            let link = format!("]({})", page.path);
            assert!(contents.contains(&link), "{} is not listed", page.path);
        }
    }
}
