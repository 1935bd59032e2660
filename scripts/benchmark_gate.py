"""`hootc check`, against the steps of ROBOT that make the same checks."""

import csv
import json
import sys
import tomllib
from collections import Counter

from benchmark_inputs import (
    HOOTC,
    REPOSITORIES,
    WORK,
    adopted,
    merged,
    prepare,
    robot,
    run,
)
from benchmark_timing import medians, row, within_a_minute

REPORT = "report --fail-on none -o report.tsv"
PROFILE = "validate-profile -p DL -o profile.txt"


def whole_gate(runs: int) -> None:
    prepare("hp")
    flags = "--rule obo --owl-profile dl --warn rule-violation --warn outside-profile"
    check = [HOOTC, "check", "hp.obo", *flags.split()]
    # `reason` adds statements, and `validate-profile` may end the run, so the report goes first.
    steps = f"--noprefixes merge -i hp.obo {REPORT} reason -r ELK {PROFILE}"
    ours, theirs = medians([check, robot(*steps.split())], runs)
    confirm_report(check)
    row("hp.obo: reasoner, DL profile, report", ours, "ROBOT", theirs)


def confirm_report(check: list[str]) -> None:
    lines = run([*check, "--message-format", "json"]).splitlines()
    violations = (one for one in map(json.loads, lines) if "rule" in one)
    found = Counter((one["rule"], one["terms"][0]) for one in violations)
    with (WORK / "report.tsv").open(encoding="utf-8", newline="") as table:
        rows = csv.DictReader(table, delimiter="\t")
        expected = Counter((entry["Rule Name"], entry["Subject"]) for entry in rows)
    if found != expected:
        sys.exit(f"the reports disagree: {found - expected} and {expected - found}")


def repositories(runs: int) -> None:
    """ROBOT runs no query and no shape of a repository, although hootc does."""
    for name in REPOSITORIES:
        manifest = adopted(name)
        settings = tomllib.loads(manifest.read_text())
        uses = [use for table in settings.get("rules", []) for use in table["use"]]
        steps = f"merge -i {merged(name)}"
        if any(not use.endswith((".rq", ".sparql", ".ttl")) for use in uses):
            steps += f" {REPORT}"
        steps += " reason -r HermiT"
        if "owl-profile" in settings["project"]:
            steps += f" {PROFILE}"

        check = [HOOTC, "check", "--manifest-path", str(manifest)]
        ours, theirs = medians([check, within_a_minute(robot(*steps.split()))], runs)
        row(name, ours, "ROBOT", theirs)
