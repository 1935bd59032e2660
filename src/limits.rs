//! The bounds past which input is refused. `docs/limits.md` lists the same figures for users.

/// Bytes in one file, before and after decoding. Offsets are 32 bits wide.
pub(crate) const FILE_BYTES: u64 = 2 << 30;
/// Levels of nesting in an expression, an annotation chain or a bracketed structure.
pub(crate) const NESTING: usize = 128;
/// Levels of what is read without recursion: XML elements, Turtle brackets and indented trees.
pub(crate) const DEEP_NESTING: usize = 1024;
/// Bytes in a namespace or a base IRI, which every name that uses it repeats.
pub(crate) const NAMESPACE_BYTES: usize = 1024;
/// Bytes that the statements of one W3C file may take in names longer than a namespace may be, besides
/// those of the next limit.
const LONG_NAME_BYTES: usize = 16 << 20;
/// Bytes of long names that each byte of the file adds to the allowance.
pub(crate) const LONG_NAME_FACTOR: usize = 16;
/// Bytes in a pattern of the manifest.
pub(crate) const PATTERN_BYTES: usize = 1024;
/// Levels of tables and lists in a manifest. The figure is the TOML parser's own.
pub(crate) const TOML_NESTING: usize = 80;
/// Products in one manifest.
pub(crate) const PRODUCTS: usize = 256;
/// Outputs in one manifest.
pub(crate) const OUTPUTS: usize = 256;
/// Bytes in a language tag, which a `TYPE` line gives to many values.
pub(crate) const LANGUAGE_TAG_BYTES: usize = 255;
/// Terms that the contexts of a JSON-LD file may define anew or copy, besides one for each byte of the file.
pub(crate) const CONTEXT_TERMS: usize = 5_000_000;
/// Context files that one reference of a JSON-LD file may load, counting each as often as it is named.
pub(crate) const CONTEXT_FILES: usize = 64;
/// Cells that all lists may have, counting a shared one for each list, besides two for each statement.
pub(crate) const LIST_CELLS: usize = 1_000_000;
/// Times that one axiom may come back to an expression that it shares, where each must be spelt out.
pub(crate) const REPEATED_EXPRESSIONS: usize = 1000;
/// Files in one chain of includes.
pub(crate) const INCLUDE_DEPTH: usize = 64;
/// Lines that includes may add by pasting a file more than once.
pub(crate) const REPEATED_LINES: u64 = 1_000_000;
/// Statements that the Tabtree files of a project may make by inheritance, besides those of the next limit.
pub(crate) const INHERITED_STATEMENTS: usize = 2_000_000;
/// Statements by inheritance that each Tabtree line adds to the allowance.
pub(crate) const INHERITED_PER_LINE: usize = 8;
/// Bytes of repeated text that count as one more statement by inheritance.
pub(crate) const INHERITED_BYTES: usize = 64;
/// Steps in a chain of names that are each defined through the one before.
pub(crate) const NAME_CHAIN: usize = 32;
/// Attributes on one XML element, and namespaces that are declared around one.
pub(crate) const XML_ATTRIBUTES: usize = 4096;
/// Bytes that the entities of one XML file may expand to, besides those of the next limit.
pub(crate) const XML_ENTITY_BYTES: usize = 1 << 20;
/// Bytes of entity expansion that each byte of an XML file adds to the allowance.
pub(crate) const XML_ENTITY_FACTOR: usize = 8;
/// Times that one template string may hold `%`.
pub(crate) const TEMPLATE_PLACEHOLDERS: usize = 16;
/// Axiom annotations that one template may state, besides one for each of its bytes.
pub(crate) const TEMPLATE_ANNOTATIONS: usize = 100_000;
/// Levels of lists and maps in a SOF file. The format itself needs six.
pub(crate) const SOF_NESTING: usize = 32;
/// Bytes that aliases, or keys with many values, may repeat in one SOF file, besides those of the next limit.
pub(crate) const SOF_REPEATED_BYTES: usize = 1 << 20;
/// Bytes of repetition that each byte of a SOF file adds to the allowance.
pub(crate) const SOF_REPEAT_FACTOR: usize = 16;

/// Words and marks in a SPARQL query, and levels of its brackets.
pub(crate) const QUERY_TOKENS: usize = 20_000;
pub(crate) const QUERY_NESTING: usize = 32;
/// Steps that a query may take, and those that each statement adds. A step reads or copies one value.
pub(crate) const QUERY_STEPS: u64 = 200_000_000;
pub(crate) const QUERY_STEPS_PER_STATEMENT: u64 = 2000;
/// Values that a query may hold at once, and those that each statement adds.
pub(crate) const QUERY_VALUES: u64 = 8_000_000;
pub(crate) const QUERY_VALUES_PER_STATEMENT: u64 = 32;

/// Shapes that one validation may lead through, each within the one before.
pub(crate) const SHAPE_DEPTH: usize = 1000;
/// Properties and operators in the path of a shape.
pub(crate) const SHAPE_PATH_PARTS: usize = 1000;
/// Results of one shape with all its focus nodes. For those it has the steps of one query.
pub(crate) const SHAPE_RESULTS: usize = 1_000_000;

/// Bytes in a number or a time that is reasoned with, since exact arithmetic takes quadratic time.
pub(crate) const NUMBER_BYTES: usize = 4096;
/// Bytes in the value of an `xsd:pattern` facet.
pub(crate) const FACET_PATTERN_BYTES: usize = 10_000;
/// States in the automaton of the patterns that one value must match or miss.
pub(crate) const AUTOMATON_STATES: usize = 4096;
/// Ranges of characters on all the transitions of such an automaton.
pub(crate) const AUTOMATON_EDGES: usize = 1_000_000;
/// Characters in a text that facets leave as one of few, as `a*` does with a length.
pub(crate) const LISTED_TEXT_CHARS: usize = 4096;

/// The bytes of long names that a file of this length may have.
pub(crate) fn long_names(file_length: usize) -> usize {
    LONG_NAME_BYTES + LONG_NAME_FACTOR * file_length
}
