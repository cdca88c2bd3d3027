#include "errors.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>

#include "spelled.hpp"

namespace lmf::cxx {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool has(std::string_view text, std::string_view part) { return text.find(part) != npos; }

/// `text` from the first `part` on; empty if it has none.
std::string_view from(std::string_view text, std::string_view part) {
  return text.substr(std::min(text.find(part), text.size()));
}

std::string shortened(std::string_view text) {
  constexpr std::size_t longest = 1000;
  return std::string(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
}

/// Without those that quote the source.
std::vector<std::string_view> lines_of(std::string_view output) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0, end = 0; start < output.size(); start = end + 1) {
    end = std::min(output.find('\n', start), output.size());
    if (end > start && output[start] != ' ') lines.push_back(output.substr(start, end - start));
  }
  return lines;
}

/// The text that an `lmf::rt2::message` holds, seven bytes to a number after its length.
std::string decoded(std::string_view message) {
  std::vector<std::uint64_t> numbers;
  for (const std::string_view digits : split_template(message).arguments)
    std::from_chars(digits.data(), digits.data() + digits.size(), numbers.emplace_back());
  std::string text;
  for (std::size_t at = 0; 1 + at / 7 < numbers.size() && at < numbers[0]; ++at)
    text += static_cast<char>(numbers[1 + at / 7] >> (at % 7 * 8));
  return text;
}

/// The text of a failure, given what follows its place in the compiler's `error`.
std::string literal_text(std::string_view error, std::string_view rest) {
  // Newer compilers give the text of an assertion as it is; otherwise it is in quotes.
  if (has(error, "static assertion failed")) return std::string(rest);
  std::size_t end = 0;
  while (end < rest.size() && rest[end] != '"') end += rest[end] == '\\' ? 2 : 1;
  return unescaped(rest.substr(0, end));
}

/// Returns false if `error`, the first, is no failure of the program.
bool report_failure(std::string_view error, std::string_view output, const Sites& sites,
                    Diagnostics& diagnostics) {
  // The templates that report a failure have what they are to show as their arguments.
  std::vector<std::string_view> culprits =
      split_template(from(output, "lmf::rt2::failing<")).arguments;
  const bool is_computed = !culprits.empty();
  const std::string computed = is_computed ? decoded(culprits[0]) : "";
  const std::optional<Sites::Mention> site = sites.find_in(is_computed ? computed : error);
  if (!site || !site->rest.starts_with(": ")) return false;

  const std::string_view rest = site->rest.substr(2);
  std::string message = is_computed ? std::string(rest) : literal_text(error, rest);
  if (site->message) message = *site->message;
  if (!is_computed) culprits = split_template(from(output, "lmf::rt2::program_")).arguments;
  if (const std::size_t first = is_computed ? 1 : 0; site->has_culprit && first < culprits.size())
    message += ": " + value_spelled(culprits[first]);
  diagnostics.error(site->span, message, Fault::Runtime);
  return true;
}

}  // namespace

void report_errors(const Compiled& compiled, const Sites& sites, Span entry,
                   Diagnostics& diagnostics) {
  const std::string_view output = compiled.bytes;
  const std::vector<std::string_view> lines = lines_of(output);
  const auto first = std::ranges::find_if(lines, [](auto line) { return has(line, " error: "); });
  if (first == lines.end()) {
    diagnostics.error({}, quote(compiled.name) + " failed", Fault::Command)
        .hint(lines.empty() ? "" : "it says: " + shortened(lines[0]));
    return;
  }
  const std::string_view error = from(*first, " error: ").substr(std::size(" error: ") - 1);
  if (has(error, "LMF_MAX_STEPS")) {
    diagnostics.error(entry, "this does not seem to end", Fault::Runtime)
        .hint("if it does, add `-DLMF_MAX_STEPS=N` to `CXX`");
    return;
  }
  if (report_failure(error, output, sites, diagnostics)) return;

  // The compiler's own place for it is of use only in a file that the user has.
  std::string_view place = first->substr(0, first->find(": "));
  const bool is_in_source = has(place, ":");
  const std::optional<Sites::Mention> site = sites.find_in(output);
  const std::string file(place.substr(0, place.find(':')));
  // A name without a folder comes from a `#line` of the generated header.
  if (!is_in_source || !has(file, "/") || access(file.c_str(), F_OK) != 0) place = "";
  const bool was_evaluating = has(output, "instantiation of") || has(output, "substitution of");
  Diagnostic& reported = diagnostics.error(site ? site->span : (was_evaluating ? entry : Span()),
                                           quote(compiled.name) + " says: " + std::string(place) +
                                               (place.empty() ? "" : ": ") + shortened(error),
                                           is_in_source ? Fault::Program : Fault::Command);
  const auto reason = std::find_if(first, lines.end(), [](auto line) {
    return has(line, " note: ") && !has(line, " note: in ") && !has(line, " note: (skipping");
  });
  if (reason != lines.end())
    reported.hint(shortened(from(*reason, " note: ").substr(std::size(" note: ") - 1)));
}

}  // namespace lmf::cxx
