//! `--fix` in the standard syntaxes and in templates, and the suggestions that it makes.

use super::Marked;
use super::fix::{MANIFEST, fixes, fixes_all_but};
use crate::support::Case;

const PREFIXES: &str = "@prefix : <urn:> .\n@prefix r: <http://www.w3.org/2000/01/rdf-schema#> .\n";

/// `:b` is below `:c`, so that what is below both has a redundant statement.
#[track_caller]
fn turtle(marked: &str) {
    fixes(
        "a.ttl",
        &format!("{PREFIXES}:b r:subClassOf :c .\n{marked}"),
    );
}

#[test]
fn turtle_loses_an_object_with_its_comma() {
    turtle(":a r:subClassOf [-:c, -]:b .\n");
    turtle(":a r:subClassOf :b[- , <urn:c>-] .\n");
    turtle(":a r:subClassOf :b ,\n[-    :c ,\n-]    :d .\n");
    turtle(":a r:subClassOf :b[- ,\n    :c-] ;\n  r:label \"a\" .\n");
    turtle(":a r:subClassOf :b\n[-  , :c\n-]  .\n");
}

#[test]
fn turtle_loses_a_predicate_with_its_semicolon() {
    turtle(":a r:subClassOf :b ;\n[-  r:subClassOf :c ;\n-]  r:label \"a\" .\n");
    turtle(":a r:subClassOf :b[- ;\n  r:subClassOf :c-] .\n");
    turtle(":a [-r:subClassOf :c ;\n  -]r:subClassOf :b .\n");
    turtle(":a\n  r:subClassOf :b ;\n[-  r:subClassOf :c ;\n-]  .\n");
}

#[test]
fn turtle_loses_a_statement_that_says_nothing_else() {
    turtle(":a r:subClassOf :b .\n[-:a r:subClassOf :c .\n-]");
    turtle("[-:a\n  r:subClassOf :c ;\n  .\n-]:a r:subClassOf :b .\n");
    turtle(
        "[-:a r:subClassOf :c . -]:a r:subClassOf :b . [-:d r:subClassOf :d . -]:e r:label 'e' .",
    );
    fixes(
        "a.trig",
        &format!(
            "{PREFIXES}{{ :b r:subClassOf :c . :a r:subClassOf :b . [-:a r:subClassOf :c -]}}"
        ),
    );
    fixes(
        "a.nt",
        "[-<urn:a> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:a> .\n-]",
    );
}

#[test]
fn a_comment_beside_a_removed_statement_stays() {
    turtle(":a r:subClassOf :b[- ,-] # first\n  [-:c -]. # last\n");
    turtle(":a r:subClassOf :b ;\n  [-r:subClassOf :c ; -]# why\n  r:label \"a\" .\n");
}

#[test]
fn of_two_equal_restrictions_on_one_line_one_goes() {
    let some = "[ a o:Restriction ; o:onProperty :p ; o:someValuesFrom :c ]";
    let other = "[ a o:Restriction ; o:onProperty :p ; o:allValuesFrom :c ]";
    let case = Case::new().manifest(MANIFEST).file(
        "a.ttl",
        format!("{PREFIXES}@prefix o: <http://www.w3.org/2002/07/owl#> .\n:a r:subClassOf {other}, {some}, {some} .\n"),
    );
    assert_eq!(case.places("check --fix"), [""; 0]);
    assert!(
        case.read("a.ttl")
            .ends_with(&format!(":a r:subClassOf {other}, {some} .\n"))
    );
}

#[test]
fn turtle_gets_prefixes_links_and_datatypes() {
    fixes(
        "a.ttl",
        "{+@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n+}\
         @prefix o: <http://www.w3.org/2002/07/owl#> .\n[-@prefix u: <urn:u> .\n-]@prefix : <urn:> .\n\
         @prefix r: <http[-s-]://www.w3.org/2000/01/rdf-schema#> .\n\
         :c a o:Class . :age a o:DatatypeProperty ; r:range xsd:integer .\n\
         :a a o:Class ; r:label 'a' ; r:subClassOf [-\"urn:c\"@en-]{+:c+} .\n\
         :i a :a ; :age '''7'''{+^^xsd:integer+}, \"8\"^^xsd:[-string-]{+integer+}.\n",
    );
}

#[test]
fn rdf_xml() {
    fixes(
        "a.rdf",
        r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:"
     xmlns:o="http://www.w3.org/2002/07/owl#"
     xmlns:r="http://www.w3.org/2000/01/rdf-schema#"[-
     xmlns:unused="urn:u"-]>
  <o:Class rdf:about="urn:c"/>
  <o:Class rdf:about="urn:b"><r:subClassOf[- xml:lang="en">urn:c</r:subClassOf-]{+ rdf:resource="urn:c"/+}></o:Class>
  <o:Class rdf:about="urn:a">
    <r:sub[-c-]{+C+}lassOf rdf:resource="urn:b"></r:sub[-c-]{+C+}lassOf>
[-    <r:subClassOf>
      <o:Class rdf:about="urn:c"/>
    </r:subClassOf>
-]  </o:Class>
  <o:DatatypeProperty rdf:about="urn:age"><r:range rdf:resource="http://www.w3.org/2001/XMLSchema#int"/></o:DatatypeProperty>
  <a rdf:about="urn:i"><age{+ rdf:datatype="http://www.w3.org/2001/XMLSchema#int"+}>7</age></a>
</rdf:RDF>"#,
    );
}

#[test]
fn functional_syntax() {
    fixes(
        "a.ofn",
        "Prefix(:=<urn:>)\n[-Prefix(u:=<urn:u>)\n-]Ontology(\nSubClassOf(:b :c) SubClassOf(:a :b)\n\
         # Class: :a\n[-SubClassOf(:a\n  :c)\n-]Declaration(DataProperty(:age)) DataPropertyRange(:age xsd:int)\n\
         DataPropertyAssertion(:age :i \"7\"{+^^xsd:int+})\n)\n",
    );
}

#[test]
fn owl_xml() {
    let below = |a, b| {
        format!("<SubClassOf>\n<Class IRI=\"urn:{a}\"/><Class IRI=\"urn:{b}\"/>\n</SubClassOf>\n")
    };
    fixes(
        "a.owx",
        &format!(
            "<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\">\n[-<Prefix name=\"u\" IRI=\"urn:u\"/>\n-]{}[-{}-]{}</Ontology>",
            below("a", "b"),
            below("a", "c"),
            below("b", "c")
        ),
    );
}

#[test]
fn manchester_syntax() {
    fixes(
        "a.omn",
        "Prefix: : <urn:>\nClass: b SubClassOf: c\nClass: a\n  SubClassOf:\n[-    c,\n-]    b\n\
         Class: d\n  SubClassOf: b\n[-  SubClassOf:\n    c\n-]Class: e SubClassOf: b[-, c-]\n",
    );
}

#[test]
fn obo() {
    fixes(
        "a.obo",
        "format-version: 1.4\r\nontology: x\r\n\r\n[Term]\r\nid: X:1\r\nis_a: X:2 ! two\r\n[-is_a: X:3 ! three\r\n-]\r\n\
         [Term]\r\nid: X:2\r\nis_a: X:3\r\n",
    );
}

#[test]
fn a_template_loses_a_cell_or_one_of_its_values() {
    fixes(
        "a.tsv",
        "ID\tParents\tMore\nID\tSC % SPLIT=|\tSC %\nGO:3\t\t\nGO:2\tGO:3\t\nGO:1\t[-GO:3 | -]GO:2\t\nGO:4\tGO:2[-|GO:3-]\t\nGO:5\tGO:2\t[-GO:3-]\n",
    );
}

#[test]
fn a_name_that_is_wrong_only_in_its_case_or_its_built_in_namespace_is_corrected() {
    let marked = Marked(
        "PREFIX ex:> https://example.org/\n\nex:Citrus\ntype:> Class\nlabel: citrus fruit\n\n\
         ex:Lime\ntype:> Class\n[-owl-]{+rdfs+}:subClassOf:> ex:[-c-]{+C+}itrus\n\n\
         ex:Lemon\ntype:> owl:[-c-]{+C+}lass\nsubClassOf:> ex:[-c-]{+C+}itrus\n\n\
         ex:Weed\ntype:> Class\nsubClassOf:>> not '[-Citrus F-]{+citrus f+}ruit'\ndisjointWith:> [-Citrus F-]{+citrus f+}ruit\n",
    );
    let case = Case::new().file("a.howl", marked.before());
    assert_eq!(case.places("check a.howl --fix"), [""; 0]);
    assert_eq!(case.read("a.howl"), marked.after());
}

#[test]
fn a_name_with_a_wrong_letter_is_only_suggested() {
    fixes_all_but(
        "a.howl",
        "<urn:a>\nrdfs:lable: a\n",
        &["unknown-builtin-term a.howl:2:1"],
    );
}

#[test]
fn what_is_left_is_said() {
    let json =
        r#"{"@id": "urn:a", "http://www.w3.org/2000/01/rdf-schema#subClassOf": {"@id": "urn:a"}}"#;
    let case = Case::new()
        .manifest(MANIFEST)
        .file("a.jsonld", json)
        .file("a.howl", "<urn:b>\nrdfs:lable: b\n");
    assert_eq!(
        case.run("check --fix").stderr,
        "note: left 1 finding for which no fix is certain\n\
         note: left 1 finding for which the text has no small edit that fixes it\n\
         checked 2 files: 2 warnings\n"
    );
}

#[test]
fn an_import_is_never_edited() {
    let text = format!("{PREFIXES}:a r:subClassOf :a .\n");
    let case = Case::new().manifest("sources = ['a.ttl']\nimports = ['b.ttl']");
    let case = case.file("a.ttl", &text).file("b.ttl", &text);
    case.run("check --fix").says("fixed 1 finding in 1 file");
    assert_eq!([case.read("a.ttl"), case.read("b.ttl")], [PREFIXES, &text]);
}
