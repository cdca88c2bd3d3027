// What the backends that run a program inside lmf have in common: their options, primitives,
// failures and results.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lmf/host/read_back.hpp"
#include "lmf/registry.hpp"
#include "lmf/runtime/runtime.hpp"

namespace lmf::host {

/// The options for the stack, the heap and the collector.
std::vector<Option> runtime_options();
runtime::Limits limits_of(const Options& options);

constexpr runtime::Site site_of(Span span) { return runtime::Site{span.end} << 32 | span.begin; }
constexpr Span span_of(runtime::Site site) {
  return {static_cast<std::uint32_t>(site), static_cast<std::uint32_t>(site >> 32)};
}

/// Whether `binder` opens a scope that the source has, for any of its `variables`.
bool binds_source_names(const core::Expr& binder, std::span<core::Variable* const> variables);

/// Reports that the `extern` that `use` refers to has no meaning outside C++.
void reject_extern(const core::Foreign& use, Compilation& compilation);

/// The message for an `assume`d name that no primitive defines, should it be needed.
std::string undefined_message(const core::External& assumed);

/// Calls `native` on its evaluated arguments, which lie just below `top`.
runtime::Value call_native(runtime::Runtime& runtime, const NativeFunction& native,
                           runtime::Value* top, runtime::Site site);

/// A program that a backend has made ready to run.
struct Executable {
  runtime::Runtime& runtime;
  const ConstructorTable& constructors;
  /// The value of the entry at `index`, forced for showing. Called within `Runtime::run`.
  std::function<runtime::Value(std::size_t index)> evaluate;
  Inspect inspect;
};

/// Runs the program's entries in order and prints their values, until one fails.
void run_entries(Compilation& compilation, const Options& options, const Executable& executable);

}  // namespace lmf::host
