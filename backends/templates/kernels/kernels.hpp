// The steps that have whole functions run in `constexpr`.
//
// A *kernel* is a copy of a function that C++ evaluates eagerly, as ordinary code, which costs far
// less than instantiating templates. The program *attempts* the kernel first. If that is not a
// constant, because of an `error`, an overflow or one of the compiler's limits, the lazy templates
// do the work again; they remain the meaning.
#pragma once

#include <algorithm>

#include "lmf/core/program.hpp"

namespace lmf::templates {

/// Gives a kernel to each function that has recursion within it and that `constexpr` code could
/// compute. This comes before the traversals are found, since a loop is best as it was written.
void outline_kernels(core::Program& program);

/// Has the program attempt the outermost kernels whose templates are still dear, and drops the
/// rest.
void attempt_kernels(core::Program& program);

/// A function of so many nodes is as dear as a loop, since a template passes all that it still
/// needs to each of its parts.
inline constexpr std::size_t long_function = 600;

inline bool is_kernel(const core::Binding& definition) {
  return definition.variable->mark == core::Mark::Kernel;
}

/// While it lives, the program has only the definitions that become templates.
class KernelsSetAside {
 public:
  explicit KernelsSetAside(core::Program& program) : all_(program.definitions) {
    std::ranges::copy_if(all_, std::back_inserter(kernels_), is_kernel);
    std::erase_if(all_, is_kernel);
  }
  KernelsSetAside(const KernelsSetAside&) = delete;
  ~KernelsSetAside() { all_.insert(all_.end(), kernels_.begin(), kernels_.end()); }

 private:
  std::vector<core::Binding>& all_;
  std::vector<core::Binding> kernels_;
};

}  // namespace lmf::templates
