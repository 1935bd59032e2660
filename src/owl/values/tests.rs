use super::{Value, ValueSet};
use crate::owl::Facet;
use crate::rdf::{Builder, Store, TermId, Terms, vocab};

/// Reads values such as `int 5` and `@en tea`, and sets such as `int, minInclusive int 5`.
struct Table(Store);

impl Table {
    fn new() -> Self {
        Self(Store::new(Terms::new()))
    }

    fn builtin(&self, name: &str) -> TermId {
        let mut iris = vocab::PREFIXES
            .iter()
            .rev()
            .map(|(_, namespace)| [namespace, name].concat());
        iris.find_map(|iri| self.0.terms.find_iri(&iri)).unwrap()
    }

    fn literal(&mut self, written: &str) -> TermId {
        let (kind, text) = written.split_once(' ').unwrap_or((written, ""));
        let mut builder = Builder::new(&self.0.terms);
        let id = match kind.strip_prefix('@') {
            Some(language) => builder.tagged(text, language),
            None => builder.typed(text, self.builtin(kind)),
        };
        // The only part keeps its ids.
        self.0.absorb(vec![builder.finish()]);
        id
    }

    fn value(&mut self, written: &str) -> Option<Value> {
        Value::of_literal(self.literal(written), &self.0.terms)
    }

    fn set(&mut self, written: &str) -> Option<ValueSet> {
        if let Some((left, right)) = written.split_once(" & ") {
            return self.set(left)?.intersection(&self.set(right)?);
        } else if let Some(inner) = written.strip_prefix("not ") {
            return Some(self.set(inner)?.complement());
        } else if let Some(members) = written.strip_prefix("of ") {
            let members = members
                .split(", ")
                .map(|member| self.value(member).unwrap());
            return Some(ValueSet::of_values(members.collect()));
        }
        let mut parts = written.split(", ");
        let datatype = self.builtin(parts.next().unwrap());
        let mut facets = Vec::new();
        for (name, value) in parts.map(|part| part.split_once(' ').unwrap()) {
            facets.push(Facet {
                name: self.builtin(name),
                value: self.literal(value),
            });
        }
        ValueSet::restricted(datatype, &facets, &self.0.terms)
    }
}

#[test]
fn literals_are_equal_if_their_values_are_identical() {
    // Each row is one value.
    let rows: &[&[&str]] = &[
        &["int 1", "decimal +01.0", "rational 2/2", "unsignedByte  1 "],
        &["decimal -.5", "rational -3/6"],
        &[
            "integer 99999999999999999999",
            "decimal 99999999999999999999.",
        ],
        &["float 1", "float 1.00000001"],
        &["double 1"],
        &["float 0"],
        &["float -0", "float -1e-999999999"],
        &["double INF", "double 1e999999999"],
        &["double NaN"],
        &["boolean 1", "boolean true"],
        &["string a", "token a", "NCName a", "PlainLiteral a@"],
        &["string  a"],
        &["@en-GB a", "PlainLiteral a@EN-gb"],
        &["anyURI a"],
        &["hexBinary 0aFF", "hexBinary 0Aff"],
        &["base64Binary Cv8=", "base64Binary C v 8 ="],
        &[
            "dateTime 2000-02-29T24:00:00Z",
            "dateTimeStamp 2000-03-01T00:00:00.0-00:00",
        ],
        &["dateTime 2000-03-01T01:00:00+01:00"],
        &["dateTime 2000-03-01T00:00:00"],
        &[
            "dateTime -0001-12-31T24:00:00",
            "dateTime 0000-01-01T00:00:00",
        ],
        &[
            "XMLLiteral <a y='1' x='2'/>&#65;",
            "XMLLiteral <a x=\"2\" y=\"1\"></a>A",
        ],
        &["XMLLiteral <a/>"],
    ];
    let mut table = Table::new();
    let mut values = Vec::new();
    for (row, spellings) in rows.iter().enumerate() {
        for spelling in *spellings {
            values.push((row, spelling, table.value(spelling).expect(spelling)));
        }
    }
    for (row, spelling, value) in &values {
        for (other_row, other_spelling, other) in &values {
            assert_eq!(
                value == other,
                row == other_row,
                "{spelling}, {other_spelling}"
            );
        }
    }
}

#[test]
fn some_literals_have_no_value() {
    let long = format!("integer {}", "7".repeat(1_000_000));
    for written in [
        "byte 128",
        "decimal 1e9",
        "real 1",
        "rational 1/0",
        "date 2020-01-01",
        "PlainLiteral a",
        "XMLLiteral <a>",
        "Literal a",
        &long,
    ] {
        assert_eq!(Table::new().value(written), None, "{written:.20}");
    }
}

#[test]
fn sets_have_their_exact_size() {
    let mut table = Table::new();
    for (size, written) in [
        (256, "byte"),
        (1, "nonNegativeInteger & nonPositiveInteger"),
        (127, "unsignedByte & not byte & not of int 200, int 300"),
        (2, "integer, minExclusive decimal -1.5, maxExclusive int 1"),
        (
            0,
            "decimal, minInclusive rational 1/3, maxInclusive rational 1/3",
        ),
        (
            1,
            "real, minInclusive rational 1/3, maxInclusive rational 1/3",
        ),
        (
            0,
            "real, minInclusive int 1, maxInclusive int 1 & not rational",
        ),
        (2, "float, minInclusive float 0, maxInclusive float -0"),
        (
            0,
            "float, minExclusive float -0, maxExclusive float 1.4e-45",
        ),
        (1, "double, minInclusive double INF"),
        (0, "double, maxInclusive double NaN"),
        (1, "float & not float, minInclusive float -INF"),
        (0, "float & double"),
        (1, "boolean & not of boolean 0"),
        (257, "hexBinary, maxLength int 1"),
        (0, "hexBinary & base64Binary"),
        (1, "string, length int 0"),
        (0, "string & anyURI"),
        (0, "PlainLiteral & not string & not langString"),
        (0, "NCName & not Name"),
        (0, "language & not token"),
        (52, "language, length int 1"),
        (7, "string, pattern string [ab]*, maxLength int 2"),
        (3, "anyURI, pattern string a{2,4}"),
        (21, "string, pattern string [a-z-[aeiou]]"),
        (128, r"string, pattern string \p{IsBasicLatin}"),
        (0, "string, pattern string (..)*, length int 1000000001"),
        (
            0,
            r"string, pattern string \d{3} & not string, pattern string \w{1,255}",
        ),
        (
            0,
            "PlainLiteral, langRange string de-CH & not PlainLiteral, langRange string DE",
        ),
        (
            0,
            "PlainLiteral, langRange string de & PlainLiteral, langRange string en",
        ),
        (0, "langString & not PlainLiteral, langRange string *"),
        (
            1681,
            "dateTime, minInclusive dateTime 2020-01-01T01:00:00+01:00, maxInclusive dateTime 2020-01-01T00:00:00Z",
        ),
        (
            1,
            "dateTime, minInclusive dateTime 2020-01-01T00:00:00, maxInclusive dateTime 2020-01-01T00:00:00",
        ),
        (
            0,
            "dateTime, minInclusive dateTime 2020-01-01T00:00:00Z, maxInclusive dateTime 2020-01-01T14:00:00",
        ),
        (0, "not Literal"),
    ] {
        let set = table.set(written).expect(written);
        let mut values = set.values_up_to(size).expect(written);
        values.dedup();
        assert_eq!(values.len(), size, "{written}");
        assert!(values.iter().all(|value| set.contains(value)), "{written}");
        assert_eq!(set.is_empty(), size == 0, "{written}");
        assert!(
            size == 0 || set.values_up_to(size - 1).is_none(),
            "{written}"
        );
    }
}

#[test]
fn large_sets_are_counted_and_never_listed() {
    let mut table = Table::new();
    for written in [
        "real, minExclusive int 0, maxExclusive decimal 0.001 & not rational",
        "rational & not decimal",
        "double, minInclusive double 0, maxInclusive double 1",
        "long",
        "base64Binary, length integer 99999999999999999999999",
        "string, length int 2",
        "token, maxLength int 2000000000",
        "string, pattern string (..)*, length int 1000000000",
        "PlainLiteral, length int 0",
        "PlainLiteral, langRange string de & not PlainLiteral, langRange string *-CH",
        "XMLLiteral",
        "not real & not PlainLiteral",
    ] {
        let set = table.set(written).expect(written);
        assert_eq!(set.values_up_to(1 << 31), None, "{written}");
    }
}

#[test]
fn patterns_are_those_of_xsd() {
    let mut table = Table::new();
    for (pattern, inside, outside) in [
        ("^a$", "^a$", "a"),
        ("a|ab|", "ab", "b"),
        (".", "é", "\r"),
        (r"\i\c*", "a-1", "1a"),
        (r"\w+", "a+é", "a_b"),
        (r"[^\d-[x]]", "y", "x"),
        (r"[+-]?[-a]", "--", ",a"),
        (r"\p{Lu}\P{L}", "É1", "Éa"),
        (r"\p{IsGreek}", "α", "a"),
        ("[a&&b]", "&", "c"),
        ("(a[b-[b]]*){2}", "aa", "abab"),
        ("(a[b-[b]])?c", "c", "ac"),
    ] {
        let set = table
            .set(&format!("string, pattern string {pattern}"))
            .expect(pattern);
        assert!(set.contains(&Value::String(inside.into())), "{pattern}");
        assert!(!set.contains(&Value::String(outside.into())), "{pattern}");
    }
}

#[test]
fn what_is_not_allowed_or_too_large_is_refused() {
    let deep = format!("{}a{}", "(".repeat(4000), ")".repeat(4000));
    let patterns = [
        "(a{1000}){1000}",
        "a{4000000000}",
        ".*a.{40}",
        "a**",
        "a*?",
        "(?i)a",
        "(a",
        "[b-a]",
        "[]",
        r"\b",
        "a{2,1}",
        &deep,
    ];
    let patterns = patterns.map(|pattern| format!("string, pattern string {pattern}"));
    let others = [
        "date",
        "int, pattern string 1",
        "int, minInclusive float 1",
        "float, minInclusive int 1",
        "boolean, length int 1",
        "string, length int -1",
        "string, langRange string en",
        "PlainLiteral, langRange string en_GB",
        "string, pattern string a*, length int 1000000000",
    ];
    for written in patterns.iter().map(String::as_str).chain(others) {
        assert!(Table::new().set(written).is_none(), "{written:.50}");
    }
}

/// The laws of sets hold for the members of a sample, and counting agrees with membership.
#[test]
fn random_sets_obey_the_algebra() {
    let mut table = Table::new();
    let atoms = [
        "Literal",
        "decimal",
        "integer",
        "byte",
        "real, minExclusive int 1",
        "real, maxInclusive decimal 2.5",
        "rational, minInclusive decimal 2.5",
        "float, minInclusive float 0",
        "float, maxInclusive float 0",
        "float",
        "boolean",
        "string",
        "NCName",
        "PlainLiteral, maxLength int 2",
        "string, minLength int 2",
        "string, pattern string [ab]{0,3}",
        "PlainLiteral, pattern string a*b?",
        "PlainLiteral, langRange string en",
        "hexBinary, maxLength int 1",
        "dateTimeStamp",
        "dateTime, maxInclusive dateTime 2020-01-01T00:00:00",
        "dateTime, minInclusive dateTime 2020-01-01T00:00:00",
        "of int 2, string a, boolean 1",
        "of decimal 2.5, float -0, @en a",
    ]
    .map(|written| table.set(written).unwrap());
    let sample = [
        "int 1",
        "int 2",
        "int 300",
        "decimal 2.5",
        "rational 7/3",
        "float 0",
        "float -0",
        "float NaN",
        "boolean 0",
        "boolean 1",
        "string",
        "string a",
        "string ab",
        "string bab",
        "string 1",
        "@en a",
        "@en-US abc",
        "@de b",
        "hexBinary 00",
        "dateTime 2020-01-01T00:00:00",
        "dateTime 2020-01-01T00:00:00Z",
        "anyURI a",
    ]
    .map(|written| table.value(written).unwrap());

    let mut random = fastrand::Rng::with_seed(1);
    let mut listed = 0;
    for _ in 0..200 {
        let mut sets = atoms.to_vec();
        for _ in 0..12 {
            let a = &sets[sets.len() - random.usize(1..=6)];
            let b = &sets[random.usize(..sets.len())];
            let b = if random.bool() {
                b.complement()
            } else {
                b.clone()
            };
            let both = a.intersection(&b).unwrap();
            let outside = both.complement();
            assert!(both.intersection(&outside).unwrap().is_empty());

            let values = both.values_up_to(300);
            for value in &sample {
                let is_inside = a.contains(value) && b.contains(value);
                assert_eq!(both.contains(value), is_inside, "{value:?}");
                assert_eq!(outside.contains(value), !is_inside, "{value:?}");
                assert!(
                    values
                        .as_ref()
                        .is_none_or(|all| all.contains(value) == is_inside)
                );
            }
            for value in values.iter().flatten() {
                assert!(a.contains(value) && b.contains(value), "{value:?}");
                listed += 1;
            }
            sets.extend([both, outside, atoms[random.usize(..atoms.len())].clone()]);
        }
    }
    assert!(listed > 1000, "{listed}");
}
