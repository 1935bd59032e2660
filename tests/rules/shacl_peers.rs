//! SHACL against the W3C's test suite, and against pySHACL. Both give their results as a report.

use std::collections::BTreeSet;
use std::path::Path;

use oxrdf::vocab::xsd;
use oxrdf::{Graph, NamedNode, NamedOrBlankNodeRef, TermRef};
use serde_json::Value;

use crate::support::{Case, Run, corpus, peer};

const SH: &str = "http://www.w3.org/ns/shacl#";
const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const TEST: &str = "http://www.w3.org/ns/shacl-test#";

fn parse(turtle: &str, name: &str) -> Graph {
    let parser = oxttl::TurtleParser::new()
        .with_base_iri(format!("file:///{name}"))
        .unwrap();
    parser.for_slice(turtle).map(Result::unwrap).collect()
}

fn iri(namespace: &str, local: &str) -> NamedNode {
    NamedNode::new_unchecked([namespace, local].concat())
}

fn only_object<'g>(graph: &'g Graph, predicate: &NamedNode) -> Option<TermRef<'g>> {
    graph
        .triples_for_predicate(predicate)
        .next()
        .map(|triple| triple.object)
}

/// Whether a finding's term is this one. A literal is shown in Manchester syntax.
fn is_shown_as(term: TermRef<'_>, shown: &Value) -> bool {
    let shown = shown.as_str().unwrap();
    match term {
        TermRef::NamedNode(iri) => shown == iri.as_str(),
        TermRef::Literal(literal) => {
            let (text, quoted) = (literal.value(), format!("{:?}", literal.value()));
            match literal.language() {
                Some(tag) => shown.eq_ignore_ascii_case(&format!("{quoted}@{tag}")),
                None if literal.datatype() == xsd::STRING => shown == quoted,
                None => shown == text || shown.starts_with(&format!("{quoted}^^")),
            }
        }
        TermRef::BlankNode(_) => shown == "[]",
    }
}

fn is_finding_of(report: &Graph, result: NamedOrBlankNodeRef<'_>, finding: &Value) -> bool {
    let field = |name| report.object_for_subject_predicate(result, &iri(SH, name));
    let focus = field("focusNode").unwrap();
    let mut terms = vec![focus];
    terms.extend(field("resultPath").filter(TermRef::is_named_node));
    terms.extend(field("value").filter(|&value| value != focus));
    let shown = finding["terms"].as_array().unwrap();

    let is_violation = field("resultSeverity") == Some(iri(SH, "Violation").as_ref().into());
    let shape = field("sourceShape").filter(TermRef::is_named_node);
    terms.len() == shown.len()
        && terms
            .iter()
            .zip(shown)
            .all(|(&term, shown)| is_shown_as(term, shown))
        && is_violation == (finding["severity"] == "error")
        && shape.is_none_or(|shape| is_shown_as(shape, &finding["rule"]))
}

/// What only one side has. Results that differ in nothing may be one finding.
fn differences(report: &Graph, findings: &[Value]) -> Vec<String> {
    let mut findings: Vec<&Value> = findings
        .iter()
        .filter(|finding| finding["code"] == "rule-violation")
        .collect();
    let mut differences = Vec::new();
    let mut matched = BTreeSet::new();
    for triple in report.triples_for_predicate(&iri(SH, "focusNode")) {
        let fields = report.triples_for_subject(triple.subject);
        let fields: BTreeSet<String> = fields
            .map(|own| format!("{} {}", own.predicate, own.object))
            .collect();
        match findings
            .iter()
            .position(|finding| is_finding_of(report, triple.subject, finding))
        {
            Some(place) => {
                findings.remove(place);
                matched.insert(fields);
            }
            None if matched.contains(&fields) => {}
            None => differences.push(format!("missing: {fields:?}")),
        }
    }
    differences.extend(findings.iter().map(|finding| format!("extra: {finding}")));
    differences
}

/// `None` for a file that only holds the data or the shapes of a test.
fn run_w3c_test(path: &Path) -> Option<Vec<String>> {
    let name = path.file_name()?.to_str()?;
    let manifest = parse(&std::fs::read_to_string(path).unwrap(), name);
    let expected = only_object(&manifest, &iri(MANIFEST, "result"))?;
    let case = Case::new();
    let [data, shapes] = ["dataGraph", "shapesGraph"].map(|role| {
        let file = only_object(&manifest, &iri(TEST, role))
            .unwrap()
            .to_string();
        let file = file.trim_start_matches("<file:///").trim_end_matches('>');
        case.write(file, std::fs::read(path.with_file_name(file)).unwrap());
        file.to_owned()
    });

    let findings = case.findings(&format!("check {data} --rule {shapes}"));
    let failure = findings
        .iter()
        .find(|finding| finding["code"] == "syntax" || finding["code"] == "limit-exceeded");
    let must_fail = expected == iri(TEST, "Failure").as_ref().into();
    let mut faults = differences(&manifest, &findings);
    if failure.is_some() != must_fail {
        faults.push(format!("failure: {failure:?}"));
    }
    if let Some(TermRef::Literal(message)) = only_object(&manifest, &iri(SH, "resultMessage"))
        && findings
            .iter()
            .all(|finding| finding["message"] != message.value())
    {
        faults.push(format!("no message {message}"));
    }
    Some(faults)
}

#[test]
#[ignore = "needs the corpus"]
fn the_w3c_suite_passes() {
    let mut count = 0;
    let mut faults = Vec::new();
    for entry in walkdir::WalkDir::new(corpus("w3c/shacl")) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "ttl")
            && let Some(own) = run_w3c_test(&path)
        {
            count += 1;
            faults.extend(
                own.iter()
                    .map(|fault| format!("{}: {fault}", path.display())),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    println!("{count} tests pass");
    assert!(count >= 70, "only {count} tests ran");
}

const PLANTED: &str = "
PREFIX gist: <https://w3id.org/semanticarts/ns/ontology/gist/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
gist:Undefined a owl:Class ; skos:prefLabel 'Undefined' .
gist:Lower a owl:Class ; skos:prefLabel 'lower case' ; skos:definition 'd' .
gist:Excused a owl:Class ; skos:prefLabel 'eXcused' ; skos:definition 'd' ; gist:nonConformingLabel true .
gist:Event skos:prefLabel 'Second Label' .
gist:hasUpper a owl:ObjectProperty ; skos:prefLabel 'Has Upper' .
gist:unlabelled a owl:DatatypeProperty ; skos:definition 'd' .
gist:_thing a gist:Nowhere, gist:Event .
[] a gist:Nowhere .
<https://example.org/Foreign> a owl:Class .
";

#[test]
#[ignore = "needs the corpus and pySHACL"]
fn the_shapes_of_gist_give_the_results_of_pyshacl() {
    let shapes = std::fs::read(corpus("repos/gist/validation/shapes/ontologyShapes.ttl")).unwrap();
    let files = std::fs::read_dir(corpus("repos/gist/ontologies")).unwrap();
    let gist: String = files
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();

    let counts = ["", PLANTED].map(|planted| {
        let case = Case::new()
            .file("shapes.ttl", &shapes)
            .file("gist.ttl", [&gist, planted].concat());
        // It follows no import unless it is told to.
        let run = Run::of(
            &mut peer(&case, "pyshacl --advanced -f turtle -s shapes.ttl gist.ttl"),
            "",
        );
        let report = parse(&run.stdout, "report");
        assert!(
            only_object(&report, &iri(SH, "conforms")).is_some(),
            "{}",
            run.stderr
        );

        let findings = case.findings("check gist.ttl --rule shapes.ttl");
        assert_eq!(differences(&report, &findings), [""; 0]);
        report.triples_for_predicate(&iri(SH, "focusNode")).count()
    });
    assert_eq!(counts[1] - counts[0], 8, "{counts:?}");
}
