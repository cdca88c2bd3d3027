// From a checked program with classes to one without.
//
// An overloaded definition is copied for each list of instances that it is used with, so that a
// call at a known type is a direct call of code for that type. Dictionaries are passed only where
// copying would not end, as in a recursion at ever larger types.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <unordered_map>

#include "lmf/hm/overloading.hpp"
#include "lmf/typing/table.hpp"

namespace lmf::hm {

using namespace syntax;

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

/// The program must have no errors. A copy of a node gets the same entry in `types`.
class Elaborator {
 public:
  Elaborator(Program& program, Classes& classes, const Overloading& overloading,
             typing::Table<Type*>& types)
      : program_(program),
        classes_(classes),
        overloading_(overloading),
        types_(types),
        nodes_left_(spare_nodes + nodes_per_use * std::ssize(overloading.uses)) {}

  void run();

 private:
  using Id = BuiltinId;
  using EvidenceKind = Evidence::Kind;

  // elaborate.cpp: declarations.
  Arena& arena() { return program_.context.arena; }
  void declare_generic(const Definition& definition);
  void declare(Node& declaration);
  std::span<Definition*> plain_definitions(const Group& group);

  // elaborate.cpp: terms. Those of an overloaded definition are copied, and the others changed in
  // place.
  Node* term(Node* written);
  Node* let(Let& written);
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
  void rename(Binder*& binder);
  /// A node like `written`, with its own binders and lists, and the same children.
  Node* copy_layer(Node& written);
  Node* operation(const Builtin& node, const Evidences& evidence);
  Node* method_use(const Variable& name, const Evidences& evidence);

  // copies.cpp: evidence.
  static void supply(const Evidences& assumed, const Evidences& given);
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
  Evidence* resolve(Evidence* evidence);
  Evidences resolve(Evidences all);
  std::size_t depth_of(const Evidences& resolved);
  /// A function of a dictionary for each of `model`, whose body is made from them.
  Node* abstract(const Evidences& model, Span span,
                 const std::function<Node*(const Evidences&)>& body);

  // copies.cpp: generic code.
  Generic& generic_for(const Definition& definition, Home& home);
  Node* copy(const Overloaded& overloaded, const Evidences& given);
  /// A definition in the home of `generic`, whose value is made later.
  Definition* add_definition(Generic& generic, Binder* binder, std::function<Node*()> value);
  /// Named for the types that it is for, as `sort_Int` is.
  Binder* name_copy(const Generic& generic, const Evidences& evidence);
  std::string name_of(const Type& type) const;
  Definition* make_general(Generic& generic, const Evidences& model, Binder* binder);
  Node* call(Generic& generic, const Evidences& written, Span span);
  /// The top-level generic code for `owner` and `index`, which `body` describes if it is new.
  Generic& shared(const void* owner, std::size_t index, const std::string& name, Span span,
                  std::function<Node*(const Evidences&)> body);

  // dictionaries.cpp: methods and dictionaries.
  /// `own` is the evidence for the method's own constraints.
  Node* method(Evidence* written, std::size_t index, const Evidences& own, Span span);
  /// A dictionary is a tuple of its superclasses' dictionaries and its methods. Each is a function
  /// of `()`, so that none is evaluated before it is needed.
  static std::size_t size_of_dictionary(const Class& of);
  Node* select(Evidence* evidence, std::size_t place, Span span);
  Node* dictionary(Evidence* resolved, Span span);
  Node* make_dictionary(Evidence* self, Span span);
  Node* append(Span span);
  /// `==` on `Type` is the `extern` that a backend for C++ knows as the compiler's own test.
  Node* same_type(Span span);

  /// How deeply the instances that a copy is made for may nest, as those of `[[Int]]` do three
  /// deep.
  static constexpr std::size_t deepest_copied = 16;
  /// How many nodes may be copied for instances: so many, and so many more for each use in the
  /// source.
  static constexpr std::int64_t spare_nodes = 100'000;
  static constexpr std::int64_t nodes_per_use = 500;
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

}  // namespace lmf::hm
