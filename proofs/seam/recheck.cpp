#include "taper/proofs/seam/recheck.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <future>
#include <semaphore>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "taper/base/error.hpp"
#include "taper/base/file.hpp"
#include "taper/base/parallel.hpp"
#include "taper/base/process.hpp"
#include "taper/params/sampler.hpp"

namespace taper::proofs::coq {
namespace {

namespace fs = std::filesystem;

constexpr props::Process::Seconds time_limit{1200};
constexpr std::string_view how_to_install =
    "`./run verify --coq` installs Debian's coq, libcoq-coquelicot and libcoq-interval";

class Workspace {
 public:
  Workspace() {
    std::string name = fs::temp_directory_path() / "taper-coq-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
      throw InputError(fmt::format("cannot create {}: {}", name, std::strerror(errno)));
    }
    folder_ = name;
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  struct Run {
    bool succeeded;
    std::string output;
  };

  // The shell reads the folder's name, so that it needs no quoting.
  Run coqc(const std::string& arguments, const std::string& log) const {
    std::string status;
    try {
      status = props::Process(fmt::format(R"(read -r d && cd "$d" && coqc {} >{} 2>&1; echo $?)",
                                          arguments, log))
                   .exchange(folder_.string() + "\n", time_limit, 64);
    } catch (const props::ProcessError& error) {
      return {false, error.what()};
    }
    std::ostringstream output;
    output << std::ifstream(folder_ / log).rdbuf();
    return {status == "0", output.str()};
  }
  Run compile(const std::string& module) const {
    return coqc(fmt::format("-q -noglob -w -all -R . Taper {}.v", module), module + ".log");
  }

  const fs::path& folder() const { return folder_; }

 private:
  fs::path folder_;
};

std::string shortened(const std::string& output) {
  constexpr std::size_t longest = 1500;
  const std::string text = output.substr(0, output.find_last_not_of(" \n") + 1);
  return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

bool imports(const File& file, const std::string& module) {
  const std::size_t start = file.text.find("From Taper Require");
  return start != std::string::npos &&
         (file.text.substr(start, file.text.find('.', start) - start) + " ")
                 .find(" " + module + " ") != std::string::npos;
}

// Empty if Coq did what it should with the file.
std::string failure_in(const File& file, const Workspace::Run& run) {
  if (!file.is_twin) {
    return run.succeeded ? ""
                         : fmt::format("Coq rejects {}.v:\n{}", file.module, shortened(run.output));
  }
  if (run.succeeded) {
    return fmt::format("Coq accepts {}.v, which claims too much", file.module);
  }
  return run.output.find("Tactic failure") != std::string::npos
             ? ""
             : fmt::format("Coq rejects {}.v for another reason than its claim:\n{}", file.module,
                           shortened(run.output));
}

// Each file starts when those that it imports are done. One whose import failed is not run.
std::vector<Workspace::Run> compile_all(const Workspace& workspace,
                                        const std::vector<File>& files) {
  std::counting_semaphore<> cores(static_cast<std::ptrdiff_t>(thread_count()));
  std::vector<std::shared_future<Workspace::Run>> runs;
  for (const File& file : files) {
    std::vector<std::shared_future<Workspace::Run>> needed;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (imports(file, files[i].module)) {
        needed.push_back(runs[i]);
      }
    }
    runs.emplace_back(std::async(std::launch::async, [&workspace, &cores, &file, needed] {
      if (std::ranges::any_of(needed, [](const auto& run) { return !run.get().succeeded; })) {
        return Workspace::Run{false, "a file that it imports failed"};
      }
      cores.acquire();
      Workspace::Run run = workspace.compile(file.module);
      cores.release();
      return run;
    }));
  }
  std::vector<Workspace::Run> done;
  std::ranges::transform(runs, std::back_inserter(done), [](const auto& run) { return run.get(); });
  return done;
}

std::string failure_among(const std::vector<std::string>& assumptions) {
  if (assumptions.empty()) {
    return "Coq did not print what the proofs assume";
  }
  const std::vector<std::string> allowed = allowed_assumptions();
  std::vector<std::string> others;
  std::ranges::copy_if(assumptions, std::back_inserter(others), [&](const std::string& name) {
    return std::ranges::count(allowed, name) == 0;
  });
  return others.empty() ? ""
                        : fmt::format("the proofs assume what assumptions.txt does not list: {}",
                                      shortened(fmt::to_string(fmt::join(others, ", "))));
}

std::string in_one_line(const std::string& output) {
  std::string text = shortened(output);
  std::ranges::replace(text, '\n', ' ');
  return text.empty() ? "it printed nothing" : text;
}

std::string version_of_coq(const Workspace& workspace) {
  const Workspace::Run asked = workspace.coqc("--print-version", "version.log");
  const std::string version = asked.output.substr(0, asked.output.find_first_of(" \n"));
  if (!asked.succeeded || version.empty()) {
    throw InputError(fmt::format("--coq needs coqc, which does not run ({}); {}",
                                 in_one_line(asked.output), how_to_install));
  }
  impl::write_file(workspace.folder() / "Libraries.v",
                   {"From Coquelicot Require Coquelicot.\nFrom Interval Require Tactic.\n"});
  if (const Workspace::Run loaded = workspace.compile("Libraries"); !loaded.succeeded) {
    throw InputError(fmt::format("coqc {} cannot load Coquelicot and Interval ({}); {}", version,
                                 in_one_line(loaded.output), how_to_install));
  }
  return version;
}

}  // namespace

std::string Report::summary() const {
  if (!failure.empty()) {
    return fmt::format("FAILED in Coq {}: {}\n", version, failure);
  }
  return fmt::format(
      "Coq {} proved the theorems, {} instances of axioms and {} shipped distances{}.\n"
      "It assumed {} listed facts of its standard library, and rejected the twins.\n",
      version, instances, distances,
      kappas.empty() ? "" : fmt::format(", for the proofs at kappa = {}", fmt::join(kappas, ", ")),
      assumptions.size());
}

Json Report::to_json() const {
  return Json::object({{"rechecked", true},
                       {"passed", failure.empty()},
                       {"version", version},
                       {"instances", instances},
                       {"distances", distances},
                       {"kappas", Json::array({kappas.begin(), kappas.end()})},
                       {"assumptions", Json::array({assumptions.begin(), assumptions.end()})},
                       {"failure", failure}});
}

Report Report::from_json(const Json& json) {
  Report report{.version = json.string_at("version"),
                .instances = json.word_at("instances", 0, 1 << 30),
                .distances = json.word_at("distances", 0, 1 << 30),
                .failure = json.string_at("failure")};
  if (json.at("passed").as_bool("passed") != report.failure.empty()) {
    throw InputError(R"(Coq's "passed" and "failure" contradict each other)");
  }
  for (const Json& kappa : json.at("kappas").as_array("kappas")) {
    report.kappas.push_back(checked_kappa(kappa.as_natural("kappa"), Limits::engine));
  }
  for (const Json& name : json.at("assumptions").as_array("assumptions")) {
    report.assumptions.push_back(name.as_string("assumptions"));
  }
  return report;
}

void write_to_folder(const Development& development, const fs::path& folder) {
  std::string project = "-R . Taper\n";
  for (const File& file : development.files) {
    impl::write_file(folder / (file.module + ".v"), {file.text});
    project += file.is_twin ? "" : file.module + ".v\n";
  }
  impl::write_file(folder / "_CoqProject", {project});
}

Report recheck(const Obligations& obligations) {
  const Workspace workspace;
  Report report{version_of_coq(workspace)};
  if (const Outcome current = printed_is_current().run(); !current.passed) {
    report.failure = current.detail;
    return report;
  }
  const Development development = development_for(obligations);
  report.instances = development.instances;
  report.distances = development.distances;
  report.kappas = development.kappas;
  write_to_folder(development, workspace.folder());
  const std::vector<Workspace::Run> runs = compile_all(workspace, development.files);
  for (std::size_t i = 0; i < runs.size() && report.failure.empty(); ++i) {
    report.failure = failure_in(development.files[i], runs[i]);
  }
  if (report.failure.empty()) {
    report.assumptions = assumptions_in(runs.back().output);
    report.failure = failure_among(report.assumptions);
  }
  return report;
}

std::vector<std::string> assumptions_in(const std::string& output) {
  std::vector<std::string> names;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    // A long type goes on in indented lines.
    if (!line.empty() && !line.starts_with(' ') && line != "Axioms:") {
      names.push_back(line.substr(0, line.find(" :")));
    }
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace taper::proofs::coq
