// The simply typed lambda calculus is the bidirectional checker as it stands.
#include "lmf/bidirectional/checker.hpp"
#include "lmf/registry.hpp"

namespace lmf {

void register_stlc(Registry& registry) {
  registry.stages.add(typing::type_system(
      "stlc", "Check simple types, with records and variants of exact type",
      {feature::records, feature::variants, feature::as_patterns, feature::quoted_patterns},
      [](Compilation& compilation, const Options& /*options*/) {
        typing::run_checker<bidirectional::Checker>(compilation);
      }));
}

}  // namespace lmf
