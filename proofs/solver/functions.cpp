#include "taper/proofs/solver/functions.hpp"

#include <algorithm>
#include <array>

#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/spec/bounds/recurrences.hpp"

namespace taper::proofs::fn {
namespace {

using spec::ExactSizes;
using spec::Interval;
using spec::Rational;
using Arguments = std::span<const Interval>;

// The functions that jump are evaluated at exact points only.
const Rational& point(const Interval& x) {
  if (x.lo != x.hi) {
    throw std::domain_error("the argument is not known exactly");
  }
  return x.lo;
}

int floor_log2(const Rational& x) {
  if (x <= 0) {
    throw std::domain_error("the logarithm of a number that is not positive");
  }
  const int guess = spec::bit_length(numerator(x)) - spec::bit_length(denominator(x));
  return spec::rational_pow2(guess) <= x ? guess : guess - 1;
}

Interval truncated(const Interval& x, const Rational& ulp) {
  if (ulp <= 0) {
    throw std::domain_error("there is no grid");
  }
  return {ulp * spec::floor(x.lo / ulp), ulp * spec::floor(x.hi / ulp)};
}

// The cosine's slope is at most 1, so one exact point and the interval's width enclose it.
Interval cos_of_turns(const Interval& turns) {
  const Interval dyadic = spec::round_outward(turns, enclosure_bits);
  const Rational spread = 7 * (dyadic.hi - dyadic.lo);
  return spec::cos_turns(dyadic.lo, enclosure_bits) + Interval(-spread, spread);
}

Interval turns_in(const Interval& angle) {
  return angle / (Rational(2) * spec::pi(enclosure_bits));
}

constexpr std::array<Function, 15> all_functions = {{
    {"real_pi", "pi", [](Arguments) { return spec::pi(enclosure_bits); }},
    {"real_ln", "the natural logarithm",
     [](Arguments x) { return spec::ln(x[0], enclosure_bits); }},
    {"real_sqrt", "the square root", [](Arguments x) { return spec::sqrt(x[0], enclosure_bits); }},
    {"real_cos", "the cosine", [](Arguments x) { return cos_of_turns(turns_in(x[0])); }},
    {"real_sin", "the sine",
     [](Arguments x) { return cos_of_turns(turns_in(x[0]) - Rational(1) / 4); }},
    {"normal_tail", "the chance that a standard Gaussian exceeds its argument",
     [](Arguments x) { return spec::normal_tail(x[0], enclosure_bits); }},
    {"two_to_the", "2^n",
     [](Arguments n) -> Interval {
       return spec::rational_pow2(spec::floor(point(n[0])).convert_to<int>());
     }},
    {"trunc", "(trunc x ulp) is the largest multiple of ulp that is at most x",
     [](Arguments x) { return truncated(x[0], point(x[1])); }},
    {"on_grid", "(on_grid x ulp) says that x is a multiple of ulp",
     [](Arguments x) -> Interval {
       return Rational(truncated(point(x[0]), point(x[1])).lo == x[0].lo ? 1 : 0);
     }},
    // Each SIMD level has its own. This one loses as much as any may.
    {"short_product", "a product of the short path, as one SIMD level computes it",
     [](Arguments x) {
       return truncated(x[0] * x[1], spec::rational_pow2(-impl::fast::product_error_bits));
     }},
    {"leading_zeros", "the whole s with 1/2 <= u 2^s < 1",
     [](Arguments u) -> Interval { return Rational(-1 - floor_log2(point(u[0]))); }},
    {"boost", "the least whole b >= 0 with (1 - u) 2^b >= 1/64",
     [](Arguments u) -> Interval {
       return Rational(std::max(0, -6 - floor_log2(1 - point(u[0]))));
     }},
    {"floor_log4", "the whole e with 1 <= z / 4^e < 4",
     [](Arguments z) -> Interval { return Rational(spec::floor_div(floor_log2(point(z[0])), 2)); }},
    {"ceil_log2", "the least whole n with x <= 2^n",
     [](Arguments x) -> Interval {
       return Rational(-floor_log2((Rational(1) / Interval(point(x[0]))).lo));
     }},
    {"adder_layers", "the layers of full adders that take so many wires to two",
     [](Arguments height) -> Interval {
       return Rational(ExactSizes::adder_layers(spec::floor(point(height[0]))));
     }},
}};

expr apply(const char* name, const z3::sort& range, const std::vector<expr>& arguments) {
  std::vector<z3::sort> domain;
  std::ranges::transform(arguments, std::back_inserter(domain), &expr::get_sort);
  const auto count = static_cast<unsigned>(arguments.size());
  return range.ctx().function(name, count, domain.data(), range)(count, arguments.data());
}

expr real_valued(const char* name, const std::vector<expr>& arguments) {
  return apply(name, arguments.front().ctx().real_sort(), arguments);
}

}  // namespace

expr pi(z3::context& context) { return context.real_const("real_pi"); }
expr ln(const expr& x) { return real_valued("real_ln", {x}); }
expr sqrt(const expr& x) { return real_valued("real_sqrt", {x}); }
expr cos(const expr& x) { return real_valued("real_cos", {x}); }
expr sin(const expr& x) { return real_valued("real_sin", {x}); }
expr normal_tail(const expr& x) { return real_valued("normal_tail", {x}); }
expr pow2(const expr& whole) { return real_valued("two_to_the", {whole}); }
expr trunc(const expr& x, const expr& ulp) { return real_valued("trunc", {x, ulp}); }
expr on_grid(const expr& x, const expr& ulp) {
  return apply("on_grid", x.ctx().bool_sort(), {x, ulp});
}
expr short_product(const expr& a, const expr& b) { return real_valued("short_product", {a, b}); }
expr leading_zeros(const expr& u) { return apply("leading_zeros", u.ctx().int_sort(), {u}); }
expr boost(const expr& u) { return apply("boost", u.ctx().int_sort(), {u}); }
expr floor_log4(const expr& z) { return apply("floor_log4", z.ctx().int_sort(), {z}); }
expr ceil_log2(const expr& x) { return real_valued("ceil_log2", {x}); }
expr adder_layers(const expr& height) { return real_valued("adder_layers", {height}); }

const Function* applied_in(const expr& term) {
  if (!term.is_app() || term.decl().decl_kind() != Z3_OP_UNINTERPRETED) {
    return nullptr;
  }
  const auto* found = std::ranges::find(all_functions, term.decl().name().str(), &Function::name);
  return found == all_functions.end() ? nullptr : found;
}

}  // namespace taper::proofs::fn
