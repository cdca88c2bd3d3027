#include "session.hpp"

#include <algorithm>
#include <ostream>

#include "../plan.hpp"
#include "../running.hpp"
#include "interrupts.hpp"
#include "lmf/advice.hpp"
#include "lmf/pass_manager.hpp"

namespace lmf::repl {
namespace {

const Option* find_option(const Pipeline& pipeline, std::string_view name) {
  for (const Pipeline::Step& step : pipeline.steps) {
    if (const Option* option = step.options.find(name)) return option;
  }
  return nullptr;
}

/// An override stays with a session through pipelines that have no use for it.
void override_options(const std::vector<tools::Override>& overrides, Pipeline& pipeline) {
  Diagnostics ignored;
  for (const auto& [stage, option, value] : overrides) pipeline.set(stage, option, value, ignored);
}

/// Ends a run between two stages once Ctrl-C has been pressed.
class InterruptWatcher : public Observer {
 public:
  void before(const Stage& /*stage*/, Compilation& compilation) override {
    if (!compilation.context.interrupted) return;
    compilation.context.diagnostics.error({}, "interrupted", Fault::Runtime);
    throw Abort();
  }
};

/// Keeps only what the input needs, unless the backend is there to offer definitions to C++.
class ExportDropper : public Observer {
 public:
  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role == Role::Lowering && !compilation.core->entries.empty())
      compilation.core->exports.clear();
  }
};

/// Ends a run once core shows that its entries need C++.
class CppWatcher : public Observer {
 public:
  explicit CppWatcher(bool& found) : found_(found) {}

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role != Role::Lowering || compilation.context.diagnostics.error_count() > 0) return;
    core::Program& program = *compilation.core;
    if (program.entries.empty() || program.externals.empty()) return;
    found_ = std::ranges::count(tools::entries_that_need_cpp(program), true) > 0;
    if (found_) compilation.context.diagnostics.error({}, "this needs a C++ compiler");
  }

 private:
  bool& found_;
};

}  // namespace

Session::Session(const tools::Request& request, Registry& registry, const Console& console)
    : registry_(registry),
      console_(console),
      format_(request.format),
      overrides_(request.overrides),
      backend_(request.backend),
      cpp_runner_(tools::find_cpp_runner(registry)) {}

std::string Session::pipeline_for(const std::string& path) const {
  const Dialect* claimed = registry_.dialect_for(path);
  if (dialect_ && (!claimed || claimed == dialect_)) return pipeline_;
  if (!claimed) claimed = registry_.default_dialect();
  for (const auto& [name, stages, syntax] : outline_pipelines(registry_)) {
    const Stage* last = stages.empty() ? nullptr : registry_.stages.find(stages.back());
    if (name != claimed->default_pipeline || !last || !last->can_handle(feature::exports)) {
      continue;
    }
    const Wish wish{.features = {feature::running}, .current = stages, .dialect = claimed};
    if (const auto other = find_alternative(registry_, wish)) return other->pipeline;
  }
  return claimed->default_pipeline;
}

bool Session::use_pipeline(const std::string& name, const std::string& path, Context& context) {
  std::optional<Pipeline> loaded = load_pipeline(name, registry_, context);
  if (!loaded || !PassManager(*loaded).check(registry_, context.diagnostics)) return false;
  override_options(overrides_, *loaded);
  const Option* syntax = loaded->option_for(Option::Purpose::Syntax);
  const Dialect* dialect = !syntax ? nullptr : registry_.dialects.find(syntax->values[0]);
  if (syntax && syntax->values[0].empty()) {
    dialect = registry_.dialect_for(path);
    if (!dialect) dialect = registry_.default_dialect();
  }
  if (!dialect) {
    context.diagnostics.error({}, quote(name) + " does not read any known syntax", Fault::Command);
    return false;
  }
  pipeline_ = name;
  dialect_ = dialect;
  return true;
}

std::optional<Pipeline> Session::current_pipeline() {
  Context context;
  return pipeline_of({}, {}, context);
}

std::optional<std::string> Session::option(const std::string& name) {
  const std::optional<Pipeline> pipeline = current_pipeline();
  const Option* found = pipeline ? find_option(*pipeline, name) : nullptr;
  return found ? std::optional(found->values[0]) : std::nullopt;
}

bool Session::set_option(const std::string& name, const std::string& value, Context& context) {
  std::optional<Pipeline> pipeline = pipeline_of({}, {}, context);
  if (!pipeline || !pipeline->set("", name, value, context.diagnostics)) return false;
  overrides_.push_back({"", name, value});
  return true;
}

std::optional<Pipeline> Session::pipeline_of(const Input& input, const Job& job, Context& context) {
  std::optional<Pipeline> pipeline = load_pipeline(pipeline_, registry_, context);
  if (!pipeline) return std::nullopt;
  std::vector<Pipeline::Step>& steps = pipeline->steps;
  const std::string& backend = job.backend.empty() ? backend_ : job.backend;
  if (!backend.empty() && !tools::swap_backend(*pipeline, backend, registry_, context))
    return std::nullopt;
  pipeline->stop_after(job.until);
  std::erase_if(steps, [&](const auto& step) {
    return step.stage->role == Role::CorePass && !job.optimizes;
  });

  std::vector<tools::Override> settings = overrides_;
  settings.insert(settings.end(), job.overrides.begin(), job.overrides.end());
  const auto set = [&](Option::Purpose purpose, const std::string& value) {
    if (const Option* option = pipeline->option_for(purpose))
      settings.push_back({"", option->name, value});
  };
  set(Option::Purpose::Syntax, dialect_->name);
  if (input.is_term) set(Option::Purpose::Term, input.text);
  override_options(settings, *pipeline);
  return pipeline;
}

bool Session::compile(const Input& input, const Job& job, Context& context) {
  // From the start, since loading a pipeline may load a large plugin.
  const Interrupts interrupts(context.interrupted, false);
  std::optional<Pipeline> pipeline = pipeline_of(input, job, context);
  if (!pipeline) return true;
  const auto add = [&](const Input& each) {
    return &context.sources.add(each.path.empty() ? "<input>" : each.path,
                                each.is_term ? "" : each.text);
  };
  std::vector<const SourceFile*> earlier;
  std::transform(inputs.begin(), inputs.end(), std::back_inserter(earlier), add);
  Compilation compilation(context, registry_, *add(input), console_.out, console_.err);
  compilation.earlier_inputs = std::move(earlier);

  const bool offers_definitions =
      job.until == Role::Backend && pipeline->can_handle(feature::exports);
  // A command that names a backend gets that one.
  const bool may_hand_over = job.until == Role::Backend && job.backend.empty() &&
                             !cpp_runner_.empty() && pipeline->can_handle(feature::running) &&
                             !pipeline->can_handle(feature::externs);
  bool needs_cpp = false;
  PassManager manager(std::move(*pipeline));
  if (!offers_definitions) manager.observe(std::make_unique<ExportDropper>());
  if (may_hand_over) manager.observe(std::make_unique<CppWatcher>(needs_cpp));
  manager.observe(std::make_unique<InterruptWatcher>());
  context.with_large_stack([&] {
    const bool only_inspects = job.inspect && job.until < Role::Backend;
    if (manager.run(compilation) && compilation.artifact && !only_inspects)
      console_.out << compilation.artifact->bytes;
    if (job.inspect && !needs_cpp) job.inspect(compilation);
  });
  if (needs_cpp) return false;

  // The warnings of earlier inputs have been shown.
  Diagnostics fresh;
  for (const Diagnostic& each : context.diagnostics.all()) {
    if (each.severity == Severity::Error) {
      fresh.error({}, "", each.fault) = each;
    } else if (each.span.begin >= compilation.input.base()) {
      fresh.warning({}, "") = each;
    }
  }
  context.diagnostics = std::move(fresh);
  return true;
}

bool Session::run(const Input& input, const Job& job) {
  bool succeeded = false;
  reporting([&](Context& context) {
    if (!compile(input, job, context)) {
      context.diagnostics.clear();
      Job for_cpp = job;
      for_cpp.backend = cpp_runner_;
      compile(input, for_cpp, context);
    }
    succeeded = context.diagnostics.error_count() == 0;
    if (!job.reports) context.diagnostics.clear();
  });
  return succeeded;
}

bool Session::reporting(const std::function<void(Context& context)>& work) const {
  Context context;
  try {
    work(context);
  } catch (const Abort&) {  // NOLINT(bugprone-empty-catch): its error is rendered below.
  } catch (const std::exception& thrown) {
    context.diagnostics.error({}, thrown.what(), Fault::Command);
  }
  console_.out.flush();
  render(context.diagnostics, context.sources, format_, console_.err);
  console_.err.flush();
  return context.diagnostics.error_count() == 0;
}

}  // namespace lmf::repl
