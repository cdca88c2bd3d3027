// Imported modules that have more than a type system can check.
#include <algorithm>
#include <ranges>
#include <unordered_map>
#include <unordered_set>

#include "admit.hpp"
#include "lmf/advice.hpp"
#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::typing {

using namespace syntax;

namespace {

/// Takes out of `unused` all that the other declarations use, directly or not. `groups` has the
/// group of each definition in it.
void keep_what_is_used(Program& program, const std::unordered_map<const Binder*, Node*>& groups,
                       std::unordered_set<const Node*>& unused) {
  std::vector<Node*> pending = program.declarations;
  std::erase_if(pending, [&](const Node* each) { return unused.contains(each); });
  const auto note_use = [&](const Node& node) {
    const Binder* binder = node.is<Variable>() ? node.cast<Variable>().binder : nullptr;
    if (!binder) return;
    const auto group = groups.find(binder);
    Node* home = group == groups.end() ? binder->declaration : group->second;
    if (unused.erase(home) > 0) pending.push_back(home);
  };
  while (!pending.empty()) {
    Node* declaration = pending.back();
    pending.pop_back();
    walk(program.context, *declaration, note_use);
  }
}

}  // namespace

void leave_out_optional(Program& program, const std::vector<std::string>& handles) {
  Context& context = program.context;
  std::unordered_set<const SourceFile*> imported;
  for (const Module& module : program.modules) {
    if (module.name) imported.insert(module.file);
  }
  if (imported.empty()) return;

  const auto is_lacking = [&](const Node* node) {
    const Construct* construct =
        node->is<Extension>() ? node->cast<Extension>().construct : nullptr;
    return construct && construct->is_optional && std::ranges::count(handles, construct->name) == 0;
  };
  const auto has_lacking_signature = [&](const Definition* each) {
    bool found = false;
    if (each->signature)
      walk(context, *each->signature,
           [&](const Node& part) { found = found || is_lacking(&part); });
    return found;
  };
  std::unordered_set<const Node*> unused;
  std::unordered_map<const Binder*, Node*> groups;
  for (Node* declaration : program.declarations) {
    if (!imported.contains(context.sources.file_of(declaration->span))) continue;
    if (auto* data = declaration->as<Data>()) {
      const auto removed = std::ranges::remove_if(data->clauses, is_lacking);
      data->clauses = data->clauses.first(data->clauses.size() - removed.size());
    }
    const auto* group = declaration->as<Group>();
    if (group ? std::ranges::none_of(group->definitions, has_lacking_signature)
              : !is_lacking(declaration)) {
      continue;
    }
    unused.insert(declaration);
    if (!group) continue;
    for (const Definition* each : group->definitions) groups[each->binder] = declaration;
  }
  if (unused.empty()) return;

  keep_what_is_used(program, groups, unused);
  std::erase_if(program.declarations, [&](const Node* each) { return unused.contains(each); });
}

void blame_library_import(Compilation& compilation, const std::string& name) {
  Context& context = compilation.context;
  if (context.diagnostics.error_count() == 0) return;
  // For each file of the library, an import outside it that leads there. Importers come later.
  std::unordered_map<const SourceFile*, const Module::Import*> entrances;
  for (const Module& module : std::views::reverse(compilation.tree->modules)) {
    const auto own = entrances.find(module.file);
    const Module::Import* outer = own == entrances.end() ? nullptr : own->second;
    for (const Module::Import& import : module.imports) {
      const LibraryModule* library = compilation.registry.modules.find(import.name.text());
      if (import.module && library && import.module->file->text() == library->source)
        entrances.emplace(import.module->file, outer ? outer : &import);
    }
  }

  Diagnostics kept;
  std::unordered_set<const Module::Import*> blamed;
  for (const Diagnostic& each : context.diagnostics.all()) {
    const auto entrance = entrances.find(context.sources.file_of(each.span));
    if (each.severity == Severity::Warning) {
      kept.warning({}, "") = each;
    } else if (entrance == entrances.end()) {
      kept.error({}, "", each.fault) = each;
    } else if (const Module::Import* import = entrance->second; blamed.insert(import).second) {
      kept.error(import->span,
                 "the type system " + quote(name) + " cannot check " + quote(import->name.text()))
          .note(each.span, each.message)
          .hint(advise(compilation, {feature::inference}));
    }
  }
  context.diagnostics = std::move(kept);
}

}  // namespace lmf::typing
