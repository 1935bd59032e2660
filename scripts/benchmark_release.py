"""Products and import modules, against ROBOT."""

import random
import shutil
import sys
from pathlib import Path

from benchmark_inputs import HOOTC, WORK, copy_of, prepare, robot, run
from benchmark_timing import medians, row


def release_against_robot(runs: int) -> None:
    """A test in tests/products holds that the two give the same axioms."""
    copy_of("ogms", WORK / "ogms")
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
