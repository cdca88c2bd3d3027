#include "admit.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>

#include "lmf/advice.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::typing {
namespace {

using namespace syntax;

struct Need {
  /// Or the name of a construct.
  std::string_view feature;
  /// A plural noun; null for a construct.
  const char* what;

  std::string text() const { return what ? what : "rule for " + std::string(feature); }
};

constexpr Need dependency{feature::dependency, "dependent types"};
constexpr Need rows{feature::rows, "variables for the other labels of a type"};

/// The construct that declares the name which `node` uses, if one does.
const Construct* declarer_of(const Node& node) {
  const Binder* binder = node.is<Variable>() ? node.cast<Variable>().binder : nullptr;
  const Node* declaration = binder ? binder->declaration : nullptr;
  return declaration && declaration->is<Extension>() ? declaration->cast<Extension>().construct
                                                     : nullptr;
}

std::optional<Need> need_of_name(const Node& node) {
  if (quoted_pattern(node.cast<Variable>().binder))
    return Need{feature::quoted_patterns, "patterns of C++"};
  const Construct* declarer = declarer_of(node);
  return declarer ? std::optional(Need{declarer->name, nullptr}) : std::nullopt;
}

std::optional<Need> need_of_builtin(BuiltinId id, Sort sort) {
  if (is_type(id) != (sort == Sort::Type)) return dependency;
  if (id >= BuiltinId::Zero && id <= BuiltinId::FixOnInt) return dependency;
  if (id == BuiltinId::TopType || id == BuiltinId::BottomType) {
    return Need{feature::subtyping, "`Top` or `Bot`"};
  }
  if (id >= BuiltinId::RefType || (id >= BuiltinId::Sequence && id <= BuiltinId::StreamTail)) {
    return Need{feature::effects, "references, loops or streams"};
  }
  return std::nullopt;
}

std::optional<Need> need_of_passing(Passing passing, const char* when_type) {
  if (passing == Passing::Type) return Need{feature::explicit_types, when_type};
  return passing == Passing::Implicit ? std::optional(dependency) : std::nullopt;
}

std::optional<Need> need_of_type(const Node& node, bool is_outermost) {
  switch (node.kind) {
    case Kind::Variable: return need_of_name(node);
    case Kind::Error:
    case Kind::Apply:
    case Kind::Bind:
    case Kind::Tuple: return std::nullopt;
    case Kind::Extension: return Need{node.cast<Extension>().construct->name, nullptr};
    case Kind::Builtin: return need_of_builtin(node.cast<Builtin>().id, Sort::Type);
    case Kind::RecordType:
      return node.cast<RecordType>().rest ? rows : Need{feature::records, "records"};
    case Kind::VariantType:
      return node.cast<VariantType>().rest ? rows : Need{feature::variants, "variants"};
    case Kind::FunctionType: {
      const auto& [binder, type, passing] = node.cast<FunctionType>().parameter;
      if (passing != Passing::Type) return binder ? std::optional(dependency) : std::nullopt;
      if (is_outermost) return Need{feature::polymorphism, "polymorphism"};
      return Need{feature::explicit_types, "`forall` within a type"};
    }
    default: return dependency;
  }
}

std::optional<Need> need_of_value(const Node& node, Sort sort) {
  switch (node.kind) {
    case Kind::Variable: return need_of_name(node);
    case Kind::Builtin: return need_of_builtin(node.cast<Builtin>().id, sort);
    case Kind::Bind:
      if (node.cast<Bind>().pattern) return Need{feature::as_patterns, "as-patterns"};
      return std::nullopt;
    case Kind::Integer:
      if (node.cast<Integer>().is_word)
        return Need{feature::word_literals, "numbers above the largest `Int`"};
      return std::nullopt;
    case Kind::Lambda:
      return need_of_passing(node.cast<Lambda>().parameter.passing, "type abstractions");
    case Kind::Apply: return need_of_passing(node.cast<Apply>().passing, "type applications");
    case Kind::Record: return Need{feature::records, "records"};
    case Kind::Variant: return Need{feature::variants, "variants"};
    case Kind::Project:
      if (node.cast<Project>().label) return Need{feature::records, "records"};
      return std::nullopt;
    case Kind::Extension: return Need{node.cast<Extension>().construct->name, nullptr};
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
  Admission(Compilation& compilation, const std::string& system,
            const std::vector<std::string>& has)
      : compilation_(compilation),
        program_(*compilation.tree),
        context_(compilation.context),
        system_(system),
        has_(has) {}

  void run() {
    for (Node* declaration : program_.declarations) {
      if (declaration->is<Extension>() && !allows(*need_of_value(*declaration, Sort::Declaration),
                                                  declaration->span, declaration)) {
        refused_.insert(declaration);
      }
      const auto* data = declaration->as<Data>();
      if (!data || (data->parameters.empty() && !data->signature)) continue;
      const Need need =
          data->signature ? dependency : Need{feature::polymorphism, "data types with parameters"};
      if (!allows(need, data->binder->span, data)) refused_.insert(data);
    }
    std::erase_if(program_.declarations, [&](const Node* each) {
      return each->is<Extension>() && refused_.contains(each);
    });
    for (Node* declaration : program_.declarations) {
      declaration_ = declaration;
      if (declaration->is<Command>() && declaration->cast<Command>().query != Query::Value)
        allows(dependency, declaration->span, declaration);
      visit_children(*declaration, Sort::Declaration);
    }
    for (Node* declaration : program_.declarations) {
      if (auto* synonym = declaration->as<Synonym>()) break_cycles(*synonym);
      if (auto* group = declaration->as<Group>()) skip_if_foreign(*group);
    }
    advise_on_reports();
  }

 private:
  /// Each feature is reported once in a declaration; of an imported module, only the first is.
  bool allows(Need need, Span where, const Node* declaration) {
    if (std::ranges::count(used_, need.feature) == 0) used_.emplace_back(need.feature);
    if (std::ranges::count(has_, need.feature) > 0) return true;
    const SourceFile* file = context_.sources.file_of(where);
    const Module::Import* import = import_of(file);
    const bool is_news = import ? foreign_files_.insert(file).second
                                : reported_.emplace(declaration, need.feature).second;
    if (!is_news) return false;
    Diagnostic& error = report_missing_feature(compilation_, where, system_, need.text(), {});
    if (import) error.note(import->span, "its module is imported here");
    reports_[need.feature].push_back(&error);
    return false;
  }

  /// Only at the end, so that the system which a hint names has all that the program uses.
  void advise_on_reports() {
    for (const auto& [missing, errors] : reports_) {
      std::vector<std::string> wanted = used_;
      wanted.emplace(wanted.begin(), missing);
      // Polymorphic code seldom writes its type arguments out.
      if (missing == feature::polymorphism) wanted.emplace_back(feature::inference);
      const std::string hint = advise(compilation_, wanted);
      for (Diagnostic* error : errors) error->hint(hint);
    }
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
                              (parent.is<Extension>() && sort == Sort::Declaration) ||
                              (parent.is<Annotated>() && sort == Sort::Term);
    for_each_child(parent, sort, [&](Node*& child, Sort of) { visit(child, of, opens_scheme); });
  }

  void visit(Node*& node, Sort sort, bool is_outermost) {
    context_.check_stack(node->span);
    const std::optional<Need> need =
        sort == Sort::Type ? need_of_type(*node, is_outermost) : need_of_value(*node, sort);
    if (is_refused(*node) || (need && !allows(*need, node->span, declaration_))) {
      node = program_.make<Error>(node->span);
    } else if (sort != Sort::Type) {
      visit_children(*node, sort);
    } else if (node->is<Apply>() || arity_of(*node) > 0) {
      visit_applied_type(node);
    } else {
      visit_children(*node, sort, need && need->feature == feature::polymorphism);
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
    const Construct* declarer = declarer_of(*head);
    if (is_known && (arity_of(*head) == given || (declarer && declarer->types_take_arguments)))
      return;
    if (is_known) {
      const bool is_variable = head->is<Variable>() && !head->cast<Variable>().binder->declaration;
      context_.diagnostics
          .error(node->span, quote(program_.dialect->print_type(*head)) + " takes " +
                                 count_of(arity_of(*head), "type argument") + ", but is given " +
                                 std::to_string(given))
          .hint(is_variable ? "a type variable stands for a whole type: name a type constructor "
                              "here, as in `Maybe a`"
                            : "");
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

  Compilation& compilation_;
  Program& program_;
  Context& context_;
  const std::string& system_;
  const std::vector<std::string>& has_;
  /// The features that the program uses, and the errors about each of those that are missing.
  std::vector<std::string> used_;
  absl::flat_hash_map<std::string_view, std::vector<Diagnostic*>> reports_;
  const Node* declaration_ = nullptr;
  absl::flat_hash_set<const Node*> refused_;
  absl::flat_hash_set<std::pair<const Node*, std::string_view>> reported_;
  absl::flat_hash_set<const SourceFile*> foreign_files_;
  absl::flat_hash_map<const Synonym*, bool> is_open_;
};

}  // namespace

void refuse_hidden_forms(Compilation& compilation, const std::string& name) {
  Program& program = *compilation.tree;
  if (!program.dialect->is_extensible) return;
  leave_out_optional(program, {});
  const auto refuse = [&](const Node& node, Need need) {
    report_missing_feature(compilation, node.span, name, need.text(), {std::string(need.feature)});
  };
  const auto replace = [&](Node* node) -> Node* {
    const bool is_row_type = node->is<RecordType>() || node->is<VariantType>();
    const bool may_hide = node->is<Variable>() || node->is<Bind>() || node->is<Integer>();
    const std::optional<Need> need = is_row_type ? need_of_type(*node, false)
                                     : may_hide  ? need_of_value(*node, Sort::Term)
                                                 : std::nullopt;
    if (!need || (is_row_type && need->feature != rows.feature)) return node;
    refuse(*node, *need);
    return program.make<Error>(node->span);
  };
  for (Node* declaration : program.declarations) {
    if (auto* data = declaration->as<Data>()) {
      for (const Node* clause : std::exchange(data->clauses, {}))
        refuse(*clause, *need_of_value(*clause, Sort::Declaration));
    }
    if (!declaration->is<Extension>()) rewrite(compilation.context, declaration, replace);
  }
  blame_library_import(compilation, name);
}

void admit(Compilation& compilation, const std::string& name,
           const std::vector<std::string>& handles) {
  leave_out_optional(*compilation.tree, handles);
  Admission(compilation, name, handles).run();
}

}  // namespace lmf::typing
