// The families and matchers that no declaration names. Each is made once, so equal ones are one.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "evaluator.hpp"

namespace lmf::dependent {

class Families {
 public:
  Families(syntax::Program& program, Evaluator& evaluator)
      : program_(program), evaluator_(evaluator) {}

  /// Its constructors are the empty list and `::`.
  const Family& list() { return structural(Family::Shape::List, 1, {}); }
  const Family& tuple(std::size_t length) { return structural(Family::Shape::Tuple, length, {}); }
  /// A record or a variant, with a parameter for the type under each label.
  const Family& labelled(Family::Shape shape, std::span<const syntax::Field> fields);

  /// The type of a type that takes `count` types.
  Value* kind(std::size_t count);

  const Term* matcher(std::size_t subject_count, std::span<const Matcher::Row> rows);
  /// The field at `index` of `subject`, which `constructor` must have made.
  const Term* select(const Constructor& constructor, std::size_t index, const Term* subject);

 private:
  const Family& structural(Family::Shape shape, std::size_t parameter_count,
                           const std::vector<Symbol>& labels);
  /// Each of `fields` is the number of a parameter, or `itself`.
  Constructor constructor(const Family& family, std::size_t index,
                          const std::vector<std::uint32_t>& fields);
  static constexpr std::uint32_t itself = UINT32_MAX;

  syntax::Program& program_;
  Evaluator& evaluator_;
  absl::flat_hash_map<std::tuple<Family::Shape, std::size_t, std::vector<Symbol>>, const Family*>
      families_;
  absl::flat_hash_map<std::string, const Term*> matchers_;
};

/// `constructor` applied to `fields`, or `family` to `parameters`, in the form that the syntax has.
syntax::Node* spell(syntax::Program& program, Span span, const Constructor& constructor,
                    const std::vector<syntax::Node*>& fields);
syntax::Node* spell(syntax::Program& program, const Family& family,
                    const std::vector<syntax::Node*>& parameters);

}  // namespace lmf::dependent
