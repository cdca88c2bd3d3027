// Liveness, backwards. Code saves and reloads only what is live where it may collect, so a value
// is released after its last use.
#include <algorithm>
#include <ranges>

#include "ir/ir.hpp"

namespace lmf::native {
namespace {

/// Any more are pinned, which keeps the code linear in the size of the routine.
constexpr std::size_t most_live = 24;

class Liveness {
 public:
  Liveness(Module& module, Routine& routine) : module_(module), routine_(routine) {}

  void run() {
    for (const Local parameter : routine_.parameters) make_variable(parameter);
    live_before(routine_.body, {});
  }

 private:
  /// Sorted, so that an older local tends to keep its slot from one call to the next.
  using Set = std::vector<Local>;

  void make_variable(Local local) {
    Storage& storage = module_.locals[local].storage;
    if (storage == Storage::Register) storage = Storage::Variable;
  }

  void insert(Set& live, Local local) {
    LocalInfo& info = module_.locals[local];
    if (!routine_.collects || info.form != Form::Tagged || info.storage == Storage::Pinned) return;
    const auto place = std::ranges::lower_bound(live, local);
    if (place != live.end() && *place == local) return;
    if (live.size() < most_live && !routine_.is_compact) {
      live.insert(place, local);
    } else {
      info.storage = Storage::Pinned;
      routine_.pinned.push_back(local);
    }
  }

  void insert_operands(Set& live, const Instruction& instruction) {
    for (const Operand& operand : instruction.operands) {
      if (operand.is_local()) insert(live, operand.local());
    }
  }

  Set live_before(Block& block, Set live) {
    for (Instruction& instruction : std::views::reverse(block)) {
      module_.context.check_stack(instruction.span);
      std::erase(live, instruction.result);
      if (instruction.op == Op::Switch) live = live_before_branches(instruction, live);
      // An allocation collects before it reads its operands, and all else after.
      if (instruction.op == Op::Allocate) {
        insert_operands(live, instruction);
        for (const Instruction::Object& object : instruction.objects)
          std::erase(live, object.local);
      }
      if (instruction.may_collect()) {
        instruction.roots = live;
        for (const Local root : live) make_variable(root);
      }
      if (instruction.op != Op::Allocate) insert_operands(live, instruction);
    }
    return live;
  }

  Set live_before_branches(Instruction& choice, const Set& after) {
    make_variable(choice.result);
    Set live;
    for (Branch& branch : choice.branches) {
      for (const Local local : live_before(branch.block, after)) insert(live, local);
    }
    return live;
  }

  Module& module_;
  Routine& routine_;
};

}  // namespace

void find_roots(Module& module) {
  for (Routine& routine : module.routines) Liveness(module, routine).run();
}

}  // namespace lmf::native
