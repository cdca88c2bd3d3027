// Rewrites the declarations and terms that use overloaded names.
#include <algorithm>

#include "derive.hpp"
#include "elaborator.hpp"
#include "lmf/syntax/order.hpp"

namespace lmf::hm {

void Elaborator::run() {
  std::erase_if(program_.declarations, [](const Node* each) { return each->is<Extension>(); });
  for (Node* declaration : program_.declarations) {
    if (auto* data = declaration->as<Data>()) data->clauses = {};
    if (auto* group = declaration->as<Group>(); group && !overloading_.definitions.empty()) {
      for (Definition* each : group->definitions) {
        if (each->binder->is_overloaded) declare_generic(*each);
      }
    }
  }
  for (Node* declaration : program_.declarations) declare(*declaration);
  top_.finish();

  std::erase_if(program_.declarations, [](const Node* each) {
    return each->is<Group>() && each->cast<Group>().definitions.empty();
  });
  if (same_type_) program_.declarations.push_back(same_type_);
  for (Definition* each : top_.made)
    program_.declarations.push_back(program_.group(each->binder->span, each, true));
  if (!top_.made.empty() || has_local_copies_) order_definitions(program_);
}

void Elaborator::declare_generic(const Definition& definition) {
  Generic& generic = generic_for(definition, top_);
  // The input's own definitions stay in the tree, so that their types can be listed.
  if (definition.binder->module) return;
  const Evidences& assumed = overloading_.definitions.at(definition.binder)->assumed;
  make_general(generic, assumed, definition.binder)->type = definition.type;
}

void Elaborator::declare(Node& declaration) {
  const bool is_touched = overloading_.touched.contains(&declaration);
  if (auto* group = declaration.as<Group>()) {
    group->definitions = plain_definitions(*group);
    for (Definition* each : group->definitions) {
      if (is_touched) each->value = term(each->value);
    }
  } else if (auto* command = declaration.as<Command>()) {
    const auto open =
        std::ranges::find(overloading_.commands, command, &std::pair<Command*, Evidences>::first);
    const Evidences assumed = open == overloading_.commands.end() ? Evidences() : open->second;
    command->term = abstract(assumed, command->span, [&](const Evidences& given) {
      supply(assumed, given);
      return term(command->term);
    });
  }
}

std::span<Definition*> Elaborator::plain_definitions(const Group& group) {
  const auto is_overloaded = [](const Definition* each) { return each->binder->is_overloaded; };
  if (std::ranges::none_of(group.definitions, is_overloaded)) return group.definitions;
  std::vector<Definition*> plain(group.definitions.begin(), group.definitions.end());
  std::erase_if(plain, is_overloaded);
  return arena().copy(plain);
}

Node* Elaborator::term(Node* written) {
  program_.context.check_stack(written->span);
  const auto use = overloading_.uses.find(written);
  const Evidences* evidence = use == overloading_.uses.end() ? nullptr : &use->second;
  if (const auto* variable = written->as<Variable>()) {
    const Binder* binder = variable->binder;
    if (binder->declaration && evidence) return method_use(*variable, *evidence);
    if (binder->is_overloaded) {
      // Within its own group, a definition without a signature is used at its own type.
      return call(*generics_[binder],
                  evidence ? *evidence : overloading_.definitions.at(binder)->assumed,
                  written->span);
    }
  }
  if (evidence && written->is<Builtin>()) return operation(written->cast<Builtin>(), *evidence);
  if (written->is<Let>()) return let(written->cast<Let>());
  if (const auto* update = written->as<Extension>()) {
    Node* subject = term(update->parts[0].node);
    return program_.call(written->span, Id::Overwrite, {subject, term(update->parts[1].node)});
  }
  Node* node = is_copying_ ? copy_layer(*written) : written;
  for_each_child(*node, Sort::Term, [&](Node*& child, Sort sort) {
    if (sort != Sort::Type) child = term(child);
  });
  return node;
}

Node* Elaborator::let(Let& written) {
  Let& node = is_copying_ ? *copy_of(written) : written;
  std::deque<Home> homes(written.groups.size());
  for (std::size_t i = 0; i < homes.size(); ++i) {
    for (Definition* each : written.groups[i]->definitions) {
      if (each->binder->is_overloaded) {
        generic_for(*each, homes[i]);
      } else {
        homes[i].made.push_back(is_copying_ ? arena().make<Definition>(*each) : each);
        if (is_copying_) rename(homes[i].made.back()->binder);
      }
    }
    for (Definition* each : std::vector(homes[i].made)) each->value = term(each->value);
  }
  node.body = term(written.body);
  // Backwards, since the copies of a group may ask for copies of earlier ones.
  std::vector<Group*> groups(homes.size());
  for (std::size_t i = homes.size(); i-- > 0;) {
    const Group& group = *written.groups[i];
    homes[i].finish();
    const bool has_copies = plain_definitions(group).size() < group.definitions.size();
    has_local_copies_ = has_local_copies_ || has_copies;
    groups[i] = program_.make<Group>(group.span, arena().copy(homes[i].made),
                                     group.recursive || has_copies);
  }
  node.groups = arena().copy(groups);
  return &node;
}

void Elaborator::rename(Binder*& binder) {
  if (!binder) return;
  Binder* copy = program_.bind(binder->name, binder->span);
  copy->generated = binder->generated;
  types_[copy] = types_[binder];
  binder = renamed_[binder] = copy;
}

Node* Elaborator::copy_layer(Node& written) {
  const auto with = [&]<class T>(const T& node, const auto& change) {
    T* copy = copy_of(node);
    change(*copy);
    return copy;
  };
  const auto own = [&](auto& list) { list = arena().copy(list); };
  switch (written.kind) {
    case Kind::Variable:
      return with(written.cast<Variable>(), [&](Variable& node) {
        if (Binder* copy = renamed_[node.binder]) node.binder = copy;
      });
    case Kind::Bind: return with(written.cast<Bind>(), [&](Bind& node) { rename(node.binder); });
    case Kind::Lambda:
      return with(written.cast<Lambda>(), [&](Lambda& node) { rename(node.parameter.binder); });
    case Kind::Tuple: return with(written.cast<Tuple>(), [&](Tuple& node) { own(node.elements); });
    case Kind::List: return with(written.cast<List>(), [&](List& node) { own(node.elements); });
    case Kind::Record: return with(written.cast<Record>(), [&](Record& node) { own(node.fields); });
    case Kind::Case:
      return with(written.cast<Case>(), [&](Case& node) {
        own(node.subjects);
        own(node.arms);
        for (Arm& arm : node.arms) own(arm.patterns);
      });
    case Kind::Apply: return copy_of(written.cast<Apply>());
    case Kind::If: return copy_of(written.cast<If>());
    case Kind::Project: return copy_of(written.cast<Project>());
    case Kind::Variant: return copy_of(written.cast<Variant>());
    case Kind::Annotated: return copy_of(written.cast<Annotated>());
    default: return &written;
  }
}

Node* Elaborator::operation(const Builtin& node, const Evidences& evidence) {
  const auto place_after = [&](Id first) {
    return static_cast<std::size_t>(node.id) - static_cast<std::size_t>(first);
  };
  Terms terms(program_, node.span);
  if (!evidence.empty())
    return method(evidence[0], place_after(node.id <= Id::NotEqual ? Id::Equal : Id::Less), {},
                  node.span);
  if (node.id == Id::Concat) return append(node.span);
  if (node.id == Id::Negate) return terms.call(Id::WordSubtract, {terms.number(0)});
  constexpr Id on_words[] = {Id::WordAdd, Id::WordSubtract, Id::WordMultiply, Id::WordDivide,
                             Id::WordRemainder};
  return terms.call(on_words[place_after(Id::Add)]);
}

Node* Elaborator::method_use(const Variable& name, const Evidences& evidence) {
  return method(evidence[0], name.binder->index, {evidence.begin() + 1, evidence.end()}, name.span);
}

}  // namespace lmf::hm
