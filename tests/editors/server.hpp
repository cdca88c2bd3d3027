// A client of `lmf lsp`, for tests.
#pragma once

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <functional>
#include <sstream>

#include "harness.hpp"
#include "lmf/driver.hpp"

namespace lmf::testing {

using nlohmann::json;

/// Two texts, with something that happens once the reader has finished the first and waits for
/// more.
class PausedInput : public std::stringbuf {
 public:
  PausedInput(const std::string& first, std::function<void()> pause, std::string second)
      : std::stringbuf(first), pause_(std::move(pause)), second_(std::move(second)) {}

 private:
  int_type underflow() override {
    if (const std::function<void()> pause = std::exchange(pause_, nullptr)) pause();
    str(std::exchange(second_, ""));
    return std::stringbuf::underflow();
  }

  std::function<void()> pause_;
  std::string second_;
};

inline std::string framed(const std::string& body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

inline json place(int line, int column) { return {{"line", line}, {"character", column}}; }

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
    PausedInput input(
        framed(json{{"id", 0}, {"method", "initialize"}, {"params", start}}.dump()) + said,
        std::exchange(meanwhile, nullptr),
        more + framed(R"({"id": 99, "method": "shutdown"})") + framed(R"({"method": "exit"})"));
    std::istream in(&input);
    std::ostringstream out;
    std::ostringstream err;
    EXPECT_EQ(run_command({"lsp"}, {in, out, err}), 0) << err.str();
    const std::string written = out.str();
    std::vector<json> all;
    for (std::size_t at = 0; at < written.size();) {
      const std::size_t length = std::stoul(written.substr(at + 16, 12));
      at = written.find("\r\n\r\n", at) + 4 + length;
      all.push_back(json::parse(written.substr(at - length, length)));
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
    const json& reply =
        *std::ranges::find_if(all, [](const json& each) { return each.value("id", json()) == 1; });
    return reply.value("result", reply.value("error", json()));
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
  json capabilities = json::parse(R"({"textDocument": {
      "hover": {"contentFormat": ["markdown"]},
      "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
      "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
      "codeAction": {"codeActionLiteralSupport": {}},
      "rename": {"prepareSupport": true}, "inlayHint": {}, "semanticTokens": {}}})");
  std::string said;
  /// Done once, after the server has taken in all that has been said, and before the next question.
  std::function<void()> meanwhile;
  std::string current;
};

}  // namespace lmf::testing
