#include "stepper.hpp"

#include <algorithm>
#include <ostream>

#include "lmf/core/walk.hpp"

namespace lmf::eval {
namespace {

using core::Expr;
using core::Operation;

/// How many nodes each side of a step shows before it is cut short.
constexpr int shown_nodes = 60;
constexpr std::size_t shown_value_parts = 24;
constexpr std::size_t deepest_indentation = 16;

/// How tightly a form holds together.
enum Level : std::uint8_t { Open, Assignment, Comparison, Cons, Sum, Product, Application, Atom };

struct Text {
  std::string text;
  Level level = Atom;

  std::string within(int outer) const { return level < outer ? "(" + text + ")" : text; }
};

struct Spelling {
  std::string text;
  /// `Application` for what is written before its operands.
  Level level;
};

Spelling spelling_of(Operation operation) {
  switch (operation) {
    case Operation::Negate: return {"neg", Application};
    case Operation::Add: return {"+", Sum};
    case Operation::Subtract: return {"-", Sum};
    case Operation::Multiply: return {"*", Product};
    case Operation::Divide: return {"/", Product};
    case Operation::Remainder: return {"%", Product};
    case Operation::Same:
    case Operation::Equal: return {"==", Comparison};
    case Operation::NotEqual: return {"/=", Comparison};
    case Operation::Less: return {"<", Comparison};
    case Operation::LessEqual: return {"<=", Comparison};
    case Operation::Greater: return {">", Comparison};
    case Operation::GreaterEqual: return {">=", Comparison};
    case Operation::Not: return {"not", Application};
    case Operation::Xor: return {"xor", Application};
    case Operation::Concat: return {"++", Cons};
    case Operation::NewRef: return {"ref", Application};
    case Operation::ReadRef: return {"!", Application};
    case Operation::WriteRef: return {":=", Assignment};
    case Operation::Fail: return {"error", Application};
    case Operation::FailWith: return {"error_with", Application};
    case Operation::NoMatch: return {"<no match>", Application};
    default: return {std::string(core::info(operation).name), Application};
  }
}

using Texts = std::vector<Text>;

Text applied(const Text& function, const Texts& arguments) {
  if (arguments.empty()) return function;
  std::string text = function.within(Application);
  for (const Text& argument : arguments) text += " " + argument.within(Atom);
  return {text, Application};
}

Text infix(const Spelling& spelling, const Texts& operands) {
  const bool to_left = spelling.level == Sum || spelling.level == Product;
  return {operands[0].within(spelling.level + (to_left ? 0 : 1)) + " " + spelling.text + " " +
              operands[1].within(spelling.level + (spelling.level == Cons ? 0 : 1)),
          spelling.level};
}

Text operated(Operation operation, const Texts& operands) {
  const Spelling spelling = spelling_of(operation);
  if (operation == Operation::ReadRef) return {spelling.text + operands[0].within(Atom)};
  return spelling.level == Application ? applied({spelling.text}, operands)
                                       : infix(spelling, operands);
}

Text constructed(const core::Constructor& made, const Texts& fields) {
  switch (made.shape()) {
    case core::Shape::Data:
    case core::Shape::Boolean: return applied({made.name.str()}, fields);
    case core::Shape::Variant: return applied({"#" + made.name.str()}, fields);
    case core::Shape::List: return fields.empty() ? Text{"[]"} : infix({"::", Cons}, fields);
    case core::Shape::Stream: return infix({";;", Cons}, fields);
    case core::Shape::Tuple:
    case core::Shape::Record: break;
  }
  const bool labelled = made.shape() == core::Shape::Record;
  std::string text;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    text +=
        (i > 0 ? ", " : "") + (labelled ? made.fields[i].label.str() + " = " : "") + fields[i].text;
  }
  return {labelled ? "{" + text + "}" : "(" + text + ")"};
}

Text projected(const core::Project& project, const Text& subject) {
  return {subject.within(Atom) + "." +
          (project.label ? project.label.str() : std::to_string(project.index))};
}

Text name_of(const core::Variable* variable) {
  return {variable->name ? variable->name.str() : "_"};
}

Texts names_of(std::span<core::Variable* const> variables) {
  Texts names;
  for (const core::Variable* variable : variables) names.push_back(name_of(variable));
  return names;
}

bool is_if(const core::Case& match) {
  return match.arms.size() == 2 && match.arms[0].constructor->shape() == core::Shape::Boolean;
}

/// Writes expressions and values in the manner of `.nri`. A thunk is written as what it will do.
class Writer {
 public:
  using Scope = std::vector<std::pair<const core::Variable*, Value>>;

  explicit Writer(Image& image) : image_(image) {}

  Text value(Value value) {
    value = runtime::resolve(value);
    if (runtime::has_kind(value, runtime::Kind::Partial)) {
      if (--budget_ < 0) return {"..."};
      Texts parts;
      for (const Value part : runtime::fields_of(value)) parts.push_back(this->value(part));
      return applied(parts[0], {parts.begin() + 1, parts.end()});
    }
    if (runtime::is_thunk(value)) return code(runtime::thunk_words(value));
    if (runtime::has_kind(value, runtime::Kind::Function))
      return code(runtime::object_words(value));
    const auto written = [&](bool operand) {
      return runtime::show(value, image_.constructors.descriptions(), operand, shown_value_parts);
    };
    const std::string text = written(false);
    return {text, text == written(true) ? Atom : runtime::is_integer(value) ? Sum : Application};
  }

  Text expression(const Expr& expr, const Scope& scope) {
    if (--budget_ < 0) return {"..."};
    const auto one = [&](const Expr* part) { return expression(*part, scope); };
    const auto all = [&](std::span<Expr*> parts) {
      Texts texts;
      for (const Expr* part : parts) texts.push_back(one(part));
      return texts;
    };
    switch (expr.kind) {
      case core::Kind::Use: return variable(expr.cast<core::Use>().variable, scope);
      case core::Kind::Integer: {
        const std::int64_t number = expr.cast<core::Integer>().value;
        return {std::to_string(number), number < 0 ? Sum : Atom};
      }
      case core::Kind::String: return {runtime::quoted(expr.cast<core::String>().value)};
      case core::Kind::Lambda: {
        const auto& lambda = expr.cast<core::Lambda>();
        const Texts names = names_of(lambda.parameters);
        const Text parameters = applied(names[0], {names.begin() + 1, names.end()});
        return {"\\" + parameters.text + " -> " + one(lambda.body).text, Open};
      }
      case core::Kind::Apply: {
        const Text function = one(expr.cast<core::Apply>().function);
        return applied(function, all(expr.cast<core::Apply>().arguments));
      }
      case core::Kind::Let: {
        const auto& let = expr.cast<core::Let>();
        return bindings({{{let.variable, let.value}}}, *let.body, scope);
      }
      case core::Kind::Fix:
        return bindings(expr.cast<core::Fix>().bindings, *expr.cast<core::Fix>().body, scope);
      case core::Kind::Construct:
        return constructed(*expr.cast<core::Construct>().constructor,
                           all(expr.cast<core::Construct>().fields));
      case core::Kind::Case: return choice(expr.cast<core::Case>(), scope);
      case core::Kind::Project:
        return projected(expr.cast<core::Project>(), one(expr.cast<core::Project>().subject));
      case core::Kind::Primitive:
        return operated(expr.cast<core::Primitive>().operation,
                        all(expr.cast<core::Primitive>().operands));
      case core::Kind::Foreign: return {expr.cast<core::Foreign>().external->name.str()};
      case core::Kind::Delay: return one(expr.cast<core::Delay>().body);
      case core::Kind::Force: break;
    }
    return one(expr.cast<core::Force>().delayed);
  }

 private:
  Text variable(const core::Variable* variable, const Scope& scope) {
    for (const auto& [known, content] : scope) {
      if (known == variable) return value(content);
    }
    const Operand& place = image_.places[variable];
    return place.is_constant() ? value(place.value) : name_of(variable);
  }

  Text code(const Value* words) {
    const Code& code = code_of(words);
    if (!code.source) return {"<function>"};
    if (code.variable) return name_of(code.variable);
    if (runtime::kind_of(words[0]) == runtime::Kind::Running) return {"..."};
    Scope captured;
    for (std::size_t i = 0; i < code.captures.size(); ++i) {
      captured.emplace_back(code.captures[i], words[2 + i]);
    }
    return expression(*code.source, captured);
  }

  Text bindings(std::span<const core::Binding> bindings, const Expr& body, const Scope& scope) {
    std::string text;
    for (const auto& [variable, value] : bindings) {
      text += (text.empty() ? "let " : "; ") + name_of(variable).text + " = " +
              expression(*value, scope).text;
      if (budget_ < 0) break;
    }
    return {text + " in " + expression(body, scope).text, Open};
  }

  Text choice(const core::Case& match, const Scope& scope) {
    std::string text = expression(*match.subject, scope).text;
    if (is_if(match)) {
      const std::size_t then = match.arms[0].constructor->tag == 1 ? 0 : 1;
      text += " then " + expression(*match.arms[then].body, scope).text;
      return {"if " + text + " else " + expression(*match.arms[1 - then].body, scope).text, Open};
    }
    text = "case " + text + " of";
    for (const core::Arm& arm : match.arms) {
      if (budget_ < 0) return {text + " ...", Open};
      text += " | " + constructed(*arm.constructor, names_of(arm.fields)).text + " -> " +
              expression(*arm.body, scope).within(Assignment);
    }
    if (match.otherwise) text += " | _ -> " + expression(*match.otherwise, scope).text;
    return {text, Open};
  }

  Image& image_;
  int budget_ = shown_nodes;
};

Text redex_of(const Step& step, const Texts& values, Writer& writer, const Writer::Scope& scope) {
  const Expr& redex = *step.redex;
  if (const auto* lambda = redex.as<core::Lambda>()) {
    Texts arguments;
    for (std::size_t i = 0; i < lambda->parameters.size(); ++i) {
      arguments.push_back(writer.value(scope[i].second));
    }
    Writer::Scope captured = scope;
    std::erase_if(captured, [&](const auto& known) {
      return std::ranges::count(lambda->parameters, known.first) > 0;
    });
    return applied(step.variable ? name_of(step.variable) : writer.expression(redex, captured),
                   arguments);
  }
  if (const auto* let = redex.as<core::Let>()) {
    const bool waits = values[0].text == name_of(let->variable).text;
    return {"let " + name_of(let->variable).text + " = " +
            (waits ? writer.expression(*let->value, scope) : values[0]).text + " in ..."};
  }
  if (const auto* match = redex.as<core::Case>()) {
    return {is_if(*match) ? "if " + values[0].text + " ..." : "case " + values[0].text + " of ..."};
  }
  if (const auto* project = redex.as<core::Project>()) return projected(*project, values[0]);
  if (const auto* primitive = redex.as<core::Primitive>()) {
    return operated(primitive->operation, {values.begin(), values.end() - 1});
  }
  return name_of(step.variable);
}

void collect_variables(Expr& expr, int& budget, std::vector<const core::Variable*>& found) {
  if (--budget < 0) return;
  if (const core::Variable* variable = core::variable_of(expr)) found.push_back(variable);
  core::for_each_child(expr, [&](Expr* child) { collect_variables(*child, budget, found); });
}

}  // namespace

std::vector<const core::Variable*> shown_variables(Expr& expr) {
  std::vector<const core::Variable*> found;
  int budget = 2 * shown_nodes;
  collect_variables(expr, budget, found);
  return found;
}

void Stepper::show(const Step& step, const Value* frame) {
  // What an evaluation waits for is further along both stacks than itself.
  const Depth depth{frame, runtime::from_address(__builtin_frame_address(0))};
  while (!frames_.empty() &&
         (frames_.back().values >= depth.values || frames_.back().native <= depth.native)) {
    frames_.pop_back();
  }
  const std::size_t waiting = frames_.size();
  frames_.push_back(depth);

  Writer::Scope scope;
  for (const auto& [variable, slot] : step.scope) scope.emplace_back(variable, frame[slot]);
  Writer left(image_);
  Texts values;
  for (const Operand& operand : step.values) {
    const Value* slots = operand.is_local() ? frame : runtime_.stack();
    values.push_back(left.value(operand.is_constant() ? operand.value : slots[operand.slot]));
  }
  out_ << std::string(2 * std::min(waiting, deepest_indentation), ' ')
       << redex_of(step, values, left, scope).text << "  -->  "
       << (step.reduct ? Writer(image_).expression(*step.reduct, scope) : values.back()).text
       << '\n';
}

}  // namespace lmf::eval
