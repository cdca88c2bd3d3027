// Bidirectional elaboration: from the syntax tree to terms in which nothing is left out.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "coverage.hpp"
#include "derivations.hpp"
#include "evaluator.hpp"
#include "families.hpp"
#include "foreign.hpp"
#include "lmf/dialect.hpp"
#include "lmf/side_table.hpp"
#include "refiner.hpp"
#include "table.hpp"
#include "unifier.hpp"

namespace lmf::dependent {

struct Typed {
  const Term* term;
  Value* type;
};

/// Each function throws `Rejected` after reporting an error.
class Elaborator {
 public:
  Elaborator(Compilation& compilation, Evaluator& evaluator, ForeignTerms& foreign)
      : compilation_(compilation),
        program_(*compilation.tree),
        evaluator_(evaluator),
        foreign_(foreign),
        types_are_terms_(program_.dialect->types_are_terms) {}

  Table& table() { return table_; }
  Recorder& derivation() { return derivation_; }

  void begin_declaration(Span where);
  /// Reports `what`, and names a type system that handles `feature`.
  [[noreturn]] void unsupported(Span where, const std::string& what, const std::string& feature);
  [[noreturn]] void unsupported(const syntax::Extension& node);

  /// A closed term that may leave metavariables unsolved, as a definition may not.
  Typed query(syntax::Node& node);

  // These bring what they declare into scope.
  std::vector<Global*> define(const syntax::Group& group);
  Global* define(const syntax::Synonym& synonym);
  Global* declare(const syntax::External& external);
  Family& declare_type(const syntax::Data& data);
  void declare_constructors(const syntax::Data& data, Family& family);

 private:
  /// Neither is set for a name whose declaration was rejected.
  struct Meaning {
    const Local* local = nullptr;
    Global* global = nullptr;
  };
  struct Scope {
    const Local* innermost = nullptr;
    const Local* parameter = nullptr;
    const Environment* environment = nullptr;
    std::uint32_t depth = 0;
  };
  /// Takes the variables that were bound during its life out of scope.
  class Block {
   public:
    explicit Block(Elaborator& owner) : owner_(owner), outer_(owner.scope_) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() { owner_.scope_ = outer_; }

   private:
    Elaborator& owner_;
    Scope outer_;
  };

  /// The origin of a metavariable that stands for a `_`.
  static constexpr char written_hole[] = "this hole";
  /// That of one within a function or pair type that has been guessed.
  static constexpr char part_of_type[] = "the whole type of this";
  static bool is_written(const Meta& meta) { return meta.origin.what == written_hole; }

  /// Makes the checks that had to wait for the solutions of metavariables. If the declaration
  /// `must_be_complete`, it also reports those that have none.
  void end_declaration(bool must_be_complete);

  /// Leaves implicit parameters at the front of the type as they are.
  Typed infer(syntax::Node& node);
  const Term* check(syntax::Node& node, Value* expected);
  const Term* check_type(syntax::Node& node);
  /// Here and below, `expected` is null where the type is to be inferred.
  Typed elaborate(syntax::Node& node, Value* expected);
  /// A form that makes use of the expected type, without being sure to have it.
  Typed guided(syntax::Node& node, Value* expected);

  void publish(Global& global) {
    meanings_[global.binder].global = &global;
    table_[global.binder] = {.global = &global};
  }
  Typed noted(const syntax::Node& node, Typed typed) {
    table_[&node] = {typed.type, scope_.innermost};
    return typed;
  }
  Noted* here(Value* type) { return derivation_.note(type, scope_.innermost); }
  /// Records that `node` has this type once its implicit arguments are filled in.
  Typed instantiated(const syntax::Node& node, Typed typed) {
    const auto step = derivation_.follow(node, "Inst", here(typed.type));
    return typed;
  }
  Value* universe() { return evaluator_.primitive(BuiltinId::TypeType); }
  Value* value_of(const Term* term) { return evaluator_.delay(term, scope_.environment); }
  const Term* quoted(Value* value);
  const Binder* apart_from_scope(const Binder* name);
  /// A parameter unless it has a `definition`. Only a `visible` name can be referred to.
  Value* bind(const Binder* name, Value* type, Value* definition = nullptr, bool visible = true);
  /// A parameter that is a type. Where types are not terms, unknowns depend on these alone.
  Value* bind_type(const Binder* name, bool visible = true);
  Value* bind_parameter(const Binder* name, Value* type, Passing passing, bool visible = true);
  const Term* hole(Span span, Value* type, const char* what, const Binder* parameter = nullptr);
  /// `value` behind a solved metavariable, so that terms that mention it stay small.
  Value* share(Value* value, Value* type, const Binder* name = nullptr);
  const Term* binding(Term::Tag tag, Passing passing, const Binder* name, const Term* left,
                      const Term* body);

  const Term* check_lambda(syntax::Lambda& node, Value* pi);
  const Term* domain_of(const syntax::Parameter& parameter, Span where);
  /// Fills in the implicit arguments, unless a definition hides them as it does in `Pair A B`.
  Typed infer_instance(syntax::Node& node);
  Typed infer_variable(const syntax::Variable& node);
  Typed infer_primitive(BuiltinId id, Span where);
  Typed infer_lambda(syntax::Lambda& node);
  Typed infer_binding_type(Term::Tag tag, const syntax::Parameter& parameter, syntax::Node& body);
  Typed choice(syntax::If& node, Value* expected);

  // In definitions.cpp.
  /// How many metavariables there were at some time, and how many had been solved.
  struct Progress {
    std::size_t metas;
    std::size_t solved;
  };
  /// A polymorphic type, and what a term goes under to have it. Empty if there are no variables.
  struct Scheme {
    Value* type = nullptr;
    std::vector<Term> lambdas;
  };
  Progress progress() const { return {evaluator_.metas.size(), evaluator_.solved.size()}; }
  Value* signature_of(const syntax::Definition& definition);
  Value* unknown_type_of(const Binder* name);
  Typed let(syntax::Let& node, Value* expected);
  /// These two bind the names, and add to `lets`, which still lack their bodies.
  void define_local(const Binder* name, const Term* term, Value* type, std::vector<Term>& lets);
  void knot(const syntax::Group& group, std::vector<Term>& lets);
  const Term* under(std::span<const Term> bindings, const Term* body);
  /// Binds the unknowns of `type` by `forall`, if nothing from before `since` constrains them.
  Scheme generalize(Value* type, Progress since);

  // In declarations.cpp.
  syntax::Node& plain_type(const syntax::Data& data, const syntax::Data::Constructor& constructor);
  std::span<const Constructor::Field> fields_of(const Family& family, const syntax::Node& stated,
                                                const Term* type);
  void define_eliminator(const syntax::Data& data);

  // In structures.cpp.
  struct Labelled {
    const Family& family;
    std::uint32_t index;
  };
  /// A constructor of a syntax in which types are not terms, applied to its parameters.
  Typed instance(const Constructor& constructor, Span where, Value* expected);
  Typed construct(const Constructor& constructor, std::span<syntax::Node* const> fields, Span where,
                  Value* expected);
  Typed structural_type(const Family& family, std::span<syntax::Node* const> parts);
  Typed labelled_type(Family::Shape shape, std::span<const syntax::Field> fields);
  Typed tuple(syntax::Tuple& node, Value* expected);
  Typed list(syntax::List& node, Value* expected);
  Typed record(syntax::Record& node, Value* expected);
  Typed variant(syntax::Variant& node, Value* expected);
  Labelled find_label(Family::Shape shape, Symbol label, Value* type, Span where);
  Typed select(Typed subject, const Family& family, std::uint32_t index);

  // In patterns.cpp. The variables of a pattern stay in scope.
  struct Arm {
    Refiner refiner;
    /// What its guard and its body go under.
    std::vector<Term> bindings = {};
  };
  struct Matched {
    Pattern shape;
    /// What is matched, in terms of the pattern's variables.
    Value* value;
  };
  Typed match(syntax::Case& node, Value* expected);
  void assume_equations(const syntax::Node& node, const Refiner& refiner);
  Matched pattern(syntax::Node& node, Value* type, Arm& arm);
  Matched variable_pattern(const Binder* name, Value* type, Arm& arm, bool is_visible = true);
  Matched pair_pattern(syntax::Tuple& node, Value* type, Arm& arm);
  Matched record_pattern(syntax::Record& node, Value* type, Arm& arm);
  Matched applied_pattern(syntax::Node& node, Value* type, Arm& arm);
  Matched constructor_pattern(const Constructor& constructor,
                              std::span<const syntax::Apply> written, Span where, Value* type,
                              Arm& arm);
  Matched implicit_pattern(const Constructor::Field& field, const syntax::Node* given,
                           const Value& pi, Value* subject_type, Arm& arm);
  /// `type` reduced to an instance of `family`, which an unknown becomes.
  Value* as_family(const Family& family, Value* type, Span where);
  void check_coverage(const syntax::Case& node, std::span<const Typed> subjects,
                      std::span<const Matcher::Row> rows);

  // In applications.cpp.
  Typed application(syntax::Node& node, Value* expected);
  Typed pass_argument(Typed function, syntax::Apply& node);
  Typed pass(Typed function, Value* pi, const Term* argument);
  /// Passes holes for the implicit parameters, up to the one called `until` if that is given.
  Typed fill_implicits(Typed function, Span where, Symbol until = {});
  Typed projection(syntax::Project& node);
  Typed component(Typed pair, Value* sigma, std::uint32_t index);
  /// `type` reduced to a function or pair type, which an unknown becomes. Null if it is neither.
  Value* as_type_former(Term::Tag tag, Value* type, Span where, Passing passing);

  void expect(Span where, Value* expected, Value* found);
  std::string show(Value* value, const Local* scope);
  std::string show(Value* value) { return quote(show(value, scope_.innermost)); }
  bool has_unknowns(std::size_t first_meta) const;
  bool admits_equality(Value* type);
  bool mentions_doubtful(syntax::Node& node);
  void report_unsolved(const Meta& meta);
  [[noreturn]] void reject(Span where, std::string message, std::string hint = "");

  Compilation& compilation_;
  syntax::Program& program_;
  Evaluator& evaluator_;
  ForeignTerms& foreign_;
  const bool types_are_terms_;
  Unifier unifier_{evaluator_};
  Families families_{program_, evaluator_};
  Table table_{program_, evaluator_};
  Recorder derivation_{compilation_, table_};
  Scope scope_;
  /// Where types are not terms, this tells `(A, B)` from `(a, b)`.
  bool is_in_type_ = false;
  /// The uses of `BuiltinId::Same` in this declaration, and the types that they compare.
  std::vector<std::pair<Span, Value*>> comparisons_;
  SideTable<Meaning> meanings_;
  std::array<Value*, static_cast<std::size_t>(BuiltinId::StreamType)> primitive_types_{};
  std::size_t first_meta_ = 0;
  /// The definitions that have a type but were rejected, and those whose values use them. They do
  /// not unfold as they were meant to, so a mismatch that shows one may be no mistake.
  SideTable<bool> is_doubtful_;
  bool has_shown_doubtful_ = false;
};

}  // namespace lmf::dependent
