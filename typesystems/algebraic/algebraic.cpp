// The stage, and the syntax that it adds to `.nri`.
#include "checker.hpp"
#include "lmf/parse/reader.hpp"
#include "lmf/registry.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf {
namespace algebraic {
namespace {

using namespace syntax;

/// In `{x : A | r}`, the bar comes before the other labels.
bool is_union_bar(const parse::Reader& reader) {
  const parse::Token& after = reader.peek(2);
  return !reader.peek(1).is_lower_name() || (!after.is("}") && !after.text.starts_with('>'));
}

/// `as` is also a name, as in `(Pair as bs)`. It binds only a name that its parentheses mention.
bool binds_recursion(const parse::Reader& reader) {
  if (!reader.peek(1).is_lower_name() || !reader.peek(2).is(")")) return false;
  int depth = 0;
  for (std::size_t place = reader.position(); place-- > 0 && depth >= 0;) {
    const parse::Token& token = reader.token_at(place);
    if (token.is_lower_name() && token.text == reader.peek(1).text) return true;
    depth += token.is(")") ? 1 : token.is("(") ? -1 : 0;
  }
  return false;
}

/// The name comes first among the parts, so that it is in scope in the type.
void parse_recursion(parse::Reader& reader, std::vector<Part>& parts) {
  Binder* name = reader.binder("a type variable");
  parts.insert(parts.begin(), {Sort::Type, reader.make<Bind>(name->span, name)});
  reader.expect(")");
}

std::vector<Piece> print_recursion(const Extension& node) {
  return {"(", node.parts[1].node, " as ", node.parts[0].node, ")"};
}

}  // namespace

Stage make_stage(std::string name) {
  return typing::type_system(
      std::move(name), "Infer principal types with subtyping: unions, intersections and recursion",
      {feature::polymorphism, feature::inference, feature::records, feature::variants,
       feature::rows, feature::subtyping, feature::as_patterns, feature::quoted_patterns,
       feature::effects, construct::unions, construct::intersections, construct::recursion,
       construct::updates},
      [](Compilation& compilation, const Options& /*options*/) {
        typing::run_checker<Checker>(compilation);
      });
}

}  // namespace algebraic

void register_algebraic(Registry& registry) {
  using namespace algebraic;
  registry.constructs.add({.name = construct::unions,
                           .sort = Sort::Type,
                           .follows = "|",
                           .fixity = {2, Grouping::Left},
                           .applies = is_union_bar,
                           .only_where_handled = true});
  registry.constructs.add({.name = construct::intersections,
                           .sort = Sort::Type,
                           .follows = "&",
                           .fixity = {3, Grouping::Left},
                           .only_where_handled = true});
  registry.constructs.add({.name = construct::recursion,
                           .sort = Sort::Type,
                           .opens = "(",
                           .follows = "as",
                           .applies = binds_recursion,
                           .only_where_handled = true,
                           .parse = parse_recursion,
                           .print = print_recursion});
  registry.stages.add(make_stage("algebraic"));
}

}  // namespace lmf
