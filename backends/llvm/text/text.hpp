// Writes a module as LLVM assembly. Text is the one interface to LLVM's IR that its releases
// agree on: later ones read a typed pointer as an opaque one.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>

#include "ir/ir.hpp"

namespace lmf::native {

/// `name` as the part of an identifier that needs no quotes.
std::string identifier(std::string_view name);
std::string number(Value bits);

/// Spells constants, each as an expression of type `i64`, and collects their definitions.
class Constants {
 public:
  explicit Constants(const Module& module);

  /// `operand` is not a local. An integer gets its tag.
  std::string value(Operand operand);
  std::string string(std::string_view text);
  std::string c_string(std::string_view text);
  std::string site(Span span);
  /// The address of these words.
  std::string words(const std::vector<std::string>& words);
  /// Defines `symbol` for others to find, and gives its address.
  std::string exported(const std::string& symbol, const std::vector<std::string>& words);

  const std::string& definitions() const { return definitions_; }
  const std::set<runtime::Site>& sites() const { return sites_; }

 private:
  std::string define(const std::string& type, const std::string& contents, std::string symbol = "");

  const Module& module_;
  std::string definitions_;
  std::size_t count_ = 0;
  std::vector<std::string> objects_;
  std::map<std::string, std::string, std::less<>> strings_;
  std::set<runtime::Site> sites_;
};

// How routines are named and called.
std::string symbol_of(const Routine& routine);
std::string result_type(const Routine& routine);
std::string function_type(const Routine& routine);

/// The address of the `runtime::native::State`, and a pointer to the member at `offset`.
std::string state_address();
std::string state_member(std::size_t offset);

struct WrittenRoutine {
  std::string text;
  /// No fewer than its frame has, on either stack.
  std::size_t frame_words;
};
/// If `interruptible`, every loop looks out for a request to stop.
WrittenRoutine write_routine(const Module& module, const Routine& routine, bool interruptible,
                             Constants& constants);

/// For a plugin's syntax that has a `print_result` and no `result_notation`.
ResultNotation guess_notation(syntax::Program& tree);

/// What an executable takes over from the compilation that makes it.
struct Surroundings {
  Compilation& compilation;
  runtime::Limits limits;
  bool gc_stats;
};
/// The words of a `runtime::native::Standalone`.
std::vector<std::string> describe_standalone(const Module& module, const std::string& image,
                                             const Surroundings& surroundings,
                                             Constants& constants);

inline constexpr const char* image_symbol = "lmf_image";

/// With `surroundings` it has a `main`; without, it is for the JIT.
std::string write_module(const Module& module, const std::optional<Surroundings>& surroundings);

}  // namespace lmf::native
