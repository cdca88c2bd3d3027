#include "derive.hpp"

#include <array>
#include <ranges>

namespace lmf::hm {

using namespace syntax;
using Id = BuiltinId;
using Tag = Type::Tag;

Node* Terms::apply(Node* function, std::initializer_list<Node*> arguments) {
  for (Node* argument : arguments) function = make<Apply>(function, argument);
  return function;
}

Node* Terms::lambda(std::initializer_list<Name> parameters, Node* body) {
  for (const Name& each : std::views::reverse(parameters))
    body = make<Lambda>(Parameter{each.binder}, body);
  return body;
}

Node* Terms::match(std::initializer_list<Node*> subjects, const std::vector<Arm>& arms) {
  Arena& arena = program_.context.arena;
  std::vector<syntax::Arm> made;
  made.reserve(arms.size());
  for (const auto& [patterns, body] : arms)
    made.push_back({span_, arena.copy(patterns), nullptr, body});
  return make<Case>(arena.copy(subjects), arena.copy(made));
}

namespace {

class Deriver : Terms {
 public:
  Deriver(Terms terms, Classes& classes, Evidence* self, const MethodOf& method_of)
      : Terms(terms),
        classes_(classes),
        self_(self),
        instance_(*self->instance),
        type_(*instance_.type),
        method_of_(method_of) {}

  Node* derive(std::size_t index) {
    if (instance_.of == classes_.show) {
      if (!instance_.is_derived) return method_of_(self_, method::show);
      return lambda({a_}, shown(index == method::show_argument));
    }
    const bool is_first = index == 0 && instance_.is_derived;
    if (instance_.of == classes_.eq)
      return lambda({a_, b_},
                    is_first ? equal() : call(Id::Not, {use(self_, 1 - index, {a_, b_})}));
    if (is_first) return lambda({a_, b_}, less());
    // `lt` and `le` are each the negation of the other, with the operands swapped.
    if (index <= method::le)
      return lambda({a_, b_}, call(Id::Not, {use(self_, 1 - index, {b_, a_})}));
    return lambda({a_, b_}, use(self_, index == method::gt ? method::lt : method::le, {b_, a_}));
  }

 private:
  /// A pattern for one constructor, and the names that it gives to the fields.
  struct Opened {
    Node* pattern;
    std::vector<Name> fields;
  };

  Node* use(Evidence* evidence, std::size_t index, std::initializer_list<Node*> arguments) {
    return apply(method_of_(evidence, index), arguments);
  }
  Node* hole() { return make<Hole>(); }
  Node* choose(Node* condition, Node* yes, Node* no) { return make<If>(condition, yes, no); }
  Node* cons(Node* head, Node* tail) { return call(Id::Cons, {head, tail}); }
  Node* join(const std::vector<Node*>& texts) {
    Node* whole = texts.back();
    for (Node* each : texts | std::views::reverse | std::views::drop(1))
      whole = call(Id::Concat, {each, whole});
    return whole;
  }
  /// `let self = body in self`, where `body` is a function.
  Node* recursive(Name self, Node* body) { return call(Id::Fix, {lambda({self}, body)}); }

  Binder* constructor(std::size_t index) const {
    return type_.name->declaration->cast<Data>().constructors[index].binder;
  }

  Opened open(std::size_t index) {
    Opened opened{};
    std::vector<Node*> parts(instance_.fields[index].size());
    for (Node*& each : parts) each = bind(opened.fields.emplace_back(name("field")));
    Arena& arena = program_.context.arena;
    if (type_.tag == Tag::Data) {
      opened.pattern = program_.use(constructor(index), span_);
      for (Node* each : parts) opened.pattern = apply(opened.pattern, {each});
    } else if (type_.tag == Tag::Record) {
      std::vector<Field> fields;
      fields.reserve(parts.size());
      for (Node* each : parts) fields.push_back({type_.labels[fields.size()], span_, each});
      opened.pattern = make<Record>(arena.copy(fields));
    } else if (type_.tag == Tag::Variant) {
      if (labels_.empty()) labels_ = arena.copy(type_.labels);
      opened.pattern = make<Variant>(labels_[index], parts[0], labels_);
    } else if (type_.is(Id::ListType)) {
      opened.pattern = index == 0 ? make<List>() : cons(parts[0], parts[1]);
    } else {
      opened.pattern = type_.tag == Tag::Tuple ? tuple(parts) : make<Boolean>(index == 1);
    }
    return opened;
  }

  // Comparing.

  /// An arm for each constructor that both values have. `compare` is given their fields from the
  /// last to the first, with what it gave for the later ones, or null.
  template <class Compare>
  std::vector<Arm> field_by_field(bool without_fields, const Compare& compare) {
    std::vector<Arm> arms;
    for (std::size_t index = 0; index < instance_.fields.size(); ++index) {
      const Opened left = open(index);
      const Opened right = open(index);
      Node* body = nullptr;
      for (std::size_t i = left.fields.size(); i-- > 0;)
        body = compare(instance_.fields[index][i], left.fields[i], right.fields[i], body);
      arms.push_back({{left.pattern, right.pattern}, body ? body : make<Boolean>(without_fields)});
    }
    return arms;
  }

  Node* equal() {
    std::vector<Arm> arms = field_by_field(true, [&](Evidence* field, Name x, Name y, Node* later) {
      Node* same = use(field, method::eq, {x, y});
      return later ? call(Id::And, {same, later}) : same;
    });
    arms.push_back({{hole(), hole()}, make<Boolean>(false)});
    return match({a_, b_}, arms);
  }

  Node* less() {
    if (type_.is(Id::StringType))
      return use(instance_.fields[0][0], method::lt,
                 {call(Id::Bytes, {a_}), call(Id::Bytes, {b_})});
    std::vector<Arm> arms = field_by_field(false, [&](Evidence* field, Name x, Name y,
                                                      Node* later) {
      Node* is_less = use(field, method::lt, {x, y});
      return later ? choose(use(classes_.superclass(field, 0), method::eq, {x, y}), later, is_less)
                   : is_less;
    });
    arms.push_back({{hole(), hole()},
                    arms.size() < 2 ? make<Boolean>(false) : call(Id::Less, {rank(a_), rank(b_)})});
    return match({a_, b_}, arms);
  }

  /// The place of the constructor of `value` in its declaration.
  Node* rank(Node* value) {
    std::vector<Arm> arms;
    arms.reserve(instance_.fields.size());
    for (std::size_t index = 0; index < instance_.fields.size(); ++index)
      arms.push_back({{open(index).pattern}, number(static_cast<std::int64_t>(index))});
    return match({value}, arms);
  }

  // Showing. The text is what running a program prints.

  Node* shown(bool as_argument) {
    const bool may_need_parentheses =
        type_.is(Id::IntType) || type_.tag == Tag::Data || type_.tag == Tag::Variant;
    if (as_argument && !may_need_parentheses) return use(self_, method::show, {a_});
    if (type_.is(Id::IntType)) return shown_integer(as_argument);
    if (type_.is(Id::WordType)) return shown_word();
    if (type_.is(Id::StringType)) return shown_string();
    if (type_.is(Id::ListType)) return shown_list();
    std::vector<Arm> arms;
    for (std::size_t index = 0; index < instance_.fields.size(); ++index) {
      const Opened opened = open(index);
      arms.push_back({{opened.pattern}, shown_constructor(index, opened.fields, as_argument)});
    }
    // A type without constructors has no value to show.
    if (arms.empty()) arms.push_back({{hole()}, text("")});
    return match({a_}, arms);
  }

  Node* shown_constructor(std::size_t index, const std::vector<Name>& fields, bool as_argument) {
    if (type_.is(Id::BoolType)) return text(index == 1 ? "True" : "False");
    const Evidences& evidence = instance_.fields[index];
    const std::string opening = as_argument && !fields.empty() ? "(" : "";
    const std::string closing = opening.empty() ? "" : ")";
    if (type_.tag == Tag::Variant) {
      const std::string label = "#" + type_.labels[index].str();
      const Name payload = name("payload");
      return match(
          {use(evidence[0], method::show_argument, {fields[0]})},
          {{{text("()")}, text(label)},
           {{bind(payload)}, join({text(opening + label + " "), payload, text(closing)})}});
    }
    const bool is_data = type_.tag == Tag::Data;
    const bool is_record = type_.tag == Tag::Record;
    std::string before = is_data ? opening + constructor(index)->name.str() : is_record ? "{" : "(";
    std::vector<Node*> texts;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      before += is_data ? " " : i > 0 ? ", " : "";
      if (is_record) before += type_.labels[i].str() + " = ";
      texts.push_back(text(std::exchange(before, {})));
      texts.push_back(
          use(evidence[i], is_data ? method::show_argument : method::show, {fields[i]}));
    }
    texts.push_back(text(before + (is_data ? closing : is_record ? "}" : ")")));
    return join(texts);
  }

  /// A function from a number below `base` to its digit.
  Node* digit(std::int64_t base) {
    const Name value = name("value");
    std::vector<Arm> arms;
    arms.reserve(base);
    for (std::int64_t each = 0; each < base; ++each)
      arms.push_back(
          {{each + 1 < base ? number(each) : hole()}, text({&"0123456789abcdef"[each], 1})});
    return lambda({value}, match({value}, arms));
  }

  /// It works below zero, since the least integer has no opposite.
  Node* shown_integer(bool as_argument) {
    if (as_argument) {
      return choose(call(Id::Less, {a_, number(0)}),
                    join({text("("), use(self_, method::show, {a_}), text(")")}),
                    use(self_, method::show, {a_}));
    }
    const Name digits = name("digits");
    const Name n = name("n");
    Node* last = apply(digit(10), {call(Id::Negate, {call(Id::Remainder, {n, number(10)})})});
    Node* others = choose(call(Id::Greater, {n, number(-10)}), text(""),
                          apply(digits, {call(Id::Divide, {n, number(10)})}));
    const auto is_negative = [&] { return call(Id::Less, {a_, number(0)}); };
    return join({choose(is_negative(), text("-"), text("")),
                 apply(recursive(digits, lambda({n}, join({others, last}))),
                       {choose(is_negative(), a_, call(Id::Negate, {a_}))})});
  }

  Node* shown_word() {
    Node* last = apply(digit(10), {call(Id::WordRemainder, {a_, number(10)})});
    Node* others = use(self_, method::show, {call(Id::WordDivide, {a_, number(10)})});
    return join({choose(call(Id::WordLess, {a_, number(10)}), text(""), others), last});
  }

  Node* shown_string() {
    constexpr std::int64_t delete_code = 127;
    const Name escape = name("escape");
    const Name codes = name("codes");
    const Name code = name("code");
    const Name rest = name("rest");
    std::vector<Arm> escapes;
    for (const char* pair : {"\"\"", "\\\\", "\nn", "\tt", "\rr"})
      escapes.push_back({{number(pair[0])}, text(std::string("\\") + pair[1])});
    Node* is_control = call(Id::Or, {call(Id::Less, {code, number(' ')}),
                                     call(Id::Equal, {code, number(delete_code)})});
    Node* in_hexadecimal =
        join({text("\\x"), apply(digit(8), {call(Id::Divide, {code, number(16)})}),
              apply(digit(16), {call(Id::Remainder, {code, number(16)})})});
    escapes.push_back(
        {{hole()},
         choose(is_control, in_hexadecimal, call(Id::FromBytes, {cons(code, make<List>())}))});
    Node* body = match({codes}, {{{make<List>()}, text("\"")},
                                 {{cons(bind(code), bind(rest))},
                                  join({match({code}, escapes), apply(escape, {rest})})}});
    return join(
        {text("\""), apply(recursive(escape, lambda({codes}, body)), {call(Id::Bytes, {a_})})});
  }

  Node* shown_list() {
    const Name from = name("from");
    const Name element = name("element");
    const Name later = name("later");
    const Opened next = open(1);
    const Opened first = open(1);
    Node* after = match(
        {later},
        {{{make<List>()}, text("]")},
         {{next.pattern}, join({text(", "), apply(from, {next.fields[0], next.fields[1]})})}});
    Node* all =
        recursive(from, lambda({element, later},
                               join({use(instance_.assumed[0], method::show, {element}), after})));
    return match({a_}, {{{make<List>()}, text("[]")},
                        {{first.pattern},
                         join({text("["), apply(all, {first.fields[0], first.fields[1]})})}});
  }

  Classes& classes_;
  Evidence* self_;
  const Instance& instance_;
  const Type& type_;
  const MethodOf& method_of_;
  /// The operands.
  Name a_ = name("a");
  Name b_ = name("b");
  std::span<const Symbol> labels_;
};

}  // namespace

std::optional<Id> primitive_of(const Instance& instance, std::size_t method) {
  const Type& type = *instance.type;
  if (instance.of->builtin == Class::Builtin::Eq) {
    if (type.is(Id::IntType) || type.is(Id::WordType))
      return method == method::eq ? Id::Equal : Id::NotEqual;
    if (type.is(Id::StringType) && method == method::eq) return Id::Same;
  } else if (instance.of->builtin == Class::Builtin::Ord) {
    if (type.is(Id::IntType))
      return std::array{Id::Less, Id::LessEqual, Id::Greater, Id::GreaterEqual}[method];
    if (type.is(Id::WordType) && method == method::lt) return Id::WordLess;
  }
  return std::nullopt;
}

Node* derive_method(Terms terms, Classes& classes, Evidence* self, std::size_t method,
                    const MethodOf& method_of) {
  return Deriver(terms, classes, self, method_of).derive(method);
}

Node* derive_append(Terms terms, const std::function<Node*()>& self) {
  const Terms::Name first = terms.name("first");
  const Terms::Name second = terms.name("second");
  const Terms::Name head = terms.name("head");
  const Terms::Name tail = terms.name("tail");
  Node* cell = terms.call(Id::Cons, {terms.bind(head), terms.bind(tail)});
  Node* longer = terms.call(Id::Cons, {head, terms.apply(self(), {tail, second})});
  return terms.lambda({first, second},
                      terms.match({first}, {{{terms.make<List>()}, second}, {{cell}, longer}}));
}

}  // namespace lmf::hm
