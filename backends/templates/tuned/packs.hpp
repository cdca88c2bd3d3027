// The intrinsics, as C++ within one template. Lists whose elements they need are already open.
#pragma once

#include "tuned/leaves.hpp"

namespace lmf::templates {

class Packs {
 public:
  explicit Packs(Scope& scope) : scope_(scope), leaves_(scope) {}

  /// Any intrinsic but a traversal.
  Term operation(core::Foreign& foreign);

  /// Writes the call of a traversal's function within a scope. If `as_pack`, it gives a list, which
  /// is wanted as a pack.
  using Caller =
      std::function<Term(Scope& scope, const std::vector<Term>& arguments, bool as_pack)>;
  Term traversal(const Step& step, const Caller& call);

  Term append(Segments front, const Term& back);
  /// Whether `list` can be part of an `Append` without being opened, if the other part can.
  static bool can_join(const Scope& scope, const Term& list);

 private:
  Segments elements(core::Expr* list) { return *leaves_.term(*list).segments; }
  /// `family<count>::of<arguments...>`, from the runtime's `header`.
  cpp::Node by_count(std::string_view header, std::string family, Value count,
                     const cpp::Nodes& arguments);
  Value count_of(const Segments& segments);
  /// The list that `family<count>::of<Out, arguments...>` gives.
  Term pack_from(std::string_view header, const std::string& family, const Value& count,
                 const cpp::Nodes& arguments);

  Term added(core::Foreign& foreign);
  Term join(const Term& front, const Term& back);
  Value short_sum(const Segments& terms, const cpp::Node& check);
  Term concat(Segments parts);
  Term sum(core::Foreign& foreign);
  Term sort(core::Foreign& foreign);
  Term unique(const Segments& types);
  Term sift(core::Foreign& foreign);
  Term offset(core::Foreign& foreign);
  Term attempt(core::Foreign& foreign);
  Term boundary(core::Foreign& foreign);

  struct Held;
  Held hold(const Step& step);
  Term map(const Step& step, const Caller& call);
  Term fold(const Step& step, const Caller& call);
  Term search(const Step& step, const Caller& call);

  Scope& scope_;
  Leaves leaves_;
};

}  // namespace lmf::templates
