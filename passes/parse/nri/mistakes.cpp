#include "mistakes.hpp"

#include <algorithm>
#include <cctype>
#include <span>

namespace lmf::nri {
namespace {

using parse::Parser;
using parse::Token;
using Kind = Token::Kind;

/// The tokens around the place where the parser is stuck.
class Scene {
 public:
  Scene(const Parser& parser, std::size_t start, std::string_view what)
      : parser_(parser),
        cursor_(parser.position()),
        start_(start),
        first_(std::max(start, cursor_ - std::min(cursor_, reach))),
        what_(what) {}

  /// Counted from the cursor.
  const Token& token(int offset) const {
    return parser_.token_at(offset < 0 && cursor_ < std::size_t(-offset) ? SIZE_MAX
                                                                         : cursor_ + offset);
  }
  bool at(std::string_view word) const { return token(0).is(word); }
  bool after(std::string_view word) const { return token(-1).is(word); }
  bool wants(std::string_view what) const { return what_ == what; }
  /// Whether the declaration starts with these words.
  bool opens(std::string_view first, std::string_view second = {}) const {
    return parser_.token_at(start_).is(first) &&
           (second.empty() || parser_.token_at(start_ + 1).is(second));
  }

  /// Whether the declaration has `word` before the cursor.
  bool has(std::string_view word) const {
    return any(first_, cursor_, [&](const Token& each) { return each.is(word); });
  }
  /// The same, at the left margin.
  bool has_at_margin(std::string_view word) const {
    return any(first_, cursor_ + 1,
               [&](const Token& each) { return each.is(word) && each.column == 1; });
  }

  /// A token of the cursor's line, counted from its start.
  const Token& in_line(std::size_t offset) const { return parser_.token_at(line_start() + offset); }
  bool line_has(std::string_view word) const {
    std::size_t end = cursor_ + 1;
    while (end < cursor_ + reach && !parser_.token_at(end).starts_line) ++end;
    return any(line_start(), end, [&](const Token& each) { return each.is(word); });
  }

  /// The innermost bracket that is open at the cursor; empty if none is.
  std::string_view bracket() const {
    int depth = 0;
    for (std::size_t index = cursor_; index-- > first_;) {
      const Token& each = parser_.token_at(index);
      if (each.is(")") || each.is("]") || each.is("}")) ++depth;
      if ((each.is("(") || each.is("[") || each.is("{")) && depth-- == 0) return each.text;
    }
    return {};
  }

  /// The operator characters that touch each other at the cursor or, if there are none, just
  /// before it. The lexer has split them, if they are no operator.
  std::pair<std::string, Span> symbols() const {
    const auto is_symbolic = [&](int offset) {
      const std::string_view text = token(offset).text;
      return !text.empty() && text.find_first_not_of("!#$%&*+-./:<=>?@^|~") == std::string::npos;
    };
    constexpr int longest = 8;
    int first = is_symbolic(0) ? 0 : -1;
    int last = first;
    if (!is_symbolic(first)) return {};
    while (first > -longest && token(first).attached && is_symbolic(first - 1)) --first;
    while (last < longest && token(last + 1).attached && is_symbolic(last + 1)) ++last;
    std::string text;
    for (int offset = first; offset <= last; ++offset) text += token(offset).text;
    return {text, token(first).span.to(token(last).span)};
  }

 private:
  /// How many tokens a look around may take, which keeps a file full of errors linear.
  static constexpr std::size_t reach = 200;

  template <class Test>
  bool any(std::size_t from, std::size_t to, const Test& test) const {
    for (; from < to; ++from) {
      if (test(parser_.token_at(from))) return true;
    }
    return false;
  }

  std::size_t line_start() const {
    std::size_t index = cursor_;
    while (index > first_ && !parser_.token_at(index).starts_line) --index;
    return index;
  }

  const Parser& parser_;
  std::size_t cursor_;
  std::size_t start_;
  std::size_t first_;
  std::string_view what_;
};

struct Mistake {
  bool (*shows)(const Scene& s);
  const char* cause;
  const char* remedy;
};

constexpr std::string_view declaration_end = "the end of the declaration";
constexpr const char* how_to_match = "write `case e of | p -> a | q -> b`";
constexpr const char* how_to_declare_data = "write `data Shape = Square Int | Dot`";
constexpr const char* how_to_comment = "write `-- text` or `{- text -}`";

bool is_number(const Token& token) { return token.kind == Kind::Integer; }

/// The first that shows is taken, so the more specific come first.
constexpr Mistake mistakes[] = {
    // Words.
    {[](const Scene& s) { return s.after(".") && is_number(s.token(-2)) && is_number(s.token(0)); },
     "there are no floating-point numbers", "use an `Int` in a smaller unit, such as thousandths"},
    {[](const Scene& s) { return s.after(".") && is_number(s.token(0)); },
     "the parts of a tuple have no names",
     "take it apart with a pattern, as in `let (a, b) = pair in a`"},
    {[](const Scene& s) { return s.symbols().first == ".." && s.bracket() == "["; },
     "there is no syntax for a range",
     "write `range 1 11` for the numbers from 1 to 10, after `import std.list`"},
    {[](const Scene& s) { return s.at("'") && s.token(1).is_lower_name() && s.token(1).attached; },
     "a type variable has no quote", "write `a`, and `[a]` for a list"},
    {[](const Scene& s) {
       return (s.at("(") && s.token(1).is("*") && s.token(1).attached) ||
              (s.after("*") && s.at(")") && s.token(0).attached);
     },
     "a comment is not written `(* text *)`", how_to_comment},
    {[](const Scene& s) { return s.at("#") && s.token(0).column == 1; },
     "a comment does not start with `#`", how_to_comment},

    // Declarations.
    {[](const Scene& s) { return s.has_at_margin("let") && (s.wants("`in`") || s.at("let")); },
     "a top-level definition has no `let`", "write `f x = ...`, which may be recursive as it is"},
    {[](const Scene& s) { return s.opens("type", "alias"); }, "a synonym has no `alias`",
     "write `type Point = {x : Int}`"},
    {[](const Scene& s) { return s.has_at_margin("open") && s.wants("`=`"); }, "there is no `open`",
     "write `import std.list`"},
    {[](const Scene& s) { return s.opens("type") && s.at("|"); },
     "`type` declares a synonym, which has no constructors", how_to_declare_data},
    {[](const Scene& s) { return s.at("::") && s.bracket() == "{"; },
     "the type of a field follows one colon", "write `{x : Int, y : Int}`"},
    {[](const Scene& s) {
       return s.in_line(0).is_lower_name() && s.in_line(1).is("::") &&
              (s.in_line(0).column == 1 || s.wants("`=`"));
     },
     "a signature has one colon", "write `f : Int -> Int`; `::` puts an element before a list"},
    {[](const Scene& s) { return s.at("::") && s.wants("`=`"); },
     "a list pattern among parameters needs parentheses", "write `f (x :: xs) = ...`"},
    {[](const Scene& s) {
       return s.at("|") && s.wants("`=`") && s.has("if") && s.bracket().empty();
     },
     "a clause has either an `if` or guards with `|`", "write `f x | a && b = body`"},
    {[](const Scene& s) {
       return s.opens("instance") && (s.line_has("==") || s.line_has("<") || s.line_has("<=")) &&
              (s.wants("`=`") || s.wants("a pattern"));
     },
     "a method is defined by its name, not by its operator",
     "write `eq a b = ...` for `==`, `lt` for `<`, and `le` for `<=`"},
    {[](const Scene& s) {
       return s.in_line(0).column == 1 && s.in_line(0).is("(") && s.wants("a declaration");
     },
     "a top-level definition starts with a name",
     "for an operator, define a function and add `infixl 6 <+> as name`"},
    {[](const Scene& s) { return s.at("-") && is_number(s.token(1)) && s.wants("`=`"); },
     "a negative number among parameters needs parentheses", "write `f (-1) = ...`"},
    {[](const Scene& s) { return s.at(":") && s.wants("`=`") && s.bracket().empty(); },
     "a definition has no type after its parameters",
     "write a signature on the line before, as in `f : Int -> Int`"},
    {[](const Scene& s) {
       return s.at("*") && s.token(1).is_upper_name() && s.token(-1).is_upper_name();
     },
     "a tuple type is not written with `*`", "write `(Int, Bool)`"},

    // Functions and cases.
    {[](const Scene& s) { return s.has("match") && s.has("with"); }, "there is no `match`",
     how_to_match},
    {[](const Scene& s) { return s.has("function") && (s.at("|") || s.at("->")); },
     "there is no `function`", "write `\\x -> case x of | p -> a | q -> b`"},
    {[](const Scene& s) { return (s.has("fun") || s.has("fn")) && (s.at("->") || s.at("=>")); },
     "a function starts with a backslash", "write `\\x -> body`"},
    {[](const Scene& s) { return s.wants("a pattern") && s.after("\\") && s.at("case"); },
     "there is no `\\case`", "write `\\x -> case x of | p -> a | q -> b`"},
    {[](const Scene& s) { return s.wants("`->`") && (s.at("=>") || (s.at("=") && s.has("of"))); },
     "the body of a function or an arm follows `->`", "write `\\x -> body`, or `| p -> body`"},
    {[](const Scene& s) { return s.wants("`of`") && s.has("with"); }, "`case` goes with `of`",
     how_to_match},
    {[](const Scene& s) { return s.wants("`->`") && s.at("when"); }, "a guard starts with `if`",
     "write `| p if x > 0 -> a`"},
    {[](const Scene& s) { return s.at("as") && !s.wants(declaration_end); },
     "the name of a whole pattern comes before it", "write `whole@(x :: rest)`"},
    {[](const Scene& s) { return s.wants("`->`") && s.at("|"); },
     "an arm has one pattern, and its guard starts with `if`",
     "write an arm for each pattern, and a guard as `| p if x > 0 -> a`"},
    {[](const Scene& s) {
       return (s.wants("`->`") && s.at(":")) || (s.after(":") && s.at("_")) ||
              (s.at(":") && s.bracket() == "(" && s.token(-2).is(":"));
     },
     "one colon gives a type, and does not take a list apart", "write `x :: rest`"},
    {[](const Scene& s) {
       return s.has("of") && s.line_has("->") && !s.in_line(0).is("|") && !s.line_has("of") &&
              (s.at("->") || s.at("_"));
     },
     "each arm of a `case` starts with `|`", how_to_match},
    {[](const Scene& s) { return s.has("do") && (s.line_has("<") || s.has("<")); },
     "there is no `do`, since programs have no effects", "name results with `let x = a in b`"},
    {[](const Scene& s) { return s.wants("`else`") && (s.has("elif") || s.has("elsif")); },
     "there is no `elif`", "write `else if`"},
    {[](const Scene& s) { return s.wants("`else`") && !s.at("=") && s.token(0).starts_line; },
     "this `if` has no `else`", "an `if` has a value either way: write `if c then a else b`"},
    {[](const Scene& s) { return s.wants("`then`") && s.at("="); },
     "`=` defines, and does not compare", "write `==`"},
    {[](const Scene& s) { return s.wants("`in`") && s.at("=") && s.has("and"); },
     "definitions are not joined by `and`",
     "write `let a = 1; b = 2 in e`, or use `where` for those that need each other"},

    // Brackets.
    {[](const Scene& s) { return s.at(";") && s.bracket() == "["; },
     "the elements of a list are separated by commas", "write `[1, 2, 3]`"},
    {[](const Scene& s) { return s.at(";") && s.bracket() == "{"; },
     "the fields of a record are separated by commas", "write `{x = 1, y = 2}`"},
    {[](const Scene& s) { return s.at("|") && s.bracket() == "[" && s.wants("`]`"); },
     "there are no list comprehensions", "write `map f (filter p xs)`, after `import std.list`"},
    {[](const Scene& s) { return s.at(",") && s.after("(") && s.token(1).is(")"); },
     "`(,)` is not a function", "write `\\a b -> (a, b)`"},
    {[](const Scene& s) { return s.at("|") && s.token(-2).is("{") && s.wants("`=`"); },
     "a record is updated with `with`", "write `{r with x = 1}`"},
    {[](const Scene& s) { return s.at("|") && s.token(-2).is("{") && s.wants("`:`"); },
     "the variable for the other fields comes last", "write `{x : Int | r}`"},
    {[](const Scene& s) { return s.at(":") && s.bracket() == "{" && s.wants("`=`"); },
     "the value of a field follows `=`", "write `{x = 1}`; a colon is for its type"},
    {[](const Scene& s) {
       return (s.at(",") || s.at("}")) && s.bracket() == "{" && s.wants("`=`");
     },
     "a field needs a value or a pattern, even one of the same name", "write `{x = x, y = y}`"},
    {[](const Scene& s) {
       return s.at(".") && !s.token(0).attached && s.token(1).attached &&
              s.token(1).is_lower_name();
     },
     "a field is not a function", "write `\\r -> r.x`"},
};

constexpr Mistake in_directives[] = {
    {[](const Scene& s) { return s.opens("module") && s.at("where"); },
     "a `module` line has no `where`",
     "write `module shapes (area)`, and the declarations below it"},
    {[](const Scene& s) { return s.opens("module") && s.at("exposing"); },
     "a `module` line has no `exposing`", "write `module shapes (area)`, or no list to export all"},
    {[](const Scene& s) { return s.opens("module") && s.at("(") && s.token(1).is("."); },
     "an exported type brings its constructors by itself", "write `module shapes (Shape)`"},
    {[](const Scene& s) { return s.opens("import", "qualified"); },
     "there is no `import qualified`",
     "write `import std.list as l`, whose names must then be qualified"},
    {[](const Scene& s) {
       return s.opens("import") && (s.at("(") || s.at("exposing") || s.at("hiding"));
     },
     "an import has no list of names",
     "write `import std.list` for all of them; a definition hides an import of its name"},
    {[](const Scene& s) { return s.wants("`as`"); },
     "an operator is declared with the function that it stands for",
     "write `infixl 6 <+> as merge`"},
};

constexpr std::pair<std::string_view, const char*> foreign_operators[] = {
    {"$", "write `f (g x)`, or `f <| g x` after `import std.function`"},
    {".", "write `f << g`, after `import std.function`"},
    {"|>", "`import std.function` has one"},
    {"<|", "`import std.function` has one"},
    {">>", "`import std.function` has one, which composes; to shift, use `std.bits`"},
    {"<<", "`import std.function` has one, which composes; to shift, use `std.bits`"},
    {"<>", "write `/=` to compare, or `++` to join"},
    {"===", "write `==`"},
    {"!!", "write `nth index xs`, after `import std.list`"},
    {"**", "write `pow base exponent`, after `import std.int`"},
    {"//", "`/` divides integers, and a comment starts with `--`"},
    {"/*", how_to_comment},
    {"<$>", "write `map f xs` for a list, or `map_maybe f m` for a `Maybe`"},
    {">>=", "write `and_then f m` for a `Maybe`, or `concat_map f xs` for a list"},
    {":=", "nothing can be assigned: pass the new value on as an argument"},
    {"+=", "nothing can be assigned: pass the new value on as an argument"},
    {"+.", "there are only integers: write `+`"},
    {"*.", "there are only integers: write `*`"},
    {"&", "write `&&`, or `bit_and a b` after `import std.bits`"},
};

bool explain_by(std::span<const Mistake> table, const Scene& scene, Diagnostic& error) {
  const auto found =
      std::ranges::find_if(table, [&](const Mistake& each) { return each.shows(scene); });
  if (found == table.end()) return false;
  error.message = found->cause;
  error.hint(found->remedy);
  return true;
}

}  // namespace

void explain_mistake(const Parser& parser, std::size_t start, std::string_view what,
                     Diagnostic& error, const std::function<bool(std::string_view)>& is_operator) {
  const Scene scene(parser, start, what);
  if (explain_by(mistakes, scene, error)) return;
  const auto [spelling, span] = scene.symbols();
  if (spelling.empty() || is_operator(spelling) || (spelling == "." && scene.wants("`->`"))) return;
  const auto* known = std::ranges::find(foreign_operators, spelling,
                                        &std::pair<std::string_view, const char*>::first);
  const bool is_split = span != scene.token(0).span && span != scene.token(-1).span;
  if (known == std::end(foreign_operators) && !is_split) return;
  if (spelling == "." && scene.token(0).attached) return;
  error.span = span;
  error.notes.clear();
  error.message = "there is no operator " + quote(spelling);
  error.hint(known != std::end(foreign_operators) ? known->second
                                                  : "declare it for a function, as in " +
                                                        quote("infixl 6 " + spelling + " as name"));
}

void explain_directive(const Parser& parser, std::size_t start, std::string_view what,
                       Diagnostic& error) {
  explain_by(in_directives, Scene(parser, start, what), error);
}

std::string library_counterpart(const Registry& registry, std::string_view module) {
  std::string name(module.substr(module.rfind('.') + 1));
  if (name.empty() || !std::isupper(static_cast<unsigned char>(name[0]))) return "";
  name[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(name[0])));
  name = "std." + (name == "dict" ? "map" : name);
  return registry.modules.find(name) ? "write " + quote("import " + name) : "";
}

}  // namespace lmf::nri
