#include "questions.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::unit_tests {
namespace {

using namespace syntax;

class Questioner : public Observer {
 public:
  Questioner(std::span<const Question> questions, std::vector<Answer>& answers)
      : questions_(questions), answers_(answers) {}

  void before(const Stage& stage, Compilation& compilation) override {
    if (resolves_names(stage)) ask(*compilation.tree);
    if (stage.role == Role::Backend) listen(*compilation.tree);
  }

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role != Role::Lowering || compilation.context.diagnostics.error_count() > 0) return;
    compilation.core->exports.clear();
    core::remove_unreachable(*compilation.core);
  }

 private:
  void ask(Program& program) {
    expand_surface(program);
    std::vector<Node*>& declarations = program.declarations;
    const std::size_t earlier = declarations.size();
    std::erase_if(declarations, [](const Node* each) { return each->is<Command>(); });
    // The input's own come last, and so hide those of its imports.
    absl::flat_hash_map<std::string_view, Definition*> definitions;
    for (const Node* each : declarations) {
      if (!each->is<Group>()) continue;
      for (Definition* defined : each->cast<Group>().definitions)
        definitions[defined->binder->name.text()] = defined;
    }
    for (const auto& [name, wants_sides] : questions_) {
      Definition& test = *definitions.at(name);
      Binder* asked = wants_sides ? define_sides(program, test) : test.binder;
      declarations.push_back(program.make<Command>(asked->span, program.use(asked, asked->span)));
    }
    if (!program.modules.empty())
      program.modules.back().declaration_count += declarations.size() - earlier;
  }

  /// Moves the value of a test that is known to be `False` to a new definition, with `[a, b]` for
  /// its `a == b`. A list gives both sides one type, as the comparison did.
  static Binder* define_sides(Program& program, Definition& test) {
    Node*& comparison = *comparison_in(test);
    comparison = program.make<List>(comparison->span,
                                    program.context.arena.copy(Spine(*comparison).arguments));
    const Span span = test.binder->span;
    Binder* sides = program.generate("sides_of_" + test.binder->name.str(), span);
    Node* value = std::exchange(test.value, program.make<Boolean>(span, false));
    program.declarations.push_back(program.group(span, program.define(sides, value), false));
    return sides;
  }

  /// A backend hands each value to the printer of the program's syntax.
  void listen(Program& program) {
    listener_ = *program.dialect;
    listener_.print_result = [this, print = program.dialect->print_result](const Command& command,
                                                                           const Node& value) {
      Answer& answer = answers_.emplace_back();
      answer.is_true = value.is<Boolean>() && value.cast<Boolean>().value;
      for (const Node* side : value.is<List>() ? value.cast<List>().elements : std::span<Node*>())
        answer.sides.emplace_back(absl::StripAsciiWhitespace(print(command, *side)));
      return std::string();
    };
    program.dialect = &listener_;
  }

  std::span<const Question> questions_;
  std::vector<Answer>& answers_;
  Dialect listener_;
};

}  // namespace

bool resolves_names(const Stage& stage) {
  return std::ranges::count(stage.gives, property::resolved) > 0;
}

Node** comparison_in(Definition& definition) {
  Node** place = &definition.value;
  while ((*place)->is<Let>()) place = &(*place)->cast<Let>().body;
  const Spine call(**place);
  return call.is(BuiltinId::Equal) && call.arguments.size() == 2 ? place : nullptr;
}

std::unique_ptr<Observer> make_questioner(std::span<const Question> questions,
                                          std::vector<Answer>& answers) {
  return std::make_unique<Questioner>(questions, answers);
}

}  // namespace lmf::unit_tests
