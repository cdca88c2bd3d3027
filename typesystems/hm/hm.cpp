#include "hm.hpp"

#include "checker.hpp"
#include "constructs.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf {

Stage hm::make_stage(std::string name) {
  return typing::type_system(
      std::move(name), "Infer principal types: Hindley-Milner, with classes, rows and references",
      {feature::polymorphism, feature::effects, feature::inference, feature::records,
       feature::variants, feature::rows, feature::as_patterns, feature::quoted_patterns,
       feature::word_literals, construct::classes, construct::instances, construct::deriving,
       construct::constraints, construct::built_in_classes, construct::updates},
      [](Compilation& compilation, const Options& /*options*/) {
        typing::run_checker<Checker>(compilation);
      });
}

void register_hm(Registry& registry) {
  hm::add_constructs(registry);
  registry.stages.add(hm::make_stage("hm"));
}

}  // namespace lmf
