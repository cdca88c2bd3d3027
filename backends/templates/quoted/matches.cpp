#include "quoted/matches.hpp"

#include <algorithm>
#include <ranges>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"
#include "quoted/shape.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Is = TypeShape::Kind;

bool ends_in_pack(const TypeShape& shape) {
  return !shape.parts.empty() && shape.parts.back().kind == Is::Pack;
}

bool is_template(const TypeShape& shape) { return shape.kind >= Is::Standard; }

/// Whether one type has as many parts under both. A template may have default arguments, and a
/// name among a function's parameters may be `void`.
bool may_agree_in_count(const TypeShape& one, const TypeShape& other) {
  const auto may_be_void = [](const TypeShape& shape) {
    return shape.kind == Is::Function && shape.parts.size() == 2 &&
           (shape.parts[1].kind == Is::Unknown || shape.parts[1].kind == Is::Named);
  };
  const bool has_defaults = is_template(one) && (one.kind != other.kind ||
                                                 (one.label != "tuple" && one.label != "variant"));
  const auto reaches = [](const TypeShape& shorter, const TypeShape& longer) {
    return ends_in_pack(shorter) && shorter.parts.size() - 1 <= longer.parts.size();
  };
  return has_defaults || may_be_void(one) || may_be_void(other) ||
         one.parts.size() == other.parts.size() || reaches(one, other) || reaches(other, one);
}

/// False only if it is certain that no type matches both.
bool may_overlap(const TypeShape& one, const TypeShape& other) {
  if (one.kind > other.kind) return may_overlap(other, one);
  const bool is_one_name = one.kind == other.kind && one.label == other.label;
  if (one.kind == Is::Unknown || (other.kind == Is::Named && !is_one_name)) return true;
  if (one.kind == Is::Hole && other.kind == Is::Array) return may_overlap(one, other.parts[0]);
  if (one.kind <= Is::Pack)
    return other.kind <= Is::Pack || (one.qualifiers & ~other.qualifiers) == 0;
  if (!is_one_name && (!is_template(one) || other.kind != Is::AnyTemplate)) return false;
  if (one.kind != Is::Array && one.kind != Is::Named && one.qualifiers != other.qualifiers)
    return false;
  if (!may_agree_in_count(one, other)) return false;
  // The type of a parameter is adjusted, so of a function only the result tells.
  const std::size_t telling =
      one.kind == Is::Function ? 1 : std::min(one.parts.size(), other.parts.size());
  for (std::size_t i = 0; i < telling; ++i) {
    if (one.parts[i].kind == Is::Pack || other.parts[i].kind == Is::Pack) break;
    if (!may_overlap(one.parts[i], other.parts[i])) return false;
  }
  return true;
}

/// Whether `general`, with no hole twice, matches whatever `special` does.
bool covers(const TypeShape& general, const TypeShape& special) {
  if (general.kind == Is::Hole)
    return special.kind != Is::Pack && (general.qualifiers & ~special.qualifiers) == 0;
  if (general.kind != Is::Array && general.qualifiers != special.qualifiers) return false;
  if (general.kind == Is::AnyTemplate && general.parts.size() == 1 && ends_in_pack(general))
    return is_template(special);
  if (general.kind != special.kind || general.label != special.label ||
      (general.kind == Is::Unknown && general.label.empty())) {
    return false;
  }
  const std::size_t fixed = general.parts.size() - (ends_in_pack(general) ? 1 : 0);
  if (ends_in_pack(general) ? special.parts.size() < fixed : special.parts.size() != fixed)
    return false;
  for (std::size_t i = 0; i < fixed; ++i) {
    if (!covers(general.parts[i], special.parts[i])) return false;
  }
  return true;
}

struct Candidate {
  explicit Candidate(const Constructor* own)
      : constructor(own),
        pattern(*own->pattern),
        shape(shape_of(pattern.snippet->tokens)),
        is_linear(pattern.snippet->holes == own->fields.size()),
        stands_alone(packs_of(pattern).size() > 1) {}

  /// Whether C++, given both as specializations, takes this one wherever it matches.
  bool wins_over(const Candidate& later) const {
    if (stands_alone || later.stands_alone) return false;
    // C++ cannot tell that one condition on a constant follows from another.
    const bool is_ordered =
        constants_of(pattern).empty() || !(has_condition(pattern) || has_condition(later.pattern));
    const bool is_more_special =
        is_ordered && later.is_linear && covers(later.shape, shape) && !covers(shape, later.shape);
    return is_more_special || !may_overlap(shape, later.shape);
  }

  const Constructor* constructor;
  const External& pattern;
  TypeShape shape;
  bool is_linear;
  /// No alias can have several packs, so such a pattern is matched by a template of its own.
  bool stands_alone;
};

/// The patterns of each set can be specializations of one template, and the sets are tried in turn.
PatternSets split(std::span<const Constructor* const> patterns) {
  PatternSets sets;
  for (std::vector<Candidate> left(patterns.begin(), patterns.end()); !left.empty();) {
    std::vector<Candidate> now;
    std::vector<Candidate> later;
    for (const Candidate& next : left) {
      const auto wins = [&](const Candidate& earlier) { return earlier.wins_over(next); };
      const auto overlaps = [&](const Candidate& earlier) {
        return may_overlap(earlier.shape, next.shape);
      };
      const bool joins = std::ranges::all_of(now, wins) && std::ranges::none_of(later, overlaps);
      (joins ? now : later).push_back(next);
    }
    sets.emplace_back();
    for (const Candidate& each : now) sets.back().push_back(each.constructor);
    left.swap(later);
  }
  return sets;
}

class Splitter {
 public:
  Splitter(Program& program, Variable* subject, Span span)
      : program_(program), arena_(program.context.arena), subject_(subject), span_(span) {}

  Expr* run(std::span<const Arm> arms, Expr* otherwise) {
    std::vector<const Constructor*> patterns;
    for (const Arm& arm : arms) patterns.push_back(arm.constructor);
    const PatternSets sets = split(patterns);
    for (const auto& set : std::views::reverse(sets)) {
      std::vector<Arm> together;
      together.reserve(set.size());
      for (const Constructor* each : set)
        together.push_back(*std::ranges::find(arms, each, &Arm::constructor));
      otherwise = choose(together, otherwise);
    }
    return otherwise;
  }

 private:
  Expr* choose(const std::vector<Arm>& arms, Expr* otherwise) {
    const External& first = *arms[0].constructor->pattern;
    // Comparing two types instantiates nothing.
    if (arms.size() == 1 && is_fixed_type(first))
      return program_.branch(span_, is_subject(first), arms[0].body, otherwise);
    return program_.make<Case>(span_, program_.use(subject_, span_), arena_.copy(arms), otherwise);
  }

  Expr* is_subject(const External& pattern) {
    auto* quotation = arena_.make<External>(pattern);
    quotation->form = External::Form::Quotation;
    quotation->snippet = nullptr;
    const Type* type = arena_.make<Type>(Type::Kind::Bool);
    for (int operands = 2; operands > 0; --operands)
      type = arena_.make<Type>(Type::Kind::Function, Symbol(), arena_.copy({pattern.type, type}));
    const auto* same = arena_.make<External>(pattern.name, "::std::is_same_v<$1, $2>", type);
    for (const External* added : std::initializer_list<const External*>{quotation, same})
      read_snippet(arena_, *program_.externals.emplace_back(added));
    Expr* named = program_.make<Foreign>(span_, quotation, std::span<Expr*>());
    return program_.make<Foreign>(span_, same, arena_.copy({program_.use(subject_, span_), named}));
  }

  Program& program_;
  Arena& arena_;
  Variable* subject_;
  Span span_;
};

void remove_views(Program& program) {
  SideTable<Variable*> meanings;
  const auto meaning_of = [&](Variable* variable) {
    return meanings[variable] ? meanings[variable] : variable;
  };
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      const auto* let = expr.as<Let>();
      const Expr* viewed = let ? viewed_by(*let->value) : nullptr;
      if (viewed && viewed->is<Use>()) meanings[let->variable] = meaning_of(variable_of(*viewed));
    });
  }
  rewrite(program, [&](Expr* expr) {
    if (auto* use = expr->as<Use>()) use->variable = meaning_of(use->variable);
    if (auto* let = expr->as<Let>(); let && meanings[let->variable]) return let->body;
    return viewed_by(*expr) ? viewed_by(*expr) : expr;
  });
}

}  // namespace

PatternSets sets_of_patterns(const Family& family) {
  return split(family.constructors.first(family.constructors.size() - 1));
}

Expr* viewed_by(const Expr& expr) {
  const auto* foreign = expr.as<Foreign>();
  const bool is_view =
      foreign && !foreign->external->intrinsic && foreign->external->snippet->is_view;
  return is_view ? foreign->arguments[0] : nullptr;
}

std::optional<NormalForm::Breach> verify_split_matches(Program& program) {
  read_snippets(program);
  std::optional<NormalForm::Breach> breach;
  for (const Binding& definition : program.definitions) {
    if (definition.variable->mark == Mark::Kernel) continue;
    walk(program.context, *definition.value, [&](const Expr& expr) {
      const auto* match = expr.as<Case>();
      if (breach || !match || match->arms.empty() ||
          !match->arms[0].constructor->family->classifies_types())
        return;
      std::vector<const Constructor*> patterns;
      for (const Arm& arm : match->arms) {
        if (arm.constructor->pattern) patterns.push_back(arm.constructor);
      }
      if (!match->otherwise || patterns.size() != match->arms.size() || split(patterns).size() > 1)
        breach = {expr.span, "C++ might not take these patterns in their order"};
    });
  }
  return breach;
}

void prepare_matches(Program& program) {
  const auto is_pattern = [](const External* each) {
    return each->form == External::Form::Pattern;
  };
  if (std::ranges::none_of(program.externals, is_pattern)) return;
  remove_views(program);
  rewrite(program, [&](Expr* expr) -> Expr* {
    auto* match = expr->as<Case>();
    if (!match || match->arms.empty() || !match->arms[0].constructor->family->classifies_types())
      return expr;
    std::ranges::sort(match->arms, {}, [](const Arm& arm) { return arm.constructor->tag; });
    std::vector<Arm> candidates;
    Expr* otherwise = match->otherwise;
    for (const Arm& arm : match->arms) {
      if (arm.constructor->pattern) candidates.emplace_back(arm);
      if (!arm.constructor->pattern) otherwise = arm.body;
    }
    if (!otherwise) otherwise = program.primitive(match->span, Operation::NoMatch, {});
    Variable* named = variable_of(*match->subject);
    Variable* subject = named ? named : program.fresh("subject");
    Expr* result = Splitter(program, subject, match->span).run(candidates, otherwise);
    return named ? result : program.make<Let>(match->span, subject, match->subject, result);
  });
}

}  // namespace lmf::templates
