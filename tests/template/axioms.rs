//! What each template string states, and what a name means.

use super::{project, tsv};
use crate::support::Case;

/// Asserts that a template gives the statements of these axioms.
#[track_caller]
fn states(table: &str, axioms: &str) {
    let document = format!("Prefix(:=<https://example.org/>) Ontology({axioms})");
    let expected = Case::new().file("a.ofn", document).graph("convert a.ofn");
    let built =
        project(table).graph("build --allow unsatisfiable-class --allow unsatisfiable-property");
    built.equals(&expected);
}

pub(super) const ANNOTATIONS: &str = "
    ID¦LABEL¦TYPE¦A note SPLIT=|¦>AI rdfs:seeAlso SPLIT=|¦>AL note@en¦>>A note¦AT 'note'^^xsd:integer¦¦AI note
    ex:note¦note¦annotation property
    ex:Tea¦green tea¦¦hot| wet|¦ex:a|urn:b¦why¦so¦7¦for people¦green tea";

#[test]
fn annotations_take_each_form_and_annotate_each_other() {
    let about = "Annotation(rdfs:seeAlso :a) Annotation(rdfs:seeAlso <urn:b>) \
                 Annotation(Annotation(:note \"so\") :note \"why\"@en)";
    states(
        ANNOTATIONS,
        &format!(
            r#"Declaration(AnnotationProperty(:note)) AnnotationAssertion(rdfs:label :note "note")
            Declaration(Class(:Tea)) AnnotationAssertion(rdfs:label :Tea "green tea")
            AnnotationAssertion({about} :note :Tea "hot") AnnotationAssertion({about} :note :Tea " wet")
            AnnotationAssertion(:note :Tea "7"^^xsd:integer) AnnotationAssertion(:note :Tea :Tea)"#
        ),
    );
}

pub(super) const CLASSES: &str = "
    ID¦LABEL¦TYPE¦SC % SPLIT=|¦>A rdfs:comment¦EC %¦EC 'made of' some % SPLIT=|¦DC % SPLIT=|¦CLASS_TYPE¦C 'made of' only %¦>C rdfs:comment¦CI
    ex:A¦¦¦baker's yeast|'made of' some ex:D¦why¦¦¦ex:B|ex:C
    ex:B¦¦¦¦¦ex:D¦ex:A|(ex:C or ex:D)¦¦equivalent¦ex:C¦so
    ex:C¦¦class¦¦¦¦¦¦disjoint¦ex:A¦¦ex:D
    ex:D¦¦class¦¦¦baker's yeast¦¦¦subclass¦ex:A
    ex:Y¦baker's yeast
    ex:of¦made of¦object property";

#[test]
fn class_columns_make_axioms_and_equivalent_cells_make_one() {
    states(
        &CLASSES.replace("(ex:C or ex:D)", "ex:C or ex:D"),
        r#"Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C)) Declaration(Class(:D))
        Declaration(Class(:Y)) AnnotationAssertion(rdfs:label :Y "baker's yeast")
        Declaration(ObjectProperty(:of)) AnnotationAssertion(rdfs:label :of "made of")
        SubClassOf(Annotation(rdfs:comment "why") :A :Y)
        SubClassOf(Annotation(rdfs:comment "why") :A ObjectSomeValuesFrom(:of :D))
        DisjointClasses(:A :B) DisjointClasses(:A :C)
        EquivalentClasses(Annotation(rdfs:comment "so") :B ObjectIntersectionOf(:D ObjectSomeValuesFrom(:of :A)
            ObjectSomeValuesFrom(:of ObjectUnionOf(:C :D)) ObjectAllValuesFrom(:of :C)))
        DisjointClasses(:C ObjectAllValuesFrom(:of :A)) DisjointClasses(:C :D)
        EquivalentClasses(:D :Y) SubClassOf(:D ObjectAllValuesFrom(:of :A))"#,
    );
}

pub(super) const PROPERTIES: &str = "
    ID¦TYPE¦SP %¦EP %¦DP % SPLIT=|¦IP %¦PROPERTY_TYPE¦P %¦DOMAIN¦RANGE¦CHARACTERISTIC SPLIT=|
    ex:p¦owl:ObjectProperty¦ex:q¦ex:r¦ex:s|ex:t¦ex:u¦inverse¦ex:v¦(ex:A or ex:B)¦ex:B¦Transitive|inverse functional
    ex:d¦data property¦ex:e¦¦¦¦equivalent¦ex:f¦ex:A¦xsd:integer¦functional
    ex:n¦annotation property¦rdfs:comment¦¦¦¦subproperty¦ex:m¦ex:A¦xsd:string
    ex:T¦datatype";

#[test]
fn property_columns_go_by_the_kind_of_the_row() {
    states(
        PROPERTIES,
        "Declaration(ObjectProperty(:p)) SubObjectPropertyOf(:p :q) EquivalentObjectProperties(:p :r)
        DisjointObjectProperties(:p :s :t) InverseObjectProperties(:p :u) InverseObjectProperties(:p :v)
        ObjectPropertyDomain(:p ObjectUnionOf(:A :B)) ObjectPropertyRange(:p :B)
        TransitiveObjectProperty(:p) InverseFunctionalObjectProperty(:p)
        Declaration(DataProperty(:d)) SubDataPropertyOf(:d :e) EquivalentDataProperties(:d :f)
        DataPropertyDomain(:d :A) DataPropertyRange(:d xsd:integer) FunctionalDataProperty(:d)
        Declaration(AnnotationProperty(:n)) SubAnnotationPropertyOf(:n rdfs:comment) SubAnnotationPropertyOf(:n :m)
        AnnotationPropertyDomain(:n :A) AnnotationPropertyRange(:n xsd:string) Declaration(Datatype(:T))",
    );
}

pub(super) const INDIVIDUALS: &str = "
    ID¦LABEL¦TYPE SPLIT=|¦TI likes some %¦I likes SPLIT=|¦>A rdfs:comment¦I ex:age SPLIT=|¦SI %¦DI % SPLIT=|
    ex:likes¦likes¦object property
    ex:age¦¦data property
    ex:ann¦¦ex:A|ex:B¦ex:B¦old bob¦much¦7^^xsd:integer|young¦ex:anne¦old bob|ex:cy
    ex:bob¦old bob¦individual";

#[test]
fn individual_columns_make_assertions() {
    states(
        INDIVIDUALS,
        r#"Declaration(ObjectProperty(:likes)) AnnotationAssertion(rdfs:label :likes "likes")
        Declaration(DataProperty(:age)) Declaration(NamedIndividual(:ann)) Declaration(NamedIndividual(:bob))
        AnnotationAssertion(rdfs:label :bob "old bob") ClassAssertion(:A :ann) ClassAssertion(:B :ann)
        ClassAssertion(ObjectSomeValuesFrom(:likes :B) :ann)
        ObjectPropertyAssertion(Annotation(rdfs:comment "much") :likes :ann :bob)
        DataPropertyAssertion(:age :ann "7"^^xsd:integer) DataPropertyAssertion(:age :ann "young")
        SameIndividual(:ann :anne) DifferentIndividuals(:ann :bob :cy)"#,
    );
    states(
        "ID¦TYPE¦INDIVIDUAL_TYPE¦I %\nex:a¦individual¦same¦ex:b\nex:b¦individual¦different¦ex:c",
        "Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))
        SameIndividual(:a :b) DifferentIndividuals(:b :c)",
    );
}

#[test]
fn a_cell_may_stand_for_a_count_a_value_or_a_property() {
    states(
        "ID¦TYPE¦SC ex:p min % ex:A¦SC ex:d value %¦SC ex:d value \"%\"¦SC % some ex:A
        ex:d¦data property
        ex:p¦object property
        ex:A¦¦2¦5¦a \"b\"¦inverse ex:p",
        r#"Declaration(DataProperty(:d)) Declaration(ObjectProperty(:p)) Declaration(Class(:A))
        SubClassOf(:A ObjectMinCardinality(2 :p :A)) SubClassOf(:A DataHasValue(:d "5"^^xsd:integer))
        SubClassOf(:A DataHasValue(:d "a \"b\"")) SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) :A))"#,
    );
}

#[test]
fn labels_pass_between_templates_howl_sof_and_imports() {
    let case = project("ID¦AL rdfs:label@en¦SC % SPLIT=|\nex:A¦green tea¦from howl|later|range")
        .manifest("sources = ['*']\nimports = ['up.ttl']\n[prefixes]\nex = 'https://example.org/'")
        .file("b.howl", "ex:H\ntype:> Class\nlabel: from howl\n\nex:I\ntype:> Class\nsubClassOf:> green tea\n")
        .file("c.sof", "classes:\n  ex:S:\n    subsumed by: green tea\n")
        .file("y.tsv", tsv("LABEL¦DC %\ngreen tea¦ex:N"))
        .file("z.tsv", tsv("ID¦LABEL\nex:Z¦later\nex:N"))
        .file("up.ttl", "<urn:R> a <http://www.w3.org/2002/07/owl#Class> ; <http://www.w3.org/2000/01/rdf-schema#label> 'range' .");

    assert_eq!(case.places("check"), [""; 0]);
    case.graph("build").is(
        ":A a owl:Class ; rdfs:label 'green tea'@en, 'green tea' ; rdfs:subClassOf :H, :Z, <urn:R> ; owl:disjointWith :N .
        :H a owl:Class ; rdfs:label 'from howl' . :I a owl:Class ; rdfs:subClassOf :A .
        :S a owl:Class ; rdfs:subClassOf :A . :Z a owl:Class ; rdfs:label 'later' . :N a owl:Class .",
    );
}

#[test]
fn a_row_with_no_type_keeps_the_kind_that_another_file_declares() {
    project("ID¦SP %\nex:p¦ex:q")
        .file("b.howl", "ex:p\ntype:> ObjectProperty\n")
        .graph("build")
        .is(":p a owl:ObjectProperty ; rdfs:subPropertyOf :q . :q a owl:ObjectProperty .");
}

#[test]
fn of_two_rows_with_one_label_the_later_counts_and_both_are_reported() {
    let case = project("ID¦LABEL¦SC %\nex:A¦tea\nex:B¦¦tea\nex:C¦tea");
    assert_eq!(case.places("check"), ["duplicate-label a.tsv:5:6"]);
    case.graph("build").is(
        ":A a owl:Class ; rdfs:label 'tea' . :B a owl:Class ; rdfs:subClassOf :C . :C a owl:Class ; rdfs:label 'tea' .",
    );
}

#[test]
fn prefixes_are_robots_unless_the_manifest_says_otherwise() {
    let table = tsv("ID¦AI dc:source SPLIT=|\nGO:1¦PMID:2|ZOO:3\nZOO:3");
    let case = Case::new()
        .file("a.tsv", table)
        .file("b.ttl", "@prefix dc: <http://purl.org/dc/elements/1.1/> .");
    case.graph("convert a.tsv b.ttl").is(
        "@prefix obo: <http://purl.obolibrary.org/obo/> . @prefix dc: <http://purl.org/dc/terms/> .
        obo:GO_1 a owl:Class ; dc:source <PMID:2>, obo:ZOO_3 . obo:ZOO_3 a owl:Class . dc:source a owl:AnnotationProperty .",
    );
    assert_eq!(
        case.places("check a.tsv --allow undeclared-term"),
        [
            "suspicious-namespace a.tsv:3:6",
            "suspicious-namespace a.tsv:4:1"
        ]
    );

    let prefixes = "dc = 'urn:dc:'\nGO = 'urn:go:'\nZOO = 'urn:zoo:'\nPMID = 'urn:pmid:'";
    let case = case.manifest(&format!("sources = ['a.tsv']\n[prefixes]\n{prefixes}"));
    case.graph("build").is(
        "<urn:go:1> a owl:Class ; <urn:dc:source> <urn:pmid:2>, <urn:zoo:3> . <urn:zoo:3> a owl:Class .
        <urn:dc:source> a owl:AnnotationProperty .",
    );
}
