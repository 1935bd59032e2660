"""The server sends only what a client has declared, and takes all that one may send."""

from pathlib import Path
from typing import Any

import pytest
from lsprotocol import types
from wire import Wire, notice, request

TEXT = """\
@prefix ex: <https://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
ex:Old a rdfs:Datatype ; owl:deprecated true .
ex:one a owl:NamedIndividual .
ex:size a owl:DatatypeProperty ; rdfs:range ex:Old .
ex:Lime a owl:Class ; rdfs:subclassOf owl:Thing .
"""
FINDINGS = ["deprecated-reference", "unknown-builtin-term"]
TAGS = {"tagSupport": {"valueSet": [1, 2]}}
ACTIONS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}


def at(uri: str, line: int, character: int) -> dict[str, Any]:
    position = {"line": line, "character": character}
    return {"textDocument": {"uri": uri}, "position": position}


def start(wire: Wire, folder: Path, **text_document: object) -> str:
    """Opens `TEXT` for a client with these capabilities, and returns its URI."""
    wire.ask("initialize", {"capabilities": {"textDocument": text_document}})
    uri = (folder / "a.ttl").as_uri()
    wire.open(uri, TEXT)
    return uri


def quick_fixes(wire: Wire, uri: str, **context: object) -> Any:
    position = at(uri, 6, 30)["position"]
    params = {
        "textDocument": {"uri": uri},
        "range": {"start": position, "end": position},
        "context": {"diagnostics": [], **context},
    }
    return wire.ask("textDocument/codeAction", params)


def test_a_client_that_declares_nothing_is_offered_no_options(tmp_path: Path) -> None:
    with Wire(tmp_path) as wire:
        offered = wire.ask("initialize", {"capabilities": {}})["capabilities"]
        assert offered["renameProvider"] is True
        assert offered["codeActionProvider"] is False


def test_a_client_that_declares_nothing_gets_the_oldest_forms(tmp_path: Path) -> None:
    with Wire(tmp_path) as wire:
        uri = start(wire, tmp_path)
        assert wire.codes() == {uri: FINDINGS}
        assert not any("tags" in one for one in wire.diagnostics[uri])
        assert quick_fixes(wire, uri) is None
        hover = wire.ask("textDocument/hover", at(uri, 3, 4))
        assert hover["contents"].startswith("**Old** (deprecated datatype)")

        items = wire.ask("textDocument/completion", at(uri, 5, 48))["items"]
        assert {"ex:Old", "ex:one"} <= {one["label"] for one in items}
        assert max(one["kind"] for one in items) <= types.CompletionItemKind.Reference
        assert not any("tags" in one for one in items)

        for symbols in (
            wire.ask("textDocument/documentSymbol", at(uri, 0, 0)),
            wire.ask("workspace/symbol", {"query": "Old"}),
        ):
            assert symbols[0]["kind"] <= types.SymbolKind.Array
            assert symbols[0]["deprecated"] and "tags" not in symbols[0]


def test_tags_go_to_a_client_that_declares_them(tmp_path: Path) -> None:
    with Wire(tmp_path) as wire:
        uri = start(
            wire,
            tmp_path,
            publishDiagnostics=TAGS,
            documentSymbol=TAGS,
            completion={"completionItem": TAGS},
        )
        assert wire.ask("textDocument/documentSymbol", at(uri, 0, 0))[0]["tags"] == [1]
        assert wire.diagnostics[uri][0]["tags"] == [2]
        items = wire.ask("textDocument/completion", at(uri, 5, 48))["items"]
        assert [one["label"] for one in items if "tags" in one] == ["ex:Old"]


@pytest.mark.parametrize(
    "formats", [["plaintext", "markdown"], ["markdown", "plaintext"]]
)
def test_hover_is_in_the_preferred_format(tmp_path: Path, formats: list[str]) -> None:
    with Wire(tmp_path) as wire:
        uri = start(wire, tmp_path, hover={"contentFormat": ["html", *formats]})
        hover = wire.ask("textDocument/hover", at(uri, 3, 4))
        assert hover["contents"]["kind"] == formats[0]


def test_quick_fixes_are_of_the_empty_kind_too(tmp_path: Path) -> None:
    with Wire(tmp_path) as wire:
        uri = start(wire, tmp_path, codeAction=ACTIONS)
        [action] = quick_fixes(wire, uri, only=[""])
        assert "isPreferred" not in action
        assert quick_fixes(wire, uri, only=["refactor"]) is None


def write_project(folder: Path) -> None:
    manifest = '[project]\nname = "a"\nsources = ["*.ttl"]\n'
    (folder / "hoot.toml").write_text(manifest)
    (folder / "a.ttl").write_text(TEXT)


def test_the_workspace_may_be_given_as_a_path(tmp_path: Path) -> None:
    write_project(tmp_path)
    with Wire(tmp_path) as wire:
        wire.ask("initialize", {"rootUri": None, "rootPath": str(tmp_path)})
        assert wire.codes() == {(tmp_path / "a.ttl").as_uri(): FINDINGS}


def test_an_unescaped_uri_and_half_a_surrogate_pair_are_read(tmp_path: Path) -> None:
    with Wire(tmp_path) as wire:
        wire.ask("initialize", {})
        wire.open(f"{tmp_path.as_uri()}/[é] b.ttl", TEXT + "# \ud83c\n")
        wire.open("untitled:1", TEXT)
        assert wire.codes() == {(tmp_path / "[é] b.ttl").as_uri(): FINDINGS}
        assert "`untitled:1` is no local file, and is not checked" in wire.log


def test_a_file_that_is_open_twice_keeps_both_texts(tmp_path: Path) -> None:
    (tmp_path / "a.ttl").write_text("")
    (tmp_path / "link.ttl").symlink_to("a.ttl")
    link = (tmp_path / "link.ttl").as_uri()
    with Wire(tmp_path) as wire:
        uri = start(wire, tmp_path)
        wire.open(link, "oops")
        assert wire.codes() == {link: ["syntax"]}

        top = {"line": 0, "character": 0}
        change = {"range": {"start": top, "end": top}, "text": "\n"}
        params = {
            "textDocument": {"uri": uri, "version": 1},
            "contentChanges": [change],
        }
        wire.send(notice("textDocument/didChange", params))
        assert wire.codes() == {uri: FINDINGS}

        wire.send(notice("textDocument/didClose", at(uri, 0, 0)))
        assert wire.codes() == {link: ["syntax"]}


def test_a_rename_never_edits_an_older_text_of_a_file(tmp_path: Path) -> None:
    write_project(tmp_path)
    uri = (tmp_path / "a.ttl").as_uri()
    with Wire(tmp_path) as wire:
        wire.ask("initialize", {"rootUri": tmp_path.as_uri()})
        wire.codes()
        wire.codes()
        (tmp_path / "a.ttl").write_text(TEXT.replace("range ex", "range\nex"))
        params = {**at(uri, 3, 4), "newName": "ex:New"}
        wire.send(request(2, "textDocument/rename", params))

        # The server may have checked the new text by now.
        answer = wire.next_answer()
        if "error" in answer:
            assert "has changed on disk" in answer["error"]["message"]
        else:
            edits = answer["result"]["changes"][uri]
            assert [one["range"]["start"]["line"] for one in edits] == [3, 6]


@pytest.mark.parametrize(
    ("method", "code"),
    [
        ("$/cancelRequest", types.LSPErrorCodes.RequestCancelled),
        ("textDocument/didClose", types.LSPErrorCodes.ContentModified),
    ],
)
def test_a_waiting_request_is_dropped(tmp_path: Path, method: str, code: int) -> None:
    with Wire(tmp_path) as wire:
        uri = start(wire, tmp_path)
        wire.open(
            uri, TEXT + "".join(f"ex:C{n} a owl:Class .\n" for n in range(30_000))
        )
        hover = request(2, "textDocument/hover", at(uri, 3, 4))
        wire.send(hover + notice(method, {"id": 2, **at(uri, 0, 0)}))
        assert wire.next_answer()["error"]["code"] == code
