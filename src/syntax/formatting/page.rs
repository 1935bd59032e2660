//! The text that a formatter writes, line by line.

use std::iter::repeat_n;

/// It neither starts nor ends with a blank line.
pub(in crate::syntax) struct Page {
    text: String,
    /// A space or a tab.
    indent_with: char,
    most_blank_lines: usize,
    /// Those that wait for the next line.
    blank_lines: usize,
}

impl Page {
    pub(in crate::syntax) fn new(indent_with: char, most_blank_lines: usize) -> Self {
        Self {
            text: String::new(),
            indent_with,
            most_blank_lines,
            blank_lines: 0,
        }
    }

    pub(in crate::syntax) fn blank_line(&mut self) {
        self.blank_lines = self.most_blank_lines.min(self.blank_lines + 1);
    }

    pub(in crate::syntax) fn start_line(&mut self, indent: usize) {
        if !self.text.is_empty() {
            self.text.extend(repeat_n('\n', 1 + self.blank_lines));
        }
        self.blank_lines = 0;
        self.text.extend(repeat_n(self.indent_with, indent));
    }

    pub(in crate::syntax) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// How many characters the last line has so far.
    pub(in crate::syntax) fn column(&self) -> usize {
        self.text.chars().rev().take_while(|&c| c != '\n').count()
    }

    pub(in crate::syntax) fn finish(mut self) -> String {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }
}
