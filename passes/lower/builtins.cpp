// Built-ins, constructors, eliminators and externals, once they have all their operands.
#include <ranges>

#include "lmf/syntax/walk.hpp"
#include "translator.hpp"

namespace lmf::lower {

using namespace syntax;
using core::Expr;
using core::Operation;

namespace {

constexpr std::pair<BuiltinId, Operation> primitives[] = {
    {BuiltinId::Negate, Operation::Negate},
    {BuiltinId::Add, Operation::Add},
    {BuiltinId::Subtract, Operation::Subtract},
    {BuiltinId::Multiply, Operation::Multiply},
    {BuiltinId::Divide, Operation::Divide},
    {BuiltinId::Remainder, Operation::Remainder},
    {BuiltinId::Equal, Operation::Equal},
    {BuiltinId::NotEqual, Operation::NotEqual},
    {BuiltinId::Less, Operation::Less},
    {BuiltinId::LessEqual, Operation::LessEqual},
    {BuiltinId::Greater, Operation::Greater},
    {BuiltinId::GreaterEqual, Operation::GreaterEqual},
    {BuiltinId::Not, Operation::Not},
    {BuiltinId::Xor, Operation::Xor},
    {BuiltinId::Fail, Operation::Fail},
    {BuiltinId::FailWith, Operation::FailWith},
    {BuiltinId::Concat, Operation::Concat},
    {BuiltinId::Same, Operation::Same},
    {BuiltinId::NewRef, Operation::NewRef},
    {BuiltinId::ReadRef, Operation::ReadRef},
    {BuiltinId::WriteRef, Operation::WriteRef},
    {BuiltinId::WordAdd, Operation::WordAdd},
    {BuiltinId::WordSubtract, Operation::WordSubtract},
    {BuiltinId::WordMultiply, Operation::WordMultiply},
    {BuiltinId::WordDivide, Operation::WordDivide},
    {BuiltinId::WordRemainder, Operation::WordRemainder},
    {BuiltinId::BitAnd, Operation::BitAnd},
    {BuiltinId::BitOr, Operation::BitOr},
    {BuiltinId::BitXor, Operation::BitXor},
    {BuiltinId::ShiftLeft, Operation::ShiftLeft},
    {BuiltinId::ShiftRight, Operation::ShiftRight},
    {BuiltinId::Bytes, Operation::Bytes},
    {BuiltinId::FromBytes, Operation::FromBytes},
    {BuiltinId::Overwrite, Operation::Overwrite},
};

}  // namespace

std::size_t operand_count(const core::External& external) {
  std::size_t count = 0;
  for (const core::Type* type = external.type; type->kind == core::Type::Kind::Function;
       type = type->parts[1]) {
    ++count;
  }
  return external.code.empty() ? 0 : count;
}

std::optional<std::size_t> Translator::arity_of(const Node& head) {
  if (const auto* builtin = head.as<Builtin>()) return arity(builtin->id);
  const Binder* binder = head.is<Variable>() ? head.cast<Variable>().binder : nullptr;
  if (!binder || !binder->declaration) return std::nullopt;
  const Meaning& meaning = meanings[binder];
  if (meaning.constructor) return meaning.constructor->fields.size();
  if (meaning.external) return operand_count(*meaning.external);
  const auto* data = binder->declaration->as<Data>();
  return data && data->eliminator == binder ? data->constructors.size() + 1 : 0;
}

Node* Translator::saturated(Node& head) {
  std::vector<Binder*> parameters(arity_of(head).value_or(0));
  Node* term = &head;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    parameters[i] = tree_.bind(program_.context.intern("x" + std::to_string(i + 1)), head.span);
    term = tree_.make<Apply>(head.span, term, tree_.use(parameters[i], head.span));
  }
  for (Binder* parameter : std::views::reverse(parameters)) {
    term = tree_.make<Lambda>(head.span, Parameter{parameter}, term);
  }
  return term;
}

Expr* Translator::operation(const Node& head, Operands operands, Span span) {
  if (head.is<Builtin>()) return builtin(head.cast<Builtin>(), operands, span);
  const Binder* binder = head.cast<Variable>().binder;
  const Meaning& meaning = meanings[binder];
  if (meaning.constructor) return construct(meaning.constructor, operands, span);
  if (meaning.test) return attempt(meaning, operands, span);
  if (meaning.external) {
    return program_.make<core::Foreign>(span, meaning.external, arena().copy(values(operands)));
  }
  if (operands.empty()) refuse(head);
  return eliminate(binder->declaration->cast<Data>(), operands, span);
}

Expr* Translator::attempt(const Meaning& meaning, Operands operands, Span span) {
  Bindings bindings(program_);
  std::vector<core::Variable*> given;
  for (Expr* operand : values(operands)) given.push_back(bindings.name("operand", operand));
  const auto use = [&](const core::External* external) -> Expr* {
    std::vector<Expr*> arguments;
    arguments.reserve(given.size());
    for (core::Variable* each : given) arguments.push_back(program_.use(each, span));
    return program_.make<core::Foreign>(span, external, arena().copy(arguments));
  };
  return bindings.around(
      program_.branch(span, use(meaning.test),
                      program_.construct(span, meaning.maybe.just, {use(meaning.external)}),
                      program_.construct(span, meaning.maybe.nothing, {})));
}

Expr* Translator::builtin(const Builtin& head, Operands operands, Span span) {
  if (!is_operation(head.id)) refuse(head);
  const Node& first = *operands.front().node;
  const Node& last = *operands.back().node;
  switch (head.id) {
    case BuiltinId::Fix: return fixed_point(head, first, span);
    case BuiltinId::Cons: return construct(program_.cons(), operands, span);
    case BuiltinId::StreamCons: return construct(program_.stream(), operands, span);
    case BuiltinId::StreamHead: return stream_part(first, 0, span);
    case BuiltinId::StreamTail: return stream_part(first, 1, span);
    case BuiltinId::While: return loop(first, last, span);
    default: break;
  }
  const std::vector<Expr*> given = values(operands);
  switch (head.id) {
    case BuiltinId::And:
      return program_.branch(span, given[0], given[1], program_.truth(false, span));
    case BuiltinId::Or:
      return program_.branch(span, given[0], program_.truth(true, span), given[1]);
    case BuiltinId::If: return program_.branch(span, given[0], given[1], given[2]);
    case BuiltinId::ToWord:
    case BuiltinId::FromWord: return given[0];
    case BuiltinId::WordLess: {
      // With the top bit turned over, the order without a sign is the order with one.
      const auto turned = [&](Expr* word) {
        return program_.primitive(span, Operation::BitXor,
                                  {word, program_.make<core::Integer>(span, INT64_MIN)});
      };
      return program_.primitive(span, Operation::Less, {turned(given[0]), turned(given[1])});
    }
    case BuiltinId::Sequence:
      return program_.make<core::Let>(span, program_.fresh("_"), given[0], given[1]);
    default:
      const auto* primitive =
          std::ranges::find(primitives, head.id, &std::pair<BuiltinId, Operation>::first);
      return program_.primitive(span, primitive->second, given);
  }
}

std::vector<Expr*> Translator::values(Operands operands) {
  std::vector<Expr*> exprs;
  for (const Operand& operand : operands) exprs.push_back(value(*operand.node));
  return exprs;
}

Expr* Translator::construct(const core::Constructor* constructor, Operands operands, Span span) {
  std::vector<Expr*> fields;
  for (const core::Field& field : constructor->fields) {
    const Node& operand = *operands[fields.size()].node;
    fields.push_back(field.lazy ? delayed(operand) : value(operand));
  }
  return program_.construct(span, constructor, fields);
}

std::vector<Slot> Translator::field_slots(const core::Constructor* constructor) {
  std::vector<Slot> slots;
  for (const core::Field& field : constructor->fields)
    slots.push_back({program_.fresh("field"), field.lazy});
  return slots;
}

core::Arm Translator::arm(const core::Constructor* constructor, std::span<const Slot> fields,
                          Expr* body) {
  std::vector<core::Variable*> variables;
  for (const Slot& field : fields) variables.push_back(field.variable);
  return {constructor, arena().copy(variables), body};
}

Expr* Translator::eliminate(const Data& data, Operands operands, Span span) {
  Expr* subject = value(*operands.back().node);
  std::vector<core::Arm> arms;
  for (const Data::Constructor& each : data.constructors) {
    const core::Constructor* constructor = meanings[each.binder].constructor;
    const std::vector<Slot> fields = field_slots(constructor);
    arms.push_back(arm(constructor, fields, handle(*operands[arms.size()].node, fields)));
  }
  // A type without constructors has no values, so evaluating the subject never ends well.
  if (arms.empty())
    return program_.make<core::Let>(span, program_.fresh("_"), subject, no_match(span));
  return program_.make<core::Case>(span, subject, arena().copy(arms));
}

/// `handler` applied to `fields`. The parameters of a lambda simply name the fields.
Expr* Translator::handle(const Node& handler, std::span<const Slot> fields) {
  Bindings bindings(program_);
  const Node* body = &erase(handler);
  for (; !fields.empty() && body->is<Lambda>(); fields = fields.subspan(1)) {
    Slot field = fields.front();
    if (field.delayed && !is_lazy_) field = {bindings.name("field", read(field, handler.span))};
    if (const Binder* binder = body->cast<Lambda>().parameter.binder)
      alias(binder, field, bindings);
    body = &erase(*body->cast<Lambda>().body);
  }
  std::vector<Expr*> rest;
  for (const Slot& field : fields) rest.push_back(pass(field, handler.span));
  return bindings.around(program_.apply(handler.span, value(*body), rest));
}

Expr* Translator::fixed_point(const Builtin& head, const Node& function, Span span) {
  Bindings bindings(program_);
  if (const auto* lambda = erase(function).as<Lambda>()) {
    const Slot self = slot_for(fresh(lambda->parameter.binder), *lambda->body);
    if (lambda->parameter.binder) meanings[lambda->parameter.binder].slot = self;
    bindings.fix(span, {{self.variable, suspended(*lambda->body)}});
    return bindings.around(read(self, span));
  }
  const Slot self{program_.fresh("self"), true};
  Expr* itself = pass(self, span);
  if (!is_lazy_ && !head.may_be_data) {
    core::Variable* parameter = program_.fresh("x");
    itself = program_.lambda(span, {parameter},
                             program_.apply(span, itself, {program_.use(parameter, span)}));
  }
  bindings.fix(span, {{self.variable, delay(program_.apply(span, value(function), {itself}))}});
  return bindings.around(read(self, span));
}

Expr* Translator::loop(const Node& condition, const Node& body, Span span) {
  core::Variable* turn = program_.fresh("loop");
  const auto again = [&] {
    return program_.apply(span, program_.use(turn, span), {dummy_argument(span)});
  };
  Expr* test = value(condition);
  Bindings step(program_);
  step.name("_", value(body));
  Expr* choice = program_.branch(span, test, step.around(again()), unit(span));
  Bindings bindings(program_);
  bindings.fix(span, {{turn, program_.lambda(span, {program_.fresh("_")}, choice)}});
  return bindings.around(again());
}

Expr* Translator::stream_part(const Node& stream, std::size_t index, Span span) {
  const std::vector<Slot> fields = field_slots(program_.stream());
  const core::Arm only = arm(program_.stream(), fields, read(fields[index], span));
  return program_.make<core::Case>(span, value(stream), arena().copy({only}));
}

Expr* Translator::dummy_argument(Span span) {
  Expr* zero = program_.make<core::Integer>(span, 0);
  return is_lazy_ ? delay(zero) : zero;
}

}  // namespace lmf::lower
