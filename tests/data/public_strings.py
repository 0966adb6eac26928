"""altmod, and cdh over the squares, from docs/definitions.md and behind the line protocol."""

import hashlib
import json
import sys
from collections.abc import Iterator
from functools import cache
from itertools import count, islice
from typing import Any


def stream(label: str, width: int) -> Iterator[int]:
    for counter in count():
        digest = hashlib.sha256(label.encode() + counter.to_bytes(8, "little")).digest()
        block = int.from_bytes(digest, "little")
        yield from ((block >> at) % (1 << width) for at in range(0, 256, width))


@cache
def matrix(label: str, rows: int, columns: int, modulus: int) -> list[list[int]]:
    entries = (entry for entry in stream(label, (modulus - 1).bit_length()) if entry < modulus)
    return [list(islice(entries, columns)) for _ in range(rows)]


def times(rows: list[list[int]], vector: list[int], modulus: int) -> list[int]:
    return [sum(a * b for a, b in zip(row, vector, strict=True)) % modulus for row in rows]


def evaluate(family: dict[str, Any], key: int, x: int) -> list[int]:
    if family["name"] == "altmod":
        n, m, t = (int(family[side]) for side in "nmt")
        masked = [(key >> j) % 2 * ((x >> 2 * j) % 4) for j in range(n)]
        trits = times(matrix("taper altmod A", m, n, 3), masked, 3)
        return times(matrix("taper altmod B", t, m, 2), [trit % 2 for trit in trits], 2)
    p = int(family["p"])
    power = [(pow(x, key, p) >> j) % 2 for j in range(p.bit_length())]
    return times(matrix("taper cdh", int(family["bits"]), len(power), 2), power, 2)


for line in sys.stdin:
    request = json.loads(line)
    given = (int.from_bytes(bytes.fromhex(request[name]), "little") for name in ("key", "input"))
    bits = evaluate(request["family"], *given)
    output = sum(bit << i for i, bit in enumerate(bits)).to_bytes((len(bits) + 7) // 8, "little")
    print(json.dumps({"output": output.hex()}), flush=True)
