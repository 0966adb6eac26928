#include "taper/spec/family/ristretto.hpp"

namespace taper::spec::ristretto {
namespace {

// The curve is −x² + y² = 1 + d x² y² over the integers modulo p.
struct Curve {
  Integer p = pow2(255) - 19;
  Integer d = mod(-121'665 * powm(Integer(121'666), p - 2, p), p);
  Integer root_of_minus_one = powm(Integer(2), (p - 1) / 4, p);
};

const Curve& curve() {
  static const Curve constants;
  return constants;
}

Integer reduce(const Integer& a) { return mod(a, curve().p); }

// The RFC calls a field element negative if it is odd.
bool is_negative(const Integer& a) { return reduce(a) % 2 == 1; }

Integer absolute(const Integer& a) { return reduce(is_negative(a) ? -a : a); }

// 0 for b = 0.
Integer over(const Integer& a, const Integer& b) {
  Integer inverse;
  const bool exists =
      mpz_invert(inverse.backend().data(), b.backend().data(), curve().p.backend().data()) != 0;
  return exists ? reduce(a * inverse) : 0;
}

// The non-negative root of 1/a, if a is a square other than 0. This way works as p = 5 mod 8.
std::optional<Integer> inverse_root(const Integer& a) {
  const Integer guess = powm(over(1, a), (curve().p + 3) / 8, curve().p);
  for (const Integer& root : {guess, guess * curve().root_of_minus_one}) {
    if (reduce(root * root * a) == 1) {
      return absolute(root);
    }
  }
  return std::nullopt;
}

}  // namespace

// Section 4.3.1.
std::optional<Point> decode(const Integer& encoding) {
  const Integer& s = encoding;
  if (s >= curve().p || is_negative(s)) {
    return std::nullopt;
  }
  const Integer u1 = 1 - s * s;
  const Integer u2 = 1 + s * s;
  const std::optional<Integer> root = inverse_root(-curve().d * u1 * u1 - u2 * u2);
  if (!root || reduce(u2) == 0) {
    return std::nullopt;
  }
  Point point{absolute(2 * s * *root), over(u1, u2)};
  if (is_negative(point.x * point.y) || point.y == 0) {
    return std::nullopt;
  }
  return point;
}

// Section 4.3.2, for z = 1: move to the representative with xy and x non-negative, whose
// s = √((1 − y)/(1 + y)).
Integer encode(const Point& point) {
  auto [x, y] = point;
  if (reduce(x * y) == 0) {
    return 0;  // The identity's four points.
  }
  if (is_negative(x * y)) {
    x = point.y * curve().root_of_minus_one;
    y = point.x * curve().root_of_minus_one;
  }
  if (is_negative(x)) {
    y = -y;
  }
  return inverse_root(over(1 + y, 1 - y)).value_or(0);
}

// The twisted Edwards law, which has no exceptional case on this curve.
Point add(const Point& a, const Point& b) {
  const Integer cross = reduce(curve().d * a.x * b.x * a.y * b.y);
  return {over(a.x * b.y + a.y * b.x, 1 + cross), over(a.y * b.y + a.x * b.x, 1 - cross)};
}

Point multiply(const Integer& scalar, const Point& point) {
  Point sum;
  for (int bit = bit_length(scalar) - 1; bit >= 0; --bit) {
    sum = add(sum, sum);
    if (bit_test(scalar, bit)) {
      sum = add(sum, point);
    }
  }
  return sum;
}

}  // namespace taper::spec::ristretto
