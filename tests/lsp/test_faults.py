"""Nothing that an editor sends ends the server."""

import asyncio
import subprocess
from pathlib import Path

import pytest
from editor import HOOTC, ORCHARD, Editor
from lsprotocol import types
from wire import Wire, framed, notice, request


@pytest.mark.parametrize("name", [name for name in ORCHARD if "vendor" not in name])
async def test_a_file_is_typed_from_nothing_and_asked_about_on_the_way(
    editor: Editor, name: str
) -> None:
    await editor.start()
    editor.open(name, "")
    client, document = editor.client, editor.document(name)
    for start in range(0, len(ORCHARD[name]), 11):
        editor.append(name, ORCHARD[name][start : start + 11])
        end = editor.position(editor.text(name))
        whole = types.Range(types.Position(0, 0), end)
        actions = types.CodeActionParams(document, whole, types.CodeActionContext([]))
        await asyncio.gather(
            client.text_document_completion_async(
                types.CompletionParams(document, end)
            ),
            client.text_document_hover_async(types.HoverParams(document, end)),
            client.text_document_definition_async(
                types.DefinitionParams(document, end)
            ),
            client.text_document_inlay_hint_async(
                types.InlayHintParams(document, whole)
            ),
            client.text_document_document_symbol_async(
                types.DocumentSymbolParams(document)
            ),
            client.text_document_code_action_async(actions),
        )
    assert await editor.findings() == []


def converse(
    folder: Path, messages: list[bytes], last_id: int
) -> list[tuple[object, object]]:
    """The id and the error code of each answer, up to that for `last_id`."""
    with Wire(folder) as wire:
        wire.send(b"".join(messages))
        answers: list[tuple[object, object]] = []
        while last_id not in dict(answers):
            message = wire.next_answer()
            answers.append((message["id"], message.get("error", {}).get("code")))
        return answers


def test_each_malformed_message_gets_its_error(tmp_path: Path) -> None:
    nowhere = {
        "textDocument": {"uri": "untitled:1"},
        "position": {"line": 9, "character": 9},
    }
    messages = [
        request(1, "textDocument/hover"),
        request(2, "initialize"),
        framed(b"{not json"),
        framed(b"\xff\xfe"),
        framed({"id": 3, "method": 7}),
        framed({"id": 1.5, "method": "shutdown"}),
        framed({"id": [7], "method": "shutdown"}),
        framed([7, "shutdown"]),
        framed({"id": None, "error": {"code": -32700, "message": "a response"}}),
        request(8, "initialize"),
        b"Content-Length: many\r\n\r\n{}",
        notice("textDocument/didChange", [1]),
        request(4, "no/such"),
        request(5, "textDocument/hover", {"position": "here"}),
        request(6, "textDocument/hover", nowhere),
    ]
    assert converse(tmp_path, messages, last_id=6) == [
        (1, types.ErrorCodes.ServerNotInitialized),
        (2, None),
        (None, types.ErrorCodes.ParseError),
        (None, types.ErrorCodes.ParseError),
        (3, types.ErrorCodes.InvalidRequest),
        (1.5, types.ErrorCodes.InvalidRequest),
        (None, types.ErrorCodes.InvalidRequest),
        (None, types.ErrorCodes.InvalidRequest),
        (8, types.ErrorCodes.InvalidRequest),
        (4, types.ErrorCodes.MethodNotFound),
        (5, types.ErrorCodes.InvalidParams),
        (6, None),
    ]


async def test_completion_overtakes_a_check_and_stale_requests_are_dropped(
    editor: Editor,
) -> None:
    many = "".join(
        f"ex:C{n} a owl:Class ; rdfs:subClassOf ex:Fruit .\n" for n in range(30_000)
    )
    await editor.start()
    await editor.findings()
    name, client = "src/fruit.ttl", editor.client
    document, cursor = editor.document(name), editor.at(name, "ex:Fr|uit")
    editor.open(name, ORCHARD[name] + many)

    hover = asyncio.ensure_future(
        client.text_document_hover_async(types.HoverParams(document, cursor))
    )
    assert await client.text_document_completion_async(
        types.CompletionParams(document, cursor)
    )
    assert not hover.done()
    editor.edit(name, types.Range(cursor, cursor), "")
    [error] = await asyncio.gather(hover, return_exceptions=True)
    assert getattr(error, "code", None) == types.LSPErrorCodes.ContentModified


def test_an_exit_with_no_shutdown_is_a_failure() -> None:
    messages = request(1, "initialize") + notice("exit")
    run = subprocess.run(
        [HOOTC, "lsp"], input=messages, capture_output=True, check=False
    )
    assert run.returncode == 1
