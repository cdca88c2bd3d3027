// One recursive program, in every syntax, through every type system and backend. The table in the
// manual says which combinations run, and why the others are refused.
#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

struct Cell {
  std::string extension;
  std::string system;
  /// What the error must say. Empty if the program runs.
  std::string refusal;
};

/// The text of each cell of a row, without backticks and dots at its ends.
std::vector<std::string> cells_of(const std::string& row) {
  std::vector<std::string> cells = absl::StrSplit(row, '|', absl::SkipWhitespace());
  for (std::string& cell : cells) {
    cell.erase(0, cell.find_first_not_of(" `."));
    cell.erase(cell.find_last_not_of(" `") + 1);
  }
  return cells;
}

std::vector<Cell> table_in_manual() {
  const std::string page = read_file(project_path("docs/type-systems.md"));
  const std::size_t start = page.find("| Syntax |");
  const std::vector<std::string> rows =
      absl::StrSplit(page.substr(start, page.find("\n\n", start) - start), '\n');
  const std::vector<std::string> systems = cells_of(rows[0]);
  std::vector<Cell> table;
  for (std::size_t row = 2; row < rows.size(); ++row) {
    const std::vector<std::string> cells = cells_of(rows[row]);
    for (std::size_t i = 1; i < cells.size(); ++i) {
      table.push_back(
          {cells[0], systems[i], cells[i] == "Runs" ? "" : absl::AsciiStrToLower(cells[i])});
    }
  }
  return table;
}

/// Returns what the pipeline prints, or nothing if the cell is one that is refused.
std::string run(const Cell& cell, const std::string& backend,
                std::vector<std::string> arguments = {}) {
  SCOPED_TRACE(cell.extension + " in " + cell.system + "-" + backend);
  arguments.insert(arguments.end(), {"-p", cell.system + "-" + backend,
                                     project_path("tests/combinations/sum." + cell.extension)});
  const Outcome outcome = run_lmf(arguments);
  EXPECT_EQ(outcome.status, cell.refusal.empty() ? 0 : 1) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr(cell.refusal));
  return cell.refusal.empty() ? outcome.out : "";
}

TEST(Combinations, TheTableIsWhole) { EXPECT_EQ(table_in_manual().size(), 5 * 6); }

TEST(Combinations, RunOnTheEvaluatorAndAsNativeCode) {
  for (const Cell& cell : table_in_manual()) {
    for (const char* backend : {"eval", "llvm"}) {
      const std::string printed = run(cell, backend);
      if (!cell.refusal.empty()) continue;
      EXPECT_THAT(printed, ContainsRegex("(^|[ \n])55[ \n]"))
          << cell.extension << " in " << cell.system << "-" << backend;
    }
  }
}

TEST(Combinations, RunAsTemplates) {
  const Scratch scratch;
  std::string program;
  for (const Cell& cell : table_in_manual()) {
    const std::string name = cell.extension + "_" + cell.system;
    const std::string header = run(cell, "templates", {"--namespace", name, "-o", "-"});
    if (!cell.refusal.empty()) continue;
    program += "#include \"" + scratch.write(name + ".hpp", header) + "\"\n";
    program += "static_assert(" + name + "::main_v == 55);\n";
  }
  const std::string path = scratch.write("all.cpp", program);
  for (const char* compiler : {"g++", "clang++-14", "clang++-19"}) {
    const Outcome outcome = run_program({compiler, "-std=c++17", "-fsyntax-only", path});
    EXPECT_EQ(outcome.status, 0) << compiler << ": " << outcome.err;
  }
}

}  // namespace
}  // namespace lmf::testing
