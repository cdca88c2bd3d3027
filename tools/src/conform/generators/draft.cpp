#include "draft.hpp"

#include <algorithm>

namespace lmf::generators {
namespace {

// An offer is OPEN, the simplest expression, MIDDLE, the real one, and CLOSE.
constexpr char open_mark = '\1';
constexpr char middle_mark = '\2';
constexpr char close_mark = '\3';

}  // namespace

std::size_t Random::below(std::size_t bound) {
  // SplitMix64.
  std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return (bits ^ bits >> 31) % bound;
}

Text form(std::initializer_list<Text> parts) {
  Text text;
  for (const Text& part : parts) text += (text.empty() ? "(" : " ") + part;
  return text + ")";
}

Text fill(Text pattern, std::initializer_list<Text> parts) {
  std::size_t place = 0;
  for (const Text& part : parts) {
    place = pattern.find('$', place);
    pattern.replace(place, 1, part);
    place += part.size();
  }
  return "(" + pattern + ")";
}

Text Draft::offer(const Text& expression, const Text& simplest) {
  if (expression == simplest) return expression;
  return open_mark + simplest + middle_mark + expression + close_mark;
}

Text Draft::text() const {
  Text text;
  for (std::size_t i = 0; i < marked_.size(); ++i) {
    if (marked_[i] == open_mark) {
      i = marked_.find(middle_mark, i);
    } else if (marked_[i] != close_mark) {
      text += marked_[i];
    }
  }
  return text;
}

Draft::Offer Draft::offer_from(std::size_t place) const {
  const std::size_t open = marked_.find(open_mark, place);
  if (open == Text::npos) return {open, open, open};
  Offer offer{open, marked_.find(middle_mark, open), open + 1};
  for (int depth = 1; depth > 0; ++offer.end) {
    if (marked_[offer.end] == open_mark) ++depth;
    if (marked_[offer.end] == close_mark) --depth;
  }
  return offer;
}

Text Draft::simplest_of(Offer offer) const {
  return marked_.substr(offer.open + 1, offer.middle - offer.open - 1);
}

// In these three, an attempt that succeeds changes `marked_`.

void Draft::simplify_expressions(const Attempt& attempt) const {
  for (Offer each = offer_from(0); each.open != Text::npos; each = offer_from(each.open + 1))
    attempt(each.open, each.end, simplest_of(each));
}

/// A declaration is a line, with the indented ones after it. A signature and the clauses of one
/// name go together. The last goes first, since it may be all that uses an earlier one.
void Draft::drop_declarations(const Attempt& attempt) const {
  std::vector<std::size_t> starts;
  Text name;
  for (std::size_t at = 0; at < marked_.size();
       at = std::min(marked_.find('\n', at), marked_.size()) + 1) {
    const Text word = marked_.substr(at, marked_.find_first_of(" \n", at) - at);
    const bool is_keyword = word == "data" || word == "import" || word == "instance";
    if (marked_[at] != ' ' && (std::exchange(name, word) != word || is_keyword))
      starts.push_back(at);
  }
  for (std::size_t end = marked_.size(); !starts.empty(); starts.pop_back())
    attempt(starts.back(), std::exchange(end, starts.back()), "");
}

/// Two expressions with the same simplest one most often have the same type.
void Draft::hoist_parts(const Attempt& attempt) const {
  for (Offer whole = offer_from(0); whole.open != Text::npos; whole = offer_from(whole.open + 1)) {
    for (Offer part = offer_from(whole.middle); part.open < whole.end;) {
      const bool is_taken =
          simplest_of(part) == simplest_of(whole) &&
          attempt(whole.open, whole.end, marked_.substr(part.open, part.end - part.open));
      if (is_taken) whole = offer_from(whole.open);
      part = offer_from(is_taken ? whole.middle : part.open + 1);
    }
  }
}

Draft Draft::shrunk(const std::function<bool(const Draft&)>& is_wanted) const {
  Draft best = *this;
  const Attempt attempt = [&](std::size_t begin, std::size_t end, const Text& replacement) {
    Draft candidate(Text(best.marked_).replace(begin, end - begin, replacement));
    if (!is_wanted(candidate)) return false;
    best = std::move(candidate);
    return true;
  };
  // Each change takes marks or lines away, so this ends.
  for (Text before; before != best.marked_;) {
    before = best.marked_;
    best.simplify_expressions(attempt);
    best.drop_declarations(attempt);
    best.hoist_parts(attempt);
  }
  return best;
}

}  // namespace lmf::generators
