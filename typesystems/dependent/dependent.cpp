// The stage: elaborates each declaration in turn, answers commands, and erases for `lower`.
#include <algorithm>
#include <ostream>

#include "display.hpp"
#include "elaborator.hpp"
#include "erase.hpp"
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
        evaluator_(compilation.context, options.integer("max-steps"),
                   program_.dialect->types_are_terms) {}

  void run() {
    // Where types are not terms, a synonym may come after its uses; `fixify` orders only values.
    for (Node* declaration : program_.declarations) {
      if (declaration->is<syntax::Synonym>() || declaration->is<syntax::Data>())
        attempt(*declaration);
    }
    for (Node* declaration : program_.declarations) {
      if (!declaration->is<syntax::Synonym>() && !declaration->is<syntax::Data>())
        attempt(*declaration);
    }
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
  void attempt(Node& declaration) {
    elaborator_.begin_declaration(declaration.span);
    try {
      declare(declaration);
    } catch (const Rejected&) {  // NOLINT(bugprone-empty-catch): the others are independent.
    }
  }

  void declare(Node& node) {
    if (auto* group = node.as<syntax::Group>()) return define(*group);
    if (auto* command = node.as<Command>()) return obey(*command);
    if (auto* external = node.as<syntax::External>()) {
      const Term* type = elaborator_.check_type(*external->type);
      elaborator_.end_declaration();
      return add(external->binder, evaluator_.delay(type, nullptr), nullptr);
    }
    if (!node.is<syntax::Synonym>()) elaborator_.unsupported(node.span, "data declarations");
    const auto [term, type] = elaborator_.define(node.cast<syntax::Synonym>());
    add(node.cast<syntax::Synonym>().binder, type, term);
  }

  void add(Binder* binder, Value* type, const Term* definition) {
    elaborator_.publish(binder,
                        globals_.emplace_back(evaluator_.declare(binder, type, definition)));
  }

  void define(const syntax::Group& group) {
    syntax::Definition& definition = *group.definitions.front();
    if (group.definitions.size() > 1)
      elaborator_.unsupported(definition.binder->span, "mutual recursion");
    const std::size_t first_meta = evaluator_.metas.size();
    Value* stated = definition.signature
                        ? evaluator_.delay(elaborator_.check_type(*definition.signature), nullptr)
                        : nullptr;
    const auto is_solved = [](const Meta* meta) { return meta->solution != nullptr; };
    const bool is_complete =
        stated && std::ranges::all_of(std::span(evaluator_.metas).subspan(first_meta), is_solved);
    Typed result{};
    try {
      result = elaborator_.define(definition, group.recursive, stated);
      elaborator_.end_declaration();
    } catch (const Rejected&) {
      // Its signature is enough to check its uses by.
      if (is_complete) add(definition.binder, stated, nullptr);
      throw;
    }
    add(definition.binder, result.type, result.term);
    definition.type = is_complete && !erases_ ? definition.signature : listed(result.type);
    if (erases_) definition.value = erased(result.term, definition.value->span);
  }

  void obey(Command& command) {
    if (command.query == Query::Definitions)
      return erases_ ? void() : list_definitions(command.span);
    const auto [term, type] = elaborator_.infer(*command.term);
    elaborator_.end_declaration();
    evaluator_.where = command.term->span;
    command.type = listed(type);
    if (erases_ && !command.is_requested && command.query == Query::NormalForm)
      command.query = Query::Value;
    if (erases_ && command.query == Query::Value) {
      command.term = erased(term, command.term->span);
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
    return display(evaluator_, program_, term, unlimited_room);
  }

  void list_definitions(Span where) {
    std::uint32_t since = 0;
    for (const Span reset : program_.resets) {
      if (reset.begin < where.begin) since = reset.begin;
    }
    const auto list = [&](const std::string& left, const Term* definition) {
      answers_ += left;
      if (definition)
        answers_ += " = " + print(*display(evaluator_, program_, definition, room_in_listing));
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
  Evaluator evaluator_;
  ForeignTerms foreign_{compilation_, evaluator_};
  Elaborator elaborator_{program_, evaluator_, foreign_};
  std::vector<Global*> globals_;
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
                  Option::integer("max-steps", 50'000'000,
                                  "The most steps of computation for one declaration")},
      .needs = {property::resolved, property::no_recursion},
      .tolerates_errors = true,
      .run = [](Compilation& compilation,
                const Options& options) { dependent::Checker(compilation, options).run(); },
  });
}

}  // namespace lmf
