#include <ostream>

#include "actions.hpp"
#include "input.hpp"
#include "listing.hpp"
#include "lmf/observers.hpp"
#include "lmf/syntax/tree.hpp"
#include "output.hpp"
#include "plan.hpp"

namespace lmf::tools {
namespace {

/// Prints the line with which some syntaxes announce a failure on standard output.
class FailureAnnouncer : public Observer {
 public:
  void after(const Stage& stage, Compilation& compilation) override {
    const Fault fault = compilation.context.diagnostics.fault();
    if (fault == Fault::None || std::exchange(announced_, true)) return;
    const Dialect* dialect = compilation.tree->dialect;
    // What a backend cannot compile is no failure that the syntax has a word for.
    const Fault expected = stage.role > Role::TypeSystem ? Fault::Runtime : Fault::Program;
    if (fault == expected && dialect && dialect->print_failure) {
      compilation.out << dialect->print_failure(stage.role);
    }
  }

 private:
  bool announced_ = false;
};

void add_observers(PassManager& manager, const Request& request, std::ostream& err) {
  if (request.time_passes) manager.observe(make_timing_observer(err));
  if (request.verify_each) manager.observe(make_verify_observer());
  if (request.print_after_all) {
    manager.observe(make_print_observer({}, err));
  } else if (!request.print_after.empty()) {
    manager.observe(make_print_observer(request.print_after, err));
  }
  manager.observe(std::make_unique<FailureAnnouncer>());
}

/// What a run that went well leaves to be written, given the last stage that ran.
std::optional<Artifact> result_of(Compilation& compilation, const Stage& last,
                                  const Request& request) {
  if (request.types) return Artifact{"-", list_types(*compilation.tree)};
  if (request.check) return std::nullopt;
  if (last.role == Role::Backend || (compilation.artifact && request.stop_after.empty()))
    return std::move(compilation.artifact);
  return Artifact{"-", print_program(last, compilation)};
}

void write_result(const Artifact& result, const Request& request, const Registry& registry,
                  Context& context, std::ostream& out) {
  const std::string& path = request.output.empty() ? result.default_path : request.output;
  if (!request.depfile.empty() && is_same_output(request.depfile, path)) {
    context.diagnostics.error({}, "the depfile would replace the output " + quote(path),
                              Fault::Command);
    return;
  }
  // The rule goes first: if it cannot be written, the earlier output is still as it was.
  if (!request.depfile.empty() &&
      !write_output(request.depfile, {"", dependency_rule(path, context.sources, registry)}, out,
                    context)) {
    return;
  }
  write_output(path, result, out, context);
}

}  // namespace

void compile(const Request& request, Registry& registry, Context& context, const Console& console) {
  std::optional<Pipeline> pipeline = plan(request, registry, context);
  if (!pipeline) return;
  if (request.print_pipeline) {
    write_result({"-", pipeline->to_yaml()}, request, registry, context, console.out);
    return;
  }
  const SourceFile* input = request.path.empty() && asks_checker(request, registry)
                                ? &context.sources.add("<empty>", "")
                                : read_input(request.path, console.in, context);
  if (!input) return;

  const Stage& last = *pipeline->steps.back().stage;
  PassManager manager(std::move(*pipeline));
  add_observers(manager, request, console.err);
  Compilation compilation(context, registry, *input, console.out, console.err);
  compilation.wants_remarks = request.remarks;
  context.with_large_stack([&] {
    if (!manager.run(compilation)) return;
    for (const Remark& remark : compilation.remarks)
      context.diagnostics.note(remark.span, remark.message).notes = remark.reasons;
    if (const auto result = result_of(compilation, last, request)) {
      write_result(*result, request, registry, context, console.out);
    }
  });
}

}  // namespace lmf::tools
