#include "display.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <vector>

#include "foreign.hpp"
#include "quote.hpp"

namespace lmf::dependent {
namespace {

using syntax::Node;
using Tag = Term::Tag;

/// Puts in the solutions of metavariables, as long as there is room to show them.
class Resolver : public Quoter {
 public:
  Resolver(Evaluator& evaluator, std::size_t room, bool names_lets)
      : Quoter(evaluator), room_(room), names_lets_(names_lets) {}

 private:
  const Term* spine(Value* value, std::uint32_t depth) override {
    if (room_ == 0) return evaluator_.make(Term{.tag = Tag::Hole});
    --room_;
    if (value->head != Value::Tag::Meta) return as_written(value, depth);
    Value* solution = names_lets_ && head_of(value)->meta->name ? nullptr : evaluator_.step(value);
    return solution ? quote(solution, depth) : as_written(value, depth);
  }

  std::size_t room_;
  bool names_lets_;
};

class Display {
 public:
  Display(Evaluator& evaluator, syntax::Program& program, std::size_t room)
      : evaluator_(evaluator), program_(program), room_(room) {}

  Node* in_scope(Value* value, const Local* scope) {
    std::vector<const Binder*> names;
    for (; scope; scope = scope->outer) names.push_back(scope->name);
    std::for_each(names.rbegin(), names.rend(), [&](const Binder* name) { enter(name); });
    return of_value(value, !names.empty());
  }

  Node* of(const Term* term) {
    evaluator_.descend();
    if (room_ == 0) return named("...");
    --room_;
    switch (term->tag) {
      case Tag::Variable: return use(scope_[scope_.size() - term->index - 1]);
      case Tag::Global: return of_global(*term->global);
      case Tag::Hole:
        return term->left ? of_value(evaluator_.evaluate(term, environment_), false) : named("...");
      case Tag::Primitive: return of_primitive(term->primitive);
      case Tag::Number: return make<syntax::Integer>(term->number);
      case Tag::Meta:
      case Tag::Apply: return of_application(term);
      case Tag::Pair: return make<syntax::Tuple>(arena().copy({of(term->left), of(term->right)}));
      case Tag::Project: return make<syntax::Project>(of(term->left), Symbol(), term->index);
      default: return of_binding(term);
    }
  }

 private:
  struct Name {
    Binder* binder;
    bool is_used = false;
  };

  template <class T, class... Fields>
  Node* make(Fields&&... fields) {
    return program_.make<T>({}, std::forward<Fields>(fields)...);
  }
  Arena& arena() { return program_.context.arena; }
  Node* named(std::string_view text) {
    return make<syntax::Variable>(program_.context.intern(text));
  }

  Node* of_value(Value* value, bool names_lets) {
    return of(Resolver(evaluator_, room_, names_lets).quote(value, scope_.size()));
  }

  Node* of_primitive(BuiltinId id) {
    if (id == BuiltinId::True || id == BuiltinId::False)
      return make<syntax::Boolean>(id == BuiltinId::True);
    return make<syntax::Builtin>(id);
  }

  Node* of_global(const Global& global) {
    if (global.foreign) return global.foreign->source;
    uncover(global.binder);
    return program_.use(global.binder, {});
  }

  /// A metavariable is shown without the variables that it is always applied to.
  Node* of_application(const Term* term) {
    std::vector<const Term*> calls;
    for (; term->tag == Tag::Apply; term = term->left) calls.push_back(term);
    Node* result = nullptr;
    if (term->tag == Tag::Meta) {
      const Meta& meta = *term->meta;
      result = named(meta.name ? meta.name->name.str() : "?" + std::to_string(meta.id));
      calls.resize(calls.size() - std::min<std::size_t>(calls.size(), meta.arity));
    } else {
      result = of(term);
    }
    for (; !calls.empty(); calls.pop_back())
      result = make<syntax::Apply>(result, of(calls.back()->right), calls.back()->passing);
    return result;
  }

  Node* of_binding(const Term* term) {
    Node* left = term->left ? of(term->left) : nullptr;
    enter(term->name);
    Node* body = of(term->right);
    const auto [binder, is_used] = leave();
    const bool is_named =
        is_used || (term->name && (term->tag != Tag::Pi || term->passing != Passing::Explicit));
    const syntax::Parameter parameter{is_named ? binder : nullptr,
                                      term->passing == Passing::Type ? nullptr : left,
                                      term->passing};
    if (term->tag == Tag::Lambda) return make<syntax::Lambda>(parameter, body);
    if (term->tag == Tag::Pi) return make<syntax::FunctionType>(parameter, body);
    if (term->tag == Tag::Sigma) return make<syntax::PairType>(parameter, body);
    return make<syntax::Let>(
        arena().copy({program_.group({}, program_.define(binder, left), false)}), body);
  }

  void enter(const Binder* written) {
    Binder* binder = program_.bind(written ? written->name : program_.context.intern("x"), {});
    environment_ = evaluator_.extend(environment_, evaluator_.variable(scope_.size()));
    scope_.push_back({binder});
    bearers_[binder->name].push_back(binder);
  }

  Name leave() {
    const Name name = scope_.back();
    scope_.pop_back();
    environment_ = environment_->rest;
    bearers_[name.binder->name].pop_back();
    return name;
  }

  Node* use(Name& name) {
    name.is_used = true;
    uncover(name.binder);
    return program_.use(name.binder, {});
  }

  /// Renames the variables that hide `wanted`.
  void uncover(const Binder* wanted) {
    const Symbol name = wanted->name;
    while (!bearers_[name].empty() && bearers_[name].back() != wanted) {
      Binder* hiding = bearers_[name].back();
      bearers_[name].pop_back();
      while (bearers_.contains(hiding->name)) {
        const std::size_t count = ++renamings_[name];
        hiding->name =
            program_.context.intern(name.str() + "'" + (count > 1 ? std::to_string(count) : ""));
      }
      bearers_[hiding->name].push_back(hiding);
    }
  }

  Evaluator& evaluator_;
  syntax::Program& program_;
  std::size_t room_;
  std::vector<Name> scope_;
  const Environment* environment_ = nullptr;
  /// For each name that has been seen, the variables in scope that bear it, innermost last.
  absl::flat_hash_map<Symbol, std::vector<Binder*>> bearers_;
  absl::flat_hash_map<Symbol, std::size_t> renamings_;
};

}  // namespace

Node* display(Evaluator& evaluator, syntax::Program& program, const Term* term, std::size_t room) {
  return Display(evaluator, program, room).of(term);
}

Node* display(Evaluator& evaluator, syntax::Program& program, Value* value, const Local* scope,
              std::size_t room) {
  return Display(evaluator, program, room).in_scope(value, scope);
}

}  // namespace lmf::dependent
