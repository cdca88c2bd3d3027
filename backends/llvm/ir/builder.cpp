#include "ir/builder.hpp"

#include <algorithm>

namespace lmf::native {
namespace {

std::vector<Operand> joined(std::vector<Operand> first, std::span<const Operand> rest) {
  first.insert(first.end(), rest.begin(), rest.end());
  return first;
}

}  // namespace

std::vector<Operand> operands_of(std::span<const Local> locals) {
  std::vector<Operand> operands(locals.size());
  std::ranges::transform(locals, operands.begin(), Operand::of);
  return operands;
}

Routine& Builder::add_routine(std::string name, std::size_t parameters) {
  std::vector<Local> locals(parameters);
  for (Local& local : locals) local = module_.add_local(Form::Integer);
  module_.routines.push_back({std::move(name), static_cast<std::uint32_t>(module_.routines.size()),
                              std::move(locals), module_.add_local(Form::Integer)});
  return module_.routines.back();
}

Routine& Builder::add_entry(std::string name, std::size_t parameters) {
  Routine& entry = add_routine(std::move(name), parameters);
  entry.is_entry = entry.collects = entry.jumps = true;
  for (const Local local : entry.parameters) module_.locals[local].form = Form::Tagged;
  module_.locals[entry.result].form = Form::Tagged;
  return entry;
}

Operand Builder::add(Instruction instruction, Form form) {
  instruction.result = module_.add_local(form);
  return Operand::of(block_->emplace_back(std::move(instruction)).result);
}

void Builder::end(Op op, Operand value, Span span) {
  if (block_->empty() || !block_->back().tail) block_->push_back({op, {value}, span});
}

Operand Builder::field(Operand object, std::size_t index) {
  return add({Op::Load, {object}, {}, static_cast<std::int64_t>((index + 1) * sizeof(Value))});
}

Operand Builder::string(std::string_view text) {
  module_.strings.push_back(text);
  return {Operand::Kind::String, module_.strings.size() - 1};
}

Operand Builder::serve(const Service& service, std::vector<Operand> operands, Span span) {
  const Operand result =
      add({.op = Op::Serve, .operands = std::move(operands), .span = span, .service = &service});
  // A result that never comes should force no form on what it flows into.
  return service.outcome == Outcome::Fails ? Operand::integer(0) : result;
}

Operand Builder::object(std::vector<Operand> words, Span span) {
  if (std::ranges::any_of(words, &Operand::is_local)) return allocate(std::move(words), span);
  module_.objects.push_back(std::move(words));
  return {Operand::Kind::Object, module_.objects.size() - 1};
}

Operand Builder::allocate(std::vector<Operand> words, Span span, Value tag) {
  const Local made = module_.add_local(Form::Tagged);
  add({.op = Op::Allocate, .operands = std::move(words), .span = span, .objects = {{made, tag}}});
  return Operand::of(made);
}

Operand Builder::closure(Routine& routine, std::span<const Operand> supplied, Span span) {
  return function_object(entry_for(routine, {supplied.size(), 0}), supplied, span);
}

Operand Builder::function_object(const Routine& entry, std::span<const Operand> fields, Span span) {
  const std::size_t arity = entry.parameters.size() - 1;
  largest_arity_ = std::max(largest_arity_, arity);
  const Value header = runtime::header(runtime::Kind::Function, 1 + fields.size(),
                                       static_cast<std::uint32_t>(arity));
  return object(joined({Operand::word(header), {Operand::Kind::Code, entry.index}}, fields), span);
}

std::vector<Operand> Builder::held_by(Operand function, Holding holding) {
  std::vector<Operand> reversed;
  for (std::size_t link = 0; link < holding.links; ++link) {
    for (std::size_t i = most_arguments; i > 0; --i) reversed.push_back(field(function, 1 + i));
    function = field(function, 1);
  }
  for (std::size_t i = holding.flat; i > 0; --i) reversed.push_back(field(function, i));
  return {reversed.rbegin(), reversed.rend()};
}

Routine& Builder::entry_for(Routine& routine, Holding holding) {
  constexpr std::size_t most_copied = 16;
  module_.context.check_stack({});
  Routine*& entry = entries_[{routine.index, holding.flat, holding.links}];
  if (entry) return *entry;
  const std::size_t missing =
      routine.parameters.size() - holding.flat - holding.links * most_arguments;
  entry = &add_entry(routine.name + ".entry", 1 + std::min(missing, most_arguments));
  if (routine.source && routine.source->origin && holding.links == 0) {
    module_.functions.push_back({entry, routine.source});
  }
  const Span span = routine.source ? routine.source->span : Span();
  const std::vector<Operand> given = operands_of(entry->parameters);
  const auto result = [&] {
    if (missing > most_arguments && holding.flat > most_copied) {
      return function_object(entry_for(routine, {holding.flat, holding.links + 1}), given, span);
    }
    const std::vector<Operand> all =
        joined(held_by(given[0], holding), std::span(given).subspan(1));
    return missing > most_arguments ? closure(routine, all, span) : call(routine, all, span, true);
  };
  entry->body = block([&] { end(Op::Return, result()); });
  return *entry;
}

Operand Builder::call(Routine& routine, std::span<const Operand> arguments, Span span, bool tail) {
  return add({.op = Op::Call,
              .operands = joined({}, arguments),
              .span = span,
              .callee = &routine,
              .tail = tail},
             Form::Integer);
}

Operand Builder::apply(Operand function, std::span<const Operand> arguments, Span span, bool tail) {
  expect(function, Expected::Function, span);
  return add({.op = Op::Enter,
              .operands = joined({function}, arguments),
              .span = span,
              .callee = &applier(arguments.size()),
              .tail = tail});
}

Routine& Builder::applier(std::size_t count) {
  if (!appliers_[count]) appliers_[count] = &add_entry("apply" + std::to_string(count), 1 + count);
  return *appliers_[count];
}

void Builder::define_applier(std::size_t count) {
  Routine& routine = applier(count);
  const std::vector<Operand> given = operands_of(routine.parameters);
  const std::span<const Operand> arguments = std::span(given).subspan(1);
  const auto with_arity = [&](std::size_t arity) {
    if (arity > count) return closure(applier(arity), given, {});
    const Operand result = apply(given[0], arguments.first(arity), {}, arity == count);
    return arity == count ? result : apply(result, arguments.subspan(arity), {}, true);
  };
  routine.body = block([&] {
    Instruction choice{.op = Op::Switch,
                       .operands = {add({Op::Identify, {given[0]}, {}, 1}, Form::Flat)},
                       .tail = true};
    for (std::size_t arity = 1; arity <= largest_arity_; ++arity) {
      choice.branches.push_back({arity, block([&] { end(Op::Return, with_arity(arity)); })});
    }
    add(std::move(choice));
  });
}

void Builder::expect(Operand value, Expected expected, Span span, std::size_t fields) {
  if (!checks_) return;
  serve(service::expect, {value, Operand::word(fields << 8 | static_cast<Value>(expected))}, span);
}

void Builder::finish() {
  // Each may ask for another.
  for (std::size_t count = 1; count <= most_arguments; ++count) {
    if (!appliers_[count] || !appliers_[count]->body.empty()) continue;
    define_applier(std::exchange(count, 0));
  }
}

}  // namespace lmf::native
