// Prepares what stands for a value without running: constants, closures and thunks.
#include <algorithm>

#include "lmf/core/walk.hpp"
#include "preparer.hpp"

namespace lmf::eval {
namespace {

using core::Expr;
using runtime::Kind;

/// The most nodes of a delay that are worth looking at for a way to do without its thunk.
constexpr int eagerness = 16;

Value header_for(const Code& code) {
  return runtime::header(code.arity == 0 ? Kind::Thunk : Kind::Function, 1 + code.captures.size());
}

/// Whether `expr` is arithmetic on variables, which takes no time once they have values.
bool is_cheap(const Expr& expr, int& budget) {
  if (--budget < 0) return false;
  if (const auto* force = expr.as<core::Force>()) return force->delayed->is<core::Use>();
  const auto* primitive = expr.as<core::Primitive>();
  if (!primitive) return expr.is<core::Use>() || expr.is<core::Integer>();
  return core::info(primitive->operation).result == core::Sort::Int &&
         !core::is_on_words(primitive->operation) &&
         std::ranges::all_of(primitive->operands,
                             [&](const Expr* operand) { return is_cheap(*operand, budget); });
}

}  // namespace

void prepare(Compilation& compilation, const Manner& manner, Image& image) {
  Preparer(compilation, manner, image).run();
}

Preparer::Preparer(Compilation& compilation, const Manner& manner, Image& image)
    : compilation_(compilation),
      context_(compilation.context),
      manner_(manner),
      image_(image),
      places_(image.places),
      captures_(compilation.context) {}

void Preparer::run() {
  const core::Program& program = *compilation_.core;
  for (const core::Binding& definition : program.definitions) {
    definitions_[definition.variable] = &definition;
  }
  for (const core::Entry& entry : program.entries) place_of(entry.variable);
  for (; !pending_.empty(); pending_.pop_front()) {
    captures_.analyze(*pending_.front()->source);
    define(*pending_.front());
  }
  for (const auto& [node, callee, loops] : known_calls_) {
    node->callee = loops && !callee->captures.empty() ? callee->entry->next : callee->entry;
  }
}

Operand Preparer::place_of(const core::Variable* variable) {
  if (places_[variable].kind == Operand::Kind::Unknown) declare_global(*definitions_[variable]);
  return places_[variable];
}

/// `owns_slot` tells that no other variable needs the slot of `value`.
void Preparer::bind(const core::Variable* variable, Operand value, bool owns_slot) {
  const bool releases = manner_.releases_early && owns_slot && value.is_local();
  value.read_once = releases && captures_.use_count(variable) == 1;
  if (releases && captures_.use_count(variable) == 0) emit().mark_dead(value.slot);
  places_[variable] = value;
}

void Preparer::declare_global(const core::Binding& definition) {
  Operand& place = places_[definition.variable];
  Expr* value = definition.value;
  if (const auto* delay = value->as<core::Delay>()) {
    if (const auto* integer = delay->body->as<core::Integer>()) {
      place = static_integer(integer->value);
      return;
    }
    if (delay->body->is<core::Lambda>()) value = delay->body;
  }
  Code* code = pending_.emplace_back(declare(*value, definition.variable));
  if (code->arity > 0) {
    place = static_closure(*code);
  } else {
    place = {Operand::Kind::Global, false, static_cast<Slot>(image_.globals.size())};
    image_.globals.push_back(code);
  }
}

Code* Preparer::declare(Expr& source, const core::Variable* variable) {
  const auto* lambda = source.as<core::Lambda>();
  const auto arity = static_cast<std::uint32_t>(lambda ? lambda->parameters.size() : 0);
  return image_.arena.make<Code>(nullptr, arity, false, &source, variable);
}

void Preparer::define(Code& code) {
  const auto* lambda = code.source->as<core::Lambda>();
  const auto parameters = lambda ? lambda->parameters : std::span<core::Variable*>();
  Expr* body = lambda ? lambda->body : code.source->cast<core::Delay>().body;
  Function function{&code, Emitter(image_.arena, &code.entry, code.arity)};
  Function* const outer = std::exchange(function_, &function);

  Slot filled = 0;
  std::vector<std::pair<const core::Variable*, Operand>> outer_places;
  const auto move_in = [&](const core::Variable* variable) {
    outer_places.emplace_back(variable, places_[variable]);
    Operand inside = places_[variable];
    inside.kind = Operand::Kind::Local;
    inside.slot = filled++;
    // A function that loops finds what it captured where it left it.
    bind(variable, inside, !lambda);
  };
  for (const core::Variable* parameter : parameters)
    bind(parameter, Operand::local(filled++), true);
  if (lambda && !code.closed) {
    if (!code.captures.empty()) emit().add<Load>(run::unpack(code.captures.size()), {}, filled);
    if (code.variable) {
      move_in(code.variable);
    } else {
      ++filled;
    }
  }
  for (const core::Variable* variable : code.captures) move_in(variable);
  emit().set_depth(filled);

  if (lambda || (code.variable && definitions_[code.variable])) {
    trace(*code.source, {}, body, code.variable);
  }
  compile_scope(*code.source, parameters, *body, {});

  for (const auto& [variable, place] : outer_places) places_[variable] = place;
  image_.largest_frame = std::max<std::size_t>(image_.largest_frame, emit().frame_size());
  function_ = outer;
}

/// Decides what `code` captures, and returns where those values are now.
std::vector<Operand> Preparer::capture(Code& code) {
  std::vector<const core::Variable*> variables;
  std::vector<Operand> operands;
  for (const core::Variable* variable : captures_.of(*code.source)) {
    // A function finds itself in its frame.
    if (!places_[variable].is_local() || (variable == code.variable && code.arity > 0)) continue;
    variables.push_back(variable);
    operands.push_back(places_[variable]);
  }
  code.captures = image_.arena.copy(variables);
  return operands;
}

/// A closure or a thunk that does not capture itself.
Operand Preparer::close(Expr& source, const core::Variable* variable) {
  Code& code = *declare(source, variable);
  const std::vector<Operand> captured = capture(code);
  Operand result =
      code.arity > 0 && captured.empty()
          ? static_closure(code)
          : emit().allocate(header_for(code), &code, captured, emit().depth(), source.span);
  if (code.arity > 0) {
    result.code = &code;
    result.evaluated = true;
    if (variable) places_[variable] = result;
  }
  define(code);
  return result;
}

bool Preparer::is_closed(const core::Fix& fix) {
  // The group's own variables have no places yet.
  return std::ranges::all_of(fix.bindings, [&](const core::Binding& binding) {
    return binding.value->is<core::Lambda>() &&
           std::ranges::none_of(captures_.of(*binding.value), [&](const core::Variable* variable) {
             return places_[variable].is_local();
           });
  });
}

void Preparer::close_group(core::Fix& fix) {
  if (fix.bindings.size() == 1 && fix.bindings[0].value->is<core::Lambda>()) {
    close(*fix.bindings[0].value, fix.bindings[0].variable);
    return;
  }
  const bool closed = is_closed(fix);
  std::vector<Code*> codes;
  Slot slot = emit().depth();
  for (const auto& [variable, value] : fix.bindings) {
    Code* code = codes.emplace_back(declare(*value, variable));
    const bool known = code->arity > 0;
    places_[variable] =
        closed ? static_closure(*code)
               : Operand{Operand::Kind::Local, known, slot++, 0, known ? code : nullptr};
  }
  if (!closed) {
    std::vector<Allocate> members;
    std::size_t words = 0;
    for (Code* code : codes) {
      const std::vector<Operand> captured = capture(*code);
      members.push_back(emit().allocation(header_for(*code), code, captured));
      members.back().target = places_[code->variable].slot;
      words += runtime::word_count(members.back().header);
    }
    emit().add<AllocateGroup>(run::allocate_group(), fix.span, image_.arena.copy(members), words);
    emit().set_depth(slot);
  }
  for (Code* code : codes) define(*code);
}

/// Whether evaluating `expr` can do no more than allocate a little.
bool Preparer::is_value(const Expr& expr, int& budget) {
  if (--budget < 0) return false;
  if (const auto* force = expr.as<core::Force>()) {
    const core::Variable* variable = core::variable_of(*force->delayed);
    return variable && place_of(variable).evaluated;
  }
  if (const auto* construct = expr.as<core::Construct>()) {
    return std::ranges::all_of(construct->fields,
                               [&](const Expr* field) { return is_value(*field, budget); });
  }
  return core::is_atom(expr) || expr.is<core::Lambda>() || expr.is<core::Delay>();
}

Operand Preparer::delay(core::Delay& delay, const core::Variable* variable) {
  Expr& body = *delay.body;
  if (const auto* force = body.as<core::Force>(); force && force->delayed->is<core::Use>()) {
    return evaluate(*force->delayed);
  }
  if (int budget = eagerness; is_value(body, budget)) {
    Operand value = evaluate(body, variable);
    value.evaluated = true;
    return value;
  }
  if (int budget = eagerness; manner_.stepping || !is_cheap(body, budget)) {
    return close(delay, variable);
  }
  // Arithmetic on values that are at hand costs less than its thunk, and cannot pile up.
  const Slot base = emit().depth();
  Links bail_out;
  Links done;
  emit().store(speculate(body, bail_out), base);
  emit().leave(done);
  emit().resume(std::move(bail_out));
  emit().set_depth(base);
  close(delay, variable);
  emit().resume(std::move(done));
  return Operand::local(base);
}

Operand Preparer::speculate(Expr& expr, Links& bail_out) {
  if (auto* force = expr.as<core::Force>()) return evaluate(*force->delayed);
  auto* primitive = expr.as<core::Primitive>();
  if (!primitive) return evaluate(expr);
  const Slot base = emit().depth();
  const Operand left = speculate(*primitive->operands.front(), bail_out);
  const Operand right =
      primitive->operands.size() == 2 ? speculate(*primitive->operands.back(), bail_out) : left;
  return emit().operate(primitive->operation, left, right, base, expr.span, &bail_out);
}

Operand Preparer::foreign(const core::Foreign& use) {
  const core::External& external = *use.external;
  if (!external.code.empty()) {
    if (rejected_.insert(&external).second) host::reject_extern(use, compilation_);
    return Operand::constant(runtime::unit_value);
  }
  const NativeFunction* native = compilation_.registry.natives.find(external.name.text());
  if (!native) {
    const Operand message = static_string(host::undefined_message(external));
    return emit().operate(core::Operation::Fail, message, message, emit().depth(), use.span);
  }
  const Runs runs{run::call_native(), nullptr};
  if (native->arity == 0) return emit().produce<CallNative>(runs, emit().depth(), use.span, native);

  Code& code = *image_.arena.make<Code>(nullptr, native->arity);
  Emitter body(image_.arena, &code.entry, code.arity);
  for (Slot slot = 0; slot < code.arity; ++slot) {
    body.add<Load>(run::force().storing, use.span, slot)->target = slot;
  }
  body.give_result(body.produce<CallNative>(runs, 0, use.span, native));
  image_.largest_frame = std::max<std::size_t>(image_.largest_frame, code.arity + 2);
  return static_closure(code);
}

Operand Preparer::static_object(Value header, std::span<const Value> fields) {
  std::vector<Value> words{header};
  words.insert(words.end(), fields.begin(), fields.end());
  return Operand::constant(runtime::from_address(image_.arena.copy(words).data()));
}

Operand Preparer::static_closure(Code& code) {
  code.closed = true;
  Operand closure = static_object(header_for(code), {{runtime::from_address(&code)}});
  closure.code = &code;
  return closure;
}

Operand Preparer::static_integer(std::int64_t number) {
  if (runtime::fits_small(number)) return Operand::constant(runtime::small(number));
  return static_object(runtime::header(Kind::Integer, 1), {{static_cast<Value>(number)}});
}

Operand Preparer::static_string(std::string_view text) {
  const Value header = runtime::string_header(text.size());
  std::vector<Value> words(runtime::word_count(header) - 1);
  std::ranges::copy(text, reinterpret_cast<char*>(words.data()));
  return static_object(header, words);
}

}  // namespace lmf::eval
