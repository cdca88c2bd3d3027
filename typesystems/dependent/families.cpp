#include "families.hpp"

#include <absl/strings/str_cat.h>

#include <numeric>

namespace lmf::dependent {
namespace {

using syntax::Node;
using Shape = Family::Shape;
using Tag = Term::Tag;

/// Appends a text that only equal patterns have.
void describe(Evaluator& evaluator, std::span<const Pattern> patterns, std::string& text) {
  evaluator.descend();
  for (const auto& [kind, literal, constructor, parts] : patterns) {
    absl::StrAppend(&text, "(", static_cast<int>(kind), " ");
    if (constructor) absl::StrAppend(&text, constructor->global->order);
    if (literal && literal->tag == Tag::String) {
      text += "s" + std::to_string(literal->text->size()) + ":" + std::string(*literal->text);
    } else if (literal && literal->tag == Tag::Number) {
      absl::StrAppend(&text, literal->number);
    } else if (literal) {
      text += literal->primitive == BuiltinId::True ? "t" : "f";
    }
    describe(evaluator, parts, text);
    text += ')';
  }
}

std::span<syntax::Field> with_labels(Arena& arena, const Family& family,
                                     const std::vector<Node*>& parts) {
  std::vector<syntax::Field> fields;
  fields.reserve(parts.size());
  for (Node* part : parts) fields.push_back({family.labels[fields.size()], part->span, part});
  return arena.copy(fields);
}

Node* applied(syntax::Program& program, Node* function, const std::vector<Node*>& arguments) {
  for (Node* each : arguments)
    function = program.make<syntax::Apply>(function->span, function, each);
  return function;
}

}  // namespace

Value* Families::kind(std::size_t count) {
  Value* universe = evaluator_.primitive(BuiltinId::TypeType);
  Value* result = universe;
  for (; count > 0; --count) result = evaluator_.simple_type(Tag::Pi, universe, result);
  return result;
}

const Family& Families::labelled(Shape shape, std::span<const syntax::Field> fields) {
  std::vector<Symbol> labels;
  for (const syntax::Field& field : fields) labels.push_back(field.label);
  return structural(shape, labels.size(), labels);
}

const Family& Families::structural(Shape shape, std::size_t parameter_count,
                                   const std::vector<Symbol>& labels) {
  if (const auto found = families_.find(std::tuple(shape, parameter_count, labels));
      found != families_.end()) {
    return *found->second;
  }
  Arena& arena = program_.context.arena;
  auto* family = arena.make<Family>(shape);
  family->parameter_count = parameter_count;
  family->labels = arena.copy(labels);
  family->global = evaluator_.declare(Value::Tag::Constant, nullptr, kind(parameter_count));
  family->global->family = family;

  std::vector<std::uint32_t> parameters(parameter_count);
  std::iota(parameters.begin(), parameters.end(), 0);
  std::vector<Constructor> constructors;
  if (shape == Shape::List) {
    constructors = {constructor(*family, 0, {}), constructor(*family, 1, {0, itself})};
  } else if (shape == Shape::Variant) {
    for (const std::uint32_t each : parameters)
      constructors.push_back(constructor(*family, each, {each}));
  } else {
    constructors = {constructor(*family, 0, parameters)};
  }
  family->constructors = arena.copy(constructors);
  for (const Constructor& each : family->constructors) each.global->constructor = &each;
  return *(families_[{shape, parameter_count, labels}] = family);
}

Constructor Families::constructor(const Family& family, std::size_t index,
                                  const std::vector<std::uint32_t>& fields) {
  const std::uint32_t count = family.parameter_count;
  const auto type_after = [&](std::size_t field_count, std::uint32_t which) {
    const auto parameter = [&](std::uint32_t i) {
      return evaluator_.index(field_count + count - i - 1);
    };
    if (which != itself) return parameter(which);
    const Term* type = family.global->use;
    for (std::uint32_t i = 0; i < count; ++i) type = evaluator_.call(type, parameter(i));
    return type;
  };
  const Term* type = type_after(fields.size(), itself);
  for (std::size_t i = fields.size(); i-- > 0;)
    type = evaluator_.make(Term{.tag = Tag::Pi, .left = type_after(i, fields[i]), .right = type});
  const Binder* name = program_.bind(program_.context.intern("a"), {});
  for (std::uint32_t i = 0; i < count; ++i) {
    type = evaluator_.make(Term{.tag = Tag::Pi,
                                .passing = Passing::Type,
                                .left = evaluator_.builtin(BuiltinId::TypeType),
                                .right = type,
                                .name = name});
  }
  return {evaluator_.declare(Value::Tag::Constant, nullptr, evaluator_.delay(type, nullptr)),
          &family, static_cast<std::uint32_t>(index),
          program_.context.arena.copy(std::vector<Constructor::Field>(fields.size()))};
}

const Term* Families::matcher(std::size_t subject_count, std::span<const Matcher::Row> rows) {
  std::string key = std::to_string(subject_count);
  std::size_t arity = subject_count;
  for (const auto& [patterns, has_guard] : rows) {
    key += has_guard ? '?' : '|';
    describe(evaluator_, patterns, key);
    arity += has_guard ? 2 : 1;
  }
  if (const auto found = matchers_.find(key); found != matchers_.end()) return found->second;
  Arena& arena = program_.context.arena;
  Global* global = evaluator_.declare(Value::Tag::Matcher, nullptr, nullptr);
  global->matcher = arena.make<Matcher>(static_cast<std::uint32_t>(subject_count), arena.copy(rows),
                                        static_cast<std::uint32_t>(arity));
  return matchers_[key] = global->use;
}

const Term* Families::select(const Constructor& constructor, std::size_t index,
                             const Term* subject) {
  Arena& arena = program_.context.arena;
  const std::size_t count = constructor.fields.size();
  const Matcher::Row row{arena.copy({Pattern{Pattern::Kind::Constructor, nullptr, &constructor,
                                             arena.copy(std::vector<Pattern>(count))}})};
  const Term* arm = evaluator_.abstract(count, evaluator_.index(count - index - 1));
  return evaluator_.call(evaluator_.call(matcher(1, {&row, 1}), subject), arm);
}

Node* spell(syntax::Program& program, Span span, const Constructor& constructor,
            const std::vector<Node*>& fields) {
  Arena& arena = program.context.arena;
  const Family& family = *constructor.family;
  switch (family.shape) {
    case Shape::List:
      if (constructor.fields.empty()) return program.make<syntax::List>(span);
      return applied(program, program.call(span, BuiltinId::Cons), fields);
    case Shape::Tuple: return program.make<syntax::Tuple>(span, arena.copy(fields));
    case Shape::Record:
      return program.make<syntax::Record>(span, with_labels(arena, family, fields));
    case Shape::Variant:
      return program.make<syntax::Variant>(span, family.labels[constructor.index], fields.front(),
                                           family.labels);
    case Shape::Declared: break;
  }
  return applied(program, program.use(constructor.global->binder, span), fields);
}

Node* spell(syntax::Program& program, const Family& family, const std::vector<Node*>& parameters) {
  Arena& arena = program.context.arena;
  switch (family.shape) {
    case Shape::List: return applied(program, program.call({}, BuiltinId::ListType), parameters);
    case Shape::Tuple: return program.make<syntax::Tuple>({}, arena.copy(parameters));
    case Shape::Record:
      return program.make<syntax::RecordType>({}, with_labels(arena, family, parameters));
    case Shape::Variant:
      return program.make<syntax::VariantType>({}, with_labels(arena, family, parameters));
    case Shape::Declared: break;
  }
  return applied(program, program.use(family.global->binder, {}), parameters);
}

}  // namespace lmf::dependent
