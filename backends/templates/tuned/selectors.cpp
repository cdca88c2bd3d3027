#include "tuned/selectors.hpp"

#include <algorithm>

#include "lmf/cpp/mentions.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {
namespace {

bool is_used_within(cpp::Item item, const std::string& name) {
  item.pattern.reset();
  item.parameters.reset();
  bool is_used = false;
  for_each_mention(item, [&](const std::string& each) { is_used |= each == name; });
  return is_used;
}

/// Each arm of a Boolean becomes an alias, which costs no instantiation.
cpp::Items with_alias_arms(const cpp::Items& items) {
  cpp::Parameters parameters = *items[0].parameters;
  const cpp::Node condition = parameters.back().initial;
  parameters.pop_back();
  const std::string arms = items[0].name + "_arm";
  cpp::Items made{cpp::declare_class(arms).for_any({{"bool"}})};
  for (const cpp::Item& arm : std::span(items).subspan(1)) {
    const bool is_one_alias = arm.pattern && !arm.value && arm.body && arm.body->size() == 1 &&
                              arm.body->front().kind == cpp::Item::Kind::Alias;
    if (!is_one_alias || names_of(*arm.parameters) != names_of(parameters)) return {};
    const cpp::Item result = cpp::alias("of", arm.body->front().value).for_any(parameters);
    made.push_back(cpp::define_class(arms, {result}).for_any({}).matching({arm.pattern->back()}));
  }
  const cpp::Node chosen = alias_in(cpp::instance(arms, {condition}), "of", names_of(parameters));
  made.push_back(
      cpp::define_class(items[0].name, {cpp::alias("type", chosen)}).for_any(parameters));
  return made;
}

/// The parameter at `place` is matched itself, where the selector was a copy of it.
cpp::Items matching_directly(cpp::Items items, std::size_t place) {
  for (cpp::Item& item : items) {
    cpp::Parameters& parameters = *item.parameters;
    if (!item.pattern) {
      if (is_used_within(item, parameters.back().name)) return {};
      parameters.pop_back();
      continue;
    }
    // What an arm does with the whole type must wait until the arm is taken.
    const std::string whole = (*item.pattern)[place].text();
    if (is_used_within(item, whole) || !item.pattern->back().facts().dependent) return {};
    std::erase_if(parameters, [&](const cpp::Parameter& each) { return each.name == whole; });
    (*item.pattern)[place] = item.pattern->back();
    item.pattern->pop_back();
  }
  return items;
}

}  // namespace

cpp::Items without_selector(cpp::Items items, std::size_t arity) {
  const cpp::Parameters parameters = *items[0].parameters;
  if (parameters.size() == arity) return items;
  const auto recurses = [](const cpp::Item& item) { return is_used_within(item, item.name); };
  const cpp::Node& selector = parameters.back().initial;
  if (parameters.size() != arity + 1 || !selector || std::ranges::any_of(items, recurses))
    return {};
  if (parameters.back().kind == "bool") return with_alias_arms(items);
  const auto copied = std::ranges::find(parameters, selector.text(), &cpp::Parameter::name);
  if (!selector.is_name() || copied == parameters.end()) return {};
  return matching_directly(std::move(items), copied - parameters.begin());
}

}  // namespace lmf::templates
