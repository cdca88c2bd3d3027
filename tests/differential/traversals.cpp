// Programs that recurse over lists from C++ in all the ways that `templates` turns into operations
// on packs, and in some that it does not.
#include <algorithm>
#include <array>
#include <functional>

#include "sample.hpp"

namespace lmf::differential {
namespace {

using Text = std::string;

/// A case on a list, as far as the parenthesis that opens its second arm.
Text open_case(const Text& list, const Text& if_empty, const Text& head, const Text& tail) {
  return "case " + list + " of | [] -> " + if_empty + " | " + head + " :: " + tail + " -> (";
}

/// `Thing` is a C++ type for `templates`, and data for the other backends.
enum class Kind : std::uint8_t { Int, Bool, Thing, Ints, Things, Pair, Count };

Kind element_of(Kind list) { return list == Kind::Ints ? Kind::Int : Kind::Thing; }

class Generator {
 public:
  explicit Generator(Random& random) : random_(random) {}

  Draft program() {
    Text text =
        "mix a b = (a * 31 + b % 1000) % 1000003;\n"
        "ofInts xs = foldl mix 7 xs;\n"
        "ofThings xs = ofInts (map size xs);\n";
    for (std::size_t i = 1 + random_.below(3); i > 0; --i) text += definition();
    scope_ = {{"input", Kind::Int},
              {"these", Kind::Things},
              {"those", Kind::Things},
              {"ints", Kind::Ints}};
    Text result = "ofInts (take 0 ints)";
    for (const Function& function : std::vector(functions_))
      result = form({"mix", form({result}), digest(call(function, 2), function.result)});
    const Kind kind = any_kind();
    return Draft(text + "run input these those ints = mix input " +
                 form({"mix", result, digest(expression(kind, 3), kind)}) + ";\n");
  }

 private:
  struct Name {
    Text text;
    Kind kind;
  };
  struct Function {
    Text name;
    std::vector<Kind> parameters;
    Kind result;
    /// Whether only a counter ends it, which must then start near its bound.
    bool only_counts = false;
  };

  Kind any_kind() {
    return static_cast<Kind>(random_.below(static_cast<std::size_t>(Kind::Count)));
  }
  Kind any_list() { return random_.chance(65) ? Kind::Things : Kind::Ints; }

  Text bind(const char* stem, Kind kind) {
    scope_.push_back({stem + std::to_string(++names_), kind});
    return scope_.back().text;
  }

  Text digest(const Text& value, Kind kind) {
    switch (kind) {
      case Kind::Int: return value;
      case Kind::Bool: return form({"if", value, "then 1 else 0"});
      case Kind::Thing: return form({"size", value});
      case Kind::Ints: return form({"ofInts", value});
      case Kind::Things: return form({"ofThings", value});
      default: return form({"case", value, "of | (count, things) -> mix count (ofThings things)"});
    }
  }

  // Recursion

  /// What a call passes for one parameter.
  using Next = std::function<Text()>;

  Text definition() {
    scope_.clear();
    Function function{"f" + std::to_string(++names_), {}, any_kind()};
    Text head = function.name;
    const auto parameter = [&](const char* stem, Kind kind) {
      function.parameters.push_back(kind);
      const Text name = bind(stem, kind);
      head += " " + name;
      return name;
    };
    std::vector<Next> nexts;
    for (std::size_t i = random_.below(3); i > 0; --i) {
      const Kind kind = any_kind();
      const Text name = parameter("s", kind);
      const bool is_fixed = random_.chance(25);
      nexts.emplace_back([=, this] { return is_fixed ? name : update(name, kind); });
    }

    // Each guard is the text before and after the rest of the turn.
    std::vector<std::pair<Text, Text>> guards;
    const std::size_t cursors = random_.chance(10) ? 0 : random_.chance(75) ? 1 : 2;
    function.only_counts = cursors == 0;
    if (cursors == 0 || random_.chance(45)) {
      const Text counter = parameter("i", Kind::Int);
      const Text step = cursors == 0 ? "+ 1" : random_.pick<Text>({"+ 1", "- 1", "+ 2"});
      nexts.emplace_back([=] { return form({counter, step}); });
      const Text test = cursors == 0
                            ? counter + random_.pick<Text>({" >= 9", " > 4"})
                            : form({counter, relation(), random_.pick<Text>({"0", "3", "7"})});
      if (cursors == 0 || random_.chance(65))
        guards.emplace_back("if " + test + " then " + expression(function.result, 1) + " else (",
                            ")");
    }
    std::vector<std::pair<Text, Kind>> lists;
    for (std::size_t i = 0; i < cursors; ++i) {
      const Kind kind = any_list();
      lists.emplace_back(parameter("xs", kind), kind);
    }
    for (const auto& [list, kind] : lists) {
      const Text at_end = expression(function.result, 1);
      hide(list);
      const Text first = bind("x", element_of(kind));
      Text rest = bind("rest", kind);
      hide(rest);
      guards.emplace_back(open_case(list, at_end, first, rest), ")");
      if (random_.chance(15)) {
        const Text at_last = expression(function.result, 1);
        const Text second = bind("y", element_of(kind));
        const Text more = "more" + std::to_string(++names_);
        guards.emplace_back(open_case(rest, at_last, second, more), ")");
        if (random_.chance(40)) rest = form({expression(element_of(kind), 1), "::", more});
      }
      nexts.emplace_back([rest] { return rest; });
    }

    Text body = turn(function, nexts, 2);
    for (std::size_t i = guards.size(); i-- > 0;)
      body.insert(0, guards[i].first).append(guards[i].second);
    functions_.push_back(function);
    return head + " = " + body + ";\n";
  }

  /// A list that is used as a whole within a turn is seldom part of a traversal, so it is made
  /// rare.
  void hide(const Text& name) {
    if (random_.chance(80))
      std::erase_if(scope_, [&](const Name& each) { return each.text == name; });
  }

  Text turn(const Function& function, const std::vector<Next>& nexts, int depth) {
    if (depth > 0 && random_.chance(55)) {
      const Text condition = expression(Kind::Bool, 1);
      const Text onward = turn(function, nexts, depth - 1);
      const Text other = random_.chance(5)    ? "error \"in a turn\""
                         : random_.chance(50) ? expression(function.result, 1)
                                              : turn(function, nexts, depth - 1);
      return random_.chance(50) ? form({"if", condition, "then", onward, "else", other})
                                : form({"if", condition, "then", other, "else", onward});
    }
    Text again = function.name;
    for (const Next& next : nexts) again += " " + next();
    if (random_.chance(40)) return form({again});
    const Text later = "r" + std::to_string(++names_);
    return form({"let", later, "=", again, "in", update(later, function.result)});
  }

  /// A new value that is usually built on `old`.
  Text update(const Text& old, Kind kind) {
    if (random_.chance(15)) return expression(kind, 1);
    if (random_.chance(20))
      return form({"if", expression(Kind::Bool, 1), "then", update(old, kind), "else", old});
    switch (kind) {
      case Kind::Int:
        return form({random_.chance(60) ? old + " +" : "mix " + old, expression(kind, 1)});
      case Kind::Bool:
        return form({old, random_.pick<Text>({"&&", "||", "^"}), expression(kind, 1)});
      case Kind::Thing: {
        const Text other = expression(kind, 0);
        return form({"if size", old, "< size", other, "then", other, "else", old});
      }
      case Kind::Pair: {
        const Text count = "c" + std::to_string(++names_);
        const Text things = "t" + std::to_string(++names_);
        if (random_.chance(30)) scope_.push_back({count, Kind::Int});
        const Text parts = form({update(count, Kind::Int), ",", update(things, Kind::Things)});
        std::erase_if(scope_, [&](const Name& each) { return each.text == count; });
        return form({"case", old, "of | (", count, ",", things, ") ->", parts});
      }
      default: break;
    }
    const Text element = expression(element_of(kind), 1);
    const Text few = "[" + element + ", " + expression(element_of(kind), 0) + "]";
    if (random_.chance(70)) return form({element, "::", old});
    return random_.chance(50) ? form({"append", few, old}) : form({"append", old, few});
  }

  // Expressions

  Text relation() { return random_.pick<Text>({"==", "/=", "<", "<=", ">", ">="}); }

  Text call(const Function& function, int depth) {
    Text text = function.name;
    for (const Kind kind : function.parameters) {
      const Text argument = expression(kind, depth - 1);
      text +=
          " " + (kind == Kind::Int && function.only_counts ? form({argument, "% 12"}) : argument);
    }
    return form({text});
  }

  Text lambda(std::initializer_list<Kind> parameters, Kind result) {
    const std::size_t outer = scope_.size();
    Text text = "\\";
    for (const Kind kind : parameters) text += bind("a", kind) + " ";
    text = form({text, "->", expression(result, 1)});
    scope_.resize(outer);
    return text;
  }

  Text expression(Kind kind, int depth) {
    static const std::array<Text, 6> simplest{"1", "True", "one", "[1]", "[one]", "(1, [one])"};
    const Text& fallback = simplest[static_cast<std::size_t>(kind)];
    std::vector<Text> names;
    for (const Name& name : scope_) {
      if (name.kind == kind) names.push_back(name.text);
    }
    if (!names.empty() && random_.chance(depth > 0 ? 35 : 90))
      return Draft::offer(random_.chance(50) ? names.back() : random_.pick(names), fallback);
    if (depth < 0) return fallback;
    for (const Function& function : functions_) {
      if (function.result == kind && depth > 1 && random_.chance(30))
        return Draft::offer(call(function, depth), fallback);
    }
    return Draft::offer(
        depth > 1 && random_.chance(75) ? from_library(kind, depth - 1) : plain(kind, depth - 1),
        fallback);
  }

  Text plain(Kind kind, int depth) {
    const auto of = [&](Kind part) { return expression(part, depth); };
    if (depth >= 0 && random_.chance(12))
      return form({"if", of(Kind::Bool), "then", of(kind), "else", of(kind)});
    switch (kind) {
      case Kind::Int:
        if (random_.chance(45)) return form({"size", of(Kind::Thing)});
        if (random_.chance(2))
          return random_.pick<Text>({"9223372036854775800", "(-9223372036854775800)"});
        if (random_.chance(3)) return form({"12 /", of(kind)});
        return random_.chance(40) ? std::to_string(random_.below(7))
                                  : form({of(kind), random_.pick<Text>({"+", "-"}), of(kind)});
      case Kind::Bool:
        if (random_.chance(20)) return form({"alike", of(Kind::Thing), of(Kind::Thing)});
        if (random_.chance(40)) return form({expression(Kind::Int, 0), "% 3 == 0"});
        return form({expression(Kind::Int, 0), relation(), expression(Kind::Int, 0)});
      case Kind::Thing: return form({"grow", of(kind)});
      case Kind::Pair: return form({of(Kind::Int), ",", of(Kind::Things)});
      default:
        return random_.chance(50) ? "(take 0 [" + of(element_of(kind)) + "])"
                                  : form({of(element_of(kind)), "::", of(kind)});
    }
  }

  Text from_library(Kind kind, int depth) {
    const auto of = [&](Kind part) { return expression(part, depth); };
    const Kind list = any_list();
    const Kind element = element_of(list);
    const auto test = [&](Kind tested) { return lambda({tested}, Kind::Bool); };
    if (random_.chance(20)) {
      return random_.chance(50)
                 ? form({"foldl", lambda({kind, element}, kind), of(kind), of(list)})
                 : form({"foldr", lambda({element, kind}, kind), of(kind), of(list)});
    }
    switch (kind) {
      case Kind::Int:
        if (random_.chance(30)) return form({"count", test(element), of(list)});
        return random_.chance(30)
                   ? form({"length", of(list)})
                   : form({random_.pick<Text>({"sum", "sum", "maximum"}), of(Kind::Ints)});
      case Kind::Bool: return form({random_.pick<Text>({"any", "all"}), test(element), of(list)});
      case Kind::Thing:
        return random_.chance(70)
                   ? form({"from_maybe", of(kind), form({"find", test(kind), of(Kind::Things)})})
                   : form({"nth 1", of(Kind::Things)});
      case Kind::Pair:
        return form({"case partition", test(Kind::Thing), of(Kind::Things),
                     "of | (yes, no) -> (ofThings yes, no)"});
      default: break;
    }
    const Kind own = element_of(kind);
    switch (random_.below(9)) {
      case 0: return form({"map", lambda({element}, own), of(list)});
      case 1:
        return form(
            {random_.pick<Text>({"filter", "take_while", "drop_while"}), test(own), of(kind)});
      case 2: return form({random_.pick<Text>({"take", "drop"}), of(Kind::Int), of(kind)});
      case 3: return form({"reverse", of(kind)});
      case 4: return form({"append", of(kind), of(kind)});
      case 5: return form({"concat_map", lambda({element}, kind), form({"take 5", of(list)})});
      case 6: return form({"zip_with", lambda({own, element}, own), of(kind), of(list)});
      case 7: return form({"sort_on", lambda({own}, Kind::Int), of(kind)});
      default:
        return form(
            {"map", lambda({Kind::Int}, own), form({"range 1", form({of(Kind::Int), "% 12"})})});
    }
  }

  Random& random_;
  std::vector<Name> scope_;
  std::vector<Function> functions_;
  int names_ = 0;
};

/// Mostly short, and now and then longer than each size at which the runtime changes its method.
std::vector<int> numbers(Random& random) {
  std::vector<int> all(random.chance(85) ? random.below(11)
                                         : random.pick<std::size_t>({17, 35, 129, 140}));
  for (int& each : all) each = 1 + static_cast<int>(random.below(9));
  return all;
}

}  // namespace

Draft generate_traversals(Random& random) { return Generator(random).program(); }

Lists generate_lists(Random& random) {
  Lists lists{numbers(random), numbers(random), numbers(random)};
  if (random.chance(30)) lists.these.push_back(0);
  return lists;
}

}  // namespace lmf::differential
