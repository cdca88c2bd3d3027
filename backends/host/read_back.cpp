#include "lmf/host/read_back.hpp"

#include <algorithm>
#include <unordered_map>

#include "lmf/runtime/runtime.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::host {
namespace {

using runtime::Value;
using syntax::Node;
using Environment = std::unordered_map<const syntax::Binder*, Value>;

/// Each function may mention the one before it twice, so after this many, names stay names.
constexpr std::size_t most_functions = 100;

/// The lambda that takes the next argument of `term` at run time, or null.
const syntax::Lambda* first_lambda(const Node* term) {
  while (term) {
    if (const auto* annotated = term->as<syntax::Annotated>()) {
      term = annotated->term;
      continue;
    }
    const auto* lambda = term->as<syntax::Lambda>();
    if (!lambda || lambda->parameter.passing != syntax::Passing::Type) return lambda;
    term = lambda->body;
  }
  return nullptr;
}

template <class T>
T* duplicate(const Node& node, Arena& arena) {
  return arena.make<T>(node.cast<T>());
}

template <class T, class Item>
T* duplicate(const Node& node, std::span<Item> T::* list, Arena& arena) {
  T* copy = duplicate<T>(node, arena);
  copy->*list = arena.copy(copy->*list);
  return copy;
}

/// A node like `term`, whose subterms can be replaced without changing `term`.
Node* shallow_copy(const Node& term, Arena& arena) {
  using syntax::Kind;
  switch (term.kind) {
    case Kind::Lambda: return duplicate<syntax::Lambda>(term, arena);
    case Kind::Apply: return duplicate<syntax::Apply>(term, arena);
    case Kind::If: return duplicate<syntax::If>(term, arena);
    case Kind::Project: return duplicate<syntax::Project>(term, arena);
    case Kind::Variant: return duplicate<syntax::Variant>(term, arena);
    case Kind::Annotated: return duplicate<syntax::Annotated>(term, arena);
    case Kind::FunctionType: return duplicate<syntax::FunctionType>(term, arena);
    case Kind::Tuple: return duplicate(term, &syntax::Tuple::elements, arena);
    case Kind::List: return duplicate(term, &syntax::List::elements, arena);
    case Kind::Record: return duplicate(term, &syntax::Record::fields, arena);
    case Kind::RecordType: return duplicate(term, &syntax::RecordType::fields, arena);
    case Kind::VariantType: return duplicate(term, &syntax::VariantType::fields, arena);
    case Kind::Case: {
      syntax::Case* match = duplicate(term, &syntax::Case::subjects, arena);
      match->arms = arena.copy(match->arms);
      return match;
    }
    case Kind::Let: {
      syntax::Let* let = duplicate(term, &syntax::Let::groups, arena);
      for (syntax::Group*& group : let->groups) {
        group = duplicate(*group, &syntax::Group::definitions, arena);
        for (auto*& each : group->definitions) each = arena.make<syntax::Definition>(*each);
      }
      return let;
    }
    default: return const_cast<Node*>(&term);
  }
}

class Reader {
 public:
  Reader(const ConstructorTable& constructors, const Inspect& inspect, syntax::Program& tree)
      : constructors_(constructors), inspect_(inspect), tree_(tree), arena_(tree.context.arena) {}

  Node* read(Value value) {
    tree_.context.check_stack({});
    value = runtime::resolve(value);
    if (runtime::is_thunk(value)) return name("...");
    if (runtime::is_integer(value)) return make<syntax::Integer>(runtime::integer_value(value));
    if (runtime::is_data(value)) return read_data(value);
    if (runtime::has_kind(value, runtime::Kind::String)) {
      return make<syntax::String>(arena_.copy_text(runtime::string_value(value)));
    }
    if (!runtime::has_kind(value, runtime::Kind::Ref)) return read_function(value);
    if (!may_look_further()) return name("...");
    return applied(make<syntax::Builtin>(syntax::BuiltinId::NewRef), runtime::fields_of(value));
  }

 private:
  template <class T, class... Fields>
  Node* make(Fields... fields) {
    return tree_.make<T>({}, fields...);
  }

  Node* name(std::string_view text) { return make<syntax::Variable>(tree_.context.intern(text)); }

  bool may_look_further() { return indirections_++ < runtime::shown_indirections; }

  Node* applied(Node* function, std::span<const Value> arguments) {
    for (const Value argument : arguments) function = make<syntax::Apply>(function, read(argument));
    return function;
  }

  std::span<Node*> read_all(std::span<const Value> values) {
    std::vector<Node*> nodes;
    nodes.reserve(values.size());
    for (const Value value : values) nodes.push_back(read(value));
    return arena_.copy(nodes);
  }

  Node* read_data(Value value) {
    const std::uint32_t id = runtime::id_of(runtime::constructor_key(value));
    const core::Constructor& made = constructors_.constructor(id);
    const auto fields = runtime::is_object(value) ? runtime::fields_of(value) : std::span<Value>();
    if (constructors_.descriptions()[id].has_lazy_fields && !may_look_further()) return name("...");
    switch (made.shape()) {
      case core::Shape::Data: break;
      case core::Shape::Boolean: return make<syntax::Boolean>(value == runtime::true_value);
      case core::Shape::List: return read_list(value);
      case core::Shape::Stream:
        return make<syntax::Apply>(
            applied(make<syntax::Builtin>(syntax::BuiltinId::StreamCons), fields.first(1)),
            name("..."));
      case core::Shape::Tuple: return make<syntax::Tuple>(read_all(fields));
      case core::Shape::Record: return read_record(made, fields);
      case core::Shape::Variant: return make<syntax::Variant>(made.name, read(fields[0]));
    }
    return applied(make<syntax::Variable>(made.name), fields);
  }

  Node* read_list(Value cell) {
    std::vector<Value> elements;
    for (; runtime::is_object(cell); cell = runtime::fields_of(cell)[1]) {
      elements.push_back(runtime::fields_of(cell)[0]);
    }
    return make<syntax::List>(read_all(elements));
  }

  Node* read_record(const core::Constructor& made, std::span<const Value> values) {
    std::vector<syntax::Field> fields;
    fields.reserve(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      fields.push_back({made.fields[i].label, {}, read(values[i])});
    }
    return make<syntax::Record>(arena_.copy(fields));
  }

  Node* read_function(Value function) {
    std::span<const Value> arguments;
    if (runtime::has_kind(function, runtime::Kind::Partial)) {
      arguments = runtime::fields_of(function).subspan(1);
      function = runtime::fields_of(function)[0];
    }
    const Closure closure = inspect_(function);
    const Node* source = closure.lambda ? closure.lambda->origin : nullptr;
    Environment environment;
    for (const auto& [variable, value] : closure.environment) environment[variable->origin] = value;
    if (arguments.empty()) arguments = closure.arguments;
    for (std::size_t i = 0; source && i < arguments.size(); ++i) {
      const syntax::Binder* given = closure.lambda->parameters[i]->origin;
      environment[given] = arguments[i];
      // Closure conversion puts parameters of its own before those of the source.
      const syntax::Lambda* lambda = first_lambda(source);
      if (!lambda || lambda->parameter.binder == given) source = lambda ? lambda->body : nullptr;
    }
    if (!source) return name("<function>");
    environment.erase(nullptr);

    ++functions_;
    unfolding_.push_back(function);
    Node* term = substitute(*source, environment);
    unfolding_.pop_back();
    return term;
  }

  /// Whether `value` is to take the place of the variable that holds it.
  bool is_worth_showing(Value value) const {
    if (runtime::is_thunk(value)) return false;
    if (runtime::has_kind(value, runtime::Kind::Partial)) value = runtime::fields_of(value)[0];
    if (!runtime::has_kind(value, runtime::Kind::Function)) return functions_ < most_functions;
    if (functions_ >= most_functions || std::ranges::count(unfolding_, value) > 0) return false;
    const core::Lambda* lambda = inspect_(value).lambda;
    return lambda && lambda->origin;
  }

  Node* substitute(const Node& source, const Environment& environment) {
    tree_.context.check_stack(source.span);
    if (const auto* variable = source.as<syntax::Variable>()) {
      const auto found = environment.find(variable->binder);
      if (found != environment.end() && is_worth_showing(runtime::resolve(found->second))) {
        return read(found->second);
      }
    }
    Node* copy = shallow_copy(source, arena_);
    syntax::for_each_child(*copy, syntax::Sort::Term, [&](Node*& child, syntax::Sort sort) {
      if (sort == syntax::Sort::Term) child = substitute(*child, environment);
    });
    return copy;
  }

  const ConstructorTable& constructors_;
  const Inspect& inspect_;
  syntax::Program& tree_;
  Arena& arena_;
  std::size_t indirections_ = 0;
  std::size_t functions_ = 0;
  /// The functions whose source is being written.
  std::vector<Value> unfolding_;
};

}  // namespace

Node* read_back(Value value, const ConstructorTable& constructors, const Inspect& inspect,
                syntax::Program& tree) {
  return Reader(constructors, inspect, tree).read(value);
}

}  // namespace lmf::host
