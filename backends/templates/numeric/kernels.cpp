#include "numeric/kernels.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "numeric/statements.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

namespace {

Node input_at(const Node& place) { return index(cpp::name("input"), place); }
Node input_at(std::size_t place) {
  return input_at(cpp::integer(static_cast<std::int64_t>(place)));
}

/// The input ends in a word that only keeps it from being empty.
Node input_end() {
  return binary(cpp::name("input"), "+", binary(cpp::name("size"), "-", cpp::integer(1)));
}

cpp::Item own_heap() { return cpp::variable("[[maybe_unused]] heap", heap_parameter.name, {}); }

/// A member that takes the input, after `before`.
cpp::Item taking_input(std::string name, const cpp::Parameters& before, Items body) {
  const cpp::Parameter input{
      .kind = "[[maybe_unused]] const word", .name = "input", .extent = "size"};
  return function("static constexpr word", std::move(name), before + cpp::Parameters{input},
                  std::move(body))
      .for_any({{"word", "size"}});
}

}  // namespace

std::int64_t Kernels::number_of(const External& type) {
  const auto module_of = [](const External& each) {
    return each.name.text().substr(0, each.name.text().rfind('.') + 1);
  };
  const auto is_same = [&](const External* each) {
    return each->code == type.code && module_of(*each) == module_of(type);
  };
  const auto place = std::ranges::find_if(types, is_same) - types.begin();
  if (place == std::ssize(types)) types.push_back(&type);
  return place + 1;
}

void Kernels::note_types(Expr& expr) {
  walk(program_.context, expr, [&](const Expr& each) {
    if (is_one_type(each)) number_of(*each.cast<Foreign>().external);
  });
}

bool Kernels::uses_heap(Expr& expr) {
  bool uses = false;
  const auto is_in_heap = [](const Arm& arm) { return !arm.fields.empty(); };
  walk(program_.context, expr, [&](const Expr& each) {
    uses |= each.is<Project>() ||
            (each.is<Construct>() && !each.cast<Construct>().fields.empty()) ||
            (each.is<Case>() && !is_cursor(variable_of(*each.cast<Case>().subject)) &&
             std::ranges::any_of(each.cast<Case>().arms, is_in_heap)) ||
            (each.is<Use>() && functions[variable_of(each)].uses_heap);
  });
  return uses;
}

void Kernels::choose_cursors(const Variables& kept, const std::vector<Entry>& entries) {
  CursorSearch search(program_.context, [&](const Variable* function) -> const Lambda& {
    return functions[function].value->cast<Lambda>();
  });
  for (Expr* step : steps_) {
    search.read(*step);
    for (const Variable* given : free_variables(program_.context, *step)) search.rule_out(given);
  }
  for (const Variable* function : kept) {
    search.rule_out(function);
    Expr& value = *functions[function].value;
    search.read(value.is<Lambda>() ? *value.cast<Lambda>().body : value);
  }
  std::vector<const Variable*> inputs;
  for (const auto& [function, is_list] : entries) {
    const std::span<Variable*> parameters = functions[function].value->cast<Lambda>().parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i)
      is_list[i] ? inputs.push_back(parameters[i]) : search.rule_out(parameters[i]);
  }
  cursors_ = search.cursors(std::move(inputs));

  // Only another function with cursors calls one, so none of them has been written yet.
  Variables readers = kept;
  std::erase_if(readers, [&](const Variable* function) {
    const auto* lambda = functions[function].value->as<Lambda>();
    return !lambda ||
           std::ranges::none_of(lambda->parameters, [&](auto* each) { return is_cursor(each); });
  });
  for (const Variable* reader : readers) functions[reader].uses_heap = false;
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Variable* reader : readers) {
      if (!functions[reader].uses_heap && uses_heap(*functions[reader].value))
        changed = functions[reader].uses_heap = true;
    }
  }
}

const std::string& Kernels::name_of(const Variable* function) {
  std::string& name = functions[function].name;
  if (name.empty()) {
    name = names_.fresh(function->name.text(), "of");
    unwritten_.push_back(function);
  }
  return name;
}

std::string Kernels::add(std::string_view stem, cpp::Item member,
                         const cpp::Parameters& parameters) {
  header_.runtime.insert("rt2/attempt");
  kernels_.push_back(cpp::define_class(names_.fresh(stem, "kernel"), {std::move(member)}));
  if (!parameters.empty()) kernels_.back().parameters = parameters;
  return kernels_.back().name;
}

std::string Kernels::call(Variable* function, const std::vector<bool>& is_list, bool gives_list,
                          std::int64_t base) {
  const Node memory = cpp::name(heap_parameter.name);
  const std::span<Variable*> parameters = functions[function].value->cast<Lambda>().parameters;
  bool needs_heap = functions[function].uses_heap || gives_list || base != 0;
  Nodes arguments;
  if (functions[function].uses_heap) arguments.push_back(memory);
  auto lists_left = static_cast<std::size_t>(std::ranges::count(is_list, true));
  std::size_t next_number = 0;
  std::size_t next_length = is_list.size() - lists_left;
  Node start = cpp::name("input");
  if (is_list.size() > 1) start = binary(start, "+", cpp::integer(std::ssize(is_list) - 1));
  for (std::size_t i = 0; i < is_list.size(); ++i) {
    if (!is_list[i]) {
      arguments.push_back(input_at(next_number++));
      continue;
    }
    const Node end = --lists_left > 0 ? binary(start, "+", input_at(next_length++)) : input_end();
    const Nodes range{std::exchange(start, end), end};
    needs_heap |= !is_cursor(parameters[i]);
    arguments = arguments +
                (is_cursor(parameters[i]) ? range : Nodes{cpp::call(field(memory, "read"), range)});
  }

  if (needs_heap) header_.runtime.insert("rt2/heap");
  Items body;
  if (needs_heap && !gives_list) body.push_back(own_heap());
  Node result = cpp::call(name_of(function), arguments);
  if (base != 0) result = cpp::call(field(memory, "as_digits"), {result, cpp::integer(base)});
  body.push_back(return_value(result));
  const cpp::Parameter given{"[[maybe_unused]] " + heap_parameter.kind, heap_parameter.name};
  return add(function->name.text(), gives_list ? taking_input("fill", {given}, std::move(body))
                                               : taking_input("run", {}, std::move(body)));
}

std::string Kernels::fold(const Variables& held, Variable* state, const Variables& elements,
                          Expr* step) {
  steps_.push_back(step);
  Statements statements(program_, *this, *step);
  Items body;
  if (uses_heap(*step)) {
    header_.runtime.insert("rt2/heap");
    body.push_back(own_heap());
  }
  for (std::size_t i = 0; i <= held.size(); ++i) {
    const cpp::Parameter local = statements.declare(i < held.size() ? held[i] : state);
    body.push_back(variable(local.kind, local.name, input_at(i)));
  }
  const Node result = cpp::name(body.back().name);

  const Node first = cpp::integer(std::ssize(held) + 1);
  const Node total = binary(cpp::name("size"), "-", cpp::integer(std::ssize(held) + 2));
  const Node length = cpp::name("length");
  const Node place = cpp::name("place");
  body.push_back(variable(
      "constexpr word", "length",
      elements.size() == 1 ? total : binary(total, "/", cpp::integer(std::ssize(elements)))));
  body.push_back(variable("constexpr word", "before_end",
                          binary(binary(first, "+", length), "-", cpp::integer(1))));
  body.push_back(variable("word", "place", cpp::integer(std::ssize(held))));
  Items turn;
  for (std::int64_t i = 0; i < std::ssize(elements); ++i) {
    const Node element =
        input_at(i == 0 ? place : binary(place, "+", binary(cpp::integer(i), "*", length)));
    statements.bind(elements[i], element, turn);
  }
  append(turn, statements.assigning(result));
  body.push_back(
      while_loop(binary(cpp::unary("++", place), "<=", cpp::name("before_end")), std::move(turn)));
  body.push_back(return_value(result));
  return add("fold", taking_input("run", {}, std::move(body)));
}

std::string Kernels::each(const Variables& held, Variable* element, Expr* body) {
  steps_.push_back(body);
  Statements statements(program_, *this, *body);
  cpp::Parameters parameters;
  for (const Variable* variable : held)
    parameters.push_back({"word", statements.declare(variable).name});
  const cpp::Parameter own = statements.declare(element);
  Items code;
  if (uses_heap(*body)) {
    header_.runtime.insert("rt2/heap");
    code.push_back(own_heap());
  }
  append(code, statements.returning());
  return add("each", function("static constexpr word", "at", {own}, std::move(code)), parameters);
}

void Kernels::finish() {
  Items definitions;
  while (!unwritten_.empty()) {
    const Variable* self = unwritten_.back();
    unwritten_.pop_back();
    const auto [value, uses_heap, name] = functions[self];
    auto* lambda = value->as<Lambda>();
    const std::span<Variable*> own = lambda ? lambda->parameters : std::span<Variable*>();
    Statements statements(program_, *this, lambda ? *lambda->body : *value);
    cpp::Parameters parameters;
    if (uses_heap)
      parameters.push_back({"[[maybe_unused]] " + heap_parameter.kind, heap_parameter.name});
    for (const Variable* parameter : own)
      parameters =
          parameters + (is_cursor(parameter) ? statements.declare_cursor(parameter)
                                             : cpp::Parameters{statements.declare(parameter)});

    declarations_.push_back(function("constexpr word", name, parameters, std::nullopt));
    definitions.push_back(cpp::gap());
    definitions.push_back(cpp::comment(escaped(self->name.text()) + "  (" +
                                       location(program_.context.sources, value->span) + ")"));
    definitions.push_back(
        function("constexpr word", name, parameters, statements.returning(self, own)));
  }
  for (Items* items : {&declarations_, &definitions, &kernels_})
    append(header_.code, std::move(*items));
}

}  // namespace lmf::templates
