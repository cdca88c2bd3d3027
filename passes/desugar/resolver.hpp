#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <string>
#include <vector>

#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/fragments.hpp"
#include "matches.hpp"
#include "scope.hpp"

namespace lmf {
class Registry;
}

namespace lmf::desugar {

inline bool is_capitalized(Symbol name) { return name.text()[0] >= 'A' && name.text()[0] <= 'Z'; }

/// What a module offers to those that import it.
struct Interface {
  /// The names in source order, and what each stands for.
  struct Names {
    void add(Symbol name, syntax::Binder* binder) {
      if (binders.emplace(name, binder).second) order.push_back(name);
    }
    std::vector<Symbol> order;
    absl::flat_hash_map<Symbol, syntax::Binder*> binders;
  };
  Names values;
  Names types;
  Names operators;
};

/// Gives each variable in a declaration its binder, and puts patterns in the form that
/// `DecisionTree` reads. What it reports, it replaces by an `Error` node.
class Resolver {
 public:
  explicit Resolver(syntax::Program& program);

  /// Makes the predefined names of `construct` known.
  void predefine(const syntax::Construct& construct);

  /// The names that `declaration` itself declares must be in scope, if they are to be.
  void resolve(syntax::Node& declaration);
  /// The same for the declarations of `file` that did not parse.
  void resolve_fragments(const SourceFile& file);

  /// Adds `binder` to `scope`, unless that would declare its name twice in `block`.
  void declare(Scope& scope, const Scope::Block& block, syntax::Binder* binder,
               Scope::Origin origin);
  /// The use of a name that must be in `scope`: `variable` itself, a `Builtin` or an `Error`.
  syntax::Node* look_up(Scope& scope, syntax::Variable& variable);

  Scope values;
  /// The same as `values` where types are terms.
  Scope& types;
  /// The current module's imports, by the qualifier that names them.
  absl::flat_hash_map<Symbol, std::vector<const Interface*>> qualified;
  /// What its constructs import, by the name of the module.
  absl::flat_hash_map<Symbol, std::vector<const Interface*>> hygienic;
  Matches matches;
  /// For an operator that names a `Builtin` or an `Error`, which have no binder: that node.
  absl::flat_hash_map<const syntax::Binder*, const syntax::Node*> stand_ins;
  /// Set where an import is missing, so that any unknown name may be one of its.
  bool expects_unknown_names = false;
  /// Where to look for a name that is unknown for want of an import. Optional.
  const Registry* library = nullptr;

 private:
  using Node = syntax::Node;

  /// What becomes of a type variable that nothing binds.
  enum class Unbound : std::uint8_t {
    /// In a declaration of a type.
    Refused,
    /// In a signature or `e : T`, it stands for every type.
    Quantified,
    /// In the type of a parameter, it stands for one type throughout the declaration.
    Shared,
  };

  void term(Node*& node);
  void parts(syntax::Extension& extension, const Scope::Block& block, Unbound unbound);
  void local_group(syntax::Group& group);
  void definition(syntax::Definition& definition);
  void under(syntax::Parameter& parameter, Node*& body);
  Node* match(syntax::Case& match);
  void guard(Node*& condition);
  void fragment(const syntax::Fragment& fragment);
  void fragment_in_place_of(const Node& error);
  Node* bare_name(syntax::Bind& name);
  void pattern(Node*& node, const Scope::Block& arm);
  void constructor_pattern(Node*& node, const Scope::Block& arm);
  void type(Node*& node, Unbound unbound);
  void closed_type(Node*& node);
  Node* type_variable(syntax::Variable& variable, Unbound unbound);
  void declared_type(Node& declaration, std::span<syntax::Binder*> parameters);
  void family(syntax::Data& data);
  void check_labels(Node*& node);

  syntax::Binder* find_qualified(const Scope& scope, const syntax::Variable& variable);
  Node* look_up_qualified(const Scope& scope, syntax::Variable& variable);
  Node* unknown(Scope& scope, const syntax::Variable& variable);
  std::string hint_for_unknown(const syntax::Variable& variable, bool wants_type);
  /// A suggestion costs a look at every name, so only the first errors get one.
  bool may_suggest() { return ++suggestions_made_ <= 50; }
  Node* error(Span span) { return program_.make<syntax::Error>(span); }

  struct Fallback {
    std::optional<syntax::BuiltinId> builtin;
    bool lost = false;
    /// What a construct predefines.
    syntax::Binder* value = nullptr;
    syntax::Binder* type = nullptr;
  };

  syntax::Program& program_;
  Context& context_;
  Scope own_types_;
  SideTable<Fallback> fallbacks_;
  /// The variables that the type being read has left unbound, in order and by name.
  std::vector<syntax::Binder*> quantified_;
  absl::flat_hash_map<Symbol, syntax::Binder*> quantified_by_name_;
  absl::flat_hash_map<Symbol, syntax::Binder*> shared_;
  /// By the `Error` node that stands for each.
  absl::flat_hash_map<const Node*, const syntax::Fragment*> fragments_;
  std::size_t suggestions_made_ = 0;
  /// The innermost `Case` that is being resolved.
  const syntax::Case* match_ = nullptr;
};

}  // namespace lmf::desugar
