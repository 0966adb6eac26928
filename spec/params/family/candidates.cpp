#include "taper/params/family/candidates.hpp"

#include <bit>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/params/public_bits.hpp"
#include "taper/params/residues.hpp"

namespace taper {
namespace {
constexpr std::size_t max_altmod_side = 4096;
}

AltModParams AltModParams::read(const Json& object) {
  object.allow_only({"name", "n", "m", "t"});
  return {count_at(object, "n"), count_at(object, "m"), count_at(object, "t")};
}

void AltModParams::write(Json& object) const {
  object.set("n", n);
  object.set("m", m);
  object.set("t", t);
}

FamilyShape AltModParams::shape() const {
  Natural(n).within(1, max_altmod_side, "n");
  Natural(m).within(1, max_altmod_side, "m");
  Natural(t).within(1, m, "t, which is at most m,");
  return {.key_bits = n, .input_bits = 2 * n, .output_bits = t, .binary_inputs = false};
}

BitString AltModParams::matrix_a() const { return public_trits("taper altmod A", m * n); }

BitString AltModParams::matrix_b() const { return public_bits("taper altmod B", t * m); }

XorMajParams XorMajParams::read(const Json& object) {
  object.allow_only({"name", "n", "xors", "votes"});
  return {count_at(object, "n"), count_at(object, "xors"), count_at(object, "votes")};
}

void XorMajParams::write(Json& object) const {
  object.set("n", n);
  object.set("xors", xors);
  object.set("votes", votes);
}

FamilyShape XorMajParams::shape() const {
  if (checked_count(n, "n") < 2 || !std::has_single_bit(n)) {
    throw InputError(fmt::format("n = {} must be a power of two, from 2", n));
  }
  if (checked_count(votes, "votes") % 2 == 0) {
    throw InputError(fmt::format("votes = {} must be odd, or the majority could tie", votes));
  }
  return {n, checked_bits(checked_count(xors, "xors") + votes, residue_bits(n), 0, "an input"), 1};
}

TribesParams TribesParams::read(const Json& object) {
  object.allow_only({"name", "n", "tribes", "width"});
  return {count_at(object, "n"), count_at(object, "tribes"), count_at(object, "width")};
}

void TribesParams::write(Json& object) const {
  object.set("n", n);
  object.set("tribes", tribes);
  object.set("width", width);
}

FamilyShape TribesParams::shape() const {
  const std::size_t rows =
      checked_bits(checked_count(tribes, "tribes"), checked_count(width, "width"), 1, "a key");
  return {checked_bits(rows, checked_count(n, "n"), 0, "a key"), n, 1};
}

}  // namespace taper
