//! The scalars that are no strings in YAML 1.1, which many readers still follow. `serde_yaml` follows 1.2.

pub(in crate::syntax::sof) fn is_true(text: &str) -> bool {
    let mut words = ["true", "yes", "y", "on"].into_iter();
    words.any(|word| word.eq_ignore_ascii_case(text))
}

pub(in crate::syntax::sof) fn is_false(text: &str) -> bool {
    let mut words = ["false", "no", "n", "off"].into_iter();
    words.any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether only YAML 1.1 would read the text as a Boolean. A name that could be a number or a date
/// is written with its colon, and needs none.
pub(in crate::syntax::sof) fn needs_quotes(text: &str) -> bool {
    const BOOLEANS: [&str; 16] = [
        "y", "Y", "yes", "Yes", "YES", "n", "N", "no", "No", "NO", "on", "On", "ON", "off", "Off",
        "OFF",
    ];
    BOOLEANS.contains(&text)
}
