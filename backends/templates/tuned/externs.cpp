#include "tuned/externs.hpp"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "quoted/snippet.hpp"
#include "quoted/standard_names.hpp"
#include "text/tokens.hpp"
#include "text/waiting.hpp"
#include "text/words.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;
using Form = External::Form;

namespace {

/// Not `type`, which the user's C++ may mean something else by.
constexpr const char* result_member = "extern_result";
/// Of the alias for the type that a test tries to form.
constexpr const char* tested_ending = "_tested";

/// As C++ outside the runtime's namespace spells it.
const char* argument_kind(const Type& type) {
  if (type.kind == Type::Kind::Template) return template_kind;
  return constant_type_of(type) ? constant_type_of(type)->public_spelling : "class";
}

/// The function that converts a constant of `type`.
std::string conversion_to(const Type& type) {
  return std::string("::lmf::rt2::") + constant_type_of(type)->conversion;
}

bool has_several_packs(const External& external) { return packs_of(external).size() > 1; }

/// `part`, if the code starts with `::lmf::rt2::part::`, as some of the standard library's does.
std::string_view runtime_part_of(std::span<const Token> code) {
  constexpr std::string_view start[] = {"::", "lmf", "::", "rt2", "::"};
  const bool names_part = code.size() > 6 && code[6].text == "::" &&
                          std::ranges::equal(code.first(5), start, {}, &Token::text);
  return names_part ? code[5].text : "";
}

void move_pack_last(cpp::Parameters& parameters) {
  const auto pack = std::ranges::find(parameters, true, &cpp::Parameter::is_pack);
  if (pack != parameters.end()) std::rotate(pack, pack + 1, parameters.end());
}

/// One type that holds all that a pattern of this type binds, whatever its kinds.
Node bundle_of(const Type* type, const Nodes& bound) {
  Nodes parts;
  for (const Node& each : bound) {
    const std::string kind = deduced_parameter(*type->parts[0], "").kind;
    parts.push_back(instance(kind == "auto"    ? "::lmf::rt2::constants"
                             : kind == "class" ? "::lmf::list"
                                               : "::lmf::rt2::like",
                             {each}));
    type = type->parts[1];
  }
  return instance("::lmf::tuple", parts);
}

/// The templates for one external.
class Definition {
 public:
  Definition(const External& external, std::string name)
      : external_(external), name_(std::move(name)), types_(arrows_of(external.type)) {
    const std::span<const std::size_t> packs = packs_of(external);
    for (std::size_t i = 0; i + 1 < types_.size(); ++i)
      add_parameter(*types_[i], std::ranges::count(packs, i) > 0);
    if (Externs::needs_anchor(external)) add({"long long", "extern_anchor"});
    if (packs.size() == 1) {
      move_pack_last(parameters_);
      pattern_ = names_of(general_ = parameters_);
    }
  }

  cpp::Items items() {
    if (external_.form == Form::Pattern) return as_pattern();
    if (is_test(external_)) return as_test();
    if (is_fixed_type(external_)) return {alias(name_, code(true))};
    if (Externs::is_transparent(external_)) return {alias(name_, code(true)).for_any(parameters_)};
    const bool is_type = sort_of(*types_.back()) == Sort::Any;
    // A compiler replaces an alias by its text as soon as it reads a use, so a type is in a class.
    const auto defined_as = [&](const Node& value) {
      return is_type ? cpp::define_class(name_, {alias(result_member, value)})
                     : variable("constexpr auto", name_, value);
    };
    cpp::Item whole =
        defined_as(is_type ? code(true) : cpp::call(conversion_to(*types_.back()), {code(false)}));
    whole.parameters = parameters_;
    if (!has_several_packs(external_)) return {whole};
    return {(is_type ? cpp::declare_class(name_) : defined_as(cpp::integer(0))).for_any(general_),
            std::move(whole).matching(pattern_)};
  }

 private:
  void add(const cpp::Parameter& parameter) {
    general_.push_back(parameter);
    parameters_.push_back(parameter);
    pattern_.push_back(cpp::local(parameter.name));
  }

  void add_parameter(const Type& type, bool is_pack) {
    const std::string name = "Argument" + std::to_string(placeholders_.size() + 1);
    placeholders_.push_back(cpp::local(name));
    if (external_.form == Form::Pattern) return add(deduced_parameter(type, name));
    if (!is_pack) return add({argument_kind(type), name});
    const Type& element = *type.parts[0];
    if (!has_several_packs(external_))
      return add({sort_of(element) == Sort::Any ? "class" : argument_kind(element), name, true});

    // Each comes in the form that C++ is given any list in.
    general_.push_back({"class", name});
    parameters_.push_back({is_sequence(type) ? argument_kind(element) : "class", name, true});
    const Nodes elements = names_of({parameters_.back()});
    pattern_.push_back(is_sequence(type)
                           ? instance("::std::integer_sequence",
                                      Nodes{cpp::name(argument_kind(element))} + elements)
                           : instance("::lmf::list", elements));
    if (sort_of(element) == Sort::Bool) placeholders_.back() = value_in(placeholders_.back());
  }

  Node code(bool is_type) const {
    // A comment at its end would swallow what follows.
    const std::span<const Token> tokens = external_.snippet->tokens;
    std::string text(external_.code.begin(),
                     tokens.empty() ? external_.code.end() : tokens.back().text.end());
    if (types_.back()->kind == Type::Kind::Template) text = "::lmf::rt2::like<" + text + ">";
    if (!Externs::needs_anchor(external_))
      return verbatim(is_type ? text : "(" + text + ")", placeholders_);
    const Node waiting = waiting_for(cpp::local("extern_anchor"), text, is_type);
    return is_type ? waiting : cpp::verbatim("$1", {waiting});
  }

  cpp::Items as_test() const {
    const Node tested =
        external_.form == Form::TypeTest
            ? code(true)
            : instance("::lmf::rt2::truth", {cpp::call("static_cast<bool>", {code(false)})});
    const cpp::Item formed = alias(name_ + tested_ending, tested).for_any(parameters_);
    return {formed,
            variable("constexpr bool", name_, cpp::boolean(false))
                .for_any(cpp::Parameters{{.kind = "class"}} + general_),
            variable("constexpr bool", name_, cpp::boolean(true))
                .for_any(parameters_)
                .matching(Nodes{instance("::lmf::rt2::well_formed", {tested})} + pattern_)};
  }

  /// C++ deduces through an alias, so the program's own specializations can use it.
  cpp::Items as_pattern() const {
    if (parameters_.empty()) return {alias(name_, code(true))};
    if (!has_several_packs(external_)) return {alias(name_, code(true)).for_any(parameters_)};
    const auto giving = [&](const Node& parts) {
      return cpp::define_class(name_, {alias(result_member, parts)});
    };
    return {giving(cpp::name("void")).for_any({{"class"}}),
            giving(bundle_of(external_.type, names_of(parameters_)))
                .for_any(parameters_)
                .matching({code(true)})};
  }

  const External& external_;
  std::string name_;
  std::vector<const Type*> types_;
  /// What stands for `$1`, `$2` and so on.
  Nodes placeholders_;
  /// The parameters of the primary template; and those of a specialization, with what it matches.
  cpp::Parameters general_;
  cpp::Parameters parameters_;
  Nodes pattern_;
};

}  // namespace

cpp::Parameter deduced_parameter(const Type& type, std::string name) {
  const bool is_pack = type.kind == Type::Kind::List;
  const Type& each = is_pack ? *type.parts[0] : type;
  return {sort_of(each) == Sort::Any ? argument_kind(each) : "auto", std::move(name), is_pack};
}

bool Externs::needs_anchor(const External& external) {
  const bool is_closed =
      external.snippet->holes == 0 || external.type->kind != Type::Kind::Function;
  return is_closed && external.form != Form::Pattern && !is_fixed_type(external);
}

bool Externs::is_transparent(const External& external) {
  // g++ would report a missing member at the alias's use, and not at the quotation's line.
  const bool may_lack_member = external.span && external.snippet->asks_for_member;
  return external.form == Form::Quotation && !needs_anchor(external) && !may_lack_member &&
         !has_several_packs(external) && sort_of(*arrows_of(external.type).back()) == Sort::Any;
}

Node Externs::use(const External& external, const Nodes& arguments) {
  if (is_fixed_type(external)) return name_of(external);
  const Node name = name_of(external);
  const Node result =
      instance(name, is_test(external) ? Nodes{cpp::name("void")} + arguments : arguments);
  const bool is_class =
      sort_of(*arrows_of(external.type).back()) == Sort::Any && !is_transparent(external);
  // As a verbatim node, it is known to be work that is worth naming.
  return is_class ? type_in(result, result_member) : cpp::verbatim("$1", {result});
}

Node Externs::void_if(const External& test, const Nodes& arguments) {
  return instance("well_formed", {instance(name_of(test).text() + tested_ending, arguments)});
}

Node Externs::pattern(const External& external, Nodes bound) {
  if (has_several_packs(external)) return bundle_of(external.type, bound);
  if (bound.empty()) return name_of(external);
  if (const auto pack = sole_pack_of(external)) {
    const auto place = bound.begin() + static_cast<std::ptrdiff_t>(*pack);
    std::rotate(place, place + 1, bound.end());
  }
  return instance(name_of(external), bound);
}

Node Externs::subject(const External& external, const Node& given) {
  return has_several_packs(external) ? use(external, {given}) : given;
}

/// An imported `extern` has its module's name before its own. That namespace is opened only if it
/// matters, since the includer may use the name for something else.
std::string Externs::home_of(const External& external) const {
  std::vector<std::string> names = absl::StrSplit(external.name.str(), '.');
  names.pop_back();
  if (names.empty() || names[0] == "std" || !external.snippet->looks_up_names)
    return header_.module;
  for (std::string& name : names) name = public_name(name);
  return absl::StrJoin(names, "::");
}

Node Externs::name_of(const External& external) {
  Node& known = defined_[&external];
  if (known) return known;
  const std::string name = names_.fresh(external.name.text(), "cpp");
  cpp::Items items = Definition(external, name).items();
  items.back().origin = origin_of(program_.context.sources, external.span);
  if (is_test(external)) items.front().origin = items.back().origin;
  append(header_.externs[home_of(external)], std::move(items));
  header_.users_names.merge(names_in(external.code));

  for (const Type* type : arrows_of(external.type)) {
    const Type& each = type->kind == Type::Kind::List ? *type->parts[0] : *type;
    if (is_unsigned(each)) header_.runtime.insert("rt2/unsigned");
  }
  if (sort_of(*arrows_of(external.type).back()) != Sort::Any) header_.runtime.insert("rt2/convert");
  if (const std::string_view part = runtime_part_of(external.snippet->tokens); !part.empty())
    header_.runtime.insert("rt2/" + std::string(part));
  if (external.form != Form::Declared) {
    for (const std::string_view header : standard_headers_of(external.snippet->tokens)) {
      if (std::ranges::count(program_.includes, header) == 0) program_.includes.push_back(header);
    }
  }
  return known = cpp::name("externs::" + name);
}

}  // namespace lmf::templates
