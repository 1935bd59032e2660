"""Times `hootc build --reduce` to Turtle, and other commands, against their peers.

Run it through scripts/benchmark.
"""

import argparse
import csv
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmark_inputs import HOOTC, WORK, prepare, robot, run
from generate import PARENTS, generate

SUBCLASS = b"<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
TYPE = b"<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
SYMMETRIC = (b"/owl#disjointWith>", b"/owl#inverseOf>", b"/owl#equivalentClass>")


@dataclass
class Cost:
    seconds: float
    megabytes: float
    cpu_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def once(command: list[str]) -> Cost:
    """GNU time reports the memory, since a child of this script would start with the script's own."""
    (WORK / "hootc.ttl").unlink(missing_ok=True)
    shutil.rmtree(WORK / "ogms/build", ignore_errors=True)
    timed = ["/usr/bin/time", "--format=%M %U %S", "--output=usage.txt", *command]
    with (WORK / "stdout.txt").open("wb") as out:
        start = time.perf_counter()
        subprocess.run(timed, cwd=WORK, check=True, stdout=out, stderr=out)
        seconds = time.perf_counter() - start
    kilobytes, user, system = map(float, (WORK / "usage.txt").read_text().split())
    return Cost(seconds, kilobytes / 1024, user + system)


def medians(commands: list[list[str]], runs: int) -> list[Cost]:
    """The commands take turns, so that a slow minute of the machine slows them all."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
            statistics.median(cost.cpu_seconds for cost in costs),
        )
        for costs in zip(*rounds, strict=True)
    ]


def build(source: Path) -> list[str]:
    named = (
        ["--manifest-path", str(source)] if source.suffix == ".toml" else [str(source)]
    )
    flags = ["--reduce", "--warn", "unsatisfiable-class", "-o", "hootc.ttl"]
    return [HOOTC, "build", *named, *flags]


def undirected(line: bytes) -> bytes:
    """ROBOT states a symmetric relation one way only."""
    subject, predicate, rest = line.split(b" ", 2)
    if not predicate.endswith(SYMMETRIC):
        return line
    return predicate.join(sorted([subject, rest.removesuffix(b" .")]))


def named_triples(turtle: str) -> set[bytes]:
    """The triples with no blank node, as serdi reads them."""
    text = run(["serdi", "-i", "turtle", "-o", "ntriples", turtle])
    plain = text.replace(b"^^<http://www.w3.org/2001/XMLSchema#string>", b"")
    return {
        undirected(line)
        for line in plain.splitlines()
        if not line.startswith(b"_:") and b"> _:" not in line
    }


def confirm(ours: list[str], theirs: str, is_robot: bool) -> None:
    """ROBOT may add declarations and drop more subclass statements. serdi drops none."""
    run(ours)
    mine, other = named_triples("hootc.ttl"), named_triples(theirs)
    extra = {line for line in mine - other if not (is_robot and SUBCLASS in line)}
    excused = TYPE if is_robot else SUBCLASS
    missing = {line for line in other - mine if excused not in line}
    if extra or missing:
        sys.exit(f"the outputs disagree: {sorted(extra | missing)[:5]}")


def row(name: str, ours: Cost, peer: str, theirs: Cost) -> None:
    speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    ratio = f"{speed:.2f} times as fast, in {memory:.2f} of the memory"
    print(f"| {name} | {ours} | {peer}: {theirs} | {ratio} |", flush=True)


def against_robot(source: Path, runs: int) -> None:
    steps = ["merge", "-i", str(source), "reduce", "-r", "ELK"]
    steps += ["convert", "-o", "robot.ttl"]
    run(robot(*steps))
    confirm(build(source), "robot.ttl", is_robot=True)
    ours, theirs = medians([build(source), robot(*steps)], runs)
    row(source.name, ours, "ROBOT", theirs)


def small(runs: int) -> None:
    corpus = Path(os.environ["HOOTC_CORPUS"]).resolve()
    against_robot(corpus / "owl/pizza.owl", runs)
    [ours] = medians([build(corpus / "tabtree/food-industry-kgr/hoot.toml")], runs * 3)
    print(f"| food-industry-kgr | {ours} | | |", flush=True)


def large_against_robot(runs: int) -> None:
    for name in ["hp", "go"]:
        prepare(name)
        for extension in ["ttl", "owl"]:
            against_robot(WORK / f"{name}.{extension}", runs)


def report_against_robot(runs: int) -> None:
    prepare("hp")
    check = [HOOTC, "check", "hp.obo", "--rule", "obo", "--warn", "rule-violation"]
    steps = "--noprefixes report -i hp.obo --fail-on none -o report.tsv"
    report = robot(*steps.split())
    ours, theirs = medians([check, report], runs)

    lines = run([*check, "--message-format", "json"]).splitlines()
    violations = (one for one in map(json.loads, lines) if "rule" in one)
    found = Counter((one["rule"], one["terms"][0]) for one in violations)
    with (WORK / "report.tsv").open(encoding="utf-8", newline="") as table:
        rows = csv.DictReader(table, delimiter="\t")
        expected = Counter((entry["Rule Name"], entry["Subject"]) for entry in rows)
    if found != expected:
        sys.exit(f"the reports disagree: {found - expected} and {expected - found}")
    row("hp.obo with `--rule obo`", ours, "ROBOT report", theirs)
    cpu = f"{ours.cpu_seconds:.2f} s | ROBOT report: {theirs.cpu_seconds:.2f} s"
    speed = theirs.cpu_seconds / ours.cpu_seconds
    print(f"| the same, in CPU time | {cpu} | {speed:.2f} times as fast |", flush=True)


def release_against_robot(runs: int) -> None:
    """A test in tests/products holds that the two give the same axioms."""
    corpus = Path(os.environ["HOOTC_CORPUS"]) / "repos/ogms"
    for file in corpus.glob("src/**/*.*"):
        copy = WORK / "ogms" / file.relative_to(corpus)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    shutil.copyfile("tests/products/ogms.toml", WORK / "ogms/hoot.toml")
    steps = Path("tests/products/ogms.robot").read_text().replace(" src/", " ogms/src/")

    release = [HOOTC, "build", "--manifest-path", "ogms/hoot.toml"]
    commands = [release, [*release, "--reasoner", "auto"], robot(*steps.split())]
    el, auto, theirs = medians(commands, runs * 2 + 1)
    row("OGMS, full and base", el, "ROBOT", theirs)
    row("the same with `--reasoner auto`", auto, "ROBOT", theirs)


def logical_axioms(file: str) -> set[bytes]:
    """By way of N-Triples, which forget the file's prefixes."""
    run([HOOTC, "convert", file, "-o", "axioms.nt"])
    lines = run([HOOTC, "convert", "axioms.nt", "--to", "ofn"]).splitlines()
    logical = (b"SubClassOf(", b"Equivalent", b"Disjoint", b"SubObject", b"Transitive")
    return {line for line in lines if line.startswith(logical)}


def confirm_logic(ours: list[str], theirs: list[str]) -> None:
    run(ours)
    run(theirs)
    if apart := logical_axioms("hootc.ttl") ^ logical_axioms("robot.ttl"):
        sys.exit(f"the outputs disagree: {sorted(apart)[:5]}")


def extract_against_robot(runs: int) -> None:
    prepare("hp")
    lines = (WORK / "hp.obo").read_text(encoding="utf-8").splitlines()
    terms = [line.removeprefix("id: ") for line in lines if line.startswith("id: HP:")]
    for method in ["BOT", "TOP", "STAR"]:
        flags = ["--method", method, "--terms", "terms.txt", "-o", "hootc.ttl"]
        extract = [HOOTC, "extract", "hp.owl", *flags]
        steps = f"extract -i hp.owl -m {method} -T terms.txt -o robot.ttl".split()
        for count in [1, 20, 500]:
            sample = random.Random(count).sample(terms, count)
            (WORK / "terms.txt").write_text("\n".join(sample))
            confirm_logic(extract, robot(*steps))
        ours, theirs = medians([extract, robot(*steps)], runs)
        row(f"hp.owl, {method} of 500 terms", ours, "ROBOT extract", theirs)

    manifest = "[project]\nname = 'hp'\nsources = ['hp.owl']\n[build]\nrelax = true\n"
    (WORK / "relax.toml").write_text(manifest)
    relax = [HOOTC, "build", "--manifest-path", "relax.toml", "-o", "hootc.ttl"]
    confirm_logic(relax, robot("relax", "-i", "hp.owl", "-o", "robot.ttl"))


def large_against_serdi(runs: int) -> None:
    for name in ["hp", "go"]:
        prepare(name)
        serdi = ["serdi", "-i", "turtle", "-o", "ntriples", f"{name}.ttl"]
        sources = [WORK / f"{name}.howl", WORK / f"{name}-200/hoot.toml"]
        for source in sources:
            confirm(build(source), f"{name}.ttl", is_robot=False)
        one, many, theirs = medians([*map(build, sources), serdi], runs * 2 + 1)
        row(f"{name}.howl", one, "serdi", theirs)
        row(f"{name}.howl in 200 files", many, "serdi", theirs)


def obo_against_turtle(runs: int) -> None:
    prepare("hp")
    sources = [WORK / "hp.obo", WORK / "hp.ttl"]
    obo, turtle = medians([build(source) for source in sources], runs * 2 + 1)
    row("hp.obo", obo, "hootc on hp.ttl", turtle)


def generated(shape: str, classes: int) -> list[str]:
    folder = WORK / f"{shape}-{classes}"
    if not (folder / "hoot.toml").exists():
        generate(shape, classes, folder)
    return build(folder / "hoot.toml")


def scaling(runs: int) -> None:
    for shape in PARENTS:
        commands = [generated(shape, 30_000), generated(shape, 300_000)]
        few, many = medians(commands, runs * 2 + 1)
        slower, larger = many.seconds / few.seconds, many.megabytes / few.megabytes
        ratio = f"{slower:.1f} times the time, {larger:.1f} times the memory"
        print(
            f"| {shape}, 300,000 classes | {many} | 30,000: {few} | {ratio} |",
            flush=True,
        )


def huge(runs: int) -> None:
    [ours] = medians([generated("bushy", 2_500_000)], runs)
    print(f"| bushy, 2,500,000 classes | {ours} | | |", flush=True)


GROUPS: dict[str, Callable[[int], None]] = {
    "small": small,
    "robot": large_against_robot,
    "report": report_against_robot,
    "release": release_against_robot,
    "extract": extract_against_robot,
    "serdi": large_against_serdi,
    "obo": obo_against_turtle,
    "scaling": scaling,
    "huge": huge,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", action="append", choices=GROUPS, help="run just this group"
    )
    parser.add_argument(
        "--runs", type=int, default=3, help="runs of the slowest commands"
    )
    arguments = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    print("| Input | hootc | Against | Ratio |\n| --- | --- | --- | --- |")
    for group in arguments.only or GROUPS:
        GROUPS[group](arguments.runs)
