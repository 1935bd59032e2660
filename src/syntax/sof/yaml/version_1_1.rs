//! The scalars that are no strings in YAML 1.1, which many readers still follow. `serde_yaml` follows 1.2.

pub(in crate::syntax::sof) fn is_true(text: &str) -> bool {
    let mut words = ["true", "yes", "y", "on"].into_iter();
    words.any(|word| word.eq_ignore_ascii_case(text))
}

pub(in crate::syntax::sof) fn is_false(text: &str) -> bool {
    let mut words = ["false", "no", "n", "off"].into_iter();
    words.any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether only YAML 1.1 would read the text as a Boolean, a number or a date: `NO`, `1_000`, `2024-01-31`.
pub(in crate::syntax::sof) fn needs_quotes(text: &str) -> bool {
    const BOOLEANS: [&str; 16] = [
        "y", "Y", "yes", "Yes", "YES", "n", "N", "no", "No", "NO", "on", "On", "ON", "off", "Off",
        "OFF",
    ];
    let is_grouped_number = text.contains('_')
        && text.starts_with(|c: char| c.is_ascii_digit())
        && text
            .chars()
            .all(|c| c.is_ascii_digit() || c == '_' || c == '.');
    let is_date = text.split('-').map(str::len).eq([4, 2, 2])
        && text.chars().all(|c| c.is_ascii_digit() || c == '-');
    BOOLEANS.contains(&text) || is_grouped_number || is_date
}
