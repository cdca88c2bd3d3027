// What holds of all the kernels of a program.
#include <absl/strings/str_cat.h>

#include <algorithm>

#include "boundary/traits.hpp"
#include "kernels/flow.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {

using namespace core;

namespace {

void spell_type(const Type& type, std::string& key) {
  absl::StrAppend(&key, "(", static_cast<int>(type.kind), type.name.str());
  for (const Type* part : type.parts) spell_type(*part, key);
  key += ")";
}

/// Equal for two externals only if they mean the same.
std::string key_of(const External& external) {
  const std::string_view name = external.name.text();
  std::string key = absl::StrCat(std::string(name.substr(0, name.rfind('.') + 1)),
                                 static_cast<int>(external.form));
  for (const Token& token : external.snippet->tokens) key.append(token.text).append(" ");
  spell_type(*external.type, key);
  return key;
}

}  // namespace

Kernels::Kernels(Program& owner) : program(owner) {
  std::vector<Binding>& all = definitions;
  for (const Binding& definition : program.definitions) {
    if (definition.variable->mark != Mark::Kernel) continue;
    all.push_back(definition);
    values_[definition.variable] = definition.value;
  }
  std::uint32_t count = 0;
  const Graph calls = dependencies(program.context, all);
  for (const auto& [members, cyclic] : strongly_connected_components(calls)) {
    ++count;
    for (const std::uint32_t member : members) {
      cycles_[all[member].variable] = count;
      is_recursive_[all[member].variable] = cyclic;
      const auto recurses = [&](std::uint32_t callee) {
        return reaches_recursion(all[callee].variable);
      };
      const bool reaches = cyclic || std::ranges::any_of(calls[member], recurses);
      reaches_recursion_[all[member].variable] = reaches;
      const auto* function = all[member].value->as<Lambda>();
      if (!function || cyclic) continue;
      for (const Expr* leaf : leaves_of(function->body)) {
        if (leaf->is<Foreign>()) is_result_[leaf] = true;
      }
    }
  }
}

std::uint32_t Kernels::number_of(const std::string& key) {
  return numbers_.try_emplace(key, numbers_.size() + 1).first->second;
}

std::uint32_t Kernels::number_of(const External& question) {
  std::uint32_t& known = known_numbers_[&question];
  if (known == 0) known = number_of(key_of(question));
  return known;
}

std::uint32_t Kernels::number_of(const Family& patterns) {
  std::uint32_t& known = known_numbers_[&patterns];
  if (known != 0) return known;
  std::string key = "|";
  for (const Constructor* each : patterns.constructors) {
    if (each->pattern) key += key_of(*each->pattern) + "|";
  }
  return known = number_of(key);
}

bool Kernels::is_question(const Foreign& use) const {
  const External& external = *use.external;
  if (external.intrinsic || external.snippet->is_view || is_fixed_type(external)) return false;
  const std::vector<const Type*> types = arrows_of(external.type);
  if (types.size() != 2 || types[0]->kind != Type::Kind::Opaque) return false;
  if (types[1]->kind != Type::Kind::Opaque || trait_of(use)) return true;
  // The value of a `try` has no span, and is used only once its test has passed.
  const bool may_fail = external.form == External::Form::Declared ||
                        (external.snippet->asks_for_member && external.span);
  return may_fail && !is_result_.contains(&use);
}

bool is_comparison_of_types(const Expr& expr) {
  if (const auto* primitive = expr.as<Primitive>()) return primitive->operation == Operation::Same;
  const Trait* trait = trait_of(expr);
  return trait && trait->cost == Trait::Cost::Free && expr.cast<Foreign>().arguments.size() == 2;
}

bool only_reads(Intrinsic intrinsic) { return group_of(intrinsic) == Group::Reading; }

bool only_builds(Intrinsic intrinsic) {
  using enum Intrinsic;
  return intrinsic == Pack || intrinsic == Like || intrinsic == ToSequence || intrinsic == ToWord ||
         intrinsic == ToWords || intrinsic == Absent;
}

}  // namespace lmf::templates
