#include "lmf/hm/checker.hpp"
#include "lmf/hm/constructs.hpp"

namespace lmf {

std::vector<std::string> hm::features_with(std::vector<std::string> more) {
  more.insert(
      more.begin(),
      {feature::polymorphism, feature::effects, feature::inference, feature::records,
       feature::variants, feature::rows, feature::as_patterns, feature::quoted_patterns,
       feature::word_literals, construct::classes, construct::instances, construct::deriving,
       construct::constraints, construct::built_in_classes, construct::updates});
  return more;
}

void register_hm(Registry& registry) {
  hm::add_constructs(registry);
  registry.stages.add(hm::type_system<hm::Checker>(
      "hm", "Infer principal types: Hindley-Milner, with classes, rows and references"));
}

}  // namespace lmf
