#include "lmf/syntax/verify.hpp"

#include <algorithm>
#include <utility>

#include "lmf/dialect.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/type_table.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {

bool can_be_lowered(const Node& node, Sort sort) {
  switch (node.kind) {
    case Kind::Hole:
    case Kind::Bind: return sort == Sort::Pattern;
    case Kind::Lambda:
    case Kind::Let:
    case Kind::If:
    case Kind::Case:
    case Kind::Project: return sort == Sort::Term;
    case Kind::Builtin: return is_operation(node.cast<Builtin>().id);
    case Kind::Variable:
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String:
    case Kind::Apply:
    case Kind::Tuple:
    case Kind::List:
    case Kind::Record:
    case Kind::Variant:
    case Kind::Annotated: return true;
    default: return false;
  }
}

namespace {

/// Whether it asks for the definitions, and so has no term of its own.
bool is_listing(const Node& declaration) {
  return declaration.is<Command>() && declaration.cast<Command>().query == Query::Definitions;
}

/// See `Construct::is_optional`.
bool may_be_left_out(Program& program, Node& declaration) {
  bool has_optional = false;
  const auto look_at = [&](const Node& node) {
    has_optional |= node.is<Extension>() && node.cast<Extension>().construct->is_optional;
  };
  look_at(declaration);
  if (const auto* group = declaration.as<Group>()) {
    for (const Definition* each : group->definitions) {
      if (each->signature) walk(program.context, *each->signature, look_at);
    }
  }
  const auto is_its_import = [&](const Module& module) {
    return module.name && module.file == program.context.sources.file_of(declaration.span);
  };
  return has_optional && std::ranges::any_of(program.modules, is_its_import);
}

/// Throws the first `Violation`.
class Verifier {
 public:
  Verifier(Program& program, Promises promises) : program_(program), promises_(promises) {}

  void run() {
    for (Node* declaration : program_.declarations) {
      require(declaration != nullptr, {}, "a declaration is null");
      if (!promises_.no_recursion && declaration->is<Group>()) bind(declaration->cast<Group>());
    }
    for (Node* declaration : program_.declarations) declare(*declaration);
  }

 private:
  enum class State : std::uint8_t { Unbound, InScope, OutOfScope };

  static void require(bool holds, Span where, const char* otherwise) {
    if (!holds) throw Violation{where, otherwise};
  }

  void bind(const Binder* binder) {
    if (promises_.resolved && states_[binder] != State::Unbound)
      throw Violation{binder->span, quote(binder->name.text()) + " is bound twice"};
    states_[binder] = State::InScope;
    scope_.push_back(binder);
  }

  void bind(const Group& group) {
    for (const Definition* each : group.definitions) {
      require(each && each->binder, group.span, "a definition has no binder");
      bind(each->binder);
    }
  }

  void leave(std::size_t height) {
    for (; scope_.size() > height; scope_.pop_back()) states_[scope_.back()] = State::OutOfScope;
  }

  void declare(Node& node) {
    if (auto* group = node.as<Group>()) {
      promises_.no_recursion ? define(*group) : children(node, Sort::Declaration);
      for (Definition* each : group->definitions) published(each->type, each->binder->span);
      return;
    }
    const bool is_item = node.is<Clause>() || node.is<Signature>() || node.is<PatternBinding>();
    if (node.is<Extension>() || is_item) return visit(node, Sort::Declaration);
    require(node.is<Error>() || (node.kind > Kind::Group && node.kind <= Kind::Command), node.span,
            "this stands at the top level, and is no declaration");
    children(node, Sort::Declaration);
    if (auto* command = node.as<Command>()) published(command->type, node.span);
  }

  void define(Group& group) {
    if (group.recursive) bind(group);
    children(group, Sort::Declaration);
    if (!group.recursive) bind(group);
  }

  void children(Node& parent, Sort sort) {
    for_each_child(parent, sort, [&](Node* child, Sort of) {
      require(child != nullptr, parent.span, "a part of this is null");
      visit(*child, of);
    });
  }

  void visit(Node& node, Sort sort) {
    const bool was_in_type = std::exchange(is_in_type_, is_in_type_ || sort == Sort::Type);
    check(node, sort);
    is_in_type_ = was_in_type;
  }

  void check(Node& node, Sort sort) {
    program_.context.check_stack(node.span);
    require(!promises_.resolved || !is_surface(node.kind), node.span,
            "a form that `desugar` rewrites is still here");
    if (promises_.typed && !is_in_type_) lowerable(node, sort);
    if (promises_.resolved && sort == Sort::Pattern) pattern(node);
    const std::size_t height = scope_.size();
    if (const auto* variable = node.as<Variable>()) return use(*variable);
    if (auto* match = node.as<Case>()) return arms(*match, sort);
    if (const auto* named = node.as<Bind>()) {
      require(named->binder != nullptr, node.span, "this pattern has no binder");
      if (sort != Sort::Type) bind(named->binder);
      return children(node, sort);
    }
    if (const auto* let = node.as<Let>()) {
      for (Group* group : let->groups) define(*group);
      require(let->body != nullptr, node.span, "this has no body");
      visit(*let->body, sort);
    } else {
      if (const Binder* parameter = parameter_of(node); parameter && sort != Sort::Type)
        bind(parameter);
      children(node, sort);
    }
    // The names of a pattern last to the end of its arm.
    if (sort != Sort::Pattern) leave(height);
  }

  static const Binder* parameter_of(const Node& node) {
    if (node.is<Lambda>()) return node.cast<Lambda>().parameter.binder;
    if (node.is<PairType>()) return node.cast<PairType>().parameter.binder;
    return node.is<FunctionType>() ? node.cast<FunctionType>().parameter.binder : nullptr;
  }

  static void lowerable(const Node& node, Sort sort) {
    if (const auto* extension = node.as<Extension>())
      throw Violation{node.span, "no stage has rewritten " + extension->construct->name};
    require(can_be_lowered(node, sort), node.span, "`lower` has no translation for this");
  }

  void use(const Variable& variable) {
    if (!promises_.resolved) return;
    if (!variable.binder)
      throw Violation{variable.span, quote(variable.name.text()) + " has no binder"};
    if (is_in_type_ || variable.binder->declaration) return;
    // Until it is checked, a term may mention the variables that its signature binds.
    if (program_.dialect->types_are_terms && !promises_.typed) return;
    if (states_[variable.binder] != State::InScope)
      throw Violation{variable.span, quote(variable.name.text()) + " is used outside its scope"};
  }

  void arms(Case& match, Sort sort) {
    require(!match.subjects.empty(), match.span, "this case has no subject");
    const auto part = [&](Node* child, Sort of) {
      require(child != nullptr, match.span, "a part of this is null");
      visit(*child, of);
    };
    for (Node* subject : match.subjects) part(subject, Sort::Term);
    for (const Arm& arm : match.arms) {
      require(arm.patterns.size() == match.subjects.size(), arm.span,
              "this arm does not have a pattern for each subject");
      const std::size_t height = scope_.size();
      for (Node* each : arm.patterns) part(each, Sort::Pattern);
      if (arm.guard) visit(*arm.guard, Sort::Term);
      part(arm.body, sort);
      leave(height);
    }
  }

  /// Parents are visited first, so the outermost application of a constructor is met first.
  void pattern(const Node& node) {
    require(!node.is<List>() || node.cast<List>().elements.empty(), node.span,
            "a list pattern is not spelled with `Cons`");
    if (&node == head_ || (!node.is<Apply>() && !node.is<Variable>())) return;
    if (&node == partial_) {
      partial_ = node.cast<Apply>().function;
      return;
    }
    const Spine spine(node);
    head_ = spine.head;
    partial_ = node.is<Apply>() ? node.cast<Apply>().function : nullptr;
    const Data* data = data_of_constructor(spine.binder());
    require(!spine.binder() || data || quoted_pattern(spine.binder()), node.span,
            "this pattern does not start with a constructor");
    // An indexed family's patterns may leave out implicit fields, or give them.
    require(!data || data->signature ||
                data->constructors[spine.binder()->index].fields.size() == spine.arguments.size(),
            node.span, "this pattern does not give its constructor each of its fields");
  }

  void published(Node* type, Span where) {
    if (!promises_.typed || !type) return;
    walk(program_.context, *type, [&](const Node& part) {
      const bool is_named = !part.is<Variable>() || part.cast<Variable>().binder ||
                            program_.dialect->types_are_terms || is_elision(part);
      require(is_named && !is_surface(part.kind), where,
              "the published type of this has a variable without a binder");
    });
  }

  static bool is_elision(const Node& part) { return part.cast<Variable>().name.text() == "..."; }

  Program& program_;
  Promises promises_;
  SideTable<State> states_;
  std::vector<const Binder*> scope_;
  /// True also of the terms that a dependent type has in it.
  bool is_in_type_ = false;
  /// The constructor of the pattern being visited, and its next partial application.
  const Node* head_ = nullptr;
  const Node* partial_ = nullptr;
};

}  // namespace

std::optional<Violation> verify(Program& program, Promises promises) {
  try {
    Verifier(program, promises).run();
    return std::nullopt;
  } catch (Violation& violation) {
    return std::move(violation);
  }
}

Census::Census(Program& program) {
  for (Node* declaration : program.declarations) {
    if (is_listing(*declaration) || may_be_left_out(program, *declaration)) continue;
    if (declaration->is<Group>()) count(declaration->cast<Group>());
    for_each_child(*declaration, Sort::Declaration,
                   [&](Node* child, Sort of) { count(program.context, *child, of); });
  }
}

void Census::count(const Group& group) {
  for (const Definition* each : group.definitions) binders_.push_back(each->binder);
}

void Census::count(Context& context, Node& node, Sort sort) {
  if (sort == Sort::Type) return;
  context.check_stack(node.span);
  if (sort != Sort::Declaration) nodes_.push_back(&node);
  if (node.is<Bind>()) binders_.push_back(node.cast<Bind>().binder);
  if (const auto* lambda = node.as<Lambda>()) {
    if (lambda->parameter.binder && lambda->parameter.passing != Passing::Type)
      binders_.push_back(lambda->parameter.binder);
  } else if (const auto* let = node.as<Let>()) {
    for (const Group* group : let->groups) count(*group);
  }
  // A constructor in a pattern is a tag, and needs no type of its own.
  if (sort == Sort::Pattern && node.is<Apply>()) {
    for (Node* field : Spine(node).arguments) count(context, *field, sort);
    return;
  }
  for_each_child(node, sort, [&](Node* child, Sort of) { count(context, *child, of); });
}

std::optional<Violation> Census::find_untyped(const Program& program) const {
  for (const Node* declaration : program.declarations) {
    if (declaration->is<Command>() && !declaration->cast<Command>().type &&
        !is_listing(*declaration))
      return Violation{declaration->span, "this command has no `type`"};
    if (!declaration->is<Group>()) continue;
    for (const Definition* each : declaration->cast<Group>().definitions) {
      if (!each->type && !each->binder->generated)
        return Violation{each->binder->span, "this definition has no `type`"};
    }
  }
  if (!program.types) return Violation{{}, "`Program::types` is not set"};
  for (const Binder* binder : binders_) {
    if (!program.types->has_type(*binder))
      return Violation{binder->span, "the type table lacks " + quote(binder->name.text())};
  }
  for (const Node* node : nodes_) {
    if (!program.types->has_type(*node)) return Violation{node->span, "the type table lacks this"};
  }
  return std::nullopt;
}

}  // namespace lmf::syntax
