// Inference with subtyping. A term's type is built from the types of its parts, and wherever a
// value meets a use, the solver is told that the one is below the other.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "lmf/stage.hpp"
#include "lmf/typing/recorder.hpp"
#include "lmf/typing/rewrites.hpp"
#include "table.hpp"

namespace lmf::algebraic {

class Checker {
 public:
  explicit Checker(Compilation& compilation);

  void run();
  Table& table() { return table_; }

 private:
  // Definitions, in `infer.cpp`.
  void define(syntax::Group& group);
  void check_signed(syntax::Definition& definition);
  void check_command(syntax::Command& command);
  void publish(syntax::Definition& definition);
  void offer(const syntax::Node* published, Scheme scheme);
  void finish_declaration();

  // Terms, in `infer.cpp`. Each gives the type of its term. `expected` may be null; otherwise the
  // type must be below it, and passing it inwards only puts an error nearer to its cause.
  Type* term(syntax::Node& node, Type* expected = nullptr);
  Type* term_rule(syntax::Node& node, Type* expected);
  Type* value_rule(syntax::Node& node);
  Type* variable(const syntax::Binder& binder, Span use);
  Type* use_of(const syntax::Variable& node);
  Type* builtin(syntax::Builtin& node);
  Type* lambda(syntax::Lambda& node, Type* expected);
  Type* application(syntax::Apply& node);
  Type* record(syntax::Record& node, Type* rest, Span origin);
  Type* projection(syntax::Project& node);
  Type* update(syntax::Extension& node);
  Type* annotated(syntax::Annotated& node);

  // `case`, in `patterns.cpp`.
  /// The variant patterns of one `case` that look at values of one type.
  struct Choice {
    Type* subject;
    std::vector<syntax::Variant*> patterns = {};
    std::map<std::string_view, Member> labels = {};
    bool is_closed = false;
    /// What the subject must be below.
    Type* allowed = nullptr;
  };
  struct Match {
    syntax::Case* node;
    std::deque<Choice> choices = {};
    std::map<const Type*, Choice*> choice_of = {};
    /// Patterns of one form for one type share the types of their parts.
    std::map<std::tuple<const Type*, Tag, std::uint32_t>, Type*> shapes = {};
    bool has_annotations = false;
    bool has_errors = false;
  };
  Type* match(syntax::Case& node, Type* expected);
  void pattern(syntax::Node& node, Type* subject, Match& match);
  void constructor_pattern(syntax::Node& node, Type* subject, Match& match);
  void variant_pattern(syntax::Variant& node, Type* subject, Match& match);
  template <class Make>
  Type* shape(Match& match, Type* subject, Tag tag, std::uint32_t which, Span where,
              const Make& make);
  void require_one_family(std::vector<syntax::Node*> column);
  void close_column(const std::vector<syntax::Node*>& column, Match& match);
  void require_labels(Choice& choice, const Match& match);
  void judge_coverage(Match& match);

  // Errors, in `messages.cpp`.
  /// Reports at `where` unless `value <: use`.
  void require(Type* value, Type* use, Span where);
  /// The same where `value` is the type of `term`, which thereby has the type `use` too.
  void subsume(const syntax::Node& term, Type* value, Type* use, Span where);
  void report(const Clash& clash, Span where);
  std::string hint_for(const Clash& clash);

  Type* fresh() { return types_.variable(level_); }
  Type* instantiate(Scheme scheme);
  Type* note(const syntax::Node& node, Type* type);
  void bind(const syntax::Binder& binder, Type* type);

  Compilation& compilation_;
  syntax::Program& program_;
  Diagnostics& diagnostics_;
  Types types_{program_.context};
  Solver solver_{types_};
  /// Made by `run`, since it may report errors.
  std::optional<TypeReader> reader_;
  TypeWriter writer_{compilation_.registry, program_, types_};
  Table table_{types_, solver_, writer_};
  typing::Rewrites rewrites_;
  typing::Recorder<Table::Entry> derivation_{compilation_};

  Level level_ = 0;
  Scope* scope_ = nullptr;
  std::deque<Scope> scopes_;
  SideTable<Scheme> schemes_;
  std::map<syntax::BuiltinId, const syntax::Node*> builtins_;
  SideTable<const syntax::Node*> declared_types_;
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::string>> reported_;
  bool has_refused_references_ = false;

  // What is settled at the end of a top-level declaration, when all its values have flowed.
  std::deque<Match> matches_;
  std::vector<std::pair<syntax::Builtin*, Type*>> fixed_points_;
};

/// An instance of `scheme` that has no variable beside another type in a union or an intersection,
/// as far as there is one. `a & [b] -> a` becomes `[b] -> [b]`, for which C++ has a form.
Type* plain_instance(Types& types, Solver& solver, Scheme scheme);

Stage make_stage(std::string name);

}  // namespace lmf::algebraic
