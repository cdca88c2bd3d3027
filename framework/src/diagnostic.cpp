#include "lmf/diagnostic.hpp"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <numeric>

namespace lmf {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours. Case costs nothing.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return absl::ascii_tolower(from[i - 1]) == absl::ascii_tolower(to[j - 1]);
  };
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> last = older;
  std::vector<std::size_t> row = older;
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

Diagnostic& Diagnostic::note(Span where, std::string text) {
  notes.push_back({where, std::move(text)});
  return *this;
}

Diagnostic& Diagnostic::hint(std::string text) {
  if (!text.empty()) advice = std::move(text);
  return *this;
}

Diagnostic& Diagnostics::error(Span span, std::string message, Fault fault) {
  if (error_count_++ == 0) fault_ = fault;
  all_.push_back({Severity::Error, fault, span, std::move(message), {}, {}});
  return all_.back();
}

Diagnostic& Diagnostics::warning(Span span, std::string message) {
  all_.push_back({Severity::Warning, Fault::None, span, std::move(message), {}, {}});
  return all_.back();
}

Diagnostic& Diagnostics::note(Span span, std::string message) {
  all_.push_back({Severity::Note, Fault::None, span, std::move(message), {}, {}});
  return all_.back();
}

Suggestion::Suggestion(std::string_view misspelt)
    : misspelt_(misspelt), best_distance_((misspelt.size() + 1) / 3 + 1) {}

void Suggestion::consider(std::string_view candidate) {
  constexpr std::size_t longest_compared = 100;
  const auto [shorter, longer] = std::minmax({candidate.size(), misspelt_.size()});
  if (longer > longest_compared || longer - shorter >= best_distance_) return;
  if (candidate == misspelt_) return;
  const std::size_t distance = edit_distance(misspelt_, candidate);
  if (distance < best_distance_) {
    best_ = candidate;
    best_distance_ = distance;
  }
}

std::string Suggestion::hint() const {
  return best_.empty() ? "" : "did you mean " + quote(best_) + "?";
}

std::string quote(std::string_view text) { return std::string("`").append(text).append("`"); }

std::string count_of(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace lmf
