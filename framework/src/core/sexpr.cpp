#include "sexpr.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>

#include <charconv>
#include <vector>

namespace lmf::core {
namespace {

bool ends_word(char c) { return absl::ascii_isspace(c) || c == '(' || c == ')' || c == '"'; }

bool starts_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && absl::ascii_isdigit(text.front());
}

bool starts_marked(std::string_view text) { return text.starts_with('%') || text.starts_with('#'); }

class Reader {
 public:
  Reader(const SourceFile& file, Context& context)
      : file_(file), text_(file.text()), context_(context) {}

  std::span<const Sexpr> read_all() {
    const auto items = read_items();
    if (at_ < text_.size()) fail(at_++, "this `)` closes nothing");
    return items;
  }

 private:
  [[noreturn]] void fail(std::size_t begin, std::string message) {
    context_.diagnostics.error(file_.span(begin, at_), std::move(message));
    throw Abort();
  }

  bool skip_blanks() {
    while (at_ < text_.size()) {
      if (text_.substr(at_).starts_with("--")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (absl::ascii_isspace(text_[at_])) {
        ++at_;
      } else {
        return true;
      }
    }
    return false;
  }

  std::span<const Sexpr> read_items() {
    std::vector<Sexpr> items;
    while (skip_blanks() && text_[at_] != ')') {
      const std::size_t begin = at_;
      items.push_back(read());
      items.back().span = file_.span(begin, at_);
    }
    return context_.arena.copy(items);
  }

  Sexpr read() {
    if (text_[at_] == '(') return read_list();
    return text_[at_] == '"' ? read_string() : read_word();
  }

  Sexpr read_list() {
    const std::size_t begin = at_++;
    context_.check_stack(file_.span(begin, at_));
    const auto items = read_items();
    if (at_++ == text_.size()) {
      at_ = begin + 1;
      fail(begin, "this `(` is never closed");
    }
    return {.kind = Sexpr::Kind::List, .span = {}, .items = items};
  }

  Sexpr read_string() {
    const std::size_t begin = at_++;
    while (at_ < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 2 : 1;
    if (at_++ >= text_.size()) {
      at_ = begin + 1;
      fail(begin, "this string is never closed");
    }
    std::string value;
    if (!absl::CUnescape({&text_[begin + 1], at_ - begin - 2}, &value)) {
      fail(begin, "this string has an invalid escape");
    }
    return {Sexpr::Kind::String, {}, context_.arena.copy_text(value)};
  }

  Sexpr read_word() {
    const std::size_t begin = at_;
    std::string word;
    for (; at_ < text_.size() && !ends_word(text_[at_]); ++at_) {
      if (text_[at_] == '\\' && at_ + 1 < text_.size()) ++at_;
      word += text_[at_];
    }
    const std::string_view written = text_.substr(begin, at_ - begin);
    if (!starts_number(written)) {
      const auto kind = starts_marked(written) ? Sexpr::Kind::Marked : Sexpr::Kind::Name;
      return {kind, {}, context_.intern(word).text()};
    }
    Sexpr number{Sexpr::Kind::Integer, {}};
    const auto [end, error] = std::from_chars(written.begin(), written.end(), number.integer);
    if (error != std::errc() || end != written.end()) fail(begin, "this is not a 64-bit integer");
    return number;
  }

  const SourceFile& file_;
  std::string_view text_;
  Context& context_;
  std::size_t at_ = 0;
};

}  // namespace

std::span<const Sexpr> read_sexprs(const SourceFile& file, Context& context) {
  return Reader(file, context).read_all();
}

std::string spell_name(std::string_view name) {
  if (name.empty()) return "_";
  std::string spelt;
  for (const char c : name) {
    const bool misleads =
        spelt.empty() && (starts_number(name) || starts_marked(name) || name.starts_with("--"));
    if (misleads || ends_word(c) || c == '\\') spelt += '\\';
    spelt += c;
  }
  return spelt;
}

std::string spell_string(std::string_view text) {
  return '"' + absl::Utf8SafeCEscape({text.data(), text.size()}) + '"';
}

}  // namespace lmf::core
