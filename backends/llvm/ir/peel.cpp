// About half the calls of a recursion end at its first test. LLVM inlines no recursive function,
// so that test is copied to its recursive calls here.
#include <algorithm>
#include <map>
#include <optional>

#include "ir/ir.hpp"

namespace lmf::native {
namespace {

/// A routine that starts with a choice, one way of which returns what is at hand.
struct BaseCase {
  /// What the choice needs first, if anything.
  const Instruction* comparison = nullptr;
  Operand subject;
  Value key;
  /// Whether it is the branch with `key` that returns.
  bool on_match;
  Operand result;
};

std::optional<BaseCase> base_case_of(const Routine& routine, const Module& module) {
  const Block& body = routine.body;
  const Instruction& choice = body.back();
  if (body.size() > 2 || choice.op != Op::Switch || choice.branches.size() != 2) return {};
  const Instruction* first = body.size() == 2 ? body.data() : nullptr;
  if (first && (first->op != Op::Calculate || module.locals[first->result].form != Form::Flat)) {
    return {};
  }
  for (const bool on_match : {true, false}) {
    const Instruction& only = choice.branches[on_match ? 0 : 1].block.front();
    if (only.op == Op::Return) {
      return BaseCase{first, choice.operands[0], choice.branches[0].key, on_match,
                      only.operands[0]};
    }
  }
  return {};
}

class Peeling {
 public:
  explicit Peeling(Module& module) : module_(module) {}

  void peel_calls(Routine& routine) {
    const std::optional<BaseCase> found = base_case_of(routine, module_);
    if (!found) return;
    base_ = *found;
    routine_ = &routine;
    rewrite(routine.body.back().branches[base_.on_match ? 1 : 0].block);
  }

 private:
  void rewrite(Block& block) {
    for (Instruction& instruction : std::exchange(block, {})) {
      module_.context.check_stack(instruction.span);
      for (Branch& branch : instruction.branches) rewrite(branch.block);
      if (instruction.op == Op::Call && instruction.callee == routine_ && !instruction.tail) {
        guard(std::move(instruction), block);
      } else {
        block.push_back(std::move(instruction));
      }
    }
  }

  void guard(Instruction call, Block& block) {
    std::map<Local, Operand> given;
    for (std::size_t i = 0; i < call.operands.size(); ++i) {
      given.emplace(routine_->parameters[i], call.operands[i]);
    }
    const auto outside = [&](Operand inside) {
      return inside.is_local() ? given.at(inside.local()) : inside;
    };
    if (base_.comparison) {
      Instruction& copy = block.emplace_back(*base_.comparison);
      std::ranges::transform(copy.operands, copy.operands.begin(), outside);
      copy.result = module_.add_local(Form::Flat);
      given.emplace(base_.comparison->result, Operand::of(copy.result));
    }
    Instruction choice{.op = Op::Switch,
                       .operands = {outside(base_.subject)},
                       .result = std::exchange(call.result, module_.add_local(Form::Integer))};
    const Instruction yield{Op::Yield, {Operand::of(call.result)}, call.span};
    choice.branches = {{base_.key, {{Op::Yield, {outside(base_.result)}, call.span}}},
                       {base_.key, {std::move(call), yield}}};
    if (!base_.on_match) std::swap(choice.branches[0], choice.branches[1]);
    block.push_back(std::move(choice));
  }

  Module& module_;
  const Routine* routine_ = nullptr;
  BaseCase base_{};
};

}  // namespace

void peel_base_cases(Module& module) {
  for (Routine& routine : module.routines) Peeling(module).peel_calls(routine);
}

}  // namespace lmf::native
