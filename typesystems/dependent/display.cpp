#include "display.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <vector>

#include "families.hpp"
#include "foreign.hpp"
#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "quote.hpp"

namespace lmf::dependent {
namespace {

using syntax::Node;
using Tag = Term::Tag;

/// Puts in the solutions of metavariables, and what patterns have shown variables to be, as long as
/// there is room to show them.
class Resolver : public Quoter {
 public:
  Resolver(Evaluator& evaluator, std::size_t room, bool names_lets)
      : Quoter(evaluator), room_(room), names_lets_(names_lets) {}

 private:
  const Term* spine(Value* value, std::uint32_t depth) override {
    if (room_ == 0) return evaluator_.make(Term{.tag = Tag::Hole});
    --room_;
    const bool is_alias = value->head == Value::Tag::Meta
                              ? !names_lets_ || !head_of(value)->meta->name
                              : value->head == Value::Tag::Variable && names_lets_;
    Value* solution = is_alias ? evaluator_.step(value) : nullptr;
    return solution ? quote(solution, depth) : as_written(value, depth);
  }

  std::size_t room_;
  bool names_lets_;
};

class Display {
 public:
  Display(Evaluator& evaluator, syntax::Program& program, std::size_t room, Detail detail)
      : evaluator_(evaluator), program_(program), room_(room), detail_(detail) {}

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
      case Tag::Hole:
        return term->left ? of_value(evaluator_.evaluate(term, environment_), false) : named("...");
      case Tag::Primitive: return of_primitive(term->primitive);
      case Tag::Number: return make<syntax::Integer>(term->number);
      case Tag::String: return make<syntax::String>(*term->text);
      case Tag::Global:
      case Tag::Meta:
      case Tag::Apply: return of_application(term);
      case Tag::Pair: return make<syntax::Tuple>(arena().copy({of(term->left), of(term->right)}));
      case Tag::Project: return make<syntax::Project>(of(term->left), Symbol(), term->index);
      default: return of_binding(term);
    }
  }

 private:
  /// The applications of one head, the last first.
  using Calls = std::vector<const Term*>;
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

  /// Takes from `calls` those that are a part of its own form. Its variables stay out of the frame
  /// of `of_application`, which a large normal form nests millions of times.
  [[gnu::noinline]] Node* of_global(const Global& global, Calls& calls) {
    if (global.foreign) return global.foreign->source;
    if (global.matcher) return of_match(*global.matcher, calls);
    if (global.constructor && (!global.binder || detail_ == Detail::Plain))
      std::erase_if(calls, [](const Term* call) { return call->passing != Passing::Explicit; });
    if (global.binder) {
      uncover(global.binder);
      return program_.use(global.binder, {});
    }
    const Family& family = global.family ? *global.family : *global.constructor->family;
    if (global.constructor && family.shape == Family::Shape::List && calls.size() == 2)
      return of_list(*global.constructor, calls);
    std::vector<Node*> parts;
    while (!calls.empty()) parts.push_back(of(take(calls)));
    return global.family ? spell(program_, family, parts)
                         : spell(program_, {}, *global.constructor, parts);
  }

  static const Term* take(Calls& calls) {
    const Term* argument = calls.back()->right;
    calls.pop_back();
    return argument;
  }

  /// In brackets, if the end of the list is known.
  Node* of_list(const Constructor& cons, Calls& calls) {
    const auto is_cell = [&](const Term* term) {
      for (int i = 0; i < 3 && term; ++i) term = term->tag == Tag::Apply ? term->left : nullptr;
      return term == cons.global->use;
    };
    std::vector<Node*> elements{of(take(calls))};
    const Term* tail = take(calls);
    for (; is_cell(tail); tail = tail->right) elements.push_back(of(tail->left->right));
    Node* result = of(tail);
    if (result->is<syntax::List>() && result->cast<syntax::List>().elements.empty())
      return make<syntax::List>(arena().copy(elements));
    for (; !elements.empty(); elements.pop_back())
      result = spell(program_, {}, cons, {elements.back(), result});
    return result;
  }

  Node* of_match(const Matcher& matcher, Calls& calls) {
    if (calls.size() < matcher.arity) return named("case");
    std::vector<Node*> subjects(matcher.subject_count);
    for (Node*& subject : subjects) subject = of(take(calls));
    std::vector<syntax::Arm> arms;
    for (const auto& [patterns, has_guard] : matcher.rows) {
      const std::size_t outer = scope_.size();
      const Term* guard = has_guard ? take(calls) : nullptr;
      const Term* body = take(calls);
      std::vector<Node*> shown;
      for (const Pattern& each : patterns) shown.push_back(of_pattern(each, body));
      for (std::size_t i = outer; guard && i < scope_.size(); ++i) guard = guard->right;
      arms.push_back({{}, arena().copy(shown), guard ? of(guard) : nullptr, of(body)});
      absl::flat_hash_set<const Binder*> unused;
      while (scope_.size() > outer) {
        if (const auto [binder, is_used] = leave(); !is_used) unused.insert(binder);
      }
      for (Node*& each : arms.back().patterns) each = without_names(unused, each);
    }
    return make<syntax::Case>(arena().copy(subjects), arena().copy(arms));
  }

  /// `pattern` with `_` for the `unused` variables, or with nothing where they are implicit.
  Node* without_names(const absl::flat_hash_set<const Binder*>& unused, Node* pattern) {
    return syntax::rewrite(program_.context, pattern, [&](Node* part) {
      if (part->is<syntax::Bind>() && unused.contains(part->cast<syntax::Bind>().binder))
        return make<syntax::Hole>();
      const auto* field = part->as<syntax::Apply>();
      const bool is_idle =
          field && field->passing != Passing::Explicit && field->argument->is<syntax::Hole>();
      return is_idle ? field->function : part;
    });
  }

  /// Takes the variables of `pattern` off the front of `arm`, and brings them into scope.
  Node* of_pattern(const Pattern& pattern, const Term*& arm) {
    evaluator_.descend();
    if (pattern.literal) return of(pattern.literal);
    if (pattern.kind == Pattern::Kind::Forced && arm->tag != Tag::Let) return nullptr;
    if (pattern.kind <= Pattern::Kind::Forced) {
      const Binder* name = std::exchange(arm, arm->right)->name;
      enter(name);
      return make<syntax::Bind>(scope_.back().binder);
    }
    std::vector<Node*> parts;
    for (const Pattern& part : pattern.parts) parts.push_back(of_pattern(part, arm));
    if (pattern.kind == Pattern::Kind::Pair) return make<syntax::Tuple>(arena().copy(parts));
    if (!pattern.constructor) return program_.call({}, BuiltinId::Successor, {parts.front()});
    const Constructor& constructor = *pattern.constructor;
    if (!constructor.global->binder) return spell(program_, {}, constructor, parts);
    Node* result = program_.use(constructor.global->binder, {});
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Constructor::Field& field = constructor.fields[i];
      const Symbol label = field.passing == Passing::Explicit ? Symbol() : field.name;
      if (parts[i]) result = make<syntax::Apply>(result, parts[i], field.passing, false, label);
    }
    return result;
  }

  /// A metavariable is shown without the variables that it is always applied to.
  Node* of_application(const Term* term) {
    Calls calls;
    for (; term->tag == Tag::Apply; term = term->left) calls.push_back(term);
    Node* result = nullptr;
    if (term->tag == Tag::Meta) {
      const Meta& meta = *term->meta;
      result = named(meta.name ? meta.name->name.str() : "?" + std::to_string(meta.id));
      calls.resize(calls.size() - std::min<std::size_t>(calls.size(), meta.arity));
    } else {
      result = term->tag == Tag::Global ? of_global(*term->global, calls) : of(term);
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
    if (term->tag == Tag::Sigma && !program_.dialect->types_are_terms)
      return make<syntax::Tuple>(arena().copy({left, body}));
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
  const Detail detail_;
  std::vector<Name> scope_;
  const Environment* environment_ = nullptr;
  /// For each name that has been seen, the variables in scope that bear it, innermost last.
  absl::flat_hash_map<Symbol, std::vector<Binder*>> bearers_;
  absl::flat_hash_map<Symbol, std::size_t> renamings_;
};

}  // namespace

Node* display(Evaluator& evaluator, syntax::Program& program, const Term* term, std::size_t room,
              Detail detail) {
  return Display(evaluator, program, room, detail).of(term);
}

Node* display(Evaluator& evaluator, syntax::Program& program, Value* value, const Local* scope,
              std::size_t room) {
  return Display(evaluator, program, room, Detail::Plain).in_scope(value, scope);
}

}  // namespace lmf::dependent
