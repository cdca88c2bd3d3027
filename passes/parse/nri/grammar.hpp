#pragma once

#include <absl/container/flat_hash_set.h>

#include <span>
#include <string>
#include <vector>

#include "lmf/parse/reader.hpp"
#include "lmf/syntax/surface.hpp"
#include "marks.hpp"
#include "words.hpp"

namespace lmf::nri {

/// Parses the body of a module: all but the lines that `read_module` has taken out. It keeps the
/// forms that were written, and rewrites nothing.
class Grammar final : public parse::Reader {
 public:
  using Node = syntax::Node;

  Grammar(syntax::Program& tree, std::vector<parse::Token> tokens, const syntax::Module& module,
          const Operators& operators, const Constructs& constructs);

  /// Adds the declarations to the tree, with `Error` nodes for what does not parse.
  void declarations();
  /// The expression that is the whole input, or an `Error` node.
  Node* whole_expression();

  /// A construct that has `imports`, and its first use.
  struct Use {
    const syntax::Construct* construct;
    Span span;
  };
  const std::vector<Use>& uses_with_imports() const { return uses_with_imports_; }

  Node* expression_until(std::initializer_list<std::string_view> until) override;
  Node* expression() override;
  Node* pattern() override;
  Node* type() override;
  Node* atom() override;
  Node* pattern_atom() override;
  Node* type_atom() override;
  std::span<Node*> items() override;
  Node* within_token(syntax::Sort sort, Span text) override;

 private:
  using Token = parse::Token;
  using Sort = syntax::Sort;

  // declarations.cpp
  bool at_next_declaration() const override;
  void explain(Diagnostic& error, std::string_view what) const override;
  Node* declaration();
  void recover(std::size_t start);
  Node* data();
  const syntax::Construct* data_clause(std::span<syntax::Binder* const> parameters) const;
  Node* synonym();
  Node* external();
  syntax::Binder* upper_binder(std::string_view what);
  std::span<syntax::Binder*> type_parameters();
  Node* item();
  Node* clause(const Token& first, Symbol defined);
  Node* right_side(const Token& first);
  std::span<Node*> bindings(std::uint32_t outer_column, bool until_in);
  Node* with_where(Node* body, std::uint32_t owner_column);
  void note_fragment(std::size_t start, std::size_t end, const Node* stand_in, bool is_clause);

  // guards.cpp
  Node* guards();
  bool at_next_guard() const;

  // expressions.cpp
  Node* operation(Node* first = nullptr);
  Node* operator_function(const Token& token);
  Node* operand();
  Node* missing_operand();
  Node* application();
  Node* argument();
  Node* in_parentheses();
  Node* in_braces();
  Node* lambda();
  Node* type_lambda();
  Node* let();
  Node* conditional();
  Node* match();
  syntax::Arm arm(std::size_t subjects);
  bool at_atom() const;
  bool at_free_name() const;
  bool at_next_item() const;
  bool breaks_off() const;
  void refuse_next_item(std::string_view what);

  // sections.cpp
  bool is_operator(const Token& token) const;
  Node* section_or_expression(const Token& opening);
  /// Null unless the cursor is where the right operand of a section is left out.
  Node* gap_of_section();

  // types_and_patterns.cpp
  Node* type_operand();
  Node* quantified_type();
  bool at_type_atom() const;
  Node* labelled_type();
  Node* constructor_pattern();
  Node* named_pattern();
  void warn_of_colon(const syntax::Annotated& pattern);
  bool at_pattern_atom() const;
  bool at_shared_atom() const;
  Node* literal();
  Node* qualified_variable();
  bool at_qualified_upper_name() const;
  std::size_t qualifier_length() const;
  Node* variant(bool has_payload, Node* (Grammar::*payload)());
  syntax::Field field(Sort sort, const Token& opening, std::string_view closing);
  std::span<syntax::Field> fields(Sort sort);
  Node* phrase(Sort sort);
  Node* bracketed(Sort sort);
  Node* between_brackets(Sort sort, const Token& opening, std::string_view closing);

  // constructs.cpp
  /// The construct whose `follows` is at the cursor. `opens` is empty for an infix one.
  const syntax::Construct* construct_following(Sort sort, std::string_view opens = {}) const;
  /// The construct that starts at the cursor with one word.
  const syntax::Construct* construct_opening(Sort sort) const;
  bool opens_construct_declaration(const Token& token) const;
  std::optional<syntax::Fixity> construct_fixity(Sort sort) const;
  Node* infix_construct(Sort sort, const Token& word, Node* left, Node* right);
  /// With the cursor at its last fixed word. `start` is its first token.
  Node* extension(const syntax::Construct& construct, const Token& start,
                  std::vector<syntax::Part> parts = {});
  void note_use(const syntax::Construct& construct, Span span);
  /// Goes on with the tokens for a place within the constructs `open`.
  void use_marks_of(Constructs open);
  void correct_transcript();

  const syntax::Module& module_;
  const Operators& operators_;
  const Constructs& constructs_;
  std::vector<Use> uses_with_imports_;
  std::optional<ScopedMarks> marks_;
  /// The constructs with marks that enclose the cursor, and the place since which they have.
  Constructs open_;
  std::uint32_t open_since_ = 0;
  /// What may stand before the dot of a qualified name.
  absl::flat_hash_set<std::string_view> qualifiers_;
  std::size_t longest_qualifier_ = 0;

  /// What encloses the cursor.
  struct Surroundings {
    /// The position of the top-level declaration.
    std::size_t start = 0;
    /// Of the top-level declaration, and of the innermost definition.
    std::uint32_t top_column = 1;
    std::uint32_t item_column = 1;
    /// Of the first `|` of the `case` in whose arm the cursor is.
    std::uint32_t bar_column = 0;
    /// Where an `if` or a `case` waits for it, `then` or `of` is not a name.
    bool wants_then = false;
    bool wants_of = false;
    /// Nor are these, which a construct waits for.
    std::span<const std::string_view> awaited = {};
    /// The bracket in whose first element the cursor is, where a construct's word may follow.
    std::string_view bracket = {};
    /// Whether the cursor is in the body of a guard, so that another guard may follow.
    bool in_guard = false;
  };
  Surroundings around_;
  /// What stands for the missing operand, while a section is being read.
  Node* gap_ = nullptr;
};

}  // namespace lmf::nri
