// A generated header, in the parts that the backend fills.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/cpp/tree.hpp"
#include "lmf/options.hpp"
#include "lmf/stage.hpp"
#include "text/macros.hpp"

namespace lmf::templates {

/// What the C++ side sees.
enum class Interface : std::uint8_t { Norri2016, Norri2023, Module };

struct Header {
  Interface interface;
  /// For a module, as in `geo::shapes`.
  std::string module;

  /// The runtime headers that the rest uses, by path without `.hpp`.
  std::set<std::string> runtime = {};
  /// The C++ of `extern`s, by the namespace of the module that declares it. It sees the user's
  /// names and none of lmf's.
  std::map<std::string, cpp::Items> externs = {};
  /// The names in that C++, which may be macros that it needs.
  Names users_names = {};
  /// The class templates of a module's data types.
  cpp::Items data = {};
  /// The program, in a namespace of its own within the runtime's. It calls that of `externs` by
  /// that name.
  cpp::Items code = {};
  /// What the C++ side names, given the namespace of `code`.
  std::function<cpp::Items(const cpp::Node& home)> exports = {};
  /// Names that stand in the parts as the source has them, and that C++ can use.
  std::vector<std::string> bare_names = {};
};

/// The text of the file, given the options of the `templates` stage.
std::string assemble(const Header& header, const Compilation& compilation, const Options& options);

}  // namespace lmf::templates
