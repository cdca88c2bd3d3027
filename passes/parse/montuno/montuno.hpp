// The `.mt` syntax, in which types are terms.
#pragma once

#include <string>
#include <string_view>

#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::montuno {

struct Spelling {
  std::string_view name;
  syntax::BuiltinId id;
};

/// Of several names for a built-in, the first is the one to print.
inline constexpr Spelling builtins[] = {
    {"Type", syntax::BuiltinId::TypeType},     {"Unit", syntax::BuiltinId::TypeType},
    {"Nat", syntax::BuiltinId::IntType},       {"zero", syntax::BuiltinId::Zero},
    {"succ", syntax::BuiltinId::Successor},    {"pred", syntax::BuiltinId::Predecessor},
    {"iszero", syntax::BuiltinId::IsZero},     {"add", syntax::BuiltinId::Add},
    {"sub", syntax::BuiltinId::Monus},         {"mul", syntax::BuiltinId::Multiply},
    {"eqn", syntax::BuiltinId::Equal},         {"leqn", syntax::BuiltinId::LessEqual},
    {"geqn", syntax::BuiltinId::GreaterEqual}, {"Bool", syntax::BuiltinId::BoolType},
    {"True", syntax::BuiltinId::True},         {"true", syntax::BuiltinId::True},
    {"False", syntax::BuiltinId::False},       {"false", syntax::BuiltinId::False},
    {"cond", syntax::BuiltinId::If},           {"if", syntax::BuiltinId::If},
    {"natElim", syntax::BuiltinId::Induction}, {"fix", syntax::BuiltinId::Fix},
    {"fixNatF", syntax::BuiltinId::FixOnInt},
};

struct Pragma {
  std::string_view name;
  syntax::Query query;
};

inline constexpr Pragma pragmas[] = {
    {"TYPE", syntax::Query::Type},
    {"NORMAL_TYPE", syntax::Query::NormalType},
    {"ELABORATE", syntax::Query::Elaboration},
    {"PRETTY", syntax::Query::Elaboration},
    {"NORMALIZE", syntax::Query::NormalForm},
    {"NORMAL", syntax::Query::NormalForm},
    {"PRINT", syntax::Query::Definitions},
};

void parse_program(Compilation& compilation, const SourceFile& file);
syntax::Node* parse_term(Compilation& compilation, const SourceFile& file);

std::string print_program(const syntax::Program& program);
std::string print_term(const syntax::Node& term);

}  // namespace lmf::montuno
