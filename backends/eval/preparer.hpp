#pragma once

#include <deque>
#include <unordered_set>
#include <vector>

#include "captures.hpp"
#include "prepare.hpp"
#include "stepper.hpp"

namespace lmf::eval {

/// Turns core into nodes.
class Preparer {
 public:
  Preparer(Compilation& compilation, const Manner& manner, Image& image);

  void run();

 private:
  /// What is to become of the value of an expression.
  struct Goal {
    enum class Kind : std::uint8_t { Return, Store, Test };

    Kind kind = Kind::Return;
    Slot slot = 0;
    /// The ways on from where it has been stored, or found true.
    Links* done = nullptr;
    Links* if_false = nullptr;
  };

  /// The function whose nodes are being made.
  struct Function {
    const Code* code;
    Emitter emitter;
    /// The variables that have been forced on the way to the current point.
    std::vector<const core::Variable*> forced = {};
  };

  struct KnownCall {
    Call* node;
    const Code* callee;
    /// Whether the frame has the callee's captures in place already.
    bool loops;
  };

  Emitter& emit() { return function_->emitter; }

  // Functions, thunks and constants: prepare_values.cpp
  Operand place_of(const core::Variable* variable);
  void bind(const core::Variable* variable, Operand value, bool owns_slot);
  void declare_global(const core::Binding& definition);
  Code* declare(core::Expr& source, const core::Variable* variable);
  void define(Code& code);
  std::vector<Operand> capture(Code& code);
  Operand close(core::Expr& source, const core::Variable* variable);
  void close_group(core::Fix& fix);
  bool is_closed(const core::Fix& fix);
  Operand delay(core::Delay& delay, const core::Variable* variable);
  bool is_value(const core::Expr& expr, int& budget);
  Operand speculate(core::Expr& expr, Links& bail_out);
  Operand foreign(const core::Foreign& use);
  Operand static_object(Value header, std::span<const Value> fields);
  Operand static_closure(Code& code);
  Operand static_integer(std::int64_t number);
  Operand static_string(std::string_view text);

  // Expressions: prepare_expressions.cpp
  void compile(core::Expr& expr, const Goal& goal);
  void compile_scope(const core::Expr& binder, std::span<core::Variable* const> variables,
                     core::Expr& body, const Goal& goal);
  void compile_branch(const core::Case& match, const Operand& subject, const core::Arm* arm,
                      const Goal& goal);
  void compile_if(core::Case& match, const Goal& goal);
  void compile_case(core::Case& match, const Goal& goal);
  std::vector<Links> dispatch(const core::Case& match, Slot subject);
  bool compile_test(core::Expr& expr, const Goal& goal);
  void deliver(const Operand& value, const Goal& goal);
  Operand evaluate(core::Expr& expr, const core::Variable* variable = nullptr);
  Operand evaluate_by_branches(core::Expr& expr);
  std::vector<Operand> evaluate_all(std::span<core::Expr*> exprs);
  Operand construct(core::Construct& construct);
  Operand primitive(core::Primitive& primitive);
  Operand project(core::Project& project);
  Operand force(core::Force& force);
  Operand call(core::Apply& apply, bool tail);
  void trace(const core::Expr& redex, std::span<const Operand> values, core::Expr* reduct,
             const core::Variable* variable = nullptr);
  Operand traced(const core::Expr& redex, std::vector<Operand> operands, const Operand& result,
                 Slot base);

  Compilation& compilation_;
  Context& context_;
  const Manner manner_;
  Image& image_;
  SideTable<Operand>& places_;
  Captures captures_;
  SideTable<const core::Binding*> definitions_;
  /// Top-level code that has been referred to, and has no nodes yet.
  std::deque<Code*> pending_;
  std::vector<KnownCall> known_calls_;
  std::unordered_set<const core::External*> rejected_;
  Function* function_ = nullptr;
};

}  // namespace lmf::eval
