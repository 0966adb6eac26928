#include "taper/proofs/solver/second_solver.hpp"

#include <fmt/format.h>

#include "taper/base/parallel.hpp"
#include "taper/base/process.hpp"

namespace taper::proofs {
namespace {

constexpr props::Process::Seconds time_limit{5};

// Empty if there is no answer.
std::string first_line(const std::string& command, const std::string& input) {
  try {
    return props::Process(command).exchange(input, time_limit, 1 << 20);
  } catch (const props::ProcessError&) {
    return "";
  }
}

}  // namespace

SecondOpinion ask_cvc5(const Obligations& obligations) {
  SecondOpinion opinion{first_line("cvc5 --version", ""), 0, {}, {}};
  opinion.version.erase(0, opinion.version.rfind(' ') + 1);
  if (opinion.version.empty()) {
    return opinion;
  }
  std::vector<std::string> answers(obligations.size());
  parallel_for(obligations.size(), 1, [&](std::size_t i, std::size_t /*last*/) {
    // Told the expected status, cvc5 would abort on another answer instead of giving it.
    std::string text = script(obligations[i], Query::theorem).text;
    text.insert(text.find("(set-info :status"), "; ");
    answers[i] = first_line("cvc5 --lang smt2", text + "(exit)\n");
  });
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (answers[i] == "unsat") {
      ++opinion.confirmed;
    } else {
      (answers[i] == "sat" ? opinion.contradicted : opinion.undecided).push_back(obligations[i].id);
    }
  }
  return opinion;
}

std::string SecondOpinion::summary() const {
  if (version.empty()) {
    return "cvc5 is not installed, so no script was replayed in it\n";
  }
  std::string text = fmt::format(
      "cvc5 {} confirms {} of {} theorems, leaves {} undecided within {:g} s, and contradicts {}\n",
      version, confirmed, confirmed + undecided.size() + contradicted.size(), undecided.size(),
      time_limit.count(), contradicted.size());
  for (const std::string& id : contradicted) {
    text += "CONTRADICTED " + id + "\n";
  }
  return text;
}

Json SecondOpinion::to_json() const {
  return Json::object({{"version", version.empty() ? Json() : Json(version)},
                       {"confirmed", confirmed},
                       {"undecided", Json::array({undecided.begin(), undecided.end()})},
                       {"contradicted", Json::array({contradicted.begin(), contradicted.end()})}});
}

}  // namespace taper::proofs
