"""Scores the tests against a draw of mutants that a compiler pass makes in base, impl and spec.

The mutants fall into disjoint draws by a hash of their place, and the seed picks one. A mutant is
caught if a test that reaches it then fails, crashes or hangs. Those that equivalent.toml explains
are left out of the score. The exit status is 0 if the score is 95% or more.
"""

import argparse
import hashlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DRAWS = 20
GOAL = 0.95
# These build or inspect other binaries, or repeat the checks at length.
LEFT_OUT = re.compile(r"(Package|Mutation|ConstantTime|Simd|Prove|Layers)\.|Manual\.ItsCommands|Ledger\.Old"
                      r"|BadInput\.CtrlC|Check\.(claim_1|lemma_2)_.*_256")


@dataclass(frozen=True, order=True)
class Mutant:
    file: str
    line: int
    column: int
    change: str
    name: str

    def __str__(self) -> str:
        return f"{self.name} {self.file}:{self.line}:{self.column} {self.change}"


@dataclass
class Test:
    name: str
    command: list[str]
    seconds: float = 0
    reaches: set[str] = field(default_factory=set)
    catches: Counter[str] = field(default_factory=Counter)  # By the mutant's file.

    def run(self, variables: dict[str, str], limit: float) -> str:
        """How it failed, or ""."""
        with tempfile.TemporaryDirectory() as folder:
            os.chmod(folder, 0o777)
            # A mutant may write where it should not, or without end.
            guarded = ["prlimit", "--as=8000000000", "--fsize=2000000000", "--core=0", *self.command]
            process = subprocess.Popen(
                guarded, cwd=folder, env={**os.environ, **variables, "TMPDIR": folder, "HOME": folder},
                stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                start_new_session=True, user="nobody" if os.geteuid() == 0 else None)
            try:
                status = process.wait(limit)
            except subprocess.TimeoutExpired:
                return "hangs"
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        return "" if status == 0 else "fails" if status > 0 else "crashes"

    def trace(self) -> None:
        with tempfile.NamedTemporaryFile("r") as reached:
            os.chmod(reached.name, 0o666)
            start = time.monotonic()
            if failure := self.run({"TAPER_REACHED": reached.name}, 900):
                print(f"{self.name} {failure} with no mutant on, and is left out", file=sys.stderr)
                return
            self.seconds = time.monotonic() - start
            self.reaches = set(reached.read().split())


def build(first_draw: int) -> Path:
    """Builds everything with that draw and the next. A changed pass gets a new folder."""
    sources = b"".join((HERE / name).read_bytes() for name in ("plugin.cpp", "sites.hpp", "switch.cpp"))
    folder = ROOT / f"build-mutants-{first_draw}-of-{DRAWS}-{hashlib.sha256(sources).hexdigest()[:8]}"
    folder.mkdir(exist_ok=True)
    plugin, switch = folder / "plugin.so", folder / "switch.o"
    clang = ["clang++-19", "-std=c++20", "-fPIC"]
    llvm = subprocess.check_output(["llvm-config-19", "--includedir"], text=True).strip()
    commands: list[list[str | Path]] = [] if plugin.exists() else [
        [*clang, "-O2", "-c", HERE / "switch.cpp", "-o", switch],
        [*clang, "-shared", "-fno-rtti", "-isystem", llvm, f'-DTAPER_ROOT="{ROOT}"', f"-DTAPER_DRAWS={DRAWS}",
         f"-DTAPER_FIRST_DRAW={first_draw}", f'-DTAPER_MUTANT_LIST="{folder / "mutants"}"',
         HERE / "plugin.cpp", "-o", plugin]]
    # Through `env` in place of ccache, so that the pass runs and lists its mutants.
    commands += [["cmake", "--preset", "default", "-B", folder, "-DCMAKE_CXX_COMPILER=clang++-19",
                  "-DCMAKE_CXX_COMPILER_LAUNCHER=env", "-DCMAKE_COMPILE_WARNING_AS_ERROR=OFF",
                  f"-DCMAKE_CXX_FLAGS_RELEASE=-O1 -DNDEBUG -D_GLIBCXX_ASSERTIONS -gline-tables-only "
                  f"-fpass-plugin={plugin}",
                  f"-DCMAKE_EXE_LINKER_FLAGS={switch}", f"-DCMAKE_SHARED_LINKER_FLAGS={switch}"],
                 ["cmake", "--build", folder]]
    for command in commands:
        subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=True)
    return folder


def mutants_of(folder: Path, draw: int) -> list[Mutant]:
    """The list only grows, so it can hold mutants of text that has changed since."""
    objects = subprocess.check_output(["nm", *folder.rglob("*.o")], text=True)
    built = {f"{int(number):016x}" for number in re.findall(r"taper_reached_(\d+)", objects)}
    listed = {}
    for entry in (folder / "mutants").read_text().splitlines():
        name, file, line, column, change = entry.split("\t")
        if name in built and int(name, 16) % DRAWS == draw:
            listed[name] = Mutant(file, int(line), int(column), change, name)
    return sorted(listed.values())


def tests_of(folder: Path) -> list[Test]:
    listing = subprocess.check_output(["ctest", "--test-dir", folder, "--show-only=json-v1"])
    return [Test(test["name"], test["command"]) for test in json.loads(listing)["tests"]
            if not LEFT_OUT.match(test["name"])]


def judge(mutant: Mutant, tests: list[Test], budget: float) -> tuple[bool, str]:
    """Tries first the tests that are named after its file, and then the quick or the proven."""
    subject = Path(mutant.file).stem.replace("_", "")

    def cost(test: Test) -> tuple[bool, float]:
        is_named = test.name.lower().startswith(subject + ".")
        return not is_named, test.seconds / (1 + 20 * test.catches[mutant.file])

    reaching = sorted((test for test in tests if mutant.name in test.reaches), key=cost)
    for tried, test in enumerate(reaching):
        if budget <= 0:
            return False, f"{tried} of the {len(reaching)} tests that reach it pass"
        budget -= test.seconds
        if failure := test.run({"TAPER_MUTANT": mutant.name}, 5 + 4 * test.seconds):
            test.catches[mutant.file] += 1
            return True, f"{test.name} {failure}"
    return False, f"the {len(reaching)} tests that reach it pass"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutants", description=__doc__)
    parser.add_argument("seed", type=int, choices=range(1, DRAWS + 1), metavar="SEED", help=f"1 to {DRAWS}")
    parser.add_argument("names", nargs="*", help="only these mutants of the draw")
    parser.add_argument("--budget", type=float, default=30, help="seconds of tests for one mutant (30)")
    arguments = parser.parse_args()
    draw = arguments.seed - 1
    folder = build(draw - draw % 2)
    mutants = [mutant for mutant in mutants_of(folder, draw)
               if not arguments.names or mutant.name in arguments.names]
    if not mutants:
        parser.error("the draw has no such mutant")
    explained = tomllib.loads((HERE / "equivalent.toml").read_text(encoding="utf-8"))
    tests = tests_of(folder)
    outcomes: Counter[str] = Counter()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        print(f"{len(mutants)} mutants; finding which of {len(tests)} tests reach each", file=sys.stderr)
        list(pool.map(Test.trace, tests))
        verdicts = pool.map(lambda mutant: judge(mutant, tests, arguments.budget), mutants)
        for mutant, (caught, reason) in zip(mutants, verdicts):
            outcome = "caught" if caught else "equivalent" if mutant.name in explained else "SURVIVED"
            outcomes[outcome] += 1
            print(f"{outcome:<11}{mutant}: {reason}", flush=True)
    counted = len(mutants) - outcomes["equivalent"]
    score = outcomes["caught"] / counted if counted else 1
    print(f"{outcomes['caught']} of {counted} caught, {score:.1%}, and {outcomes['equivalent']} equivalent")
    return 0 if score >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
