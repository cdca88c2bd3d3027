// What `?` is at run time, and the code that converts to and from it.
//
// A value of type `?` is a variant, whose label tells the outermost form of what it holds. The
// parts of that are `?` again: a function is held as a `? -> ?`, and a list as a `[?]`. Such a type
// is called *ground*. Casts are ordinary terms, so every backend can run them.
#pragma once

#include <lmf/bidirectional/notation.hpp>

namespace gradual {

using namespace lmf::syntax;
using lmf::bidirectional::Type;
using Tag = Type::Tag;

class Casts {
 public:
  Casts(Program& tree, lmf::bidirectional::Types& types, lmf::bidirectional::Notation& notation,
        const Type* dynamic)
      : tree_(tree), types_(types), notation_(notation), dynamic_(dynamic) {}

  const Type* ground(const Type* type) {
    Type shape = *expand(type);
    const lmf::bidirectional::Parts parts(shape.parts.size(), dynamic_);
    shape.parts = parts;
    return types_.make(shape);
  }

  /// `value`, a term or a pattern of a ground type, as one of type `?`.
  Node* labelled(Node* value, const Type* ground) {
    const auto [place, is_new] = labels_.try_emplace(ground);
    if (is_new) {
      place->second = tree_.context.intern("form" + std::to_string(grounds_.size()));
      grounds_.push_back(ground);
    }
    return tree_.make<Variant>(value->span, place->second, value);
  }

  /// `value` of type `from` as a `to`. The two must be consistent.
  Node* cast(Node* value, const Type* from, const Type* to) {
    if (are_equal(from, to)) return value;
    types_.budget.spend_on_part();
    from = expand(from);
    to = expand(to);
    if (to == dynamic_) return labelled(cast(value, from, ground(from)), ground(from));
    if (from == dynamic_) return cast(checked(value, ground(to)), ground(to), to);
    return by_parts(value, from, [&](Node* part, std::size_t index) {
      const bool is_argument = from->is(Tag::Function) && index == 0;
      return is_argument ? cast(part, to->parts[0], from->parts[0])
                         : cast(part, from->parts[index], to->parts[index]);
    });
  }

  /// `value` with the labels taken off each `?` in it, for printing. Call it after the last `cast`.
  Node* revealed(Node* value, const Type* type) {
    const lmf::Span span = value->span;
    Binder* reveal = tree_.generate("reveal", span);
    Binder* held = tree_.generate("held", span);
    bool is_needed = false;
    const std::function<Node*(Node*, const Type*)> bare = [&](Node* part, const Type* of) -> Node* {
      of = expand(of);
      is_needed = is_needed || of == dynamic_;
      if (of == dynamic_) return tree_.make<Apply>(span, tree_.use(reveal, span), part);
      if (!of->is(Tag::Tuple) && !of->is(BuiltinId::ListType)) return part;
      return by_parts(part, of,
                      [&](Node* each, std::size_t i) { return bare(each, of->parts[i]); });
    };
    Node* result = bare(value, type);
    if (!is_needed || grounds_.empty()) return value;
    std::vector<Arm> arms;
    for (const Type* each : grounds_) {
      Binder* inner = tree_.generate("inner", span);
      arms.push_back(arm(labelled(name(inner), each), bare(tree_.use(inner, span), each)));
    }
    Node* function = tree_.make<Lambda>(span, Parameter{held}, match(tree_.use(held, span), arms));
    return let(reveal, function, result, true);
  }

 private:
  /// What `value` holds, or a failure at its place if that is of another form.
  Node* checked(Node* value, const Type* ground) {
    const lmf::Span span = value->span;
    Binder* inner = tree_.generate("inner", span);
    const std::string message =
        "a cast has failed: this is not of the form " + notation_.show(ground);
    Node* text = tree_.make<String>(span, tree_.context.arena.copy_text(message));
    return match(value, {arm(labelled(name(inner), ground), tree_.use(inner, span)),
                         arm(tree_.make<Hole>(span), tree_.call(span, BuiltinId::Fail, {text}))});
  }

  /// A function, a tuple or a list, built anew from what `convert` makes of each part.
  Node* by_parts(Node* value, const Type* type,
                 const std::function<Node*(Node* part, std::size_t index)>& convert) {
    const lmf::Span span = value->span;
    const auto use = [&](Binder* binder) { return tree_.use(binder, span); };
    Binder* whole = tree_.generate("whole", span);
    Binder* part = tree_.generate("part", span);
    if (type->is(Tag::Function)) {
      Node* result = convert(tree_.make<Apply>(span, use(whole), convert(use(part), 0)), 1);
      return let(whole, value, tree_.make<Lambda>(span, Parameter{part}, result));
    }
    if (type->is(Tag::Tuple)) {
      std::vector<Node*> parts(type->parts.size());
      for (std::uint32_t i = 0; i < parts.size(); ++i)
        parts[i] = convert(tree_.make<Project>(span, use(whole), lmf::Symbol(), i), i);
      return let(whole, value, tree_.make<Tuple>(span, tree_.context.arena.copy(parts)));
    }
    Binder* each = tree_.generate("each", span);
    Binder* tail = tree_.generate("tail", span);
    Node* cell = tree_.call(span, BuiltinId::Cons,
                            {convert(use(part), 0), tree_.make<Apply>(span, use(each), use(tail))});
    Node* body =
        match(use(whole), {arm(tree_.call(span, BuiltinId::Cons, {name(part), name(tail)}), cell),
                           arm(tree_.make<List>(span), tree_.make<List>(span))});
    return let(each, tree_.make<Lambda>(span, Parameter{whole}, body),
               tree_.make<Apply>(span, use(each), value), true);
  }

  Node* name(Binder* binder) { return tree_.make<Bind>(binder->span, binder); }
  Arm arm(Node* pattern, Node* body) {
    return {body->span, tree_.context.arena.copy({pattern}), nullptr, body};
  }
  Node* match(Node* subject, const std::vector<Arm>& arms) {
    lmf::Arena& arena = tree_.context.arena;
    return tree_.make<Case>(subject->span, arena.copy({subject}), arena.copy(arms));
  }
  Node* let(Binder* binder, Node* value, Node* body, bool recursive = false) {
    Group* group = tree_.group(body->span, tree_.define(binder, value), recursive);
    return tree_.make<Let>(body->span, tree_.context.arena.copy({group}), body);
  }

  Program& tree_;
  lmf::bidirectional::Types& types_;
  lmf::bidirectional::Notation& notation_;
  const Type* dynamic_;
  std::unordered_map<const Type*, lmf::Symbol> labels_;
  std::vector<const Type*> grounds_;
};

}  // namespace gradual
