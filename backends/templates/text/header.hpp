// A generated header, in the parts that the backend fills.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/options.hpp"
#include "lmf/stage.hpp"

namespace lmf::templates {

/// What the C++ side sees.
enum class Interface : std::uint8_t { Norri2016, Norri2023, Module };

struct Header {
  Interface interface;
  /// For a module, as in `geo::shapes`.
  std::string module;

  /// The runtime headers that the rest uses, by name without `.hpp`.
  std::set<std::string_view> runtime = {};
  /// The C++ of `extern`s. It gets a namespace where it sees the user's names and none of lmf's.
  std::string externs = {};
  /// The class templates of a module's data types.
  std::string data = {};
  /// The program, in a namespace of its own within the runtime's. It calls that of `externs` by
  /// that name.
  std::string code = {};
  /// What the C++ side names. `$1` stands for the namespace of `code`.
  std::string exports = {};
  /// Names that stand in the parts as the source has them, and so might be macros.
  std::vector<std::string> bare_names = {};
};

/// The text of the file, given the options of the `templates` stage.
std::string assemble(const Header& header, const Compilation& compilation, const Options& options);

}  // namespace lmf::templates
