"""Talks to the server in bare messages, which no client library would send."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any, Self

from editor import HOOTC


def framed(body: object) -> bytes:
    content = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(content), content)


def request(id: int, method: str, params: object = None) -> bytes:
    return framed({"jsonrpc": "2.0", "id": id, "method": method, "params": params})


def notice(method: str, params: object = None) -> bytes:
    return framed({"jsonrpc": "2.0", "method": method, "params": params})


class Wire:
    def __init__(self, folder: Path) -> None:
        command, pipe = [HOOTC, "lsp"], subprocess.PIPE
        self.server = subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe)
        self.diagnostics: dict[str, list[Any]] = {}
        self.log: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.server.communicate(request(99, "shutdown") + notice("exit"))
        assert self.server.returncode == 0

    def send(self, messages: bytes) -> None:
        assert self.server.stdin is not None
        self.server.stdin.write(messages)
        self.server.stdin.flush()

    def next_answer(self) -> Any:
        assert self.server.stdout is not None
        while True:
            length = int(re.sub(rb"\D", b"", self.server.stdout.readline()))
            message = json.loads(self.server.stdout.read(length + 2))
            if "method" not in message:
                return message
            params = message.get("params")
            if message["method"] == "textDocument/publishDiagnostics":
                self.diagnostics[params["uri"]] = params["diagnostics"]
            elif message["method"] == "window/logMessage":
                self.log.append(params["message"])

    def ask(self, method: str, params: object) -> Any:
        self.send(request(1, method, params))
        return self.next_answer()["result"]

    def open(self, uri: str, text: str) -> None:
        document = {"uri": uri, "languageId": "", "version": 0, "text": text}
        self.send(notice("textDocument/didOpen", {"textDocument": document}))

    def codes(self) -> dict[str, list[str]]:
        """Those of the findings, by URI, once all that was sent has been checked."""
        self.ask("workspace/symbol", {"query": "?"})
        files = self.diagnostics.items()
        return {uri: [one["code"] for one in found] for uri, found in files if found}
