#include "lmf/registry.hpp"
#include "modules.hpp"
#include "print.hpp"
#include "words.hpp"

namespace lmf {

void register_nri(Registry& registry) {
  registry.dialects.add({
      .name = "nri",
      .help = "Norri's language, with modules, patterns, records and System F",
      .extensions = {".nri"},
      .default_pipeline = "hm-templates",
      .predefined = nri::predefined_names(),
      .only_declares = true,
      .parse = nri::read_program,
      .parse_term = nri::read_term,
      .print = nri::print_program,
      .print_type = [](const syntax::Node& type) { return nri::print_type(type); },
      .print_pattern = nri::print_value,
      .print_result = [](const syntax::Command& /*command*/,
                         const syntax::Node& value) { return nri::print_value(value) + "\n"; },
      .result_notation = ResultNotation(),
      .is_default = true,
      .is_extensible = true,
  });
}

}  // namespace lmf
