// The fast engine: its error, that its filter gives the spec's answer, and how often it falls back.
#include "taper/impl/sampler/fast.hpp"

#include <fmt/core.h>

#include "taper/proofs/axioms.hpp"
#include "taper/proofs/sampler/fast_arithmetic.hpp"
#include "taper/proofs/sampler/real_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/spec/sampler/error.hpp"
#include "taper/spec/sampler/fast_constants.hpp"

namespace taper::proofs {
namespace {

namespace fast = impl::fast;
using spec::Rational;
using spec::rational_pow2;

// The short path on Z3's reals, for one interval of the tables.
class FractionArithmetic : public RealArithmetic {
 public:
  using Index = std::size_t;
  using Count = expr;

  FractionArithmetic(Lemma& lemma, bool exact, Index index = 0)
      : RealArithmetic(
            lemma, exact ? std::nullopt
                         : std::optional(lemma.number(rational_pow2(-fast::product_error_bits)))),
        index_(index) {}

  // A constant that has a stand-in is that symbol.
  expr constant(fast::Fraction c) const {
    return stand_ins.contains(c) ? stand_ins.at(c) : lemma().number(to_rational(c));
  }
  template <const fast::Table<16>& Entries>
  expr look_up(Index index) const {
    return constant(Entries.at(index));
  }
  Index interval_of(const expr& /*m*/) const { return index_; }
  static expr one_minus(const expr& m) { return 1 - m; }
  static expr boosted(const expr& r, const fast::Unit<FractionArithmetic>& u) {
    return u.boost * r;
  }
  expr mul_add(const expr& c, const expr& a, const expr& b) { return c + mul(a, b); }
  expr mul_sub(const expr& c, const expr& a, const expr& b) { return c - mul(a, b); }

  std::map<fast::Fraction, expr> stand_ins;

 private:
  Index index_;
};

void constants(Lemma& lemma) {
  const auto compare = [&](const std::string& name, const auto& shipped,
                           const std::vector<spec::Interval>& exact) {
    lemma.conclude(lemma.context().bool_val(shipped.size() == exact.size()), name + " is complete");
    for (std::size_t i = 0; i < std::min(shipped.size(), exact.size()); ++i) {
      const expr value = lemma.real(name, exact[i].lo, exact[i].hi, "between MPFR's bounds");
      const expr low = lemma.number(to_rational(shipped[i] + (lemma.broken() && i == 1 ? 1 : 0)));
      lemma.conclude(between(low, value, low + lemma.number(to_rational(1))),
                     fmt::format("{}[{}] is at most 2^-84 below the exact number", name, i));
    }
  };
  const spec::FastConstants& exact = spec::fast_constants();
  compare("ln2", std::array{fast::ln2}, {exact.ln2});
  compare("root_of_half", std::array{fast::root_of_half}, {exact.root_of_half});
  compare("steps", fast::steps, exact.steps);
  compare("log_of_steps", fast::log_of_steps, exact.log_of_steps);
  compare("root_of_steps", fast::root_of_steps, exact.root_of_steps);
  compare("log_series", fast::log_series, exact.log_series);
  compare("root_series", fast::root_series, exact.root_series);
  compare("sine_series", fast::sine_series, exact.sine_series);
}

void reduction(Lemma& lemma) {
  const Rational largest = lemma.broken() ? Rational(1) / 18 : largest_reduced();
  for (std::size_t i = 0; i < fast::steps.size(); ++i) {
    FractionArithmetic arith(lemma, false, i);
    const expr m = lemma.real("m", Rational(16 + i) / 32, Rational(17 + i) / 32, "in one interval");
    const expr exact = 1 - m * lemma.number(Rational(1 + spec::fast_constants().steps.at(i).lo));
    lemma.conclude(between(lemma.number(0), exact, lemma.number(largest)) &&
                       between(exact, fast::reduce(arith, m).r,
                               exact + lemma.number(rational_pow2(-fast::product_error_bits))),
                   fmt::format("interval {}: r is in range, and errs upward by one product", i));
  }
  lemma.conclude(lemma.number(to_rational(fast::steps.back())) == 0, "the last interval has d = 0");
}

// The only product is by d = 0, so it loses nothing: a product is never negative.
void boosting(Lemma& lemma) {
  const std::size_t last = fast::steps.size() - 1;
  FractionArithmetic arith(lemma, true, last);
  const expr power = lemma.real("power", 2, rational_pow2(64), "2^boost, for boost > 0");
  const expr most = lemma.number(Rational(1) / (lemma.broken() ? 8 : 32)) / power;
  const expr gap = lemma.real("gap", 0, most, "1 - u1; half the power leaves it below 1/64");
  const expr r = fast::reduce(arith, 1 - gap).r;
  lemma.conclude(32 * (1 - gap) >= static_cast<int>(16 + last), "u1 is in the last interval");
  lemma.conclude(r == gap && power * r <= lemma.number(largest_reduced()),
                 "r is exact, and its multiple is in the range of fast-reduce");
}

// With symbols for the constants, to show which formulas the kernel evaluates.
void series(Lemma& lemma) {
  constexpr std::size_t index = 3;
  FractionArithmetic arith(lemma, true, index);
  const auto any = [&](const std::string& name) { return lemma.real(name, 0, 1, "any"); };
  const auto stand_in = [&](const std::string& name, fast::Fraction c) {
    return arith.stand_ins.emplace(c, any(name)).first->second;
  };
  const auto sum = [&](const auto& table, const expr& x) {
    expr total = lemma.number(0);
    for (std::size_t j = 0; j < table.size() - (lemma.broken() ? 1 : 0); ++j) {
      total = total + stand_in("c", table[j]) * power_of(x, static_cast<int>(j));
    }
    return total;
  };
  const expr m = any("m");
  const expr r = 1 - m * (1 + arith.constant(fast::steps[index]));
  const fast::Unit<FractionArithmetic> u{any("s_over_64"), m, any("two_to_the_boost")};
  const expr log = stand_in("log_of_step", fast::log_of_steps[index]) +
                   u.shift * stand_in("ln2", fast::ln2) + u.boost * r * sum(fast::log_series, r);
  lemma.conclude(fast::minus_log(arith, u) == log, "minus_log");
  const expr root =
      stand_in("root_of_step", fast::root_of_steps[index]) * (1 - r * sum(fast::root_series, r));
  lemma.conclude(fast::root(arith, m) == root, "root");
  const expr sine = m * sum(fast::sine_series, -m * m);
  lemma.conclude(fast::sine(arith, m) == sine, "sine");
}

void root_series(Lemma& lemma) {
  const expr r = lemma.real("r", 0, largest_reduced(), "the reduced argument");
  expr p = lemma.number(1);
  int degree = 0;
  for (const spec::Interval& c : spec::fast_constants().root_series) {
    p = p - lemma.number(c.lo) * power_of(r, ++degree);
  }
  const expr below = p - lemma.number(Rational(root_remainder() / (lemma.broken() ? 4 : 1)));
  lemma.conclude(below >= 0 && between(below * below, 1 - r, p * p),
                 "the root of 1 - r is at most 2^-68 below the polynomial");
}

// The scaling of `radius`, for one parity of n + boost = 2k + parity, with power = 2^−k.
struct ScalingArithmetic {
  using Value = expr;
  struct Count {
    Count operator+(const Count& other) const { return {ones + other.ones, halved}; }
    Count operator+(int n) const { return {ones + n, halved}; }
    Count operator>>(int /*one*/) const { return {ones / 2, true}; }
    int ones;  // Besides 2k, or k once halved.
    bool halved;
  };

  std::pair<Count, expr> normalize(const expr& /*log*/) const {
    return {{parity, false}, x_root * x_root};
  }
  static bool is_odd(const Count& n) { return n.ones % 2 == 1; }
  static expr select(bool first, const expr& a, const expr& b) { return first ? a : b; }
  static expr mul(const expr& a, const expr& b) { return a * b; }
  expr constant(fast::Fraction c) const {
    return c == fast::root_of_half ? root_of_half : lemma->number(to_rational(c));
  }
  expr power_of_half(const Count& n) const {
    return (n.halved ? power : power * power) * lemma->number(rational_pow2(-n.ones));
  }
  friend expr root(ScalingArithmetic& arith, const expr& /*x*/) { return arith.x_root; }

  Lemma* lemma;
  int parity;
  expr x_root;
  expr power;
  expr root_of_half;
};

void scaling(Lemma& lemma) {
  const expr x_root = lemma.real("x_root", 0, 1, "the root of the normalized logarithm");
  const expr power = lemma.real("power", 0, 1, "2^-k");
  const expr root_of_half = lemma.real("root_of_half", 0, 1, "stands for the root of 1/2");
  for (const int parity : {0, 1}) {
    ScalingArithmetic arith{&lemma, parity, x_root, power, root_of_half};
    const expr radius = fast::radius(arith, x_root, {0, false});
    const expr half = parity == 0 ? root_of_half * root_of_half : lemma.number(Rational(1) / 2);
    lemma.conclude(radius * radius * (lemma.broken() ? 2 : 4) * (1 + parity) ==
                       x_root * x_root * power * power * half,
                   "the radius squared is x 2^-(n + boost) / 8");
  }
}

void radius_error(Lemma& lemma) {
  const expr least = lemma.real("least", 0, 1, "below both roots");
  const expr a = lemma.real("a", least, 1, "the root of one logarithm");
  const expr b = lemma.real("b", a, 1, "the root of the other");
  const expr scale = lemma.real("scale", 0, Rational(3) / 8, "2^(-(boost + 3)/2)");
  lemma.conclude((lemma.broken() ? 3 : 2) * least * scale * (b - a) <= 3 * (b * b - a * a) / 8,
                 "the scaled roots differ by at most 3/8 of the error over twice the least root");
}

void error(Lemma& lemma) {
  FastErrorArithmetic arith(lemma);
  const auto magnitude = fast::magnitude(arith, 0, 0);
  const Rational bound =
      lemma.broken() ? magnitude.error / 2 : rational_pow2(-fast::error_bits - 8);
  lemma.conclude(near(magnitude.terms.computed, magnitude.terms.ideal, lemma.number(bound)),
                 "256 magnitude is within 2^-63 of |Phi|");
}

// The window, in the units of `scaled`, covers the distance to the spec's product.
void window_covers(Lemma& lemma) {
  const Rational unit = to_rational(1);
  for (int kappa = fast::least_kappa; kappa <= fast::most_kappa; kappa += 2) {
    const Rational distance =
        (rational_pow2(-fast::error_bits) + spec::gaussian_error_bound(kappa)) / 256;
    const Rational window = to_rational(fast::window(kappa)) / (lemma.broken() ? 2 : 1);
    lemma.conclude(
        lemma.number(distance) + lemma.number(unit) +
                lemma.number(rational_pow2(-fast::product_error_bits)) <
            lemma.number(window),
        fmt::format(
            "at kappa = {}, the window exceeds both errors, sigma's last bit and one product's",
            kappa));
  }
}

// `round_twice` in the units of the sample, where taking the whole part is the floor.
struct FilterArithmetic {
  using Value = expr;
  using Count = expr;
  enum Name : unsigned { sigma, below, above };

  static expr mul(const expr& scaled, const expr& /*sigma*/) { return scaled; }
  static expr add(const expr& a, const expr& b) { return a + b; }
  static expr whole(const expr& a, int /*bits*/) { return floor_of(a); }
  expr constant(fast::Fraction name) const {
    const expr half = window.ctx().real_val(1, 2);
    return name == below ? half - window : half + window;
  }
  expr window;
};

void filter(Lemma& lemma) {
  const expr half = lemma.number(Rational(1) / 2);
  FilterArithmetic arith{lemma.real("w", 0, half, "the window")};
  const expr k =
      lemma.integer("k", 0, Lemma::unbounded, "the integer nearest to the approximation");
  const expr scaled = z3::to_real(k) + lemma.real("part", -half, half, "what is left of it");
  const expr off =
      lemma.real("off", -arith.window, arith.window, "the spec's product, unsigned, less it");
  if (!lemma.broken()) {
    lemma.assume(-arith.window < off && off < arith.window, "strictly inside, by fast-window");
  }
  const auto [low, high] = fast::round_twice(
      arith, {0, FilterArithmetic::sigma, FilterArithmetic::below, FilterArithmetic::above},
      scaled);
  lemma.assume(low == high, "the sample is not in doubt");
  lemma.conclude(floor_of(scaled + off + half) == low && floor_of(half - scaled - off) == -low,
                 "the spec rounds to that integer, with either sign");
}

// Both bounds hold near(margin) = S + 2 margin (1 + 1/(σ√(2π))), and the distance's another S + ε.
void fallback_is_rare(Lemma& lemma) {
  const Rational peak = Rational(2) / 5;  // Above 1/√(2π).
  for (int kappa = fast::least_kappa; kappa <= fast::most_kappa; kappa += 2) {
    const expr sigma =
        lemma.real("sigma", rational_pow2(fast::least_log2_sigma),
                   rational_pow2(fast::most_log2_sigma(kappa)), "in the short path's range");
    // A sample in doubt has its approximation within w of a half-integer, and so σΦ within 2w + Δ.
    // As `sigma` is at least ½, w is at most 512 σ times the window.
    const Rational two_windows =
        1024 * to_rational(fast::window(kappa)) * (lemma.broken() ? 16 : 1);
    const expr extra_mass = 2 * lemma.number(two_windows) * (sigma + lemma.number(peak));
    const expr spare = (5 * sigma * lemma.number(spec::radius_bound(kappa)) + 7) *
                       lemma.number(rational_pow2(-kappa / 2));
    lemma.conclude(extra_mass <= spare,
                   fmt::format("at kappa = {}, S + epsilon covers the window", kappa));
  }
}

}  // namespace

void add_fast(Obligations& all) {
  const auto add = [&](const std::string& name, std::string statement, std::string twin,
                       std::string logic, void (*state)(Lemma&), std::vector<Axiom> axioms = {}) {
    all.push_back({"construction-2/fast-" + name, std::move(statement),
                   "the short path, kappa from 32 to 128", std::move(twin), std::move(logic), state,
                   std::move(axioms)});
  };
  add("constants", "Each shipped constant is at most 2^-84 below the exact one.",
      "an entry is one unit larger", "QF_LRA", constants, {axioms::mpfr_enclosures()});
  add("reduce", "In each of the 16 intervals, the shipped reduce gives r in [0, 1/17 + 2^-27].",
      "r <= 1/18", "QF_LRA", reduction);
  add("boost",
      "Where the logarithm is boosted, the shipped reduce is exact and 2^boost r is in the same "
      "range.",
      "the boost is up to two larger", "QF_NRA", boosting, {axioms::floor_keeps_sign()});
  add("series",
      "With exact constants and no rounding, the shipped minus_log, root and sine are their "
      "series.",
      "each lacks its last term", "QF_NRA", series);
  add("root-series", "The root's polynomial is within 2^-68 of the root of 1 - r.", "2^-70",
      "QF_NRA", root_series);
  add("scaling", "The shipped radius scales the root by 2^(-(n + boost + 3)/2), for either parity.",
      "the square is twice as large", "QF_NRA", scaling);
  add("radius", "An error e of the logarithm costs the radius at most 3e/16 over the least root.",
      "e/8", "QF_NRA", radius_error);
  add("error",
      "For every input with u1 > 0, 256 times the shipped magnitude is within 2^-63 of |Phi(u1, "
      "u2)|, and each of its sums stays in range.",
      "half the error that the steps add up to", "QF_LRA", error,
      {axioms::taylor_remainder(), axioms::elementary_identities(), axioms::floor_keeps_sign(),
       axioms::pi_bound()});
  add("window",
      "The shipped window exceeds the distance between the short path's product and the spec's.",
      "half the window", "QF_LRA", window_covers);
  add("filter",
      "If the shipped round_twice gives one integer twice, the spec's sample is that, with its "
      "sign.",
      "the spec's product may lie on the window's edge", "QF_LIRA", filter);
  add("fallback",
      "For every sigma that has a short path, the bound on the fallback's probability is at most "
      "the bound on the statistical distance.",
      "a window 16 times as wide", "QF_LRA", fallback_is_rare, {axioms::cell_counting()});
}

}  // namespace taper::proofs
