// The simply typed rules, with subsumption in the place of equality.
#include "lattice.hpp"
#include "lmf/bidirectional/checker.hpp"
#include "lmf/registry.hpp"

namespace lmf {
namespace subtyping {
namespace {

using bidirectional::Expected;
using bidirectional::Mismatch;
using syntax::BuiltinId;

class Subtyping : public bidirectional::Checker {
 public:
  Subtyping(Compilation& compilation, bool allows_foreign_labels)
      : Checker(compilation), allows_foreign_labels_(allows_foreign_labels) {}

 private:
  /// If `e : S` and `S <: T`, then `e : T`.
  std::optional<Mismatch> compare(const Type* found, const Type* wanted) override {
    if (lattice_.is_subtype(found, wanted)) return std::nullopt;
    return Mismatch{lattice_.explain(found, wanted, *this)};
  }

  /// By halves, since a type that grew by a label with each branch would take quadratic time.
  const Type* join(std::span<const bidirectional::Branch> branches) override {
    const std::size_t half = branches.size() / 2;
    if (half == 0) return branches[0].type;
    return lattice_.join(join(branches.first(half)), join(branches.subspan(half)));
  }

  const Type* bottom() override { return bottom_; }
  bool allows_foreign_labels() const override { return allows_foreign_labels_; }

  /// `Top` asks nothing of a term, and tells nothing about its parts.
  const Type* term_rule(Node& node, Expected expected) override {
    if (!expected_as(expected, BuiltinId::TopType)) return Checker::term_rule(node, expected);
    return conclude(node, infer(node), expected);
  }

  std::string_view justify(const Type* found, const Type* wanted, bool /*holds*/) override {
    Lattice::Pairs shown;
    lattice_.derive(found, wanted, derivation_, shown);
    return "Sub";
  }

  Lattice lattice_{types_};
  const Type* bottom_ = types_.builtin(BuiltinId::BottomType);
  bool allows_foreign_labels_;
};

}  // namespace
}  // namespace subtyping

void register_subtyping(Registry& registry) {
  Stage stage = typing::type_system(
      "subtyping", "Check simple types with subtyping: records, variants, Top and Bot",
      {feature::records, feature::variants, feature::subtyping, feature::as_patterns,
       feature::quoted_patterns},
      [](Compilation& compilation, const Options& options) {
        typing::run_checker<subtyping::Subtyping>(compilation, options.flag("extra-arms"));
      });
  stage.options = {Option::flag(
      "extra-arms", true, "Let a case have an arm for a label that its subject's type lacks")};
  registry.stages.add(std::move(stage));
}

}  // namespace lmf
