// What the server answers about one document. Each function takes the parameters of a request.
#pragma once

#include <nlohmann/json.hpp>

#include <set>

#include "workspace.hpp"

namespace lmf::lsp {

using Json = nlohmann::json;

/// A request that is well formed and cannot be met. The editor shows its message.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A document, with the conversions between its places and the protocol's.
struct View {
  Workspace& workspace;
  Analysis& analysis;

  const Sources& sources() const { return analysis.context.sources; }
  bool has(Span span) const { return sources().file_of(span) == analysis.file; }
  /// As in a `Span`.
  std::uint32_t place(const Json& position) const;
  Json position(std::uint32_t place) const;
  Json range(Span span) const {
    return {{"start", position(span.begin)}, {"end", position(span.end)}};
  }
  Json location(Span span) const;
  Json edit(Span span, const std::string& text) const {
    return {{"range", range(span)}, {"newText", text}};
  }
};

Place place_of(const Json& position);

// reports.cpp
Json diagnostics(const View& view);
Json code_actions(const View& view, const Json& parameters);
Json formatting(const View& view, const Json& parameters);

// hover.cpp
Json hover(const View& view, const Json& parameters);

// completion.cpp
Json completion(const View& view, const Json& parameters);
using Keywords = std::set<std::string_view>;
/// Those of `.nri` and of its constructs, with the ones that are names outside their own forms.
Keywords keywords_of(const Analysis& analysis);

// descriptions.cpp
Json symbols(const View& view, const Json& parameters);
Json inlay_hints(const View& view, const Json& parameters);
Json semantic_tokens(const View& view, const Json& parameters);
Json semantic_token_legend();

// navigation.cpp
Json definition(const View& view, const Json& parameters);
Json highlights(const View& view, const Json& parameters);
Json references(const View& view, const Json& parameters);
Json prepare_rename(const View& view, const Json& parameters);
Json rename(const View& view, const Json& parameters);

}  // namespace lmf::lsp
