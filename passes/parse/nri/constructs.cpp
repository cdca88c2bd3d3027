// The places where the grammar looks for the constructs of plugins.
#include <absl/cleanup/cleanup.h>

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
  if (!construct || (at("|") && around_.bar_column != 0) || at_next_guard() || is_offside())
    return std::nullopt;
  return Fixity{precedence_of_level(construct->fixity.precedence), construct->fixity.grouping};
}

Node* Grammar::infix_construct(Sort sort, const Token& word, Node* left, Node* right) {
  const Construct* construct = *std::ranges::find_if(constructs_, [&](const Construct* each) {
    return each->sort == sort && each->is_infix() && word.is(each->follows);
  });
  note_use(*construct, word.span);
  return make<Extension>(left->span.to(right->span), construct,
                         keep<Part>({{sort, left}, {sort, right}}), word.text);
}

Node* Grammar::extension(const Construct& construct, const Token& start, std::vector<Part> parts) {
  const Nesting nesting(*this);
  note_use(construct, next().span);
  if (construct.parse) {
    Constructs within = open_;
    const auto place = std::ranges::lower_bound(within, &construct);
    if (!construct.marks.empty() && (place == within.end() || *place != &construct))
      within.insert(place, &construct);
    const absl::Cleanup leave = [this, outside = open_] { use_marks_of(outside); };
    use_marks_of(std::move(within));
    construct.parse(*this, parts);
  }
  return make<Extension>(span_from(start.span), &construct, keep(parts), start.text);
}

void Grammar::note_use(const Construct& construct, Span span) {
  if (!construct.imports.empty() &&
      std::ranges::count(uses_with_imports_, &construct, &Use::construct) == 0)
    uses_with_imports_.push_back({&construct, span});
}

void Grammar::use_marks_of(Constructs open) {
  if (!marks_ || open == open_) return;
  const std::uint32_t place = peek().span.begin;
  const std::uint32_t start = token_at(around_.start).span.begin;
  marks_->note_read({std::exchange(open_since_, place), place}, open_);
  ScopedMarks::Tokens& wanted = marks_->tokens_within(open);
  exchange_tokens(wanted);
  marks_->tokens_within(open_).swap(wanted);
  open_ = std::move(open);
  around_.start = index_at(start);
}

void Grammar::correct_transcript() {
  if (marks_)
    marks_->correct(tree_.attached<Transcripts>().of(*context_.sources.file_of(peek().span)));
}

Node* Grammar::within_token(Sort sort, Span text) {
  const SourceFile& file = *context_.sources.file_of(text);
  Grammar inner(tree_, parse::tokenize(file, text, operators_.lexicon(constructs_)), module_,
                operators_, constructs_);
  Node* phrase = inner.whole_input([&]() -> Node* {
    if (sort == Sort::Term) return inner.expression();
    Node* pattern = inner.pattern();
    if (!inner.accept(":")) return pattern;
    Node* annotation = inner.type();
    return make<Annotated>(inner.span_from(pattern->span), pattern, annotation);
  });
  for (const auto& [construct, span] : inner.uses_with_imports_) note_use(*construct, span);
  return phrase;
}

Node* Grammar::expression_until(std::initializer_list<std::string_view> until) {
  const auto outer = std::exchange(around_.awaited, until);
  Node* result = expression();
  around_.awaited = outer;
  return result;
}

}  // namespace lmf::nri
