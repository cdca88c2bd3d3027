// The warnings about missing and dead arms. They wait until every declaration is resolved, since
// the types that the source gives the subjects tell which constructors cannot occur.
#pragma once

#include <vector>

#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::desugar {

class Matches {
 public:
  // Each is called once its argument is resolved.
  void note(const syntax::Case& match) { matches_.push_back(&match); }
  void note(const syntax::Definition& definition);
  void note(const syntax::Parameter& parameter);

  void warn(syntax::Program& program);

 private:
  /// Null unless an annotation or a signature tells it.
  const syntax::Node* written_type(const syntax::Node& term);

  std::vector<const syntax::Case*> matches_;
  SideTable<const syntax::Node*> written_types_;
};

}  // namespace lmf::desugar
