#include "boundary/constants.hpp"

#include "boundary/intrinsics.hpp"

namespace lmf::templates {

const ConstantType* constant_type_of(const core::Type& type) {
  using enum Intrinsic;
  using Kind = core::Type::Kind;
  static constexpr ConstantType rows[] = {
      {Kind::Int, core::Sort::Int, "long long", "word", "to_word", "convert", FromInteger, None,
       None, None},
      {Kind::Bool, core::Sort::Bool, "bool", "bool", "to_bool", "convert", FromBoolean, None, None,
       None},
      {Kind::Word, core::Sort::Int, "unsigned long long", "unsigned_word", "to_bits", "unsigned",
       FromWord, ToWord, FromWords, ToWords, true},
  };
  for (const ConstantType& row : rows) {
    if (row.kind == type.kind) return &row;
  }
  return nullptr;
}

core::Sort sort_of(const core::Type& type) {
  const ConstantType* row = constant_type_of(type);
  return row ? row->sort : core::Sort::Any;
}

}  // namespace lmf::templates
