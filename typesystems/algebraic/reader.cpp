#include <algorithm>
#include <unordered_set>

#include "lmf/graph.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/writer.hpp"
#include "notation.hpp"

namespace lmf::algebraic {

using namespace syntax;
using typing::Form;

namespace {

const Extension* as_recursion(const Node& node) {
  const auto* extension = node.as<Extension>();
  return extension && extension->construct->name == construct::recursion ? extension : nullptr;
}

std::span<Binder*> parameters_of(const Node& declaration) {
  if (const auto* data = declaration.as<Data>()) return data->parameters;
  const auto* synonym = declaration.as<Synonym>();
  return synonym ? synonym->parameters : std::span<Binder*>();
}

/// Finds the polarities at which each parameter of a data type or a synonym occurs.
class Variances {
 public:
  explicit Variances(Program& program) : context_(program.context) {
    SideTable<std::uint32_t> places;
    for (Node* each : program.declarations) {
      if (parameters_of(*each).empty()) continue;
      declarations_.push_back(each);
      places[each] = declarations_.size();
    }
    Graph uses(declarations_.size());
    users_.resize(uses.size());
    for (std::uint32_t user = 0; user < uses.size(); ++user) {
      walk(context_, *declarations_[user], [&](const Node& node) {
        const Binder* name = node.is<Variable>() ? node.cast<Variable>().binder : nullptr;
        if (!name || !name->declaration || places[name->declaration] == 0) return;
        uses[user].push_back(places[name->declaration] - 1);
        users_[uses[user].back()].push_back(user);
      });
    }
    for (const Component& each : strongly_connected_components(uses)) solve(each.vertices);
  }

  std::vector<Slot> slots_of(const Data& data) {
    std::vector<Slot> slots;
    for (const Binder* each : data.parameters) {
      if (found_[each] == both) {
        slots.insert(slots.end(), {Slot::In, Slot::Out});
      } else {
        slots.push_back(found_[each] == negative ? Slot::Contravariant : Slot::Covariant);
      }
    }
    return slots;
  }

 private:
  using Polarities = std::uint8_t;
  static constexpr Polarities positive = 1, negative = 2, both = 3;

  static Polarities flipped(Polarities at) { return (at & positive) << 1 | at >> 1; }

  /// A parameter that is never used counts as covariant, so that it still tells types apart.
  void solve(const std::vector<std::uint32_t>& cycle) {
    settle(cycle);
    for (const std::uint32_t each : cycle) {
      for (const Binder* parameter : parameters_of(*declarations_[each])) {
        if (!found_[parameter] && declarations_[each]->is<Data>()) found_[parameter] = positive;
      }
    }
    settle(cycle);
  }

  void settle(const std::vector<std::uint32_t>& cycle) {
    for (std::vector<std::uint32_t> pending = cycle; !pending.empty();) {
      const std::uint32_t next = pending.back();
      pending.pop_back();
      has_grown_ = false;
      recursions_.clear();
      for_each_child(*declarations_[next], Sort::Declaration, [&](const Node* part, Sort sort) {
        if (sort == Sort::Type) visit(*part, positive);
      });
      for (const std::uint32_t user : users_[next]) {
        if (has_grown_ && std::ranges::binary_search(cycle, user)) pending.push_back(user);
      }
    }
  }

  void visit(const Node& type, Polarities at) {
    context_.check_stack(type.span);
    if (const Extension* recursion = as_recursion(type)) {
      const Binder* name = recursion->parts[0].node->cast<Bind>().binder;
      recursions_.try_emplace(name, recursion->parts[1].node, 0);
      return occurs(*name, at);
    }
    const typing::WrittenLayer layer(type);
    if (layer.head.form == Form::Rigid) return occurs(*layer.head.name, at);
    for (std::size_t i = 0; i < layer.parts.size(); ++i) {
      Polarities own = layer.head.form == Form::Function && i == 0 ? negative : positive;
      if (layer.head.name) own = found_[parameters_of(*layer.head.name->declaration)[i]];
      visit(*layer.parts[i], (own & positive ? at : 0) | (own & negative ? flipped(at) : 0));
    }
  }

  void occurs(const Binder& variable, Polarities at) {
    const auto recursion = recursions_.find(&variable);
    Polarities& known =
        recursion == recursions_.end() ? found_[&variable] : recursion->second.second;
    if ((known | at) == known) return;
    known |= at;
    recursion == recursions_.end() ? void(has_grown_ = true) : visit(*recursion->second.first, at);
  }

  Context& context_;
  std::vector<Node*> declarations_;
  Graph users_;
  SideTable<Polarities> found_;
  /// For the name after an `as`, its type, and where that has been visited.
  std::unordered_map<const Binder*, std::pair<const Node*, Polarities>> recursions_;
  bool has_grown_ = false;
};

}  // namespace

TypeReader::TypeReader(Program& program, Types& types) : program_(program), types_(types) {
  Variances variances(program);
  for (const Node* each : program.declarations) {
    if (const auto* data = each->as<Data>()) slots_[data->binder] = variances.slots_of(*data);
  }
  // A faulty recursive type is reported even where nothing uses its declaration.
  for (Node* each : program.declarations) {
    if (each->is<Group>() || each->is<Command>()) continue;
    const auto read_outermost = [&](const auto& self, Node& node) -> void {
      program.context.check_stack(node.span);
      if (as_recursion(node)) return void(read(node));
      for_each_child(node, [&](Node* part) { self(self, *part); });
    };
    read_outermost(read_outermost, *each);
  }
}

Type* TypeReader::read(const Node& type) {
  types_.spend_on_visit();
  if (const Extension* recursion = as_recursion(type)) return recursive(*recursion);
  const Span origin = origin_ ? origin_ : type.span;
  const typing::WrittenLayer layer(type);
  Parts parts;
  for (const Node* part : layer.parts) parts.push_back(read(*part));
  const auto row = [&](Tag tag, std::span<const Field> fields) {
    std::vector<Member> members;
    members.reserve(fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i)
      members.push_back({{fields[i].label, origin_ ? origin_ : fields[i].span, true}, parts[i]});
    return types_.row(tag, members, parts.size() > fields.size() ? parts.back() : nullptr, origin);
  };
  switch (layer.head.form) {
    case Form::Builtin:
      if (layer.head.builtin == BuiltinId::TopType) return types_.atom(Tag::Top, origin);
      if (layer.head.builtin == BuiltinId::BottomType) return types_.atom(Tag::Bottom, origin);
      return types_.builtin(layer.head.builtin, origin, parts);
    case Form::Function: return types_.function(parts[0], parts[1], origin);
    case Form::Tuple: return types_.make({.tag = Tag::Tuple, .origin = origin, .parts = parts});
    case Form::Record: return row(Tag::Record, type.cast<RecordType>().fields);
    case Form::Variant: return row(Tag::Variant, type.cast<VariantType>().fields);
    case Form::Data: return data_type(*layer.head.name, parts, origin);
    case Form::Synonym: return synonym(*layer.head.name, parts, origin);
    case Form::Extension:
      return types_.combine(
          layer.head.construct->name == construct::unions ? Tag::Union : Tag::Intersection, parts);
    case Form::Rigid: {
      Type*& meaning = meanings_[layer.head.name];
      return meaning ? meaning : meaning = types_.variable(1);
    }
    default: return types_.error;
  }
}

const Node& TypeReader::open(const Node& scheme, Level level, bool is_rigid) {
  const Node* body = &scheme;
  for (; body->is<FunctionType>(); body = body->cast<FunctionType>().result) {
    const auto& [name, type, passing] = body->cast<FunctionType>().parameter;
    if (passing != Passing::Type) break;
    meanings_[name] =
        is_rigid
            ? types_.make({.tag = Tag::Rigid, .level = level, .origin = name->span, .name = name})
            : types_.variable(level);
  }
  return *body;
}

Type* TypeReader::instantiate(const Node& scheme, Level level, Span origin) {
  origin_ = origin;
  Type* type = read(open(scheme, level, false));
  origin_ = {};
  return type;
}

Type* TypeReader::read_rigid(const Node& scheme, Level level) {
  return read(open(scheme, level, true));
}

Type* TypeReader::instantiate(const Data& data, Level level, Span origin) {
  Parts arguments(data.parameters.size());
  std::ranges::generate(arguments, [&] { return types_.variable(level); });
  return data_type(*data.binder, arguments, origin);
}

std::optional<Parts> TypeReader::fields_of(const Binder& constructor, const Type& instance) {
  const Data& data = *data_of_constructor(&constructor);
  std::size_t parameter = 0;
  for (std::size_t i = 0; i < instance.parts.size(); ++i) {
    if (instance.slots[i] != Slot::Out) {
      meanings_[data.parameters[parameter++]] = instance.parts[i];
    } else if (instance.parts[i]->id != instance.parts[i - 1]->id) {
      return std::nullopt;
    }
  }
  Parts fields;
  for (const Data::Slot& field : data.constructors[constructor.index].fields)
    fields.push_back(read(*field.type));
  return fields;
}

Type* TypeReader::data_type(const Binder& name, const Parts& arguments, Span origin) {
  const std::vector<Slot>& slots = slots_[&name];
  Parts parts;
  std::size_t argument = 0;
  for (const Slot slot : slots)
    parts.push_back(arguments[slot == Slot::In ? argument : argument++]);
  return types_.make(
      {.tag = Tag::Data, .origin = origin, .parts = parts, .slots = slots.data(), .name = &name});
}

Type* TypeReader::synonym(const Binder& name, const Parts& arguments, Span origin) {
  Type*& known = synonyms_[{&name, arguments}];
  if (known) return known;
  const auto& declaration = name.declaration->cast<Synonym>();
  for (std::size_t i = 0; i < arguments.size(); ++i)
    meanings_[declaration.parameters[i]] = arguments[i];
  const Span outer = std::exchange(origin_, {});
  Type* meaning = read(*declaration.type);
  origin_ = outer;
  if (std::ranges::any_of(arguments, &Type::level)) return known = meaning;
  return known = types_.make({.tag = Tag::Synonym,
                              .origin = origin,
                              .parts = arguments,
                              .name = &name,
                              .meaning = meaning});
}

Type* TypeReader::recursive(const Extension& node) {
  const Binder* name = node.parts[0].node->cast<Bind>().binder;
  Node& body = *node.parts[1].node;
  // Its parts take their level from it, so that must be known before they are read.
  Level level = 0;
  std::unordered_set<const Binder*> own{name};
  walk(program_.context, body, [&](const Node& part) {
    types_.spend_on_visit();
    if (part.is<Bind>()) own.insert(part.cast<Bind>().binder);
    const Binder* used = part.is<Variable>() ? part.cast<Variable>().binder : nullptr;
    if (used && !used->declaration && !own.contains(used))
      level = std::max(level, read(part)->level);
  });
  Type* type = meanings_[name] =
      types_.make({.tag = Tag::Recursive, .level = level, .origin = node.span});
  type->meaning = read(body);
  if (!is_unguarded(type)) return type;
  if (!std::exchange(is_reported_[&node], true)) {
    program_.context.diagnostics
        .error(node.span, quote(name->name.text()) + " stands for nothing but itself here")
        .hint(
            "it must be a part of a function, a tuple, a list, a record, a variant or a data type");
  }
  return type->meaning = types_.error;
}

bool TypeReader::is_unguarded(const Type* recursive) {
  std::unordered_set<const Type*> seen;
  for (Parts pending{recursive->meaning}; !pending.empty();) {
    types_.spend_on_visit();
    const Type* next = pending.back();
    pending.pop_back();
    if (next == recursive) return true;
    if (!seen.insert(next).second) continue;
    if (next->meaning) pending.push_back(next->meaning);
    if (next->rest()) pending.push_back(next->rest());
    if (next->is_combination())
      pending.insert(pending.end(), next->parts.begin(), next->parts.end());
  }
  return false;
}

}  // namespace lmf::algebraic
