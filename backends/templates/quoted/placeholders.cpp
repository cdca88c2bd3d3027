#include "quoted/placeholders.hpp"

#include <string>

#include "boundary/intrinsics.hpp"
#include "quoted/standard_names.hpp"
#include "text/cpp_text.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {

using namespace core;

std::vector<std::size_t> packs_of(const External& external) {
  std::vector<std::size_t> places;
  if (external.code.find("...") == std::string_view::npos) return places;
  const std::vector<const Type*> types = arrows_of(external.type);
  for (std::size_t place = 0; place + 1 < types.size(); ++place) {
    // After a single type, the dots are those of a C function such as `printf`.
    if (types[place]->kind == Type::Kind::List &&
        external.code.find("$" + std::to_string(place + 1) + "...") != std::string_view::npos) {
      places.push_back(place);
    }
  }
  return places;
}

std::optional<std::size_t> sole_pack_of(const External& external) {
  const std::vector<std::size_t> places = packs_of(external);
  return places.size() == 1 ? std::optional(places[0]) : std::nullopt;
}

bool is_fixed_type(const External& external) {
  const bool is_quoted =
      external.form == External::Form::Quotation || external.form == External::Form::Pattern;
  if (!is_quoted || external.type->kind == Type::Kind::Function ||
      sort_of(*external.type) != Sort::Any) {
    return false;
  }
  const std::vector<Token> tokens = tokens_of(external.code);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view text = tokens[at].text;
    const bool names_class =
        at >= 3 && tokens[at - 3].text == "std" && is_standard_class_template(tokens[at - 1].text);
    if ((text == "<" && !names_class) || is_among(" decltype sizeof alignof typename ", text) ||
        (text == "::" && at > 0 && tokens[at - 1].text == ">")) {
      return false;
    }
  }
  return true;
}

}  // namespace lmf::templates
