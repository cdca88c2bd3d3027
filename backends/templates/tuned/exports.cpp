#include "tuned/exports.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "boundary/boundary.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/cpp/mentions.hpp"
#include "lmf/cpp/print.hpp"
#include "lmf/variadic_exports.hpp"
#include "text/norri_exports.hpp"
#include "text/words.hpp"
#include "tuned/selectors.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;
using Written = ModuleExports::Written;

std::string class_of(const Written& written) { return "_of_" + written.name + "_export"; }

std::string namespace_for(const std::string& module, const std::string& name) {
  std::string spelt = "lmf::rt2::export";
  const std::vector<std::string> parts = absl::StrSplit(module + "::" + name, "::");
  for (const std::string& part : parts) absl::StrAppend(&spelt, "_", part.size(), part);
  return spelt;
}

std::string text_of(const Node& node) {
  const std::string statement = cpp::print({cpp::evaluate(node)});
  return statement.substr(0, statement.rfind(';'));
}

/// The templates of one export.
class ExportWriter {
 public:
  ExportWriter(Unit& unit, const Export& exported, const Routine& routine, const std::string& name,
               const std::vector<std::string>& parameter_names)
      : unit_(unit),
        exported_(exported),
        routine_(routine),
        written_{name},
        types_(arrows_of(exported.type)) {
    for (std::size_t i = 0; i + 1 < types_.size(); ++i)
      add_parameter(i < parameter_names.size() ? parameter_names[i] : "");
    if (parameters_.empty()) arguments_ = {cpp::name("void")};
  }

  Written write(const std::optional<Shortcut>& shortcut) {
    const Type& type = *types_.back();
    const Node started = start();
    if (exported_.is_tried) {
      define_tried(behind_class(started));
    } else if (sort_of(type) != Sort::Any) {
      define_constant(value_in(type_in(started)), shortcut);
    } else {
      const Node result =
          routine_.result == Sort::Any
              ? behind_class(started)
              : behind_class({}, unit_.spelling.box(routine_.result,
                                                    unbox(routine_.result, type_in(started))));
      offer_type(result);
      if (is_sequence(type)) offer_array(result);
    }
    return std::move(written_);
  }

 private:
  /// What a template parameter or a constant of `type` is declared as.
  const char* kind_of(const Type& type) {
    if (type.kind == Type::Kind::Template) return template_kind;
    if (is_unsigned(type)) unit_.spelling.use("bits");
    return constant_type_of(type) ? constant_type_of(type)->spelling : "class";
  }

  void add_parameter(std::string name) {
    const std::size_t place = parameters_.size();
    if (name.empty()) name = "Argument" + std::to_string(place + 1);
    const Type& type = *types_[place];
    if (place + 2 == types_.size() && unit_.flat.program.has(variadic_property(exported_.name)))
      return add_pack(*type.parts[0], name);
    const Sort given = sort_of(type);
    const Sort taken = routine_.sorts[place];
    parameters_.push_back({kind_of(type), name});
    Node argument = cpp::local(name);
    if (is_unsigned(type)) argument = with_sign(argument);
    if (type.kind == Type::Kind::Template) argument = instance("like", {argument});
    arguments_.push_back(given == taken       ? argument
                         : given == Sort::Any ? unit_.convert(taken, argument)
                                              : unit_.spelling.box(given, argument));
  }

  /// It is handed on as the list that C++ could have written.
  void add_pack(const Type& element, const std::string& name) {
    parameters_.push_back({kind_of(element), name, true});
    Node each = cpp::pack(name);
    if (element.kind == Type::Kind::Template) each = instance("like", {each});
    if (sort_of(element) == Sort::Bool) each = unit_.spelling.box(Sort::Bool, each);
    arguments_.push_back(
        sort_of(element) == Sort::Int
            ? unit_.spelling.runtime("sequence", "::std::integer_sequence",
                                     {cpp::name(kind_of(element)), expansion(each)})
            : instance("list", {expansion(each)}));
  }

  /// An export that only forwards needs no class of its own.
  Node start() {
    const std::optional<Step> onward = unit_.plan.forwarded(routine_);
    if (!onward) return unit_.start(routine_, arguments_);
    const Routine& callee = unit_.plan.routine(onward->callee);
    Nodes handed_on;
    for (const Expr* each : onward->arguments) {
      const std::size_t place = routine_.place_of(*each);
      if (routine_.sorts[place] != callee.sorts[handed_on.size()])
        return unit_.start(routine_, arguments_);
      handed_on.push_back(arguments_[place]);
    }
    return unit_.start(callee, handed_on);
  }

  /// The member `type` of `started`, or else `result`, by way of the export's own class.
  Node behind_class(const Node& started, Node result = {}) {
    if (!result) result = type_in(started);
    if (parameters_.empty()) return result;
    if (started && started == instance(started.parts()[0], names_of(parameters_)))
      written_.equal_class = started.parts()[0].text();
    written_.items.push_back(
        cpp::define_class(class_of(written_), {alias("type", result)}).for_any(parameters_));
    return type_in(instance(class_of(written_), names_of(parameters_)));
  }

  void define_constant(const Node& value, const std::optional<Shortcut>& shortcut) {
    const auto for_cpp = [&](const Node& own) {
      return is_unsigned(*types_.back()) ? without_sign(own) : own;
    };
    offer_value(kind_of(*types_.back()), for_cpp(value));
    if (!shortcut || arguments_ != names_of(parameters_)) return;
    // This saves the class. The primary template gives the same value, for a compiler that
    // overlooks the specialization.
    cpp::Item special = written_.items.back();
    special.value = for_cpp(shortcut->value);
    written_.items.push_back(
        std::move(special).for_any(shortcut->parameters).matching(shortcut->pattern));
  }

  void define_tried(const Node& result) {
    const Program& program = unit_.flat.program;
    const bool catches = catches_failures(program, exported_);
    const Type& type = catches ? *types_.back() : *program.as_maybe(*types_.back())->held;
    if (catches) {
      offer(variable("inline constexpr const char*", written_.name + "_error",
                     unit_.spelling.runtime("declined", "declined::reason", {result})));
    }
    const Node present = type_in(unit_.spelling.runtime("optional", "present", {result}));
    if (sort_of(type) == Sort::Any) offer_type(present);
    if (sort_of(type) == Sort::Any && !is_sequence(type)) return;
    // SFINAE does not look into a variable's value, so `name_v` has its result as a parameter.
    // After a pack, only a parameter's type can hold it.
    const bool follows_pack = parameters_.back().is_pack;
    if (follows_pack) return define_tried_variadic(present, type);
    parameters_.push_back({"class", "Result", false, present});
    const Node held = cpp::local(parameters_.back().name);
    is_sequence(type) ? offer_array(held) : offer_value(kind_of(type), value_in(held));
  }

  void define_tried_variadic(const Node& present, const Type& type) {
    unit_.spelling.use("required");
    if (is_sequence(type)) unit_.spelling.use("array");
    const Node value =
        is_sequence(type)
            ? cpp::call("to_array", {braces(present, {})})
            : cpp::call(instance("static_cast", {cpp::name(kind_of(type))}), {value_in(present)});
    const std::string specifiers =
        absl::StrCat("LMF_RT2_IF_FORMED(", text_of(present), ") inline constexpr decltype(",
                     text_of(value), ")");
    offer(variable(specifiers, written_.name + "_v", value));
  }

  void offer_type(const Node& type) {
    const std::string name = written_.name + "_t";
    if (is_among(" wchar_t char8_t char16_t char32_t ", name)) {
      unit_.flat.program.context.diagnostics
          .error(exported_.span,
                 "C++ would call this export " + quote(name) + ", which is a keyword")
          .hint("give it another name, or leave it out of the module's list");
      throw Abort();
    }
    offer(alias(name, type));
  }

  void offer_array(const Node& sequence) {
    unit_.spelling.use("array");
    offer_value("auto", cpp::call("to_array", {braces(sequence, {})}));
  }

  void offer_value(const std::string& type, const Node& value) {
    offer(variable("inline constexpr " + type, written_.name + "_v", value));
  }

  void offer(cpp::Item item) {
    if (!parameters_.empty()) item.parameters = parameters_;
    written_.offered.push_back(item.name);
    written_.items.push_back(std::move(item));
  }

  Unit& unit_;
  const Export& exported_;
  const Routine& routine_;
  Written written_;
  std::vector<const Type*> types_;
  cpp::Parameters parameters_;
  Nodes arguments_;
};

/// The source's names, changed where they would hide one that is `taken`.
std::vector<std::string> free_names(std::vector<std::string> names, Names taken) {
  for (std::string& name : names) {
    name = name.starts_with('_') ? "" : public_name(name);
    while (!name.empty() && !taken.insert(name).second) name += name.ends_with('_') ? "1" : "_";
  }
  return names;
}

cpp::Items with_comment(const Written& written, const std::vector<std::string>& comment) {
  cpp::Items items;
  for (const cpp::Item& item : written.items) {
    if (!item.pattern && std::ranges::count(written.offered, item.name) > 0) {
      for (const std::string& line : comment)
        items.push_back(cpp::text(line.empty() ? "///" : "/// " + line));
    }
    items.push_back(item);
  }
  return items;
}

}  // namespace

ModuleExports::ModuleExports(Unit& unit, SideTable<Documentation> documentation)
    : unit_(unit), documentation_(std::move(documentation)) {
  const std::vector<Export>& exports = unit.flat.program.exports;
  const std::vector<std::string> names = public_names(unit.flat.program);
  for (std::size_t i = 0; i < exports.size(); ++i) {
    places_[exports[i].variable].push_back(i);
    // With its ending, a keyword is a good name as it is.
    written_.push_back(
        {is_identifier(exports[i].name.str() + "_v") ? exports[i].name.str() : names[i]});
  }
}

void ModuleExports::define(const Routine& routine, const std::optional<Shortcut>& shortcut) {
  for (const std::size_t place : places_[routine.variable]) {
    const Export& exported = unit_.flat.program.exports[place];
    const auto write = [&](const std::vector<std::string>& names,
                           const std::optional<Shortcut>& special) {
      return ExportWriter(unit_, exported, routine, written_[place].name, names).write(special);
    };
    const Names taken = names_in(print(write({}, std::nullopt).items));
    written_[place] = write(free_names(documentation_[exported.name].parameters, taken), shortcut);
    if (unit_.origins) unit_.origins->emplace_back(class_of(written_[place]), exported.span);
  }
}

/// A class that only stands before an equal one would double the cost of a small call. So it
/// becomes that class, which stays in the program only if more than this export needs it.
void ModuleExports::take_over_classes() {
  cpp::Items& code = unit_.header.code;
  absl::flat_hash_map<std::string, cpp::Items> classes;
  for (const Written& each : written_) {
    if (!each.equal_class.empty()) classes[each.equal_class];
  }
  for (const cpp::Item& item : code) {
    if (const auto found = classes.find(item.name); found != classes.end())
      found->second.push_back(item);
  }
  Names taken;
  for (Written& each : written_) {
    if (each.equal_class.empty()) continue;
    cpp::Items own = classes[each.equal_class];
    for (cpp::Item& item : own) rename(item, each.equal_class, class_of(each));
    if (!own.empty()) own = without_selector(std::move(own), each.items[0].parameters->size());
    if (own.empty()) continue;
    each.items.insert(each.items.erase(each.items.begin()), own.begin(), own.end());
    taken.insert(each.equal_class);
  }
  const auto keep_mentioned = [&](const cpp::Items& items) {
    for (const cpp::Item& item : items) {
      for_each_mention(item, [&](const std::string& name) {
        if (name != item.name) taken.erase(name);
      });
    }
  };
  keep_mentioned(code);
  for (const Written& each : written_) keep_mentioned(each.items);
  std::erase_if(code, [&](const cpp::Item& item) { return taken.contains(item.name); });
}

void ModuleExports::finish() {
  unit_.finish();
  take_over_classes();
  cpp::Items homes;
  cpp::Items offered;
  for (std::size_t i = 0; i < written_.size(); ++i) {
    const Export& exported = unit_.flat.program.exports[i];
    homes.push_back(
        cpp::in_namespace(namespace_for(unit_.header.module, written_[i].name),
                          with_comment(written_[i], documentation_[exported.name].comment)));
    offered.push_back(describe(exported, unit_.sources));
    for (const std::string& name : written_[i].offered)
      offered.push_back(using_name(value_in(cpp::name("::" + homes.back().name), name)));
  }
  unit_.header.exports =
      [homes = std::move(homes),
       module = cpp::in_namespace(unit_.header.module, std::move(offered))](const Node& program) {
        cpp::Items items;
        for (cpp::Item home : homes) {
          home.body->insert(home.body->begin(), cpp::using_namespace(program.text()));
          append(items, {std::move(home), cpp::gap()});
        }
        items.push_back(module);
        return items;
      };
}

}  // namespace lmf::templates
