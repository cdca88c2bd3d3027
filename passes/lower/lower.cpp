// The top level of a program in core: its data types, definitions, exports and entries.
#include <algorithm>
#include <charconv>

#include "library_failures.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/registry.hpp"
#include "lmf/syntax/entry.hpp"
#include "lmf/syntax/interfaces.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/variadic_exports.hpp"
#include "named_operations.hpp"
#include "outlines.hpp"
#include "translator.hpp"

namespace lmf {
namespace lower {
namespace {

using namespace syntax;

/// Whether `type` is small enough to be of use in a comment.
bool is_short(Node& type, std::size_t& room) {
  if (room == 0) return false;
  --room;
  bool fits = true;
  for_each_child(type, [&](Node* child) { fits = fits && is_short(*child, room); });
  return fits;
}

const core::Type* result_of(const core::Type* type) {
  while (type->kind == core::Type::Kind::Function) type = type->parts[1];
  return type;
}

class TopLevel {
 public:
  TopLevel(Program& tree, core::Program& program, Strategy strategy)
      : tree_(tree),
        program_(program),
        context_(tree.context),
        translator_(tree, program, strategy) {}

  void run() {
    program_.module = tree_.module;
    program_.includes = tree_.includes;
    declare_data_types();
    for (Node* declaration : tree_.declarations) {
      if (declaration->is<Extension>()) translator_.refuse(*declaration);
      if (auto* external = declaration->as<External>()) declare_external(*external);
      if (auto* group = declaration->as<Group>()) {
        for (const Definition* each : group->definitions) declare(*each);
      }
    }
    for (const Definition* each : definitions_) {
      program_.definitions.push_back(
          {variable_of(each->binder), translator_.suspended(*each->value)});
    }
    for (const Binder* binder : tree_.exports) {
      if (binder->is_overloaded) continue;
      add_export(binder->name, binder->span, variable_of(binder), type_of(*binder));
    }
    for (const Module* input : tree_.inputs()) {
      for (const Variable* name : input->tried_exports) mark_tried_export(*name);
      for (const Variable* name : tree_.attached<VariadicExports>().names) {
        if (input->export_list && std::ranges::count(*input->export_list, name) > 0)
          mark_variadic_export(*name);
      }
    }
    add_entries();
  }

 private:
  core::Variable* variable_of(const Binder* binder) {
    return translator_.meanings[binder].slot.variable;
  }

  void declare(const Definition& definition) {
    const Binder* binder = definition.binder;
    core::Variable* variable = program_.fresh(qualified_name(context_, *binder), binder);
    translator_.meanings[binder].slot = Translator::slot_for(variable, *definition.value);
    types_[binder] = definition.type;
    definitions_.push_back(&definition);
  }

  /// Gives a constructor, an eliminator or an `extern` a definition, for where it is not applied.
  void declare_function_for(Binder* binder) {
    declare(*tree_.define(binder, translator_.saturated(*tree_.use(binder, binder->span))));
  }

  void declare_data_types() {
    std::vector<std::pair<const Data*, Symbol>> all;
    for (const Node* declaration : tree_.declarations) {
      if (const auto* data = declaration->as<Data>())
        all.emplace_back(data, outlines_.declare(*data));
    }
    for (const auto& [data, name] : all) {
      const core::Family* family = declare_family(*data, name);
      for (const Data::Constructor& each : data->constructors) {
        translator_.meanings[each.binder].constructor = family->constructors[each.binder->index];
        declare_function_for(each.binder);
      }
      if (data->eliminator) declare_function_for(data->eliminator);
    }
  }

  const core::Family* declare_family(const Data& data, Symbol name) {
    std::vector<Symbol> parameters;
    for (const Binder* parameter : data.parameters) parameters.push_back(parameter->name);
    std::vector<core::Program::Alternative> alternatives;
    for (const auto& [binder, slots] : data.constructors) {
      std::vector<core::Field> fields;
      for (const auto& [type, lazy] : slots)
        fields.push_back({{}, lazy, outlines_.of_field(data, type)});
      alternatives.push_back({binder->name, std::move(fields)});
    }
    return program_.declare_data(name, parameters, alternatives);
  }

  void declare_external(const External& node) {
    if (node.form != External::Form::Declared) return declare_quoted(node);
    const Symbol name =
        node.code.empty() ? node.binder->name : qualified_name(context_, *node.binder);
    const auto* external =
        context_.arena.make<core::External>(name, node.code, outlines_.of(node.type));
    translator_.meanings[node.binder].external = program_.externals.emplace_back(external);
    if (node.code.empty()) return;
    check_placeholders(node, operand_count(*external));
    declare_function_for(node.binder);
  }

  void declare_quoted(const External& node) {
    using Form = core::External::Form;
    using Outline = core::Type::Kind;
    const auto add = [&](const core::Type* type, Form form, Span span) {
      return program_.externals.emplace_back(context_.arena.make<core::External>(
          qualified_name(context_, *node.binder), node.code, type, form, span));
    };
    Meaning& meaning = translator_.meanings[node.binder];
    const core::Type* type = outlines_.of(node.type);
    if (node.form == External::Form::Attempt) {
      const std::optional<core::Program::Maybe> maybe = program_.as_maybe(*result_of(type));
      if (!maybe) {
        context_.diagnostics
            .error(node.span, "`try` gives a `Maybe`, but here that is another type")
            .hint("write `import std.maybe as maybe`");
        throw Abort();
      }
      meaning.maybe = *maybe;
      const Outline held = maybe->held->kind;
      const bool is_constant =
          held == Outline::Int || held == Outline::Bool || held == Outline::Word;
      meaning.test = add(outlines_.with_result(type, outlines_.make(Outline::Bool)),
                         is_constant ? Form::ConstantTest : Form::TypeTest, node.span);
      meaning.external = add(outlines_.with_result(type, maybe->held), Form::Quotation, {});
      return;
    }
    meaning.external = add(
        type, node.form == External::Form::Pattern ? Form::Pattern : Form::Quotation, node.span);
  }

  /// The export called `name` if it is a function whose type `suits`; or else an error.
  core::Export* export_under(const Variable& name, const char* rule,
                             bool (*suits)(const core::Type& function)) {
    const auto exported = std::ranges::find(program_.exports, name.name, &core::Export::name);
    const bool is_value = name.binder && exported != program_.exports.end();
    if (is_value && exported->type->kind == core::Type::Kind::Function && suits(*exported->type))
      return &*exported;
    if (!name.binder || !name.binder->is_overloaded) {
      context_.diagnostics
          .error(name.span, rule + (", and " + quote(name.name.text())) + " is not one")
          .hint(is_value && !exported->signature.empty()
                    ? "its type is " + quote(exported->signature)
                    : "");
    }
    return nullptr;
  }

  void mark_tried_export(const Variable& name) {
    const auto any = [](const core::Type& /*function*/) { return true; };
    if (core::Export* exported = export_under(name, "`try` exports a function", any))
      exported->is_tried = true;
  }

  void mark_variadic_export(const Variable& name) {
    const auto ends_in_list = [](const core::Type& function) {
      const core::Type* last = &function;
      while (last->parts[1]->kind == core::Type::Kind::Function) last = last->parts[1];
      return last->parts[0]->kind == core::Type::Kind::List;
    };
    if (export_under(name, "`...` exports a function whose last parameter is a list", ends_in_list))
      program_.properties.push_back(variadic_property(name.name));
  }

  void check_placeholders(const External& node, std::size_t count) {
    const std::string_view code = node.code;
    for (auto dollar = code.find('$'); dollar != std::string_view::npos;
         dollar = code.find('$', dollar + 1)) {
      std::size_t number = 0;
      const char* digits = code.data() + dollar + 1;
      const char* end = std::from_chars(digits, code.data() + code.size(), number).ptr;
      if (end == digits || (number >= 1 && number <= count)) continue;
      context_.diagnostics.error(node.span, "the C++ uses " + quote({digits - 1, end}) + ", but " +
                                                quote(node.binder->name.text()) + " takes " +
                                                count_of(count, "argument"));
    }
  }

  Node* type_of(const Binder& binder) {
    if (!binder.declaration) return types_[&binder];
    if (const auto* external = binder.declaration->as<External>()) return external->type;
    return type_of_member(tree_, binder.declaration->cast<Data>(), binder);
  }

  const Node* interface_of(const Node* type) const {
    const auto& instances = tree_.attached<Interfaces>().instances;
    const auto found = instances.find(type);
    return found == instances.end() ? type : found->second;
  }

  void add_export(Symbol name, Span span, core::Variable* variable, Node* type) {
    std::size_t room = 1000;
    const std::string signature =
        type && is_short(*type, room) ? tree_.dialect->print_type(*type) : "";
    program_.exports.push_back({name, span, variable, outlines_.of(interface_of(type)),
                                context_.arena.copy_text(signature)});
  }

  void add_entries() {
    const Symbol main = context_.intern("main");
    for (const Node* declaration : tree_.declarations) {
      const auto* command = declaration->as<Command>();
      if (!command) continue;
      core::Variable* variable = program_.fresh(main);
      program_.definitions.push_back({variable, translator_.suspended(*command->term)});
      program_.entries.push_back({variable, command, outlines_.of(command->type)});
    }
    if (program_.entries.empty()) return add_default_entry();

    const auto [variable, command, type] = program_.entries.back();
    const auto is_main = [&](const core::Export& exported) { return exported.name == main; };
    if (!command->label && std::ranges::none_of(program_.exports, is_main)) {
      add_export(main, command->span, variable, command->type);
    }
  }

  void add_default_entry() {
    const Definition* entry = default_entry(tree_);
    if (!entry) return;
    Binder* binder = entry->binder;
    const auto* command =
        tree_.make<Command>(binder->span, tree_.use(binder, binder->span), Symbol(), entry->type);
    program_.entries.push_back({variable_of(binder), command, outlines_.of(command->type)});
  }

  Program& tree_;
  core::Program& program_;
  Context& context_;
  Translator translator_;
  Outlines outlines_{context_};
  std::vector<const Definition*> definitions_;
  SideTable<Node*> types_;
};

/// Other code could not supply the instances.
void refuse_overloaded_exports(Program& tree) {
  // A library module still makes a header of the rest when it gains an overloaded function.
  if (tree.module.text().starts_with("std.")) return;
  for (const Module* input : tree.inputs()) {
    for (const Variable* name : input->export_list.value_or(std::vector<Variable*>())) {
      if (!name->binder || !name->binder->is_overloaded) continue;
      tree.context.diagnostics
          .error(name->span, quote(name->name.text()) +
                                 " cannot be exported to C++, since its type has a constraint")
          .note(name->binder->span, "it is defined here")
          .hint("give it a signature with a particular type, or export another name that has one");
    }
  }
}

void run(Compilation& compilation, const Options& options) {
  if (compilation.pipeline && compilation.pipeline->can_handle(feature::exports))
    refuse_overloaded_exports(*compilation.tree);
  const bool is_lazy = options.text("strategy") == "lazy";
  core::Program& program = *compilation.core;
  program.convention = is_lazy ? core::Convention::Delayed : core::Convention::Evaluated;
  TopLevel(*compilation.tree, program, is_lazy ? Strategy::Lazy : Strategy::Strict).run();
  blame_callers_of_library(program);
  resolve_named_operations(program, compilation.registry);
}

}  // namespace
}  // namespace lower

void register_lower(Registry& registry) {
  registry.stages.add({
      .name = "lower",
      .help = "Erase types, compile patterns, and write the order of evaluation out in core",
      .role = Role::Lowering,
      .options = {Option::choice("strategy", {"lazy", "strict"},
                                 "Whether arguments and bindings wait until they are needed")},
      .needs = {property::resolved, property::no_recursion, property::typed},
      .run = lower::run,
  });
  registry.shortcuts.add({"--strategy", "strategy", "ORDER", "Running", "strict or lazy"});
  registry.commands.add({.name = "strategy",
                         .help = "Show or change the order of evaluation",
                         .kind = ReplCommand::Kind::Setting,
                         .option = "strategy"});
}

}  // namespace lmf
