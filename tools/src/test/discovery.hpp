// Finding the tests of a file: its top-level definitions `test_NAME : Bool`.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lmf/pass_manager.hpp"

namespace lmf::unit_tests {

struct Test {
  std::string name;
  /// As `file:line:column`.
  std::string place;
  /// Whether it is an `==`, whose sides are worth showing.
  bool compares = false;
};

/// Adds the input's tests to `tests` in source order, once a pipeline has checked their types. It
/// warns of a definition that is named like a test and has another type.
std::unique_ptr<Observer> make_test_finder(std::vector<Test>& tests);

std::string place_of(Span span, const Sources& sources);

}  // namespace lmf::unit_tests
