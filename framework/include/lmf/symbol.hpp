// Interned names.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace lmf {

/// An interned name. Two symbols of one `Interner` are equal when their texts are.
/// The default symbol is the empty name, and tests false.
class Symbol {
 public:
  Symbol() = default;

  std::string_view text() const { return entry_ ? entry_->text : std::string_view(); }
  std::string str() const { return std::string(text()); }
  /// Dense, and the same from run to run.
  std::uint32_t id() const { return entry_ ? entry_->id : 0; }

  explicit operator bool() const { return entry_ != nullptr; }
  bool operator==(const Symbol&) const = default;

  template <class Hasher>
  friend Hasher AbslHashValue(Hasher state, Symbol symbol) {  // NOLINT(*-identifier-naming)
    return Hasher::combine(std::move(state), symbol.id());
  }

 private:
  friend class Interner;
  struct Entry {
    std::string_view text;
    std::uint32_t id;
  };
  explicit Symbol(const Entry* entry) : entry_(entry) {}

  const Entry* entry_ = nullptr;
};

class Interner {
 public:
  Interner();
  ~Interner();

  Symbol intern(std::string_view text);

 private:
  struct Table;
  std::unique_ptr<Table> table_;
};

}  // namespace lmf
