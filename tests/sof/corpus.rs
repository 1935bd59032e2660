//! The paper's figure, real ontologies, and what ROBOT makes of each row of Table 1.

use std::collections::BTreeSet;
use std::fs;

use super::table::{DECLARATIONS, ROWS};
use crate::support::{Case, corpus, robot};

#[test]
#[ignore = "needs the corpus"]
fn the_wine_figure_compiles_once_it_is_indented() {
    const LEVELS: [usize; 28] = [
        0, 1, 1, 0, 1, 2, 3, 3, 3, 1, 2, 3, 0, 1, 2, 2, 1, 2, 2, 0, 1, 2, 3, 2, 3, 3, 4, 3,
    ];
    let paper = fs::read_to_string(corpus("../specs/sof.txt")).unwrap();
    let figure = paper
        .lines()
        .skip_while(|&line| line != "namespaces:")
        .take_while(|line| !line.starts_with("Fig. 1"));
    let lines: Vec<&str> = figure.filter(|line| !line.is_empty()).collect();
    assert_eq!(lines.len(), LEVELS.len());
    let indented: Vec<String> = lines
        .iter()
        .zip(LEVELS)
        .map(|(line, level)| "  ".repeat(level) + line)
        .collect();
    Case::new().file("wine.sof", indented.join("\n")).graph("build wine.sof").is(r#"
        @prefix : <http://www.w3.org/TR/2003/PR-owl-guide-20031209/wine#> .
        :Wine a owl:Class ; rdfs:subClassOf <http://www.w3.org/TR/2003/PR-owl-guide-20031209/food#PotableLiquid>,
            [ a owl:Restriction ; owl:onProperty :hasMaker ; owl:cardinality "1"^^xsd:nonNegativeInteger ],
            [ a owl:Restriction ; owl:onProperty :locatedIn ; owl:someValuesFrom :Region ] .
        :TableWine a owl:Class ; owl:equivalentClass
            [ a owl:Class ; owl:intersectionOf (:Wine [ a owl:Restriction ; owl:onProperty :hasSugar ; owl:hasValue :Dry ]) ] .
        :hasMaker a owl:ObjectProperty, owl:FunctionalProperty ; owl:inverseOf :producesWine .
        :locatedIn a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:range :Region .
        :StonleighSauvignonBlanc a owl:NamedIndividual, :Wine ;
            :hasSugar :Dry ; :hasMaker :Stonleigh ; :locatedIn :NewZealandRegion ."#);
}

#[test]
#[ignore = "needs ROBOT"]
fn robot_reads_each_row_as_the_intended_axiom() {
    // Each row has a namespace of its own, so that one run tells them apart.
    let namespace = |index: usize| format!("https://example.org/{}#", index + 1);
    let mut case = Case::new().manifest("sources = ['*.sof']\niri = 'https://example.org/'");
    for (index, row) in ROWS.iter().enumerate() {
        let text = format!(
            "namespaces: {{'': '{}'}}\n{DECLARATIONS}{}\n",
            namespace(index),
            row.0
        );
        case = case.file(format!("{index}.sof"), text);
    }
    case.run("build -o all.nt").succeeds();
    robot(&case, "convert --input all.nt --output all.ofn").succeeds();
    let read = case.read("all.ofn");
    for (index, (_, _, axioms)) in ROWS.into_iter().enumerate() {
        let opening = format!("<{}", namespace(index));
        let own = read
            .lines()
            .filter(|line| line.contains(&opening) && !line.starts_with('#'));
        let own: BTreeSet<String> = own
            .map(|line| {
                line.replace(&opening, ":")
                    .replace('>', "")
                    .replace(" )", ")")
            })
            .collect();
        let declarations = own
            .iter()
            .filter(|line| line.starts_with("Declaration(") && *line != axioms)
            .count();
        assert!(
            axioms.lines().all(|axiom| own.contains(axiom)),
            "row {}: {own:#?}",
            index + 1
        );
        assert_eq!(
            own.len(),
            declarations + axioms.lines().count(),
            "row {}: {own:#?}",
            index + 1
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_ontologies_keep_what_is_not_reported_as_lost() {
    let case = Case::copy_of(corpus("owl"));
    let lines = |name: &str| {
        case.run(&format!("convert {name} --to ntriples"))
            .succeeds()
            .stdout
    };
    for name in [
        "bfo.owl",
        "dolce.owl",
        "pizza.owl",
        "ro.owl",
        "uberon-fragment.owl",
    ] {
        let finding = case
            .findings(&format!("convert {name} -o a.sof --sof-form full"))
            .pop()
            .unwrap();
        let counts = finding["message"]
            .as_str()
            .unwrap()
            .split(',')
            .filter(|part| !part.contains("rewritten"));
        let lost: usize = counts
            .flat_map(|part| part.split(' '))
            .filter_map(|word| word.parse::<usize>().ok())
            .sum();
        assert_eq!(
            lines("a.sof").lines().count() + lost,
            lines(name).lines().count(),
            "{name}: {finding}"
        );
        assert!(
            case.run("convert a.sof --to sof --sof-form full --deny warnings")
                .succeeds()
                .stdout
                == case.read("a.sof"),
            "{name}"
        );
    }
}
