//! Loads the files that other files include, and refuses includes that run in a cycle.

use std::collections::VecDeque;

use foldhash::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::Workspace;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::error::Error;
use crate::format::Format;
use crate::source::{FileId, Role, SourceFile, Span};

impl Workspace {
    /// Follows the includes of the files from index `first` on, and of those that they bring in.
    /// It loads their companions too.
    pub(super) fn follow_includes(&mut self, mut first: usize) -> Result<(), Error> {
        self.read_companions(first)?;

        let mut targets = Vec::new();
        while first < self.sources.files().len() {
            let named = includes_of(&self.sources.files()[first..]);
            first = self.sources.files().len();

            let mut requests = Vec::new();
            for Include {
                path,
                span,
                role,
                format,
            } in named
            {
                let Some(mut request) = self.reference(&path, span, role) else {
                    continue;
                };
                if Format::from_path(&request.path).is_some_and(|other| other != format) {
                    let message = format!("expected a {} file to include", format.syntax().title);
                    let help = "list a file in another format under `sources` in `hoot.toml`";
                    self.findings
                        .push(Diagnostic::new(Code::Syntax, span, message).help(help));
                    continue;
                }
                request.format = Some(format);
                targets.push((span, self.project.resolve(&request.path)));
                requests.push(request);
            }
            self.read_all(requests)?;
        }
        let found: Vec<_> = targets
            .into_iter()
            .filter_map(|(span, path)| Some((span, self.file_at(&path)?)))
            .collect();
        if !found.is_empty() {
            self.includes.extend(found);
            self.break_cycles();
        }
        Ok(())
    }

    fn break_cycles(&mut self) {
        let mut includes: Vec<(Span, FileId)> = self
            .includes
            .iter()
            .map(|(&span, &file)| (span, file))
            .collect();
        includes.sort_unstable();
        let mut graph = DiGraph::<(), Span>::new();
        for _ in self.sources.files() {
            graph.add_node(());
        }
        graph.extend_with_edges(
            includes
                .iter()
                .map(|&(span, file)| (node(span.file), node(file), span)),
        );

        for members in petgraph::algo::kosaraju_scc(&graph) {
            let members: foldhash::HashSet<NodeIndex> = members.into_iter().collect();
            let inner = members
                .iter()
                .flat_map(|&member| graph.edges(member))
                .filter(|edge| members.contains(&edge.target()));
            let mut spans: Vec<Span> = inner.map(|edge| *edge.weight()).collect();
            spans.sort_unstable();
            let Some(&first) = spans.first() else {
                continue;
            };

            // The shortest cycle reads best, so it comes first; the other includes that take part follow.
            let cycle = shortest_cycle(&graph, node(first.file));
            let on_cycle: foldhash::HashSet<Span> = cycle.iter().copied().collect();
            spans.retain(|span| !on_cycle.contains(span));
            spans.splice(0..0, cycle);

            self.findings
                .push(self.cycle_finding(&spans, members.len()));
            for span in &spans {
                self.includes.remove(span);
            }
        }
    }

    /// `spans` are the includes among so many files. There is at least one.
    fn cycle_finding(&self, spans: &[Span], files: usize) -> Diagnostic {
        let name = |file: FileId| &self.sources[file].name;
        let step = |span: Span| {
            format!(
                "`{}` includes `{}`",
                name(span.file),
                name(self.includes[&span])
            )
        };
        let message = match files {
            1 => format!("`{}` includes itself", name(spans[0].file)),
            _ => format!("{} include each other in a cycle", counted(files, "file")),
        };

        let mut finding = Diagnostic::new(Code::IncludeCycle, spans[0], message)
            .label(step(spans[0]))
            .help("remove one of these includes");
        for &span in &spans[1..] {
            finding = finding.related(span, step(span));
        }
        finding
    }
}

struct Include {
    /// As it is written.
    path: String,
    span: Span,
    /// That of the file that includes, as is the format.
    role: Role,
    format: Format,
}

fn includes_of(files: &[SourceFile]) -> Vec<Include> {
    let mut found = Vec::new();
    for file in files {
        if let Some(format) = file.format
            && let Some(includes) = format.syntax().includes
        {
            found.extend(includes(file).into_iter().map(|(path, span)| Include {
                path: path.into(),
                span,
                role: file.role,
                format,
            }));
        }
    }
    found
}

fn node(file: FileId) -> NodeIndex {
    NodeIndex::new(file.index())
}

/// The includes that lead from `start` back to it.
fn shortest_cycle(graph: &DiGraph<(), Span>, start: NodeIndex) -> Vec<Span> {
    let mut reached_by: HashMap<NodeIndex, Span> = HashMap::default();
    let mut queue = VecDeque::from([start]);
    while let Some(file) = queue
        .pop_front()
        .filter(|_| !reached_by.contains_key(&start))
    {
        for edge in graph.edges(file) {
            reached_by.entry(edge.target()).or_insert_with(|| {
                queue.push_back(edge.target());
                *edge.weight()
            });
        }
    }
    let previous = |span: &&Span| {
        reached_by
            .get(&node(span.file))
            .filter(|_| node(span.file) != start)
    };
    let mut cycle: Vec<Span> = std::iter::successors(reached_by.get(&start), previous)
        .copied()
        .collect();
    cycle.reverse();
    cycle
}
