#include "discovery.hpp"

#include <map>
#include <set>

#include "lmf/syntax/walk.hpp"
#include "questions.hpp"

namespace lmf::unit_tests {
namespace {

using namespace syntax;

/// A test that is only `error "to do"` has every type, and must not be overlooked for that.
bool can_be_bool(const Node& type) {
  if (const auto* function = type.as<FunctionType>())
    return function->parameter.passing == Passing::Type && can_be_bool(*function->result);
  const Spine spine(type);
  if (const Binder* named = spine.binder()) {
    const Node* declaration = named->declaration;
    return !declaration ||
           (declaration->is<Synonym>() && can_be_bool(*declaration->cast<Synonym>().type));
  }
  return spine.is(BuiltinId::BoolType) || spine.is(BuiltinId::BottomType);
}

/// The input's definitions that are named like tests, by where they start.
std::map<std::uint32_t, Definition*> candidates(const Compilation& compilation) {
  std::map<std::uint32_t, Definition*> found;
  for (const Node* declaration : compilation.tree->declarations) {
    if (!declaration->is<Group>()) continue;
    for (Definition* each : declaration->cast<Group>().definitions) {
      const Binder& binder = *each->binder;
      if (binder.name.text().starts_with("test_") && !binder.generated &&
          compilation.context.sources.file_of(binder.span) == &compilation.input)
        found[binder.span.begin] = each;
    }
  }
  return found;
}

class TestFinder : public Observer {
 public:
  explicit TestFinder(std::vector<Test>& tests) : tests_(tests) {}

  void before(const Stage& stage, Compilation& compilation) override {
    if (!resolves_names(stage)) return;
    expand_surface(*compilation.tree);
    for (const auto& [start, definition] : candidates(compilation)) {
      if (comparison_in(*definition)) comparisons_.insert(start);
    }
  }

  void finished(Compilation& compilation) override {
    Context& context = compilation.context;
    if (context.diagnostics.error_count() > 0) return;
    for (const auto& [start, definition] : candidates(compilation)) {
      const Binder& binder = *definition->binder;
      if (!definition->type || can_be_bool(*definition->type)) {
        tests_.push_back({binder.name.str(), place_of(binder.span, context.sources),
                          comparisons_.contains(start)});
        continue;
      }
      context.diagnostics
          .warning(binder.span, quote(binder.name.text()) + " is not run, since its type is " +
                                    quote(compilation.tree->dialect->print_type(*definition->type)))
          .hint("a test is a `Bool`, and has no parameters");
    }
  }

 private:
  std::vector<Test>& tests_;
  std::set<std::uint32_t> comparisons_;
};

}  // namespace

std::unique_ptr<Observer> make_test_finder(std::vector<Test>& tests) {
  return std::make_unique<TestFinder>(tests);
}

std::string place_of(Span span, const Sources& sources) {
  const auto [file, line, column] = sources.position_of(span);
  return file ? file->name() + ":" + std::to_string(line) + ":" + std::to_string(column) : "";
}

}  // namespace lmf::unit_tests
