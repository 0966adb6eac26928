"""taper's sampler, chains and tree in plain Python, behind the line protocol.

Try it with: taper diff --against 'python3 example_port.py'
A bit string is an integer here, with bit i of the string as its bit i.
"""

import json
import sys
from fractions import Fraction
from functools import cache
from math import factorial
from typing import Any

Object = dict[str, Any]


def integer(value: object) -> int:
    text = str(value)
    return int(text, 16) if text.startswith("0x") else int(text)


def field(bits: int, offset: int, width: int) -> int:
    return (bits >> offset) & ((1 << width) - 1)


@cache
def constants(kappa: int) -> tuple[int, list[int], list[int]]:
    one = 2**640  # Far more precision than any kappa needs.

    def odd_series(n: int, sign: int) -> int:  # arctan(1/n) or artanh(1/n)
        return sum(sign**k * (one // n ** (2 * k + 1)) // (2 * k + 1) for k in range(210))

    turn = 8 * (4 * odd_series(5, -1) - odd_series(239, -1))
    cosine, power = [], one
    for j in range(kappa // 2 + 1):
        cosine.append((-1) ** j * ((power << kappa) // one // factorial(2 * j)))
        power = power * turn * turn // one**2
    ln2 = (2 * odd_series(3, 1) << kappa) // one
    return ln2, [2**kappa // (j + 1) for j in range(kappa)], cosine


def estrin(terms: list[int], x: int, kappa: int) -> int:
    while len(terms) > 1:
        padded = terms + [0]
        terms = [padded[i] + (padded[i + 1] * x >> kappa) for i in range(0, len(terms), 2)]
        x = x * x >> kappa
    return terms[0]


def times_power_of_two(value: int, exponent: int) -> int:
    return value << exponent if exponent >= 0 else value >> -exponent


def stages(kappa: int, sigma: Fraction, u1: int, u2: int) -> dict[str, int]:
    if u1 == 0:
        return {"log": 0, "radius": 0, "cosine": 0, "gaussian": 0, "rounded": 0}
    ln2, log_terms, cosine_terms = constants(kappa)
    s = kappa // 2 - u1.bit_length()
    y = 2**kappa - (u1 << (s + kappa // 2))
    log = 2 * (s * ln2 + (y * estrin(log_terms, y, kappa) >> kappa))
    e = (log.bit_length() - 1 - kappa) // 2
    x, t = times_power_of_two(log, -2 * e), 2 << kappa
    for _ in range((kappa - 1).bit_length()):
        t = (t + (x << kappa) // t) // 2
    radius = times_power_of_two(t, e)
    cosine = estrin(cosine_terms, u2 * u2, kappa)
    gaussian = radius * cosine >> kappa
    product = int(sigma * 2**kappa) * gaussian
    rounded = (product + (1 << 2 * kappa - 1)) >> 2 * kappa
    return {"log": log, "radius": radius, "cosine": cosine, "gaussian": gaussian, "rounded": rounded}


def sample(params: Object, u1: int, u2: int) -> tuple[int, dict[str, int]]:
    q, sigma = integer(params["q"]), Fraction(params["sigma"])
    if sigma <= 0:
        raise ValueError("sigma must be positive")
    trace = stages(integer(params["kappa"]), sigma, u1, u2)
    v = trace["rounded"] % q
    if params.get("bound") is not None and min(v, q - v) > integer(params["bound"]):
        v = 0
    return v, trace


class Chain:
    def __init__(self, family: Object) -> None:
        if family["name"] not in ("lwe", "lpn"):
            raise ValueError("only lwe and lpn are ported")
        self.family = family
        self.n, self.kappa, self.tau = (integer(family[name]) for name in ("n", "kappa", "tau"))
        self.q = integer(family.get("q", 2))
        self.width = (self.q - 1).bit_length()
        self.input_bits = self.n * self.width
        self.key_bits: int = sum(self.kappa**i for i in range(self.tau)) * (self.n + 1) * self.width

    def elements(self, bits: int, size: int) -> list[int]:
        values = [field(bits, at, self.width) for at in range(0, size, self.width)]
        if max(values) >= self.q:
            raise ValueError("an element is not below q")
        return values

    def noise(self, children: list[int]) -> int:
        seed = sum((2 * y >= self.q) << i for i, y in enumerate(children))
        if self.family["name"] == "lpn":
            return int(seed + 1 == 1 << self.kappa)
        half = self.kappa // 2
        return sample(self.family, field(seed, 0, half), seed >> half)[0]

    def evaluate(self, key: int, x: int) -> int:
        secrets, a = iter(self.elements(key, self.key_bits)), self.elements(x, self.input_bits)
        y = [0] * self.kappa**self.tau
        for _ in range(self.tau):
            y = [
                (sum(next(secrets) * v for v in [*a, 1]) + self.noise(y[at:at + self.kappa])) % self.q
                for at in range(0, len(y), self.kappa)
            ]
        return int(y[0])


class Tree:
    def __init__(self, params: Object) -> None:
        self.input_bits, self.arity_bits = integer(params["input_bits"]), integer(params["arity_bits"])
        self.levels = [
            (Chain(level["family"]), integer(level["keys"]), integer(level["inputs"]),
             integer(level["out_bits"]))
            for level in params["levels"]
        ]
        self.path_bits = len(self.levels) * self.arity_bits
        top, keys, _, out_bits = self.levels[0]
        self.state_bits = keys * top.key_bits + out_bits
        pools = sum(inputs * chain.input_bits << self.arity_bits for chain, _, inputs, _ in self.levels)
        self.tree_bits = self.state_bits + self.input_bits + 2 * self.path_bits - 1 + pools
        self.key_bits = integer(params["trees"]) * self.tree_bits
        self.width = self.levels[-1][3]

    def one_tree(self, key: int, x: int) -> int:
        state, a = field(key, 0, self.state_bits), key >> self.state_bits
        b = a >> (self.input_bits + self.path_bits - 1)
        path = b ^ sum((a >> i & x).bit_count() % 2 << i for i in range(self.path_bits))
        pool = b >> self.path_bits
        for depth, (chain, keys, inputs, out_bits) in enumerate(self.levels):
            entry = pool >> field(path, depth * self.arity_bits, self.arity_bits) * inputs * chain.input_bits
            outputs = 0
            for k in range(keys):
                for i in range(inputs):
                    outputs |= chain.evaluate(
                        field(state, k * chain.key_bits, chain.key_bits),
                        field(entry, i * chain.input_bits, chain.input_bits),
                    ) << (k * inputs + i) * chain.width
            state = field(outputs ^ state >> keys * chain.key_bits, 0, out_bits)
            pool >>= inputs * chain.input_bits << self.arity_bits
        return state

    def evaluate(self, key: int, x: int) -> int:
        output = 0
        for start in range(0, self.key_bits, self.tree_bits):
            output ^= self.one_tree(field(key, start, self.tree_bits), x)
        return output


def read_bits(text: str, size: int) -> int:
    bits = int.from_bytes(bytes.fromhex(text), "little")
    if len(text) != 2 * ((size + 7) // 8) or bits >> size:
        raise ValueError(f"expected {size} bits")
    return bits


def answer(request: Object) -> Object:
    if request["op"] == "sampler":
        value, trace = sample(request, integer(request["u1"]), integer(request["u2"]))
        extra = {"stages": {name: str(v) for name, v in trace.items()}} if request.get("trace") else {}
        return {"value": str(value), **extra}
    function: Chain | Tree = Chain(request["family"]) if request["op"] == "wprf" else Tree(request["params"])
    key = read_bits(request["key"], function.key_bits)
    output = function.evaluate(key, read_bits(request["input"], function.input_bits))
    return {"output": output.to_bytes((function.width + 7) // 8, "little").hex()}


if __name__ == "__main__":
    for line in sys.stdin:
        try:
            reply = answer(json.loads(line, parse_float=str))
        except (ValueError, KeyError, TypeError) as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)
