#include "lists/lists.hpp"

#include <algorithm>

#include "boundary/traits.hpp"
#include "lists/reshape.hpp"
#include "lists/unroll.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using namespace core;

// Tidying takes more than linear time, and a block nests one template for each list that it opens.
constexpr std::size_t largest_function = 1000;
constexpr std::size_t largest_inlined = 250;
constexpr std::size_t largest_tiny = 20;
constexpr int most_operations = 40;

void miss(Program& program, Span span, std::string_view reason) {
  program.missed.push_back({span, reason, MissedOptimization::Of::Packs});
}

int count_operations(Context& context, Expr& expr) {
  int count = 0;
  walk(context, expr,
       [&](const Expr& each) { count += intrinsic_of(each) == Intrinsic::None ? 0 : 1; });
  return count;
}

/// Whether a sum is of sizes or counts, which overflow only if their whole total does.
bool is_natural(const DefUse& facts, Foreign& sum) {
  const auto is_term = [&](Expr* term) {
    const Expr& step = facts.definition(*term);
    return step.is<Integer>() ? step.cast<Integer>().value >= 0
                              : trait_of(step) && trait_of(step)->result == Sort::Int;
  };
  Expr& terms = facts.definition(*sum.arguments[1]);
  return intrinsic_of(terms) == Intrinsic::Map && terms.cast<Foreign>().arguments.size() == 2 &&
         facts.uses(variable_of(*sum.arguments[1])) == 1 && is_term(sum.arguments[0]) &&
         std::ranges::all_of(leaves_of(terms.cast<Foreign>().arguments[0]->cast<Lambda>().body),
                             is_term);
}

/// The rewrites that would get in the way of fusion, and so wait until a function is complete.
///
/// force-if:   force-if n t = if n > 0 then force t else 0
/// short-sum:  sum z xs = if length xs <= 128 then short-sum z xs else sum z xs, for sizes
Expr* finish(Program& program, Expr* function) {
  const DefUse facts(program.context, *function);
  return rewrite(program.context, function, [&](Expr* expr) {
    const Make make(program, expr->span);
    if (intrinsic_of(*expr) == Intrinsic::ForceIf) {
      const std::span<Expr*> operands = expr->cast<Foreign>().arguments;
      return make.branch(make(operands[0], Operation::Greater, make.integer(0)),
                         make.force(operands[1]), make.integer(0));
    }
    auto* let = expr->as<Let>();
    if (!let) return expr;
    Expr*& next = let->body->is<Let>() ? let->body->cast<Let>().value : let->body;
    const bool adds =
        intrinsic_of(*next) == Intrinsic::Sum || intrinsic_of(*next) == Intrinsic::SumFromBack;
    if (!adds || variable_of(*next->cast<Foreign>().arguments[1]) != let->variable ||
        !is_natural(facts, next->cast<Foreign>()))
      return expr;
    Expr* length =
        make(Intrinsic::Length, {clone(program, *let->value->cast<Foreign>().arguments[1])});
    const auto sum = [&](Intrinsic kind) {
      return clone(program, *Make(program, next->span)(
                                kind, {next->cast<Foreign>().arguments[0], let->value}));
    };
    next = make.branch(make(length, Operation::LessEqual, make.integer(longest_short_sum)),
                       sum(Intrinsic::ShortSum), sum(Intrinsic::Sum));
    return let->body;
  });
}

class Finder {
 public:
  explicit Finder(Program& program) : program_(program), context_(program.context) {}

  void run() {
    for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
      if (members.size() > 1)
        std::ranges::for_each(members, [&](std::uint32_t each) { find_map(each); });
      for (const std::uint32_t member : members) improve(member, cyclic, members.size() > 1);
    }
  }

 private:
  struct Found {
    /// Without recursion, and small enough to write out at its calls.
    Lambda* function = nullptr;
    /// For one that may read only the front of a list: a call of it as it was.
    Lambda* on_cells = nullptr;
    /// So small that it is written out too, though it has nothing to do with lists.
    Lambda* tiny = nullptr;
  };

  /// `has_company` if other functions are in its cycle.
  void improve(std::uint32_t member, bool cyclic, bool has_company) {
    const auto [variable, value] = program_.definitions[member];
    const std::size_t size = size_up_to(*value, largest_function);
    if (size == largest_function) {
      miss(program_, value->span, "it has over 1,000 nodes");
      return;
    }
    if (!cyclic && size < largest_tiny) found_[variable].tiny = value->as<Lambda>();
    Expr* better = cyclic && !has_company && value->is<Lambda>()
                       ? without_recursion(variable, *value)
                       : nullptr;
    const bool recurses = cyclic && !better;
    if (has_company && !found_[variable].function)
      miss(program_, value->span, "it recurses by way of other functions");
    if (!better) better = with_callees(*value, recurses);
    if (!better) return;
    if (!recurses && better->is<Lambda>() && count_operations(context_, *better) > 0) {
      if (size_up_to(*better, largest_inlined) < largest_inlined) {
        found_[variable].function = &better->cast<Lambda>();
      } else {
        miss(program_, value->span, "with over 250 nodes, it is not fused with its callers");
      }
    }
    program_.definitions[member].value =
        hoist_invariants(program_, compact(program_, finish(program_, clone(program_, *better))));
  }

  /// `value` with the traversals that it calls written out, or null if it has nothing to do with
  /// lists. Within recursion, a list is likely to be cells, and making a pack of all of them at
  /// each turn to read a few would take quadratic time.
  Expr* with_callees(Expr& value, bool recurses, bool even_without_lists = false) {
    int operations = count_operations(context_, value);
    bool has_lists = even_without_lists || operations > 0;
    walk(context_, value, [&](const Expr& expr) {
      has_lists |= expr.is<Use>() && found_[variable_of(expr)].function;
      // What a match or a `try` gives is mostly taken apart at once, and then need not be built.
      has_lists |=
          viewed_by(expr) || (expr.is<Foreign>() && is_test(*expr.cast<Foreign>().external));
    });
    if (!has_lists) return nullptr;
    int tiny_count = 0;
    const Inliner inliner = [&](const Variable* callee) -> Lambda* {
      const auto [function, on_cells, tiny] = found_[callee];
      if (!function && tiny && ++tiny_count <= most_operations) return tiny;
      if (recurses && on_cells) return on_cells;
      if (function && operations > most_operations)
        miss(program_, value.span, "past 40 operations on lists, no more are fused");
      if (!function || operations > most_operations) return nullptr;
      operations += count_operations(context_, *function);
      return function;
    };
    Expr* inside = value.is<Delay>() ? value.cast<Delay>().body : &value;
    Expr* result = tidy(program_, normalize(program_, inside, inliner));
    return value.is<Delay>() ? program_.make<Delay>(value.span, result) : result;
  }

  /// Recursion over a tree maps itself over the children. The function that does the mapping is in
  /// the same cycle, and can still be an expansion.
  void find_map(std::uint32_t member) {
    const auto [variable, value] = program_.definitions[member];
    if (!value->is<Lambda>() || size_up_to(*value, largest_inlined) == largest_inlined ||
        DefUse(context_, *value).uses(variable) == 0) {
      return;
    }
    Expr* better = without_recursion(variable, *value);
    bool only_maps = better && !std::exchange(found_[variable].on_cells, nullptr);
    if (!only_maps) return;
    walk(context_, *better, [&](Expr& each) {
      const Intrinsic intrinsic = intrinsic_of(each);
      only_maps &=
          !is_traversal(intrinsic) || (is_mapping(intrinsic) && packed_operands(each).size() == 1);
    });
    if (!only_maps) return;
    found_[variable].function = &better->cast<Lambda>();
    program_.definitions[member].value = clone(program_, *better);
  }

  Expr* without_recursion(Variable* self, Expr& value) {
    auto& function = with_callees(value, false, true)->cast<Lambda>();
    std::optional<Unrolled> unrolled = unroll(program_, self, function);
    for (const auto reshape : {carry_head, force_from_back}) {
      const std::optional<Reshaped> reshaped =
          unrolled ? std::nullopt : reshape(program_, self, function);
      if (!reshaped) continue;
      unrolled = unroll(program_, reshaped->helper, *reshaped->helper_function);
      if (!unrolled) continue;
      Expr* whole = normalize(program_, reshaped->function, [&](const Variable* callee) {
        return callee == reshaped->helper ? unrolled->function : nullptr;
      });
      unrolled->function = &tidy(program_, whole)->cast<Lambda>();
    }
    if (!unrolled) return nullptr;
    if (unrolled->is_partial) found_[self].on_cells = keep(self, value.cast<Lambda>());
    return unrolled->function;
  }

  /// Defines a copy of `function` under another name, and returns a lambda that calls that.
  Lambda* keep(const Variable* self, Lambda& function) {
    const Make make(program_, function.span);
    Variable* kept = program_.fresh(self->name);
    program_.definitions.push_back(
        {kept, rewrite(context_, clone(program_, function), [&](Expr* expr) {
           return variable_of(*expr) == self ? make.use(kept) : expr;
         })});
    const std::vector<Variable*> parameters(function.parameters.begin(), function.parameters.end());
    return &make.lambda(parameters, make.apply(kept, make.uses(parameters)))->cast<Lambda>();
  }

  Program& program_;
  Context& context_;
  SideTable<Found> found_;
};

/// The function of `members` without which the others form no cycle, if there is one.
std::optional<std::uint32_t> loop_head(const Graph& graph,
                                       const std::vector<std::uint32_t>& members) {
  for (const std::uint32_t head : members) {
    Graph others(members.size());
    for (std::size_t from = 0; from < members.size(); ++from) {
      for (std::uint32_t to = 0; to < members.size(); ++to) {
        if (members[to] != head && std::ranges::count(graph[members[from]], members[to]) > 0)
          others[from].push_back(to);
      }
    }
    if (std::ranges::none_of(strongly_connected_components(others), &Component::cyclic))
      return head;
  }
  return std::nullopt;
}

}  // namespace

void update_intrinsics(Program& program) {
  rewrite(program, [&](Expr* expr) {
    const Intrinsic intrinsic = intrinsic_of(*expr);
    if (group_of(intrinsic) != Group::Retired) return expr;
    const Make make(program, expr->span);
    const std::span<Expr*> operands = expr->cast<Foreign>().arguments;
    Variable* first = program.fresh("first");
    Variable* element = program.fresh("element");
    if (intrinsic == Intrinsic::IndexOf) {
      Expr* is_it = make(make.use(first), Operation::Same, make.use(element));
      Expr* found = make(Intrinsic::First,
                         {make(Intrinsic::Map, {make.lambda({element}, is_it), operands[1]})});
      return make.let(first, operands[0], make.let(found, [&](Variable* index) {
        return make.branch(make(make.use(index), Operation::Equal, make.integer(INT64_MAX)),
                           make.integer(-1), make.use(index));
      }));
    }
    Expr* kept = make.list({make.use(element)});
    Expr* part = intrinsic == Intrinsic::Select ? make.branch(make.use(first), kept, make.nil())
                                                : make.branch(make.use(first), make.nil(), kept);
    return make(Intrinsic::FlatMap,
                {make.lambda({first, element}, part), operands[0], operands[1]});
  });
}

void merge_cycles(Program& program) {
  constexpr std::size_t most_members = 6;
  const Graph graph = dependencies(program);
  for (const auto& [members, cyclic] : strongly_connected_components(graph)) {
    const auto is_function = [&](std::uint32_t member) {
      return program.definitions[member].value->is<Lambda>();
    };
    const Span span = program.definitions[members[0]].value->span;
    if (members.size() > most_members) miss(program, span, "over 6 functions call each other");
    if (members.size() == 1 || members.size() > most_members ||
        !std::ranges::all_of(members, is_function))
      continue;
    const std::optional<std::uint32_t> head = loop_head(graph, members);
    if (!head) continue;

    std::size_t room = largest_inlined;
    const std::function<Expr*(Expr*)> write_out = [&, &members = members](Expr* expr) {
      auto* call = expr->as<Apply>();
      const auto callee = std::ranges::find_if(members, [&](std::uint32_t member) {
        return call && member != head &&
               program.definitions[member].variable == variable_of(*call->function);
      });
      if (callee == members.end() || room == 0) return expr;
      auto& copy = clone(program, *program.definitions[*callee].value)->cast<Lambda>();
      if (copy.parameters.size() != call->arguments.size()) return expr;
      room -= size_up_to(copy, room);
      Expr* body = rewrite(program.context, copy.body, write_out);
      for (std::size_t i = copy.parameters.size(); i-- > 0;)
        body = program.make<Let>(call->span, copy.parameters[i], call->arguments[i], body);
      return body;
    };
    Expr* merged =
        rewrite(program.context, clone(program, *program.definitions[*head].value), write_out);
    if (room > 0) program.definitions[*head].value = merged;
    if (room == 0) miss(program, span, "the functions that call each other have over 250 nodes");
  }
}

void find_traversals(Program& program) { Finder(program).run(); }

}  // namespace lmf::templates
