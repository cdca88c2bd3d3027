#include <algorithm>

#include "lmf/core/walk.hpp"
#include "machine.hpp"
#include "stepper.hpp"

namespace lmf {
namespace eval {
namespace {

/// The value of a variable that needs no frame.
std::optional<Value> static_value(const core::Variable* variable, Image& image,
                                  const Machine& machine) {
  const Operand& place = image.places[variable];
  if (place.kind == Operand::Kind::Global) return machine.stack()[place.slot];
  return place.is_constant() ? std::optional(place.value) : std::nullopt;
}

host::Closure inspect(Value function, Context& context, Image& image, const Machine& machine) {
  const Value* words = runtime::object_words(function);
  const Code& code = code_of(words);
  host::Closure closure{code.source ? code.source->as<core::Lambda>() : nullptr};
  if (!closure.lambda || !closure.lambda->origin) return closure;
  for (std::size_t i = 0; i < code.captures.size(); ++i) {
    closure.environment.emplace_back(code.captures[i], words[2 + i]);
  }
  for (const core::Variable* variable : core::free_variables(context, *code.source)) {
    if (const auto value = static_value(variable, image, machine)) {
      closure.environment.emplace_back(variable, *value);
    }
  }
  return closure;
}

/// Whether data can grow while it is read, so that holding its start may fill the heap.
bool has_streams(core::Program& program) {
  bool found = false;
  for (const core::Binding& definition : program.definitions) {
    core::walk(program.context, *definition.value, [&](const core::Expr& expr) {
      const auto* construct = expr.as<core::Construct>();
      found = found || (construct &&
                        std::ranges::any_of(construct->constructor->fields, &core::Field::lazy));
    });
  }
  return found;
}

Manner manner_for(core::Program& program, const Options& options, const runtime::Limits& limits) {
  Manner manner{.stepping = options.flag("step"),
                .whole_scopes = limits.refs && core::uses_state(program)};
  manner.releases_early = !manner.stepping && !manner.whole_scopes && has_streams(program);
  return manner;
}

void run_program(Compilation& compilation, const Options& options) {
  Context& context = compilation.context;
  const runtime::Limits limits = host::limits_of(options);

  const std::size_t earlier_errors = context.diagnostics.error_count();
  Image image(*compilation.core);
  prepare(compilation, manner_for(*compilation.core, options, limits), image);
  if (context.diagnostics.error_count() > earlier_errors) return;

  // A call that has too many or too few arguments may hold two frames' worth before it checks.
  Machine machine(limits, image.constructors.descriptions(),
                  image.globals.size() + 3 * image.largest_frame, context.interrupted);
  Stepper stepper(image, machine, compilation.out);
  machine.stepper = &stepper;
  const auto evaluate = [&](std::size_t index) {
    if (index == 0) machine.define_globals(image.globals);
    const Value entry = *static_value(compilation.core->entries[index].variable, image, machine);
    return machine.force_for_showing(entry, machine.stack() + image.globals.size());
  };
  host::run_entries(compilation, options,
                    {machine, image.constructors, evaluate,
                     [&](Value function) { return inspect(function, context, image, machine); }});
}

}  // namespace
}  // namespace eval

void register_eval(Registry& registry) {
  std::vector<Option> options = host::runtime_options();
  options.insert(
      options.begin(),
      Option::flag("step", false, "Print each reduction").serving(Option::Purpose::Trace));
  registry.stages.add({
      .name = "eval",
      .help = "Run the program and print its value",
      .role = Role::Backend,
      .options = std::move(options),
      .run = eval::run_program,
      .handles = {feature::running, feature::effects},
  });
  const char* group = "Running";
  registry.shortcuts.add({"--step", "step", "", group, "Print each reduction"});
  registry.shortcuts.add({"--max-heap", "max-heap", "SIZE", group, "The largest heap, as in 64M"});
  registry.shortcuts.add({"--max-stack", "max-stack", "SIZE", group, "The largest stack"});
  registry.shortcuts.add(
      {"--gc-stats", "gc-stats", "", group, "Report collections, bytes and pauses"});
  registry.commands.add(
      {.name = "eval", .help = "Run it in the evaluator", .stage = "eval", .optimizes = false});
  registry.commands.add({.name = "step",
                         .help = "The same, showing each reduction",
                         .stage = "eval",
                         .option = "step",
                         .value = "true",
                         .optimizes = false});
}

}  // namespace lmf
