#include "slips.hpp"

#include <algorithm>

#include "lmf/diagnostic.hpp"

namespace lmf::quotations {
namespace {

using Kind = Atom::Kind;
using Found = std::optional<Slip>;

bool is_any(const Atom& atom, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, atom.text) > 0;
}

class Proofreader {
 public:
  Proofreader(std::span<const Atom> atoms, const std::vector<bool>& is_constant, Purpose purpose)
      : atoms_(atoms), is_constant_(is_constant), purpose_(purpose), places_(atoms.size()) {}

  Found run() {
    for (const Atom& atom : atoms_) {
      if (Found slip = stray(atom)) return slip;
    }
    if (Found slip = purpose_ == Purpose::Other ? Found() : constant_for_type()) return slip;
    if (Found slip = match_brackets()) return slip;
    for (std::size_t at = 0; at < atoms_.size(); ++at) {
      if (Found slip = atoms_[at].is_splice() ? misplaced(at) : Found()) return slip;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t nowhere = SIZE_MAX;

  struct Place {
    /// The bracket that it is directly within; and for a bracket, the one that closes it.
    std::size_t within = nowhere;
    std::size_t closed_at = nowhere;
  };

  bool has(std::size_t at, std::string_view text) const {
    return at < atoms_.size() && atoms_[at].is(text);
  }

  static Found stray(const Atom& atom) {
    if (atom.is("$") || (atom.is_splice() && atom.text[1] >= '0' && atom.text[1] <= '9'))
      return Slip{atom.text, "expected a name after `$`", "write `$t`, or `${an expression}`"};
    if (is_any(atom, {"//", "/*"})) return Slip{atom.text, "a quotation cannot hold a comment"};
    if (is_any(atom, {"\"", "'"})) return Slip{atom.text, "this literal is not closed"};
    if (is_any(atom, {";", "#", "@", "\\"}))
      return Slip{atom.text, quote(atom.text) + " cannot be part of a C++ type or constant"};
    return std::nullopt;
  }

  Found constant_for_type() const {
    const Atom& first = atoms_.front();
    const bool is_value =
        first.kind == Kind::Literal || (is_constant_[0] && !first.text.ends_with("...")) ||
        is_any(first, {"sizeof", "alignof", "noexcept", "true", "false", "!", "-"}) ||
        (atoms_.size() > 2 && has(atoms_.size() - 2, "::") && atoms_.back().is("value") &&
         !first.is("typename")) ||
        (atoms_.size() > 3 && first.is("std") && atoms_[2].text.ends_with("_v"));
    if (!is_value) return std::nullopt;
    return Slip{first.text, "this is a constant, where a C++ type is expected",
                purpose_ == Purpose::Pattern
                    ? ""
                    : "annotate the quotation directly, as in (`sizeof($t)` : Int)"};
  }

  Found match_brackets() {
    for (std::size_t at = 0; at < atoms_.size(); ++at) {
      const Atom& atom = atoms_[at];
      if (Found slip = is_any(atom, {")", "]", "}", ">"}) ? close(at) : Found()) return slip;
      if (!open_.empty()) places_[at].within = open_.back();
      const bool follows_name = at > 0 && !is_constant_[at - 1] &&
                                (atoms_[at - 1].kind == Kind::Word || atoms_[at - 1].is_splice());
      if (is_any(atom, {"(", "[", "{"}) || (atom.is("<") && follows_name)) open_.push_back(at);
    }
    forget_comparisons();
    return open_.empty() ? Found() : unclosed(open_.back());
  }

  Found close(std::size_t at) {
    const Atom& closer = atoms_[at];
    if (!closer.is(">")) forget_comparisons();
    if (closer.is(">") && !is_within("<") && !angles_must_balance()) return std::nullopt;
    if (open_.empty()) return Slip{closer.text, "this " + quote(closer.text) + " closes nothing"};
    constexpr std::string_view openers = "([{<";
    if (!is_within(openers.substr(std::string_view(")]}>").find(closer.text), 1)))
      return unclosed(open_.back());
    places_[open_.back()].closed_at = at;
    open_.pop_back();
    return std::nullopt;
  }

  bool is_within(std::string_view bracket) const {
    return !open_.empty() && has(open_.back(), bracket);
  }

  /// Only in a type is it certain that `<` and `>` are brackets, and then only outside others.
  bool angles_must_balance() const {
    return purpose_ != Purpose::Other &&
           std::ranges::all_of(open_, [&](std::size_t each) { return has(each, "<"); });
  }

  void forget_comparisons() {
    while (is_within("<") && !angles_must_balance()) open_.pop_back();
  }

  Found unclosed(std::size_t bracket) const {
    return Slip{atoms_[bracket].text, "this " + quote(atoms_[bracket].text) + " is not closed",
                atoms_[bracket].is("<") ? "a comparison within a type needs parentheses" : ""};
  }

  Found misplaced(std::size_t at) const {
    const Atom& splice = atoms_[at];
    const std::size_t bracket = places_[at].within;
    if (splice.kind == Kind::PackSplice && bracket == nowhere) {
      return Slip{splice.text, "a pack can only be expanded between brackets",
                  "write, for example, `std::tuple<" + std::string(splice.text) + ">`"};
    }
    if (is_constant_[at] && bracket != nowhere && atoms_[bracket].is("<") &&
        atoms_[bracket - 1].is_splice()) {
      return Slip{splice.text, "a `Template` takes only types",
                  "name the template, as in `std::array<$e, ${n : Int}>`"};
    }
    if (purpose_ == Purpose::Pattern) return undeducible(at);
    const bool names_member = has(at + 1, "::") && !has(at + 2, "*");
    if (purpose_ == Purpose::Type && at == 0 && names_member && !is_member_pointer(at)) {
      return Slip{splice.text, "C++ needs `typename` before a member type of " + quote(splice.text),
                  "if the member is a constant, annotate the quotation, as in (`$t::size` : Int)"};
    }
    return std::nullopt;
  }

  bool is_member_pointer(std::size_t at) const {
    while (has(at + 1, "::") && at + 2 < atoms_.size() && atoms_[at + 2].kind == Kind::Word)
      at += 2;
    return has(at + 1, "::") && has(at + 2, "*");
  }

  /// Whether C++ can find out what the splice stands for from this place.
  bool is_deduced(std::size_t at) const {
    const auto has_member = [&](std::size_t end) {
      return end != nowhere && has(end + 1, "::") && !has(end + 2, "*");
    };
    if (has_member(at)) return false;
    for (std::size_t bracket = places_[at].within; bracket != nowhere;
         bracket = places_[bracket].within) {
      if (has_member(places_[bracket].closed_at) ||
          (bracket > 0 && is_any(atoms_[bracket - 1], {"decltype", "sizeof", "alignof"}))) {
        return false;
      }
      const bool is_trait = bracket >= 3 && atoms_[bracket].is("<") && has(bracket - 3, "std") &&
                            atoms_[bracket - 1].text.ends_with("_t");
      if (is_trait) return false;
    }
    const auto delimits = [](const Atom& atom) {
      return is_any(atom, {"<", ">", ",", "[", "]", "(", ")"});
    };
    return !is_constant_[at] || (delimits(atoms_[at - 1]) && delimits(atoms_[at + 1]));
  }

  Found undeducible(std::size_t at) const {
    const Atom& splice = atoms_[at];
    if (splice.kind == Kind::PackSplice && has(at + 1, ",") && !has(at + 2, "...")) {
      return Slip{splice.text, "in a pattern, a pack comes last between its brackets",
                  "match the whole pack, and take the list apart"};
    }
    for (std::size_t other = 0; other < atoms_.size(); ++other) {
      const bool is_same = other == at || (atoms_[other].is(splice.text) && splice.inner != "_");
      if (is_same && is_deduced(other)) return std::nullopt;
    }
    return Slip{splice.text, "C++ cannot deduce " + quote(splice.text) + " from this place",
                "match the whole type, and use `try` on what is computed from it"};
  }

  std::span<const Atom> atoms_;
  const std::vector<bool>& is_constant_;
  Purpose purpose_;
  std::vector<Place> places_;
  /// The brackets that are open, while they are being matched.
  std::vector<std::size_t> open_;
};

}  // namespace

std::optional<Slip> find_slip(std::span<const Atom> atoms, const std::vector<bool>& is_constant,
                              Purpose purpose) {
  return Proofreader(atoms, is_constant, purpose).run();
}

}  // namespace lmf::quotations
