// Builds core that takes and passes arguments as the program's own functions do.
#pragma once

#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::templates {

inline bool is_lazy(const core::Program& program) {
  return program.convention == core::Convention::Delayed;
}

/// The value that `parameter` was passed.
inline core::Expr* value_of(core::Program& program, core::Variable* parameter, Span span) {
  core::Expr* use = program.use(parameter, span);
  return is_lazy(program) ? program.make<core::Force>(span, use) : use;
}

inline core::Expr* call_with(core::Program& program, core::Expr* function,
                             std::vector<core::Expr*> values) {
  for (core::Expr*& value : values) {
    if (is_lazy(program)) value = program.make<core::Delay>(function->span, value);
  }
  return program.apply(function->span, function, values);
}

inline std::vector<core::Expr*> uses_of(core::Program& program,
                                        const std::vector<core::Variable*>& variables, Span span) {
  std::vector<core::Expr*> uses;
  uses.reserve(variables.size());
  for (core::Variable* variable : variables) uses.push_back(program.use(variable, span));
  return uses;
}

inline std::vector<core::Variable*> fresh_parameters(core::Program& program, std::size_t count) {
  std::vector<core::Variable*> parameters(count);
  for (core::Variable*& parameter : parameters) parameter = program.fresh("arg");
  return parameters;
}

}  // namespace lmf::templates
