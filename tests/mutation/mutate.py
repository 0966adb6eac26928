"""Plants each fault of faults.toml in a copy of the source, and reports which check catches it.

A fault is caught when a check runs to its end and fails. A build error, a crash, a time-out or an
exception inside a check does not count. The exit status is 0 only if every fault is caught.
"""

import argparse
import filecmp
import json
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "build-mutation"
SOURCES = ["CMakeLists.txt", "CMakePresets.json", "README.md", "cli", "cmake", "docs", "impl", "proofs",
           "props", "spec", "tests"]
TIME_LIMIT = 1800
# These say nothing of the fault: the first fails because the source was edited at all.
UNRELATED_TESTS = "^(Mutation|Package|Check)[.]"


@dataclass
class Fault:
    name: str
    file: str
    original: str
    planted: str
    first: str = ""  # A glob of checks to try before all the others, which only saves time.

    def applied_to(self, text: str) -> str:
        if text.count(self.original) != 1:
            sys.exit(f"{self.name}: {self.file} holds its text {text.count(self.original)} times, not once")
        return text.replace(self.original, self.planted)


@dataclass
class Verdict:
    caught: bool
    reason: str


def run(*command: str) -> int:
    """The exit status, which is negative after a signal or a time-out. The output goes to the log."""
    with (COPY / "log").open("a") as log:
        try:
            return subprocess.run(command, cwd=COPY, stdout=log, stderr=log, timeout=TIME_LIMIT).returncode
        except subprocess.TimeoutExpired:
            return -1


def refresh_copy() -> None:
    """Leaves equal files alone, so that a second run builds little."""
    for name in SOURCES:
        for path in [ROOT / name, *(ROOT / name).rglob("*")]:
            copy = COPY / path.relative_to(ROOT)
            if path.is_file() and not (copy.exists() and filecmp.cmp(path, copy, shallow=False)):
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(path, copy)
    (COPY / "log").write_text("")


def verify(glob: str) -> Verdict:
    report = COPY / "report.json"
    report.unlink(missing_ok=True)
    status = run("build/taper", "verify", "--only", glob, "--json", str(report))
    if status not in (0, 1):
        return Verdict(False, f"verify ended with status {status}")
    failed = [evidence for claim in json.loads(report.read_text())["claims"] for evidence in claim["evidence"]
              if not evidence["passed"]]
    refuting = [evidence for evidence in failed if not evidence["inconclusive"]]
    if not refuting:
        return Verdict(False, "checks broke down, and none refuted it" if failed else "")
    return Verdict(True, f"{refuting[0]['id']} ({refuting[0]['kind']})")


def test() -> Verdict:
    if run("cmake", "--build", "build") != 0:
        return Verdict(False, "the tests do not build")
    run("ctest", "--preset", "default", "--exclude-regex", UNRELATED_TESTS, "--parallel", "2",
        "--output-junit", str(COPY / "tests.xml"))
    cases = ElementTree.parse(COPY / "tests.xml").iterfind("testcase[failure]")
    # ctest gives a crash or a time-out another message.
    failed = {case.attrib["name"]: case.find("failure[@message='']") is not None
              or case.find("failure[@message='Failed']") is not None for case in cases}
    for name, ran_to_its_end in failed.items():
        if ran_to_its_end:
            return Verdict(True, f"{name} (test)")
    return Verdict(False, "tests crashed, and none failed" if failed else "")


def judge(first: str) -> Verdict:
    if run("cmake", "--build", "build", "--target", "taper") != 0:
        return Verdict(False, "it does not build")
    if first and (verdict := verify(first)).caught:
        return verdict
    whole = verify("*")
    if whole.caught:
        return whole
    tested = test()
    return tested if tested.caught or tested.reason else whole


def try_fault(fault: Fault) -> Verdict:
    path = COPY / fault.file
    text = path.read_text(encoding="utf-8")
    try:
        path.write_text(fault.applied_to(text), encoding="utf-8")
        return judge(fault.first)
    finally:
        path.write_text(text, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutate", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the faults whose name holds one of these")
    parser.add_argument("--list", action="store_true", help="name the faults, and build nothing")
    arguments = parser.parse_args()
    table = tomllib.loads(Path(__file__).with_name("faults.toml").read_text(encoding="utf-8"))
    faults = [Fault(name, **entry) for name, entry in table.items()
              if not arguments.names or any(part in name for part in arguments.names)]
    if not faults:
        parser.error("no fault has such a name; see --list")
    for fault in faults:
        fault.applied_to((ROOT / fault.file).read_text(encoding="utf-8"))
    if arguments.list:
        print("\n".join(f"{fault.name:<36}{fault.file}" for fault in faults))
        return 0

    refresh_copy()
    print(f"Checking {COPY} with no fault planted", file=sys.stderr)
    if run("cmake", "--preset", "default") != 0 or judge("") != Verdict(False, ""):
        sys.exit(f"The source fails with no fault planted; see {COPY / 'log'}")
    caught = 0
    for fault in faults:
        verdict = try_fault(fault)
        caught += verdict.caught
        outcome = "caught by" if verdict.caught else "NOT CAUGHT:"
        print(f"{fault.name:<36}{outcome} {verdict.reason or 'every check passes'}", flush=True)
    print(f"{caught} of {len(faults)} faults caught")
    return 0 if caught == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
