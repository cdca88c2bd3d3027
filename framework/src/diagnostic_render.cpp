#include <algorithm>
#include <map>
#include <ostream>

#include "diagnostic_json.hpp"
#include "lmf/diagnostic.hpp"
#include "lmf/unicode.hpp"

namespace lmf {
namespace {

constexpr std::size_t most_shown = 200;

/// A source line as a terminal should show it, and the columns of a span within it.
struct Excerpt {
  std::string text;
  std::size_t columns = 0;
  std::size_t mark_begin = 0;
  std::size_t mark_end = 0;

  void add(std::string_view source) {
    constexpr std::size_t tab_stop = 4;
    while (!source.empty()) {
      const char32_t character = unicode::take(source);
      if (character == '\t') {
        const std::size_t spaces = tab_stop - columns % tab_stop;
        text.append(spaces, ' ');
        columns += spaces;
      } else if (character != unicode::invalid) {
        // Control characters would be commands to the terminal.
        const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
        unicode::append(text, control ? U'\uFFFD' : character);
        columns += unicode::width(character);
      }
    }
  }
};

Excerpt excerpt(const SourceFile& file, std::uint32_t line_number, Span span) {
  constexpr std::size_t most_before = 100;
  constexpr std::size_t most_in_all = 200;
  const std::string_view line = file.line_text(line_number);
  const std::size_t start = file.base() + (line.data() - file.text().data());
  const std::size_t begin = std::min(span.begin - start, line.size());
  const std::size_t first = begin > most_before ? begin - most_before / 2 : 0;
  const std::size_t last = std::min(first + most_in_all, line.size());
  const std::size_t end = std::clamp(std::max<std::size_t>(span.end, start) - start, begin, last);

  Excerpt shown;
  if (first > 0) shown.add("...");
  shown.add(line.substr(first, begin - first));
  shown.mark_begin = shown.columns;
  shown.add(line.substr(begin, end - begin));
  shown.mark_end = std::max(shown.columns, shown.mark_begin + 1);
  shown.add(line.substr(end, last - end));
  if (last < line.size()) shown.add("...");
  return shown;
}

class TextRenderer {
 public:
  TextRenderer(const Sources& sources, bool colored, std::ostream& out)
      : sources_(sources), colored_(colored), out_(out) {}

  void render(const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::Note) return brief(diagnostic);
    const Label& label = diagnostic.severity == Severity::Error ? error : warning;
    entry(label, diagnostic.span, diagnostic.message);
    for (const auto& related : diagnostic.notes) entry(note, related.span, related.message);
    if (!diagnostic.advice.empty()) remark(hint, diagnostic.advice);
  }

 private:
  struct Label {
    std::string_view word;
    std::string_view color;
  };
  static constexpr std::string_view bold = "\x1B[1m";
  static constexpr Label error{"error:", "\x1B[1;31m"};
  static constexpr Label warning{"warning:", "\x1B[1;35m"};
  static constexpr Label note{"note:", "\x1B[1;36m"};
  static constexpr Label hint{"hint:", "\x1B[1;32m"};

  std::string paint(std::string_view color, std::string_view text) const {
    return colored_ ? std::string(color).append(text).append("\x1B[0m") : std::string(text);
  }

  void remark(const Label& label, const std::string& message) {
    out_ << "  " << paint(label.color, label.word) << ' ' << message << '\n';
  }

  std::string place_of(Span span) const {
    const auto [file, line, column] = sources_.position_of(span);
    return file ? file->name() + ":" + std::to_string(line) + ":" + std::to_string(column) + ":"
                : "lmf:";
  }

  /// Notes come by the dozen, so they show no source.
  void brief(const Diagnostic& diagnostic) {
    out_ << paint(bold, place_of(diagnostic.span)) << ' ' << paint(note.color, note.word) << ' '
         << diagnostic.message << '\n';
    for (const auto& [span, message] : diagnostic.notes)
      out_ << "  " << (span ? place_of(span) + " " : "") << message << '\n';
  }

  void entry(const Label& label, Span span, const std::string& message) {
    const auto [file, line, column] = sources_.position_of(span);
    if (!file && &label == &note) {
      remark(note, message);
      return;
    }
    const std::string number = std::to_string(line);
    out_ << paint(bold, place_of(span)) << ' ' << paint(label.color, label.word) << ' ' << message
         << '\n';
    if (!file) return;

    const Excerpt shown = excerpt(*file, line, span);
    const std::string marks =
        std::string(shown.mark_end - shown.mark_begin, '~').replace(0, 1, "^");
    out_ << ' ' << number << " |" << (shown.text.empty() ? "" : " ") << shown.text << '\n'
         << std::string(number.size() + 1, ' ') << " | " << std::string(shown.mark_begin, ' ')
         << paint(label.color, marks) << '\n';
  }

  const Sources& sources_;
  bool colored_;
  std::ostream& out_;
};

}  // namespace

void render(const Diagnostics& diagnostics, const Sources& sources, DiagnosticFormat format,
            std::ostream& out) {
  std::multimap<std::uint32_t, const Diagnostic*> sorted;
  // Those without a place come last: they are about the run as a whole.
  for (const Diagnostic& diagnostic : diagnostics.all())
    sorted.emplace(diagnostic.span.begin - 1, &diagnostic);

  // Errors and warnings are counted apart, so that no flood of warnings can hide an error.
  std::size_t seen[2] = {0, 0};
  std::size_t left_out = 0;
  TextRenderer text(sources, format == DiagnosticFormat::ColoredText, out);
  for (const auto& [place, diagnostic] : sorted) {
    if (format == DiagnosticFormat::Json) {
      out << to_json(*diagnostic, sources) << '\n';
    } else if (diagnostic->severity == Severity::Note ||
               seen[static_cast<int>(diagnostic->severity)]++ < most_shown) {
      text.render(*diagnostic);
    } else {
      ++left_out;
    }
  }
  if (left_out > 0) out << "lmf: " << left_out << " more not shown; `--diagnostics json` has all\n";
}

}  // namespace lmf
