#include "coverage.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "families.hpp"
#include "lmf/dialect.hpp"
#include "refiner.hpp"

namespace lmf::dependent {
namespace {

using syntax::Node;
using Kind = Pattern::Kind;
using Tag = Value::Tag;

bool is_anything(const Pattern& pattern) { return pattern.kind <= Kind::Forced; }

/// Splits the subjects into cases until the first arm that is left takes all of a case. Each split
/// refines a variable, so when no arm is left, the subjects themselves spell what is missing.
class Splitter {
 public:
  Splitter(syntax::Program& program, Evaluator& evaluator)
      : program_(program), evaluator_(evaluator) {}

  Coverage run(std::span<const Subject> subjects, std::span<const Matcher::Row> rows,
               std::uint32_t depth) {
    Problem problem{.depth = depth};
    for (auto [value, type] : subjects) {
      value = evaluator_.resolve(value);
      if (value->tag != Tag::Variable) value = evaluator_.variable(problem.depth++);
      problem.columns.push_back({subjects_.emplace_back(value), type});
    }
    for (const auto& [patterns, has_guard] : rows)
      problem.rows.push_back({problem.rows.size(), {patterns.begin(), patterns.end()}});
    result_.is_reached.resize(rows.size());
    cover(problem);
    return std::move(result_);
  }

 private:
  struct Row {
    std::size_t arm;
    /// One for each column.
    std::vector<Pattern> patterns;
  };
  struct Problem {
    std::vector<Subject> columns = {};
    std::vector<Row> rows = {};
    std::uint32_t depth = 0;
  };
  /// One form that the value in a column may have. The empty one is for all that no pattern names.
  struct Form {
    /// What a pattern for it looks like, but for its parts.
    Pattern head;
    Value* value = nullptr;
    std::vector<Subject> parts = {};
  };

  void cover(const Problem& problem) {
    evaluator_.descend();
    evaluator_.budget.spend(std::ssize(problem.rows) * std::ssize(problem.columns));
    if (!result_.missing.empty()) return;
    if (problem.rows.empty()) {
      const auto is_void = [&](const Subject& each) { return has_no_value(each, problem.depth); };
      if (std::ranges::none_of(problem.columns, is_void)) report();
      return;
    }
    const std::vector<Pattern>& first = problem.rows.front().patterns;
    const auto tested = std::ranges::find_if_not(first, is_anything);
    if (tested == first.end()) {
      result_.is_reached[problem.rows.front().arm] = true;
    } else {
      split(problem, tested - first.begin());
    }
  }

  void split(const Problem& problem, std::size_t column) {
    const Subject subject = problem.columns[column];
    Value* type = evaluator_.reduce(subject.type);
    Value* fresh = evaluator_.variable(problem.depth);
    if (const Family* family = family_of(type)) {
      for (const Constructor& each : family->constructors) {
        Refiner refiner(evaluator_);
        if (const auto form = form_of(each, type, problem.depth, refiner))
          follow(problem, column, *form);
      }
    } else if (type->tag == Tag::Sigma) {
      Value* second = evaluator_.variable(problem.depth + 1);
      follow(problem, column,
             {{Kind::Pair},
              evaluator_.pair(fresh, second),
              {{fresh, type->domain}, {second, evaluator_.instantiate(type, fresh)}}});
    } else if (type->is(BuiltinId::BoolType)) {
      follow(problem, column, literal(evaluator_.builtin(BuiltinId::True)));
      follow(problem, column, literal(evaluator_.builtin(BuiltinId::False)));
    } else if (type->is(BuiltinId::IntType)) {
      split_number(problem, column);
    } else {
      // Only an arm that has been ruled out knew more about this type.
      follow(problem, column, {});
    }
  }

  /// Small numbers are split as `0` and `succ n`, which may refine indices. Large ones would take
  /// too many such splits, and are tried one by one.
  void split_number(const Problem& problem, std::size_t column) {
    constexpr std::int64_t largest_small = 64;
    std::set<std::int64_t> numbers;
    for (const Row& row : problem.rows) {
      const Pattern& each = row.patterns[column];
      if (!is_anything(each)) numbers.insert(each.literal ? each.literal->number : 0);
    }
    if (*numbers.begin() <= largest_small) {
      Value* smaller = evaluator_.variable(problem.depth);
      follow(problem, column, literal(number(0)));
      follow(problem, column,
             {{Kind::Successor},
              evaluator_.apply(evaluator_.primitive(BuiltinId::Successor), smaller),
              {{smaller, problem.columns[column].type}}});
      return;
    }
    for (const std::int64_t each : numbers) follow(problem, column, literal(number(each)));
    follow(problem, column, {});
  }

  const Term* number(std::int64_t value) {
    return evaluator_.make(Term{.tag = Term::Tag::Number, .number = value});
  }
  Form literal(const Term* term) {
    return {{Kind::Literal, term}, evaluator_.delay(term, nullptr)};
  }

  /// Nothing if no value of `type` is made by `constructor`.
  std::optional<Form> form_of(const Constructor& constructor, Value* type, std::uint32_t depth,
                              Refiner& refiner) {
    Construction built(evaluator_, constructor, type);
    Form form{{Kind::Constructor, nullptr, &constructor}};
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      form.parts.push_back({evaluator_.variable(depth++), built.next_field()->domain});
      built.add(form.parts.back().value);
    }
    form.value = built.value();
    return built.fits(refiner, depth) ? std::optional(form) : std::nullopt;
  }

  bool has_no_value(const Subject& subject, std::uint32_t depth) {
    Value* type = evaluator_.reduce(subject.type);
    const Family* family = family_of(type);
    return family && std::ranges::none_of(family->constructors, [&](const Constructor& each) {
             Refiner refiner(evaluator_);
             return form_of(each, type, depth, refiner).has_value();
           });
  }

  /// Covers the values that have `form` in `column`.
  void follow(const Problem& problem, std::size_t column, const Form& form) {
    const auto replace = [&](auto items, const auto& parts) {
      items.insert(items.erase(items.begin() + column), parts.begin(), parts.end());
      return items;
    };
    Problem next{replace(problem.columns, form.parts), {}, problem.depth};
    next.depth += form.parts.size();
    Refiner refiner(evaluator_);
    if (form.value && !refiner.equate(problem.columns[column].value, form.value, next.depth))
      return;
    for (const Row& row : problem.rows) {
      if (const auto parts = parts_of(row.patterns[column], form))
        next.rows.push_back({row.arm, replace(row.patterns, *parts)});
    }
    cover(next);
  }

  /// What `pattern` asks of the parts of `form`; nothing if it is for another form.
  std::optional<std::vector<Pattern>> parts_of(const Pattern& pattern, const Form& form) {
    if (is_anything(pattern)) return std::vector<Pattern>(form.parts.size());
    const Term* literal = pattern.literal;
    if (literal && form.head.kind == Kind::Successor && literal->number > 0)
      return std::vector{Pattern{Kind::Literal, number(literal->number - 1)}};
    if (pattern.kind != form.head.kind || pattern.constructor != form.head.constructor ||
        (literal && !same_literal(evaluator_.delay(literal, nullptr), form.value))) {
      return std::nullopt;
    }
    return std::vector(pattern.parts.begin(), pattern.parts.end());
  }

  void report() {
    for (Value* subject : subjects_) {
      Node* pattern = as_pattern(subject);
      const std::string text = program_.dialect->print_type(*pattern);
      result_.missing += result_.missing.empty() ? "" : ", ";
      result_.missing += pattern->is<syntax::Tuple>() ? "(" + text + ")" : text;
    }
  }

  Node* as_pattern(Value* value) {
    evaluator_.descend();
    value = evaluator_.reduce(value);
    if (value->tag == Tag::Number) return program_.make<syntax::Integer>({}, value->number);
    if (value->is_literal()) return program_.make<syntax::Boolean>({}, value->is(BuiltinId::True));
    if (value->is_successor())
      return program_.call({}, BuiltinId::Successor, {as_pattern(value->right)});
    if (value->tag == Tag::Pair) {
      return program_.make<syntax::Tuple>(
          {}, program_.context.arena.copy({as_pattern(value->left), as_pattern(value->right)}));
    }
    const Constructor* constructor = constructor_of(value);
    if (!constructor) return program_.make<syntax::Hole>({});
    std::vector<Node*> fields;
    for (; value->tag == Tag::Apply; value = value->left) {
      if (value->passing == Passing::Explicit) fields.push_back(as_pattern(value->right));
    }
    std::ranges::reverse(fields);
    return spell(program_, {}, *constructor, fields);
  }

  syntax::Program& program_;
  Evaluator& evaluator_;
  std::vector<Value*> subjects_;
  Coverage result_;
};

}  // namespace

Coverage find_coverage(syntax::Program& program, Evaluator& evaluator,
                       std::span<const Subject> subjects, std::span<const Matcher::Row> rows,
                       std::uint32_t depth) {
  return Splitter(program, evaluator).run(subjects, rows, depth);
}

}  // namespace lmf::dependent
