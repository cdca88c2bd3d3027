// Core has no types, so forms are inferred: a parameter, a result or a join is taken for an
// integer until something else is seen to flow into it.
#include <algorithm>

#include "ir/ir.hpp"

namespace lmf::native {
namespace {

/// Marks all that can be reached from `marked` along `edges`.
void spread(std::vector<bool>& marked, const std::vector<std::vector<std::uint32_t>>& edges) {
  std::vector<std::uint32_t> pending;
  for (std::uint32_t i = 0; i < marked.size(); ++i) {
    if (marked[i]) pending.push_back(i);
  }
  while (!pending.empty()) {
    const std::uint32_t from = pending.back();
    pending.pop_back();
    for (const std::uint32_t to : edges[from]) {
      if (!marked[to]) pending.push_back(to);
      marked[to] = true;
    }
  }
}

/// The local that operand `index` is copied to, or 0. `exit` is what its block gives a value to.
Local destination(const Instruction& instruction, std::size_t index, Local exit) {
  if (instruction.op == Op::Call) return instruction.callee->parameters[index];
  return instruction.op == Op::Yield || instruction.op == Op::Return ? exit : 0;
}

Local exit_of_branches(const Instruction& choice, Local exit) {
  return choice.tail ? exit : choice.result;
}

class FormInference {
 public:
  explicit FormInference(Module& module)
      : module_(module),
        flows_(module.locals.size()),
        tagged_(module.locals.size()),
        demanded_(module.locals.size()) {}

  void run() {
    for (std::size_t i = 0; i < tagged_.size(); ++i) {
      tagged_[i] = module_.locals[i].form != Form::Integer;
    }
    for (const Routine& routine : module_.routines) note_demands(routine);
    for (const Routine& routine : module_.routines) connect(routine.body, routine.result);
    spread(tagged_, flows_);
    for (std::size_t i = 0; i < tagged_.size(); ++i) {
      Form& form = module_.locals[i].form;
      if (tagged_[i] && form == Form::Integer) form = Form::Tagged;
    }
  }

 private:
  /// What a routine computes with before anything else is an integer, whoever passes it.
  void note_demands(const Routine& routine) {
    for (const Instruction& instruction : routine.body) {
      if (instruction.op != Op::Calculate) return;
      for (const Operand& operand : instruction.operands) {
        if (operand.is_local()) demanded_[operand.local()] = true;
      }
    }
  }

  void flow(Operand from, Local to) {
    if (to == 0 || demanded_[to]) return;
    if (from.is_local()) {
      flows_[from.local()].push_back(to);
    } else if (from.kind != Operand::Kind::Integer) {
      tagged_[to] = true;
    }
  }

  void connect(const Block& block, Local exit) {
    for (const Instruction& instruction : block) {
      module_.context.check_stack(instruction.span);
      for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
        flow(instruction.operands[i], destination(instruction, i, exit));
      }
      if (instruction.callee) {
        flows_[instruction.callee->result].push_back(instruction.result);
        if (instruction.tail) flows_[instruction.result].push_back(exit);
      }
      for (const Branch& branch : instruction.branches) {
        connect(branch.block, exit_of_branches(instruction, exit));
      }
    }
  }

  Module& module_;
  std::vector<std::vector<Local>> flows_;
  std::vector<bool> tagged_;
  std::vector<bool> demanded_;
};

class Boxing {
 public:
  explicit Boxing(Module& module) : module_(module) {}

  void rewrite(Block& block, Local exit) {
    if (Instruction& last = block.back();
        last.op == Op::Call && last.tail && is_raw(last.result) != is_raw(exit)) {
      last.tail = false;
      block.push_back({Op::Return, {Operand::of(last.result)}, last.span});
    }
    for (Instruction& instruction : std::exchange(block, {})) {
      module_.context.check_stack(instruction.span);
      specialize_equality(instruction);
      for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
        Operand& operand = instruction.operands[i];
        if (!operand.is_local() || !is_raw(operand.local()) || instruction.op == Op::Calculate ||
            is_raw(destination(instruction, i, exit))) {
          continue;
        }
        const Local boxed = module_.add_local(Form::Tagged);
        block.push_back(
            {.op = Op::Box, .operands = {operand}, .span = instruction.span, .result = boxed});
        operand = Operand::of(boxed);
      }
      for (Branch& branch : instruction.branches) {
        rewrite(branch.block, exit_of_branches(instruction, exit));
      }
      block.push_back(std::move(instruction));
    }
  }

 private:
  bool is_raw(Local local) const { return module_.locals[local].form == Form::Integer; }

  void specialize_equality(Instruction& instruction) {
    const auto is_integer = [&](Operand operand) {
      return operand.is_local() ? is_raw(operand.local()) : operand.kind == Operand::Kind::Integer;
    };
    const bool compares = instruction.op == Op::Identical || instruction.service == &service::same;
    if (!compares || !std::ranges::all_of(instruction.operands, is_integer)) return;
    instruction.op = Op::Calculate;
    instruction.operation = core::Operation::Equal;
  }

  Module& module_;
};

void find_collectors(Module& module) {
  std::vector<bool> collects(module.routines.size());
  std::vector<std::vector<std::uint32_t>> callers(module.routines.size());
  for (const Routine& routine : module.routines) {
    collects[routine.index] = routine.collects;
    for_each_instruction(module.context, routine.body, [&](const Instruction& instruction) {
      if (instruction.may_collect()) collects[routine.index] = true;
      if (instruction.callee) callers[instruction.callee->index].push_back(routine.index);
    });
  }
  spread(collects, callers);
  for (Routine& routine : module.routines) routine.collects = collects[routine.index];
}

void find_jumps(Module& module) {
  for (Routine& routine : module.routines) {
    for_each_instruction(module.context, routine.body, [&](const Instruction& instruction) {
      Routine* callee = instruction.callee;
      if (instruction.tail && callee && callee != &routine &&
          callee->collects == routine.collects) {
        routine.jumps = callee->jumps = true;
      }
    });
  }
}

}  // namespace

void represent(Module& module) {
  FormInference(module).run();
  for (Routine& routine : module.routines) Boxing(module).rewrite(routine.body, routine.result);
  find_collectors(module);
  find_jumps(module);
}

}  // namespace lmf::native
