// Every expression is a class whose member `type` is its value, and is evaluated when that is
// read; so `delay` and `force` need no translation. Each definition is a template of one unused
// parameter, which keeps it from being evaluated as the header is read.
#include "reference/reference.hpp"

#include <absl/strings/str_cat.h>

#include <map>
#include <ranges>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "text/norri_exports.hpp"
#include "text/spelling.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Strings = std::vector<std::string>;

std::string value_of(const std::string& lazy) { return "typename " + lazy + "::type"; }
std::string giving(const std::string& type) { return "using type = " + type + ";\n"; }

Strings constants_of(Strings lazies) {
  for (std::string& lazy : lazies) lazy = absl::StrCat("word(", lazy, "::type::value)");
  return lazies;
}

Strings numbered(const char* stem, std::size_t count) {
  Strings names;
  for (std::size_t i = 0; i < count; ++i) names.push_back(absl::StrCat(stem, i + 1));
  return names;
}

class Translator {
 public:
  Translator(Program& program, Header& header)
      : program_(program), header_(header), spelling_(program, header) {}

  void run() {
    for (const auto& [variable, value] : program_.definitions) {
      const std::string name = names_.fresh(variable->name.text(), "def");
      absl::StrAppend(&header_.code, "template <class Later> struct ", name, ";\n");
      lazies_[variable] = name + "<Later>";
    }
    for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
      for (const std::uint32_t member : members)
        define(program_.definitions[member], cyclic && members.size() == 1);
    }
    absl::StrAppend(&header_.code, helpers_, out_, "\n");
    std::vector<NorriExport> values;
    for (const Export& exported : program_.exports) {
      const std::string& lazy = lazies_[exported.variable];
      values.push_back({"result<" + lazy.substr(0, lazy.find('<')) + "<void>>",
                        is_function_[exported.variable]});
    }
    write_norri_exports(program_, values, header_);
  }

 private:
  void define(const Binding& definition, bool is_recursive) {
    const std::string lazy = lazies_[definition.variable];
    is_function_[definition.variable] = definition.value->is<Lambda>();
    absl::StrAppend(&out_, "\n// ", escaped(definition.variable->name.text()), "  (",
                    location(program_.context.sources, definition.value->span),
                    ")\ntemplate <class Later> struct ", lazy.substr(0, lazy.find('<')), " {\n");
    const std::string value = is_recursive ? fixed_point(definition) : translate(*definition.value);
    absl::StrAppend(&out_, giving(value_of(value)), "};\n");
    lazies_[definition.variable] = lazy;
  }

  /// Writes a class, whose members `write` gives, and returns its name.
  template <class Write>
  std::string local(const Write& write, std::string name = "") {
    if (name.empty()) name = names_.fresh("local", "e");
    absl::StrAppend(&out_, "struct ", name, " {\n");
    const std::string type = write();
    absl::StrAppend(&out_, type.empty() ? "" : giving(type), "};\n");
    return name;
  }

  std::string lambda(std::span<Variable* const> parameters,
                     const std::function<std::string()>& body) {
    if (parameters.empty()) return body();
    return local([&] {
      const std::string function = names_.fresh("function", "e");
      lazies_[parameters[0]] = names_.fresh(parameters[0]->name.text());
      out_ += opening(function, lazies_[parameters[0]]);
      const std::string result = lambda(parameters.subspan(1), body);
      absl::StrAppend(&out_, giving(value_of(result)), "};\n};\n");
      return function;
    });
  }

  /// Starts the class `function`, and within it the template that applies it to `parameter`.
  std::string opening(const std::string& function, const std::string& parameter) const {
    return absl::StrCat("struct ", function, " {\n", giving(function), "template <class ",
                        parameter, "> struct ", spelling_.apply(), " {\n");
  }

  /// `function` applied to `count` arguments, one at a time; `argument` writes each.
  std::string apply(const std::function<std::string()>& function, std::size_t count,
                    const std::function<std::string(std::size_t)>& argument,
                    const std::vector<Check>& checks = {}, Span span = {}) {
    if (count == 0) return function();
    return local([&] {
      Strings operands;
      for (std::size_t i = 0; i < count; ++i) operands.push_back(argument(i));
      std::string result = function();
      const auto applied = [&](const std::string& operand) {
        return absl::StrCat(value_of(result), "::template ", spelling_.apply(), "<", operand,
                            ">::type");
      };
      for (std::size_t i = 0; i + 1 < count; ++i)
        result = local([&] { return applied(operands[i]); });
      for (const auto& [condition, message] : checks) {
        absl::StrAppend(&out_,
                        assertion(substitute(condition, constants_of(operands)),
                                  program_.context.sources, span, message),
                        "\n");
      }
      return applied(operands.back());
    });
  }

  std::string apply(const std::string& function, std::span<Expr*> arguments,
                    const std::vector<Check>& checks = {}, Span span = {}) {
    return apply([&] { return function; }, arguments.size(),
                 [&](std::size_t i) { return translate(*arguments[i]); }, checks, span);
  }

  std::string fixed_point(const Binding& binding) {
    return apply([] { return "norri::names::fix"; }, 1,
                 [&](std::size_t) {
                   return lambda({&binding.variable, 1}, [&] { return translate(*binding.value); });
                 });
  }

  std::string translate(Expr& expr) {
    program_.context.check_stack(expr.span);
    switch (expr.kind) {
      case Kind::Use: return local([&] { return value_of(lazies_[variable_of(expr)]); });
      case Kind::Integer:
        return local(
            [&] { return spelling_.box(Sort::Int, integer_literal(expr.cast<Integer>().value)); });
      case Kind::Delay: return translate(*expr.cast<Delay>().body);
      case Kind::Force: return translate(*expr.cast<Force>().delayed);
      case Kind::Lambda:
        return lambda(expr.cast<Lambda>().parameters,
                      [&] { return translate(*expr.cast<Lambda>().body); });
      case Kind::Apply:
        return apply(translate(*expr.cast<Apply>().function), expr.cast<Apply>().arguments);
      case Kind::Let:
      case Kind::Fix: return local([&] { return value_of(bind_and_translate(&expr)); });
      case Kind::Construct:
        return apply(constructor(*expr.cast<Construct>().constructor, expr.span),
                     expr.cast<Construct>().fields);
      case Kind::Case: return match(expr.cast<Case>());
      case Kind::Primitive: return primitive(expr.cast<Primitive>());
      case Kind::Foreign:
        if (!is_assumed(expr)) refuse(expr.span, "`extern`");
        return local([&] {
          return "::" + public_name(expr.cast<Foreign>().external->name.text()) + "::type";
        });
      case Kind::String: refuse(expr.span, "strings");
      case Kind::Project: refuse(expr.span, "projections");
    }
    return "";
  }

  std::string bind_and_translate(Expr* expr) {
    for (; expr->is<Let>(); expr = expr->cast<Let>().body) {
      lazies_[expr->cast<Let>().variable] = translate(*expr->cast<Let>().value);
    }
    auto* fix = expr->as<Fix>();
    if (!fix) return translate(*expr);
    if (fix->bindings.size() == 1) {
      const std::string value = fixed_point(fix->bindings[0]);
      lazies_[fix->bindings[0].variable] = value;
      return bind_and_translate(fix->body);
    }
    for (const Binding& binding : fix->bindings) {
      lazies_[binding.variable] = names_.fresh(binding.variable->name.text(), "e");
      absl::StrAppend(&out_, "struct ", lazies_[binding.variable], ";\n");
    }
    for (const Binding& binding : fix->bindings) {
      local([&] { return value_of(translate(*binding.value)); }, lazies_[binding.variable]);
    }
    return bind_and_translate(fix->body);
  }

  std::string primitive(Primitive& primitive) {
    const OperationInfo& operation = info(primitive.operation);
    if (operation.effect == Effect::Fails) {
      const Expr* text = primitive.operands.empty() ? nullptr : primitive.operands[0];
      if (text && !text->is<String>()) refuse(text->span, "strings");
      return local([&] {
        absl::StrAppend(&out_,
                        assertion("zero_for<Later> != 0", program_.context.sources, primitive.span,
                                  text ? text->cast<String>().value : message::no_match),
                        "\n");
        return "";
      });
    }
    if (formula_of(primitive).empty()) refuse(primitive.span, "strings or structural equality");
    const Strings operands = numbered("Operand", operation.arity);

    const std::string result =
        spelling_.box(operation.result, substitute(formula_of(primitive), constants_of(operands)));
    return apply(helper(operation.name, operands, giving(result)), primitive.operands,
                 checks_of(primitive), primitive.span);
  }

  std::string match(Case& match) {
    if (match.arms.empty()) return translate(match.otherwise ? *match.otherwise : *match.subject);
    const Family& family = *match.arms[0].constructor->family;
    if (family.shape == Shape::Variant) refuse(match.span, "variants");
    std::string otherwise = match.otherwise ? translate(*match.otherwise) : "void";
    const auto handler = [&](const Constructor* handled) {
      for (const Arm& arm : match.arms) {
        if (arm.constructor == handled)
          return lambda(arm.fields, [&] { return translate(*arm.body); });
      }
      std::vector<Variable*> ignored;
      while (match.otherwise && ignored.size() < handled->fields.size())
        ignored.push_back(program_.fresh("ignored"));
      return lambda(ignored, [&] { return otherwise; });
    };
    const std::size_t count = family.constructors.size();
    return apply([&] { return eliminator(family); }, count + 1,
                 [&](std::size_t i) {
                   return i < count ? handler(family.constructors[i]) : translate(*match.subject);
                 });
  }

  // --- Predefined functions ---

  /// A curried function, defined once, whose innermost class has `members`.
  std::string helper(std::string_view name, const Strings& parameters, const std::string& members) {
    std::string& defined = defined_[members];
    if (!defined.empty()) return defined;
    defined = names_.fresh(name, "op");
    absl::StrAppend(&helpers_, "struct ", defined, " {\n");
    for (const std::string& parameter : parameters)
      helpers_ += opening(parameter + "Taker", parameter);
    helpers_ += members;
    for (const std::string& parameter : std::views::reverse(parameters)) {
      absl::StrAppend(&helpers_, "};\n};\n", giving(parameter + "Taker"));
    }
    helpers_ += "};\n";
    return defined;
  }

  std::string constructor(const Constructor& made, Span span) {
    if (made.shape() == Shape::Record || made.shape() == Shape::Variant)
      refuse(span, "records or variants");
    const Strings parameters = numbered("Field", made.fields.size());
    Strings fields = parameters;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (!made.fields[i].lazy) fields[i] = value_of(fields[i]);
    }
    return helper(made.name.text(), parameters, giving(spelling_.construct(made, fields)));
  }

  std::string eliminator(const Family& family) {
    Strings parameters = numbered("Handler", family.constructors.size());
    std::string members = "template <class Value, class Unused> struct alternative;\n";
    for (const Constructor* each : family.constructors) {
      const Strings fields = numbered("Field", each->fields.size());
      Strings declared{"class Unused"};
      if (spelling_.has_dummy(*each)) declared.emplace_back("class Dummy");
      std::string result = value_of(parameters[each->tag]);
      for (std::size_t i = 0; i < fields.size(); ++i) {
        declared.push_back("class " + fields[i]);
        absl::StrAppend(&result, "::template ", spelling_.apply(), "<",
                        each->fields[i].lazy ? fields[i] : instance("ready", {fields[i]}),
                        ">::type");
      }
      absl::StrAppend(&members, instance("template ", declared), " struct alternative<",
                      spelling_.construct(*each, fields, "Dummy"), ", Unused> {\n", giving(result),
                      "};\n");
    }
    parameters.emplace_back("Subject");
    const char* subject =
        family.shape == Shape::Boolean ? "Bool<Subject::type::value>" : "typename Subject::type";
    return helper(
        family.shape == Shape::Boolean ? "if" : family.name.text(), parameters,
        members + giving(absl::StrCat("typename alternative<", subject, ", void>::type")));
  }

  [[noreturn]] void refuse(Span span, const char* what) {
    program_.context.diagnostics
        .error(span, absl::StrCat("the reference translation has no ", what))
        .hint("the pipeline `hm-templates` compiles this");
    throw Abort{};
  }

  Program& program_;
  Header& header_;
  Spelling spelling_;
  NameSupply names_;
  /// The class that stands for each variable.
  SideTable<std::string> lazies_;
  SideTable<bool> is_function_;
  std::map<std::string, std::string> defined_;
  std::string helpers_;
  std::string out_;
};

}  // namespace

void write_reference(Program& program, Header& header) { Translator(program, header).run(); }

}  // namespace lmf::templates
