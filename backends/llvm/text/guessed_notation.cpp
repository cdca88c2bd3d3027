// A syntax that was written before `ResultNotation` has only its printer to tell how it writes
// results. That is given sample values, and what it prints around their parts is taken over.
#include <absl/strings/str_split.h>

#include "lmf/syntax/tree.hpp"
#include "text/text.hpp"

namespace lmf::native {
namespace {

using syntax::Node;
using Words = std::vector<std::string>;

/// Stands for a value in a sample, and is unlikely to be in what surrounds it.
constexpr std::int64_t marker = 7'304'918'265'530'417;

Words split_at_markers(const std::string& text) {
  return absl::StrSplit(text, std::to_string(marker));
}

ResultNotation::Caption caption_of(syntax::Program& tree, const syntax::Command& command) {
  const Words parts = split_at_markers(
      tree.dialect->print_result(command, *tree.make<syntax::Integer>({}, marker)));
  return {parts.front(), parts.size() > 1 ? parts.back() : "", parts.size() > 1};
}

/// The text around the markers in `value`, as the syntax writes it.
Words spell(syntax::Program& tree, const Node* value) {
  const auto* command = tree.make<syntax::Command>({}, tree.unit({}), Symbol(),
                                                   tree.call({}, syntax::BuiltinId::IntType));
  const auto [before, after, shows_value] = caption_of(tree, *command);
  const std::string text = tree.dialect->print_result(*command, *value);
  if (!shows_value || text.size() < before.size() + after.size()) return {""};
  return split_at_markers(text.substr(before.size(), text.size() - before.size() - after.size()));
}

}  // namespace

ResultNotation guess_notation(syntax::Program& tree) {
  const auto word = [&](const Node* value) { return spell(tree, value)[0]; };
  const auto samples = [&](std::size_t count) {
    return tree.context.arena.copy(
        std::vector<Node*>(count, tree.make<syntax::Integer>({}, marker)));
  };
  ResultNotation notation{
      .truth = word(tree.make<syntax::Boolean>({}, true)),
      .falsehood = word(tree.make<syntax::Boolean>({}, false)),
      .unit = word(tree.unit({})),
      .function = word(tree.make<syntax::Variable>({}, tree.context.intern("<function>"))),
      .caption = [&tree](const syntax::Command& command) { return caption_of(tree, command); }};
  if (const Words pair = spell(tree, tree.make<syntax::Tuple>({}, samples(2))); pair.size() == 3)
    notation.tuple = {pair[0], pair[1], pair[2]};

  const Words three = spell(tree, tree.make<syntax::List>({}, samples(3)));
  const bool is_plain = three.size() == 4 && three[1] == three[2] && three[3].size() < 2;
  notation.counts_lists = three.size() == 1 && three[0].ends_with('3');
  if (is_plain) notation.list = {three[0], three[1], three[3]};
  if (notation.counts_lists) notation.list = {three[0].substr(0, three[0].size() - 1), "", ""};
  if (is_plain || notation.counts_lists) notation.empty_list = word(tree.make<syntax::List>({}));

  Node* rest = tree.make<syntax::Variable>({}, tree.context.intern("..."));
  const Words stream =
      spell(tree, tree.call({}, syntax::BuiltinId::StreamCons, {samples(1)[0], rest}));
  if (stream.size() == 1) notation.stream = stream[0];
  const Words cell = spell(tree, tree.call({}, syntax::BuiltinId::NewRef, {samples(1)[0]}));
  if (cell.size() == 2 && cell[1].empty() && !cell[0].ends_with(' ')) notation.reference = cell[0];
  return notation;
}

}  // namespace lmf::native
