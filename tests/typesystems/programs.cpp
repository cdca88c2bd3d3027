#include "programs.hpp"

#include <algorithm>
#include <random>
#include <vector>

namespace lmf::testing {
namespace {

struct Type {
  enum Form : std::uint8_t { Int, Bool, List, Pair, Function, Record, Variant };

  Form form;
  std::vector<Type> parts = {};
  /// One letter for each part of a record or a variant.
  std::string labels = {};

  bool operator==(const Type&) const = default;
};

std::string show(const Type& type) {
  const std::vector<Type>& parts = type.parts;
  switch (type.form) {
    case Type::Int: return "Int";
    case Type::Bool: return "Bool";
    case Type::List: return "[" + show(parts[0]) + "]";
    case Type::Pair: return "(" + show(parts[0]) + ", " + show(parts[1]) + ")";
    case Type::Function: return "(" + show(parts[0]) + " -> " + show(parts[1]) + ")";
    default: break;
  }
  std::string fields;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    fields.append(i > 0 ? ", " : "").append(1, type.labels[i]).append(" : " + show(parts[i]));
  }
  return type.form == Type::Record ? "{" + fields + "}" : "<" + fields + ">";
}

class Generator {
 public:
  explicit Generator(const TermRequest& request)
      : request_(request), random_(request.seed), flawed_term_(request.flawed ? 2 + pick(6) : 0) {}

  RandomTerm run() {
    const Type type = request_.integer ? Type{Type::Int} : random_type(2);
    return {show(type), term(type, 4)};
  }

 private:
  unsigned pick(std::size_t count) { return random_() % count; }

  Type random_type(int depth) {
    Type type{static_cast<Type::Form>(pick(depth > 0 ? 7 : 2))};
    std::size_t count = type.form < Type::List ? 0 : std::min(type.form - 1, 2);
    if (type.form >= Type::Record) {
      type.labels = "abc";
      std::shuffle(type.labels.begin(), type.labels.end(), random_);
      type.labels.resize(count = 1 + pick(3));
    }
    while (type.parts.size() < count) type.parts.push_back(random_type(depth - 1));
    return type;
  }

  /// A random subtype of `type` or, if not `down`, a supertype.
  Type related(Type type, bool down) {
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
      type.parts[i] = related(type.parts[i], down != (type.form == Type::Function && i == 0));
    }
    if (type.labels.empty()) return type;
    const char label = static_cast<char>('d' + pick(3));
    if (down != (type.form == Type::Record)) {
      type.parts.resize(1 + pick(type.parts.size()), type.parts[0]);
      type.labels.resize(type.parts.size());
    } else if (type.labels.find(label) == std::string::npos) {
      type.parts.insert(type.parts.begin(), random_type(0));
      type.labels.insert(0, 1, label);
    }
    return type;
  }

  std::string annotated(const Type& type, int depth) {
    return "(" + term(type, depth) + " : " + show(type) + ")";
  }

  /// `term(type)` with `names` in scope. Names are few, so they often shadow each other.
  std::string under(const std::vector<std::pair<std::string, Type>>& names, const Type& type,
                    int depth) {
    const auto outer = scope_;
    for (const auto& added : names) {
      std::erase_if(scope_, [&](const auto& entry) { return entry.first == added.first; });
      scope_.push_back(added);
    }
    std::string text = term(type, depth);
    scope_ = outer;
    return text;
  }

  std::string name() { return "v" + std::to_string(pick(4)); }

  /// A term that checks against `type`.
  std::string term(const Type& type, int depth) {
    if (++terms_made_ == flawed_term_) {
      return annotated(pick(2) == 0 ? related(type, pick(2) == 0) : random_type(1), depth - 1);
    }
    for (const auto& [variable, its_type] : scope_) {
      if (its_type == type && pick(2) == 0) return variable;
    }
    if (depth <= 0 || pick(4) == 0) return introduction(type, depth - 1);
    return "(" + (pick(4) == 0 ? own_feature(type, depth - 1) : elimination(type, depth - 1)) + ")";
  }

  // Operands of `+` are evaluated in no fixed order, so each random part is made beforehand.

  std::string introduction(const Type& type, int depth) {
    if (type.form == Type::Function) {
      const std::string x = name();
      return "(\\" + x + " -> " + under({{x, type.parts[0]}}, type.parts[1], depth) + ")";
    }
    if (type.form == Type::Variant) {
      const unsigned i = pick(type.parts.size());
      return "(#" + type.labels.substr(i, 1) + " " + term(type.parts[i], depth) + ")";
    }
    if (type.parts.empty() && depth >= 0) {
      const std::string left = term({Type::Int}, depth);
      return "(" + left + (type.form == Type::Int ? " - " : " < ") + term({Type::Int}, depth) + ")";
    }
    if (type.form == Type::Int) return std::to_string(pick(100));
    if (type.form == Type::Bool) return pick(2) == 0 ? "True" : "False";
    std::string items;
    for (std::size_t i = 0, count = type.form == Type::List ? pick(3) : type.parts.size();
         i < count; ++i) {
      items.append(i > 0 ? ", " : "")
          .append(type.labels.empty() ? "" : type.labels.substr(i, 1) + " = ");
      items += term(type.parts[i % type.parts.size()], depth);
    }
    if (type.form == Type::Record) return "{" + items + "}";
    return type.form == Type::List ? "[" + items + "]" : "(" + items + ")";
  }

  /// Takes apart a value of a random type.
  std::string elimination(const Type& type, int depth) {
    Type used = random_type(2);
    if (used.form == Type::Function || used.form == Type::Record) used.parts.back() = type;
    const std::string subject = annotated(used, depth);
    const std::string x = name();
    const auto with_x = [&](const Type& part) { return under({{x, part}}, type, depth); };
    switch (used.form) {
      case Type::Int:
        return "let y = " + subject + " in (\\(" + x + " : Int) -> (" + with_x(used) + " : " +
               show(type) + ")) y";
      case Type::Function: return subject + " " + term(used.parts[0], depth);
      case Type::Record: return subject + "." + used.labels.back();
      case Type::Pair:
        return "case " + subject + " of | (_, " + x + ") -> " + with_x(used.parts[1]);
      case Type::Variant: {
        std::string text = "case " + subject + " of";
        for (std::size_t i = 0; i < used.parts.size(); ++i) {
          text += " | #" + used.labels.substr(i, 1) + " " + x + " -> " + with_x(used.parts[i]);
        }
        return text;
      }
      default: break;
    }
    const std::string first = term(type, depth);
    if (used.form == Type::Bool)
      return "if " + subject + " then " + first + " else " + term(type, depth);
    return "case " + subject + " of | [] -> " + first + " | " + x + " :: _ -> " +
           with_x(used.parts[0]);
  }

  std::string own_feature(const Type& type, int depth) {
    const std::string shown = show(type);
    if (request_.system == "subtyping") {
      const std::string first = annotated(related(type, true), depth);
      const std::string second = annotated(related(type, true), depth);
      return "let joined = if " + term({Type::Bool}, 0) + " then " + first + " else " + second +
             " in joined";
    }
    const std::string step = term({Type::Function, {type, type}}, depth);
    const std::string start = term(type, depth);
    if (request_.system == "systemf") {
      return "(\\(n : forall a. (a -> a) -> a -> a) -> n @" + shown +
             ") (/\\b -> \\f x -> f (f x)) " + step + " " + start;
    }
    return "let go : Int -> " + shown + "; go 0 = " + start + "; go n = (" + step + " : " + shown +
           " -> " + shown + ") (go (n - 1)) in go 2";
  }

  TermRequest request_;
  std::mt19937 random_;
  unsigned terms_made_ = 0;
  /// Counting from 1; 0 if there is none.
  unsigned flawed_term_;
  std::vector<std::pair<std::string, Type>> scope_;
};

}  // namespace

RandomTerm random_term(const TermRequest& request) { return Generator(request).run(); }

}  // namespace lmf::testing
