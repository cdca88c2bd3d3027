#include "../actions.hpp"

namespace lmf::tools {

void profile(const Request& /*request*/, Registry& /*registry*/, Context& context,
             const Console& /*console*/) {
  context.diagnostics.error({}, "`lmf profile` is not available yet", Fault::Command);
}

}  // namespace lmf::tools
