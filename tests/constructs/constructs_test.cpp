// Blocks, scoped marks, layout and hygiene, by the example of do-notation; and finding `lmf.yaml`.
#include <gmock/gmock.h>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// What it prints, and what it reports.
std::string lmf(std::vector<std::string> arguments, const std::string& source) {
  const bool has_total = source.find("total") != std::string::npos;
  arguments.insert(arguments.end(), {"-", "--plugin", has_total ? CONSTRUCTS : DO_NOTATION});
  const Outcome outcome = run_lmf(arguments, source);
  return outcome.out + outcome.err;
}

std::string run(const std::string& source) {
  return lmf({"-p", "hm-eval", "--verify-each"}, "import std.maybe\n" + source);
}

std::string format(const std::string& source) { return lmf({"fmt"}, source); }

TEST(Blocks, EndByIndentationOrByBraces) {
  for (const char* source : {
           "main = do { x <- Just 1; (y, _) <- Just (2, 0); Just (x + y); }",
           "main = do x <- Just 1\n          Just (x + 2)",
           "main = do\n  Just 0\n  x <- Just\n    (-1)\n  let y = 4\n  Just (x\n    + y)\nnext = 0",
           "main = do\n  x <- do\n    y <- Just 1\n    Just y\n  Just (x + two)\n  where two = 2",
           "main = (do x <- Just 3\n           if x > 0\n           then Just x else Nothing)",
           "main = do\n  x <- case 1 of\n    | 0 -> Nothing\n    | _ -> Just 3\n  (Just x)",
           "f n\n  | n > 0 = do\n      x <- Just n\n      Just x\n  | True = Nothing\nmain = f 3",
       }) {
    EXPECT_EQ(run(source), "Just 3\n") << source;
    const std::string tidy = format(source);
    EXPECT_EQ(run(tidy), "Just 3\n") << tidy;
    EXPECT_EQ(format(tidy), tidy);
  }
  EXPECT_EQ(run("main = do\n  Nothing\n  error \"too far\""), "Nothing\n");
}

TEST(Blocks, HaveLocatedErrors) {
  EXPECT_THAT(run("main = do\n  x <- Just 1 +\n  Just x"),
              HasSubstr("3:15: error: expected an expression after `+`"));
  EXPECT_THAT(run("main = do\n  x <- do\n  Just x"),
              HasSubstr("3:8: error: expected an indented line after `do`"));
  EXPECT_THAT(run("main = do\nnext = 1"),
              HasSubstr("2:8: error: expected an expression after `do`"));
  EXPECT_THAT(run("main = do\n  x <- Just 1"), HasSubstr("3:3: error: the last line of a `do`"));
  EXPECT_THAT(run("main = do { Just 1"), HasSubstr("expected `}`"));
}

TEST(Marks, CountOnlyWithinTheirConstruct) {
  const std::string source = "f x = x<-1\nmain = (0<-1, do { y<-Just (f (-2)); Just y }, -2<-1)\n";
  EXPECT_EQ(run(source), "(False, Just True, True)\n");
  EXPECT_EQ(format(source),
            "f x = x < -1\nmain = (0 < -1, do { y <- Just (f (-2)); Just y }, -2 < -1)\n");
  EXPECT_EQ(lmf({"-p", "hm-eval", "-e", "0<-1"}, ""), "False\n");
  EXPECT_EQ(run("infixl 6 <- as plus\nmain = 1<-2"), "3\n");
}

TEST(Layout, IsTheConstructsOwn) {
  EXPECT_EQ(format("f=do a<-b\n     c   a"), "f = do\n  a <- b\n  c a\n");
  const std::string call = "function " + std::string(45, 'w');
  EXPECT_EQ(format("f = do {" + call + ";" + call + "}"),
            "f =\n  do {\n    " + call + ";\n    " + call + "\n  }\n");
}

TEST(Layout, KeepsSemicolonsAndBreaksAfterThemByDefault) {
  EXPECT_EQ(format("f = total { a ;b }"), "f = total {a; b}\n");
  const std::string call = "function " + std::string(45, 'w');
  EXPECT_EQ(format("f = total {" + call + ";" + call + "}"),
            "f =\n  total {" + call + ";\n    " + call + "}\n");
}

TEST(LibraryNames, NeedNoImportAndCannotBeHidden) {
  const std::string source =
      "import std.list\nand_then = 1\nf std = do { and_then <- find (eq 2) [std]; find (lt 1) "
      "[and_then] }\nmain = f 2";
  EXPECT_EQ(lmf({"-p", "hm-eval", "--verify-each"}, source), "Just 2\n");
  EXPECT_EQ(lmf({"--types"}, "both m = do { x <- m; m }"), "both : Maybe a -> Maybe a\n");
  EXPECT_THAT(lmf({"--check"}, "f m = do { x <- m; Just x }"), HasSubstr("unknown name `Just`"));
  EXPECT_EQ(lmf({"-p", "hm-eval", "-e", "\\m -> do { m; m }"}, "x = 1"), "<function>\n");
  EXPECT_THAT(run("main = total { 1 <- 2 }"),
              HasSubstr("2:8: error: this construct uses `std.list`, which is not among its"));
}

class Project : public ::testing::Test {
 protected:
  Scratch scratch;
  std::string untidy = "import std.maybe\nmain = do x <- Just 1\n          Just x\n";
  std::string file = scratch.write("deep/a.nri", untidy);
};

TEST_F(Project, LoadsPluginsOnlyIfAsked) {
  EXPECT_THAT(run_lmf({"--project", file}).err, HasSubstr("there is no `lmf.yaml`"));
  scratch.write("lmf.yaml", "plugins: [" DO_NOTATION "]\nstages: [include: hm-eval]");
  EXPECT_EQ(run_lmf({"--project", file}).out, "Just 1\n");
  EXPECT_THAT(run_lmf({"--check", file}).err,
              AllOf(HasSubstr("unknown name `do`"), HasSubstr("`--project` uses it")));
  EXPECT_THAT(run_lmf({"test", file}).err,
              AllOf(HasSubstr("has not been allowed"), HasSubstr("`--project` uses it")));

  EXPECT_THAT(run_lmf({"fmt", file}).err, HasSubstr("`<-` may be a mark"));
  EXPECT_EQ(read_file(file), untidy);
  EXPECT_EQ(run_lmf({"fmt", "--project", file}).status, 0);
  EXPECT_EQ(read_file(file), "import std.maybe\nmain = do\n  x <- Just 1\n  Just x\n");
}

TEST_F(Project, ChangesNoCommandThatWorksWithoutIt) {
  scratch.write("lmf.yaml", "plugins: [./missing.so]\nstages: [include: stlc-eval]");
  const std::string plain = scratch.write("plain.nri", "id x=x");
  EXPECT_EQ(run_lmf({"--types", plain}).out, "id : a -> a\n");
  const Outcome formatted = run_lmf({"fmt", plain});
  EXPECT_EQ(formatted.err + read_file(plain), "id x = x\n");
}

TEST_F(Project, ServesTheFormatterAndTestsByItself) {
  scratch.write("lmf.yaml", "stages: [include: algebraic-eval]");
  const std::string typed = scratch.write("typed.nri", "x:Int | Bool\nx=1\ntest_it = True");
  EXPECT_EQ(run_lmf({"fmt", typed}).err, "");
  EXPECT_EQ(read_file(typed), "x : Int | Bool\nx = 1\ntest_it = True\n");
  EXPECT_EQ(run_lmf({"test", typed}).out, "1 passed, 0 failed\n");
}

}  // namespace
}  // namespace lmf::testing
