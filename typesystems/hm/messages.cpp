// What the checker says, and its guesses at what was meant.
#include <algorithm>

#include "lmf/dialect.hpp"
#include "lmf/hm/checker.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

namespace {

/// Whether `type` is shown as the built-in type `id`.
bool looks_like(Type* type, BuiltinId id) {
  type = expand(type);
  return type->operand != Operand::None ? default_of(type->operand) == id : type->is(id);
}

std::size_t count_arrows(Type* type) {
  std::size_t count = 0;
  for (type = expand(type); type->tag == Tag::Function; type = expand(type->parts[1])) ++count;
  return count;
}

bool has_part(Type* whole, const Type* part) {
  std::unordered_set<const Type*> seen;
  for (std::vector<Type*> pending{whole}; !pending.empty();) {
    const Type* next = resolve(pending.back());
    pending.pop_back();
    if (seen.insert(next).second)
      pending.insert(pending.end(), next->parts.begin(), next->parts.end());
  }
  return seen.contains(part);
}

std::string hint_on_rigid(const Clash& clash, const std::string& expected,
                          const std::string& found) {
  const bool rigid_found = clash.found->tag == Tag::Rigid;
  if (!rigid_found && clash.expected->tag != Tag::Rigid) return "";
  const std::string name = (rigid_found ? clash.found : clash.expected)->name->name.str();
  if (name == "int" || name == "bool" || name == "string")
    return quote(name) +
           " is a type variable; write `Int`, `Bool` or `String` with a capital letter";
  if (name == "rest" || (name.size() == 2 && name.ends_with('s')))
    return "one colon gives a type; to put an element before a list, write " +
           quote("x :: " + name);
  if (clash.reason == Clash::Reason::Escapes)
    return found + " stands for any type, but this one is settled outside its annotation";
  if (rigid_found && clash.expected->tag == Tag::Rigid &&
      clash.found->name->name == clash.expected->name->name)
    return "each signature has its own variables, unless an enclosing one binds them with `forall`";
  return (rigid_found ? found : expected) +
         " stands for any type, so the declared type is too general";
}

}  // namespace

// Mismatches.

void Checker::require(const Node& node, Type* expected, Type* found) {
  const std::optional<Clash> clash = solver_.unify(expected, found);
  if (!clash) return;
  derivation_.conclude(node, found);
  // An annotation has no step of its own, so there the equation is a condition of the open one.
  const auto conversion = derivation_.type_of(node) ? derivation_.follow(node, "Conv", expected)
                                                    : typing::Drafts::Open();
  const auto equation = derivation_.relate("Unify", found, "=", expected);
  report(node, expected, found, *clash);
  derivation_.refute();
}

void Checker::report(const Node& node, Type* expected, Type* found, const Clash& clash) {
  // One signature mends all the arguments of a call.
  const Fallback* fallback = fallback_in(clash);
  if (fallback && call_ && !blamed_calls_.emplace(call_->head, fallback->type).second) return;
  const std::vector<std::string> shown =
      notation_.show({expected, found, clash.expected, clash.found});
  const std::string& inner_expected = shown[2];
  const std::string& inner_found = shown[3];
  if (clash.reason == Clash::Reason::NoEquality) {
    diagnostics_.error(node.span,
                       "values of type " + inner_found + " cannot be compared for equality");
    // The other operand is of the same type, and is not to be blamed as well.
    clash.expected->link = solver_.error();
    return;
  }
  Diagnostic& error = diagnostics_.error(node.span, "expected " + shown[0] + ", found " + shown[1]);
  if (clash.reason == Clash::Reason::Infinite) {
    error.hint(inner_expected + " would have to be " + inner_found +
               ", which makes an infinite type");
    return;
  }
  typing::note_origin(error, clash.expected->origin,
                      inner_expected + " is expected because of this");
  typing::note_origin(error, clash.found->origin, inner_found + " comes from here");
  error.hint(hint_on_rigid(clash, inner_expected, inner_found)).hint(hint_on_labels(clash));
  if (fallback) error.hint(hint_on_fallback(*fallback));
  // These speak of what `.nri` has.
  if (program_.dialect->is_extensible && error.advice.empty())
    error.hint(hint_on_term(node, expected, found)).hint(hint_on_argument(node, expected, found));
}

const Checker::Fallback* Checker::fallback_in(const Clash& clash) const {
  const auto found = std::ranges::find_if(fallbacks_, [&](const Fallback& each) {
    return each.type == clash.expected || each.type == clash.found;
  });
  return found == fallbacks_.end() ? nullptr : &*found;
}

/// Gives the type that the definition would have if its comparisons were general.
std::string Checker::hint_on_fallback(const Fallback& fallback) {
  Type* type = types_[fallback.definition];
  std::vector<Type*> constraints;
  if (is_qualified(type)) {
    std::ranges::copy(constraints_of(type), std::back_inserter(constraints));
    type = type->parts[1];
  }
  std::vector<Type*> compared;
  for (const Class* of : {classes_.ord, classes_.eq}) {
    for (const Fallback& each : fallbacks_) {
      if (each.of != of || std::ranges::count(compared, each.type) > 0 ||
          !has_part(type, each.type))
        continue;
      constraints.push_back(constraint(of, compared.emplace_back(each.type)));
    }
  }
  if (compared.empty()) return "";
  // Each `Int` is shown as the unknown that it was.
  for (Type* each : compared) each->tag = Tag::Variable;
  const Node* signature = notation_.write_together({qualify(context_of(constraints), type)},
                                                   typing::listed_type_size)[0];
  for (Type* each : compared) each->tag = Tag::Builtin;
  const std::string name = fallback.definition->name.str();
  return quote(program_.context.sources.text_of(fallback.comparison->span)) + " in " + quote(name) +
         " fell back to `Int`, since nothing there decides its type; write " +
         quote(name + " : " + program_.dialect->print_type(*signature)) + " above the definition";
}

std::string Checker::hint_on_labels(const Clash& clash) {
  if (!clash.expected->has_labels() || clash.expected->tag != clash.found->tag) return "";
  const char* kind = clash.found->tag == Tag::Record ? "the field " : "the label ";
  const auto only_in = [&](Type* owner, Type* other) {
    const Type* rest = other->rest() ? expand(other->rest()) : nullptr;
    for (const Symbol label : owner->labels) {
      if (std::ranges::count(other->labels, label) == 0 && (!rest || rest->tag != Tag::Variable))
        return quote(label.text());
    }
    return std::string();
  };
  if (const std::string label = only_in(clash.expected, clash.found); !label.empty())
    return kind + label + " is missing";
  if (const std::string label = only_in(clash.found, clash.expected); !label.empty())
    return kind + label + " is not expected";
  return "a variable after `|` stands for any other labels, so the declared type is too general";
}

std::string Checker::hint_on_term(const Node& node, Type* expected, Type* found) {
  const std::size_t given = count_arrows(found);
  const std::size_t wanted = count_arrows(expected);
  if (given > wanted && (node.is<Apply>() || node.is<Variable>())) {
    const std::size_t missing = given - wanted;
    return missing == 1 ? "one argument is missing"
                        : std::to_string(missing) + " arguments are missing";
  }
  if (looks_like(expected, BuiltinId::ListType) && looks_like(found, BuiltinId::StringType))
    return "a string is not a list: `chars` of `std.string` gives its bytes";
  if (looks_like(expected, BuiltinId::BoolType) && looks_like(found, BuiltinId::IntType) &&
      node.is<Variable>())
    return "a number is not a truth value: write " +
           quote(node.cast<Variable>().name.str() + " /= 0");
  const bool has_word =
      looks_like(expected, BuiltinId::WordType) || looks_like(found, BuiltinId::WordType);
  if (has_word && node.is<Integer>())
    return "this number is too large for an `Int`, so it is a `Word`";
  if (has_word &&
      (looks_like(expected, BuiltinId::IntType) || looks_like(found, BuiltinId::IntType)))
    return "convert it with `word` or `int` of `std.bits`";
  return "";
}

std::string Checker::hint_on_argument(const Node& node, Type* expected, Type* found) {
  if (!call_ || std::ranges::count(call_->arguments, &node) == 0) return "";
  if (call_->head->is<Builtin>()) return hint_on_operand(node, found);
  const Binder* function = call_->binder();
  if (!function) return "";
  const std::string name = function->name.str();
  if (node.is<Tuple>() && expand(expected)->tag != Tag::Tuple &&
      count_arrows(types_[call_->head]) >=
          std::max<std::size_t>(node.cast<Tuple>().elements.size(), 2)) {
    return "arguments follow a function without parentheses or commas: write " +
           quote(name + " a b");
  }
  return "";
}

std::string Checker::hint_on_operand(const Node& node, Type* found) {
  const std::vector<Node*>& operands = call_->arguments;
  const bool is_text = looks_like(found, BuiltinId::StringType);
  const bool is_list = looks_like(found, BuiltinId::ListType);
  switch (call_->head->cast<Builtin>().id) {
    case BuiltinId::Subtract: {
      const Span sign = call_->head->span;
      const bool looks_negative = operands.size() == 2 && &node == operands[0] &&
                                  node.span.end < sign.begin && sign.end == operands[1]->span.begin;
      if (!looks_negative || count_arrows(found) == 0) return "";
      const Span negative = sign.to(operands[1]->span);
      return "this is a subtraction; for a negative argument, write " +
             quote("(" + std::string(program_.context.sources.text_of(negative)) + ")");
    }
    case BuiltinId::Add: return is_text || is_list ? "`+` adds numbers; to join, write `++`" : "";
    case BuiltinId::Xor:
      if (is_text) return "`^` is exclusive or; to join strings, write `++`";
      return looks_like(found, BuiltinId::IntType) ? "`^` is exclusive or on `Bool`; for a power, "
                                                     "write `pow base exponent` of `std.int`"
                                                   : "";
    case BuiltinId::Concat:
      if (!looks_like(found, BuiltinId::IntType)) return "";
      return "`++` joins two strings or two lists; write `show n` for a number's text, or `[n]` "
             "for a list of it";
    case BuiltinId::Cons:
      return &node == operands.back() && !is_list
                 ? "the list comes after `::`; to add at the end, write `xs ++ [x]`"
                 : "";
    default: return "";
  }
}

void Checker::report_surplus(const Spine& call, Type* type, std::size_t taken) {
  const Node& surplus = *call.arguments[taken];
  Diagnostic& error = typing::report_surplus(diagnostics_, call.head->span, notation_.show(type),
                                             taken, call.arguments.size(), surplus.span);
  if (!program_.dialect->is_extensible) return;
  const auto is_function = [&](const Node* argument) {
    return argument->is<Variable>() && types_[argument] && count_arrows(types_[argument]) > 0;
  };
  if (surplus.is<Record>() && expand(type)->tag == Tag::Record) {
    error.hint("to replace a field, write `{r with x = 1}`");
  } else if (surplus.is<List>() && looks_like(type, BuiltinId::ListType)) {
    error.hint("for an element of a list, write `nth index xs`, after `import std.list`");
  } else if (taken > 0 && is_function(call.arguments[taken - 1])) {
    error.hint("a call that is an argument needs parentheses, as in `f (g x)`");
  }
}

void Checker::report_no_label(const Node& node, Type* row, Symbol label) {
  Type* type = solver_.flatten(expand(row));
  Suggestion suggestion(label.text());
  for (const Symbol each : type->labels) suggestion.consider(each.text());
  Diagnostic& error = diagnostics_.error(
      node.span, notation_.show(row) + " has no " +
                     (type->tag == Tag::Record ? "field " : "label ") + quote(label.text()));
  typing::note_origin(error, type->origin, "its type comes from here");
  error.hint(type->rest() ? "only the labels before `|` are known to be there" : "")
      .hint(suggestion.hint());
}

// Instances.

void Checker::report_no_instance(const Wanted& wanted, Type* whole) {
  const std::vector<std::string> shown =
      notation_.show({constraint(wanted.of, wanted.type), whole});
  std::string message = "there is no instance " + shown[0];
  if (checked_instance_) {
    message += ", which " +
               notation_.show(constraint(checked_instance_->of, checked_instance_->type)) +
               " needs";
  } else if (whole != wanted.type) {
    message += ", which this needs for " + shown[1];
  }
  diagnostics_.error(wanted.node->span, message).hint(hint_on_instance(wanted));
}

std::string Checker::hint_on_instance(const Wanted& wanted) {
  const Type* type = expand(wanted.type);
  const std::string name = wanted.of->name->name.str();
  const bool is_built_in = wanted.of->builtin != Class::Builtin::None;
  if (type->tag == Tag::Rigid) {
    if (checked_instance_ && checked_instance_->is_derived)
      return "write an `instance` that assumes it";
    return "add " + quote(name + " " + type->name->name.str() + " =>") +
           " to the front of the signature or the instance that has the variable";
  }
  if (type->has_labels())
    return is_built_in ? "all the labels of the type must be known"
                       : "wrap the type in a new `data` type";
  if (!is_built_in) return "declare one with `instance`";
  if (type->tag == Tag::Function)
    return "functions cannot be compared or shown; is an argument missing?";
  if (type->tag == Tag::Data)
    return "add " +
           quote("deriving (" + std::string(wanted.of == classes_.ord ? "Eq, " : "") + name + ")") +
           " to " + quote(type->name->name.text()) + ", or declare an `instance`";
  return type->is(BuiltinId::TypeType) ? "C++ types have only `Eq`" : "";
}

void Checker::report_ambiguous(const Wanted& wanted) {
  diagnostics_
      .error(wanted.node->span, "the instance is ambiguous: nothing decides the type in " +
                                    notation_.show(constraint(wanted.of, wanted.type)))
      .hint("annotate a value with its type, as in `([] : [Int])`");
}

}  // namespace lmf::hm
