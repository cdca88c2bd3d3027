// The top level of a program: which declarations and imports are in scope where.
#include <algorithm>

#include "lmf/registry.hpp"
#include "lmf/syntax/walk.hpp"
#include "resolver.hpp"

namespace lmf {
namespace desugar {
namespace {

using namespace syntax;
using Origin = Scope::Origin;

/// Calls `value` and `type` on the binders of `declaration`, but for an eliminator.
template <class Value, class Type>
void for_each_binder(Node& declaration, const Value& value, const Type& type) {
  if (auto* group = declaration.as<Group>()) {
    for (Definition* definition : group->definitions) value(definition->binder);
  } else if (auto* data = declaration.as<Data>()) {
    type(data->binder);
    for (Data::Constructor& constructor : data->constructors) value(constructor.binder);
  } else if (auto* synonym = declaration.as<Synonym>()) {
    type(synonym->binder);
  } else if (auto* external = declaration.as<External>()) {
    value(external->binder);
  } else if (auto* extension = declaration.as<Extension>()) {
    std::ranges::for_each(extension->values, value);
    std::ranges::for_each(extension->types, type);
  }
}

Binder* eliminator_of(const Node& declaration) {
  return declaration.is<Data>() ? declaration.cast<Data>().eliminator : nullptr;
}

/// So that a guard such as `otherwise` is known to hold.
void note_truths(const Group& group) {
  for (const Definition* each : group.definitions)
    each->binder->is_true = each->value->is<Boolean>() && each->value->cast<Boolean>().value;
}

/// C++ defines these, so a header must not.
bool is_assumed(const Binder* binder) {
  const auto* external = binder->declaration ? binder->declaration->as<External>() : nullptr;
  return external && external->code.empty();
}

bool is_quoted(const Binder* binder) {
  const auto* external = binder->declaration ? binder->declaration->as<External>() : nullptr;
  return external && external->form != External::Form::Declared;
}

class TopLevel {
 public:
  TopLevel(Program& program, const Registry& registry) : program_(program), resolver_(program) {
    if (!program.modules.empty()) resolver_.library = &registry;
    if (!program.dialect->is_extensible) return;
    for (const Construct& each : registry.constructs) resolver_.predefine(each);
  }

  void run() {
    resolve_all();
    resolver_.matches.warn(program_);
  }

 private:
  void resolve_all() {
    std::span<Node*> rest = program_.declarations;
    if (program_.modules.empty()) return export_from_program(in_sequence(rest));
    std::vector<std::pair<const Module*, std::span<Node*>>> inputs;
    for (const Module& module : program_.modules) {
      const std::span<Node*> own = rest.first(module.declaration_count);
      rest = rest.subspan(own.size());
      if (!module.name) {
        inputs.emplace_back(&module, own);
        continue;
      }
      origins_[module.name] = origin_of(module);
      interfaces_[&module] = &finished_.emplace_back(as_module(module, own));
      blocks_.clear();
      resolver_.qualified.clear();
      resolver_.hygienic.clear();
    }
    // Each input stays in scope for the next, so they come after all that they import.
    Interface offered;
    std::vector<Node*> declared;
    for (const auto& [module, own] : inputs) {
      offered = as_module(*module, own);
      declared.insert(declared.end(), own.begin(), own.end());
    }
    export_from_program(inputs.size() == 1 ? offered : everything_in(declared));
  }

  /// The library can grow without making a name that a program imports ambiguous.
  Origin origin_of(const Module& module) const {
    if (!module.name.text().starts_with("std.")) return Origin::Imported;
    const bool is_on_disk =
        std::ranges::count(program_.context.sources.loaded_paths(), module.file->name()) > 0;
    return is_on_disk ? Origin::OwnLibrary : Origin::Library;
  }

  Interface in_sequence(std::span<Node*> declarations) {
    const auto into = [](Scope& scope) {
      return [&scope](Binder* binder) { scope.add(binder->name, binder, Origin::TopLevel); };
    };
    std::span<const Span> resets = program_.attached<ScopeNotes>().resets;
    const auto reset_before = [&](std::uint32_t place) {
      for (; !resets.empty() && resets.front().begin < place; resets = resets.subspan(1)) {
        blocks_.clear();
        blocks_.emplace_back(resolver_.values);
      }
    };
    blocks_.emplace_back(resolver_.values);
    for (Node* declaration : declarations) {
      reset_before(declaration->span.begin);
      const bool sees_itself = declaration->is<Data>() ||
                               (declaration->is<Group>() && declaration->cast<Group>().recursive);
      if (!sees_itself) resolver_.resolve(*declaration);
      for_each_binder(*declaration, into(resolver_.values), into(resolver_.types));
      if (Binder* eliminator = eliminator_of(*declaration)) into(resolver_.values)(eliminator);
      if (sees_itself) resolver_.resolve(*declaration);
    }
    reset_before(UINT32_MAX);
    return everything_in(declarations);
  }

  Interface as_module(const Module& module, std::span<Node*> declarations) {
    blocks_.emplace_back(resolver_.values);
    blocks_.emplace_back(resolver_.types);
    add_imports(module);
    // Eliminators go in first, so that a definition hides one and does not clash with it.
    for (Node* declaration : declarations) {
      if (Binder* eliminator = eliminator_of(*declaration)) {
        eliminator->module = module.name;
        resolver_.values.add(eliminator->name, eliminator, Origin::TopLevel);
      }
    }
    const Scope::Block& own_values = blocks_.emplace_back(resolver_.values);
    const Scope::Block& own_types = blocks_.emplace_back(resolver_.types);
    const auto into = [&](Scope& scope, const Scope::Block& block) {
      return [&](Binder* binder) {
        binder->module = module.name;
        resolver_.declare(scope, block, binder, Origin::TopLevel);
      };
    };
    for (Node* declaration : declarations) {
      for_each_binder(*declaration, into(resolver_.values, own_values),
                      into(resolver_.types, own_types));
      if (const auto* group = declaration->as<Group>()) note_truths(*group);
    }
    Interface offered =
        module.export_list ? listed(*module.export_list) : everything_in(declarations);
    add_operators(module, offered);
    for (Node* declaration : declarations) resolver_.resolve(*declaration);
    if (module.file) resolver_.resolve_fragments(*module.file);
    return offered;
  }

  void add_imports(const Module& module) {
    resolver_.expects_unknown_names = false;
    const auto add = [&](Scope& scope, const Interface::Names& names) {
      for (const Symbol name : names.order) {
        Binder* binder = names.binders.at(name);
        scope.add(name, binder, origins_[binder->module].value_or(Origin::Imported));
      }
    };
    for (const Module::Import& import : module.construct_imports) {
      if (import.module) resolver_.hygienic[import.name].push_back(interfaces_[import.module]);
      resolver_.expects_unknown_names = resolver_.expects_unknown_names || !import.module;
    }
    for (const Module::Import& import : module.imports) {
      if (!import.module) {
        resolver_.expects_unknown_names = true;
        continue;
      }
      const Interface& offered = *interfaces_[import.module];
      resolver_.qualified[import.alias ? import.alias : import.name].push_back(&offered);
      add(resolver_.values, offered.operators);
      if (import.alias) continue;
      add(resolver_.values, offered.values);
      add(resolver_.types, offered.types);
    }
  }

  void add_operators(const Module& module, Interface& offered) {
    for (const auto& [spelling, fixity, function] : module.operators) {
      const Node* meaning = resolver_.look_up(resolver_.values, *function);
      Binder* binder = function->binder;
      if (!binder) {
        binder = program_.bind(spelling, function->span);
        resolver_.stand_ins[binder] = meaning;
      }
      resolver_.values.add(spelling, binder, Origin::TopLevel);
      if (!module.export_list || offered.values.binders.contains(function->name)) {
        offered.operators.add(spelling, binder);
      }
    }
  }

  /// Adds `binder`, unless something hides it.
  static void offer(Scope& scope, Interface::Names& names, Binder* binder) {
    if (binder && !is_quoted(binder) && scope.find(binder->name).binder == binder)
      names.add(binder->name, binder);
  }

  Interface everything_in(std::span<Node*> declarations) {
    Interface offered;
    const auto value = [&](Binder* binder) { offer(resolver_.values, offered.values, binder); };
    const auto type = [&](Binder* binder) { offer(resolver_.types, offered.types, binder); };
    for (Node* declaration : declarations) {
      for_each_binder(*declaration, value, type);
      value(eliminator_of(*declaration));
    }
    return offered;
  }

  /// A data type brings its constructors and its eliminator.
  Interface listed(const std::vector<Variable*>& names) {
    Interface offered;
    const auto value = [&](Binder* binder) { offer(resolver_.values, offered.values, binder); };
    for (Variable* name : names) {
      if (Binder* type = resolver_.types.find(name->name).binder) {
        offered.types.add(name->name, type);
        for_each_binder(*type->declaration, value, [](const Binder*) {});
        value(eliminator_of(*type->declaration));
      } else if (resolver_.look_up(resolver_.values, *name)->is<Builtin>() ||
                 (name->binder && !name->binder->span)) {
        program_.context.diagnostics.error(name->span, "a module cannot export a built-in");
      } else {
        value(name->binder);
      }
    }
    return offered;
  }

  void export_from_program(const Interface& offered) {
    for (const Symbol name : offered.values.order) {
      Binder* binder = offered.values.binders.at(name);
      if (!is_assumed(binder)) program_.exports.push_back(binder);
    }
    std::ranges::sort(program_.exports, {}, [](const Binder* binder) {
      return std::pair(binder->span.begin, binder->id);
    });
  }

  Program& program_;
  Resolver resolver_;
  /// Keep the names of the module being resolved in scope.
  std::deque<Scope::Block> blocks_;
  std::deque<Interface> finished_;
  /// By the name of a module.
  SideTable<std::optional<Origin>> origins_;
  absl::flat_hash_map<const Module*, const Interface*> interfaces_;
};

}  // namespace
}  // namespace desugar

void register_desugar(Registry& registry) {
  registry.stages.add({
      .name = "desugar",
      .help = "Rewrite clauses and `where`, resolve names, and warn of missing and dead arms",
      .role = Role::TreePass,
      .gives = {property::resolved},
      .tolerates_errors = true,
      .run =
          [](Compilation& compilation, const Options& /*options*/) {
            syntax::expand_surface(*compilation.tree);
            desugar::TopLevel(*compilation.tree, compilation.registry).run();
          },
      .takes_surface_forms = true,
  });
}

}  // namespace lmf
