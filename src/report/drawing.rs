//! Draws the file graph and the class tree, in Graphviz's DOT or in Mermaid.

use std::io::{self, Write};

use petgraph::graph::DiGraph;
use petgraph::visit::{EdgeRef, IntoNodeReferences};

use super::printable;
use crate::source::Role;
use crate::tools::graph::{ClassTree, Dependency, FileGraph};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    #[default]
    Dot,
    Mermaid,
}

struct Node {
    text: String,
    /// Drawn dashed: it is not the project's own.
    is_external: bool,
}

#[derive(Clone, Copy)]
struct Arrow {
    text: &'static str,
    color: &'static str,
    is_dashed: bool,
}

pub(crate) struct Drawing(DiGraph<Node, Arrow>);

impl Drawing {
    pub(crate) fn of_files(graph: &FileGraph<'_>) -> Self {
        Self(graph.map(
            |_, file| Node {
                text: file.name.clone(),
                is_external: file.role != Role::Source,
            },
            |_, dependency| match dependency {
                Dependency::Includes => Arrow {
                    text: "includes",
                    color: "darkgreen",
                    is_dashed: false,
                },
                Dependency::TakesNames => Arrow {
                    text: "takes names",
                    color: "gray45",
                    is_dashed: true,
                },
                Dependency::Imports => Arrow {
                    text: "imports",
                    color: "blue",
                    is_dashed: false,
                },
                Dependency::UsesTerms => Arrow {
                    text: "uses terms",
                    color: "black",
                    is_dashed: false,
                },
            },
        ))
    }

    pub(crate) fn of_classes(tree: &ClassTree) -> Self {
        const REDUNDANT: Arrow = Arrow {
            text: "redundant",
            color: "red",
            is_dashed: true,
        };
        const NEEDED: Arrow = Arrow {
            text: "",
            color: "black",
            is_dashed: false,
        };
        Self(tree.map(
            |_, class| Node {
                text: class.name.clone(),
                is_external: class.is_external,
            },
            |_, link| if link.is_redundant { REDUNDANT } else { NEEDED },
        ))
    }

    /// Arrows point left, so that the roots stand where reading starts.
    pub(crate) fn write(&self, language: Language, out: &mut dyn Write) -> io::Result<()> {
        match language {
            Language::Dot => self.write_dot(out),
            Language::Mermaid => self.write_mermaid(out),
        }
    }

    fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let style = |is_dashed| if is_dashed { ", style=dashed" } else { "" };
        writeln!(out, "digraph {{\n    rankdir=RL")?;
        writeln!(
            out,
            "    node [shape=box, fontname=Helvetica]\n    edge [fontname=Helvetica, fontsize=10]"
        )?;
        for (index, node) in self.0.node_references() {
            // Graphviz reads HTML entities even in a quoted string.
            let text = printable(&node.text)
                .replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;");
            writeln!(
                out,
                "    n{} [label=\"{text}\"{}]",
                index.index(),
                style(node.is_external)
            )?;
        }
        for edge in self.0.edge_references() {
            write!(
                out,
                "    n{} -> n{}",
                edge.source().index(),
                edge.target().index()
            )?;
            match *edge.weight() {
                Arrow { text: "", .. } => writeln!(out)?,
                Arrow {
                    text,
                    color,
                    is_dashed,
                } => {
                    writeln!(
                        out,
                        " [label=\"{text}\", color={color}, fontcolor={color}{}]",
                        style(is_dashed)
                    )?;
                }
            }
        }
        writeln!(out, "}}")
    }

    fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "flowchart RL\n    classDef external stroke-dasharray: 4"
        )?;
        for (index, node) in self.0.node_references() {
            let class = if node.is_external { ":::external" } else { "" };
            writeln!(
                out,
                "    n{}[\"{}\"]{class}",
                index.index(),
                mermaid_text(&node.text)
            )?;
        }
        for edge in self.0.edge_references() {
            let Arrow {
                text, is_dashed, ..
            } = *edge.weight();
            let line = if is_dashed { "-.->" } else { "-->" };
            let text = if text.is_empty() {
                String::new()
            } else {
                format!("|{text}|")
            };
            writeln!(
                out,
                "    n{} {line}{text} n{}",
                edge.source().index(),
                edge.target().index()
            )?;
        }
        Ok(())
    }
}

/// Mermaid reads HTML, Markdown and directives within a label, so all but plain characters become entities.
fn mermaid_text(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || " ./-".contains(c);
    let entity = |c: char| {
        if is_plain(c) {
            c.into()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    // It takes `direction TB` for a statement, even within quotes.
    printable(text)
        .chars()
        .map(entity)
        .collect::<String>()
        .replace("direction ", "direction#32;")
}
