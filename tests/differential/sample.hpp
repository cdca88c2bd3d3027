#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace lmf::differential {

/// Gives the same numbers with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::size_t below(std::size_t bound);
  bool chance(std::size_t percent) { return below(100) < percent; }

  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::uint64_t state_;
};

/// The parts in parentheses. A braced list is evaluated in order, so a seed has one meaning.
std::string form(std::initializer_list<std::string> parts);

/// Program text in which each expression carries a simplest one of its type, to put in its place.
class Draft {
 public:
  explicit Draft(std::string marked) : marked_(std::move(marked)) {}

  /// `expression` with the marks that let `simplest` replace it.
  static std::string offer(const std::string& expression, const std::string& simplest);

  std::string text() const;
  /// How many expressions can be replaced. Each comes before those within it.
  std::size_t offers() const;
  Draft replacing(std::size_t offer) const;

 private:
  std::string marked_;
};

/// The lists that a program is given from outside: two of things, by their sizes, and one of
/// integers. To ask for the size of a thing of size 0 is an error, of C++'s own in `templates`.
struct Lists {
  std::vector<int> these;
  std::vector<int> those;
  std::vector<int> ints;
};

/// One experiment, all of which follows from its seed.
struct Sample {
  std::uint64_t seed;
  bool lazy;
  /// If so, the program is a SimPL expression; if not, it is `.nri` with `run : Int -> Int`.
  bool has_effects;
  Draft program;
  int input;
  /// Steps of a pipeline, for between `lower` and the backend.
  std::vector<std::string> passes;
  std::string type_system = "hm";
  /// If there are any, `run` takes them after `input`.
  std::optional<Lists> lists = {};

  /// The program, in which things are C++ types if `for_cpp`.
  std::string source(bool for_cpp) const;
  /// The arguments of `run`, in `.nri` or as those of a template.
  std::string arguments(bool for_cpp) const;
};

/// A program that is well typed and that ends. It fails now and then, and if `lazy`, it holds many
/// failures that nothing needs.
Draft generate_program(Random& random, bool lazy);

Draft generate_effects(Random& random);

/// A program with records and variants, for `subtyping`.
Draft generate_records(Random& random);

/// A program that recurses over `Lists`, with `size`, `grow`, `alike` and `one` for their things.
Draft generate_traversals(Random& random);
Lists generate_lists(Random& random);

/// Draws on every core pass that is registered.
Sample make_sample(std::uint64_t seed);

}  // namespace lmf::differential
