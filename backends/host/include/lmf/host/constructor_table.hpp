// The constructors of a program, numbered for a backend that runs it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/runtime/value.hpp"
#include "lmf/side_table.hpp"

namespace lmf::host {

/// Gives the constructors that a program uses their run-time ids. Those of one family are
/// consecutive, in the order of their tags, except for the labels of variants.
class ConstructorTable {
 public:
  explicit ConstructorTable(core::Program& program);

  std::uint32_t id(const core::Constructor* constructor);
  /// The value itself for a constructor without fields, and otherwise the header of its objects.
  runtime::Value key(const core::Constructor* constructor);

  /// By id. Valid until a new constructor is asked about.
  std::span<const runtime::Constructor> descriptions() const { return descriptions_; }
  const core::Constructor& constructor(std::uint32_t id) const { return *constructors_[id]; }

 private:
  void add(const core::Constructor* constructor);
  const char* c_string(Symbol name);

  Arena& arena_;
  /// One more than the id, so that 0 is none.
  SideTable<std::uint32_t> numbers_;
  std::vector<const core::Constructor*> constructors_;
  std::vector<runtime::Constructor> descriptions_;
};

}  // namespace lmf::host
