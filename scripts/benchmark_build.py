"""`hootc build --reduce` to Turtle, against ROBOT and serdi."""

import sys
from pathlib import Path

from benchmark_inputs import HOOTC, WORK, corpus, prepare, robot, run
from benchmark_timing import medians, row

SUBCLASS = b"<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
TYPE = b"<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
BUILT_IN = (b"<http://www.w3.org/2000/01/rdf-schema#", b"<http://www.w3.org/2002/07/")
SYMMETRIC = (b"/owl#disjointWith>", b"/owl#inverseOf>", b"/owl#equivalentClass>")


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
    """The triples with no blank node, as serdi reads them. Declaring a built-in term says nothing."""
    text = run(["serdi", "-i", "turtle", "-o", "ntriples", turtle])
    plain = text.replace(b"^^<http://www.w3.org/2001/XMLSchema#string>", b"")
    return {
        undirected(line)
        for line in plain.splitlines()
        if not line.startswith(b"_:")
        and b"> _:" not in line
        and not (line.startswith(BUILT_IN) and TYPE in line)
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


def against_robot(source: Path, runs: int) -> None:
    steps = ["merge", "-i", str(source), "reduce", "-r", "ELK"]
    steps += ["convert", "-o", "robot.ttl"]
    run(robot(*steps))
    confirm(build(source), "robot.ttl", is_robot=True)
    ours, theirs = medians([build(source), robot(*steps)], runs)
    row(source.name, ours, "ROBOT", theirs)


def small(runs: int) -> None:
    against_robot(corpus("owl/pizza.owl"), runs)
    [ours] = medians([build(corpus("tabtree/food-industry-kgr/hoot.toml"))], runs * 3)
    print(f"| food-industry-kgr | {ours} | | |", flush=True)


def large_against_robot(runs: int) -> None:
    for name in ["hp", "go"]:
        prepare(name)
        against_robot(WORK / f"{name}.ttl", runs)


def large_against_serdi(runs: int) -> None:
    for name in ["hp", "go"]:
        prepare(name)
        serdi = ["serdi", "-i", "turtle", "-o", "ntriples", f"{name}.ttl"]
        files = [f"{name}.{kind}" for kind in ["ttl", "obo", "owl", "ofn", "howl"]]
        files.append(f"{name}-200/hoot.toml")
        commands = [build(WORK / file) for file in files]
        for command in commands:
            confirm(command, f"{name}.ttl", is_robot=False)
        *ours, theirs = medians([*commands, serdi], runs * 2 + 1)
        for file, cost in zip(files, ours, strict=True):
            row(file, cost, "serdi", theirs)
