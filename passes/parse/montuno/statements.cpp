// Definitions, signatures, data declarations and pragmas.
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <ranges>

#include "grammar.hpp"

namespace lmf::montuno {

using namespace syntax;

namespace {

/// The definition that `node` is, if that has no type yet.
Definition* as_untyped(const Node* node) {
  Definition* only = node->is<Group>() ? node->cast<Group>().definitions.front() : nullptr;
  // A `BUILTIN` pragma defines a name by a built-in that has no place of its own.
  return only && !only->signature && only->value->span != node->span ? only : nullptr;
}

/// The largest n for which the last n of `before` are the signatures of the first n of `after`.
std::size_t signed_count(std::span<Node* const> before, std::span<Node* const> after) {
  absl::flat_hash_map<Symbol, std::size_t> distances;
  for (const Node* each : std::views::reverse(before)) {
    const auto* signature = each->as<External>();
    if (!signature || !distances.emplace(signature->binder->name, distances.size() + 1).second)
      break;
  }
  std::size_t count = 0;
  std::size_t farthest = 0;
  for (std::size_t i = 0; i < after.size() && as_untyped(after[i]); ++i) {
    const auto entry = distances.extract(as_untyped(after[i])->binder->name);
    if (!entry) break;
    farthest = std::max(farthest, entry.mapped());
    if (farthest == i + 1) count = farthest;
  }
  return count;
}

/// Signatures that are directly followed by their definitions are no postulates. Together they
/// become one group, whose definitions see themselves and each other.
void attach_signatures(Program& tree) {
  std::vector<Node*> done;
  for (std::span<Node*> rest = tree.declarations; !rest.empty();) {
    const auto is_between = [&](Span reset) {
      return done.back()->span.begin < reset.begin && reset.begin < rest.front()->span.begin;
    };
    std::size_t count = as_untyped(rest.front()) ? signed_count(done, rest) : 0;
    if (count > 0 && std::ranges::any_of(tree.attached<syntax::ScopeNotes>().resets, is_between))
      count = 0;
    if (count == 0) {
      done.push_back(rest.front());
      rest = rest.subspan(1);
      continue;
    }
    absl::flat_hash_map<Symbol, Definition*> by_name;
    for (const Node* each : rest.first(count))
      by_name[as_untyped(each)->binder->name] = as_untyped(each);
    std::vector<Definition*> definitions;
    for (const Node* each : std::span(done).last(count)) {
      const auto& signature = each->cast<External>();
      definitions.emplace_back(by_name[signature.binder->name])->signature = signature.type;
    }
    done.resize(done.size() - count);
    done.push_back(
        tree.make<Group>(rest.front()->span, tree.context.arena.copy(definitions), true));
    rest = rest.subspan(count);
  }
  tree.declarations = std::move(done);
}

}  // namespace

void Grammar::program() {
  while (!at_end()) {
    if (accept(";")) continue;
    start_ = position();
    if (!attempt([&] { statement(); })) recover();
  }
  attach_signatures(tree_);
}

void Grammar::recover() {
  seek(std::max(position(), start_ + 1));
  while (!at_end() && !at(";") && !at_next_declaration()) next();
  const auto lose = [&](const Token& token) {
    if (token.kind == Token::Kind::Name)
      tree_.attached<syntax::ScopeNotes>().lost_names.push_back(context_.intern(token.text));
  };
  lose(token_at(start_));
  for (std::size_t i = start_; token_at(start_).is("data") && i < position(); ++i) {
    if (i == start_ || token_at(i).is("|") || token_at(i).is("=")) lose(token_at(i + 1));
  }
}

void Grammar::statement() {
  if (at("{-#")) return pragma();
  const Span first = peek().span;
  Node* result = nullptr;
  if (at_data()) {
    result = data();
  } else if (at(Token::Kind::Name) && (peek(1).is(":") || peek(1).is("="))) {
    Binder* name = binder("a name");
    Node* type = take(":") ? term() : nullptr;
    if (type && !sees("=")) {
      result = name->declaration = make<External>(span_from(first), name, type);
    } else {
      need("=");
      Node* value = term();
      result = tree_.group(span_from(first), tree_.define(name, value, type), false);
    }
  } else {
    Node* value = term();
    result = make<Command>(span_from(first), value);
  }
  if (!at_end() && !at(";") && !at_next_declaration()) expected("the end of the statement");
  tree_.declarations.push_back(result);
}

/// `data` is a name like any other, unless the statement goes on as no application does.
bool Grammar::at_data() const {
  if (!at("data") || peek(1).kind != Token::Kind::Name) return false;
  for (std::size_t ahead = 2, depth = 0; peek(ahead).kind != Token::Kind::End; ++ahead) {
    const Token& token = peek(ahead);
    if (token.is(";") || (token.starts_line && token.column == 1)) break;
    if (token.is("(") || token.is("{")) {
      ++depth;
    } else if (depth > 0) {
      depth -= token.is(")") || token.is("}") ? 1 : 0;
    } else if (!at_name(ahead)) {
      return token.is(":") || token.is("|") || token.is("=");
    }
  }
  return false;
}

Node* Grammar::data() {
  const Span first = next().span;
  auto* data = make<Data>(first, binder("a name"));
  data->binder->declaration = data;
  std::vector<Parameter> parameters;
  while (at_name() || sees("(") || sees("{")) {
    at_name() ? parameters.push_back({parameter_name(), universe(previous().span)})
              : bracketed_names(parameters);
  }
  std::vector<Binder*> names;
  for (Parameter& each : parameters) {
    if (!each.binder) each.binder = tree_.bind(context_.intern("_"), data->binder->span);
    names.push_back(each.binder);
  }
  data->parameters = keep(names);
  data->signature = take(":") ? term() : universe(data->binder->span);
  for (const Parameter& each : std::views::reverse(parameters))
    data->signature = make<FunctionType>(span_from(first), each, data->signature);

  std::vector<Data::Constructor> constructors;
  std::vector<Node*> types;
  while (take("|") || (types.empty() && take("="))) {
    Binder* name = binder("the name of a constructor");
    name->declaration = data;
    name->index = types.size();
    Node* type = types.emplace_back(take(":") ? term() : listed_fields(*data, parameters));
    std::vector<Data::Slot> fields;
    for (; type->is<FunctionType>(); type = type->cast<FunctionType>().result) {
      if (type->cast<FunctionType>().parameter.passing == Passing::Explicit)
        fields.push_back({make<Hole>(name->span)});
    }
    constructors.push_back({name, keep(fields)});
  }
  data->constructors = keep(constructors);
  data->constructor_types = keep(types);
  data->span = span_from(first);
  return data;
}

/// The type of a constructor that is written with only its fields, as `just A`.
Node* Grammar::listed_fields(const Data& data, const std::vector<Parameter>& parameters) {
  const Span first = previous().span;
  std::vector<Node*> fields;
  while (at_atom()) fields.push_back(projections(atom()));
  const Span span = span_from(first);
  Node* type = tree_.use(data.binder, span);
  for (const Parameter& each : parameters)
    type = make<Apply>(span, type, tree_.use(each.binder, span), each.passing);
  for (Node* field : std::views::reverse(fields)) type = tree_.arrow(span, field, type);
  return type;
}

void Grammar::pragma() {
  const Token& opening = next();
  const Token& word = peek();
  const Pragma* known = std::ranges::find(pragmas, word.text, &Pragma::name);
  if (accept("RESET")) {
    tree_.attached<syntax::ScopeNotes>().resets.push_back(word.span);
  } else if (accept("BUILTIN")) {
    do rebind();
    while (at(Token::Kind::Name) && !at_next_declaration());
  } else if (known == std::end(pragmas)) {
    expected("the name of a pragma",
             "they are TYPE, NORMAL_TYPE, ELABORATE, NORMALIZE, BUILTIN, RESET and PRINT");
  } else {
    next();
    Node* subject = known->query == Query::Definitions ? make<Hole>(word.span) : term();
    close("#-}", opening);
    auto* command = make<Command>(span_from(opening.span), subject);
    command->query = known->query;
    return tree_.declarations.push_back(command);
  }
  close("#-}", opening);
}

void Grammar::rebind() {
  const Span span = peek().span;
  const std::string_view wanted = name("a built-in or `ALL`").text();
  const std::size_t before = tree_.declarations.size();
  Suggestion suggestion(wanted);
  for (const auto& [spelling, id] : builtins) {
    suggestion.consider(spelling);
    if (wanted != spelling && wanted != "ALL") continue;
    Binder* binder = tree_.bind(context_.intern(spelling), span);
    tree_.declarations.push_back(
        tree_.group(span, tree_.define(binder, tree_.call(span, id)), false));
  }
  if (tree_.declarations.size() == before)
    fail(span, "there is no built-in " + quote(wanted), suggestion.hint());
}

}  // namespace lmf::montuno
