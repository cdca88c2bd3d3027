#include "text/macros.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include "lmf/cpp/print.hpp"
#include "text/cpp_text.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {
namespace {

bool is_reserved(std::string_view name) {
  const bool is_of_template = name.starts_with('_') && name.size() > 4 &&
                              absl::ascii_islower(name[1]) &&
                              name.find('_', 2) != std::string_view::npos;
  return is_of_template || name.starts_with("__") || name.starts_with("LMF_") ||
         name == "_MSC_VER" || name == "defined";
}

/// C++26 forbids an `#undef` of these, even if they are no macros.
bool has_special_meaning(std::string_view name) {
  return is_among(
      " assume carries_dependency deprecated fallthrough final import indeterminate likely"
      " maybe_unused module no_unique_address nodiscard noreturn override post pre unlikely ",
      name);
}

cpp::Item if_any_is_defined(const Names& names) {
  constexpr std::size_t widest = 96;
  std::string lines;
  std::string line = "if";
  for (const std::string& name : names) {
    const std::string test = absl::StrCat(line == "if" ? " " : " || ", "defined ", name);
    if (line.size() + test.size() > widest) lines += std::exchange(line, "  ") + " \\\n";
    line += test;
  }
  return cpp::directive(lines + line);
}

}  // namespace

Names names_in(std::string_view code) {
  std::set<std::string_view> distinct;
  for (const auto& [kind, text] : tokens_of(code)) {
    if (kind == Token::Kind::Name) distinct.insert(text);
  }
  Names names;
  for (const std::string_view name : distinct) {
    if (is_identifier(name) && !is_reserved(name)) names.emplace(name);
  }
  return names;
}

std::string without_macros(const Names& names, std::string_view code) {
  if (names.empty() || code.empty()) return std::string(code);
  // The flag keeps the second part from popping what the includer pushed.
  const std::string flag = "LMF_HIDES_" + fingerprint(code);
  cpp::Items before{cpp::comment("Macros are put aside while the code below is read."),
                    if_any_is_defined(names), cpp::directive("define " + flag)};
  cpp::Items after{cpp::directive("ifdef " + flag), cpp::directive("undef " + flag)};
  for (const std::string& name : names) {
    before.push_back(cpp::directive("pragma push_macro(\"" + name + "\")"));
    const cpp::Item undefine = cpp::directive("undef " + name);
    append(before, has_special_meaning(name) ? cpp::Items{cpp::directive("ifdef " + name), undefine,
                                                          cpp::directive("endif")}
                                             : cpp::Items{undefine});
    after.push_back(cpp::directive("pragma pop_macro(\"" + name + "\")"));
  }
  for (cpp::Items* items : {&before, &after}) append(*items, {cpp::directive("endif"), cpp::gap()});
  return print(before).append(code).append(print(after));
}

bool is_common_macro(std::string_view name) {
  return is_among(
      " linux unix i386 mips sun errno stdin stdout stderr complex imaginary noreturn near far"
      " small pascal interface basename environ st_atime st_ctime st_mtime nil NULL EOF I DEBUG"
      " NDEBUG ERROR TRUE FALSE IN OUT None Bool Status Success Always ",
      name);
}

}  // namespace lmf::templates
