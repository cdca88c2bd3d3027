#include "erase.hpp"

#include <absl/container/flat_hash_map.h>

#include <ranges>

#include "families.hpp"
#include "lmf/dialect.hpp"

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
  Binder* fresh(const Term* binding) {
    return fresh(binding->name ? binding->name->name.text() : "x");
  }
  syntax::Group* group(Binder* binder, Node* value) {
    return program_.group(span_, program_.define(binder, value), false);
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
      case Tag::String: return make<syntax::String>(*term->text);
      case Tag::Pi:
      case Tag::Sigma: return unit();
      case Tag::Lambda: return binding(term);
      case Tag::Let: return term->index > 0 ? recursive_group(term) : binding(term);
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
    Binder* binder = fresh(term);
    const bool is_erased = term->passing == Passing::Type;
    scope_.push_back(is_erased ? nullptr : binder);
    Node* body = erase(term->right);
    scope_.pop_back();
    if (!value) return is_erased ? body : make<syntax::Lambda>(syntax::Parameter{binder}, body);
    return make<syntax::Let>(arena().copy({group(binder, value)}), body);
  }

  /// Unties what `Elaborator::knot` has tied.
  Node* recursive_group(const Term* term) {
    const std::size_t outer = scope_.size();
    const Term* members = term->left->right->right;
    const Term* body = term->right;
    std::vector<syntax::Definition*> definitions;
    scope_.push_back(nullptr);
    for (std::size_t i = 0; i < term->index; ++i, members = members->right, body = body->right)
      definitions.push_back(program_.define(scope_.emplace_back(fresh(body)), nullptr));
    for (syntax::Definition* each : definitions) {
      const bool is_last = each == definitions.back();
      each->value = erase(is_last ? members : std::exchange(members, members->right)->left);
    }
    auto* whole = program_.make<syntax::Group>(span_, arena().copy(definitions), true);
    Node* result = make<syntax::Let>(arena().copy({whole}), erase(body));
    scope_.resize(outer);
    return result;
  }

  /// The last is the first.
  using Arguments = std::vector<const Term*>;

  static const Term* take(Arguments& arguments) {
    const Term* first = arguments.back();
    arguments.pop_back();
    return first;
  }

  Node* application(const Term* term) {
    Arguments arguments;
    for (; term->tag == Tag::Apply; term = term->left) {
      if (term->passing != Passing::Type) arguments.push_back(term->right);
    }
    if (is_type(*term, arguments.size())) return unit();
    const bool takes_type =
        term->tag == Tag::Primitive && (term->primitive == Id::If || term->primitive == Id::Fix);
    if (takes_type && arguments.empty())
      return lambda("type", [&](Binder* /*type*/) { return head(term, arguments); });
    if (takes_type) arguments.pop_back();
    const Span outer = span_;
    if (term->tag == Tag::Primitive && term->call) span_ = term->call->span;
    Node* result = head(term, arguments);
    while (!arguments.empty()) result = apply(result, erase(take(arguments)));
    span_ = outer;
    return result;
  }

  Node* construction(const Constructor& constructor, Arguments& arguments) {
    // Where types are not terms, the parameters are gone already.
    std::vector<bool> is_stored(types_are_terms_ ? constructor.family->parameter_count : 0, false);
    for (const Constructor::Field& field : constructor.fields)
      is_stored.push_back(field.storage == Constructor::Storage::Stored);
    std::vector<Binder*> missing;
    std::vector<Node*> fields;
    for (const bool each : is_stored) {
      const Term* given = arguments.empty() ? nullptr : take(arguments);
      if (!given) missing.push_back(fresh("field"));
      if (each) fields.push_back(given ? erase(given) : use(missing.back()));
    }
    Node* result = spell(program_, span_, constructor, fields);
    for (Binder* parameter : std::views::reverse(missing))
      result = make<syntax::Lambda>(syntax::Parameter{parameter}, result);
    return result;
  }

  /// An arm, while its patterns are being erased.
  struct Arm {
    /// What is left of its body, which starts by binding the variables that have not been met.
    const Term* body;
    /// The variables that the patterns cannot bind, and a test that they cannot make.
    std::vector<syntax::Group*> computed = {};
    Node* test = nullptr;
  };

  Node* match(const Matcher& matcher, Arguments& arguments) {
    std::vector<Node*> subjects(matcher.subject_count);
    for (Node*& subject : subjects) subject = erase(take(arguments));
    std::vector<syntax::Arm> arms;
    for (const auto& [patterns, has_guard] : matcher.rows) {
      const std::size_t outer = scope_.size();
      const Term* guard = has_guard ? take(arguments) : nullptr;
      Arm arm{take(arguments)};
      std::vector<Node*> erased;
      for (const Pattern& each : patterns) erased.push_back(pattern(each, arm));
      const auto in_arm = [&](const Term* term) {
        return arm.computed.empty() ? erase(term)
                                    : make<syntax::Let>(arena().copy(arm.computed), erase(term));
      };
      for (std::size_t i = outer; guard && i < scope_.size(); ++i) guard = guard->right;
      if (guard) require(arm, in_arm(guard));
      arms.push_back({span_, arena().copy(erased), arm.test, in_arm(arm.body)});
      scope_.resize(outer);
    }
    return make<syntax::Case>(arena().copy(subjects), arena().copy(arms));
  }

  void require(Arm& arm, Node* test) {
    arm.test = arm.test ? call(Id::And, {arm.test, test}) : test;
  }

  Binder* next_variable(Arm& arm) {
    return scope_.emplace_back(fresh(std::exchange(arm.body, arm.body->right)));
  }

  Node* pattern(const Pattern& pattern, Arm& arm) {
    evaluator_.descend();
    switch (pattern.kind) {
      case Pattern::Kind::Literal: return erase(pattern.literal);
      case Pattern::Kind::Successor: return successor_pattern(pattern, arm);
      case Pattern::Kind::Constructor: return constructor_pattern(pattern, arm);
      case Pattern::Kind::Pair: {
        Node* first = this->pattern(pattern.parts[0], arm);
        return make<syntax::Tuple>(arena().copy({first, this->pattern(pattern.parts[1], arm)}));
      }
      default: return make<syntax::Bind>(next_variable(arm));
    }
  }

  /// `succ (succ n)` is a number that is at least 2, of which `n` is 2 less.
  Node* successor_pattern(const Pattern& outermost, Arm& arm) {
    std::int64_t least = 0;
    const Pattern* inner = &outermost;
    for (; inner->kind == Pattern::Kind::Successor; inner = &inner->parts.front()) ++least;
    Binder* whole = fresh("n");
    Node* rest = call(Id::Subtract, {use(whole), number(least)});
    if (inner->literal) {
      require(arm, call(Id::Equal, {rest, erase(inner->literal)}));
    } else {
      require(arm, call(Id::GreaterEqual, {use(whole), number(least)}));
      arm.computed.push_back(group(next_variable(arm), rest));
    }
    return make<syntax::Bind>(whole);
  }

  Node* constructor_pattern(const Pattern& whole, Arm& arm) {
    std::vector<Node*> fields;
    for (std::size_t i = 0; i < whole.parts.size(); ++i) {
      const Constructor::Storage storage = whole.constructor->fields[i].storage;
      if (storage == Constructor::Storage::Stored) {
        fields.push_back(pattern(whole.parts[i], arm));
      } else if (whole.parts[i].kind == Pattern::Kind::Variable) {
        next_variable(arm);
        scope_.back() = nullptr;
      } else if (arm.body->tag == Tag::Let) {
        // In a term that was quoted from a value, the definition has been put in for each use.
        Node* value = erase(arm.body->left);
        arm.computed.push_back(group(next_variable(arm), value));
      }
    }
    return spell(program_, span_, *whole.constructor, fields);
  }

  /// Whether `head` is known to give a type when it has `count` arguments.
  bool is_type(const Term& head, std::size_t count) {
    Value* type = nullptr;
    if (head.tag == Tag::Meta && count == head.meta->arity) type = head.meta->origin.type;
    // Where types are not terms, a value of type `Type` is a C++ type, and is needed.
    if (head.tag == Tag::Global && head.global->type && types_are_terms_) {
      type = evaluator_.resolve(head.global->type);
      for (; count > 0 && type->tag == Value::Tag::Pi; --count)
        type = evaluator_.resolve(evaluator_.instantiate(type, evaluator_.variable(0)));
    }
    return type && evaluator_.resolve(type)->is(Id::TypeType);
  }

  /// Whether C++ or a plugin gives the value, as they do for `.nri`. A postulate has none.
  bool is_external(const Term& head) const {
    return head.tag == Tag::Global && !types_are_terms_ && head.global->binder->declaration &&
           head.global->binder->declaration->is<syntax::External>();
  }

  /// Takes from `arguments` those that are a part of its own form.
  Node* head(const Term* term, Arguments& arguments) {
    if (term->tag == Tag::Primitive) return primitive(term->primitive);
    if (term->tag == Tag::Meta) return use(solution(*term->meta));
    if (term->tag != Tag::Global) return erase(term);
    const Global& global = *term->global;
    if (global.family) return type_former(global.type);
    if (global.constructor) return construction(*global.constructor, arguments);
    if (global.matcher) return match(*global.matcher, arguments);
    if (global.foreign) return foreign(*global.foreign, foreign_.embed(*global.foreign), 0);
    if (global.definition || is_external(*term)) return use(global.binder);
    return failure("the postulate " + quote(global.binder->name.text()) + " has no value");
  }

  /// A data type that may yet be applied, as `P` is in `P n`, takes its arguments and gives `()`.
  Node* type_former(Value* kind) {
    kind = evaluator_.reduce(kind);
    if (kind->tag != Value::Tag::Pi) return unit();
    Value* rest = evaluator_.instantiate(kind, evaluator_.variable(0));
    return lambda("x", [&](Binder* /*x*/) { return type_former(rest); });
  }

  /// Solutions are defined once, ahead of the term, since they may use each other many times.
  Binder* solution(const Meta& meta) {
    if (const auto found = names_.find(&meta); found != names_.end()) return found->second;
    Node* value = meta.solution ? erase(meta.solution) : unsolved(meta);
    Binder* binder = names_[&meta] = fresh("implicit");
    solutions_.push_back(group(binder, value));
    return binder;
  }

  Node* unsolved(const Meta& meta) {
    Node* message = make<syntax::String>("the value of this is needed, and cannot be inferred");
    return program_.call(meta.origin.span, Id::Fail, {message});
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

  Span span_;
  syntax::Program& program_;
  Evaluator& evaluator_;
  ForeignTerms& foreign_;
  const bool types_are_terms_ = program_.dialect->types_are_terms;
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

void erase_fields(syntax::Data& data, const Family& family, syntax::Program& program) {
  for (const Constructor& constructor : family.constructors) {
    std::vector<syntax::Data::Slot> stored;
    const Node* rest = data.constructor_types[constructor.index];
    for (const Constructor::Field& field : constructor.fields) {
      const auto& function = rest->cast<syntax::FunctionType>();
      Node* type = function.parameter.type;
      if (field.storage == Constructor::Storage::Stored)
        stored.push_back({type ? type : program.make<syntax::Hole>(rest->span)});
      rest = function.result;
    }
    data.constructors[constructor.index].fields = program.context.arena.copy(stored);
  }
}

}  // namespace lmf::dependent
