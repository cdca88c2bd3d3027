#include "lmf/syntax/surface.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

bool is_item(const Node* node) {
  return node->is<Clause>() || node->is<Signature>() || node->is<PatternBinding>();
}

bool is_name(const Node* pattern) { return pattern->is<Bind>() && !pattern->cast<Bind>().pattern; }

/// Whether a clause has the only form that Norri knows. Two such in a row are two definitions.
bool is_plain(const Arm& clause) {
  return !clause.guard && !guards_of(*clause.body) && std::ranges::all_of(clause.patterns, is_name);
}

bool continues(const Clause& last, const Node& item) {
  const auto* next = item.as<Clause>();
  if (!next || next->name != last.name) return false;
  if (next->is_unreadable || last.is_unreadable) return true;
  return !next->arm.patterns.empty() && !last.arm.patterns.empty() &&
         !(is_plain(last.arm) && is_plain(next->arm));
}

class Expander {
 public:
  explicit Expander(Program& program) : program_(program), context_(program.context) {}

  void run() {
    const std::vector<Node*> written = std::exchange(program_.declarations, {});
    std::span<Node* const> rest = written;
    for (Module& module : program_.modules) {
      const std::size_t earlier = program_.declarations.size();
      top_level(rest.first(module.declaration_count));
      rest = rest.subspan(module.declaration_count);
      module.declaration_count = program_.declarations.size() - earlier;
    }
    top_level(rest);
  }

  std::vector<Definition*> definitions(std::span<Node* const> items) {
    std::vector<Definition*> result;
    for (std::size_t first = 0, end = 1; first < items.size(); first = end++) {
      if (const auto* binding = items[first]->as<PatternBinding>()) {
        define_pattern(*binding, result);
      } else if (items[first]->is<Clause>()) {
        while (end < items.size() && continues(items[end - 1]->cast<Clause>(), *items[end])) ++end;
        result.push_back(definition(items.subspan(first, end - first)));
      }
    }
    attach_signatures(items, result);
    return result;
  }

 private:
  template <class T>
  std::span<T> keep(std::initializer_list<T> items) {
    return context_.arena.copy(items);
  }

  /// Definitions come after the other declarations of their module, and before its commands.
  void top_level(std::span<Node* const> written) {
    std::vector<Node*> items;
    std::vector<Node*> commands;
    const auto add = [&](Node* node) {
      const bool waits = node->is<Command>() && !items.empty();
      (is_item(node) ? items : waits ? commands : program_.declarations).push_back(node);
    };
    for (Node* declaration : written) {
      Node* expanded = expand(declaration);
      expanded->is<Block>() ? void(std::ranges::for_each(expanded->cast<Block>().items, add))
                            : add(expanded);
    }
    for (Definition* each : definitions(items))
      program_.declarations.push_back(program_.group(each->binder->span, each, true));
    program_.declarations.insert(program_.declarations.end(), commands.begin(), commands.end());
  }

  Node* expand(Node* node) {
    context_.check_stack(node->span);
    if (auto* block = node->as<Block>(); block && block->body) return local(*block);
    if (auto* annotated = node->as<Annotated>()) node = hand_over_annotation(*annotated);
    for_each_child(*node, [&](Node*& child) { child = expand(child); });
    if (const auto* parenthesized = node->as<Parenthesized>()) {
      // A name keeps its own span, since messages and editors quote it.
      Node* inner = parenthesized->inner;
      if (!inner->is<Variable>()) inner->span = node->span;
      return inner;
    }
    if (const auto* lambda = node->as<PatternLambda>())
      return function(node->span, keep({Arm{node->span, lambda->patterns, nullptr, lambda->body}}));
    auto* extension = node->as<Extension>();
    if (!extension || !extension->construct->expand) return node;
    Node* replacement = extension->construct->expand(program_, *extension);
    // What it gives may itself use surface forms.
    return replacement == node ? node : expand(replacement);
  }

  /// See `Construct::takes_annotation`.
  Node* hand_over_annotation(Annotated& annotated) {
    auto* extension = annotated.term->as<Extension>();
    if (!extension || !extension->construct->takes_annotation) return &annotated;
    std::vector<Part> parts(extension->parts.begin(), extension->parts.end());
    parts.push_back({Sort::Type, annotated.type});
    extension->parts = context_.arena.copy(parts);
    return extension;
  }

  /// A `let` that follows an `in` at once adds to the same node, so that a long chain is not deep.
  Node* local(Block& first) {
    std::vector<Group*> groups;
    Block* block = &first;
    while (true) {
      for (Node*& item : block->items) item = expand(item);
      const std::vector<Definition*> defined = definitions(block->items);
      if (block->is_where) {
        const Span span = block->items.front()->span.to(block->span);
        groups.push_back(program_.make<Group>(span, context_.arena.copy(defined), true));
        break;
      }
      for (Definition* each : defined)
        groups.push_back(program_.group(each->binder->span, each, true));
      auto* next = block->body->as<Block>();
      if (!next || next->is_where) break;
      block = next;
    }
    return program_.make<Let>(first.span, context_.arena.copy(groups), expand(block->body));
  }

  Definition* definition(std::span<Node* const> items) {
    const Clause& first = items.front()->cast<Clause>();
    Binder* named = program_.bind(first.name, first.name_span);
    for (Node* item : items) item->cast<Clause>().binder = named;
    std::vector<Arm> arms;
    for (const Node* item : items) {
      const Clause& clause = item->cast<Clause>();
      if (clause.is_unreadable) return program_.define(named, clause.arm.body);
      if (clause.arm.patterns.size() != first.arm.patterns.size()) {
        context_.diagnostics
            .error(clause.arm.span, "the clauses of " + quote(first.name.text()) +
                                        " differ in their number of parameters")
            .note(first.arm.span, "the first has " + std::to_string(first.arm.patterns.size()));
        return program_.define(named, program_.make<Error>(first.name_span));
      }
      arms.push_back(clause.arm);
    }
    return program_.define(named, function(first.name_span.to(arms.back().body->span), arms));
  }

  /// Lambdas over a `Case`. With one clause, a parameter that is only a name stays out of the case.
  Node* function(Span span, std::span<Arm> clauses) {
    Arm& first = clauses.front();
    const bool is_alone = clauses.size() == 1 && !first.guard;
    std::vector<Parameter> parameters;
    std::vector<Node*> subjects;
    std::vector<Node*> patterns;
    for (Node* pattern : first.patterns) {
      Parameter& parameter = parameters.emplace_back();
      if (const auto* annotated = pattern->as<Annotated>()) {
        parameter.type = annotated->type;
        pattern = annotated->term;
      }
      if (is_alone && is_name(pattern)) {
        parameter.binder = pattern->cast<Bind>().binder;
      } else if (!is_alone || !pattern->is<Hole>()) {
        parameter.binder =
            program_.generate("_" + std::to_string(parameters.size()), pattern->span);
        subjects.push_back(program_.make<Variable>(pattern->span, parameter.binder->name));
        patterns.push_back(pattern);
      }
    }
    Node* result = first.body;
    if (!subjects.empty()) {
      first.patterns = context_.arena.copy(patterns);
      result =
          program_.make<Case>(span, context_.arena.copy(subjects), context_.arena.copy(clauses));
    }
    for (const Parameter& parameter : std::views::reverse(parameters))
      result = program_.make<Lambda>(span, parameter, result);
    return result;
  }

  /// `(a, b) = e` names each part of one shared match, which is made when a part is first needed.
  void define_pattern(const PatternBinding& binding, std::vector<Definition*>& definitions) {
    const Span span = binding.pattern->span;
    std::vector<const Binder*> names;
    walk(context_, *binding.pattern, [&](const Node& node) {
      if (node.is<Bind>()) names.push_back(node.cast<Bind>().binder);
    });
    const auto use = [&](const Binder* name) {
      return program_.make<Variable>(name->span, name->name);
    };
    const auto take_apart = [&](Node* subject, Node* pattern, Node* body) -> Node* {
      return program_.make<Case>(span, keep({subject}),
                                 keep({Arm{span, keep({pattern}), nullptr, body}}));
    };
    // Nested pairs, so that each name costs the same however many there are.
    Node* parts = program_.unit(span);
    for (const Binder* name : std::views::reverse(names))
      parts = program_.make<Tuple>(span, keep<Node*>({use(name), parts}));
    Node* rest = take_apart(binding.value, binding.pattern, parts);
    if (names.empty()) definitions.push_back(program_.define(program_.generate("_", span), rest));
    for (const Binder* part : names) {
      Binder* pair = program_.generate("_from_" + part->name.str(), span);
      const auto half = [&](std::size_t index) {
        const std::span<Node*> halves =
            keep<Node*>({program_.make<Hole>(span), program_.make<Hole>(span)});
        halves[index] = program_.make<Bind>(span, program_.bind(part->name, part->span));
        return take_apart(use(pair), program_.make<Tuple>(span, halves), use(part));
      };
      definitions.push_back(program_.define(pair, rest));
      definitions.push_back(program_.define(program_.bind(part->name, part->span), half(0)));
      rest = half(1);
    }
  }

  /// A signature goes to the next definition of its name or, if there is none, to the last.
  void attach_signatures(std::span<Node* const> items, std::vector<Definition*>& definitions) {
    const auto is_signature = [](const Node* item) { return item->is<Signature>(); };
    if (std::ranges::none_of(items, is_signature)) return;
    absl::flat_hash_map<Symbol, std::vector<Definition*>> by_name;
    for (Definition* each : definitions) by_name[each->binder->name].push_back(each);

    for (Node* item : items | std::views::filter(is_signature)) {
      auto& line = item->cast<Signature>();
      std::vector<Definition*>& candidates = by_name[line.name];
      if (candidates.empty()) candidates.push_back(definitions.emplace_back(stand_in_for(line)));
      const auto is_earlier = [&](const Definition* definition) {
        return definition->binder->span.begin < line.name_span.begin;
      };
      Definition& owner =
          **std::partition_point(candidates.begin(), candidates.end() - 1, is_earlier);
      line.binder = owner.binder;
      if (!owner.signature) {
        owner.signature = line.type;
      } else if (!owner.signature->is<Error>() && !line.type->is<Error>()) {
        context_.diagnostics.error(line.name_span, quote(line.name.text()) + " has two signatures")
            .note(owner.signature->span, "the first is here");
      }
    }
  }

  Definition* stand_in_for(const Signature& line) {
    const std::vector<Symbol>& lost = program_.attached<ScopeNotes>().lost_names;
    if (!line.type->is<Error>() && std::ranges::count(lost, line.name) == 0) {
      context_.diagnostics
          .error(line.name_span, quote(line.name.text()) + " has a signature but no definition")
          .hint("`assume` declares a name that is defined in C++")
          .input_ended_early = ends_its_file(line.span);
    }
    return program_.define(program_.bind(line.name, line.name_span),
                           program_.make<Error>(line.name_span));
  }

  bool ends_its_file(Span span) {
    const SourceFile* file = context_.sources.file_of(span);
    if (!file) return false;
    for (const auto& [kind, where] :
         std::views::reverse(program_.attached<Transcripts>().of(*file))) {
      if (kind != Transcripts::Lexeme::Kind::Comment && context_.sources.text_of(where) != ";")
        return where.end <= span.end;
    }
    return false;
  }

  Program& program_;
  Context& context_;
};

}  // namespace

std::vector<Definition*> definitions_of(Program& program, std::span<Node* const> items) {
  return Expander(program).definitions(items);
}

void expand_surface(Program& program) {
  if (std::exchange(program.has_surface_forms, false)) Expander(program).run();
}

}  // namespace lmf::syntax
