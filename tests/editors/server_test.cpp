// The language server, by the protocol itself.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cstdlib>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

std::string framed(const std::string& body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

json place(int line, int column) { return {{"line", line}, {"character", column}}; }

/// Each question replays all that has been said to a new server.
class Server : public ::testing::Test {
 protected:
  Server() { setenv("XDG_CACHE_HOME", scratch.path("cache").c_str(), 1); }

  std::string uri(const std::string& name) const { return "file://" + scratch.path(name); }
  void tell(const std::string& method, const json& parameters) {
    said += framed(json{{"method", method}, {"params", parameters}}.dump());
  }
  void open(const std::string& name, const std::string& text) {
    current = uri(name);
    tell("textDocument/didOpen",
         {{"textDocument", {{"uri", current}, {"text", text}, {"version", 1}}}});
  }

  std::vector<json> replies(const std::string& more = "") {
    const json start{
        {"rootUri", uri("")}, {"initializationOptions", options}, {"capabilities", capabilities}};
    const Outcome outcome = run_lmf(
        {"lsp"}, framed(json{{"id", 0}, {"method", "initialize"}, {"params", start}}.dump()) +
                     said + more + framed(R"({"id": 99, "method": "shutdown"})") +
                     framed(R"({"method": "exit"})"));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    std::vector<json> all;
    for (std::size_t at = 0; at < outcome.out.size();) {
      const std::size_t length = std::stoul(outcome.out.substr(at + 16, 12));
      at = outcome.out.find("\r\n\r\n", at) + 4 + length;
      all.push_back(json::parse(outcome.out.substr(at - length, length)));
    }
    return all;
  }

  /// The result, or else the error.
  json ask(const std::string& method, int line = 0, int column = 0,
           json parameters = json::object()) {
    parameters["textDocument"] = {{"uri", current}};
    parameters["position"] = place(line, column);
    parameters["range"] = {{"start", place(line, column)}, {"end", place(99, 0)}};
    const std::vector<json> all = replies(framed(
        json{{"id", 1}, {"method", "textDocument/" + method}, {"params", parameters}}.dump()));
    return all.end()[-2].value("result", all.end()[-2].value("error", json()));
  }
  std::string hover(int line, int column) { return ask("hover", line, column).dump(); }

  json problems() {
    json last;
    for (const json& each : replies()) {
      if (each.contains("params") && each["params"]["uri"] == current)
        last = each["params"]["diagnostics"];
    }
    return last;
  }

  Scratch scratch;
  json options = json::object();
  json capabilities = json::object();
  std::string said;
  std::string current;
};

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
