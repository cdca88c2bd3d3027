#include <gmock/gmock.h>

#include <filesystem>
#include <random>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;
using Words = std::vector<std::string>;

Outcome format(const std::string& source, const std::string& folder = ".") {
  return run_lmf({"fmt", "-", "-I", folder, "--plugin", COMPREHENSIONS, "--plugin", GRADUAL},
                 source);
}

/// The program with all its sugar gone, by another way than the formatter's own check.
Outcome meaning(const std::string& source, const std::string& folder = ".") {
  return run_lmf({"-", "-I", folder, "--plugin", COMPREHENSIONS, "--plugin", GRADUAL,
                  "--stop-after", "desugar"},
                 source);
}

std::string without_layout(std::string text) {
  std::erase_if(
      text, [](char c) { return std::string_view(" \t\r\n;|").find(c) != std::string_view::npos; });
  return text;
}

void expect_faithful(const std::string& source, const std::string& folder = ".") {
  const Outcome once = format(source, folder);
  ASSERT_EQ(once.status, 0) << once.err << source;
  EXPECT_EQ(format(once.out, folder).out, once.out);
  EXPECT_EQ(meaning(once.out, folder).out, meaning(source, folder).out);
  if (std::ranges::all_of(source, [](char c) { return c > 0; })) {
    EXPECT_EQ(without_layout(once.out), without_layout(source));
  }
}

TEST(Format, HasOneStyle) {
  const std::string tidy = R"(module m (f, g)

import std.list as l
infixl 5 <+> as g

data T a = A a ~(T a) | B

-- A comment.
f : forall a. [a] -> {x : Int, y : <some : ?>} -> Int
f [] r = -r.x -- Another.
f (_ :: t) r if l.null t = case t of
  | [] -> \x -> #some (x, -1)
  | _ -> if a then [n * 2 for n in t if n > 0] else {- here -} b
  where a = True
        b = 2
g x y =
  let p = 1
      (q, s) = (2, 3)
  in p <+> q
)";
  const std::string untidy = R"(

module   m(f,g) ;


import std.list   as l
infixl 5   <+>  as g

data T a=A a ~ (T a)
   |B;

-- A comment.   
f:forall a. [ a ]->{x:Int,y:< some:? >}->Int
f [ ] r= - r.x    -- Another.
f (_::t) r if l.null t=case t of []-> \ x-> # some(x,-1)|_->if a then [ n * 2   for n in t
   if n>0 ]
    else {- here -}  b where a=True;b=2
g x y=let p=1;(q,s)=(2,3);in p<+>q;)";
  EXPECT_EQ(format(untidy).out, tidy);
  EXPECT_EQ(format(tidy).out, tidy);
}

TEST(Format, KeepsAnAsPatternTogether) {
  EXPECT_EQ(format("f all@(_::_)=(+ 1)").out, "f all@(_ :: _) = (+ 1)\n");
}

TEST(Format, GivesEachGuardALine) {
  const std::string tidy = R"(f (x :: _)
  | x < low = case x of
      | 0 -> 1
      | _ -> 2
  -- The rest.
  | otherwise = g x
  where low = 0
        g y
          | y > 1 = y
        g _ = 1
)";
  EXPECT_EQ(format("f (x::_)|x<low=case x of 0->1|_->2\n -- The rest.\n |otherwise=g x where low=0;"
                   "g y|y>1=y;g _=1")
                .out,
            tidy);
  expect_faithful(tidy);
}

TEST(Format, BreaksLongLines) {
  const std::string word(40, 'w');
  EXPECT_EQ(
      format("f = if " + word + " then " + word + " else g " + word + " " + word + " " + word).out,
      "f =\n  if " + word + " then " + word + "\n  else\n    g " + word + " " + word + "\n      " +
          word + "\n");
}

TEST(Format, WritesInPlaceAndLeavesWhatItCannotRead) {
  const Scratch scratch;
  const std::string good = scratch.write("good.nri", "x=1");
  const std::string bad = scratch.write("bad.nri", "x=(1");
  const std::string damaged = scratch.write("damaged.nri", "x=\"λ\" -- \xe9");
  const Outcome checked = run_lmf({"fmt", "--check", good});
  EXPECT_EQ(checked.status, 1);
  EXPECT_THAT(checked.err, HasSubstr("good.nri:1:2: error: this is not formatted"));
  EXPECT_EQ(read_file(good), "x=1");

  EXPECT_EQ(run_lmf({"fmt", bad, damaged, good}).status, 1);
  EXPECT_EQ(read_file(bad), "x=(1");
  EXPECT_EQ(read_file(damaged), "x=\"λ\" -- \xe9");
  EXPECT_EQ(read_file(good), "x = 1\n");
  EXPECT_EQ(run_lmf({"fmt", "--check", good}).status, 0);
  EXPECT_THAT(format("x=1 -- \xa6\xcb").err, HasSubstr("not all UTF-8"));
  EXPECT_EQ(run_lmf({"fmt", scratch.write("other.spl", "1+1")}).status, 2);
}

TEST(Format, IsFaithfulToEveryFileOfTheProject) {
  int count = 0;
  for (const char* top : {"bench", "examples", "runtime", "tests"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(top))) {
      if (entry.path().extension() != ".nri") continue;
      SCOPED_TRACE(entry.path());
      const std::string source = read_file(entry.path());
      const std::string folder = entry.path().parent_path();
      const Words parse{"-",        "-I",    folder,         "--plugin", COMPREHENSIONS,
                        "--plugin", GRADUAL, "--stop-after", "parse"};
      if (run_lmf(parse, source).status != 0) {
        EXPECT_EQ(format(source, folder).out, "");
        continue;
      }
      expect_faithful(source, folder);
      ++count;
    }
  }
  EXPECT_GT(count, 100);
}

TEST(Format, IsFaithfulToRandomProgramsWithCommentsAnywhere) {
  const Scratch scratch;
  ASSERT_EQ(run_program({RANDOM_PROGRAMS, "--count", "120", "--write", scratch.path()}).status, 0);
  std::minstd_rand random(1);  // NOLINT(cert-*): the test must be the same each time.
  int count = 0;
  for (int seed = 0; seed < 121; ++seed) {
    const std::string path = scratch.path(std::to_string(seed) + ".nri");
    if (!std::filesystem::exists(path)) continue;
    const std::string source = read_file(path);
    expect_faithful(source);
    std::string remarked;
    bool is_in_string = false;
    for (const char c : source) {
      if (c == '"') is_in_string = !is_in_string;
      const std::size_t roll = c == ' ' && !is_in_string ? random() % 30 : 3;
      remarked += roll == 0   ? " {- a -} "
                  : roll == 1 ? " -- b\n      "
                  : roll == 2 ? "\n\n   {- c\n -}\n     "
                              : std::string(1, c);
    }
    if (meaning(remarked).status != 0) continue;
    expect_faithful(remarked);
    ++count;
  }
  EXPECT_GT(count, 40);
}

}  // namespace
}  // namespace lmf::testing
