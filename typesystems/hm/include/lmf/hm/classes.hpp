// Classes, their instances, and the evidence that a type has one. The checker makes these, and the
// elaborator turns them into code.
#pragma once

#include <deque>
#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "lmf/unification/types.hpp"

namespace lmf::hm {

using unification::Type;

struct Class;
struct Instance;

/// Why a type is in a class.
struct Evidence {
  enum class Kind : std::uint8_t {
    /// Stands for `meaning`. The checker sets that once it has solved a constraint. For a
    /// constraint that a definition assumes, the elaborator sets it anew in each copy.
    Placeholder,
    /// `instance`, given `parts` for its context.
    Instance,
    /// The superclass at `index` of the class of `parts[0]`.
    Superclass,
    /// Not known until run time, when it is in `dictionary`.
    Dictionary,
  };

  Kind kind;
  const Class* of;
  Evidence* meaning = nullptr;
  const Instance* instance = nullptr;
  std::vector<Evidence*> parts = {};
  std::size_t index = 0;
  syntax::Binder* dictionary = nullptr;
};

using Evidences = std::vector<Evidence*>;

/// A term that assumes constraints, with a placeholder for each.
struct Overloaded {
  syntax::Definition* definition;
  Evidences assumed;
};

struct Class {
  enum class Builtin : std::uint8_t { None, Eq, Ord, Show };
  struct Method {
    Symbol name;
    syntax::Node* type;
    /// Its default, which assumes the class itself and then the constraints of `type`.
    const Overloaded* fallback = nullptr;
    bool has_default = false;
  };

  const syntax::Binder* name;
  const syntax::Binder* parameter;
  Builtin builtin = Builtin::None;
  std::vector<const Class*> superclasses = {};
  std::vector<Method> methods = {};
};

/// The places of the built-in classes' methods.
namespace method {
inline constexpr std::size_t eq = 0, neq = 1;
inline constexpr std::size_t lt = 0, le = 1, gt = 2, ge = 3;
/// The second puts parentheses around what would need them as an argument.
inline constexpr std::size_t show = 0, show_argument = 1;
}  // namespace method

/// There is at most one for each class and type constructor.
struct Instance {
  /// That a part of the type is in a class.
  struct Premise {
    const Class* of;
    std::size_t part;
  };

  const Class* of;
  /// Only its outermost layer counts.
  Type* type;
  /// Nowhere for one that is built in.
  Span span = {};
  std::vector<Premise> context = {};
  /// A placeholder for each premise, in terms of which the evidence below is given.
  Evidences assumed = {};
  Evidences superclasses = {};
  /// Of a written instance: for each method, null or a term that assumes the context and then the
  /// method's own constraints.
  std::vector<const Overloaded*> methods = {};
  /// Whether its methods follow from the structure of the type.
  bool is_derived = false;
  /// Of a derived instance: for each constructor, the evidence for each field.
  std::vector<Evidences> fields = {};
};

/// All that one program has.
class Classes {
 public:
  Classes(syntax::Program& program, unification::Solver& solver);

  Class& declare(const syntax::Binder& name, const syntax::Binder& parameter);
  /// `name` must be that of a class.
  const Class* find(const syntax::Binder& name) const;

  /// The instance for the constructor of `type`, which is no variable, synonym or open row; null
  /// if there is none. A built-in instance is made when it is first asked for.
  const Instance* instance_for(const Class* of, Type* type);
  /// There must be none for the constructor of `type` yet.
  Instance& add_instance(const Class* of, Type* type, Span span);

  Evidence* placeholder(const Class* of) { return add({Evidence::Kind::Placeholder, of}); }
  Evidence* by_instance(const Instance* instance, Evidences parts);
  Evidence* superclass(Evidence* subclass, std::size_t index);
  /// Evidence of `of` that follows from `known` through superclasses, or null.
  Evidence* implied_by(Evidence* known, const Class* of);
  Evidence* add(Evidence evidence) { return &evidence_.emplace_back(std::move(evidence)); }

  const Class* eq;
  const Class* ord;
  const Class* show;

 private:
  using Key = std::tuple<const Class*, Type::Tag, syntax::BuiltinId, const syntax::Binder*,
                         const syntax::Construct*, std::size_t, std::vector<std::uint32_t>>;

  static Key key_of(const Class* of, const Type& type);
  const Instance* make_builtin(const Class* of, Type* type);

  unification::Solver& solver_;
  std::deque<Class> classes_;
  std::unordered_map<const syntax::Binder*, const Class*> by_name_;
  std::map<Key, Instance> instances_;
  std::deque<Evidence> evidence_;
};

}  // namespace lmf::hm
