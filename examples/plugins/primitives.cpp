// A primitive: the meaning of `assume shout : String -> String` when a program is run.
#include <lmf/plugin.hpp>

#include <cctype>

using Value = lmf::NativeFunction::Value;

static Value shout(std::span<const Value> arguments) {
  std::string text = std::get<std::string>(arguments[0]);
  for (char& letter : text)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return text;
}

LMF_PLUGIN(registry) { registry.natives.add({.name = "shout", .arity = 1, .call = shout}); }
