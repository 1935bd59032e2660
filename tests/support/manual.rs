//! Runs an example as the manual shows it.

use std::path::Path;

use super::Case;

/// Runs what stands between a heading of a page in `docs/` and the next heading.
///
/// A `console` block holds commands, each after `$ hootc `, and what they print. Any other block is
/// a file, whose name ends the text before it: "in `tea.ttl`:". After "Now `tea.ttl`:" it is what
/// that file must hold.
#[track_caller]
pub(crate) fn run_example(page: &str, heading: &str) -> Case {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("docs")
        .join(page);
    let page = std::fs::read_to_string(path).unwrap();
    let (_, rest) = page.split_once(&format!("{heading}\n")).unwrap();
    let section = rest.split("\n##").next().unwrap();

    let case = Case::new();
    let mut commands = 0;
    let parts: Vec<&str> = section.split("```").collect();
    for pair in parts.chunks_exact(2) {
        let (language, block) = pair[1].split_once('\n').unwrap();
        if language != "console" {
            let before = pair[0].trim_end().strip_suffix("`:").unwrap();
            let (words, name) = before.rsplit_once('`').unwrap();
            if words.ends_with("Now ") {
                assert_eq!(case.read(name), block);
            } else {
                case.write(name, block);
            }
            continue;
        }
        for transcript in block.split("$ hootc ").skip(1) {
            let (arguments, expected) = transcript.split_once('\n').unwrap();
            assert_eq!(case.run(arguments).all(), expected, "hootc {arguments}");
            commands += 1;
        }
    }
    assert!(commands > 0, "the section runs no command");
    case
}
