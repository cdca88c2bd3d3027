// The keywords, operators and predefined names of `.nri`.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <string_view>
#include <vector>

#include "lmf/dialect.hpp"
#include "lmf/parse/lexer.hpp"
#include "lmf/syntax/construct.hpp"

namespace lmf::nri {

std::vector<Dialect::Predefined> predefined_names();
/// Empty if it has none.
std::string_view predefined_name(syntax::BuiltinId id);

/// The precedence for a declared level from 0 to 9. The gaps leave room for `^`.
constexpr int precedence_of_level(int level) { return 2 * level; }

/// Whether `spelling` is punctuation that no program can declare as an operator.
bool is_reserved(std::string_view spelling);

/// `module`, after the inputs that it continues.
std::vector<const syntax::Module*> with_earlier_inputs(const syntax::Program& tree,
                                                       const syntax::Module& module);

/// The constructs of plugins that a program may use.
using Constructs = std::vector<const syntax::Construct*>;
Constructs constructs_for(const Compilation& compilation);

/// The infix operators that a module can use.
class Operators {
 public:
  struct Entry {
    std::string_view spelling;
    syntax::Fixity fixity;
    /// None for a declared operator.
    std::optional<syntax::BuiltinId> builtin;
  };

  /// The built-in ones, those of the imports, and the module's own, each hiding those before.
  Operators(const syntax::Program& tree, const syntax::Module& module);

  const Entry* find(std::string_view spelling) const;
  /// Null if `id` has no operator, or a declared one hides it.
  const Entry* find(syntax::BuiltinId id) const;

  bool any_declared() const { return any_declared_; }
  /// With the marks that count within `constructs`, and without them.
  parse::Lexicon lexicon(const Constructs& constructs) const;
  parse::Lexicon lexicon_outside(const Constructs& constructs) const;

 private:
  void add_all(const syntax::Module& module);
  void add(const syntax::Module::Operator& declared);

  absl::flat_hash_map<std::string_view, Entry> entries_;
  bool any_declared_ = false;
};

}  // namespace lmf::nri
