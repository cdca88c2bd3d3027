#include "sites.hpp"

#include <charconv>

#include "lmf/core/walk.hpp"

namespace lmf::cxx {
namespace {

constexpr std::string_view file_name = "lmf-site";

Site site_of(Span span, const core::Expr* expr) {
  const auto* primitive = expr ? expr->as<core::Primitive>() : nullptr;
  Site site{span, primitive && primitive->operation == core::Operation::FailWith};
  const bool has_message =
      site.has_culprit || (primitive && primitive->operation == core::Operation::Fail);
  if (has_message && primitive->operands[0]->is<core::String>())
    site.message = primitive->operands[0]->cast<core::String>().value;
  return site;
}

}  // namespace

Sites::Sites(core::Program& program) {
  std::vector<Span*> spans;
  const auto add = [&](Span& span, const core::Expr* expr) {
    if (!span) return;
    spans.push_back(&span);
    sites_.push_back(site_of(span, expr));
  };
  for (const core::Binding& definition : program.definitions) {
    core::walk(program.context, *definition.value,
               [&](core::Expr& expr) { add(expr.span, &expr); });
  }
  // The program's arena owns them, and no other stage is to come.
  for (const core::External* each : program.externals)
    add(const_cast<core::External*>(each)->span, nullptr);

  file_ = &program.context.sources.add(std::string(file_name), std::string(spans.size(), '\n'));
  for (std::size_t i = 0; i < spans.size(); ++i) *spans[i] = file_->span(i, i);
}

Span Sites::original(Span moved) const {
  const std::uint32_t line = moved.begin - file_->base();
  return line < sites_.size() ? sites_[line].span : moved;
}

std::optional<Sites::Mention> Sites::find_in(std::string_view text) const {
  const std::string opening = std::string(file_name) + ":";
  const char* end = text.data() + text.size();
  for (std::size_t at = 0; (at = text.find(opening, at)) != std::string_view::npos;) {
    at += opening.size();
    std::size_t line = 0;
    const char* rest = std::from_chars(text.data() + at, end, line).ptr;
    if (line > 0 && line <= sites_.size()) return Mention{sites_[line - 1], {rest, end}};
  }
  return std::nullopt;
}

}  // namespace lmf::cxx
