// Joins a traversal to the one that makes its list, so that the list is never built. Each element
// is still computed, so the program fails where it did.
#include <algorithm>

#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Exprs = std::vector<Expr*>;

Lambda& function_of(Expr& traversal) {
  return traversal.cast<Foreign>().arguments[0]->cast<Lambda>();
}

class Fuser {
 public:
  Fuser(Program& program, const DefUse& facts) : program_(program), facts_(facts) {}

  bool run(Expr*& block) {
    for (Expr** rest = &block;; rest = &(*rest)->cast<Let>().body) {
      auto* let = (*rest)->as<Let>();
      Expr*& step = let ? let->value : *rest;
      if (Expr* better =
              intrinsic_of(*step) == Intrinsic::None ? nullptr : improve(step->cast<Foreign>())) {
        step = better;
        if (absorbed_) *absorbed_ = (*absorbed_)->cast<Let>().body;
        return true;
      }
      if (!let) return false;
      lets_[let->variable] = rest;
    }
  }

 private:
  /// The intrinsic that makes `list`, if that is in this block and for no other use.
  Foreign* producer(const Expr& list, Intrinsic wanted) {
    const auto found = lets_.find(variable_of(list));
    if (found == lets_.end() || facts_.uses(found->first) != 1) return nullptr;
    Expr* value = (*found->second)->cast<Let>().value;
    return intrinsic_of(*value) == wanted ? &value->cast<Foreign>() : nullptr;
  }

  Expr* absorbing(const Expr& list, Expr* fused) {
    absorbed_ = lets_[variable_of(list)];
    return fused;
  }

  /// The most elements in a result of a flat map's function, if each result is written out.
  std::optional<std::size_t> most_elements(Expr& flat_map, std::size_t least = 0) {
    std::size_t most = 0;
    for (Expr* leaf : leaves_of(function_of(flat_map).body)) {
      const auto elements = facts_.literal(*leaf);
      if (!elements || elements->size() < least) return std::nullopt;
      most = std::max(most, elements->size());
    }
    return most;
  }

  /// `source` as another traversal, with other leaves.
  Expr* with_leaves(Intrinsic intrinsic, Foreign& source,
                    const std::function<Expr*(Expr*)>& replace) {
    const Make make(program_, source.span);
    const Lambda& function = function_of(source);
    Exprs operands(source.arguments.begin(), source.arguments.end());
    operands[0] = make.lambda({function.parameters.begin(), function.parameters.end()},
                              replace_leaves(program_, function.body, replace));
    return make(intrinsic, operands);
  }

  Expr* with_elements(Intrinsic intrinsic, Foreign& flat_map,
                      const std::function<Expr*(Exprs)>& replace) {
    return with_leaves(intrinsic, flat_map,
                       [&](Expr* leaf) { return replace(*facts_.literal(*leaf)); });
  }

  Expr* improve(Foreign& step) {
    const Make make(program_, step.span);
    const Intrinsic intrinsic = intrinsic_of(step);
    Expr& last = *step.arguments.back();
    switch (intrinsic) {
      case Intrinsic::Map:
      case Intrinsic::FlatMap: {
        Expr* better = simplify_map(step);
        better = better ? better : after_map(step);
        return better ? better : after_flat_map(step);
      }
        // concat-of-map:  concat (map f xs) = flat-map f xs
      case Intrinsic::Concat:
        if (Foreign* map = producer(last, Intrinsic::Map))
          return absorbing(last, with_leaves(Intrinsic::FlatMap, *map, std::identity()));
        return nullptr;
        // reverse-twice:  reverse (reverse xs) = xs
      case Intrinsic::Reverse:
        if (Foreign* reverse = producer(last, Intrinsic::Reverse))
          return absorbing(last, reverse->arguments[0]);
        return nullptr;
      case Intrinsic::Sum:
      case Intrinsic::SumFromBack:
      case Intrinsic::Length: return total(step);
      default: return nullptr;
    }
  }

  /// map-identity:       map (\x -> x) xs = xs
  /// flat-map-identity:  flat-map (\x -> x) xs = concat xs
  /// flat-map-from-cpp:  flat-map from-list xs = concat-from-cpp xs
  /// flat-map-of-one:    flat-map (\x -> [e]) xs = map (\x -> e) xs
  Expr* simplify_map(Foreign& map) {
    const Make make(program_, map.span);
    const bool flattens = intrinsic_of(map) == Intrinsic::FlatMap;
    Lambda& function = function_of(map);
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      if (variable_of(*function.body) != function.parameters[i]) continue;
      return flattens ? make(Intrinsic::Concat, {map.arguments[i + 1]}) : map.arguments[i + 1];
    }
    if (!flattens) return nullptr;
    if (intrinsic_of(*function.body) == Intrinsic::FromList && function.parameters.size() == 1 &&
        variable_of(*function.body->cast<Foreign>().arguments[0]) == function.parameters[0]) {
      return make(Intrinsic::ConcatFromCpp, {map.arguments[1]});
    }
    if (most_elements(map, 1) != 1) return nullptr;
    return with_elements(Intrinsic::Map, map, [](const Exprs& elements) { return elements[0]; });
  }

  /// map-after-map:  map f (map g xs) = map (\x -> f (g x)) xs, and so for an outer flat-map
  Expr* after_map(Foreign& outer) {
    const Make make(program_, outer.span);
    const Lambda& function = function_of(outer);
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      Foreign* inner = producer(*outer.arguments[i + 1], Intrinsic::Map);
      if (!inner) continue;
      std::vector<Variable*> parameters(function.parameters.begin(), function.parameters.end());
      Exprs operands(outer.arguments.begin(), outer.arguments.end());
      parameters.erase(parameters.begin() + static_cast<std::ptrdiff_t>(i));
      operands.erase(operands.begin() + static_cast<std::ptrdiff_t>(i) + 1);
      std::ranges::copy(function_of(*inner).parameters, std::back_inserter(parameters));
      std::ranges::copy(inner->arguments.subspan(1), std::back_inserter(operands));
      operands[0] = make.lambda(
          parameters, make.let(function.parameters[i], function_of(*inner).body, function.body));
      return absorbing(*outer.arguments[i + 1], make(intrinsic_of(outer), operands));
    }
    return nullptr;
  }

  /// map-after-flat-map:  map f (flat-map (\x -> [a, b]) xs) = flat-map (\x -> [f a, f b]) xs
  Expr* after_flat_map(Foreign& outer) {
    constexpr std::size_t largest_result = 200;
    const Make make(program_, outer.span);
    const bool flattens = intrinsic_of(outer) == Intrinsic::FlatMap;
    Expr& list = *outer.arguments.back();
    Foreign* inner = outer.arguments.size() == 2 ? producer(list, Intrinsic::FlatMap) : nullptr;
    const std::optional<std::size_t> most = inner ? most_elements(*inner) : std::nullopt;
    if (!most || (flattens && most > 1)) return nullptr;
    const std::size_t copies = *most * leaves_of(function_of(*inner).body).size();
    if (copies * size_up_to(*outer.arguments[0], largest_result) >= largest_result) return nullptr;
    return absorbing(list, with_elements(Intrinsic::FlatMap, *inner, [&](Exprs elements) {
                       for (Expr*& element : elements)
                         element = program_.apply(outer.span, outer.arguments[0], {element});
                       return flattens && !elements.empty() ? elements[0] : make.list(elements);
                     }));
  }

  /// length-of-flat-map:  length (flat-map (\x -> [a, b]) xs) = sum 0 (map (\x -> 2) xs)
  /// sum-of-flat-map:     sum z (flat-map (\x -> if p then [e] else []) xs)
  ///                        = sum z (map (\x -> if p then e else 0) xs)
  Expr* total(Foreign& outer) {
    const Make make(program_, outer.span);
    const bool counts = intrinsic_of(outer) == Intrinsic::Length;
    Expr& list = *outer.arguments.back();
    Foreign* inner = producer(list, Intrinsic::FlatMap);
    const std::optional<std::size_t> most = inner ? most_elements(*inner) : std::nullopt;
    if (!most || (!counts && most > 1)) return nullptr;
    Expr* terms = with_elements(Intrinsic::Map, *inner, [&](const Exprs& elements) {
      return counts || elements.empty() ? make.integer(std::ssize(elements)) : elements[0];
    });
    return absorbing(list, counts ? make(Intrinsic::Sum, {make.integer(0), terms})
                                  : make(intrinsic_of(outer), {outer.arguments[0], terms}));
  }

  Program& program_;
  const DefUse& facts_;
  /// Where the let of each variable of this block is linked in.
  absl::flat_hash_map<const Variable*, Expr**> lets_;
  Expr** absorbed_ = nullptr;
};

}  // namespace

bool fuse(Program& program, Expr*& block, const DefUse& facts) {
  return Fuser(program, facts).run(block);
}

}  // namespace lmf::templates
