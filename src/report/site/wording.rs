//! What the site calls each kind of term.

use crate::tools::doc::Kind;

pub(super) struct Wording {
    pub(super) file: &'static str,
    pub(super) singular: &'static str,
    pub(super) plural: &'static str,
    pub(super) children: &'static str,
}

pub(super) fn wording(kind: Kind) -> Wording {
    let (file, singular, plural) = match kind {
        Kind::Class => ("classes.html", "class", "Classes"),
        Kind::ObjectProperty => (
            "object-properties.html",
            "object property",
            "Object properties",
        ),
        Kind::DataProperty => ("data-properties.html", "data property", "Data properties"),
        Kind::AnnotationProperty => (
            "annotation-properties.html",
            "annotation property",
            "Annotation properties",
        ),
        Kind::Property => ("properties.html", "property", "Properties"),
        Kind::Datatype => ("datatypes.html", "datatype", "Datatypes"),
        Kind::Individual => ("individuals.html", "individual", "Individuals"),
        Kind::Other => ("other-terms.html", "term", "Other terms"),
    };
    let children = match kind {
        Kind::Class | Kind::Datatype => "Subclasses",
        Kind::Individual | Kind::Other => "Narrower terms",
        _ => "Subproperties",
    };
    Wording {
        file,
        singular,
        plural,
        children,
    }
}
