// Programs without annotations that use classes, records and variants.
#include "generators.hpp"
#include "terms.hpp"

namespace lmf::generators {
namespace {

class OverloadedWriter : TermWriter {
 public:
  OverloadedWriter(Random& random, bool is_flawed) : TermWriter(random), is_flawed_(is_flawed) {}

  Draft program(const Text& name) {
    const Type first = any_type(2);
    const Type second = any_type(1);
    const Text call = form({name + "_f", term(first, 1), term(second, 1)});
    scope_ = {{"p", first}, {"q", second}};
    return Draft(name + "_f p q = " + term(any_type(2), 3) + "\n" + name + " = show " + call +
                 "\n");
  }

 private:
  static Type labelled(Kind kind, const Type& a, const Type& b) { return {kind, {a, b}, 0, "ab"}; }

  Type any_type(int depth) {
    static constexpr Kind kinds[] = {Kind::Int, Kind::Bool, Kind::String, Kind::List,
                                     Kind::Box, Kind::Pair, Kind::Record, Kind::Variant};
    const std::size_t chosen = random_.below(depth > 0 ? 8 : 3);
    Type made{kinds[chosen], {}, 0, chosen >= 6 ? "ab" : ""};
    while (made.parts.size() < (chosen >= 5 ? 2U : chosen >= 3 ? 1U : 0U))
      made.parts.push_back(any_type(depth - 1));
    return made;
  }

  Text flaw(const Type& /*type*/, int depth) override {
    return is_flawed_ && random_.below(15) == 0 ? term(any_type(1), depth) : "";
  }

  Text compound(const Type& type, int depth) override {
    const auto of = [&](const Type& part) { return term(part, depth); };
    const Type other =
        scope_.empty() || random_.chance(50) ? any_type(1) : random_.pick(scope_).second;
    // A `let` is recursive, so its name must be new.
    const Text x = "x" + std::to_string(++names_);
    switch (random_.below(9)) {
      case 0: return fill("if $ then $ else $", {of({Kind::Bool}), of(type), of(type)});
      case 1: return fill("let $ = $ in $", {x, of(other), under(x, other, type, depth)});
      case 2: return fill("get_a $", {of(labelled(Kind::Record, type, other))});
      case 3: return fill("least $ $", {of(type), of(type)});
      case 4:
        return fill("case $ of | #a $ -> $ | $ -> $",
                    {of(labelled(Kind::Variant, other, type)), x, under(x, other, type, depth),
                     random_.chance(50) ? "_" : "#b _", of(type)});
      default: return operation(type, other, depth);
    }
  }

  Text operation(const Type& type, const Type& other, int depth) {
    const auto of = [&](const Type& part) { return term(part, depth); };
    switch (type.kind) {
      case Kind::Int:
        if (random_.chance(50)) return fill("(+ $) $", {of(type), of(type)});
        return fill("size $", {of({Kind::List, {{random_.chance(50) ? Kind::Int : Kind::Bool}}})});
      case Kind::Bool:
        return form({of(other), random_.pick<Text>({"==", "/=", "<", ">="}), of(other)});
      case Kind::String:
        return fill("let text y = show y in text $ ++ text $", {of(other), of(any_type(0))});
      case Kind::List: return fill("$ ++ $", {of(type), value(type, depth)});
      case Kind::Record:
        if (random_.chance(30))
          return fill("{b = $, a = $}", {of(type.parts[1]), of(type.parts[0])});
        return fill("set_b $ $",
                    {of(labelled(Kind::Record, type.parts[0], other)), of(type.parts[1])});
      default: return value(type, depth);
    }
  }

  bool is_flawed_;
  int names_ = 0;
};

}  // namespace

Draft generate_overloaded(Random& random, const Text& name, bool is_flawed) {
  return OverloadedWriter(random, is_flawed).program(name);
}

Draft prelude_for_overloaded() {
  return Draft(R"(data Box a = Full a | Two a Int deriving (Eq, Ord, Show)
class Show a => Sized a where
  size : a -> Int
  size x = if show x == "" then 0 else 1
instance Sized Int
instance Sized Bool where
  size b = if b then 2 else 3
instance Sized a => Sized [a] where
  size [] = 0
  size (x :: xs) = size x + size xs
least : Ord a => a -> a -> a
least a b = if b < a then b else a
get_a r = r.a
set_b r x = {r with b = x}
)");
}

}  // namespace lmf::generators
