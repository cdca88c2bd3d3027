#include "terms.hpp"

namespace lmf::generators {

Text TermWriter::term(const Type& type, int depth) {
  Text text = flaw(type, depth);
  for (const auto& [name, known] : scope_) {
    if (text.empty() && known == type && random_.chance(50)) text = name;
  }
  if (text.empty()) text = depth <= 0 ? value(type, depth - 1) : compound(type, depth - 1);
  return Draft::offer(text, universe_.simplest(type));
}

Text TermWriter::under(const Text& name, const Type& bound, const Type& type, int depth) {
  const auto outer = scope_;
  std::erase_if(scope_, [&](const auto& entry) { return entry.first == name; });
  scope_.emplace_back(name, bound);
  Text text = term(type, depth);
  scope_ = outer;
  return text;
}

Text TermWriter::value(const Type& type, int depth) {
  const auto part = [&](std::size_t index) { return term(type.parts[index], depth); };
  Text items;
  switch (type.kind) {
    case Kind::Int: return form({std::to_string(static_cast<int>(random_.below(60)) - 11)});
    case Kind::Bool: return random_.chance(50) ? "True" : "False";
    case Kind::String: return random_.pick<Text>({R"("")", R"("a")", R"("ab")", R"("\"\n")"});
    case Kind::Pair: return fill("$, $", {part(0), part(1)});
    case Kind::Box:
      return random_.chance(50) ? fill("Full $", {part(0)}) : fill("Two $ 1", {part(0)});
    case Kind::List:
      return random_.chance(50) ? fill("[$]", {part(0)}) : fill("[$, $]", {part(0), part(0)});
    case Kind::Function: {
      const Text name = any_name();
      return fill("\\$ -> $", {name, under(name, type.parts[0], type.parts[1], depth)});
    }
    case Kind::Variant: {
      const std::size_t chosen = random_.below(type.parts.size());
      return fill("#$ $", {type.label(chosen), part(chosen)});
    }
    case Kind::Record:
      for (std::size_t i = 0; i < type.parts.size(); ++i)
        items.append(i > 0 ? ", " : "").append(type.label(i) + " = ").append(part(i));
      return "{" + items + "}";
    default: return universe_.simplest(type);
  }
}

}  // namespace lmf::generators
