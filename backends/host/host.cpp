#include "lmf/host/host.hpp"

#include <algorithm>
#include <ostream>

#include "lmf/advice.hpp"
#include "lmf/dialect.hpp"
#include "lmf/host/words.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::host {
namespace {

using runtime::Value;

NativeFunction::Value to_native(Value value) {
  if (runtime::is_integer(value)) return runtime::integer_value(value);
  if (value == runtime::true_value || value == runtime::false_value) {
    return value == runtime::true_value;
  }
  if (runtime::has_kind(value, runtime::Kind::String)) {
    return std::string(runtime::string_value(value));
  }
  throw std::invalid_argument("it takes only integers, Booleans and strings");
}

std::string result_text(Compilation& compilation, const core::Entry& entry, Value value,
                        const Executable& executable) {
  syntax::Program& tree = *compilation.tree;
  if (!entry.command || !tree.dialect) {
    return runtime::show(value, executable.constructors.descriptions()) + "\n";
  }
  syntax::Node* term = read_back(value, executable.constructors, executable.inspect, tree);
  return tree.dialect->print_result(*entry.command,
                                    *spell_words(*compilation.core, tree, term, entry.type));
}

}  // namespace

std::vector<Option> runtime_options() {
  return {
      Option::size("max-heap", "2G", "The largest heap"),
      Option::size("max-stack", "512M", "The largest stack"),
      Option::integer("max-refs", 0, "The most references alive at once, if set"),
      Option::integer("gc-threshold", 100, "How full the nursery gets, in percent"),
      Option::flag("gc-stats", false, "Report collections, bytes and pauses"),
      Option::flag("gc-stress", false, "Collect at every allocation"),
  };
}

runtime::Limits limits_of(const Options& options) {
  const auto amount = [&](const char* name) {
    return static_cast<std::size_t>(options.integer(name));
  };
  const auto percent =
      static_cast<std::uint32_t>(std::min<std::size_t>(amount("gc-threshold"), 100));
  runtime::Limits limits{{amount("max-heap"), percent, options.flag("gc-stress") || percent == 0},
                         amount("max-stack")};
  if (options.find("max-refs")->is_set) limits.refs = amount("max-refs");
  return limits;
}

bool binds_source_names(const core::Expr& binder, std::span<core::Variable* const> variables) {
  // Not a parameter that lambda lifting added: its scope is that of another frame.
  return std::ranges::any_of(variables, [&](const core::Variable* variable) {
    return variable->origin && variable->origin->span.begin >= binder.span.begin;
  });
}

void reject_extern(const core::Foreign& use, Compilation& compilation) {
  const bool has_name = use.external->form == core::External::Form::Declared;
  compilation.context.diagnostics
      .error(use.span, (has_name ? quote(use.external->name.text()) : "this") +
                           " is C++, which only a C++ compiler can evaluate")
      .hint(advise(compilation, {feature::externs, feature::running}));
}

std::string undefined_message(const core::External& assumed) {
  return quote(assumed.name.text()) + " is assumed, and nothing defines it";
}

Value call_native(runtime::Runtime& runtime, const NativeFunction& native, Value* top,
                  runtime::Site site) {
  // Failing runs no destructor, so whatever owns memory then must belong to the runtime.
  std::string& text = runtime.scratch;
  std::optional<std::int64_t> number;
  bool failed = false;
  try {
    std::vector<NativeFunction::Value> arguments;
    for (const Value* at = top - native.arity; at != top; ++at) arguments.push_back(to_native(*at));
    NativeFunction::Value result = native.call(arguments);
    if (const bool* truth = std::get_if<bool>(&result)) return runtime::boolean(*truth);
    if (const auto* integer = std::get_if<std::int64_t>(&result)) {
      number = *integer;
    } else {
      text = std::move(std::get<std::string>(result));
    }
  } catch (const std::exception& thrown) {
    text = quote(native.name) + " failed: " + thrown.what();
    failed = true;
  } catch (...) {
    text = quote(native.name) + " threw an exception";
    failed = true;
  }
  if (failed) runtime.fail(text, site);
  return number ? runtime.make_integer(*number, top, site) : runtime.make_string(text, top, site);
}

void run_entries(Compilation& compilation, const Options& options, const Executable& executable) {
  const std::vector<core::Entry>& entries = compilation.core->entries;
  if (entries.empty() && (!compilation.tree->dialect || compilation.tree->dialect->only_declares)) {
    compilation.context.diagnostics.error(compilation.input.span(0, 0), "there is nothing to run")
        .hint("define `main`, or give an expression with `-e`");
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    Value value = 0;
    if (const auto failure = executable.runtime.run([&] { value = executable.evaluate(i); })) {
      compilation.context.diagnostics
          .error(span_of(failure->site), failure->message, Fault::Runtime)
          .hint(failure->hint);
      break;
    }
    compilation.out << result_text(compilation, entries[i], value, executable);
  }
  if (options.flag("gc-stats")) compilation.log << executable.runtime.heap.statistics().report();
}

}  // namespace lmf::host
