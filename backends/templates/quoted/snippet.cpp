#include "quoted/snippet.hpp"

#include <algorithm>
#include <charconv>

#include "boundary/intrinsics.hpp"
#include "boundary/traits.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/standard_names.hpp"
#include "text/cpp_text.hpp"

namespace lmf::templates {

using namespace core;

namespace {

using Tokens = std::span<const Token>;

std::vector<std::size_t> find_packs(const External& external, Tokens tokens) {
  const std::vector<const Type*> types = arrows_of(external.type);
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    if (tokens[at].kind != Token::Kind::Hole || tokens[at + 1].text != "...") continue;
    // After a single type, the dots are those of a C function such as `printf`.
    const std::size_t place = place_of(tokens[at]);
    if (place < types.size() - 1 && types[place]->kind == Type::Kind::List) places.push_back(place);
  }
  std::ranges::sort(places);
  places.erase(std::ranges::unique(places).begin(), places.end());
  return places;
}

bool names_one_type(const External& external, Tokens tokens) {
  const bool is_quoted =
      external.form == External::Form::Quotation || external.form == External::Form::Pattern;
  if (!is_quoted || external.type->kind == Type::Kind::Function ||
      sort_of(*external.type) != Sort::Any) {
    return false;
  }
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view text = tokens[at].text;
    const bool names_class =
        at >= 3 && tokens[at - 3].text == "std" && is_standard_class_template(tokens[at - 1].text);
    if ((text == "<" && !names_class) || is_among(" decltype sizeof alignof typename ", text) ||
        (text == "::" && at > 0 && tokens[at - 1].text == ">")) {
      return false;
    }
  }
  return true;
}

bool has_unqualified_name(Tokens tokens) {
  std::string_view previous;
  for (const auto& [kind, text] : tokens) {
    if (is_identifier(text) && text != "std" && !is_among(" :: . -> ", previous)) return true;
    previous = text;
  }
  return false;
}

bool only_passes_on(const External& external, Tokens tokens) {
  const Type& type = *external.type;
  return external.form == External::Form::Quotation && tokens.size() == 1 &&
         tokens[0].text == "$1" && type.kind == Type::Kind::Function &&
         type.parts[0]->kind == Type::Kind::Opaque && type.parts[1]->kind == Type::Kind::Opaque;
}

}  // namespace

std::size_t place_of(const Token& hole) {
  std::size_t number = 0;
  std::from_chars(hole.text.data() + 1, hole.text.data() + hole.text.size(), number);
  return number - 1;
}

bool is_array_bound(const External& external, std::size_t place) {
  const Tokens tokens = external.snippet->tokens;
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    if (tokens[at].kind == Token::Kind::Hole && place_of(tokens[at]) == place &&
        tokens[at - 1].text == "[" && tokens[at + 1].text == "]")
      return true;
  }
  return false;
}

std::vector<std::size_t> constants_of(const External& pattern) {
  const std::vector<const Type*> types = arrows_of(pattern.type);
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    const Type& each = types[i]->kind == Type::Kind::List ? *types[i]->parts[0] : *types[i];
    if (sort_of(each) != Sort::Any) places.push_back(i);
  }
  return places;
}

bool has_condition(const External& pattern) {
  return std::ranges::any_of(constants_of(pattern),
                             [&](std::size_t place) { return !is_array_bound(pattern, place); });
}

void read_snippet(Arena& arena, const External& external) {
  if (external.snippet || external.intrinsic) return;
  const Tokens tokens = arena.copy(tokens_of(external.code));
  auto* snippet = arena.make<Snippet>(tokens);
  snippet->holes = std::ranges::count(tokens, Token::Kind::Hole, &Token::kind);
  snippet->packs = arena.copy(find_packs(external, tokens));
  snippet->is_fixed_type = names_one_type(external, tokens);
  snippet->is_view = only_passes_on(external, tokens);
  snippet->asks_for_member = std::ranges::any_of(
      tokens, [](const Token& token) { return is_among(" typename decltype ", token.text); });
  snippet->looks_up_names = has_unqualified_name(tokens);
  external.snippet = snippet;
  snippet->trait = find_trait(external);
}

void read_snippets(Program& program) {
  Arena& arena = program.context.arena;
  for (const External* external : program.externals) read_snippet(arena, *external);
  // A plugin's pass may use an external that it has not listed.
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      if (const auto* use = expr.as<Foreign>()) read_snippet(arena, *use->external);
    });
  }
}

}  // namespace lmf::templates
