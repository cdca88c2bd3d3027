#include "lists/columns.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using Role = Recursion::Parameter::Role;

Columns::Columns(const Recursion& recursion, bool splits_tuples)
    : recursion_(recursion),
      make_(recursion.program, recursion.body->span),
      splits_tuples_(splits_tuples),
      index_(make_.program.fresh("index")) {
  for (const Recursion::Parameter& each : recursion.parameters)
    initial_[&each] = bind(each.variable->name.text(), make_.use(each.variable));
}

Variable* Columns::bind(std::string_view name, Expr* value) {
  bindings.push_back({make_.program.fresh(name), value});
  return bindings.back().variable;
}

Expr* Columns::initial(const Recursion::Parameter& parameter) {
  return make_.use(initial_[&parameter]);
}

Expr* Columns::counter_after(const Recursion::Parameter& counter, Expr* turns, bool fits) {
  const Make make(make_.program, counter.span);
  Expr* start = counter.is_lazy ? make.force(initial(counter)) : initial(counter);
  Expr* value = make(Intrinsic::Offset, {start, make.integer(counter.step), turns});
  if (!fits) {
    Expr* distance =
        make(Intrinsic::Offset, {make.integer(0), make.integer(std::abs(counter.step)), turns});
    value = make(start, counter.step > 0 ? Operation::Add : Operation::Subtract, distance);
  }
  return counter.is_lazy ? make.delay(value) : value;
}

void Columns::set_turns(Variable* turns, bool is_whole) {
  turns_ = turns;
  is_whole_ = is_whole;
  columns_.clear();
}

std::vector<Columns::Column> Columns::columns_for(Expr*& slice, const Variable* own,
                                                  Variable* index) {
  std::vector<Column> columns;
  bool needs_index = false;
  for (Variable* used : free_variables(make_.program.context, *slice)) {
    const auto is_of = [&](const Recursion::Parameter& each) {
      return used == each.variable || used == each.head || used == each.tail;
    };
    const auto parameter = std::ranges::find_if(recursion_.parameters, is_of);
    const Role role = parameter == recursion_.parameters.end() ? Role::Fixed : parameter->role;
    if (role == Role::Counter) {
      Expr* turn = make_.use(index ? index : index_);
      slice =
          make_.let(used, counter_after(*parameter, turn, !parameter->is_lazy && !index), slice);
      needs_index = !index;
    } else if (used != own && find(used) && find(used)->is_lazy) {
      if (is_searching_ || is_tentative_ || !always_forces(tidy(make_.program, slice), used))
        throw Entangled{};
      columns.push_back({make_.program.fresh(used->name), column(used)});
      slice = make_.let(used, make_.delay(make_.use(columns.back().element)), slice);
    } else if (used != own && (role != Role::Fixed || find(used) || parts_.contains(used))) {
      columns.push_back({used, column(used)});
    }
  }
  const auto cursor =
      std::ranges::find(recursion_.parameters, Role::Cursor, &Recursion::Parameter::role);
  if (needs_index || (columns.empty() && cursor == recursion_.parameters.end()))
    columns.push_back({index_, column(index_)});
  if (columns.empty()) columns.push_back({cursor->head, column(cursor->head)});
  return columns;
}

Expr* Columns::column(Variable* variable) {
  if (columns_.try_emplace(variable, nullptr).second) {
    Variable* list = bind(variable->name.text(), compute_column(variable));
    columns_[variable] = list;
  }
  if (!columns_[variable]) throw Entangled{};
  return make_.use(columns_[variable]);
}

Expr* Columns::compute_column(Variable* variable) {
  Expr* turns = make_.use(turns_);
  if (variable == index_) return make_(Intrinsic::Numbers, {make_(Intrinsic::Indices, {turns})});
  const auto cursor =
      std::ranges::find(recursion_.parameters, variable, &Recursion::Parameter::head);
  if (cursor != recursion_.parameters.end())
    return is_whole_ ? initial(*cursor) : make_(Intrinsic::Take, {turns, initial(*cursor)});

  const Accumulator* accumulator = find(variable);
  if (!accumulator || accumulator->is_backward) throw Entangled{};
  if (accumulator->is_lazy) return forced_column(*accumulator);
  // A search goes over turns that may never be taken, so it can see only what cannot fail.
  if (is_searching_ && !is_harmless(*accumulator->update)) throw Entangled{};
  if (DefUse(make_.program.context, *accumulator->update).uses(variable) == 0)
    return make_(Intrinsic::Take, {turns, every_value(*accumulator)});
  if (is_searching_) throw Entangled{};
  scans_[variable] = bind("states", fold(Intrinsic::Scan, *accumulator));
  return part_of_scan(variable, 1);
}

Expr* Columns::part_of_scan(const Variable* accumulator, std::size_t part) {
  const std::vector<Variable*> parts{make_.program.fresh("last"), make_.program.fresh("before")};
  return make_.match(make_.use(scans_[accumulator]),
                     {make_.arm(make_.program.cons(), parts, make_.use(parts[part]))});
}

Columns::Column Columns::zip(const std::vector<Column>& columns, Expr*& slice) {
  if (columns.size() == 1) return columns[0];
  std::vector<Variable*> elements;
  std::vector<Expr*> operands{nullptr};
  for (const auto& [element, list] : columns) {
    elements.push_back(element);
    operands.push_back(list);
  }
  operands[0] = make_.lambda(elements, make_.tuple(make_.uses(elements)));
  Variable* row = make_.program.fresh("row");
  slice = make_.match(make_.use(row),
                      {make_.arm(make_.program.tuple(elements.size()), elements, slice)});
  return {row, make_(Intrinsic::Map, operands)};
}

Expr* Columns::map(Intrinsic intrinsic, Expr* slice, bool backwards) {
  std::vector<Variable*> elements;
  std::vector<Expr*> operands{nullptr};
  for (const auto& [element, list] : columns_for(slice)) {
    elements.push_back(element);
    operands.push_back(list);
  }
  // Indices can be counted down for nothing.
  if (backwards && elements == std::vector{index_}) {
    Expr* last = make_(Intrinsic::Offset, {make_.use(turns_), make_.integer(-1), make_.integer(1)});
    slice = make_.let(
        index_, make_(Intrinsic::Offset, {last, make_.integer(-1), make_.use(index_)}), slice);
    backwards = false;
  }
  operands[0] = make_.lambda(elements, slice);
  Expr* mapped = make_(intrinsic, operands);
  return backwards ? make_(Intrinsic::Reverse, {mapped}) : mapped;
}

Expr* Columns::search(Expr* slice) {
  is_searching_ = true;
  slice = tidy(make_.program, slice);
  const auto counts = [&](Variable* used) {
    return recursion_.counter_read_by(*make_.use(used)) != nullptr;
  };
  Expr* found = nullptr;
  // A test that cannot fail may as well be applied to all the elements at once.
  if (is_harmless(*slice) &&
      std::ranges::none_of(free_variables(make_.program.context, *slice), counts)) {
    found = make_(Intrinsic::First, {map(Intrinsic::Map, slice)});
  } else {
    Variable* index = make_.program.fresh("index");
    const std::vector<Column> columns = columns_for(slice, nullptr, index);
    const auto [element, list] = zip(columns, slice);
    found = make_(Intrinsic::Search, {make_.lambda({index, element}, slice), list});
  }
  is_searching_ = false;
  return found;
}

}  // namespace lmf::templates
