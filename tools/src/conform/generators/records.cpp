// Programs that take a list from C++ through records, data, strings and patterns on types, as
// `templates` runs them in `constexpr`. Some stages stop a kernel, so that values of each kind also
// pass into kernels and out of them.
#include "generators.hpp"

namespace lmf::generators {
namespace {

/// A type of elements, each of which stands for a number and a thing.
struct Element {
  /// From the two; and to each of them.
  const char* make;
  const char* number;
  const char* thing;
};

constexpr Element elements[] = {
    {"#1 + extent #2", "#1", "array #1"},
    {"if #1 % 4 == 0 then array #1 else #2", "extent #1", "#1"},
    {"(#1, #2)", "case #1 of | (n, _) -> n", "case #1 of | (_, t) -> t"},
    {"{key = #1, item = #2}", "#1.key", "#1.item"},
    {"if #1 % 3 == 0 then Dot else if #1 % 3 == 1 then Bar #1 #2 else Row [#1, 2] #2", "weight #1",
     "held #1"},
    {"if #1 > 4 then Nothing else Just #2", "maybe extent 3 #1", "from_maybe one #1"},
    {R"((if #1 > 2 then "ab" ++ "c" else "", [#2, one]))",
     "case #1 of | (s, _) -> length (chars s)", "case #1 of | (_, ts) -> head ts"},
};

class RecordWriter {
 public:
  explicit RecordWriter(Random& random) : random_(random) {}

  Draft program() {
    Text text = R"(
data Shape = Dot | Bar Int Item | Row [Int] Item;
weight Dot = 0;
weight (Bar n _) = n;
weight (Row ns _) = sum ns;
held Dot = one;
held (Bar _ t) = t;
held (Row _ t) = t;
mix a b = (a * 31 + b % 1000) % 1000003;
)";
    Text list = "these";
    for (std::size_t left = 2 + random_.below(4); left > 0; --left) {
      const Text name = "stage" + std::to_string(left);
      text += stage(name) + ";\n";
      list = form({name, random_.chance(50) ? "input" : "(length those)", list});
    }
    const Text measure = random_.chance(50) ? "size" : "extent";
    return Draft(text + "digest xs = foldl (\\h x -> mix (mix h " + number("x") + ") " +
                 form({measure, thing("x")}) +
                 ") 7 xs;\nrun : Int -> [Item] -> [Item] -> [Int] -> Int;\nrun input these those "
                 "ints = mix (digest " +
                 list + ") (sum ints);\n");
  }

 private:
  /// `pattern` with `first` for each `#1`, and `second` for each `#2`.
  static Text with(Text pattern, const Text& first, const Text& second = "") {
    for (std::size_t at; (at = pattern.find('#')) != Text::npos;)
      pattern.replace(at, 2, pattern[at + 1] == '1' ? first : second);
    return form({pattern});
  }

  Text number(const Text& element) const { return with(element_->number, element); }
  Text thing(const Text& element) const { return with(element_->thing, element); }

  Text integer(const Text& element) {
    switch (random_.below(8)) {
      case 0: return form({"size", thing(element)});
      case 1: return form({"extent", thing(element), "+ n"});
      case 2: return form({"if alike", thing(element), "one then n else", number(element)});
      case 3: return form({number(element), "* 7 % 5"});
      case 4:
        return form({"if", number(element), "== 9 then error \"nine\" else 6 -", number(element)});
      default: return number(element);
    }
  }

  Text test(const Text& element) {
    return form({integer(element), random_.pick<Text>({"> 2", "/= n", "% 2 == 0"})});
  }

  /// Changes the type of the elements.
  Text remake(const Text& count, const Text& held) {
    element_ = &elements[random_.below(std::size(elements))];
    return with(element_->make, count, held);
  }

  /// Defines `name n xs`.
  Text stage(const Text& name) {
    const Text head = name + " n xs = ";
    const Text key = integer("x");
    const Text held = thing("x");
    switch (random_.below(10)) {
      case 0: return head + "filter (\\x -> " + test("x") + ") xs";
      case 1: return head + "sort_on (\\x -> " + key + ") xs";
      case 2: return head + "append (drop_while (\\x -> " + test("x") + ") xs) (take 2 xs)";
      case 3:
        return head + "case xs of | [] -> [] | x :: rest -> " + remake("n", held) + " :: " + name +
               " ((n + " + key + ") % 9) rest";
      case 4:
        return head + "case xs of | x :: y :: rest -> (if alike " + held + " " + thing("y") +
               " || " + test("y") + " then " + name + " n (x :: rest) else x :: " + name +
               " n (y :: rest)) | _ -> xs";
      case 5:
        return head + "zip_with (\\i x -> " + remake(form({"i +", key}), held) +
               ") (range 0 (length xs - " + random_.pick<Text>({"0", "0", "1"}) + ")) xs";
      case 6:
        return head + "map (\\(k, t) -> " + remake("k", "t") + ") (entries (to_map (map (\\x -> (" +
               key + ", " + held + ")) xs)))";
      // No kernel can ask C++ about a type that it builds.
      case 7:
      case 8:
        return head + "map (\\x -> " + remake(form({"size (grow (array", key, "))"}), held) +
               ") xs";
      default: return head + "map (\\x -> " + remake(key, held) + ") xs";
    }
  }

  Random& random_;
  const Element* element_ = &elements[1];
};

}  // namespace

Draft generate_records(Random& random) { return RecordWriter(random).program(); }

Draft prelude_for_records(bool for_cpp) {
  const Text items = for_cpp ? R"(
type Item = Type;
extent `char[${n : Int}]` = n;
extent _ = 0;
array n = `char[${(n % 9 + 9) % 9 + 1 : Int}]`;
)"
                             : R"(
type Item = Thing;
extent (Thing n) = n;
array n = Thing ((n % 9 + 9) % 9 + 1);
)";
  return Draft("import std.map;\nimport std.string;\n") + prelude_for_traversals(for_cpp) +
         Draft(items);
}

}  // namespace lmf::generators
