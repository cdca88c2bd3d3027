// Shorthands for building core at one place in the source.
#pragma once

#include <functional>
#include <ranges>
#include <vector>

#include "boundary/intrinsics.hpp"

namespace lmf::templates {

class Make {
 public:
  using Expr = core::Expr;
  using Variable = core::Variable;

  Make(core::Program& owner, Span place) : program(owner), span(place) {}

  core::Program& program;
  Span span;

  Expr* use(Variable* variable) const { return program.use(variable, span); }
  Expr* integer(std::int64_t value) const { return program.make<core::Integer>(span, value); }
  Expr* truth(bool value) const { return program.truth(value, span); }
  Expr* nil() const { return program.construct(span, program.nil(), {}); }
  Expr* cons(Expr* head, Expr* tail) const {
    return program.construct(span, program.cons(), {head, tail});
  }
  Expr* list(const std::vector<Expr*>& elements) const {
    Expr* cells = nil();
    for (Expr* element : std::views::reverse(elements)) cells = cons(element, cells);
    return cells;
  }
  Expr* tuple(const std::vector<Expr*>& parts) const {
    return program.construct(span, program.tuple(parts.size()), parts);
  }
  Expr* delay(Expr* body) const { return program.make<core::Delay>(span, body); }
  Expr* force(Expr* delayed) const { return program.make<core::Force>(span, delayed); }
  Expr* lambda(const std::vector<Variable*>& parameters, Expr* body) const {
    return program.lambda(span, parameters, body);
  }
  Expr* apply(Variable* function, const std::vector<Expr*>& arguments) const {
    return program.apply(span, use(function), arguments);
  }
  Expr* operator()(Intrinsic intrinsic, const std::vector<Expr*>& operands) const {
    return call_intrinsic(program, span, intrinsic, operands);
  }
  Expr* operator()(Expr* left, core::Operation operation, Expr* right) const {
    return program.primitive(span, operation, {left, right});
  }
  Expr* branch(Expr* condition, Expr* yes, Expr* no) const {
    return program.branch(span, condition, yes, no);
  }
  Expr* match(Expr* subject, const std::vector<core::Arm>& arms, Expr* otherwise = nullptr) const {
    return program.make<core::Case>(span, subject, program.context.arena.copy(arms), otherwise);
  }
  core::Arm arm(const core::Constructor* constructor, const std::vector<Variable*>& fields,
                Expr* body) const {
    return {constructor, program.context.arena.copy(fields), body};
  }

  Expr* let(Variable* variable, Expr* value, Expr* body) const {
    return program.make<core::Let>(span, variable, value, body);
  }
  /// Binds `value` to a new variable, for `body` to use.
  Expr* let(Expr* value, const std::function<Expr*(Variable*)>& body) const {
    Variable* variable = program.fresh("t");
    return let(variable, value, body(variable));
  }
  Expr* lets(const std::vector<core::Binding>& bindings, Expr* body) const {
    for (const auto& [variable, value] : std::views::reverse(bindings))
      body = let(variable, value, body);
    return body;
  }

  std::vector<Expr*> uses(std::span<Variable* const> variables) const {
    std::vector<Expr*> all;
    for (Variable* variable : variables) all.push_back(use(variable));
    return all;
  }
};

}  // namespace lmf::templates
