#include "tuned/externs.hpp"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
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

/// Released programs count on the `Int` of an `extern` to wrap, as a hash does.
bool is_cast(const External& external) {
  return external.form == Form::Declared &&
         arrows_of(external.type).back()->kind == Type::Kind::Int;
}

/// The function that converts its result, which is a constant.
std::string conversion_of(const External& external) {
  const ConstantType& row = *constant_type_of(*arrows_of(external.type).back());
  return std::string("::lmf::rt2::") + (is_cast(external) ? "cast_to_word" : row.conversion);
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

/// One type that holds all that a pattern binds, whatever its kinds.
Node bundle_of(const External& pattern, const Nodes& bound) {
  Nodes parts;
  for (const Node& each : bound) {
    const std::string kind = deduced_parameter(pattern, parts.size(), "").kind;
    parts.push_back(instance(kind == template_kind ? "::lmf::rt2::like"
                             : kind == "class"     ? "::lmf::list"
                                                   : "::lmf::rt2::constants",
                             {each}));
  }
  return instance("::lmf::tuple", parts);
}

Node is_admitted(const Type& type, const Node& constant) {
  return call(instance("::lmf::rt2::is_admitted", {cpp::name(argument_kind(type))}), {constant});
}

Node void_if_holds(const Node& condition) {
  return type_in(instance("::lmf::rt2::admitted", {condition}));
}

bool has_conditions(const Family& family) {
  return std::ranges::any_of(family.constructors, [](const Constructor* each) {
    return each->pattern && has_condition(*each->pattern);
  });
}

/// The type of the constant whose C++ `test` tries, which the quotation of the same name has.
const Type* tested_type(const Program& program, const External& test) {
  if (test.form != Form::ConstantTest) return nullptr;
  const auto quotation = std::ranges::find_if(program.externals, [&](const External* each) {
    return each->name == test.name && each->form == Form::Quotation;
  });
  return quotation == program.externals.end() ? nullptr : arrows_of((*quotation)->type).back();
}

bool is_of_integers(const Type& type) {
  return (type.kind == Type::Kind::List ? *type.parts[0] : type).kind == Type::Kind::Int;
}

/// Whether it builds a type of integers that may be the codes of bytes.
bool may_take_bytes(const External& external) {
  const std::vector<const Type*> types = arrows_of(external.type);
  bool takes_integers = false;
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    if (!is_of_integers(*types[i])) continue;
    if (types[i]->kind == Type::Kind::List && sole_pack_of(external) != i) return false;
    takes_integers = true;
  }
  return takes_integers && external.form != Form::Pattern && !is_test(external) &&
         types.back()->kind == Type::Kind::Opaque && !has_several_packs(external) &&
         !Externs::needs_anchor(external);
}

bool reads_bytes(Program& program) {
  bool reads = false;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value,
         [&](const Expr& expr) { reads |= intrinsic_of(expr) == Intrinsic::Codes; });
  }
  return reads;
}

/// The templates for one external.
class Definition {
 public:
  Definition(const External& external, std::string name, const Type* tested)
      : external_(external),
        name_(std::move(name)),
        tested_(tested),
        types_(arrows_of(external.type)) {
    const std::span<const std::size_t> packs = packs_of(external);
    for (std::size_t i = 0; i + 1 < types_.size(); ++i)
      add_parameter(*types_[i], std::ranges::count(packs, i) > 0);
    if (Externs::needs_anchor(external)) add({"long long", "extern_anchor"});
    if (packs.size() == 1) {
      move_pack_last(parameters_);
      pattern_ = names_of(general_ = parameters_);
    }
  }

  cpp::Items items(bool takes_bytes) {
    if (external_.form == Form::Pattern) return as_pattern();
    if (is_test(external_)) return as_test();
    if (is_fixed_type(external_)) return {alias(name_, code(true))};
    if (takes_bytes) return with_high_bytes();
    if (Externs::is_transparent(external_)) return {alias(name_, code(true)).for_any(parameters_)};
    const bool is_type = sort_of(*types_.back()) == Sort::Any;
    // A compiler replaces an alias by its text as soon as it reads a use, so a type is in a class.
    const auto defined_as = [&](const Node& value) {
      return is_type ? cpp::define_class(name_, {alias(result_member, value)})
                     : variable("constexpr auto", name_, value);
    };
    cpp::Item whole =
        defined_as(is_type ? code(true) : cpp::call(conversion_of(external_), {code(false)}));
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
    if (external_.form == Form::Pattern)
      return add(deduced_parameter(external_, placeholders_.size() - 1, name));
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

  /// high_bytes.hpp explains this. Other codes still cost no class.
  cpp::Items with_high_bytes() {
    const Node plain = code(true);
    Nodes codes;
    for (std::size_t i = 0; i < placeholders_.size(); ++i) {
      if (!is_of_integers(*types_[i])) continue;
      const Node given = placeholders_[i];
      codes.push_back(types_[i]->kind == Type::Kind::List ? expansion(given) : given);
      placeholders_[i] = cpp::call(instance("::lmf::rt2::as_byte", {given}), {});
    }
    const std::string retry = name_ + "_bytes";
    const std::string choice = name_ + "_choice";
    const Nodes all = names_of(parameters_);
    const auto giving = [&](const std::string& name, const Node& type) {
      return cpp::define_class(name, {alias(result_member, type)});
    };
    const auto chosen = [&](const Node& type) {
      return cpp::define_class(choice, {alias("extern_of", type).for_any(parameters_)});
    };
    const Node is_high =
        cpp::call("::lmf::rt2::has_high_byte", {braces({}, codes + Nodes{cpp::integer(0)})});
    const Node result = alias_in(instance(choice, {is_high}), "extern_of", all);
    return {giving(retry, code(true)).for_any(cpp::Parameters{{.kind = "class"}} + parameters_),
            giving(retry, plain)
                .for_any(parameters_)
                .matching(Nodes{instance("::lmf::rt2::well_formed", {plain})} + all),
            chosen(plain).for_any({{"bool"}}),
            chosen(type_in(instance(retry, Nodes{cpp::name("void")} + all), result_member))
                .for_any({})
                .matching({cpp::boolean(true)}),
            (Externs::is_transparent(external_) ? alias(name_, result) : giving(name_, result))
                .for_any(parameters_)};
  }

  cpp::Items as_test() const {
    const Node tested =
        external_.form == Form::TypeTest ? code(true)
        : tested_                        ? void_if_holds(is_admitted(*tested_, code(false)))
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
            giving(bundle_of(external_, names_of(parameters_)))
                .for_any(parameters_)
                .matching({code(true)})};
  }

  const External& external_;
  std::string name_;
  const Type* tested_;
  std::vector<const Type*> types_;
  /// What stands for `$1`, `$2` and so on.
  Nodes placeholders_;
  /// The parameters of the primary template; and those of a specialization, with what it matches.
  cpp::Parameters general_;
  cpp::Parameters parameters_;
  Nodes pattern_;
};

}  // namespace

cpp::Parameter deduced_parameter(const External& pattern, std::size_t place, std::string name) {
  // nvcc deduces no `auto` from a bound.
  if (is_array_bound(pattern, place)) return {"decltype(sizeof 0)", std::move(name)};
  const Type& type = *arrows_of(pattern.type)[place];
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
  if (has_several_packs(external)) return bundle_of(external, bound);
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

Node Externs::checked_pattern(const Constructor& arm, const Nodes& bound) {
  Node plain = pattern(*arm.pattern, bound);
  if (!has_conditions(*arm.family)) return plain;
  if (!has_condition(*arm.pattern)) return instance("provided", {plain});
  Nodes verdicts;
  for (const std::size_t place : constants_of(*arm.pattern)) {
    const Type& type = *arm.fields[place].type;
    verdicts.push_back(type.kind == Type::Kind::List
                           ? expansion(is_admitted(*type.parts[0], bound[place].parts()[0]))
                           : is_admitted(type, bound[place]));
  }
  const bool is_single = verdicts.size() == 1 && verdicts[0].kind() != Node::Kind::Expansion;
  const Node all =
      is_single ? verdicts[0]
                : cpp::call("rt2::all_hold", {braces({}, verdicts + Nodes{cpp::boolean(true)})});
  return instance("provided", {plain, void_if_holds(all)});
}

Node Externs::checked_subject(const Constructor& arm, const Node& given) {
  Node plain = subject(*arm.pattern, given);
  if (!has_conditions(*arm.family)) return plain;
  header_.runtime.insert("rt2/admitted");
  return instance("provided", {plain});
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
  if (!reads_bytes_) reads_bytes_ = reads_bytes(program_);
  const bool takes_bytes = *reads_bytes_ && may_take_bytes(external);
  if (takes_bytes) header_.runtime.insert("rt2/high_bytes");
  cpp::Items items = Definition(external, name, tested_type(program_, external)).items(takes_bytes);
  if (external.form == Form::ConstantTest) header_.runtime.insert("rt2/admitted");
  items.back().origin = origin_of(program_.context.sources, external.span);
  if (is_test(external)) items.front().origin = items.back().origin;
  for (cpp::Item& item : takes_bytes ? std::span(items) : std::span<cpp::Item>())
    item.origin = origin_of(program_.context.sources, external.span);
  append(header_.externs[home_of(external)], std::move(items));
  header_.users_names.merge(names_in(external.code));

  for (const Type* type : arrows_of(external.type)) {
    const Type& each = type->kind == Type::Kind::List ? *type->parts[0] : *type;
    if (is_unsigned(each)) header_.runtime.insert("rt2/unsigned");
  }
  if (sort_of(*arrows_of(external.type).back()) != Sort::Any)
    header_.runtime.insert(is_cast(external) ? "rt2/cast" : "rt2/convert");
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
