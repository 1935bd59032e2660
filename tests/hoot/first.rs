//! Reading version 1.0.

use super::{PREFIX, case, graph, is_refused};
use crate::support::Case;

#[test]
fn each_line_of_a_tree_is_a_class_under_the_nearest_line_above() {
    graph("owl:Thing\n Food\n  # sour ones\n\n  Citrus\n   Lime\n  Nut\nTool\n").is("
        :Food a owl:Class ; rdfs:subClassOf owl:Thing .
        :Citrus a owl:Class ; rdfs:subClassOf :Food .
        :Lime a owl:Class ; rdfs:subClassOf :Citrus .
        :Nut a owl:Class ; rdfs:subClassOf :Food .
        :Tool a owl:Class .");
}

#[test]
fn a_class_may_stand_under_two_parents() {
    graph("Fruit\n Tomato\nVegetable\n Tomato\n").is("
        :Fruit a owl:Class . :Vegetable a owl:Class .
        :Tomato a owl:Class ; rdfs:subClassOf :Fruit, :Vegetable .");
}

#[test]
fn bare_names_take_the_first_prefix_or_else_the_projects_namespace() {
    graph("@prefix o: <https://other.org/>\nFood\n o:Nut\n")
        .is(":Food a owl:Class . <https://other.org/Nut> a owl:Class ; rdfs:subClassOf :Food .");
    let case = Case::new().file("a.hoot", "Food\n");
    case.graph("convert a.hoot --namespace https://example.org/")
        .is(":Food a owl:Class .");
    assert_eq!(
        case.places("convert a.hoot"),
        ["undeclared-prefix a.hoot:1:1"]
    );
}

#[test]
fn a_row_declares_its_property_and_the_inverse() {
    graph(
        "ObjectProperty{iri,inverse,characteristics}:\n peels,peeledBy,functional\n near,,symmetric\n cuts\n",
    )
    .is("
        :peels a owl:ObjectProperty, owl:FunctionalProperty ; owl:inverseOf :peeledBy .
        :peeledBy a owl:ObjectProperty .
        :near a owl:ObjectProperty, owl:SymmetricProperty .
        :cuts a owl:ObjectProperty .");
}

#[test]
fn fields_come_in_any_order_and_further_values_take_further_rows() {
    graph(
        "DataProperty{range,iri,domain}:\n xsd:date,picked,Fruit\n ,picked,Nut\n \"xsd:int\",mass\n\n\
         AnnotationProperty{iri,label}:\n note,cook's note\n",
    )
    .is(":picked a owl:DatatypeProperty ; rdfs:range xsd:date ; rdfs:domain :Fruit, :Nut .
         :mass a owl:DatatypeProperty ; rdfs:range xsd:int .
         :note a owl:AnnotationProperty ; rdfs:label \"cook's note\" .");
}

#[test]
fn every_characteristic_is_read() {
    let names = [
        "transitive",
        "symmetric",
        "asymmetric",
        "reflexive",
        "irreflexive",
        "functional",
        "inverseFunctional",
    ];
    let rows = names.map(|name| format!(" p,{name}\n")).concat();
    graph(&format!("ObjectProperty{{iri,characteristics}}:\n{rows}")).is("
        :p a owl:ObjectProperty, owl:TransitiveProperty, owl:SymmetricProperty, owl:AsymmetricProperty,
            owl:ReflexiveProperty, owl:IrreflexiveProperty, owl:FunctionalProperty, owl:InverseFunctionalProperty .");
}

#[test]
fn quoted_values_keep_commas_spaces_and_escapes() {
    graph("ObjectProperty{iri,label}:\n p,\" a, \\\"b\\\"\\n\\t\\\\\"\n \"null\",\"\"\n \"q r\",true\n").is(
        r#"
        :p a owl:ObjectProperty ; rdfs:label " a, \"b\"\n\t\\" .
        :null a owl:ObjectProperty ; rdfs:label "" .
        :q%20r a owl:ObjectProperty ; rdfs:label "true" ."#,
    );
}

#[test]
fn a_disjoint_pair_is_one_statement_and_a_larger_group_is_a_node() {
    graph("Disjoint: {A,B},{A,C,D}\n")
        .is(":A owl:disjointWith :B . [] a owl:AllDisjointClasses ; owl:members (:A :C :D) .");
}

#[test]
fn tabs_and_no_break_spaces_indent_as_spaces_do() {
    let expected = graph("A\n B\n  C\n");
    for text in [
        "A\n\tB\n\t\tC\n",
        "A\n\u{a0}B\n\u{a0} C\n",
        "A\r\n B\r\n  C",
    ] {
        graph(text).equals(&expected);
        assert_eq!(case(text).places("convert a.hoot"), [""; 0]);
    }
    for (text, line) in [("A\n\tB\n\t\t C\n", 4), ("A\n\tB\n  C\n", 3)] {
        graph(text).equals(&expected);
        assert_eq!(
            case(text).places("convert a.hoot"),
            [format!("mixed-indentation a.hoot:{line}:1")]
        );
    }
}

#[test]
fn an_error_says_where_it_is_and_what_was_expected() {
    is_refused(
        "A\n B\n   C\n    D\n",
        "4:4",
        "expected an indent of at most 2",
    );
    is_refused(
        "A\n  B\n    C\n  D\n    E\n",
        "3:3",
        "expected an indent of at most 1",
    );
    is_refused(
        "A\n Sweet lime\n",
        "3:8",
        "expected the end of the line, found `lime`",
    );
    is_refused(" A\n", "2:2", "expected a line at the margin");
    is_refused(
        "@prefix o: https://other.org/\no:A\n",
        "2:12",
        "expected an IRI in angle brackets",
    );
    is_refused("@prefix o: <other>\n", "2:12", "not a valid IRI");
    is_refused(
        "ObjectProperties{iri}:\n p\n",
        "2:1",
        "did you mean `ObjectProperty`?",
    );
    is_refused(
        "ObjectProperty{iri,rnage}:\n",
        "2:20",
        "did you mean `range`?",
    );
    is_refused("ObjectProperty{range}:\n", "2:1", "one field named `iri`");
    is_refused("ObjectProperty{iri}\n", "2:20", "expected `:`");
    is_refused(
        "ObjectProperty{iri,range}:\n p,A,B\n",
        "3:5",
        "at most 2 fields",
    );
    is_refused(
        "ObjectProperty{iri,range}:\n ,A\n",
        "3:2",
        "a property in the field `iri`",
    );
    is_refused(
        "ObjectProperty{iri,characteristics}:\n p,transitiv\n",
        "3:4",
        "did you mean `transitive`?",
    );
    is_refused(
        "ObjectProperty{iri,label}:\n p,\"open\n",
        "3:4",
        "expected a closing quote",
    );
    is_refused("Disjoin: {A,B}\n", "2:1", "did you mean `Disjoint`?");
    is_refused("Disjoint: {A,B\n", "2:15", "expected `,` or `}`");
    is_refused("Disjoint: {A}\n", "2:11", "two classes or more");
}

#[test]
fn one_run_reports_every_independent_error() {
    assert_eq!(
        case("A\n B C\n no:D\nDataProperty{iri}:\n p,q\n r,s\n").places("convert a.hoot"),
        [
            "syntax a.hoot:3:4",
            "undeclared-prefix a.hoot:4:2",
            "syntax a.hoot:6:3",
            "syntax a.hoot:7:3"
        ]
    );
}

#[test]
fn a_statement_from_nesting_points_at_the_childs_line() {
    assert_eq!(
        case("Food\n Citrus\n  Lime\n Lime\n").places("check a.hoot"),
        ["redundant-subclass a.hoot:5:2"]
    );
}

#[test]
fn howl_uses_the_labels_and_kinds_that_hoot_gives() {
    Case::new()
        .file(
            "a.hoot",
            format!("{PREFIX}DataProperty{{iri,label}}:\n mass,has mass\n"),
        )
        .file("b.howl", "ex:Lime\nsubClassOf:>> 'has mass' value 5\n")
        .graph("convert a.hoot b.howl")
        .is(
            ":mass a owl:DatatypeProperty ; rdfs:label \"has mass\" .
             :Lime rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :mass ; owl:hasValue 5 ] .",
        );
}
