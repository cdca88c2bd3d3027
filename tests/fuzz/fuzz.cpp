// A libFuzzer target for the syntax SYNTAX. Whatever the input, nothing may crash or hang; what
// parses must print as text that parses and prints the same; what checks must lower to valid core.
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "lmf/core/verify.hpp"
#include "lmf/registry.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf {

#define LMF_BUILTIN(name) void register_##name(Registry& registry);
#include "front_end.inc"
#undef LMF_BUILTIN

namespace {

Registry make_registry() {
  Registry registry;
#define LMF_BUILTIN(name) register_##name(registry);
#include "front_end.inc"
#undef LMF_BUILTIN
  return registry;
}

void require(bool holds, const std::string& what) {
  if (holds) return;
  (void)std::fprintf(stderr, "%s\n", what.c_str());
  std::abort();
}

/// Runs stages without the pass manager, whose large stack would take most of the time.
class Attempt {
 public:
  Attempt(const Registry& registry, std::string_view text)
      : compilation(context, registry, context.sources.add("/nowhere/input", text), out_, out_) {}

  /// Returns whether there has been no error.
  bool run(const char* name) {
    const Stage& stage = *compilation.registry.stages.find(name);
    Options options(stage.options);
    if (options.find("syntax")) options.set("syntax", SYNTAX);
    // A type may compute for ever, and it is the limit on that which ends it.
    if (options.find("max-steps")) options.set("max-steps", "20000");
    try {
      if (!gave_up_ && (stage.tolerates_errors || context.diagnostics.error_count() == 0))
        stage.run(compilation, options);
    } catch (const Abort&) {
      gave_up_ = true;
    }
    return context.diagnostics.error_count() == 0;
  }

  std::string print() const { return compilation.tree->dialect->print(*compilation.tree); }

  std::string messages() const {
    std::ostringstream text;
    render(context.diagnostics, context.sources, DiagnosticFormat::Text, text);
    return text.str();
  }

 private:
  std::ostringstream out_;
  bool gave_up_ = false;

 public:
  Context context;
  Compilation compilation;
};

void try_input(std::string_view text) {
  static const Registry registry = make_registry();
  constexpr const char* checkers[] = {CHECKERS};

  Attempt attempt(registry, text);
  if (attempt.run("parse")) {
    const std::string printed = attempt.print();
    Attempt again(registry, printed);
    const bool parses = again.run("parse");
    require(parses, "the printed program does not parse:\n" + printed + again.messages());
    require(again.print() == printed,
            "it prints differently:\n" + printed + "and then\n" + again.print());
  }
  attempt.run("desugar");
  attempt.run("fixify");
  attempt.run(checkers[text.size() % std::size(checkers)]);
  if (attempt.run("lower")) {
    const auto violation = core::verify(*attempt.compilation.core);
    require(!violation, violation ? violation->message : "");
  } else {
    require(!attempt.messages().empty(), "an error has no message");
  }
}

}  // namespace
}  // namespace lmf

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  lmf::try_input({bytes, size});
  return 0;
}
