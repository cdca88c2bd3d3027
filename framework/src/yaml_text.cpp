#include "lmf/yaml_text.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <optional>
#include <sstream>

namespace lmf {
namespace {

/// Notes where a document starts, and whether it holds anything.
class Skimmer : public YAML::EventHandler {
 public:
  void OnDocumentStart(const YAML::Mark& mark) override { start = mark.pos; }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override { is_empty = false; }
  void OnScalar(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                const std::string& /*value*/) override {
    is_empty = false;
  }
  void OnSequenceStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/,
                       YAML::anchor_t /*anchor*/, YAML::EmitterStyle::value /*style*/) override {
    is_empty = false;
  }
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {
    is_empty = false;
  }
  void OnMapEnd() override {}

  int start = -1;
  bool is_empty = true;
};

/// The offset of the first text that is not part of the first document.
std::optional<std::size_t> find_surplus(std::string_view text) {
  std::istringstream in{std::string(text)};
  YAML::Parser parser(in);
  Skimmer last;
  if (!parser.HandleNextDocument(last)) return std::nullopt;
  for (Skimmer next; parser.HandleNextDocument(next); last = std::exchange(next, {})) {
    // At a stray `,` or `]`, the parser gives one empty document after another for ever.
    if (!next.is_empty || next.start == last.start) return std::max(next.start, 0);
  }
  return std::nullopt;
}

}  // namespace

bool is_one_document(const SourceFile& yaml, Diagnostics& diagnostics) {
  const std::string_view text = yaml.text();
  const std::optional<std::size_t> surplus = find_surplus(text);
  if (!surplus) return true;
  const std::size_t begin = std::min(*surplus, text.size());
  const Span line = yaml.span(begin, std::min(text.find('\n', begin), text.size()));
  if (text.substr(begin).starts_with("---")) {
    diagnostics.error(line, "a second YAML document starts here, and lmf reads one", Fault::Command)
        .hint("remove this line, or move the rest to a file of its own");
  } else {
    diagnostics.error(line, "the YAML document has ended before this", Fault::Command)
        .hint("if it belongs to the lines above, indent it as they are");
  }
  return false;
}

}  // namespace lmf
