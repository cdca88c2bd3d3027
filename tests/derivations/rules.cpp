#include "rules.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"
#include "lmf/typing/writer.hpp"

namespace lmf::testing {
namespace {

using namespace syntax;
using derivation::Assumption;
using derivation::Step;

/// Without synonyms. A bound variable is `#` and the depth of its `forall`, and one to solve is `?`
/// and its name.
struct Type {
  std::string head;
  std::vector<Type> parts = {};
  std::vector<std::string> labels = {};

  bool operator==(const Type&) const = default;
  const Type* under(std::string_view label) const {
    const auto found = std::ranges::find(labels, label);
    return found == labels.end() ? nullptr : &parts[found - labels.begin()];
  }
};
using Meanings = std::map<const Binder*, Type>;

struct Broken {
  std::string why;
};

void need(bool holds, const char* what) {
  if (!holds) throw Broken{what};
}

Type arrow(const Type& from, const Type& to) { return {"->", {from, to}}; }

bool is_forall(const Node& node) {
  return node.is<FunctionType>() && node.cast<FunctionType>().parameter.passing == Passing::Type;
}

/// Counts from the innermost `forall`, so that a type reads the same wherever it stands.
Type bound_in(Type body, const std::string& variable, int depth = 0) {
  if (body.head == variable) return {"#" + std::to_string(depth)};
  for (Type& each : body.parts)
    each = bound_in(each, variable, depth + (body.head == "forall" ? 1 : 0));
  return body;
}

Type opened(Type body, const Type& argument, int depth = 0) {
  if (body.head == "#" + std::to_string(depth)) return argument;
  for (Type& each : body.parts)
    each = opened(each, argument, depth + (body.head == "forall" ? 1 : 0));
  return body;
}

class StepChecker {
 public:
  StepChecker(const Step& step, Program& program)
      : step_(step), program_(program), node_(step.subject), type_(type_of(step)) {}

  void run() {
    static const std::map<std::string, void (StepChecker::*)()> rules{
        {"Lit", &StepChecker::literal},
        {"Var", &StepChecker::variable},
        {"Prim", &StepChecker::constant},
        {"Con", &StepChecker::constant},
        {"Abs", &StepChecker::abstraction},
        {"App", &StepChecker::application},
        {"Let", &StepChecker::let},
        {"If", &StepChecker::conditional},
        {"Case", &StepChecker::match},
        {"Tuple", &StepChecker::tuple},
        {"List", &StepChecker::list},
        {"Record", &StepChecker::record},
        {"Proj", &StepChecker::projection},
        {"Variant", &StepChecker::variant},
        {"Ann", &StepChecker::annotation},
        {"Sub", &StepChecker::subsumption},
        {"TAbs", &StepChecker::over_type},
        {"TApp", &StepChecker::at_type},
        {"Gen", &StepChecker::generalization},
        {"Inst", &StepChecker::instantiation},
        {"P-Var", &StepChecker::axiom},
        {"P-Any", &StepChecker::axiom},
        {"P-Lit", &StepChecker::literal},
        {"P-Tuple", &StepChecker::tuple},
        {"P-Variant", &StepChecker::variant},
        {"P-Con", &StepChecker::constructor_pattern},
        {"P-Record", &StepChecker::record},
        {"P-Ann", &StepChecker::annotated_pattern},
        {"P-As", &StepChecker::as_pattern},
        {"Instance", &StepChecker::axiom}};
    if (step_.rule.starts_with("S-")) return subtype();
    need(rules.contains(step_.rule), "there is no such rule");
    (this->*rules.at(step_.rule))();
    // Only `hm` has constraints, which these checks pass over.
    for (; taken_ < step_.premises.size(); ++taken_)
      need(step_.premises[taken_]->rule == "Instance", "it has a premise too many");
  }

 private:
  Type read(const Node& node, Meanings meanings = {}) const {
    if (is_forall(node)) {
      const Binder* name = node.cast<FunctionType>().parameter.binder;
      const std::string placeholder = "bound " + std::to_string(name->id);
      meanings[name] = {placeholder};
      return {"forall", {bound_in(read(*node.cast<FunctionType>().result, meanings), placeholder)}};
    }
    const typing::WrittenLayer layer(node);
    Type type;
    for (const Node* each : layer.parts) type.parts.push_back(read(*each, meanings));
    for (const Symbol each : layer.labels) type.labels.push_back(each.str());
    const Binder* name = layer.head.name;
    if (meanings.contains(name)) return meanings[name];
    if (layer.head.form == typing::Form::Synonym) {
      const auto& synonym = name->declaration->cast<Synonym>();
      for (std::size_t i = 0; i < type.parts.size(); ++i)
        meanings[synonym.parameters[i]] = type.parts[i];
      return read(*synonym.type, meanings);
    }
    // A variable that hides another is shown with a prime, which the source does not write.
    if (name) type.head = name->name.str().substr(0, name->name.text().find('\''));
    if (node.is<FunctionType>()) type.head = "->";
    if (node.is<Tuple>()) type.head = "tuple";
    if (node.is<RecordType>() || node.is<VariantType>())
      type.head = node.is<RecordType>() ? "record" : "variant";
    if (layer.head.form == typing::Form::Builtin)
      type.head = type.parts.empty() ? program_.dialect->print_type(node) : "list";
    return type;
  }

  Type type_of(const Step& step) const { return read(*step.judgment.right.type); }

  /// `hm` sorts labels, so a written type is compared without their order.
  static bool is_as_written(const Type& type, const Type& written) {
    if (type.head != written.head || type.parts.size() != written.parts.size()) return false;
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
      const Type* other =
          i < type.labels.size() ? written.under(type.labels[i]) : &written.parts[i];
      if (!other || !is_as_written(type.parts[i], *other)) return false;
    }
    return true;
  }

  static bool matches(const Type& pattern, const Type& type,
                      std::map<std::string, Type>& solution) {
    if (pattern.head.starts_with('?'))
      return solution.emplace(pattern.head, type).first->second == type;
    const bool is_open = !pattern.labels.empty() && pattern.parts.size() > pattern.labels.size();
    if (pattern.head != type.head || (!is_open && pattern.parts.size() != type.parts.size()))
      return false;
    for (std::size_t i = 0; i < pattern.parts.size() - (is_open ? 1 : 0); ++i) {
      const Type* part = pattern.labels.empty() ? &type.parts[i] : type.under(pattern.labels[i]);
      if (!part || !matches(pattern.parts[i], *part, solution)) return false;
    }
    return true;
  }

  bool is_instance(const Type& type, const Node* scheme,
                   const std::vector<const Node*>& variables = {}) const {
    if (type == read(*scheme)) return true;
    Meanings unknowns;
    const auto add = [&](const Binder* name) { unknowns[name] = {"?" + std::to_string(name->id)}; };
    for (const Node* each : variables) add(each->cast<Variable>().binder);
    for (; variables.empty() && is_forall(*scheme); scheme = scheme->cast<FunctionType>().result)
      add(scheme->cast<FunctionType>().parameter.binder);
    std::map<std::string, Type> solution;
    return matches(read(*scheme, unknowns), type, solution);
  }

  /// The next premise, which must be about `subject`, in this context with `added` more names.
  const Step& next(const Node* subject, std::size_t added = 0) {
    need(taken_ < step_.premises.size(), "it lacks a premise");
    const Step& premise = *step_.premises[taken_++];
    need(premise.subject == subject, "a premise is about something else");
    const Assumption* context = premise.context;
    for (; context != step_.context; context = context->earlier) {
      need(context != nullptr, "a premise has lost a part of the context");
      added -= context->name ? 1 : 0;
    }
    need(added == 0, "a premise has the wrong names in its context");
    return premise;
  }
  Type premise(const Node* subject) { return type_of(next(subject)); }

  static const derivation::Scheme* look_up(const Assumption* context, const Binder* name) {
    while (context && context->name != name) context = context->earlier;
    return context ? &context->judgment.right : nullptr;
  }
  Type assumed(const Step& step, const Binder* name) const {
    need(look_up(step.context, name) != nullptr, "a name is missing from the context");
    return read(*look_up(step.context, name)->type);
  }

  // Terms.

  void axiom() {}

  void literal() {
    need(type_.head == (node_->is<Integer>()   ? "Int"
                        : node_->is<Boolean>() ? "Bool"
                                               : "String"),
         "the literal has another type");
  }

  void variable() {
    const Binder* name = node_->cast<Variable>().binder;
    if (name->declaration) return constant();
    const derivation::Scheme* local = look_up(step_.context, name);
    if (local)
      return need(local->text == step_.judgment.right.text, "the context gives another type");
    for (const Node* each : program_.declarations) {
      for (const Definition* definition :
           each->is<Group>() ? each->cast<Group>().definitions : std::span<Definition*>()) {
        if (definition->binder == name)
          return need(is_instance(type_, definition->type), "it is defined with another type");
      }
    }
    need(false, "the name is not in scope");
  }

  void constant() {
    const Node* scheme = node_->is<Builtin>()
                             ? typing::type_of_builtin(program_, node_->cast<Builtin>().id)
                             : typing::declared_type(program_, *node_->cast<Variable>().binder);
    // Under `hm`, comparisons take any type that has an instance.
    if (!step_.premises.empty())
      return need(type_ == arrow(type_.parts[0], arrow(type_.parts[0], {"Bool"})),
                  "it is no comparison");
    need(is_instance(type_, scheme), "it is no instance of the declared type");
  }

  void abstraction() {
    const auto& [binder, annotation, passing] = node_->cast<Lambda>().parameter;
    const Step& body = next(node_->cast<Lambda>().body, binder ? 1 : 0);
    need(type_.head == "->" && type_.parts[1] == type_of(body),
         "the result is not the body's type");
    need(!binder || assumed(body, binder) == type_.parts[0], "the body assumes another type");
    need(!annotation || is_as_written(type_.parts[0], read(*annotation)),
         "another type is written");
  }

  void application() {
    std::vector<const Node*> arguments;
    const Node* head = node_;
    for (; head->is<Apply>() && head->cast<Apply>().passing != Passing::Type;
         head = head->cast<Apply>().function)
      arguments.insert(arguments.begin(), head->cast<Apply>().argument);
    Type function = premise(head);
    for (const Node* each : arguments) {
      const Type argument = premise(each);
      if (function.head == "Bot") continue;
      need(function.head == "->" && function.parts[0] == argument, "an argument has another type");
      function = Type(function.parts[1]);
    }
    need(function == type_, "the result has another type");
  }

  void let() {
    std::size_t names = 0;
    std::vector<std::pair<const Binder*, const Step*>> values;
    for (const Group* group : node_->cast<Let>().groups) {
      for (const Definition* each : group->definitions) {
        const bool is_general = step_.premises.at(taken_)->rule == "Gen";
        const std::size_t own = group->recursive && !is_general ? group->definitions.size() : 0;
        values.emplace_back(each->binder, &next(each->value, names + own));
      }
      names += group->definitions.size();
    }
    const Step& body = next(node_->cast<Let>().body, names);
    for (const auto& [name, value] : values) {
      const derivation::Scheme& own = value->judgment.right;
      need(is_instance(assumed(body, name), own.type, own.variables),
           "a name has another type than its value");
    }
    need(type_of(body) == type_, "the body has another type");
  }

  void conditional() {
    const auto& branch = node_->cast<If>();
    need(premise(branch.condition).head == "Bool", "the condition is no `Bool`");
    need(premise(branch.consequent) == type_ && premise(branch.alternative) == type_,
         "a branch has another type");
  }

  void names_in(const Step& pattern, Meanings& names) const {
    if (pattern.subject && pattern.subject->is<Bind>())
      names[pattern.subject->cast<Bind>().binder] = type_of(pattern);
    for (const Step* each : pattern.premises) names_in(*each, names);
  }

  void match() {
    std::vector<Type> subjects;
    for (const Node* each : node_->cast<Case>().subjects) subjects.push_back(premise(each));
    for (const Arm& arm : node_->cast<Case>().arms) {
      Meanings names;
      for (std::size_t i = 0; i < subjects.size(); ++i) {
        const Step& pattern = next(arm.patterns[i]);
        need(pattern.is_pattern && type_of(pattern) == subjects[i],
             "a pattern is for another type");
        names_in(pattern, names);
      }
      if (arm.guard)
        need(type_of(next(arm.guard, names.size())).head == "Bool", "a guard is no `Bool`");
      const Step& body = next(arm.body, names.size());
      for (const auto& [name, type] : names)
        need(assumed(body, name) == type, "an arm assumes another type");
      need(type_of(body) == type_, "an arm has another type");
    }
  }

  void tuple() {
    Type made{"tuple"};
    for (const Node* each : node_->cast<Tuple>().elements) made.parts.push_back(premise(each));
    need(made == type_, "the parts have other types");
  }

  void list() {
    need(type_.head == "list", "it is no list");
    if (node_->is<Apply>())
      return need(type_.parts[0] == read(*node_->cast<Apply>().argument),
                  "another type is written");
    for (const Node* each : node_->cast<List>().elements)
      need(premise(each) == type_.parts[0], "an element has another type");
  }

  void record() {
    const std::span<Field> fields = node_->cast<Record>().fields;
    need(type_.head == "record" && (step_.is_pattern || type_.parts.size() == fields.size()),
         "it has other fields");
    for (const auto& [label, span, value] : fields)
      need(type_.under(label.text()) && *type_.under(label.text()) == premise(value),
           "a field has another type");
  }

  void projection() {
    const auto& part = node_->cast<Project>();
    const Type whole = premise(part.subject);
    const Type* found = whole.head == "Bot" ? &whole
                        : part.label        ? whole.under(part.label.text())
                                            : &whole.parts.at(part.index);
    need(found && *found == type_, "the field has another type");
  }

  void variant() {
    const Type payload = premise(node_->cast<Variant>().payload);
    const Type* listed = type_.under(node_->cast<Variant>().label.text());
    need(type_.head == "variant" &&
             (listed ? *listed == payload : step_.is_pattern && payload.head == "Bot"),
         "the payload has another type");
  }

  void annotation() {
    need(premise(node_->cast<Annotated>().term) == type_, "the term has another type");
    need(is_as_written(type_, read(*node_->cast<Annotated>().type)), "another type is written");
  }

  // Patterns.

  void constructor_pattern() {
    const Spine spine(*node_);
    if (node_->is<List>()) return need(type_.head == "list", "it is no list");
    // `hm` has the constructor as a premise.
    if (!step_.premises.empty() && step_.premises[0]->subject == spine.head) ++taken_;
    std::vector<Type> fields;
    fields.reserve(spine.arguments.size());
    for (const Node* each : spine.arguments) fields.push_back(premise(each));
    Type whole = type_;
    for (; !fields.empty(); fields.pop_back()) whole = arrow(fields.back(), whole);
    need(is_instance(whole, spine.binder() ? typing::declared_type(program_, *spine.binder())
                                           : typing::type_of_builtin(program_, BuiltinId::Cons)),
         "the constructor has another type");
  }

  void annotated_pattern() {
    const Type inner = premise(node_->cast<Annotated>().term);
    need(is_as_written(inner, read(*node_->cast<Annotated>().type)), "another type is written");
    if (inner != type_) need_subtype(type_, inner);
  }

  void as_pattern() {
    need(premise(node_->cast<Bind>().pattern) == type_, "the pattern has another type");
  }

  // Polymorphism.

  static Type body_at(const Type& forall, const Type& argument) {
    need(forall.head == "forall", "it is no `forall`");
    return opened(forall.parts[0], argument);
  }

  void over_type() {
    const auto* lambda = node_->as<Lambda>();
    const Step& body =
        next(lambda && lambda->parameter.passing == Passing::Type ? lambda->body : node_);
    need(body.context != step_.context && !body.context->name, "no variable is assumed");
    need(body_at(type_, read(*body.context->judgment.right.type)) == type_of(body),
         "the body has another type");
  }

  void at_type() {
    const auto& call = node_->cast<Apply>();
    need(body_at(premise(call.function), read(*call.argument)) == type_, "it is another instance");
  }

  void generalization() {
    // The premise may have the names of a recursive group too.
    const Step& inner = *step_.premises.at(taken_++);
    need(inner.subject == node_ && type_of(inner) == type_ &&
             !step_.judgment.right.variables.empty(),
         "it is not the same type, quantified");
    for (const Assumption* each = step_.context; each; each = each->earlier) {
      for (const Node* variable : step_.judgment.right.variables) {
        const Binder* name = variable->cast<Variable>().binder;
        need(read(*each->judgment.right.type, {{name, {"changed"}}}) ==
                 read(*each->judgment.right.type),
             "a variable is free in the context");
      }
    }
  }

  void instantiation() {
    const derivation::Scheme& scheme = next(node_).judgment.right;
    need(!scheme.variables.empty() && is_instance(type_, scheme.type, scheme.variables),
         "it is no instance");
  }

  // Subtyping.

  void need_subtype(const Type& sub, const Type& super) {
    const Step& relation = next(nullptr);
    need(relation.judgment.relation == "<:" && read(*relation.judgment.left.type) == sub &&
             type_of(relation) == super,
         "a premise relates other types");
  }

  void subsumption() { need_subtype(premise(node_), type_); }

  void subtype() {
    const Type sub = read(*step_.judgment.left.type);
    const std::string& rule = step_.rule;
    if (rule == "S-Refl") return need(sub == type_, "the types differ");
    if (rule == "S-Top") return need(type_.head == "Top", "it is not `Top`");
    if (rule == "S-Bot") return need(sub.head == "Bot", "it is not `Bot`");
    need(sub.head == type_.head, "the types have different forms");
    if (rule == "S-Again") return;
    const std::map<std::string, std::string> forms{{"S-Arrow", "->"},
                                                   {"S-Record", "record"},
                                                   {"S-Variant", "variant"},
                                                   {"S-Tuple", "tuple"},
                                                   {"S-List", "list"}};
    need(forms.contains(rule) && forms.at(rule) == sub.head, "the rule is for another form");
    for (const std::string& label : rule == "S-Variant" ? sub.labels : type_.labels) {
      need(sub.under(label) && type_.under(label), "a label is missing");
      need_subtype(*sub.under(label), *type_.under(label));
    }
    if (rule == "S-Record" || rule == "S-Variant") return;
    need(sub.parts.size() == type_.parts.size(), "the lengths differ");
    for (std::size_t i = 0; i < sub.parts.size(); ++i)
      rule == "S-Arrow" && i == 0 ? need_subtype(type_.parts[0], sub.parts[0])
                                  : need_subtype(sub.parts[i], type_.parts[i]);
  }

  const Step& step_;
  Program& program_;
  const Node* node_;
  Type type_;
  std::size_t taken_ = 0;
};

}  // namespace

std::string fault_of(const Step& step, Program& program) {
  try {
    StepChecker(step, program).run();
    return "";
  } catch (const Broken& broken) {
    return broken.why;
  }
}

}  // namespace lmf::testing
