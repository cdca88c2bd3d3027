// `lmf lsp`: reads messages, keeps the documents, and hands each request to its feature.
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>

#include <deque>
#include <istream>
#include <ostream>

#include "../actions.hpp"
#include "features.hpp"
#include "lmf/version.hpp"

namespace lmf::lsp {
namespace {

// The protocol's numbers for what can go wrong.
constexpr int not_json = -32700;
constexpr int invalid_request = -32600;
constexpr int unknown_method = -32601;
constexpr int invalid_parameters = -32602;
constexpr int internal_error = -32603;
constexpr int not_initialized = -32002;
constexpr int cancelled = -32800;
constexpr int refused = -32803;

struct Feature {
  std::string_view method;
  Json (*answer)(const View& view, const Json& parameters);
};
constexpr Feature features[] = {{"textDocument/codeAction", code_actions},
                                {"textDocument/completion", completion},
                                {"textDocument/definition", definition},
                                {"textDocument/documentHighlight", highlights},
                                {"textDocument/documentSymbol", symbols},
                                {"textDocument/formatting", formatting},
                                {"textDocument/hover", hover},
                                {"textDocument/inlayHint", inlay_hints},
                                {"textDocument/prepareRename", prepare_rename},
                                {"textDocument/references", references},
                                {"textDocument/rename", rename},
                                {"textDocument/semanticTokens/full", semantic_tokens}};

/// The body of the next message; nothing at the end of the input. After a broken header it reads on
/// to the next `Content-Length`, wherever that stands.
std::optional<std::string> read_message(std::istream& in) {
  constexpr std::size_t largest = 2 * Sources::max_file_size;
  constexpr std::string_view field = "content-length:";
  std::optional<std::size_t> length;
  for (std::string line; std::getline(in, line);) {
    if (length && (line.empty() || line == "\r")) {
      std::string body(*length, '\0');
      if (!in.read(body.data(), std::ssize(body))) break;
      return body;
    }
    const std::size_t at = absl::AsciiStrToLower(line).rfind(field);
    std::size_t number = 0;
    if (at != std::string::npos && absl::SimpleAtoi(line.substr(at + field.size()), &number) &&
        number <= largest)
      length = number;
  }
  return std::nullopt;
}

/// What lies under `path`, or null if there is no such place.
const Json& field(const Json& json, std::initializer_list<const char*> path) {
  static const Json nothing;
  const Json* place = &json;
  for (const char* key : path)
    place = place->is_object() && place->contains(key) ? &(*place)[key] : &nothing;
  return *place;
}

class Server {
 public:
  Server(const tools::Request& request, Registry& registry, const Console& console)
      : console_(console), workspace_(request, registry) {}

  /// Returns whether the client asked for a shutdown before the end.
  bool run() {
    while (fill_queue() && console_.out) {
      const Json message = std::move(queue_.front());
      queue_.pop_front();
      if (field(message, {"method"}) == "exit") break;
      take(message);
      // While edits keep coming, what is wrong with the earlier ones is of no interest.
      if (queue_.empty() || field(queue_.front(), {"method"}) != "textDocument/didChange" ||
          field(message, {"method"}) != "textDocument/didChange") {
        publish();
      }
    }
    return state_ == State::ShutDown;
  }

 private:
  enum class State : std::uint8_t { New, Running, ShutDown };

  /// Takes all that has arrived, so that a cancellation can overtake its request.
  bool fill_queue() {
    constexpr std::size_t most_waiting = 64;
    while (queue_.empty() ||
           (queue_.size() < most_waiting && console_.in.rdbuf()->in_avail() > 0)) {
      const std::optional<std::string> body = read_message(console_.in);
      if (!body) break;
      queue_.push_back(Json::parse(*body, within_depth, false));
    }
    return !queue_.empty();
  }

  /// Leaves out what is nested deeper than any message needs, since copying that would recurse.
  static bool within_depth(int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    return depth < 64;
  }

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
    console_.out << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
  }

  void fail(const Json& id, int code, const std::string& text) {
    send({{"id", id}, {"error", {{"code", code}, {"message", text}}}});
  }

  void take(const Json& message) {
    const Json& id = field(message, {"id"});
    const Json& method = field(message, {"method"});
    if (message.is_discarded()) return fail(nullptr, not_json, "this is not JSON");
    if (message.contains("result") || message.contains("error")) return;
    if (!method.is_string() || id.is_structured())
      return fail(id.is_structured() ? Json() : id, invalid_request, "this is not a request");
    const auto report = [&](int code, const char* text) {
      id.is_null() ? void(console_.err << "lmf: " << text << '\n') : fail(id, code, text);
    };
    try {
      id.is_null() ? notice(method, field(message, {"params"}))
                   : answer(id, method, field(message, {"params"}));
    } catch (const Refusal& thrown) {
      report(refused, thrown.what());
    } catch (const Json::exception& thrown) {
      report(invalid_parameters, thrown.what());
    } catch (const std::out_of_range& thrown) {
      report(invalid_parameters, thrown.what());
    } catch (const std::exception& thrown) {
      report(internal_error, thrown.what());
    } catch (const Abort&) {
      report(refused, "the program is beyond one of lmf's limits");
    }
  }

  void answer(const Json& id, const std::string& method, const Json& parameters) {
    const auto cancels = [&](const Json& later) {
      return field(later, {"method"}) == "$/cancelRequest" && field(later, {"params", "id"}) == id;
    };
    const auto reply = [&](Json result) { send({{"id", id}, {"result", std::move(result)}}); };
    if (method == "initialize" && state_ == State::New) return reply(initialize(parameters));
    if (state_ == State::New) return fail(id, not_initialized, "`initialize` comes first");
    if (state_ == State::ShutDown || method == "initialize")
      return fail(id, invalid_request, "it is too late for this");
    if (std::ranges::any_of(queue_, cancels)) return fail(id, cancelled, "cancelled");
    if (method == "shutdown") {
      state_ = State::ShutDown;
      return reply(nullptr);
    }
    const Feature* feature = std::ranges::find(features, method, &Feature::method);
    if (feature == std::end(features))
      return fail(id, unknown_method, "unknown method " + quote(method));
    workspace_.notice_changes_on_disk();
    Analysis& analysis = workspace_.analysis_of(parameters.at("textDocument").at("uri"));
    Json result;
    if (analysis.program().dialect)
      analysis.context.with_large_stack(
          [&] { result = feature->answer({workspace_, analysis}, parameters); });
    reply(std::move(result));
  }

  Json initialize(const Json& parameters) {
    const Json& folders = field(parameters, {"workspaceFolders"});
    for (const Json& each :
         folders.is_array() ? folders : Json::array({{{"uri", field(parameters, {"rootUri"})}}})) {
      if (const Json& uri = field(each, {"uri"}); uri.is_string())
        workspace_.folders.push_back(path_of(uri.get<std::string>()));
    }
    configure(field(parameters, {"initializationOptions"}));
    std::string encoding = "utf-16";
    for (const Json& each : field(parameters, {"capabilities", "general", "positionEncodings"})) {
      if (each != "utf-8" && each != "utf-16" && each != "utf-32") continue;
      encoding = each;
      break;
    }
    if (encoding != "utf-16")
      workspace_.encoding = encoding == "utf-8" ? Encoding::Utf8 : Encoding::Utf32;
    state_ = State::Running;
    Json capabilities = agree_on(field(parameters, {"capabilities", "textDocument"}));
    capabilities["positionEncoding"] = encoding;
    return {{"capabilities", capabilities},
            {"serverInfo", {{"name", "lmf"}, {"version", LMF_VERSION}}}};
  }

  /// Notes what the client understands, and gives what the server then offers.
  Json agree_on(const Json& client) {
    const auto has = [&](std::initializer_list<const char*> path) {
      return field(client, path) == true || field(client, path).is_object();
    };
    const Json& formats = field(client, {"hover", "contentFormat"});
    workspace_.client = {
        .markdown =
            formats.is_array() && std::count(formats.begin(), formats.end(), "markdown") > 0,
        .related_information = has({"publishDiagnostics", "relatedInformation"}),
        .versioned_diagnostics = has({"publishDiagnostics", "versionSupport"}),
        .nested_symbols = has({"documentSymbol", "hierarchicalDocumentSymbolSupport"}),
        .code_actions = has({"codeAction", "codeActionLiteralSupport"})};

    Json offered{{"textDocumentSync", {{"openClose", true}, {"change", 2}, {"save", true}}},
                 {"completionProvider", {{"triggerCharacters", {"."}}}},
                 {"codeActionProvider", workspace_.client.code_actions}};
    for (const std::string each : {"definition", "documentFormatting", "documentHighlight",
                                   "documentSymbol", "hover", "references", "rename"})
      offered[each + "Provider"] = true;
    if (has({"rename", "prepareSupport"})) offered["renameProvider"] = {{"prepareProvider", true}};
    if (has({"inlayHint"})) offered["inlayHintProvider"] = true;
    if (has({"semanticTokens"}))
      offered["semanticTokensProvider"] = {{"legend", semantic_token_legend()}, {"full", true}};
    return offered;
  }

  void configure(const Json& settings) {
    for (const Json& allowed :
         {field(settings, {"allowPlugins"}), field(settings, {"lmf", "allowPlugins"})}) {
      if (allowed.is_boolean()) workspace_.allow_plugins(allowed);
    }
  }

  void notice(const std::string& method, const Json& parameters) {
    if (state_ != State::Running) return;
    if (method == "workspace/didChangeConfiguration")
      return configure(field(parameters, {"settings"}));
    if (method == "workspace/didChangeWatchedFiles") return workspace_.outdate_all();
    if (!method.starts_with("textDocument/did")) return;
    const Json& document = parameters.at("textDocument");
    const std::string uri = document.at("uri");
    workspace_.outdate(uri);
    if (method == "textDocument/didOpen") {
      std::string text = document.at("text");
      workspace_.documents[uri].text = std::move(text);
    } else if (method == "textDocument/didChange") {
      for (const Json& change : parameters.at("contentChanges"))
        apply(change, workspace_.documents.at(uri).text);
    } else if (method == "textDocument/didClose" && workspace_.documents.erase(uri) > 0) {
      return report_on(uri, Json::array(), std::nullopt);
    }
    if (const Json& version = field(document, {"version"}); version.is_number_integer())
      workspace_.documents.at(uri).version = version;
  }

  void apply(const Json& change, std::string& text) const {
    const std::string inserted = change.at("text");
    const Json& range = field(change, {"range"});
    const auto offset = [&](const char* end) {
      return offset_of(place_of(range.at(end)), text, workspace_.encoding);
    };
    const std::size_t begin = range.is_null() ? 0 : offset("start");
    const std::size_t end = range.is_null() ? text.size() : std::max(begin, offset("end"));
    text.replace(begin, end - begin, inserted);
  }

  void publish() {
    workspace_.notice_changes_on_disk();
    for (auto& [uri, document] : workspace_.documents) {
      if (document.analysis && std::exchange(document.analysis->is_reported, true)) continue;
      try {
        Analysis& analysis = workspace_.analysis_of(uri);
        analysis.is_reported = true;
        report_on(uri, diagnostics({workspace_, analysis}), document.version);
      } catch (const std::exception& thrown) {
        console_.err << "lmf: " << uri << ": " << thrown.what() << '\n';
      }
    }
  }

  void report_on(const std::string& uri, const Json& found, std::optional<std::int64_t> version) {
    Json parameters{{"uri", uri}, {"diagnostics", found}};
    if (version && workspace_.client.versioned_diagnostics) parameters["version"] = *version;
    send({{"method", "textDocument/publishDiagnostics"}, {"params", parameters}});
  }

  const Console& console_;
  Workspace workspace_;
  State state_ = State::New;
  std::deque<Json> queue_;
};

}  // namespace
}  // namespace lmf::lsp

namespace lmf::tools {

void run_language_server(const Request& request, Registry& registry, Context& context,
                         const Console& console) {
  if (!lsp::Server(request, registry, console).run())
    context.diagnostics.error({}, "the editor has left without asking for a shutdown");
}

}  // namespace lmf::tools
