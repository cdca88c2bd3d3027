// Terms with the annotations that a bidirectional checker needs. With subtyping, a record has more
// fields than its type shows, and in another order, and a variant passes through wider types.
#include <algorithm>

#include "generators.hpp"
#include "terms.hpp"

namespace lmf::generators {
namespace {

class AnnotatedWriter : TermWriter {
 public:
  AnnotatedWriter(Random& random, const AnnotatedStyle& style)
      : TermWriter(random), style_(style), lacks_flaw_(style.is_flawed) {}

  AnnotatedTerm run() {
    if (style_.has_input) scope_.emplace_back("input", Type());
    const Type type = style_.is_integer ? Type() : any_type(2);
    return {universe_.name(type), Draft(term(type, 4))};
  }

 private:
  Type any_type(int depth) {
    static constexpr Kind kinds[] = {Kind::Int,      Kind::Bool,   Kind::List,   Kind::Pair,
                                     Kind::Function, Kind::Record, Kind::Variant};
    Type type{kinds[random_.below(depth <= 0 ? 2 : style_.has_labels ? 7 : 5)]};
    std::size_t count = type.kind == Kind::Int || type.kind == Kind::Bool ? 0
                        : type.kind == Kind::List                         ? 1
                                                                          : 2;
    if (type.kind == Kind::Record || type.kind == Kind::Variant) {
      type.labels = random_.pick<Text>({"abc", "acb", "bac", "bca", "cab", "cba"});
      type.labels.resize(count = 1 + random_.below(3));
    }
    while (type.parts.size() < count) type.parts.push_back(any_type(depth - 1));
    return type;
  }

  /// A random subtype of `type` or, if not `down`, a supertype.
  Type related(Type type, bool down) {
    for (std::size_t i = 0; i < type.parts.size(); ++i)
      type.parts[i] = related(type.parts[i], down != (type.kind == Kind::Function && i == 0));
    if (type.labels.empty()) return type;
    const char label = static_cast<char>('d' + random_.below(3));
    if (down != (type.kind == Kind::Record)) {
      type.parts.resize(1 + random_.below(type.parts.size()));
      type.labels.resize(type.parts.size());
    } else if (type.labels.find(label) == Text::npos) {
      type.parts.push_back(any_type(0));
      type.labels += label;
    }
    const std::size_t other = random_.below(type.parts.size());
    std::swap(type.parts[0], type.parts[other]);
    std::swap(type.labels[0], type.labels[other]);
    return type;
  }

  Text annotated(const Type& type, int depth) {
    return fill("$ : $", {term(type, depth), universe_.name(type)});
  }

  /// A type that differs a little from `type`, as an unsound checker is most likely to accept.
  Type near(Type type) {
    if (type.parts.empty()) return any_type(1);
    if (!type.labels.empty() && random_.chance(60)) return related(type, random_.chance(25));
    Type& part = type.parts[random_.below(type.parts.size())];
    part = near(part);
    return type;
  }

  Text flaw(const Type& type, int depth) override {
    if (!lacks_flaw_ || !random_.chance(type.parts.empty() ? 8 : 35)) return "";
    lacks_flaw_ = false;
    return annotated(near(type), depth - 1);
  }

  Text compound(const Type& type, int depth) override {
    if (random_.chance(75))
      return random_.chance(25) ? own_feature(type, depth) : elimination(type, depth);
    if (type.kind == Kind::Int || type.kind == Kind::Bool)
      return form({term({}, depth), type.kind == Kind::Int ? "-" : "<", term({}, depth)});
    if (type.kind == Kind::List && random_.chance(30)) return "[]";
    if (style_.has_subtyping && random_.chance(50)) return annotated(related(type, true), depth);
    return value(type, depth);
  }

  /// Takes apart a value of a random type.
  Text elimination(const Type& type, int depth) {
    Type used = any_type(2);
    if (used.kind == Kind::Function || used.kind == Kind::Record) used.parts.back() = type;
    const Text subject =
        style_.has_subtyping && random_.chance(40)
            ? fill("$ : $", {annotated(related(used, true), depth), universe_.name(used)})
            : annotated(used, depth);
    const Text x = any_name();
    const auto with_x = [&](const Type& part) { return under(x, part, type, depth); };
    switch (used.kind) {
      case Kind::Int:
        return fill("let y = $ in (\\($ : Int) -> ($ : $)) y",
                    {subject, x, with_x(used), universe_.name(type)});
      case Kind::Bool:
        return fill("if $ then $ else $", {subject, term(type, depth), term(type, depth)});
      case Kind::Function: return form({subject, term(used.parts[0], depth)});
      case Kind::Record: return subject + "." + used.labels.back();
      case Kind::Pair: return fill("case $ of | (_, $) -> $", {subject, x, with_x(used.parts[1])});
      case Kind::List:
        return fill("case $ of | [] -> $ | $ :: _ -> $",
                    {subject, term(type, depth), x, with_x(used.parts[0])});
      default: break;
    }
    Text arms;
    for (std::size_t i = 0; i < used.parts.size(); ++i)
      arms.append(" | #" + used.label(i)).append(" " + x).append(" -> " + with_x(used.parts[i]));
    return fill("case $ of$", {subject, arms});
  }

  Text own_feature(const Type& type, int depth) {
    if (style_.has_subtyping) {
      return fill("let joined = if $ then $ else $ in joined",
                  {term({Kind::Bool}, 0), annotated(related(type, true), depth),
                   annotated(related(type, true), depth)});
    }
    const Text shown = universe_.name(type);
    const Text step = term({Kind::Function, {type, type}}, depth);
    const Text start = term(type, depth);
    if (style_.has_explicit_types) {
      return fill(R"((\(n : forall a. (a -> a) -> a -> a) -> n @$) (/\b -> \f x -> f (f x)) $ $)",
                  {shown, step, start});
    }
    return fill("let go : Int -> $; go 0 = $; go n = ($ : $ -> $) (go (n - 1)) in go 2",
                {shown, start, step, shown, shown});
  }

  AnnotatedStyle style_;
  bool lacks_flaw_;
};

}  // namespace

AnnotatedTerm generate_annotated(Random& random, const AnnotatedStyle& style) {
  return AnnotatedWriter(random, style).run();
}

}  // namespace lmf::generators
