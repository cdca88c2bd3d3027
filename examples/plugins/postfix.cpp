// A syntax: digits and operators in postfix order. It gets every type system and backend for free.
#include <lmf/plugin.hpp>

namespace {

using namespace lmf::syntax;

Node* parse_term(lmf::Compilation& compilation, const lmf::SourceFile& file) {
  Program& tree = *compilation.tree;
  const auto fail = [&](lmf::Span span, const char* message) {
    compilation.context.diagnostics.error(span, message);
    throw lmf::Abort();
  };
  std::vector<Node*> stack;
  for (std::size_t at = 0; at < file.text().size(); ++at) {
    const char symbol = file.text()[at];
    const lmf::Span span = file.span(at, at + 1);
    if (symbol >= '0' && symbol <= '9') {
      stack.push_back(tree.make<Integer>(span, symbol - '0'));
    } else if ((symbol == '+' || symbol == '*') && stack.size() >= 2) {
      Node* right = stack.back();
      stack.pop_back();
      Node* operation =
          tree.make<Builtin>(span, symbol == '+' ? BuiltinId::Add : BuiltinId::Multiply);
      stack.back() = tree.make<Apply>(span, tree.make<Apply>(span, operation, stack.back()), right);
    } else if (symbol != ' ' && symbol != '\n') {
      fail(span, "expected a digit, or `+` or `*` after two operands");
    }
  }
  if (stack.size() != 1) fail(file.span(0, 0), "this must leave exactly one number");
  return stack[0];
}

void parse(lmf::Compilation& compilation, const lmf::SourceFile& file) {
  Node* term = parse_term(compilation, file);
  compilation.tree->declarations.push_back(compilation.tree->make<Command>(term->span, term));
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.dialects.add({
      .name = "postfix",
      .help = "Sums and products of digits",
      .extensions = {".rpn"},
      .default_pipeline = "hm-eval",
      .parse = parse,
      .parse_term = parse_term,
  });
}
