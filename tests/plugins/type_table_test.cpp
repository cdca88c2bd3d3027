// What tools can read beside the tree: the types of its parts, and its tokens and comments.
#include "lmf/syntax/type_table.hpp"

#include <gmock/gmock.h>

#include <map>
#include <sstream>

#include "lmf/builtins.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

using ::testing::IsSupersetOf;
using Types = std::map<std::string, std::string>;

/// A program, taken as far as the stage `last`.
class Front {
 public:
  Front(const std::string& name, const std::string& source, const std::string& pipeline, Role last)
      : file_(context_.sources.add(name, source)),
        compilation_(context_, registry_, file_, out_, out_) {
    register_builtins(registry_);
    Pipeline steps = load_pipeline(pipeline, registry_, context_).value_or(Pipeline());
    std::erase_if(steps.steps, [&](const auto& step) { return step.stage->role > last; });
    PassManager manager(std::move(steps));
    manager.observe(std::make_unique<Collector>(nodes_));
    manager.run(compilation_);
  }

  /// By the text of each term and pattern.
  Types types() {
    Types found;
    Program& tree = *compilation_.tree;
    for (const auto& [node, within] : nodes_) {
      if (const Node* type = tree.types->type_of(*node, within))
        found[std::string(context_.sources.text_of(node->span))] = tree.dialect->print_type(*type);
    }
    return found;
  }

  std::string lexemes() {
    std::string text;
    for (const auto& [kind, span] : compilation_.tree->attached<Transcripts>().of(file_))
      text.append(context_.sources.text_of(span))
          .append(kind == Transcripts::Lexeme::Kind::Comment ? "#|" : "|");
    return text;
  }

 private:
  using Nodes = std::vector<std::pair<const Node*, const Binder*>>;

  /// Looks before the type system runs, since that may replace the nodes.
  struct Collector : Observer {
    explicit Collector(Nodes& into) : nodes(into) {}
    void before(const Stage& stage, Compilation& compilation) override {
      if (stage.role != Role::TypeSystem) return;
      for (Node* declaration : compilation.tree->declarations) {
        if (!declaration->is<Group>()) continue;
        for (const Definition* each : declaration->cast<Group>().definitions)
          walk(compilation.context, *each->value,
               [&](const Node& node) { nodes.emplace_back(&node, each->binder); });
      }
    }
    Nodes& nodes;
  };

  Registry registry_;
  Context context_;
  std::ostringstream out_;
  const SourceFile& file_;
  Compilation compilation_;
  Nodes nodes_;
};

Types types_of(const std::string& source, const std::string& pipeline,
               const std::string& name = "a.nri") {
  return Front(name, source, pipeline, Role::TypeSystem).types();
}

TEST(TypeTable, HasEveryPartUnderEverySystem) {
  const std::string source =
      "f : Int -> [Bool] -> Int\nf n (b :: rest) = if_ b (plus n 1) 0\nf n [] = 0";
  const Types expected{{"b", "Bool"},
                       {"rest", "[Bool]"},
                       {"plus n", "Int -> Int"},
                       {"(plus n 1)", "Int"},
                       {"if_ b", "Int -> Int -> Int"}};
  for (const std::string system : {"hm", "stlc", "systemf", "subtyping", "algebraic", "dependent"})
    EXPECT_THAT(types_of(source, system + "-eval"), IsSupersetOf(expected)) << system;
}

TEST(TypeTable, NamesVariablesAsTheEnclosingDefinitionDoes) {
  EXPECT_THAT(types_of("second x y = [y]", "hm-eval"), IsSupersetOf(Types{{"[y]", "[b]"}}));
  EXPECT_THAT(types_of("id : {A} -> A -> A = \\x. x", "montuno", "a.mt"),
              IsSupersetOf(Types{{"x", "A"}}));
}

TEST(TypeTable, ShowsWhatReachesATermWhereOnlyBoundsAreInferred) {
  EXPECT_THAT(types_of("second x y = [y]", "algebraic-eval"), IsSupersetOf(Types{{"[y]", "[a]"}}));
  EXPECT_THAT(
      types_of("id x = x\nf r n = if r.ok then (r, id (n + 1)) else (r, 0)", "algebraic-eval"),
      IsSupersetOf(Types{{"r", "a & {ok : Bool}"}, {"n", "Int"}, {"id", "Int -> Int"}}));
}

TEST(TypeTable, SurvivesASyntaxErrorWithinAnExpression) {
  EXPECT_THAT(types_of("f n = (n + , [n, 1 ) 2], True && )\ng = f 1", "hm-eval"),
              IsSupersetOf(Types{{"1", "Int"}}));
  EXPECT_THAT(types_of("f n = ([n * 2, 1 = 2], True && , n +)", "hm-eval"),
              IsSupersetOf(Types{{"n * 2", "Int"}, {"[n * 2, 1 = 2]", "[Int]"}, {"True", "Bool"}}));
}

TEST(Transcripts, KeepTokensAndCommentsInEachSyntax) {
  EXPECT_EQ(Front("a.nri", "f (x) = {- a {- b -} -} x -- c\n", "hm-eval", Role::Parser).lexemes(),
            "f|(|x|)|=|{- a {- b -} -}#|x|-- c#|");
  EXPECT_EQ(Front("a.spl", "1 (* one *) + 2", "simpl", Role::Parser).lexemes(),
            "1|(* one *)#|+|2|");
}

}  // namespace
}  // namespace lmf::syntax
