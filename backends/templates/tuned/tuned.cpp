#include "tuned/tuned.hpp"

#include "kernels/kernels.hpp"
#include "kernels/writer.hpp"
#include "lmf/core/walk.hpp"
#include "text/norri_exports.hpp"
#include "tuned/blocks.hpp"
#include "tuned/exports.hpp"
#include "tuned/leaves.hpp"
#include "tuned/loops.hpp"
#include "tuned/remarks.hpp"
#include "tuned/routines.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;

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
  ModuleExports exports(unit, documentation_of(compilation));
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
