#include "elaborate.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <ranges>

#include "constructs.hpp"
#include "derive.hpp"
#include "lmf/syntax/order.hpp"

namespace lmf::hm {
namespace {

using namespace syntax;
using Id = BuiltinId;
using EvidenceKind = Evidence::Kind;

/// How deeply the instances that a copy is made for may nest, as those of `[[Int]]` do three deep.
constexpr std::size_t deepest_copied = 16;
/// How many nodes may be copied for instances: so many, and so many more for each use in the
/// source.
constexpr std::int64_t spare_nodes = 100'000;
constexpr std::int64_t nodes_per_use = 500;

/// Where copies go: the top level, or one group of a `let`.
struct Home {
  std::vector<Definition*> made;
  /// Each makes the value of one of those. One waits for another, so that names are copied in turn.
  std::deque<std::function<void()>> pending;

  void finish() {
    for (; !pending.empty(); pending.pop_front()) pending.front()();
  }
};

/// Code that depends on evidence.
struct Generic {
  /// The model for the names of its copies.
  Binder name;
  Home* home;
  std::function<Node*(const Evidences&)> body;
  /// Whether it is copied however much has been, because that cannot lead to larger types.
  bool is_always_copied = false;
  std::map<Evidences, Binder*> copies = {};
  /// The one that takes dictionaries.
  Definition* general = nullptr;
};

class Elaborator {
 public:
  Elaborator(Program& program, Classes& classes, const Overloading& overloading,
             typing::Table<Type*>& types)
      : program_(program),
        classes_(classes),
        overloading_(overloading),
        types_(types),
        nodes_left_(spare_nodes + nodes_per_use * std::ssize(overloading.uses)) {}

  void run() {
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

 private:
  Arena& arena() { return program_.context.arena; }

  void declare_generic(const Definition& definition) {
    Generic& generic = generic_for(definition, top_);
    // The input's own definitions stay in the tree, so that their types can be listed.
    if (definition.binder->module) return;
    const Evidences& assumed = overloading_.definitions.at(definition.binder)->assumed;
    make_general(generic, assumed, definition.binder)->type = definition.type;
  }

  void declare(Node& declaration) {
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

  std::span<Definition*> plain_definitions(const Group& group) {
    const auto is_overloaded = [](const Definition* each) { return each->binder->is_overloaded; };
    if (std::ranges::none_of(group.definitions, is_overloaded)) return group.definitions;
    std::vector<Definition*> plain(group.definitions.begin(), group.definitions.end());
    std::erase_if(plain, is_overloaded);
    return arena().copy(plain);
  }

  // Terms. Those of an overloaded definition are copied, and all others are changed in place.

  Node* term(Node* written) {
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

  Node* let(Let& written) {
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

  template <class T>
  T* copy_of(const T& written) {
    --nodes_left_;
    T* copy = program_.make<T>(written.span);
    const std::uint32_t id = copy->node_id;
    *copy = written;
    copy->node_id = id;
    types_[copy] = types_[&written];
    return copy;
  }

  void rename(Binder*& binder) {
    if (!binder) return;
    Binder* copy = program_.bind(binder->name, binder->span);
    copy->generated = binder->generated;
    types_[copy] = types_[binder];
    binder = renamed_[binder] = copy;
  }

  /// A node like `written`, with its own binders and lists, and the same children.
  Node* copy_layer(Node& written) {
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
      case Kind::Tuple:
        return with(written.cast<Tuple>(), [&](Tuple& node) { own(node.elements); });
      case Kind::List: return with(written.cast<List>(), [&](List& node) { own(node.elements); });
      case Kind::Record:
        return with(written.cast<Record>(), [&](Record& node) { own(node.fields); });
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

  Node* operation(const Builtin& node, const Evidences& evidence) {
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

  Node* method_use(const Variable& name, const Evidences& evidence) {
    return method(evidence[0], name.binder->index, {evidence.begin() + 1, evidence.end()},
                  name.span);
  }

  // Evidence.

  static void supply(const Evidences& assumed, const Evidences& given) {
    for (std::size_t i = 0; i < assumed.size(); ++i) assumed[i]->meaning = given[i];
  }

  /// What `make` gives while `assumed` stands for `given`.
  template <class Make>
  auto assuming(const Evidences& assumed, const Evidences& given, const Make& make) {
    Evidences outer;
    for (const Evidence* each : assumed) outer.push_back(each->meaning);
    supply(assumed, given);
    auto* made = make();
    supply(assumed, outer);
    return made;
  }

  /// `evidence` without placeholders, and with superclasses taken wherever the instance is known.
  /// Equal evidence gives the same pointer.
  Evidence* resolve(Evidence* evidence) {
    program_.context.check_stack({});
    if (evidence->kind == EvidenceKind::Placeholder) return resolve(evidence->meaning);
    if (evidence->kind == EvidenceKind::Dictionary || depths_.contains(evidence)) return evidence;
    const Evidences parts = resolve(evidence->parts);
    if (evidence->kind == EvidenceKind::Superclass && parts[0]->kind == EvidenceKind::Instance) {
      const Instance& below = *parts[0]->instance;
      return assuming(below.assumed, parts[0]->parts,
                      [&] { return resolve(below.superclasses[evidence->index]); });
    }
    Evidence*& unique = resolved_[{evidence->instance, evidence->index, parts}];
    if (unique) return unique;
    unique = classes_.add(*evidence);
    unique->parts = parts;
    const std::size_t below = depth_of(parts);
    depths_[unique] = below == unknown_depth ? below : below + 1;
    return unique;
  }

  Evidences resolve(Evidences all) {
    for (Evidence*& each : all) each = resolve(each);
    return all;
  }

  std::size_t depth_of(const Evidences& resolved) {
    std::size_t depth = 0;
    for (const Evidence* each : resolved)
      depth =
          std::max(depth, each->kind == EvidenceKind::Dictionary ? unknown_depth : depths_[each]);
    return depth;
  }

  /// A function of a dictionary for each of `model`, whose body is made from them.
  Node* abstract(const Evidences& model, Span span,
                 const std::function<Node*(const Evidences&)>& body) {
    Terms terms(program_, span);
    Evidences given;
    for (const Evidence* each : model) {
      given.push_back(classes_.add({.kind = EvidenceKind::Dictionary,
                                    .of = each->of,
                                    .dictionary = terms.name("dictionary").binder}));
    }
    Node* result = body(given);
    for (const Evidence* each : std::views::reverse(given))
      result = terms.make<Lambda>(Parameter{each->dictionary}, result);
    return result;
  }

  // Generic code.

  Generic& generic_for(const Definition& definition, Home& home) {
    const Overloaded* overloaded = overloading_.definitions.at(definition.binder);
    return *(generics_[definition.binder] = &all_generics_.emplace_back(Generic{
                 *definition.binder, &home,
                 [this, overloaded](const Evidences& given) { return copy(*overloaded, given); }}));
  }

  Node* copy(const Overloaded& overloaded, const Evidences& given) {
    const bool was_copying = std::exchange(is_copying_, true);
    Node* value =
        assuming(overloaded.assumed, given, [&] { return term(overloaded.definition->value); });
    is_copying_ = was_copying;
    return value;
  }

  /// A definition in the home of `generic`, whose value is made later.
  Definition* add_definition(Generic& generic, Binder* binder, std::function<Node*()> value) {
    Definition* made = generic.home->made.emplace_back(program_.define(binder, nullptr));
    generic.home->pending.emplace_back([made, value = std::move(value)] { made->value = value(); });
    return made;
  }

  /// Named for the types that it is for, as `sort_Int` is.
  Binder* name_copy(const Generic& generic, const Evidences& evidence) {
    std::string name = generic.name.name.str();
    for (const Evidence* each : evidence) name += "_" + name_of(*each->instance->type);
    Binder* binder = program_.bind(program_.context.intern(name), generic.name.span);
    binder->module = generic.name.module;
    binder->generated = generic.home == &top_;
    return binder;
  }

  std::string name_of(const Type& type) const {
    if (type.name) return type.name->name.str();
    if (type.tag == Type::Tag::Builtin && type.parts.empty())
      return program_.dialect->print_type(*program_.call({}, type.builtin));
    if (type.has_labels()) return type.tag == Type::Tag::Record ? "record" : "variant";
    return type.tag == Type::Tag::Tuple      ? "tuple"
           : type.tag == Type::Tag::Function ? "function"
                                             : "list";
  }

  Definition* make_general(Generic& generic, const Evidences& model, Binder* binder) {
    return generic.general = add_definition(generic, binder, [this, &generic, model] {
             return abstract(model, generic.name.span, generic.body);
           });
  }

  Node* call(Generic& generic, const Evidences& written, Span span) {
    const Evidences evidence = resolve(written);
    const std::size_t depth = depth_of(evidence);
    const bool may_copy = generic.is_always_copied || evidence.empty()
                              ? depth != unknown_depth
                              : depth <= deepest_copied && nodes_left_ > 0;
    if (may_copy || generic.copies.contains(evidence)) {
      Binder*& binder = generic.copies[evidence];
      if (!binder) {
        binder = name_copy(generic, evidence);
        nodes_left_ -= nodes_per_copy;
        add_definition(generic, binder, [&generic, evidence] { return generic.body(evidence); });
      }
      return program_.use(binder, span);
    }
    if (!generic.general) make_general(generic, evidence, name_copy(generic, {}));
    Node* result = program_.use(generic.general->binder, span);
    for (Evidence* each : evidence)
      result = program_.make<Apply>(span, result, dictionary(each, span));
    return result;
  }

  /// The top-level generic code for `owner` and `index`, which `body` describes if it is new.
  Generic& shared(const void* owner, std::size_t index, const std::string& name, Span span,
                  std::function<Node*(const Evidences&)> body) {
    Generic*& generic = shared_[{owner, index}];
    if (!generic) {
      generic = &all_generics_.emplace_back(
          Generic{{program_.context.intern(name), span}, &top_, std::move(body)});
    }
    return *generic;
  }

  // Methods and dictionaries.

  /// `own` is the evidence for the method's own constraints.
  Node* method(Evidence* written, std::size_t index, const Evidences& own, Span span) {
    Evidence* evidence = resolve(written);
    const Class& of = *evidence->of;
    if (evidence->kind != EvidenceKind::Instance) {
      Node* result = select(evidence, of.superclasses.size() + index, span);
      for (Evidence* each : resolve(own))
        result = program_.make<Apply>(span, result, dictionary(each, span));
      return result;
    }
    const Instance& instance = *evidence->instance;
    if (const std::optional<Id> primitive = primitive_of(instance, index))
      return program_.call(span, *primitive);
    if (&of == classes_.eq && instance.type->is(Id::TypeType) && index == method::eq)
      return same_type(span);

    const Overloaded* defined = instance.is_derived ? nullptr : instance.methods[index];
    const bool is_default = !defined && of.methods[index].fallback;
    const Overloaded* source = is_default ? of.methods[index].fallback : defined;
    Evidences given = is_default ? Evidences{evidence} : evidence->parts;
    given.insert(given.end(), own.begin(), own.end());
    std::string name = of.methods[index].name.str();
    if (!is_default) name += "_" + name_of(*instance.type);
    if (source) {
      const auto body = [this, source](const Evidences& all) { return copy(*source, all); };
      return call(shared(source, 0, name, source->definition->binder->span, body), given, span);
    }
    const Span home = instance.span ? instance.span : span;
    const auto body = [this, &instance, index, home](const Evidences& parts) {
      return assuming(instance.assumed, parts, [&] {
        return derive_method(
            {program_, home}, classes_, classes_.by_instance(&instance, parts), index,
            [&](Evidence* each, std::size_t which) { return method(each, which, {}, home); });
      });
    };
    return call(shared(&instance, index, name, home, body), given, span);
  }

  /// A dictionary is a tuple of its superclasses' dictionaries and its methods. Each is a function
  /// of `()`, so that none is evaluated before it is needed.
  static std::size_t size_of_dictionary(const Class& of) {
    return std::max<std::size_t>(of.superclasses.size() + of.methods.size(), 2);
  }

  Node* select(Evidence* evidence, std::size_t place, Span span) {
    Terms terms(program_, span);
    const Terms::Name entry = terms.name("entry");
    std::vector<Node*> entries(size_of_dictionary(*evidence->of));
    for (std::size_t i = 0; i < entries.size(); ++i)
      entries[i] = i == place ? terms.bind(entry) : terms.make<Hole>();
    return terms.match({dictionary(evidence, span)},
                       {{{terms.tuple(entries)}, terms.apply(entry, {terms.tuple({})})}});
  }

  Node* dictionary(Evidence* resolved, Span span) {
    program_.context.check_stack(span);
    if (resolved->kind == EvidenceKind::Dictionary) return program_.use(resolved->dictionary, span);
    if (resolved->kind == EvidenceKind::Superclass)
      return select(resolved->parts[0], resolved->index, span);
    const Instance& instance = *resolved->instance;
    const std::string name =
        "dictionary_" + instance.of->name->name.str() + "_" + name_of(*instance.type);
    Generic& generic =
        shared(&instance, SIZE_MAX, name, span, [this, &instance, span](const Evidences& parts) {
          return make_dictionary(classes_.by_instance(&instance, parts), span);
        });
    generic.is_always_copied = true;
    return call(generic, resolved->parts, span);
  }

  Node* make_dictionary(Evidence* self, Span span) {
    Terms terms(program_, span);
    const Class& of = *self->of;
    std::vector<Node*> entries;
    entries.reserve(size_of_dictionary(of));
    for (std::size_t i = 0; i < of.superclasses.size(); ++i)
      entries.push_back(dictionary(resolve(classes_.superclass(self, i)), span));
    for (std::size_t i = 0; i < of.methods.size(); ++i) {
      Evidences own;
      for (const Node* each : Qualified(*of.methods[i].type).constraints)
        own.push_back(classes_.placeholder(classes_.find(*Spine(*each).binder())));
      entries.push_back(abstract(
          own, span, [&](const Evidences& given) { return method(self, i, given, span); }));
    }
    while (entries.size() < size_of_dictionary(of)) entries.push_back(terms.tuple({}));
    for (Node*& each : entries) each = terms.make<Lambda>(Parameter{}, each);
    return terms.tuple(entries);
  }

  Node* append(Span span) {
    const auto body = [this, span](const Evidences&) {
      return derive_append({program_, span}, [&] { return append(span); });
    };
    return call(shared(nullptr, 0, "append", span, body), {}, span);
  }

  /// `==` on `Type` is the `extern` that a backend for C++ knows as the compiler's own test.
  Node* same_type(Span span) {
    if (!same_type_) {
      Node* type =
          program_.arrow({}, program_.call({}, Id::TypeType), program_.call({}, Id::BoolType));
      type = program_.arrow({}, program_.call({}, Id::TypeType), type);
      same_type_ = program_.make<External>(span, program_.generate("eq_Type", span), type,
                                           "::std::is_same_v<$1, $2>");
      same_type_->binder->declaration = same_type_;
      constexpr std::string_view header = "<type_traits>";
      if (std::ranges::count(program_.includes, header) == 0) program_.includes.push_back(header);
    }
    return program_.use(same_type_->binder, span);
  }

  /// The depth of evidence that has a dictionary in it.
  static constexpr std::size_t unknown_depth = SIZE_MAX;
  /// What each copy is charged beside the nodes that it has from the source.
  static constexpr std::int64_t nodes_per_copy = 30;

  Program& program_;
  Classes& classes_;
  const Overloading& overloading_;
  typing::Table<Type*>& types_;
  std::int64_t nodes_left_;
  Home top_;
  bool is_copying_ = false;
  bool has_local_copies_ = false;
  SideTable<Binder*> renamed_;
  std::deque<Generic> all_generics_;
  SideTable<Generic*> generics_;
  std::map<std::pair<const void*, std::size_t>, Generic*> shared_;
  std::map<std::tuple<const Instance*, std::size_t, Evidences>, Evidence*> resolved_;
  /// Of all resolved evidence but dictionaries.
  std::unordered_map<const Evidence*, std::size_t> depths_;
  External* same_type_ = nullptr;
};

}  // namespace

void elaborate(Program& program, Classes& classes, const Overloading& overloading,
               typing::Table<Type*>& types) {
  Elaborator(program, classes, overloading, types).run();
}

}  // namespace lmf::hm
