#include "words.hpp"

#include <algorithm>
#include <cctype>

#include "lmf/pipeline.hpp"

namespace lmf::nri {
namespace {

using Id = syntax::BuiltinId;
using syntax::Grouping;

constexpr std::pair<std::string_view, Id> names[] = {
    {"neg", Id::Negate},
    {"plus", Id::Add},
    {"minus", Id::Subtract},
    {"mul", Id::Multiply},
    {"div", Id::Divide},
    {"rem", Id::Remainder},
    {"eq", Id::Equal},
    {"neq", Id::NotEqual},
    {"lt", Id::Less},
    {"le", Id::LessEqual},
    {"gt", Id::Greater},
    {"ge", Id::GreaterEqual},
    {"not_", Id::Not},
    {"and_", Id::And},
    {"or_", Id::Or},
    {"xor_", Id::Xor},
    {"if_", Id::If},
    {"fix", Id::Fix},
    {"error", Id::Fail},
    {"error_with", Id::FailWith},
    {"Int", Id::IntType},
    {"Bool", Id::BoolType},
    {"String", Id::StringType},
    {"Type", Id::TypeType},
    {"Template", Id::TemplateType},
    {"Top", Id::TopType},
    {"Bot", Id::BottomType},
    {"Word", Id::WordType},
    // What `std.bits` and `std.string` are written with.
    {"builtin'word", Id::ToWord},
    {"builtin'int", Id::FromWord},
    {"builtin'word_add", Id::WordAdd},
    {"builtin'word_subtract", Id::WordSubtract},
    {"builtin'word_multiply", Id::WordMultiply},
    {"builtin'word_divide", Id::WordDivide},
    {"builtin'word_remainder", Id::WordRemainder},
    {"builtin'word_less", Id::WordLess},
    {"builtin'bit_and", Id::BitAnd},
    {"builtin'bit_or", Id::BitOr},
    {"builtin'bit_xor", Id::BitXor},
    {"builtin'shift_left", Id::ShiftLeft},
    {"builtin'shift_right", Id::ShiftRight},
    {"builtin'bytes", Id::Bytes},
    {"builtin'from_bytes", Id::FromBytes},
};

constexpr syntax::Fixity comparison{precedence_of_level(4), Grouping::None};
constexpr syntax::Fixity joining{precedence_of_level(5), Grouping::Right};
constexpr syntax::Fixity sum{precedence_of_level(6), Grouping::Left};
constexpr syntax::Fixity product{precedence_of_level(7), Grouping::Left};

constexpr Operators::Entry builtin_operators[] = {
    {"||", {precedence_of_level(2), Grouping::Right}, Id::Or},
    {"^", {precedence_of_level(2) + 1, Grouping::Right}, Id::Xor},
    {"&&", {precedence_of_level(3), Grouping::Right}, Id::And},
    {"==", comparison, Id::Equal},
    {"/=", comparison, Id::NotEqual},
    {"<", comparison, Id::Less},
    {"<=", comparison, Id::LessEqual},
    {">", comparison, Id::Greater},
    {">=", comparison, Id::GreaterEqual},
    {"::", joining, Id::Cons},
    {"++", joining, Id::Concat},
    {"+", sum, Id::Add},
    {"-", sum, Id::Subtract},
    {"*", product, Id::Multiply},
    {"/", product, Id::Divide},
    {"%", product, Id::Remainder},
};

constexpr std::string_view punctuation[] = {"(", ")",  "[",  "]", "{", "}", ",", ";", ":",   "::",
                                            "=", "->", "\\", "|", ".", "@", "#", "~", "/\\", "!"};

bool exports(const syntax::Module& module, Symbol name) {
  const auto is_it = [&](const syntax::Variable* listed) { return listed->name == name; };
  return !module.export_list || std::ranges::any_of(*module.export_list, is_it);
}

/// Does nothing with a name.
void add_mark(parse::Lexicon& lexicon, std::string_view word) {
  if (!word.empty() && !std::isalpha(static_cast<unsigned char>(word[0])) && word[0] != '_')
    lexicon.marks.push_back(word);
}

}  // namespace

std::vector<Dialect::Predefined> predefined_names() {
  std::vector<Dialect::Predefined> all;
  for (const auto& [name, id] : names) all.push_back({std::string(name), id});
  return all;
}

std::string_view predefined_name(Id id) {
  for (const auto& [name, named] : names) {
    if (named == id) return name;
  }
  return {};
}

bool is_reserved(std::string_view spelling) {
  return std::ranges::count(punctuation, spelling) > 0;
}

std::vector<const syntax::Module*> with_earlier_inputs(const syntax::Program& tree,
                                                       const syntax::Module& module) {
  std::vector<const syntax::Module*> modules;
  if (!module.name) modules = tree.inputs();
  if (modules.empty() || modules.back() != &module) modules.push_back(&module);
  return modules;
}

Constructs constructs_for(const Compilation& compilation) {
  Constructs active;
  for (const syntax::Construct& each : compilation.registry.constructs) {
    const bool is_handled = compilation.pipeline && compilation.pipeline->can_handle(each.name);
    if (is_handled || !each.only_where_handled) active.push_back(&each);
  }
  return active;
}

Operators::Operators(const syntax::Program& tree, const syntax::Module& module) {
  for (const Entry& entry : builtin_operators) entries_.emplace(entry.spelling, entry);
  for (const syntax::Module* each : with_earlier_inputs(tree, module)) add_all(*each);
}

void Operators::add_all(const syntax::Module& module) {
  for (const syntax::Module::Import& import : module.imports) {
    if (!import.module) continue;
    for (const syntax::Module::Operator& offered : import.module->operators) {
      if (exports(*import.module, offered.function->name)) add(offered);
    }
  }
  for (const syntax::Module::Operator& own : module.operators) add(own);
}

void Operators::add(const syntax::Module::Operator& declared) {
  const std::string_view spelling = declared.spelling.text();
  entries_[spelling] = {spelling, declared.fixity, std::nullopt};
  any_declared_ = true;
}

const Operators::Entry* Operators::find(std::string_view spelling) const {
  const auto found = entries_.find(spelling);
  return found == entries_.end() ? nullptr : &found->second;
}

const Operators::Entry* Operators::find(Id id) const {
  for (const Entry& entry : builtin_operators) {
    if (entry.builtin == id && find(entry.spelling)->builtin) return &entry;
  }
  return nullptr;
}

parse::Lexicon Operators::lexicon(const Constructs& constructs) const {
  parse::Lexicon lexicon = lexicon_outside(constructs);
  for (const syntax::Construct* each : constructs) {
    for (const std::string& mark : each->marks) add_mark(lexicon, mark);
  }
  return lexicon;
}

parse::Lexicon Operators::lexicon_outside(const Constructs& constructs) const {
  parse::Lexicon lexicon{
      .keywords = {"assume", "case", "data", "else", "extern", "False", "if", "in", "let", "True",
                   "where"},
      .marks = {std::begin(punctuation), std::end(punctuation)},
      .line_comment = "--",
      .comment_open = "{-",
      .comment_close = "-}",
  };
  for (const auto& [spelling, entry] : entries_) lexicon.marks.push_back(spelling);
  Constructs long_tokens;
  for (const syntax::Construct* each : constructs) {
    each->token ? long_tokens.push_back(each) : add_mark(lexicon, each->opens);
    add_mark(lexicon, each->follows);
  }
  if (long_tokens.empty()) return lexicon;
  lexicon.raw = [long_tokens](std::string_view rest) -> std::size_t {
    for (const syntax::Construct* each : long_tokens) {
      if (const std::size_t length = rest.starts_with(each->opens) ? each->token(rest) : 0)
        return std::min(length, rest.size());
    }
    return 0;
  };
  return lexicon;
}

}  // namespace lmf::nri
