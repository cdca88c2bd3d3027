// Makes a program evaluate chosen definitions in place of its `main`, and collects their values.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lmf/pass_manager.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::unit_tests {

/// What to evaluate for one test.
struct Question {
  std::string name;
  /// Whether to ask for the two sides of its `==`, and not for its value.
  bool wants_sides = false;
};

struct Answer {
  bool is_true = false;
  /// As the program's syntax prints them.
  std::vector<std::string> sides = {};
  /// Why there is no value, as in " at a.nri:1:5: division by zero"; empty if there is one.
  std::string failure = {};
};

/// Whether `stage` is the one that resolves names, before which a program can still be added to.
bool resolves_names(const Stage& stage);

/// The place of the `a == b` that is the value of `definition`, under its local definitions; or
/// null.
syntax::Node** comparison_in(syntax::Definition& definition);

/// Asks `questions` of the program, and adds to `answers` as the backend gives each.
std::unique_ptr<Observer> make_questioner(std::span<const Question> questions,
                                          std::vector<Answer>& answers);

}  // namespace lmf::unit_tests
