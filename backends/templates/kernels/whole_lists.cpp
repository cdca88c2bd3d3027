#include "kernels/whole_lists.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// Follows the steps that come before a function's first case, since those are all taken.
class WholeLists {
 public:
  explicit WholeLists(Kernels& kernels) : kernels_(kernels) {}

  AskedOfAll run(const Lambda& function) {
    for (std::uint32_t place = 0; place < function.parameters.size(); ++place)
      known_[function.parameters[place]] = {.parameter = place + 1, .is_whole = true};
    follow(*function.body);
    return std::move(asked_);
  }

 private:
  /// A list as long as a parameter, or that length; or an element of that parameter.
  struct Relation {
    /// Counting from 1.
    std::uint32_t parameter = 0;
    /// Whether it has the parameter's own elements.
    bool is_whole = false;
    bool is_element = false;
  };

  Relation follow(Expr& expr) {
    kernels_.program.context.check_stack(expr.span);
    if (const Variable* used = variable_of(expr)) return known_[used];
    if (auto* let = expr.as<Let>()) {
      const Relation bound = follow(*let->value);
      known_[let->variable] = bound;
      return follow(*let->body);
    }
    if (auto* use = expr.as<Foreign>()) return follow_foreign(*use);
    if (expr.is<Primitive>() || expr.is<Construct>())
      for_each_child(expr, [&](Expr* child) { follow(*child); });
    return {};
  }

  Relation follow_foreign(Foreign& use) {
    std::vector<Relation> operands;
    for (Expr* each : use.arguments) operands.push_back(follow(*each));
    if (operands.empty() ||
        (use.external->intrinsic && std::ranges::any_of(operands, &Relation::is_element)))
      return {};
    const Relation last = operands.back();
    const bool agree = operands[0].parameter == last.parameter;
    switch (intrinsic_of(use)) {
      case Intrinsic::None:
        if (last.is_element && kernels_.is_question(use))
          asked_.emplace(last.parameter - 1, kernels_.number_of(*use.external));
        return {};
      case Intrinsic::FromList:
      case Intrinsic::Reverse:
      case Intrinsic::Sort: return last;
      case Intrinsic::Length:
      case Intrinsic::Indices:
      case Intrinsic::Numbers: return {last.parameter};
      case Intrinsic::Distance: {
        const auto* from = use.arguments[0]->as<Integer>();
        return {from && from->value == 0 ? last.parameter : 0};
      }
      case Intrinsic::Lesser:
      case Intrinsic::Take: return agree ? last : Relation();
      case Intrinsic::Map:
      case Intrinsic::FlatMap: {
        const auto* function = use.arguments[0]->as<Lambda>();
        if (!function || function->parameters.size() + 1 != operands.size()) return {};
        for (std::size_t i = 1; i < operands.size(); ++i) {
          if (operands[i].is_whole)
            known_[function->parameters[i - 1]] = {.parameter = operands[i].parameter,
                                                   .is_element = true};
        }
        follow(*function->body);
        return {intrinsic_of(use) == Intrinsic::Map ? last.parameter : 0};
      }
      default: return {};
    }
  }

  Kernels& kernels_;
  absl::flat_hash_map<const Variable*, Relation> known_;
  AskedOfAll asked_;
};

}  // namespace

AskedOfAll asked_of_whole_lists(Kernels& kernels, const Lambda& function) {
  return WholeLists(kernels).run(function);
}

}  // namespace lmf::templates
