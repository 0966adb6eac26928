#include "taper/proofs/seam/printer.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace taper::proofs::coq {
namespace {

// How loosely a text's outermost operator binds.
enum class Level { atom, application, power, product, sum, comparison, connective };

struct Text {
  std::string text;
  Level level;

  std::string at(Level loosest) const { return level <= loosest ? text : "(" + text + ")"; }
};

Text written(const expr& term);

[[noreturn]] void refuse(const expr& term) {
  throw std::logic_error("Coq has no counterpart of " + term.decl().name().str());
}

Text whole(const spec::Integer& n) {
  const int length = spec::bit_length(abs(n));
  if (length > 16 && n == spec::pow2(length - 1)) {
    return {fmt::format("2 ^ {}", length - 1), Level::power};
  }
  // Coq reads long numbers many times faster in hexadecimal.
  return {length > 128 ? fmt::format("{}0x{}", n < 0 ? "-" : "", abs(n).str(0, std::ios::hex))
                       : n.str(),
          n < 0 ? Level::sum : Level::atom};
}

Text number(const spec::Rational& value) {
  if (denominator(value) == 1) {
    return whole(numerator(value));
  }
  return {whole(numerator(value)).text + " / " + whole(denominator(value)).text,
          value < 0 ? Level::sum : Level::product};
}

// The operator associates to the left.
Text joined(const expr& term, std::string_view symbol, Level level) {
  const auto tighter = static_cast<Level>(static_cast<int>(level) - 1);
  std::string text = written(term.arg(0)).at(level < Level::comparison ? level : tighter);
  for (unsigned i = 1; i < term.num_args(); ++i) {
    text += fmt::format(" {} {}", symbol, written(term.arg(i)).at(tighter));
  }
  return {text, level};
}

Text applied(std::string function, const std::vector<expr>& arguments) {
  for (const expr& argument : arguments) {
    function += " " + written(argument).at(Level::atom);
  }
  return {function, arguments.empty() ? Level::atom : Level::application};
}

std::vector<expr> arguments_of(const expr& term) {
  std::vector<expr> all;
  all.reserve(term.num_args());
  for (unsigned i = 0; i < term.num_args(); ++i) {
    all.push_back(term.arg(i));
  }
  return all;
}

std::pair<expr, int> as_power(const expr& term) {
  if (term.is_real() && term.decl().decl_kind() == Z3_OP_MUL && term.num_args() == 2) {
    const auto [base, first] = as_power(term.arg(0));
    const auto [other, second] = as_power(term.arg(1));
    if (z3::eq(base, other)) {
      return {base, first + second};
    }
  }
  return {term, 1};
}

Text product(const expr& term) {
  const auto [base, exponent] = as_power(term);
  return exponent == 1
             ? joined(term, "*", Level::product)
             : Text{fmt::format("{} ^ {}", written(base).at(Level::atom), exponent), Level::power};
}

Text compared(const expr& term, std::string_view symbol) {
  if (!term.arg(0).is_arith() || term.num_args() != 2) {
    refuse(term);
  }
  const Text text = joined(term, symbol, Level::comparison);
  return term.arg(0).is_int() ? Text{"(" + text.text + ")%Z", Level::atom} : text;
}

// The condition of a choice between integers, as one of Coq's booleans.
std::string decided(const expr& condition) {
  const Z3_decl_kind kind = condition.decl().decl_kind();
  if (kind == Z3_OP_AND && condition.num_args() == 2) {
    return fmt::format("andb ({}) ({})", decided(condition.arg(0)), decided(condition.arg(1)));
  }
  if ((kind != Z3_OP_GT && kind != Z3_OP_LE) || !condition.arg(0).is_int()) {
    refuse(condition);
  }
  return compared(condition, kind == Z3_OP_GT ? ">?" : "<=?").text;
}

Text choice(const expr& term) {
  const expr condition = term.arg(0);
  const expr a = term.arg(1);
  const expr b = term.arg(2);
  if (term.is_bool()) {
    return written(z3::implies(condition, a) && z3::implies(!condition, b));
  }
  if (z3::eq(term, z3::max(a, b))) {
    return applied(term.is_int() ? "Z.max" : "Rmax", {a, b});
  }
  if (z3::eq(term, z3::min(b, a))) {
    return applied(term.is_int() ? "Z.min" : "Rmin", {b, a});
  }
  return {fmt::format("if {} then {} else {}", decided(condition), written(a).at(Level::sum),
                      written(b).at(Level::sum)),
          Level::connective};
}

std::string name_of(const z3::func_decl& function) {
  const std::string name = function.name().str();
  if (name == "real_pi") {
    return "PI";
  }
  // ln, sqrt, cos and sin are Coq's own.
  return identifier(name.starts_with("real_") ? name.substr(5) : name);
}

Text written(const expr& term) {
  if (term.is_numeral() && term.is_arith()) {
    return number(value_of(term));
  }
  switch (term.decl().decl_kind()) {
    case Z3_OP_TRUE:
      return {"True", Level::atom};
    case Z3_OP_UNINTERPRETED:
      return applied(name_of(term.decl()), arguments_of(term));
    case Z3_OP_TO_REAL:
      return applied("IZR", {term.arg(0)});
    case Z3_OP_TO_INT:
      return applied("Zfloor", {term.arg(0)});
    case Z3_OP_UMINUS:
      return {"- " + written(term.arg(0)).at(Level::application), Level::sum};
    case Z3_OP_ADD:
      return joined(term, "+", Level::sum);
    case Z3_OP_SUB:
      return joined(term, "-", Level::sum);
    case Z3_OP_MUL:
      return product(term);
    case Z3_OP_IDIV:
      // Both round down, but only for a positive divisor.
      if (!term.arg(1).is_numeral() || value_of(term.arg(1)) <= 0) {
        refuse(term);
      }
      [[fallthrough]];
    case Z3_OP_DIV:
      return joined(term, "/", Level::product);
    case Z3_OP_EQ:
      return compared(term, "=");
    case Z3_OP_LE:
      return compared(term, "<=");
    case Z3_OP_LT:
      return compared(term, "<");
    case Z3_OP_GE:
      return compared(term, ">=");
    case Z3_OP_GT:
      return compared(term, ">");
    case Z3_OP_NOT:
      return {"~ " + written(term.arg(0)).at(Level::atom), Level::connective};
    case Z3_OP_AND:
      return joined(term, "/\\", Level::connective);
    case Z3_OP_OR:
      return joined(term, "\\/", Level::connective);
    case Z3_OP_IMPLIES:
      return joined(term, "->", Level::connective);
    case Z3_OP_ITE:
      return choice(term);
    default:
      refuse(term);
  }
}

std::string type_of(const z3::sort& sort) {
  if (!sort.is_arith() && !sort.is_bool()) {
    throw std::logic_error("Coq has no counterpart of the sort " + sort.to_string());
  }
  return sort.is_arith() ? std::string(sort.is_int() ? "Z" : "R") : "Prop";
}

std::string binder(const z3::func_decl& declaration) {
  std::string type;
  for (unsigned i = 0; i < declaration.arity(); ++i) {
    type += type_of(declaration.domain(i)) + " -> ";
  }
  return fmt::format(" ({} : {}{})", name_of(declaration), type, type_of(declaration.range()));
}

// Keeps the lines short where it can. Coq reads any white space alike.
std::string broken(std::string text) {
  constexpr std::size_t width = 92;
  for (std::size_t start = 0; text.size() - start > width;) {
    const std::size_t last = text.rfind(' ', start + width);
    const std::size_t space = last != std::string::npos && last > start + width / 2
                                  ? last
                                  : text.find(' ', start + width);
    if (space == std::string::npos) {
      break;
    }
    text.insert(space, "\n     ");
    start = space + 1;
  }
  return text;
}

void collect_names(const expr& term, std::map<std::string, unsigned>& names,
                   std::set<unsigned>& seen) {
  if (!seen.insert(term.id()).second) {
    return;
  }
  const z3::func_decl function = term.decl();
  if (function.decl_kind() == Z3_OP_UNINTERPRETED &&
      names.emplace(name_of(function), function.id()).first->second != function.id()) {
    throw std::logic_error("two symbols have the name " + name_of(function) + " in Coq");
  }
  for (const expr& argument : arguments_of(term)) {
    collect_names(argument, names, seen);
  }
}

void require_distinct_names(const Lemma& lemma) {
  std::map<std::string, unsigned> names;
  std::set<unsigned> seen;
  for (const auto* formulas : {&lemma.hypotheses(), &lemma.conclusions()}) {
    for (const Formula& formula : *formulas) {
      collect_names(formula.formula, names, seen);
    }
  }
}

}  // namespace

std::string identifier(std::string_view name) {
  std::string text(name);
  std::ranges::replace_if(text, [](char c) { return c == '-' || c == '/' || c == '.'; }, '_');
  return text;
}

std::string text_of(const expr& term) {
  const Text text = written(term);
  return broken(term.is_int() ? "(" + text.text + ")%Z" : text.text);
}

std::string text_of(const Lemma& lemma) {
  require_distinct_names(lemma);
  std::vector<Lemma::Variable> witnesses;
  std::ranges::copy_if(lemma.variables(), std::back_inserter(witnesses),
                       &Lemma::Variable::is_witness);
  std::string binders;
  for (const z3::func_decl& declaration : lemma.declarations()) {
    if (declaration.is_const() && std::ranges::none_of(witnesses, [&](const auto& witness) {
          return z3::eq(witness.symbol, declaration());
        })) {
      binders += binder(declaration);
    }
  }
  std::string text = binders.empty() ? "" : "forall" + binders + ",\n    ";
  for (const Formula& hypothesis : lemma.hypotheses()) {
    std::string premise = text_of(hypothesis.formula);
    for (const Lemma::Variable& witness : witnesses) {
      const expr other = Term(0).as(witness.symbol.get_sort());
      if (!z3::eq(replaced(hypothesis.formula, witness.symbol, other), hypothesis.formula)) {
        premise = fmt::format("forall{}, {} ->\n      {}", binder(witness.symbol.decl()),
                              text_of(witness.in_range()), premise);
      }
    }
    text += hypothesis.formula.is_true() ? "" : fmt::format("({}) ->\n    ", premise);
  }
  std::vector<std::string> conclusions;
  for (const Formula& conclusion : lemma.conclusions()) {
    conclusions.push_back("(" + text_of(conclusion.formula) + ")");
  }
  return text + fmt::to_string(fmt::join(conclusions, " /\\\n    "));
}

std::string definition(const std::string& name, const Lemma& lemma) {
  std::string functions;
  for (const z3::func_decl& declaration : lemma.declarations()) {
    functions += declaration.is_const() ? "" : binder(declaration);
  }
  return fmt::format("Definition {}{} : Prop :=\n  {}.\n", name, functions, text_of(lemma));
}

std::string definition(const std::string& name, const std::vector<expr>& parameters,
                       const expr& body) {
  std::string binders;
  for (const expr& parameter : parameters) {
    binders += binder(parameter.decl());
  }
  return fmt::format("Definition {}{} : {} :=\n  {}.\n", name, binders, type_of(body.get_sort()),
                     text_of(body));
}

}  // namespace taper::proofs::coq
