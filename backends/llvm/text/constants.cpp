#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include <cctype>

#include "lmf/host/host.hpp"
#include "text/text.hpp"

namespace lmf::native {
namespace {

using absl::Substitute;

constexpr std::size_t state_words = sizeof(runtime::native::State) / sizeof(Value);

std::string array_type(std::size_t count, const char* element) {
  return Substitute("[$0 x $1]", count, element);
}

std::string bytes_literal(std::string_view bytes) {
  std::string text = "c\"";
  for (const unsigned char byte : bytes) {
    if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\') {
      text += static_cast<char>(byte);
    } else {
      text += {'\\', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
    }
  }
  return text + '"';
}

}  // namespace

std::string identifier(std::string_view name) {
  constexpr std::size_t longest = 80;
  std::string text = name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) ? "v" : "";
  for (const unsigned char c : name.substr(0, longest)) {
    text += (c < 0x80 && std::isalnum(c)) || c == '.' ? static_cast<char>(c) : '_';
  }
  // LLVM keeps such names for its intrinsics.
  return text == "llvm" || text.starts_with("llvm.") ? "_" + text : text;
}

std::string number(Value bits) { return std::to_string(static_cast<std::int64_t>(bits)); }

std::string symbol_of(const Routine& routine) {
  return Substitute("@$0.$1", identifier(routine.name), routine.index);
}

std::string result_type(const Routine& routine) { return routine.collects ? "%result" : "i64"; }

std::string function_type(const Routine& routine) {
  std::vector<std::string> types(routine.parameters.size(), "i64");
  if (routine.collects) types.insert(types.begin(), {"i64*", "i64"});
  return Substitute("$0 ($1)", result_type(routine), absl::StrJoin(types, ", "));
}

std::string state_address() { return "ptrtoint (%state* @state to i64)"; }

std::string state_member(std::size_t offset) {
  return Substitute("getelementptr (%state, %state* @state, i32 0, i32 $0)",
                    offset / sizeof(Value));
}

Constants::Constants(const Module& module) : module_(module) {
  definitions_ =
      Substitute("%state = type { $0 }\n@state = internal global %state zeroinitializer\n",
                 absl::StrJoin(std::vector<std::string>(state_words, "i64"), ", "));
  for (const std::vector<Operand>& object : module.objects) {
    std::vector<std::string> spelled;
    spelled.reserve(object.size());
    for (const Operand& word : object) spelled.push_back(value(word));
    objects_.push_back(words(spelled));
  }
}

std::string Constants::define(const std::string& type, const std::string& contents,
                              std::string symbol) {
  const char* linkage = symbol.empty() ? "private " : "";
  if (symbol.empty()) symbol = "constant" + std::to_string(count_++);
  definitions_ += Substitute("@$0 = $1constant $2 $3, align 8\n", symbol, linkage, type, contents);
  return Substitute("ptrtoint ($0* @$1 to i64)", type, symbol);
}

std::string Constants::value(Operand operand) {
  switch (operand.kind) {
    case Operand::Kind::Integer: {
      const auto integer = static_cast<std::int64_t>(operand.bits);
      if (runtime::fits_small(integer)) return number(runtime::small(integer));
      return words({number(runtime::header(runtime::Kind::Integer, 1)), number(operand.bits)});
    }
    case Operand::Kind::Object: return objects_[operand.bits];
    case Operand::Kind::String: return string(module_.strings[operand.bits]);
    case Operand::Kind::Code: {
      const Routine& routine = module_.routines[operand.bits];
      return Substitute("ptrtoint ($0* $1 to i64)", function_type(routine), symbol_of(routine));
    }
    default: return number(operand.bits);
  }
}

std::string Constants::string(std::string_view text) {
  if (const auto found = strings_.find(text); found != strings_.end()) return found->second;
  const std::string bytes = array_type(text.size(), "i8");
  return strings_[std::string(text)] =
             define(Substitute("{ i64, $0 }", bytes),
                    Substitute("{ i64 $0, $1 $2 }", runtime::string_header(text.size()), bytes,
                               bytes_literal(text)));
}

std::string Constants::c_string(std::string_view text) {
  return define(array_type(text.size() + 1, "i8"), bytes_literal(std::string(text) + '\0'));
}

std::string Constants::site(Span span) { return number(*sites_.insert(host::site_of(span)).first); }

std::string Constants::words(const std::vector<std::string>& words) {
  return words.empty() ? "0" : exported("", words);
}

std::string Constants::exported(const std::string& symbol, const std::vector<std::string>& words) {
  return define(array_type(words.size(), "i64"), "[i64 " + absl::StrJoin(words, ", i64 ") + "]",
                symbol);
}

}  // namespace lmf::native
