#include "mistakes.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::desugar {

using namespace syntax;

namespace {

constexpr auto nowhere = std::string_view::npos;

bool is_part_of_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) || c == '_' || c == '\'';
}

bool has_word(std::string_view text, std::string_view word) {
  for (std::size_t at = text.find(word); at != nowhere; at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !is_part_of_name(text[at - 1])) &&
        (end == text.size() || !is_part_of_name(text[end]))) {
      return true;
    }
  }
  return false;
}

/// Read from the text, since parsing the whole library for a hint would be slow. Its modules give
/// each value a signature, and start each data type on one line with its constructors.
bool exports(const LibraryModule& module, const std::string& name, bool is_type) {
  const std::string_view source = module.source;
  const auto is_listed = [&](std::string_view listed) {
    const std::string opening = "module " + module.name + " (";
    const std::size_t start = source.find(opening);
    if (start == nowhere) return true;
    const std::string_view rest = source.substr(start + opening.size());
    return has_word(rest.substr(0, rest.find(')')), listed);
  };
  const auto has_line = [&](const std::string& start) {
    return source.find("\n" + start) != nowhere;
  };
  if (is_type)
    return (has_line("data " + name + " ") || has_line("type " + name + " ")) && is_listed(name);
  if (has_line(name + " : ") || has_line("extern " + name + " : ")) return is_listed(name);
  if (!std::isupper(static_cast<unsigned char>(name[0]))) return false;
  constexpr std::string_view data = "\ndata ";
  for (std::size_t at = source.find(data); at != nowhere; at = source.find(data, at + 1)) {
    std::string_view line = source.substr(at + data.size());
    line = line.substr(0, line.find('\n'));
    const std::string padded = std::string(line) + " ";
    if (padded.find("= " + name + " ") != nowhere || padded.find("| " + name + " ") != nowhere)
      return is_listed(line.substr(0, line.find(' ')));
  }
  return false;
}

std::string with_underscores(const std::string& name) {
  std::string words;
  for (const char c : name) {
    const bool starts_word = !words.empty() && std::isupper(static_cast<unsigned char>(c));
    if (starts_word) words += '_';
    words += starts_word ? static_cast<char>(std::tolower(c)) : c;
  }
  return words;
}

struct Counterpart {
  /// With spaces between them.
  std::string_view names;
  const char* hint;
};

constexpr Counterpart foreign_values[] = {
    {"true false", "write `True` or `False`"},
    {"not", "write `!x`, or `not_` for the function"},
    {"and or", "write `a && b` or `a || b`"},
    {"negate", "write `-x`, or `neg` for the function"},
    {"nil Nil", "the empty list is `[]`"},
    {"Some None", "write `Just x` or `Nothing`, after `import std.maybe`"},
    {"Ok Err", "write `Right x` or `Left e`, after `import std.either`"},
    {"print putStrLn putStr print_endline print_int print_string printf",
     "a program has no effects, and its result is printed: write `main = value`"},
    {"return pure", "the value of a function is its body: write `f x = value`"},
    {"do", "there is no `do`: name results with `let x = a in b`"},
    {"undefined failwith raise", "write `error \"message\"`"},
    {"toString string_of_int", "write `show x`"},
    {"LT EQ GT", "write `Less`, `Equal` or `Greater`, after `import std.order`"},
    {"read readMaybe int_of_string", "write `read_int text`, after `import std.string`"},
    {"fmap", "write `map` for a list, or `map_maybe` for a `Maybe`"},
    {"foldl' fold_left", "write `foldl`, after `import std.list`"},
    {"fold_right", "write `foldr`, after `import std.list`"},
    {"ref", "nothing can be assigned: pass the new value on as an argument"},
    {"begin end", "group with parentheses"},
    {"List String Maybe Dict",
     "a module's names need no prefix: write `map f xs`, after `import std.list`"},
};

constexpr Counterpart foreign_types[] = {
    {"int bool string", "a type starts with a capital letter: write `Int`, `Bool` or `String`"},
    {"Integer Int64 Natural", "write `Int`, which has 64 bits"},
    {"Float Double", "there are no floating-point numbers: use an `Int` in a smaller unit"},
    {"Char", "a character is the `Int` code of its byte: write `Int`"},
    {"of", "the fields of a constructor follow it without `of`: write `Square Int`"},
    {"Text", "write `String`"},
    {"Boolean", "write `Bool`"},
    {"Unit unit", "write `()`"},
    {"List list", "a list type is written `[a]`"},
    {"Option option", "write `Maybe a`, after `import std.maybe`"},
    {"Result", "write `Either e a`, after `import std.either`"},
    {"IO", "a program has no effects, and its result is printed: write `main : Int`"},
    {"Num Integral", "arithmetic has no class: write `Int` or `Word` for the type"},
    {"Enum Bounded Read", "the built-in classes are `Eq`, `Ord` and `Show`"},
    {"Functor Applicative Monad Foldable",
     "a class is of types, not of type constructors: write functions such as `map_tree`"},
};

/// The first use of `binder` in `node` that is not put off by a function or by a lazy field.
const Node* find_direct_use(Context& context, Node& node, const Binder* binder) {
  context.check_stack(node.span);
  if (node.is<Variable>()) return node.cast<Variable>().binder == binder ? &node : nullptr;
  // A nested block has been searched for its own names, and searching it again could be quadratic.
  if (node.is<Lambda>() || node.is<Let>()) return nullptr;
  const Node* found = nullptr;
  const auto search = [&](Node* part) {
    if (!found) found = find_direct_use(context, *part, binder);
  };
  if (!node.is<Apply>()) {
    for_each_child(node, search);
    return found;
  }
  const Spine spine(node);
  if (data_of_constructor(spine.binder()) || spine.is(BuiltinId::StreamCons)) return nullptr;
  search(spine.head);
  std::ranges::for_each(spine.arguments, search);
  return found;
}

/// The `rest` of `x :: rest`; null for any other term.
const Node* tail_of(const Node& node) {
  const auto* inner = node.is<Apply>() ? node.cast<Apply>().function->as<Apply>() : nullptr;
  const auto* builtin = inner ? inner->function->as<Builtin>() : nullptr;
  return builtin && builtin->id == BuiltinId::Cons ? node.cast<Apply>().argument : nullptr;
}

}  // namespace

std::string import_hint(const Registry& library, const std::string& name, bool is_type) {
  for (const std::string& spelling : {name, with_underscores(name)}) {
    for (const LibraryModule& module : library.modules) {
      if (exports(module, spelling, is_type))
        return quote("import " + module.name) + " has " +
               (spelling == name ? "one" : quote(spelling));
    }
  }
  return "";
}

std::string foreign_name_hint(std::string_view name, bool is_type) {
  for (const auto& [names, hint] :
       is_type ? std::span<const Counterpart>(foreign_types) : foreign_values) {
    if (has_word(names, name)) return hint;
  }
  return "";
}

bool is_defined_by_where(const Case& match, Symbol name) {
  return std::ranges::any_of(match.arms, [&](const Arm& arm) {
    const auto* let = arm.body->as<Let>();
    // The definitions of a `where` come after its body.
    if (!let || let->groups.empty() || let->groups[0]->span.begin < let->body->span.begin)
      return false;
    return std::ranges::any_of(let->groups[0]->definitions,
                               [&](const Definition* each) { return each->binder->name == name; });
  });
}

void warn_of_own_use(Program& program, const Definition& definition, const Binder& hidden) {
  const Binder* own = definition.binder;
  const Node* use =
      own->generated ? nullptr : find_direct_use(program.context, *definition.value, own);
  if (!use) return;
  program.context.diagnostics
      .warning(use->span, quote(own->name.text()) + " here is the one that is being defined")
      .note(hidden.span, "it hides this one")
      .hint(
          "a definition is in scope in its own value, so give the new one another name, such as " +
          quote(own->name.str() + "'"));
}

void warn_of_endless_list(Program& program, const Definition& definition) {
  const Node* body = definition.value;
  while (body->is<Lambda>()) body = body->cast<Lambda>().body;
  if (!tail_of(*body)) return;
  while (const Node* tail = tail_of(*body)) body = tail;
  if (Spine(*body).binder() != definition.binder) return;
  program.context.diagnostics
      .warning(body->span, "this list never ends, and lists are strict, so it is never finished")
      .hint(
          "stop at a bound, or use a type with a lazy field, as in `data Stream a = More a "
          "~(Stream a)`");
}

}  // namespace lmf::desugar
