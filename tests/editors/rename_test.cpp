// A rename is either refused, or leaves the value of each program of the workspace as it was.
#include <algorithm>
#include <map>
#include <random>
#include <regex>

#include "server.hpp"

namespace lmf::testing {
namespace {

using Files = std::map<std::string, std::string>;

/// Each `#` stands for a random number.
const Files templates{{"shapes.nri", R"(module shapes (Shape, Sized, area, origin, shift, spare)
infixl 6 <+> as shift
data Shape = Square Int | Dot
class Sized a where
  size : a -> Int
  twice : a -> Int
  twice x = # * size x
instance Sized Shape where
  size (Square x) = x + #
  size Dot = #
area : Shape -> Int
area (Square side)
  | side > limit = side * side
  | side < 0 = #
  where limit = #
area _ = #
origin = {size = #, label = #}
shift r x = {r with label = r.label + x}
spare _ = #
)"},
                      {"more.nri", R"(import shapes
data Box a = Pack a
instance Sized a => Sized (Box a) where
  size (Pack x) = # + size x
  twice _ = #
unpack Dot = #
unpack other = let (p, q) = (area other, #) in p - q
)"},
                      {"main.nri", R"(import shapes as s
import more
import std.list
get s = s.label
tally r = case r of | {label = x} -> x + r.size
main = (s.area (s.Square #), s.twice (Pack s.Dot), s.size (Pack (s.Square #)),
        get (s.origin <+> #), tally s.origin, sum (map unpack [s.Dot, s.Square #]))
after = #
)"},
                      {"bystander.nri", R"(import shapes
import std.list
main = (length [#], sum [#, #], neg #)
)"}};

/// Few, so that renames often collide with the program's names, the library's and the built-ins.
const std::vector<std::string> small_names{"length", "sum",   "neg", "size",  "main",  "otherwise",
                                           "x",      "r",     "s",   "limit", "area",  "fresh",
                                           "novel",  "shape", "box", "map",   "other'"};
const std::vector<std::string> capital_names{"Shape", "Dot",    "Pack",  "Box",
                                             "Int",   "Length", "Fresh", "Novel"};

class Renames : public Server {
 protected:
  void generate() {
    for (const auto& [name, text] : templates) {
      std::string& made = files[name] = "";
      for (const char c : text) {
        made += c == '#' ? std::to_string(1 + random() % 9) : std::string(1, c);
      }
      scratch.write(name, made);
    }
  }

  std::string values() const {
    std::string all;
    for (const char* name : {"main.nri", "bystander.nri"}) {
      const Outcome outcome = run_lmf({"-p", "hm-eval", scratch.path(name)});
      all += outcome.status == 0 ? outcome.out : outcome.err;
    }
    return all;
  }

  template <class Range>
  auto pick(const Range& range) {
    return *std::next(range.begin(), random() % range.size());
  }

  /// The edits of one file, which come last first.
  static void apply(const json& edits, std::string& text) {
    for (const json& edit : edits) {
      const json& start = edit["range"]["start"];
      std::size_t offset = 0;
      for (int line = 0; line < start["line"]; ++line) offset = text.find('\n', offset) + 1;
      const std::size_t column = start["character"];
      const std::size_t end = edit["range"]["end"]["character"];
      text.replace(offset + column, end - column, edit["newText"].get<std::string>());
    }
  }

  /// Renames a random word of a random file, while another file changes behind the editor's back.
  bool rename_something() {
    const auto [opened, text] = pick(files);
    static const std::regex word("[A-Za-z][A-Za-z']*");
    const std::smatch target = pick(std::vector<std::smatch>(
        std::sregex_iterator(text.begin(), text.end(), word), std::sregex_iterator()));
    const std::string before = text.substr(0, target.position());
    const std::string name = pick(target.str()[0] <= 'Z' ? capital_names : small_names);

    said.clear();
    open(opened, text);
    if (const std::string other = pick(files).first; other != opened) {
      meanwhile = [this, other] {
        scratch.write(other, files[other].insert(0, "added" + std::to_string(++added) + " = 0\n"));
      };
    }
    const json answer = ask("rename", std::ranges::count(before, '\n'),
                            before.size() - (before.rfind('\n') + 1), {{"newName", name}});
    if (!answer.contains("changes")) return false;
    for (auto& [file, edited] : files) {
      apply(answer["changes"].value(uri(file), json::array()), edited);
      scratch.write(file, edited);
    }
    history += opened + ": " + target.str() + " to " + name + "\n";
    return true;
  }

  std::minstd_rand random;
  Files files;
  int added = 0;
  std::string history;
};

TEST_F(Renames, NeverChangeAValue) {
  const char* asked = std::getenv("LMF_SEEDS");
  const int seeds = asked ? std::stoi(asked) : 6;
  int accepted = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    random.seed(seed);
    history.clear();
    generate();
    const std::string expected = values();
    ASSERT_EQ(expected.find("error"), std::string::npos) << expected;
    for (int step = 0; step < 25; ++step) {
      if (!rename_something()) continue;
      ++accepted;
      ASSERT_EQ(values(), expected) << "seed " << seed << "\n" << history;
    }
  }
  EXPECT_GT(accepted, 5 * seeds);
}

}  // namespace
}  // namespace lmf::testing
