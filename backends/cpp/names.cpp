#include "lmf/cpp/names.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include <algorithm>

#include "lmf/unicode.hpp"

namespace lmf::cpp {

bool is_among(std::string_view words, std::string_view word) {
  return words.find(std::string(" ").append(word).append(" ")) != std::string_view::npos;
}

namespace {

bool is_keyword(std::string_view name) {
  return is_among(
      " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t"
      " char16_t char32_t class co_await co_return co_yield compl concept const const_cast"
      " consteval constexpr constinit continue contract_assert decltype default delete do double"
      " dynamic_cast else"
      " enum explicit export extern false float for friend goto if inline int long mutable"
      " namespace new noexcept not not_eq nullptr operator or or_eq private protected public"
      " register reinterpret_cast requires return short signed sizeof static static_assert"
      " static_cast struct switch template this thread_local throw true try typedef typeid"
      " typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq ",
      name);
}

bool is_word_character(char character) {
  return absl::ascii_isalnum(character) || character == '_';
}

}  // namespace

std::string public_name(std::string_view name) {
  std::string spelt;
  for (const char character : name) {
    if (character == '\'') {
      spelt += "_prime";
    } else if (is_word_character(character)) {
      spelt += character;
    } else {
      absl::StrAppend(&spelt, "_", absl::Hex(static_cast<unsigned char>(character)));
    }
  }
  return is_keyword(spelt) ? spelt + "_" : spelt;
}

bool is_identifier(std::string_view text) {
  return !text.empty() && !absl::ascii_isdigit(text.front()) && !is_keyword(text) &&
         std::all_of(text.begin(), text.end(), is_word_character);
}

std::string NameSupply::fresh(std::string_view name, std::string_view ending) {
  constexpr std::size_t longest = 60;
  std::string stem;
  for (const char character : name.substr(0, longest)) {
    if (stem.empty() ? absl::ascii_isalpha(character) : absl::ascii_isalnum(character)) {
      stem += character;
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (stem.empty()) stem = "x";
  if (stem.back() != '_') stem += '_';
  if (!prefix_.empty()) stem = prefix_ + absl::ascii_tolower(stem[0]) + stem.substr(1);
  stem += ending;
  const std::uint32_t count = ++given_[stem];
  return count == 1 ? stem : absl::StrCat(stem, count);
}

std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    char32_t character = unicode::take(text);
    if (character == unicode::invalid || (character > 0x7F && character < 0xA0)) character = 0xFFFD;
    const bool starts_trigraph = character == '?' && result.ends_with('?');
    if (character == '"' || character == '\\' || starts_trigraph) result += '\\';
    if (character > 0x7F) {
      // The message of a `static_assert` may have these, and no numeric escapes.
      absl::StrAppend(&result, "\\U", absl::Hex(character, absl::kZeroPad8));
    } else {
      result += absl::ascii_isprint(character) ? static_cast<char>(character) : ' ';
    }
  }
  return result;
}

}  // namespace lmf::cpp
