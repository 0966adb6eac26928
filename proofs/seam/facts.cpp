#include "taper/proofs/seam/facts.hpp"

#include <algorithm>
#include <array>

namespace taper::proofs::coq {
namespace {

using Kind = Fact::Kind;

constexpr auto all_facts = std::to_array<Fact>({
    {"ln-product", Kind::formula, "CalculusAxioms.ln_product_holds"},
    {"ln-scaling", Kind::formula, "CalculusAxioms.ln_scaling_holds"},
    {"ln-increasing", Kind::formula, "CalculusAxioms.ln_increasing_holds"},
    {"ln-tangent", Kind::formula, "CalculusAxioms.ln_tangent_holds"},
    {"square-root", Kind::formula, "CalculusAxioms.square_root_holds"},
    {"cos-range", Kind::formula, "CalculusAxioms.cos_range_holds"},
    {"cos-slope", Kind::formula, "CalculusAxioms.cos_slope_holds"},
    {"cos-as-sine", Kind::formula, "CalculusAxioms.cos_as_sine_holds"},
    {"sine-range", Kind::formula, "CalculusAxioms.sine_range_holds"},
    {"truncation", Kind::formula, "BinaryAxioms.truncation_holds"},
    {"grid-spacing", Kind::formula, "BinaryAxioms.grid_spacing_holds"},
    {"grid-mean", Kind::formula, "BinaryAxioms.grid_mean_holds"},
    {"powers-of-two", Kind::formula, "BinaryAxioms.powers_of_two_holds"},
    {"base-4-exponent", Kind::formula, "BinaryAxioms.base_4_exponent_holds"},
    {"boost", Kind::formula, "BinaryAxioms.boost_holds"},
    {"ceil-log2", Kind::formula, "BinaryAxioms.ceil_log2_holds"},
    {"layer-count", Kind::formula, "BinaryAxioms.layer_count_holds"},
    {"ln-comparison", Kind::family, "CalculusAxioms.by_ln_comparison"},
    {"oscillator", Kind::family, "CalculusAxioms.by_oscillator"},
    {"mpfr-enclosures", Kind::family, "CalculusAxioms.by_intervals"},
    {"normalization", Kind::family, "BinaryAxioms.by_normalization"},
    {"grid-has-integers", Kind::family, "BinaryAxioms.by_integers_on_grid"},
    {"taylor-series", Kind::theorem, "Taylor.lemmas_14_and_15"},
    {"pi-bound", Kind::theorem, "Taylor.pi_bound"},
    {"induction", Kind::theorem, "Inductions.every_induction"},
    {"box-muller", Kind::theorem, "HalfIntegers.box_muller_tail"},
    {"boundary-mass", Kind::theorem, "Shipped.mass_formula_holds"},
    {"sampler-distance", Kind::theorem, "Distance.distance"},
    {"near-half-integers", Kind::theorem, "Shipped.near_formula_holds"},
    {"binomial-tail", Kind::theorem, "Overflow.binomial_tail"},
    {"chain-recursion", Kind::theorem, "Shipped.chain_formulas_hold"},
});

}  // namespace

std::span<const Fact> facts() { return all_facts; }

const Fact* fact_for(std::string_view axiom) {
  const auto* found = std::ranges::find(all_facts, axiom, &Fact::axiom);
  return found == all_facts.end() ? nullptr : found;
}

}  // namespace taper::proofs::coq
