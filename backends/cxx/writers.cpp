// Writes, in core, the functions that turn a value into tokens.
#include <algorithm>
#include <map>

#include "lmf/side_table.hpp"
#include "tokens.hpp"

namespace lmf::cxx {

using namespace core;

namespace {

bool has_lazy_fields(const Constructor* constructor) {
  return std::ranges::any_of(constructor->fields, &Field::lazy);
}

/// A writer takes a value and a state, and gives the next state. That is the tokens so far; in a
/// program with lazy fields, it is a pair of how many more of them to force, and the tokens.
class Writers {
 public:
  explicit Writers(Program& program)
      : program_(program),
        arena_(program.context.arena),
        counts_lazy_(std::ranges::any_of(program.data_types(), [](const Family* family) {
          return std::ranges::any_of(family->constructors, has_lazy_fields);
        })) {}

  const Type* outline(Type::Kind kind, const std::vector<const Type*>& parts = {}) {
    return arena_.make<Type>(kind, Symbol(), arena_.copy(parts));
  }

  Expr* tokens_of(const Type* type, Expr* value, std::int64_t most_lazy) {
    span_ = value->span;
    Expr* none = program_.construct(span_, program_.nil(), {});
    Variable* whole = program_.fresh("value");
    Expr* state = write(type, use(whole), counts_lazy_ ? pair(number(most_lazy), none) : none);
    return let(whole, value, counts_lazy_ ? part(state, 1) : state);
  }

 private:
  /// Within a data declaration, the writers for its parameters.
  struct Scope {
    const Family* family = nullptr;
    std::vector<Variable*> writers;
  };

  Expr* use(Variable* variable) { return program_.use(variable, span_); }
  Expr* number(std::int64_t value) { return program_.make<Integer>(span_, value); }
  Expr* let(Variable* variable, Expr* value, Expr* body) {
    return program_.make<Let>(span_, variable, value, body);
  }
  Expr* pair(Expr* first, Expr* second) {
    return program_.construct(span_, program_.tuple(2), {first, second});
  }
  Expr* part(Expr* tuple, std::uint32_t index) {
    return program_.make<Project>(span_, tuple, Symbol(), index);
  }
  std::vector<Variable*> fresh(std::size_t count, const char* name) {
    std::vector<Variable*> variables(count);
    for (Variable*& each : variables) each = program_.fresh(name);
    return variables;
  }

  Expr* add(Expr* token, Expr* state) {
    if (!counts_lazy_) return program_.construct(span_, program_.cons(), {token, state});
    Variable* before = program_.fresh("state");
    Expr* tokens = program_.construct(span_, program_.cons(), {token, part(use(before), 1)});
    return let(before, state, pair(part(use(before), 0), tokens));
  }

  Expr* name_of(Expr* type) {
    if (!name_of_) {
      const Type* signature =
          outline(Type::Kind::Function, {outline(Type::Kind::Opaque), outline(Type::Kind::String)});
      name_of_ = program_.externals.emplace_back(arena_.make<External>(
          program_.context.intern("type name"), "::lmf::rt2::naming::of<$1>", signature));
    }
    return program_.make<Foreign>(span_, name_of_, arena_.copy({type}));
  }

  Expr* write(const Type* type, Expr* value, Expr* state) {
    switch (type->kind) {
      case Type::Kind::Int:
      case Type::Kind::Word:
      case Type::Kind::String: return add(value, state);
      case Type::Kind::Bool: return add(program_.branch(span_, value, number(1), number(0)), state);
      case Type::Kind::Function: return let(program_.fresh("function"), value, state);
      case Type::Kind::Opaque:
      case Type::Kind::Template: return add(name_of(value), state);
      default: break;
    }
    // The parts of a value are forced in order, so the earlier state comes first.
    Variable* before = program_.fresh("state");
    return let(before, state, program_.apply(span_, writer(type), {value, use(before)}));
  }

  Expr* writer(const Type* type) {
    program_.context.check_stack(span_);
    std::vector<Expr*> arguments;
    if (type->kind == Type::Kind::Parameter) {
      const std::span<Symbol> names = scope_.family->parameters;
      return use(scope_.writers.at(std::ranges::find(names, type->name) - names.begin()));
    }
    if (const Family* family = family_of(*type, program_)) {
      for (const Type* each : type->parts) arguments.push_back(writer(each));
      return program_.apply(span_, use(define(nullptr, family)), arguments);
    }
    for (Variable* each : scope_.writers) arguments.push_back(use(each));
    return program_.apply(span_, use(define(type, scope_.family)), arguments);
  }

  /// The function for `type` within `family`, or without a type, for the family itself. It takes
  /// the writers for the family's parameters first.
  Variable* define(const Type* type, const Family* family) {
    Variable*& function = defined_[{type, family}];
    if (function) return function;
    function = program_.fresh("write");
    std::vector<Variable*> parameters = fresh(family ? family->parameters.size() : 0, "writer");
    Scope outer = std::exchange(scope_, {family, parameters});
    Variable* value = parameters.emplace_back(program_.fresh("value"));
    Variable* state = parameters.emplace_back(program_.fresh("state"));
    Expr* body = type ? write_parts(*type, value, state) : write_data(*family, value, state);
    program_.definitions.push_back({function, program_.lambda(span_, parameters, body)});
    scope_ = std::move(outer);
    return function;
  }

  Expr* write_parts(const Type& type, Variable* value, Variable* before) {
    Expr* state = use(before);
    std::vector<Arm> arms;
    switch (type.kind) {
      case Type::Kind::Tuple:
        for (std::uint32_t i = 0; i < type.parts.size(); ++i)
          state = write(type.parts[i], part(use(value), i), state);
        return state;
      case Type::Kind::Record:
        for (const Type* each : labelled_parts(type)) {
          Expr* field = program_.make<Project>(span_, use(value), each->name);
          state = write(each->parts[0], field, state);
        }
        return state;
      case Type::Kind::List: {
        const std::vector<Variable*> cell = fresh(2, "part");
        Expr* head = write(type.parts[0], use(cell[0]), add(number(1), state));
        arms = {{program_.nil(), {}, add(number(0), use(before))},
                {program_.cons(), arena_.copy(cell), write(&type, use(cell[1]), head)}};
        return choose(value, arms, before);
      }
      case Type::Kind::Variant:
        for (const Type* each : labelled_parts(type)) {
          Variable* held = program_.fresh("part");
          Expr* body = write(each->parts[0], use(held), add(number(std::ssize(arms)), use(before)));
          arms.push_back({program_.variant(each->name), arena_.copy({held}), body});
        }
        return choose(value, arms, before);
      case Type::Kind::Data: return state;
      default: return write(&type, use(value), state);
    }
  }

  Expr* write_data(const Family& family, Variable* value, Variable* before) {
    std::vector<Arm> arms;
    for (const Constructor* constructor : family.constructors) {
      const std::vector<Variable*> fields = fresh(constructor->fields.size(), "part");
      Expr* state = use(before);
      if (has_lazy_fields(constructor)) {
        state = pair(program_.primitive(span_, Operation::Subtract, {part(state, 0), number(1)}),
                     part(use(before), 1));
      }
      state = add(number(constructor->tag), state);
      for (std::size_t i = 0; i < fields.size(); ++i) {
        const Field& field = constructor->fields[i];
        Expr* held = field.lazy ? program_.make<Force>(span_, use(fields[i])) : use(fields[i]);
        state = write(field.type, held, state);
      }
      if (has_lazy_fields(constructor)) {
        Expr* is_spent =
            program_.primitive(span_, Operation::Equal, {part(use(before), 0), number(0)});
        state = program_.branch(span_, is_spent, add(number(left_out), use(before)), state);
      }
      arms.push_back({constructor, arena_.copy(fields), state});
    }
    return choose(value, arms, before);
  }

  /// A type without constructors has no value to write.
  Expr* choose(Variable* value, const std::vector<Arm>& arms, Variable* state) {
    return arms.empty() ? use(state) : program_.make<Case>(span_, use(value), arena_.copy(arms));
  }

  Program& program_;
  Arena& arena_;
  bool counts_lazy_;
  Span span_;
  Scope scope_;
  const External* name_of_ = nullptr;
  std::map<std::pair<const Type*, const Family*>, Variable*> defined_;
};

}  // namespace

std::vector<const Type*> labelled_parts(const Type& type) {
  std::vector<const Type*> parts(type.parts.begin(), type.parts.end() - (type.is_open() ? 1 : 0));
  std::ranges::sort(parts, {}, [](const Type* part) { return part->name.text(); });
  return parts;
}

const Family* family_of(const Type& data, const Program& program) {
  const std::span<const Family* const> all = program.data_types();
  if (data.kind != Type::Kind::Data) return nullptr;
  const auto found = std::ranges::find(all, data.name, &Family::name);
  return found != all.end() && (*found)->parameters.size() == data.parts.size() ? *found : nullptr;
}

void export_tokens(Program& program, std::int64_t most_lazy) {
  SideTable<const Expr*> values;
  SideTable<const Type*> exported_types;
  for (const auto& [variable, value] : program.definitions) values[variable] = value;
  for (const Export& each : std::exchange(program.exports, {}))
    exported_types[each.variable] = each.type;

  Writers writers(program);
  const Type* opaque = writers.outline(Type::Kind::Opaque);
  // An export without a parameter would be evaluated by whatever includes its header.
  const Type* signature = writers.outline(
      Type::Kind::Function,
      {writers.outline(Type::Kind::Bool), writers.outline(Type::Kind::List, {opaque})});
  for (Entry& entry : program.entries) {
    const Span span = entry.command ? entry.command->span : values[entry.variable]->span;
    // An export has the plainer type that a type system may have named for it.
    if (const Type* exported = exported_types[entry.variable]) entry.type = exported;
    if (!entry.type) {
      program.context.diagnostics.error(span, "C++ cannot show a value whose type is not known");
      throw Abort();
    }
    Expr* value = program.use(entry.variable, span);
    if (values[entry.variable]->is<Delay>()) value = program.make<Force>(span, value);
    Expr* tokens = writers.tokens_of(entry.type, value, most_lazy);
    Variable* function = program.fresh("lmf_entry" + std::to_string(program.exports.size()));
    program.definitions.push_back({function, program.lambda(span, {program.fresh("now")}, tokens)});
    program.exports.push_back({function->name, span, function, signature});
  }
}

}  // namespace lmf::cxx
