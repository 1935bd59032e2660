//! Spells a remedy as edits to the text, where the file's syntax allows a local one.

use super::{hoot, howl, sof, tabtree};
use crate::diagnostic::{Edit, Remedy};
use crate::format::Format;
use crate::names::iri;
use crate::source::{Role, SourceFile, Sources, Span};

/// All the edits that the remedy takes, or `None` if one of them is not certain.
pub(crate) fn edits(remedy: &Remedy, sources: &Sources) -> Option<Vec<Edit>> {
    let editable = |span: Span| {
        let file = &sources[span.file];
        file.format
            .filter(|format| !format.is_w3c() && file.role != Role::Import)
            .map(|format| (file, format))
    };
    match *remedy {
        Remedy::RemoveStatement(ref spans) => spans
            .iter()
            .map(|&span| editable(span).and_then(|(file, format)| removal(file, format, span)))
            .collect(),
        Remedy::RemovePrefix(span) => editable(span)
            .and_then(|(file, format)| prefix_removal(file, format, span))
            .map(|edit| vec![edit]),
        Remedy::MakeLink { span, .. } => editable(span)
            .filter(|&(_, format)| format == Format::Howl)
            .and_then(|(file, _)| howl::link_separator(file, span))
            .map(|edit| vec![edit]),
        Remedy::ReplaceNamespace {
            span,
            ref old,
            ref new,
        } => {
            let text = editable(span)?.0.slice(span);
            let places = text
                .match_indices(old)
                .filter(|&(at, _)| iri::after_slip(&text[at..], old, new).is_some());
            Some(
                places
                    .map(|(at, _)| Edit {
                        span: span.part(at..at + old.len()),
                        text: new.clone(),
                    })
                    .collect(),
            )
        }
    }
}

fn removal(file: &SourceFile, format: Format, span: Span) -> Option<Edit> {
    match format {
        Format::Howl => howl::block_removal(file, span),
        Format::HowlTable => Some(howl::cell_removal(file, span)),
        Format::Tabtree => tabtree::removal(file, span),
        Format::Hoot | Format::HootLossless => hoot::removal(file, span),
        Format::Sof | Format::SofJson => sof::removal(file, span),
        _ => None,
    }
}

fn prefix_removal(file: &SourceFile, format: Format, span: Span) -> Option<Edit> {
    match format {
        // In both, a declaration is a line, unless a remark shares that line.
        Format::Howl | Format::Tabtree => howl::block_removal(file, span),
        Format::Hoot | Format::HootLossless => hoot::prefix_removal(file, span),
        Format::Sof | Format::SofJson => sof::prefix_removal(file, span),
        _ => None,
    }
}
