// Copying tokens and parts by the rules of their forms.
#include "stylist.hpp"

#include "lmf/syntax/walk.hpp"

namespace lmf::format {

using namespace syntax;

std::string Stylist::run() {
  for (Node* declaration : program_.declarations) {
    if (program_.context.sources.file_of(declaration->span) != &file_) continue;
    directives_before(declaration->span.begin);
    write(*declaration, Sort::Declaration);
  }
  directives_before(UINT32_MAX);
  constexpr std::size_t width = 100;
  return page_.lay_out(width);
}

void Stylist::new_item() {
  while (in_.next() == ";") in_.drop();
  in_.gap(Gap::NewLine);
}

/// The lines that are not in the tree: `module`, `import`, `include` and `infix`.
void Stylist::directives_before(std::uint32_t end) {
  for (new_item(); in_.place() < end; new_item()) {
    const bool is_fixity = in_.next().starts_with("infix");
    page_.indent(step);
    in_.copy();
    for (int depth = 0;
         in_.place() < end && in_.next() != ";" && (depth > 0 || !ends_directive());) {
      const bool fills = in_.previous() == ",";
      page_.group();
      in_.gap(fills                            ? Gap::Line
              : is_fixity && in_.is_attached() ? Gap::None
                                               : usual_gap(Sort::Term));
      if (!is_fixity) depth += (in_.next() == "(" ? 1 : 0) - (in_.next() == ")" ? 1 : 0);
      in_.copy();
      page_.end();
    }
    page_.end();
  }
}

bool Stylist::ends_directive() const {
  return in_.starts_line() &&
         is_one_of(in_.next(), {"module", "import", "include", "infix", "infixl", "infixr"});
}

Gap Stylist::usual_gap(Sort sort) const {
  const std::string_view before = in_.previous();
  const std::string_view after = in_.next();
  if (before == "." || after == ".") return in_.is_attached() ? Gap::None : Gap::Space;
  // `{-` would open a comment, and `-}` close one.
  if ((before == "{" && after.starts_with('-')) || (before.ends_with('-') && after == "}"))
    return Gap::Space;
  const bool is_tight = is_one_of(before, {"(", "[", "{", "#", "\\", "/\\"}) ||
                        is_one_of(after, {")", "]", "}", ",", ";"}) ||
                        (sort == Sort::Type && (before == "<" || after.starts_with('>')));
  return is_tight ? Gap::None : Gap::Space;
}

/// Writes the tokens up to `end`. Those of `parts` are written by their own rules.
void Stylist::run_of(std::uint32_t end, std::span<const Part> parts, Sort sort, const Rule& rule) {
  int open = 0;
  for (bool is_first = true; in_.place() < end; is_first = false) {
    while (!parts.empty() && parts.front().node->span.end <= in_.place()) parts = parts.subspan(1);
    const bool is_at_part = !parts.empty() && parts.front().node->span.begin <= in_.place();
    // A new line separates two items as well, but a construct may need its `;` for anything else.
    if (!is_at_part && in_.next() == ";" && !parts.empty() && is_item(*parts.front().node)) {
      in_.drop();
      continue;
    }
    if (!is_first) take_break(rule(is_at_part ? parts.front().node : nullptr), sort, open);
    is_at_part ? write_part(parts.front()) : in_.copy();
  }
  for (; open > 0; --open) page_.end();
}

/// `open` counts what the last break has opened on the page, which lasts up to the next one.
void Stylist::take_break(Break chosen, Sort sort, int& open) {
  if (chosen.gap < Gap::Line || (chosen.gap == Gap::Line && is_unbroken_))
    return gap_within_line(chosen.gap == Gap::None ? Gap::None : usual_gap(sort));
  for (; open > 0; --open) page_.end();
  if (chosen.fills) page_.group();
  page_.indent(chosen.indent);
  open = chosen.fills ? 2 : 1;
  in_.gap(chosen.gap);
}

/// A comment may end the line all the same.
void Stylist::gap_within_line(Gap gap) {
  page_.indent(2 * step);
  in_.gap(gap);
  page_.end();
}

void Stylist::write_part(const Part& part) {
  const bool was_unbroken = is_unbroken_;
  is_unbroken_ = was_unbroken || part.sort == Sort::Pattern || part.role == unbroken;
  write(*part.node, part.sort);
  is_unbroken_ = was_unbroken;
}

std::vector<Part> Stylist::parts_of(Node& node, Sort sort) {
  std::vector<Part> parts;
  for_each_child(node, sort, [&](Node* child, Sort of) {
    // The head of `[T]` and the payload of `#label` are not written, and borrow the whole span.
    if (child->span != node.span || child->kind == node.kind) parts.push_back({of, child});
  });
  std::ranges::sort(parts, {}, [](const Part& part) { return part.node->span.begin; });
  return parts;
}

void Stylist::write(Node& node, Sort sort) {
  program_.context.check_stack(node.span);
  page_.group();
  switch (node.kind) {
    case Kind::Apply: application(node.cast<Apply>(), sort); break;
    case Kind::Block: block(node.cast<Block>()); break;
    case Kind::Case: match(node.cast<Case>()); break;
    case Kind::If: conditional(node.cast<If>()); break;
    case Kind::FunctionType: function_type(node.cast<FunctionType>()); break;
    case Kind::Extension: extension(node.cast<Extension>(), sort); break;
    case Kind::Clause:
      equation(node, node.cast<Clause>().arm.body, node.cast<Clause>().arm.guard);
      break;
    case Kind::PatternBinding: equation(node, node.cast<PatternBinding>().value, nullptr); break;
    case Kind::PatternLambda: equation(node, node.cast<PatternLambda>().body, nullptr); break;
    case Kind::Parenthesized:
    case Kind::Tuple:
    case Kind::List:
    case Kind::Record:
    case Kind::RecordType:
    case Kind::VariantType: bracketed(node, sort); break;
    default:
      run_of(node.span.end, parts_of(node, sort), sort, [&](const Node*) { return other(node); });
  }
  page_.end();
}

bool Stylist::is_item(const Node& node) {
  return node.is<Clause>() || node.is<Signature>() || node.is<PatternBinding>();
}

Gap Stylist::line() const { return is_unbroken_ ? Gap::Space : Gap::Line; }

}  // namespace lmf::format
