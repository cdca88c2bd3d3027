#include "lmf/stage.hpp"

#include <algorithm>

#include "lmf/core/program.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf {

Compilation::Compilation(Context& owner, const Registry& available, const SourceFile& file,
                         std::ostream& results, std::ostream& traces)
    : context(owner),
      registry(available),
      input(file),
      out(results),
      log(traces),
      tree(std::make_unique<syntax::Program>(owner)),
      core(std::make_unique<core::Program>(owner)) {
  core->registry = &available;
}

Compilation::~Compilation() = default;

bool Stage::can_handle(std::string_view feature) const {
  return std::ranges::count(handles, feature) > 0;
}

}  // namespace lmf
