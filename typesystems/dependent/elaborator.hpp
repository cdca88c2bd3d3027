// Bidirectional elaboration: from the syntax tree to terms in which nothing is left out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "evaluator.hpp"
#include "foreign.hpp"
#include "lmf/side_table.hpp"
#include "unifier.hpp"

namespace lmf::dependent {

struct Typed {
  const Term* term;
  Value* type;
};

/// Each function throws `Rejected` after reporting an error.
class Elaborator {
 public:
  Elaborator(syntax::Program& program, Evaluator& evaluator, ForeignTerms& foreign)
      : program_(program), evaluator_(evaluator), foreign_(foreign) {}

  void begin_declaration(Span where);
  /// Reports the metavariables of the declaration that have no solution.
  void end_declaration();

  const Term* check(syntax::Node& node, Value* expected);
  const Term* check_type(syntax::Node& node) { return check(node, universe()); }
  /// Leaves implicit parameters at the front of the type as they are.
  Typed infer(syntax::Node& node);
  /// `type` is null if the definition has no signature.
  Typed define(const syntax::Definition& definition, bool is_recursive, Value* type);
  /// A synonym, as a function of its parameters.
  Typed define(const syntax::Synonym& synonym);

  void publish(const Binder* binder, Global* global) { meanings_[binder].global = global; }
  [[noreturn]] void unsupported(Span where, const std::string& what);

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

  Value* universe() { return evaluator_.primitive(BuiltinId::TypeType); }
  Value* value_of(const Term* term) { return evaluator_.delay(term, scope_.environment); }
  /// A parameter unless it has a `definition`. Only a `visible` name can be referred to.
  Value* bind(const Binder* name, Value* type, Value* definition = nullptr, bool visible = true);
  const Term* hole(Span span, Value* type, const char* what, const Binder* parameter = nullptr);
  /// `value` behind a solved metavariable, so that terms that mention it stay small.
  Value* share(Value* value, Value* type, const Binder* name = nullptr);
  const Term* binding(Term::Tag tag, Passing passing, const Binder* name, const Term* left,
                      const Term* body);

  const Term* check_lambda(syntax::Lambda& node, Value* pi);
  const Term* check_pair(std::span<syntax::Node*> elements, Value* expected);
  const Term* domain_of(const syntax::Parameter& parameter, Span where);
  /// Fills in the implicit arguments, unless a definition hides them as it does in `Pair A B`.
  Typed infer_instance(syntax::Node& node);
  Typed infer_variable(const syntax::Variable& node);
  Typed infer_primitive(BuiltinId id, Span where);
  Typed infer_lambda(syntax::Lambda& node);
  Typed infer_binding_type(Term::Tag tag, const syntax::Parameter& parameter, syntax::Node& body);
  Typed infer_pair(syntax::Tuple& node);
  /// `expected` may be null in these.
  Typed let(syntax::Let& node, Value* expected);
  Typed choice(syntax::If& node, Value* expected);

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
  void report_unsolved(const Meta& meta);
  [[noreturn]] void reject(Span where, std::string message, std::string hint = "");

  syntax::Program& program_;
  Evaluator& evaluator_;
  ForeignTerms& foreign_;
  Unifier unifier_{evaluator_};
  Scope scope_;
  SideTable<Meaning> meanings_;
  std::vector<Value*> primitive_types_;
  std::size_t first_meta_ = 0;
};

}  // namespace lmf::dependent
