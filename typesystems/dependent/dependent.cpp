// The stage: elaborates each declaration in turn, answers commands, and erases for `lower`.
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <ostream>

#include "display.hpp"
#include "elaborator.hpp"
#include "erase.hpp"
#include "lmf/graph.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"
#include "quote.hpp"

namespace lmf {
namespace dependent {
namespace {

using syntax::Command;
using syntax::Node;
using syntax::Query;

class Checker {
 public:
  Checker(Compilation& compilation, const Options& options)
      : compilation_(compilation),
        program_(*compilation.tree),
        erases_(options.flag("erase")),
        budget_(compilation.context, options.integer("max-steps"), options.integer("max-memory")) {}

  syntax::TypeTable& table() { return elaborator_.table(); }

  void run() {
    const bool is_in_order = program_.dialect->types_are_terms;
    if (!is_in_order) declare_types();
    for (Node* each : program_.declarations) {
      if (is_in_order || each->is<syntax::Group>() || each->is<Command>() ||
          each->is<syntax::Extension>())
        attempt(*each, [&] { declare(*each); });
    }
    elaborator_.derivation().publish();
    for (const auto& [place, term] : erasures_) *place = term;
    if (erases_) {
      std::erase_if(program_.declarations, [](const Node* node) {
        return node->is<Command>() && node->cast<Command>().query != Query::Value;
      });
    }
    if (compilation_.context.diagnostics.error_count() > 0) {
      compilation_.out << answers_;
    } else if (!erases_ || !answers_.empty()) {
      compilation_.artifact = Artifact{"-", std::move(answers_)};
    }
  }

 private:
  template <class Work>
  void attempt(const Node& declaration, const Work& work) {
    elaborator_.begin_declaration(declaration.span);
    try {
      work();
    } catch (const Rejected&) {  // NOLINT(bugprone-empty-catch): the others are independent.
    }
  }

  template <class Declaration>
  std::vector<Declaration*> all() const {
    std::vector<Declaration*> found;
    for (Node* each : program_.declarations) {
      if (each->is<Declaration>()) found.push_back(&each->cast<Declaration>());
    }
    return found;
  }

  /// Where types are not terms, these may come after their uses; `fixify` orders only definitions.
  void declare_types() {
    std::vector<std::pair<const syntax::Data*, Family*>> families;
    for (const auto* data : all<syntax::Data>())
      attempt(*data, [&] { families.emplace_back(data, &elaborator_.declare_type(*data)); });
    define_synonyms(all<syntax::Synonym>());
    for (const auto& each : families)
      attempt(*each.first, [&] { elaborator_.declare_constructors(*each.first, *each.second); });
    for (Node* external : all<syntax::External>()) attempt(*external, [&] { declare(*external); });
  }

  void define_synonyms(const std::vector<syntax::Synonym*>& synonyms) {
    absl::flat_hash_map<const Binder*, std::uint32_t> vertices;
    for (const auto* each : synonyms) vertices.emplace(each->binder, vertices.size());
    Graph uses(synonyms.size());
    for (const auto* each : synonyms) {
      syntax::walk(program_.context, *each->type, [&](const Node& part) {
        const auto* variable = part.as<syntax::Variable>();
        if (variable && vertices.contains(variable->binder))
          uses[vertices[each->binder]].push_back(vertices[variable->binder]);
      });
    }
    for (const Component& component : strongly_connected_components(uses)) {
      syntax::Synonym& first = *synonyms[component.vertices.front()];
      if (!component.cyclic) {
        attempt(first, [&] { declare(first); });
        continue;
      }
      program_.context.diagnostics
          .error(first.span, "the synonym " + quote(first.binder->name.text()) + " contains itself")
          .hint("only a `data` type can be recursive");
    }
  }

  void declare(Node& node) {
    if (auto* group = node.as<syntax::Group>()) return define(*group);
    if (const auto* extension = node.as<syntax::Extension>()) elaborator_.unsupported(*extension);
    if (auto* command = node.as<Command>()) return obey(*command);
    if (auto* data = node.as<syntax::Data>()) return declare_family(*data);
    globals_.push_back(node.is<syntax::External>()
                           ? elaborator_.declare(node.cast<syntax::External>())
                           : elaborator_.define(node.cast<syntax::Synonym>()));
  }

  void declare_family(syntax::Data& data) {
    Family& family = elaborator_.declare_type(data);
    globals_.push_back(family.global);
    elaborator_.declare_constructors(data, family);
    for (const Constructor& each : family.constructors) globals_.push_back(each.global);
    if (erases_ && data.signature) erase_fields(data, family, program_);
  }

  void define(const syntax::Group& group) {
    const std::vector<Global*> globals = elaborator_.define(group);
    globals_.insert(globals_.end(), globals.begin(), globals.end());
    for (std::size_t i = 0; i < globals.size(); ++i) {
      syntax::Definition& definition = *group.definitions[i];
      const bool is_as_written = !erases_ && globals[i]->is_stated;
      definition.type = is_as_written ? definition.signature : listed(globals[i]->type);
      if (erases_)
        replace(definition.value, erased(globals[i]->definition, definition.value->span));
    }
  }

  void obey(Command& command) {
    if (command.query == Query::Definitions)
      return erases_ ? void() : list_definitions(command.span);
    const auto [term, type] = elaborator_.query(*command.term);
    budget_.where = command.term->span;
    command.type = listed(type);
    if (erases_ && !command.is_requested && command.query == Query::NormalForm)
      command.query = Query::Value;
    if (erases_ && command.query == Query::Value) {
      replace(command.term, erased(term, command.term->span));
      // A backend can do more with a number or a Boolean if it knows that it has one.
      if (Value* shape = evaluator_.reduce(type); shape->tag == Value::Tag::Primitive)
        command.type = listed(shape);
    } else if (!erases_ || command.is_requested) {
      answers_ += print(*answer(command, term, type)) + '\n';
    }
  }

  Node* answer(const Command& command, const Term* term, Value* type) {
    if (command.query == Query::Type)
      return display(evaluator_, program_, type, nullptr, unlimited_room);
    if (command.query == Query::NormalType) {
      term = normal_form(evaluator_, type, 0);
    } else if (command.query != Query::Elaboration) {
      term = normal_form(evaluator_, evaluator_.delay(term, nullptr), 0);
    }
    return display(evaluator_, program_, term, unlimited_room,
                   command.query == Query::Elaboration ? Detail::Full : Detail::Plain);
  }

  void list_definitions(Span where) {
    std::uint32_t since = 0;
    for (const Span reset : program_.attached<syntax::ScopeNotes>().resets) {
      if (reset.begin < where.begin) since = reset.begin;
    }
    const auto list = [&](const std::string& left, const Term* definition) {
      answers_ += left;
      if (definition)
        answers_ += " = " + print(*display(evaluator_, program_, definition, room_in_listing,
                                           Detail::Full));
      answers_ += '\n';
    };
    for (const Global* global : globals_) {
      if (global->binder->span.begin < since) continue;
      list(global->binder->name.str() + " : " + print(*listed(global->type)), global->definition);
    }
    for (const Meta* meta : evaluator_.metas) {
      if (meta->origin.span.begin < since) continue;
      list("?" + std::to_string(meta->id),
           meta->solution ? evaluator_.make(Term{.tag = Term::Tag::Hole, .left = meta->solution})
                          : nullptr);
    }
  }

  /// It waits for the end, since derivations are about the terms as they were.
  void replace(Node*& place, Node* term) { erasures_.emplace_back(&place, term); }
  std::string print(const Node& node) const { return program_.dialect->print_type(node); }
  Node* listed(Value* type) {
    return display(evaluator_, program_, type, nullptr, room_in_listing);
  }
  Node* erased(const Term* term, Span span) {
    return erase(term, span, program_, evaluator_, foreign_);
  }

  Compilation& compilation_;
  syntax::Program& program_;
  const bool erases_;
  Budget budget_;
  Evaluator evaluator_{compilation_.context, budget_, program_.dialect->types_are_terms};
  ForeignTerms foreign_{compilation_, evaluator_};
  Elaborator elaborator_{compilation_, evaluator_, foreign_};
  std::vector<Global*> globals_;
  std::vector<std::pair<Node**, Node*>> erasures_;
  std::string answers_;
};

}  // namespace
}  // namespace dependent

void register_dependent(Registry& registry) {
  registry.stages.add({
      .name = "dependent",
      .help = "Elaborate dependent types, with implicit arguments and holes",
      .role = Role::TypeSystem,
      .options = {Option::flag("erase", true,
                               "Leave the program for a backend to run; otherwise normalize it"),
                  Option::integer("max-steps", 500'000'000,
                                  "The most steps of computation for one declaration"),
                  Option::integer(
                      "max-memory", 1600,
                      "The most megabytes that the computation for one declaration holds")},
      .needs = {property::resolved, property::no_recursion},
      .tolerates_errors = true,
      .run =
          [](Compilation& compilation, const Options& options) {
            typing::refuse_hidden_forms(compilation, "dependent");
            typing::run_checker<dependent::Checker>(compilation, options);
          },
      .handles = {feature::dependency, feature::questions, feature::polymorphism,
                  feature::explicit_types, feature::records, feature::variants},
  });
  registry.shortcuts.add(
      {"--max-steps", "max-steps", "N", "Dependent types", "The most work on one declaration"});
}

}  // namespace lmf
