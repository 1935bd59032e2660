//! Seeded property tests of `fmt`, with the checks of its fuzz target.

use fastrand::Rng;
use hootc::Project;

use super::trial;
use crate::fmt::SAMPLES;

/// `HOOTC_FMT_SEEDS` asks for a longer search.
fn rounds(seeds: u64, test: impl Fn(&mut Rng)) {
    let seeds = std::env::var("HOOTC_FMT_SEEDS").map_or(seeds, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        test(&mut Rng::with_seed(seed));
    }
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// The tokens, with any white space and comments between them.
fn scattered(rng: &mut Rng, tokens: &[&str]) -> String {
    let gaps = [
        "\n",
        "\n  ",
        "\n\t",
        "\n      ",
        "\n\n\n",
        " # §\n",
        "\n# §\n",
        "\n# §\n\n",
        "\n\n# §\n  # §\n",
    ];
    let tidiness = rng.u8(2..12);
    let mut text = String::new();
    for (number, token) in tokens.iter().enumerate() {
        let gap = if rng.u8(..tidiness) == 0 {
            pick(rng, &gaps)
        } else {
            " "
        };
        text.extend([*token, &gap.replace('§', &number.to_string())]);
    }
    text
}

fn object(rng: &mut Rng, depth: usize, tokens: &mut Vec<&str>) {
    match rng.u8(..if depth == 0 { 4 } else { 7 }) {
        0 => tokens.extend(["'x # y'", "@en"]),
        1 => tokens.extend([
            "'''two\n  lines, which are long enough to make a group too wide'''",
            "^^",
            ":t",
        ]),
        2 | 3 => tokens.push(pick(
            rng,
            &[":a", ":b", "<urn:c>", "_:d", "1", "true", "[]"],
        )),
        4 => {
            tokens.push("(");
            for _ in 0..rng.u8(..3) {
                object(rng, depth - 1, tokens);
            }
            tokens.push(")");
        }
        _ => {
            tokens.push("[");
            pairs(rng, depth - 1, tokens);
            tokens.push("]");
        }
    }
}

fn pairs(rng: &mut Rng, depth: usize, tokens: &mut Vec<&str>) {
    for _ in 0..rng.u8(1..4) {
        tokens.push(pick(rng, &["a", ":p", ":q"]));
        object(rng, depth, tokens);
        while rng.u8(..3) == 0 {
            tokens.push(",");
            object(rng, depth, tokens);
        }
        tokens.push(";");
    }
    if rng.bool() {
        tokens.pop();
    }
}

fn statements(rng: &mut Rng, tokens: &mut Vec<&str>) {
    for _ in 0..rng.u8(1..4) {
        if rng.u8(..5) == 0 {
            tokens.push("[");
            pairs(rng, 1, tokens);
            tokens.push("]");
        } else {
            tokens.push(pick(rng, &[":a", ":ab", ":abcd", "_:d", "[]"]));
            pairs(rng, 2, tokens);
        }
        tokens.push(".");
    }
}

#[test]
fn any_trig_with_comments_anywhere() {
    rounds(150, |rng| {
        let mut tokens = vec!["@prefix", ":", "<https://example.org/>", "."];
        statements(rng, &mut tokens);
        if rng.bool() {
            tokens.extend([pick(rng, &[":g", "GRAPH :h", ""]), "{"]);
            statements(rng, &mut tokens);
            tokens.push("}");
        }
        assert!(trial::formats("a.trig", scattered(rng, &tokens).as_bytes()));
    });
}

#[test]
fn functional_syntax_with_comments_anywhere() {
    let axioms = [
        "Declaration ( Class ( :A ) )",
        "SubClassOf ( :B ObjectSomeValuesFrom ( :p ObjectUnionOf ( :A :B ) ) )",
        "SubClassOf ( Annotation ( rdfs:label \"#\" @en ) :A :B )",
        "AnnotationAssertion ( rdfs:label :A \"x\" ^^ xsd:string )",
        "HasKey ( :B ( :p ) ( ) )",
    ];
    rounds(60, |rng| {
        let mut axioms = axioms;
        rng.shuffle(&mut axioms);
        let text = format!(
            "Prefix ( : = <urn:x:> ) Ontology ( <urn:x> {} )",
            axioms.join(" ")
        );
        let text = scattered(rng, &text.split(' ').collect::<Vec<_>>());
        assert!(trial::formats(
            "a.ofn",
            text.replace("# 2", "# :A 2").as_bytes()
        ));
    });
}

/// Lines are swapped, indented and commented out, and characters come and go. Some results have errors.
#[test]
fn any_change_to_a_sample() {
    let marks = [
        " ", "\t", "\n", "\r", "\r\n", "\u{A0}", "\\", "\"", "'", ",", ":", ";", "#", "!", ">",
        "[", "]", "{", "é",
    ];
    for (name, sample) in SAMPLES {
        assert!(trial::formats(name, sample.as_bytes()), "{name}");
        rounds(60, |rng| {
            let mut lines: Vec<String> = sample.lines().map(String::from).collect();
            for _ in 0..rng.u8(1..4) {
                let [one, other] = [(); 2].map(|()| rng.usize(..lines.len()));
                let at = lines[one].floor_char_boundary(rng.usize(..=lines[one].len()));
                match rng.u8(..7) {
                    0 => lines.swap(one, other),
                    1 => lines[one].clear(),
                    2 => lines[one].insert_str(0, pick(rng, &[" ", "\t", "\n", "#", ";", "!"])),
                    3 => lines.insert(one, lines[other].clone()),
                    4 => lines[one].truncate(at),
                    _ => lines[one].insert_str(at, pick(rng, &marks)),
                }
            }
            trial::formats(name, lines.join("\n").as_bytes());
        });
    }
}

/// Each has a head, and then subjects with their statements, between which the separators stand.
#[test]
fn the_sorted_text_does_not_depend_on_the_order_before() {
    let subjects = ["a", "b", "c"];
    let forms = [
        (
            "a.ttl",
            "@prefix : <urn:x:> .\n\n",
            "# §\n:§",
            "\n    :¶ 1 ;",
            "\n    .\n\n",
        ),
        (
            "a.howl",
            "",
            "# §\n<urn:§>\n",
            "# ¶\n<urn:¶>: 1\n> label: ¶\n",
            "\n",
        ),
        (
            "a.tree",
            "x ns:urn:x:\n",
            "; §\n§\n",
            "\t¶ name:¶\n\t\tbelow\n",
            "",
        ),
        (
            "a.hoot",
            "@prefix : <urn:x:>\n\n",
            "# §\n§:\n",
            " ¶ [\n  q 1\n ]\n",
            "\n",
        ),
        (
            "a.obo",
            "format-version: 1.2\n\n",
            "! §\n[Term]\nid: X:§\n",
            "is_a: Y:¶ ! ¶\n",
            "\n",
        ),
    ];
    for (name, head, subject, statement, end) in forms {
        let sorted = |rng: &mut Rng| {
            let mut text = String::from(head);
            let [mut outer, mut inner] = [subjects; 2];
            rng.shuffle(&mut outer);
            for one in outer {
                text.push_str(&subject.replace('§', one));
                rng.shuffle(&mut inner);
                text.extend(inner.map(|other| statement.replace('¶', other)));
                text.push_str(end);
            }
            let project = Project::from_memory([(name, text + "\n\n\n")]);
            String::from_utf8(project.formatted(true).unwrap().remove(0).1).unwrap()
        };
        let first = sorted(&mut Rng::with_seed(u64::MAX));
        rounds(10, |rng| assert_eq!(sorted(rng), first));
    }
}
