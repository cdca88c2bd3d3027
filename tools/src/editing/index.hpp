// The names and phrases of a program by position, with their types. Editors and `lmf explain` read
// it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lmf/pass_manager.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::editing {

/// A place where the source has a name.
struct Mention {
  /// Of the name alone, without its qualifier.
  Span span;
  const syntax::Binder* binder;
  /// The top-level definition that it stands in, if any.
  const syntax::Binder* within = nullptr;
  /// Null where the name is not a term or a pattern.
  const syntax::Node* node = nullptr;
  bool is_type = false;

  bool is_definition() const { return span == binder->span; }
};

/// A term or a pattern of the input, as the type system was given it.
struct Phrase {
  const syntax::Node* node;
  const syntax::Binder* within;
  /// How many phrases enclose it. Each comes directly before its own parts.
  std::uint32_t depth;
  bool is_pattern;
};

/// A name that is not top-level, and the text in which it is in scope.
struct Local {
  const syntax::Binder* binder;
  Span scope;
};

/// What a top-level declaration declares.
struct Declared {
  enum class Kind : std::uint8_t { Function, Value, Type, Constructor };

  const syntax::Binder* binder;
  Kind kind;
  /// With its signature.
  Span span;
  bool has_signature = true;
};

class Index {
 public:
  /// Fills `index` while a pipeline runs. Type systems may replace nodes, so it looks before they
  /// do.
  static std::unique_ptr<Observer> observer(Index& index);

  /// In the input and in the modules that it imports, by position.
  std::vector<Mention> mentions;
  std::vector<Declared> declared;
  std::vector<Phrase> phrases;
  std::vector<Local> locals;
  mutable SideTable<bool> is_top_level;

  /// The cursor may stand just after the name.
  const Mention* mention_at(std::uint32_t place) const;
  /// The smallest around `place`.
  const Phrase* phrase_at(std::uint32_t place) const;
};

/// These give a type in the program's syntax, or nothing if none is known. Like all that walks a
/// tree, they need `Context::with_large_stack`.
std::string type_text(syntax::Program& program, const Mention& mention);
std::string type_text(syntax::Program& program, const Phrase& phrase);

/// The comments on the lines directly above a top-level declaration, without their marks.
std::string doc_comment(syntax::Program& program, const Declared& declared);

}  // namespace lmf::editing
