// Programs for `subtyping`, in which a record has more fields than its type shows, and in another
// order, and a variant passes through types with more labels.
#include <algorithm>

#include "sample.hpp"

namespace lmf::differential {
namespace {

using Text = std::string;

struct Shape {
  enum class Kind : std::uint8_t { Int, Record, Variant };

  Text text() const {
    if (kind == Kind::Int) return "Int";
    Text inside;
    for (const Shape& part : parts) {
      inside += (inside.empty() ? "" : ", ") + part.label + " : " + part.text();
    }
    return kind == Kind::Record ? "{" + inside + "}" : "< " + inside + " >";
  }

  Kind kind = Kind::Int;
  std::vector<Shape> parts = {};
  /// Within the shape around it.
  Text label = {};
};

class Generator {
 public:
  explicit Generator(Random& random) : random_(random) {}

  Draft program() {
    scope_.emplace_back("input", Shape());
    return Draft("\nrun : Int -> Int;\nrun input = " + term({}, 5) + ";\n");
  }

 private:
  Shape shape(int depth) {
    if (depth == 0 || random_.chance(40)) return {};
    return widened({random_.chance(60) ? Shape::Kind::Record : Shape::Kind::Variant}, depth - 1);
  }

  /// With more labels, and all of them shuffled.
  Shape widened(Shape whole, int depth) {
    do {
      Shape part = shape(depth);
      part.label = random_.pick<Text>({"a", "b", "c", "d", "e"});
      if (std::ranges::count(whole.parts, part.label, &Shape::label) == 0)
        whole.parts.push_back(part);
    } while (random_.chance(60));
    for (std::size_t i = 1; i < whole.parts.size(); ++i) {
      std::swap(whole.parts[i], whole.parts[random_.below(i + 1)]);
    }
    return whole;
  }

  Text typed(const Shape& wanted, int depth) {
    return form({term(wanted, depth), ":", wanted.text()});
  }

  /// A new variable of the shape `bound`, and a term in its scope.
  std::pair<Text, Text> under(const Shape& bound, const Shape& wanted, int depth) {
    const Text name = "v" + std::to_string(++count_);
    const std::size_t outer = scope_.size();
    bring_in(name, bound);
    Text body = term(wanted, depth);
    scope_.resize(outer);
    return {name, body};
  }

  void bring_in(const Text& path, const Shape& found) {
    scope_.emplace_back(path, found);
    if (found.kind != Shape::Kind::Record) return;
    for (const Shape& part : found.parts) bring_in(path + "." + part.label, part);
  }

  /// One of the values in scope, or nothing.
  Text at_hand(const Shape& wanted) {
    std::vector<Text> fitting;
    for (const auto& [path, found] : scope_) {
      if (found.text() == wanted.text()) fitting.push_back(path);
    }
    return fitting.empty() || random_.chance(25) ? "" : random_.pick(fitting);
  }

  Text literal(const Shape& wanted, int depth) {
    if (wanted.kind == Shape::Kind::Int) {
      if (depth <= 0) return std::to_string(random_.below(50));
      return form({term(wanted, depth - 1), "* 3 +", term(wanted, depth - 1)});
    }
    if (wanted.kind == Shape::Kind::Variant) {
      const Shape part = random_.pick(wanted.parts);
      return form({"#" + part.label, term(part, depth - 1)});
    }
    const Shape actual = widened(wanted, 0);
    Text fields;
    for (const Shape& part : actual.parts) {
      fields += (fields.empty() ? "" : ", ") + part.label + " = " + term(part, depth - 1);
    }
    return form({"{" + fields + "}", ":", actual.text()});
  }

  Text match(const Shape& wanted, int depth) {
    const Shape narrow = widened({Shape::Kind::Variant}, 1);
    const Shape wide = widened(narrow, 1);
    Text text = "(case " + form({typed(narrow, depth), ":", wide.text()}) + " of";
    for (const Shape& part : wide.parts) {
      const auto [name, body] = under(part, wanted, depth - 1);
      text += " | #" + part.label + " " + form({name}) + " -> " + body;
    }
    return text + ")";
  }

  Text term(const Shape& wanted, int depth) {
    if (depth <= 0) {
      const Text found = at_hand(wanted);
      return found.empty() ? literal(wanted, 0) : found;
    }
    const Text made = compound(wanted, depth - 1);
    return wanted.kind == Shape::Kind::Int ? Draft::offer(made, "1") : made;
  }

  Text compound(const Shape& wanted, int depth) {
    switch (random_.below(6)) {
      case 0: return form({match(wanted, depth), ":", wanted.text()});
      case 1: {
        Shape field = wanted;
        field.label = random_.pick<Text>({"a", "b", "c"});
        return typed({Shape::Kind::Record, {field}}, depth) + "." + field.label;
      }
      case 2:
        return form({form({"if", term({}, depth - 1), "% 2 == 0 then", term(wanted, depth), "else",
                           term(wanted, depth)}),
                     ":", wanted.text()});
      case 3:
      case 4: {
        const Shape bound = shape(2);
        const auto [name, body] = under(bound, wanted, depth);
        const Text function = form({"\\" + name, "->", body});
        return form({form({function, ":", bound.text(), "->", wanted.text()}), term(bound, depth)});
      }
      default: return literal(wanted, depth + 1);
    }
  }

  Random& random_;
  std::vector<std::pair<Text, Shape>> scope_;
  int count_ = 0;
};

}  // namespace

Draft generate_records(Random& random) { return Generator(random).program(); }

}  // namespace lmf::differential
