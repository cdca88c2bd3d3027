// Units of measure, inferred: Hindley-Milner, and the type `(Int in Metre / Second^2)`.
#include <lmf/hm/checker.hpp>
#include <lmf/parse/reader.hpp>
#include <lmf/plugin.hpp>

namespace {

using namespace lmf::syntax;
using namespace lmf::unification;
using Tag = Type::Tag;

constexpr const char* quantities = "units of measure";

/// A quantity has three parts: its number, and tuples of the factors above and below the line. Any
/// type is a factor, and `Int` is 1. A bare unit, as in `Vector u`, has `()` for its number.
class Measures : public Theory {
 public:
  using Powers = std::vector<std::pair<Type*, std::int64_t>>;

  Measures(Solver& solver, const Construct* construct) : solver_(solver), construct_(construct) {
    solver.add_theory(construct, *this);
  }

  Type* quantity(Type* number, const Powers& powers, lmf::Span origin = {}) {
    std::vector<Type*> sides[2];
    for (const auto& [factor, power] : powers) {
      for (auto i = std::abs(power); i > 0; --i, solver_.budget.spend_on_part())
        sides[power < 0].push_back(factor);
    }
    return solver_.compound({.form = Tag::Extension, .construct = construct_}, origin,
                            std::array{number, tuple(sides[0]), tuple(sides[1])});
  }

  /// Two quantities are equal if their numbers are, and their quotient has no unit.
  bool equate(Type* left, Type* right) override {
    if (!is_bare(left) && !is_bare(right) && solver_.unify(number_of(left), number_of(right)))
      return false;
    return cancel(powers_of({{left, 1}, {right, -1}}));
  }

  Type* normalize(Type* type) override {
    const Powers powers = powers_of({{type, 1}});
    if (is_bare(type) && powers.empty()) return solver_.builtin({}, BuiltinId::IntType);
    if (is_bare(type) && powers.size() == 1 && powers[0].second == 1) return powers[0].first;
    return powers.empty() ? number_of(type) : quantity(number_of(type), powers, type->origin);
  }

  std::optional<std::size_t> erased_to() const override { return 0; }

 private:
  static Level level_of(Type* type) { return type->tag == Tag::Variable ? type->level : ground; }
  Type* tuple(std::span<Type* const> parts) { return solver_.compound(Tag::Tuple, {}, parts); }
  Type* number_of(Type* type) { return type->construct == construct_ ? type->parts[0] : type; }
  bool is_bare(Type* type) { return number_of(type) != type && type->parts[0]->tag == Tag::Tuple; }

  void add(Powers& powers, Type* factor, std::int64_t power) {
    solver_.budget.spend_on_part();
    powers.emplace_back(factor, power);
  }

  /// The same product, with each factor once and none that is 1. A `Word` has no unit.
  Powers powers_of(Powers pending) {
    Powers powers;
    for (std::size_t i = 0; i < pending.size(); ++i) {
      Type* type = expand(pending[i].first);
      const std::int64_t power = pending[i].second;
      if (type->is(BuiltinId::IntType) || type->operand != Operand::None ||
          type->tag == Tag::Error || expand(number_of(type))->is(BuiltinId::WordType))
        continue;
      if (type->construct == construct_) {
        for (Type* each : type->parts[1]->parts) add(pending, each, power);
        for (Type* each : type->parts[2]->parts) add(pending, each, -power);
        continue;
      }
      const auto same = std::ranges::find_if(powers, [&](const auto& known) {
        const bool are_known = known.first->level == ground && type->level == ground;
        return known.first == type || (are_known && !solver_.unify(known.first, type));
      });
      same == powers.end() ? powers.push_back({type, power}) : void(same->second += power);
    }
    std::erase_if(powers, [](const auto& each) { return each.second == 0; });
    return powers;
  }

  /// Solves `powers = 1` by Euclid's algorithm. It takes the innermost unknown first, so that no
  /// unknown is tied to an outer definition without need.
  bool cancel(const Powers& powers) {
    if (powers.empty()) return true;
    const auto [unknown, divisor] = std::ranges::max(powers, {}, [](const auto& each) {
      return std::pair(level_of(each.first), -std::abs(each.second));
    });
    if (unknown->tag != Tag::Variable) return false;
    Powers solution;
    Powers rest;
    Level level = ground;
    for (const auto& [factor, power] : powers) {
      if (factor != unknown && power / divisor != 0)
        solution.emplace_back(factor, -power / divisor);
      if (power % divisor == 0) continue;
      rest.emplace_back(factor, power % divisor);
      level = std::max(level, level_of(factor));
    }
    if (!rest.empty() && level == ground) return false;
    if (!rest.empty())
      rest.emplace_back(solution.emplace_back(solver_.variable(level), 1).first, divisor);
    return !solver_.unify(unknown, quantity(tuple({}), solution)) && cancel(rest);
  }

  Solver& solver_;
  const Construct* construct_;
};

class Units : public lmf::hm::Checker {
 public:
  using Checker::Checker;

 private:
  /// `*` and `/` multiply and divide the units of their operands. The others keep one unit.
  Type* builtin(Builtin& node) override {
    Type* plain = Checker::builtin(node);
    if (node.id > BuiltinId::Remainder || !program_.dialect->is_extensible) return plain;
    const auto in = [&](Type* u) { return measures_.quantity(plain->parts[0], {{u, 1}}); };
    const auto arrow = [&](Type* from, Type* to) { return solver_.function(node.span, from, to); };
    const int power = node.id == BuiltinId::Multiply ? 1 : node.id == BuiltinId::Divide ? -1 : 0;
    Type* u = fresh();
    Type* v = power == 0 ? u : fresh();
    Type* last = arrow(in(v), measures_.quantity(plain->parts[0], {{u, 1}, {v, power}}, node.span));
    return node.id == BuiltinId::Negate ? last : arrow(in(u), last);
  }

  /// 0 has every unit, and so has the number in `(3 : (Int in Metre))`. Other numbers have none.
  Type* number(const Integer& node) override {
    Type* plain = Checker::number(node);
    if ((node.value != 0 && &node != annotated_) || !program_.dialect->is_extensible) return plain;
    return measures_.quantity(plain, {{fresh(), 1}}, node.span);
  }

  Type* infer_rule(Node& node) override {
    if (node.is<Annotated>()) annotated_ = node.cast<Annotated>().term;
    return Checker::infer_rule(node);
  }

  Measures measures_{solver_, compilation_.registry.constructs.find(quantities)};
  const Node* annotated_ = nullptr;
};

/// `Metre Second^2` is the tuple `(Metre, Second, Second)`, and `1` is the empty one.
Node* factors(lmf::parse::Reader& reader) {
  const lmf::Span start = reader.peek().span;
  std::vector<Node*> all;
  if (reader.peek().text == "1") reader.next();
  while (reader.at(lmf::parse::Token::Kind::Name)) {
    Node* factor = reader.type_atom();
    const std::uint64_t power = reader.accept("^") ? reader.natural() : 1;
    if (power > 99) reader.fail(reader.previous().span, "the highest power of a unit is 99");
    all.insert(all.end(), power, factor);
  }
  if (reader.peek().span == start) reader.expected("a unit");
  return reader.make<Tuple>(reader.span_from(start), reader.keep(all));
}

void parse(lmf::parse::Reader& reader, std::vector<Part>& parts) {
  parts.push_back({Sort::Type, factors(reader)});
  parts.push_back({Sort::Type, reader.accept("/") ? factors(reader) : reader.tree().unit({})});
  reader.expect(")");
}

std::vector<Piece> print(const Extension& node) {
  const auto id = [](Node* n) { return n->is<Variable>() ? n->cast<Variable>().name.id() : 0; };
  std::vector<Piece> pieces{"(Int in"};
  for (const int side : {1, 2}) {
    const std::span<Node*> all = node.parts[side].node->cast<Tuple>().elements;
    if (side == 1 && all.empty()) pieces.emplace_back(" 1");
    for (std::size_t first = 0, end = 1; first < all.size(); first = end++) {
      while (end < all.size() && id(all[end]) && id(all[end]) == id(all[first])) ++end;
      pieces.insert(pieces.end(), {first == 0 && side == 2 ? " / " : " ", {all[first], true}});
      if (end - first > 1) pieces.emplace_back("^" + std::to_string(end - first));
    }
  }
  pieces.emplace_back(")");
  return pieces;
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.constructs.add({.name = quantities,
                           .sort = Sort::Type,
                           .opens = "(",
                           .follows = "in",
                           .applies = [](auto& reader) { return reader.previous().is("Int"); },
                           .parse = parse,
                           .print = print});
  registry.stages.add(lmf::hm::type_system<Units>("units", "Infer units of measure", {quantities}));
  registry.pipelines.add(
      {"units-eval",
       "description: Hindley-Milner with units of measure, evaluated\n"
       "stages: [parse, desugar, fixify, units, lower, include: optimize, eval]"});
}
