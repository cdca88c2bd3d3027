#include "tuned/tuned.hpp"

#include <absl/strings/str_cat.h>

#include "boundary/boundary.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "text/norri_exports.hpp"
#include "tuned/members.hpp"
#include "tuned/routines.hpp"

namespace lmf::templates {
namespace {

using namespace core;

void export_for_norri(Unit& unit) {
  Locals locals;
  Members members(unit, locals, "0");
  std::vector<NorriExport> values;
  values.reserve(unit.flat.exports.size());
  for (Expr* delay : unit.flat.exports) {
    values.push_back({instance("result", {members.term(*delay).text}),
                      unit.flat.closure_of(*delay->cast<Delay>().body).callee != nullptr});
  }
  write_norri_exports(unit.flat.program, values, unit.header);
}

/// Offers `name_t` or `name_v`.
std::string export_from_module(Unit& unit, const Export& exported, const std::string& name) {
  const Routine& routine = unit.plan.routine(exported.variable);
  const std::vector<const Type*> types = arrows_of(exported.type);
  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  if (routine.cycle->depth != Cycle::Depth::Plain) {
    unit.spelling.use(routine.cycle->depth == Cycle::Depth::Open ? "frames" : "machine");
    arguments.push_back(routine.cycle->depth == Cycle::Depth::Open
                            ? "::lmf::rt1::full_fuel"
                            : std::to_string(routine.cycle->fuel));
  }
  if (types.size() == 1) arguments.emplace_back("void");
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    const Sort given = sort_of(*types[i]);
    const std::string parameter = absl::StrCat("Argument", i + 1);
    parameters.push_back(
        absl::StrCat(given == Sort::Int ? "long long" : parameter_kind(given), " ", parameter));
    arguments.push_back(given == Sort::Any || given == routine.sorts[i]
                            ? parameter
                            : "::lmf::rt1::" + unit.spelling.box(given, parameter));
  }

  const std::string head = parameters.empty() ? "" : instance("template ", parameters) + "\n";
  const std::string result = instance("$1::" + unit.direct(routine), arguments) + "::type";
  const Type& type = *types.back();
  if (sort_of(type) != Sort::Any) {
    return absl::StrCat(head, "inline constexpr ",
                        type.kind == Type::Kind::Int ? "long long " : "bool ", name,
                        "_v = ", result, "::value;\n");
  }
  std::string text = absl::StrCat(head, "using ", name, "_t = typename ", result, ";\n");
  if (type.kind == Type::Kind::List && type.parts[0]->kind == Type::Kind::Int) {
    unit.spelling.use("array");
    absl::StrAppend(&text, head, "inline constexpr auto ", name,
                    "_v = ::lmf::rt1::to_array(typename ", result, "{});\n");
  }
  return text;
}

void export_module(Unit& unit) {
  const Program& program = unit.flat.program;
  const std::vector<std::string> names = public_names(program);
  std::string& text = unit.header.exports;
  text = "namespace " + unit.header.module + " {\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    // With its ending, a keyword is a good name as it is.
    const std::string written = program.exports[i].name.str();
    absl::StrAppend(&text, "\n", describe(program.exports[i], unit.sources),
                    export_from_module(unit, program.exports[i],
                                       is_identifier(written + "_t") ? written : names[i]));
  }
  absl::StrAppend(&text, "\n}  // namespace ", unit.header.module, "\n");
}

/// Where a type hides that a result is a function, the optimizers may have added its parameters to
/// those of the export. C++ passes only the ones that the type shows.
void restore_arities(Program& program) {
  SideTable<std::size_t> arities;
  for (const Export& each : program.exports)
    arities[each.variable] = arrows_of(each.type).size() - 1;
  for (const auto& [variable, value] : program.definitions) {
    auto* lambda = value->as<Lambda>();
    const std::size_t arity = arities[variable];
    if (!lambda || arity == 0 || lambda->parameters.size() <= arity) continue;
    lambda->body =
        program.make<Lambda>(lambda->span, lambda->parameters.subspan(arity), lambda->body);
    lambda->parameters = lambda->parameters.first(arity);
  }
}

}  // namespace

void write_tuned(Program& program, Header& header) {
  if (header.interface == Interface::Module) {
    convert_exports(program);
    restore_arities(program);
  }
  convert_externs(program);
  FlatProgram flat(program);
  Unit unit(flat, header);
  write_routines(unit);
  header.interface == Interface::Module ? export_module(unit) : export_for_norri(unit);
  unit.finish();
}

}  // namespace lmf::templates
