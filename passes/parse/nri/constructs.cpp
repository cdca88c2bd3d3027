// The places where the grammar looks for the constructs of plugins.
#include "grammar.hpp"

namespace lmf::nri {

using namespace syntax;

namespace {

bool starts(const Construct& construct, const parse::Token& token) {
  if (construct.opens.empty() || !construct.follows.empty()) return false;
  if (!construct.token) return token.is(construct.opens);
  return token.kind == parse::Token::Kind::Raw && token.text.starts_with(construct.opens);
}

}  // namespace

const Construct* Grammar::construct_following(Sort sort, std::string_view opens) const {
  for (const Construct* each : constructs_) {
    if (each->sort == sort && each->opens == opens && !at_end() && at(each->follows) &&
        (!each->applies || each->applies(*this))) {
      return each;
    }
  }
  return nullptr;
}

const Construct* Grammar::construct_opening(Sort sort) const {
  for (const Construct* each : constructs_) {
    if (each->sort == sort && starts(*each, peek()) && (!each->applies || each->applies(*this)))
      return each;
  }
  return nullptr;
}

bool Grammar::opens_construct_declaration(const Token& token) const {
  return std::ranges::any_of(constructs_, [&](const Construct* each) {
    return each->sort == Sort::Declaration && starts(*each, token);
  });
}

std::optional<Fixity> Grammar::construct_fixity(Sort sort) const {
  const Construct* construct = construct_following(sort);
  // Within the arm of a `case`, a bar starts the next arm.
  if (!construct || (at("|") && around_.bar_column != 0)) return std::nullopt;
  return Fixity{precedence_of_level(construct->fixity.precedence), construct->fixity.grouping};
}

Node* Grammar::infix_construct(Sort sort, const Token& word, Node* left, Node* right) {
  const Construct* construct = *std::ranges::find_if(constructs_, [&](const Construct* each) {
    return each->sort == sort && each->is_infix() && word.is(each->follows);
  });
  return make<Extension>(left->span.to(right->span), construct,
                         keep<Part>({{sort, left}, {sort, right}}), word.text);
}

Node* Grammar::extension(const Construct& construct, const Token& start, std::vector<Part> parts) {
  const Nesting nesting(*this);
  next();
  if (construct.parse) construct.parse(*this, parts);
  return make<Extension>(span_from(start.span), &construct, keep(parts), start.text);
}

Node* Grammar::within_token(Sort sort, Span text) {
  const SourceFile& file = *context_.sources.file_of(text);
  Grammar inner(tree_, parse::tokenize(file, text, operators_.lexicon(constructs_)), module_,
                operators_, constructs_);
  return inner.whole_input([&]() -> Node* {
    if (sort == Sort::Term) return inner.expression();
    Node* pattern = inner.pattern();
    if (!inner.accept(":")) return pattern;
    Node* annotation = inner.type();
    return make<Annotated>(inner.span_from(pattern->span), pattern, annotation);
  });
}

Node* Grammar::expression_until(std::initializer_list<std::string_view> until) {
  const auto outer = std::exchange(around_.awaited, until);
  Node* result = expression();
  around_.awaited = outer;
  return result;
}

}  // namespace lmf::nri
