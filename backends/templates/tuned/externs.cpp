#include "tuned/externs.hpp"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "text/tokens.hpp"
#include "text/waiting.hpp"
#include "text/words.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Node;

namespace {

/// Not `type`, which the user's C++ may mean something else by.
constexpr const char* result_member = "extern_result";

/// Whether the meaning of `code` may depend on the namespace in which it stands.
bool looks_up_names(std::string_view code) {
  std::string_view previous;
  for (const auto& [kind, text] : tokens_of(code)) {
    if (is_identifier(text) && text != "std" && !is_among(" :: . -> ", previous)) return true;
    previous = text;
  }
  return false;
}

/// As C++ outside the runtime's namespace spells it.
const char* argument_kind(const Type& type) {
  if (is_word(type)) return "unsigned long long";
  return sort_of(type) == Sort::Int ? "long long" : parameter_kind(sort_of(type));
}

/// The function that converts a constant of `type`.
const char* conversion_to(const Type& type) {
  if (is_word(type)) return "::lmf::rt2::to_bits";
  return sort_of(type) == Sort::Int ? "::lmf::rt2::to_word" : "::lmf::rt2::to_bool";
}

}  // namespace

bool Externs::needs_anchor(const External& external) {
  return external.code.find('$') == std::string_view::npos ||
         external.type->kind != Type::Kind::Function;
}

Node Externs::use(const External& external, const cpp::Nodes& arguments) {
  Node& name = defined_[external.name];
  if (!name) name = define(external);
  const std::vector<const Type*> types = arrows_of(external.type);
  cpp::Nodes given = arguments;
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    if (is_word(*types[i])) given[i] = without_sign(given[i]);
  }
  const Node result = instance(name, given);
  // As a verbatim node, a constant is known to be work that is worth naming.
  return sort_of(*types.back()) == Sort::Any ? type_in(result, result_member)
                                             : cpp::verbatim("$1", {result});
}

/// An imported `extern` has its module's name before its own. That namespace is opened only if it
/// matters, since the includer may use the name for something else.
std::string Externs::home_of(const External& external) const {
  std::vector<std::string> names = absl::StrSplit(external.name.str(), '.');
  names.pop_back();
  if (names.empty() || names[0] == "std" || !looks_up_names(external.code)) return header_.module;
  for (std::string& name : names) name = public_name(name);
  return absl::StrJoin(names, "::");
}

Node Externs::define(const External& external) {
  const std::string name = names_.fresh(external.name.text(), "cpp");
  const std::vector<const Type*> types = arrows_of(external.type);
  cpp::Parameters parameters;
  for (std::size_t i = 0; i + 1 < types.size(); ++i)
    parameters.push_back({argument_kind(*types[i]), "Argument" + std::to_string(i + 1)});

  const Sort result = sort_of(*types.back());
  const std::string text(external.code);
  Node code = verbatim(result == Sort::Any ? text : "(" + text + ")", names_of(parameters));
  if (needs_anchor(external)) {
    parameters.push_back({"long long", "extern_anchor"});
    code = waiting_for(cpp::local(parameters.back().name), text, result == Sort::Any);
  }
  // A compiler replaces an alias by its text as soon as it reads a use, so a type is in a class.
  cpp::Item definition =
      result == Sort::Any
          ? cpp::define_class(name, {alias(result_member, code)})
          : variable("constexpr auto", name,
                     cpp::call(conversion_to(*types.back()),
                               {needs_anchor(external) ? cpp::verbatim("$1", {code}) : code}));
  if (result != Sort::Any) header_.runtime.insert("rt2/convert");
  if (std::ranges::any_of(types, [](const Type* type) { return is_word(*type); }))
    header_.runtime.insert("rt2/unsigned");
  header_.externs[home_of(external)].push_back(std::move(definition).for_any(parameters));
  header_.users_names.merge(names_in(text));
  return cpp::name("externs::" + name);
}

}  // namespace lmf::templates
