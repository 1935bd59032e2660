//! `hootc check --fix`.

use super::Marked;
use crate::support::Case;

pub(super) const MANIFEST: &str = "sources = ['a.*']\nnamespace = 'urn:'\n[lints]\nundeclared-term = 'allow'\nunused-prefix = 'warn'";

/// The fix makes the [`Marked`] edits. `left` is the findings that it leaves, as `Case::places` gives them.
#[track_caller]
pub(super) fn fixes_all_but(name: &str, marked: &str, left: &[&str]) {
    let (before, after) = (Marked(marked).before(), Marked(marked).after());
    let manifest = MANIFEST.replace("a.*", name);
    let case = Case::new().manifest(&manifest).file(name, before);
    assert_eq!(case.places("check --fix"), left);
    assert_eq!(case.read(name), after);
    assert_eq!(case.places("check"), left);
}

#[track_caller]
pub(super) fn fixes(name: &str, marked: &str) {
    fixes_all_but(name, marked, &[]);
}

#[test]
fn a_redundant_statement_goes_and_every_other_byte_stays() {
    fixes(
        "a.howl",
        "\u{feff}# note \r\n<urn:a>\r\nsubClassOf:> <urn:b>\r\n[-subClassOf:>> not\r\n  <urn:c>\r\n-]\r\n<urn:b>\nsubClassOf:>> not <urn:c>",
    );
    fixes(
        "a.tree",
        "a subclass-of:b[-,c-] name:x ; note\nb subclass-of:c\nd\tsubclass-of:a[- subclass-of:c-]\n",
    );
    fixes(
        "a.csv",
        "SUBJECT,subClassOf:>,subClassOf:>\n<urn:a>,[-\"<urn:c>\"-],<urn:b>\n<urn:b>,<urn:c>,\n",
    );
}

#[test]
fn one_fix_may_lead_to_the_next() {
    fixes(
        "a.howl",
        "[-PREFIX u:> <urn:>\n-]<urn:a>\ntype:{+>+} Class\n[-subClassOf: u:a\n-]",
    );
}

#[test]
fn a_namespace_is_corrected_in_a_prefix_and_in_full_iris() {
    fixes(
        "a.howl",
        "PREFIX x:> http://www.[-w4-]{+w3+}.org/2001/XMLSchema#\n<urn:a>\ntype:> http[-s-]://www.w3.org/2002/07/owl#Class\ncomment: 1^^x:int\n",
    );
    fixes(
        "a.tree",
        "namespaces\n\to ns:http://www.w3.org/2002/07/owl{+#+}\n[-\tunused ns:urn:u\n-]a a:o/Class\n",
    );
}

#[test]
fn what_is_not_certain_is_only_advised() {
    fixes_all_but(
        "a.tree",
        "c +hi-inv-rel:subclass-of\n\tb\n\ta subclass-of:b\nd ++subclass-of:c subclass-of:b\n",
        &[
            "redundant-subclass a.tree:3:2",
            "redundant-subclass a.tree:4:3",
        ],
    );
    fixes_all_but(
        "a.howl",
        "<urn:a>\nsubClassOf: no such label\n",
        &["wrong-value-kind a.howl:2:1"],
    );
}

#[test]
fn an_edit_that_would_change_something_else_is_not_made() {
    // The same text in a literal is data, so the file-wide correction is refused; the other fix is still made.
    fixes_all_but(
        "a.howl",
        "<urn:a>\ntype:> https://www.w3.org/2002/07/owl#Class\ncomment: not https://www.w3.org/2002/07/owl#\n[-subClassOf:> <urn:a>\n-]",
        &["suspicious-namespace a.howl:2:8"],
    );
}

#[test]
fn the_encoding_is_kept() {
    let text = "<urn:a>\nlabel: чай зелёный листовой\n";
    let utf16 = |text: &str| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    let legacy = |text: &str| encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
    for encode in [utf16, legacy] {
        let case = Case::new()
            .manifest(MANIFEST)
            .file("a.howl", encode(&format!("{text}subClassOf:> <urn:a>\n")));
        case.run("check --fix").says("fixed 1 finding in 1 file");
        assert_eq!(std::fs::read(case.path("a.howl")).unwrap(), encode(text));
    }
}
