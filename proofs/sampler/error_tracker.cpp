#include "taper/proofs/sampler/error_tracker.hpp"

#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

using spec::Interval;
using spec::Rational;
using spec::rational_pow2;

// The proposals are rounded outward, so that the numbers stay short.
constexpr int range_bits = 48;
constexpr int error_bits_below_ulp = 8;

bool is_a(const expr& term, Z3_decl_kind kind) { return term.decl().decl_kind() == kind; }

bool applies(const expr& term, std::string_view name) {
  const fn::Function* function = fn::applied_in(term);
  return function != nullptr && function->name == name;
}

}  // namespace

void ErrorTracker::know(const expr& computed, const expr& exact, Bound bound) {
  known_.insert({{computed.id(), exact.id()}, {computed, exact, std::move(bound)}});
}

ErrorTracker::Bound ErrorTracker::track(const expr& computed, const expr& exact) {
  if (const auto found = known_.find({computed.id(), exact.id()}); found != known_.end()) {
    return found->second.bound;
  }
  Bound bound = derive(computed, exact);
  know(computed, exact, bound);
  return bound;
}

ErrorTracker::Bound ErrorTracker::derive(const expr& computed, const expr& exact) {
  if (computed.is_numeral()) {
    const Rational error = z3::eq(computed, exact) ? Rational(0) : rational_pow2(-constant_bits_);
    return {spec::round_outward(value_of(computed) + Interval(-error, error), range_bits), error};
  }
  const auto operand = [&](unsigned i) { return track(computed.arg(i), exact.arg(i)); };
  if (is_a(exact, Z3_OP_MUL) && applies(computed, "short_product")) {
    proof_->use(axioms::short_product(), {{"a", computed.arg(0)}, {"b", computed.arg(1)}});
    return product(computed.arg(0), computed.arg(1), exact);
  }
  if (is_a(exact, Z3_OP_MUL) && applies(computed, "trunc") && is_a(computed.arg(0), Z3_OP_MUL)) {
    proof_->use(axioms::truncation(), {{"ulp", computed.arg(1)}, {"x", computed.arg(0)}});
    return product(computed.arg(0).arg(0), computed.arg(0).arg(1), exact);
  }
  if (computed.is_ite() && exact.is_ite()) {
    const Bound a = operand(1);
    const Bound b = operand(2);
    return {{std::min(a.range.lo, b.range.lo), std::max(a.range.hi, b.range.hi)},
            std::max(a.error, b.error)};
  }
  for (const Z3_decl_kind kind : {Z3_OP_ADD, Z3_OP_SUB}) {
    if (is_a(computed, kind) && is_a(exact, kind)) {
      const Bound a = operand(0);
      const Bound b = operand(1);
      return {kind == Z3_OP_ADD ? a.range + b.range : a.range - b.range, a.error + b.error};
    }
  }
  return {};  // The two differ in shape, or nothing is known. Z3 will not accept this proposal.
}

ErrorTracker::Bound ErrorTracker::product(const expr& a, const expr& b, const expr& exact) {
  const Bound first = track(a, exact.arg(0));
  const Bound second = track(b, exact.arg(1));
  const Rational size = first.range.magnitude() * second.range.magnitude();
  const Rational error =
      use_product_error(*proof_, {a, exact.arg(0), first.range.magnitude(), first.error},
                        {b, exact.arg(1), second.range.magnitude(), second.error});
  return {spec::round_outward({-size, size}, range_bits),
          spec::round_outward(error + rational_pow2(-product_bits_),
                              product_bits_ + error_bits_below_ulp)
              .hi};
}

void use_product_range(Proof& proof, const expr& a, const Interval& a_in, const expr& b,
                       const Interval& b_in) {
  const Interval range = a_in * b_in;
  proof.use("claim-1/product-range", {{"a", a},
                                      {"a_least", a_in.lo},
                                      {"a_most", a_in.hi},
                                      {"b", b},
                                      {"b_least", b_in.lo},
                                      {"b_most", b_in.hi},
                                      {"least", range.lo},
                                      {"most", range.hi}});
}

Rational use_product_error(Proof& proof, const Factor& a, const Factor& b) {
  proof.use("claim-1/product-error", {{"a", a.exact},
                                      {"a_computed", a.computed},
                                      {"a_size", a.size},
                                      {"a_error", a.error},
                                      {"b", b.exact},
                                      {"b_computed", b.computed},
                                      {"b_size", b.size},
                                      {"b_error", b.error}});
  return a.size * b.error + b.size * a.error + a.error * b.error;
}

}  // namespace taper::proofs
