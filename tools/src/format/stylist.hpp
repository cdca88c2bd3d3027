// Decides where the gaps go. A line that starts `name ... =` or `name ... if` would open a
// definition, so the parts of the text that come before such words are never broken.
#pragma once

#include <algorithm>
#include <functional>

#include "copier.hpp"
#include "lmf/parse/reader.hpp"
#include "lmf/syntax/surface.hpp"

namespace lmf::format {

/// The columns of one level of indentation.
inline constexpr std::size_t step = 2;

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// How a run of tokens and parts is divided into lines.
struct Break {
  Gap gap;
  std::size_t indent = step;
  /// Whether it is taken only if what follows does not fit, whatever the other breaks do.
  bool fills = false;
};

class Stylist {
 public:
  Stylist(syntax::Program& program, const SourceFile& file)
      : program_(program),
        file_(file),
        spacings_(program.attached<parse::Spacings>().before),
        in_(file, program.attached<syntax::Transcripts>().of(file), page_) {}

  /// The file in the one style of `.nri`. The program is as the parser has left it, without errors.
  std::string run();

 private:
  using Node = syntax::Node;
  using Part = syntax::Part;
  using Sort = syntax::Sort;
  /// Asked between two tokens or parts; `part` is the one that comes next, if a part does.
  using Rule = std::function<Break(const Node* part)>;

  // stylist.cpp
  void new_item();
  void directives_before(std::uint32_t end);
  bool ends_directive() const;
  Gap usual_gap(Sort sort) const;
  void run_of(std::uint32_t end, std::span<const Part> parts, Sort sort, const Rule& rule);
  void take_break(Break chosen, Sort sort, int& open);
  void gap_within_line(Gap gap);
  void write_part(const Part& part);
  static std::vector<Part> parts_of(Node& node, Sort sort);
  void write(Node& node, Sort sort);
  static bool is_item(const Node& node);
  Gap line() const;

  // forms.cpp
  Break other(const Node& node) const;
  bool hangs(const Node& node) const;
  Break before_body(const Node& body) const;
  void equation(Node& node, Node* body, const Node* guard);
  void where_clause(const syntax::Block& node);
  void items_after_keyword(const syntax::Block& node);
  void block(syntax::Block& first);
  void match(syntax::Case& node);
  void arms(const syntax::Case& node);
  void conditional(syntax::If& first);
  void application(syntax::Apply& node, Sort sort);
  void operation(syntax::Apply& node, Sort sort);
  void function_type(syntax::FunctionType& node);
  void bracketed(Node& node, Sort sort);
  static Break break_for(parse::Spacing spacing);
  void extension(syntax::Extension& node, Sort sort);

  /// The role of a part that stays on one line.
  static constexpr std::string_view unbroken = "unbroken";

  syntax::Program& program_;
  const SourceFile& file_;
  const std::map<std::uint32_t, parse::Spacing>& spacings_;
  Page page_;
  Copier in_;
  bool is_unbroken_ = false;
};

}  // namespace lmf::format
