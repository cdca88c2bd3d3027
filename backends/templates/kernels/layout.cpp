#include "kernels/layout.hpp"

#include <algorithm>
#include <map>

#include "kernels/sites.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Origins = std::vector<Origin*>;

/// A subset construction: each set of origins that a part of the result may have gets one layout.
class ResultLayout {
 public:
  ResultLayout(Kernels& kernels, Signature& signature, Span span)
      : signature_(signature), sites_(kernels, signature), span_(span) {
    for (Origin& each : signature.origins) {
      if (each.kind == Origin::Kind::Term) terms_[each.use].push_back(&each);
      if (each.kind == Origin::Kind::Input) inputs_[each.site] = &each;
    }
  }

  /// Laying out one part may give a shape to a site that another has already taken for a type.
  const Layout* run() {
    for (;;) {
      const Layout* result = layout_of(signature_.result->origins);
      const auto has_changed = [](const Site* site) { return site->shape != Site::Shape::Type; };
      if (std::ranges::none_of(returned_, has_changed)) {
        mark_returned();
        return result;
      }
      layouts_.clear();
      forms_.clear();
      returned_.clear();
    }
  }

 private:
  void mark_returned() {
    for (Site* site : returned_) {
      site->is_returned = true;
      for (; site; site = site->parent) site->leads_to_result = true;
    }
  }

  Origin* input(Site* site) {
    Origin*& known = inputs_[site];
    if (!known)
      known = &signature_.origins.emplace_back(Origin{.kind = Origin::Kind::Input, .site = site});
    return known;
  }

  static void merge(Origins& into, std::span<Origin* const> more) {
    for (Origin* each : more) {
      if (std::ranges::count(into, each) == 0) into.push_back(each);
    }
  }

  Layout::Kind kind_of(const Origin& origin) const {
    using enum Origin::Kind;
    if (origin.kind == Delay || origin.kind == Closure || origin.kind == View)
      throw Unfit{span_, "its result has a function or a delay in it"};
    const Site::Shape shape = origin.site ? origin.site->shape : Site::Shape::Type;
    if (shape == Site::Shape::Record)
      throw Unfit{span_, "it gives back a record that it is handed"};
    if (origin.kind == Int || shape == Site::Shape::Int) return Layout::Kind::Int;
    if (origin.kind == Bool || shape == Site::Shape::Bool) return Layout::Kind::Bool;
    if (origin.kind == Text || shape == Site::Shape::Text) return Layout::Kind::Text;
    const bool is_list = shape == Site::Shape::List ||
                         (origin.kind == Data && origin.constructor->shape() == Shape::List);
    return is_list ? Layout::Kind::List : Layout::Kind::Forms;
  }

  const Layout* layout_of(const Origins& origins) {
    constexpr std::size_t most_layouts = 400;
    Origins key = origins;
    std::ranges::sort(key);
    if (const auto known = layouts_.find(key); known != layouts_.end()) return known->second;
    if (layouts_.size() == most_layouts) throw Unfit{span_, "its result has too many forms"};
    Layout& layout = *(layouts_[key] = &signature_.layouts.emplace_back());

    sites_.settle(origins, span_);
    if (!origins.empty()) layout.kind = kind_of(*origins[0]);
    const auto is_data = [](const Origin* each) {
      return each->kind == Origin::Kind::Data ||
             (each->site && each->site->shape == Site::Shape::Data);
    };
    for (const Origin* each : origins) {
      if (kind_of(*each) != layout.kind ||
          (layout.kind == Layout::Kind::Forms && is_data(each) != is_data(origins[0])))
        throw Unfit{span_, "its result may be of several kinds"};
    }
    if (layout.kind == Layout::Kind::List) layout.element = layout_of(elements_of(origins));
    if (layout.kind == Layout::Kind::Forms && !origins.empty())
      is_data(origins[0]) ? add_constructors(layout, origins) : add_types(layout, origins);
    return &layout;
  }

  Origins elements_of(Origins cells) {
    Origins elements;
    for (std::size_t next = 0; next < cells.size(); ++next) {
      const Origin& cell = *cells[next];
      if (cell.site) sites_.give_shape(*cell.site, Site::Shape::List, span_);
      if (cell.site) merge(elements, {{input(cell.site->element)}});
      if (kind_of(cell) != Layout::Kind::List)
        throw Unfit{span_, "its result may be of several kinds"};
      if (cell.parts.empty()) continue;
      merge(elements, cell.parts[0]->origins);
      merge(cells, cell.parts[1]->origins);
    }
    return elements;
  }

  void add_constructors(Layout& layout, const Origins& origins) {
    std::vector<std::pair<const Constructor*, std::vector<Origins>>> made;
    const auto fields_of = [&](const Constructor* constructor) -> std::vector<Origins>& {
      for (auto& [each, fields] : made) {
        if (each == constructor) return fields;
        if (each->family != constructor->family)
          throw Unfit{span_, "its result may be of several kinds"};
      }
      return made.emplace_back(constructor, constructor->fields.size()).second;
    };
    for (const Origin* each : origins) {
      if (each->constructor) fields_of(each->constructor);
      for (std::size_t i = 0; i < each->parts.size(); ++i)
        merge(fields_of(each->constructor)[i], each->parts[i]->origins);
      if (!each->site) continue;
      for (const auto& [constructor, sites] : each->site->variants) {
        std::vector<Origins>& fields = fields_of(constructor);
        for (std::size_t i = 0; i < sites.size(); ++i) merge(fields[i], {{input(sites[i])}});
      }
    }
    for (const auto& [constructor, fields] : made) {
      ResultForm& form = signature_.forms.emplace_back(ResultForm{.constructor = constructor});
      layout.forms.push_back(&form);
      for (const Origins& field : fields) form.parts.push_back(layout_of(field));
    }
  }

  /// A running kernel tells terms apart only by their quotations, so each of those has one form.
  void add_types(Layout& layout, const Origins& origins) {
    for (const Origin* each : origins) {
      const void* key = each->site ? static_cast<const void*>(each->site) : each->use;
      const bool is_new = !forms_.contains(key);
      if (is_new)
        forms_[key] = &signature_.forms.emplace_back(ResultForm{nullptr, each->use, each->site});
      ResultForm& form = *forms_[key];
      if (std::ranges::count(layout.forms, &form) == 0) layout.forms.push_back(&form);
      if (is_new && each->site) returned_.push_back(each->site);
      for (std::size_t i = 0; is_new && i < each->parts.size(); ++i)
        form.parts.push_back(operand_of(*each->use, i, form));
    }
  }

  const Layout* operand_of(const Foreign& term, std::size_t place, ResultForm& form) {
    Origins all;
    for (const Origin* each : terms_[&term]) merge(all, each->parts[place]->origins);
    if (intrinsic_of(term) != Intrinsic::Like || place == 1) return layout_of(all);
    // Only the template of this operand matters, which the kernel need not hand back.
    if (all.size() != 1 || !all[0]->site || all[0]->site->parent)
      throw Unfit{span_, "its result takes the template of a list that is no argument"};
    sites_.convert(*all[0]->site, Intrinsic::FromList, span_);
    form.site = all[0]->site;
    return layout_of({});
  }

  Signature& signature_;
  Sites sites_;
  Span span_;
  absl::flat_hash_map<const Foreign*, Origins> terms_;
  absl::flat_hash_map<const Site*, Origin*> inputs_;
  std::map<Origins, Layout*> layouts_;
  absl::flat_hash_map<const void*, ResultForm*> forms_;
  std::vector<Site*> returned_;
};

}  // namespace

const Layout* lay_out_result(Kernels& kernels, Signature& signature, Span span) {
  return ResultLayout(kernels, signature, span).run();
}

}  // namespace lmf::templates
