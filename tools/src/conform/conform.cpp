#include "../actions.hpp"

namespace lmf::tools {

void conform(const Request& /*request*/, Registry& /*registry*/, Context& context,
             const Console& /*console*/) {
  context.diagnostics.error({}, "`lmf conform` is not available yet", Fault::Command);
}

}  // namespace lmf::tools
