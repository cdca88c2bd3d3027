// The parts of `Notation` that do not depend on how a system keeps its types.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lmf/syntax/tree.hpp"
#include "lmf/typing/budget.hpp"

namespace lmf::typing {

enum class Form : std::uint8_t {
  /// The type of what has been reported. It fits everywhere.
  Error,
  Builtin,
  Function,
  Tuple,
  Record,
  Variant,
  Data,
  Synonym,
  /// A plugin's construct, with the types among its parts.
  Extension,
  Forall,
  /// The variable of the `index`th enclosing `Forall`, counting outwards from 0.
  Bound,
  /// A variable that has a name, and equals only itself.
  Rigid,
  /// An unknown, which gets a letter when it is written.
  Variable,
};

/// A type without its parts.
struct Head {
  Form form;
  syntax::BuiltinId builtin = {};
  std::uint32_t index = 0;
  /// Of a data type, a synonym, a `Forall` or a rigid variable.
  const syntax::Binder* name = nullptr;
  /// Of a record or a variant, one for each part. One more part stands for the other labels.
  std::span<const Symbol> labels = {};
  const syntax::Construct* construct = nullptr;
};

/// The outermost layer of a written type that is not a `forall`.
struct WrittenLayer {
  explicit WrittenLayer(const syntax::Node& type);

  Head head{Form::Error};
  std::vector<Symbol> labels;
  std::vector<syntax::Node*> parts;
};

/// Builds the nodes of types, bottom up, and gives their variables distinct names.
class Writer {
 public:
  /// Each part that it writes is charged to `budget`, if there is one.
  Writer(syntax::Program& program, Budget* budget) : program_(program), budget_(budget) {}

  /// How many parts may be written from now on.
  void allow(std::size_t parts) { room_ = parts; }
  /// Takes room for one part and gives null or, if there is none left, gives `...`.
  syntax::Node* elision();
  /// Whether a list of parts has reached its `...`, so that the rest can be left out.
  bool has_enough(const Head& head, std::size_t written) const;
  bool was_cut_short() const { return is_cut_short_; }

  /// Call before writing the body of a `Forall`.
  void enter(const syntax::Binder& variable);
  syntax::Node* assemble(const Head& head, const std::vector<syntax::Node*>& parts,
                         const void* identity);

  /// Names the unknowns from `a` on. It comes last, since they must avoid all other names.
  void name_unknowns();
  /// Binds the unknowns by quantifiers that are not printed.
  syntax::Node* quantify(syntax::Node* body);

 private:
  syntax::Node* variable(const Head& head, const void* identity);
  syntax::Node* applied(syntax::Node* head, const std::vector<syntax::Node*>& arguments);
  bool take(Symbol name) { return taken_.insert(name.id()).second; }

  syntax::Program& program_;
  Budget* budget_;
  std::size_t room_ = 0;
  bool is_cut_short_ = false;
  bool has_just_elided_ = false;
  std::vector<syntax::Binder*> bound_;
  std::unordered_map<const void*, syntax::Binder*> free_;
  std::vector<syntax::Binder*> unknowns_;
  std::vector<syntax::Variable*> uses_of_unknowns_;
  std::unordered_set<std::uint32_t> taken_;
};

}  // namespace lmf::typing
