//! The tools that edit sources, and those that help to: `--fix`, `rename`, `show` and `labels`.

mod corpus;
mod fix;
mod fix_standard;
mod lookup;
mod rename;
mod watch;

/// A text in which `[-…-]` is what an edit removes, and `{+…+}` what it adds.
#[derive(Clone, Copy)]
struct Marked<'t>(&'t str);

impl Marked<'_> {
    fn before(self) -> String {
        without(self.0, "{+", "+}")
            .replace("[-", "")
            .replace("-]", "")
    }

    fn after(self) -> String {
        without(self.0, "[-", "-]")
            .replace("{+", "")
            .replace("+}", "")
    }
}

/// The text without each part that runs from `open` to `close`.
fn without(text: &str, open: &str, close: &str) -> String {
    text.split(open)
        .map(|part| part.split_once(close).map_or(part, |(_, rest)| rest))
        .collect()
}
