#include "montuno.hpp"

#include "lmf/registry.hpp"

namespace lmf {

void register_montuno(Registry& registry) {
  std::vector<Dialect::Predefined> predefined;
  for (const auto& [name, id] : montuno::builtins) predefined.push_back({std::string(name), id});
  registry.dialects.add({
      .name = "montuno",
      .help = "Dependent functions and pairs, with implicit arguments and holes",
      .extensions = {".mt", ".mn"},
      .default_pipeline = "montuno",
      .predefined = std::move(predefined),
      .types_are_terms = true,
      .parse = montuno::parse_program,
      .parse_term = montuno::parse_term,
      .print = montuno::print_program,
      .print_type = montuno::print_term,
      .print_result = [](const syntax::Command& /*command*/,
                         const syntax::Node& value) { return montuno::print_term(value) + '\n'; },
      .result_notation = ResultNotation{.tuple = {"", ", ", ""}},
  });
}

}  // namespace lmf
