#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "typing.hpp"

namespace lmf::typing {
namespace {

using namespace syntax;

struct Need {
  Feature feature;
  /// A plural noun.
  const char* what;
};

const char* system_with(Feature feature) {
  switch (feature) {
    case Feature::Polymorphism:
    case Feature::Effects: return "hm";
    case Feature::ExplicitTypes: return "systemf";
    case Feature::Dependency: return "dependent";
    default: return "subtyping";
  }
}

constexpr Need dependency{Feature::Dependency, "dependent types"};

std::optional<Need> need_of_builtin(BuiltinId id, Sort sort) {
  if (is_type(id) != (sort == Sort::Type)) return dependency;
  if (id >= BuiltinId::Zero && id <= BuiltinId::FixOnInt) return dependency;
  if (id == BuiltinId::TopType || id == BuiltinId::BottomType) {
    return Need{Feature::Extremes, "`Top` or `Bot`"};
  }
  if (id >= BuiltinId::RefType || (id >= BuiltinId::Sequence && id <= BuiltinId::StreamTail)) {
    return Need{Feature::Effects, "references, loops or streams"};
  }
  return std::nullopt;
}

std::optional<Need> need_of_passing(Passing passing, const char* when_type) {
  if (passing == Passing::Type) return Need{Feature::ExplicitTypes, when_type};
  return passing == Passing::Implicit ? std::optional(dependency) : std::nullopt;
}

std::optional<Need> need_of_type(const Node& node, bool is_outermost) {
  switch (node.kind) {
    case Kind::Error:
    case Kind::Variable:
    case Kind::Apply:
    case Kind::Tuple: return std::nullopt;
    case Kind::Builtin: return need_of_builtin(node.cast<Builtin>().id, Sort::Type);
    case Kind::RecordType: return Need{Feature::Records, "records"};
    case Kind::VariantType: return Need{Feature::Variants, "variants"};
    case Kind::FunctionType: {
      const auto& [binder, type, passing] = node.cast<FunctionType>().parameter;
      if (passing != Passing::Type) return binder ? std::optional(dependency) : std::nullopt;
      if (is_outermost) return Need{Feature::Polymorphism, "polymorphism"};
      return Need{Feature::ExplicitTypes, "`forall` within a type"};
    }
    default: return dependency;
  }
}

std::optional<Need> need_of_value(const Node& node, Sort sort) {
  switch (node.kind) {
    case Kind::Builtin: return need_of_builtin(node.cast<Builtin>().id, sort);
    case Kind::Lambda:
      return need_of_passing(node.cast<Lambda>().parameter.passing, "type abstractions");
    case Kind::Apply: return need_of_passing(node.cast<Apply>().passing, "type applications");
    case Kind::Record: return Need{Feature::Records, "records"};
    case Kind::Variant: return Need{Feature::Variants, "variants"};
    case Kind::Project:
      if (node.cast<Project>().label) return Need{Feature::Records, "records"};
      return std::nullopt;
    case Kind::Hole: return sort == Sort::Term ? std::optional(dependency) : std::nullopt;
    case Kind::Foreign:
    case Kind::PairType:
    case Kind::FunctionType:
    case Kind::RecordType:
    case Kind::VariantType: return dependency;
    default: return std::nullopt;
  }
}

/// How many arguments the head of a type takes.
std::size_t arity_of(const Node& head) {
  if (const auto* builtin = head.as<Builtin>()) return arity(builtin->id);
  const Node* declaration =
      head.is<Variable>() ? head.cast<Variable>().binder->declaration : nullptr;
  if (declaration && declaration->is<Data>()) return declaration->cast<Data>().parameters.size();
  return declaration && declaration->is<Synonym>() ? declaration->cast<Synonym>().parameters.size()
                                                   : 0;
}

class Admission {
 public:
  Admission(Program& program, const std::string& system, std::span<const Feature> has)
      : program_(program), context_(program.context), system_(system), has_(has) {}

  void run() {
    for (Node* declaration : program_.declarations) {
      const auto* data = declaration->as<Data>();
      if (!data || (data->parameters.empty() && !data->signature)) continue;
      const Need need =
          data->signature ? dependency : Need{Feature::Polymorphism, "data types with parameters"};
      if (!allows(need, data->binder->span, data)) refused_.insert(data);
    }
    for (Node* declaration : program_.declarations) {
      declaration_ = declaration;
      if (declaration->is<Command>() && declaration->cast<Command>().query != Query::Value)
        allows(dependency, declaration->span, declaration);
      visit_children(*declaration, Sort::Term);
    }
    for (Node* declaration : program_.declarations) {
      if (auto* synonym = declaration->as<Synonym>()) break_cycles(*synonym);
      if (auto* group = declaration->as<Group>()) skip_if_foreign(*group);
    }
  }

 private:
  /// Each feature is reported once in a declaration; of an imported module, only the first is.
  bool allows(Need need, Span where, const Node* declaration) {
    if (std::ranges::count(has_, need.feature) > 0) return true;
    const SourceFile* file = context_.sources.file_of(where);
    const Module::Import* import = import_of(file);
    const bool is_news = import ? foreign_files_.insert(file).second
                                : reported_.emplace(declaration, need.feature).second;
    if (!is_news) return false;
    const std::string other = system_with(need.feature);
    Diagnostic& error = context_.diagnostics.error(
        where, "the type system " + quote(system_) + " has no " + need.what);
    error.hint("use " + quote(other) + ", as in " + quote("--pipeline " + other + "-eval"));
    if (import) error.note(import->span, "its module is imported here");
    return false;
  }

  /// A module that is written for another system would only give error after error.
  void skip_if_foreign(Group& group) {
    if (foreign_files_.empty() || !foreign_files_.contains(context_.sources.file_of(group.span)))
      return;
    for (Definition* each : group.definitions) {
      each->signature = program_.make<Error>(group.span);
      each->value = program_.make<Error>(group.span);
    }
  }

  /// The import that brought in `file`; null for the input itself.
  const Module::Import* import_of(const SourceFile* file) const {
    for (const Module& module : program_.modules) {
      for (const Module::Import& import : module.imports) {
        if (import.module && import.module->file == file) return &import;
      }
    }
    return nullptr;
  }

  void visit_children(Node& parent, Sort sort, bool in_prefix = false) {
    // Signatures, annotations and externals may open with `forall`, and nothing else may.
    const bool opens_scheme = in_prefix || parent.is<Group>() || parent.is<Let>() ||
                              parent.is<External>() ||
                              (parent.is<Annotated>() && sort == Sort::Term);
    for_each_child(parent, sort, [&](Node*& child, Sort of) { visit(child, of, opens_scheme); });
  }

  void visit(Node*& node, Sort sort, bool is_outermost) {
    context_.check_stack(node->span);
    const std::optional<Need> need =
        sort == Sort::Type ? need_of_type(*node, is_outermost) : need_of_value(*node, sort);
    if ((need && !allows(*need, node->span, declaration_)) || is_refused(*node)) {
      node = program_.make<Error>(node->span);
    } else if (sort != Sort::Type) {
      visit_children(*node, sort);
    } else if (node->is<Apply>() || arity_of(*node) > 0) {
      visit_applied_type(node);
    } else {
      visit_children(*node, sort, need && need->feature == Feature::Polymorphism);
    }
  }

  bool is_refused(const Node& node) const {
    return !refused_.empty() && node.is<Variable>() &&
           refused_.contains(node.cast<Variable>().binder->declaration);
  }

  void visit_applied_type(Node*& node) {
    std::size_t given = 0;
    Node* head = node;
    for (; head->is<Apply>(); head = head->cast<Apply>().function, ++given) {
      visit(head->cast<Apply>().argument, Sort::Type, false);
    }
    const std::optional<Need> need = need_of_type(*head, false);
    const bool is_known = !head->is<Error>() && !is_refused(*head) &&
                          (!need || allows(*need, head->span, declaration_));
    if (is_known && arity_of(*head) == given) return;
    if (is_known) {
      context_.diagnostics.error(node->span, quote(program_.dialect->print_type(*head)) +
                                                 " takes " +
                                                 count_of(arity_of(*head), "type argument") +
                                                 ", but is given " + std::to_string(given));
    }
    node = program_.make<Error>(node->span);
  }

  void break_cycles(Synonym& synonym) {
    if (!is_open_.try_emplace(&synonym, true).second) return;
    synonym.type = rewrite(context_, synonym.type, [&](Node* node) -> Node* {
      if (node->is<Apply>() && node->cast<Apply>().function->is<Error>())
        return node->cast<Apply>().function;
      Node* declaration =
          node->is<Variable>() ? node->cast<Variable>().binder->declaration : nullptr;
      auto* used = declaration ? declaration->as<Synonym>() : nullptr;
      if (used) break_cycles(*used);
      if (!used || !is_open_[used]) return node;
      context_.diagnostics
          .error(node->span, "the synonym " + quote(used->binder->name.text()) + " contains itself")
          .hint("only a `data` type can be recursive");
      return program_.make<Error>(node->span);
    });
    is_open_[&synonym] = false;
  }

  Program& program_;
  Context& context_;
  const std::string& system_;
  std::span<const Feature> has_;
  const Node* declaration_ = nullptr;
  absl::flat_hash_set<const Node*> refused_;
  absl::flat_hash_set<std::pair<const Node*, Feature>> reported_;
  absl::flat_hash_set<const SourceFile*> foreign_files_;
  absl::flat_hash_map<const Synonym*, bool> is_open_;
};

}  // namespace

void admit(Program& program, const std::string& name, std::span<const Feature> has) {
  Admission(program, name, has).run();
}

}  // namespace lmf::typing
