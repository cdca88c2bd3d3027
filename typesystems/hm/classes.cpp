#include "lmf/hm/classes.hpp"

#include <set>

namespace lmf::hm {

using namespace syntax;
using Tag = Type::Tag;

Classes::Classes(Program& program, unification::Solver& solver) : solver_(solver) {
  Context& context = program.context;
  const auto built_in = [&](const char* name, Class::Builtin which, BuiltinId result,
                            std::initializer_list<const char*> methods) {
    Binder* parameter = program.bind(context.intern("a"), {});
    Class& made = declare(*program.bind(context.intern(name), {}), *parameter);
    made.builtin = which;
    Node* type = program.arrow({}, program.use(parameter, {}), program.call({}, result));
    if (which != Class::Builtin::Show) type = program.arrow({}, program.use(parameter, {}), type);
    for (const char* each : methods)
      made.methods.push_back({context.intern(each), type, nullptr, true});
    return &made;
  };
  eq = built_in("Eq", Class::Builtin::Eq, BuiltinId::BoolType, {"eq", "neq"});
  Class* ordered =
      built_in("Ord", Class::Builtin::Ord, BuiltinId::BoolType, {"lt", "le", "gt", "ge"});
  ordered->superclasses = {eq};
  ord = ordered;
  Class* shown =
      built_in("Show", Class::Builtin::Show, BuiltinId::StringType, {"show", "show'argument"});
  shown->methods[method::show].has_default = false;
  show = shown;
}

Class& Classes::declare(const Binder& name, const Binder& parameter) {
  Class& made = classes_.emplace_back(Class{&name, &parameter});
  by_name_[&name] = &made;
  return made;
}

const Class* Classes::find(const Binder& name) const {
  if (const auto found = by_name_.find(&name); found != by_name_.end()) return found->second;
  // `desugar` has its own binders for the built-in names.
  return name.name == eq->name->name ? eq : name.name == ord->name->name ? ord : show;
}

Classes::Key Classes::key_of(const Class* of, const Type& type) {
  std::vector<std::uint32_t> labels;
  labels.reserve(type.labels.size());
  for (const Symbol label : type.labels) labels.push_back(label.id());
  return {
      of, type.tag, type.builtin, type.name, type.construct, type.parts.size(), std::move(labels)};
}

const Instance* Classes::instance_for(const Class* of, Type* type) {
  if (const auto found = instances_.find(key_of(of, *type)); found != instances_.end())
    return &found->second;
  const bool is_plain = type->is(BuiltinId::IntType) || type->is(BuiltinId::WordType) ||
                        type->is(BuiltinId::BoolType) || type->is(BuiltinId::StringType);
  const bool is_structure =
      type->is(BuiltinId::ListType) || type->tag == Tag::Tuple || type->has_labels();
  const bool has_one = is_plain || is_structure || (type->is(BuiltinId::TypeType) && of == eq);
  return of->builtin != Class::Builtin::None && has_one ? make_builtin(of, type) : nullptr;
}

Instance& Classes::add_instance(const Class* of, Type* type, Span span) {
  return instances_.try_emplace(key_of(of, *type), Instance{of, type, span}).first->second;
}

const Instance* Classes::make_builtin(const Class* of, Type* type) {
  Instance& made = add_instance(of, type, {});
  made.is_derived = true;
  for (std::size_t part = 0; part < type->parts.size(); ++part) {
    made.context.push_back({of, part});
    made.assumed.push_back(placeholder(of));
  }
  if (of == ord) {
    Evidences equalities;
    for (Evidence* each : made.assumed) equalities.push_back(superclass(each, 0));
    made.superclasses = {by_instance(instance_for(eq, type), equalities)};
  }
  if (type->is(BuiltinId::ListType)) {
    made.fields = {{}, {made.assumed[0], by_instance(&made, made.assumed)}};
  } else if (type->is(BuiltinId::BoolType)) {
    made.fields = {{}, {}};
  } else if (type->is(BuiltinId::StringType) && of == ord) {
    // Strings are ordered as the lists of their bytes are.
    Type* byte = solver_.builtin({}, BuiltinId::IntType);
    const Instance* lists = instance_for(of, solver_.builtin({}, BuiltinId::ListType, {byte}));
    made.fields = {{by_instance(lists, {by_instance(instance_for(of, byte), {})})}};
  } else if (type->tag == Tag::Variant) {
    for (Evidence* each : made.assumed) made.fields.push_back({each});
  } else {
    made.fields = {made.assumed};
  }
  return &made;
}

Evidence* Classes::by_instance(const Instance* instance, Evidences parts) {
  return add({Evidence::Kind::Instance, instance->of, nullptr, instance, std::move(parts)});
}

Evidence* Classes::superclass(Evidence* subclass, std::size_t index) {
  return add({Evidence::Kind::Superclass,
              subclass->of->superclasses[index],
              nullptr,
              nullptr,
              {subclass},
              index});
}

Evidence* Classes::implied_by(Evidence* known, const Class* of) {
  if (known->of == of) return known;
  std::set<const Class*> met;
  for (Evidences pending{known}; !pending.empty();) {
    Evidence* next = pending.back();
    pending.pop_back();
    for (std::size_t index = 0; index < next->of->superclasses.size(); ++index) {
      const Class* above = next->of->superclasses[index];
      solver_.budget.spend_on_visit();
      if (above == of) return superclass(next, index);
      if (met.insert(above).second && !above->superclasses.empty())
        pending.push_back(superclass(next, index));
    }
  }
  return nullptr;
}

}  // namespace lmf::hm
