"""Times the language server: findings after an edit, and completion while that edit is checked."""

import json
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmark_inputs import HOOTC, WORK, corpus, prepare

Message = dict[str, Any]
OBO = "http://purl.obolibrary.org/obo/"


@dataclass
class Scenario:
    file: Path
    # Each edit puts a line above one that starts so, in the middle of the file.
    above: str
    # It names an undeclared term. `{}` stands for a number.
    line: str
    # The start of a line, and the label that completes it.
    typed: str
    label: str


class Server:
    def __init__(self, file: Path) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([HOOTC, "lsp"], stdin=pipe, stdout=pipe)
        self.uri, self.version = file.as_uri(), 0
        self.ask("initialize", {"capabilities": {}})
        text = file.read_text(encoding="utf-8")
        document = {"uri": self.uri, "languageId": "", "version": 0, "text": text}
        self.send("textDocument/didOpen", {"textDocument": document})

    def send(self, method: str, params: Message | None, **id: int) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **id}
        body = json.dumps(message).encode()
        assert self.process.stdin is not None
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def wait(self, is_wanted: Callable[[Message], bool]) -> Message:
        assert self.process.stdout is not None
        while True:
            length = int(re.sub(rb"\D", b"", self.process.stdout.readline()))
            message: Message = json.loads(self.process.stdout.read(length + 2))
            if is_wanted(message):
                return message

    def ask(self, method: str, params: Message | None) -> Any:
        self.send(method, params, id=1)
        return self.wait(lambda message: "id" in message)["result"]

    def put(self, line: int, lines_removed: int, text: str) -> None:
        self.version += 1
        start, end = ({"line": n, "character": 0} for n in (line, line + lines_removed))
        change = {"range": {"start": start, "end": end}, "text": text + "\n"}
        document = {"uri": self.uri, "version": self.version}
        params = {"textDocument": document, "contentChanges": [change]}
        self.send("textDocument/didChange", params)

    def findings(self) -> list[Message]:
        def is_latest(message: Message) -> bool:
            return bool(message.get("params", {}).get("version") == self.version)

        return list(self.wait(is_latest)["params"]["diagnostics"])

    def megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1024

    def stop(self) -> None:
        self.ask("shutdown", None)
        self.send("exit", None)
        self.process.wait()


def spread(seconds: list[float]) -> str:
    slow = statistics.quantiles(seconds, n=20)[-1]
    return f"{statistics.median(seconds) * 1000:.0f} ms (95%: {slow * 1000:.0f} ms)"


def time_findings(server: Server, scenario: Scenario, line: int, number: int) -> float:
    start = time.perf_counter()
    server.put(line, 1, scenario.line.format(number))
    findings = server.findings()
    seconds = time.perf_counter() - start
    if not any(f"Typo{number}`" in one["message"].replace(">", "") for one in findings):
        sys.exit(f"{scenario.file.name}: the edit brought no finding")
    return seconds


def time_completion(server: Server, scenario: Scenario, line: int) -> float:
    position = {"line": line, "character": len(scenario.typed)}
    params = {"textDocument": {"uri": server.uri}, "position": position}
    start = time.perf_counter()
    server.put(line, 1, scenario.typed)
    items = server.ask("textDocument/completion", params)["items"]
    seconds = time.perf_counter() - start
    if scenario.label not in (item["label"] for item in items):
        sys.exit(f"{scenario.file.name}: `{scenario.label}` was not offered")
    # This waits for the check.
    server.ask("workspace/symbol", {"query": "?"})
    return seconds


def time_command(file: Path) -> float:
    start = time.perf_counter()
    subprocess.run([HOOTC, "check", file], capture_output=True, check=False)
    return time.perf_counter() - start


def measure(scenario: Scenario, edits: int) -> None:
    lines = scenario.file.read_text(encoding="utf-8").split("\n")
    places = [n for n, line in enumerate(lines) if line.startswith(scenario.above)]
    line = places[len(places) // 2]
    server = Server(scenario.file)
    server.put(line, 0, "")
    server.findings()

    findings, completions, commands, memory = [], [], [], []
    for number in range(edits):
        findings.append(time_findings(server, scenario, line, number))
        memory.append(server.megabytes())
        if number % (edits // 20) == 0:
            completions.append(time_completion(server, scenario, line))
            commands.append(time_command(scenario.file))
    server.stop()

    name, tenth = scenario.file.name, edits // 10
    ratio = statistics.median(commands) / statistics.median(findings)
    against = f"`hootc check`: {spread(commands)} | {ratio:.2f} times as fast"
    print(f"| {name}, findings after an edit | {spread(findings)} | {against} |")
    print(f"| {name}, completion during a check | {spread(completions)} | | |")
    early, late = max(memory[tenth : 2 * tenth]), max(memory[-tenth:])
    growth = f"{late:.0f} MB | the second tenth: {early:.0f} MB | {late / early:.2f}"
    print(
        f"| {name}, memory in the last tenth of {edits} edits | {growth} |", flush=True
    )


def editing(runs: int) -> None:
    prepare("hp")
    ro = corpus("owl/ro.owl")
    above, typed = "        <rdfs:subPropertyOf rdf:res", '<a rdf:resource="part o'
    line = f'<rdfs:subPropertyOf rdf:resource="{OBO}Typo{{}}"/>'
    measure(Scenario(ro, above, line, typed, "part of"), edits=1000)

    iri, typed = f"{OBO}Typo{{}}", "abnormality of the he"
    for extension, above, line, start in [
        ("obo", "is_a: ", f"is_a: {iri}", "is_a: "),
        ("howl", "subclass of:> ", f"subclass of:> <{iri}>", "subclass of:> "),
        ("ttl", "###  ", f"<{OBO}HP_0000118> rdfs:subClassOf <{iri}> .", "[] a "),
        ("owl", "        <rdfs:subClassOf rdf:res", f'<rdfs:subClassOf rdf:resource="{iri}"/>', '<a b="'),
    ]:  # fmt: skip
        file, label = WORK / f"hp.{extension}", "Abnormality of the head"
        measure(Scenario(file, above, line, start + typed, label), edits=20 * runs)
