#include "tuned/tuned.hpp"

#include "kernels/kernels.hpp"
#include "kernels/writer.hpp"
#include "lmf/core/walk.hpp"
#include "text/norri_exports.hpp"
#include "text/words.hpp"
#include "tuned/blocks.hpp"
#include "tuned/leaves.hpp"
#include "tuned/loops.hpp"
#include "tuned/remarks.hpp"
#include "tuned/routines.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

void export_for_norri(Unit& unit) {
  Scope scope(unit, Scope::Form::Alias, Protocol::None);
  std::vector<NorriExport> values;
  values.reserve(unit.flat.exports.size());
  for (Expr* delay : unit.flat.exports) {
    values.push_back({instance("result", {Leaves(scope).as(Sort::Any, *delay).node}),
                      unit.flat.closure_of(*delay->cast<Delay>().body).callee != nullptr});
  }
  unit.finish();
  write_norri_exports(unit.flat.program, values, unit.header);
}

/// Defines `name_t` and `name_v` beside the program's code, and brings them into the module.
class ModuleExports {
 public:
  explicit ModuleExports(Unit& unit) : unit_(unit), names_(public_names(unit.flat.program)) {
    const std::vector<Export>& exports = unit.flat.program.exports;
    offered_.resize(exports.size());
    for (std::size_t i = 0; i < exports.size(); ++i) {
      places_[exports[i].variable].push_back(i);
      // With its ending, a keyword is a good name as it is.
      if (is_identifier(exports[i].name.str() + "_t")) names_[i] = exports[i].name.str();
    }
  }

  void define(const Routine& routine, const std::optional<Shortcut>& shortcut) {
    for (const std::size_t place : places_[routine.variable]) define(routine, shortcut, place);
  }

  void finish() {
    unit_.finish();
    append(unit_.header.code, std::move(definitions_));
    cpp::Items comments;
    for (const Export& exported : unit_.flat.program.exports)
      comments.push_back(describe(exported, unit_.sources));
    unit_.header.exports = [comments, offered = offered_,
                            module = unit_.header.module](const Node& home) {
      cpp::Items items;
      for (std::size_t i = 0; i < comments.size(); ++i) {
        items.push_back(comments[i]);
        for (const std::string& name : offered[i])
          items.push_back(using_name(value_in(home, name)));
      }
      return cpp::Items{cpp::in_namespace(module, std::move(items))};
    };
  }

 private:
  /// What a template parameter or a constant of `type` is declared as.
  const char* kind_of(const Type& type) {
    if (type.kind == Type::Kind::Template) return template_kind;
    if (is_unsigned(type)) unit_.spelling.use("bits");
    return constant_type_of(type) ? constant_type_of(type)->spelling : "class";
  }

  void define(const Routine& routine, const std::optional<Shortcut>& shortcut, std::size_t place) {
    const Program& program = unit_.flat.program;
    const std::vector<const Type*> types = arrows_of(program.exports[place].type);
    cpp::Parameters parameters;
    Nodes arguments;
    bool takes_own_sorts = true;
    for (std::size_t i = 0; i + 1 < types.size(); ++i) {
      const Sort given = sort_of(*types[i]);
      parameters.push_back({kind_of(*types[i]), "Argument" + std::to_string(i + 1)});
      Node argument = cpp::local(parameters.back().name);
      if (is_unsigned(*types[i])) argument = with_sign(argument);
      const bool is_template = types[i]->kind == Type::Kind::Template;
      if (is_template) argument = instance("like", {argument});
      takes_own_sorts &= given == routine.sorts[i] && !is_unsigned(*types[i]) && !is_template;
      arguments.push_back(given == routine.sorts[i] ? argument
                          : given == Sort::Any      ? unit_.convert(routine.sorts[i], argument)
                                                    : unit_.spelling.box(given, argument));
    }
    if (parameters.empty()) arguments = {cpp::name("void")};
    const auto offer = [&](cpp::Item item) { this->offer(place, parameters, std::move(item)); };

    Node result = type_in(start(routine, arguments));
    if (const auto maybe =
            program.exports[place].is_tried ? program.as_maybe(*types.back()) : std::nullopt)
      return define_tried(place, parameters, result, *maybe->held);
    const Type& type = *types.back();
    if (sort_of(type) != Sort::Any) {
      const auto for_cpp = [&](const Node& value) {
        return is_unsigned(type) ? without_sign(value) : value;
      };
      offer(variable(std::string("inline constexpr ") + kind_of(type), names_[place] + "_v",
                     for_cpp(value_in(result))));
      if (!shortcut || !takes_own_sorts) return;
      // This saves the class. The primary template gives the same value, for a compiler that
      // overlooks the specialization.
      cpp::Item special = definitions_.back();
      special.value = for_cpp(shortcut->value);
      definitions_.push_back(
          std::move(special).for_any(shortcut->parameters).matching(shortcut->pattern));
      return;
    }
    if (routine.result != Sort::Any)
      result = unit_.spelling.box(routine.result, unbox(routine.result, result));
    offer(alias(names_[place] + "_t", result));
    if (is_sequence(type)) {
      unit_.spelling.use("array");
      offer(variable("inline constexpr auto", names_[place] + "_v",
                     cpp::call("to_array", {braces(result, {})})));
    }
  }

  /// An export that only forwards needs no class of its own.
  Node start(const Routine& routine, const Nodes& arguments) {
    const std::optional<Step> onward = unit_.plan.forwarded(routine);
    if (!onward) return unit_.start(routine, arguments);
    const Routine& callee = unit_.plan.routine(onward->callee);
    Nodes handed_on;
    for (const Expr* each : onward->arguments) {
      const std::size_t place = routine.place_of(*each);
      if (routine.sorts[place] != callee.sorts[handed_on.size()])
        return unit_.start(routine, arguments);
      handed_on.push_back(arguments[place]);
    }
    return unit_.start(callee, handed_on);
  }

  /// SFINAE does not look into a variable's value, so `name_v` has its result as a parameter.
  void define_tried(std::size_t place, cpp::Parameters parameters, const Node& result,
                    const Type& type) {
    const Node present = type_in(unit_.spelling.runtime("optional", "present", {result}));
    if (sort_of(type) == Sort::Any) offer(place, parameters, alias(names_[place] + "_t", present));
    if (sort_of(type) == Sort::Any && !is_sequence(type)) return;
    parameters.push_back({"class", "Result", false, present});
    const Node held = cpp::local(parameters.back().name);
    if (is_sequence(type)) unit_.spelling.use("array");
    offer(place, parameters,
          is_sequence(type) ? variable("inline constexpr auto", names_[place] + "_v",
                                       cpp::call("to_array", {braces(held, {})}))
                            : variable(std::string("inline constexpr ") + kind_of(type),
                                       names_[place] + "_v", value_in(held)));
  }

  void offer(std::size_t place, const cpp::Parameters& parameters, cpp::Item item) {
    if (!parameters.empty()) item.parameters = parameters;
    offered_[place].push_back(item.name);
    definitions_.push_back(std::move(item));
  }

  Unit& unit_;
  std::vector<std::string> names_;
  SideTable<std::vector<std::size_t>> places_;
  std::vector<std::vector<std::string>> offered_;
  cpp::Items definitions_;
};

}  // namespace

void write_tuned(Compilation& compilation, Header& header, int nesting) {
  Program& program = *compilation.core;
  const bool is_module = header.interface == Interface::Module;
  Kernels kernels(program);
  const KernelsSetAside aside(program);
  FlatProgram flat(program);
  const std::unique_ptr<Plan> plan = plan_depth(flat, nesting);
  if (compilation.wants_remarks)
    compilation.remarks = remarks_on(compilation, flat, *plan, kernels);
  Unit unit(flat, *plan, header);
  if (compilation.wants_remarks) unit.origins.emplace();
  write_kernels(unit, kernels);
  ModuleExports exports(unit);
  SideTable<const Export*> by_name;
  for (const Export& exported : program.exports) by_name[exported.name] = &exported;
  for (const Cycle& cycle : plan->cycles) {
    if (cycle.routines[0]->is_inlined) continue;
    unit.start_cycle();
    const std::optional<Shortcut> shortcut = write_cycle(unit, cycle, by_name);
    if (!is_module) continue;
    for (const Routine* routine : cycle.routines) exports.define(*routine, shortcut);
  }
  is_module ? exports.finish() : export_for_norri(unit);
  if (unit.origins) credit_templates(compilation, *unit.origins);
}

}  // namespace lmf::templates
