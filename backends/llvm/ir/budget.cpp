// LLVM takes more than linear time in the size of a function, so no function that it optimizes
// may be long, as it is written or after inlining.
#include "ir/ir.hpp"

namespace lmf::native {
namespace {

// In instructions and their operands.
constexpr std::size_t longest_optimized_routine = 3000;
constexpr std::size_t longest_inlined_routine = 300;
constexpr std::size_t longest_optimized_module = 60'000;
/// An optimized module has all its registers allocated with care, which costs most in long
/// routines.
constexpr std::size_t compact_weight = 5;

class Budget {
 public:
  explicit Budget(Module& module) : module_(module), inlined_(module.routines.size()) {}

  void run() {
    for (Routine& routine : module_.routines) measure(routine);
    module_.is_huge = total_ > longest_optimized_module;
  }

 private:
  /// What a call of `routine` may grow to.
  std::size_t measure(Routine& routine) {
    std::size_t& inlined = inlined_[routine.index];
    if (inlined != 0) return inlined;
    inlined = 1;
    std::size_t own = 0;
    std::size_t callees = 0;
    for_each_instruction(module_.context, routine.body, [&](const Instruction& instruction) {
      own += 1 + instruction.operands.size();
      if (instruction.op == Op::Call) callees += measure(*instruction.callee);
    });
    routine.is_compact = own > longest_optimized_routine;
    routine.may_be_inlined = own + callees <= longest_inlined_routine;
    total_ += routine.is_compact ? compact_weight * own : own;
    return inlined = routine.may_be_inlined ? own + callees : 1;
  }

  Module& module_;
  std::vector<std::size_t> inlined_;
  std::size_t total_ = 0;
};

}  // namespace

void budget_effort(Module& module) { Budget(module).run(); }

}  // namespace lmf::native
