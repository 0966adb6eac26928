"""Lists what an installed taper promises, one fact a line, or checks that it keeps a release's list.

`record PREFIX` prints the list, and needs Universal Ctags. `check PREFIX` fails if a line of a list
in this folder no longer holds. A later release may add facts, and may drop none.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent

SAMPLER = '"op":"sampler","kappa":16,"sigma":"3.2","q":97,"u1":5,"u2":9'
WEAK_PRF = '"op":"wprf","family":{"name":"tribes","n":4,"width":2,"tribes":1},"key":"0000","input":"00"'
# Each leaves JSON in the file `out`.
REPORTS = {
    "verify": "taper verify --only lemma-8 --json out",
    "merge": "taper verify --only lemma-8 --shard 1/1 --json 1 && taper merge 1 --json out",
    "diff": "taper diff --against fixed --only sampler --cases 3 --json out",
    "diff-mismatch": "taper diff --only sampler --json out"
                     " --against \"taper oracle | sed -u 's/value\\\":\\\"/&1/'\"",
    "audit": "taper sample --sigma 3.3 --count 100000 --seed 1 | taper audit - --sigma 3.2 --json out",
    "plan": "taper plan --preset toy-lpn --out out",
    "vectors": "taper vectors --out out",
    "oracle-wprf": f"echo '{{{WEAK_PRF}}}' | taper oracle >out",
    "oracle-trace": f"echo '{{{SAMPLER},\"trace\":true}}' | taper oracle >out",
    "oracle-distance": "echo '{\"op\":\"distance\",\"kappa\":16,\"sigma\":1}' | taper oracle >out",
    "oracle-error": "echo '{}' | taper oracle >out",
}


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def files(prefix: Path) -> Iterator[str]:
    for path in (prefix / "include").rglob("*.h*"):
        yield f"header {path.relative_to(prefix / 'include')}"
    for pattern in ("libtaper*.a", "libtaper.so.?", "taper.pc"):
        yield from (f"library {path.name}" for path in prefix.rglob(pattern))
    for path in prefix.rglob("taper-*.cmake"):
        yield from (f"target {name}" for name in re.findall(r"^add_library\((\S+)", path.read_text(), re.M))
    exported = output_of("nm", "--dynamic", "--defined-only", next(prefix.rglob("libtaper.so")))
    yield from (f"symbol {name}" for name in re.findall(r" T (\w+)", exported))


def flags(program: Path) -> Iterator[str]:
    commands = output_of(program, "--help").partition("ommands:\n")[2].partition("\n\n")[0]
    for command in re.findall(r"^  ([a-z]+) ", commands, re.M):
        for flag in re.findall(r"^ +(?:-\w, ?)?(--[a-z0-9-]+)", output_of(program, command, "--help"), re.M):
            yield f"flag {command} {flag}"


def members(value: object, path: str) -> Iterator[str]:
    if isinstance(value, dict):
        for key, member in value.items():
            yield from members(member, f"{path}.{key}")
    elif isinstance(value, list):
        for element in value:
            yield from members(element, f"{path}[]")
    else:
        kinds = {str: "string", bool: "boolean", int: "number", float: "number", type(None): "null"}
        yield f"json {path} {kinds[type(value)]}"


def reports(program: Path) -> Iterator[str]:
    for name, command in REPORTS.items():
        with tempfile.TemporaryDirectory() as folder:
            run = subprocess.run(f"PATH='{program.parent}':$PATH; {command}", shell=True, cwd=folder,
                                 capture_output=True, text=True)
            out = Path(folder, "out")
            if not out.exists() or not out.stat().st_size:
                sys.exit(f"{command} wrote no JSON: {run.stderr}")
            yield from members(json.loads(out.read_text()), name)


def names(prefix: Path) -> Iterator[str]:
    """What the headers declare in a namespace, and the public members of classes that are no templates."""
    listing = output_of("ctags", "--output-format=json", "--kinds-C++=+p-dn", "--fields=+a",
                        "--fields-C++=+{template}", *(prefix / "include").rglob("*.hpp"))
    tags = [tag for tag in map(json.loads, listing.splitlines()) if "scope" in tag]
    templates = {tag["name"] for tag in tags if "template" in tag}
    for tag in tags:
        scopes = tag["scope"].split("::")
        if tag["name"].startswith(("operator", "~", "__anon")) or tag["name"] == scopes[-1]:
            continue
        if tag["scopeKind"] in ("namespace", "enum"):
            yield f"name {tag['scope']} {tag['name']}"
        elif tag.get("access") == "public" and not templates.intersection(scopes):
            yield f"member {tag['scope']} {tag['name']}"


def compile_names(prefix: Path, promised: list[str]) -> None:
    """Fails unless the promised headers, and no others, still declare each name."""
    forms = {"header": "#include <{1}>", "name": "namespace probe_{0} {{ using {1}::{2}; }}",
             "member": "struct Probe{0} : {1} {{ using {1}::{2}; }};"}
    source = "\n".join(form.format(number, *fact.split()[1:]) for kind, form in forms.items()
                       for number, fact in enumerate(promised) if fact.split()[0] == kind)
    subprocess.run(["c++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "-x", "c++", "-"],
                   input=source, text=True, check=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mode", choices=["record", "check"])
    parser.add_argument("prefix", type=Path)
    arguments = parser.parse_args()
    prefix = arguments.prefix.resolve()
    facts = {*files(prefix), *flags(prefix / "bin/taper"), *reports(prefix / "bin/taper")}
    if arguments.mode == "record":
        print(*sorted(facts.union(names(prefix))), sep="\n")
        return 0
    promised = sorted({fact for path in HERE.glob("release-*.txt") for fact in path.read_text().splitlines()})
    broken = [fact for fact in promised if not fact.startswith(("name ", "member ")) and fact not in facts]
    for fact in broken:
        print(f"no longer holds: {fact}")
    compile_names(prefix, promised)
    print(f"{len(promised) - len(broken)} of {len(promised)} promises hold")
    return 1 if broken or not promised else 0


if __name__ == "__main__":
    sys.exit(main())
