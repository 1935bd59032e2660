"""Plays an editor on a scratch project, through the client of pytest-lsp."""

import asyncio
import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from lsprotocol import types
from pygls.uris import to_fs_path
from pytest_lsp import LanguageClient, client_capabilities

HOOTC = os.environ.get("HOOTC", str(Path(__file__).parents[2] / "target/debug/hootc"))
PATIENCE_SECONDS = 30
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}

# One project in five syntaxes. It has no finding.
ORCHARD = {
    "hoot.toml": """\
[project]
name = "orchard"
edition = 2
sources = ["src/*"]
imports = ["vendor/upper.ttl"]
namespace = "https://example.org/"

[prefixes]
ex = "https://example.org/"
""",
    "vendor/upper.ttl": """\
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
obo:UP_0000050 a owl:ObjectProperty ; rdfs:label "part of" .
""",
    "src/fruit.ttl": """\
@prefix ex: <https://example.org/> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .

ex:Fruit a owl:Class ; rdfs:label "fruit" .

ex:Citrus a owl:Class ;
    rdfs:label "citrus fruit" ;
    skos:definition "A fruit with a *leathery* rind." ;
    rdfs:subClassOf ex:Fruit .

ex:Peel a owl:Class ;
    rdfs:label "peel" ;
    owl:equivalentClass [
        a owl:Restriction ; owl:onProperty obo:UP_0000050 ; owl:someValuesFrom ex:Fruit
    ] .
""",
    "src/lime.howl": """\
ex:Lime
type:> Class
label: lime
subClassOf:> citrus fruit

ex:Zest
type:> Class
label: zest
subClassOf:>> 'part of' some 'citrus fruit'
""",
    "src/lemon.tree": "Lemon a:owl/Class name:lemon subclass-of:Citrus\n",
    "src/fig.ofn": """\
Prefix(:=<https://example.org/>)
Ontology(
Declaration(Class(:Fig))
DisjointClasses(:Fig :Citrus)
)
""",
    "src/pomelo.owl": """\
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
    xmlns:owl="http://www.w3.org/2002/07/owl#">
  <owl:Class rdf:about="https://example.org/Pomelo">
    <rdfs:subClassOf rdf:resource="https://example.org/Citrus"/>
  </owl:Class>
</rdf:RDF>
""",
}


def lines_of(text: str) -> list[str]:
    return re.split(r"(?<=\n)|(?<=\r)(?!\n)", text)


class Editor:
    def __init__(self, client: LanguageClient, root: Path) -> None:
        self.client = client
        self.root = root
        self.encoding = "utf-16"
        self.buffers: dict[str, str] = {}
        self.version = 0

    async def start(
        self, files: dict[str, str] = ORCHARD, encodings: Sequence[str] = ("utf-16",)
    ) -> None:
        for name, text in files.items():
            self.save(name, text)
        capabilities = client_capabilities("visual-studio-code")
        capabilities.general = types.GeneralClientCapabilities(
            position_encodings=list(encodings)
        )
        folder = types.WorkspaceFolder(self.root.as_uri(), "project")
        params = types.InitializeParams(capabilities, workspace_folders=[folder])
        result = await self.client.initialize_session(params)
        assert result.capabilities.position_encoding is not None
        self.encoding = result.capabilities.position_encoding

    def save(self, name: str, text: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    def uri(self, name: str) -> str:
        return (self.root / name).as_uri()

    def name(self, uri: str) -> str:
        return str(Path(to_fs_path(uri) or "").relative_to(self.root))

    def document(self, name: str) -> types.TextDocumentIdentifier:
        return types.TextDocumentIdentifier(self.uri(name))

    def text(self, name: str) -> str:
        if name in self.buffers:
            return self.buffers[name]
        return (self.root / name).read_bytes().decode()

    def position(self, before: str) -> types.Position:
        """At the end of some text."""
        codec, size = CODECS[self.encoding]
        lines = lines_of(before)
        return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // size)

    def offset(self, text: str, position: types.Position) -> int:
        codec, size = CODECS[self.encoding]
        lines = lines_of(text)
        start = lines[position.line].encode(codec)[: position.character * size]
        return len("".join(lines[: position.line]) + start.decode(codec))

    def at(self, name: str, marked: str) -> types.Position:
        """The place of the `|` in a part of a file's text."""
        text = self.text(name)
        start = text.index(marked.replace("|", ""))
        return self.position(text[: start + marked.index("|")])

    def within(self, name: str, range: types.Range) -> str:
        text = self.text(name)
        return text[self.offset(text, range.start) : self.offset(text, range.end)]

    def show(self, location: types.Location) -> str:
        """As in `src/a.ttl:3 ex:Lime`."""
        name, line = self.name(location.uri), location.range.start.line + 1
        return f"{name}:{line} {self.within(name, location.range)}"

    def open(self, name: str, text: str | None = None) -> None:
        self.buffers[name] = self.text(name) if text is None else text
        item = types.TextDocumentItem(
            self.uri(name), "", self.version, self.buffers[name]
        )
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def close(self, name: str) -> None:
        del self.buffers[name]
        params = types.DidCloseTextDocumentParams(self.document(name))
        self.client.text_document_did_close(params)

    def edit(self, name: str, range: types.Range, new: str) -> None:
        if name not in self.buffers:
            self.open(name)
        text = self.buffers[name]
        start, end = self.offset(text, range.start), self.offset(text, range.end)
        self.buffers[name] = text[:start] + new + text[end:]
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(self.version, self.uri(name))
        change = types.TextDocumentContentChangePartial(range, new)
        params = types.DidChangeTextDocumentParams(document, [change])
        self.client.text_document_did_change(params)

    def replace(self, name: str, old: str, new: str) -> None:
        range = types.Range(self.at(name, f"|{old}"), self.at(name, f"{old}|"))
        self.edit(name, range, new)

    def append(self, name: str, new: str) -> None:
        end = self.position(self.text(name))
        self.edit(name, types.Range(end, end), new)

    def apply(self, edit: types.WorkspaceEdit | None) -> None:
        assert edit is not None and edit.document_changes
        for change in edit.document_changes:
            assert isinstance(change, types.TextDocumentEdit)
            for one in reversed(change.edits):
                assert not isinstance(one, types.SnippetTextEdit)
                self.edit(self.name(change.text_document.uri), one.range, one.new_text)

    async def findings(self) -> list[str]:
        """Each as in `undeclared-term src/a.ttl:3 ex:Lime`."""
        # A request is answered after the findings of all earlier edits.
        await self.client.workspace_symbol_async(types.WorkspaceSymbolParams("?"))
        return sorted(
            f"{one.code} {self.show(types.Location(uri, one.range))}"
            for uri, diagnostics in self.client.diagnostics.items()
            for one in diagnostics
        )

    async def until(self, is_met: Callable[[list[str]], bool]) -> None:
        """Waits for the codes of the findings, after a change on disk."""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while True:
                published = self.client.diagnostics.values()
                if is_met([str(one.code) for file in published for one in file]):
                    return
                await asyncio.sleep(0.02)
