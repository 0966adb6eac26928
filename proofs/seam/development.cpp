// The files of one run: the instances of axioms that Z3's proofs use, the distance at each κ, the
// twins, and the list of all that was proved.
#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "taper/base/parallel.hpp"
#include "taper/proofs/proofs.hpp"
#include "taper/proofs/seam/facts.hpp"
#include "taper/proofs/seam/files.hpp"
#include "taper/proofs/seam/printer.hpp"
#include "taper/proofs/seam/statements.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/spec/bounds/distance.hpp"

namespace taper::proofs::coq {
namespace {

// So that the cores can share them.
constexpr std::size_t instance_files = 4;

constexpr std::string_view axioms_preamble =
    "From Coq Require Import Reals.\nFrom Coquelicot Require Import Coquelicot.\n"
    "From Taper Require Import Functions Printed CalculusAxioms BinaryAxioms.\n\n";
constexpr std::string_view distance_preamble =
    "From Coq Require Import Reals.\nFrom Coquelicot Require Import Coquelicot.\n"
    "From Taper Require Import Statement Functions Shipped.\n\n";

// A file of lemmas, with a last one that depends on them all.
class Lemmas {
 public:
  Lemmas(std::string module, std::string_view preamble) : file_{std::move(module), ""} {
    file_.text = preamble;
  }

  void define(const std::string& text) { file_.text += text + "\n"; }
  // Returns its name.
  std::string prove(const std::string& statement, std::string_view tactic) {
    names_.push_back(fmt::format("lemma_{}", names_.size() + 1));
    file_.text +=
        fmt::format("Lemma {} :\n  {}.\nProof. {}. Qed.\n\n", names_.back(), statement, tactic);
    return names_.back();
  }
  void include(std::string theorem) { names_.push_back(std::move(theorem)); }

  File file() const {
    std::string all = "Definition all : True :=\n";
    for (const std::string& name : names_) {
      all += fmt::format("  let _ := {} in\n", name);
    }
    return {file_.module, file_.text + all + "  I.\n"};
  }
  File twin() const { return {file_.module, file_.text, true}; }

 private:
  File file_;
  std::vector<std::string> names_;
};

std::string tactic_for(const Fact& fact) {
  return fmt::format("{}{}", fact.kind == Fact::Kind::formula ? "exact " : "", fact.proof);
}

std::string statement_of(const StatedAxiom& axiom, z3::context& context) {
  Lemma lemma(context, Lemma::Role::axiom);
  axiom.state(lemma);
  return text_of(lemma);
}

// Each different statement once, with its fact.
std::map<std::string, const Fact*> instances_in(const Obligations& obligations) {
  std::vector<std::map<std::string, const Fact*>> found(obligations.size());
  parallel_for(obligations.size(), 1, [&](std::size_t i, std::size_t /*last*/) {
    z3::context context;
    const Proof proof(context, obligations[i], Lemma::Role::theorem);
    for (const StatedAxiom& axiom : proof.stated_axioms()) {
      if (const Fact* fact = fact_for(axiom.axiom.name)) {
        found[i].emplace(statement_of(axiom, context), fact);
      }
    }
  });
  std::map<std::string, const Fact*> all;
  for (auto& some : found) {
    all.merge(some);
  }
  return all;
}

// The least B that the code takes to cost nothing, if that is the largest sample or one less.
spec::Integer free_bound(SamplerParams params) {
  const spec::Rational plain = spec::distance_bound(params);
  spec::Integer largest = spec::noise_bound(params);
  if (largest == 0) {
    return largest;
  }
  params.bound = spec::to_natural(largest - 1);
  return spec::distance_bound(params) <= plain ? largest - 1 : largest;
}

// The shipped numbers, times `factor`, as bounds on the distance of any sampler that has what Z3
// proves of the kernel. Returns how many there are, without those that say nothing.
std::size_t prove_distances(Lemmas& lemmas, const Obligation& rounding, int kappa,
                            const spec::Rational& factor) {
  z3::context context;
  lemmas.define(accuracy_from(rounding, kappa));
  const std::string accurate =
      lemmas.prove(fmt::format("meets_premise {0} accuracy_{0} margin_{0}", kappa), "by_accuracy");
  std::vector<SamplerParams> cases;
  if (kappa == 128) {  // The integral takes seconds.
    cases.push_back({.kappa = kappa, .sigma = Ratio(16, 5), .bound = 6});
  }
  for (const Ratio& sigma : deviations_to_check()) {
    cases.push_back({kappa, sigma});
    cases.push_back(
        {.kappa = kappa, .sigma = sigma, .bound = spec::to_natural(free_bound({kappa, sigma}))});
  }
  std::erase_if(cases, [](const auto& params) { return spec::distance_bound(params) >= 1; });
  for (const SamplerParams& params : cases) {
    lemmas.prove(
        fmt::format("has_distance {0} accuracy_{0} ({1}) ({2}) ({3})", kappa,
                    text_of(numeral(context, spec::to_rational(params.sigma))),
                    params.bound ? "Some " + spec::to_integer(*params.bound).str() + "%Z" : "None",
                    text_of(numeral(context, factor * spec::distance_bound(params)))),
        "by_number " + accurate);
  }
  return cases.size();
}

std::vector<File> twins() {
  Lemmas distance("TwinDistance", distance_preamble);
  prove_distances(distance, *rounding_in(all_obligations(false, 128), 128), 128,
                  spec::Rational(999) / 1000);

  z3::context context;
  const expr term = fn::ln(context.real_val(2));
  const auto [lo, hi] = axioms::enclosure_of(term, 128);
  Lemmas enclosure("TwinEnclosure", axioms_preamble);
  enclosure.prove(text_of(between(hi, term, 2 * hi - lo)), fact_for("mpfr-enclosures")->proof);
  return {distance.twin(), enclosure.twin()};
}

File summary(const std::vector<File>& files, std::size_t written, const Obligations& obligations) {
  std::vector<std::string> modules;
  std::ranges::transform(files, std::back_inserter(modules), &File::module);
  Lemmas all("Everything", fmt::format("From Taper Require {}.\n\n", fmt::join(modules, " ")));
  all.include("(Distance.distance : Statement.sampler_is_near_gaussian)");
  all.include("Shipped.all");
  all.include("Controls.all");
  for (const Fact& fact : facts()) {
    if (fact.kind != Fact::Kind::family) {
      all.include(std::string(fact.proof));
    }
  }
  for (const Obligation& obligation : obligations) {
    if (is_induction_step(obligation)) {
      all.include("Inductions." + identifier(obligation.id));
    }
  }
  for (std::size_t i = written; i < files.size(); ++i) {
    all.include(files[i].module + ".all");
  }
  File file = all.file();
  file.text += "\nPrint Assumptions all.\n";
  return file;
}

}  // namespace

Development development_for(const Obligations& obligations) {
  Development development{written_files()};
  std::vector<File>& files = development.files;
  const std::size_t written = files.size();

  std::vector<Lemmas> shares;
  while (shares.size() < instance_files) {
    shares.emplace_back(fmt::format("Instances{}", shares.size() + 1), axioms_preamble);
  }
  for (const auto& [statement, fact] : instances_in(obligations)) {
    shares[development.instances++ % instance_files].prove(statement, tactic_for(*fact));
  }
  std::ranges::transform(shares, std::back_inserter(files), &Lemmas::file);

  Lemmas distances("Distances", distance_preamble);
  for (int kappa = min_kappa; kappa <= max_kappa; kappa += 2) {
    if (const Obligation* rounding = rounding_in(obligations, kappa)) {
      development.kappas.push_back(kappa);
      development.distances += prove_distances(distances, *rounding, kappa, 1);
    }
  }
  files.push_back(distances.file());

  const File last = summary(files, written, obligations);
  std::ranges::move(twins(), std::back_inserter(files));
  files.push_back(last);
  return development;
}

}  // namespace taper::proofs::coq
