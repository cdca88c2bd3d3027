#include "lmf/typing/budget.hpp"

#include <string>

namespace lmf::typing {

void Budget::refuse() const {
  context_.diagnostics.error(where_, "the types here are too large to check")
      .hint("a type may have " + std::to_string(max_type_size) +
            " parts; a data type can hide a large structure behind one name");
  throw Abort();
}

}  // namespace lmf::typing
