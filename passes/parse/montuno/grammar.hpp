// The parser of the `.mt` syntax.
#pragma once

#include <vector>

#include "lmf/parse/parser.hpp"
#include "montuno.hpp"

namespace lmf::montuno {

using parse::Token;

class Grammar : public parse::Parser {
 public:
  Grammar(syntax::Program& tree, const SourceFile& file, bool has_statements);

  void program();
  syntax::Node* term();

 private:
  bool at_next_declaration() const override {
    return has_statements_ && position() != start_ && !at_end() && peek().starts_line &&
           peek().column == 1;
  }
  bool sees(std::string_view word) const { return at(word) && !at_next_declaration(); }
  bool take(std::string_view word) { return sees(word) && accept(word); }
  void need(std::string_view word) {
    if (!take(word)) expected(quote(word));
  }
  bool take_arrow() { return take("->") || take("→"); }
  bool take_times() { return take("*") || take("×"); }
  bool at_name(std::size_t ahead = 0) const {
    return peek(ahead).kind == Token::Kind::Name || peek(ahead).is("_");
  }
  syntax::Binder* parameter_name() { return accept("_") ? nullptr : binder("a parameter"); }
  syntax::Node* universe(Span span) { return tree_.call(span, syntax::BuiltinId::TypeType); }

  // In statements.cpp.
  void recover();
  void statement();
  bool at_data() const;
  syntax::Node* data();
  syntax::Node* listed_fields(const syntax::Data& data,
                              const std::vector<syntax::Parameter>& parameters);
  void pragma();
  void rebind();

  // In grammar.cpp.
  syntax::Node* expression();
  std::vector<syntax::Parameter> product_or_parameters(syntax::Node*& product);
  static bool all_explicit(const std::vector<syntax::Parameter>& group);
  syntax::Node* annotated_name(const std::vector<syntax::Parameter>& group);
  bool at_typed_names() const;
  std::vector<syntax::Parameter> telescope();
  void bracketed_names(std::vector<syntax::Parameter>& parameters);
  std::vector<syntax::Lambda*> lambdas(Span first);
  syntax::Let* lets();
  bool at_atom() const;
  Symbol label();
  syntax::Node* paired(const std::vector<syntax::Node*>& elements);
  syntax::Node* arguments(syntax::Node* function);
  syntax::Node* projections(syntax::Node* subject);
  syntax::Node* atom();
  syntax::Node* foreign();

  // In patterns.cpp.
  syntax::Node* match_or_application();
  syntax::Arm arm(std::size_t subject_count);
  syntax::Node* pattern();
  syntax::Node* simple_pattern();

  const bool has_statements_;
  /// Where the current statement starts.
  std::size_t start_ = 0;
};

}  // namespace lmf::montuno
