#include "lmf/core/program.hpp"

#include <algorithm>
#include <map>

namespace lmf::core {

/// Makes each constructor once.
class Program::Constructors {
 public:
  explicit Constructors(Context& context)
      : arena_(context.arena),
        booleans(
            add({Shape::Boolean}, {{context.intern("False"), {}}, {context.intern("True"), {}}})),
        lists(add({Shape::List}, {{{}, {}}, {{}, {{}, {}}}})),
        streams(add({Shape::Stream}, {{{}, {{}, {.lazy = true}}}})),
        variants_(add({Shape::Variant}, {})) {}

  const Family* add(Family header, const std::vector<Alternative>& alternatives) {
    auto* family = arena_.make<Family>(header);
    std::vector<const Constructor*> members;
    members.reserve(alternatives.size());
    for (const Alternative& alternative : alternatives) {
      members.push_back(make(family, members.size(), alternative));
    }
    family->constructors = arena_.copy(members);
    return family;
  }

  /// A tuple or a record: the sole constructor of its family.
  const Constructor* product(Shape shape, std::span<const Symbol> labels) {
    std::vector<std::uint32_t> key{static_cast<std::uint32_t>(shape)};
    Alternative only;
    for (const Symbol label : labels) {
      key.push_back(label.id());
      only.fields.push_back({label});
    }
    const Constructor*& found = products_[key];
    if (!found) found = add({shape}, {only})->constructors.front();
    return found;
  }

  const Constructor* variant(Symbol label) {
    const Constructor*& found = labels_[label.id()];
    if (!found) found = make(variants_, labels_.size() - 1, {label, {{}}});
    return found;
  }

 private:
  const Constructor* make(const Family* family, std::size_t tag, const Alternative& alternative) {
    return arena_.make<Constructor>(family, alternative.name, static_cast<std::uint32_t>(tag),
                                    arena_.copy(alternative.fields), count_++, alternative.pattern);
  }

  Arena& arena_;
  std::uint32_t count_ = 0;

 public:
  const Family* booleans;
  const Family* lists;
  const Family* streams;
  std::vector<const Family*> declared;

 private:
  const Family* variants_;
  std::map<std::vector<std::uint32_t>, const Constructor*> products_;
  std::map<std::uint32_t, const Constructor*> labels_;
};

Program::Program(Context& owner)
    : context(owner), constructors_(std::make_unique<Constructors>(owner)) {}
Program::~Program() = default;

Expr* Program::lambda(Span span, const std::vector<Variable*>& parameters, Expr* body) {
  return make<Lambda>(span, context.arena.copy(parameters), body);
}

Expr* Program::apply(Span span, Expr* function, const std::vector<Expr*>& arguments) {
  return arguments.empty() ? function : make<Apply>(span, function, context.arena.copy(arguments));
}

Expr* Program::construct(Span span, const Constructor* constructor,
                         const std::vector<Expr*>& fields) {
  return make<Construct>(span, constructor, context.arena.copy(fields));
}

Expr* Program::primitive(Span span, Operation operation, const std::vector<Expr*>& operands) {
  return make<Primitive>(span, operation, context.arena.copy(operands));
}

Expr* Program::branch(Span span, Expr* condition, Expr* consequent, Expr* alternative) {
  const std::span<Arm> arms = context.arena.copy(
      {Arm{boolean(true), {}, consequent}, Arm{boolean(false), {}, alternative}});
  return make<Case>(span, condition, arms);
}

Expr* Program::intrinsic(Span span, const IntrinsicInfo& row, const std::vector<Expr*>& operands) {
  Arena& arena = context.arena;
  const auto is_it = [&](const External* each) {
    return each->intrinsic && each->intrinsic->name == row.name &&
           count_arrows(*each->type) == operands.size();
  };
  auto known = std::ranges::find_if(intrinsics_, is_it);
  if (known == intrinsics_.end()) {
    auto declared = std::ranges::find_if(externals, is_it);
    if (declared == externals.end()) {
      const Type* opaque = arena.make<Type>(Type::Kind::Opaque);
      const Type* type = opaque;
      for (std::size_t i = 0; i < operands.size(); ++i)
        type = arena.make<Type>(Type::Kind::Function, Symbol(), arena.copy({opaque, type}));
      const Symbol name = context.intern("%" + row.name + "/" + std::to_string(operands.size()));
      declared = externals.insert(
          declared,
          arena.make<External>(name, "runtime", type, External::Form::Declared, Span(), &row));
    }
    known = intrinsics_.insert(known, *declared);
  }
  return make<Foreign>(span, *known, arena.copy(operands));
}

bool Program::has(std::string_view property) const {
  return std::ranges::count(properties, property) > 0;
}

const Constructor* Program::boolean(bool value) const {
  return constructors_->booleans->constructors[value ? 1 : 0];
}
const Constructor* Program::nil() const { return constructors_->lists->constructors[0]; }
const Constructor* Program::cons() const { return constructors_->lists->constructors[1]; }
const Constructor* Program::stream() const { return constructors_->streams->constructors[0]; }

const Constructor* Program::tuple(std::size_t size) {
  return constructors_->product(Shape::Tuple, std::vector<Symbol>(size));
}

const Constructor* Program::record(std::span<const Symbol> labels) {
  return constructors_->product(Shape::Record, labels);
}

const Constructor* Program::variant(Symbol label) { return constructors_->variant(label); }

Program::Alternative Program::Alternative::matching(const External& pattern) {
  Alternative made{pattern.name, {}, &pattern};
  for (const Type* rest = pattern.type; rest->kind == Type::Kind::Function; rest = rest->parts[1])
    made.fields.push_back({.type = rest->parts[0]});
  return made;
}

const Family* Program::declare_data(Symbol name, const std::vector<Symbol>& parameters,
                                    const std::vector<Alternative>& alternatives) {
  const Family header{Shape::Data, name, context.arena.copy(parameters)};
  return constructors_->declared.emplace_back(constructors_->add(header, alternatives));
}

std::span<const Family* const> Program::data_types() const { return constructors_->declared; }

std::optional<Program::Maybe> Program::as_maybe(const Type& type) const {
  const auto family = std::ranges::find(data_types(), type.name, &Family::name);
  if (type.kind != Type::Kind::Data || type.parts.size() != 1 || family == data_types().end() ||
      (*family)->constructors.size() != 2) {
    return std::nullopt;
  }
  Maybe maybe{(*family)->constructors[0], (*family)->constructors[1], type.parts[0]};
  if (maybe.just->fields.empty()) std::swap(maybe.nothing, maybe.just);
  const std::span<Field> fields = maybe.just->fields;
  const bool fits = maybe.nothing->fields.empty() && fields.size() == 1 && !fields[0].lazy &&
                    fields[0].type && fields[0].type->kind == Type::Kind::Parameter;
  return fits ? std::optional(maybe) : std::nullopt;
}

}  // namespace lmf::core
