#pragma once

#include <absl/container/flat_hash_set.h>

#include <span>
#include <string>
#include <vector>

#include "lmf/parse/parser.hpp"
#include "words.hpp"

namespace lmf::nri {

/// Parses the body of a module: all but the lines that `read_module` has taken out.
class Grammar : public parse::Parser {
 public:
  Grammar(syntax::Program& tree, std::vector<parse::Token> tokens, const syntax::Module& module,
          const Operators& operators);

  /// Adds the declarations to the tree, with `Error` nodes for those that do not parse.
  void declarations();
  syntax::Node* expression();

 private:
  using Node = syntax::Node;
  using Token = parse::Token;

  /// One line of a block of definitions.
  struct Item {
    enum class Form : std::uint8_t { Signature, Clause, Unreadable, Pattern };

    Form form;
    Symbol name;
    Span name_span;
    /// Of a signature, only the body is there, and is the type.
    syntax::Arm arm;
  };

  // declarations.cpp
  bool at_next_declaration() const override;
  void declaration(std::vector<Item>& items);
  void recover(std::size_t start, std::vector<Item>& items);
  Node* data();
  Node* synonym();
  Node* external();
  syntax::Binder* upper_binder(std::string_view what);
  std::span<syntax::Binder*> type_parameters();
  Item item();
  std::vector<Item> block(std::uint32_t outer_column, bool until_in);
  Node* with_where(Node* body, std::uint32_t owner_column);
  std::vector<syntax::Definition*> definitions(std::span<const Item> items);
  syntax::Definition* definition(std::span<const Item> clauses);
  void define_pattern(const Item& item, std::vector<syntax::Definition*>& definitions);
  void attach_signatures(std::span<const Item> items,
                         std::vector<syntax::Definition*>& definitions);
  Node* function(Span span, std::span<syntax::Arm> clauses);
  syntax::Binder* generated(const std::string& name, Span span);

  // expressions.cpp
  Node* operation(Node* first = nullptr);
  Node* operator_function(const Token& token);
  Node* operand();
  Node* application();
  Node* argument();
  Node* atom();
  Node* in_parentheses();
  Node* lambda();
  Node* type_lambda();
  Node* let();
  Node* conditional();
  Node* match();
  syntax::Arm arm(std::size_t subjects);
  bool at_atom() const;
  bool at_next_item() const;
  void refuse_next_item(std::string_view what);

  // types_and_patterns.cpp
  Node* type();
  Node* quantified_type();
  Node* type_atom();
  bool at_type_atom() const;
  Node* pattern();
  Node* constructor_pattern();
  Node* pattern_atom();
  bool at_pattern_atom() const;
  Node* literal();
  Node* qualified_variable();
  bool at_qualified_upper_name() const;
  std::size_t qualifier_length() const;
  Node* variant(bool has_payload, Node* (Grammar::*payload)());
  std::span<syntax::Field> fields(std::string_view separator, std::string_view closing,
                                  Node* (Grammar::*value)());
  Node* tuple_or_single(const Token& opening, std::span<Node*> elements);

  const Operators& operators_;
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
  };
  Surroundings around_;
};

}  // namespace lmf::nri
