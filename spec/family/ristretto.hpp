// The group ristretto255 (RFC 9496), on affine points of edwards25519 and unbounded integers.
#pragma once

#include <optional>

#include "taper/spec/integer.hpp"

namespace taper::spec::ristretto {

// One of the four points that stand for an element. The default is the identity.
struct Point {
  Integer x = 0;
  Integer y = 1;
};

// An encoding is 32 bytes, read as a little-endian integer.
std::optional<Point> decode(const Integer& encoding);
Integer encode(const Point& point);

Point add(const Point& a, const Point& b);
Point multiply(const Integer& scalar, const Point& point);

}  // namespace taper::spec::ristretto
