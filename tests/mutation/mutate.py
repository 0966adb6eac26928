"""Plants each fault in a copy of the source, and reports which check catches it.

There are two scores. Any check or test may catch a fault of faults.toml, by running to its end and
failing. One of proof_faults.toml must make Z3 reject a theorem of `taper prove`. A build error, a
crash, a time-out or an exception does not count. The exit status is 0 only if every fault is caught.
"""

import argparse
import filecmp
import json
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "build-mutation"
SOURCES = ["CMakeLists.txt", "CMakePresets.json", "README.md", "base", "cmake", "docs", "impl", "proofs",
           "props", "spec", "tests", "tools"]
TIME_LIMIT = 1800
# These say nothing of the fault: the first fails because the source was edited at all.
UNRELATED_TESTS = "^(Mutation|Package|Check|Ledger.Old|Manual.ItsCommands)"
TABLES = ["impl/sampler/fixed/table.inc", "impl/sampler/fast/table.inc", "impl/sampler/sieve/table.inc"]
# In a failure's report. A failed control, or `unknown`, reads otherwise.
REJECTED_THEOREM = re.compile(r"^FAILED (\S+) \(.*\n(?:  .*\n)*?  Z3 (?:refutes|finds that) ", re.MULTILINE)


@dataclass
class Fault:
    name: str
    file: str
    original: str
    planted: str
    first: str = ""  # A glob of checks to try before all the others, which only saves time.
    regenerate: bool = False

    def applied_to(self, text: str) -> str:
        if text.count(self.original) != 1:
            sys.exit(f"{self.name}: {self.file} holds its text {text.count(self.original)} times, not once")
        return text.replace(self.original, self.planted)


@dataclass
class Verdict:
    caught: bool
    reason: str


@dataclass
class Score:
    table: str
    caught_by: str
    build: str  # The build's folder.
    options: list[str]
    judge: Callable[[str], Verdict]

    def faults(self, names: list[str]) -> list[Fault]:
        table = tomllib.loads(Path(__file__).with_name(self.table).read_text(encoding="utf-8"))
        return [Fault(name, **entry) for name, entry in table.items()
                if not names or any(part in name for part in names)]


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


def judge_by_all(first: str) -> Verdict:
    if first and (verdict := verify(first)).caught:
        return verdict
    whole = verify("*")
    if whole.caught:
        return whole
    tested = test()
    return tested if tested.caught or tested.reason else whole


def prove(glob: str) -> Verdict:
    log = COPY / "log"
    start = log.stat().st_size
    status = run("build-proofs/taper", "prove", "--only", glob)
    if rejected := REJECTED_THEOREM.search(log.read_bytes()[start:].decode()):
        return Verdict(True, rejected[1])
    return Verdict(False, "" if status == 0 else f"prove ended with status {status}, and rejected no theorem")


def judge_by_proofs(first: str) -> Verdict:
    return verdict if first and (verdict := prove(first)).caught else prove("*")


# Z3 does the proofs' work, so their build need not be optimized, and is ready sooner.
BY_PROOFS = Score("proof_faults.toml", "the proofs alone", "build-proofs",
                  ["-DCMAKE_CXX_FLAGS_RELEASE=-DNDEBUG"], judge_by_proofs)
BY_ALL = Score("faults.toml", "any check or test", "build", [], judge_by_all)


def build_and_judge(score: Score, targets: list[str], first: str) -> Verdict:
    if any(run("cmake", "--build", score.build, "--target", target) != 0 for target in targets):
        return Verdict(False, "it does not build")
    return score.judge(first)


def try_fault(score: Score, fault: Fault) -> Verdict:
    saved = {name: (COPY / name).read_text(encoding="utf-8")
             for name in [fault.file, *(TABLES if fault.regenerate else [])]}
    try:
        (COPY / fault.file).write_text(fault.applied_to(saved[fault.file]), encoding="utf-8")
        return build_and_judge(score, ["constants", "taper"] if fault.regenerate else ["taper"], fault.first)
    finally:
        for name, text in saved.items():
            (COPY / name).write_text(text, encoding="utf-8")


def catches_all(score: Score, faults: list[Fault]) -> bool:
    print(f"Checking {COPY / score.build} with no fault planted", file=sys.stderr)
    # A fault may leave a variable unused, which must not end the build.
    if (run("cmake", "--preset", "default", "-B", score.build, "-DCMAKE_COMPILE_WARNING_AS_ERROR=OFF",
            *score.options) != 0 or build_and_judge(score, ["taper"], "") != Verdict(False, "")):
        sys.exit(f"The source fails with no fault planted; see {COPY / 'log'}")
    caught = 0
    for fault in faults:
        verdict = try_fault(score, fault)
        caught += verdict.caught
        outcome = "caught by" if verdict.caught else "NOT CAUGHT:"
        print(f"{fault.name:<40}{outcome} {verdict.reason or 'every check passes'}", flush=True)
    print(f"{caught} of {len(faults)} faults caught by {score.caught_by}", flush=True)
    return caught == len(faults)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutate", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the faults whose name holds one of these")
    parser.add_argument("--proofs", action="store_true", help="only the score of the proofs alone")
    parser.add_argument("--list", action="store_true", help="name the faults, and build nothing")
    arguments = parser.parse_args()
    chosen = [(score, faults) for score in ([BY_PROOFS] if arguments.proofs else [BY_PROOFS, BY_ALL])
              if (faults := score.faults(arguments.names))]
    if not chosen:
        parser.error("no fault has such a name; see --list")
    for fault in (fault for _, faults in chosen for fault in faults):
        fault.applied_to((ROOT / fault.file).read_text(encoding="utf-8"))
        if arguments.list:
            print(f"{fault.name:<40}{fault.file}")
    if arguments.list:
        return 0

    refresh_copy()
    return 0 if all([catches_all(score, faults) for score, faults in chosen]) else 1


if __name__ == "__main__":
    sys.exit(main())
