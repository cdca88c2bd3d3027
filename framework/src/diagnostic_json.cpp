#include "diagnostic_json.hpp"

#include <nlohmann/json.hpp>

namespace lmf {
namespace {

using Json = nlohmann::ordered_json;

Json located(const std::string& message, Span span, const Sources& sources) {
  Json object;
  object["message"] = message;
  if (const Position start = sources.position_of(span); start.file) {
    const Position end = sources.position_of({span.end, span.end});
    object["file"] = start.file->name();
    object["line"] = start.line;
    object["column"] = start.column;
    object["end_line"] = end.line;
    object["end_column"] = end.column;
  }
  return object;
}

}  // namespace

std::string to_json(const Diagnostic& diagnostic, const Sources& sources) {
  Json object = located(diagnostic.message, diagnostic.span, sources);
  constexpr const char* severities[] = {"warning", "error", "note"};
  object["severity"] = severities[static_cast<int>(diagnostic.severity)];
  Json& notes = object["notes"] = Json::array();
  for (const auto& note : diagnostic.notes) {
    notes.push_back(located(note.message, note.span, sources));
  }
  if (!diagnostic.advice.empty()) object["hint"] = diagnostic.advice;
  return object.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace lmf
