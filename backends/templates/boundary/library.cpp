// The library functions that have another algorithm in C++. Each must mean what its `.nri`
// definition means, failures included; tests/templates/cases/library.cpp holds it to that.
#include <algorithm>

#include "boundary/boundary.hpp"
#include "boundary/calls.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/registry.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// The body of a library function, in terms of its parameters.
class Body {
 public:
  Body(Program& program, const Lambda& original)
      : program_(program),
        span_(original.span),
        parameters_(fresh_parameters(program, original.parameters.size())) {}

  Expr* value(std::size_t parameter) { return value_of(program_, parameters_[parameter], span_); }
  Expr* call(Intrinsic intrinsic, const std::vector<Expr*>& operands) {
    return call_intrinsic(program_, span_, intrinsic, operands);
  }

  /// The last parameter, which is a list.
  Expr* elements() { return program_.use(elements_, span_); }

  /// The first parameter, which is a function, applied to each of `elements`.
  Expr* mapped() {
    Variable* element = program_.fresh("element");
    Expr* result = call_with(program_, value(0), {program_.use(element, span_)});
    return call(Intrinsic::Map, {program_.lambda(span_, {element}, result), elements()});
  }

  /// The `extern` called `name`, applied to `elements`.
  Expr* extern_of_elements(std::string_view name) {
    const auto is_it = [&](const External* each) { return each->name.text() == name; };
    return program_.make<Foreign>(span_, *std::ranges::find_if(program_.externals, is_it),
                                  program_.context.arena.copy({elements()}));
  }

  Expr* finish(Expr* result) {
    return program_.lambda(
        span_, parameters_,
        program_.make<Let>(span_, elements_, value(parameters_.size() - 1), result));
  }

 private:
  Program& program_;
  Span span_;
  std::vector<Variable*> parameters_;
  Variable* elements_ = program_.fresh("elements");
};

struct Replacement {
  std::string_view name;
  Expr* (*build)(Body& body);
};

constexpr Replacement replacements[] = {
    {"std.list.sort_on",
     [](Body& b) { return b.call(Intrinsic::Sort, {b.mapped(), b.elements()}); }},
    {"std.type.sort_types",
     [](Body& b) {
       return b.call(Intrinsic::Sort, {b.extern_of_elements("std.type.name_ranks"), b.elements()});
     }},
    {"std.type.unique", [](Body& b) { return b.call(Intrinsic::Unique, {b.elements()}); }},
    {"std.type.intersection",
     [](Body& b) { return b.call(Intrinsic::Among, {b.value(0), b.elements()}); }},
    {"std.type.difference",
     [](Body& b) { return b.call(Intrinsic::NotAmong, {b.value(0), b.elements()}); }},
};

/// A module on the import path may have the name of one in the library, and another meaning.
bool is_from_library(const Compilation& compilation, std::string_view name, Span span) {
  const LibraryModule* module = compilation.registry.modules.find(name.substr(0, name.rfind('.')));
  const SourceFile* file = compilation.context.sources.file_of(span);
  return module && file && file->text() == module->source;
}

}  // namespace

void swap_in_intrinsics(Compilation& compilation) {
  for (auto& [variable, value] : compilation.core->definitions) {
    const std::string_view name = variable->name.text();
    const auto* replacement =
        std::find_if(std::begin(replacements), std::end(replacements),
                     [&](const Replacement& each) { return each.name == name; });
    if (replacement == std::end(replacements) || !value->is<Lambda>() ||
        !is_from_library(compilation, name, value->span)) {
      continue;
    }
    Body body(*compilation.core, value->cast<Lambda>());
    value = body.finish(replacement->build(body));
  }
}

}  // namespace lmf::templates
