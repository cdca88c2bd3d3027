// Every expression is a class whose member `type` is its value, and is evaluated when that is
// read; so `delay` and `force` need no translation. Each definition is a template of one unused
// parameter, which keeps it from being evaluated as the header is read.
#include "reference/reference.hpp"

#include <map>
#include <ranges>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "text/norri_exports.hpp"
#include "text/spelling.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

cpp::Item giving(Node type) { return alias("type", std::move(type)); }

/// The operands of `primitive`, as the constants within the classes `lazies`.
std::vector<Operand> constants_of(const Primitive& primitive, const Nodes& lazies) {
  std::vector<Operand> operands;
  for (const Node& lazy : lazies) {
    const auto* literal = primitive.operands[operands.size()]->as<Integer>();
    operands.push_back({cpp::call("word", {value_in(type_in(lazy))}),
                        literal ? Range{literal->value, literal->value} : Range()});
  }
  return operands;
}

Nodes numbered(const char* stem, std::size_t count) {
  Nodes names;
  for (std::size_t i = 0; i < count; ++i) names.push_back(cpp::name(stem + std::to_string(i + 1)));
  return names;
}

class Translator {
 public:
  Translator(Program& program, Header& header)
      : program_(program), header_(header), spelling_(program, header) {}

  void run() {
    for (const auto& [variable, value] : program_.definitions) {
      const std::string name = names_.fresh(variable->name.text(), "def");
      header_.code.push_back(cpp::declare_class(name).for_any({{"class", "Later"}}));
      lazies_[variable] = instance(name, {later_});
    }
    for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
      for (const std::uint32_t member : members)
        define(program_.definitions[member], cyclic && members.size() == 1);
    }
    append(header_.code, std::move(helpers_));
    append(header_.code, std::move(out_));
    std::vector<NorriExport> values;
    for (const Export& exported : program_.exports) {
      const Node lazy = instance(lazies_[exported.variable].parts()[0], {cpp::name("void")});
      values.push_back({instance("result", {lazy}), is_function_[exported.variable]});
    }
    write_norri_exports(program_, values, header_);
  }

 private:
  /// What `write` adds to the class that is being written, and then the member `type` that it
  /// returns, if any.
  Items members(const std::function<Node()>& write) {
    Items outer = std::exchange(out_, {});
    if (const Node type = write()) out_.push_back(giving(type));
    return std::exchange(out_, std::move(outer));
  }

  void define(const Binding& definition, bool is_recursive) {
    const Node lazy = lazies_[definition.variable];
    is_function_[definition.variable] = definition.value->is<Lambda>();
    Items body = members([&] {
      return type_in(is_recursive ? fixed_point(definition) : translate(*definition.value));
    });
    out_.push_back(cpp::gap());
    out_.push_back(cpp::comment(escaped(definition.variable->name.text()) + "  (" +
                                location(program_.context.sources, definition.value->span) + ")"));
    out_.push_back(
        cpp::define_class(lazy.parts()[0].text(), std::move(body)).for_any({{"class", "Later"}}));
    lazies_[definition.variable] = lazy;
  }

  /// Writes a class, whose members `write` gives, and returns its name.
  Node local(const std::function<Node()>& write, std::string name = "") {
    if (name.empty()) name = names_.fresh("local", "e");
    Items body = members(write);
    out_.push_back(cpp::define_class(name, std::move(body)));
    return cpp::name(name);
  }

  Node lambda(std::span<Variable* const> parameters, const std::function<Node()>& body) {
    if (parameters.empty()) return body();
    return local([&] {
      const std::string name = names_.fresh("function", "e");
      const Node parameter = lazies_[parameters[0]] =
          cpp::name(names_.fresh(parameters[0]->name.text()));
      Items applied = members([&] { return type_in(lambda(parameters.subspan(1), body)); });
      out_.push_back(function(name, parameter, std::move(applied)));
      return cpp::name(name);
    });
  }

  /// The class `name`, and within it the template that applies it to `parameter`.
  cpp::Item function(const std::string& name, const Node& parameter, Items applied) const {
    Items body{giving(cpp::name(name))};
    body.push_back(cpp::define_class(spelling_.apply(), std::move(applied))
                       .for_any({{"class", parameter.text()}}));
    return cpp::define_class(name, std::move(body));
  }

  Node applied(const Node& function, const Node& operand) const {
    return type_in(alias_in(function, spelling_.apply(), {operand}));
  }

  /// `function` applied to `count` arguments, one at a time; `argument` writes each. They are the
  /// operands of `checked`, if there is one.
  Node apply(const std::function<Node()>& function, std::size_t count,
             const std::function<Node(std::size_t)>& argument, const Primitive* checked = nullptr) {
    if (count == 0) return function();
    return local([&] {
      Nodes operands;
      for (std::size_t i = 0; i < count; ++i) operands.push_back(argument(i));
      Node result = function();
      for (std::size_t i = 0; i + 1 < count; ++i)
        result = local([&] { return applied(type_in(result), operands[i]); });
      if (checked) {
        for (const auto& [condition, message] :
             checks_of(checked->operation, constants_of(*checked, operands)))
          out_.push_back(assertion(condition, program_.context.sources, checked->span, message));
      }
      return applied(type_in(result), operands.back());
    });
  }

  Node apply(const Node& function, std::span<Expr*> arguments, const Primitive* checked = nullptr) {
    return apply([&] { return function; }, arguments.size(),
                 [&](std::size_t i) { return translate(*arguments[i]); }, checked);
  }

  Node fixed_point(const Binding& binding) {
    return apply([] { return cpp::name("rt1::norri::names::fix"); }, 1,
                 [&](std::size_t) {
                   return lambda({&binding.variable, 1}, [&] { return translate(*binding.value); });
                 });
  }

  Node translate(Expr& expr) {
    program_.context.check_stack(expr.span);
    switch (expr.kind) {
      case Kind::Use: return local([&] { return type_in(lazies_[variable_of(expr)]); });
      case Kind::Integer: {
        const std::int64_t value = expr.cast<Integer>().value;
        return local([&] { return spelling_.box(Sort::Int, cpp::integer(value), {value, value}); });
      }
      case Kind::Delay: return translate(*expr.cast<Delay>().body);
      case Kind::Force: return translate(*expr.cast<Force>().delayed);
      case Kind::Lambda:
        return lambda(expr.cast<Lambda>().parameters,
                      [&] { return translate(*expr.cast<Lambda>().body); });
      case Kind::Apply:
        return apply(translate(*expr.cast<Apply>().function), expr.cast<Apply>().arguments);
      case Kind::Let:
      case Kind::Fix: return local([&] { return type_in(bind_and_translate(&expr)); });
      case Kind::Construct:
        return apply(constructor(*expr.cast<Construct>().constructor, expr.span),
                     expr.cast<Construct>().fields);
      case Kind::Case: return match(expr.cast<Case>());
      case Kind::Primitive: return primitive(expr.cast<Primitive>());
      case Kind::Foreign:
        if (!is_assumed(expr)) refuse(expr.span, "`extern`");
        return local([&] {
          return type_in(cpp::name("::" + public_name(expr.cast<Foreign>().external->name.text())));
        });
      case Kind::String: refuse(expr.span, "strings");
      case Kind::Project: refuse(expr.span, "projections");
    }
    return {};
  }

  Node bind_and_translate(Expr* expr) {
    for (; expr->is<Let>(); expr = expr->cast<Let>().body) {
      lazies_[expr->cast<Let>().variable] = translate(*expr->cast<Let>().value);
    }
    auto* fix = expr->as<Fix>();
    if (!fix) return translate(*expr);
    if (fix->bindings.size() == 1) {
      const Node value = fixed_point(fix->bindings[0]);
      lazies_[fix->bindings[0].variable] = value;
      return bind_and_translate(fix->body);
    }
    for (const Binding& binding : fix->bindings) {
      lazies_[binding.variable] = cpp::name(names_.fresh(binding.variable->name.text(), "e"));
      out_.push_back(cpp::declare_class(lazies_[binding.variable].text()));
    }
    for (const Binding& binding : fix->bindings) {
      local([&] { return type_in(translate(*binding.value)); }, lazies_[binding.variable].text());
    }
    return bind_and_translate(fix->body);
  }

  Node primitive(Primitive& primitive) {
    const OperationInfo& operation = info(primitive.operation);
    if (operation.effect == Effect::Fails) {
      const Expr* text = primitive.operands.empty() ? nullptr : primitive.operands[0];
      if (text && !text->is<String>()) refuse(text->span, "strings");
      return local([&] {
        const Node never =
            binary(cpp::call("sizeof", {instance("ready", {later_})}), "==", cpp::integer(0));
        out_.push_back(assertion(never, program_.context.sources, primitive.span,
                                 text ? text->cast<String>().value : message::no_match));
        return Node();
      });
    }
    if (!is_arithmetic(primitive.operation))
      refuse(primitive.span, "strings or structural equality");
    const Nodes parameters = numbered("Operand", operation.arity);
    // One function serves for all uses of the operation, whatever their literals.
    std::vector<Operand> operands = constants_of(primitive, parameters);
    for (Operand& operand : operands) operand.range = {};
    const Node result =
        spelling_.box(operation.result, formula_of(primitive.operation, operands).node);
    return apply(helper(&operation, operation.name, parameters, {giving(result)}),
                 primitive.operands, &primitive);
  }

  Node match(Case& match) {
    if (match.arms.empty()) return translate(match.otherwise ? *match.otherwise : *match.subject);
    const Family& family = *match.arms[0].constructor->family;
    if (family.shape == Shape::Variant) refuse(match.span, "variants");
    Node otherwise = match.otherwise ? translate(*match.otherwise) : cpp::name("void");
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

  /// A curried function, defined once for `subject`, whose innermost class has `body`.
  Node helper(const void* subject, std::string_view name, const Nodes& parameters, Items body) {
    Node& defined = defined_[subject];
    if (defined) return defined;
    defined = cpp::name(names_.fresh(name, "op"));
    for (const Node& parameter : std::views::reverse(parameters)) {
      const std::string taker = parameter.text() + "Taker";
      body = {function(taker, parameter, std::move(body)), giving(cpp::name(taker))};
    }
    helpers_.push_back(cpp::define_class(defined.text(), std::move(body)));
    return defined;
  }

  Node constructor(const Constructor& made, Span span) {
    if (made.shape() == Shape::Record || made.shape() == Shape::Variant)
      refuse(span, "records or variants");
    const Nodes parameters = numbered("Field", made.fields.size());
    Nodes fields = parameters;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (!made.fields[i].lazy) fields[i] = type_in(fields[i]);
    }
    return helper(&made, made.name.text(), parameters, {giving(spelling_.construct(made, fields))});
  }

  Node eliminator(const Family& family) {
    Nodes parameters = numbered("Handler", family.constructors.size());
    Items body{
        cpp::declare_class("alternative").for_any({{"class", "Value"}, {"class", "Unused"}})};
    for (const Constructor* each : family.constructors) {
      const Nodes fields = numbered("Field", each->fields.size());
      cpp::Parameters declared{{"class", "Unused"}};
      if (spelling_.has_dummy(*each)) declared.push_back({"class", "Dummy"});
      Node result = type_in(parameters[each->tag]);
      for (std::size_t i = 0; i < fields.size(); ++i) {
        declared.push_back({"class", fields[i].text()});
        result = applied(result, each->fields[i].lazy ? fields[i] : instance("ready", {fields[i]}));
      }
      body.push_back(cpp::define_class("alternative", {giving(result)})
                         .for_any(declared)
                         .matching({spelling_.construct(*each, fields, cpp::name("Dummy")),
                                    cpp::name("Unused")}));
    }
    parameters.push_back(cpp::name("Subject"));
    const bool is_boolean = family.shape == Shape::Boolean;
    Node subject = type_in(parameters.back());
    if (is_boolean) subject = instance("Bool", {value_in(subject)});
    body.push_back(giving(type_in(instance("alternative", {subject, cpp::name("void")}))));
    return helper(&family, is_boolean ? "if" : family.name.text(), parameters, std::move(body));
  }

  [[noreturn]] void refuse(Span span, const char* what) {
    program_.context.diagnostics
        .error(span, std::string("the reference translation has no ") + what)
        .hint("`--set templates.style=tuned` compiles this");
    throw Abort{};
  }

  Program& program_;
  Header& header_;
  Spelling spelling_;
  NameSupply names_;
  const Node later_ = cpp::local("Later");
  /// The class that stands for each variable.
  SideTable<Node> lazies_;
  SideTable<bool> is_function_;
  std::map<const void*, Node> defined_;
  Items helpers_;
  /// The members so far of the class that is being written.
  Items out_;
};

}  // namespace

void write_reference(Program& program, Header& header) { Translator(program, header).run(); }

}  // namespace lmf::templates
