//! Reads as much of a Makefile as it takes to see the arguments of its commands. It runs nothing.

use foldhash::HashMap;

/// Variables that refer to each other are followed no deeper, and for no more steps.
const DEPTH: usize = 16;
const STEPS: usize = 100_000;
const BYTES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Makefile {
    variables: HashMap<String, String>,
    recipes: Vec<String>,
    steps: usize,
}

impl Makefile {
    /// Takes in one more file, as an `include` does. Of a conditional, it reads both branches.
    pub(super) fn read(&mut self, text: &str) {
        for line in text.replace("\\\n", " ").lines() {
            if let Some(recipe) = line.strip_prefix('\t') {
                if !recipe.trim_start().starts_with('#') {
                    self.recipes.push(recipe.into());
                }
            } else if let Some((left, value)) =
                line.split('#').next().and_then(|line| line.split_once('='))
            {
                self.assign(left, value.trim());
            }
        }
    }

    fn assign(&mut self, left: &str, value: &str) {
        let name = left.trim_end_matches([':', '?', '+']).trim();
        if name.contains([' ', ':']) {
            return;
        }
        let value = match (left.chars().last(), self.variables.get(name).cloned()) {
            (Some('+'), Some(old)) => format!("{old} {value}"),
            (Some('?'), Some(old)) => old,
            (Some(':'), _) => self.expand(value, 0),
            _ => value.into(),
        };
        self.variables.insert(name.into(), value);
    }

    /// The words of each line of each recipe. A `$(wildcard …)` stays a pattern.
    pub(super) fn commands(&mut self) -> Vec<Vec<String>> {
        let recipes = std::mem::take(&mut self.recipes);
        let words = |line: String| {
            let words = line.split_whitespace();
            words
                .map(|word| word.trim_matches(['"', '\'']).to_owned())
                .collect()
        };
        recipes
            .iter()
            .map(|recipe| words(self.expand(recipe, 0)))
            .collect()
    }

    fn expand(&mut self, text: &str, depth: usize) -> String {
        self.steps += 1;
        let mut expanded = String::new();
        let mut rest = text;
        while let Some((before, call, after)) = first_reference(rest) {
            expanded.push_str(before);
            if depth < DEPTH && self.steps < STEPS && expanded.len() < BYTES {
                expanded += &self.call(call, depth + 1);
            }
            rest = after;
        }
        expanded + rest
    }

    fn call(&mut self, call: &str, depth: usize) -> String {
        match call.split_once(' ') {
            None => {
                let value = self.variables.get(call).cloned().unwrap_or_default();
                self.expand(&value, depth)
            }
            Some(("wildcard" | "sort" | "strip", argument)) => self.expand(argument, depth),
            Some(("foreach", arguments)) => {
                let [name, list, body] = arguments.splitn(3, ',').collect::<Vec<_>>()[..] else {
                    return String::new();
                };
                let mut results = Vec::new();
                for word in self.expand(list, depth).split_whitespace() {
                    self.variables.insert(name.trim().into(), word.into());
                    results.push(self.expand(body, depth));
                }
                results.join(" ")
            }
            Some(_) => String::new(),
        }
    }
}

/// The text before the first `$(…)`, `${…}` or `$V`, within it, and after it.
fn first_reference(text: &str) -> Option<(&str, &str, &str)> {
    let is_reference = |&start: &usize| {
        text[start + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || "({".contains(c))
    };
    let start = text
        .match_indices('$')
        .map(|(start, _)| start)
        .find(is_reference)?;
    if text.as_bytes()[start + 1].is_ascii_alphabetic() {
        return Some((
            &text[..start],
            &text[start + 1..start + 2],
            &text[start + 2..],
        ));
    }
    let mut depth = 0;
    for (at, character) in text[start..].char_indices() {
        match character {
            '(' | '{' => depth += 1,
            ')' | '}' if depth == 1 => {
                return Some((
                    &text[..start],
                    &text[start + 2..start + at],
                    &text[start + at + 1..],
                ));
            }
            ')' | '}' => depth -= 1,
            _ => {}
        }
    }
    None
}
