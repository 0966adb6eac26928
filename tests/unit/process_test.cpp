// A program under test may do anything with its pipes, and must not outlive taper.
#include "taper/base/process.hpp"

#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

using namespace std::chrono_literals;

std::string failure_of(props::Process& process, const std::string& text) {
  try {
    return "answered " + process.exchange(text, 60s, 100);
  } catch (const props::ProcessError& error) {
    return error.what();
  }
}

TEST(Process, OneThatClosedItsInputIsStillHeard) {
  props::Process process("exec <&- 2>&-; echo closed; sleep 0.2; echo done");
  EXPECT_EQ(failure_of(process, ""), "answered closed");
  EXPECT_EQ(failure_of(process, "unread\n"), "answered done");
}

TEST(Process, OneThatClosesItsOutputAndLivesOnIsNamed) {
  props::Process lives("exec >&-; sleep 60");
  EXPECT_EQ(failure_of(lives, ""), "closed its output before it answered");
}

TEST(Process, LeavesNoDescriptorOpen) {
  const auto open_descriptors = [] {
    const std::filesystem::directory_iterator all("/dev/fd");
    return std::distance(begin(all), end(all));
  };
  const auto before = open_descriptors();
  {
    props::Process process("cat");
    EXPECT_EQ(failure_of(process, "x\n"), "answered x");
  }
  EXPECT_EQ(open_descriptors(), before);
}

TEST(Process, ASignalToTaperEndsTheProgramsChildrenToo) {
  // The child holds the pipe open, so `cat` ends only when it does.
  const Finished finished =
      run("mkfifo held; taper diff --timeout 100 --against 'sleep 100 >held & wait' &\n"
          "exec 3<held; kill $!; timeout 20 cat <&3");
  EXPECT_EQ(finished.status, 0) << finished.err;
}

}  // namespace
}  // namespace taper::tests
