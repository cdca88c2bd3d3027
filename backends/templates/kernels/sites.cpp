#include "kernels/sites.hpp"

#include <algorithm>

namespace lmf::templates {

using namespace core;

Site* Sites::parameter(std::uint32_t place) {
  return &signature_.sites.emplace_back(Site{.parameter = place});
}

Site* Sites::child(Site& parent, Selector selector, Span span) {
  // Each level is read by a template within that of the level above.
  constexpr int deepest = 7;
  constexpr std::size_t most_sites = 2000;
  int depth = 0;
  for (const Site* above = &parent; above; above = above->parent) ++depth;
  if (depth > deepest || signature_.sites.size() > most_sites)
    throw Unfit{span, "it recurses into a type or a tree that it is handed"};
  return &signature_.sites.emplace_back(Site{&parent, selector});
}

void Sites::give_shape(Site& site, Site::Shape shape, Span span) {
  if (site.shape == shape) return;
  if (site.shape != Site::Shape::Type || !site.questions.empty())
    throw Unfit{span, "it takes one argument for values of two kinds"};
  site.shape = shape;
  if (shape == Site::Shape::List) site.element = child(site, {Selector::Kind::Element}, span);
}

void Sites::convert(Site& site, Intrinsic conversion, Span span) {
  using enum Intrinsic;
  if (conversion != Codes && conversion != Unqualified) site.conversion = conversion;
  switch (conversion) {
    case FromList: give_shape(site, Site::Shape::List, span); break;
    case FromWords:
    case FromSequence:
      give_shape(site, Site::Shape::List, span);
      give_shape(*site.element, Site::Shape::Int, span);
      site.element->is_unsigned |= conversion == FromWords;
      site.conversion = FromSequence;
      break;
    case FromWord: site.is_unsigned = true; [[fallthrough]];
    case FromInteger: give_shape(site, Site::Shape::Int, span); break;
    case FromBoolean: give_shape(site, Site::Shape::Bool, span); break;
    case Codes:
    case FromString: give_shape(site, Site::Shape::Text, span); break;
    default: break;
  }
}

std::vector<Variant> Sites::variants_of(Site& site, const Family& family, std::uint32_t question,
                                        Span span) {
  std::vector<Variant> variants;
  for (const Constructor* constructor : family.constructors) {
    variants.push_back({constructor, {}});
    for (std::uint32_t place = 0; place < constructor->fields.size(); ++place) {
      const Field& field = constructor->fields[place];
      if (field.lazy) throw Unfit{span, "it is handed data with a lazy field"};
      Site* part = child(site, {Selector::Kind::Field, constructor->tag, place, question}, span);
      variants.back().fields.push_back(part);
      if (!constructor->pattern) continue;
      // What a pattern deduces has the type that the pattern declares.
      const bool is_pack = field.type->kind == Type::Kind::List;
      if (is_pack) give_shape(*part, Site::Shape::List, span);
      const Type& type = is_pack ? *field.type->parts[0] : *field.type;
      Site& deduced = is_pack ? *part->element : *part;
      if (sort_of(type) != Sort::Any)
        give_shape(deduced, sort_of(type) == Sort::Int ? Site::Shape::Int : Site::Shape::Bool,
                   span);
      deduced.is_unsigned = is_unsigned(type);
    }
  }
  return variants;
}

void Sites::give_family(Site& site, const Family& family, Span span) {
  if (family.constructors.empty()) throw Unfit{span, "it is handed a variant"};
  give_shape(site, Site::Shape::Data, span);
  if (site.variants.empty()) site.variants = variants_of(site, family, 0, span);
  if (site.variants[0].constructor->family != &family)
    throw Unfit{span, "it takes one argument for values of two kinds"};
}

Question& Sites::question(Site& site, std::uint32_t number, Span span) {
  give_shape(site, Site::Shape::Type, span);
  const auto asked = std::ranges::find(site.questions, number, &Question::number);
  return asked != site.questions.end() ? *asked : site.questions.emplace_back(Question{number});
}

std::vector<Site*> Sites::take_apart(Site& site, const Constructor& constructor,
                                     bool tolerates_mismatch, Span span) {
  const Family& family = *constructor.family;
  if (family.shape == Shape::Boolean || family.shape == Shape::List) {
    give_shape(site, family.shape == Shape::List ? Site::Shape::List : Site::Shape::Bool, span);
    return {site.element, &site};
  }
  if (!family.classifies_types()) {
    give_family(site, family, span);
    return site.variants[constructor.tag].fields;
  }
  Question& asked = question(site, kernels_.number_of(family), span);
  asked.tolerates_mismatch |= tolerates_mismatch;
  if (!asked.patterns) {
    asked.patterns = &family;
    asked.variants = variants_of(site, family, asked.number, span);
  }
  return asked.variants[constructor.tag].fields;
}

Site* Sites::label(Site& site, Symbol name, Span span) {
  give_shape(site, Site::Shape::Record, span);
  for (const auto& [label, part] : site.labels) {
    if (label == name) return part;
  }
  return site.labels.emplace_back(name, child(site, {Selector::Kind::Label, name.id()}, span))
      .second;
}

Site* Sites::ask(Site& site, const Foreign& use) {
  Question& asked = question(site, kernels_.number_of(*use.external), use.span);
  if (!asked.use && sort_of(use) == Sort::Any)
    asked.answer =
        child(site, {.kind = Selector::Kind::Answer, .question = asked.number}, use.span);
  asked.use = &use;
  // A string has the program's own form, but is read as what it is even if it is only passed on.
  if (arrows_of(use.external->type).back()->kind == Type::Kind::String)
    give_shape(*asked.answer, Site::Shape::Text, use.span);
  return asked.answer;
}

/// How the values of `origin` are held; and for data, their family.
static std::pair<Site::Shape, const Family*> holding_of(const Origin& origin) {
  using enum Site::Shape;
  switch (origin.kind) {
    case Origin::Kind::Int: return {Int, nullptr};
    case Origin::Kind::Bool: return {Bool, nullptr};
    case Origin::Kind::Text: return {Text, nullptr};
    case Origin::Kind::Data:
      return {origin.constructor->shape() == Shape::List ? List : Data, origin.constructor->family};
    default: break;
  }
  if (!origin.site) return {Type, nullptr};
  return {origin.site->shape,
          origin.site->shape == Data ? origin.site->variants[0].constructor->family : nullptr};
}

void Sites::settle(std::span<Origin* const> mixed, Span span) {
  for (const Origin* model : mixed) {
    const auto [shape, family] = holding_of(*model);
    if (shape == Site::Shape::Type) continue;
    for (const Origin* each : mixed) {
      if (each->kind != Origin::Kind::Input || each->site->shape == shape) continue;
      if (family && family->shape == Shape::Record)
        throw Unfit{span, "it gives back a record that it is handed"};
      shape == Site::Shape::Data ? give_family(*each->site, *family, span)
                                 : give_shape(*each->site, shape, span);
    }
  }
}

}  // namespace lmf::templates
