// The simply typed lambda calculus is the bidirectional checker as it stands.
#include "checker.hpp"
#include "lmf/registry.hpp"

namespace lmf {

void register_stlc(Registry& registry) {
  using typing::Feature;
  registry.stages.add(
      typing::type_system("stlc", "Check simple types, with records and variants of exact type",
                          {Feature::Records, Feature::Variants},
                          [](syntax::Program& program, const Options& /*options*/) {
                            bidirectional::Checker(program).run();
                          }));
}

}  // namespace lmf
