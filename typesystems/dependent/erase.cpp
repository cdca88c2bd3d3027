#include "erase.hpp"

#include <absl/container/flat_hash_map.h>

#include <ranges>

namespace lmf::dependent {
namespace {

using syntax::Node;
using Id = BuiltinId;
using Tag = Term::Tag;

class Eraser {
 public:
  Eraser(Span span, syntax::Program& program, Evaluator& evaluator, ForeignTerms& foreign)
      : span_(span), program_(program), evaluator_(evaluator), foreign_(foreign) {}

  Node* whole(const Term* term) {
    Node* body = erase(term);
    return solutions_.empty() ? body : make<syntax::Let>(arena().copy(solutions_), body);
  }

 private:
  template <class T, class... Fields>
  Node* make(Fields&&... fields) {
    return program_.make<T>(span_, std::forward<Fields>(fields)...);
  }
  Arena& arena() { return program_.context.arena; }
  Binder* fresh(std::string_view name) {
    return program_.bind(program_.context.intern(name), span_);
  }
  Node* use(Binder* binder) { return program_.use(binder, span_); }
  Node* unit() { return program_.unit(span_); }
  Node* number(std::int64_t value) { return make<syntax::Integer>(value); }
  Node* call(Id id, std::initializer_list<Node*> operands) {
    return program_.call(span_, id, operands);
  }
  Node* apply(Node* function, Node* argument) { return make<syntax::Apply>(function, argument); }
  Node* failure(const std::string& message) {
    return call(Id::Fail, {make<syntax::String>(arena().copy_text(message))});
  }
  /// A function whose body `body` makes from the parameter.
  template <class Body>
  Node* lambda(std::string_view name, const Body& body) {
    Binder* parameter = fresh(name);
    return make<syntax::Lambda>(syntax::Parameter{parameter}, body(parameter));
  }

  Node* erase(const Term* term) {
    evaluator_.descend();
    switch (term->tag) {
      case Tag::Variable: {
        Binder* binder = scope_[scope_.size() - term->index - 1];
        return binder ? use(binder) : unit();
      }
      case Tag::Hole: return erase(term->left);
      case Tag::Number: return number(term->number);
      case Tag::Pi:
      case Tag::Sigma: return unit();
      case Tag::Lambda:
      case Tag::Let: return binding(term);
      case Tag::Pair: return pair(term);
      case Tag::Project: return make<syntax::Project>(erase(term->left), Symbol(), term->index);
      default: return application(term);
    }
  }

  Node* pair(const Term* term) {
    return make<syntax::Tuple>(arena().copy({erase(term->left), erase(term->right)}));
  }

  Node* binding(const Term* term) {
    Node* value = term->tag == Tag::Let ? erase(term->left) : nullptr;
    Binder* binder = fresh(term->name ? term->name->name.text() : "x");
    const bool is_erased = term->passing == Passing::Type;
    scope_.push_back(is_erased ? nullptr : binder);
    Node* body = erase(term->right);
    scope_.pop_back();
    if (!value) return is_erased ? body : make<syntax::Lambda>(syntax::Parameter{binder}, body);
    return make<syntax::Let>(
        arena().copy({program_.group(span_, program_.define(binder, value), false)}), body);
  }

  Node* application(const Term* term) {
    std::vector<const Term*> arguments;
    for (; term->tag == Tag::Apply; term = term->left) {
      if (term->passing != Passing::Type) arguments.push_back(term->right);
    }
    if (is_type(*term, arguments.size())) return unit();
    const bool takes_type =
        term->tag == Tag::Primitive && (term->primitive == Id::If || term->primitive == Id::Fix);
    if (takes_type && arguments.empty())
      return lambda("type", [&](Binder* /*type*/) { return head(term); });
    if (takes_type) arguments.pop_back();
    Node* result = head(term);
    for (const Term* argument : std::views::reverse(arguments))
      result = apply(result, erase(argument));
    return result;
  }

  /// Whether `head` is known to give a type when it has `count` arguments.
  bool is_type(const Term& head, std::size_t count) {
    Value* type = nullptr;
    if (head.tag == Tag::Meta && count == head.meta->arity) type = head.meta->origin.type;
    if (head.tag == Tag::Global) {
      type = evaluator_.resolve(head.global->type);
      for (; count > 0 && type->tag == Value::Tag::Pi; --count)
        type = evaluator_.resolve(evaluator_.instantiate(type, evaluator_.variable(0)));
    }
    return type && evaluator_.resolve(type)->is(Id::TypeType) && !is_external(head);
  }

  /// Whether C++ or a plugin gives the value, as they do for `.nri`. A postulate has none.
  bool is_external(const Term& head) const {
    return head.tag == Tag::Global && !program_.dialect->types_are_terms &&
           head.global->binder->declaration &&
           head.global->binder->declaration->is<syntax::External>();
  }

  Node* head(const Term* term) {
    if (term->tag == Tag::Primitive) return primitive(term->primitive);
    if (term->tag == Tag::Meta) return use(solution(*term->meta));
    if (term->tag != Tag::Global) return erase(term);
    const Global& global = *term->global;
    if (global.foreign) return foreign(*global.foreign, foreign_.embed(*global.foreign), 0);
    if (global.definition || is_external(*term)) return use(global.binder);
    return failure("the postulate " + quote(global.binder->name.text()) + " has no value");
  }

  /// Solutions are defined once, ahead of the term, since they may use each other many times.
  Binder* solution(const Meta& meta) {
    if (const auto found = names_.find(&meta); found != names_.end()) return found->second;
    Node* value = erase(meta.solution);
    Binder* binder = names_[&meta] = fresh("implicit");
    solutions_.push_back(program_.group(span_, program_.define(binder, value), false));
    return binder;
  }

  /// `function`, which has been given `given` arguments, with a check that it gives a `Nat`.
  Node* foreign(const ForeignTerm& term, Node* function, std::size_t given) {
    if (term.types.back() != Id::IntType) return function;
    if (given + 1 < term.types.size()) {
      return lambda("x",
                    [&](Binder* x) { return foreign(term, apply(function, use(x)), given + 1); });
    }
    Node* guard = lambda("n", [&](Binder* n) {
      return call(Id::If, {call(Id::Less, {use(n), number(0)}),
                           failure("a foreign term gives a negative number"), use(n)});
    });
    return apply(guard, function);
  }

  Node* primitive(Id id) {
    switch (id) {
      case Id::Zero: return number(0);
      case Id::True:
      case Id::False: return make<syntax::Boolean>(id == Id::True);
      case Id::Successor: return call(Id::Add, {number(1)});
      case Id::IsZero: return call(Id::Equal, {number(0)});
      case Id::Predecessor:
        return lambda("n", [&](Binder* n) { return apply(apply(monus(), use(n)), number(1)); });
      case Id::Monus: return monus();
      case Id::Induction: return induction();
      case Id::FixOnInt: return call(Id::Fix, {});
      case Id::Fix: return make<syntax::Builtin>(id, true);
      default: return syntax::is_type(id) ? unit() : call(id, {});
    }
  }

  Node* monus() {
    return lambda("m", [&](Binder* m) {
      return lambda("n", [&](Binder* n) {
        return call(Id::If, {call(Id::Less, {use(m), use(n)}), number(0),
                             call(Id::Subtract, {use(m), use(n)})});
      });
    });
  }

  Node* induction() {
    Binder* base = fresh("base");
    Binder* step = fresh("step");
    Binder* loop = fresh("induction");
    Node* body = lambda("n", [&](Binder* n) {
      const auto smaller = [&] { return call(Id::Subtract, {use(n), number(1)}); };
      return call(Id::If, {call(Id::Equal, {use(n), number(0)}), use(base),
                           apply(apply(use(step), smaller()), apply(use(loop), smaller()))});
    });
    Node* result = make<syntax::Let>(
        arena().copy({program_.group(span_, program_.define(loop, body), true)}), use(loop));
    for (Binder* parameter : {step, base, fresh("motive")})
      result = make<syntax::Lambda>(syntax::Parameter{parameter}, result);
    return result;
  }

  const Span span_;
  syntax::Program& program_;
  Evaluator& evaluator_;
  ForeignTerms& foreign_;
  /// Null for a variable that is gone at run time.
  std::vector<Binder*> scope_;
  std::vector<syntax::Group*> solutions_;
  absl::flat_hash_map<const Meta*, Binder*> names_;
};

}  // namespace

Node* erase(const Term* term, Span span, syntax::Program& program, Evaluator& evaluator,
            ForeignTerms& foreign) {
  return Eraser(span, program, evaluator, foreign).whole(term);
}

}  // namespace lmf::dependent
