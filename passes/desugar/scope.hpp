#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::desugar {

/// The names of one namespace that are in scope. Every operation takes constant time.
class Scope {
 public:
  enum class Origin : std::uint8_t {
    Local,
    TopLevel,
    // Each of these three gives way to those before it.
    Imported,
    /// Imported from a file of the user's whose module is named `std.something`.
    OwnLibrary,
    /// Imported from the standard library.
    Library,
    /// A type variable that an enclosing signature mentions without a `forall`.
    Tacit,
  };
  struct Entry {
    syntax::Binder* binder = nullptr;
    Origin origin = Origin::Local;
    /// Another import's binder of the same name, which makes the name ambiguous.
    const syntax::Binder* rival = nullptr;
    /// How many names were in scope before this one.
    std::size_t height = 0;
  };

  /// Takes the names added during its life out of scope again.
  class Block {
   public:
    explicit Block(Scope& scope) : scope_(scope), height_(scope.hidden_.size()) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block();

    /// The binder of `name` that was added during its life, or null.
    const syntax::Binder* find(Symbol name) const;

   private:
    Scope& scope_;
    std::size_t height_;
  };

  const Entry& find(Symbol name) { return entries_[name]; }
  void add(Symbol name, syntax::Binder* binder, Origin origin);
  void suggest_to(Suggestion& suggestion) const;

 private:
  SideTable<Entry> entries_;
  /// For each name added, what it meant before.
  std::vector<std::pair<Symbol, Entry>> hidden_;
};

}  // namespace lmf::desugar
