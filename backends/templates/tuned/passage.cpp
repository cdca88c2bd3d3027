#include "tuned/passage.hpp"

#include <algorithm>

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

Term pack_named(const std::string& name, Value model) {
  model.node = cpp::pack(name);
  return open_list({{model, count_of(model.node)}});
}

Value model_of(const Segments& segments) {
  Value model{.sort = Sort::Int, .range = {INT64_MAX, INT64_MIN}, .is_pack = true};
  for (const auto& [element, count] : segments) {
    if (element.sort != Sort::Int) model.sort = Sort::Any;
    model.range = model.range | element.range;
    model.is_pack &= element.is_pack;
  }
  if (model.sort != Sort::Int) model.range = {};
  return model;
}

Passage::Passage(Scope& source, Scope::Form form)
    : source_(source), unit_(source.unit), form_(form) {
  const Nodes context = source.context();
  for (const cpp::Parameter& parameter : parameters_of(source.protocol))
    add(parameter, context[arguments.size()]);
}

void Passage::add(const cpp::Parameter& parameter, Node argument) {
  general.push_back(parameter);
  parameters.push_back(parameter);
  pattern.push_back(cpp::local(parameter.name));
  retried_.push_back(pattern.back());
  arguments.push_back(std::move(argument));
}

void Passage::add_pattern(const std::string& name, const cpp::Parameters& bound, Node matched,
                          Node argument) {
  general.push_back({"class", name});
  parameters = parameters + bound;
  pattern.push_back(std::move(matched));
  retried_.push_back(cpp::local(name));
  arguments.push_back(std::move(argument));
}

void Passage::pass(Variable* variable) {
  const Term term = source_.term(variable);
  if (term.is_open() && !term.segments->empty()) return pass_open(variable, *term.segments);
  if (term.is_open() || (term.node.is_name() && !term.node.facts().local)) {
    inside_.emplace_back(variable, term);
    return;
  }

  const std::string& name = unit_.name(variable);
  const Node named = cpp::local(name);
  const Uses::Occurrences& uses = unit_.uses.of(variable);
  // Its one other use has taken it apart.
  if (term.holder && uses.places.size() == uses.as_template + 1) {
    add({template_kind, name}, term.holder);
    inside_.emplace_back(variable, Term{{instance("like", {named})}, {}, {}, named});
    return;
  }
  add({parameter_kind(term.sort), name}, term.node);
  inside_.emplace_back(variable, Term{{named, term.sort, term.range, {}, term.is_pack}});
}

void Passage::pass_open(Variable* variable, const Segments& segments) {
  Value model = model_of(segments);
  model.is_pack &= !unit_.keeps_cells;
  const cpp::Parameter pack{parameter_kind(model.sort), unit_.name(variable), true};
  const Nodes elements = source_.spread(segments, model.sort);
  inside_.emplace_back(variable, pack_named(pack.name, model));
  if (form_ == Scope::Form::Alias) {
    trailing_ = {pack};
    trailing_arguments_ = elements;
    return;
  }
  const auto held = [&](const Nodes& all) {
    return model.sort == Sort::Int ? instance("numbers", Nodes{cpp::name("word")} + all)
                                   : instance("list", all);
  };
  add_pattern(pack.name, {pack}, held(names_of({pack})), held(elements));
}

void Passage::open(Variable* variable, Intrinsic reader) {
  const Term term = source_.term(variable);
  const std::string& name = unit_.name(variable);
  const Node expanded = expansion(cpp::pack(name));
  if (reader == Intrinsic::None) {
    add_pattern(name, {{"class", name, true}}, instance("list", {expanded}), term.node);
    inside_.emplace_back(variable, pack_named(name));
    if (!term.is_pack)
      retried_.back() =
          type_in(unit_.spelling.runtime("pack", "pack", {cpp::name("list"), cpp::local(name)}));
    return;
  }

  Term opened;
  Node converted;
  cpp::Parameters bound;
  if (reader == Intrinsic::Numbers) {
    bound = {{"word", name, true}};
    opened.node = instance("numbers", {cpp::name("word"), expanded});
    opened.contents = pack_named(name, {.sort = Sort::Int, .range = term.range}).segments;
  } else if (reader == Intrinsic::Codes) {
    bound = {{"char", name, true}};
    opened.node = unit_.spelling.runtime("text", "string", {expanded});
    opened.contents = pack_named(name, {.sort = Sort::Int, .range = {0, UINT8_MAX}}).segments;
    Node& element = opened.contents->front().element.node;
    element = binary(element, "&", cpp::name("255LL"));
    converted = type_in(instance("string_from", {cpp::local(name)}));
  } else if (reader == Intrinsic::FromList) {
    bound = {{template_kind, unit_.fresh_local("List")}, {"class", name, true}};
    opened.holder = cpp::local(bound[0].name);
    opened.node = instance(opened.holder, {expanded});
    opened.contents = pack_named(name).segments;
    converted = unit_.spelling.runtime("arguments", "list_from", {cpp::local(name)});
  } else {
    const std::string integer = unit_.fresh_local("Integer");
    bound = {{"class", integer}, {integer, name, true}};
    opened.node = instance("::std::integer_sequence", {cpp::local(integer), expanded});
    opened.contents = pack_named(name, {.sort = Sort::Int}).segments;
    Node& element = opened.contents->front().element.node;
    element = cpp::call("word", {element});
    const Node fitting = instance("fitting", {instance("is_narrow", {cpp::local(integer)})});
    const Node all_fit = value_in(alias_in(fitting, "of", {opened.node}));
    check = check ? binary(check, "&&", all_fit) : all_fit;
    converted = unit_.spelling.runtime("sequence", "sequence_from", {cpp::local(name)});
  }
  add_pattern(name, bound, opened.node, source_.type(term));
  if (converted) retried_.back() = converted;
  converts_ |= bool(converted);
  inside_.emplace_back(variable, std::move(opened));
}

void Passage::pass_call() {
  if (!source_.call) return;
  call_ = cpp::local(unit_.fresh_local("Call"));
  add({"class", call_.text()}, source_.call);
}

void Passage::finish(bool can_fail) {
  const auto own = std::span(parameters).subspan(parameters_of(source_.protocol).size());
  const auto is_type = [](const cpp::Parameter& each) {
    return each.kind == "class" && !each.is_pack;
  };
  const auto is_anchor = [](const cpp::Parameter& each) { return each.kind != template_kind; };
  const bool lacks_anchor = trailing_.empty() && std::ranges::none_of(parameters, is_anchor);
  if (lacks_anchor || (can_fail && !source_.call && source_.protocol == Protocol::None &&
                       std::ranges::none_of(own, is_type)))
    add({"class", unit_.fresh_local("Context")}, source_.anchor());
  // What depends on no parameter is instantiated as the header is read.
  if (form_ == Scope::Form::Class && !braces({}, arguments).facts().dependent)
    add({"class", unit_.fresh_local("Context")}, source_.anchor());
  if (can_fail) pass_call();
  parameters = parameters + trailing_;
  arguments = arguments + trailing_arguments_;
}

void Passage::assume_one_length(const std::vector<Variable*>& lists) {
  Node first;
  Node are_equal;
  for (auto& [variable, term] : inside_) {
    if (std::ranges::count(lists, variable) == 0) continue;
    Node& count = term.contents->front().count;
    if (!first) {
      first = count;
      continue;
    }
    const Node is_equal = binary(first, "==", std::exchange(count, first));
    are_equal = are_equal ? binary(are_equal, "&&", is_equal) : is_equal;
  }
  general.push_back({"class", "", false, instance("truth", {cpp::boolean(true)})});
  pattern.push_back(instance("truth", {are_equal}));
}

Scope Passage::enter(const cpp::Parameters& more, Scope::Form form) const {
  Scope scope(unit_, form, source_.protocol);
  scope.depth = source_.depth + 1;
  scope.cycle = source_.cycle;
  scope.call = call_;
  if (check && form == Scope::Form::Class) scope.add(cpp::assertion(check, ""));
  // An anchor is cheaper if many calls share it.
  for (const cpp::Parameter& parameter : parameters + more) {
    if (!call_ || parameter.name != call_.text()) scope.note(parameter);
  }
  for (const auto& [variable, term] : inside_) scope.set(variable, term);
  return scope;
}

cpp::Item Passage::primary(const std::string& name) const {
  // If the conversion fails, clang says no more of a member, as it would of a base.
  if (converts_) {
    const bool is_state =
        source_.protocol == Protocol::Local || source_.protocol == Protocol::General;
    const Node again = instance(name, retried_);
    return cpp::define_class(name,
                             {is_state ? alias("next", again) : alias("type", type_in(again))})
        .for_any(general);
  }
  if (retried_ == names_of(general)) return cpp::declare_class(name).for_any(general);
  return cpp::define_class(name, {}, instance(name, retried_)).for_any(general);
}

}  // namespace lmf::templates
