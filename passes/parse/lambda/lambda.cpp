#include "lambda.hpp"

#include "lmf/registry.hpp"

namespace lmf {

void register_lambda(Registry& registry) {
  using Id = syntax::BuiltinId;
  registry.dialects.add({
      .name = "lambda",
      .help = "A strict lambda calculus with tuples, records, variants and lists",
      .extensions = {".lam"},
      .default_pipeline = "lambda",
      .predefined = {{"Nat", Id::IntType},
                     {"Bool", Id::BoolType},
                     {"String", Id::StringType},
                     {"Top", Id::TopType},
                     {"Bot", Id::BottomType}},
      .parse = lambda::parse_program,
      .parse_term = lambda::parse_term,
      .print = lambda::print_program,
      .print_type = lambda::print_type,
      .print_pattern = lambda::print_pattern,
      .print_result = lambda::print_result,
      .result_notation = ResultNotation{.truth = "true",
                                        .falsehood = "false",
                                        .unit = "{}",
                                        .tuple = {"{", ",", "}"},
                                        .caption = lambda::caption},
  });
}

}  // namespace lmf
