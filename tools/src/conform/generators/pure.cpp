// Well-typed programs that use polymorphic functions, data types, recursion and laziness.
#include <algorithm>
#include <utility>

#include "generators.hpp"
#include "types.hpp"

namespace lmf::generators {
namespace {

const Type int_type{Kind::Int};
const Type bool_type{Kind::Bool};

Type function(const Type& from, const Type& to) { return {Kind::Function, {from, to}}; }
Type list_of(const Type& element) { return {Kind::List, {element}}; }

class PureWriter {
 public:
  PureWriter(Random& random, bool lazy) : random_(random), universe_(random, true), lazy_(lazy) {}

  Draft program() {
    Text text = universe_.prelude();
    for (std::size_t i = random_.below(5); i > 0; --i) text += definition() + ";\n";
    scope_.push_back({"input", int_type});
    Text result = "0";
    for (int i = 0; i < 3; ++i) {
      const Type type = universe_.any_type(2);
      result = form({"mix", result, form({universe_.digest(type), expression(type, 4)})});
    }
    return Draft(text + "run : Int -> Int;\nrun input = " + result + ";\n");
  }

 private:
  /// Recursion within recursion is bounded, so that programs are quick.
  static constexpr int deepest_recursion = 2;

  struct Name {
    /// A variable or, for a recursive call, a function with its smaller argument.
    Text text;
    Type type;
    /// How deeply recursions nest when it is used.
    int recursion = 0;
    int uses_left = 100;
  };

  /// Takes the names that are added while it lives out of scope again.
  class Block {
   public:
    explicit Block(PureWriter& owner) : scope_(owner.scope_), size_(scope_.size()) {}
    Block(const Block&) = delete;
    ~Block() { scope_.resize(size_); }

   private:
    std::vector<Name>& scope_;
    std::size_t size_;
  };

  // Names

  /// There are few, so that they often shadow each other.
  Text common_name() { return random_.pick<Text>({"x", "y", "z", "f", "g", "xs"}); }
  Text unique_name(const char* stem) { return stem + std::to_string(++names_); }

  Text bind(const Text& name, const Type& type) {
    scope_.push_back({name, type});
    return name;
  }

  /// A name in scope, applied to as many arguments as make it a `type`. Empty if there is none.
  Text use(const Type& type, int depth) {
    std::vector<std::pair<std::size_t, std::vector<Type>>> candidates;
    std::vector<Text> seen;
    for (std::size_t i = scope_.size(); i-- > 0;) {
      const Name& name = scope_[i];
      if (std::ranges::count(seen, name.text) > 0) continue;
      seen.push_back(name.text);
      if (name.uses_left == 0 || recursion_ + name.recursion > deepest_recursion) continue;
      std::vector<Type> arguments;
      const Type* result = &name.type;
      for (; *result != type && result->kind == Kind::Function; result = &result->parts[1]) {
        arguments.push_back(result->parts[0]);
      }
      if (*result == type && (depth >= 0 || arguments.empty()))
        candidates.emplace_back(i, arguments);
    }
    if (candidates.empty()) return "";
    const auto [index, arguments] = random_.pick(candidates);
    --scope_[index].uses_left;
    reached_ = std::max(reached_, recursion_ + scope_[index].recursion);
    Text text = scope_[index].text;
    for (const Type& argument : arguments) text = form({text, expression(argument, depth - 1)});
    return text;
  }

  // Definitions, which put their name in scope

  Text definition(int depth = 4) {
    const int outer_reach = std::exchange(reached_, recursion_);
    const bool top_level = depth == 4;
    const bool recursive = recursion_ < deepest_recursion && random_.chance(45);
    Name name{top_level || recursive ? unique_name("h") : common_name(), universe_.any_type(1)};
    const Text text = recursive ? recursive_definition(name, depth) : plain_definition(name, depth);
    name.recursion = reached_ - recursion_;
    reached_ = std::max(reached_, outer_reach);
    scope_.push_back(name);
    return text;
  }

  /// Adds parameters to `type`, and returns their names.
  Text parameters(Type& type, std::size_t count) {
    Text text;
    for (; count > 0; --count) {
      const Type parameter = universe_.any_type(1);
      text.insert(0, " " + bind(unique_name("p"), parameter));
      type = function(parameter, type);
    }
    return text;
  }

  Text plain_definition(Name& name, int depth) {
    const Block block(*this);
    // A binding is in scope in its own value, where it hides any other of its name.
    scope_.push_back({name.text, name.type, 0, 0});
    const Type result = name.type;
    const Text head = name.text + parameters(name.type, random_.below(4));
    return head + " = " + expression(result, depth - 1);
  }

  /// Recurs on a counter or on a list. Those who call it get a bounded counter.
  Text recursive_definition(Name& name, int depth) {
    const Block block(*this);
    const Type result = name.type;
    const Text others = parameters(name.type, random_.below(3));
    const Text driver = unique_name("n");
    const Text head = name.text + " " + driver + others + " = ";
    const Text base = expression(result, depth - 2);
    reached_ = std::max(reached_, ++recursion_);
    const auto step = [&](const Text& smaller) {
      scope_.push_back({form({name.text, smaller}), name.type, 0, 0});
      // Its arguments may not recur: a function among them would multiply the work at each level.
      Text again = scope_.back().text;
      for (const Type* rest = &name.type; *rest != result; rest = &rest->parts[1]) {
        again = form({again, expression(rest->parts[0], depth - 2)});
      }
      if (random_.chance(40)) return again;
      const Text earlier = bind(unique_name("r"), result);
      scope_[scope_.size() - 2].uses_left = 1;
      return form({"let", earlier, "=", again, "in", expression(result, depth - 1)});
    };
    Text body;
    Type driver_type = int_type;
    if (random_.chance(50)) {
      bind(driver, int_type);
      body = form({"if", driver, "<= 0 ||", driver, "> 6 then", base, "else",
                   step("(" + driver + " - 1)")});
    } else {
      driver_type = list_of(universe_.any_type(0));
      const Text element = bind(unique_name("e"), driver_type.parts[0]);
      const Text tail = bind(unique_name("t"), driver_type);
      body = form({"case", driver, "of | [] ->", base, "|", element, "::", tail, "->", step(tail)});
    }
    --recursion_;
    name.type = function(driver_type, name.type);
    return head + body;
  }

  // Expressions

  Text expression(const Type& type, int depth) {
    Text text = random_.chance(depth > 0 ? 30 : 85) ? use(type, depth) : "";
    if (text.empty()) {
      text = depth > 0 && random_.chance(55) ? elimination(type, depth - 1)
                                             : introduction(type, depth - 1);
    }
    return Draft::offer(text, universe_.simplest(type));
  }

  /// The forms that can have any type.
  Text elimination(const Type& type, int depth) {
    const Block block(*this);
    const auto same = [&] { return expression(type, depth); };
    const Type other = universe_.any_type(1);
    switch (random_.below(14)) {
      case 0:
      case 1: return form({"if", expression(bool_type, depth), "then", same(), "else", same()});
      case 2:
      case 3:
      case 4: return form({"let", definition(std::min(depth + 1, 3)), "in", same()});
      case 5:
      case 6:
      case 7: return match(other, type, depth);
      case 8: return form({expression(function(other, type), depth), expression(other, depth)});
      case 9: return fold(other, type, depth);
      case 10: return eliminator(type, depth);
      case 11:
        if (random_.chance(50))
          return form({"twice", expression(function(type, type), depth), same()});
        return form(
            {random_.pick<Text>({"choose", "if_"}), expression(bool_type, depth), same(), same()});
      default: return hazard(type, depth);
    }
  }

  Text fold(const Type& element, const Type& type, int depth) {
    const bool from_left = random_.chance(50);
    const Type step = from_left ? function(type, function(element, type))
                                : function(element, function(type, type));
    return form({from_left ? "foldl" : "foldr", expression(step, depth),
                 expression(type, depth - 1), expression(list_of(element), depth)});
  }

  Text eliminator(const Type& type, int depth) {
    Type subject = universe_.any_type(0);
    if (subject.kind != Kind::Data) subject = {Kind::Maybe, {subject}};
    Text text = subject.kind == Kind::Data ? "d" + std::to_string(subject.index) : "maybe";
    for (const Constructor& constructor : universe_.constructors(subject)) {
      Type handler = type;
      for (std::size_t i = constructor.fields.size(); i-- > 0;) {
        handler = function(constructor.fields[i], handler);
      }
      text += " " + expression(handler, depth - 1);
    }
    return form({text, expression(subject, depth)});
  }

  /// Holds a failure that is never needed, or only where it does not happen.
  Text hazard(const Type& type, int depth) {
    const auto same = [&] { return expression(type, depth); };
    const Text failure =
        random_.pick<Text>({"(error \"unneeded\")", "(1 / 0)", "(4611686018427387904 * 2)"});
    const Text divisor = unique_name("k");
    const Text quotient = unique_name("q");
    switch (random_.below(lazy_ ? 7 : 2)) {
      case 0: return form({"if False &&", failure, "> 0 then error \"unneeded\" else", same()});
      case 1: return form({"case More 0 (error \"unneeded\") of | More _ _ ->", same()});
      case 2: return form({"first", same(), failure});
      case 3: return form({"let", quotient, "=", failure, "in", same()});
      case 4: return form({"choose (dList dInt (upto 2) > 0)", same(), "(error \"unneeded\")"});
      default:
        return form({"let", divisor, "=", expression(int_type, depth), "% 2;", quotient, "= 12 /",
                     divisor, "in if", divisor, "== 0 then", same(), "else",
                     (bind(quotient, int_type), same())});
    }
  }

  Text match(const Type& subject, const Type& type, int depth) {
    Text text = "case " + expression(subject, depth) + " of";
    for (std::size_t arms = 1 + random_.below(4); arms > 0; --arms) {
      const Block block(*this);
      text += " | " + pattern(subject, 2);
      if (random_.chance(20)) text += " if " + expression(bool_type, depth - 1);
      text += " -> " + expression(type, depth - 1);
    }
    return form({text, random_.chance(1) ? "" : "| _ -> " + expression(type, depth - 1)});
  }

  Text pattern(const Type& type, int depth) {
    if (type.kind == Kind::Function || random_.chance(depth == 2 ? 5 : depth == 1 ? 65 : 100)) {
      return random_.chance(25) ? "_" : bind(unique_name("v"), type);
    }
    const auto part = [&](std::size_t i) { return pattern(type.parts[i], depth - 1); };
    switch (type.kind) {
      case Kind::Int: return std::to_string(random_.below(4));
      case Kind::Bool:
      case Kind::String: return introduction(type, -1);
      case Kind::Pair: return form({part(0), ",", part(1)});
      case Kind::List:
        if (random_.chance(60)) return form({part(0), "::", pattern(type, depth - 1)});
        return random_.chance(60) ? "[]" : "[" + part(0) + "]";
      default: break;
    }
    const Constructor constructor = random_.pick(universe_.constructors(type));
    Text text = constructor.name;
    for (const Type& field : constructor.fields) text += " " + pattern(field, depth - 1);
    return form({text});
  }

  /// The forms that make a value of one kind of type. Below depth 0, only literals.
  Text introduction(const Type& type, int depth) {
    const auto part = [&](std::size_t i) { return expression(type.parts[i], depth); };
    switch (type.kind) {
      case Kind::Int: return integer(depth);
      case Kind::Bool: return boolean(depth);
      case Kind::String:
        if (depth < 0 || random_.chance(50)) return random_.pick<Text>({"\"\"", "\"a\"", "\"b\""});
        return form({expression(type, depth), "++", introduction(type, -1)});
      case Kind::List: return list(type, depth);
      case Kind::Pair: return form({part(0), ",", part(1)});
      case Kind::Function: return lambda(type, depth);
      case Kind::Stream:
        if (depth >= 0 && random_.chance(40))
          return form({"More", part(0), expression(type, depth)});
        return form(
            {"iterate", expression(function(type.parts[0], type.parts[0]), depth), part(0)});
      default: break;
    }
    if (depth < -2) return universe_.simplest(type);
    const Constructor constructor = random_.pick(universe_.constructors(type));
    Text text = constructor.name;
    for (const Type& field : constructor.fields) text += " " + expression(field, depth);
    return form({text});
  }

  Text integer(int depth) {
    const auto operand = [&] { return expression(int_type, depth); };
    if (depth < 0 || random_.chance(10)) {
      // Around the bounds of what backends keep unboxed, and of 64 bits.
      const std::vector<Text> large = {"4611686018427387903", "4611686018427387904",
                                       "(-4611686018427387905)", "2147483648",
                                       "9223372036854775807"};
      if (random_.chance(2)) return random_.pick(large);
      return random_.chance(10) ? "(-3)" : std::to_string(random_.below(7));
    }
    switch (random_.below(12)) {
      case 0: return form({"neg", operand()});
      case 1:
        return form({operand(), random_.pick<Text>({"/", "%"}),
                     random_.pick<Text>({"2", "3", "(-1)", "(-5)"})});
      case 2: return form({operand(), random_.chance(10) ? "/" : "*", operand()});
      case 3:
      case 4: {
        const Type type = universe_.any_type(1);
        return form({universe_.digest(type), expression(type, depth)});
      }
      case 5: return form({random_.pick<Text>({"plus", "minus", "mix"}), operand(), operand()});
      default: return form({operand(), random_.pick<Text>({"+", "-"}), operand()});
    }
  }

  Text boolean(int depth) {
    if (depth < 0) return random_.pick<Text>({"True", "False"});
    if (random_.chance(10)) return form({"not_", expression(bool_type, depth)});
    if (random_.chance(30)) {
      return form({expression(bool_type, depth), random_.pick<Text>({"&&", "||", "^"}),
                   expression(bool_type, depth)});
    }
    return form({expression(int_type, depth),
                 random_.pick<Text>({"==", "/=", "<", "<=", ">", ">="}),
                 expression(int_type, depth)});
  }

  Text list(const Type& type, int depth) {
    const Type& element = type.parts[0];
    const Type other = universe_.any_type(0);
    switch (depth < 0 ? 0 : random_.below(7)) {
      case 1: return form({expression(element, depth), "::", expression(type, depth)});
      case 2:
        return form({"map", expression(function(other, element), depth),
                     expression(list_of(other), depth)});
      case 3:
        return form(
            {"filter", expression(function(element, bool_type), depth), expression(type, depth)});
      case 4: return form({"take 3", expression({Kind::Stream, {element}}, depth)});
      case 5:
        return form({"map", expression(function(int_type, element), depth),
                     form({"upto", form({expression(int_type, depth), "% 5"})})});
      default: break;
    }
    Text text;
    for (std::size_t i = depth < -2 ? 0 : random_.below(4); i > 0; --i) {
      text += (text.empty() ? "" : ", ") + expression(element, depth - 1);
    }
    return "[" + text + "]";
  }

  Text lambda(const Type& type, int depth) {
    const Type& from = type.parts[0];
    const Type& to = type.parts[1];
    if (depth > 0 && random_.chance(15)) {
      const Type between = universe_.any_type(1);
      return form({"compose", expression(function(between, to), depth - 1),
                   expression(function(from, between), depth - 1)});
    }
    const Block block(*this);
    return form({"\\" + bind(common_name(), from), "->", expression(to, depth + 1)});
  }

  Random& random_;
  Universe universe_;
  const bool lazy_;
  std::vector<Name> scope_;
  int names_ = 0;
  /// How many recursive functions are around the current point, and the most that the current
  /// definition has come to.
  int recursion_ = 0;
  int reached_ = 0;
};

}  // namespace

Draft generate_pure(Random& random, bool lazy) { return PureWriter(random, lazy).program(); }

}  // namespace lmf::generators
