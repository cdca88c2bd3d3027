#include <algorithm>
#include <unordered_set>

#include "lmf/graph.hpp"
#include "simplify.hpp"

namespace lmf::algebraic {
namespace {

class Chains {
 public:
  Chains(Types& types, Level kept) : types_(types), kept_(kept) {}

  void shorten(const Parts& group) {
    find_variables(group);
    Graph below(variables_.size());
    for (std::size_t i = 0; i < below.size(); ++i) {
      for (const Type* each : variables_[i]->bounds->lower) {
        if (const auto found = places_.find(each); found != places_.end())
          below[i].push_back(found->second);
      }
    }
    for (const Component& each : strongly_connected_components(below))
      skip_relays(*unite(each.vertices));
  }

 private:
  void find_variables(const Parts& group) {
    std::vector<std::pair<Type*, bool>> pending;
    for (Type* each : group) pending.emplace_back(each, true);
    while (!pending.empty()) {
      types_.spend_on_visit();
      const auto [type, positive] = pending.back();
      pending.pop_back();
      if (type->level <= kept_ || !(positive ? outputs_ : inputs_).insert(type).second) continue;
      if (type->meaning) pending.emplace_back(type->meaning, positive);
      for (std::size_t i = 0; i < type->parts.size(); ++i)
        pending.emplace_back(type->parts[i], positive != type->flips(i));
      if (!type->bounds) continue;
      if (places_.emplace(type, variables_.size()).second) variables_.push_back(type);
      for (Type* each : type->bounds->toward(positive)) pending.emplace_back(each, positive);
    }
  }

  /// Variables that are below each other are equal, so the first stands for them all.
  Type* unite(const std::vector<std::uint32_t>& cycle) {
    Type* first = variables_[cycle[0]];
    for (const std::uint32_t place : std::span(cycle).subspan(1)) {
      Type& other = *variables_[place];
      for (const bool positive : {true, false}) {
        Parts& bounds = first->bounds->toward(positive);
        const Parts& more = other.bounds->toward(positive);
        bounds.insert(bounds.end(), more.begin(), more.end());
      }
      if (inputs_.contains(&other)) inputs_.insert(first);
      other = {.tag = Tag::Recursive, .id = other.id, .level = other.level, .meaning = first};
    }
    return first;
  }

  /// A variable that no input reaches only passes on its own lower bounds.
  void skip_relays(Type& variable) {
    constexpr std::size_t most_copied = 8;
    Parts lower;
    for (Type* written : variable.bounds->lower) {
      types_.spend_on_visit();
      Type* each = places_.contains(written) ? unfold(written) : written;
      if (each == &variable) continue;
      if (places_.contains(each) && !inputs_.contains(each) &&
          each->bounds->lower.size() <= most_copied) {
        lower.insert(lower.end(), each->bounds->lower.begin(), each->bounds->lower.end());
      } else {
        lower.push_back(each);
      }
    }
    sort_by_id(lower);
    variable.bounds->lower = std::move(lower);
    sort_by_id(variable.bounds->upper);
  }

  Types& types_;
  Level kept_;
  Parts variables_;
  std::unordered_map<const Type*, std::uint32_t> places_;
  /// What is at a negative place, and at a positive one.
  std::unordered_set<const Type*> inputs_;
  std::unordered_set<const Type*> outputs_;
};

}  // namespace

void shorten_chains(Types& types, const Parts& group, Level kept) {
  Chains(types, kept).shorten(group);
}

}  // namespace lmf::algebraic
