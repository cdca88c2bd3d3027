// The language server, by the protocol itself.
#include "server.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

TEST_F(Server, HoverHasTypesCommentsAndTheCppName) {
  open("a.nri",
       "module geo (area)\n-- Of a square.\narea : Int -> Int\narea side = same side * side\n  "
       "where same x = x\n");
  EXPECT_THAT(hover(3, 1), AllOf(HasSubstr("area : Int -> Int"), HasSubstr("Of a square."),
                                 HasSubstr("geo::area_v<")));
  EXPECT_THAT(hover(3, 6), HasSubstr("side : Int"));
  EXPECT_THAT(hover(3, 13), AllOf(HasSubstr("same : a -> a"), HasSubstr("Here: `Int -> Int`")));
  EXPECT_THAT(hover(3, 22), HasSubstr("Int -> Int -> Int"));
  EXPECT_EQ(hover(1, 5), "null");
}

TEST_F(Server, EachSyntaxHasDiagnosticsAndHoverAndNothingRuns) {
  const std::tuple<const char*, const char*, int, const char*> cases[] = {
      {"a.spl", "let n = 1 / 0 in n + true end", 4, "n : int"},
      {"a.lam", "n = 1; succ true;", 0, "n : Nat"},
      {"a.lab", "(\\n:int. n + true) 1", 9, "n : int"},
      {"a.mt", "n = 1\nloop : Nat -> Nat\nloop = \\k. loop k\nloop 1\nb : Bool = n", 0, "n : Nat"}};
  for (const auto& [name, text, column, type] : cases) {
    said.clear();
    open(name, text);
    EXPECT_EQ(problems().size(), 1) << name << problems();
    EXPECT_THAT(hover(0, column), HasSubstr(type));
  }
}

TEST_F(Server, PositionsFollowTheEncoding) {
  for (const auto& [encoding, column] : {std::pair{"utf-16", 12}, {"utf-8", 15}, {"utf-32", 11}}) {
    capabilities["general"]["positionEncodings"] = {"ebcdic", encoding};
    said.clear();
    open("a%20b.nri", "y = 1\r\nx = (\"😀é\", z)");
    EXPECT_EQ(problems()[0]["range"]["start"], place(1, column)) << encoding;
    const json change{{"range", {{"start", place(1, column)}, {"end", place(1, column + 1)}}},
                      {"text", "y"}};
    tell("textDocument/didChange",
         {{"textDocument", {{"uri", current}}}, {"contentChanges", json::array({change})}});
    EXPECT_EQ(problems(), json::array());
  }
}

TEST_F(Server, HalfTypedTextStillHasTypesAndCompletion) {
  open("a.nri", "import std.list as l\nfirst count = (count + , cou, l.fol)\nlast = first");
  EXPECT_THAT(hover(1, 15), HasSubstr("count : Int"));
  EXPECT_THAT(ask("completion", 1, 28).dump(),
              AllOf(HasSubstr("\"count\""), Not(HasSubstr("\"first\""))));
  EXPECT_THAT(ask("completion", 1, 35).dump(),
              AllOf(HasSubstr("\"foldl\""), HasSubstr("[a] ->"), Not(HasSubstr("\"map\""))));
  EXPECT_THAT(ask("completion", 0, 12).dump(), HasSubstr("\"std.list\""));
  EXPECT_THAT(
      ask("completion", 2, 7).dump(),
      AllOf(HasSubstr("\"first\""), Not(HasSubstr("\"count\"")), Not(HasSubstr("\"foldl\""))));
}

TEST_F(Server, HintsBecomeEdits) {
  open("a.nri", "module m\n\nx = (length [], 1 != 2)");
  EXPECT_THAT(ask("codeAction").dump(), HasSubstr(R"("newText":"/=")"));
  open("b.nri", "module m\n\nx = length []");
  const json edit = ask("codeAction")[0]["edit"]["changes"][current][0];
  EXPECT_EQ(edit["newText"], "import std.list\n");
  EXPECT_EQ(edit["range"]["start"], place(1, 0));
}

TEST_F(Server, ListsSymbolsSignaturesAndColours) {
  open("a.nri", "data T = A | B\nf x = [x] {- a\nb -}\ng : T\ng = A");
  const json symbols = ask("documentSymbol");
  ASSERT_EQ(symbols.size(), 3);
  EXPECT_EQ(symbols[0]["children"][1]["name"], "B");
  EXPECT_EQ(symbols[2]["range"]["start"], place(3, 0));
  const json hints = ask("inlayHint");
  ASSERT_EQ(hints.size(), 1);
  EXPECT_EQ(hints[0]["textEdits"][0]["newText"], "f : a -> [a]\n");
  EXPECT_THAT(
      ask("semanticTokens/full")["data"].dump(),
      AllOf(::testing::StartsWith("[0,0,4,0,0,0,5,1,5,0,"), HasSubstr("0,3,4,1,0,1,0,4,1,0,")));
}

TEST_F(Server, ReferencesAndRenameReachFilesThatAreNotOpen) {
  scratch.write("user.nri",
                "import shapes as s\nimport std.list\nmain = (s.area 0, s.shape 1 s.Dot, sum [])");
  const std::string shapes =
      "module shapes (area, Shape)\ndata Shape = Dot\narea : Int -> Int\narea 0 = 0\narea n = area "
      "(n - 1)\n";
  scratch.write("shapes.nri", shapes);
  open("shapes.nri", shapes);
  EXPECT_EQ(ask("references", 3, 0).size(), 6);
  const json renamed = ask("rename", 2, 0, {{"newName", "size"}})["changes"];
  EXPECT_EQ(renamed[current].size(), 5);
  EXPECT_EQ(renamed[uri("user.nri")][0]["range"]["start"], place(2, 10));
  EXPECT_EQ(ask("rename", 1, 6, {{"newName", "Form"}})["changes"][uri("user.nri")][0]["newText"],
            "form");
  for (const char* name : {"n", "Upper", "let", "a b"})
    EXPECT_EQ(ask("rename", 3, 0, {{"newName", name}})["code"], -32803) << name;

  open("user.nri", "import std.list\nmain = sum []");
  EXPECT_THAT(ask("references", 1, 8).dump(),
              AllOf(HasSubstr("std/list.nri"), HasSubstr("user.nri")));
  EXPECT_THAT(ask("rename", 1, 8, {{"newName", "total"}}).dump(),
              HasSubstr("belongs to the library"));
}

TEST_F(Server, ReferencesReachIntoAnAsPattern) {
  open("main.nri", "f all@(x, _) = (x, all)");
  EXPECT_EQ(ask("references", 0, 7).size(), 2);
}

TEST_F(Server, NamesWithinQuotationsAreNamesLikeAnyOther) {
  open("main.nri", "f `std::pair<$t, $t>` = `$t(${`$t*`})`");
  EXPECT_EQ(problems(), json::array());
  EXPECT_THAT(hover(0, 26), HasSubstr("t : Type"));
  EXPECT_EQ(ask("rename", 0, 14, {{"newName", "u"}})["changes"][current].size(), 4);
  EXPECT_EQ(ask("documentSymbol").size(), 1);
}

TEST_F(Server, AnImportSeesABufferThatWasNeverSaved) {
  open("main.nri", "import fresh\nmain = 1 + value");
  EXPECT_EQ(problems().size(), 1);
  open("fresh.nri", "value = 1 + True");
  current = uri("main.nri");
  EXPECT_THAT(problems()[0]["message"].get<std::string>(), HasSubstr("fresh.nri: expected `Int`"));
  EXPECT_EQ(problems()[0]["range"]["start"], place(0, 7));
}

TEST_F(Server, LoadsAWorkspacesPluginsOnlyIfAllowed) {
  scratch.write("lmf.yaml", "plugins: [" GRADUAL "]\nstages: [include: gradual-eval]");
  open("sub/a.nri", "f (x : ?) = x + 1");
  EXPECT_THAT(problems().dump(), HasSubstr("has not been allowed"));
  options["allowPlugins"] = true;
  EXPECT_EQ(problems(), json::array());
  EXPECT_THAT(hover(0, 0), HasSubstr("f : ? -> Int"));
  tell("workspace/didChangeConfiguration", {{"settings", {{"lmf", {{"allowPlugins", false}}}}}});
  EXPECT_THAT(problems().dump(), HasSubstr("has not been allowed"));
}

TEST_F(Server, ReadsAgainWhatHasChangedOnTheDisk) {
  scratch.write("lib.nri", "foo = 1\n");
  open("main.nri", "import lib\nmain = foo");
  meanwhile = [&] { scratch.write("lib.nri", "bar = 2\nfoo = 1\n"); };
  const json edits = ask("rename", 1, 8, {{"newName", "baz"}})["changes"][uri("lib.nri")];
  ASSERT_EQ(edits.size(), 1);
  EXPECT_EQ(edits[0]["range"]["start"], place(1, 0));

  meanwhile = [&] { std::filesystem::remove(scratch.path("lib.nri")); };
  EXPECT_THAT(problems().dump(), Not(HasSubstr("foo")));
  meanwhile = [&] { scratch.write("lib.nri", "foo = True\n"); };
  EXPECT_THAT(hover(1, 0), HasSubstr("main : Bool"));

  open("other.nri", "pick b = if b then 1 else True");
  meanwhile = [&] { scratch.write("lmf.yaml", "stages: [include: algebraic-eval]"); };
  EXPECT_THAT(hover(0, 0), HasSubstr(" | "));
  meanwhile = [&] { scratch.write("lmf.yaml", "stages: [include: hm-eval]"); };
  EXPECT_THAT(hover(0, 0), Not(HasSubstr(" | ")));
}

TEST_F(Server, RenamesAMethodInEachInstanceAndAnAliasInEachUse) {
  scratch.write("sized.nri", "class Sized a where\n  size : a -> Int\n  size _ = 0\n");
  scratch.write("far.nri",
                "import sized\ninstance Sized Bool where\n  size True = 1\n  size _ = 2\n");
  open("main.nri", "import sized as s\nf : s.Sized a => a -> Int\nf x = s.size x\ng s = s.size");
  const json method = ask("rename", 2, 9, {{"newName", "weight"}})["changes"];
  EXPECT_EQ(method[uri("sized.nri")].size(), 2);
  EXPECT_EQ(method[uri("far.nri")].size(), 2);
  EXPECT_EQ(method[current].size(), 1);
  EXPECT_EQ(ask("rename", 2, 6, {{"newName", "t"}})["changes"][current].size(), 3);
  EXPECT_EQ(ask("rename", 3, 2, {{"newName", "r"}})["changes"][current].size(), 2);
}

TEST_F(Server, RefusesANameThatAnotherFileHasFromElsewhere) {
  scratch.write("user.nri", "import lib\nimport std.list\nmain = length [1]");
  open("lib.nri", "seven _ = 7\nassume given : Int\nmain = 1\nlast = 2");
  EXPECT_THAT(ask("rename", 0, 0, {{"newName", "length"}}).dump(), HasSubstr("user.nri"));
  EXPECT_EQ(ask("rename", 1, 8, {{"newName", "taken"}})["code"], -32803);
  EXPECT_EQ(ask("rename", 2, 0, {{"newName", "first"}})["code"], -32803);
}

TEST_F(Server, HalfTypedDefinitionsKeepTheirNames) {
  for (const char* broken :
       {"broken counter = scale (cou +", "broken counter = scale [cou, {scale = 1}.scale if",
        "broken counter = (scale, cou ) )", "broken counter = [scale  cou ->, 1]"}) {
    said.clear();
    open("a.nri", std::string("scale n = n\n") + broken + "\nhidden scale = (scale");
    EXPECT_EQ(ask("rename", 0, 0, {{"newName", "grow"}})["changes"][current].size(), 2) << broken;
    const int cursor = static_cast<int>(std::string(broken).rfind("cou")) + 3;
    EXPECT_THAT(ask("completion", 1, cursor).dump(), HasSubstr("\"counter\"")) << broken;
  }
}

TEST_F(Server, GuardsHaveTypesNamesAndCompletion) {
  open("a.nri", "f number\n  | number < low = 1\n  | number > 9 = low\n  where low = 0\nf _ = 3");
  EXPECT_EQ(problems(), json::array());
  EXPECT_THAT(hover(1, 14), HasSubstr("low : Int"));
  EXPECT_THAT(hover(2, 11), HasSubstr("Int -> Int -> Bool"));
  EXPECT_EQ(ask("rename", 3, 8, {{"newName", "least"}})["changes"][current].size(), 3);
  EXPECT_THAT(ask("completion", 2, 7).dump(), HasSubstr("\"number\""));
}

TEST_F(Server, HighlightsAndCompletesTheWordsOfAConstruct) {
  scratch.write("lmf.yaml", "plugins: [" DO_NOTATION "]\nstages: [include: hm-eval]");
  options["allowPlugins"] = true;
  open("a.nri", "and_then m = do\n  x <- m\n  m");
  EXPECT_EQ(problems(), json::array());
  // The fourth token is a keyword, and the sixth is one operator of two characters.
  EXPECT_THAT(ask("semanticTokens/full")["data"].dump(),
              HasSubstr("0,2,2,0,0,1,2,1,9,0,0,2,2,4,0,"));
  EXPECT_THAT(ask("completion", 0, 14).dump(), HasSubstr("\"do\""));
  EXPECT_EQ(ask("references", 0, 0).size(), 1);
}

TEST_F(Server, HoverHasTheRemarkOfABackendThatRunsNothing) {
  const std::string front =
      "plugins: [" REMARKING "]\nstages: [parse, desugar, fixify, hm, lower, ";
  scratch.write("lmf.yaml", front + "writer]");
  options["allowPlugins"] = true;
  open("a.nri", "first n = second n\nsecond n = n + 1");
  EXPECT_THAT(ask("hover", 0, 11)["contents"]["value"].get<std::string>(),
              ::testing::EndsWith("`second` became a pack\\<T\\>.\n\nLine 2: it is written here"));
  EXPECT_THAT(hover(0, 6), Not(HasSubstr("became")));
  scratch.write("lmf.yaml", front + "runner]");
  EXPECT_THAT(hover(0, 11), AllOf(HasSubstr("second : Int"), Not(HasSubstr("became"))));
}

TEST_F(Server, ACommentStaysText) {
  open("a.nri", "-- A std::vector<T> of *p, or `a<b>`.\nf x = x + 1");
  EXPECT_THAT(ask("hover", 1, 0)["contents"]["value"].get<std::string>(),
              HasSubstr(R"(A std::vector\<T\> of \*p, or `a<b>`.)"));
}

TEST_F(Server, SendsOnlyWhatTheClientUnderstands) {
  capabilities = json::object();
  open("a.nri", "module m\n-- A std::vector<T>.\nf x = x + 1\ndata T = A");
  const json shown = ask("hover", 2, 0)["contents"];
  EXPECT_EQ(shown["kind"], "plaintext");
  EXPECT_THAT(shown["value"].get<std::string>(),
              AllOf(HasSubstr("A std::vector<T>."), HasSubstr("m::f_v"), Not(HasSubstr("```"))));
  EXPECT_THAT(ask("documentSymbol").dump(),
              AllOf(HasSubstr("location"), Not(HasSubstr("children"))));

  open("b.nri", "x = length []\nx = 2");
  EXPECT_EQ(ask("codeAction"), json::array());
  const std::vector<json> all = replies();
  EXPECT_EQ(all[0]["result"]["capabilities"]["renameProvider"], true);
  EXPECT_THAT(json(all).dump(),
              AllOf(Not(HasSubstr("relatedInformation")), Not(HasSubstr("\"version\":1")),
                    Not(HasSubstr("semanticTokens")), Not(HasSubstr("inlayHint"))));
}

TEST_F(Server, OutlivesBadMessagesCancellationsAndLimits) {
  open("deep.nri", "x = " + std::string(60'000, '(') + "1");
  EXPECT_THAT(problems().dump(), HasSubstr("nested"));
  std::string huge = "f0 x = (x, x)\n";
  for (int i = 1; i < 8; ++i)
    huge += "f" + std::to_string(i) + " x = f" + std::to_string(i - 1) + " (f" +
            std::to_string(i - 1) + " x)\n";
  said.clear();
  open("huge.nri", huge);
  EXPECT_THAT(problems().dump(), HasSubstr("too large"));

  said.clear();
  open("a.nri", "x = 1");
  const std::string hovering =
      R"({"id": 5, "method": "textDocument/hover", "params": {"textDocument": {"uri": ")" +
      current + R"("}, "position": )";
  const std::string bad = "rubbish\r\nContent-Length: -4\r\n\r\n" + framed("{") + framed("[1]") +
                          framed(std::string(100'000, '[') + std::string(100'000, ']')) +
                          framed(R"({"id": 2, "method": "nothing"})") + framed(hovering + "7}}") +
                          framed(R"({"method": "textDocument/didChange", "params": 3})") +
                          framed(R"({"id": 6, "method": "textDocument/hover"})") +
                          framed(R"({"method": "$/cancelRequest", "params": {"id": 6}})");
  std::vector<int> codes;
  for (const json& each : replies(bad)) {
    if (each.contains("error")) codes.push_back(each["error"]["code"]);
  }
  EXPECT_EQ(codes, (std::vector{-32700, -32600, -32600, -32601, -32602, -32800}));
  said += bad;
  EXPECT_THAT(hover(0, 0), HasSubstr("x : Int"));
  EXPECT_EQ(hover(-1, 1 << 30), "null");
}

}  // namespace
}  // namespace lmf::testing
