#include "kernels/writer.hpp"

#include <algorithm>

#include "kernels/output.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;
using cpp::Items;
using cpp::Node;

struct Entry {
  const Variable* kernel;
  std::unique_ptr<Signature> signature;
};

/// The kernels that templates attempt, in order of first mention.
std::vector<Entry> find_entries(Kernels& kernels) {
  Program& program = kernels.program;
  std::vector<Entry> entries;
  SideTable<bool> is_entry;
  std::size_t work = 0;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      const Variable* kernel = variable_of(expr);
      if (!kernel || kernel->mark != Mark::Kernel || std::exchange(is_entry[kernel], true)) return;
      try {
        entries.push_back({kernel, analyse(kernels, kernel, work)});
      } catch (const Unfit& unfit) {
        program.context.diagnostics.error(
            unfit.span ? unfit.span : expr.span,
            quote(kernel->name.text()) + " cannot be a kernel, since " + std::string(unfit.reason));
        throw Abort();
      }
    });
  }
  return entries;
}

class EntryWriter {
 public:
  EntryWriter(Unit& unit, Kernels& kernels)
      : unit_(unit), memory_(unit, kernels), input_(memory_) {}

  void run(const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
      for (const Site& site : entry.signature->sites) {
        std::vector<Symbol> labels;
        labels.reserve(site.labels.size());
        for (const auto& [label, part] : site.labels) labels.push_back(label);
        memory_.storage.note_record(labels);
      }
    }
    for (const Entry& entry : entries) write(entry.kernel, *entry.signature);
    unit_.write(memory_.finish());
    for (cpp::Item& item : after_class_) unit_.write(std::move(item));
  }

 private:
  void write(const Variable* kernel, const Signature& signature) {
    const std::string_view stem = kernel->name.text();
    const Layout& layout = *signature.layout;
    const bool gives_number = layout.kind == Layout::Kind::Int || layout.kind == Layout::Kind::Bool;
    InputWriter::Call call = input_.write(signature);
    Unit::Attempt& attempt = unit_.attempts[kernel];
    for (const Site* site : signature.parameters) attempt.sorts.push_back(sort_of(*site));

    const Node result = cpp::call(memory_.name_of(kernel), call.values);
    if (gives_number && !memory_.needs_object(kernel) &&
        call.values.size() == call.arguments.size() && call.loading.empty() &&
        std::ranges::all_of(call.values, &Node::is_name)) {
      const Node direct =
          cpp::call(value_in(cpp::name(Memory::name), memory_.name_of(kernel)), call.arguments);
      attempt.function = define_attempt(stem, call.parameters,
                                        {"class", "Result", false, instance("number", {direct})},
                                        cpp::local("Result"));
      return;
    }

    Items body = std::move(call.loading);
    if (gives_number) {
      body.push_back(return_value(result));
    } else {
      attempt.build = OutputWriter(memory_, input_, stem).write(layout, result, body);
    }
    const Node run = cpp::call(
        define_run(stem, call.function_parameters, std::move(body), gives_number), call.arguments);
    attempt.function = gives_number
                           ? define_attempt(stem, call.parameters,
                                            {"class", "Result", false, instance("number", {run})},
                                            cpp::local("Result"))
                           : define_kept_attempt(stem, call, run);
  }

  /// The function that makes the storage, and runs `body` as a member of that.
  std::string define_run(std::string_view stem, const cpp::Parameters& parameters, Items body,
                         bool gives_number) {
    const Node object = cpp::name("memory");
    const Node started =
        cpp::call(field(object, memory_.add(stem, "start", parameters, std::move(body))),
                  names_of(parameters));
    Items run{cpp::variable(Memory::name, object.text(), {})};
    append(run, gives_number ? Items{return_value(started)}
                             : Items{evaluate(started), return_value(field(object, "out"))});
    after_class_.push_back(function(gives_number ? "constexpr word" : "constexpr output",
                                    unit_.names.fresh(stem, "run"), parameters, std::move(run)));
    if (!gives_number) memory_.has_output = true;
    return after_class_.back().name;
  }

  /// The attempt's result is a class that keeps the output, and leads to the types of the input.
  std::string define_kept_attempt(std::string_view stem, InputWriter::Call& call, const Node& run) {
    Items members = std::move(call.parts);
    for (std::size_t i = 0; i < call.parameters.size(); ++i) {
      if (call.parameters[i].kind == "class")
        members.push_back(
            alias("argument" + std::to_string(i + 1), cpp::local(call.parameters[i].name)));
    }
    members.push_back(variable("static LMF_RT2_KEPT", "value", cpp::call("LMF_RT2_ONCE", {run})));
    after_class_.push_back(cpp::define_class(unit_.names.fresh(stem, "kept"), std::move(members))
                               .for_any(call.parameters));
    const Node kept = instance(after_class_.back().name, names_of(call.parameters));
    // A macro would split its arguments at the commas of a template's.
    const Node probe = cpp::call("LMF_RT2_PROBE", {cpp::verbatim("($1)", {value_in(kept)}), run});
    return define_attempt(stem, call.parameters, {"word", "", false, probe}, kept);
  }

  /// Two overloads, of which the first is there only if the default of `tried` is well-formed.
  std::string define_attempt(std::string_view stem, const cpp::Parameters& parameters,
                             const cpp::Parameter& tried, const Node& result) {
    const std::string name = unit_.names.fresh(stem, "try");
    after_class_.push_back(cpp::function("auto", name, {{"int"}}, std::nullopt)
                               .for_any(parameters + cpp::Parameters{tried}));
    after_class_.back().value = result;
    after_class_.push_back(
        cpp::function("auto", name, {{"long"}}, std::nullopt).for_any(parameters));
    after_class_.back().value = cpp::name("failed");
    return name;
  }

  Unit& unit_;
  Memory memory_;
  InputWriter input_;
  Items after_class_;
};

}  // namespace

void write_kernels(Unit& unit, Kernels& kernels) {
  const std::vector<Entry> entries = find_entries(kernels);
  if (entries.empty()) return;
  unit.spelling.use("kernel");
  EntryWriter(unit, kernels).run(entries);
}

}  // namespace lmf::templates
