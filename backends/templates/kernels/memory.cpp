#include "kernels/memory.hpp"

#include <algorithm>

#include "kernels/repeats.hpp"
#include "kernels/statements.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/cpp/print.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Items;
using cpp::Node;

Memory::Memory(Unit& owner, Kernels& all) : unit(owner), kernels(all) { survey(all.definitions); }

void Memory::survey(const std::vector<Binding>& all) {
  Context& context = kernels.program.context;
  for (const Component& cycle : strongly_connected_components(dependencies(context, all))) {
    Function found;
    std::vector<Variable*> members;
    members.reserve(cycle.vertices.size());
    for (const std::uint32_t member : cycle.vertices) members.push_back(all[member].variable);
    for (const std::uint32_t member : cycle.vertices) {
      found.remembers |= cycle.cyclic && repeats_calls(*all[member].value, members);
      found.allocates |= found.remembers || allocates(*all[member].value);
      walk(context, *all[member].value, [&](const Expr& expr) {
        found.needs_object |=
            reads_row(expr) || (expr.is<Use>() && needs_object(variable_of(expr)));
        compares_types |= is_comparison_of_types(expr);
        const auto* made = expr.as<Construct>();
        if (!made || made->constructor->shape() != Shape::Record) return;
        std::vector<Symbol> labels;
        for (const Field& field : made->constructor->fields) labels.push_back(field.label);
        storage.note_record(labels);
      });
    }
    found.needs_object |= found.allocates;
    for (const std::uint32_t member : cycle.vertices) functions_[all[member].variable] = found;
  }
}

bool Memory::makes_row(const Expr& node) {
  if (const auto* use = node.as<Foreign>()) {
    const Intrinsic intrinsic = intrinsic_of(node);
    if (intrinsic != Intrinsic::None) return only_builds(intrinsic);
    return !use->external->snippet->is_view && !is_comparison_of_types(node) &&
           !kernels.is_question(*use);
  }
  if (const auto* primitive = node.as<Primitive>())
    return primitive->operation == Operation::Overwrite;
  return node.is<String>() || (node.is<Construct>() && !node.cast<Construct>().fields.empty());
}

bool Memory::reads_row(const Expr& node) {
  const auto* match = node.as<Case>();
  const auto has_fields = [](const Arm& arm) { return !arm.fields.empty(); };
  return node.is<Project>() || node.is<Foreign>() || is_comparison_of_types(node) ||
         (match && std::ranges::any_of(match->arms, has_fields));
}

bool Memory::allocates(Expr& expr) {
  kernels.program.context.check_stack(expr.span);
  if (is_failure(expr)) return false;
  if (makes_row(expr)) return true;
  const auto* call = expr.as<Apply>();
  const Variable* named = variable_of(call ? *call->function : expr);
  const Expr* known = named ? kernels.value_of(named) : nullptr;
  const std::size_t arity =
      known && known->is<Lambda>() ? known->cast<Lambda>().parameters.size() : 0;
  // Any other call makes or takes a closure.
  if ((call ? call->arguments.size() : 0) != arity || (known && functions_[named].allocates))
    return true;
  bool found = false;
  for_each_child(expr, [&](Expr* child) {
    found = found || ((!call || child != call->function) && allocates(*child));
  });
  return found;
}

const std::string& Memory::name_of(const Variable* kernel) {
  std::string& known = functions_[kernel].name;
  if (known.empty()) {
    known = unit.names.fresh(kernel->name.text(), "of");
    unwritten_.push_back(kernel);
  }
  return known;
}

Node Memory::closure_code(const Variable* function, std::size_t held) {
  const std::pair key(function, held);
  if (std::ranges::count(closures_, key) == 0) {
    const std::size_t arity = kernels.value_of(function)->cast<Lambda>().parameters.size();
    for (std::size_t count = 0; count < arity; ++count) closures_.emplace_back(function, count);
    name_of(function);
  }
  return word_literal(std::ranges::find(closures_, key) - closures_.begin());
}

std::string Memory::apply() {
  applies_ = true;
  return "apply";
}

std::string Memory::same() {
  const Node one = cpp::name("one");
  const Node other = cpp::name("other");
  const Node agree = binary(binary(one, "&&", other), "&&",
                            binary(storage.cell(0, one), "==", storage.cell(0, other)));
  return add("same", "of", {{"word", "one"}, {"word", "other"}},
             {if_else(storage.identity(one),
                      {return_value(binary(storage.identity(one), "==", storage.identity(other)))}),
              while_loop(agree, {assign(one, storage.cell(1, one)),
                                 assign(other, storage.cell(1, other))}),
              return_value(binary(one, "==", other))});
}

std::string Memory::text() {
  const Node list = cpp::name("made");
  Items turn;
  const Node byte = binary(index(cpp::name("bytes"), cpp::name("size")), "&", word_literal(255));
  const Node cell = storage.make_row({{0, byte}, {1, list}}, turn);
  turn.push_back(assign(list, cell));
  return add("text", "of", {{"const char*", "bytes"}, {"word", "size"}},
             {variable("word", list.text(), word_literal(0)),
              while_loop(cpp::name("size--"), std::move(turn)), return_value(list)});
}

std::string Memory::run_of() {
  const Node list = cpp::name("cells");
  const Node start = cpp::name("start");
  const Node written = cpp::name("written");
  const auto out_at = [](const Node& offset) {
    return index(field(cpp::name("out"), "at"), offset);
  };
  return add(
      "run", "of", {{"word", list.text()}},
      {variable("const word", start.text(), written),
       while_loop(list, {assign(out_at(cpp::unary("++", written)), storage.cell(0, list)),
                         assign(list, storage.cell(1, list))}),
       assign(out_at(start), binary(cpp::name("written++"), "-", start)), return_value(start)});
}

std::string Memory::add(std::string_view stem, std::string_view ending,
                        const cpp::Parameters& parameters, Items body) {
  cpp::Item member = function("constexpr word", "", parameters, std::move(body));
  std::string& known = by_code_[cpp::print({member})];
  if (known.empty()) {
    member.name = known = unit.names.fresh(stem, ending);
    members_.push_back(std::move(member));
  }
  return known;
}

void Memory::write(const Variable* kernel) {
  Expr& value = *kernels.value_of(kernel);
  const std::string own = name_of(kernel);
  auto* lambda = value.as<Lambda>();
  Statements statements(*this, lambda ? *lambda->body : value);
  cpp::Item member =
      statements.function(kernel, lambda ? lambda->parameters : std::span<Variable*>());
  members_.push_back(cpp::comment(escaped(kernel->name.text()) + "  (" +
                                  location(unit.sources, value.span) + ")"));
  member.name = own;
  if (!needs_object(kernel)) member.specifiers.insert(0, "static ");
  if (!lambda && needs_object(kernel)) {
    // All the uses of a constant share its rows.
    member.name = unit.names.fresh(kernel->name.text(), "anew");
    const Node kept = cpp::name(unit.names.fresh(kernel->name.text(), "kept"));
    members_.push_back(variable("word", kept.text(), cpp::name("least")));
    members_.push_back(function("constexpr word", own, {},
                                Items{if_else(binary(kept, "==", cpp::name("least")),
                                              {assign(kept, cpp::call(member.name, {}))}),
                                      return_value(kept)}));
  }
  if (lambda && functions_[kernel].remembers) {
    member.name = unit.names.fresh(kernel->name.text(), "anew");
    remember(own, member.name, lambda->parameters.size());
  }
  members_.push_back(std::move(member));
}

void Memory::remember(const std::string& own, const std::string& anew, std::size_t arity) {
  // A hash table. Each row has the next of its bucket, the result, and then the arguments.
  constexpr std::int64_t buckets = 251;
  const std::string table = unit.names.fresh(own, "calls");
  members_.push_back(
      variable("word", table + "[" + std::to_string(buckets) + "]", cpp::braces({}, {})));
  const Node seen = cpp::name("seen");
  const Node bucket = index(cpp::name(table), cpp::name("bucket"));
  const Node result = cpp::name("answer");
  cpp::Parameters parameters;
  Storage::Cells cells{{0, bucket}, {1, result}};
  Node hash;
  Node agrees;
  for (std::size_t i = 0; i < arity; ++i) {
    const Node argument = cpp::name(
        parameters.emplace_back(cpp::Parameter{"word", "argument" + std::to_string(i + 1)}).name);
    const Node low = binary(argument, "&", word_literal(0xffff));
    hash = binary(hash ? binary(binary(hash, "*", word_literal(17)), "+", low) : low, "%",
                  word_literal(buckets));
    const Node equal = binary(storage.cell(cells.size(), seen), "==", argument);
    agrees = agrees ? binary(agrees, "&&", equal) : equal;
    cells.emplace_back(cells.size(), argument);
  }
  Items body{variable("const word", "bucket", hash), variable("word", seen.text(), bucket),
             while_loop(seen, {if_else(agrees, {return_value(storage.cell(1, seen))}),
                               assign(seen, storage.cell(0, seen))}),
             variable("const word", result.text(), cpp::call(anew, names_of(parameters)))};
  const Node row = storage.make_row(std::move(cells), body);
  append(body, {assign(bucket, row), return_value(result)});
  members_.push_back(function("constexpr word", own, parameters, std::move(body)));
}

void Memory::write_apply() {
  const Node closure = cpp::name("function");
  Items body;
  for (const auto& [function, held] : closures_) {
    cpp::Nodes arguments;
    for (std::size_t i = 1; i <= held; ++i) arguments.push_back(storage.cell(i, closure));
    arguments.push_back(cpp::name("argument"));
    Items arm;
    Node result = cpp::call(name_of(function), arguments);
    if (arguments.size() < kernels.value_of(function)->cast<Lambda>().parameters.size()) {
      Storage::Cells cells{{Storage::form_column, closure_code(function, held + 1)}};
      for (const Node& each : arguments) cells.emplace_back(cells.size(), each);
      result = storage.make_row(std::move(cells), arm);
    }
    arm.push_back(return_value(result));
    body.push_back(if_else(
        binary(storage.cell(Storage::form_column, closure), "==", closure_code(function, held)),
        std::move(arm)));
  }
  body.push_back(return_value(cpp::call(
      "abandon", {binary(binary(closure, "&", cpp::name("argument")), "&", word_literal(0))})));
  members_.push_back(function("constexpr word", apply(),
                              {{"word", closure.text()}, {"word", "argument"}}, std::move(body)));
}

cpp::Item Memory::finish() {
  while (!unwritten_.empty()) {
    const Variable* next = unwritten_.back();
    unwritten_.pop_back();
    write(next);
  }
  if (applies_) write_apply();
  Items all = storage.declarations();
  if (has_output)
    append(all, {variable("output", "out", cpp::braces({}, {})),
                 variable("word", "written", cpp::integer(0))});
  append(all, std::move(members_));
  return cpp::define_class(name, std::move(all));
}

}  // namespace lmf::templates
