//! Finds what a validator would pass over in silence: a term of SHACL that is misspelt or not
//! supported, and a file that has no shapes.

use super::ShapesGraph;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::closest;
use crate::rdf::{Statement, vocab};
use crate::source::Span;

/// The properties that are read, and those that have no bearing on validation.
const SUPPORTED: &str = "
    target targetClass targetNode targetObjectsOf targetSubjectsOf deactivated message severity
    path alternativePath inversePath oneOrMorePath zeroOrMorePath zeroOrOnePath
    class datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive maxInclusive
    minLength maxLength pattern flags languageIn uniqueLang equals disjoint lessThan lessThanOrEquals
    not and or xone node property closed ignoredProperties hasValue in
    qualifiedValueShape qualifiedValueShapesDisjoint qualifiedMinCount qualifiedMaxCount
    sparql select ask prefixes declare prefix namespace
    parameter optional labelTemplate validator nodeValidator propertyValidator
    name description order group defaultValue shapesGraph suggestedShapesGraph returnType
    resultAnnotation annotationProperty annotationValue annotationVarName
    conforms result detail focusNode resultMessage resultPath resultSeverity value
    sourceConstraint sourceConstraintComponent sourceShape shapesGraphWellFormed";

const UNSUPPORTED: [&str; 5] = ["entailment", "rule", "js", "expression", "values"];

/// The properties that only an unsupported one leads to. That one has the finding.
const PARTS_OF_UNSUPPORTED: &str = "
    condition construct subject predicate object nodes filterShape intersection union
    jsFunctionName jsLibrary jsLibraryURL";

/// The classes whose members a validator treats in a way of their own. A class is its own target only
/// if it is also one of the first two.
const DECISIVE_CLASSES: [&str; 3] = ["NodeShape", "PropertyShape", "ConstraintComponent"];

/// Those of the files that are named as rules. Of an import, only the shapes in use matter.
pub(super) fn faults(source: &ShapesGraph) -> Vec<Diagnostic> {
    let statements = source.graph.statements();
    let mut findings = Vec::new();
    for &file in &source.files {
        let own = || statements.iter().filter(|own| own.span.file == file);
        let judged = own().filter(|statement| !is_about_data(source, statement));
        findings.extend(judged.filter_map(|statement| fault(source, statement)));

        // A file may do no more than import the shapes.
        let has_shapes = own().any(|own| uses_shacl(source, own))
            || own().any(|own| own.predicate == vocab::IMPORTS) && source.has_targets();
        if !has_shapes {
            let finding = Diagnostic::new(
                Code::Syntax,
                Span::new(file, 0..0),
                "this file holds no shapes",
            );
            findings.push(finding.help(format!(
                "an RDF file is a rule if it uses SHACL, `<{}>`",
                super::SH
            )));
        }
    }
    findings
}

/// Whether it is all that SHACL's namespace says of a named node, and no misspelling. A file may
/// hold data too, as in `:billy sh:nodeShape :Goat`, and that node is no shape.
fn is_about_data(source: &ShapesGraph, statement: &Statement) -> bool {
    let Some(property) = source.local(statement.predicate) else {
        return false;
    };
    let about = source.graph.about(statement.subject);
    source.terms.is_iri(statement.subject)
        && about.iter().filter(|own| uses_shacl(source, own)).count() == 1
        && !UNSUPPORTED.contains(&property)
        && closest(property, SUPPORTED.split_whitespace()).is_none()
}

fn uses_shacl(source: &ShapesGraph, statement: &Statement) -> bool {
    source.local(statement.predicate).is_some()
        || statement.predicate == vocab::TYPE && source.local(statement.object).is_some()
}

pub(super) fn fault(source: &ShapesGraph, statement: &Statement) -> Option<Diagnostic> {
    if statement.predicate == vocab::TYPE {
        return misspelt_class(source, statement);
    }
    let property = source.local(statement.predicate)?;
    let is_among = |names: &str| names.split_whitespace().any(|name| name == property);
    let is_off = |node| source.is_set(node, "deactivated").unwrap_or(false);
    if is_among(SUPPORTED)
        || is_among(PARTS_OF_UNSUPPORTED)
        || is_off(statement.subject)
        || is_off(statement.object)
    {
        return None;
    }

    let help = match property {
        "entailment" => "run the shapes with `over = \"inferred\"`".into(),
        _ if UNSUPPORTED.contains(&property) => {
            "hootc runs SHACL Core, SHACL-SPARQL and SPARQL targets".into()
        }
        _ => match closest(property, SUPPORTED.split_whitespace()) {
            Some(name) => format!("did you mean `sh:{name}`?"),
            None => "SHACL 1.0 has no such property".into(),
        },
    };
    Some(source.fault(statement, "is not supported").help(help))
}

fn misspelt_class(source: &ShapesGraph, statement: &Statement) -> Option<Diagnostic> {
    let class = source.local(statement.object)?;
    let meant = closest(class, DECISIVE_CLASSES)?;
    let message = format!("SHACL has no class `sh:{class}`");
    let finding = Diagnostic::new(Code::Syntax, statement.span, message);
    Some(finding.help(format!("did you mean `sh:{meant}`?")))
}
